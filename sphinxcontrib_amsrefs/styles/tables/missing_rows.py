"""The rows that ``amsrefs_complete`` adds to a table, or mends in it, for one entry."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence, Set

from ...mending.fitting.numbers import pages_are_length
from ...model.entries import NAME_FIELDS, record_type
from ...model.fields import FIELDS, VAGUE_TYPES, RowPlace
from ...model.pages import page_range
from ...model.style import ALWAYS, Row
from ...model.works import Fields, Work, value_of

_TITLE = ("title", "part", "subtitle")
_CLOSING = ("url", "accessdate", "status", "language", "translation", "reprint", "note")
_MISCELLANEOUS = ("misc", "miscellaneous", "unpublished", "manual")
_CHANGING_WORDS = ("eprint", "booktitle", "book", "editortype", "bookpagination")
_PLACED = {field.name: field for field in FIELDS.values() if field.place}
#: In an article these have no place but the one that its table gives them.
_NOT_ADDED_TO_ARTICLES = frozenset(
    "conference booktitle journal series volume type number holder volumes pages".split()
)


def completed_rows(
    work: Work, rows: Sequence[Row], fields: Fields, printed: Set[str]
) -> Sequence[Row]:
    """The work's table, with a row for each field that a reader expects and it lacks.

    ``printed`` are the fields that the table prints, or that have been moved to where it does.
    """
    missing = (_PLACED.keys() & fields.keys()) - printed
    if missing or not fields.keys().isdisjoint(_CHANGING_WORDS):
        rows = [new for row in rows for new in _mended(row, work, fields, missing)]
    if not (missing or "accessdate" in fields or work.settings.all_details):
        return rows
    if any(row.field == "type" for row in rows):
        missing -= {"type"}
    if work.type == "article":
        missing -= _NOT_ADDED_TO_ARTICLES

    def rows_at(place: RowPlace) -> list[Row]:
        wanted = [kind for kind in _PLACED.values() if kind.place == place and kind.name in missing]
        return [
            _worded(kind.row, work, fields) for kind in wanted if _adds(kind.name, work, fields)
        ]

    rows = list(rows)
    _insert(rows, _after_names(rows), rows_at("names"))
    _insert(rows, _after(rows, _TITLE), rows_at("title"))
    _insert(rows, _after(rows, (*_TITLE, "series", "volume")), rows_at("series"))
    _insert(rows, _before_closing(rows), [*rows_at("end"), *_access_rows(work, fields, printed)])
    return rows


def _mended(row: Row, work: Work, fields: Fields, missing: Set[str]) -> list[Row]:
    """What stands for a row of amsrefs whose fixed words are wrong for this entry."""
    _ = work.style.translate
    if row.field == "number" and "type" in missing and _("Technical Report") in row.text:
        return [Row(row.punctuation, " ", "type"), Row("", " ", "number")]
    is_single = row.field == "pages" and value_of(fields, "pages").isalnum()
    if (is_single or "bookpagination" in fields) and row.text == f" {_('pp.')}~":
        return [row._replace(text=r" \DashPages")]
    if "editortype" in fields and row.text == rf" {_('Edited by')} \PrintNameList":
        return [row._replace(text=r" \PrintEditorsC")]
    is_range = row.text == r" \eprintpages" and page_range(value_of(fields, "pages"))
    if is_range and "eprint" in fields and "journal" not in fields:  # or it would be a length
        return [row._replace(text=r" \DashPages")]
    is_ours = row.field == "eprint" and r"\eprint" not in work.style.macros
    if is_ours and row.text in (r" \eprint", rf" {_('available at')} \eprint"):
        return [row._replace(text=rf" \print@eprint{{{row.text}}}")]
    return [row]


def _adds(name: str, work: Work, fields: Fields) -> bool:
    """Whether a field tells the reader something that the rest of the entry does not."""
    value = value_of(fields, name)
    match name:
        case "booktitle":
            return _differs(fields, name) and work.type not in ("proceedings", "collection")
        case "journal":
            return _differs(fields, name)
        case "type":
            return _names_its_type(work, fields)
        case "pages":  # those of a chapter stand with it
            return "chapter" not in fields and not pages_are_length(fields, work)
        case "articleno" | "eid":  # ADS puts a preprint's arXiv number, or the pages, in eid
            pages = value_of(fields, "pages")
            return value not in (pages, *re.findall(r"\w+", pages)) and "arXiv" not in value
        case "isbn":
            return work.settings.all_details and record_type(work.entry) == "book"  # as in pybtex
    return True


def _worded(row: Row, work: Work, fields: Fields) -> Row:
    """The row, with the words that depend on the language or on the entry."""
    _ = work.style.translate
    match row.field:
        case "version" if not re.search(r"(?i)version|release", value_of(fields, "version")):
            return row._replace(text=f" {_('version')}~")
        case "number" if _names_its_type(work, fields):
            return Row("", " ", "number")
        case "volumes":
            return row._replace(text=rf" \print@before{{~{_('vols.')}}}")
        case "articleno" | "eid":
            return row._replace(text=f" {_('Article')}~")
    return row


def _names_its_type(work: Work, fields: Fields) -> bool:
    return work.type in _MISCELLANEOUS and value_of(fields, "type") not in ("", *VAGUE_TYPES)


def _differs(fields: Fields, name: str) -> bool:
    """Whether a field says more than the title and the publisher do."""
    names = (name, "title", "publisher", "series")
    own, *others = [re.sub(r"\W", "", value_of(fields, one).lower()) for one in names]
    return own not in others


def _access_rows(work: Work, fields: Fields, printed: Set[str]) -> Iterator[Row]:
    """The month that author-year leaves out, and the day on which an address was read."""
    _ = work.style.translate
    all_details = work.settings.all_details
    if all_details and work.date.month and "author-year" in work.style.options:
        yield Row(",", r" \PrintDateField", "date")
    if "accessdate" not in fields or "accessdate" in printed:
        return
    if all_details or (work.type in _MISCELLANEOUS and "ccessed" not in value_of(fields, "note")):
        if "url" not in printed and value_of(fields, "url") not in value_of(fields, "publisher"):
            yield Row(",", r" \url", "url")
        yield Row(".", rf" {_('Accessed')} \PrintDateField", "accessdate")


def _insert(rows: list[Row], index: int, new: list[Row]) -> None:
    rows[index:index] = new


def _after_names(rows: Sequence[Row]) -> int:
    leading = (
        number
        for number, row in enumerate(rows, 1)
        if row.field in NAME_FIELDS or r"\PrintPrimary" in row.text
    )
    return next(leading, _before_closing(rows))


def _after(rows: Sequence[Row], fields: Sequence[str]) -> int:
    places = [number for number, row in enumerate(rows, 1) if row.field in fields]
    return max(places, default=_before_closing(rows))


def _before_closing(rows: Sequence[Row]) -> int:
    """Where the remarks at the end of an entry begin, or else its last period."""
    for index in range(len(rows) - 1, -1, -1):
        row = rows[index]
        is_period = row.field == ALWAYS and not row.text
        if not (is_period or row.field in (*_CLOSING, "review", "doi", "eprint")):
            return index + 1
    return len(rows)
