"""Repairs of what exporters put in ``note``."""

from __future__ import annotations

import re

from ...model.entries import Field
from ...model.privacy import is_private_value
from ...model.style import is_whole
from ...model.works import Fields, Work, put_value, value_of
from ...tex.source.strings import word_set
from ..capitals.words import without_case_braces
from .draft import REPORTS, Draft

#: The labels of Zotero's "Extra" lines. Those of the first kind are never for a reader.
_PRIVATE_LABELS = (
    r"Google-Books-ID|ZSCC|Num Pages|Citation Key|tex\.\w+|MAG ID|S2ID|Library Catalog|OCLC|ISSN"
    r"|original-date|Journal Abbreviation|Company|Distributor|Label|Page Version ID|ADS Bibcode"
    r"|Open Library ID|Version Number|Artwork Size|Backup Publisher|Comment|Cairndomain"
    r"|ArticleType"
    r"|(?:Bibliographie|Cite Par)\\_available"
)
_OTHER_LABELS = (
    r"Publisher|Number|Conference Name|Publication Title|Series Title|Series Number|Book Title"
    r"|arXiv|ISBN|Place|\\_eprint|Code|Reporter|Accepted|Section|Type|Issue|Volume|Pages|DOI|PMID"
    r"|PMCID|container-title|event-place|Institution|Meeting Name"
)
_ZOTERO_ITEM = re.compile(
    r"(?<!\S)(?<!Num )(?<!Series )(?<!Backup )(?<!Version )"
    rf"(?=(?:{_PRIVATE_LABELS}|{_OTHER_LABELS}): |WOS:)"
)
_PRIVATE_ITEM = re.compile(rf"(?:{_PRIVATE_LABELS}): |WOS:|Accepted: [0-9-]+T|Section: \D")
_READERS_OWN = re.compile(
    r"0[0-9]{4}|[0-9]+ citations? \([\w /]+\) \{?\[[0-9-]+\]\}?|NULL"
    r"|(?:\\textbf\{)?Extracted Annotations\b.*"
    r"|AAI[0-9]+|Copyright -+ Database copyright ProQuest.*"  # of a thesis at ProQuest
    r"|\[,[0-9]+\([0-9]{4}\)\]"  # INSPIRE's page and year of a reprint that it does not name
)
_SCOPUS_NOTE = re.compile(
    r"(?i)cited by:? [0-9]+(?:; (?:All Open Access|Conference (?:name|of))\b.*)?|Export Date: .*"
)
_SEARCH_NOTE = re.compile(r"[0-9]+ cites:.*|Query date:.*")
_KINDS_OF_HIT = frozenset("BOOK CITATION DOC HTML PDF PS TXT XLS".split())
_PACKAGE_VERSION = re.compile(
    r"((?:\{?(?:R|Python|Julia)\}? )?[Pp]ackage )?[Vv]ersion:?[ ~]([0-9][\w.+-]*?)\.?"
)
_OF_A_JOURNAL = ("Publisher", "Place", "ISBN", "PMID", "PMCID", "Conference Name")
#: The field that a label stands for, and what its value has to look like.
_LABELLED_FIELDS = {
    "Publisher": ("publisher", ".+"),
    "Publication Title": ("journal", ".+"),
    "Series Title": ("series", ".+"),
    "DOI": ("doi", r"10\.\S+"),
    "Volume": ("volume", "[0-9]+"),
    "Issue": ("number", "[0-9]{1,3}"),
    "Pages": ("pages", "[0-9]+-+[0-9]+"),
}
_REPEATED_IN_NOTES = (
    "journal",
    "booktitle",
    "series",
    "publisher",
    "number",
    "address",
    "eprint",
    "title",
    "volume",
    "pages",
    "doi",
)


def search_remarks(draft: Draft) -> None:
    """Publish or Perish's ``note={12 cites: ...}, note={Query date: ...}, type={CITATION}``."""
    values, repeats = draft.values, draft.repeats
    repeats[:] = [one for one in repeats if not _SEARCH_NOTE.fullmatch(one.value)]
    if _SEARCH_NOTE.fullmatch(values.get("note", "")):
        del values["note"]
        if other := next((one for one in repeats if one.name == "note"), None):
            repeats.remove(other)
            values["note"] = other.value
    if values.get("type") in _KINDS_OF_HIT:
        del values["type"]


def package_version(fields: Fields, work: Work) -> None:
    """R's ``note={R package version 1.4.0}``, and a manual's ``note={Version 1.4}``.

    That matters to a style that has a table for software.
    """
    found = _PACKAGE_VERSION.fullmatch(value_of(fields, "note"))
    if found and is_whole(work.style.table("software")):
        if found[1] or work.type in ("manual", "misc"):
            fields.setdefault("version", [Field("version", found[2])])
            del fields["note"]
        if found[1]:
            work.type = "software"


