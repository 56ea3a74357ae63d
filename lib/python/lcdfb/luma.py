"""A panel as a luma.core device.

    device = lcdfb.luma.device()  # in place of st7567(spi()) or ssd1306(i2c())
"""

from __future__ import annotations

import errno

import luma.core.device
from luma.core.interface.serial import noop
from PIL import Image

from . import _picture
from ._connection import Surface
from ._controls import Hold
from ._fitting import Fit, set_picture
from ._library import Error
from ._panel import Panel

__all__ = ["device"]


class device(luma.core.device.device):
    """A luma.core device that draws on the panel which lcdfb.open(name) would open.

    It behaves like luma's own drivers. White is ink, which is a dark dot on an LCD and a lit dot
    on an OLED. `width`, `height`, `rotate` and `mode` mean what they mean in luma. The default mode
    is "RGB" on a gray OLED, and "1" on other panels. The picture is cleared at exit unless
    `persist` is set.
    """

    def __init__(self, name: str | None = None, *, width: int | None = None,
                 height: int | None = None, rotate: int = 0, mode: str | None = None) -> None:
        self._panel = Panel(name)
        self._paper = self._panel.paper
        self._levels = self._panel.levels
        self._dither = False if self._levels > 2 else None
        self._holds: dict[str, tuple[Hold, int]] = {}
        self._text = ""
        self._cleaned_up = False
        size = self._size_for(width, height)
        self._fit: Fit = "contain" if size == self._panel.size else "none"
        is_gray_oled = self._levels > 2 and self._paper == _picture.BLACK
        self.capabilities(*size, rotate, mode or ("RGB" if is_gray_oled else "1"))
        super().__init__(serial_interface=noop())
        self._panel.clear()
        self._panel.power = True

    def display(self, image: Image.Image) -> None:
        if image.size != self.size:
            raise ValueError(f"the image's size is {image.size}; make it {self.size}")
        turned = self.preprocess(image)

        def fill(surface: Surface) -> None:
            # Nearly every frame is of this kind, and needs neither fitting nor dithering.
            if (turned.mode, turned.size, turned.info) == ("1", surface.area[2:], {}):
                surface.memory[:] = _picture.bits_as_ink(turned, self._paper)
            else:
                ink = _picture.as_ink(turned, self._paper)
                set_picture(surface, ink, self._paper, self._levels, self._fit, self._dither)

        self._panel._put_dots(None, fill)

    @property
    def persist(self) -> bool:
        """Whether the picture and the controls stay after the program ends or is killed."""
        return self._persist

    @persist.setter
    def persist(self, persist: bool) -> None:
        self._persist = persist
        if persist:
            for name, (_, value) in list(self._holds.items()):
                self._set_control(name, value)

    def show(self) -> None:
        # Holding the power on would stop `idle_off` from darkening the panel.
        self._release("power")
        if not self._panel.power:
            self._panel.power = True

    def hide(self) -> None:
        self._set_control("power", False)

    def contrast(self, level: int) -> None:
        """Sets the contrast from 0 to 255, which spans the range that is safe for the glass."""
        if not 0 <= level <= 255:
            raise ValueError(f"the contrast cannot be {level}; give 0 to 255")
        self._set_control("contrast", round(level * 100 / 255))

    def backlight(self, level: float) -> None:
        """Sets the backlight to True, False or a percentage, as in luma.lcd."""
        self._set_control("backlight", 100 if level == 1 else round(level))

    @property
    def text(self) -> str:
        """The text on a character panel. Assign to it, as with luma.lcd's hd44780."""
        return self._text

    @text.setter
    def text(self, text: object) -> None:
        self._panel.text(str(text))
        self._text = str(text)

    def cleanup(self) -> None:
        if self._cleaned_up:
            return
        self._cleaned_up = True
        with self._panel:
            if not self.persist:
                self._panel.clear()
                for name in list(self._holds):
                    self._release(name)

    def _size_for(self, width: int | None, height: int | None) -> tuple[int, int]:
        panel = self._panel
        size = width or panel.width, height or panel.height
        # luma's character devices count cells.
        if panel.columns and (width or 0) <= panel.columns and (height or 0) <= panel.rows:
            return panel.size
        if not (0 < size[0] <= panel.width and 0 < size[1] <= panel.height):
            raise ValueError(f"the device cannot be {size[0]}x{size[1]}, since panel "
                             f"'{panel.name}' has {panel.width}x{panel.height} dots; leave width "
                             "and height out, or configure the module that is fitted")
        return size

    def _set_control(self, name: str, value: int) -> None:
        """Sets a control, or does nothing if the panel lacks it. luma programs expect them all."""
        try:
            if self.persist:
                setattr(self._panel, name, value)
                self._release(name)
            else:
                hold = self._panel.hold(**{name: value})  # type: ignore[arg-type]
                self._release(name)
                self._holds[name] = hold, value
        except Error as error:
            if error.errno != errno.ENOTSUP:
                raise

    def _release(self, name: str) -> None:
        if name in self._holds:
            self._holds.pop(name)[0].close()
