"""Layers: surfaces above a panel's bottom layer."""

from __future__ import annotations

import contextlib
import math
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ._connection import Area, Connection, Resource, Surface, milliseconds
from ._drawing import Drawing, Paint, canvas_on, within
from ._fitting import DITHERS, Dither, Fit, set_picture
from ._glyphs import CELL_HEIGHT, CELL_WIDTH, Glyphs
from ._library import FORMAT_GRAY8, FORMAT_TEXT, call, checked, chosen, rect_of

if TYPE_CHECKING:
    from PIL.Image import Image

CELL = (CELL_WIDTH, CELL_HEIGHT) * 2


class Layer(Drawing):
    """A layer is an opaque picture above the bottom layer. Panel.layer() creates it.

    A layer starts as paper, and appears with its first commit or drawing. It disappears when it
    is closed, when its panel is closed, or when the program ends. Its methods do not wait until
    the change is on the glass; Panel.wait() does. On a character panel, a layer contains either
    pixels or text, whichever was drawn last.
    """

    __slots__ = ("_panel", "_area", "_in_cells", "_settings", "_surface", "_pixels",
                 "_last_commit")

    def __init__(self, panel: object, connection: Connection, glyphs: Glyphs, area: Area | None, *,
                 cells: bool, order: int, lease: float | None, dither: Dither) -> None:
        if lease is not None and not lease > 0:
            raise ValueError(f"the lease cannot be {lease}; give some seconds, or None")
        super().__init__(connection, glyphs)
        self._panel = panel  # If the panel were garbage-collected, the connection would close.
        self._in_cells = cells
        self._last_commit = 0.0
        self._settings = {"order": checked(order), "lease": milliseconds(lease or 0),
                          "dither": chosen("dither", dither, DITHERS)}

        def create() -> Surface:
            whole = 0, 0, connection.describe("width"), connection.describe("height")
            self._area = whole if area is None else self._in_dots(area)
            return self._create_surface(FORMAT_TEXT if cells else FORMAT_GRAY8)

        self._surface = connection.run(create)
        # The program draws in a copy of the shared memory. Its view may outlive the surface, and
        # a reconnection would commit a half-drawn frame from the shared memory.
        self._pixels = bytearray([connection.describe("paper")]) * math.prod(self._area[2:])

    def __enter__(self) -> Layer:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Removes the layer, so that the layers below it show again."""
        self._connection.release(self._surface)

    @property
    def size(self) -> tuple[int, int]:
        """The width and height in dots."""
        return self._area[2:]

    @property
    def order(self) -> int:
        """The stacking order. A layer with a higher order is in front."""
        return self._settings["order"]

    @order.setter
    def order(self, order: int) -> None:
        self._call("set_order", checked(order))
        self._settings["order"] = order

    @property
    def pixels(self) -> memoryview:
        """The layer's gray bytes, indexed as [y, x]. 0 is black. Call commit() to show changes.

        numpy.asarray() makes an array of them without copying.
        """
        width, height = self.size
        return memoryview(self._pixels).cast("B", (height, width))

    def commit(self, *, area: Area | None = None) -> None:
        """Shows the layer's pixels, or only those in `area`. You can draw again at once."""
        def send() -> None:
            if self._surface.format == FORMAT_TEXT and not self._has_ink():
                call("surface_commit", self._surface.handle, None)
                return
            self._use(FORMAT_GRAY8)
            self._surface.memory[:] = self._pixels
            call("surface_commit", self._surface.handle, rect_of(area))

        self._commit_with(send)

    def show(self, image: Image, *, fit: Fit = "contain", dither: Dither = None) -> None:
        """Puts a Pillow image into the pixels as Panel.show() would, and commits."""
        def send() -> None:
            self._use(FORMAT_GRAY8)
            self._canvas.close()
            set_picture(self._surface, image, self._connection.describe("paper"),
                        self._connection.describe("levels"), fit, dither)
            self._pixels[:] = self._surface.memory
            call("surface_commit", self._surface.handle, None)

        self._commit_with(send)

    def clear(self, *, area: Area | None = None) -> None:
        """Fills the layer, or `area`, with paper. On a character panel the area counts cells."""
        self._draw(lambda canvas, place: call("canvas_clear", canvas, rect_of(place)), area)

    def move(self, x: int, y: int) -> None:
        """Moves the layer's top left corner to x, y. Any part outside the panel is cut off."""
        def send() -> None:
            area = self._in_dots((x, y, 0, 0))[:2] + self.size
            call("surface_move", self._surface.handle,
                 *map(checked, self._units(area, self._surface.format)[:2]))
            self._area = area

        self._change(send)

    def hide(self) -> None:
        """Hides the layer until the next commit or drawing, and stops its marquees."""
        self._connection.release(self._canvas)
        self._call("hide")

    def is_covered(self, *, area: Area | None = None) -> bool:
        """Returns whether other layers hide all of this layer, or all of `area`."""
        return bool(self._call("is_covered", rect_of(area)))

    def _create_canvas(self) -> Resource:
        return canvas_on(self._surface, self._connection)

    def _place(self, area: Area | None) -> Area:
        if self._connection.describe("columns"):
            return within(area, *self._units(self._area, FORMAT_TEXT)[2:], "layer's {} cells")
        return within(area, *self.size, "layer's {} dots")

    def _draw(self, paint: Paint, area: Area | None, text: str = "") -> None:
        def send() -> None:
            place = self._place(area)
            if self._connection.describe("columns"):
                self._use(FORMAT_TEXT)
                self._glyphs.teach(self._surface, text)
            self._on_canvas(lambda canvas: paint(canvas, place))

        self._commit_with(send)

    def _animate(self) -> int:
        def slide() -> int:
            return int(self._on_canvas(lambda canvas: call("canvas_animate", canvas)))

        lease = self._settings["lease"]
        if not lease:
            return slide()
        # These commits must not renew the lease of a program that hangs.
        left = lease - milliseconds(time.monotonic() - self._last_commit)
        if left <= 0:
            return 0
        call("surface_set_lease", self._surface.handle, left)
        try:
            return slide()
        finally:
            call("surface_set_lease", self._surface.handle, lease)

    def _on_canvas(self, paint: Callable[[Any], Any]) -> Any:
        has_pixels = self._surface.format == FORMAT_GRAY8
        if has_pixels:
            self._surface.memory[:] = self._pixels
        with self._borrow_canvas() as canvas:
            result = paint(canvas)
        if has_pixels:
            self._pixels[:] = self._surface.memory
        call("surface_commit", self._surface.handle, None)
        return result

    def _has_ink(self) -> bool:
        return self._pixels.count(self._connection.describe("paper")) < len(self._pixels)

    def _in_dots(self, area: Area) -> Area:
        x, y, width, height = area
        if not self._in_cells:
            return x, y, width, height
        return x * CELL_WIDTH, y * CELL_HEIGHT, width * CELL_WIDTH, height * CELL_HEIGHT

    @staticmethod
    def _units(dots: Area, format: int) -> Area:
        if format != FORMAT_TEXT:
            return dots
        if any(length % step for length, step in zip(dots, CELL)):
            raise ValueError(f"a layer at {dots} in dots does not lie on whole cells, as text "
                             "needs; give its area in cells, with cells=True")
        x, y, width, height = (length // step for length, step in zip(dots, CELL))
        return x, y, width, height

    def _create_surface(self, format: int) -> Surface:
        with contextlib.ExitStack() as undo:
            surface = Surface(self._connection, format, self._units(self._area, format))
            undo.callback(surface.close)
            for name, value in self._settings.items():
                call(f"surface_set_{name}", surface.handle, value)
            self._connection.keep_alive()
            undo.pop_all()
        return surface

    def _use(self, format: int) -> None:
        """Switches the layer between pixels and text. A switch discards the old content."""
        if self._surface.format == format:
            return
        old, self._surface = self._surface, self._create_surface(format)
        old.close()
        if format == FORMAT_TEXT:
            self._pixels[:] = bytes([self._connection.describe("paper")]) * len(self._pixels)

    def _call(self, function: str, *arguments: object) -> Any:
        return self._change(lambda: call(f"surface_{function}", self._surface.handle, *arguments))

    def _commit_with(self, action: Callable[[], None]) -> None:
        self._last_commit = time.monotonic()
        self._change(action)

    def _change(self, action: Callable[[], Any]) -> Any:
        if not self._surface.handle:
            raise ValueError("the layer is closed")
        return self._connection.run(action)
