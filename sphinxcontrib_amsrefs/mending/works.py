"""From entry to work: gather, mend and fit its fields, and settle its type and its date."""

from __future__ import annotations

from ..model.changes import TYPE, Change
from ..model.dates import Date
from ..model.entries import BIBITEM, ET_AL, Entry, Field
from ..model.fields import FIELDS
from ..model.options import Settings
from ..model.problems import Kind, Report, suggestion
from ..model.style import Style, is_whole
from ..model.works import Fields, LookUp, Work, put_value, value_of
from .fitting.listing import fit
from .names.item_labels import names_and_year
from .repairs.listing import mend
from .repairs.repair import Depth
from .xrefs import fields_inside, gather_fields

_STAND_INS = [field for field in FIELDS.values() if field.stands_in_for]
_BOOK_MARKERS = ("booktitle", "book", "conference")


def prepare(
    entry: Entry, style: Style, settings: Settings, look_up: LookUp, report: Report
) -> Work:
    """Make an entry ready to print. Raises `LimitError` if its xrefs go too far."""
    work = Work(entry, style, settings, look_up, report)
    if entry.type == BIBITEM:
        work.fields = _item_fields(work)
    else:
        work.fields = gather_fields(work, entry.fields, entry.position)
    work.type = _known_type(work)
    given_type = work.type
    if work.type == "article" and any(name in work.fields for name in _BOOK_MARKERS):
        has_own_table = style.tables["incollection"] != "collection.article"
        work.type = "incollection" if has_own_table else "collection.article"
    if entry.type != BIBITEM:
        if entry.record is None:
            _mend_marks(work.fields, work)
        fit(work.fields, work)
    if is_whole(style.table(work.type)):
        given_type = ""  # the table has its own way with a number that has no volume
    work.date = _settle(work.fields, given_type, work)
    if style.refused_rows:
        style.warn_of_refused_rows(work.type, work.fields)
    return work


def _mend_marks(fields: Fields, work: Work) -> None:
    """Mend amsrefs source, now that its xrefs are followed. `mend_record` has mended a record."""
    if work.complete:
        typed = {name: values[0].value for name, values in fields.items() if len(values) == 1}
        _, changes = mend(typed | {TYPE: work.type}, Depth.MARKS, work.entry.corrected)
        for change in changes:
            put_value(fields, change.field, change.new)
        work.note(changes)


def _item_fields(work: Work) -> Fields:
    r"""A ``\bibitem``'s text, with its label or with the names and year that its label holds."""
    fields = {field.name: [field] for field in work.entry.fields if field.value}
    parts = names_and_year(value_of(fields, "label")) if work.complete else []
    if parts:
        del fields["label"]
    for part in parts:
        value = ET_AL if part.value == "others" else part.value
        fields.setdefault(part.name, []).append(part._replace(value=value))
    return fields


def _known_type(work: Work) -> str:
    given = work.entry.type
    # A style may define a BibTeX type itself; "conference" is the table of a compound field.
    original = work.entry.record["@"] if work.entry.record else ""
    if original == "conference":
        original = ""
    for name in (original, given, given.lower()):
        if work.style.table(name) is not None:
            return name
    stand_in = "article" if {"journal", *_BOOK_MARKERS} & set(work.fields) else "misc"
    hint = suggestion(given, work.style.tables)
    work.complain(Kind.unknown_type, f"unknown type '{given}' is printed as '{stand_in}'{hint}")
    return stand_in


def inner_fields(work: Work, field: Field) -> tuple[Fields, Date]:
    """The mended fields and the date of what a compound field spells out or refers to."""
    fields = fields_inside(work, field)
    earlier = work.changes
    work.changes = tuple[Change, ...]()
    _mend_marks(fields, work)
    fit(fields, work)
    inner, work.changes = work.changes, earlier
    place = work.entry.position.below(field.offset)
    work.note(one._replace(field=f"{one.field} in {field.name}", position=place) for one in inner)
    return fields, _settle(fields, work.type, work)


def _settle(fields: Fields, entry_type: str, work: Work) -> Date:
    """Let fields stand in for one another as amsrefs does, and return the date."""
    for field in _STAND_INS:
        if field.name in fields:
            fields.setdefault(field.stands_in_for, fields[field.name])
    date = (
        Date.parse(value_of(fields, "date"), work.complete, work.style.translate)
        if "date" in fields
        else Date(value_of(fields, "status"))
    )
    if value_of(fields, "volume") == "year" and date.year:
        fields["volume"] = [Field("volume", date.year)]
        fields.pop("date", None)
    if entry_type == "article" and "volume" not in fields and "number" in fields:
        fields["volume"] = fields.pop("number")
    return date
