"""Putting a Pillow image into a surface."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, Union

from ._connection import Surface
from ._library import call, chosen

if TYPE_CHECKING:
    from PIL.Image import Image

Fit = Literal["contain", "cover", "stretch", "none"]
Dither = Union[bool, Literal["diffusion", "ordered", "none"], None]

FITS = {"contain": 0, "cover": 1, "stretch": 2, "none": 3}
DITHERS: dict[Dither, int] = {None: 0, True: 1, False: 2, "diffusion": 1, "none": 2, "ordered": 3}


def set_picture(surface: Surface, image: Image, paper: int, levels: int, fit: Fit,
                dither: Dither) -> None:
    # The import is here because the rest of the package works without Pillow.
    from ._picture import as_shown

    how = chosen("fit", fit, FITS), chosen("dither", dither, DITHERS)
    gray = as_shown(image, paper, levels)
    call("surface_set_picture", surface.handle, gray.tobytes(), *gray.size, *how)
