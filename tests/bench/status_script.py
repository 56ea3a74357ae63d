"""A status display of the usual kind: luma.oled, Pillow, and a shell pipeline for each line.

    status_script.py PAGES

It draws a page a second. Then it prints the microseconds of CPU a page, its children included,
and the KiB that it has resident. Its start and its first page are not counted.
"""

import resource
import subprocess
import sys
import time
from pathlib import Path

from luma.core.interface.serial import noop
from luma.core.render import canvas
from luma.oled.device import ssd1306

LINES = {
    "IP": "hostname -I | cut -d' ' -f1",
    "Load": "top -bn1 | grep 'load average' | awk '{print $(NF-2)}'",
    "Mem": "free -m | awk 'NR==2 {printf \"%d/%d MB\", $3, $2}'",
    "Disk": "df -h / | awk 'NR==2 {print $3 \"/\" $2, $5}'",
}


def draw_page(device: ssd1306) -> None:
    with canvas(device) as draw:
        for row, (label, command) in enumerate(LINES.items()):
            value = subprocess.check_output(command, shell=True, text=True).strip()
            draw.text((0, 16 * row), f"{label}: {value}", fill="white")


def cpu_so_far() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def main() -> None:
    pages = int(sys.argv[1])
    device = ssd1306(noop())
    draw_page(device)
    before = cpu_so_far()
    for _ in range(pages):
        time.sleep(1)
        draw_page(device)
    spent = cpu_so_far() - before
    status = Path("/proc/self/status").read_text()
    print(spent / pages * 1e6, status.split("VmRSS:")[1].split()[0])


main()
