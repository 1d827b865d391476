"""A record of biblatex's in the terms that BibTeX's own styles know. biblatex reads those too."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..model.dates import MONTHS, Date

_OLDER_FIELDS = {"journaltitle": "journal", "location": "address"}
_OLDER_TYPES = {
    "report": "techreport",
    "mvproceedings": "proceedings",
    **dict.fromkeys(("mvbook", "collection", "mvcollection", "reference", "mvreference"), "book"),
    **dict.fromkeys(("bookinbook", "inreference"), "incollection"),
}
#: By the start of a thesis's ``type``.
_THESIS_TYPES = {
    "phdthesis": re.compile(r"(?i)ph\.? ?d|doctor"),
    "mastersthesis": re.compile("(?i)ma"),
}


def for_classic_bibtex(kind: str, values: Mapping[str, str]) -> tuple[str, dict[str, str]]:
    """The type and fields, with ``year`` and ``month`` beside a ``date``."""
    older = _OLDER_FIELDS
    if kind == "inbook" and "booktitle" in values:  # which BibTeX's @inbook does not print
        kind = "incollection"
    if kind == "thesis":
        genre = values.get("type", "")
        kind = next((name for name, start in _THESIS_TYPES.items() if start.match(genre)), kind)
        older = older | {"institution": "school"}
        if genre in ("phdthesis", "mathesis"):  # biblatex's keys, which BibTeX would print
            values = {name: value for name, value in values.items() if name != "type"}
    fields = {
        older[name] if name in older and older[name] not in values else name: value
        for name, value in values.items()
    }
    if "date" in fields:
        date = Date.parse(fields["date"])
        fields.setdefault("year", date.year.replace("/", "--"))
        if date.month:
            fields.setdefault("month", MONTHS[date.month - 1])
    return _OLDER_TYPES.get(kind, kind), fields
