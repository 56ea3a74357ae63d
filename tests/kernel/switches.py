"""Buttons and an encoder on the test module's lines, and a listener for the keys that they give."""

import fcntl
import json
import os
import select
import socket
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rig import KNOBS, eventually

# A line, whether its switch is then closed, and the milliseconds until the next step.
Waveform = list[tuple[int, bool, float]]

# From <linux/gpio.h>.
GPIO_GET_LINEHANDLE_IOCTL, GPIOHANDLE_REQUEST_INPUT = 0xC16CB403, 1


def play(waveform: Waveform) -> float:
    """Returns by how many milliseconds the machine stretched the worst step.

    The kernel's interrupt threads outrank the player, but the daemon does not. So the daemon meets
    steps of less than half a millisecond all at once, as it would on a busy board.
    """
    steps = "".join(f"{line} {closed:d} {ms * 1000:.0f}\n" for line, closed, ms in waveform)
    os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
    try:
        (KNOBS / "waveform").write_text(steps)
    finally:
        os.sched_setscheduler(0, os.SCHED_OTHER, os.sched_param(0))
    return int((KNOBS / "lateness_us").read_text()) / 1000


def move(line: int, closed: bool, rest: float, bounces: int = 0, gap: float = 0.1) -> Waveform:
    """A contact that springs back so many times before it settles."""
    return [(line, closed, gap), (line, not closed, gap)] * bounces + [(line, closed, rest)]


def press(line: int, bounces: int = 0, gap: float = 0.1) -> Waveform:
    return move(line, True, 40, bounces, gap) + move(line, False, 40, bounces, gap)


def click(first: int, second: int, rest: float, bounces: int = 0, gap: float = 0.1) -> Waveform:
    """An encoder's full cycle, from one detent to the next."""
    return [step for closed in (True, False) for line in (first, second)
            for step in move(line, closed, rest, bounces, gap)]


@contextmanager
def held(line: int) -> Iterator[None]:
    play(move(line, True, 0, bounces=2))
    try:
        yield
    finally:
        play(move(line, False, 40, bounces=2))


@contextmanager
def claimed(chip: str, line: int, consumer: str) -> Iterator[None]:
    """Has the line meanwhile, as another program would."""
    request = struct.pack("I252xI64x32sIi", line, GPIOHANDLE_REQUEST_INPUT, consumer.encode(), 1, 0)
    with open(chip, "rb") as device:
        handle, = struct.unpack("360xi", fcntl.ioctl(device, GPIO_GET_LINEHANDLE_IOCTL, request))
    try:
        yield
    finally:
        os.close(handle)


class Listener:
    """Speaks the protocol itself, whose first reply tells that no key can be missed any more."""

    def __init__(self, runtime_folder: Path, panel: str) -> None:
        self._socket, self._received = socket.socket(socket.AF_UNIX), b""
        self._socket.settimeout(30)
        self._socket.connect(str(runtime_folder / "socket"))
        self._socket.sendall(json.dumps({"method": "org.lcdfb.Display.WatchKeys", "more": True,
                                         "parameters": {"panel": panel}}).encode() + b"\0")
        assert self.next() is None

    def close(self) -> None:
        self._socket.close()

    def next(self) -> str | None:
        while b"\0" not in self._received:
            more = self._socket.recv(4096)
            assert more, "the daemon has hung up"
            self._received += more
        message, _, self._received = self._received.partition(b"\0")
        reply = json.loads(message)
        assert reply.get("continues") and not reply["parameters"].get("lost"), reply
        return reply["parameters"].get("key")

    def await_button(self, line: int) -> str | None:
        """Presses until the daemon has claimed the line, and returns the one key that it gives."""
        def answers() -> bool:
            play(press(line))
            return bool(select.select([self._socket], [], [], 0.3)[0])

        eventually(answers, f"line {line} gives a key")
        return (self.next() or "").removeprefix("long-")

    def until(self, last: str) -> list[str | None]:
        """The keys before that one, which a stalled machine may have turned into a long press."""
        keys = []
        while (key := self.next()) not in (last, f"long-{last}"):
            keys.append(key)
        return keys