def number_in_note(fields: Fields, work: Work) -> None:
    """A report's ``note={LARCH/TP-78}`` is its number, which APA and IEEE print and a note not."""
    note = value_of(fields, "note")
    is_code = re.fullmatch(r"[A-Z0-9/.-]+", note) and note[-1].isdigit()
    if is_code and work.type in REPORTS and "number" not in fields:
        fields["number"] = fields.pop("note")


def report_number(fields: Fields, work: Work) -> None:
    """INSPIRE's ``reportNumber`` is all that leads to a note that was never published."""
    is_placed = fields.keys() & {"journal", "booktitle", "eprint", "doi", "number", "note"}
    if not (is_placed or work.style.prints(work.type, "reportnumber")):
        name = "number" if work.type in REPORTS else "note"
        put_value(fields, name, value_of(fields, "reportnumber"))


def _zotero_items(fields: Fields) -> list[str]:
    """Each label with its text, if the note is made of these."""
    note = without_case_braces(value_of(fields, "note").replace(r"{\_}", r"\_"))
    return list(filter(None, _ZOTERO_ITEM.split(note))) if _ZOTERO_ITEM.match(note) else []


def _words_of_other_fields(fields: Fields) -> set[str]:
    return word_set(" ".join(value_of(fields, name) for name in _REPEATED_IN_NOTES))


def fields_in_note(fields: Fields, work: Work) -> None:
    """Zotero's ``note={Publisher: Larch Pages: 5-9}`` holds what its type has no field for."""
    for item in _zotero_items(fields) if work.entry.record else ():
        label, _, text = item.strip().partition(": ")
        name, form = _LABELLED_FIELDS.get(label, ("", ""))
        if name and name not in fields and re.fullmatch(form, text):
            put_value(fields, name, text)


def repeating_note(fields: Fields, work: Work) -> None:
    """``publisher={Larch}, note={Larch}``, and a note with only the numbers of the DOI."""
    note = value_of(fields, "note")
    words = word_set(note)
    if not (words and work.entry.record):
        return
    is_field = any(words == word_set(value_of(fields, name)) for name in _REPEATED_IN_NOTES)
    are_numbers = all(re.search("[0-9]", word) for word in note.split())
    if is_field or (are_numbers and words <= _words_of_other_fields(fields)):
        del fields["note"]


def zotero_note(fields: Fields, work: Work) -> None:
    r"""Zotero's ``note={Number: 3 \_eprint: https://...}`` repeats other fields, or is private."""
    items = _zotero_items(fields)
    if not items:
        return
    said, kept = _words_of_other_fields(fields), []
    for item in items:
        label, _, text = item.partition(": ")
        is_second_link = label == r"\_eprint" and "doi" in fields
        is_typed = label == "Comment" and not work.entry.record
        is_private = is_second_link or (_PRIVATE_ITEM.match(item) and not is_typed)
        is_of_journal = label in _OF_A_JOURNAL and work.type == "article" and "journal" in fields
        if not (is_private or is_of_journal or word_set(text) <= said):
            kept.append(item.strip().replace(r"\_eprint: ", ""))
    put_value(fields, "note", " ".join(kept))


def scopus_note(fields: Fields, work: Work) -> None:
    """Scopus' ``note={Cited by: 12; All Open Access}`` is about its own index."""
    if _SCOPUS_NOTE.fullmatch(value_of(fields, "note")):
        del fields["note"]


def manuscript_note(fields: Fields, work: Work) -> None:
    """``note={Unpublished manuscript}`` is what APA says of every ``@unpublished``."""
    is_said = work.type == "unpublished" and work.settings.style == "apa" and "type" not in fields
    note = value_of(fields, "note")
    if is_said and re.fullmatch(r"(?i)(?:unpublished|manuscript|unpublished manuscript)\.?", note):
        del fields["note"]


def private_note(fields: Fields, work: Work) -> None:
    """Zotero's add-ons leave a count of citations, ``note={00012}``, or a reader's annotations."""
    if work.entry.record and _READERS_OWN.fullmatch(value_of(fields, "note")):
        del fields["note"]


def readers_review(fields: Fields, work: Work) -> None:
    r"""JabRef's ``review={read this again}`` is its owner's remark, unlike ``{Zbl 0123.45678}``."""
    if not work.entry.record:
        return
    pointers = [field for field in fields["review"] if not is_private_value("review", field.value)]
    if pointers:
        fields["review"] = pointers
    else:
        del fields["review"]
