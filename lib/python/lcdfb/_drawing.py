"""Text, bars, graphs and icons, which liblcdfb-draw draws alike on a panel and on a layer."""

from __future__ import annotations

import abc
import contextlib
import ctypes
import os
import threading
from collections.abc import Callable, Iterable, Iterator, Sized
from typing import Literal, Union

from ._connection import Area, Connection, Resource, Result, Spare, Surface, start_thread
from ._glyphs import Glyphs
from ._library import (FORMAT_GRAY8, FORMAT_TEXT, Error, call, checked, chosen, rect_of,
                       whole_numbers)

Font = Union[str, os.PathLike[str], None]
Size = Union[int, Literal["fit"], None]
Paint = Callable[[ctypes.c_void_p, Area], object]

ALIGNS = {"left": 0, "center": 1, "right": 2}
VALIGNS = {"top": 0, "middle": 1, "bottom": 2}
WRAP, CUT, MARQUEE = range(3)
SIZE_FIT, SIZE_AUTO = -1, -2


def within(area: Area | None, width: int, height: int, what: str) -> Area:
    x, y, across, down = (0, 0, width, height) if area is None else whole_numbers(area)
    if not (0 <= x < x + across <= width and 0 <= y < y + down <= height):
        raise ValueError(f"the area {area} is not within the {what.format(f'{width}x{height}')}; "
                         "give (x, y, width, height), from 0")
    return x, y, across, down


