"""lcdfb.luma, against what the same drawing gives on luma's own dummy device."""

import subprocess
import sys

import lcdfb.luma
from luma.core import legacy
from luma.core.device import dummy
from luma.core.legacy.font import CP437_FONT, LCD_FONT, proportional
from luma.core.render import canvas
from luma.core.virtual import terminal, viewport
from PIL import ImageChops
from rig import DaemonTest, picture

MONO = (128, 64)


def on_canvas(device):
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white", fill="black")
        draw.ellipse((4, 4, 30, 20), fill=1 if device.mode == "1" else "white")
        draw.text((10, 30), "Hello", fill=255 if device.mode == "1" else "white")


def in_viewport(device):
    view = viewport(device, 300, 300)
    on_canvas(view)
    view.set_position((7, 11))


def in_terminal(device):
    screen = terminal(device, animate=False)
    screen.println("\n".join(f"line {number}" for number in range(16)))


def in_legacy_text(device):
    legacy.show_message(device, "!", fill="white", scroll_delay=0)
    with canvas(device) as draw:
        legacy.text(draw, (0, 0), "Hello", fill="white", font=proportional(CP437_FONT))
        legacy.text(draw, (3, 20), "21 C", fill="white", font=LCD_FONT)


class Luma(DaemonTest):
    def device(self, *arguments, **options):
        device = lcdfb.luma.device(*arguments, **options)
        self.addCleanup(device.cleanup)
        return device

    def expect_same(self, drawing, name="mono", **options):
        device = self.device(name, **options)
        panel = self.open(name)
        reference = dummy(*panel.size, rotate=device.rotate, mode=device.mode)
        drawing(device)
        drawing(reference)
        ink = reference.image.convert("L")
        self.assertIsNotNone(ink.getbbox())
        self.assert_shows(ImageChops.invert(ink) if panel.paper else ink, name)

    def test_canvas(self):
        self.expect_same(on_canvas)
        self.expect_same(on_canvas, "gray")
        self.expect_same(on_canvas, "oled")
        self.expect_same(on_canvas, rotate=1)

    def test_viewport(self):
        self.expect_same(in_viewport)

    def test_terminal(self):
        self.expect_same(in_terminal)

    def test_legacy_text(self):
        self.expect_same(in_legacy_text)

    def test_grays(self):
        def bars(device):
            with canvas(device) as draw:
                for level in range(16):
                    draw.rectangle((8 * level, 0, 8 * level + 7, 20), fill=(17 * level,) * 3)

        self.expect_same(bars, "gray", mode="RGB")
        self.expect_same(bars, "gray-oled")

    def test_the_picture_goes_at_exit_unless_it_persists(self):
        for persist, dark in ((True, 0), (False, 255)):
            self.script(f"""if True:
                import lcdfb.luma
                from luma.core.render import canvas
                device = lcdfb.luma.device()
                device.persist = {persist}
                with canvas(device) as draw:
                    draw.rectangle((0, 0, 7, 7), fill="white")
                """)
            self.assert_shows(picture(MONO, 255, ((0, 0, 8, 8), dark)))

    def test_controls_last_only_as_long_as_the_device(self):
        panel = self.open()
        before = panel.contrast, panel.backlight, panel.power
        device = self.device()
        device.contrast(255)
        device.backlight(False)
        device.hide()
        self.assertEqual((panel.contrast, panel.backlight, panel.power), (100, 0, False))
        device.show()
        self.assertTrue(panel.power)
        device.hide()
        device.cleanup()
        self.assertEqual((panel.contrast, panel.backlight, panel.power), before)

    def test_controls_end_with_a_program_that_is_killed_unless_it_persists(self):
        panel = self.open()
        self.addCleanup(self.ctl, "contrast", str(panel.contrast))
        self.addCleanup(self.ctl, "backlight", "on")
        for persist, expected in (False, (panel.contrast, 100)), (True, (0, 0)):
            program = subprocess.run([sys.executable, "-c", f"""if True:
                import lcdfb.luma, signal
                device = lcdfb.luma.device()
                device.backlight(False)
                device.persist = {persist}
                device.contrast(0)
                signal.raise_signal(signal.SIGTERM)
                """])
            self.assertEqual(program.returncode, -15)
            self.eventually(lambda: panel.status().held == ())
            self.assertEqual((panel.contrast, panel.backlight), expected)

    def test_another_programs_hold_is_not_taken_for_the_level(self):
        panel = self.open()
        with panel.hold(backlight=0):
            device = self.device()
            device.backlight(True)
            device.cleanup()
            self.assertEqual(panel.backlight, 0)
        self.assertEqual(panel.backlight, 100)

    def test_it_takes_lumas_width_and_height(self):
        self.expect_same(on_canvas, width=128, height=64, rotate=1)
        self.assertEqual(self.device("cells", width=16, height=2).size, (80, 16))
        self.device(width=128, height=32).display(picture((128, 32), 255))
        self.assert_shows(picture(MONO, 255, ((0, 16, 128, 48), 0)))
        self.assertRaisesRegex(ValueError, "128x64", lcdfb.luma.device, width=256)

    def test_a_character_panel_has_text_and_ignores_contrast(self):
        device = self.device("cells")
        device.contrast(100)
        device.text = "one\ntwo"
        self.assertEqual(self.rows(), ["one", "two"])
