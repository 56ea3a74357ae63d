"""Buttons and an encoder on the kernel's own GPIO events. links_test.py runs this."""

import json
import signal
import subprocess
import time
import unittest
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from daemons import DAEMON, OTHER_DAEMON, Daemon, daemon, doctor, spi_panel
from rig import Wires, board_model, eventually, fault, run, sleeps
from switches import Listener, Waveform, claimed, click, held, move, play, press

HEADER = "/dev/gpiochip1"
ENTER, LEFT, END, A, B = 17, 22, 23, 5, 6
CONFIG = spi_panel("a", 0, "dc = 24, reset = 25", f"""
    keys = {{ enter = {ENTER}, left = {LEFT}, end = {END} }}
    encoder = [{A}, {B}]
    repair = 0""")

# A step that is stretched by this many milliseconds may outlast the 15 ms of the debounce.
HARMLESS_LATENESS = 8


def error_of(running: Daemon, panel: str) -> str:
    """Waits for one, since the keys start apart from the panel."""
    errors = []

    def has_error() -> bool:
        status = run(*running.ctl, "-p", panel, "status", "--json", status=None)
        errors.append(json.loads(status)["panels"][0].get("error"))
        return bool(errors[-1])

    eventually(has_error, f"{panel} has an error")
    return errors[-1]


