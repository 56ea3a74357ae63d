"""Text, bars, graphs and icons, against what lcdfbctl draws for the same arguments."""

import tempfile

import lcdfb
from rig import DaemonTest, picture

SENTENCE = "Tank 2 is low, and the pump has stopped"

# A method, its argument, its keywords, and the same as lcdfbctl's words.
DRAWINGS = [
    ("text", "hi", {}, "text"),
    ("text", SENTENCE, {"wrap": True}, "text"),
    ("text", SENTENCE, {"wrap": False}, "text --no-wrap"),
    ("text", SENTENCE, {"row": 1}, "text --row 2"),
    ("text", "12:3", {"size": "fit", "align": "center", "valign": "middle"},
     "text --size fit --align center --valign middle"),
    ("text", "Hot", {"font": "DejaVu Sans", "size": 14, "invert": True, "align": "right"},
     "text --font DejaVuSans --size 14 --invert --align right"),
    ("bar", 37, {}, "bar"),
    ("graph", [1, 5, 2, 8], {}, "graph"),
    ("graph", [1, 5, 2, 8], {"range": (0, 20)}, "graph --range 0,20"),
    ("bar", 37, {"shaded": True}, "bar --shaded"),
    ("graph", [1, 5, 2, 8], {"shaded": True}, "graph --shaded"),
    ("graph", [8, 2], {}, "graph"),
    ("icon", "play", {}, "icon"),
]


class Drawing(DaemonTest):
    def test_a_font_of_dots_has_its_own_size_unless_one_is_given(self):
        panel = self.open("mono")
        with tempfile.NamedTemporaryFile() as font:
            font.write(b"\x36\x04\x00\x05" + b"\x80" * 5 * 256)
            font.flush()
            self.assertEqual(panel.text_width("0", font=font.name, size=10), 16)
            self.assertEqual(panel.text_width("0", font=font.name), 8)

    def test_a_panel_and_a_layer_show_what_the_shell_shows(self):
        for name, area in (("mono", (10, 20, 90, 40)), ("oled", None), ("gray", (3, 5, 120, 100)),
                           ("cells", None), ("cells", (2, 0, 13, 2))):
            panel = self.open(name)
            place = ["--area", "{},{},{}x{}".format(*area)] if area else []
            for method, what, keywords, words in DRAWINGS:
                with self.subTest(name=name, words=words):
                    panel.clear()
                    blank = self.glass(name)
                    operands = map(str, what if isinstance(what, list) else [what])
                    self.ctl("-p", name, *words.split(), *place, *operands)
                    expected = self.glass(name)
                    self.assertNotEqual(expected.tobytes(), blank.tobytes())

                    panel.clear()
                    getattr(panel, method)(what, area=area, **keywords)
                    self.assert_shows(expected, name)

                    panel.clear()
                    with panel.layer() as layer:
                        getattr(layer, method)(what, area=area, **keywords)
                        panel.wait()
                        self.assert_shows(expected, name)

    def test_a_text_layer_lies_over_the_bottom_layer_and_moves_by_cells(self):
        panel = self.open("cells")
        panel.text("first line\nsecond line")
        with panel.layer((2, 1, 4, 1), cells=True) as layer:
            layer.text("on")
            panel.wait()
            self.assertEqual(self.rows(), ["first line", "seon   line"])
            layer.move(6, 0)
            panel.wait()
            self.assertEqual(self.rows(), ["first on", "second line"])
        self.assertRaisesRegex(ValueError, "cells=True", panel.layer((2, 1, 4, 1)).text, "x")

    def test_cells_can_be_cleared(self):
        panel = self.open("cells")
        panel.text("first\nsecond")
        panel.clear(area=(0, 1, 3, 1), cells=True)
        self.assertEqual(self.rows(), ["first", "   ond"])

    def test_glyphs_work_in_any_area(self):
        panel = self.open("cells")
        panel.define_glyph("\x01", [0b10000] * 8)
        for target in panel, panel.layer():
            panel.clear()
            target.text("\x01", area=(1, 1, 2, 1), align="right")
            panel.wait()
            self.assert_shows(picture(panel.size, 255, ((10, 8, 11, 16), 0)), "cells")

    def test_a_marquee_slides_by_itself_until_it_is_drawn_over(self):
        panel = self.open("cells")
        with panel.layer() as layer:
            layer.text(SENTENCE, marquee=True)
            self.eventually(lambda: self.rows()[0] in SENTENCE[1:] and self.rows()[0])
        panel.text(SENTENCE, row=1, marquee=True)
        self.eventually(lambda: not self.rows()[1].startswith("Tank"))
        panel.text("still", row=1)
        self.eventually(lambda: panel._animator is None)
        self.assertEqual(self.rows()[1], "still")

    def test_a_marquee_does_not_renew_a_lease(self):
        panel = self.open("cells")
        panel.text("below")
        panel.layer(lease=2).text(SENTENCE, marquee=True)
        self.eventually(lambda: self.rows()[0] == "below")

    def test_wrapped_text_takes_the_rows_that_it_needs_and_no_more(self):
        panel = self.open("cells")
        panel.text("first\nsecond")
        panel.text("short", row=0, wrap=True)
        self.assertEqual(self.rows(), ["short", "second"])
        panel.text(SENTENCE, row=0, wrap=True)
        self.assertEqual(self.rows(), ["Tank 2 is low,", "and the pump has"])

        dots = self.open()
        dots.text("1\nTank 2 is low, and\nthe pump has stopped\n4\n5\n6")
        expected = self.glass()
        for target in (dots, dots.layer()):
            target.text("1\n2\n3\n4\n5\n6")
            target.text(SENTENCE, row=1, wrap=True)
            dots.wait()
            self.assert_shows(expected)

    def test_the_width_of_a_text(self):
        self.assertEqual(self.open("cells").text_width("21℃"), 4)
        self.assertEqual(self.open().text_width("one\nthree", size=20), 50)

    def test_the_grid_follows_the_font(self):
        self.assertEqual(self.open("cells").grid(), (16, 2))
        self.assertEqual(self.open().grid(), (21, 6))
        self.assertEqual(self.open().layer((0, 0, 100, 40)).grid(size=20), (10, 2))

    def test_mistakes_are_explained(self):
        panel = self.open()
        self.assertRaisesRegex(ValueError, "128x64 dots", panel.bar, 5, area=(0, 0, 129, 8))
        self.assertRaisesRegex(ValueError, "left, center, right", panel.text, "x", align="centre")
        self.assertRaisesRegex(ValueError, "'fit'", panel.text, "x", size="big")
        self.assertRaisesRegex(ValueError, "high above low", panel.graph, [1], range=(0, 0))
        self.assertRaisesRegex(ValueError, "high above low", panel.graph, [1], range=100)
        self.assertRaisesRegex(ValueError, "0 to 100", panel.bar, -1)
        self.assertRaisesRegex(TypeError, "float 21.5", panel.text, 21.5)
        self.assertRaisesRegex(TypeError, "whole numbers", panel.text, "x", area=(0, 0, 128 / 2, 9))
        self.assertRaisesRegex(lcdfb.Error, "Nonesuch", panel.text, "x", font="Nonesuch")
        self.assertRaisesRegex(lcdfb.Error, "play", panel.icon, "plai")
