"""Finding liblcdfb and liblcdfb-draw, and calling them. Their manuals describe the functions."""

from __future__ import annotations

import ctypes
import errno
import functools
import operator
import os
import shutil
import sys
from collections.abc import Iterator, Mapping
from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import Any, TypeVar

from ._structs import Info, Rect, Screenshot, Stats, Status

Key = TypeVar("Key")

SONAME = "liblcdfb.so.1"
DRAW_SONAME = "liblcdfb-draw.so.1"

FORMAT_GRAY8 = 1
FORMAT_TEXT = 5


class Error(OSError):
    """Raised when the daemon or a panel fails. liblcdfb(3) lists the values of `errno`."""

    __module__ = "lcdfb"

    def __str__(self) -> str:
        return self.strerror or super().__str__()


# Each function's result, and then its parameters.
PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "last_error": (c_char_p,),
    "client_open": (c_void_p, c_char_p),
    "client_close": (None, c_void_p),
    "client_get_fd": (c_int, c_void_p),
    **{f"client_{name}": (c_int, c_void_p, c_int)
       for name in ("dispatch", "set_timeout", "set_interruptible")},
    "client_list_panels": (POINTER(c_void_p), c_void_p),
    "client_find_panel": (c_void_p, c_void_p, c_char_p),
    "panel_get_name": (c_char_p, c_void_p),
    **{f"panel_{name}": (c_int, c_void_p)
       for name in ("get_width", "get_height", "get_levels", "get_paper", "get_columns", "get_rows",
                    "get_cell_height", "get_scroll_step", "get_fd", "get_key_fd", "wake",
                    "reinit")},
    **{f"panel_{name}": (c_int, c_void_p, c_int)
       for name in ("get_control", "release", "store_splash", "clear_splash", "wait")},
    **{f"panel_{name}": (c_int, c_void_p, c_int, c_int) for name in ("set_control", "hold")},
    "panel_set_cursor": (c_int, c_void_p, c_int, c_int, c_int),
    "panel_read_key": (c_int, c_void_p, POINTER(c_char_p), c_int),
    "panel_press_key": (c_int, c_void_p, c_char_p),
    "panel_get_info": (POINTER(Info), c_void_p),
    "panel_get_status": (POINTER(Status), c_void_p),
    "panel_get_stats": (POINTER(Stats), c_void_p),
    "panel_get_screenshot": (POINTER(Screenshot), c_void_p),
    "surface_create": (c_void_p, c_void_p, c_int, POINTER(Rect)),
    "surface_destroy": (None, c_void_p),
    "surface_get_pixels": (c_void_p, c_void_p),
    "surface_get_stride": (c_size_t, c_void_p),
    **{f"surface_{name}": (c_int, c_void_p, POINTER(Rect)) for name in ("commit", "is_covered")},
    **{f"surface_{name}": (c_int, c_void_p) for name in ("hide", "update_background")},
    **{f"surface_set_{name}": (c_int, c_void_p, c_int) for name in ("order", "lease", "dither")},
    "surface_move": (c_int, c_void_p, c_int, c_int),
    "surface_define_glyph": (c_int, c_void_p, c_uint32, c_char_p),
    "surface_set_picture": (c_int, c_void_p, c_char_p, c_int, c_int, c_int, c_int),
    "surface_set_text": (c_int, c_void_p, c_char_p),
}

DRAW_PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "canvas_create": (c_void_p, c_void_p),
    "canvas_create_for_surface": (c_void_p, c_void_p),
    "canvas_destroy": (None, c_void_p),
    "canvas_set_font": (c_int, c_void_p, c_char_p),
    **{f"canvas_set_{name}": (c_int, c_void_p, c_int)
       for name in ("size", "overflow", "invert", "shaded")},
    "canvas_set_align": (c_int, c_void_p, c_int, c_int),
    "canvas_get_grid": (c_int, c_void_p, POINTER(Rect), POINTER(c_int), POINTER(c_int)),
    **{f"canvas_draw_{name}": (c_int, c_void_p, POINTER(Rect), c_char_p)
       for name in ("text", "icon")},
    "canvas_draw_bar": (c_int, c_void_p, POINTER(Rect), c_double),
    "canvas_draw_graph": (c_int, c_void_p, POINTER(Rect), POINTER(c_double), c_size_t, c_double,
                          c_double),
    "canvas_get_text_width": (c_int, c_void_p, POINTER(Rect), c_char_p),
    "canvas_clear": (c_int, c_void_p, POINTER(Rect)),
    **{f"canvas_{name}": (c_int, c_void_p) for name in ("get_row_height", "animate")},
}


