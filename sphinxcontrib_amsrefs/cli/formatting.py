"""``amsrefs format``."""

from __future__ import annotations

import argparse
import sys

from ..citing.file_list import FileList
from ..writers.lists import OUTPUTS
from .common import (
    add_corrections_option,
    add_keys_option,
    add_reading_options,
    add_sort_option,
    add_style_option,
    open_library,
    report,
)

SUMMARY = "print a list of references"


def add_arguments(command: argparse.ArgumentParser) -> None:
    """Describe the command's arguments."""
    add_format_options(command)
    command.add_argument("files", nargs="+", metavar="FILE", help="- is standard input")


def add_format_options(command: argparse.ArgumentParser) -> None:
    """Add every option that bears on how an entry is printed."""
    add_style_option(command)
    add_reading_options(command)
    add_corrections_option(command)
    command.add_argument(
        "--omit", action="append", default=[], metavar="A,B", help="fields to leave out"
    )
    command.add_argument("--to", choices=tuple(OUTPUTS), default="text")
    add_keys_option(command)
    command.add_argument(
        "--language", default="en", help="of the words that are added: en, de, es, fr, it or pt"
    )
    command.add_argument("--no-complete", action="store_true", help="print only what LaTeX prints")
    command.add_argument(
        "--max-names", type=int, metavar="N", help='cut longer lists of names to N and "et al."'
    )
    add_sort_option(command)


def run(given: argparse.Namespace) -> int:
    """Print the list, and return the exit status."""
    library = open_library(given, given.language, complete=not given.no_complete)
    references = FileList(library, given.keys, given.sort)
    sys.stdout.write(OUTPUTS[given.to](references.formatted))
    return report(references)
