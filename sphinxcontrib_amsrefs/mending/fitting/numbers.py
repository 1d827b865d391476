"""The rules of the styles for pages, editions and dates."""

from __future__ import annotations

import re
from itertools import pairwise

from ...model.changes import Sample
from ...model.dates import Date, without_months
from ...model.fields import BOOKS, PARTS
from ...model.languages import is_same_language
from ...model.pages import page_range, states_length
from ...model.works import Fields, Work, put_value, value_of
from ...tex.source.strings import without_braces
from .step import STRICT, step

_ORDINALS = """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
    thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth""".split()
_KINDS_OF_EDITION = frozenset(
    """abridged american anniversary annotated corrected english enlarged expanded extended global
    illustrated international new online paperback reprint rev. revised special student
    updated""".split()
)
_WORD_FOR_EDITION = re.compile(r" (?:ed\.?|edn\.?|edition|auflage|aufl\.)$")


def pages_are_length(fields: Fields, work: Work) -> bool:
    """Whether ``pages`` counts those of the work, and does not say where in another it is."""
    pages = value_of(fields, "pages")
    if "chapter" in fields or work.type in PARTS:
        return False
    is_inside = "journal" in fields or "booktitle" in fields
    if ends := page_range(pages):
        return work.type in BOOKS and ends.first in ("1", "i") and not is_inside
    return states_length(pages) or (pages.isdecimal() and (work.type in BOOKS or not is_inside))


@step("pages", STRICT)
def take_length_from_pages(fields: Fields, work: Work) -> None:
    """Keep the length of a book from being printed as its pages."""
    if pages_are_length(fields, work):
        length = fields.pop("pages")
        if length[-1].value.isdecimal():  # a CSL style has no word for "xii+209"
            fields.setdefault("pagetotal", length)
    if value_of(fields, "chapter") == "{}":  # it only says that the pages are those of a part
        del fields["chapter"]


@step("chapter volumes", "apa ieee")
def omit_needless_counts(fields: Fields, work: Work) -> None:
    """Name one volume without the count of all. APA numbers no chapter of a book that it names."""
    if "volume" in fields:
        fields.pop("volumes", None)
    if work.settings.style == "apa" and "booktitle" in fields and "title" in fields:
        fields.pop("chapter", None)


@step("pages", "apa ieee", Sample("pages={593--4}", "pages={593--594}", style="apa"))
def write_out_last_page(fields: Fields, work: Work) -> None:
    """Write out the end of a range of pages."""
    ends = page_range(value_of(fields, "pages"))
    if ends and ends.whole_last not in ("", ends.last):
        put_value(fields, "pages", f"{ends.first}--{ends.whole_last}")


@step("edition", sample=Sample("edition={Second}", "edition={2}", "book", "apa"), inner=True)
def word_edition(fields: Fields, work: Work) -> None:
    """Give an edition the style's own word for it, and in most styles a numeral."""
    edition = value_of(fields, "edition")
    bare = without_braces(edition).lower()
    last = bare.rpartition(" ")[-1]
    keeps_words = work.settings.style == "ams" and is_same_language(work.settings.language, "en")
    if not keeps_words:
        bare = _WORD_FOR_EDITION.sub("", bare)
    if re.fullmatch("(?:19|20)[0-9]{2}", edition.strip("{}")):  # a year, which is no ordinal
        put_value(fields, "edition", rf"{edition} \editiontext")
    elif number := re.fullmatch(r"([0-9]{1,3})(?:st|nd|rd|th|\.)?\.?(?: ed)?", bare):
        put_value(fields, "edition", number[1])
    elif bare in _ORDINALS and not keeps_words:
        put_value(fields, "edition", str(_ORDINALS.index(bare) + 1))
    elif (last in _ORDINALS or last in _KINDS_OF_EDITION) and not re.search(r"(?i)\bed", edition):
        put_value(fields, "edition", rf"{edition} \editiontext")


@step("edition", "apa ieee", Sample("title={T}, edition={1}", "title={T}", "book", "apa"))
def omit_first_edition(fields: Fields, work: Work) -> None:
    """Leave out a first edition."""
    if value_of(fields, "edition") == "1":
        del fields["edition"]


@step("date", "ams", Sample("year={2001}, month={May}", "date={2001}", "book"))
def omit_month_of_book(fields: Fields, work: Work) -> None:
    """Date a record by its year alone, as BibTeX does, unless it is an article or a paper."""
    record = work.entry.record
    is_kept = work.settings.all_details or work.settings.style != "ams"
    if not record or work.entry.type in PARTS or is_kept:
        return
    date = value_of(fields, "date")
    # ``amsrefs convert`` writes this pair for a ``\bib`` that did show the month.
    is_converted = ("year", "date") in pairwise(record)
    has_own_month = "date" in record and not record["date"].isdecimal()
    if record.get("month") and not has_own_month:
        year = record.get("year") or record.get("date", "")
        put_value(fields, "date", year if year and year in date else without_months(date))
    elif work.complete and work.entry.type in BOOKS and not (is_converted or "issue" in record):
        put_value(fields, "date", without_months(date))


@step("date", "apa csl", Sample("year={2001}, month={Lent}", "date={2001}", style="apa"))
def omit_unknown_month(fields: Fields, work: Work) -> None:
    """Date a record by its year alone if its month is in words that a style cannot place."""
    record, date = work.entry.record or {}, value_of(fields, "date")
    year = record.get("year") or record.get("date", "")
    if year and date.endswith(f" {year}") and not Date.parse(date).month:
        put_value(fields, "date", year)
