"""A record in BibTeX's terms as an amsrefs entry: its type, its fields' names and its people."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..model.changes import TYPE
from ..model.entries import NAME_FIELDS, Entry, Field, firsts_and_repeats
from ..model.fields import FIELDS
from ..model.options import Settings
from ..model.problems import Kind, Problem, Report
from .amsxport import exported_fields, in_amsrefs_terms
from .names.bibtex import with_parts_in_order
from .names.reading import read_list
from .repairs.listing import Mended, mend
from .repairs.repair import Depth, Values

_TYPES = {
    kind: kinds[0]
    for kinds in map(
        str.split,
        (
            "thesis phdthesis mastersthesis",
            "webpage online electronic www",
            """misc booklet software softwareversion softwaremodule codefragment dataset patent
            standard artwork audio video movie music image performance letter legal legislation
            jurisdiction bibnote preprint""",
            "article review suppperiodical",
            "book mvbook commentary",
            "collection mvcollection reference mvreference",
            "proceedings mvproceedings",
            "inproceedings conference",
            "incollection inreference bookinbook suppbook suppcollection",
        ),
    )
    for kind in kinds
}
_RENAMED = {field.name: field.same_as for field in FIELDS.values() if field.renamed == "always"}
_RENAMED_IF_COMPLETE = {field.name: field.same_as for field in FIELDS.values() if field.renamed}

_SEASONS = ("spring", "summer", "autumn", "fall", "winter")
_JOURNAL = re.compile(r"([a-z][a-z0-9]*)/([^/]*)/(.+)")
_ATTRIBUTE = re.compile(r"([0-9]{1,5}):(\w+)=([\w-]+)")
_NUMBERED = re.compile(r"^(partial|contribution)-\d+$")


def mend_record(typed: Entry, settings: Settings, report: Report) -> Entry:
    """Mend a record and put it in amsrefs' terms. Its `Entry.record` stays as it was typed.

    Without ``settings.complete`` nothing is mended, and the fields that amsxport drops are dropped.
    """
    assert typed.record is not None
    firsts, repeats = firsts_and_repeats(typed)
    depth = (
        (Depth.MARKUP if settings.copy_to == "json" else Depth.WORDS) if settings.complete else None
    )
    names = _field_names(typed.record, settings.complete)
    given = {names[name]: value for name, value in typed.record.items() if value}
    kind = given[TYPE] = entry_type(typed.record[TYPE], given)
    values, changes = mend(given, depth, typed.corrected) if depth else Mended(Values(given), [])
    del values[TYPE]
    in_amsrefs_terms(values, typed.record[TYPE], kind, settings.complete)

    def complain(kind: Kind, message: str, offset: int) -> None:
        report(Problem(kind, f"entry '{typed.key}': {message}", typed.position.below(offset)))

    for field in repeats:
        if depth and not any(mend({field.name: field.value}, depth).values.values()):
            continue  # it is bookkeeping, as Publish or Perish's second note is
        message = f"'{field.name}' is repeated; the first is used"
        complain(Kind.repeated_field, message, field.offset)
    offsets = {names[field.name]: field.offset for field in firsts}
    offsets.setdefault("date", offsets.get("year", 0))
    fields: list[Field] = []
    for name, value in values.items():
        if not (value and (settings.complete or name in exported_fields(kind))):
            continue
        parts, offset = [value], offsets.get(name, 0)
        if name in NAME_FIELDS:
            is_corrected = name in typed.corrected
            people = with_parts_in_order(value) if is_corrected else value
            parts, doubt, made = read_list(people, name, None if is_corrected else depth)
            changes += made
            if doubt:
                complain(Kind.syntax, f"{name} {doubt}", offset)
        fields += _fields(name, parts, offset, values)
    entry = typed._replace(type=kind, fields=tuple(fields))
    if not settings.explains:
        return entry
    placed = [
        change._replace(position=typed.position.below(offsets.get(change.field, 0)))
        for change in changes
    ]
    return entry._replace(changes=(*typed.changes, *placed))


def _field_names(record: Mapping[str, str], complete: bool) -> dict[str, str]:
    """The name that each field takes, such as "journal" for "journaltitle" if that is free."""
    renamed = _RENAMED_IF_COMPLETE if complete else _RENAMED
    is_undated = not record.get("month") and (record.get("date") or "0").isdigit()
    if complete and is_undated and record.get("issue", "").lower() in _SEASONS:
        renamed = renamed | {"issue": "month"}  # biblatex's field for an issue without a number
    return {
        name: renamed[name] if name in renamed and not record.get(renamed[name]) else name
        for name in record
    }


def entry_type(kind: str, values: Mapping[str, str]) -> str:
    """amsrefs' type for one of BibTeX's or biblatex's."""
    if kind == "inbook":
        return "incollection" if "booktitle" in values else "book"
    return _TYPES.get(kind, kind)


def _fields(name: str, parts: list[str], offset: int, values: Mapping[str, str]) -> list[Field]:
    """The amsrefs fields for the values of one BibTeX field."""
    if name == "journal" and (journal := _JOURNAL.fullmatch(parts[0])):
        issn = [Field("issn", journal[2], (), offset)] if journal[2] else []
        return [Field(name, journal[1], (("full", journal[3]),), offset), *issn]
    # Numbered fields and attributes are how ``convert`` keeps what BibTeX has no form for.
    written = values.get(f"{name}-attributes")
    if "-" in name:
        if name.endswith("-attributes"):
            return []
        name = _NUMBERED.sub(r"\1", name)
    if name == "mrnumber":
        name, parts = "review", [rf"\MR{{{parts[0]}}}"]
    fields = [Field(name, part, (), offset) for part in parts]
    for number, attribute, text in _ATTRIBUTE.findall(written) if written else ():
        if 0 < (index := int(number)) <= len(fields):
            field = fields[index - 1]
            fields[index - 1] = field._replace(attributes=(*field.attributes, (attribute, text)))
    return fields
