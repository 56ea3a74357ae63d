"""Draws each wiring diagram that a page in docs/modules links to, as PAGE-INTERFACE.svg."""

import argparse
import html
import itertools
import re
import textwrap
from pathlib import Path

from wiring_data import Contact, Pin, Wiring, read_wiring

PAGES = Path(__file__).resolve().parent.parent / "modules"

# From left to right: the header, the level shifters, an upright lane for each wire, the module.
WIDTH = 960
TOP = 110
FIRST_ROW_Y = TOP + 26
ODD_X, EVEN_X = 50, 86
SHIFTER_X = 180
FIRST_LANE_X, LAST_LANE_X = 315, 510
MODULE_X = 660
PITCH = 36

INK, GRAY, WARNING = "#1a1a1a", "#666666", "#fff3cd"
SUPPLY_COLOURS = {"GND": INK, "3.3 V": "#d95f00", "3.0 V": "#d95f00", "5 V": "#d00000",
                  "15 V": "#d00000"}
SIGNAL_COLOURS = ["#1565c0", "#2e7d32", "#8e24aa", "#00838f", "#795548", "#827717", "#c2185b",
                  "#283593", "#546e7a", "#00a152", "#a67c00", "#7c4dff"]
OUTSIDE_SUPPLIES = {"3.0 V": "3.0 V regulator", "15 V": "15 V converter, switched (see below)"}

# What a wire starts from: a contact of the header, or one of OUTSIDE_SUPPLIES.
Source = Contact | str


class Svg:
    """Collects shapes, and writes them out on a white background."""

    def __init__(self) -> None:
        self.shapes: list[str] = []

    def text(self, x: int, y: int, words: str, size: int = 13, colour: str = INK,
             anchor: str = "start") -> None:
        """`y` is the middle of the line."""
        self.shapes.append(f'<text x="{x}" y="{y + size // 3}" font-size="{size}" fill="{colour}" '
                           f'text-anchor="{anchor}">{html.escape(words, quote=False)}</text>')

    def box(self, x: int, y: int, width: int, height: int, fill: str) -> None:
        self.shapes.append(f'<rect x="{x}" y="{y}" width="{width}" height="{height}" '
                           f'fill="{fill}" stroke="{GRAY}"/>')

    def dot(self, x: int, y: int, radius: int, fill: str) -> None:
        self.shapes.append(f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}"/>')

    def wire(self, path: str, colour: str) -> None:
        self.shapes.append(f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="2"/>')

    def document(self, height: int) -> str:
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
            f'viewBox="0 0 {WIDTH} {height}" font-family="DejaVu Sans, Verdana, sans-serif">',
            "<!-- Made by docs/pictures/wiring.py. Do not edit. -->",
            f'<rect width="{WIDTH}" height="{height}" fill="#ffffff"/>', *self.shapes, "</svg>\n"])


def source_of(pin: Pin) -> Source | None:
    if isinstance(pin.goes_to, Contact):
        return pin.goes_to
    return next((volts for volts in OUTSIDE_SUPPLIES if volts in pin.goes_to), None)


def place_of(position: int) -> tuple[int, int]:
    return ODD_X if position % 2 else EVEN_X, FIRST_ROW_Y + (position - 1) // 2 * PITCH


def draw_contacts(svg: Svg, colours: dict[Source, str]) -> None:
    used = {each.position: colour for each, colour in colours.items() if isinstance(each, Contact)}
    for position in range(1, 41):
        x, y = place_of(position)
        fill = used.get(position, "#ffffff")
        if position == 1:
            svg.box(x - 12, y - 12, 24, 24, fill)
        else:
            svg.dot(x, y, 12, fill)
        svg.text(x, y, str(position), 12, "#ffffff" if position in used else GRAY, "middle")


