"""Which titles are put in sentence case or in title case, and by whose rules."""

from __future__ import annotations

import re

from ...model.languages import is_english, is_same_language
from ..capitals.bibtex import sentence_case
from ..capitals.evidence import Evidence
from ..capitals.languages import looks_english, looks_foreign, may_be_foreign
from ..capitals.sentence_case import careful_sentence_case
from ..capitals.title_case import in_title_case, quiet_name, with_subtitle_capital
from .draft import BOOKS, ISSUERS, MEETING, REMARK, REPORTS, TITLE_FIELDS, Draft
from .manuals import MANUALS

_OWN_TITLES = ("title", "subtitle")
_QUOTED_BY_IEEE = (*REPORTS, "thesis")
_ENGLISH_PUBLISHER = re.compile(r"\b(?:books|media|press|publi[cs]\w+|society|sons|university)\b")
_KIND_OF_PUBLICATION = re.compile(r"\b(?:conference|journal|proceedings|symposium|workshop) o[fn] ")
_BODIES = ("organization", "institution", "publisher", "collaboration", "titleaddon")


def sentence_case_titles(draft: Draft) -> None:
    """``title={Thin Sets}`` is "Thin sets", unless it is a name or the settings keep it."""
    values, settings = draft.values, draft.settings
    for name in filter(values.__contains__, _titles_to_lower(draft)):
        if settings.complete:
            values[name] = careful_sentence_case(
                values[name], settings.proper_names, _evidence(draft)
            )
        else:
            values[name] = sentence_case(values[name])


def _evidence(draft: Draft) -> Evidence:
    values = draft.values
    bodies = [values[field] for field in _BODIES if field in values]
    if "," not in values.get("author", ","):  # no title names a person with the surname first
        bodies.append(values["author"])
    return Evidence(values.get("abstract", ""), bodies, _web_address(draft))


def _web_address(draft: Draft) -> str:
    """Where a web page or a program is. That of a paper would name its publisher."""
    if draft.type not in ("webpage", "misc", "manual"):
        return ""
    return draft.values.get("url") or draft.values.get("howpublished", "")


def title_case_names(draft: Draft) -> None:
    """``journal={Tree science}`` and ``journal={TREE SCIENCE}`` are "Tree Science"."""
    values = draft.values
    for name in values.keys() & ISSUERS:
        if re.search(r"\b(?:UNIVERSITY|PRESS|INSTITUTE)\b", values[name]):
            values[name] = quiet_name(values[name])
    for name in values.keys() & _in_title_case(draft):
        value = quiet_name(values[name]) if name in ("journal", "booktitle") else values[name]
        # An abbreviation of amsrefs starts in lower case, and so does "npj Rings".
        is_meant_small = value[:1].islower() and not _KIND_OF_PUBLICATION.search(value)
        if _is_plain_english(draft, name) and not (is_meant_small or REMARK.search(value)):
            value = in_title_case(value.replace("?:", "?"))
        values[name] = value


def subtitle_capital(draft: Draft) -> None:
    """``title={Rings: a survey}`` is "Rings: A survey" in APA and IEEE."""
    if draft.settings.style in MANUALS and not draft.settings.keep_title_case:
        for name in draft.values.keys() & TITLE_FIELDS:
            if _is_plain_english(draft, name):
                draft.values[name] = with_subtitle_capital(draft.values[name])


def _in_title_case(draft: Draft) -> list[str]:
    style = draft.settings.style
    if style not in ("ams", *MANUALS) or draft.settings.keep_title_case:
        return []
    names = ["journal"]
    if _ENGLISH_PUBLISHER.search(draft.values.get("publisher", "")):
        names.append("publisher")
    if style == "ieee" or draft.type == "inproceedings":
        names.append("booktitle")
    if style == "ieee" and draft.has_title_of_book and draft.type not in _QUOTED_BY_IEEE:
        names += _OWN_TITLES
    return names


def _is_plain_english(draft: Draft, field: str) -> bool:
    """Adding a capital loses no name, so a few English words are evidence enough for it."""
    words = f"{draft.values[field]} {draft.values.get('journal', '')}"
    return (_is_in_english(draft) or looks_english(words)) and not may_be_foreign(
        draft.values[field]
    )


def _titles_to_lower(draft: Draft) -> tuple[str, ...]:
    settings = draft.settings
    is_quoted = settings.style == "ieee" and draft.type in _QUOTED_BY_IEEE
    is_book = draft.has_title_of_book if settings.complete else draft.type in BOOKS
    is_kept_book = settings.keep_book_titles and is_book and not is_quoted
    if settings.keep_title_case or is_kept_book:
        return ()
    if not settings.complete:
        return _OWN_TITLES if settings.keep_book_titles else TITLE_FIELDS
    is_name = draft.type == "proceedings" and _names_meeting(draft, "title")
    is_lowered = "wikipedia.org/" in _web_address(draft)  # whose titles are in sentence case
    is_foreign = not _is_in_english(draft) or looks_foreign(draft.values.get("title", ""))
    if is_name or is_lowered or is_foreign:
        return ()
    is_in_book = draft.type in ("incollection", "article")
    is_chapter = is_in_book and not _names_meeting(draft, "booktitle")
    if settings.style == "apa" and is_chapter and not may_be_foreign(draft.values.get("title", "")):
        return TITLE_FIELDS
    return _OWN_TITLES


def _is_in_english(draft: Draft) -> bool:
    """A record that names no language is taken to be in that of the document."""
    named = [draft.values[name] for name in ("hyphenation", "language") if name in draft.values]
    return all(map(is_english, named)) if named else is_same_language(draft.settings.language, "en")


def _names_meeting(draft: Draft, name: str) -> bool:
    return bool(MEETING.search(draft.values.get(name, "")))
