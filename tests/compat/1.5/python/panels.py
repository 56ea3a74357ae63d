"""Uses every member that is new in the lcdfb package 1.5, on the panels of panels.toml.

At each step it prints a line and waits for one. The daemon is restarted at the first.
"""

import lcdfb

with lcdfb.open("mono", timeout=60) as mono, lcdfb.open("gray") as gray, lcdfb.open("text") as text:
    keys = mono.keys(timeout=60)
    mono.press("enter")
    assert next(keys) == "enter" and not list(mono.keys(timeout=0))
    with mono.hold(power=False):
        assert mono.status().dark == "power"
    assert mono.status().dark is None
    assert text.text_width("Tank") == 4
    assert mono.text_width("Tank", area=(0, 0, 64, 48), font="DejaVu Sans", size=12) > 4
    for panel in mono, gray:
        panel.bar(62.5, area=(2, 2, 60, 8), shaded=True)
        panel.graph([1, 4, 9, 2], area=(2, 14, 24, 22), shaded=True)
    for name in "drawn", "reconnected":
        assert mono.wait() and gray.wait()
        print(name, flush=True)
        input()
