"""Waiting for keys, while other threads go on drawing."""

from __future__ import annotations

import ctypes
import math
import select
import time
from collections.abc import Iterator

from ._connection import Connection, milliseconds
from ._library import call

# Nothing wakes a poll when another thread closes the panel.
LONGEST_POLL = 1


def listen(connection: Connection, timeout: float | None) -> Iterator[str]:
    """Returns an iterator over keys. Listening starts now, before the iterator's first step."""
    if timeout is not None and not timeout >= 0:
        raise ValueError(f"the timeout cannot be {timeout}; give some seconds, 0, or None")
    connection.ask("get_key_fd")
    return iter(lambda: next_key(connection, math.inf if timeout is None else timeout), None)


def next_key(connection: Connection, timeout: float) -> str | None:
    def look() -> tuple[bytes | None, list[int]]:
        key = ctypes.c_char_p()
        call("panel_read_key", connection.panel, ctypes.byref(key), 0)
        return key.value, [call("panel_get_key_fd", connection.panel), connection.descriptor()]

    deadline = time.monotonic() + timeout
    while True:
        key, descriptors = connection.run(look, patience=math.inf, refresh=False)
        left = deadline - time.monotonic()
        if key or left <= 0:
            return key.decode() if key else None
        changes = select.poll()
        for descriptor in descriptors:
            changes.register(descriptor, select.POLLIN)
        changes.poll(milliseconds(min(left, LONGEST_POLL)))
