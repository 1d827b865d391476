"""The records that PubMed sends to a reference manager, as CSL items. They are much like RIS."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..model.csl import CslItem
from ..model.typed_dates import typed_ends
from .csl.item_files import FoundItem
from .tagged import TaggedRecord, csl_name, records_in

_DASH = "[-–—]"
_RECORD_START = re.compile(rf"^[ \t\ufeff]*PMID[ \t\xa0]?{_DASH}\s?(?=[0-9])", re.M)
#: A tag is padded to four columns. A value goes on in the next lines, which are indented by six,
#: unless a web page or a word processor has changed the spaces and the dash.
_TAG = re.compile(
    rf"^[ \t\ufeff]{{0,5}}([A-Z]{{2,4}})(?:[ \t\xa0]{{1,2}}{_DASH}(?!\S)|[ \xa0]{{2}}{_DASH}"
    rf"|(?<=[A-Z]{{4}}){_DASH}(?!\S)|(?<=PMID) ?{_DASH}|(?<=FAU|FED|LID|AID|BTI) {_DASH})",
    re.M,
)
#: PubMed ends every title with one. That of "in the U.S." is the title's own.
_CLOSING_PERIOD = re.compile(r"(?<!\.\w)(?<!\.)\.$")
_VARIABLES = {
    "TI": "title",
    "BTI": "container-title",
    "TA": "container-title-short",
    "CTI": "collection-title",
    "VI": "volume",
    "IP": "issue",
    "PG": "page",
    "EN": "edition",
    "PB": "publisher",
    "LA": "language",
    "AB": "abstract",
    "PMID": "PMID",
    "PMC": "PMCID",
}


def pubmed_items(text: str) -> Iterator[FoundItem]:
    """Each record of an ``.nbib`` file."""
    starts = (found.start() for found in _RECORD_START.finditer(text))
    for line, source in records_in(text, [0, *starts]):
        record = TaggedRecord(source, _TAG)
        if _RECORD_START.match(source) and len(record.values("TI")) < 2:
            yield FoundItem(line, _item(record), len(source))
        elif record.values("TI BTI FAU AU"):
            yield FoundItem(line, None, fault="it, or the next, has no line 'PMID- ' at its start")


def _item(record: TaggedRecord) -> CslItem:
    first = record.take_first
    item: CslItem = {variable: first(tag) for tag, variable in _VARIABLES.items()}
    item["title"] = _CLOSING_PERIOD.sub("", item["title"])
    numbers = [value.partition(" [") for value in record.values("LID AID")]
    item["DOI"] = next((number for number, _, kind in numbers if kind == "doi]"), "")
    if not item["container-title"]:
        # The full name is in sentence case and may have a gloss, so the field cites the short one.
        item |= {"type": "article-journal", "container-title": first("TA JT")}
        item["number"] = "" if item["page"] else _article_number(record)
    elif item["title"]:
        item |= {"type": "chapter", "publisher-place": first("PL")}
    else:
        title = item.pop("container-title")
        item |= {"type": "book", "title": title, "publisher-place": first("PL")}
    item["author"], item["editor"] = (
        _people(record, "FAU", "AU", "CN"),
        _people(record, "FED", "ED"),
    )
    item["issued"] = {"date-parts": typed_ends(record.first("DP"))}
    record.take_date("DP", item["issued"]["date-parts"])
    return item | {"custom": record.rest()}


def _article_number(record: TaggedRecord) -> str:
    """What stands in place of pages, such as "e1042". A publisher's long item code is not that."""
    found = (re.fullmatch(r"(\w{1,12})(?: \[pii\])?", value) for value in record.values("LID"))
    return next((number[1] for number in found if number), "")


def _people(record: TaggedRecord, full: str, short: str, group: str = "") -> list[dict[str, str]]:
    """The people under the tag for full names, or else under that for "Oak AB"."""
    repeated = short if record.values(full) else ""
    return [
        {"literal": name} if tag == group else csl_name(name, is_a_person=True)
        for tag, name in record.take_all(f"{full} {short} {group}")
        if tag != repeated
    ]
