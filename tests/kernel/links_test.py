"""The daemon on the kernel's own spidev, i2c-dev and GPIO, labelled as a Pi 5's."""

import os
import unittest
from pathlib import Path

from daemons import DAEMON, OTHER_DAEMON, daemon, doctor, spi_panel
from keys_test import Keys, KeysRefused, KeysWithTheOtherLibgpiod  # noqa: F401
from rig import Wires, board_model, eventually, fault, run, sysfs_number

# A shipped example of each kind of link.
LINKS = ["st7565r-spi4", "st7565r-bitbang", "st7565r-8080", "st7528-i2c", "st7528-spi3",
         "st7529-spi3", "st7529-spi4", "st7920-6800", "st7920-serial", "ks0073-6800-4bit",
         "ks0073-serial", "ks0073-pcf8574"]


def example(name: str) -> str:
    # Without repairs, the same commands give the same wires.
    return Path(f"examples/{name}.toml").read_text() + "repair = 0\n"


class Links(unittest.TestCase):
    def draw_and_replay(self, config: str, name: str, program: str = DAEMON) -> list[str]:
        wires = Wires()
        with daemon(config, program) as running:
            panel = running.panel(name)
            self.assertEqual(panel.draw(seed=1), panel.glass(wires))
        return wires.untimed()

    def test_each_link_shows_the_picture_and_both_libgpiods_move_the_same_pins(self) -> None:
        for link in LINKS:
            with self.subTest(link):
                first, second = (self.draw_and_replay(example(link), link.split("-")[0], program)
                                 for program in (DAEMON, OTHER_DAEMON))
                self.assertEqual(len(first), len(second))
                self.assertIsNone(next(((a, b) for a, b in zip(first, second) if a != b), None))

    def test_the_two_daemons_use_different_gpio_interfaces(self) -> None:
        uses_version_2 = [b"gpiod_chip_request_lines" in Path(program).read_bytes()
                          for program in (DAEMON, OTHER_DAEMON)]
        self.assertCountEqual(uses_version_2, [False, True])

    def test_adapters_with_limits(self) -> None:
        for link, bus in [("st7528-i2c", 2), ("ks0073-pcf8574", 2), ("ks0073-pcf8574", 3),
                          ("st7528-i2c", 4), ("ks0073-pcf8574", 4)]:
            with self.subTest(link=link, bus=bus):
                config = example(link).replace("/dev/i2c-1", f"/dev/i2c-{bus}")
                self.draw_and_replay(config, link.split("-")[0])

    def test_a_pi_5s_writes_are_read_back(self) -> None:
        events = self.draw_and_replay(example("ks0073-6800-4bit"), "ks0073")
        for event, following in zip(events, events[1:]):
            if event.startswith("gpio") and "23=1" in event.split():
                self.assertEqual(following, "read", "the strobe's pulse may be cut short")
        self.assertIn("read", events)

    def test_two_panels_share_a_bus_and_a_dc_line_under_any_name(self) -> None:
        os.symlink("gpiochip1", "/dev/gpiochip4")
        self.addCleanup(os.unlink, "/dev/gpiochip4")
        wires = Wires()
        config = spi_panel("a", 0, "dc = 24, reset = 25", 'gpiochip = "gpiochip4"')
        config += spi_panel("b", 1, "dc = 24, reset = 27", 'gpiochip = "pinctrl-rp1"')
        with daemon(config) as running:
            panels = [running.panel("a"), running.panel("b")]
            pictures = [panel.draw(seed) for seed, panel in enumerate(panels)]
            self.assertEqual(pictures, [panel.glass(wires) for panel in panels])

    def test_lines_are_found_by_name(self) -> None:
        config = spi_panel("a", 0, 'dc = "GPIO24", reset = "LCD_RESET"')
        for program in DAEMON, OTHER_DAEMON:
            with daemon(config, program) as running:
                running.panel("a").draw(seed=1)
                self.assertRegex(run("gpioinfo"), r'LCD_RESET"\s.*lcdfbd')

    def test_pins_lie_on_two_chips(self) -> None:
        config = """[panel.a]
            module = "hd44780"
            interface = "6800-4bit"
            pins = { rs = "expander:5", e = "expander:0", data = [5, "expander:6", 6, 4] }
        """
        self.assertIn("no problem", doctor(config, status=0))
        for program in DAEMON, OTHER_DAEMON:
            self.draw_and_replay(config, "a", program)

    def test_a_position_on_the_header_drives_its_gpio(self) -> None:
        wires = Wires()
        with daemon(spi_panel("a", 0, 'dc = "PIN18", reset = "PIN37"')) as running:
            running.panel("a").draw(seed=1)
        self.assertEqual({event.partition("=")[0] for event in wires.untimed() if "=" in event},
                         {"gpio 8", "gpio 24", "gpio 26"})


