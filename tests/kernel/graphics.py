"""The kernel's side of a display: a DRM program, and the picture that the console should draw."""

import ctypes
import fcntl
import mmap
import os
import struct
from pathlib import Path

# From <drm/drm.h>, <drm/drm_mode.h> and <linux/kd.h>.
GETRESOURCES, SETCRTC, GETCONNECTOR, ADDFB = 0xA0, 0xA2, 0xA7, 0xAE
DIRTYFB, CREATE_DUMB, MAP_DUMB = 0xB1, 0xB2, 0xB3
MODE_BYTES = 68
KDFONTOP, KD_FONT_OP_GET, GLYPH_BYTES = 0x4B72, 1, 32


class DumbBuffer:
    """A buffer on a card's only output, in its only mode, until close()."""

    def __init__(self, card: Path) -> None:
        self._card = os.open(card, os.O_RDWR)
        crtc, connector = ctypes.c_uint32(), ctypes.c_uint32()
        mode = ctypes.create_string_buffer(MODE_BYTES)
        self._call(GETRESOURCES, "8xQQ12xII20x", ctypes.addressof(crtc),
                   ctypes.addressof(connector), 1, 1)
        self._call(GETCONNECTOR, "8xQ16xI12xI28x", ctypes.addressof(mode), 1, connector.value)
        self.width, self.height = struct.unpack_from("4xH8xH", mode)

        *_, handle, self._pitch, size = self._call(CREATE_DUMB, "III4xIIQ", self.height,
                                                   self.width, 32, 0, 0, 0)
        self._id, *_ = self._call(ADDFB, "7I", 0, self.width, self.height, self._pitch, 32, 24,
                                  handle)
        _, offset = self._call(MAP_DUMB, "I4xQ", handle, 0)
        self._pixels = mmap.mmap(self._card, size, offset=offset)
        self._call(SETCRTC, f"QIII12xI{MODE_BYTES}s", ctypes.addressof(connector), 1, crtc.value,
                   self._id, 1, mode.raw)

    def fill(self, gray: bytes) -> None:
        for y in range(self.height):
            row = xrgb(gray[y * self.width:(y + 1) * self.width])
            self._pixels[y * self._pitch:y * self._pitch + len(row)] = row

    def flush(self, x: int, y: int, width: int, height: int) -> None:
        clip = (ctypes.c_uint16 * 4)(x, y, x + width, y + height)
        self._call(DIRTYFB, "I8xIQ", self._id, 1, ctypes.addressof(clip))

    def close(self) -> None:
        self._pixels.close()
        os.close(self._card)

    def _call(self, number: int, layout: str, *fields: int | bytes) -> tuple:
        argument = struct.pack(layout, *fields)
        reads_and_writes = 3 << 30 | len(argument) << 16 | ord("d") << 8
        return struct.unpack(layout, fcntl.ioctl(self._card, reads_and_writes | number, argument))


def xrgb(gray: bytes) -> bytes:
    return b"".join(bytes((value, value, value, 0)) for value in gray)


def console_picture(tty: str, lines: list[str], width: int, height: int, ink: int,
                    paper: int) -> bytes:
    """Those lines in the console's own font, a gray byte a dot."""
    glyphs = ctypes.create_string_buffer(512 * GLYPH_BYTES)
    with open(tty, "wb", buffering=0) as console:
        request = struct.pack("5IP", KD_FONT_OP_GET, 0, 8, 32, 512, ctypes.addressof(glyphs))
        font_height = struct.unpack("5IP", fcntl.ioctl(console, KDFONTOP, request))[3]

    font, picture = glyphs.raw, bytearray([paper]) * (width * height)
    for row, line in enumerate(lines):
        for column, character in enumerate(line):
            for y in range(font_height):
                dots = font[ord(character) * GLYPH_BYTES + y]
                start = (row * font_height + y) * width + column * 8
                picture[start:start + 8] = (ink if dots & 0x80 >> x else paper for x in range(8))
    return bytes(picture)
