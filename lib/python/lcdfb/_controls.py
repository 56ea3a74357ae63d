"""Reading, setting and holding a panel's controls, such as its contrast."""

from __future__ import annotations

import itertools

from ._connection import Connection
from ._library import call, checked

CONTROLS = {"contrast": 0, "backlight": 1, "power": 2, "invert": 3, "regulator_ratio": 4, "bias": 5}


def number_for(control: str, value: float) -> int:
    if control in ("power", "invert") and value not in (True, False):
        raise TypeError(f"{control} cannot be {value!r}; give True or False")
    return 100 if control == "backlight" and value is True else checked(round(value))


class Controls:
    """Reads, sets and holds the controls of one panel.

    liblcdfb keeps only one held value for each control. This class remembers the values of older
    holds, so that holds can be nested.
    """

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._holds: dict[Hold, dict[str, int]] = {}

    def get(self, control: str) -> int:
        return int(self._connection.ask("get_control", CONTROLS[control]))

    def set(self, control: str, value: float) -> None:
        self._connection.change("set_control", CONTROLS[control], number_for(control, value))
        for values in list(self._holds.values()):
            values.pop(control, None)

    def hold(self, panel: object, wanted: dict[str, float]) -> Hold:
        values = {control: number_for(control, value) for control, value in wanted.items()}
        hold = Hold(panel, self)

        def begin() -> None:
            self._holds[hold] = values
            self._send(list(values))
            self._connection.keep_alive()
            self._connection.wait()

        try:
            self._connection.run(begin)
        except BaseException:
            hold.close()
            raise
        return hold

    def release(self, hold: Hold) -> None:
        """Ends a hold. It succeeds even if the daemon is away."""
        holds = list(self._holds)
        if hold not in holds:
            return
        newer = [self._holds[other] for other in holds[holds.index(hold) + 1:]]
        values = self._holds.pop(hold)
        # A control stays as it is if a newer hold also sets it.
        released = [name for name in values if not any(name in other for other in newer)]
        if released:
            self._connection.tidy(lambda: self._go_back(released))

    def release_all(self) -> None:
        for hold in list(self._holds):
            self.release(hold)

    def _go_back(self, controls: list[str]) -> None:
        older = [values for values in list(self._holds.values()) if values.keys() & controls]
        # Somebody may have set a control meanwhile, which ends the older holds of it too.
        if older and self._connection.is_answering():
            held = call("panel_get_status", self._connection.panel).contents.held
            for values, control in itertools.product(older, controls):
                if not held >> CONTROLS[control] & 1:
                    values.pop(control, None)
        self._send(controls)

    def _send(self, controls: list[str]) -> None:
        newest = {name: value for values in list(self._holds.values())
                  for name, value in values.items()}
        for control in controls:
            if control in newest:
                call("panel_hold", self._connection.panel, CONTROLS[control], newest[control])
            else:
                call("panel_release", self._connection.panel, CONTROLS[control])


class Hold:
    """Keeps controls at temporary values. Panel.hold() creates it.

    The hold ends when it is closed, when its panel is closed, or when the program ends.
    """

    __slots__ = ("_panel", "_controls")

    def __init__(self, panel: object, controls: Controls) -> None:
        self._panel = panel  # If the panel were garbage-collected, the connection would close.
        self._controls = controls

    def __enter__(self) -> Hold:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends the hold, so that the controls return to their earlier values."""
        self._controls.release(self)
