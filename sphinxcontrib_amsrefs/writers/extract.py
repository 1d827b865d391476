"""Some works as databases of their own, with just the definitions that they need."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from ..model.entries import COMPOUND_FIELDS, Entry, Field
from ..model.works import Work
from ..readers.sources import Source
from ..styles.custom.house import house_style
from ..tex.source.needs import commands_in
from .bib_records import bibtex_file
from .ltb_entries import ltb_file, stored_source
from .public_copies import public_copy

_WORD = re.compile(r"[^\s{},=]+")


def extracts(used: Iterable[Work], sources: Sequence[Source]) -> dict[str, str]:
    """The texts of a ``.ltb`` and a ``.bib`` file, by their suffixes. Each work comes once."""
    works = [public_copy(work) for work in _distinct(used)]
    stored = [stored_source(entry) for entry in stored_entries(works)]
    values = [field.value for work in works for fields in work.fields.values() for field in fields]
    every = dict.fromkeys(one.source for source in sources for one in source.definitions)
    definitions = [*house_style(list(every), commands_in(" ".join(values + stored))), *stored]
    return {".ltb": ltb_file(works, definitions), ".bib": bibtex_file(works, definitions)}


def _distinct(used: Iterable[Work]) -> Iterator[Work]:
    """Each work once. If two different ones have one key, the second gets "key-2"."""
    works: dict[tuple[object, ...], Work] = {}
    for work in used:
        fields = [(field.name, field.value) for field in work.entry.fields]
        works.setdefault((work.entry.key, work.entry.type, *fields), work)
    keys, taken = {work.entry.key for work in works.values()}, set[str]()
    for work in works.values():
        key = work.entry.key
        if key in taken:
            others = (f"{work.entry.key}-{number}" for number in count(2))
            key = next(other for other in others if other not in keys and other not in taken)
        taken.add(key)
        yield dataclasses.replace(work, entry=work.entry._replace(key=key))


def stored_entries(works: Sequence[Work]) -> list[Entry]:
    r"""The ``\bib*`` entries and abbreviations that compound fields name, innermost first."""
    found: dict[str, Entry] = {}
    seen = set[str]()

    def visit(work: Work, fields: Iterable[Field]) -> None:
        for key in (word for field in fields for word in _WORD.findall(field.value)):
            if key not in seen and (entry := work.look_up(key)):
                seen.add(key)
                visit(work, entry.fields)
                found[key] = entry

    for work in works:
        visit(work, [field for name in COMPOUND_FIELDS for field in work.fields.get(name, ())])
    return list(found.values())
