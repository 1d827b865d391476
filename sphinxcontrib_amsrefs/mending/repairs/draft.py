"""A record on its way to becoming an entry, and what amsxport knows of its type."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...model.entries import Field
from ...model.options import Settings

TITLE_FIELDS = ("title", "subtitle", "booktitle")
ISSUERS = ("publisher", "institution", "organization", "school")
#: The types whose title is that of a whole publication.
BOOKS = frozenset("book collection manual periodical proceedings report techreport thesis".split())
REPORTS = ("report", "techreport")
MEETING = re.compile(
    "Proceedings|Conference|Symposium|Workshop|Congress|Colloquium|Meeting"
    "|(?:Summer|Winter) School|School [0-9]{4}"
)
MEETING_OR_ABBREVIATION = re.compile(rf"{MEETING.pattern}|\b(?:Proc|Conf|Symp)\b")
#: What people type for a journal where there is none.
REMARK = re.compile(
    r"(?i)rxiv|(?:pre|\be-?)print|submitted|accepted|appear|available|in press|unpublished"
    r"|repository$"
)
#: A range from page 1 may be all of a book.
LATER_PAGES = re.compile(r"(?!1\D)[0-9]+(?:-+|\\ndash )[0-9]+")
THESIS_TYPES = {"phdthesis": "Ph.D. Thesis", "mastersthesis": "Master's Thesis"}
_ALWAYS = "author translator title subtitle language organization date url note status review"
_IN_BOOKS = "editor edition series publisher address conference volume"
#: The fields that amsxport hands to amsrefs; ``key`` and ``crossref`` are for sorting and choosing.
_ARTICLE, _PAPER, _BOOK = (
    frozenset(f"{_ALWAYS} key crossref {fields}".split())
    for fields in (
        "issn journal volume number pages eprint",
        f"{_IN_BOOKS} booktitle pages",
        f"{_IN_BOOKS} type institution number isbn accessdate",
    )
)
_EXPORTED = {"article": _ARTICLE, "inproceedings": _PAPER, "incollection": _PAPER}


class Draft(NamedTuple):
    """The fields of a record, which the repairs change in place."""

    values: dict[str, str]
    record_type: str  #: As it was typed, such as "phdthesis".
    type: str  #: amsrefs' word for that.
    settings: Settings
    repeats: list[Field]  #: Further values of fields that take only one. Each is warned of.

    @property
    def exported(self) -> frozenset[str]:
        """The fields that amsxport hands to amsrefs."""
        return _EXPORTED.get(self.type, _BOOK)

    @property
    def is_whole_work(self) -> bool:
        """Whether amsxport treats it as a book, as it does all but articles and papers."""
        return self.type not in _EXPORTED

    @property
    def has_title_of_book(self) -> bool:
        """Whether the title is a whole publication's. Scopus gives a chapter the type "book"."""
        is_part = "journal" in self.values and LATER_PAGES.fullmatch(self.values.get("pages", ""))
        return self.type in BOOKS and not (self.type == "book" and is_part)