def draw_module(svg: Svg, wiring: Wiring) -> list[tuple[int, Pin]]:
    """Returns the height at which each wire or part joins, with the backlight's transistor last."""
    svg.text(MODULE_X, TOP - 20, "Module", 15)
    svg.box(MODULE_X, TOP, WIDTH - 20 - MODULE_X, PITCH * len(wiring.pins), "#e8f1fa")
    # No row is level with a wire from the header, or two wires could look like one.
    rows = [(FIRST_ROW_Y - PITCH // 4 + PITCH * row, pin) for row, pin in enumerate(wiring.pins)]
    for y, pin in rows:
        svg.text(MODULE_X + 8, y, pin.number)
        # A long list of signals gets small type.
        svg.text(MODULE_X + (60 if pin.number else 8), y, pin.signal,
                 13 if len(pin.signal) < 28 else 9)

    if wiring.backlight:
        y = rows[-1][0] + 3 * PITCH // 2
        svg.box(MODULE_X, y - 16, WIDTH - 20 - MODULE_X, 32, WARNING)
        svg.text(MODULE_X + 8, y, "Transistor that switches the backlight")
        rows.append((y, Pin("", "", wiring.backlight)))
    return rows


def draw_lead(svg: Svg, contact: Contact, lane: int, colour: str, shifter: str) -> int:
    """Draws a wire from the header as far as its lane, and returns its height there."""
    x, y = place_of(contact.position)
    # An odd pin's wire passes above its neighbour.
    height = y - PITCH // 2 if x == ODD_X else y
    svg.wire(f"M{x} {y}L{x + 18} {height}H{lane}", colour)
    svg.text(EVEN_X + 30, height - 7, contact.name, 11, colour)
    if shifter:
        svg.box(SHIFTER_X, height - 7, 110, 14, WARNING)
        svg.text(SHIFTER_X + 55, height, shifter, 11, anchor="middle")
    return height


def draw_supply(svg: Svg, volts: str, lane: int, colour: str) -> int:
    """Draws an outside supply and its wire as far as its lane, and returns its height there."""
    y = FIRST_ROW_Y + PITCH * (21 + list(OUTSIDE_SUPPLIES).index(volts))
    svg.wire(f"M290 {y}H{lane}", colour)
    svg.box(20, y - 14, 270, 28, WARNING)
    svg.text(28, y, OUTSIDE_SUPPLIES[volts])
    return y


def shifter_for(contact: Contact, wiring: Wiring) -> str:
    if not wiring.needs_level_shifter or not contact.is_signal or contact == wiring.backlight:
        return ""
    return "I2C level shifter" if contact.name in ("GPIO2", "GPIO3") else "level shifter"


def draw_wires(svg: Svg, wiring: Wiring, rows: list[tuple[int, Pin]]) -> dict[Source, str]:
    """Returns the colour that the wire from each source got."""
    ends: dict[Source, list[int]] = {}
    for y, pin in rows:
        if source := source_of(pin):
            ends.setdefault(source, []).append(y)
        words = pin.goes_to
        if isinstance(words, Contact):
            words = f"{words.name}, header {words.position}"
        svg.text(MODULE_X - 6, y - 8 if source else y, words, 11 if source else 12,
                 GRAY if source or words == "open" else INK, "end")

    colours: dict[Source, str] = {}
    signal_colours = itertools.cycle(SIGNAL_COLOURS)
    for index, (source, heights) in enumerate(ends.items()):
        lane = LAST_LANE_X - index * (LAST_LANE_X - FIRST_LANE_X) // (len(ends) - 1)
        name = source.name if isinstance(source, Contact) else source
        colour = colours[source] = SUPPLY_COLOURS.get(name) or next(signal_colours)
        start = (draw_lead(svg, source, lane, colour, shifter_for(source, wiring))
                 if isinstance(source, Contact) else draw_supply(svg, source, lane, colour))
        top, *junctions, bottom = sorted([start, *heights])
        svg.wire(f"M{lane} {top}V{bottom}" + "".join(f"M{lane} {y}H{MODULE_X}" for y in heights),
                 colour)
        for y in junctions:
            svg.dot(lane, y, 4, colour)
    return colours


def draw_notes(svg: Svg, wiring: Wiring, top: int) -> int:
    """Returns where the notes end."""
    lines: list[tuple[int, str]] = []
    for heading, notes in [("lcdfbctl setup says:", wiring.setup_notes),
                           ("The module's page says:", wiring.page_warnings)]:
        lines.append((32, heading))
        lines += [(52, line) for note in notes for line in textwrap.wrap(note, 118)]
    lines += [(32, "The supply and ground wires of the yellow parts are not drawn. All grounds "
                   "must be joined."),
              (32, "This wiring is untried on a physical panel. Read the whole page and your "
                   "datasheet before you switch on.")]
    height = 20 * len(lines) + 16
    svg.box(20, top, WIDTH - 40, height, WARNING)
    for row, (x, line) in enumerate(lines):
        svg.text(x, top + 18 + 20 * row, line)
    return top + height


def diagram(wiring: Wiring) -> str:
    svg = Svg()
    svg.text(20, 26, wiring.title, 19)
    svg.text(20, 52, "Wire it with the board switched off. Wires that cross are joined only at a "
                     'dot. Leave an "open" pin unconnected.', colour=GRAY)
    svg.text(20, TOP - 36, "Raspberry Pi header, from above", 15)
    svg.text(20, TOP - 18, "Pin 1 (square) is at the SD card's end. The even pins are at the "
                           "board's edge.", 11, GRAY)
    svg.box(ODD_X - 22, TOP, EVEN_X - ODD_X + 44, 20 * PITCH + 16, "#e3e3e3")
    rows = draw_module(svg, wiring)
    colours = draw_wires(svg, wiring, rows)
    draw_contacts(svg, colours)
    supplies = sum(isinstance(source, str) for source in colours)
    bottom = max(FIRST_ROW_Y + PITCH * (20 + supplies), rows[-1][0])
    return svg.document(draw_notes(svg, wiring, bottom + PITCH) + 20)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lcdfbctl", default="lcdfbctl", help="the program to ask for the wiring")
    parser.add_argument("--check", action="store_true",
                        help="write nothing, and fail if a diagram is out of date")
    arguments = parser.parse_args()

    diagrams = {
        PAGES / f"{page.stem}-{interface}.svg":
            diagram(read_wiring(arguments.lcdfbctl, page, interface))
        for page in PAGES.glob("*.md")
        for interface in re.findall(rf"\({page.stem}-([\w-]+)\.svg\)", page.read_text("utf-8"))}
    if unused := sorted(path.name for path in PAGES.glob("*.svg") if path not in diagrams):
        raise SystemExit(f"no module's page links to {', '.join(unused)}; link or delete each")

    stale = sorted(path for path, svg in diagrams.items()
                   if not path.exists() or path.read_text("utf-8") != svg)
    if arguments.check and stale:
        raise SystemExit(f"out of date: {', '.join(path.name for path in stale)}; "
                         "run `./run pictures`, and look at the new diagrams")
    for path in stale:
        path.write_text(diagrams[path], "utf-8")


if __name__ == "__main__":
    main()