def folders_under(prefix: Path) -> list[Path]:
    multiarch = getattr(sys.implementation, "_multiarch", "")
    return [prefix / "lib", prefix / "lib" / multiarch, prefix / "lib64"]


def candidates() -> Iterator[str]:
    """Yields the paths to try for liblcdfb, best first.

    A library that was installed with this package comes before the system's library.
    """
    folders = [Path(name) for name in os.environ.get("LD_LIBRARY_PATH", "").split(":") if name]
    above = Path(__file__).resolve().parents
    if above[1].parts[-2:] == ("lib", "python"):
        folders.append(above[3] / "build/release/lib")
    elif len(above) > 4 and above[3].name == "lib":
        folders += folders_under(above[4])
    yield from (str(folder / SONAME) for folder in folders if (folder / SONAME).exists())
    yield SONAME

    # After `pip install`, only lcdfbctl can tell where a prefix or a build is.
    if lcdfbctl := shutil.which("lcdfbctl"):
        prefix = Path(lcdfbctl).resolve().parent.parent
        folders = [*folders_under(prefix), prefix / "release/lib"]
        yield from (str(folder / SONAME) for folder in folders if (folder / SONAME).exists())


def bind(path: str, prototypes: dict[str, tuple[Any, ...]]) -> dict[str, Any]:
    library = ctypes.CDLL(path, use_errno=True)
    bound = {name: getattr(library, f"lcdfb_{name}") for name in prototypes}
    for name, function in bound.items():
        function.restype, *function.argtypes = prototypes[name]
    return bound


@functools.cache
def load() -> tuple[str, dict[str, Any]]:
    failures = []
    for path in candidates():
        try:
            return path, bind(path, PROTOTYPES)
        except (OSError, AttributeError) as failure:  # An old library lacks some functions.
            failures.append(failure)
    raise Error(errno.ELIBACC, f"cannot load liblcdfb 1.5 or later ({failures[0]}); install "
                               "lcdfb, or name the library's folder in LD_LIBRARY_PATH")


def functions() -> dict[str, Any]:
    return load()[1]


@functools.cache
def draw_functions() -> dict[str, Any]:
    try:
        return bind(load()[0].removesuffix(SONAME) + DRAW_SONAME, DRAW_PROTOTYPES)
    except OSError as failure:
        raise Error(errno.ELIBACC, f"cannot load liblcdfb-draw ({failure}); install it beside "
                                   "liblcdfb") from None


def checked(number: int) -> int:
    """Returns the number if it fits into a C int. ctypes would silently cut off the high bits."""
    if c_int(number).value != number:
        raise Error(errno.EINVAL, f"{number} is far out of range")
    return number


def whole_numbers(area: tuple[int, int, int, int]) -> tuple[int, int, int, int]:
    try:
        x, y, width, height = map(operator.index, area)
    except (TypeError, ValueError) as error:
        raise type(error)(f"the area cannot be {area!r}; give (x, y, width, height), as whole "
                          "numbers") from None
    return x, y, width, height


def rect_of(area: tuple[int, int, int, int] | None) -> Rect | None:
    return None if area is None else Rect(*map(checked, whole_numbers(area)))


def chosen(what: str, value: Key, constants: Mapping[Key, int]) -> int:
    """Returns the C constant for an argument's value, or raises ValueError with the choices."""
    if value not in constants:
        raise ValueError(f"{what} cannot be {value!r}; choose {', '.join(map(str, constants))}")
    return constants[value]


invoke = operator.methodcaller("__call__")


def call(name: str, *arguments: object, zero_fails: bool = False) -> Any:
    """Calls lcdfb_NAME(), and raises Error if it fails. Signal handlers run while it waits."""
    library = functions()
    function = library.get(name) or draw_functions()[name]
    steps = functools.partial(function, *arguments), ctypes.get_errno, library["last_error"]
    while True:
        # map() runs no bytecode between the three steps. So no signal handler can run between
        # them and overwrite errno or the message.
        result: Any
        result, code, message = map(invoke, steps)
        if function.restype is c_int:
            failed = result < 0 or (zero_fails and result == 0)
        else:
            failed = function.restype is not None and not result
        if not failed:
            return result
        if code != errno.EINTR:
            raise Error(code, message.decode(errors="replace"))
