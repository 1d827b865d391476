"""Works without what is private, for the records that a project hands to others."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from ..mending.fitting.listing import is_omitted
from ..model.entries import BIBITEM, COMPOUND_FIELDS, TYPE_FIELD, Entry, Field
from ..model.limits import check_depth
from ..model.privacy import is_private_field, is_private_value
from ..model.problems import ignore
from ..model.works import Work
from ..readers.ltb.fields import field_source, has_fields, subfields

#: What ``amsrefs convert`` adds to the name of a field in a ``.bib`` file.
_AFFIXES = re.compile(r"^x-(?=booktitle)|-(?:[0-9]+|attributes)$")


def public_copy(work: Work, is_wanted: Callable[[str], bool] = lambda name: True) -> Work:
    """The work with only its public and wanted fields, also in the entries inside it."""

    def is_kept(name: str) -> bool:
        if is_omitted(name, work.settings.omit):
            return False
        is_public = not is_private_field(name) and is_wanted(name)
        return is_public or work.style.prints(work.type, name)

    def kept(fields: Iterable[Field], in_record: bool, depth: int = 0) -> Iterator[Field]:
        check_depth(depth)
        for field in fields:
            name = _AFFIXES.sub("", field.name)
            if name in COMPOUND_FIELDS and has_fields(field.value):
                inner = kept(subfields(field.value).fields, in_record, depth + 1)
                yield field._replace(value=", ".join(map(field_source, inner)))
            elif name in ("@", TYPE_FIELD) or (
                is_kept(name) and not (in_record and is_private_value(name, field.value))
            ):
                yield field

    def public(entry: Entry) -> Entry:
        if entry.type == BIBITEM:
            return entry
        typed = kept((Field(*pair) for pair in (entry.record or {}).items()), in_record=True)
        record = {field.name: field.value for field in typed} or None
        if record and entry.get("doi") and is_kept("doi"):
            # Mending may have taken it out of a proxy's address.
            record.setdefault("doi", entry.get("doi"))
        return entry._replace(fields=tuple(kept(entry.fields, bool(record))), record=record)

    def look_up(key: str) -> Entry | None:
        stored = work.look_up(key)
        return stored and public(stored)

    return replace(work, entry=public(work.entry), look_up=look_up, report=ignore)
