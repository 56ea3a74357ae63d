"""The structs of <lcdfb.h>. A newer library may have more members at their ends."""

from ctypes import Structure, c_char_p, c_double, c_int, c_uint, c_uint64, c_void_p


class Rect(Structure):
    _fields_ = [(name, c_int) for name in ("x", "y", "width", "height")]


class Info(Structure):
    _fields_ = [*((name, c_char_p) for name in ("module", "controller", "interface", "dither",
                                                "fb_format", "framebuffer")),
                ("simulated", c_int)]


class Status(Structure):
    _fields_ = [("state", c_int), ("error", c_char_p), ("held", c_uint), ("idle", c_int),
                ("surfaces", c_int), ("voltage", c_double), ("violations", c_uint64),
                ("dark", c_char_p)]


class Stats(Structure):
    _fields_ = [(name, c_uint64) for name in ("frames", "drops", "scrolls", "wire_bytes",
                                              "kernel_calls", "errors", "repairs")]


class Screenshot(Structure):
    _fields_ = [("width", c_int), ("height", c_int), ("pixels", c_void_p), ("text", c_char_p)]