def rows_of(area: Area, step: int, row: int, count: int) -> Area:
    """Returns the part of `area` that `count` rows take, from `row` on. Each row is `step` high."""
    x, y, width, height = area
    rows = max(1, height // step)
    if not 0 <= row < rows:
        raise ValueError(f"there is no row {row}; the rows are 0 to {rows - 1}")
    return x, y + row * step, width, min(min(count, rows - row) * step, height)


def set_font(canvas: ctypes.c_void_p, font: Font, size: Size) -> None:
    if size not in (None, "fit") and not (isinstance(size, (int, float)) and 4 <= size <= 400):
        raise ValueError(f"size cannot be {size!r}; give 4 to 400 dots, or 'fit'")
    call("canvas_set_size", canvas,
         SIZE_AUTO if size is None else SIZE_FIT if size == "fit" else checked(int(size)))
    call("canvas_set_font", canvas, None if font is None else os.fsencode(font))


def read_grid(canvas: ctypes.c_void_p, area: Area | None) -> tuple[int, int]:
    columns, rows = ctypes.c_int(), ctypes.c_int()
    call("canvas_get_grid", canvas, rect_of(area), columns, rows)
    return columns.value, rows.value


def canvas_on(surface: Surface, connection: Connection) -> Resource:
    address = call("canvas_create_for_surface", surface.handle)
    return Resource(connection, "canvas", address, parent=surface)


def meter(kind: str, shaded: bool, *arguments: object) -> Paint:
    def paint(canvas: ctypes.c_void_p, place: Area) -> None:
        call("canvas_set_shaded", canvas, bool(shaded))
        call(f"canvas_draw_{kind}", canvas, rect_of(place), *arguments)

    return paint


class Drawing(abc.ABC):
    """The drawing methods that Panel and Layer share.

    An `area` is (x, y, width, height). It counts dots on a graphic panel, and cells on a character
    panel. Without an area, a method uses the whole panel or layer.
    """

    __slots__ = ("_connection", "_glyphs", "_canvas", "_animator", "_changed", "__weakref__")

    def __init__(self, connection: Connection, glyphs: Glyphs) -> None:
        self._connection = connection
        self._glyphs = glyphs
        self._canvas: Spare[Resource] = Spare()
        self._animator: threading.Thread | None = None
        self._changed = threading.Event()

    def text(self, text: str, *, area: Area | None = None, row: int | None = None,
             font: Font = None, size: Size = None, align: str = "left",
             valign: str = "top", wrap: bool | None = None, invert: bool = False,
             marquee: bool = False) -> None:
        """Writes text as `lcdfbctl text` does.

        `size` is a number of dots, or "fit" for the largest size that fits. With `row`, the text
        starts on that row, counted from 0, and the other rows stay as they are. Long lines wrap,
        unless you give `row` or `wrap=False`. With `marquee`, long lines slide sideways.
        """
        alignment = chosen("align", align, ALIGNS), chosen("valign", valign, VALIGNS)
        overflow = MARQUEE if marquee else WRAP if (row is None if wrap is None else wrap) else CUT
        encoded = self._glyphs.encode(text)

        def paint(canvas: ctypes.c_void_p, place: Area) -> bool:
            set_font(canvas, font, size)
            call("canvas_set_align", canvas, *alignment)
            call("canvas_set_overflow", canvas, overflow)
            call("canvas_set_invert", canvas, bool(invert))
            return not call("canvas_draw_text", canvas, rect_of(place), encoded)

        if row is not None:
            step = self._measure(font, None if size == "fit" else size, 1,
                                 lambda canvas: int(call("canvas_get_row_height", canvas)))
            whole, count = self._place(area), text.removesuffix("\n").count("\n") + 1
            area = rows_of(whole, step, row, count)
            if overflow == WRAP:
                area = self._grown(area, rows_of(whole, step, row, whole[3]), step, paint, text)
        self._draw(paint, area, text)
        if marquee:
            self._connection.run(self._start_animator)

    def bar(self, percent: float, *, area: Area | None = None, shaded: bool = False) -> None:
        """Draws a bar that fills `percent` of the area's width. `shaded` shades the empty part."""
        if not 0 <= float(percent) <= 100:
            raise ValueError(f"a bar cannot be {percent} percent; give 0 to 100")
        self._draw(meter("bar", shaded, float(percent)), area)

    def graph(self, values: Iterable[float], *, area: Area | None = None,
              range: tuple[float, float] | None = None, shaded: bool = False) -> None:
        """Draws a column for each value, with the last value on the right.

        If there are too many values, the first ones are left out. `range` is (low, high), the
        values at the bottom and the top. `shaded` draws a line over a shaded area.
        """
        numbers = [float(value) for value in values]
        array = (ctypes.c_double * len(numbers))(*numbers)
        if range is not None and not (isinstance(range, Sized) and len(range) == 2
                                      and range[0] < range[1]):
            raise ValueError(f"the range cannot be {range}; give (low, high), with high above low")
        low, high = (0, 0) if range is None else range
        self._draw(meter("graph", shaded, array, len(array), low, high), area)

    def icon(self, name: str, *, area: Area | None = None) -> None:
        """Draws an icon of `lcdfbctl icon`, such as "play", in the middle of the area."""
        self._draw(lambda canvas, place: call(
            "canvas_draw_icon", canvas, rect_of(place), name.encode()), area)

    def grid(self, *, area: Area | None = None, font: Font = None,
             size: Size = None) -> tuple[int, int]:
        """Returns how many columns and rows of text fit into the area in that font."""
        place = self._place(area)
        return self._measure(font, size, place[2:], lambda canvas: read_grid(canvas, place))

    def text_width(self, text: str, *, area: Area | None = None, font: Font = None,
                   size: Size = None) -> int:
        """Returns the width of the text's longest line in that font, in dots or cells."""
        place, encoded = self._place(area), self._glyphs.encode(text)

        def action() -> int:
            with self._borrow_canvas() as canvas:
                set_font(canvas, font, size)
                return int(call("canvas_get_text_width", canvas, rect_of(place), encoded))

        return self._connection.run(action)

    @abc.abstractmethod
    def _create_canvas(self) -> Resource:
        """Creates a canvas on the panel or the layer. Call it only in an action."""

    @abc.abstractmethod
    def _place(self, area: Area | None) -> Area:
        """Returns the area after checking its bounds. None gives the whole panel or layer."""

    @abc.abstractmethod
    def _draw(self, paint: Paint, area: Area | None, text: str = "") -> None:
        """Runs `paint`, and shows the result. `text` says which custom glyphs are needed."""

    @abc.abstractmethod
    def _animate(self) -> int:
        """Moves the marquees, in an action. Returns the milliseconds until the next move."""

    @contextlib.contextmanager
    def _borrow_canvas(self) -> Iterator[ctypes.c_void_p]:
        canvas = self._canvas.take() or self._create_canvas()
        try:
            yield canvas.handle
        finally:
            self._canvas.keep(canvas)

    def _measure(self, font: Font, size: Size, in_cells: Result,
                 ask: Callable[[ctypes.c_void_p], Result]) -> Result:
        def action() -> Result:
            with self._borrow_canvas() as canvas:
                set_font(canvas, font, size)
                return ask(canvas)

        return in_cells if self._connection.describe("columns") else self._connection.run(action)

    def _grown(self, least: Area, most: Area, step: int, paint: Paint, text: str) -> Area:
        """Adds rows to `least`, as far as `most`, until `paint` says that all of the text shows."""
        x, y, width, tallest = most

        def action() -> int:
            format = FORMAT_TEXT if self._connection.describe("columns") else FORMAT_GRAY8
            # The trials never show, because this surface is never committed.
            with contextlib.closing(Surface(self._connection, format, most)) as surface:
                self._glyphs.teach(surface, text)
                canvas = canvas_on(surface, self._connection).handle
                return next((height for height in range(least[3], tallest, step)
                             if paint(canvas, (0, 0, width, height))), tallest)

        return x, y, width, self._connection.run(action)

    def _start_animator(self) -> None:
        self._changed.set()
        if self._animator is None or not self._animator.is_alive():
            self._animator = start_thread(self._keep_animating)

    def _keep_animating(self) -> None:
        def step() -> int:
            self._changed.clear()
            due = self._animate() if self._canvas else 0
            if not due:
                self._animator = None
            return due

        # A ValueError means that the panel or layer is closed, which ends the thread. The
        # program's own next call reports any other failure.
        with contextlib.suppress(ValueError):
            while True:
                try:
                    due = self._connection.run(step, patience=0)
                except Error:
                    due = 1000
                if not due:
                    return
                self._changed.wait(due / 1000)
