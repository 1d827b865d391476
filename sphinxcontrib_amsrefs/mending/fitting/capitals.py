"""Which titles are put in sentence case or in title case, and by whose rules."""

from __future__ import annotations

import re

from ...model.changes import Sample
from ...model.entries import record_type
from ...model.fields import BOOKS, REPORTS, TITLE_FIELDS
from ...model.languages import is_english, is_same_language
from ...model.preprints import preprint_of
from ...model.works import Fields, Work, put_value, value_of
from ..capitals.bibtex import sentence_case
from ..capitals.evidence import Evidence
from ..capitals.languages import looks_english, looks_foreign, may_be_foreign
from ..capitals.sentence_case import careful_sentence_case
from ..capitals.title_case import in_title_case
from .step import step

MEETING = re.compile(
    "Proceedings|Conference|Symposium|Workshop|Congress|Colloquium|Meeting"
    "|(?:Summer|Winter) School|School [0-9]{4}"
)
_OWN_TITLES = ("title", "subtitle")
#: The titles of web pages, programs, data sets, reports and standards are mostly names.
_NAMED_WORKS = re.compile("webpage|software.*|codefragment|manual|data.*|(?:tech)?report|standard")
_BODIES = ("organization", "institution", "publisher", "collaboration", "titleaddon")
#: What people type for a journal where there is none.
_REMARK = re.compile(
    r"(?i)rxiv|(?:pre|\be-?)print|submitted|accepted|appear|available|in (?:press|prep)|unpublished"
    r"|review$|repository$"
)


@step(
    TITLE_FIELDS,
    sample=Sample("title={Thin Sets in {Oakby}}", "title={Thin sets in {Oakby}}", style="apa"),
)
def lower_title(fields: Fields, work: Work) -> None:
    """Put a title in sentence case, where the style or `amsrefs_title_case` asks for that."""
    for name in filter(fields.__contains__, _titles_to_lower(fields, work)):
        title = value_of(fields, name)
        if work.complete:
            title = careful_sentence_case(
                title, work.settings.proper_names, _evidence(fields, work)
            )
        else:
            title = sentence_case(title)
        put_value(fields, name, title)


def _titles_to_lower(fields: Fields, work: Work) -> tuple[str, ...]:
    settings, kind = work.settings, work.entry.type
    if not (work.entry.record and _wants_sentence_case(fields, work)):
        return ()
    if settings.style == "ieee" and not settings.title_case:
        is_kept_book = kind in BOOKS and kind not in (*REPORTS, "thesis")
    else:
        is_kept_book = kind in BOOKS and settings.keep_book_titles
    if is_kept_book:
        return ()
    if not work.complete:
        return _OWN_TITLES if settings.keep_book_titles else TITLE_FIELDS
    title = value_of(fields, "title")
    is_name = kind == "proceedings" and MEETING.search(title)
    is_lowered = "wikipedia.org/" in _web_address(fields, work)  # its titles are in sentence case
    if is_name or is_lowered or not _is_in_english(fields, work) or looks_foreign(title):
        return ()
    is_chapter = kind in ("incollection", "article")
    is_in_book = is_chapter and not MEETING.search(value_of(fields, "booktitle"))
    if settings.style == "apa" and is_in_book and not may_be_foreign(title):
        return TITLE_FIELDS
    return _OWN_TITLES


def _wants_sentence_case(fields: Fields, work: Work) -> bool:
    """Whether to lower a title. By default only a ``.bib`` file's is, where braces mark names."""
    if work.settings.title_case:
        return work.settings.title_case == "sentence"
    if not work.complete:
        return True
    return work.settings.style != "ams" and work.entry.is_from_bib and not _is_name(fields, work)


def _is_name(fields: Fields, work: Work) -> bool:
    """Whether the title is a name, as that of a web page, a program or a report is."""
    kind = work.entry.type
    if preprint_of(kind, lambda name: value_of(fields, name)) and kind not in REPORTS:
        return False
    called = value_of(fields, "type").lower() if kind == "misc" else ""
    if any(map(_NAMED_WORKS.fullmatch, (kind, record_type(work.entry), called))):
        return True
    places = " ".join(value_of(fields, name) for name in ("howpublished", "note"))
    has_address = fields.keys() & {"url", "doi", "version"} or re.search(
        r"\\url|\\href|www\.", places
    )
    is_in_volume = "booktitle" in fields or fields.keys() >= {"journal", "volume"}
    return kind == "misc" and bool(has_address) and not is_in_volume


def _evidence(fields: Fields, work: Work) -> Evidence:
    bodies = [value_of(fields, name) for name in _BODIES if name in fields]
    bodies += [author.value for author in fields.get("author", ()) if "," not in author.value]
    return Evidence(value_of(fields, "abstract"), bodies, _web_address(fields, work))


def _web_address(fields: Fields, work: Work) -> str:
    """Where a web page or a program is. That of a paper would name its publisher."""
    if work.entry.type not in ("webpage", "misc", "manual"):
        return ""
    return value_of(fields, "url") or value_of(fields, "howpublished")


def _is_in_english(fields: Fields, work: Work) -> bool:
    """Whether a work is in English. One that names no language is in that of the document."""
    named = [value_of(fields, name) for name in ("hyphenation", "language") if name in fields]
    return all(map(is_english, named)) if named else is_same_language(work.settings.language, "en")


@step(
    "journal", "apa ieee", Sample("journal={Tree science}", "journal={Tree Science}", style="apa")
)
def capitalize_journal(fields: Fields, work: Work) -> None:
    """Put the English name of a journal in title case."""
    name = value_of(fields, "journal")
    if not work.entry.record or work.settings.title_case == "keep" or work.type != "article":
        return
    is_in_english = _is_in_english(fields, work) or looks_english(name)
    is_name = name[0].isupper() and not (_REMARK.search(name) and "volume" not in fields)
    if is_name and is_in_english and not may_be_foreign(name):
        put_value(fields, "journal", in_title_case(name))
