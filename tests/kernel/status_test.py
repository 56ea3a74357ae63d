"""lcdfb-status under the unit that it ships with. service_test.py runs this."""

import socket
import unittest
from pathlib import Path

from rig import Panel, Wires, eventually, run, sleeps, unit_property, wake_ups

CONFIG = Path("/etc/lcdfb/lcdfb.toml")
PAGES = Path("/etc/lcdfb/status.toml")
OPTIONS = Path("/etc/default/lcdfb-status")
UNIT = "lcdfb-status"

PANELS = """
[panel.cells]
module = "hd44780-20x4"
interface = "pcf8574"
device = "/dev/i2c-1"
address = 0x27

[panel.oled]
module = "ssd1306"
interface = "spi4"
device = "/dev/spidev0.0"
pins = { dc = 24, reset = 25 }
dark_after = 1
"""

COMMANDS = """
[value]
user = { command = "id -u", every = 1, timeout = 60 }
powers = { command = "grep CapBnd /proc/self/status | cut -f2", timeout = 60 }
bus = { command = "if true </dev/i2c-1; then echo open; else echo shut; fi", timeout = 60 }

[[page]]
rows = ["user={user}", "{powers}", "bus={bus}"]
"""


class StatusPages(unittest.TestCase):
    # unittest sets a module up for each run of its own classes, and that installs the package.
    __module__ = "service_test"

    @classmethod
    def setUpClass(cls) -> None:
        cls.wires = Wires()
        CONFIG.write_text(PANELS)
        run("systemctl", "reset-failed")
        run("systemctl", "restart", "lcdfbd")

    def start(self, panel: str, pages: str = "") -> Panel:
        for file, text in (OPTIONS, f'OPTIONS="-p {panel}"\n'), (PAGES, pages):
            if text:
                file.write_text(text)
                self.addCleanup(file.unlink)
        self.addCleanup(run, "systemctl", "stop", UNIT)
        run("systemctl", "start", UNIT)
        return Panel(["lcdfbctl"], CONFIG, panel)

    def test_a_fresh_install_leaves_it_off(self) -> None:
        self.assertEqual([unit_property(UNIT, key) for key in ("UnitFileState", "ActiveState")],
                         ["disabled", "inactive"])

    def test_it_shows_the_host_name_while_confined(self) -> None:
        self.addCleanup(socket.sethostname, socket.gethostname())
        cells = self.start("cells")
        socket.sethostname("kettle")
        eventually(lambda: b"kettle" in cells.glass(self.wires), "the new host name shows")
        status = Path(f"/proc/{unit_property(UNIT, 'MainPID')}/status").read_text()
        for line in r"CapBnd:\s+0+\n", r"NoNewPrivs:\s+1", r"Seccomp:\s+2", r"Uid:\s+[1-9]":
            self.assertRegex(status, line)

    def test_its_commands_have_no_privileges(self) -> None:
        cells = self.start("cells", COMMANDS)

        def has_all_values() -> bool:
            self.glass = cells.glass(self.wires).decode()
            return "bus=" in self.glass and "..." not in self.glass

        eventually(has_all_values, "every command has answered")
        self.assertRegex(self.glass, r"^user=[1-9]\d* *\n0{16} *\nbus=shut")

    def test_it_sleeps_while_its_oled_is_dark(self) -> None:
        oled = self.start("oled", COMMANDS)
        process = unit_property(UNIT, "MainPID")

        def lights_up() -> bool:
            oled.ctl("press", "enter")
            return oled.status()["surfaces"] > 0

        eventually(lights_up, "the pages are there")
        eventually(lambda: oled.status().get("dark") == "dark_after", "the panel is dark")
        eventually(lambda: sleeps(process, 2.2), "it sleeps through two of its readings")
        before = wake_ups(process)
        oled.ctl("press", "enter")
        eventually(lambda: wake_ups(process) > before, "a key has woken it")
        self.assertEqual(unit_property(UNIT, "MainPID"), process)
