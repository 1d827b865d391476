"""The type that a record's fields show. APA and IEEE print only what a type should have."""

from __future__ import annotations

import re

from ...model.dates import Date
from ...model.fields import VAGUE_TYPES
from ...model.works import Fields, Work, put_value, value_of
from ...tex.source.strings import word_set
from .draft import ISSUERS, LATER_PAGES, MEETING, MEETING_OR_ABBREVIATION, REMARK, REPORTS, Draft

_ACRONYM_AND_YEAR = re.compile(r"[A-Z]{2}\}? ?(?:['’]|19|20)[0-9]{2}\}?$")
_WORKING_PAPERS = re.compile(
    r"(?i)(.*\b(?:working|discussion) papers?(?: series)?),?(?: no\b\.? ?(\S+))?"
)
#: What a ``@misc`` may call itself, with the table that is for such works.
_KINDS_OF_MISC = {"dataset": "dataset", "data set": "dataset", "software": "software"}


def article_as_misc(fields: Fields, work: Work) -> None:
    """Mendeley's ``@misc`` with ``booktitle={Acta}, volume=3, pages={1--9}`` is an article."""
    if work.type == "misc" and "booktitle" in fields and "journal" not in fields:
        fields["journal"] = fields.pop("booktitle")
    is_located = fields.keys() >= {"journal", "volume"} and fields.keys() & {"pages", "doi"}
    if work.type in ("misc", "book", *REPORTS) and is_located:
        work.type = "article"


def chapter_as_book(fields: Fields, work: Work) -> None:
    """Scopus' ``@book`` with ``journal={Rings}, pages={5--14}`` is a chapter of "Rings"."""
    is_part = LATER_PAGES.fullmatch(value_of(fields, "pages"))
    if work.type == "book" and is_part:
        work.type = "incollection"


def title_as_chapter(draft: Draft) -> None:
    """An ``@incollection`` with ``chapter={Thin sets}, title={Rings}`` and no ``booktitle``."""
    values = draft.values
    is_bookless = "title" in values and values.keys().isdisjoint(("booktitle", "crossref", "xref"))
    if draft.type == "incollection" and _is_title(values["chapter"]) and is_bookless:
        values["booktitle"], values["title"] = values["title"], values.pop("chapter")


def chapter_in_title(draft: Draft) -> None:
    """ScienceDirect's ``title={Chapter 7 - Thin sets}``."""
    found = re.fullmatch(r"(?i)(?:chapter )?([0-9]{1,2}) - (\D.+)", draft.values["title"])
    if found and draft.type == "incollection" and "chapter" not in draft.values:
        draft.values["chapter"], draft.values["title"] = found.groups()


def paper_as_proceedings(fields: Fields, work: Work) -> None:
    """CiteULike's ``@proceedings`` with authors, ``journal={Ring Days}`` and ``pages={5--9}``."""
    is_part = "author" in fields and LATER_PAGES.fullmatch(value_of(fields, "pages"))
    if work.type == "proceedings" and is_part and fields.keys() & {"journal", "booktitle"}:
        work.type = "inproceedings"


def chapter_of_book(fields: Fields, work: Work) -> None:
    """An ``@inbook`` with ``chapter={5 Thin sets}, title={Rings}``, in a style that quotes it."""
    found = re.fullmatch(r"(?:([0-9]+)\.? )?(.+)", value_of(fields, "chapter"))
    is_bookless = work.type == "book" and "title" in fields and "booktitle" not in fields
    if not (found and is_bookless and _is_title(found[2])):
        return
    work.type = "incollection"
    if MEETING.search(found[2]):  # the two are the other way round
        fields["booktitle"] = fields.pop("chapter")
    else:
        fields["booktitle"] = fields["title"]
        put_value(fields, "title", found[2])
        put_value(fields, "chapter", found[1] or "")


def _is_title(chapter: str) -> bool:
    is_label = re.fullmatch(r"(?i)(?:appendix|book|chapter|part|section) \w+", chapter)
    return not is_label and bool(re.search(r"[^\W\d]{3} .*[^\W\d]{3}", chapter))


def section_of_newspaper(fields: Fields, work: Work) -> None:
    """Zotero's ``journal={Larch News}, chapter={Opinion}``."""
    is_word = re.sub("[ ,-]", "", value_of(fields, "chapter")).isalpha()
    if work.type == "article" and "journal" in fields and work.entry.record and is_word:
        del fields["chapter"]