class TheBoardsOwn(unittest.TestCase):
    def refusal(self, config: str) -> str:
        """What both doctor and the daemon say."""
        said = doctor(config, status=1).split("problem: ")[1].splitlines()[0]
        said = said.removeprefix("dc: ").removeprefix("reset: ")
        with daemon(config) as running:
            self.assertIn(said, running.panel("a").ctl("status", status=None))
        return said

    def reserved(self, config: str) -> str:
        """What `lcdfbd --check` says too."""
        said = self.refusal(config)
        Path("/tmp/check.toml").write_text(config)
        self.assertIn(said, run(DAEMON, "--check", "--config", "/tmp/check.toml", status=1))
        return said

    def test_the_boot_flash_is_neither_suggested_nor_written(self) -> None:
        wires = Wires()
        config = spi_panel("a", 0, "dc = 24")
        os.mknod("/dev/lcd", 0o20600, os.stat("/dev/spidev10.0").st_rdev)
        self.addCleanup(os.unlink, "/dev/lcd")
        with board_model("Raspberry Pi 5 Model B Rev 1.0"):
            self.assertNotIn("spidev10", self.refusal(config.replace("spidev0.0", "spidev1.0")))
            for node in "spidev10.0", "lcd":
                self.assertIn("bootloader", self.reserved(config.replace("spidev0.0", node)))
        self.assertEqual([event for event in wires.untimed() if event.startswith("flash")], [])

    def test_lines_off_the_header_are_left_alone(self) -> None:
        wires = Wires()
        with board_model("Raspberry Pi 5 Model B Rev 1.0"):
            self.assertIn("GPIO26", self.reserved(spi_panel("a", 0, "dc = 24, reset = 37")))
            for line in "SD1_CLK", "gpiochip0:4":
                self.assertIn("40-pin", self.reserved(spi_panel("a", 0, f'dc = "{line}"')))
        self.assertEqual(wires.events(), [])

    def test_only_an_older_compute_module_offers_its_higher_lines(self) -> None:
        wires, config = Wires(), spi_panel("a", 0, "dc = 24, reset = 37")
        for number in 4, 5:
            with board_model(f"Raspberry Pi Compute Module {number} Rev 1.0"):
                self.assertIn("40-pin", self.reserved(config))
        self.assertEqual(wires.events(), [])
        with board_model("Raspberry Pi Compute Module 3 Rev 1.0"), daemon(config) as running:
            panel = running.panel("a")
            self.assertEqual(panel.draw(seed=1), panel.glass(wires))

    def test_a_pwm_off_the_header_is_not_chosen(self) -> None:
        config = spi_panel("a", 0, "dc = 24", "backlight = { pwm = 0 }")
        self.assertIn("dtoverlay=pwm", self.refusal(config))
        self.assertFalse(os.path.exists("/sys/class/pwm/pwmchip0/pwm0"))


class Faults(unittest.TestCase):
    def test_a_bus_error_fails_the_command_and_the_glass_recovers(self) -> None:
        for link, knob in ("st7565r-spi4", "spi_fails"), ("ks0073-pcf8574", "i2c_fails"):
            wires = Wires()
            with self.subTest(link), daemon(example(link)) as running:
                panel = running.panel(link.split("-")[0])
                with fault(knob):
                    picture = panel.draw(seed=2, status=1)
                    self.assertRegex(panel.ctl("status", status=None), "failed.*/dev/")
                eventually(lambda: panel.state() == "running", "the panel has recovered")
                self.assertEqual(picture, panel.glass(wires))

    def test_a_busy_line_is_named_and_no_other_stays_claimed(self) -> None:
        for program in DAEMON, OTHER_DAEMON:
            with daemon(spi_panel("a", 1, "dc = 24, reset = 8"), program) as running:
                self.assertRegex(running.panel("a").ctl("status", status=None),
                                 "line 8 .* 'spi0 CS0'.*spi0-0cs")
                self.assertNotIn("lcdfbd", run("gpioinfo"))

    def test_a_second_daemon_is_refused_and_touches_nothing(self) -> None:
        for link in "st7528-spi3", "ks0073-pcf8574", "ks0073-6800-4bit":
            name = link.split("-")[0]
            with self.subTest(link), daemon(example(link)) as first:
                first.panel(name).draw(seed=3)
                wires = Wires()
                with daemon(example(link)) as second:
                    self.assertRegex(second.panel(name).ctl("status", status=None),
                                     "failed.*(other lcdfbd|locked by another program)")
                self.assertEqual(wires.events(), [])

    def test_a_wrong_address_suggests_another(self) -> None:
        with daemon(example("ks0073-pcf8574").replace("0x27", "0x26")) as running:
            self.assertRegex(running.panel("ks0073").ctl("status", status=None),
                             "no answer from address 0x26 on /dev/i2c-1.*0x27")


