"""Converting Pillow images to a panel's grays. Only this module and lcdfb.luma need Pillow."""

from __future__ import annotations

from PIL import Image, ImageChops, ImageOps

BLACK, WHITE = 0, 255
EXIF_ORIENTATION = 0x0112
INVERSE = bytes(reversed(range(256)))


def upright(image: Image.Image) -> Image.Image:
    # An image that the program has made from another keeps its EXIF, but may have been turned
    # already. Pillow turns a TIFF as it loads it.
    if image.format in (None, "TIFF") or image.getexif().get(EXIF_ORIENTATION, 1) == 1:
        return image
    return ImageOps.exif_transpose(image) or image


def narrowed(image: Image.Image) -> Image.Image:
    """Converts an image of mode I or F to 8 bits.

    These modes do not say which value is white. White is taken to be the smallest of 1.0 (mode F
    only), 255 and 65535 that no pixel exceeds.
    """
    wide = image
    if image.mode.startswith("I;16"):
        # Pillow converts few of the 16-bit modes to another.
        layout = image.mode.removesuffix("L")
        wide = Image.frombytes("I", image.size, image.tobytes(), "raw", layout)
    brightest = wide.getextrema()[1]
    full = 1 if image.mode == "F" and brightest <= 1 else WHITE if brightest <= WHITE else 0xffff
    gray = wide.convert("F").point(lambda value: value * (WHITE / full) + 0.5).convert("L")

    if wide.mode == "I" and (clear := image.info.get("transparency")) is not None:
        gray.putalpha(wide.point([0 if value == clear else 255 for value in range(1 << 16)], "L"))
    gray.info.clear()
    return gray


def is_lost_icon(gray: Image.Image, alpha: Image.Image, paper: int, levels: int) -> bool:
    """Returns whether the image is a one-colour icon that would not show on the paper.

    Such an icon has a transparent background and nearly the paper's colour. lcdfbctl uses the
    same test.
    """
    shares = [share for share, count in enumerate(alpha.histogram()) if count]
    solid = alpha.point([255 * (8 * share >= 7 * shares[-1]) for share in range(256)])
    contrasts = [abs(value - paper) for value, count in enumerate(gray.histogram(solid)) if count]
    return (shares[0] < 32 and max(contrasts) - min(contrasts) <= 40
            and min(contrasts) < (128 if levels == 2 else 64))


def to_gray(image: Image.Image, paper: int, levels: int | None = None) -> Image.Image:
    """Converts an image to gray, with paper where it is transparent.

    If the panel's `levels` are given, an icon that would not show on the paper becomes ink.
    """
    if image.mode == "F" or image.mode.startswith("I"):
        image = narrowed(image)
    elif image.mode == "LAB":
        return image.getchannel("L")
    elif image.mode in ("La", "RGBa"):
        image = image.convert(image.mode.upper())
    elif image.mode not in ("1", "L", "LA", "P", "PA", "RGB", "RGBA"):
        image = image.convert("RGB")

    if image.mode in ("1", "L", "RGB") and "transparency" not in image.info:
        return image.convert("L")
    if image.mode == "1":
        image = image.convert("L")
    image = image.convert("RGBA")
    gray, alpha = image.convert("L"), image.getchannel("A")
    if levels and is_lost_icon(gray, alpha, paper, levels):
        gray = Image.new("L", image.size, WHITE - paper)
    return Image.composite(gray, Image.new("L", image.size, paper), alpha)


def as_shown(image: Image.Image, paper: int, levels: int) -> Image.Image:
    """Returns the image upright and in gray, with paper where it is transparent."""
    if not isinstance(image, Image.Image):
        raise TypeError(f"cannot show a {type(image).__name__}; make a Pillow image of it with "
                        "Image.open() or Image.fromarray()")
    if 0 in image.size:
        raise ValueError(f"cannot show an image of {image.width}x{image.height} pixels")
    return to_gray(upright(image), paper, levels)


def as_ink(image: Image.Image, paper: int) -> Image.Image:
    """Converts an image that is drawn white on black to ink on paper."""
    gray = to_gray(image, BLACK)
    return gray if paper == BLACK else ImageChops.invert(gray)


def bits_as_ink(image: Image.Image, paper: int) -> bytes:
    """Works like as_ink() for an image of mode "1", and returns one gray byte per pixel."""
    grays: bytes = image.tobytes("raw", "L")
    return grays if paper == BLACK else grays.translate(INVERSE)