def article_of_a_day(fields: Fields, work: Work) -> None:
    """``journal={Larch News}, date={2017-11-05}``, with no volume or DOI, is in a newspaper."""
    is_placed = fields.keys() & {"volume", "number", "doi", "eprint", "entrysubtype"}
    if work.type != "article" or is_placed:
        return
    if Date.parse(value_of(fields, "date")).day and not REMARK.search(work.get("journal")):
        put_value(fields, "entrysubtype", "newspaper")


def series_as_journal(fields: Fields, work: Work) -> None:
    """Crossref's ``@book`` with ``journal={Larch Texts}`` is in that series."""
    is_new = not word_set(value_of(fields, "journal")) <= word_set(value_of(fields, "title"))
    if work.type == "book" and "series" not in fields and is_new:
        fields["series"] = fields.pop("journal")


def article_as_paper(fields: Fields, work: Work) -> None:
    """An ``@inproceedings`` with ``journal={Acta}, volume=3, number=2`` and no ``booktitle``."""
    is_in_issue = fields.keys() >= {"volume", "number"} and "booktitle" not in fields
    if work.type == "inproceedings" and is_in_issue:
        work.type = "article"


def journal_of_paper(fields: Fields, work: Work) -> None:
    """The ``journal={Notes}`` of a paper in a book is that book, or else its series."""
    if work.type in ("inproceedings", "incollection"):
        journal = fields.pop("journal")
        if not word_set(journal[-1].value) <= word_set(value_of(fields, "booktitle")):
            fields.setdefault("series" if "booktitle" in fields else "booktitle", journal)


def working_paper(fields: Fields, work: Work) -> None:
    """Mendeley's ``@unpublished`` with ``series={Working Papers}, number=7`` is a report."""
    if work.type in ("unpublished", *REPORTS):
        series = value_of(fields, "series") or value_of(fields, "booktitle")
        if work.type != "unpublished":
            series = series or value_of(fields, "journal")
        if work.type == "unpublished" and (series or "number" in fields) and "note" not in fields:
            work.type = "report"
        if work.type != "unpublished" and "type" not in fields:
            put_value(fields, "type", series)


def series_of_papers(fields: Fields, work: Work) -> None:
    """An ``@article`` in ``journal={Larch Working Paper No. 7}`` is a report."""
    found = _WORKING_PAPERS.fullmatch(value_of(fields, "journal"))
    is_in_volume = "volume" in fields or LATER_PAGES.fullmatch(value_of(fields, "pages"))
    if found and work.type == "article" and not is_in_volume:
        work.type = "report"
        del fields["journal"]
        put_value(fields, "type", found[1])
        put_value(fields, "number", found[2] or value_of(fields, "number"))


def kind_of_misc(fields: Fields, work: Work) -> None:
    """A ``@misc`` with ``type={Dataset}`` is one. EndNote's ``type={Generic}`` says nothing."""
    kind = value_of(fields, "type")
    if work.type == "misc" and kind in VAGUE_TYPES:
        del fields["type"]
    elif work.type == "misc" and work.settings.style == "apa" and "number" not in fields:
        work.type = _KINDS_OF_MISC.get(kind.lower(), work.type)


def numbered_series(fields: Fields, work: Work) -> None:
    """A ``@misc`` with ``series={Request for Comments}, number=7`` says what the number counts."""
    if work.type == "misc" and "number" in fields:
        fields.setdefault("type", fields["series"])


def paper_as_chapter(fields: Fields, work: Work) -> None:
    """In APA, proceedings in ``series={Notes}, volume=3``, or of no named meeting, are a book."""
    if work.type == "inproceedings" and work.settings.style == "apa" and "booktitle" in fields:
        is_in_series = "series" in fields and ("volume" in fields or "number" in fields)
        title = value_of(fields, "booktitle")
        is_book = "publisher" in fields and not (
            MEETING_OR_ABBREVIATION.search(title) or _ACRONYM_AND_YEAR.search(title)
        )
        if is_in_series or is_book:
            work.type = "incollection"


def paper_without_book(fields: Fields, work: Work) -> None:
    """Zotero's paper with ``publisher={Larch}`` and no ``booktitle`` keeps its publisher in APA."""
    if (
        work.type == "inproceedings"
        and work.settings.style == "apa"
        and fields.keys().isdisjoint(("booktitle", "conference", "editor"))
    ):
        work.type = "incollection"


def source_in_note(fields: Fields, work: Work) -> None:
    """An ``@article`` of which only ``note={US Patent 12}`` says where it is; a thesis too."""
    is_placed = fields.keys() & {"journal", "volume", "doi", "url", "eprint"}
    if work.type == "article" and not is_placed:
        work.type = "misc"
    elif work.type == "thesis" and not (is_placed or fields.keys() & ISSUERS):
        fields["organization"] = fields.pop("note")
