"""Restarts, reloads, signals, threads and forks."""

import contextlib
import errno
import os
import random
import signal
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import lcdfb
from rig import PANELS, DaemonTest, picture

MONO = (128, 64)


class Restarts(DaemonTest):
    def restart(self):
        self.stop_daemon()
        self.start_daemon()

    def test_a_layer_returns_unasked_and_as_it_was_committed(self):
        panel = self.open()
        panel.show(picture(MONO, 255, ((64, 0, 128, 8), 0)))
        layer = panel.layer((0, 0, 8, 8))
        layer.show(picture((8, 8), 0))
        layer.pixels[0, 0] = 255
        self.restart()
        expected = picture(MONO, 255, ((64, 0, 128, 8), 0), ((0, 0, 8, 8), 0))
        self.eventually(lambda: self.shows(expected))

    def test_a_restart_before_any_call_of_the_library_goes_unnoticed(self):
        panel = self.open("cells")
        panel.define_glyph("#", [1] * 8)

        def draw():
            panel.text("#")
            with_glyph = self.glass("cells").tobytes()
            panel.text("a")
            with panel.layer((5, 0, 5, 8)) as layer:
                layer.show(picture((5, 8), 0))
                panel.wait()
                return with_glyph, self.glass("cells").tobytes()

        expected = draw()
        for victim in ("surface_create", "surface_define_glyph", "surface_update_background",
                       "panel_wait", "surface_set_order", "surface_commit", "surface_destroy"):
            panel.clear()
            functions = lcdfb._library.functions()
            real = functions[victim]

            def after_restart(*arguments):
                functions[victim] = real
                self.restart()
                return real(*arguments)

            after_restart.restype = real.restype
            with self.subTest(victim), mock.patch.dict(functions, {victim: after_restart}):
                self.assertEqual(draw(), expected)
                self.assertIs(functions[victim], real)

    def test_a_call_waits_for_the_daemon_but_not_for_ever(self):
        panel, hasty = self.open(), self.open(timeout=0.5)
        self.stop_daemon()
        self.assertFalse(panel.wait(0.01))
        self.assertRaisesRegex(lcdfb.Error, "not running", hasty.clear)
        self.assertEqual(panel.size, MONO)
        with ThreadPoolExecutor() as pool:
            drawing = pool.submit(panel.show, picture(MONO, 0))
            self.start_daemon()
            drawing.result()
        self.assert_shows(picture(MONO, 0))

    def test_a_hold_returns_unasked(self):
        with self.open().hold(invert=True):
            self.open().clear()
            self.restart()
            self.eventually(lambda: self.shows(picture(MONO, 0)))

    def test_a_handler_that_draws_does_not_upset_a_call_that_waits(self):
        panel = self.open(timeout=60)
        ticks = []

        def draw(*_):
            ticks.append(panel.text("tick", area=(0, 54, 128, 10)))

        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, draw))
        self.stop_daemon()
        starting = threading.Timer(0.3, self.start_daemon)
        starting.start()
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        panel.show(picture((8, 8), 0), area=(0, 0, 8, 8))
        starting.join()
        self.assertEqual(len(ticks), 1)
        self.assertEqual(self.glass().getpixel((0, 0)), 0)


class Rotation(DaemonTest):
    def test_the_size_follows_a_reload(self):
        panel, asked, layered = self.open(), self.open(), self.open()
        for each in panel, asked, layered:
            each.wait()
        self.configure({"mono": PANELS["mono"] + "rotate = 90\n"})
        self.daemon.send_signal(signal.SIGHUP)
        self.eventually(lambda: lcdfb.open().size == (64, 128))
        self.assertEqual((asked.size, layered.layer().size), ((64, 128),) * 2)
        panel.show(picture((64, 8), 0), area=(0, 120, 64, 8))
        self.assertEqual(self.glass().histogram()[0], 64 * 8)


