"""Lay the fields of a correction over an entry. No repair and no style changes them later."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..model.changes import TYPE, Change
from ..model.entries import Entry, firsts_and_repeats, record_entry
from ..model.fields import amsrefs_name
from ..model.options import Settings
from ..model.problems import ignore
from .records import entry_type, mend_record

CORRECTION = "correction"
_DATE_PARTS = ("year", "month", "day")
#: amsrefs has these in other fields.
_KEPT_IN = {"month": "date", "day": "date", "mrnumber": "review"}
#: Other forms of a name, which some styles would print in place of the corrected one.
_OTHER_FORMS = {"journal": ("fjournal", "shortjournal"), "series": ("fseries", "shortseries")}


def corrected(typed: Entry, correction: Entry) -> Entry:
    """The entry with the fields of a ``.bib`` record, and its type unless that is ``@misc``."""
    assert correction.record is not None
    fixes = dict(correction.record)
    if fixes[TYPE] == "misc":
        del fixes[TYPE]
    old = typed.record or {field.name: typed.get(field.name) for field in typed.fields}
    fields, _ = firsts_and_repeats(correction)
    changes = tuple(
        Change(CORRECTION, name, before, fixes[name], correction.position.below(offset))
        for name, _, _, offset in fields
        if name in fixes and (before := _typed_value(typed, name)) != fixes[name]
    )
    fixes = {form: "" for name in fixes for form in _OTHER_FORMS.get(_field_of(name), ())} | fixes
    marked = typed.corrected.union(fixes, map(_field_of, fixes))
    if fixes.keys() & _DATE_PARTS and "date" not in fixes:
        is_undated = fixes.get("year") == ""
        fixes = ({"date": ""} if is_undated else _date_in_parts(old)) | fixes
    entry = _corrected_record(typed, fixes) if typed.record else _corrected_bib(typed, fixes)
    return entry._replace(corrected=marked, changes=(*typed.changes, *changes))


def _field_of(name: str) -> str:
    return _KEPT_IN.get(name) or amsrefs_name(name)


def _typed_value(typed: Entry, name: str) -> str:
    """The value that a correction replaces, which may have been typed under another name."""
    if name == TYPE:
        return typed.type
    fields = [field for field in typed.fields if field.name == name] or [
        field for field in typed.fields if amsrefs_name(field.name) == amsrefs_name(name)
    ]
    return " and ".join(field.value for field in fields)


def _date_in_parts(values: Mapping[str, str]) -> dict[str, str]:
    """The year, month and day of an entry, so that a correction can replace one of them."""
    parts = {name: values[name] for name in _DATE_PARTS if name in values}
    if iso := re.fullmatch("([0-9]{4})(?:-([0-9]{2}))?(?:-([0-9]{2}))?", values.get("date", "")):
        parts |= {name: part for name, part in zip(_DATE_PARTS, iso.groups(), strict=True) if part}
    return parts if "year" in parts else {"year": values.get("date", "")} | parts


def _corrected_record(typed: Entry, fixes: Mapping[str, str]) -> Entry:
    assert typed.record is not None
    # A record that has both ``institution`` and ``organization`` means two things by them.
    replaced = {amsrefs_name(name) for name in fixes if name not in typed.record}
    if fixes.keys() & {"date", "year"}:
        replaced |= {"date", *_DATE_PARTS}
    kept = {name: text for name, text in typed.record.items() if amsrefs_name(name) not in replaced}
    firsts, repeats = firsts_and_repeats(typed)
    entry = record_entry(
        typed.key,
        {**kept, **fixes},
        typed.position,
        {field.name: field.offset for field in firsts},
        [field for field in repeats if field.name in kept.keys() - fixes.keys()],
    )
    return typed._replace(type=entry.type, fields=entry.fields, record=entry.record)


def _corrected_bib(typed: Entry, fixes: Mapping[str, str]) -> Entry:
    r"""Put the fields in amsrefs' terms, and in place of those of a ``\bib``."""
    # No field of a paper in a book stands for another, as a book's ``booktitle`` does.
    record = record_entry(typed.key, {**fixes, TYPE: "incollection"}, typed.position, {})
    record = record._replace(corrected=frozenset(map(_field_of, fixes)).union(fixes))
    new = mend_record(record, Settings(), ignore).fields
    kept = [field for field in typed.fields if amsrefs_name(field.name) not in record.corrected]
    kind = entry_type(fixes[TYPE], fixes) if TYPE in fixes else typed.type
    return typed._replace(type=kind, fields=(*kept, *new))
