"""Writes pictures to FOLDER/good and FOLDER/bad.

Beside each good one are its frames as PGMs: NAME.white on white paper, and NAME.black on black.
"""

import base64
import gzip
import io
import random
import struct
import sys
import zlib
from pathlib import Path

from PIL import Image, ImageDraw, ImageOps, ImageSequence

FOLDER = Path(sys.argv[1])
SIZE = WIDTH, HEIGHT = 37, 21
GRAY = Image.frombytes("L", SIZE, random.Random(1).randbytes(WIDTH * HEIGHT))
MONO = GRAY.point(lambda gray: 255 * (gray > 127)).convert("1")
COLOUR = Image.merge("RGB", (GRAY, ImageOps.mirror(GRAY), ImageOps.flip(GRAY)))
SEE_THROUGH = Image.merge("RGBA", (*COLOUR.split(), GRAY.rotate(180)))
SMOOTH = Image.linear_gradient("L").rotate(20, fillcolor=90).resize(SIZE)


def encoded(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def over(paper, picture):
    behind = Image.new("RGBA", picture.size, paper)
    return Image.alpha_composite(behind, picture.convert("RGBA")).convert("L")


def decoded(data):
    return [frame.copy() for frame in ImageSequence.Iterator(Image.open(io.BytesIO(data)))]


def write(name, data):
    (FOLDER / name).parent.mkdir(exist_ok=True)
    (FOLDER / name).write_bytes(data)


def good(name, data, *frames):
    write(f"good/{name}", data)
    for paper in "white", "black":
        write(f"good/{name}.{paper}", b"".join(encoded(over(paper, f), "PPM") for f in frames))


def png_of(size, depth, colour_type, interlace, chunks):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = struct.pack(">IIBBBBB", *size, depth, colour_type, 0, 0, interlace)
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, (b"IHDR" + header, *chunks, b"IEND")))


def deflated(rows):
    return zlib.compress(b"".join(b"\0" + row for row in rows))


def png(size, depth, colour_type, interlace, rows):
    return png_of(size, depth, colour_type, interlace, [b"IDAT" + deflated(rows)])


def stripes(columns):
    """Eight by four, from a gray for each column or None where it is transparent."""
    row = b"".join(b"\0\0" if gray is None else bytes([gray, 255]) for gray in columns)
    return Image.frombytes("LA", (8, 4), row * 4)


def samples(columns, y, copies=1):
    return bytes(GRAY.getpixel((x, y)) for x in columns for _ in range(copies))


def make_pngs():
    palette = COLOUR.quantize(13)
    for name, picture in dict(gray=GRAY, mono=MONO, rgb=COLOUR, rgba=SEE_THROUGH,
                              gray_alpha=SEE_THROUGH.convert("LA"), palette=palette).items():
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
    add("commented", SMOOTH, icc_profile=bytes(70000), comment=bytes(60000))
    add("cmyk", SMOOTH.convert("RGB").convert("CMYK"))
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[0x0112] = orientation
        add(f"orientation{orientation}", SMOOTH, exif=exif)
        png = encoded(SMOOTH, "PNG", exif=exif)
        good(f"orientation{orientation}.png", png,
             ImageOps.exif_transpose(Image.open(io.BytesIO(png))))
    exif[0x0112] = 6
    good("turned.webp", encoded(GRAY, "WEBP", lossless=True, exif=exif), GRAY.rotate(-90, expand=1))
    write("phone.jpg", encoded(Image.new("L", (8160, 6144), 99), "JPEG"))
    write("large.jpg", encoded(SMOOTH.resize((3001, 2001)), "JPEG", exif=exif))


