"""Moves the fields that a table has no row for to where it does print them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from ...model.entries import Field
from ...model.pages import is_chapter_number
from ...model.style import Row
from ...model.works import Fields, Work, primary_role, put_value, value_of
from ...readers.ltb.fields import field_source, has_fields, subfields

_OF_THE_BOOK = ("editor", "edition", "series", "volume", "publisher", "organization", "address")


def move_unprinted_fields(fields: Fields, work: Work, rows: Sequence[Row]) -> set[str]:
    """Put such fields where the table does print them, as in ``book``, ``publisher`` or ``note``.

    Returns the names of all the fields that are now accounted for.
    """
    _ = work.style.translate
    printed = _printed_fields(fields, work, rows)
    if "book" in printed:
        _move_journal_and_number(fields, printed)
        _gather_book(fields, printed)
        printed.update(_OF_THE_BOOK, ("journal", "number"))
    elif "eid" in fields and "journal" in printed and "eid" not in printed:
        _use_eid_as_pages(fields)

    def unprinted(name: str) -> str:
        return value_of(fields, name) if name in fields and name not in printed else ""

    remarks = []
    if how := unprinted("howpublished") or unprinted("how"):
        if "publisher" in printed and "publisher" not in fields and "book" not in printed:
            fields["publisher"] = [Field("publisher", how)]
        else:
            remarks.append(how)
    if chapter := unprinted("chapter"):
        pages = unprinted("pages") and rf"\DashPages{{{unprinted('pages')}}}"
        named = f"{_('Chapter')}~{chapter}" if is_chapter_number(chapter) else chapter
        remarks.append(", ".join(filter(None, ["" if chapter == "{}" else named, pages])))
    if "journal" not in fields or "journal" not in printed:
        if unprinted("editor"):
            remarks.append(r"\PrintEditorsC{\BibField{editor}}")
        issuers = (unprinted("organization"), unprinted("publisher"))
        remarks.append(", ".join(dict.fromkeys(filter(None, issuers))))
    if any(remarks):
        remarks.append(value_of(fields, "note"))
        fields["note"] = [Field("note", r"\SwapBreak{.} ".join(filter(None, remarks)))]
    return printed


def _printed_fields(fields: Fields, work: Work, rows: Sequence[Row]) -> set[str]:
    named, indirect = _fields_and_indirect_rows(tuple(rows))
    printed = set(named)
    for row in indirect:
        if "Field" in row.text:
            printed.update(inner.field for inner in work.style.with_groups([row]))
            printed.update(name for name in fields if f"{{{name}}}" in row.text)
        if r"\PrintPrimary" in row.text:
            printed.add(primary_role(fields))
    return printed


@lru_cache(maxsize=64)
def _fields_and_indirect_rows(rows: tuple[Row, ...]) -> tuple[frozenset[str], tuple[Row, ...]]:
    """The rows' own fields, and those rows that may print others."""
    indirect = tuple(row for row in rows if "Field" in row.text or r"\PrintPrimary" in row.text)
    return frozenset(row.field for row in rows), indirect


def _move_journal_and_number(fields: Fields, printed: set[str]) -> None:
    """For a paper in a book, print the journal as the book or its series, and then the number."""
    journal = "" if "journal" in printed else value_of(fields, "journal")
    said = f"{value_of(fields, 'booktitle')} {value_of(fields, 'series')}"
    if journal and "booktitle" not in fields and "book" not in fields:
        fields["booktitle"] = fields["journal"]
    elif journal.lower() not in said.lower():
        _append(fields, "series", journal)
    if "number" in fields and "number" not in printed:
        number = rf"\issuetext {value_of(fields, 'number')}"
        _append(fields, "volume" if "volume" in fields else "series", number)


def _use_eid_as_pages(fields: Fields) -> None:
    """Print an article's own number in place of its pages, if it has none."""
    if "arXiv" not in value_of(fields, "eid"):
        fields.setdefault("pages", fields["eid"])


def _append(fields: Fields, name: str, text: str) -> None:
    put_value(fields, name, ", ".join(filter(None, (value_of(fields, name), text))))


def _gather_book(fields: Fields, printed: set[str]) -> None:
    if value_of(fields, "series") == value_of(fields, "booktitle"):
        fields.pop("series", None)
    loose = [name for name in _OF_THE_BOOK if name in fields and name not in printed]
    if not loose:
        return
    if "editor" in loose and "editortype" in fields:
        loose.append("editortype")
    parts, inside = [], set()
    if "book" in fields:
        value = fields["book"][0].value
        value = value if has_fields(value) else f"{'title' if ' ' in value else 'xref'}={{{value}}}"
        parts, inside = [value], {field.name for field in subfields(value).fields}
    elif "booktitle" in fields:
        parts = [field_source(fields.pop("booktitle")[0]._replace(name="title"))]
    for name in loose:
        if name not in inside:
            parts += [field_source(field._replace(name=name)) for field in fields[name]]
    offset = fields.get("book", fields[loose[0]])[0].offset
    fields["book"] = [Field("book", ", ".join(parts), (), offset)]


def drop_idle_access_date(fields: Fields, work: Work) -> None:
    """Leave out the day of access if the entry has no web address."""
    places = [value_of(fields, name) for name in ("howpublished", "how", "note", "publisher")]
    has_address = work.entry.get("url") or "url" in fields
    if not (has_address or any("://" in place or r"\url" in place for place in places)):
        fields.pop("accessdate", None)
