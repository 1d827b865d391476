"""The records of a RIS file as CSL items. rispy parses their lines."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import rispy

from ..model.csl import IN_PERIODICALS, CslItem
from ..model.dates import date_parts
from .csl.item_files import FoundItem
from .sources import LineCounter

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
    "publisher": "PB",
    "publisher-place": "CY PP",
    "DOI": "DO DI",
    "ISBN": "SN",
    "language": "LA",
    "abstract": "AB N2",
    "annote": "N1",  # which databases fill with their own bookkeeping
}
_IN_A_PERIODICAL = {
    "container-title": "JF T2 JO JA J2 J1",
    "container-title-short": "J2 JA JI JO",
    "issue": "IS CP",
    "number": "C7",
    "ISSN": "SN",
    "ISBN": "",
    "edition": "",  # EndNote has the date of the online version there
}
_WHOLE_BOOK = {"title": "TI T1 BT CT", "container-title": "", "collection-title": "T2 T3"}
#: Where a type uses the tags otherwise.
_TAGS_BY_TYPE = {
    **dict.fromkeys(IN_PERIODICALS, _IN_A_PERIODICAL),
    "book": _WHOLE_BOOK,
    "paper-conference": {"container-title": "C3 T2 BT JF JO JA J2", "event-title": "T2"},
    "thesis": {"genre": "M3", "container-title": "", "volume": ""},
    "report": _WHOLE_BOOK | {"genre": "M3", "number": "SN M1 IS", "ISBN": ""},
    "manuscript": {"genre": "M3"},
    "patent": {"number": "SN IS", "ISBN": "", "volume": ""},
    "software": {"version": "ET", "edition": ""},
    "dataset": {"version": "ET", "edition": ""},
    "webpage": {"volume": ""},  # EndNote has the year of access there
}
_LIST_TAGS = "AU A1 A2 A3 A4 ED KW UR SN".split()
_ALL_TAGS = {
    tag for tags in (_TAGS, *_TAGS_BY_TYPE.values()) for tag in " ".join(tags.values()).split()
}.union(_LIST_TAGS, "TY PY Y1 DA Y2 SP EP".split())
#: A tag as it may look once it has been through a web page or a word processor.
_LOOSE_TAG = re.compile(r"^[ \t\ufeff]*([A-Z][A-Z0-9])(?:[ \xa0]{2}[-–]|[ \t][-–](?!\S)) ?", re.M)
#: The type, or else what follows the end of the record before.
_RECORD_START = re.compile(r"^TY  -|(?<=^ER  - )|\A", re.M)
_TITLE_OR_AUTHOR = re.compile(r"^(?:T[I1]|A[U1])  -", re.M)
_SUFFIX = re.compile(r"(?:[JS]r|II|III|IV|[23][nr]d)\.?")


def ris_items(text: str) -> Iterator[FoundItem]:
    """Each record, whether or not it has its closing line."""
    parser = rispy.RisParser(
        mapping={tag: tag for tag in _ALL_TAGS}, list_tags=_LIST_TAGS, skip_unknown_tags=True
    )
    parser.delimiter_map = {}  # it would part an address at a semicolon
    for line, source in records_in(_LOOSE_TAG.sub(r"\1  - ", text), _RECORD_START):
        if source.startswith("TY  -"):
            yield FoundItem(line, _item(parser.parse(source + "\nER  - ")[0]), len(source))
        elif stray := _TITLE_OR_AUTHOR.search(source):
            below = source.count("\n", 0, stray.start())
            yield FoundItem(line + below, None, fault="it does not start with a line 'TY  - '")


def records_in(text: str, start: re.Pattern[str]) -> Iterator[tuple[int, str]]:
    """The line and text of each record."""
    starts, line_at = [found.start() for found in start.finditer(text)], LineCounter(text)
    for begin, end in zip(starts, [*starts[1:], len(text)], strict=False):
        yield line_at(begin), text[begin:end]


def _item(tags: Mapping[str, Any]) -> CslItem:
    def every(names: str) -> list[str]:
        found = (tags.get(name, []) for name in names.split())
        values = (one for value in found for one in ([value] if isinstance(value, str) else value))
        return [value.strip() for value in values if value.strip()]

    def first(names: str) -> str:
        return next(iter(every(names)), "")

    kind = _TYPES.get(tags["TY"].strip().upper(), "document")
    item: CslItem = {
        variable: first(names) for variable, names in (_TAGS | _TAGS_BY_TYPE.get(kind, {})).items()
    }
    item["type"], item["keyword"] = kind, every("KW")
    item["URL"] = re.split(r";? +(?=https?://)", first("UR"))[0]
    item["author"] = people(every("AU A1"))
    item["translator"] = people(every("A4")) if kind in ("book", "chapter") else []
    if kind == "book" or kind in _PARTS_OF_BOOKS:
        item["editor"] = people(every("ED A3" if kind == "book" else "ED A2") or every("A2"))
    pages = "-".join(dict.fromkeys(filter(None, (first("SP"), first("EP")))))
    item["number-of-pages" if kind in ("book", "thesis", "report") else "page"] = pages
    item["issued"] = _date_of_issue(first("PY Y1"), first("DA"))
    if item["URL"]:
        item["accessed"] = {"date-parts": [date_parts(first("Y2"))]}
    for variable, fuller in (("title-short", "title"), ("event-title", "container-title")):
        if item.get(variable) == item[fuller]:
            del item[variable]
    return item


def people(names: Iterable[str]) -> list[dict[str, str]]:
    """Names that are written "Oak, Ada, Jr.". One without a comma is that of an organization."""
    found = []
    for name in names:
        family, *rest = [part.strip() for part in name.split(",")]
        suffixes = [part for part in rest if _SUFFIX.fullmatch(part)]
        given = [part for part in rest if part and part not in suffixes]
        if len(given) == 1:
            found.append({"family": family, "given": given[0], "suffix": "".join(suffixes[:1])})
        elif initials := re.fullmatch(r"(.+[a-z]) ((?:[A-Z]\.?[ -]?){1,3})", name):
            found.append({"family": initials[1], "given": initials[2]})
        else:
            found.append({"literal": name.rstrip(", ")})
    return found


def _date_of_issue(year: str, date: str) -> dict[str, Any]:
    """``PY`` has the year. ``DA`` has the whole date, or just the month and day."""
    parts = date_parts(year)
    if len(parts) < 2:
        fuller = date_parts(date) or date_parts(f"{year[:4]} {date}")
        parts = fuller if fuller[:1] == parts or not parts else parts
    return {"date-parts": [parts]} if parts else {"literal": year.strip("/")}
