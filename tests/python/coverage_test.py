"""Python reaches all of the C libraries, and through them all of the protocol."""

import ctypes
import dataclasses
import json
import os
import re
import select
import socket
import threading
from collections import defaultdict
from unittest import mock

import lcdfb
from lcdfb import _library, _structs
from rig import PROJECT, DaemonTest, picture

HEADERS = "".join(path.read_text() for path in (PROJECT / "lib/api/include").glob("*.h"))
INTERFACE = re.sub("#.*", "", (PROJECT / "lib/protocol/org.lcdfb.Display.varlink").read_text())

# The functions that the package has no use for, by what it does in their place.
NOT_NEEDED = {
    "its own version and exceptions": ["version", "set_last_error"],
    "a thread that dispatches": ["client_reconnect", "client_sleep"],
    "panel_get_control and panel_set_control": [
        f"panel_{verb}_{control}" for verb in ("get", "set")
        for control in ("contrast", "backlight", "power", "invert")],
    "remembering what it asked for": [
        "surface_get_panel", "surface_get_format", "surface_get_width", "surface_get_height",
        "surface_has_glyph"],
    "surface_update_background over the whole panel": ["surface_copy_to_background"],
    "a canvas on a layer's surface": ["canvas_create_overlay", "canvas_get_surface"],
}


def fields_in(declaration):
    """The names in a Varlink list of fields."""
    return set(re.findall(r"(\w+):", declaration))


class Tap(threading.Thread):
    """Passes a socket's traffic on, and notes the parameters of each method that is called."""

    def __init__(self, path, daemon_path):
        super().__init__(daemon=True)
        self.calls = defaultdict(set)
        self.daemon_path = str(daemon_path)
        self.listener = socket.create_server(str(path), family=socket.AF_UNIX)
        self.ended = threading.Event()

    def run(self):
        peers = {}
        while not self.ended.is_set():
            for ready in select.select([self.listener, *peers], [], [], 0.05)[0]:
                if ready is self.listener:
                    client, daemon = self.listener.accept()[0], socket.socket(socket.AF_UNIX)
                    daemon.connect(self.daemon_path)
                    peers.update({client: daemon, daemon: client})
                elif ready in peers and not self.pass_on(ready, peers[ready]):
                    peers.pop(peers[ready]).close()
                    peers.pop(ready).close()
        for each in self.listener, *peers:
            each.close()

    def pass_on(self, source, target):
        try:
            data, descriptors, _, _ = socket.recv_fds(source, 1 << 16, 1)
            socket.send_fds(target, [data], descriptors)
        except ConnectionError:
            return False
        for descriptor in descriptors:
            os.close(descriptor)
        for message in map(json.loads, data.split(b"\0")[:-1]):
            if "method" in message:
                self.calls[message["method"].rpartition(".")[2]] |= set(message["parameters"])
        return bool(data)


class Coverage(DaemonTest):
    def use_everything(self):
        self.assertIn("mono", lcdfb.panels())
        panel, cells = self.open(), self.open("cells")
        panel.show(picture((8, 8), 0))
        self.assertEqual(panel.screenshot().image().tobytes(), self.glass().tobytes())
        self.assertEqual((panel.info().controller, panel.status().state, panel.levels),
                         ("st7565r", "running", 2))
        before = panel.stats().wire_bytes
        panel.reinit()
        self.assertGreater(panel.stats().wire_bytes, before)
        panel.wake()
        keys = panel.keys()
        panel.press("up")
        self.assertEqual(next(keys), "up")
        panel.store_splash("start")
        panel.clear_splash("start")
        panel.bias, panel.regulator_ratio = panel.bias, panel.regulator_ratio
        panel.hold(power=True).close()

        layer = panel.layer((0, 0, 64, 32), lease=60, dither="ordered")
        layer.text("a", row=0, font="DejaVu Sans")
        layer.bar(5)
        layer.graph([1])
        layer.icon("play")
        layer.clear()
        layer.grid()
        layer.text_width("a")
        layer.move(1, 1)
        layer.order = 2
        layer.commit(area=(0, 0, 8, 8))
        self.assertFalse(layer.is_covered(area=(0, 0, 8, 8)))
        layer.hide()
        layer.close()

        cells.define_glyph("#", [1] * 8)
        cells.text("#ello")
        self.assertEqual(cells.screenshot().text[0][1:].rstrip(), "ello")
        plain = self.glass("cells").tobytes()
        cells.show_cursor(0, 1)
        self.assertNotEqual(self.glass("cells").tobytes(), plain)
        cells.hide_cursor()
        self.assertEqual(self.glass("cells").tobytes(), plain)
        cells.text("short", marquee=True)
        self.eventually(lambda: cells._animator is None)
        panel.close()
        cells.close()

    def test_every_c_function_is_called(self):
        called = set()

        def noting(name, function):
            def wrapper(*arguments):
                called.add(name)
                return function(*arguments)

            wrapper.restype = function.restype
            return wrapper

        for library in _library.functions(), _library.draw_functions():
            patch = mock.patch.dict(library, {name: noting(name, function)
                                              for name, function in library.items()})
            patch.start()
            self.addCleanup(patch.stop)
        self.use_everything()
        declared = set(re.findall(r"^[a-z].* \*?lcdfb_(\w+)\(", HEADERS, re.MULTILINE))
        self.assertEqual(declared - called, {name for names in NOT_NEEDED.values()
                                             for name in names})

    def test_every_method_is_called_with_every_parameter(self):
        folder = self.folder / "tap"
        folder.mkdir()
        tap = Tap(folder / "socket", self.folder / "run/socket")
        tap.start()
        self.addCleanup(tap.join)
        self.addCleanup(tap.ended.set)
        with mock.patch.dict(os.environ, LCDFB_RUNTIME_DIR=str(folder)):
            self.use_everything()

        methods = re.findall(r"method (\w+)\((.*?)\) ->", INTERFACE, re.DOTALL)
        unused = {name: fields_in(parameters) - tap.calls[name] for name, parameters in methods}
        self.assertEqual({name: fields for name, fields in unused.items() if fields}, {
            "HoldBacklight": {"panel", "backlight"},  # HoldControls does the same.
            "SimulateFault": {"panel", "fault"},  # A test runs `lcdfbctl fault`.
            "CreateSurface": {"since"},  # These two are for the return after a restart.
            "HoldControls": {"since", "relative"},
            "SetControls": {"relative"},  # Steps are for scripts that run side by side.
            "SetBackground": {"dither"},  # Only C has a use for it, as show() dithers by itself.
        })

    def test_every_field_of_a_reply_can_be_read(self):
        panel = self.open()
        for kind, report in (("Panel", panel.info()), ("Status", panel.status()),
                             ("Stats", panel.stats()), ("Controls", None)):
            fields = fields_in(re.search(rf"type {kind} \((.*?)\n\)", INTERFACE, re.DOTALL)[1])
            reported = set(dataclasses.asdict(report)) if report else set()
            self.assertEqual(fields - reported - set(dir(panel)) - {"controls"}, set(), kind)

    def test_the_structs_are_those_of_the_header(self):
        for name, body in re.findall(r"struct lcdfb_(\w+) {(.*?)};", HEADERS, re.DOTALL):
            struct = getattr(_structs, name.capitalize())
            self.assertTrue(issubclass(struct, ctypes.Structure))
            members = re.findall(r"(\w+);", re.sub(r"/\*.*?\*/", "", body, flags=re.DOTALL))
            self.assertEqual([field[0] for field in struct._fields_], members)