class Backlights(unittest.TestCase):
    def setUp(self) -> None:
        self.enterContext(fault("pwm_overlay"))

    def test_going_from_gpio_to_pwm_mentions_the_reboot(self) -> None:
        with daemon(spi_panel("a", 0, "dc = 24", "backlight = { gpio = 18 }")) as running:
            running.panel("a").ctl("backlight", "100")
        config = spi_panel("a", 0, "dc = 24", "backlight = { pwm = 2 }")
        self.assertRegex(doctor(config, status=1), "problem: GPIO18.*reboot")
        for program in DAEMON, OTHER_DAEMON:
            with daemon(config, program) as running:
                running.panel("a").ctl("backlight", "50")
                self.assertRegex(running.log.read_text(), "GPIO18.*reboot")

    def test_every_kind_shares_one_scale(self) -> None:
        kinds = [("pwm = 1", "pwm/pwmchip2/pwm1/duty_cycle", 1_000_000),
                 ('led = "rig"', "leds/rig/brightness", 255),
                 ('device = "rig"', "backlight/rig/brightness", 255)]
        halves = []
        for setting, attribute, full in kinds:
            with daemon(spi_panel("a", 0, "dc = 24", f"backlight = {{ {setting} }}")) as running:
                panel = running.panel("a")
                for percent, value in ("100", full), ("0", 0):
                    panel.ctl("backlight", percent)
                    self.assertEqual(sysfs_number(attribute), value)
                panel.ctl("backlight", "50")
                halves.append(sysfs_number(attribute) / full)
        self.assertGreater(min(halves), 0.1)
        self.assertAlmostEqual(min(halves), max(halves), delta=1 / 255)
        self.assertEqual(sysfs_number("backlight/rig/bl_power"), 0)


class RunAs(unittest.TestCase):
    """The real panel is at 0x3f on bus 1, and 0x27 plays a fan."""

    def script(self, module: str, text: str) -> tuple[str, list[str]]:
        """What the script printed, and each message on the wires as its bus, address and bytes."""
        with daemon(example("st7528-i2c")) as running:
            panel = running.panel("st7528")
            wires = Wires()
            said = panel.ctl("run", "--as", module, "--", "sh", "-ec", text)
            messages = [event.split() for event in wires.untimed() if event.startswith("i2c")]
            return said, [" ".join(words[1:3] + words[5:]) for words in messages]

    def test_other_devices_are_reached_by_each_kind_of_call(self) -> None:
        said, messages = self.script("ssd1306", """
            i2ctransfer -y 1 w2@0x3c 0 0xe3 w2@0x27 1 2
            i2cset -y 2 0x27 3 4
            python3 -c 'import fcntl; bus = open("/dev/i2c-1", "r+b", 0); \\
                fcntl.ioctl(bus, 0x0703, 0x27); bus.write(b"\\5")'
            i2cdetect -y -q 1 0x20 0x3f""")
        self.assertEqual(messages, ["1 27 0102", "2 27 0304", "1 27 05", "1 27"])
        self.assertEqual({"27", "3c", "3f"} & set(said.split()), {"27", "3c"})

    def test_the_real_panel_is_never_reached(self) -> None:
        program = """
            ln -sf /dev/i2c-1 /tmp/display
            i2cset -y 1 0x3f 0 0xe3 || echo silent
            python3 -c 'import fcntl; bus = open("/tmp/display", "r+b", 0); \\
                fcntl.ioctl(bus, 0x0703, 0x3f); bus.write(b"\\0")' || echo silent"""
        self.assertEqual(self.script("st7567@0x3f", program), ("", []))
        said, messages = self.script("ssd1306", program)
        self.assertEqual((said.count("silent\n"), messages), (2, []))
        self.assertIn("where lcdfbd drives a panel", said)


class Doctor(unittest.TestCase):
    def test_it_passes_good_wirings_and_writes_nothing(self) -> None:
        wires = Wires()
        for link in "st7565r-spi4", "st7528-i2c", "st7920-6800":
            self.assertIn("no problem", doctor(example(link), status=0))
        self.assertEqual([event.split() for event in wires.untimed()],
                         [["i2c", "1", "3f", "end", "100000"]])

    def test_it_names_the_fix(self) -> None:
        self.assertIn("spi0 CS0", doctor(spi_panel("a", 1, "dc = 8"), status=1))
        missing = example("st7565r-spi4").replace("spidev0.0", "spidev1.0")
        self.assertIn("dtoverlay=spi1-1cs", doctor(missing, status=1))
        self.assertIn("0x27", doctor(example("ks0073-pcf8574").replace("0x27", "0x26"), status=1))
