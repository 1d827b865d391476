"""Find pandoc and run it, for ``amsrefs import`` and for CSL styles."""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

_SECONDS_TO_START = 30


class PandocError(Exception):
    """pandoc gave up; the message is what it said."""


class PandocTimeout(PandocError):
    """pandoc was stopped, because its time was up."""


class PandocOutput(NamedTuple):
    """What pandoc wrote, and the notes of its log."""

    text: str
    log: list[dict[str, Any]]


class Pandoc(NamedTuple):
    """One installed pandoc."""

    version: tuple[int, ...]
    program: str

    def run(
        self,
        arguments: Sequence[str],
        text: str,
        seconds: float,
        files: Mapping[str, str] | None = None,
    ) -> PandocOutput:
        """Convert the text in a folder that holds only ``files``, which maps names to contents."""
        with tempfile.TemporaryDirectory() as folder:
            for name, contents in (files or {}).items():
                Path(folder, name).write_text(contents, encoding="utf-8")
            log = Path(folder, "log.json")
            # Without --data-dir it would also read the user's own defaults.
            confined = ["--sandbox", f"--data-dir={folder}", "--quiet", f"--log={log}"]
            output = _output_of([self.program, *confined, *arguments], text, seconds, folder)
            return PandocOutput(output, json.loads(log.read_text("utf-8")) if log.exists() else [])


def find_pandoc(oldest: tuple[int, ...] = (2, 15)) -> Pandoc | None:
    """The newer of the pandoc on the PATH and that of ``pypandoc_binary``, if it is new enough.

    Version 2.15 is the first that has ``--sandbox``.
    """
    found = [Pandoc(_version_of(program), program) for program in _installed_programs()]
    return max((pandoc for pandoc in found if pandoc.version >= oldest), default=None)


def _installed_programs() -> Iterator[str]:
    if on_path := shutil.which("pandoc"):
        yield str(Path(on_path).absolute())
    package = find_spec("pypandoc")
    if package and package.origin:
        folder = Path(package.origin).with_name("files")
        if packaged := shutil.which("pandoc", path=str(folder)):
            yield packaged


def _version_of(program: str) -> tuple[int, ...]:
    """The version that a pandoc reports, or nothing if it does not run."""
    try:
        number = re.search(
            r"\d+(\.\d+)+", _output_of([program, "--version"], "", _SECONDS_TO_START)
        )
    except PandocError:
        return ()
    return tuple(map(int, number[0].split("."))) if number else ()


def _output_of(command: list[str], text: str, seconds: float, folder: str | None = None) -> str:
    try:
        done = subprocess.run(
            command,
            input=text,
            capture_output=True,
            cwd=folder,
            encoding="utf-8",
            errors="replace",
            timeout=seconds,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise PandocTimeout(f"it did not finish in {seconds:.0f} seconds") from None
    except OSError as error:
        raise PandocError(f"it does not start ({error})") from None
    if done.returncode:
        raise PandocError(done.stderr or f"it stopped with status {done.returncode}")
    return done.stdout
