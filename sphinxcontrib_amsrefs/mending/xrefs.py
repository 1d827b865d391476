"""Group an entry's fields by name, following its xrefs and writing out its abbreviations."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from ..model import limits
from ..model.entries import ET_AL, NAME_FIELDS, Entry, Field
from ..model.fields import FIELDS, Prints
from ..model.problems import Kind, Position, excerpt, suggestion
from ..model.works import Fields, Work
from ..readers.journals import journals
from ..readers.ltb.fields import has_fields, subfields
from .names.reading import People, read_field
from .names.typed_lists import OTHERS

_ABBREVIATION = re.compile(r"[a-z][a-z0-9]*")
_OFTEN_MISTYPED = (
    "author",
    "editor",
    "title",
    "journal",
    "booktitle",
    "publisher",
    "volume",
    "pages",
)


def gather_fields(
    work: Work, given: Iterable[Field], start: Position, chain: tuple[str, ...] = ()
) -> Fields:
    """Group fields by name, with xrefs followed and abbreviations written out.

    ``chain`` holds the keys of the xrefs that led here.
    """
    fields: Fields = {}
    repeatable = work.style.repeatable
    for field in given:
        name = field.name
        if not field.value:
            continue
        if name not in repeatable:
            _unknown_field(work, field, given, start)
        if name not in fields:
            fields[name] = [field]
        elif repeatable.get(name, True):
            fields[name].append(field)
        else:
            message = f"'{name}' is repeated; the last is used"
            work.complain(Kind.repeated_field, message, start.below(field.offset))
            fields[name] = [field]
    are_read = work.entry.record is not None and given is work.entry.fields
    for name in NAME_FIELDS:
        if name in fields:
            typed = fields[name]
            fields[name] = [new for old in typed for new in _names(work, old, start, are_read)]
    for xref in fields.pop("xref", ()):
        # In a record it may be biblatex's, which names another record and takes nothing from it.
        if work.entry.record is None or work.look_up(xref.value):
            _follow(work, xref, fields, start.below(xref.offset), chain)
    for name in ("journal", "publisher"):
        if name in fields and fields[name][0].value.islower():
            _write_out(work, fields[name][0], fields, start)
    return fields


def _unknown_field(work: Work, field: Field, given: Iterable[Field], start: Position) -> None:
    """Report an unknown field. In a ``.bib`` record, which may hold any, only a likely slip."""
    is_known = field.name in FIELDS and FIELDS[field.name].printed is not Prints.FROM_RECORDS
    if is_known and (work.complete or work.entry.record is not None):
        return
    if work.entry.record is None:
        hint = suggestion(field.name, work.style.repeatable)
    else:
        present = {other.name for other in given}
        near = [
            n for n in _OFTEN_MISTYPED if n not in present and abs(len(n) - len(field.name)) < 2
        ]
        hint = _slip(field.name, tuple(near))
    if hint or work.entry.record is None:
        message = f"unknown field '{field.name}' is not printed{hint}"
        work.complain(Kind.unknown_field, message, start.below(field.offset))


def fields_inside(work: Work, field: Field) -> Fields:
    """The fields that a compound field spells out or refers to, as they were typed."""
    position = work.entry.position.below(field.offset)
    if has_fields(field.value):
        parsed = subfields(field.value)
        for _, message in parsed.complaints:
            work.complain(Kind.syntax, f"in '{field.name}', {message}", position)
        fields = gather_fields(
            work, [f._replace(offset=field.offset) for f in parsed.fields], work.entry.position
        )
    elif stored := _follow_key(work, field.value):
        fields = gather_fields(work, stored.fields, stored.position, (stored.key,))
    else:
        is_title = field.name == "conference"
        if not is_title or (" " not in field.value and field.value[0].islower()):
            work.complain(Kind.undefined, _undefined_message(field.name, field.value), position)
        name = "part" if field.name == "partial" else "title"
        fields = {name: [field._replace(name=name)]} if is_title or work.complete else {}
    return fields


def _follow_key(work: Work, key: str) -> Entry | None:
    r"""The ``\bib*`` entry with a key. Raises `LimitError` if the work asks too often."""
    work.xrefs_followed += 1
    if work.xrefs_followed > limits.XREF_USES:
        raise limits.LimitError(f"it follows more than {limits.XREF_USES:,} xrefs")
    return work.look_up(key)


def people_in(work: Work, field: Field, start: Position, people: People) -> list[Field]:
    """One field for each of the people that were read in a field."""
    if people.doubt:
        work.complain(Kind.syntax, f"{field.name} {people.doubt}", start.below(field.offset))
    work.note(change._replace(position=start.below(field.offset)) for change in people.changes)
    return [field._replace(value=ET_AL if name == OTHERS else name) for name in people.names]


def _names(work: Work, field: Field, start: Position, is_read: bool) -> list[Field]:
    """The people in a field, or the one that it abbreviates. `mend_record` has read its lists."""
    if not field.value.islower():
        if is_read or field.name in work.entry.corrected:
            return [field]
        return people_in(work, field, start, read_field(field.value, field.name, work.complete))
    stored = work.look_up(field.value)
    if stored and stored.get("name"):
        full = next(one for one in stored.fields if one.name == "name")
        return [field._replace(value=full.value, attributes=full.attributes or field.attributes)]
    if field.value in (OTHERS, "alii"):
        return [field._replace(value=ET_AL)]
    _no_abbreviation(work, field, start)
    return [field]


def _no_abbreviation(work: Work, field: Field, start: Position) -> None:
    if work.entry.record is None and _ABBREVIATION.fullmatch(field.value):
        message = f"the abbreviation '{field.value}' in '{field.name}' is not defined"
        work.complain(Kind.undefined, message, start.below(field.offset))


def _follow(
    work: Work, xref: Field, fields: Fields, position: Position, chain: tuple[str, ...]
) -> None:
    if len(chain) >= limits.XREF_CHAIN:
        raise limits.LimitError(f"its chain of xrefs is longer than {limits.XREF_CHAIN}")
    for key in filter(None, map(str.strip, xref.value.split(","))):
        if key in chain:
            work.complain(
                Kind.limit, f"the xref to '{key}' makes a cycle and is not followed", position
            )
        elif parent := _follow_key(work, key):
            _inherit(
                work, fields, gather_fields(work, parent.fields, parent.position, (*chain, key))
            )
        else:
            work.complain(Kind.undefined, _undefined_message("xref", key), position)


def _inherit(work: Work, fields: Fields, parent: Fields) -> None:
    if "title" in fields and "title" in parent:
        parent.setdefault("booktitle", [parent["title"][0]._replace(name="booktitle")])
    for name, values in parent.items():
        if work.style.repeatable.get(name):
            fields[name] = fields.get(name, []) + values
        else:
            fields.setdefault(name, values)


def _write_out(work: Work, field: Field, fields: Fields, start: Position) -> None:
    stored = work.look_up(field.value)
    if stored:
        del fields[field.name]
        short = f"short-{field.name}s" in work.style.options
        values = {f.name: (short and f.attribute("short")) or f.value for f in stored.fields}
        _inherit(work, fields, {n: [Field(n, v, (), field.offset)] for n, v in values.items() if v})
        return
    known = journals().get(field.value) if field.name == "journal" and work.complete else None
    if full := field.attribute("full") or (known and known.name):
        fields[field.name] = [Field(field.name, full, (), field.offset)]
    else:
        _no_abbreviation(work, field, start)


@lru_cache(maxsize=1024)
def _slip(name: str, candidates: tuple[str, ...]) -> str:
    return suggestion(name, candidates, cutoff=0.82)


def _undefined_message(field: str, key: str) -> str:
    r"""The message for a field that names a ``\bib*`` entry which does not exist."""
    return rf"{field} '{excerpt(key, 80)}' is not defined by any \bib*"
