"""Uses lcdfb.luma 1.1 as a luma program would, on the panels of panels.toml.

At each step it prints a line and waits for one. The daemon is restarted at the first.
"""

import lcdfb.luma
from luma.core.render import canvas

mono = lcdfb.luma.device("mono", rotate=1)
gray = lcdfb.luma.device("gray")
text = lcdfb.luma.device(name="text", mode="1")
assert (mono.size, mono.mode, gray.size, gray.mode) == ((64, 128), "1", (128, 128), "RGB")
gray.persist = True

for device in mono, gray, text:
    device.contrast(200)
    device.backlight(True)
    device.hide()
    device.show()

with canvas(mono) as draw:
    draw.rectangle((2, 4, 20, 60), outline="white")
with canvas(gray) as draw:
    for level in range(16):
        draw.rectangle((level * 4, 8, level * 4 + 3, 15), fill=(level * 17,) * 3)
text.text = "Hello\nluma"
assert text.text == "Hello\nluma"

for name in "drawn", "reconnected":
    for device in mono, gray, text:
        device.show()
    print(name, flush=True)
    input()
