"""The records that a panel returns about itself. liblcdfb(3) describes the fields."""

from __future__ import annotations

import ctypes
import os
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING

from ._controls import CONTROLS
from ._library import call

if TYPE_CHECKING:
    from PIL.Image import Image

STATES = {1: "starting", 2: "running", 3: "failed"}


@dataclass(frozen=True)
class Info:
    """How a panel is configured, from Panel.info()."""

    module: str
    controller: str
    interface: str
    dither: str
    fb_format: str
    framebuffer: str
    simulated: bool
    scroll_step: int
    cell_height: int = 0


@dataclass(frozen=True)
class Status:
    """A panel's present condition, from Panel.status()."""

    state: str
    error: str | None
    held: tuple[str, ...]
    idle: bool
    surfaces: int
    voltage: float | None
    violations: int
    dark: str | None = None


@dataclass(frozen=True)
class Stats:
    """A panel's counters, from Panel.stats()."""

    frames: int
    drops: int
    scrolls: int
    wire_bytes: int
    kernel_calls: int
    errors: int
    repairs: int


@dataclass(frozen=True)
class Screenshot:
    """A picture of the glass, from Panel.screenshot().

    `pixels` has one gray byte per dot. `text` has a character panel's rows, and is None on a
    graphic panel.
    """

    width: int
    height: int
    pixels: bytes
    text: list[str] | None

    def image(self) -> Image:
        """Returns the screenshot as a Pillow image."""
        from PIL.Image import frombytes

        return frombytes("L", (self.width, self.height), self.pixels)


def read_info(panel: ctypes.c_void_p) -> Info:
    info = call("panel_get_info", panel).contents
    return Info(info.module.decode(), info.controller.decode(), info.interface.decode(),
                info.dither.decode(), info.fb_format.decode(), os.fsdecode(info.framebuffer),
                bool(info.simulated), call("panel_get_scroll_step", panel),
                call("panel_get_cell_height", panel))


def read_status(panel: ctypes.c_void_p) -> Status:
    status = call("panel_get_status", panel).contents
    return Status(STATES[status.state], status.error and status.error.decode(errors="replace"),
                  tuple(name for name, bit in CONTROLS.items() if status.held >> bit & 1),
                  bool(status.idle), status.surfaces, status.voltage or None, status.violations,
                  status.dark and status.dark.decode())


def read_stats(panel: ctypes.c_void_p) -> Stats:
    stats = call("panel_get_stats", panel).contents
    return Stats(*(getattr(stats, field.name) for field in fields(Stats)))


def read_screenshot(panel: ctypes.c_void_p) -> Screenshot:
    shot = call("panel_get_screenshot", panel).contents
    return Screenshot(shot.width, shot.height,
                      ctypes.string_at(shot.pixels, shot.width * shot.height),
                      shot.text and shot.text.decode().split("\n")[:-1])