class HungDaemon(DaemonTest):
    def hang(self):
        self.addCleanup(self.daemon.send_signal, signal.SIGCONT)
        self.daemon.send_signal(signal.SIGSTOP)
        os.waitpid(self.daemon.pid, os.WUNTRACED)

    def on_alarm(self, handler, *times):
        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, handler))
        self.addCleanup(signal.setitimer, signal.ITIMER_REAL, 0)
        signal.setitimer(signal.ITIMER_REAL, *times)

    def test_ctrl_c_ends_any_call(self):
        panel = self.open(timeout=None)
        layer = panel.layer()
        self.hang()
        for action in (layer.commit, panel.clear, panel.status, lambda: panel.text("a"),
                       lambda: lcdfb.open(timeout=None)):
            self.on_alarm(signal.default_int_handler, 0.2)
            self.assertRaises(KeyboardInterrupt, action)
        layer.close()

    def test_a_handler_that_fails_does_not_take_the_place_of_a_calls_own_error(self):
        def fail(*_):
            self.assertRaises(lcdfb.Error, lcdfb.open, "nonesuch")

        def restart_under_the_call():
            signal.pthread_kill(threading.main_thread().ident, signal.SIGALRM)
            self.stop_daemon()
            self.start_daemon()

        panel = self.open()
        self.hang()
        self.on_alarm(fail, 0)
        restarting = threading.Timer(0.3, restart_under_the_call)
        restarting.start()
        self.addCleanup(restarting.join)
        panel.show(picture(MONO, 0))
        self.assert_shows(picture(MONO, 0))

    def test_a_call_times_out_even_under_a_fast_timer(self):
        panel = self.open(timeout=0.5)
        self.hang()
        self.on_alarm(lambda *_: None, 0.01, 0.01)
        with self.assertRaisesRegex(lcdfb.Error, "not answered") as caught:
            panel.clear()
        self.assertEqual(caught.exception.errno, errno.ETIMEDOUT)

    def test_opening_gives_up_on_a_socket_that_hangs_up(self):
        folder = self.folder / "rude"
        folder.mkdir()
        calls = []

        def hang_up(listener):
            with contextlib.suppress(OSError):
                while True:
                    calls.append(listener.accept()[0].close())

        with socket.create_server(str(folder / "socket"), family=socket.AF_UNIX) as listener:
            threading.Thread(target=hang_up, args=[listener], daemon=True).start()
            with mock.patch.dict(os.environ, LCDFB_RUNTIME_DIR=str(folder)):
                self.assertRaises(lcdfb.Error, lcdfb.open, timeout=0.3)
            listener.shutdown(socket.SHUT_RDWR)
        self.assertLess(len(calls), 10)


class Reloads(DaemonTest):
    def test_a_picture_is_fitted_to_the_new_size(self):
        panel, gone = self.open(), self.open("gray")
        self.configure({"mono": PANELS["gray"]})
        self.daemon.send_signal(signal.SIGHUP)
        self.eventually(lambda: lcdfb.open().height == 128)
        panel.show(picture((1, 1), 0))
        self.assertEqual(panel.size, (128, 128))
        self.assert_shows(picture((128, 128), 0))
        self.assertRaisesRegex(lcdfb.Error, "gray", gone.clear)


class Signals(DaemonTest):
    def interrupt_endless_wait(self, handler):
        self.stop_daemon()
        self.configure(PANELS, max_fps=1)
        self.start_daemon()
        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, handler))
        self.addCleanup(self.daemon.send_signal, signal.SIGCONT)
        self.panel = self.open()
        layer = self.panel.layer()

        def stop_with_frame_pending():
            self.daemon.send_signal(signal.SIGCONT)
            layer.commit()
            self.daemon.send_signal(signal.SIGSTOP)
            return not self.panel.wait(0.1)

        self.eventually(stop_with_frame_pending)
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        self.panel.wait()

    def test_ctrl_c_ends_a_wait_and_the_panel_still_works(self):
        self.assertRaises(KeyboardInterrupt, self.interrupt_endless_wait,
                          signal.default_int_handler)
        self.daemon.send_signal(signal.SIGCONT)
        self.assertTrue(self.panel.wait())

    def test_a_handler_may_close_a_layer_that_is_being_drawn_on(self):
        layer = self.open().layer()
        functions = lcdfb._library.draw_functions()
        real = functions["canvas_set_invert"]

        def close_afterwards(*arguments):
            result = real(*arguments)
            layer.close()
            return result

        close_afterwards.restype = real.restype
        with mock.patch.dict(functions, canvas_set_invert=close_afterwards):
            self.assertRaises(lcdfb.Error, layer.text, "x")

    def test_a_handler_may_close_the_panel(self):
        def close(*_):
            self.daemon.send_signal(signal.SIGCONT)
            self.panel.close()

        self.assertRaisesRegex(ValueError, "closed", self.interrupt_endless_wait, close)


class Sharing(DaemonTest):
    def test_threads_share_a_panel_even_with_one_that_never_pauses(self):
        panel = self.open()
        done = threading.Event()

        def hog():
            while not done.is_set():
                panel.clear(area=(0, 56, 128, 8))

        def draw(x):
            for gray in random.choices((0, 255), k=4) + [0]:
                panel.show(picture((8, 8), gray), area=(x, 0, 8, 8))
                panel.layer((x, 8, 8, 8)).close()

        panel.clear()
        with ThreadPoolExecutor(5) as pool:
            hogging = pool.submit(hog)
            try:
                list(pool.map(draw, range(0, 32, 8), timeout=60))
            finally:
                done.set()
            hogging.result()
        self.assert_shows(picture(MONO, 255, ((0, 0, 32, 8), 0)))

    def test_parent_and_child_both_draw_after_a_fork(self):
        self.script("""if True:
            import lcdfb, os
            panel = lcdfb.open("cells")
            layer = panel.layer()
            child = os.fork()
            for count in range(10):
                panel.text(f"{'parent' if child else 'child'} {count}", row=int(child == 0))
            if child:
                assert os.wait()[1] == 0
                layer.hide()
            panel.close()
            """)
        self.assertEqual(self.rows(), ["parent 9", "child 9"])