class Keys(unittest.TestCase):
    """The tests share one daemon. Those that need their own give it other lines."""

    program = DAEMON

    @classmethod
    def setUpClass(cls) -> None:
        cls.running = cls.enterClassContext(daemon(CONFIG, cls.program))
        cls.panel = cls.running.panel("a")
        with closing(Listener(cls.running.runtime_folder, "a")) as listener:
            listener.await_button(ENTER)
            play(press(END))
            listener.until("end")

    def setUp(self) -> None:
        self.listener = self.listen(self.running, "a")

    def listen(self, running: Daemon, panel: str) -> Listener:
        return self.enterContext(closing(Listener(running.runtime_folder, panel)))

    def rest_of_the_keys(self) -> list[str | None]:
        """A last button shows that no key is still to come."""
        play(press(END))
        return self.listener.until("end")

    def assert_played(self, player: Callable[[], float], keys: list[str]) -> None:
        """Plays again only if the keys are wrong and the machine did not keep time."""
        for _ in range(30):
            lateness = player()
            heard = self.rest_of_the_keys()
            if heard == keys or lateness < HARMLESS_LATENESS:
                break
        self.assertEqual(heard, keys, f"a step was {lateness} ms late")

    def assert_gives(self, waveform: Waveform, keys: list[str]) -> None:
        self.assert_played(lambda: play(waveform), keys)

    @contextmanager
    def stopped_daemon(self) -> Iterator[None]:
        self.running.process.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.running.process.send_signal(signal.SIGCONT)

    def test_a_bouncing_press_is_one_key(self) -> None:
        # The last one overflows the 16 edges that the kernel queues for libgpiod 1.6.
        for bounces, gap in (3, 0), (3, 0.1), (4, 2), (40, 0.05):
            with self.subTest(bounces=bounces, gap=gap):
                self.assert_gives(press(ENTER, bounces, gap) + press(LEFT, bounces, gap),
                                  ["enter", "left"])

    def test_long_bounce_is_one_key_while_the_encoder_turns(self) -> None:
        self.assert_gives(move(ENTER, True, 1, bounces=20) + click(A, B, 3) * 4
                          + move(ENTER, False, 40), ["down"] * 4 + ["enter"])

    def test_a_glitch_is_no_key(self) -> None:
        for width, bounces in (0, 0), (0.1, 0), (3, 0), (0.1, 20):
            with self.subTest(width=width, bounces=bounces):
                self.assert_gives([step for line in (ENTER, LEFT, A) for step in
                                   move(line, True, width, bounces) + move(line, False, 25)], [])

    def test_a_glitch_does_not_split_a_press(self) -> None:
        self.assert_gives([step for line in (ENTER, LEFT) for step in
                           move(line, True, 40) + move(line, False, 3) + press(line)],
                          ["enter", "left"])

    def test_an_arrow_repeats_while_it_is_held(self) -> None:
        start = time.monotonic()
        with held(LEFT):
            for earliest in 0, 0.4, 0.5, 0.6:
                self.assertEqual(self.listener.next(), "left")
                self.assertGreaterEqual(time.monotonic() - start, earliest)
        most = (time.monotonic() - start - 0.6) / 0.1
        late = self.rest_of_the_keys()
        self.assertLessEqual(set(late), {"left"})
        self.assertLessEqual(len(late), most)
        self.assert_gives(move(LEFT, False, 250), [])

    def test_a_long_press_comes_while_the_button_is_held_and_alone(self) -> None:
        start = time.monotonic()
        with held(ENTER):
            self.assertEqual(self.listener.next(), "long-enter")
            self.assertGreaterEqual(time.monotonic() - start, 0.8)
        self.assertEqual(self.rest_of_the_keys(), [])

    def test_a_quick_encoder_loses_no_step_and_never_runs_backwards(self) -> None:
        for rest, bounces, gap in (1, 0, 0), (2, 2, 0), (2, 2, 0.1), (2, 1, 0.5), (3, 10, 0.05):
            with self.subTest(rest=rest, bounces=bounces, gap=gap):
                down, up = click(A, B, rest, bounces, gap), click(B, A, rest, bounces, gap)
                self.assert_gives(down * 10 + up * 10 + down + up,
                                  ["down"] * 10 + ["up"] * 10 + ["down", "up"])

    def test_part_of_a_step_and_back_is_no_key(self) -> None:
        for first, second, key in (A, B, "down"), (B, A, "up"):
            whole = click(first, second, 5)
            for quarters in 1, 2, 3:
                with self.subTest(key=key, quarters=quarters):
                    there = whole[:quarters]
                    back = [(line, not closed, rest) for line, closed, rest in reversed(there)]
                    self.assert_gives(there + back + whole, [key])

    def test_a_daemon_that_comes_late_finds_the_keys_in_the_kernel(self) -> None:
        def player() -> float:
            with self.stopped_daemon():
                return play(press(ENTER, 1) + click(A, B, 2) * 3 + press(ENTER) + click(B, A, 2))

        self.assert_played(player, ["enter", "down", "down", "down", "enter", "up"])

    def test_a_daemon_that_comes_too_late_loses_steps_but_not_its_bearings(self) -> None:
        with self.stopped_daemon():
            play(click(B, A, 0.1, bounces=2) * 50)
        self.assertEqual(set(self.rest_of_the_keys()), {"up"})
        self.assert_gives(click(A, B, 2) + click(B, A, 2), ["down", "up"])

    def test_two_listeners_get_the_same_keys(self) -> None:
        second = self.listen(self.running, "a")
        play(press(ENTER, 2) + click(A, B, 5) + press(LEFT, 2))
        keys = self.rest_of_the_keys()
        self.assertIn("down", keys)
        self.assertEqual(second.until("end"), keys)

    def test_keys_come_while_the_bus_hangs_or_fails(self) -> None:
        waveform, keys = press(ENTER, 2) + click(A, B, 5), ["enter", "down"]
        wires = Wires()
        with fault("spi_hangs"):
            drawing = subprocess.Popen([*self.running.ctl, "contrast", "9"])
            eventually(lambda: "gpio 8=0" in wires.untimed(), "a transfer has begun")
            self.assert_gives(waveform, keys)
        drawing.wait(timeout=90)
        with fault("spi_fails"):
            self.panel.draw(seed=1, status=1)
            self.assert_gives(waveform, keys)
        eventually(lambda: self.panel.state() == "running", "the panel has recovered")
        self.assert_gives(waveform, keys)

    def test_no_thread_wakes_while_nothing_happens(self) -> None:
        self.assert_gives(press(LEFT, 2) + click(A, B, 5), ["left", "down"])
        eventually(lambda: sleeps(self.running.process.pid, 1.2), "the daemon sleeps")

    def test_buttons_that_are_held_at_the_start_count_from_their_next_press(self) -> None:
        # A line with a capacitor looks the same, since the pull-up takes a while to raise it.
        config = spi_panel("b", 1, "dc = 26",
                           "keys = { enter = 16, right = 20, other = 21 }\nencoder = [4, 27]")
        with held(16), held(20), held(4), held(27):
            running = self.enterContext(daemon(config, self.program))
            listener = self.listen(running, "b")
            self.assertEqual(listener.await_button(21), "other")
            time.sleep(0.9)
        play(press(16))
        self.assertLessEqual(set(listener.until("enter")), {"other", "long-other"})
        play(click(4, 27, 5) + press(20))
        self.assertEqual([listener.next(), listener.next()], ["down", "right"])

    def test_a_busy_line_is_named_while_the_panel_draws_and_works_once_it_is_free(self) -> None:
        config, wires = spi_panel("b", 1, "dc = 26", "keys = { ok = 16, no = 20 }"), Wires()
        with claimed(HEADER, 20, "fan-control"):
            running = self.enterContext(daemon(config, self.program))
            panel, listener = running.panel("b"), self.listen(running, "b")
            self.assertRegex(error_of(running, "b"), "^keys: .*20.*fan-control")
            self.assertEqual(panel.draw(seed=1), panel.glass(wires))
        self.assertEqual(listener.await_button(20), "no")

    def test_a_reload_moves_keys_to_other_lines_and_panels(self) -> None:
        def two_panels(first: str, second: str) -> str:
            return (spi_panel("b", 1, "dc = 26", f"keys = {{ {first} }}")
                    + '[panel.c]\nmodule = "hd44780"\ninterface = "pcf8574"\n'
                    f'device = "/dev/i2c-1"\naddress = 0x27\nkeys = {{ {second} }}\n')

        running = self.enterContext(daemon(two_panels("ok = 16", "no = 20"), self.program))
        # Each panel takes the other's line, so neither order of starting them finds both free.
        for first, second in (16, 20), (20, 16), (21, 16):
            running.config.write_text(two_panels(f"ok = {first}", f"no = {second}"))
            running.process.send_signal(signal.SIGHUP)
            for panel, line, key in ("b", first, "ok"), ("c", second, "no"):
                self.assertEqual(self.listen(running, panel).await_button(line), key)
        self.assertNotIn("keys:", running.log.read_text())
        with claimed(HEADER, 20, "fan-control"):
            pass  # The kernel would refuse a line that the daemon had kept.


