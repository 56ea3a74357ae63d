"""Uses the member that is new in the lcdfb package 1.3, on the panels of panels.toml.

At each step it prints a line and waits for one. The daemon is restarted at the first.
"""

import lcdfb

with lcdfb.open("text") as text:
    for name in "drawn", "reconnected":
        assert text.info().cell_height == 7
        print(name, flush=True)
        input()
