"""The package, installed under systemd as PID 1, with the hardening that it ships."""

import glob
import json
import os
import pty
import subprocess
import unittest
from pathlib import Path

from darkness_test import DarkHours  # noqa: F401
from lcdproc_test import LcdprocServer  # noqa: F401 (runs here, before Upgrading purges)
from rig import Panel, Wires, as_user, eventually, fault, run, sysfs_number, unit_property
from status_test import StatusPages  # noqa: F401

CONFIG = Path("/etc/lcdfb/lcdfb.toml")
PACKAGE = glob.glob("lcdfb_*.deb")[0]
MINIMAL_PACKAGE = glob.glob("lcdfb-minimal_*.deb")[0]

PANELS = """
[panel.dots]
module = "st7565r"
interface = "spi4"
device = "/dev/spidev0.0"
pins = { dc = 24, reset = 25 }
backlight = { pwm = "rig", channel = 1 }
repair = 0

[panel.cells]
module = "ks0073"
interface = "pcf8574"
device = "/dev/i2c-1"
address = 0x27
backlight = { led = "rig" }
"""

ANOTHER_PANEL = """
[panel.more]
module = "hd44780-16x2"
interface = "pcf8574"
device = "/dev/i2c-2"
address = 0x27
backlight = { device = "rig" }
"""


def unit(key: str) -> str:
    return unit_property("lcdfbd", key)


def panel(name: str) -> Panel:
    """As a member of group lcdfb sees it."""
    ctl = [*as_user("member"), "lcdfbctl"]
    eventually(lambda: name in run(*ctl, "list", status=None), f"{name} exists")
    found = Panel(ctl, CONFIG, name)
    eventually(lambda: found.state() != "starting", f"{name} has started")
    return found


def setup_on_a_terminal(*answers: str) -> str:
    """What `lcdfbctl setup` writes, with those lines typed."""
    keyboard, terminal = pty.openpty()
    os.write(keyboard, "".join(answer + "\n" for answer in answers).encode() + b"\x04")
    result = subprocess.run(["lcdfbctl", "setup"], stdin=terminal, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, text=True, timeout=300)
    os.close(keyboard)
    os.close(terminal)
    assert result.returncode == 0, result.stdout
    return result.stdout


def setUpModule() -> None:
    run("dpkg", "--no-triggers", "--install", PACKAGE)
    run("useradd", "--no-user-group", "--no-log-init", "--groups", "lcdfb", "member")
    run("useradd", "--no-user-group", "--no-log-init", "outsider")


def tearDownModule() -> None:
    Path("/run/rig/journal").write_text(run("journalctl", "-u", "lcdfbd"))


class AfterInstalling(unittest.TestCase):
    def test_it_runs_without_a_panel_and_says_so(self) -> None:
        self.assertEqual([unit(key) for key in ("UnitFileState", "ActiveState", "NRestarts")],
                         ["enabled", "active", "0"])
        self.assertRegex(unit("StatusText"), "(?i)no panel")

    def test_it_waits_for_its_user_and_its_drivers_but_not_for_the_rest_of_the_boot(self) -> None:
        earlier: set[str] = set()
        newly = {"lcdfbd.service"}
        while newly:
            earlier |= newly
            newly = set(run("systemctl", "show", "--value", "-p", "After", "--", *newly).split())
            newly -= earlier
        self.assertLess({"systemd-sysusers.service", "modprobe@spidev.service"}, earlier)
        self.assertEqual(earlier & {"local-fs.target", "sysinit.target", "basic.target"}, set())

    def test_it_is_confined(self) -> None:
        run("systemd-analyze", "security", "--threshold=15", "lcdfbd")
        process = Path(f"/proc/{unit('MainPID')}/status").read_text()
        self.assertRegex(process, r"CapBnd:\s+0+\n")
        self.assertNotRegex(process, r"Uid:\s+0\s")


