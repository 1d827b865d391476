"""What it costs to build some Sphinx projects, in CPU time or in instructions. Needs a Unix."""

from __future__ import annotations

import os
import resource
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

SPHINX = [sys.executable, "-m", "sphinx", "-q", "-b", "html", ".", "_build"]
SHORTEST_TURN = 0.05  # seconds; long enough that filling the CPU's caches again counts for little


class Cost(NamedTuple):
    work: float  #: Seconds of CPU time, or billions of instructions.
    megabytes: float


class Build:
    """One run of Sphinx, which starts at once."""

    def __init__(self, command: list[str], folder: Path, **variables: str) -> None:
        # Installed packages are byte-compiled, so a checkout must be allowed to be too.
        environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
        self.folder = folder
        self.process = subprocess.Popen(command, cwd=folder, env=environment | variables)
        self.cost: Cost | None = None

    def wait(self) -> None:
        """Return once the build has paused or ended."""
        _, status, usage = os.wait4(self.process.pid, os.WUNTRACED)
        if not os.WIFSTOPPED(status):
            self.process.returncode, self.cost = status, _cost_of(usage)
            if status:
                sys.exit(f"the build in {self.folder} failed")

    def pause(self) -> None:
        os.kill(self.process.pid, signal.SIGSTOP)
        self.wait()

    def run_for(self, seconds: float) -> None:
        os.kill(self.process.pid, signal.SIGCONT)
        time.sleep(seconds)
        self.pause()


def _cost_of(usage: resource.struct_rusage) -> Cost:
    unit = 1e6 if sys.platform == "darwin" else 1e3
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / unit)


def timed(folders: Sequence[Path], expected: Sequence[float]) -> list[Cost]:
    """Build the projects in short turns, each with a share in line with its expected time.

    They then start and end together, and a busy moment on the machine slows them all alike.
    """
    if hasattr(os, "sched_setaffinity"):  # one core for all, since another may be less busy
        os.sched_setaffinity(0, [max(os.sched_getaffinity(0))])
    builds: list[Build] = []
    try:
        for folder in folders:
            builds.append(Build(SPHINX, folder))
            builds[-1].pause()
        while not all(build.cost for build in builds):
            for build, seconds in zip(builds, expected, strict=True):
                if not build.cost:
                    build.run_for(SHORTEST_TURN * seconds / min(expected))
    finally:
        for build in builds:
            build.process.kill()  # after an error, a paused one would wait for ever
    return [build.cost for build in builds if build.cost]


def counted(folder: Path) -> Cost:
    """Unlike time, the number of instructions does not depend on what else the machine is doing."""
    counts = folder / "cachegrind.out"
    valgrind = ["valgrind", "--tool=cachegrind", "--cache-sim=no", f"--log-file={os.devnull}"]
    command = [*valgrind, f"--cachegrind-out-file={counts.name}", *SPHINX]
    Build(command, folder, PYTHONHASHSEED="0").wait()
    return Cost(int(counts.read_text().rpartition("summary:")[2]) / 1e9, 0)
