"""Draws the test card, as it should be and with each of its faults, into docs/modules.

Each fault is real. lcdfbd sends the card as a shipped profile says, and the recorded traffic is
replayed on a simulated module that differs from that profile. The keys under each picture are then
tried on the same module, and have to give the right card.

A wrong contrast is the exception. It leaves the dots as they are, so `screenshot --look` draws it.
"""

import re
import tempfile
from pathlib import Path
from typing import NamedTuple

from PIL import Image

from montage import AMBER_CHARACTERS, BLUE_LCD, GRAY_LCD, OLED, Look, as_glass
from sheet import Tile, save_sheet
from simulated import daemon, lcdfbctl

ROOT = Path(__file__).resolve().parents[2]

Keys = dict[str, str]


class Card(NamedTuple):
    caption: str
    # The file in config/examples that the user starts from.
    example: str
    # How the user's module differs from that example.
    module: Keys = {}
    # The keys that correct the card.
    fix: Keys = {}
    # What the user has changed in the example beforehand.
    start: Keys = {}
    # Shown in place of `fix`.
    advice: str = ""


def same(**keys: str) -> tuple[Keys, Keys]:
    """The `module` and `fix` of a card whose fix is to describe the module as it is."""
    return keys, keys


LCD = "st7565-spi4"
OTHER_COLUMN_ORDER = {"reverse_columns": "false", "column_offset": "0"}
OTHER_ROW_ORDER = {"reverse_rows": "true"}
TEXT = "hd44780-6800"
FOUR_ROWS = {"module": '"hd44780-20x4"'}
SH1106 = {"module": '"sh1106"'}

# Each file, with the look of its panels and its number of columns.
SHEETS: dict[str, tuple[Look, int, list[Card]]] = {
    "card-faults.png": (GRAY_LCD, 2, [
        Card("Correct", LCD),
        Card("The wedge is at the top right", LCD, OTHER_COLUMN_ORDER, {"mirror": "true"}),
        Card("The wedge is at the bottom right", LCD, OTHER_COLUMN_ORDER | OTHER_ROW_ORDER,
             {"rotate": "180"}),
        Card("The wedge is at the bottom left", LCD, OTHER_ROW_ORDER,
             {"mirror": "true", "rotate": "180"}),
        Card("Too far right: lower the offset", LCD, *same(column_offset="0")),
        Card("Too far left: raise the offset", LCD, {}, {"column_offset": "4"},
             start={"column_offset": "0"}),
        Card("The top rows are at the bottom", LCD, *same(row_offset="8")),
        Card("The halves of a KS0108 are exchanged", "ks0108-6800", *same(cs_active_low="true")),
    ]),
    # The simulator has no negative glass, so the reversed card comes from the opposite mistake.
    "card-grays.png": (BLUE_LCD, 2, [
        Card("Correct: the darkest gray is on the left", "st7528-spi4"),
        Card("Light on dark, with the grays reversed", "st7528-spi4", {}, {"invert": "false"},
             start={"invert": "true"}, advice="invert = true (or false, if it is true now)"),
    ]),
    "card-oleds.png": (OLED, 2, [
        Card("Correct", "ssd1306-i2c"),
        Card("An SH1106 that is driven as an SSD1306", "ssd1306-i2c", SH1106, SH1106),
        Card("An SSD1309 that is driven as an SH1106", "sh1106-i2c", *same(module='"ssd1309"')),
        Card("The card appears twice, squeezed", "ssd1306-i2c", *same(sequential_commons="true")),
    ]),
    "card-rows.png": (AMBER_CHARACTERS, 2, [
        Card("Correct", TEXT, FOUR_ROWS, start=FOUR_ROWS),
        Card("A 20x4 that is driven as a 16x4", TEXT, FOUR_ROWS, FOUR_ROWS,
             start={"module": '"hd44780-16x4"'}),
        Card("An HD44780 that is driven as a KS0073", "ks0073-6800", FOUR_ROWS, FOUR_ROWS),
        Card("The right half of a 16x1 is blank", TEXT,
             {"module": '"hd44780-16x1"', "split_row": "false"}, {"split_row": "false"},
             start={"module": '"hd44780-16x1"'}),
    ]),
    "card-roms.png": (AMBER_CHARACTERS, 3, [
        Card("π: the Japanese ROM A00", TEXT, *same(charset='"hd44780_a00"')),
        Card("÷: the European ROM A02", TEXT, *same(charset='"hd44780_a02"')),
        Card("◀: the ST7066's ROM 0B", TEXT, *same(charset='"st7066_0b"')),
    ]),
}


def as_toml(keys: Keys) -> str:
    return "".join(f"{key} = {value}\n" for key, value in keys.items())


def configuration(example: str, keys: Keys) -> str:
    lines = (ROOT / f"config/examples/{example}.toml").read_text().splitlines(keepends=True)
    return "".join(line for line in lines if line.split(" ")[0] not in keys) + as_toml(keys)


def glass(card: Card, keys: Keys) -> Image.Image:
    """What the card's module shows when the configuration has these keys."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        trace, module, picture = folder / "trace", folder / "module.toml", folder / "glass.png"
        config = configuration(card.example, keys | {"on_exit": '"keep"'})
        with daemon(folder, config, "--trace", trace):
            lcdfbctl("pattern")

        # `replay` takes the module from --config only if the trace does not declare its own.
        trace.write_text(re.sub(r"(?m)^# (module|panel) .*\n", "", trace.read_text()))
        module.write_text(configuration(card.example, card.module))
        lcdfbctl("replay", "--config", module, "--output", picture, trace)
        return Image.open(picture).convert("L")


def tile(card: Card, look: Look) -> Tile:
    if glass(card, card.start | card.fix) != glass(card, card.module):
        raise SystemExit(f'"{card.caption}" is not corrected by:\n{as_toml(card.fix)}')
    return Tile(as_glass(glass(card, card.start), look), card.caption,
                card.advice or as_toml(card.fix))


def at_contrast(caption: str, contrast: int | None = None) -> Tile:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        keys = {} if contrast is None else {"contrast": str(contrast)}
        with daemon(folder, configuration("st7528-spi4", keys)):
            lcdfbctl("pattern")
            lcdfbctl("screenshot", "--look", folder / "look.png")
        return Tile(Image.open(folder / "look.png").convert("L").reduce(2), caption,
                    "lcdfbctl tune" if keys else "")


def main() -> None:
    save_sheet(ROOT / "docs/modules/card-contrast.png",
               [at_contrast("Nearly blank: too little contrast", 0), at_contrast("Correct"),
                at_contrast("Dark: too much contrast", 100)], 3)
    for name, (look, columns, cards) in SHEETS.items():
        save_sheet(ROOT / "docs/modules" / name, [tile(card, look) for card in cards], columns)


if __name__ == "__main__":
    main()