class AsANewUser(unittest.TestCase):
    def test_after_installing_setup_and_show_are_all_it_takes_to_a_picture(self) -> None:
        shipped, wires = CONFIG.read_text(), Wires()
        self.assertIn("no problem found", setup_on_a_terminal("st7565-128x64", "spi4", "", ""))
        lcd = Panel(["lcdfbctl"], CONFIG, "st7565")
        card = lcd.glass(wires)[-128 * 64:]
        self.assertEqual(set(card[:128] + card[::128]), {0}, "the test card's border")

        run("lcdfbctl", "show", "panels.png")
        run("lcdfbctl", "screenshot", "/tmp/sent.pgm")
        self.assertEqual(lcd.glass(wires), Path("/tmp/sent.pgm").read_bytes())
        self.assertNotEqual(lcd.glass(wires)[-128 * 64:], card)
        self.assertTrue(CONFIG.read_text().startswith(shipped))

        run("python3", "-c", "import lcdfb; lcdfb.open().clear()")
        self.assertEqual(set(lcd.glass(wires)[-128 * 64:]), {255})

    def test_more_panels_get_wires_of_their_own_and_the_right_chip(self) -> None:
        wires = Wires()
        run("lcdfbctl", "setup", "--module", "hd44780", "--interface", "pcf8574")
        self.assertRegex(panel("hd44780").glass(wires), b"^1")

        setup_on_a_terminal("ssd1306", "spi4", "", "sh1106", "card")
        self.assertRegex(run("lcdfbctl", "list"), r"(?m)^ssd1306 +sh1106 ")
        self.assertEqual(panel("ssd1306").state(), "running")


class Configured(unittest.TestCase):
    def setUp(self) -> None:
        run("systemctl", "stop", "lcdfbd")
        run("systemctl", "reset-failed", "lcdfbd")
        CONFIG.write_text(PANELS)
        self.wires = Wires()
        # No one starts the service: the first client's connection does.
        self.dots = panel("dots")

    def test_a_member_draws_and_dims_and_stopping_switches_the_panel_off(self) -> None:
        cells = panel("cells")
        for each in self.dots, cells:
            self.assertEqual(each.draw(seed=1), each.glass(self.wires))
            each.ctl("backlight", "100")
        lights = ["pwm/pwmchip0/pwm1/duty_cycle", "leds/rig/brightness"]
        self.assertEqual([sysfs_number(light) for light in lights], [1_000_000, 255])

        run(*as_user("member"), "sh", "-c", "echo hello >/run/lcdfb/cells.fb")
        eventually(lambda: b"hello" in cells.glass(self.wires), "the file is on the glass")

        run("systemctl", "stop", "lcdfbd")
        self.assertEqual(unit("Result"), "success")
        self.assertEqual(set(self.dots.glass(self.wires)[-128 * 64:]), {255})
        self.assertEqual([sysfs_number(light) for light in lights], [0, 0])

    def test_a_stream_takes_no_room_even_in_a_file_that_was_deleted(self) -> None:
        path = Path("/run/lcdfb/dots.fb")
        with path.open("wb", buffering=0) as stream:
            for _ in "named", "deleted":
                stream.write(bytes(range(256)) * 8192)
                eventually(lambda: os.fstat(stream.fileno()).st_blocks < 1024, "it is freed")
                path.unlink()
                eventually(path.exists, "the file is back")

    def test_an_outsider_is_refused_and_a_member_cannot_reach_the_bus(self) -> None:
        self.assertIn("group", run(*as_user("outsider"), "lcdfbctl", "list", status=1))
        for user, path in [("outsider", "/run/lcdfb/dots.fb"), ("member", "/dev/spidev0.0")]:
            self.assertIn("Permission denied", run(*as_user(user), "cat", path, status=1))
        advice = run(*as_user("member"), "lcdfbctl", "doctor", status=1)
        self.assertIn("usermod -aG spi member", advice)

    def test_a_reload_leaves_unchanged_panels_alone_and_a_broken_one_fails(self) -> None:
        self.dots.draw(seed=2)
        process, since = unit("MainPID"), Wires()
        CONFIG.write_text(PANELS + ANOTHER_PANEL)
        run("systemctl", "reload", "lcdfbd")
        more = panel("more")
        more.ctl("backlight", "100")
        self.assertEqual(more.draw(seed=3), more.glass(since))
        self.assertEqual(sysfs_number("backlight/rig/brightness"), 255)

        CONFIG.write_text("[panel.broken")
        run("systemctl", "reload", "lcdfbd", status=1)
        self.assertEqual((unit("MainPID"), more.state()), (process, "running"))
        self.assertEqual([event for event in since.untimed() if event.startswith("spi")], [])

    def test_it_comes_back_after_a_kill_with_its_settings(self) -> None:
        self.dots.ctl("contrast", "61")
        process = unit("MainPID")
        run("systemctl", "kill", "--signal=KILL", "lcdfbd")
        eventually(lambda: unit("MainPID") not in ("0", process), "it is restarted")
        self.assertEqual(self.dots.draw(seed=4), self.dots.glass(self.wires))
        status = json.loads(self.dots.ctl("status", "--json"))
        self.assertEqual(status["panels"][0]["controls"]["contrast"], 61)

    def test_a_hung_bus_trips_the_watchdog(self) -> None:
        override = Path("/run/systemd/system/lcdfbd.service.d/impatient.conf")
        override.parent.mkdir()
        override.write_text("[Service]\nWatchdogSec=6\n")
        self.addCleanup(run, "systemctl", "daemon-reload")
        self.addCleanup(override.unlink)
        run("systemctl", "daemon-reload")
        run("systemctl", "restart", "lcdfbd")
        self.dots.draw(seed=5)
        with fault("spi_hangs"):
            self.dots.draw(seed=6, status=1)
        eventually(lambda: unit("NRestarts") == "1", "it is restarted")
        self.assertIn("Watchdog timeout", run("journalctl", "-u", "lcdfbd"))
        self.dots.draw(seed=7)

    def test_a_broken_configuration_does_not_restart_in_a_loop(self) -> None:
        CONFIG.write_text("[panel.broken")
        run("systemctl", "restart", "lcdfbd", status=1)
        self.assertEqual((unit("SubState"), unit("ExecMainStatus")), ("failed", "78"))
        run("lcdfbctl", "list", status=1)
        eventually(lambda: unit("SubState") == "failed", "the client's attempt has failed too")
        self.assertEqual(unit("Result"), "exit-code")
        run("systemctl", "is-active", "lcdfbd.socket")


