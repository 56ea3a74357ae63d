"""Prints the microseconds that luma.lcd takes for each 128x64 gray frame on standard input."""

import sys
import time

from luma.core.interface.serial import noop
from luma.lcd.device import st7567
from PIL import Image

SIZE = (128, 64)


def main() -> None:
    pixels = sys.stdin.buffer.read()
    step = SIZE[0] * SIZE[1]
    frames = [
        Image.frombytes("L", SIZE, pixels[start:start + step]).convert("1")
        for start in range(0, len(pixels), step)
    ]
    device = st7567(noop(), gpio=noop())

    def one_pass() -> float:
        start = time.perf_counter()
        for frame in frames:
            device.display(frame)
        return time.perf_counter() - start

    print(min(one_pass() for _ in range(int(sys.argv[1]))) / len(frames) * 1e6)


main()
