"""Finds out how a module is wired, from `lcdfbctl setup` and from the module's page.

`setup` gives the wires to the header and their warnings. The page's table adds what `setup` leaves
to the page: the module's pin numbers, the pins that select the interface, and the other parts.
Whatever the page says in bold is a warning, and goes into the diagram too.
"""

import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple


class Contact(NamedTuple):
    """A pin of the Raspberry Pi's header."""

    position: int
    name: str

    @property
    def is_signal(self) -> bool:
        return self.name.startswith("GPIO")


class Pin(NamedTuple):
    """One of the module's pins, or several that are wired alike."""

    number: str
    signal: str
    # A contact of the header, or else the page's words, such as "capacitors".
    goes_to: Contact | str


class Wiring(NamedTuple):
    title: str
    pins: list[Pin]
    backlight: Contact | None
    setup_notes: list[str]
    page_warnings: list[str]

    @property
    def needs_level_shifter(self) -> bool:
        return (any(isinstance(pin.goes_to, Contact) and pin.goes_to.name == "5 V"
                    for pin in self.pins)
                or any("level shifter" in note for note in self.setup_notes))


def run_setup(lcdfbctl: str, module: str, interface: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        return subprocess.check_output(
            [lcdfbctl, "setup", "--module", module, "--interface", interface,
             "--config", f"{folder}/lcdfb.toml"], stdin=subprocess.DEVNULL, encoding="utf-8")


def parse_cell(cell: str) -> Contact | str:
    if contact := re.search(r"(GPIO\d+|GND|[\d.]+ V) \((\d+)\)$", cell):
        return Contact(int(contact[2]), contact[1])
    return cell


def documented_pins(page: str, example: str) -> list[Pin]:
    """Reads the column of the page's table that links to the configuration `example`."""
    for table in re.findall(r"(?:^\|.*\n)+", page, re.MULTILINE):
        head, _, *rows = ([cell.strip() for cell in line.strip("|").split("|")]
                          for line in table.splitlines())
        for column, heading in enumerate(head):
            if f"/{example}.toml)" in heading:
                return [Pin(row[0] if head[0] == "Pin" else "", row[head.index("Signal")],
                            parse_cell(row[column])) for row in rows]
    raise SystemExit(f"{example}: the module's page has no table that links to {example}.toml")


def bold_sentences(page: str) -> list[str]:
    sentences = re.findall(r"\*\*(.+?)\*\*", page, re.DOTALL)
    return [re.sub(r"[`\[]|\]\(.*?\)", "", " ".join(each.split())) for each in sentences]


def read_wiring(lcdfbctl: str, page: Path, interface: str) -> Wiring:
    """Ends the program if `setup` and the page do not use the same contacts of the header."""
    heading, table, notes, *_ = run_setup(lcdfbctl, page.stem, interface).strip().split("\n\n")
    wires = [(label, Contact(int(position), name))
             for label, position, name in re.findall(r"  (.+?) +pin (\d+) +(.+)", table)]
    backlight = next((contact for label, contact in wires if label.startswith("Backlight")), None)

    example = f"{page.stem}-{interface}"
    text = page.read_text(encoding="utf-8")
    pins = documented_pins(text, example)
    in_setup = {contact for _, contact in wires if contact != backlight}
    on_page = {pin.goes_to for pin in pins if isinstance(pin.goes_to, Contact)}
    if in_setup != on_page:
        raise SystemExit(f"{example}: `lcdfbctl setup` and {page.name} disagree about "
                         + ", ".join(contact.name for contact in sorted(in_setup ^ on_page)))

    # The last note is the path of the installed page.
    return Wiring(f"{heading.splitlines()[0]}, interface {interface}", pins, backlight,
                  notes.splitlines()[:-1], bold_sentences(text))
