"""Draw on the panels of lcdfbd.

    import lcdfb
    from PIL import Image
    lcdfb.open().show(Image.open("photo.jpg"))

A "panel" is a display, and its "glass" is the visible part. "Paper" is the colour of the glass at
rest, and "ink" is the opposite colour. A Panel draws on the "bottom layer", the picture that stays
when the program ends. A Layer lies above the bottom layer, and disappears with the program.
"""

from __future__ import annotations

from ._controls import Hold
from ._glyphs import rom
from ._layer import Layer
from ._library import Error
from ._panel import Panel, panels

__all__ = ["Error", "Hold", "Layer", "Panel", "open", "panels", "rom"]


def open(name: str | None = None, *, timeout: float | None = 10) -> Panel:
    """Opens the panel called `name`.

    Without a name, it opens the panel that $LCDFB_PANEL names, or else the daemon's only panel.
    The panel's methods raise Error if the daemon is away or silent for `timeout` seconds.
    """
    return Panel(name, timeout=timeout)
