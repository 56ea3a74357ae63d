"""Panels, and their bottom layer."""

from __future__ import annotations

import contextlib
import ctypes
import errno
import itertools
import time
import weakref
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Literal

from . import _keys, _reports
from ._connection import DAEMON_AWAY, Area, Connection, Resource, Spare, Surface
from ._controls import Controls, Hold
from ._drawing import Drawing, Font, Paint, Size, canvas_on, rows_of, within
from ._fitting import Dither, Fit, set_picture
from ._glyphs import CELL_HEIGHT, CELL_WIDTH, Glyphs
from ._layer import Layer
from ._library import FORMAT_GRAY8, FORMAT_TEXT, Error, call, checked, chosen, rect_of

if TYPE_CHECKING:
    from PIL.Image import Image

SPLASHES = {"start": 0, "stop": 1}
CURSOR_OFF, CURSOR_UNDERLINE, CURSOR_BLINK = range(3)


class Panel(Drawing):
    """A panel is one display. lcdfb.open() creates it, and threads may share it.

    A panel draws on the bottom layer, which stays after the program ends. A method that draws or
    changes a control returns once the change is on the glass.
    """

    __slots__ = ("_controls", "_carrier")

    def __init__(self, name: str | None = None, *, timeout: float | None = 10) -> None:
        super().__init__(Connection(name, timeout), Glyphs())
        self._controls = Controls(self._connection)
        # The surface that brings pictures to the bottom layer.
        self._carrier: Spare[Surface] = Spare()
        # Other exit handlers may still draw.
        weakref.finalize(self, self._connection.close).atexit = False

    def __enter__(self) -> Panel:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<lcdfb.Panel {self.name!r}>"

    def close(self) -> None:
        """Closes the panel with its layers and holds. The bottom layer stays on the glass."""
        # A forked child may hold the socket open, so closing the socket is not enough.
        self._controls.release_all()
        self._connection.close()

    @property
    def name(self) -> str:
        return self._connection.name or ""

    @property
    def width(self) -> int:
        """The width in dots, after any rotation."""
        return self._connection.describe("width")

    @property
    def height(self) -> int:
        return self._connection.describe("height")

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height

    @property
    def levels(self) -> int:
        """How many grays the glass can show, including black and white."""
        return self._connection.describe("levels")

    @property
    def paper(self) -> int:
        """The gray of the glass at rest: 255 on an LCD or character panel, 0 on a graphic OLED."""
        return self._connection.describe("paper")

    @property
    def columns(self) -> int:
        """A character panel's width in cells. It is 0 on a graphic panel."""
        return self._connection.describe("columns")

    @property
    def rows(self) -> int:
        return self._connection.describe("rows")

    @property
    def contrast(self) -> int:
        """The contrast, from 0 to 100 percent."""
        return self._controls.get("contrast")

    @contrast.setter
    def contrast(self, value: int) -> None:
        self._controls.set("contrast", value)

    @property
    def backlight(self) -> int:
        """The backlight's brightness, from 0 to 100 percent. Setting it to True means 100."""
        return self._controls.get("backlight")

    @backlight.setter
    def backlight(self, value: int) -> None:
        self._controls.set("backlight", value)

    @property
    def power(self) -> bool:
        return bool(self._controls.get("power"))

    @power.setter
    def power(self, value: bool) -> None:
        self._controls.set("power", value)

    @property
    def invert(self) -> bool:
        return bool(self._controls.get("invert"))

    @invert.setter
    def invert(self, value: bool) -> None:
        self._controls.set("invert", value)

    @property
    def regulator_ratio(self) -> int:
        """The coarse setting of the LCD voltage. lcdfb.toml(5) describes it, and `bias` too."""
        return self._controls.get("regulator_ratio")

    @regulator_ratio.setter
    def regulator_ratio(self, value: int) -> None:
        self._controls.set("regulator_ratio", value)

    @property
    def bias(self) -> int:
        return self._controls.get("bias")

    @bias.setter
    def bias(self, value: int) -> None:
        self._controls.set("bias", value)

    def hold(self, *, contrast: int | None = None, backlight: int | None = None,
             power: bool | None = None, invert: bool | None = None) -> Hold:
        """Sets controls until the `with` block or the program ends. The values are never saved."""
        given = {"contrast": contrast, "backlight": backlight, "power": power, "invert": invert}
        return self._controls.hold(self, {name: value for name, value in given.items()
                                          if value is not None})

    def wake(self) -> None:
        """Lights a panel that has gone dark by itself, and restarts the time until it goes dark."""
        self._connection.change("wake")

    def keys(self, timeout: float | None = None) -> Iterator[str]:
        """Returns an iterator that yields each key as it is pressed, such as "up".

        The iterator ends when no key has come for `timeout` seconds. The panel listens from the
        first call on, so no key is missed between two loops.
        """
        return _keys.listen(self._connection, timeout)

    def press(self, key: str) -> None:
        """Sends a key as if it were pressed on the panel."""
        # A NUL would cut the name short, and make another key of it.
        self._connection.ask("press_key", key.replace("\0", "\\0").encode())

    def reinit(self) -> None:
        """Resets the panel's controller and sends the picture again."""
        def action() -> None:
            call("panel_reinit", self._connection.panel)
            # Unlike a timed wait, this one waits for the new attempt on a panel that has failed.
            call("panel_wait", self._connection.panel, -1)

        self._connection.run(action)

    def store_splash(self, when: Literal["start", "stop"]) -> None:
        """Stores the bottom layer as the picture to show at boot, or when the daemon stops."""
        self._connection.ask("store_splash", chosen("when", when, SPLASHES))

    def clear_splash(self, when: Literal["start", "stop"]) -> None:
        self._connection.ask("clear_splash", chosen("when", when, SPLASHES))

    def show_cursor(self, column: int, row: int, *, blink: bool = False) -> None:
        """Shows a character panel's cursor as an underline. `blink` adds a blinking block."""
        self._connection.change("set_cursor", CURSOR_BLINK if blink else CURSOR_UNDERLINE,
                                checked(column), checked(row))

    def hide_cursor(self) -> None:
        self._connection.change("set_cursor", CURSOR_OFF, 0, 0)

    def info(self) -> _reports.Info:
        return self._connection.run(lambda: _reports.read_info(self._connection.panel))

    def status(self) -> _reports.Status:
        return self._connection.run(lambda: _reports.read_status(self._connection.panel))

    def stats(self) -> _reports.Stats:
        return self._connection.run(lambda: _reports.read_stats(self._connection.panel))

    def screenshot(self) -> _reports.Screenshot:
        """Returns what a simulated panel shows or, for real hardware, the last frame sent."""
        return self._connection.run(lambda: _reports.read_screenshot(self._connection.panel))

    def show(self, image: Image, *, area: Area | None = None, fit: Fit = "contain",
             dither: Dither = None) -> None:
        """Shows a Pillow image of any mode and size, on the panel or in an area of dots.

        Margins and transparent parts become paper. `fit` is "contain", "cover", "stretch" or
        "none". By default the image is dithered, unless it is line art or the panel's `dither` key
        is "none". `dither` can be True, False or "ordered" to override that.
        """
        self._put_dots(area, lambda surface: set_picture(surface, image, self.paper, self.levels,
                                                         fit, dither))

    def clear(self, *, area: Area | None = None, cells: bool = False) -> None:
        """Fills the panel, or `area`, with paper. The area counts dots, or cells with `cells`."""
        if cells:
            self._need_cells("leave cells=True out")
            self.text("", area=area)
            return

        def fill(surface: Surface) -> None:
            surface.memory[:] = bytes([self.paper]) * len(surface.memory)

        self._put_dots(area, fill)

    def text(self, text: str, *, area: Area | None = None, row: int | None = None,
             font: Font = None, size: Size = None, align: str = "left",
             valign: str = "top", wrap: bool | None = None, invert: bool = False,
             marquee: bool = False) -> None:
        """Writes text as `lcdfbctl text` does.

        `size` is a number of dots, or "fit" for the largest size that fits. With `row`, the text
        starts on that row, counted from 0, and the other rows stay as they are. With `marquee`,
        long lines slide sideways.

        Long lines wrap, except in two cases where they are cut off unless you give `wrap=True`:
        a call with `row`, and a call with only the text on a character panel.
        """
        is_plain = (area, font, size, wrap) == (None,) * 4 and (align, valign) == ("left", "top")
        if is_plain and not invert and not marquee and self.columns:
            self._connection.run(lambda: self._put_cells(text, row))
        elif marquee and self._glyphs.used_in(text):
            raise ValueError("text with glyphs of your own can slide only on a layer")
        else:
            super().text(text, area=area, row=row, font=font, size=size, align=align,
                         valign=valign, wrap=wrap, invert=invert, marquee=marquee)

    def define_glyph(self, character: str, rows: Iterable[int]) -> None:
        """Gives `character` a shape of your own in later text, on a character panel.

        `rows` is 8 numbers, one for each row of 5 dots, from the top. Bit 4 is the leftmost dot.
        """
        self._need_cells("draw the shape with Pillow's ImageDraw, and show() the image")
        self._glyphs.define(character, rows)

    def layer(self, area: Area | None = None, *, order: int = 0, cells: bool = False,
              lease: float | None = None, dither: Dither = None) -> Layer:
        """Creates a layer over the whole panel, or over `area`.

        The area counts dots, or cells if `cells` is true. A layer with a higher `order` is in
        front. With `lease`, the layer is hidden whenever nothing has been drawn on it for that
        many seconds. `dither` chooses how the grays in the layer's pixels are dithered.
        """
        return Layer(self, self._connection, self._glyphs, area, cells=cells, order=order,
                     lease=lease, dither=dither)

    def wait(self, timeout: float | None = None) -> bool:
        """Waits until the layers are on the glass. Returns False after `timeout` seconds."""
        connection = self._connection
        if timeout is None:
            return connection.run(connection.wait)
        deadline = time.monotonic() + timeout
        try:
            return connection.run(lambda: connection.wait(deadline), patience=timeout)
        except Error as error:
            if error.errno in DAEMON_AWAY:
                return False
            raise

    def _need_cells(self, advice: str) -> None:
        if not self.columns:
            raise Error(errno.ENOTSUP, f"panel '{self.name}' has dots, not characters; {advice}")

    def _create_canvas(self) -> Resource:
        return Resource(self._connection, "canvas", call("canvas_create", self._connection.panel))

    def _place(self, area: Area | None) -> Area:
        if self.columns:
            return within(area, self.columns, self.rows, "panel's {} cells")
        return within(area, *self.size, "panel's {} dots")

    def _draw(self, paint: Paint, area: Area | None, text: str = "") -> None:
        def action() -> None:
            place = self._place(area)
            if self._glyphs.used_in(text):
                self._draw_with_glyphs(paint, place, text)
            else:
                with self._borrow_canvas() as canvas:
                    paint(canvas, place)
            self._connection.wait()

        self._connection.run(action)

    def _animate(self) -> int:
        with self._borrow_canvas() as canvas:
            return int(call("canvas_animate", canvas))

    def _draw_with_glyphs(self, paint: Paint, place: Area, text: str) -> None:
        """Draws through a temporary surface, because only a surface can have custom glyphs."""
        with self._text_surface(place) as surface:
            self._glyphs.teach(surface, text)
            paint(canvas_on(surface, self._connection).handle, (0, 0, *place[2:]))
            self._end_marquees(place)
            call("surface_update_background", surface.handle)

    def _put_cells(self, text: str, row: int | None) -> None:
        def write(surface: Surface) -> int:
            self._glyphs.teach(surface, text)
            return int(call("surface_set_text", surface.handle, self._glyphs.encode(text)))

        place = self._place(None)
        if row is not None:
            with self._text_surface(rows_of(place, 1, row, self.rows)) as trial:
                place = rows_of(place, 1, row, max(1, write(trial)))
        with self._text_surface(place) as surface:
            write(surface)
            self._end_marquees(place)
            call("surface_update_background", surface.handle)
        self._connection.wait()

    def _put_dots(self, area: Area | None, fill: Callable[[Surface], None]) -> None:
        def action() -> None:
            place = within(area, *self.size, "panel's {} dots")
            surface = self._carrier.take()
            if surface and surface.area != place:
                surface.close()
                surface = None
            surface = surface or Surface(self._connection, FORMAT_GRAY8, place)
            try:
                fill(surface)
                if self._animator:
                    self._end_marquees(self._cells_under(place) if self.columns else place)
                call("surface_update_background", surface.handle)
            except BaseException:
                surface.close()
                raise
            self._carrier.keep(surface)
            self._connection.wait()

        # A full picture needs no refresh. If a reload resized the panel, the wait fails and the
        # action runs again.
        self._connection.run(action, refresh=area is not None)

    def _end_marquees(self, place: Area) -> None:
        if self._animator:
            with self._borrow_canvas() as canvas:
                call("canvas_clear", canvas, rect_of(place))

    def _text_surface(self, area: Area) -> contextlib.closing[Surface]:
        return contextlib.closing(Surface(self._connection, FORMAT_TEXT, area))

    @staticmethod
    def _cells_under(dots: Area) -> Area:
        x, y, width, height = dots
        left, top = x // CELL_WIDTH, y // CELL_HEIGHT
        return (left, top, (x + width - 1) // CELL_WIDTH + 1 - left,
                (y + height - 1) // CELL_HEIGHT + 1 - top)


def panels() -> list[str]:
    """Returns the names of the daemon's panels."""
    client = ctypes.c_void_p(call("client_open", None))
    try:
        call("client_set_interruptible", client, True)
        listed = itertools.takewhile(bool, call("client_list_panels", client))
        return [call("panel_get_name", panel).decode() for panel in listed]
    finally:
        call("client_close", client)
