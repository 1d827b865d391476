"""``amsrefs find``."""

from __future__ import annotations

import argparse
import ast
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..citing.descriptions import whole_entry
from ..citing.reference_list import list_of_databases
from ..citing.searching import records_with
from ..model.problems import Kind
from .common import add_corrections_option, add_reading_options, open_library

SUMMARY = "print the key and the entry of each record that has some words"

_BUILD_FOLDERS = ("_build", "build", "node_modules", "site-packages")
#: Sphinx leaves one of these in a folder that it writes to, and Python in an environment.
_SIGNS_OF_A_BUILD = (".buildinfo", ".doctrees", "doctrees", "pyvenv.cfg")


def add_arguments(command: argparse.ArgumentParser) -> None:
    """Describe the command's arguments."""
    command.add_argument(
        "words", nargs="+", metavar="WORD", help="of the names, title, year, journal, key or DOI"
    )
    command.add_argument(
        "--in",
        dest="files",
        action="append",
        metavar="FILE",
        help="may be repeated; default: the .bib and .ltb files under this folder",
    )
    add_reading_options(command)
    add_corrections_option(command)


def run(given: argparse.Namespace) -> int:
    """Print one line for each record that is found, and return 1 if there is none."""
    given.corrections = given.corrections or _projects_corrections()
    corrections = os.path.abspath(given.corrections or "")
    given.files = given.files or [
        one for one in _databases_here() if os.path.abspath(one) != corrections
    ]
    if not given.files:
        print("amsrefs: there is no .bib or .ltb file here; name one with --in", file=sys.stderr)
        return 1
    library = open_library(given)
    databases = list_of_databases(library)
    for problem, *_ in library.report.found.values():
        if problem.kind in (Kind.file, Kind.limit, Kind.syntax):  # so something is not searched
            is_in_a_file = problem.position != library.settings.databases_at
            print(problem if is_in_a_file else f"amsrefs: {problem.message}", file=sys.stderr)
    records = (raw for source in databases.sources for raw in source.records)
    found = records_with(given.words, records, library)
    lines = dict.fromkeys(f"{raw.key}  {whole_entry(raw, databases.definitions)}" for raw in found)
    if not lines:
        print(f"amsrefs: no record has '{' '.join(given.words)}'", file=sys.stderr)
        return 1
    print(*lines, sep="\n")
    return 0


def _projects_corrections() -> str | None:
    """The file that ``amsrefs_corrections`` names, if one conf.py here or a little below has it.

    No conf.py is run, so the name must be a plain string.
    """
    found = []
    for conf in (path for depth in range(3) for path in Path().glob("*/" * depth + "conf.py")):
        with suppress(OSError, SyntaxError, ValueError):
            for statement in ast.parse(conf.read_bytes()).body:
                match statement:
                    case ast.Assign([ast.Name("amsrefs_corrections")], ast.Constant(str(name))) if (
                        name
                    ):
                        found.append(os.path.normpath(conf.parent / name))
    return found[0] if len(found) == 1 else None


def _databases_here() -> Iterator[str]:
    for folder, folders, files in os.walk(os.curdir):
        folders[:] = sorted(name for name in folders if not _is_built(os.path.join(folder, name)))
        names = (name for name in sorted(files) if name.lower().endswith((".bib", ".ltb")))
        yield from (os.path.normpath(os.path.join(folder, name)) for name in names)


def _is_built(folder: str) -> bool:
    name = os.path.basename(folder)
    has_sign = any(os.path.exists(os.path.join(folder, sign)) for sign in _SIGNS_OF_A_BUILD)
    return name.startswith(".") or name in _BUILD_FOLDERS or has_sign