def make_bmps():
    for name, picture in dict(mono=MONO, gray=GRAY, rgb=COLOUR).items():
        good(f"{name}.bmp", encoded(picture, "BMP"), picture)
    rgb = encoded(COLOUR, "BMP")
    header = struct.pack("<2sI4xI32sI4x", b"BM", len(rgb) + 8, 54 + 8, rgb[14:46], 2)
    good("needless_palette.bmp", header + bytes(8) + rgb[54:], COLOUR)
    good("unsized.bmp", b"BM" + bytes(4) + rgb[6:], COLOUR)
    plain = encoded(GRAY, "BMP")
    runs = b"".join(b"".join(bytes([1, gray]) for gray in samples(range(WIDTH), y)) + b"\0\0"
                    for y in reversed(range(HEIGHT)))
    good("rle.bmp", plain[:30] + struct.pack("<I", 1) + plain[34:54 + 1024] + runs + b"\0\1", GRAY)
    write("bad/cut_runs.bmp", plain[:30] + struct.pack("<I", 1) + plain[34:54 + 1024] + runs[:-99])
    good("top_down.bmp", plain[:22] + struct.pack("<i", -HEIGHT) + plain[26:], ImageOps.flip(GRAY))

    def bmp(header, tables, pixels):
        start = 14 + len(header) + len(tables)
        return struct.pack("<2sI4xI", b"BM", start + len(pixels), start) + header + tables + pixels

    def header_of(size, depth, compression):
        return struct.pack("<I2i2HI20x", size, 8, 4, 1, depth, compression)

    # Masks, and then a palette that nothing needs.
    good("565.bmp", bmp(header_of(40, 16, 3), struct.pack("<3I", 0xf800, 0x7e0, 0x1f) + bytes(64),
                        struct.pack("<8H", 0xf800, 0x7e0, 0x1f, *[0xffff] * 5) * 4),
         stripes([76, 150, 29] + [255] * 5))
    masks = struct.pack("<4I", 0xff00, 0xff0000, 0xff000000, 0xff).ljust(68, b"\0")
    good("alpha.bmp", bmp(header_of(108, 32, 3) + masks, b"", b"\xffPPP\0PPP" * 16),
         stripes([80, None] * 4))
    good("os2.bmp", bmp(struct.pack("<I4H", 12, 8, 4, 1, 4), b"PPP\0\0\0", b"\1\1\0\0" * 4),
         stripes([80, 0, 80, 0] + [80] * 4))
    # A run, a jump, and three pixels as they are.
    good("rle4.bmp", bmp(header_of(40, 4, 2), b"PPP\0\xa0\xa0\xa0\0",
                         b"\3\1\0\2\2\0\0\3\x11\0\0\0" * 4 + b"\0\1"),
         stripes([80, 160, 80, 0, 0, 160, 160, 80]))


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
    for name, picture in dict(GRAYSCALE=GRAY, GRAYSCALE_ALPHA=SEE_THROUGH.convert("LA"), RGB=COLOUR,
                              RGB_ALPHA=SEE_THROUGH).items():
        pam = (f"P7\nWIDTH {WIDTH}\nHEIGHT {HEIGHT}\n# a comment\nDEPTH {len(picture.mode)}\n"
               f"MAXVAL 255\nTUPLTYPE {name}\nENDHDR\n").encode() + picture.tobytes()
        good(f"{name}.pam", pam + pam, picture, picture)


def make_xbms():
    # In XBM a set bit is black, whatever Pillow thinks.
    xbm = encoded(ImageOps.invert(MONO.convert("L")).convert("1"), "XBM")
    good("plain.xbm", xbm, MONO)
    good("commented.xbm", b"/* made by a test */\n" + xbm, MONO)
    good("blank.xbm", b"\r\n" + xbm.replace(b"\n", b"\r\n"), MONO)
    arduino = xbm.replace(b"static char", b"const uint8_t").replace(b"[] =", b"[] PROGMEM =")
    arduino = b"// A short {logo}\n#pragma once\n" + arduino.replace(b",", b", // 1\n")
    good("arduino.h", arduino, MONO)
    words = [sum((MONO.getpixel((x, y)) == 0) << x % 16 for x in range(left, min(left + 16, WIDTH)))
             for y in range(HEIGHT) for left in range(0, WIDTH, 16)]
    head = xbm[:xbm.index(b"{")].replace(b"char", b"short")
    good("x10.xbm", head + b"{%s};" % b",".join(b"0x%04x" % word for word in words), MONO)
    write("bad/too_narrow.xbm", xbm.replace(b"width 37", b"width 24"))
    write("bad/too_wide.xbm", xbm.replace(b"width 37", b"width 48"))


