"""What a record takes from the one that its ``crossref`` names."""

from __future__ import annotations

from collections.abc import Mapping

from ...model.fields import amsrefs_name

_NOT_IN_BIBTEX = frozenset("@ doi url urldate key crossref label shorthand xdata ids".split())
#: biblatex keeps these to the parent too.
_NOT_IN_BIBLATEX = _NOT_IN_BIBTEX.union(
    "xref entryset entrysubtype shorttitle sorttitle indextitle indexsorttitle".split()
)
_BY_THE_BOOKS_AUTHOR = ("inbook", "bookinbook", "suppbook")


def inherited(
    record: Mapping[str, str], parent: Mapping[str, str], complete: bool
) -> dict[str, str]:
    """The fields that the record lacks. With ``complete`` the parent's title says what it is in."""
    if not complete:
        taken = {name: value for name, value in parent.items() if name not in _NOT_IN_BIBTEX}
        return {name: value for name, value in taken.items() if name not in record}
    taken = {name: value for name, value in parent.items() if name not in _NOT_IN_BIBLATEX}
    if record.get("title"):
        titles = {name: taken.pop(name, "") for name in ("title", "subtitle", "titleaddon")}
        whole = _whole(record["@"], parent["@"])
        if not taken.get(amsrefs_name(f"{whole}title")):
            taken = {whole + name: value for name, value in titles.items() if value} | taken
    if record["@"] in _BY_THE_BOOKS_AUTHOR and record.get("author") and "author" in parent:
        taken.setdefault("bookauthor", parent["author"])
    own = {amsrefs_name(name) for name in record} | {
        *(("month", "day") if "date" in record else ())
    }
    return {name: value for name, value in taken.items() if amsrefs_name(name) not in own}


def _whole(own_type: str, parent_type: str) -> str:
    """The start of the names that the parent's titles take, as "book" for ``booktitle``."""
    if parent_type.startswith("mv"):
        return "main"
    return "journal" if parent_type == "periodical" and own_type != "incollection" else "book"
