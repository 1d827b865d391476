"""``amsrefs convert``."""

from __future__ import annotations

import argparse
import os
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

from ..citing.file_list import FileList
from ..citing.library import Library
from ..model.problems import Kind
from ..readers.databases_only import is_database_only
from ..readers.formats import FORMAT_SUFFIXES
from ..writers.ltb_entries import converted
from .common import add_keys_option, add_reading_options, add_sort_option, open_library, report

SUMMARY = "turn a file of references into .ltb, .bib or CSL JSON"

_FORMATS = ("ltb", "bib", "json")


def add_arguments(command: argparse.ArgumentParser) -> None:
    """Describe the command's arguments."""
    add_reading_options(command, title_case="keep")
    command.add_argument("files", nargs=1, metavar="INPUT", help="- is standard input")
    command.add_argument("output", nargs="?", metavar="OUTPUT", help="default: standard output")
    command.add_argument(
        "--to", choices=_FORMATS, help="default: by OUTPUT's suffix, or else ltb or bib"
    )
    add_keys_option(command)
    add_sort_option(command)


def run(given: argparse.Namespace) -> int:
    """Write the converted file, and return the exit status."""
    output = None if given.output == "-" else given.output
    to = given.to or (output and _format_for(output))
    library = open_library(given, copy_to=to or "ltb")
    if output:
        _refuse_to_overwrite_input(output, library)
    has_records = any(source.has_records for source in library.databases)
    to = to or ("ltb" if has_records else "bib")
    references = FileList(library, given.keys, given.sort)
    text = _text(references, to) if references.works else ""
    losses = [Kind.duplicate_key, Kind.repeated_field]
    if has_records:  # a crossref or @string that is not defined cannot be written out
        losses.append(Kind.undefined)
    status = report(references, losses)
    if not output:
        sys.stdout.write(text)
    elif status and os.path.isfile(output):
        print(f"amsrefs: {output} is left as it was", file=sys.stderr)
    elif text:
        _write_whole(text, Path(output))
    return status


def _format_for(output: str) -> str:
    suffix = Path(output).suffix.lower()
    if suffix in (".bib", ".json"):
        return suffix[1:]
    if suffix in FORMAT_SUFFIXES:
        raise ValueError(f"{FORMAT_SUFFIXES[suffix]} is only read; write .ltb, .bib or .json")
    return "ltb"


def _text(references: FileList, to: str) -> str:
    if to != "json":
        lost = Counter(name for work in references.works for name in work.entry.left_out)
        _name_once(lost, "left out, since no field can hold these lists and objects")
        return converted(references.works, references.sources, to_bibtex=to == "bib")
    from ..csl.export import csl_json

    unplaced = Counter[str]()
    text = csl_json(references.works, unplaced)
    _name_once(unplaced, "kept under 'custom', since CSL has no variable that holds them whole")
    return text


def _name_once(records_with: Counter[str], fate: str) -> None:
    """Name some fields, each with the number of records that have it."""
    if records_with:
        names = ", ".join(f"{name} ({count})" for name, count in records_with.most_common())
        print(f"amsrefs: {fate}: {names}", file=sys.stderr)


def _write_whole(text: str, output: Path) -> None:
    """Make or replace a file only once all of the new one is on the disk."""
    if output.exists() and not output.is_file():  # a device or a pipe
        output.write_text(text, encoding="utf-8")
        return
    target = output.resolve()
    if target.exists() and not os.access(target, os.W_OK):
        raise ValueError(f"{output} is write-protected, and is not overwritten")
    if target.exists() and not is_database_only(str(target)):
        raise ValueError(f"{output} holds more than a database, and is not overwritten")
    if not target.parent.is_dir():
        raise ValueError(f"the folder of {output} does not exist")
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".amsrefs-") as folder:
        draft = Path(folder, target.name)
        draft.write_text(text, encoding="utf-8")
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)


def _refuse_to_overwrite_input(output: str, library: Library) -> None:
    if not os.path.exists(output):
        return
    for source in (*library.databases, *library.preambles):
        if os.path.exists(source.file) and os.path.samefile(output, source.file):
            raise ValueError(f"{output} is an input, and is not overwritten")
