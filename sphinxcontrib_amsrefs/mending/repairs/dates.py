"""Repairs of dates."""

from __future__ import annotations

import re
from functools import cache
from itertools import pairwise

from ...model.dates import MONTHS, Date, date_parts, month_number
from ...model.works import Fields, Work, put_value, value_of
from .draft import BOOKS, Draft

_ISO_DATE = re.compile("[0-9]{4}(?:[-/].*)?|")
_TIME_OF_DAY = re.compile(r"(?<=[0-9]{4}) [0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?$")
_WORD = re.compile(r"[^\W\d]+")
_DATE_FILLER = re.compile(r"(?<=[0-9])(?:st|nd|rd|th|er)\b|\b(?:of|de)\b")
_AFTER_BOOKTITLE = "editor series volume number publisher organization address venue".split()
_YEAR_APART = ("author-year", "bibtex-style")


def slashed_dates(draft: Draft) -> None:
    """EndNote's ``2020/05/01``, in whichever field, and biblatex's open range ``1990/..``."""
    values = draft.values
    for name in ("year", "month", "date"):
        if "/" not in values.get(name, ""):
            continue
        if whole := re.fullmatch("([0-9]{4})/([01][0-9])/([0-3][0-9])?/?", values[name]):
            day = "-".join(filter(None, whole.groups()))
            del values[name]
            if values.get("year", whole[1]) == whole[1]:
                values.setdefault("date", day)
        elif name == "date":
            values[name] = values[name].removesuffix("..")


def time_of_day(draft: Draft) -> None:
    """Citavi's ``urldate={03/28/2024 22:14:27}``."""
    for name in draft.values.keys() & {"year", "date", "accessdate"}:
        draft.values[name] = _TIME_OF_DAY.sub("", draft.values[name])


def date_in_words(draft: Draft) -> None:
    """``date={May 3, 2001}``, Citavi's ``year={3.5.2001}``, and ``year={nodate}``."""
    values = draft.values
    if values.get("year", "").lower() in ("nodate", "no date"):
        del values["year"]
    for name in ("date", "year"):
        typed = values.get(name, "")
        if not _ISO_DATE.fullmatch(typed) and (date := _iso_date(typed)):
            del values[name]
            values.setdefault("date", date)


def date_of_record(draft: Draft) -> None:
    """BibSonomy's ``year=2006, date={2007-10-02}``: a day in another year is not the work's."""
    year, date = draft.values.get("year", ""), draft.values["date"]
    is_day = re.fullmatch("[0-9]{4}-[0-9]{2}-[0-9]{2}", date)
    if is_day and re.fullmatch("[0-9]{4}", year) and not date.startswith(year):
        del draft.values["date"]


def months_in_year(draft: Draft) -> None:
    """PubMed's ``year={2016 Jan-Feb}``, by way of Zotero."""
    found = re.fullmatch("([0-9]{4}) ([A-Z][a-z]+)-+([A-Z][a-z]+)", draft.values["year"])
    if found and all(numbers := [month_number(name) for name in found.groups()[1:]]):
        draft.values["year"] = found[1]
        draft.values["month"] = "--".join(MONTHS[number - 1] for number in numbers)


def year_as_month(draft: Draft) -> None:
    """``year={2023}, month={2023}``"""
    if draft.values["month"] == draft.values.get("year"):
        del draft.values["month"]


def days_of_meeting(draft: Draft) -> None:
    """PMLR's ``month={06--11 Aug}`` dates the meeting. The paper is of August."""
    if found := re.fullmatch("[0-3][0-9]--[0-3][0-9] ([A-Z][a-z]{2})", draft.values["month"]):
        draft.values["month"] = found[1]


def foreign_month(draft: Draft) -> None:
    """``month={Mai}`` and ``month={déc.}``."""
    word = draft.values["month"].lower().rstrip(".")
    if not (word.isdigit() or month_number(word)) and word in _foreign_months():
        draft.values["month"] = str(_foreign_months()[word])


@cache
def _foreign_months() -> dict[str, int]:
    from babel.dates import get_month_names

    return {
        name.lower().rstrip("."): number
        for language in "da de es fr it nb nl pt ru sv".split()
        for width in ("wide", "abbreviated")
        for number, name in get_month_names(width, "stand-alone", language).items()
    }


def iso_day(text: str) -> str:
    """A day such as "3-Feb-2021" as 2021-02-03. "03/02/2021" could be two days, and stays."""
    date = _iso_date(text)
    return date if date.count("-") == 2 else text


def _iso_date(text: str) -> str:
    """Nothing unless the text is one month or day, and says no more."""
    text = _WORD.sub(_english_month, _DATE_FILLER.sub(" ", text))
    parts = date_parts(text)
    is_whole = 1 < len(parts) == len(re.findall(r"[0-9]+|[^\W\d]+", text))
    return "-".join(f"{part:02}" for part in parts) if is_whole else ""


def _english_month(word: re.Match[str]) -> str:
    number = month_number(word[0]) or _foreign_months().get(word[0].lower())
    return MONTHS[number - 1] if number else word[0]


def day_of_month(draft: Draft) -> None:
    """A web page's ``year=2021, month=feb, day=3``."""
    values = draft.values
    is_day = re.fullmatch("0?[1-9]|[12][0-9]|3[01]", values["day"])
    if is_day and draft.is_whole_work and re.fullmatch("[0-9]{4}-[0-9]{2}", values["date"]):
        values["date"] += f"-{int(values['day']):02}"


def year_of_book(draft: Draft) -> None:
    """A book with ``date={2011-10-25}`` shows the year alone, as it does with ``month``."""
    values, settings = draft.values, draft.settings
    # ``amsrefs convert`` writes this pair for a ``\bib`` that did show the month.
    is_converted = ("year", "date") in pairwise(values)
    is_wanted = settings.all_details or settings.keep_months or is_converted
    if draft.type in BOOKS and not is_wanted:
        values["date"] = re.sub(r"^([0-9]{4})(?:-[0-9]{2}){1,2}$", r"\1", values["date"])


def year_of_meeting(fields: Fields, work: Work) -> None:
    """dblp's ``booktitle={Rings, Leeds, May 5-9, 2017}``, where the year would follow at once."""
    is_year_next = fields.keys().isdisjoint(_AFTER_BOOKTITLE) and work.type == "inproceedings"
    is_ours = work.settings.style in ("ams", "ieee") and work.style.options.isdisjoint(_YEAR_APART)
    if is_year_next and is_ours:
        year = rf", {re.escape(value_of(fields, 'date'))}(?=\}}?$)"
        put_value(fields, "booktitle", re.sub(year, "", value_of(fields, "booktitle")))


def season_of_issue(fields: Fields, work: Work) -> None:
    """``year=2001, month={July-August}`` is of 2001 in APA, which dates an issue by its year."""
    record = work.entry.record or {}
    is_in_words = "month" in record and not Date.parse(value_of(fields, "date")).month
    if is_in_words and "year" in record and work.settings.style == "apa":
        put_value(fields, "date", record["year"])
