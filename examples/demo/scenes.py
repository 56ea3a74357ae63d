"""Endless scenes for the demo: PGM frames for `lcdfbctl play`, or lines for `lcdfbctl text`."""

import itertools
import math
import signal
import sys
import time
from collections.abc import Callable

from PIL import Image, ImageDraw, ImageFont

FONT = ImageFont.truetype("DejaVuSansMono.ttf", 10)


def pgm(picture: Image.Image) -> bytes:
    return b"P5 %d %d 255\n" % picture.size + picture.tobytes()


def add_gray_ramp(picture: Image.Image, levels: int) -> None:
    """Fills the bottom 24 rows with a caption and each of the panel's grays."""
    width, height = picture.size
    draw = ImageDraw.Draw(picture)
    draw.rectangle((0, height - 24, width, height), fill=255)
    draw.text((width // 2, height - 23), f"{width}x{height}, {levels} grays", 0, FONT, "ma")
    for level in range(levels):
        gray = round(255 * level / (levels - 1))
        draw.rectangle((level * width // levels, height - 10, width, height), fill=gray)


def lit_sphere(size: int) -> Image.Image:
    """A sphere lit from the top left, on a transparent square."""
    sphere = Image.new("LA", (size, size))
    for column, row in itertools.product(range(size), repeat=2):
        x, y = 2 * column / (size - 1) - 1, 2 * row / (size - 1) - 1
        if x * x + y * y < 1:
            light = max(0.0, -0.45 * x - 0.55 * y + 0.7 * math.sqrt(1 - x * x - y * y))
            sphere.putpixel((column, row), (int(10 + 150 * light**2 + 95 * light**30), 255))
    return sphere


SPHERE = lit_sphere(96)


def spheres(seconds: float) -> bytes:
    picture = Image.linear_gradient("L").resize((160, 160)).point(lambda gray: 255 - gray // 3)
    bodies = [(0.0, 80.0, 66.0, 76)]
    for moon in range(5):
        angle = 0.7 * seconds + moon * math.tau / 5
        depth, across = math.sin(angle), math.cos(angle)
        bodies.append((depth, 80 + 64 * across, 66 + 26 * depth - 24 * across, int(26 + 9 * depth)))
    for _, x, y, size in sorted(bodies):
        sphere = SPHERE.resize((size, size))
        picture.paste(sphere.convert("L"), (round(x - size / 2), round(y - size / 2)), sphere)
    add_gray_ramp(picture, 32)
    return pgm(picture)


def cube(seconds: float) -> bytes:
    def project(corner: tuple[int, ...]) -> tuple[float, float]:
        x, y, z = (float(each) for each in corner)
        turn, tilt = 0.8 * seconds, 0.3 * seconds
        x, z = x * math.cos(turn) - z * math.sin(turn), x * math.sin(turn) + z * math.cos(turn)
        y, z = y * math.cos(tilt) - z * math.sin(tilt), y * math.sin(tilt) + z * math.cos(tilt)
        return 30 + 76 * x / (z + 5), 32 + 76 * y / (z + 5)

    picture = Image.new("1", (128, 64), 1)
    draw = ImageDraw.Draw(picture)
    for start, end in itertools.combinations(itertools.product((-1, 1), repeat=3), 2):
        if math.dist(start, end) == 2:
            draw.line((project(start), project(end)), fill=0)

    draw.rectangle((62, 0, 127, 13), fill=0)
    draw.text((95, 1), time.strftime("%H:%M:%S"), 1, FONT, "ma")
    draw.rectangle((62, 0, 127, 63), outline=0)
    for x in range(64, 126):
        phase = x / 7 + 2 * seconds
        draw.line((x, 40 + 12 * math.sin(phase) + 6 * math.sin(2.3 * phase), x, 61), fill=0)
    return pgm(picture.convert("L"))


LOG = itertools.cycle([
    "lcdfb: small LCDs", "on Linux boards.", "Text scrolls by", "line, as it arrives.",
    "Grüße! Привет! Γεια!", "23.5 °C ±0.2 → OK", "$ journalctl -f |", "    lcdfbctl text",
])


def log(_seconds: float) -> bytes:
    return f"{next(LOG)}\n".encode()


# Each scene, and how many seconds each of its steps lasts.
SCENES: dict[str, tuple[Callable[[float], bytes], float]] = {
    "spheres": (spheres, 0.08),
    "cube": (cube, 0.05),
    "log": (log, 0.35),
}


def main() -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    scene, step = SCENES[sys.argv[1]]
    start = time.monotonic()
    while True:
        sys.stdout.buffer.write(scene(time.monotonic() - start))
        sys.stdout.buffer.flush()
        time.sleep(step)


if __name__ == "__main__":
    main()
