"""Panel.show() and Panel.clear()."""

import io
import random

from PIL import Image, ImageDraw, ImageFont, ImageStat
from rig import PANELS, DaemonTest, picture

MONO = (128, 64)
SQUARE = picture(MONO, 255, ((8, 8, 24, 24), 0))


def reopened(image, format, **options):
    file = io.BytesIO()
    image.save(file, format, **options)
    return Image.open(file)


class Pictures(DaemonTest):
    def test_three_lines_leave_a_picture(self):
        SQUARE.save(self.folder / "square.png")
        self.script("import lcdfb\nfrom PIL import Image\n"
                    "lcdfb.open().show(Image.open('square.png'))", cwd=self.folder)
        self.assert_shows(SQUARE)

    def test_every_mode(self):
        colour = SQUARE.convert("RGB")
        images = [colour.convert(mode) for mode in
                  ("1", "L", "LA", "P", "RGB", "RGBA", "RGBX", "CMYK", "YCbCr", "HSV", "I", "F")]
        images += [SQUARE.convert("LA").convert("La"), colour.convert("RGBA").convert("RGBa"),
                   colour.convert("P").convert("PA"), Image.merge("LAB", [SQUARE] * 3),
                   SQUARE.convert("F").point(lambda value: value / 255)]
        doubled = bytes(byte for byte in SQUARE.tobytes() for _ in range(2))
        images += [Image.frombytes(mode, MONO, doubled) for mode in ("I;16", "I;16L", "I;16B")]
        panel = self.open()
        for image in images:
            with self.subTest(image.mode):
                panel.clear()
                panel.show(image)
                self.assert_shows(SQUARE)

    def test_sixteen_bits_are_scaled_and_not_clipped(self):
        deep = Image.frombytes("I;16", (1, 1), b"\x40\x55")
        for image in (deep, reopened(deep, "PNG")):
            self.open("gray").show(image)
            self.assert_shows(picture((128, 128), 0x55), "gray")

    def test_a_picture_on_the_levels_is_unchanged(self):
        for name, size, step in (("mono", MONO, 255), ("gray", (128, 128), 17)):
            grays = random.Random(1).choices(range(0, 256, step), k=size[0] * size[1])
            noise = Image.frombytes("L", size, bytes(grays))
            self.open(name).show(noise.convert("RGB"), dither=True)
            self.assert_shows(noise, name)

    def test_grays_between_levels_are_dithered(self):
        for name, gray, nearest in (("mono", 64, 0), ("gray", 108, 102)):
            panel = self.open(name)
            panel.show(picture(panel.size, gray))
            self.assertAlmostEqual(ImageStat.Stat(self.glass(name)).mean[0], gray, delta=2)
            panel.show(picture(panel.size, gray), dither=False)
            self.assert_shows(picture(panel.size, nearest), name)

    def test_text_is_not_dithered_unless_there_is_shading_too(self):
        page = picture(MONO, 255)
        font = ImageFont.truetype("DejaVuSans.ttf", 14)
        ImageDraw.Draw(page).text((2, 2), "Mem 312/926", font=font, fill=0)
        panel = self.open()
        panel.show(page)
        self.assert_shows(page.convert("1", dither=Image.Dither.NONE))

        page.paste(160, (0, 40, 64, 60))
        panel.show(page)
        bar = self.glass().crop((0, 40, 64, 60))
        self.assertAlmostEqual(ImageStat.Stat(bar).mean[0], 160, delta=8)

    def test_pictures_come_out_as_with_lcdfbctl(self):
        thin_lines = picture((640, 320), 255)
        ImageDraw.Draw(thin_lines).rectangle((20, 20, 600, 300), outline=0, width=2)
        shading = Image.radial_gradient("L")
        for name in "mono", "gray", "oled":
            panel = self.open(name)
            for image in thin_lines, shading, shading.convert("1"):
                image.save(self.folder / "image.png")
                self.ctl("-p", name, "show", self.folder / "image.png")
                expected = self.glass(name)
                panel.clear()
                panel.show(image)
                self.assert_shows(expected, name)

    def test_fits(self):
        image = picture((32, 32), 0, ((0, 0, 32, 12), 255))
        panel = self.open()
        for fit, dark in (("contain", (32, 24, 96, 64)), ("cover", (0, 16, 128, 64)),
                          ("stretch", (0, 24, 128, 64)), ("none", (48, 28, 80, 48))):
            with self.subTest(fit):
                panel.show(image, fit=fit)
                self.assert_shows(picture(MONO, 255, (dark, 0)))
        panel.show(SQUARE.resize((1280, 640), Image.Resampling.NEAREST))
        self.assert_shows(SQUARE)

    def test_margins_and_transparency_are_paper(self):
        for name in ("mono", "oled"):
            panel = self.open(name)
            ink = 255 - panel.paper
            half = picture((64, 64), ink, ((0, 0, 32, 64), 100))
            with_alpha = Image.merge("LA", [picture((64, 64), ink),
                                            picture((64, 64), 255, ((0, 0, 32, 64), 0))])
            for image in (with_alpha, reopened(half, "PNG", transparency=100),
                          reopened(half.convert("P"), "PNG", transparency=100)):
                panel.show(image)
                self.assert_shows(picture(MONO, panel.paper, ((64, 0, 96, 64), ink)), name)

    def test_an_icon_of_any_one_colour_comes_out_as_from_the_shell(self):
        alpha = picture(MONO, 0, ((8, 8, 40, 40), 130), ((9, 9, 39, 39), 255))
        for name in ("mono", "gray", "oled"):
            panel = self.open(name)
            for gray in (0, 100, 160, 255):
                with self.subTest(name, gray=gray):
                    icon = Image.merge("LA", [picture(MONO, gray), alpha])
                    icon.save(self.folder / "icon.png")
                    self.ctl("-p", name, "show", "--fit", "none", self.folder / "icon.png")
                    expected = self.glass(name)
                    self.assertNotEqual(expected.getextrema(), (panel.paper, panel.paper))
                    panel.clear()
                    panel.show(icon, fit="none")
                    self.assert_shows(expected, name)

    def test_an_oled_shows_black_as_black_and_clears_to_it(self):
        panel = self.open("oled")
        panel.show(SQUARE)
        self.assert_shows(SQUARE, "oled")
        panel.clear(area=(0, 0, 64, 64))
        panel.layer((64, 0, 64, 64)).commit()
        panel.wait()
        self.assert_shows(picture(MONO, 0), "oled")

    def test_a_photograph_is_turned_upright_once(self):
        exif = Image.Exif()
        exif[0x0112] = 6
        photograph = reopened(SQUARE.rotate(90, expand=True), "PNG", exif=exif)
        for image in (photograph, photograph.rotate(-90, expand=True)):
            self.open().show(image)
            self.assert_shows(SQUARE)

    def test_areas_leave_the_rest(self):
        panel = self.open()
        panel.show(SQUARE)
        panel.show(picture((1, 1), 0), area=(100, 0, 28, 28))
        panel.clear(area=(0, 0, 16, 64))
        self.assert_shows(picture(MONO, 255, ((16, 8, 24, 24), 0), ((100, 0, 128, 28), 0)))

    def test_mistakes_are_explained_and_lose_nothing(self):
        panel = self.open()
        panel.show(SQUARE)
        self.assertRaisesRegex(TypeError, "Image.open", panel.show, "photo.jpg")
        self.assertRaisesRegex(ValueError, "0x0", panel.show, Image.new("L", (0, 0)))
        self.assertRaisesRegex(ValueError, "contain", panel.show, SQUARE, fit="fill")
        self.assertRaisesRegex(ValueError, "128x64", panel.clear, area=(1, 0, 128, 8))
        self.assert_shows(SQUARE)


class PanelThatDoesNotDither(DaemonTest):
    def test_only_a_request_dithers(self):
        self.stop_daemon()
        self.configure({"mono": PANELS["mono"] + "dither = 'none'\n"})
        self.start_daemon()
        self.open().show(picture(MONO, 64))
        self.assert_shows(picture(MONO, 0))
        self.open().show(picture(MONO, 64), dither=True)
        self.assertEqual(self.glass().getextrema(), (0, 255))
