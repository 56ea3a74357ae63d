"""Writes pictures to FOLDER/good, each beside NAME.expected (PGM frames), and to FOLDER/bad."""

import io
import random
import struct
import sys
import zlib
from pathlib import Path

from PIL import Image, ImageOps

FOLDER = Path(sys.argv[1])
SIZE = WIDTH, HEIGHT = 37, 21
GRAY = Image.frombytes("L", SIZE, random.Random(1).randbytes(WIDTH * HEIGHT))
MONO = GRAY.point(lambda gray: 255 * (gray > 127)).convert("1")
COLOUR = Image.merge("RGB", (GRAY, ImageOps.mirror(GRAY), ImageOps.flip(GRAY)))
SMOOTH = Image.linear_gradient("L").rotate(20, fillcolor=90).resize(SIZE)


def encoded(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def over_white(picture):
    white = Image.new("RGBA", picture.size, "white")
    return Image.alpha_composite(white, picture.convert("RGBA")).convert("L")


def write(name, data):
    (FOLDER / name).parent.mkdir(exist_ok=True)
    (FOLDER / name).write_bytes(data)


def good(name, data, *frames):
    write(f"good/{name}", data)
    write(f"good/{name}.expected", b"".join(encoded(over_white(each), "PPM") for each in frames))


def png(size, depth, colour_type, interlace, rows):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = struct.pack(">IIBBBBB", *size, depth, colour_type, 0, 0, interlace)
    pixels = zlib.compress(b"".join(b"\0" + row for row in rows))
    chunks = (b"IHDR" + header, b"IDAT" + pixels, b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks))


def samples(columns, y, copies=1):
    return bytes(GRAY.getpixel((x, y)) for x in columns for _ in range(copies))


def make_pngs():
    see_through = COLOUR.copy()
    see_through.putalpha(GRAY.rotate(180))
    palette = COLOUR.quantize(13)
    for name, picture in dict(gray=GRAY, mono=MONO, rgb=COLOUR, rgba=see_through,
                              gray_alpha=see_through.convert("LA"), palette=palette).items():
        good(f"{name}.png", encoded(picture, "PNG"), picture)
    palette.info["transparency"] = 3
    good("keyed.png", encoded(palette, "PNG"), palette)
    for name, colour_type, copies in ("gray16", 0, 2), ("rgb16", 2, 6):
        rows = [samples(range(WIDTH), y, copies) for y in range(HEIGHT)]
        good(f"{name}.png", png(SIZE, 16, colour_type, 0, rows), GRAY)
    adam7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
             (0, 1, 1, 2)]
    rows = [samples(range(left, WIDTH, across), y)
            for left, top, across, down in adam7 for y in range(top, HEIGHT, down)]
    good("interlaced.png", png(SIZE, 8, 0, 1, rows), GRAY)
    good("jpeg:a 'PNG' %d [0] é.jpg", encoded(GRAY, "PNG"), GRAY)


def make_jpegs():
    def add(name, picture, **options):
        data = encoded(picture, "JPEG", quality=95, **options)
        good(f"{name}.jpg", data, ImageOps.exif_transpose(Image.open(io.BytesIO(data))))

    add("progressive", SMOOTH.convert("RGB"), progressive=True)
    add("cmyk", SMOOTH.convert("RGB").convert("CMYK"))
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[0x0112] = orientation
        add(f"orientation{orientation}", SMOOTH, exif=exif)
        png = encoded(SMOOTH, "PNG", exif=exif)
        good(f"orientation{orientation}.png", png,
             ImageOps.exif_transpose(Image.open(io.BytesIO(png))))
    exif[0x0112] = 6
    write("large.jpg", encoded(SMOOTH.resize((3001, 2001)), "JPEG", exif=exif))


def make_bmps():
    for name, picture in dict(mono=MONO, gray=GRAY, rgb=COLOUR).items():
        good(f"{name}.bmp", encoded(picture, "BMP"), picture)
    plain = encoded(GRAY, "BMP")
    runs = b"".join(b"".join(bytes([1, gray]) for gray in samples(range(WIDTH), y)) + b"\0\0"
                    for y in reversed(range(HEIGHT)))
    good("rle.bmp", plain[:30] + struct.pack("<I", 1) + plain[34:54 + 1024] + runs + b"\0\1", GRAY)
    good("top_down.bmp", plain[:22] + struct.pack("<i", -HEIGHT) + plain[26:], ImageOps.flip(GRAY))


