"""Repairs of what says nothing to a reader: bookkeeping and repetitions."""

from __future__ import annotations

import re

from ...model.changes import TYPE, Sample
from ...model.fields import BOOKS
from ...tex.source.strings import without_braces
from .repair import Depth, Edits, Values, repair, rewrite

_OPEN_ACCESS = "(?:All|Bronze|Gold|Green(?: Accepted| Final)?|Hybrid Gold) Open Access"
#: Each is a whole line that a program writes, so no word of the author's can hide in it.
_BOOKKEEPING = re.compile(
    rf"""(?:OCLC|MAG\ ID|Num\ Pages|Page\ Version\ ID|ZSCC):\ [a-z]{{0,3}}[0-9]+
    |(?:Google-Books-ID|S2ID|ADS\ Bibcode|Open\ Library\ ID|Citation\ Key):\ \S+
    |ISSN:\ [0-9]{{4}}-?[0-9]{{3}}[0-9X]|WOS:[0-9A-Z]+
    |(?:original-date|Accepted):\ [0-9-]{{10}}T[0-9:]{{8}}Z
    |0[0-9]{{4}}$|[0-9]+\ citations?\ \([\w /]+\)\ \[[0-9-]+\]
    |(?i:cited\ by):?\ [0-9]+(?:[;,]\ {_OPEN_ACCESS.replace(" ", "[ ]")})*
    |Export\ Date:\ [0-9]+\ \w+\ [0-9]{{4}};?|Query\ date:\ [0-9: -]+|[0-9]+\ cites:\ http\S+""",
    re.X,
)
#: The labels of Zotero's "Extra" that may repeat a field, and those fields.
_LABELS = {
    "Publisher": ("publisher",),
    "Number": ("number",),
    "Issue": ("number",),
    "Volume": ("volume",),
    "Conference Name": ("journal", "booktitle"),
    "Publication Title": ("journal", "booktitle"),
    "Section": ("journal",),
    "Series Title": ("series",),
    "Place": ("address",),
}
_NAME_OF_PUBLISHER = re.compile(
    r"(?:Place: (?:[A-Z][a-z]* ?){1,3})?Publisher: (?!.*[Rr]etract)"
    r"(?:[A-Z][\w'&-]*|of|for|and|the|\\&)(?: (?!\w+:)(?:[A-Z][\w'&-]*|of|for|and|the|\\&)){0,7}"
    r"(?:,? (?:Inc|Ltd|Co|B\.V)\.?)?"
)
_SECOND_ADDRESS = re.compile(r"\\_eprint: https?://\S+")
_INDEX = re.compile(r"Citeseer|\{Citeseer\}|(?:<Go to ISI>)?://WOS:\w+")
_LONGEST_NOTE = 1000
#: The fields that an exporter fills with the whole value of another, and those others.
_REPEATS = {
    "note": ("journal", "booktitle", "series", "publisher", "title", "doi", "url", "eprint"),
    "series": ("booktitle",),
    "publisher": ("booktitle", "journal"),
    "howpublished": ("journal", "type"),
}


@repair("note", Depth.WORDS, Sample("title={T}, note={OCLC: 123456}", "title={T}"))
def drop_bookkeeping_note(name: str, values: Values) -> Edits:
    """Leave out a note that holds only catalog numbers, counts of citations or Zotero's repeats."""
    rest = without_braces(values[name]) if len(values[name]) < _LONGEST_NOTE else values[name]
    while rest and (length := _bookkeeping_at_start(rest, values)):
        rest = rest[length:].lstrip()
    return {} if rest else {name: ""}


def _bookkeeping_at_start(note: str, values: Values) -> int:
    """The length of the line of bookkeeping with which the note starts, or 0."""
    label, _, rest = note.partition(": ")
    for field in _LABELS.get(label, ()):
        said = without_braces(values[field])
        if said and f"{rest} ".startswith(f"{said} "):
            return len(f"{label}: {said}")
    patterns = [_BOOKKEEPING]
    if values[TYPE] == "article" and values["journal"]:  # no style prints a journal's publisher
        patterns.append(_NAME_OF_PUBLISHER)
    if values["doi"]:
        patterns.append(_SECOND_ADDRESS)
    ends = [found.end() for pattern in patterns if (found := pattern.match(note))]
    return next((end for end in ends if note[end : end + 1] in ("", " ")), 0)


@rewrite("publisher url", Depth.WORDS, Sample("title={T}, publisher={Citeseer}", "title={T}"))
def drop_mark_of_index(value: str) -> str:
    """Leave out the publisher or address that only names the index which the record came from."""
    return "" if _INDEX.fullmatch(value) else value


@repair(
    _REPEATS,
    Depth.WORDS,
    Sample("booktitle={Rings}, series={Rings}", "booktitle={Rings}", "incollection"),
)
def drop_repeated_value(name: str, values: Values) -> Edits:
    """Leave out a note, series or publisher that is the same as the journal, book or the like."""
    said = without_braces(values[name])
    is_repeated = any(said == without_braces(values[other]) for other in _REPEATS[name])
    return {name: ""} if is_repeated and values[TYPE] not in BOOKS else {}


@repair(
    "howpublished",
    Depth.WORDS,
    Sample(
        "howpublished={Preprint (2023)}, year={2023}",
        "howpublished={Preprint}, year={2023}",
        "misc",
    ),
)
def drop_repeated_year(name: str, values: Values) -> Edits:
    """Leave out the year with which zbMATH ends the description of a preprint."""
    is_preprint = values[name].startswith("Preprint") and values["year"]
    return {name: values[name].removesuffix(f" ({values['year']})")} if is_preprint else {}


@repair(
    "author",
    Depth.WORDS,
    Sample(
        "author={A. Oak and others (LARCH)}", "author={A. Oak and others}, collaboration={LARCH}"
    ),
)
def part_collaboration_from_authors(name: str, values: Values) -> Edits:
    """Take a collaboration in brackets after "et al." out of the list of people."""
    typed = values[name]
    found = typed.endswith(")") and re.fullmatch(
        r"(.+ (?:et al\.?|and others)) \(([^(){}]+)\)", typed
    )
    return (
        {name: found[1], "collaboration": found[2]} if found and not values["collaboration"] else {}
    )
