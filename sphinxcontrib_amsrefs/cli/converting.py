"""``amsrefs convert``."""

from __future__ import annotations

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

from ..citing.file_list import FileList
from ..citing.library import Library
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
    library = open_library(given, for_csl_json=to == "json")
    if output:
        _refuse_to_overwrite_input(output, library)
    if not to:
        to = "ltb" if any(source.has_records for source in library.databases) else "bib"
    references = FileList(library, given.keys, given.sort)
    text = _text(references, to) if references.works else ""
    status = report(references)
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
    if to == "json":
        from ..csl.export import csl_json

        return csl_json(references.works)
    return converted(references.works, references.sources, to_bibtex=to == "bib")


def _write_whole(text: str, output: Path) -> None:
    """Replace a file only once all of the new one is on the disk."""
    if not output.is_file():
        output.write_text(text, encoding="utf-8")
        return
    target = output.resolve()
    if not os.access(target, os.W_OK):
        raise ValueError(f"{output} is write-protected, and is not overwritten")
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".amsrefs-") as folder:
        draft = Path(folder, target.name)
        draft.write_text(text, encoding="utf-8")
        shutil.copymode(target, draft)
        draft.replace(target)


def _refuse_to_overwrite_input(output: str, library: Library) -> None:
    if not os.path.exists(output):
        return
    for source in (*library.databases, *library.preambles):
        if os.path.exists(source.file) and os.path.samefile(output, source.file):
            raise ValueError(f"{output} is an input, and is not overwritten")
