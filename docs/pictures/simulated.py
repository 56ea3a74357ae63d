"""Runs lcdfbd on simulated panels, for the scripts that take pictures of them."""

import contextlib
import os
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path


@contextlib.contextmanager
def running(*command: str | Path) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def daemon(folder: Path, config: str, *options: str | Path) -> Iterator[None]:
    """Keeps its files in `folder`. Clients find it as long as the context lasts."""
    (folder / "lcdfb.toml").write_text(config)
    os.environ["LCDFB_RUNTIME_DIR"] = str(folder / "run")
    with running("lcdfbd", "--simulate", "--config", folder / "lcdfb.toml", "--runtime-dir",
                 folder / "run", "--state-dir", folder / "state", *options) as process:
        while subprocess.run(["lcdfbctl", "list"], capture_output=True).returncode != 0:
            if process.poll() is not None:
                raise SystemExit(f"lcdfbd did not start with this configuration:\n{config}")
            time.sleep(0.05)
        yield


def lcdfbctl(*arguments: str | Path) -> None:
    subprocess.run(["lcdfbctl", *arguments], stdout=subprocess.DEVNULL, check=True)
