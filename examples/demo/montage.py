"""Joins the demo's screenshots in FOLDER into panels.png, enlarged and tinted like real glass."""

import sys
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont, ImageOps

DOT = 3
BEZEL = 10
BACKGROUND = "#22262b"
CAPTION = "#c8cdd2"


class Look(NamedTuple):
    """The colours of a kind of glass. `paper` is the gray of its dots at rest."""

    dark: str
    clear: str
    paper: int = 255
    has_cells: bool = False


WHITE_LCD = Look("#10161a", "#e2ebe6")
BLUE_LCD = Look("#0e1a2b", "#cfe0ea")
GRAY_LCD = Look("#15191b", "#d5dcd3")
GREEN_LCD = Look("#1b2a0c", "#b4cf4a")
OLED = Look("#03050a", "#8fdcff", paper=0)
AMBER_CHARACTERS = Look("#2a1804", "#f0b440", has_cells=True)


class Glass(NamedTuple):
    name: str
    caption: str
    corner: tuple[int, int]
    look: Look


PANELS = [
    Glass("st7529", "ST7529, SPI", (20, 20), WHITE_LCD),
    Glass("ssd1306", "SSD1306 OLED, I2C: lcdfb-status", (68, 560), OLED),
    Glass("st7528", "ST7528, I2C: lcdfb-status", (540, 20), BLUE_LCD),
    Glass("ks0073", "KS0073, I2C backpack: lcdfb-status", (550, 467), AMBER_CHARACTERS),
    Glass("ks0073-turned", "Another page on the KS0073", (550, 641), AMBER_CHARACTERS),
    Glass("st7565r", "ST7565R, SPI", (964, 20), GRAY_LCD),
    Glass("st7920", "ST7920, 8-bit parallel", (964, 290), GREEN_LCD),
    Glass("ssd1306-turned", "Another page on the SSD1306", (964, 560), OLED),
]


def spread_cells(dots: Image.Image) -> Image.Image:
    """Puts the gaps of real character glass between the 5x8 cells."""
    columns, rows = dots.width // 5, dots.height // 8
    spread = Image.new("L", (6 * columns + 1, 9 * rows + 1), 255)
    for row in range(rows):
        for column in range(columns):
            cell = dots.crop((5 * column, 8 * row, 5 * column + 5, 8 * row + 8))
            spread.paste(cell.point(lambda gray: min(gray, 232)), (6 * column + 1, 9 * row + 1))
    return spread


def as_glass(dots: Image.Image, look: Look) -> Image.Image:
    """Enlarges and tints a screenshot. The manual's pictures are drawn with this too."""
    if look.has_cells:
        dots = spread_cells(dots)
    large = Image.new("L", (dots.width * DOT, dots.height * DOT))
    seams = dots.point(lambda gray: gray + (look.paper - gray) // 6)
    large.paste(seams.resize(large.size, Image.Resampling.NEAREST))
    draw = ImageDraw.Draw(large)
    for index, gray in enumerate(dots.tobytes()):
        x, y = index % dots.width * DOT, index // dots.width * DOT
        draw.rectangle((x, y, x + DOT - 2, y + DOT - 2), fill=gray)
    return ImageOps.colorize(ImageOps.expand(large, BEZEL, look.paper), look.dark, look.clear)


def main() -> None:
    folder = Path(sys.argv[1])
    font = ImageFont.truetype("DejaVuSans.ttf", 16)
    montage = Image.new("RGB", (1388, 812), BACKGROUND)
    for glass in PANELS:
        picture = as_glass(Image.open(folder / f"{glass.name}.png"), glass.look)
        x, y = glass.corner
        montage.paste(picture, (x, y))
        ImageDraw.Draw(montage).text((x, y + picture.height + 6), glass.caption, CAPTION, font)
    montage.save(folder / "panels.png", optimize=True)


if __name__ == "__main__":
    main()
