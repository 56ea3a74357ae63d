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
    """An opaque picture above the bottom layer, from Panel.layer(). It starts as paper.

    It shows from its first commit or drawing until it or its panel is closed, or the program ends.
    Its methods do not wait for the glass; Panel.wait() does. On a character panel it holds either
    pixels or text, whichever was drawn last.
    """

    __slots__ = ("_panel", "_area", "_in_cells", "_settings", "_surface", "_pixels",
                 "_last_commit")

    def __init__(self, panel: object, connection: Connection, glyphs: Glyphs, area: Area | None, *,
                 cells: bool, order: int, lease: float | None, dither: Dither) -> None:
        if lease is not None and not lease > 0:
            raise ValueError(f"the lease cannot be {lease}; give some seconds, or None")
        super().__init__(connection, glyphs)
        self._panel = panel  # It would close the connection if it were collected.
        self._in_cells = cells
        self._last_commit = 0.0
        self._settings = {"order": checked(order), "lease": milliseconds(lease or 0),
                          "dither": chosen("dither", dither, DITHERS)}

        def create() -> Surface:
            whole = 0, 0, connection.describe("width"), connection.describe("height")
            self._area = whole if area is None else self._in_dots(area)
            return self._create_surface(FORMAT_TEXT if cells else FORMAT_GRAY8)

        self._surface = connection.run(create)
        # Not the shared memory: a view may outlive that, and a reconnection commits what is in it.
        self._pixels = bytearray([connection.describe("paper")]) * math.prod(self._area[2:])

    def __enter__(self) -> Layer:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Uncovers what is below."""
        self._connection.release(self._surface)

    @property
    def size(self) -> tuple[int, int]:
        """In dots."""
        return self._area[2:]

    @property
    def order(self) -> int:
        """A higher order is nearer the eye."""
        return self._settings["order"]

    @order.setter
    def order(self, order: int) -> None:
        self._call("set_order", checked(order))
        self._settings["order"] = order

    @property
    def pixels(self) -> memoryview:
        """A gray byte at each [y, x], where 0 is black. numpy.asarray() uses them in place."""
        width, height = self.size
        return memoryview(self._pixels).cast("B", (height, width))

    def commit(self, *, area: Area | None = None) -> None:
        """Shows the layer, or that part, as it is now. The next frame can be drawn at once."""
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
        """Leaves paper on the layer, or in an area as for text()."""
        self._draw(lambda canvas, place: call("canvas_clear", canvas, rect_of(place)), area)

    def move(self, x: int, y: int) -> None:
        """Places the top left corner. What lies outside the panel is cut off."""
        def send() -> None:
            area = self._in_dots((x, y, 0, 0))[:2] + self.size
            call("surface_move", self._surface.handle,
                 *map(checked, self._units(area, self._surface.format)[:2]))
            self._area = area

        self._change(send)

    def hide(self) -> None:
        """Uncovers what is below, until the next commit or drawing. Marquees stop."""
        self._connection.release(self._canvas)
        self._call("hide")

    def is_covered(self, *, area: Area | None = None) -> bool:
        """Whether other layers hide all of this one, or all of that part."""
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
        """Changes between pixels and text, and so starts again from paper."""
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
