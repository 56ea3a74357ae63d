"""Lints every C, C++, Python and shell file in the repository. `./run lint` prepares for it.

Arguments, if any, are parts of target names, and limit clang-tidy to those.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BUILD = Path("build/lint")
TIDY = ["clang-tidy", "--quiet", "--config-file=.clang-tidy"]
OTHER_LIBGPIOD = "build/debian/other-libgpiod/root/usr/include"

Command = list[str]


def project_files() -> list[str]:
    command = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(command, text=True).splitlines()
    return [name for name in names if os.path.isfile(name)]


def is_shell(name: str) -> bool:
    with open(name, "rb") as file:
        first_line = file.readline(80)
    return name.endswith((".sh", ".bash")) or bool(re.match(rb"#!.*\b(ba)?sh\b", first_line))


def sources_of(unit: Path) -> set[Path]:
    """The unit itself and, for a unity file, the sources that it includes."""
    included = re.findall(r'^#include "(/.*)"', unit.read_text(), re.MULTILINE)
    return {unit.resolve(), *(Path(name).resolve() for name in included)}


def flags_outside_the_build(source: str) -> Command:
    """For the examples, and for the libgpiod back end that this machine does not build."""
    flags = ["-std=c11", "-D_GNU_SOURCE"] if source.endswith(".c") else ["-std=c++20"]
    flags += [f"-I{folder}" for folder in sorted(BUILD.glob("include/*"))]
    return flags + ["-Ilib/api/include", "-isystem", OTHER_LIBGPIOD]


def family_of(unit: Path) -> str:
    """The top folder of a library's unity file. Any other unit has no family."""
    library = re.search(rf"{BUILD}/(\w+)/.*\blcdfb_\w+\.dir/Unity/.*\.cxx$", str(unit))
    return library[1] if library else ""


def joined(name: str, commands: dict[Path, str]) -> Command:
    """Reads several units as one, since most of the time goes to the standard headers."""
    unit = BUILD / f"{name}.cxx"
    unit.write_text("".join(f'#include "{part}"\n' for part in commands))
    words = shlex.split(" ".join(commands.values()).replace("-isystem ", "-isystem"))
    flags = [word for word in words if re.match("-(D|I|W|isystem|std)", word)]
    return TIDY + [str(unit), "--", *dict.fromkeys(flags)]


def tidy_commands(sources: list[str], only: list[str]) -> list[Command]:
    def is_wanted(name: object) -> bool:
        return not only or any(part in str(name) for part in only)

    database = json.loads((BUILD / "compile_commands.json").read_text())
    units = {Path(entry["file"]): entry["command"] for entry in database}
    built = set().union(*map(sources_of, units))

    families: dict[str, dict[Path, str]] = {}
    for unit in filter(is_wanted, units):
        families.setdefault(family_of(unit), {})[unit] = units[unit]
    alone = sorted(families.pop("", {}),
                   key=lambda unit: -sum(part.stat().st_size for part in sources_of(unit)))

    commands = [joined(name, members) for name, members in families.items()]
    commands += [TIDY + ["-p", str(BUILD), str(unit)] for unit in alone]
    for source in filter(is_wanted, sources):
        # The test kernel's module compiles only inside the kernel's own build, with -Werror.
        if Path(source).resolve() not in built and not source.startswith("tests/kernel/module/"):
            commands.append(TIDY + [source, "--"] + flags_outside_the_build(source))
    return commands


def passes(command: Command) -> bool:
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode != 0:
        print(f"{command[0]} failed:\n{result.stdout}", flush=True)
    return result.returncode == 0


def main(only: list[str]) -> int:
    files = project_files()
    sources = [name for name in files if name.endswith((".c", ".cpp"))]
    headers = [name for name in files if name.endswith((".h", ".hpp"))]
    python = [name for name in files if name.endswith(".py")]

    commands = [
        ["clang-format", "--dry-run", "--Werror", *sources, *headers],
        ["shellcheck", "--external-sources", *filter(is_shell, files)],
        [sys.executable, "-m", "flake8", "--max-line-length=100", *python],
        [sys.executable, "-m", "mypy", "--disallow-untyped-defs", "--ignore-missing-imports",
         "--cache-dir=build/mypy", *(name for name in python if not name.startswith("tests/"))],
    ]
    commands += tidy_commands(sources, only)

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failures = list(pool.map(passes, commands)).count(False)
    print(f"lint: {len(commands) - failures} passed, {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
