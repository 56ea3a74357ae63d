"""A client of liblcdfb, made safe for threads, signal handlers and forks.

An "action" is a function that Connection.run() calls while it holds the connection's lock.

A signal handler may close a handle that the interrupted code is about to use. So handles are set to
NULL before they are freed. liblcdfb refuses NULL, and the call raises an error instead of crashing.
"""

from __future__ import annotations

import contextlib
import ctypes
import errno
import math
import os
import select
import signal
import threading
import time
import weakref
from collections.abc import Callable, Iterator
from typing import Any, Generic, TypeVar

from ._library import Error, call, checked, rect_of

Area = tuple[int, int, int, int]
Result = TypeVar("Result")
Kept = TypeVar("Kept", bound="Resource")

# A wait with a timeout is cut into slices, so that signal handlers can run between them.
WAIT_SLICE = 0.05
# The descriptor becomes readable at every frame. The dispatching thread need not wake that often.
DISPATCH_INTERVAL = 0.2
DAEMON_AWAY = (errno.ECONNRESET, errno.ECONNREFUSED, errno.ENOENT, errno.ETIMEDOUT)


def take(handle: ctypes.c_void_p) -> int | None:
    address, handle.value = handle.value, None
    return address


def milliseconds(seconds: float) -> int:
    return math.ceil(1000 * min(max(seconds, 0), 2e6))


def start_thread(target: Callable[[], None]) -> threading.Thread:
    """Starts a thread that blocks all signals, so that they interrupt the main thread's waits."""
    def without_signals() -> None:
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        target()

    thread = threading.Thread(target=without_signals, name="lcdfb", daemon=True)
    thread.start()
    return thread


class Resource:
    """Owns a surface or a canvas, which must be freed before its client. Use it in actions only."""

    def __init__(self, connection: Connection, kind: str, address: int,
                 parent: Resource | None = None) -> None:
        self.handle = ctypes.c_void_p(address)
        self._kind = kind
        self._parent = parent
        self._siblings = connection.resources
        self._siblings[self] = None

    def abandon(self) -> int | None:
        self._siblings.pop(self, None)
        return take(self.handle)

    def close(self) -> None:
        for child in [each for each in list(self._siblings) if each._parent is self]:
            child.close()
        if address := self.abandon():
            call(f"{self._kind}_destroy", address)


class Surface(Resource):
    """Owns a surface of liblcdfb, and offers its shared memory as `memory`."""

    def __init__(self, connection: Connection, format: int, area: Area) -> None:
        super().__init__(connection, "surface",
                         call("surface_create", connection.panel, format, rect_of(area)))
        self.format, self.area = format, area
        size = call("surface_get_stride", self.handle) * area[3]
        memory = (ctypes.c_ubyte * size).from_address(call("surface_get_pixels", self.handle))
        self.memory = memoryview(memory).cast("B")

    def abandon(self) -> int | None:
        self.memory.release()
        return super().abandon()


class Spare(Generic[Kept]):
    """Keeps one resource for reuse by the next call.

    A caller takes the resource out while using it, so a signal handler never gets the same one.
    """

    def __init__(self) -> None:
        self._kept: list[Kept] = []

    def __bool__(self) -> bool:
        return any(kept.handle for kept in self._kept)

    def take(self) -> Kept | None:
        kept = self._kept.pop() if self._kept else None
        return kept if kept and kept.handle else None

    def keep(self, resource: Kept) -> None:
        self.close()
        self._kept.append(resource)

    def close(self) -> None:
        if kept := self.take():
            kept.close()


