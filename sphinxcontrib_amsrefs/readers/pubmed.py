"""The records that PubMed sends to a reference manager, as CSL items. They are much like RIS."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..model.csl import CslItem
from ..model.dates import date_parts
from .csl.item_files import FoundItem
from .ris import people, records_in

_RECORD_START = re.compile(r"^\ufeff?PMID- ", re.M)
#: A tag is padded to four columns, and a long value goes on in indented lines.
_FIELD = re.compile(r"^\ufeff?([A-Z]{2,4}) {0,2}- (.*(?:\n {6}.*)*)", re.M)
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
    for line, source in records_in(text, _RECORD_START):
        fields = [(tag, " ".join(value.split())) for tag, value in _FIELD.findall(source)]
        yield FoundItem(line, _item(fields), len(source))


def _item(fields: Sequence[tuple[str, str]]) -> CslItem:
    first = dict(reversed(fields))
    item: CslItem = {variable: first.get(tag) for tag, variable in _VARIABLES.items()}
    if "BTI" not in first:
        # The full name is in sentence case and may have a gloss, so the field cites the short one.
        item |= {"type": "article-journal", "container-title": first.get("TA") or first.get("JT")}
    elif "TI" in first:
        item |= {"type": "chapter", "publisher-place": first.get("PL")}
    else:
        title = item.pop("container-title")
        item |= {"type": "book", "title": title, "publisher-place": first.get("PL")}
    item["author"], item["editor"] = _people(fields, "FAU", "AU"), _people(fields, "FED", "ED")
    item["author"] += [{"literal": name} for tag, name in fields if tag == "CN"]
    item["issued"] = {"date-parts": [date_parts(first.get("DP", ""))]}
    numbers = (value for tag, value in fields if tag in ("AID", "LID"))
    item["DOI"] = [number.removesuffix(" [doi]") for number in numbers if number.endswith("[doi]")]
    return item


def _people(fields: Sequence[tuple[str, str]], full: str, short: str) -> list[dict[str, str]]:
    """Older records have only the short form of each name, "Oak AB"."""
    wanted = full if any(tag == full for tag, _ in fields) else short
    return people(name for tag, name in fields if tag == wanted)
