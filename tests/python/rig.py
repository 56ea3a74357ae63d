"""A simulated daemon for each class of tests."""

import io
import os
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import lcdfb
from PIL import Image

PROJECT = Path(__file__).resolve().parents[2]
PROGRAMS = Path(os.environ["LCDFB_TEST_PROGRAMS"])

PANELS = {
    "mono": "module = 'st7565r'\ninterface = 'spi4'\ndevice = '/dev/spidev0.0'\n"
            "pins = { dc = 24, reset = 25 }\nbacklight = { pwm = 'pwmchip0:0' }\n",
    "gray": "module = 'st7528'\ninterface = 'i2c'\ndevice = '/dev/i2c-1'\naddress = 0x3f\n"
            "pins = { reset = 4 }\n",
    "oled": "module = 'ssd1306'\ninterface = 'i2c'\ndevice = '/dev/i2c-4'\naddress = 0x3c\n",
    "gray-oled": "module = 'ssd1327'\ninterface = 'i2c'\ndevice = '/dev/i2c-5'\naddress = 0x3c\n",
    "cells": "module = 'hd44780-16x2'\ninterface = 'pcf8574'\ndevice = '/dev/i2c-3'\n"
             "address = 0x27\n",
}


def without_sanitizer():
    """The project's programs bring their own runtime."""
    return {name: value for name, value in os.environ.items()
            if name not in ("LD_PRELOAD", "ASAN_OPTIONS")}


def picture(size, ground, *boxes):
    """A gray image with each (box, gray) filled."""
    image = Image.new("L", size, ground)
    for box, gray in boxes:
        image.paste(gray, box)
    return image


class DaemonTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        os.environ["LCDFB_RUNTIME_DIR"] = str(cls.folder / "run")
        os.environ["LCDFB_PANEL"] = "mono"
        cls.configure(PANELS)
        cls.start_daemon()
        cls.addClassCleanup(cls.stop_daemon)

    @classmethod
    def configure(cls, panels, max_fps=0):
        text = "".join(f"[panel.{name}]\nmax_fps = {max_fps}\n{keys}"
                       for name, keys in panels.items())
        (cls.folder / "lcdfb.toml").write_text(text)

    @classmethod
    def start_daemon(cls):
        with open(cls.folder / "log", "w") as log:
            cls.daemon = subprocess.Popen(
                [PROGRAMS / "lcdfbd", "--simulate", "--config", "lcdfb.toml", "--state-dir",
                 cls.folder / "state", "--runtime-dir", cls.folder / "run"],
                cwd=cls.folder, env=without_sanitizer(), stderr=log)
        cls.eventually(lambda: cls.daemon.poll() is not None or cls.daemon_answers())
        assert cls.daemon.poll() is None, (cls.folder / "log").read_text()

    @staticmethod
    def daemon_answers():
        try:
            lcdfb.open().close()
            return True
        except lcdfb.Error:
            return False

    @classmethod
    def stop_daemon(cls):
        cls.daemon.kill()
        cls.daemon.wait()

    @staticmethod
    def eventually(condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline, "the condition never came true"
            time.sleep(0.01)

    def open(self, name=None, **options):
        panel = lcdfb.open(name, **options)
        self.addCleanup(panel.close)
        return panel

    def script(self, text, **options):
        """Runs a Python program to its end, and returns what it printed."""
        return subprocess.check_output([sys.executable, "-c", text], text=True, **options)

    def ctl(self, *arguments):
        subprocess.run([PROGRAMS / "lcdfbctl", *arguments], check=True, env=without_sanitizer())

    def screenshot(self, name, suffix):
        path = self.folder / f"glass.{suffix}"
        self.ctl("-p", name, "screenshot", path)
        return path.read_bytes()

    def glass(self, name="mono"):
        return Image.open(io.BytesIO(self.screenshot(name, "pgm")))

    def rows(self):
        return [row.rstrip() for row in self.screenshot("cells", "txt").decode().splitlines()]

    def shows(self, expected, name="mono"):
        return self.glass(name).tobytes() == expected.convert("L").tobytes()

    def assert_shows(self, expected, name="mono"):
        self.assertTrue(self.shows(expected, name), f"{name} shows something else")
