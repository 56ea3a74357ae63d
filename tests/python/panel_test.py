"""Opening, controls, text and layers."""

import errno
import gc
import os
from unittest import mock

import lcdfb
import numpy
from rig import DaemonTest, picture

MONO = (128, 64)


class Opening(DaemonTest):
    def test_a_panel_describes_itself(self):
        gray, cells = self.open("gray"), self.open("cells")
        self.assertEqual((gray.name, gray.size, gray.levels, gray.paper, gray.rows),
                         ("gray", (128, 128), 16, 255, 0))
        self.assertEqual((cells.columns, cells.rows, cells.width, cells.height), (16, 2, 80, 16))
        self.assertEqual(self.open().name, "mono")

    def test_errors_carry_the_daemons_message(self):
        with self.assertRaisesRegex(lcdfb.Error, "^[^[].*'front'.*mono") as caught:
            lcdfb.open("front")
        self.assertEqual(caught.exception.errno, errno.ENODEV)
        self.assertRaises(lcdfb.Error, lcdfb.open, "")
        with mock.patch.dict(os.environ, LCDFB_RUNTIME_DIR=str(self.folder)):
            self.assertRaisesRegex(lcdfb.Error, "lcdfbd is not running", lcdfb.open)

    def test_closing_frees_everything(self):
        before = os.listdir("/proc/self/fd")
        with lcdfb.open() as panel:
            layer = panel.layer()
        lcdfb.open().clear()
        self.assertRaises(lcdfb.Error, lcdfb.open, "front")
        self.assertEqual(os.listdir("/proc/self/fd"), before)
        self.assertRaisesRegex(ValueError, "panel is closed", panel.clear)
        self.assertRaisesRegex(ValueError, "layer is closed", layer.commit)
        layer.close()

    def test_controls(self):
        panel = self.open()
        panel.contrast, panel.backlight = 61, 30.2
        other = self.open()
        self.assertEqual((other.contrast, other.backlight, other.power), (61, 30, True))
        panel.backlight = True
        self.assertEqual(other.backlight, 100)

        panel.show(picture(MONO, 0))
        panel.power = False
        self.assert_shows(picture(MONO, 255))
        panel.power = True
        self.assert_shows(picture(MONO, 0))

        for value in (101, 2**32 + 50):
            self.assertRaisesRegex(lcdfb.Error, str(value), setattr, panel, "contrast", value)
        self.assertRaises(TypeError, setattr, panel, "power", "off")
        self.assertRaisesRegex(lcdfb.Error, "no contrast", getattr, self.open("cells"), "contrast")

    def test_a_mistyped_attribute_is_refused_and_invert_works(self):
        panel = self.open()
        self.assertRaises(AttributeError, setattr, panel, "message", "Hello")
        self.assertRaises(AttributeError, setattr, panel.layer(), "visible", False)
        panel.clear()
        panel.invert = True
        self.addCleanup(setattr, panel, "invert", False)
        self.assert_shows(picture(MONO, 0))


class Holds(DaemonTest):
    def test_they_nest_and_end_with_their_blocks(self):
        panel = self.open()
        with panel.hold(invert=True, contrast=9):
            self.assert_shows(picture(MONO, 0))
            with panel.hold(contrast=80, backlight=0):
                self.assertEqual((panel.contrast, panel.backlight), (80, 0))
            self.assertEqual((panel.contrast, panel.backlight), (9, 100))
            self.assertEqual(panel.status().held, ("contrast", "invert"))
        self.assert_shows(picture(MONO, 255))
        self.assertEqual(panel.contrast, 50)

    def test_one_that_is_refused_leaves_nothing_held(self):
        panel = self.open("gray")
        self.assertRaisesRegex(lcdfb.Error, "backlight", panel.hold, contrast=9, backlight=0)
        self.assertEqual(panel.status().held, ())

    def test_a_value_that_is_set_ends_them(self):
        panel = self.open("oled")
        with panel.hold(contrast=1):
            with panel.hold(contrast=2):
                panel.contrast = 3
            self.assertEqual(panel.contrast, 3)
        with panel.hold(contrast=1):
            with panel.hold(contrast=2):
                self.ctl("-p", "oled", "contrast", "70")
            self.assertEqual(panel.contrast, 70)

    def test_one_keeps_its_panel_open(self):
        with lcdfb.open().hold(backlight=7):
            gc.collect()
            self.assertEqual(self.open().backlight, 7)