def make_c_arrays():
    """The same drawing as each of the usual tools writes it. Set bits are its white."""
    def drawing(size):
        picture = Image.new("1", size)
        ImageDraw.Draw(picture).ellipse((3, 2, 30, 21), outline=1)
        ImageDraw.Draw(picture).polygon((20, 22, 33, 1, 43, 19), fill=1)
        return picture

    def array(head, values, form="0x{:02x}"):
        return f"{head} = {{\n{', '.join(map(form.format, values))}\n}};\n".encode()

    def pages(picture):
        return [sum(bool(picture.getpixel((x, y + bit))) << bit for bit in range(8))
                for y in range(0, picture.height, 8) for x in range(picture.width)]

    logo, screen = drawing((48, 24)), drawing((128, 64))
    negative = ImageOps.invert(logo.convert("L"))
    gfx, xbm = logo.tobytes(), logo.tobytes("raw", "1;R")
    defines = (b"#define SCREEN_WIDTH 128\n#define SCREEN_HEIGHT 64\nint pins[] = {4, 5};\n"
               b"#define LOGO_HEIGHT 24\n#define LOGO_WIDTH 48\n")
    image2cpp = "// 'logo', 48x24px\nconst unsigned char epd_bitmap_logo [] PROGMEM"
    index = b"const unsigned char* epd_bitmap_allArray[1] = {\n\tepd_bitmap_logo\n};\n"
    good("gfx.h", defines + array("static const byte PROGMEM bmp[]", gfx, "B{:08b}"), logo)
    good("gfx_bits.h", defines + array("const uint8_t logo_bits[]", gfx, "0b{:08b}"), logo)
    good("gfx_named.h", array("const uint8_t logo_48x24[144]", gfx, "{}"), logo)
    good("u8g2.h", defines + array("const uint8_t logo[] U8X8_PROGMEM", xbm), negative)
    for name, values in dict(gfx=gfx, xbm=xbm, pages=pages(logo)).items():
        good(f"image2cpp_{name}.h", array(image2cpp, values) + index, logo)
    assistant = "// File generated by LCD Assistant\nconst unsigned char logo []"
    good("assistant.c", array(assistant, pages(screen)), ImageOps.invert(screen.convert("L")))
    good("assistant_sized.c", array(assistant, [48, 24, *pages(logo)]), negative)
    write("dithered.h", array("const uint8_t gray_32x32[]", ([0xaa] * 4 + [0x44] * 4) * 16))
    write("bad/sizeless.h", array("const uint8_t logo[]", gfx))
    write("bad/colour.h", array("// 8x9px\nconst uint16_t logo[]", [0xf800] * 72))


def make_other_formats():
    good("lossless.webp", encoded(SEE_THROUGH, "WEBP", lossless=True), SEE_THROUGH)
    lossy = encoded(SEE_THROUGH, "WEBP")
    good("lossy.webp", lossy, *decoded(lossy))
    good("deflated.tiff", encoded(COLOUR, "TIFF", compression="tiff_deflate"), COLOUR)
    good("plain.tga", encoded(COLOUR, "TGA"), COLOUR)
    for kind, side in ("bmp", 16), ("bmp", 48), ("png", 16), ("png", 48), ("png", 256):
        icon = SEE_THROUGH.resize((side, side))
        good(f"{kind}{side}.ico", encoded(icon, "ICO", bitmap_format=kind), icon)
    svg = (b'<?xml version="1.0"?><!--%s--><svg xmlns="http://www.w3.org/2000/svg" width="8" '
           b'height="4"><rect x="2" width="4" height="4" fill="#505050"/></svg>' % (b" " * 500))
    for name, data in ("bar.svg", svg), ("bar.svgz", gzip.compress(svg)):
        good(name, data, stripes([None] * 2 + [80] * 4 + [None] * 2))

    def holding(picture):
        return (b'<svg xmlns="http://www.w3.org/2000/svg" xmlns:l="http://www.w3.org/1999/xlink" '
                b'width="8" height="4"><image width="8" height="4" l:href="data:image/png;base64,'
                b'%s"/></svg>' % base64.b64encode(picture))

    good("holder.svg", holding(encoded(stripes([80] * 8), "PNG")), stripes([80] * 8))
    write("bad/holder.svg", holding(encoded(GRAY, "PNG")[:30]))
    huge = png((11000, 11000), 1, 0, 0, [bytes(1375)] * 11000)
    write("greedy.svgz", gzip.compress(holding(huge)))
    turned = Image.Exif()
    turned[0x0112] = 3
    good("turned.tiff", encoded(SEE_THROUGH.convert("LA").convert("RGB"), "TIFF", exif=turned),
         SEE_THROUGH.convert("L").rotate(180))
    write("bad/pages.tiff", encoded(GRAY, "TIFF", save_all=True, append_images=[MONO]))


