"""lcdfb-fbdev from the package, on the kernel's own vhci-hcd and gud, with simulated panels.

The classes run in the order of their names. The machine boots with fbcon=map:2, so the console
takes the third framebuffer and no other.
"""

import glob
import importlib
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from graphics import DumbBuffer, console_picture, xrgb
from rig import as_user, eventually, noise_picture, run, unit_property, wake_ups

CONFIG = Path("/etc/lcdfb/lcdfb.toml")
PACKAGE = glob.glob("lcdfb_*.deb")[0]
MODULES = Path("/lib/modules", os.uname().release)
VHCI = Path("/sys/devices/platform/vhci_hcd.0")

PANELS = """
[panel.front]
module = "st7529"
interface = "spi4"
device = "/dev/spidev0.0"
pins = { dc = 24, reset = 25 }
repair = 1

[panel.Side-2_b]
module = "pcd8544"
interface = "spi4"
device = "/dev/spidev0.1"
pins = { dc = 22, reset = 23 }

[panel.gray]
module = "st7528"
interface = "i2c"
device = "/dev/i2c-1"
address = 0x3f
pins = { reset = 26 }

[panel.oled]
module = "ssd1306"
interface = "i2c"
device = "/dev/i2c-1"
address = 0x3c

[panel.cells]
module = "hd44780-20x4"
interface = "pcf8574"
device = "/dev/i2c-1"
address = 0x27
"""


def manual(command: str, panel: str = "front") -> str:
    """Runs a command that the installed manual gives for the panel `front`. We are root already."""
    page = run("zcat", "/usr/share/man/man8/lcdfb-fbdev.8.gz").replace("\\&", "")
    assert command in page.replace("\\-", "-").splitlines(), f"the manual lacks: {command}"
    return run("sh", "-ec", command.replace("sudo ", "").replace("front", panel))


def nodes() -> list[str]:
    return glob.glob("/dev/fb*") + glob.glob("/dev/dri/card*")


def configure(text: str) -> None:
    CONFIG.write_text(text)
    run("systemctl", "reload", "lcdfbd")


