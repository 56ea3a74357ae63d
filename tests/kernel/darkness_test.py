"""Keys and dark_hours in the confined unit, on the machine's own clock. service_test.py runs it."""

import os
import time
import unittest
from contextlib import closing
from datetime import datetime
from pathlib import Path

from rig import Panel, eventually, run, sysfs_number
from switches import Listener, click, play, press

CONFIG = Path("/etc/lcdfb/lcdfb.toml")
ZONE = Path("/etc/localtime")

# Summer time skips the start of these hours in spring, and goes back over it in autumn.
PANEL = """
[panel.dots]
module = "st7565r"
interface = "spi4"
device = "/dev/spidev0.0"
pins = { dc = 24, reset = 25 }
backlight = { led = "rig" }
repair = 0
keys = { enter = 17 }
encoder = [5, 6]
dark_hours = "02:30-07:00"
"""


def set_zone(name: str) -> None:
    """As timedatectl does it."""
    link = ZONE.with_suffix(".new")
    link.symlink_to(f"../usr/share/zoneinfo/{name}")
    os.replace(link, ZONE)


def set_clock(moment: str, offset: float = 0) -> None:
    time.clock_settime(time.CLOCK_REALTIME, datetime.fromisoformat(moment).timestamp() + offset)


def is_dark() -> bool:
    """Asks the backlight, since a question to the daemon might make it look at the clock."""
    return sysfs_number("leds/rig/brightness") == 0


class DarkHours(unittest.TestCase):
    # unittest sets a module up for each run of its own classes, and that installs the package.
    __module__ = "service_test"

    @classmethod
    def setUpClass(cls) -> None:
        booted = time.time() - time.monotonic()
        cls.addClassCleanup(
            lambda: time.clock_settime(time.CLOCK_REALTIME, booted + time.monotonic()))
        cls.addClassCleanup(set_zone, "UTC")
        set_zone("Europe/Berlin")
        set_clock("2030-01-15 12:00+01:00")
        CONFIG.write_text(PANEL)
        run("systemctl", "reset-failed")
        run("systemctl", "restart", "lcdfbd")
        cls.dots = Panel(["lcdfbctl"], CONFIG, "dots")
        eventually(lambda: not is_dark(), "the panel is lit")

    def jump(self, moment: str, dark: bool) -> None:
        """To a full minute, so that the daemon cannot just wait for the next one."""
        start = time.monotonic()
        set_clock(moment)
        eventually(lambda: is_dark() == dark, f"the panel has followed the clock to {moment}")
        self.assertLess(time.monotonic() - start, 55, "the daemon did not notice the jump")

    def assert_changes_at(self, moment: str, to_dark: bool) -> None:
        due = datetime.fromisoformat(moment).timestamp()
        set_clock(moment, -50)
        eventually(lambda: is_dark() != to_dark, f"the panel is as it should be before {moment}")
        set_clock(moment, -0.5)
        eventually(lambda: is_dark() == to_dark, f"the panel has changed at {moment}")
        self.assertTrue(0 <= time.time() - due < 55, f"it changed at {time.ctime()}")

    def test_it_begins_and_ends_by_the_local_time(self) -> None:
        self.assert_changes_at("2030-01-15 02:30+01:00", to_dark=True)
        self.assertEqual(self.dots.status()["dark"], "dark_hours")
        self.assert_changes_at("2030-01-15 07:00+01:00", to_dark=False)
        self.assertIsNone(self.dots.status().get("dark"))

    def test_it_follows_a_new_time_zone(self) -> None:
        self.addCleanup(set_zone, "Europe/Berlin")
        self.jump("2030-01-15 04:00+01:00", dark=True)
        for zone, dark in ("Asia/Tokyo", False), ("Europe/London", True):
            set_clock("2030-01-15 04:01+01:00", -1.5)
            time.sleep(0.3)  # The daemon's look at the new time should still find the old zone.
            set_zone(zone)
            eventually(lambda: is_dark() == dark, f"the panel keeps the hours of {zone}")

    def test_it_follows_jumps_of_the_clock(self) -> None:
        for moment, dark in [("2030-01-15 12:00", False), ("2030-01-16 03:00", True),
                             ("2030-01-16 02:00", False), ("2020-01-01 06:00", True),
                             ("2040-01-01 07:00", False)]:
            self.jump(moment + "+01:00", dark)

    def test_it_follows_summer_time(self) -> None:
        self.assert_changes_at("2030-03-31 03:00+02:00", to_dark=True)
        self.assert_changes_at("2030-03-31 07:00+02:00", to_dark=False)
        self.assert_changes_at("2030-10-27 02:00+01:00", to_dark=False)
        self.assert_changes_at("2030-10-27 02:30+01:00", to_dark=True)

    def test_the_first_key_at_night_only_lights_the_panel(self) -> None:
        # This comes last, since the panel then stays lit for 30 s.
        self.jump("2030-01-15 04:00+01:00", dark=True)
        with closing(Listener(Path("/run/lcdfb"), "dots")) as listener:
            play(click(5, 6, 5))
            eventually(lambda: not is_dark(), "the key has lit the panel")
            play(click(6, 5, 5) + press(17, bounces=2))
            self.assertEqual(listener.until("enter"), ["up"])