def make_series():
    pictures = [SMOOTH, GRAY, ImageOps.mirror(SMOOTH)]
    for kind in "PNG", "BMP":
        good(f"series.{kind}", b"".join(encoded(each, kind) for each in pictures), *pictures)
    gifs = [encoded(each, "GIF") for each in pictures]
    good("series.gif", b"".join(gifs), *(decoded(each)[0] for each in gifs))
    jpegs = [encoded(each, "JPEG") for each in pictures]
    frames = [decoded(each)[0] for each in jpegs]
    good("padded.mjpeg", bytes(99).join(jpegs), *frames)
    part = b"--frame\r\nContent-Type: image/jpeg\r\n\r\n%s\r\n"
    good("camera.mjpeg", b"".join(part % each for each in jpegs) + b"--frame--\r\n", *frames)
    good("trailer.jpg", jpegs[0] + b"a maker's notes", frames[0])
    attached = encoded(SMOOTH, "MPO", save_all=True, append_images=[GRAY])
    good("depth_map.jpg", attached, frames[0])
    write("bad/interrupted.mjpeg", jpegs[0] + jpegs[1] + b"noise" + jpegs[2])


def make_animations():
    """As the GIFs below, but the third square has a transparent column, which blends or not."""
    def control(number, left, disposal, blend):
        return b"fcTL" + struct.pack(">5I2H2B", number, 4, 4, left, 0, 7, 0, disposal, blend)

    def square(number, columns):
        pixels = stripes(columns * 2).tobytes()[:8]
        return b"fdAT" + struct.pack(">I", number) + deflated([pixels] * 4)

    cover = [b"acTL" + struct.pack(">2I", 3, 0), b"IDAT" + deflated([b"\x33\xff" * 8] * 4)]
    for disposal, left in enumerate(([0, 0, 80, 80, 80], [0, 0] + [None] * 3, [0] * 4 + [None])):
        for blend in 0, 1:
            chunks = [control(0, 0, 0, 0), square(1, [0] * 4), control(2, 2, disposal, 0),
                      square(3, [80] * 4), control(4, 4, 0, blend), square(5, [None] + [160] * 3)]
            good(f"disposal{disposal}_blend{blend}.png", png_of((8, 4), 8, 4, 0, cover + chunks),
                 stripes([0] * 4 + [None] * 4), stripes([0] * 2 + [80] * 4 + [None] * 2),
                 stripes(left[:4] + [left[4] if blend else None] + [160] * 3))
    outside = cover + [control(0, 5, 0, 0), square(1, [0] * 4)]
    write("bad/outside.png", png_of((8, 4), 8, 4, 0, outside))

    frames = [SEE_THROUGH.copy() for _ in range(3)]
    frames[1].paste("red", (10, 4, 20, 12))
    frames[2].paste((0, 0, 0, 0), (6, 8, 30, 16))
    for name, kind, options in (("moving.png", "PNG", {}), ("moving.webp", "WEBP", {}),
                                ("moving_lossless.webp", "WEBP", {"lossless": True})):
        data = encoded(frames[0], kind, save_all=True, append_images=frames[1:], duration=70,
                       **options)
        good(name, data, *(frames if kind == "PNG" else decoded(data)))


