"""What the scenarios need inside the test machine: its knobs, its log, and pictures to draw.

tests/pi uses the pictures, the traces and the replay too, from outside its machine.
"""

import json
import random
import re
import subprocess
import time
import tomllib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

KNOBS = Path("/sys/kernel/debug/lcdfb_rig")
FIRST_EXPANDER_LINE = 100
SPI_SELECTS = {"0": "8", "1": "7"}


def run(*command: str | Path, status: int | None = 0) -> str:
    """Both of a command's outputs. It must exit with `status`, unless that is None."""
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                            stdin=subprocess.DEVNULL, timeout=300)
    assert status in (None, result.returncode), \
        f"{command} exited with {result.returncode}: {result.stdout}"
    return result.stdout


def as_user(name: str) -> list[str]:
    return ["setpriv", f"--reuid={name}", "--regid=users", "--init-groups"]


def unit_property(unit: str, key: str) -> str:
    return run("systemctl", "show", "--value", "-p", key, unit).strip()


def eventually(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting until {what}"
        time.sleep(0.05)


@contextmanager
def fault(knob: str) -> Iterator[None]:
    (KNOBS / knob).write_text("1")
    try:
        yield
    finally:
        (KNOBS / knob).write_text("0")


@contextmanager
def board_model(name: str) -> Iterator[None]:
    """The machine has no device tree, so its name goes on a file system over /sys/firmware."""
    run("mount", "-t", "tmpfs", "tmpfs", "/sys/firmware")
    try:
        folder = Path("/sys/firmware/devicetree/base")
        folder.mkdir(parents=True)
        (folder / "model").write_text(name + "\0")
        yield
    finally:
        run("umount", "/sys/firmware")


def wake_ups(process: str | int) -> int:
    return sum(int(count) for status in Path(f"/proc/{process}/task").glob("*/status")
               for count in re.findall(r"ctxt_switches:\s+(\d+)", status.read_text()))


def sleeps(process: str | int, seconds: float) -> bool:
    before = wake_ups(process)
    time.sleep(seconds)
    return wake_ups(process) == before


def sysfs_number(path: str) -> int:
    return int(Path("/sys/class", path).read_text())


def noise_text(columns: int, rows: int, seed: int) -> list[str]:
    noise = random.Random(seed)
    return ["".join(noise.choices("abcXYZ0189", k=columns)) for _ in range(rows)]


def noise_picture(width: int, height: int, levels: int, seed: int) -> bytes:
    """A PGM file with only the panel's own grays, which therefore arrive unchanged."""
    steps = levels - 1
    grays = bytes((255 * (byte % levels) + steps // 2) // steps for byte in range(256))
    header = f"P5\n{width} {height}\n255\n".encode()
    return header + random.Random(seed).randbytes(width * height).translate(grays)


def replay(ctl: list[str], config: str, name: str, wires: "Wires", output: Path) -> bytes:
    """The simulator's glass after what was on the wires, which must break no rule."""
    settings = tomllib.loads(config)["panel"][name]
    trace, numbered = output.with_suffix(".trace"), output.with_suffix(".toml")
    trace.write_text(wires.trace(settings.get("device", ""), settings.get("address", 0)))
    numbered.write_text(re.sub(r'"expander:(\d+)"',
                               lambda pin: str(FIRST_EXPANDER_LINE + int(pin[1])), config))
    said = run(*ctl, "-p", name, "replay", "--config", numbered, "-o", output, trace)
    assert "violation at" not in said, said
    return output.read_bytes()


class Wires:
    """What the test module has logged since this was made."""

    def __init__(self) -> None:
        (KNOBS / "log").read_bytes()
        self._events: list[str] = []

    def events(self) -> list[str]:
        self._events += (KNOBS / "log").read_text().splitlines()
        assert int((KNOBS / "dropped").read_text()) == 0, "the module's log overflowed"
        return self._events

    def untimed(self) -> list[str]:
        return [event.partition(" ")[2] for event in self.events()]

    def trace(self, device: str, address: int) -> str:
        """What a panel on that device would have seen, as a trace."""
        lines = ["# lcdfb trace 1"]
        release, clocking = None, ""
        for event in self.events():
            at, kind, *words = event.split()
            if kind == "gpio" and words == [release]:
                lines.append(f"{at} spi {clocking} - 0 release end")
                release = None
            elif kind == "gpio":
                lines.append(event)
            elif kind == "spi" and device == f"/dev/spidev0.{words[0]}":
                release, clocking = f"{SPI_SELECTS[words[0]]}=1", " ".join(words[1:3])
                lines.append(f"{at} spi {clocking} {words[3]} 0 hold more")
            elif kind == "i2c" and (device, address) == (f"/dev/i2c-{words[0]}", int(words[1], 16)):
                _, target, ending, hz, *data = words
                lines.append(f"{at} i2c {target} {hz} {''.join(data) or '-'} {ending}")
        return "\n".join(lines) + "\n"


class Panel:
    """One panel of a running daemon, reached through the command `ctl`."""

    def __init__(self, ctl: list[str], config: Path, name: str) -> None:
        self._ctl, self._config, self.name = ctl, config, name
        self._facts = json.loads(self.ctl("list", "--json"))["panels"][0]
        self._suffix = "txt" if self._facts.get("columns") else "pgm"

    def ctl(self, *arguments: str | Path, status: int | None = 0) -> str:
        return run(*self._ctl, "-p", self.name, *arguments, status=status)

    def status(self) -> dict:
        return json.loads(self.ctl("status", "--json"))["panels"][0]

    def state(self) -> str:
        return self.status()["state"]

    def draw(self, seed: int, status: int = 0) -> bytes:
        """Fills the panel with noise, and returns what glass() should."""
        if self._suffix == "txt":
            rows = noise_text(self._facts["columns"], self._facts["rows"], seed)
            self.ctl("text", *rows, status=status)
            return "".join(row + "\n" for row in rows).encode()

        picture = noise_picture(self._facts["width"], self._facts["height"], self._facts["levels"],
                                seed)
        Path("/tmp/noise.pgm").write_bytes(picture)
        self.ctl("show", "/tmp/noise.pgm", status=status)
        return picture

    def glass(self, wires: Wires) -> bytes:
        return replay(self._ctl[-1:], self._config.read_text(), self.name, wires,
                      Path(f"/tmp/glass.{self._suffix}"))