class Text(DaemonTest):
    def test_it_needs_no_other_package_and_outlives_the_script(self):
        self.script("import sys\nsys.modules.update(PIL=None, numpy=None, luma=None)\n"
                    "import lcdfb\npanel = lcdfb.open('cells')\npanel.clear()\n"
                    "panel.layer().commit()\npanel.text('one\\ntwo\\nthree')")
        self.eventually(lambda: self.rows() == ["one", "two"])

    def test_a_row_leaves_the_others(self):
        panel = self.open("cells")
        panel.text("first\nsecond")
        self.open("cells").text("0123456789abcdefghij\n", row=0)
        self.assertEqual(self.rows(), ["0123456789abcdef", "second"])
        panel.text("", row=1)
        self.assertEqual(self.rows(), ["0123456789abcdef", ""])
        panel.text("a\nb", row=1)
        panel.text("alone")
        self.assertEqual(self.rows(), ["alone", ""])

    def test_marks_join_and_controls_take_no_cell(self):
        panel = self.open("cells")
        for text, shown in (("Gru\u0308n", "Grün"), ("\ufeffa\u200db\0\x07c\ufe0f", "abc"),
                            ("\x1b[1;31mred\x1b(B\x1b[m!", "red!"), ("a\tb\r\n", "a   b"),
                            ("loading\rdone", "done"), ("q\u0323.", "q.")):
            panel.text(shown)
            expected = self.glass("cells")
            panel.clear()
            panel.text(text)
            self.assertTrue(self.shows(expected, "cells"), ascii(text))
        self.assertEqual(self.rows(), ["q.", ""])

    def test_text_is_read_as_lcdfbctl_reads_it(self):
        panel = self.open("cells")
        for text in "21℃ №5 ﬁn", "ガス ｶﾞｽ", "old\n\x1b[H\x1b[2Jnew", "one\ftwo", "50%\b\b\b75%":
            self.ctl("-p", "cells", "text", text)
            expected = self.glass("cells")
            panel.clear()
            panel.text(text)
            self.assertTrue(self.shows(expected, "cells"), ascii(text))

    def test_a_glyph_takes_one_cell_whatever_its_character(self):
        panel = self.open("cells")
        panel.show(picture(panel.size, 255, ((0, 0, 1, 8), 0), ((10, 0, 11, 8), 0)))
        expected = self.glass("cells")
        for name in "℃", "\0", "\b", "\u200d", "e\u0301":
            panel.clear()
            panel.define_glyph(name, [0b10000] * 8)
            panel.text(f"{name} {name}")
            self.assert_shows(expected, "cells")

    def test_glyphs_stay_while_other_rows_change(self):
        panel = self.open("cells")
        panel.show(picture(panel.size, 255, ((0, 0, 1, 8), 0), ((5, 0, 10, 1), 0)))
        expected = self.glass("cells")
        panel.clear()
        panel.define_glyph("\ue000", [0b10000] * 8)
        panel.define_glyph("\x01", [0b11111] + [0] * 7)
        panel.text("\ue000\x01\nx")
        panel.text("", row=1)
        self.assert_shows(expected, "cells")

    def test_a_rom_code_has_a_way_in(self):
        panel = self.open("cells")
        panel.text("21°C")
        expected = self.glass("cells")
        panel.clear()
        panel.text(f"21{lcdfb.rom(223)}C")
        self.assert_shows(expected, "cells")
        self.assertRaisesRegex(ValueError, "define_glyph", lcdfb.rom, 3)

    def test_mistakes_are_explained(self):
        panel = self.open("cells")
        self.assertRaisesRegex(ValueError, "0 to 1", panel.text, "x", row=2)
        self.assertRaisesRegex(ValueError, "8 rows", panel.define_glyph, "x", [0] * 7)
        self.assertRaisesRegex(ValueError, "8 rows", panel.define_glyph, "x", [32] * 8)
        self.assertRaisesRegex(ValueError, "one character", panel.define_glyph, "xy", [0] * 8)
        self.assertRaisesRegex(lcdfb.Error, "ImageDraw", self.open().define_glyph, "x", [0] * 8)


class Layers(DaemonTest):
    def test_numpy_draws_in_place_and_only_a_commit_shows(self):
        panel = self.open()
        layer = panel.layer((8, 4, 30, 20))
        pixels = numpy.asarray(layer.pixels)
        self.assertEqual((pixels.shape, pixels.dtype, pixels.min()), ((20, 30), numpy.uint8, 255))
        pixels[:2, :10] = 0
        layer.commit()
        pixels[:] = 0
        self.assertEqual(layer.pixels[19, 29], 0)
        layer.move(0, 0)
        self.assertTrue(panel.wait())
        self.assert_shows(picture(MONO, 255, ((0, 0, 10, 2), 0)))

    def test_order_hiding_and_closing(self):
        panel = self.open()
        top = panel.layer((0, 0, 8, 8), order=1)
        top.commit()
        with panel.layer() as below:
            below.show(picture((2, 1), 0))
            panel.wait()
            self.assert_shows(picture(MONO, 0, ((0, 0, 8, 8), 255)))
            top.hide()
            panel.wait()
            self.assert_shows(picture(MONO, 0))
        panel.wait()
        self.assert_shows(picture(MONO, 255))

    def test_a_view_outlives_its_layer_and_its_panel(self):
        with lcdfb.open() as panel:
            pixels = numpy.asarray(panel.layer().pixels)
        del panel
        gc.collect()
        pixels[:] = 1
        self.assertEqual(pixels.sum(), 128 * 64)

    def test_mistakes_are_explained(self):
        panel = self.open()
        self.assertRaisesRegex(lcdfb.Error, "width", panel.layer, (0, 0, 0, 8))
        self.assertRaises(lcdfb.Error, panel.layer().move, 2**32, 0)
