"""Tell whether a file is a database and no more, so that replacing it loses no other work."""

from __future__ import annotations

import re

from ..model.limits import LimitError
from ..model.problems import LostText, Position, ignore
from ..tex.source.strings import group_end
from .csl.records import type_of
from .decoding import read_text
from .formats import format_of, read_format
from .ltb.files import read_source
from .sources import Mode, RawEntry

#: The reader of amsrefs source passes over these, or over the text that goes with them.
_PART_OF_A_DOCUMENT = re.compile(
    r"^[^%\n]*?\\(?:documentclass|usepackage|RequirePackage|iffalse|endinput\s*\S"
    r"|(?:begin|end) *\{(?!bib(?:list|div)|thebibliography))",
    re.M,
)


def is_database_only(path: str) -> bool:
    """Whether the file is empty, or has entries and nothing but their definitions and comments."""
    try:
        text = read_text(path, None, ignore).strip()
        name = format_of(path, text)
        if not text or _has_bibtex_only(text):
            return True
        if name == "CSL YAML" or (name == "CSL JSON" and text[0] != "["):
            return False  # its references may be a part of a page or of some settings
        if name:
            source = read_format(name, path, text, str)
            has_records = bool(source.records) and all(map(_is_a_reference, source.records))
            return not source.problems and (has_records or text == "[]")
        source = read_source(text + "\n", Position(path, 1), Mode.LIST)
    except LimitError:
        return False
    has_more = any(isinstance(problem, LostText) for problem in source.problems)
    has_entries = bool(source.records or source.stored)
    return has_entries and not has_more and not _PART_OF_A_DOCUMENT.search(text)


def _is_a_reference(raw: RawEntry) -> bool:
    """Any list in JSON may have ids and titles. One of references also has CSL's types or keys."""
    entry = raw.load().entry
    if not entry or entry.csl_item is None:
        return bool(entry)
    return bool(type_of(entry.csl_item)) or "citation-key" in entry.csl_item


def _has_bibtex_only(text: str) -> bool:
    done = 0
    for head in re.finditer(r"^[ \t]*@\w+\s*\{", text, re.M):
        if head.start() < done:
            continue
        if not _is_comment(text[done : head.start()]):
            return False
        done = group_end(text, head.end() - 1, marks=re.compile("[{}]"))
    return done > 0 and _is_comment(text[done:])


def _is_comment(text: str) -> bool:
    return not re.sub("%.*", "", text).strip()
