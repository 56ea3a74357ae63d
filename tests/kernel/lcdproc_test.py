"""lcdfb-lcdproc's units, with keys from the kernel's evdev. service_test.py runs this."""

import fcntl
import os
import socket
import struct
import unittest
from pathlib import Path

from rig import Panel, Wires, eventually, run, sysfs_number, unit_property

CONFIG = Path("/etc/lcdfb/lcdfb.toml")
OPTIONS = Path("/etc/default/lcdfb-lcdproc")
LCDD_CONF = Path("/etc/LCDd.conf")
UNITS = ["lcdfb-lcdproc.socket", "lcdfb-lcdproc.service"]

PANEL = """
[panel.dots]
module = "st7565r"
interface = "spi4"
device = "/dev/spidev0.0"
pins = { dc = 24, reset = 25 }
backlight = { led = "rig" }
repair = 0
idle_off = 3
"""

# From <linux/input-event-codes.h> and <linux/uinput.h>.
EV_SYN, EV_KEY, EV_REL = 0, 1, 2
KEY_ESC, KEY_ENTER, KEY_F1, REL_X = 1, 28, 59, 0
UI_DEV_CREATE, UI_DEV_SETUP, UI_SET_EVBIT = 0x5501, 0x405C5503, 0x40045564
UI_GET_SYSNAME = 0x8040552C


class Device:
    """What the gpio-key or rotary-encoder overlay would make, under a link of this name."""

    def __init__(self, name: str, kind: int, codes: list[int]) -> None:
        self._kind, self.link = kind, Path("/dev/input", name)
        self._file = os.open("/dev/uinput", os.O_WRONLY)
        fcntl.ioctl(self._file, UI_SET_EVBIT, kind)
        for code in codes:
            fcntl.ioctl(self._file, UI_SET_EVBIT + kind, code)
        fcntl.ioctl(self._file, UI_DEV_SETUP, struct.pack("8x80sI", name.encode(), 0))
        fcntl.ioctl(self._file, UI_DEV_CREATE)
        folder = fcntl.ioctl(self._file, UI_GET_SYSNAME, bytes(64)).rstrip(b"\0").decode()
        self.link.symlink_to(next(Path("/sys/class/input", folder).glob("event*")).name)

    def send(self, code: int, *values: int) -> None:
        for value in values:
            os.write(self._file, struct.pack("llHHi", 0, 0, self._kind, code, value)
                     + struct.pack("llHHi", 0, 0, EV_SYN, 0, 0))

    def unplug(self) -> None:
        self.link.unlink()
        os.close(self._file)


def server(key: str) -> str:
    return unit_property("lcdfb-lcdproc", key)


def times_taken(device: Device) -> int:
    return run("journalctl", "-u", "lcdfb-lcdproc").count(f"taking keys from {device.link}")


class LcdprocServer(unittest.TestCase):
    # unittest sets a module up for each run of its own classes, and that installs the package.
    __module__ = "service_test"

    def expect(self, wanted: str) -> None:
        """Passes over other lines, but for errors."""
        while (line := self.lines.readline().rstrip("\n")) != wanted:
            self.assertRegex(line, "^(?!huh).", run("journalctl", "-u", "lcdfb-lcdproc"))

    def test_once_enabled_it_serves_confined_and_takes_keys(self) -> None:
        self.assertEqual(run("systemctl", "is-enabled", *UNITS, status=1), "disabled\ndisabled\n")
        self.assertEqual(run("systemctl", "is-active", *UNITS, status=3), "inactive\ninactive\n")

        wires = Wires()
        CONFIG.write_text(PANEL)
        run("systemctl", "reset-failed")
        run("systemctl", "restart", "lcdfbd")
        buttons = Device("buttons", EV_KEY, [KEY_ESC, KEY_ENTER, KEY_F1])
        self.addCleanup(buttons.unplug)
        OPTIONS.write_text(f'OPTIONS="--charset KOI8-R --input {buttons.link}\n'
                           '  --input /dev/input/knob"\n')
        LCDD_CONF.write_text("[server]\nHeartbeat=off\nServerScreen=blank\n"
                             "[menu]\nMenuKey=Escape\nEnterKey=Enter\n")
        self.addCleanup(run, "rm", OPTIONS, LCDD_CONF)
        self.addCleanup(run, "systemctl", "disable", "--now", *UNITS)
        run("systemctl", "enable", "--now", "lcdfb-lcdproc.socket")

        client = self.enterContext(socket.create_connection(("127.0.0.1", 13666), timeout=90))
        self.lines = self.enterContext(client.makefile())
        client.sendall("hello\nclient_set -name test\nclient_add_key F1\n"
                       "menu_add_item {} volume slider Volume\nscreen_add s\n"
                       "widget_add s t title\nwidget_set s t Привет\n".encode())
        self.expect("listen s")
        dots = Panel(["lcdfbctl"], CONFIG, "dots")
        eventually(lambda: set(dots.glass(wires)[-128 * 64:]) == {0, 255}, "the title shows")

        run("systemd-analyze", "security", "--threshold=15", "lcdfb-lcdproc")
        process = server("MainPID")
        status = Path(f"/proc/{process}/status").read_text()
        self.assertRegex(status, r"CapBnd:\s+0+\n")
        self.assertNotRegex(status, r"Uid:\s+0\s")

        # The encoder comes late, and a key wakes the panel although the picture stays as it is.
        knob = Device("knob", EV_REL, [REL_X])
        self.addCleanup(knob.unplug)
        eventually(lambda: times_taken(buttons) and times_taken(knob), "both devices are open")
        eventually(lambda: sysfs_number("leds/rig/brightness") == 0, "the panel is idle")
        buttons.send(KEY_F1, 1, 0)
        eventually(lambda: sysfs_number("leds/rig/brightness") > 0, "the panel wakes")
        self.expect("key F1")

        buttons.send(KEY_ESC, 1, 2, 0)
        self.expect("ignore s")
        client.sendall(b"menu_goto {}\n")
        self.expect("menuevent enter _client_menu_")
        buttons.send(KEY_ENTER, 1, 0)
        self.expect("menuevent enter volume")
        knob.send(REL_X, 1, -1)
        self.expect("menuevent plus volume 26")
        self.expect("menuevent minus volume 25")

        shown = Path("/tmp/shown.pgm")
        dots.ctl("screenshot", shown)
        run("systemctl", "stop", "lcdfbd")
        run("systemctl", "start", "lcdfbd")
        eventually(lambda: dots.glass(wires) == shown.read_bytes(), "the slider is back")
        self.assertEqual(server("MainPID"), process)
