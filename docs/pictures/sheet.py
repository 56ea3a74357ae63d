"""Lays out pictures of panels in a grid, each with a caption, and saves them as one small PNG."""

from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont

from montage import BACKGROUND, CAPTION

GAP = 20
LINE = 22


class Tile(NamedTuple):
    picture: Image.Image
    caption: str
    # Lines of configuration, which go under the caption.
    keys: str = ""

    @property
    def height(self) -> int:
        return int(self.picture.height) + LINE * (1 + len(self.keys.splitlines()))


def save_sheet(path: Path, tiles: list[Tile], columns: int) -> None:
    plain = ImageFont.truetype("DejaVuSans.ttf", 16)
    fixed = ImageFont.truetype("DejaVuSansMono.ttf", 15)
    rows = [tiles[start:start + columns] for start in range(0, len(tiles), columns)]
    pitch = max(tile.picture.width for tile in tiles) + GAP
    heights = [max(tile.height for tile in row) + GAP for row in rows]

    sheet = Image.new("RGB", (GAP + pitch * columns, GAP + sum(heights)), BACKGROUND)
    draw = ImageDraw.Draw(sheet)
    for index, row in enumerate(rows):
        for column, tile in enumerate(row):
            x, y = GAP + pitch * column, GAP + sum(heights[:index])
            sheet.paste(tile.picture, (x, y))
            y += tile.picture.height + 6
            draw.text((x, y), tile.caption, CAPTION, plain)
            draw.text((x, y + LINE), tile.keys, "#ffd479", fixed, spacing=7)
    sheet.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        path, optimize=True)
