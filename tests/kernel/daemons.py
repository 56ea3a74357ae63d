"""Daemons that a test of the `links` scenario starts by hand, and `doctor` beside them."""

import socket
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rig import Panel, eventually, run

DAEMON, OTHER_DAEMON, CTL = "./lcdfbd", "./lcdfbd-other-libgpiod", "./lcdfbctl"


def spi_panel(name: str, select: int, pins: str, more: str = "") -> str:
    return (f'[panel.{name}]\nmodule = "st7565r"\ninterface = "spi4"\n'
            f'device = "/dev/spidev0.{select}"\npins = {{ {pins} }}\n{more}\n')


class Daemon:
    process: subprocess.Popen

    def __init__(self, folder: Path) -> None:
        self.config = folder / "lcdfb.toml"
        self.log = folder / "log"
        self.runtime_folder = folder / "run"
        self.ctl = ["env", f"LCDFB_RUNTIME_DIR={self.runtime_folder}", CTL]

    def listens(self) -> bool:
        """The socket's file is there a moment before it takes connections."""
        with socket.socket(socket.AF_UNIX) as probe:
            return probe.connect_ex(str(self.runtime_folder / "socket")) == 0

    def panel(self, name: str) -> Panel:
        """Returns once the panel has started or failed."""
        panel = Panel(self.ctl, self.config, name)
        eventually(lambda: panel.state() != "starting", f"{name} has started")
        return panel


@contextmanager
def daemon(config: str, program: str = DAEMON) -> Iterator[Daemon]:
    with tempfile.TemporaryDirectory() as folder:
        running = Daemon(Path(folder))
        running.config.write_text(config)
        with running.log.open("w") as log:
            process = subprocess.Popen([program, "--config", running.config, "--runtime-dir",
                                        f"{folder}/run", "--state-dir", f"{folder}/state"],
                                       stderr=log)
        running.process = process
        try:
            eventually(lambda: process.poll() is not None or running.listens(),
                       "the daemon listens")
            yield running
        finally:
            process.terminate()
            status = process.wait(timeout=60)
            assert status == 0, f"the daemon exited with {status}: {running.log.read_text()}"


def doctor(config: str, status: int) -> str:
    Path("/tmp/doctor.toml").write_text(config)
    return run(CTL, "doctor", "--config", "/tmp/doctor.toml", status=status)