class Connection:
    """Owns the client of one panel. It runs actions one at a time, and reconnects when needed."""

    def __init__(self, name: str | None, timeout: float | None) -> None:
        if timeout is not None and not timeout > 0:
            raise ValueError(f"the timeout cannot be {timeout}; give some seconds, or None")
        self.name = name
        self.timeout = math.inf if timeout is None else timeout
        self.panel = ctypes.c_void_p()
        self.resources: dict[Resource, None] = {}  # Oldest first.
        self._client = ctypes.c_void_p()
        self._facts: dict[str, int] = {}
        self._closed = False
        self._lost = False
        self._lock = threading.RLock()
        self._callers: list[None] = []
        self._depth = 0
        self._keeper: threading.Thread | None = None
        every_connection.add(self)
        try:
            self.run(lambda: None)
        except BaseException:
            self._hang_up()
            raise

    def run(self, action: Callable[[], Result], patience: float | None = None,
            refresh: bool = True) -> Result:
        """Runs `action` under the lock. If the daemon restarts meanwhile, runs `action` again.

        Without `refresh`, the action may see the panel as it was before a reload.
        """
        def end_of_patience() -> float:
            return time.monotonic() + (self.timeout if patience is None else patience)

        deadline = None
        with self._turn():
            while True:
                try:
                    self._open()
                    if self._lost:
                        deadline = deadline or end_of_patience()
                        self._await_daemon(deadline)
                    elif refresh and self._depth == 1:
                        self._refresh()
                    return action()
                except Error as error:
                    self._check_open()
                    if error.errno != errno.ECONNRESET or time.monotonic() > (deadline or math.inf):
                        raise
                    deadline = deadline or end_of_patience()
                    self._lost = True
                if not self.panel:
                    time.sleep(DISPATCH_INTERVAL)

    def ask(self, function: str, *arguments: object) -> Any:
        """Runs lcdfb_panel_FUNCTION()."""
        return self.run(lambda: call(f"panel_{function}", self.panel, *arguments))

    def change(self, function: str, *arguments: object) -> None:
        """Runs lcdfb_panel_FUNCTION(), and waits until the change is on the glass."""
        def action() -> None:
            call(f"panel_{function}", self.panel, *arguments)
            self.wait()

        self.run(action)

    def tidy(self, action: Callable[[], object]) -> None:
        """Runs an action that undoes something, and waits for the glass if the daemon answers."""
        with self._turn(), contextlib.suppress(Error):
            if self.panel:
                action()
                if self.is_answering():
                    self.wait()

    def is_answering(self) -> bool:
        """Returns whether the daemon is there. Call it only in an action."""
        return self._dispatch()

    def describe(self, fact: str) -> int:
        """Returns lcdfb_panel_get_FACT(). While the daemon is away, it returns the last value."""
        with self._lock:
            self._open()
            # The facts must not change during an action. After a reload, the action starts again.
            if self._depth == 0:
                self._refresh()
            known = self._facts.get(fact)
            if known is None:
                known = self._facts[fact] = int(call(f"panel_get_{fact}", self.panel))
            return known

    def wait(self, deadline: float = math.inf) -> bool:
        """Waits until all changes are on the glass. Call it only in an action."""
        silent_since = time.monotonic()
        while not call("panel_wait", self.panel, self._slice(min(deadline, silent_since + 1))):
            self._check_open()
            if time.monotonic() >= deadline:
                return False
            if time.monotonic() >= silent_since + 1:
                # A slow bus may take its time, but this raises if the daemon hangs.
                if deadline == math.inf:
                    call("panel_get_status", self.panel)
                silent_since = time.monotonic()
        return True

    def keep_alive(self) -> None:
        """Starts a thread that restores layers and holds after a restart. Call it in an action."""
        if self._keeper is None:
            changes = self.descriptor()
            self._keeper = start_thread(lambda: self._keep(changes))

    def descriptor(self) -> int:
        """Returns a descriptor that is readable when a dispatch is due. Call it in an action."""
        return int(call("client_get_fd", self._client))

    def release(self, resource: Resource | Spare[Any]) -> None:
        with self._turn():
            resource.close()

    def close(self) -> None:
        with self._turn():
            self._closed = True
            # A forked child may hold the socket open, so closing the socket is not enough.
            for resource in reversed(list(self.resources)):
                resource.close()
            self._hang_up()

    def leave_to_parent(self) -> None:
        """Drops the parent's client in a forked child. The next action opens a new client."""
        for resource in list(self.resources):
            resource.abandon()
        # Closing the client is unsafe if another thread was using it at the time of the fork.
        if not self._callers:
            self._hang_up()
        take(self.panel)
        take(self._client)
        self._lock, self._callers, self._depth, self._keeper = threading.RLock(), [], 0, None

    @contextlib.contextmanager
    def _turn(self) -> Iterator[None]:
        callers = self._callers
        callers.append(None)
        try:
            with self._lock:
                depth = self._depth
                try:
                    self._set_depth(depth + 1)
                    yield
                finally:
                    self._set_depth(depth)
        finally:
            callers.pop()
        # Locks are not fair: a thread that draws without a pause would keep the others out.
        if len(callers) > depth:
            time.sleep(0.001)

    def _set_depth(self, depth: int) -> None:
        # A depth above 1 means that a signal handler is drawing. If signals interrupted its waits
        # too, a timer would pile handlers up for as long as the daemon is away.
        if max(depth, self._depth) > 1 and self._client:
            call("client_set_interruptible", self._client, depth <= 1)
        self._depth = depth

    def _slice(self, deadline: float) -> int:
        left = deadline - time.monotonic()
        return milliseconds(left if self._depth > 1 else min(left, WAIT_SLICE))

    def _check_open(self) -> None:
        if self._closed:
            raise ValueError("the panel is closed")

    def _open(self) -> None:
        self._check_open()
        if self.panel:
            return
        self._hang_up()
        self._client.value = call("client_open", None)
        call("client_set_interruptible", self._client, True)
        call("client_set_timeout", self._client,
             -1 if self.timeout == math.inf else checked(milliseconds(self.timeout)))
        panel = self._find_panel()
        self.name = call("panel_get_name", panel).decode()
        # Asking for the descriptor makes the library watch for reloads.
        call("panel_get_fd", panel)
        self.panel.value = panel
        self._lost = False

    def _dispatch(self, timeout_ms: int = 0, zero_fails: bool = False) -> bool:
        try:
            return bool(call("client_dispatch", self._client, timeout_ms, zero_fails=zero_fails))
        finally:
            self._facts.clear()

    def _refresh(self) -> None:
        # The program's own next call reports any failure.
        with contextlib.suppress(Error):
            self._dispatch()

    def _find_panel(self) -> int:
        self._facts.clear()
        name = None if self.name is None else self.name.encode()
        return int(call("client_find_panel", self._client, name))

    def _await_daemon(self, deadline: float) -> None:
        while not self._dispatch(self._slice(deadline), zero_fails=time.monotonic() >= deadline):
            pass
        # This raises if the panel has not come back with the daemon.
        self._find_panel()
        self._lost = False

    def _hang_up(self) -> None:
        take(self.panel)
        if self._client:
            call("client_close", take(self._client))

    def _keep(self, descriptor: int) -> None:
        changes = select.poll()
        changes.register(descriptor, select.POLLIN)
        while not self._closed:
            # Nothing wakes a poll when its descriptor is closed, hence the time limit.
            if changes.poll(10_000):
                with self._turn():
                    self._refresh()
                time.sleep(DISPATCH_INTERVAL)


every_connection: weakref.WeakSet[Connection] = weakref.WeakSet()


def after_fork() -> None:
    for connection in list(every_connection):
        connection.leave_to_parent()


os.register_at_fork(after_in_child=after_fork)
