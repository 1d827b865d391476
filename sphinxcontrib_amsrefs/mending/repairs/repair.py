"""What a repair is, and the two ways to write one."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from enum import IntEnum
from typing import NamedTuple

from ...model.changes import Sample

#: New values by the names of their fields. An empty one removes the field.
Edits = dict[str, str]


class Values(dict[str, str]):
    """The fields of an entry, with its type under ``@``. A missing field reads as empty."""

    def __missing__(self, name: str) -> str:
        return ""


class Depth(IntEnum):
    """How much a repair changes. Each use of an entry allows repairs up to some depth."""

    MARKS = 1  #: Quotes, dashes and letters. A ``\bib`` entry gets only these.
    MARKUP = 2  #: The spelling of fonts, dates and addresses. A copy in CSL JSON gets these too.
    WORDS = 3  #: It drops words or moves a value.


class Repair(NamedTuple):
    """One repair. Its name and summary are those of its function."""

    name: str
    summary: str
    sample: Sample
    depth: Depth
    fields: frozenset[str]
    run: Callable[[str, Values], Edits]  #: It is called with each of the `fields` that is there.


def repair(
    fields: str | Iterable[str], depth: Depth, sample: Sample
) -> Callable[[Callable[[str, Values], Edits]], Repair]:
    """Make a repair of a function that takes a field's name and all values, and gives edits."""
    names = frozenset(fields.split() if isinstance(fields, str) else fields)
    return lambda run: Repair(run.__name__, run.__doc__ or "", sample, depth, names, run)


def rewrite(
    fields: str | Iterable[str], depth: Depth, sample: Sample
) -> Callable[[Callable[[str], str]], Repair]:
    """Make a repair of a function that takes one value, and gives the new one."""

    def decorate(mended: Callable[[str], str]) -> Repair:
        made = repair(fields, depth, sample)(lambda name, values: {name: mended(values[name])})
        return made._replace(name=mended.__name__, summary=mended.__doc__ or "")

    return decorate
