"""The records of a RIS file as CSL items."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ..model.csl import IN_PERIODICALS, CslItem
from ..model.links import bare_doi, is_doi
from ..model.typed_dates import date_parts, range_in_year, typed_ends
from .csl.item_files import FoundItem
from .tagged import TaggedRecord, records_in

_TYPES = {
    tag: csl_type
    for csl_type, tags in {
        "article-journal": "JOUR EJOUR JFULL ABST INPR",
        "article-magazine": "MGZN",
        "article-newspaper": "NEWS",
        "book": "BOOK EBOOK EDBOOK SER",
        "classic": "CLSWK ANCIENT",
        "chapter": "CHAP ECHAP",
        "paper-conference": "CONF CPAPER",
        "entry-encyclopedia": "ENCYC",
        "entry-dictionary": "DICT",
        "thesis": "THES",
        "report": "RPRT GOVDOC",
        "manuscript": "UNPB UNPD MANSCPT",
        "pamphlet": "PAMP",
        "webpage": "ELEC WEB",
        "post-weblog": "BLOG",
        "dataset": "DATA DBASE AGGR",
        "software": "COMP",
        "patent": "PAT",
        "standard": "STAND",
        "legal_case": "CASE",
        "legislation": "STAT",
        "regulation": "LEGAL",
        "bill": "BILL UNBILL",
        "hearing": "HEAR",
        "personal_communication": "PCOMM ICOMM",
        "graphic": "ART",
        "figure": "FIGURE CHART",
        "map": "MAP",
        "song": "SOUND",
        "musical_score": "MUSIC",
        "motion_picture": "MPCT VIDEO ADVS MULTI",
        "speech": "SLIDE",
    }.items()
    for tag in tags.split()
}
_PARTS_OF_BOOKS = ("chapter", "paper-conference", "entry-encyclopedia", "entry-dictionary")
#: For each variable, the tags that may hold it, best first.
_TAGS = {
    "id": "ID",
    "title": "TI T1 CT",
    "title-short": "ST",
    "container-title": "T2 BT JF JO JA J2",
    "collection-title": "T3",
    "volume": "VL",
    "number-of-volumes": "NV",
    "number": "IS",
    "edition": "ET",
    "publisher": "PB PU",  # Web of Science has PU and PI
    "publisher-place": "CY PP PI",
    "DOI": "DO DI",
    "ISBN": "SN",
    "language": "LA",
    "abstract": "AB N2",
    "annote": "N1",  # which databases fill with their own bookkeeping
}
_IN_A_PERIODICAL = {
    "container-title": "JF T2 JO JA J2 J1",
    "container-title-short": "J2 JA JI JO",
    "issue": "IS CP M1",
    "number": "C7",
    "ISSN": "SN",
    "ISBN": "",
    "edition": "",  # EndNote has the date of the online version there
}
_WHOLE_BOOK = {"title": "TI T1 BT CT", "container-title": "", "collection-title": "T2 T3"}
#: Where a type uses the tags otherwise.
_TAGS_BY_TYPE = {
    **dict.fromkeys(IN_PERIODICALS, _IN_A_PERIODICAL),
    "article-newspaper": _IN_A_PERIODICAL | {"issue": "IS C2"},  # its M1 is a page
    "book": _WHOLE_BOOK | {"collection-number": "SV M1"},
    "chapter": {"collection-number": "SV"},
    "paper-conference": {
        "container-title": "C3 T2 BT JF JO JA J2",
        "event-title": "T2",
        "collection-number": "SV",
        "publisher-place": "C1 CY PP PI",  # where there are both, CY is the place of the meeting
    },
    "thesis": {"genre": "M3", "number": "IS M1", "container-title": "", "volume": ""},
    "report": _WHOLE_BOOK | {"genre": "M3", "number": "SN M1 IS", "ISBN": ""},
    "manuscript": {"genre": "M3"},
    "bill": {"number": "IS M1"},
    "legislation": {"number": "IS M1"},
    "hearing": {"number": "IS M1"},
    "patent": {"number": "SN IS", "ISBN": "", "volume": ""},
    "software": {"version": "ET", "edition": ""},
    "dataset": {"version": "ET", "edition": ""},
    "webpage": {"volume": ""},  # EndNote has the year of access there
}
#: For each role, the tags of its people.
_PEOPLE = {"author": "AU A1", "editor": "ED"}
_IN_A_BOOK = _PEOPLE | {"editor": "ED A2", "collection-editor": "A3"}
_PEOPLE_BY_TYPE = {
    **dict.fromkeys(_PARTS_OF_BOOKS, _IN_A_BOOK),
    "chapter": _IN_A_BOOK | {"translator": "A4"},
    "book": _PEOPLE | {"editor": "ED A3", "collection-editor": "A2", "translator": "A4"},
    "personal_communication": _PEOPLE | {"recipient": "A2"},
}
_ONE_A_LINE = frozenset("AU A1 A2 A3 A4 ED KW UR SN".split())
_TAG = re.compile(r"^([A-Z][A-Z0-9])  - ", re.M)
#: A tag as it may look once it has been through a web page or a word processor.
_LOOSE_TAG = re.compile(r"^[ \t\ufeff]*([A-Z][A-Z0-9])(?:[ \xa0]{2}[-–]|[ \t][-–](?!\S)) ?", re.M)
#: The type, or else what follows the end of the record before.
_RECORD_START = re.compile(r"^TY  -|(?<=^ER  - )|\A", re.M)
_TITLE_OR_AUTHOR = re.compile(r"^(?:T[I1]|A[U1])  -", re.M)


def ris_items(text: str) -> Iterator[FoundItem]:
    """Each record, whether or not it has its closing line."""
    text = _LOOSE_TAG.sub(r"\1  - ", text)
    for line, source in records_in(text, (found.start() for found in _RECORD_START.finditer(text))):
        if source.startswith("TY  -"):
            yield FoundItem(line, _item(TaggedRecord(source, _TAG, _ONE_A_LINE)), len(source))
        elif stray := _TITLE_OR_AUTHOR.search(source):
            below = source.count("\n", 0, stray.start())
            yield FoundItem(line + below, None, fault="it does not start with a line 'TY  - '")


def _item(record: TaggedRecord) -> CslItem:
    typed, first = record.take_first("TY").upper(), record.take_first
    kind = _TYPES.get(typed, "document")
    tags = _TAGS | _TAGS_BY_TYPE.get(kind, {})
    item: CslItem = {variable: first(names) for variable, names in tags.items()}
    item["type"], item["keyword"] = kind, [word for _, word in record.take_all("KW")]
    item |= _people(record, kind, is_edited=typed == "EDBOOK")
    pages = "-".join(dict.fromkeys(filter(None, (first("SP"), first("EP")))))
    item["number-of-pages" if kind in ("book", "thesis", "report") else "page"] = pages
    item["issued"] = _date_of_issue(record)
    item["URL"], *more_addresses = re.split(r";? +(?=https?://)", first("UR"))
    if item["URL"]:
        item["accessed"] = {"date-parts": [date_parts(record.first("Y2"))]}
        record.take_date("Y2", item["accessed"]["date-parts"])
    # EBSCO has the DOI in L3 or M3, which others use for other things.
    item["DOI"] = item["DOI"] or next(map(bare_doi, filter(is_doi, record.values("L3 M3"))), "")
    if is_doi(item.get("genre", "")):
        del item["genre"]
    if kind == "paper-conference" and record.values("C1"):
        item["event-place"] = first("CY")
    for variable, fuller in (("title-short", "title"), ("event-title", "container-title")):
        if item.get(variable) == item[fuller]:
            del item[variable]
    record.pairs += [("UR", address) for address in more_addresses]
    return item | {"custom": record.rest()}


def _people(record: TaggedRecord, kind: str, is_edited: bool) -> CslItem:
    roles = _PEOPLE_BY_TYPE.get(kind, _PEOPLE)
    if is_edited and not record.values(roles["editor"]):
        roles = roles | {"author": "", "editor": roles["author"]}
    if kind == "book" and not record.values("AU A1 A3 ED T2 T3"):  # there is no series to edit
        roles = roles | {"editor": "A2", "collection-editor": ""}
    return {role: record.take_people(tags) for role, tags in roles.items()}


def _date_of_issue(record: TaggedRecord) -> dict[str, Any]:
    """The date from ``PY``, the year, and ``DA``, the whole date or its month and day."""
    year, date = record.first("PY Y1"), record.first("DA")
    ends = range_in_year(f"{year[:4]} {date.removeprefix(year[:4])}") or typed_ends(year)
    if len(ends) == 1 and len(ends[0]) < 2:
        fuller = date_parts(date) or date_parts(f"{year[:4]} {date}")
        ends = [fuller] if fuller[:1] == ends[0] or not ends[0] else ends
    if not ends[0]:
        return {"literal": record.take_first("PY Y1").strip("/")}
    record.take_date("PY Y1", ends)
    record.take_date("DA", ends)
    return {"date-parts": ends}
