"""Draws docs/status.png: the default pages of lcdfb-status on three panels, with made-up values."""

import contextlib
import math
import tempfile
import time
from pathlib import Path

from PIL import Image

from montage import AMBER_CHARACTERS, BLUE_LCD, OLED, as_glass
from sheet import Tile, save_sheet
from simulated import daemon, lcdfbctl, running

ROOT = Path(__file__).resolve().parents[2]

# Panels of the demo, each with the numbers of the pages to show.
PANELS = [
    ("ssd1306", "128x64 OLED", OLED, [1, 3, 6]),
    ("ks0073", "20x4 characters", AMBER_CHARACTERS, [1, 4, 7]),
    ("st7528", "128x128 with grays", BLUE_LCD, [1, 2, 3]),
]
READING_SECONDS = 0.1


def readings(seconds: float) -> dict[str, str]:
    wave = 0.5 + 0.3 * math.sin(1.3 * seconds) + 0.15 * math.sin(3.1 * seconds)
    return {
        "hostname": "raspberrypi", "ip": "192.168.1.23", "time": "14:05", "date": "Sat 6 Mar",
        "uptime": "3d 4h", "load": "0.42", "cpu": f"{70 * wave:.0f}%",
        "temperature": f"{52 + 9 * math.sin(seconds / 2):.0f}°C",
        "memory": "41%", "memory_used": "1.6G", "memory_total": "3.9G",
        "disk": "33%", "disk_used": "9.6G", "disk_total": "29G",
        "download": f"{900 * wave ** 2:.0f}KB/s", "upload": f"{90 * (1 - wave):.0f}KB/s",
    }


class MadeUpBoard:
    """Keeps each reading in a file, which lcdfb-status shows in place of the built-in value."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.start = time.monotonic()
        self.settings = folder / "status.toml"
        self.settings.write_text("seconds = 0\n" + "".join(
            f'[value.{name}]\nfile = "{folder / name}"\nevery = {READING_SECONDS}\n'
            for name in readings(0)))
        self.run_for(READING_SECONDS)

    def run_for(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            for name, text in readings(time.monotonic() - self.start).items():
                (self.folder / "next").write_text(text + "\n", "utf-8")
                (self.folder / "next").replace(self.folder / name)
            time.sleep(READING_SECONDS / 2)


def main() -> None:
    tiles = []
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        # Under root, lcdfb-status reads the files as the user nobody.
        folder.chmod(0o755)
        board = MadeUpBoard(folder)
        stack.enter_context(daemon(folder, (ROOT / "examples/demo/demo.toml").read_text()))
        for panel, *_ in PANELS:
            stack.enter_context(running("lcdfb-status", "-p", panel, "--config", board.settings))
        # A graph is full after 128 readings.
        board.run_for(200 * READING_SECONDS)

        for panel, caption, look, pages in PANELS:
            for page in range(1, pages[-1] + 1):
                if page in pages:
                    board.run_for(1)
                    lcdfbctl("-p", panel, "screenshot", folder / "glass.png")
                    tiles.append(Tile(as_glass(Image.open(folder / "glass.png"), look),
                                      f"{caption}, page {page}"))
                lcdfbctl("-p", panel, "press", "down")
    save_sheet(ROOT / "docs/status.png", tiles, 3)


if __name__ == "__main__":
    main()
