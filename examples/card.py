#!/usr/bin/python3
"""Draws a card with Pillow and writes it to a panel's framebuffer file.

    ./card.py [PANEL]
"""

import json
import socket
import subprocess
import sys
from typing import Any

from PIL import Image, ImageDraw


def find_panel(name: list[str]) -> dict[str, Any]:
    command = ["lcdfbctl", *(["-p", *name] if name else []), "list", "--json"]
    listing = subprocess.run(command, stdout=subprocess.PIPE)
    if listing.returncode != 0:
        sys.exit(listing.returncode)
    panels: list[dict[str, Any]] = json.loads(listing.stdout)["panels"]
    if len(panels) != 1:
        sys.exit("card.py: name one panel; `lcdfbctl list` shows them")
    if panels[0]["fb_format"] != "gray8":
        sys.exit('card.py: this example needs a panel with fb_format = "gray8"')
    return panels[0]


def draw_card(width: int, height: int) -> Image.Image:
    card = Image.new("L", (width, height), "white")
    pen = ImageDraw.Draw(card)
    pen.rounded_rectangle((0, 0, width - 1, height - 1), radius=6, outline="black")
    pen.text((6, 4), f"Hello from\n{socket.gethostname()}", fill="black")
    ramp = Image.linear_gradient("L").rotate(90).resize((width - 12, height // 4))
    card.paste(ramp, (6, height - ramp.height - 6))
    return card


def main() -> None:
    panel = find_panel(sys.argv[1:2])
    with open(panel["framebuffer"], "r+b") as framebuffer:
        framebuffer.write(draw_card(panel["width"], panel["height"]).tobytes())


if __name__ == "__main__":
    main()
