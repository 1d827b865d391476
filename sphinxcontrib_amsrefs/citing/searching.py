"""Search records by their words as they were typed, which is much faster than printing them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from ..model.entries import Entry
from ..readers.sources import RawEntry
from ..tex.symbols import ACCENTS, LETTERS, base_letters
from .aliases import identifier_in, names_of
from .library import Library

_SEARCHED = frozenset(
    """author editor translator name organization title subtitle text year date journal
    journaltitle fjournal shortjournal booktitle book doi eprint""".split()
)
_COMMAND = re.compile(r"(\\[A-Za-z]+) ?|\\.")
_WITHOUT_LETTERS = {*ACCENTS, r"\cprime", r"\cdprime", r"\relax", r"\emph", r"\rm", r"\it", r"\em"}
_MARKS = re.compile(r"[^\w\s~-]|_")


def folded(source: str) -> str:
    r"""Words in lower case, without accents, TeX or marks: ``M\"{u}ller's`` gives "mullers"."""
    letters = base_letters(_COMMAND.sub(_letters_of, source))
    return _MARKS.sub("", letters).replace("-", " ").replace("~", " ").casefold()


def _letters_of(command: re.Match[str]) -> str:
    r"""The letters that a command prints, or else its name, so that "latex" finds ``\LaTeX``."""
    name = command[1]
    return "" if not name or name in _WITHOUT_LETTERS else LETTERS.get(name, name[1:])


def records_with(
    words: Sequence[str], records: Iterable[RawEntry], library: Library
) -> Iterator[RawEntry]:
    """The records that have every word in their names, title, year, journal, key or DOI."""
    wanted = folded(" ".join(identifier_in(word) or word for word in words)).split()
    with_identifiers = any(map(identifier_in, words))
    for raw in records:
        if entry := library.as_corrected(raw):
            values = raw.key, *names_of(entry, with_identifiers), *_values(entry, raw)
            text = folded(" | ".join(values))
            if all(word in text for word in wanted):
                yield raw


def _values(entry: Entry, raw: RawEntry) -> Iterator[str]:
    r"""The searched values of an entry, and of the abbreviations and ``\bib*`` that it names."""
    for field in entry.fields:
        if field.name in _SEARCHED:
            yield field.value
        for stored in raw.source.stored.get(field.value, ()):
            if inner := stored.load().entry:
                yield from (one.value for one in inner.fields if one.name in _SEARCHED)
