"""Keys that a format cannot hold, such as the id ``oak,2001`` of a CSL item."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, count

from ..model.problems import Kind
from ..model.works import Work

_UNUSABLE = {".bib": re.compile("[,{}=]+"), ".ltb": re.compile(r"[,{}%#\\]+")}
_LONGEST = 400


def with_usable_keys(works: Sequence[Work], suffix: str) -> list[Work]:
    """The works, of which each with a key that would not read back has a new one and a warning."""
    taken, usable = {work.entry.key.lower() for work in works}, []
    for work in works:
        stem = _UNUSABLE[suffix].sub("-", work.entry.key)[:_LONGEST]
        if stem != work.entry.key:
            stem = stem.strip("-") or "key"
            choices = chain([stem], (f"{stem}-{number}" for number in count(2)))
            key = next(choice for choice in choices if choice.lower() not in taken)
            taken.add(key.lower())
            work.complain(Kind.syntax, f"a {suffix} file cannot have this key, so it is '{key}'")
            work = replace(work, entry=work.entry._replace(key=key))
        usable.append(work)
    return usable
