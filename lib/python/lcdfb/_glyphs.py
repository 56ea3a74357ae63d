"""Custom character shapes (glyphs) and ROM codes for character panels."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from ._connection import Surface
from ._library import call

CELL_WIDTH, CELL_HEIGHT = 5, 8
# A C string cannot hold NUL, which RPLCD's programs use for their first glyph.
NUL_STAND_IN = "\U000FFFFD"
FIRST_ROM_CODE = 0xF000


def rom(code: int) -> str:
    """Returns the character that shows a code of the panel's ROM, such as 223 for a degree sign."""
    if not 16 <= code <= 255:
        raise ValueError(f"a ROM code cannot be {code}; give 16 to 255, or use define_glyph()")
    return chr(FIRST_ROM_CODE + code)


def composed(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"the text cannot be the {type(text).__name__} {text!r}; make a str of it")
    return unicodedata.normalize("NFC", text)


class Glyphs:
    """Stores the glyphs from Panel.define_glyph(), and defines them on surfaces that need them."""
    def __init__(self) -> None:
        self._dots: dict[str, bytes] = {}

    def define(self, character: str, rows: Iterable[int]) -> None:
        name, dots = unicodedata.normalize("NFC", character), list(rows)
        if len(name) != 1 or name in "\t\n\r\x1b":
            raise ValueError(f"{character!r} cannot have a glyph; give one character, best from "
                             "U+E000 on")
        if len(dots) != CELL_HEIGHT or not all(0 <= row < 1 << CELL_WIDTH for row in dots):
            raise ValueError(f"a glyph cannot be {dots}; give 8 rows, each from 0 to 0b11111")
        self._dots[name] = bytes(dots)

    def used_in(self, text: str) -> list[str]:
        text = composed(text)
        return [name for name in list(self._dots) if name in text]

    def encode(self, text: str) -> bytes:
        nul = NUL_STAND_IN if "\0" in self._dots else ""
        return composed(text).replace("\0", nul).encode(errors="replace")

    def teach(self, surface: Surface, text: str) -> None:
        """Gives a text surface the glyphs that the text needs."""
        for name in self.used_in(text):
            call("surface_define_glyph", surface.handle, ord(name) or ord(NUL_STAND_IN),
                 self._dots[name])
