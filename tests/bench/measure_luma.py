"""Shows the gray frames on standard input with one of luma's drivers.

    measure_luma.py DEVICE WIDTH HEIGHT traffic
    measure_luma.py DEVICE WIDTH HEIGHT time PASSES
    measure_luma.py DEVICE WIDTH HEIGHT race PASSES DAEMON_PID PAUSE_MS

The first prints what the frames after the first ask of the kernel: SPI bytes and calls, I2C bytes
and calls, and GPIO calls. The second prints the microseconds a frame of the fastest pass. The third
shows the frames with that driver and with lcdfb.luma in turn, and prints the median microseconds of
CPU a frame: the driver's, this program's with lcdfb.luma, and the daemon's.
"""

import statistics
import sys
import time
from collections import Counter
from typing import Any, Sized
from unittest import mock

from luma.core.interface import serial
from luma.lcd.device import st7567
from luma.oled import device as oled
from PIL import Image

LONGEST_TIMING = 2.0  # Seconds, after which no more passes are started.


class Kernel:
    """Stands in for spidev, smbus2 and RPi.GPIO, and counts the calls that reach the wires."""

    KINDS = "spi_bytes", "spi_calls", "i2c_bytes", "i2c_calls", "gpio_calls"

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()

    def __getattr__(self, _name: str) -> Any:
        return lambda *_arguments: None

    def writebytes(self, data: Sized) -> None:
        self.counts.update(spi_bytes=len(data), spi_calls=1)

    def output(self, _pin: int, _level: int) -> None:
        self.counts.update(gpio_calls=1)

    def i2c_rdwr(self, *messages: Sized) -> None:
        self.counts.update(i2c_bytes=sum(1 + len(message) for message in messages), i2c_calls=1)

    def write_i2c_block_data(self, _address: int, register: int, data: list[int]) -> None:
        self.i2c_rdwr([register, *data])


def open_device(name: str, size: tuple[int, int], kernel: Kernel | None) -> Any:
    if name == "st7567":
        spi = serial.spi(spi=kernel, gpio=kernel) if kernel else serial.noop()
        return st7567(spi, gpio=serial.noop())
    # Given a bus, luma would split its messages at 32 bytes, which it does not do on its own.
    with mock.patch("smbus2.SMBus", return_value=kernel):
        i2c = serial.i2c() if kernel else serial.noop()
    return getattr(oled, name)(i2c, width=size[0], height=size[1])


def read_frames(device: Any) -> list[Image.Image]:
    pixels = sys.stdin.buffer.read()
    step = device.width * device.height
    return [Image.frombytes("L", device.size, pixels[start:start + step]).convert(device.mode)
            for start in range(0, len(pixels), step)]


def print_traffic(device: Any, kernel: Kernel) -> None:
    first, *others = read_frames(device)
    device.display(first)
    kernel.counts.clear()
    for frame in others:
        device.display(frame)
    print(*(kernel.counts[kind] for kind in Kernel.KINDS))


def print_time(device: Any, passes: int) -> None:
    frames = read_frames(device)
    times: list[float] = []
    while len(times) < passes and sum(times) < LONGEST_TIMING:
        start = time.perf_counter()
        for frame in frames:
            device.display(frame)
        times.append(time.perf_counter() - start)
    print(min(times) / len(frames) * 1e6)


def print_race(driver: Any, passes: int, daemon: int, pause: float) -> None:
    import lcdfb.luma

    ours = lcdfb.luma.device()
    frames = read_frames(driver)
    daemon_clock = ~daemon << 3 | 2  # As clock_getcpuclockid(3) makes it.

    def cpu_of(device: Any) -> tuple[float, float]:
        before = time.process_time(), time.clock_gettime(daemon_clock)
        for frame in frames:
            device.display(frame)
            if pause:
                time.sleep(pause)
        return time.process_time() - before[0], time.clock_gettime(daemon_clock) - before[1]

    rounds = [(cpu_of(driver)[0], *cpu_of(ours)) for _ in range(passes)]
    print(*(statistics.median(times) / len(frames) * 1e6 for times in zip(*rounds)))


def main() -> None:
    name, width, height, what = sys.argv[1:5]
    kernel = Kernel() if what == "traffic" else None
    device = open_device(name, (int(width), int(height)), kernel)
    if kernel:
        print_traffic(device, kernel)
    elif what == "race":
        print_race(device, int(sys.argv[5]), int(sys.argv[6]), int(sys.argv[7]) / 1000)
    else:
        print_time(device, int(sys.argv[5]))


main()