def pasted(picture: bytes, width: int, part: bytes, x: int, y: int, part_width: int) -> bytes:
    result = bytearray(picture)
    for row in range(len(part) // part_width):
        start = (y + row) * width + x
        result[start:start + part_width] = part[row * part_width:(row + 1) * part_width]
    return bytes(result)


class Screen:
    """A panel, with the unit and the links that are named after it."""

    def __init__(self, name: str) -> None:
        self.name, self.unit = name, f"lcdfb-fbdev@{name}"
        self.fb, self.card = Path("/dev/lcdfb", name, "fb"), Path("/dev/lcdfb", name, "card")
        # The Python package exists only once the tests have installed it.
        self.panel = importlib.import_module("lcdfb").open(name, timeout=60)
        self.width, self.height = self.panel.size

    def process(self) -> str:
        return unit_property(self.unit, "MainPID")

    def journal(self) -> str:
        return run("journalctl", "-u", self.unit)

    def noise(self, seed: int) -> bytes:
        file = noise_picture(self.width, self.height, self.panel.levels, seed)
        return file[-self.width * self.height:]

    def draw(self, how: str, gray: bytes, *place: int) -> None:
        subprocess.run(["./static-draw", how, self.fb, *map(str, place or (0, 0, self.width))],
                       input=gray, check=True)

    def glass(self) -> bytes:
        return self.panel.screenshot().pixels

    def expect(self, gray: bytes) -> None:
        eventually(lambda: self.glass() == gray, f"{self.name} shows the picture")

    def draw_and_expect(self, how: str, seed: int) -> bytes:
        picture = self.noise(seed)
        self.draw(how, picture)
        self.expect(picture)
        return picture


class Case(unittest.TestCase):
    def start(self, name: str) -> Screen:
        screen = Screen(name)
        self.addCleanup(run, "systemctl", "stop", screen.unit)
        run("systemctl", "start", screen.unit)
        return screen

    def assert_powerless(self, process: str | int) -> None:
        status = Path(f"/proc/{process}/status").read_text()
        self.assertEqual(re.findall(r"Cap\w+:\s+(\w+)", status), ["0" * 16] * 5)
        self.assertNotRegex(status, r"(Uid|Gid|Groups):.*\b0\b")
        self.assertRegex(status, r"NoNewPrivs:\s+1")
        self.assertNotIn("attach", run("ls", "-l", f"/proc/{process}/fd"))

    def assert_asleep(self, screen: Screen) -> None:
        """It must sleep through three of the repairs that the daemon makes every second."""
        front, process = Screen("front").panel, screen.process()
        first = front.stats().repairs
        eventually(lambda: front.stats().repairs >= first + 2, "the last change has settled")
        before, first = wake_ups(process), front.stats().repairs
        eventually(lambda: front.stats().repairs >= first + 3, "there were three more repairs")
        self.assertEqual(wake_ups(process) - before, 0)


def setUpModule() -> None:
    run("dpkg", "--no-triggers", "--install", PACKAGE)
    run("useradd", "--no-user-group", "--no-log-init", "--groups", "lcdfb", "member")
    override = Path("/run/systemd/system/lcdfbd.service.d/simulate.conf")
    override.parent.mkdir()
    override.write_text("[Service]\nExecStart=\nExecStart=lcdfbd --simulate\n")
    CONFIG.write_text(PANELS)
    run("systemctl", "daemon-reload")
    run("systemctl", "restart", "lcdfbd")


def tearDownModule() -> None:
    Path("/run/rig/journal").write_text(run("journalctl"))
    log = run("dmesg")
    assert not re.search("WARNING:|BUG:|Oops", log), log


class AfterInstalling(Case):
    def test_it_is_off_and_names_the_modules_until_the_kernel_has_them(self) -> None:
        self.assertEqual(run("find", "/etc/systemd/system", "-name", "lcdfb-fbdev*"), "")
        self.assertRegex(run("lcdfb-fbdev", status=78),
                         "vhci-hcd and gud, and neither is loaded.*`lcdfbctl run")

        # This is Debian's own kernel.
        shutil.copytree(f"lib/modules/{MODULES.name}", MODULES)
        shutil.move(MODULES / "gud.ko", "/tmp")
        self.addCleanup(shutil.move, "/tmp/gud.ko", MODULES)
        front = Screen("front")
        run("systemctl", "start", front.unit, status=1)
        self.assertEqual([unit_property(front.unit, key) for key in ("SubState", "ExecMainStatus")],
                         ["failed", "78"])
        eventually(lambda: "gud is not loaded" in front.journal(), "the journal names the module")


class ByHand(Case):
    def test_as_root_it_loads_the_missing_module_and_then_gives_up_root(self) -> None:
        oled = Screen("oled")
        with subprocess.Popen(["lcdfb-fbdev", "-p", "OLED"], stderr=subprocess.PIPE,
                              text=True) as program:
            try:
                self.assertIn("panel oled is /dev/fb0 and /dev/dri/card0",
                              program.stderr.readline())
                self.assert_powerless(program.pid)
                run("udevadm", "settle")
                run("systemctl", "restart", "lcdfbd")
                oled.draw_and_expect("write", seed=1)
                self.assertIn("already has a device", run("lcdfb-fbdev", "-p", "oled", status=1))
            finally:
                program.terminate()
        self.assertEqual((program.returncode, nodes()), (0, []))
        oled.expect(bytes(oled.width * oled.height))

    def test_it_says_what_keeps_it_from_starting(self) -> None:
        self.assertIn("use sudo", run(*as_user("member"), "lcdfb-fbdev", status=78))
        self.assertIn("choose one with -p", run("lcdfb-fbdev", status=78))
        self.assertIn("front", run("lcdfb-fbdev", "-p", "../frönt", status=78))
        self.assertIn("lcdfbd is not running",
                      run("env", "LCDFB_RUNTIME_DIR=/tmp/none", "lcdfb-fbdev", status=1))

    def test_it_says_when_no_port_is_free(self) -> None:
        # Filling the 120 real ports would keep the kernel busy for minutes.
        full = (VHCI / "status").read_text().replace(" 004 ", " 005 ")
        run("mount", "-t", "tmpfs", "tmpfs", VHCI)
        self.addCleanup(run, "umount", VHCI)
        (VHCI / "status").write_text(full)
        (VHCI / "attach").touch()
        self.assertIn("all 15 high-speed ports of vhci-hcd are in use",
                      run("lcdfb-fbdev", "-p", "oled", status=1))


class Programs(Case):
    def test_a_static_program_draws_on_two_panels_at_once(self) -> None:
        for screen in self.start("front"), self.start("side-2_b"):
            screen.draw_and_expect("write", seed=3)
            picture, part = screen.draw_and_expect("mmap", seed=4), screen.noise(seed=5)[:13 * 7]
            screen.draw("mmap", part, screen.width - 13, 40, 13)
            screen.expect(pasted(picture, screen.width, part, screen.width - 13, 40, 13))

    def test_it_sleeps_while_nothing_changes_and_wakes_when_something_does(self) -> None:
        front = self.start("front")
        front.draw_and_expect("mmap", seed=6)
        self.assert_asleep(front)
        before = wake_ups(front.process())
        front.draw_and_expect("write", seed=7)
        self.assertGreater(wake_ups(front.process()), before)

    def test_a_drm_program_shows_its_buffer_and_then_only_its_damage(self) -> None:
        gray = self.start("gray")
        below, first = gray.draw_and_expect("write", seed=8), gray.noise(seed=9)
        buffer = DumbBuffer(gray.card)
        try:
            buffer.fill(first)
            buffer.flush(0, 0, gray.width, gray.height)
            gray.expect(first)
            self.assert_asleep(gray)
            buffer.fill(bytes([255]) * len(first))
            buffer.flush(3, 5, 21, 9)
            gray.expect(pasted(first, gray.width, bytes([255]) * (21 * 9), 3, 5, 21))
        finally:
            buffer.close()
        gray.expect(below)

    def test_blanking_switches_the_panel_off(self) -> None:
        oled = self.start("oled")
        picture = oled.draw_and_expect("write", seed=11)
        blank = Path("/sys/class/graphics", oled.fb.resolve().name, "blank")
        blank.write_text("4")
        eventually(lambda: not oled.panel.power, "the panel is off")
        blank.write_text("0")
        oled.expect(picture)

    def test_a_character_panel_shows_a_simple_picture_and_warns_of_others(self) -> None:
        cells = self.start("cells")
        self.assertIn("at most 8 different cells", cells.journal())
        picture = bytes(255 * (x > 42) for x in range(cells.width)) * cells.height
        cells.draw("write", picture)
        cells.expect(picture)


class Service(Case):
    def test_it_is_confined_and_no_seat_has_its_devices(self) -> None:
        front = self.start("front")
        self.assert_powerless(front.process())
        self.assertRegex(Path(f"/proc/{front.process()}/status").read_text(), r"Seccomp:\s+2")
        run("systemd-analyze", "security", "--threshold=15", front.unit)

        for link in front.fb, front.card:
            self.assertEqual((link.is_char_device(), link.group()), (True, "video"))
            properties = run("udevadm", "info", "--query=property", link)
            self.assertIn("ID_SEAT=seat-lcdfb\n", properties)
            self.assertIn("CURRENT_TAGS=:seat-lcdfb:\n", properties)
        self.assertEqual(run("loginctl", "list-seats", "--no-legend").split(), ["seat0"])
        self.assertNotIn("drm", run("loginctl", "seat-status", "--full", "seat0"))

    def test_the_device_stays_while_the_daemon_restarts_or_hangs(self) -> None:
        front = self.start("front")
        picture, process = front.draw_and_expect("write", seed=12), front.process()
        with front.fb.open("wb", buffering=0) as device:
            run("systemctl", "restart", "lcdfbd")
            front.expect(picture)

            run("systemctl", "stop", "lcdfbd.socket", "lcdfbd")
            device.write(xrgb(front.noise(seed=13)))
            run("systemctl", "start", "lcdfbd")
            front.expect(front.noise(seed=13))

        run("systemctl", "kill", "--signal=STOP", "lcdfbd")
        for seed in 14, 15:
            front.draw("write", front.noise(seed))
        eventually(lambda: "has not answered" in front.journal(), "it has noticed")
        run("systemctl", "kill", "--signal=CONT", "lcdfbd")
        front.expect(front.noise(seed=15))
        self.assertEqual(front.process(), process)

    def test_a_reload_may_remove_the_panel_or_change_its_size(self) -> None:
        oled = self.start("oled")
        process = oled.process()
        self.addCleanup(configure, PANELS)
        configure(PANELS.replace("panel.oled", "panel.other"))
        eventually(lambda: "keeping the device" in oled.journal(), "it has noticed")
        oled.draw("write", oled.noise(seed=16))
        configure(PANELS)
        oled.expect(oled.noise(seed=16))
        self.assertEqual(oled.process(), process)

        configure(PANELS.replace('"ssd1306"', '"ssd1306-72x40"'))
        eventually(lambda: oled.process() not in ("0", process), "it starts again")
        run("systemctl", "start", oled.unit)
        self.assertIn("from 128x64 to 72x40", oled.journal())
        Screen("oled").draw_and_expect("write", seed=17)


class TheConsole(Case):
    """After con2fbmap the console takes every new /dev/fb0, so this runs late."""

    def expect_lines(self, screen: Screen, lines: list[str], ink: int, paper: int) -> None:
        Path("/dev/tty1").write_text("\033[H\033[J" + "\n".join(lines))
        screen.expect(console_picture("/dev/tty1", lines, screen.width, screen.height, ink, paper))

    def test_it_comes_and_goes_as_the_manual_says(self) -> None:
        oled, front = self.start("oled"), self.start("front")
        Path("/dev/tty1").write_text("kept off")
        self.assertEqual([set(screen.glass()) for screen in (oled, front)], [{0}, {0}])

        # The console takes this one by itself. Its text is the gray 0xaa, which the ST7528 has.
        gray = self.start("gray")
        manual("sudo sh -c 'setterm --term linux --cursor off >/dev/tty1'")
        self.expect_lines(gray, ["login:", "on an ST7528"], ink=0xAA, paper=0)
        self.assert_asleep(gray)
        manual("sudo sh -c 'setterm --term linux --inversescreen on >/dev/tty1'")
        self.expect_lines(gray, ["dark on light"], ink=0, paper=0xAA)
        run("sh", "-c", "setterm --term linux --inversescreen off >/dev/tty1")

        manual("sudo con2fbmap 1 $(readlink /dev/lcdfb/front/fb | tr -dc 0-9)", "oled")
        self.expect_lines(oled, ["moved to", "an OLED"], ink=255, paper=0)

        manual("echo 0 | sudo tee /sys/class/vtconsole/vtcon1/bind")
        picture = oled.draw_and_expect("write", seed=2)
        Path("/dev/tty1").write_text("kept off")
        self.assert_asleep(oled)
        self.assertEqual(oled.glass(), picture)


class Upgrading(Case):
    def test_an_upgrade_restarts_the_instances_and_a_purge_removes_them(self) -> None:
        front = Screen("front")
        manual("sudo systemctl enable --now lcdfb-fbdev@front")
        manual("sudo sh -c 'head -c 8192 /dev/urandom >/dev/lcdfb/front/fb'")
        eventually(lambda: len(set(front.glass())) > 2, "the noise is on the glass")

        process = front.process()
        run("dpkg", "--no-triggers", "--install", PACKAGE)
        self.assertNotIn(front.process(), ("0", process))
        front.draw_and_expect("write", seed=18)

        run("dpkg", "--no-triggers", "--purge", "lcdfb")
        self.assertEqual((front.process(), nodes()), ("0", []))
        self.assertEqual(run("find", "/etc/systemd/system", "-name", "lcdfb*"), "")
