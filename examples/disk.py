#!/usr/bin/python3
"""Leaves the host's name and the share of the disk that is in use on any panel.

    ./disk.py [PANEL]
"""

import shutil
import socket
import sys

import lcdfb


def show_disk(panel: lcdfb.Panel) -> None:
    usage = shutil.disk_usage("/")
    percent = 100 * usage.used / usage.total
    # Areas count dots, or cells on a character panel.
    width, height = (panel.columns, panel.rows) if panel.columns else panel.size
    bar = max(1, height // 8)
    panel.bar(percent, area=(0, height - bar, width, bar))
    if height > bar:
        panel.text(f"{socket.gethostname()} {percent:.0f}%", area=(0, 0, width, height - bar),
                   size="fit", align="center", valign="middle")


def main() -> None:
    try:
        with lcdfb.open(*sys.argv[1:2]) as panel:
            show_disk(panel)
    except lcdfb.Error as error:
        sys.exit(f"disk.py: {error}")


if __name__ == "__main__":
    main()
