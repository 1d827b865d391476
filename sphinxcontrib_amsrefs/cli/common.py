"""What the commands that read databases share: their options, and their exit status."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Container

from ..api import library_maker
from ..citing.file_list import FileList
from ..citing.library import Library
from ..model.entries import split_names
from ..model.limits import FILE_BYTES
from ..model.mentions import SORTS
from ..model.options import STDIN
from ..model.problems import EngineFailure, Kind, LostText

#: After these, something that was asked for is missing from the output.
_LOSSES = (Kind.unknown_key, Kind.limit)


def add_reading_options(command: argparse.ArgumentParser, title_case: str | None = None) -> None:
    """Add the options that `open_library` reads."""
    command.set_defaults(style="ams", max_names=None, corrections=None, omit=[])
    command.add_argument(
        "--options",
        action="append",
        default=[],
        metavar="A,B",
        help="amsrefs options, such as alphabetic,initials",
    )
    command.add_argument(
        "--preamble",
        action="append",
        default=[],
        metavar="FILE",
        help="a .sty or .tex file with macros and tables",
    )
    command.add_argument("--encoding", help="of files that are neither UTF-8 nor UTF-16")
    command.add_argument(
        "--title-case",
        choices=("sentence", "keep"),
        default=title_case,
        help=f"for the titles of records; default: {title_case or 'as the style asks'}",
    )
    command.add_argument(
        "--proper-names",
        action="append",
        default=[],
        metavar="A,B",
        help="more names that keep their capitals in sentence case",
    )


def add_style_option(command: argparse.ArgumentParser) -> None:
    """Add ``--style``."""
    command.add_argument(
        "--style", default="ams", help="ams (the default), apa, ieee, a CSL style or a .csl file"
    )


def add_corrections_option(command: argparse.ArgumentParser) -> None:
    """Add ``--corrections``."""
    command.add_argument(
        "--corrections", metavar="FILE", help="a .bib file whose fields replace those of records"
    )


def add_keys_option(command: argparse.ArgumentParser) -> None:
    """Add ``--keys``."""
    command.add_argument("--keys", type=split_names, metavar="A,B", help="only these works")


def add_sort_option(command: argparse.ArgumentParser) -> None:
    """Add ``--sort``."""
    command.add_argument("--sort", choices=SORTS, help="default: author for .bib, otherwise file")


def open_library(
    given: argparse.Namespace,
    language: str = "en",
    complete: bool = True,
    copy_to: str = "",
    explains: bool = False,
) -> Library:
    """The files named on the command line, with the style that its options ask for."""
    make = library_maker(
        [STDIN if name == "-" else name for name in given.files],
        options=given.options,
        style=given.style,
        max_names=given.max_names,
        preamble_files=given.preamble,
        complete=complete,
        title_case=given.title_case,
        encoding=given.encoding,
        proper_names=",".join(given.proper_names),
        piped=_read_standard_input() if "-" in given.files else None,
        corrections=given.corrections,
        omit=",".join(given.omit),
        copy_to=copy_to,
        explains=explains,
    )
    return make(language)


def _read_standard_input() -> bytes:
    stream = getattr(sys.stdin, "buffer", None)  # a program that calls `main` may give text
    return bytes(stream.read(FILE_BYTES + 1)) if stream else sys.stdin.read().encode()


def report(references: FileList, losses: Container[Kind] = ()) -> int:
    """Print the problems as warnings. It is a failure if some input is missing from the output.

    ``losses`` are further kinds of problem that mean so.
    """
    problems = references.problems
    for problem in problems:
        print(problem, file=sys.stderr)
    has_failed = any(
        isinstance(problem, EngineFailure | LostText)
        or problem.kind in _LOSSES
        or problem.kind in losses
        or "is not found" in problem.message
        for problem in problems
    )
    return int(has_failed or not references.works)
