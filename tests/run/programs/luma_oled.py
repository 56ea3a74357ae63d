"""An ordinary luma.oled program, which shows the gray frames on its standard input.

    luma_oled.py BUS DEVICE WIDTH HEIGHT

It prints a line after each frame, and leaves the last on the glass.
"""

import sys

from luma.core.interface.serial import i2c
from luma.oled import device as devices
from PIL import Image

size = int(sys.argv[3]), int(sys.argv[4])
device = getattr(devices, sys.argv[2])(i2c(port=int(sys.argv[1])), width=size[0], height=size[1])
device.persist = True
while pixels := sys.stdin.buffer.read(size[0] * size[1]):
    device.display(Image.frombytes("L", size, pixels).convert(device.mode))
    print("shown", flush=True)
