"""Uses every member of the lcdfb package 1.1, on the panels of panels.toml.

At each step it prints a line and waits for one. The daemon is restarted at the first.
"""

import errno

import lcdfb
from PIL import Image

RAMP = Image.frombytes("L", (8, 4), bytes(range(0, 256, 8)))


def step(name: str) -> None:
    print(name, flush=True)
    input()


def use_controls(mono: lcdfb.Panel, text: lcdfb.Panel) -> None:
    mono.contrast, mono.backlight, mono.power = 60, 25, False
    assert (mono.contrast, mono.backlight, mono.power) == (60, 25, False)
    mono.power = True
    try:
        text.contrast = 50
    except lcdfb.Error as error:
        assert isinstance(error, OSError) and error.errno == errno.ENOTSUP
    else:
        raise AssertionError("a character panel took a contrast")


def draw_pictures(panel: lcdfb.Panel) -> list[lcdfb.Layer]:
    panel.clear()
    panel.show(RAMP, area=(2, 4, 16, 16))
    panel.show(RAMP.convert("RGB"), area=(22, 4, 16, 16), fit="cover", dither=False)
    panel.show(RAMP, area=(42, 4, 16, 16), fit="stretch", dither=True)
    panel.show(RAMP, area=(62, 4, 16, 16), fit="none")
    panel.clear(area=(44, 6, 4, 4))

    raised = panel.layer((0, 0, 16, 8), order=1)
    for x in range(raised.size[0]):
        raised.pixels[x // 2, x] = 255 - panel.paper
    raised.commit()
    raised.move(10, 40)
    covered, hidden = panel.layer((20, 36, 16, 16)), panel.layer((50, 36, 16, 16))
    covered.show(RAMP, fit="stretch", dither=False)
    hidden.show(RAMP)
    hidden.hide()
    with panel.layer() as closed:
        closed.commit()
    return [raised, covered, hidden]


with lcdfb.open("mono") as mono, lcdfb.open("gray") as gray, lcdfb.open("text") as text:
    assert (mono.name, mono.width, mono.height, mono.size) == ("mono", 128, 64, (128, 64))
    assert (mono.levels, mono.paper, gray.levels, gray.paper) == (2, 255, 16, 0)
    assert (mono.columns, mono.rows, text.columns, text.rows) == (0, 0, 16, 2)
    use_controls(mono, text)

    layers = draw_pictures(mono) + draw_pictures(gray)
    text.define_glyph("♥", [0, 0b01010, 0b11111, 0b11111, 0b01110, 0b00100, 0, 0])
    text.text("Tea\t♥\nreplaced")
    text.text("22.0°C", row=1)
    for name in "drawn", "reconnected":
        assert mono.wait() and gray.wait(60) and text.wait()
        step(name)
