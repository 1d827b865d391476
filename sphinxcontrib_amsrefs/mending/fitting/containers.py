"""Choose the table for a work, and put its book, site and issuer where that table prints them."""

from __future__ import annotations

import re

from ...model.changes import Sample
from ...model.fields import BOOKS, ISSUERS, VAGUE_TYPES
from ...model.style import is_whole
from ...model.works import Fields, Work, put_value, value_of
from ...tex.source.strings import word_set
from .capitals import MEETING
from .step import STRICT, step

_SHORT_MEETING = re.compile(r"\b(?:Proc|Conf|Symp)\b|[A-Z]{2}\}? ?(?:['’]|19|20)[0-9]{2}\}?$")
_PACKAGE_VERSION = re.compile(
    r"(\{?(?:R|Python|Julia)\}? [Pp]ackage )?[Vv]ersion:?[ ~]([0-9][\w.+-]*?)\.?"
)
#: What a ``@misc`` may call itself, with the table that is for such works.
_KINDS_OF_MISC = {"dataset": "dataset", "data set": "dataset", "software": "software"}
_AFTER_BOOKTITLE = "editor series volume number publisher organization address venue".split()


@step("note", sample=Sample("note={R package version 1.4}", "version={1.4}", "manual", "apa"))
def take_version_from_note(fields: Fields, work: Work) -> None:
    """Print a manual's version, and a package as software, in a style that has that type."""
    found = _PACKAGE_VERSION.fullmatch(value_of(fields, "note"))
    if not found or "version" in fields or not is_whole(work.style.table("software")):
        return
    if found[1] or work.type == "manual":
        put_value(fields, "version", found[2])
        del fields["note"]
    if found[1]:
        work.type = "software"


@step("type", STRICT, Sample("title={T}, type={Generic}", "title={T}", "misc", "apa"))
def omit_vague_type(fields: Fields, work: Work) -> None:
    """Leave out a `type` that tells a reader nothing."""
    if value_of(fields, "type") in VAGUE_TYPES:
        del fields["type"]


@step("type", "apa")
def choose_table_by_kind(fields: Fields, work: Work) -> None:
    """Print a ``@misc`` with ``type={Dataset}`` or ``{Software}`` by the table for those."""
    if work.type == "misc" and "number" not in fields:
        work.type = _KINDS_OF_MISC.get(value_of(fields, "type").lower(), work.type)


@step("series publisher", "apa")
def choose_table_of_chapter(fields: Fields, work: Work) -> None:
    """Print proceedings as a book if they are in a series, or name a publisher and no meeting."""
    title = value_of(fields, "booktitle")
    is_in_series = title and "series" in fields and ("volume" in fields or "number" in fields)
    is_meeting = MEETING.search(title) or _SHORT_MEETING.search(title)
    is_book = (
        "publisher" in fields
        and not is_meeting
        and (title or fields.keys().isdisjoint(("conference", "journal")))
    )
    if work.type == "inproceedings" and (is_in_series or is_book):
        work.type = "incollection"


@step("journal", STRICT)
def take_book_from_journal(fields: Fields, work: Work) -> None:
    """Print the ``journal`` of a paper in a book as that book, or else as its series."""
    name = "series" if "booktitle" in fields else "booktitle"
    if work.type in ("inproceedings", "incollection") and name not in fields:
        journal = fields.pop("journal")
        if not word_set(journal[-1].value) <= word_set(value_of(fields, "booktitle")):
            fields[name] = journal


@step("booktitle")
def lead_with_title(fields: Fields, work: Work) -> None:
    """Let a part of a book that has no author go by its title, and not by the book's editors."""
    if "author" not in fields and is_whole(work.style.table(work.type)):
        is_part = work.style.prints(work.type, "booktitle") and work.entry.type not in BOOKS
        work.editors_lead = not (is_part and "title" in fields) or work.type == "misc"


@step("howpublished", "apa ieee")
def take_publisher_from_howpublished(fields: Fields, work: Work) -> None:
    """Print how a book or report was published, if it names no publisher."""
    if work.type in BOOKS and fields.keys().isdisjoint(ISSUERS):
        put_value(fields, "publisher", value_of(fields, "howpublished"))


@step("organization", inner=True)
def name_publisher_once(fields: Fields, work: Work) -> None:
    """Print an organization that is also the publisher only once."""
    publisher = value_of(fields, "publisher")
    if value_of(fields, "organization") == publisher and work.style.prints(work.type, "publisher"):
        del fields["organization"]
        if value_of(fields, "institution") == publisher:
            del fields["institution"]


@step("organization publisher", "ams")
def name_site_after_title(fields: Fields, work: Work) -> None:
    """Print the organization of a web page after its title, and not in a note."""
    name = "organization" if "organization" in fields else "publisher"
    if work.type != "webpage" or "titleaddon" in fields or work.style.prints(work.type, name):
        return
    put_value(fields, "titleaddon", fields.pop(name)[-1].value)


@step(
    "booktitle",
    "ams ieee",
    Sample(
        "booktitle={Rings, May 5, 2017}, year={2017}",
        "booktitle={Rings, May 5}, date={2017}",
        "inproceedings",
    ),
)
def name_year_once(fields: Fields, work: Work) -> None:
    """Leave out the year at the end of a meeting's name, if the style prints the year next."""
    is_year_next = fields.keys().isdisjoint(_AFTER_BOOKTITLE) and work.type == "inproceedings"
    is_in_place = work.style.options.isdisjoint(("author-year", "bibtex-style"))
    if is_year_next and is_in_place and work.was_record and "date" in fields:
        year = rf", {re.escape(value_of(fields, 'date'))}(?=\}}?$)"
        put_value(fields, "booktitle", re.sub(year, "", value_of(fields, "booktitle")))