def make_text_formats():
    for name, picture in dict(pbm=MONO, pgm=GRAY, ppm=COLOUR).items():
        good(f"binary.{name}", encoded(picture, "PPM"), picture)
    header = b"\r\n# a comment\r\n%d %d\r\n" % SIZE
    bits = bytes(b"01"[gray == 0] for gray in MONO.getdata())
    good("ascii.pbm", b"P1" + header + bits, MONO)
    for name, magic, picture in ("pgm", b"P2", GRAY), ("ppm", b"P3", COLOUR):
        numbers = b" ".join(b"%d" % value for value in picture.tobytes())
        good(f"ascii.{name}", magic + header + b"255\r\n" + numbers + b"\r\n", picture)
    wide = b"".join(samples(range(WIDTH), y, 2) for y in range(HEIGHT))
    good("wide.pgm", b"P5 %d %d 65535\n" % SIZE + wide, GRAY)
    good("stream.pnm", encoded(MONO, "PPM") + encoded(COLOUR, "PPM") + b"\n", MONO, COLOUR)
    # In XBM a set bit is black, whatever Pillow thinks.
    xbm = encoded(ImageOps.invert(MONO.convert("L")).convert("1"), "XBM")
    good("plain.xbm", xbm, MONO)
    good("commented.xbm", b"/* made by a test */\n" + xbm, MONO)


def make_gifs():
    """Three overlapping squares, one a frame; the second is disposed of in each of the ways."""
    def frame(left, colour, disposal):
        control = b"\x21\xf9\4" + struct.pack("<BHBB", disposal << 2 | 1, 7, 3, 0)
        codes = b"".join(bytes([0x80, colour]) for _ in range(16)) + b"\x81"
        descriptor = b"," + struct.pack("<4HBBB", left, 0, 4, 4, 0, 7, len(codes))
        return control + descriptor + codes + b"\0"

    def rows(grays):
        return Image.frombytes("L", (8, 4), bytes(grays) * 4)

    palette = bytes([0] * 3 + [80] * 3 + [160] * 3 + [0] * 3).ljust(3 * 128, b"\0")
    endless = b"\x21\xff\x0bNETSCAPE2.0\3\1\0\0\0"
    left_of_third = {1: [0, 0, 80, 80], 2: [0, 0, 255, 255], 3: [0, 0, 0, 0]}
    for disposal, left in left_of_third.items():
        data = b"GIF89a" + struct.pack("<2H3B", 8, 4, 0x86, 3, 0) + palette
        data += endless * (disposal == 1) + frame(0, 0, 1) + frame(2, 1, disposal) + frame(4, 2, 1)
        good(f"disposal{disposal}.gif", data + b";", rows([0] * 4 + [255] * 4),
             rows([0] * 2 + [80] * 4 + [255] * 2), rows(left + [160] * 4))
    good("still.gif", encoded(GRAY, "GIF"), GRAY)


def make_bad():
    for kind in "PNG", "JPEG", "GIF", "BMP", "PPM", "XBM":
        whole = encoded(MONO if kind == "XBM" else COLOUR, kind)
        for eighths in 1, 4, 7:
            write(f"bad/cut{eighths}.{kind}", whole[:len(whole) * eighths // 8])
    damaged = bytearray(encoded(COLOUR, "PNG"))
    damaged[200] ^= 0xff
    write("bad/damaged.png", damaged)
    write("bad/empty", b"")
    write("bad/prose", b"BMW is not a picture, however it starts.\n")
    write("bad/other_format", encoded(GRAY, "TIFF"))
    write("bad/no_pixels.pgm", b"P5 0 0 255\n")
    write("bad/no_maximum.pgm", b"P5 1 1 0\n\0")

    side = 30000
    write("bad/huge.png", png((side, side), 8, 0, 0, [bytes(side)]))
    write("bad/huge.pgm", b"P5 %d %d 255\n" % (side, side))
    gif, bmp, jpeg = (encoded(GRAY, kind) for kind in ("GIF", "BMP", "JPEG"))
    write("bad/huge.gif", gif[:6] + struct.pack("<2H", side, side) + gif[10:])
    write("bad/huge.bmp", bmp[:18] + struct.pack("<2i", side, side) + bmp[26:])
    size = jpeg.index(b"\xff\xc0") + 5
    write("bad/huge.jpg", jpeg[:size] + struct.pack(">2H", side, side) + jpeg[size + 4:])


make_pngs()
make_jpegs()
make_bmps()
make_text_formats()
make_gifs()
make_bad()