def make_gifs():
    """Three overlapping squares, one a frame; the second is disposed of in each of the ways."""
    def frame(left, colour, disposal):
        control = b"\x21\xf9\4" + struct.pack("<BHBB", disposal << 2 | 1, 7, 3, 0)
        codes = b"".join(bytes([0x80, colour]) for _ in range(16)) + b"\x81"
        descriptor = b"," + struct.pack("<4HBBB", left, 0, 4, 4, 0, 7, len(codes))
        return control + descriptor + codes + b"\0"

    palette = bytes([0] * 3 + [80] * 3 + [160] * 3 + [0] * 3).ljust(3 * 128, b"\0")
    endless = b"\x21\xff\x0bNETSCAPE2.0\3\1\0\0\0"
    left_of_third = {1: [0, 0, 80, 80], 2: [0, 0, None, None], 3: [0, 0, 0, 0]}
    for disposal, left in left_of_third.items():
        data = b"GIF89a" + struct.pack("<2H3B", 8, 4, 0x86, 3, 0) + palette
        data += endless * (disposal == 1) + frame(0, 0, 1) + frame(2, 1, disposal) + frame(4, 2, 1)
        good(f"disposal{disposal}.gif", data + b";", stripes([0] * 4 + [None] * 4),
             stripes([0] * 2 + [80] * 4 + [None] * 2), stripes(left + [160] * 4))
    good("interlaced.gif", encoded(GRAY, "GIF", interlace=True), GRAY)
    good("still.gif", encoded(GRAY, "GIF", interlace=False), GRAY)


def make_code():
    """The finders and timing lines of a QR code."""
    def gray(x, y):
        ring = min(max(abs(x - left), abs(y - top)) for left, top in ((3, 3), (17, 3), (3, 17)))
        return 255 * (ring in (2, 4) if ring <= 4 else (x + y) % 2)

    modules = Image.frombytes("L", (21, 21), bytes(gray(i % 21, i // 21) for i in range(441)))
    write("code.png", encoded(modules, "PNG"))


def make_bad():
    for kind in "PNG", "JPEG", "GIF", "BMP", "PPM", "XBM", "WEBP", "TIFF", "TGA", "ICO":
        whole = encoded(MONO if kind == "XBM" else COLOUR, kind)
        for eighths in 1, 4, 7:
            write(f"bad/cut{eighths}.{kind}", whole[:len(whole) * eighths // 8])
    damaged = bytearray(encoded(COLOUR, "PNG"))
    damaged[200] ^= 0xff
    write("bad/damaged.png", damaged)
    write("bad/short.png", png(SIZE, 8, 0, 0, [bytes(WIDTH)] * (HEIGHT - 1)))
    icon = encoded(COLOUR, "ICO", bitmap_format="bmp")
    write("bad/cut_bitmap.ico", icon[:-200])
    write("bad/cut.cur", b"\0\0\2" + icon[3:-200])
    jpeg = encoded(GRAY, "JPEG")
    write("hole.jpg", jpeg[:-200] + jpeg[-2:])
    jpeg = encoded(GRAY, "JPEG", progressive=True)
    write("bad/scans.jpg", jpeg[:-2] + jpeg[jpeg.rindex(b"\xff\xda"):-2] * 100 + jpeg[-2:])
    write("bad/empty", b"")
    write("bad/prose", b"BMW is not a picture, however it starts.\n")
    write("bad/other_format", encoded(GRAY, "SGI"))
    write("bad/cmyk.pam", b"P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\nMAXVAL 9\nTUPLTYPE CMYK\nENDHDR\n0000")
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
    for name, subsampling, size in ("420", 2, (9000, 6000)), ("444", 0, (6000, 5000)):
        jpeg = encoded(COLOUR, "JPEG", progressive=True, subsampling=subsampling)
        at = jpeg.index(b"\xff\xc2") + 5
        write(f"progressive{name}.jpg", jpeg[:at] + struct.pack(">2H", *size) + jpeg[at + 4:])


make_pngs()
make_jpegs()
make_bmps()
make_text_formats()
make_xbms()
make_c_arrays()
make_other_formats()
make_series()
make_animations()
make_gifs()
make_code()
make_bad()
