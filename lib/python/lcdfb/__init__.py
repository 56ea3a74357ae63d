"""Draw on the panels of lcdfbd.

    import lcdfb
    from PIL import Image
    lcdfb.open().show(Image.open("photo.jpg"))
"""

from __future__ import annotations

from ._controls import Hold
from ._glyphs import rom
from ._layer import Layer
from ._library import Error
from ._panel import Panel, panels

__all__ = ["Error", "Hold", "Layer", "Panel", "open", "panels", "rom"]


def open(name: str | None = None, *, timeout: float | None = 10) -> Panel:
    """The panel of that name, or else that of $LCDFB_PANEL, or else the only one.

    A call raises Error once the daemon has been away or silent for `timeout` seconds.
    """
    return Panel(name, timeout=timeout)