class Upgrading(unittest.TestCase):
    def test_either_package_takes_the_others_place_and_loses_nothing(self) -> None:
        CONFIG.write_text(PANELS)
        run("systemctl", "restart", "lcdfbd")
        panel("dots").ctl("splash", "stop")
        for package, other in (MINIMAL_PACKAGE, "lcdfb"), (PACKAGE, "lcdfb-minimal"):
            run("dpkg", "--no-triggers", "--install", package)
            run("dpkg", "--no-triggers", "--purge", other)
            self.assertEqual(Path("/usr/bin/lcdfb-status").exists(), package == PACKAGE)
            self.assertEqual(CONFIG.read_text(), PANELS)
            self.assertTrue(Path("/var/lib/lcdfb/dots.stop.splash").exists())
            self.assertEqual((unit("UnitFileState"), panel("dots").state()), ("enabled", "running"))

    def test_it_keeps_the_configuration_and_a_purge_leaves_nothing(self) -> None:
        CONFIG.write_text(PANELS)
        run("dpkg", "--no-triggers", "--install", PACKAGE)
        self.assertEqual(CONFIG.read_text(), PANELS)
        self.assertEqual(unit("ActiveState"), "active")

        run("dpkg", "--no-triggers", "--purge", "lcdfb")
        self.assertEqual(unit("ActiveState"), "inactive")
        self.assertEqual(run("find", "/etc/systemd/system", "-name", "lcdfb*"), "")
        for folder in ("/etc/lcdfb", "/var/lib/lcdfb", "/run/lcdfb",
                       "/usr/lib/python3/dist-packages/lcdfb"):
            self.assertFalse(Path(folder).exists(), folder)
