"""Keys."""

import signal
from concurrent.futures import ThreadPoolExecutor

import lcdfb
from rig import DaemonTest


class Keys(DaemonTest):
    def test_each_open_panel_gets_every_key_and_none_is_missed_between_loops(self):
        first, second = self.open(), self.open()
        keys = first.keys()
        self.assertEqual(list(second.keys(timeout=0)), [])
        self.ctl("press", "up", "long-enter")
        self.assertEqual([next(keys), next(keys)], ["up", "long-enter"])
        self.assertEqual(next(second.keys()), "up")
        self.assertEqual(list(second.keys(timeout=0.05)), ["long-enter"])

    def test_other_threads_draw_during_a_wait_which_outlasts_a_restart(self):
        panel = self.open()
        with ThreadPoolExecutor() as pool:
            key = pool.submit(next, panel.keys(timeout=60))
            panel.bar(50)
            self.stop_daemon()
            self.start_daemon()
            self.eventually(lambda: self.ctl("press", "down") or key.done())
        self.assertEqual(key.result(), "down")

    def test_a_signal_or_a_close_ends_a_wait(self):
        panel = self.open()
        keys = panel.keys()
        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            next(keys)
        with ThreadPoolExecutor() as pool:
            key = pool.submit(next, keys)
            panel.close()
            self.assertRaisesRegex(ValueError, "closed", key.result)

    def test_bad_input_is_refused(self):
        panel = self.open()
        for name in "", "two words", "up\0x":
            self.assertRaisesRegex(lcdfb.Error, "cannot name a key", panel.press, name)
        self.assertRaisesRegex(ValueError, "timeout", panel.keys, -1)

    def test_the_status_says_why_a_panel_is_dark(self):
        panel = self.open("oled")
        self.assertIsNone(panel.status().dark)
        with panel.hold(power=False):
            self.assertEqual(panel.status().dark, "power")
