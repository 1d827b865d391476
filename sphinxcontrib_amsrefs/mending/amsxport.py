"""How the values of a record are spelled in amsrefs, as amsxport's BibTeX styles spell them."""

from __future__ import annotations

import re

from ..model.dates import LAST_MONTH, SEASONS_OF_BIBLATEX, date_text
from ..model.fields import PARTS, THESIS_TYPES
from ..model.links import bare_doi, without_closing_marks
from ..model.typed_dates import month_number, range_in_year
from ..tex.source.strings import word_set
from .repairs.repair import Values

_ALWAYS = "author translator title subtitle language organization date url note status review"
_IN_BOOKS = "editor edition series publisher address conference volume"
#: ``key`` and ``crossref`` are for sorting and choosing.
_ARTICLE, _PAPER, _BOOK = (
    frozenset(f"{_ALWAYS} mrnumber key crossref {fields}".split())
    for fields in (
        "issn journal volume number pages eprint",
        f"{_IN_BOOKS} booktitle pages",
        f"{_IN_BOOKS} type institution number isbn accessdate",
    )
)
_EXPORTED = {"article": _ARTICLE, "inproceedings": _PAPER, "incollection": _PAPER}
_IN_SERIES = ("book", "collection", "proceedings")
_URL_IN_TEXT = re.compile(r"(?<![^ (])(?:https?|ftp)://(?:[^ {}]|\{\\[_%&#~]\})+")


def exported_fields(entry_type: str) -> frozenset[str]:
    """The fields that amsxport hands to amsrefs."""
    return _EXPORTED.get(entry_type, _BOOK)


def in_amsrefs_terms(values: Values, record_type: str, entry_type: str, complete: bool) -> None:
    """Respell the values in place. Nothing is lost, so ``amsrefs explain`` shows none of this."""
    is_whole_work = entry_type not in PARTS
    _join_date(values, is_whole_work, complete)
    _add_implied_fields(values, record_type, is_whole_work)
    if complete and entry_type in _IN_SERIES:
        _take_series_from_journal(values)
    if values["pages"]:
        values["pages"] = _with_dashes(values["pages"], complete)
    if values["edition"]:  # the style adds its own words to a number
        values["edition"] = re.sub(r"^([0-9]+)(st|nd|rd|th)$", r"\1", values["edition"])
    if values["doi"]:
        values["doi"] = bare_doi(values["doi"])
    for name in ("howpublished", "note"):
        if "://" in values[name]:  # outside \url, a tilde would be a space
            values[name] = _URL_IN_TEXT.sub(_as_url, values[name].replace(r"\url{ ", r"\url{"))


def _join_date(values: Values, is_whole_work: bool, complete: bool) -> None:
    """Make one date of ``year``, ``month`` and, for a web page or the like, ``day``."""
    year = values.pop("year", "")
    date = year if year and is_whole_work and not complete else values["date"] or year
    if date != year:
        date = _from_biblatex(date, complete)
    elif complete and re.fullmatch("[0-9]{4}-(?:00|1[3-6])", year):
        date = year = year.replace("-", "--")  # amsrefs would read 1914-15 as a summer
    if date and values["month"] and (date == year or re.fullmatch("[0-9]{4}", date)):
        date = _dated(date, values.pop("month"), complete)
    is_day = re.fullmatch("0?[1-9]|[12][0-9]|3[01]", values["day"])
    if is_day and complete and is_whole_work and re.fullmatch("[0-9]{4}-[0-9]{2}", date):
        date += f"-{int(values['day']):02}"
    values["date"] = date


def _from_biblatex(date: str, complete: bool) -> str:
    """Give a season and a range of years the form that means the same in a ``\\bib``."""
    if season := complete and re.fullmatch("([0-9]{4})-(2[1-4])", date):
        return f"{season[1]}-{SEASONS_OF_BIBLATEX[int(season[2])]}"
    months = "" if complete else "[-0-9]*"  # which amsrefs cannot print in a range
    years = re.fullmatch(rf"([1-9][0-9]{{3}}){months}/(?:([0-9]{{4}}){months}|\.\.|)", date)
    return "--".join(dict.fromkeys(years.groups(default=""))) if years else date


def _dated(year: str, month: str, complete: bool) -> str:
    if complete and year.isdigit() and (ends := range_in_year(f"{month} {year}")):
        return date_text(ends)
    words = re.findall(r"[^\W\d_]+", month.lower())
    numbers = [int(number) for number in re.findall(r"[0-9]{1,4}", month)]
    if len(words) == 1 and (named := month_number(words[0], any_language=complete)):
        words, numbers = [], [named, *numbers]
    valid = 0 < len(numbers) <= 2 and 0 < numbers[0] <= LAST_MONTH and numbers[-1] <= 31
    if valid and not words and not re.search(r"\d\D+\d", month):
        return "-".join([year, *(f"{number:02}" for number in numbers)])
    return f"{re.sub('-+', '--', month)} {year}"


def _add_implied_fields(values: Values, record_type: str, is_whole_work: bool) -> None:
    if record_type in THESIS_TYPES:
        values["type"] = values["type"] or THESIS_TYPES[record_type]
    if is_whole_work and values["booktitle"] and not values["title"]:
        values["title"] = values.pop("booktitle")
    if record_type == "article" and values["journal"] and values["booktitle"]:
        values["x-booktitle"] = values.pop("booktitle")  # it would make amsrefs drop the journal
    if record_type == "inbook" and is_whole_work and values["pages"]:
        values.setdefault("chapter", "{}")  # marks the pages as a part, not the book's length


def _take_series_from_journal(values: Values) -> None:
    """Take a book's ``journal`` for its series, as zbMATH and Crossref mean it."""
    is_title = word_set(values["journal"]) <= word_set(values["title"])
    if not (values["series"] or is_title):
        values["series"] = values.pop("journal")


def _with_dashes(pages: str, complete: bool) -> str:
    if not complete:
        hyphens = "-+ ?"
    elif "--" in pages:  # beside a double hyphen, a single one is part of a page number: 3-1--3-9
        hyphens = " ?--+ ?"
    else:
        hyphens = " ?-+ ?"
    pattern = rf"(\\.|\{{-\}})|{hyphens}"
    return re.sub(pattern, lambda found: found[1] or r"\ndash ", pages).rstrip()


def _as_url(found: re.Match[str]) -> str:
    address = without_closing_marks(found[0])
    return rf"\url{{{address}}}{found[0][len(address) :]}"
