"""Works as a CSL JSON file, for Zotero, Quarto and their like."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator

from ..mending.xrefs import gather_fields
from ..model.csl import CARRIED, CUSTOM, MADE_TITLE, CslItem, variables_of
from ..model.entries import BIBITEM, NAME_FIELDS, TYPE_FIELD, VERBATIM_FIELDS, Field
from ..model.fields import FIELDS
from ..model.languages import named_languages
from ..model.links import bare_doi
from ..model.richtext import RichText, Run
from ..model.tokens import tokenize
from ..model.works import Work
from ..readers.csl.items import as_text
from ..styles.printing.style_typesetter import trial_run, write_keys
from ..tex.plaintext import plain_text
from .carried import with_carried_variables
from .items import item_of
from .values import ValueWriter

#: An item says what these do in a form of its own, or has what they stand for written out.
_TRANSLATED = frozenset(("@", TYPE_FIELD, "x-bibtex", "entrysubtype", "crossref", "xdata"))
#: They have no variable of their own, and may be part of another's value.
_MERGED = frozenset(
    """subtitle part book conference partial eprint archiveprefix journal volume address
    organization accessdate""".split()
)
#: The variable that has each of these in other words, such as a name in its parts.
_REWORDED = {"date": "issued", "urldate": "accessed", "accessdate": "accessed"} | {
    name: name for name in NAME_FIELDS
}


def csl_json(works: Iterable[Work], unplaced: Counter[str]) -> str:
    """The text of the file. The works must have been made for a CSL style.

    A field that CSL has no variable for goes under ``custom``, and is counted in ``unplaced``.
    """
    items = [_item(work, unplaced) for work in works]
    return as_text(json.dumps(items, ensure_ascii=False, indent=2, default=str)) + "\n"


def _item(work: Work, unplaced: Counter[str]) -> CslItem:
    identity = {"id": work.entry.key, "citation-key": work.entry.key}
    if work.entry.csl_item:
        return work.entry.csl_item | work.entry.left_out | identity
    writer = ValueWriter(work, _typeset, _as_text)
    item = with_carried_variables(item_of(work, _typeset, _as_text, with_private=True), writer)
    if note := work.entry.get(CARRIED + "note"):
        item["note"] = writer.plain(note)
    custom: dict[str, str] = {}
    for field in _unplaced_fields(work, item, writer):
        name = field.name.removeprefix(CUSTOM)
        # What came from another format is text. Our own fields stay TeX, which loses nothing.
        value = field.value if name == field.name else writer.plain(field.value)
        unplaced[name] += name not in custom
        custom[name] = f"{custom[name]}; {value}" if name in custom else value
    return item | identity | ({"custom": custom} if custom else {})


def _unplaced_fields(work: Work, item: CslItem, writer: ValueWriter) -> Iterator[Field]:
    """The fields, as they were typed, of which the item does not have every word."""
    placed = _MERGED.union(row.ours for row in variables_of(item["type"]))
    said = _words(re.sub(r"<[^<>]*>|\\n", "", json.dumps(item, ensure_ascii=False)))
    for field in _typed_fields(work):
        name, kind = field.name, FIELDS.get(field.name)
        if not field.value or name in _TRANSLATED or name.startswith(CARRIED):
            continue
        if _is_reworded(field, item) or field.value == work.entry.get(MADE_TITLE):
            continue
        has_place = name in placed or (kind and (kind.same_as or kind.continues) in placed)
        if not has_place or _words(_text_of(field, writer)) - said:
            yield field


def _is_reworded(field: Field, item: CslItem) -> bool:
    """Whether the item says all that the field does in words of its own, as 5 for "May"."""
    issued = item.get("issued", {})
    start = issued.get("date-parts", [[]])[0]
    if field.name == "year":
        return bool(issued) and all(
            year in str(issued) for year in re.findall("[1-9][0-9]*", field.value)
        )
    if field.name == "month":
        return len(start) > 1 or "season" in issued
    if field.name == "day":
        return len(start) > 2
    if field.name in ("language", "langid", "hyphenation"):
        return named_languages(field.value) == [item.get("language")]
    return _REWORDED.get(field.name) in item


def _typed_fields(work: Work) -> list[Field]:
    entry = work.entry
    if entry.record:
        return [Field(name, value) for name, value in entry.record.items()]
    if entry.type == BIBITEM:
        return []
    gathered = gather_fields(work, entry.fields, entry.position)
    return [field._replace(name=name) for name, fields in gathered.items() for field in fields]


def _text_of(field: Field, writer: ValueWriter) -> str:
    if field.name in VERBATIM_FIELDS:
        return bare_doi(field.value)
    without_inner_names = re.sub(r"\w+ ?=(?= ?\{)", " ", field.value)
    return writer.plain(without_inner_names)


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", text.casefold()))


def _typeset(work: Work, source: str) -> RichText:
    """Set some TeX as rich text. Its problems are reported when the entry is printed."""
    return trial_run(tokenize(source), work.style, write_keys).line.runs()


def _as_text(run: Run) -> str:
    """A run as plain text. CSL has no formulas, so they are spelled in Unicode."""
    return plain_text((run,))