class KeysWithTheOtherLibgpiod(Keys):
    program = OTHER_DAEMON


class KeysRefused(unittest.TestCase):
    def test_lines_of_the_board_and_of_a_bus_are_refused_and_left_alone(self) -> None:
        wires, file = Wires(), Path("/tmp/keys.toml")
        self.enterContext(board_model("Raspberry Pi 5 Model B Rev 1.0"))
        for line, setting, why in [(37, "keys = { ok = 37 }", "40-pin"),
                                   (10, "encoder = [16, 10]", "MOSI")]:
            config = spi_panel("a", 0, "dc = 24", setting)
            file.write_text(config)
            self.assertIn(why, run(DAEMON, "--check", "--config", file, status=1))
            self.assertIn(why, doctor(config, status=1))
            with daemon(config) as running:
                self.assertIn(why, error_of(running, "a"))
            self.assertNotIn(f"input {line}", wires.untimed())

    def test_a_line_that_cannot_interrupt_is_named(self) -> None:
        config = spi_panel("a", 0, "dc = 24", 'keys = { ok = "expander:3" }')
        for program in DAEMON, OTHER_DAEMON:
            with daemon(config, program) as running:
                self.assertRegex(error_of(running, "a"), "^keys: .*line 3 .*interrupt")

    def test_a_key_on_the_pin_of_the_backlights_pwm_is_warned_of(self) -> None:
        config = spi_panel("a", 0, "dc = 24", "backlight = { pwm = 2 }\nkeys = { ok = 18 }")
        with fault("pwm_overlay"), daemon(config) as running:
            self.assertRegex(doctor(config, status=1), "problem: .*key on GPIO18.*PWM")
            eventually(lambda: "key on GPIO18" in running.log.read_text(), "the daemon warns")

    def test_that_warning_comes_once_though_a_busy_line_is_tried_again(self) -> None:
        config = spi_panel("a", 0, "dc = 24", "backlight = { pwm = 2 }\nkeys = { a = 18, b = 20 }")
        self.enterContext(fault("pwm_overlay"))
        with claimed(HEADER, 20, "fan-control"):
            running = self.enterContext(daemon(config))
            eventually(lambda: "fan-control" in running.log.read_text(), "the line is found busy")
        with closing(Listener(running.runtime_folder, "a")) as listener:
            self.assertEqual(listener.await_button(20), "b")
        self.assertEqual(running.log.read_text().count("key on GPIO18"), 1)
