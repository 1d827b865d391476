"""The headings of a list with ``:group:``, and the works under each."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from ...model.dates import Moment
from ...model.entries import record_type
from ...model.views import Group
from ...model.works import Work
from ..identity import is_preprint

_UNDATED = re.compile(r"(?i)\{?(?:n\. ?d\.?|s\. ?d\.?|o\. ?j\.?|undated|unknown)?\}?")
_KINDS = {
    "article": "article",
    "book": "book collection proceedings periodical",
    "chapter": "incollection collection.article",
    "paper": "inproceedings proceedings.article",
    "thesis": "thesis phdthesis mastersthesis",
    "report": "report techreport",
    "software": "software dataset",
}
_KIND_OF_TYPE = {name: kind for kind, names in _KINDS.items() for name in names.split()}


class Heading(NamedTuple):
    """A group's place among the others, and its words."""

    rank: int
    text: str


def heading_of(work: Work, grouping: str) -> Heading:
    """The group that a work is in. Years run from the newest down."""
    return _by_year(work) if grouping == "year" else _by_type(work)


def groups_of(works: Iterable[Work], grouping: str) -> tuple[Group, ...]:
    """The groups of a list whose works are in their final order."""
    runs = groupby(heading_of(work, grouping).text for work in works) if grouping else ()
    return tuple(Group(heading, len(list(members))) for heading, members in runs)


def _by_year(work: Work) -> Heading:
    _ = work.style.translate
    if work.date.number < 0:
        return Heading(-work.date.number, Moment(work.date.number).worded_year(_).replace("~", " "))
    if year := work.date.digits[:4]:
        return Heading(-int(year), year)
    if _UNDATED.fullmatch(work.date.year):
        return Heading(100_000, _("Undated"))
    return Heading(-10_000, _("To appear"))


def _by_type(work: Work) -> Heading:
    _ = work.style.translate
    headings = {
        "book": _("Books"),
        "article": _("Articles"),
        "chapter": _("Book chapters"),
        "paper": _("Conference papers"),
        "preprint": _("Preprints"),
        "thesis": _("Theses"),
        "report": _("Reports"),
        "software": _("Software and data"),
        "other": _("Other works"),
    }
    kind = _kind(work)
    return Heading(list(headings).index(kind), headings[kind])


def _kind(work: Work) -> str:
    entry = work.entry
    if is_preprint(entry):
        return "preprint"
    if entry.get("conference") and entry.type == "article":
        return "paper"
    typed = record_type(entry)
    if typed == "inbook":
        return "chapter"
    return _KIND_OF_TYPE.get(typed) or _KIND_OF_TYPE.get(work.type, "other")
