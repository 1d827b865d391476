"""Repairs of dates."""

from __future__ import annotations

import re

from ...model.changes import Sample
from ...model.dates import date_text
from ...model.typed_dates import date_parts, range_in_year
from .repair import Depth, Edits, Values, repair, rewrite

_ISO_DATE = re.compile(r"[-./]*[0-9]{4}(?:[-~?%].*|/(?:[0-9]{4}.*|\.\.)?)?")
_FILLER = re.compile(r"(?<=[0-9])(?:st|nd|rd|th|er)\b|\b(?:of|de)\b")
_TIME_OF_DAY = re.compile(r"(?<=[0-9]) [0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?$")


@rewrite(
    "year date accessdate",
    Depth.WORDS,
    Sample("urldate={2024-03-28 22:14:27}", "urldate={2024-03-28}"),
)
def drop_time_of_day(date: str) -> str:
    """Leave out the time of day that Citavi and Zotero add to a date."""
    return _TIME_OF_DAY.sub("", date) if ":" in date else date


@repair(
    "year month date accessdate", Depth.MARKUP, Sample("year={3 May 2001}", "date={2001-05-03}")
)
def spell_date_in_numbers(name: str, values: Values) -> Edits:
    """Read a day or month that is typed in any certain way, so that the style can word it."""
    typed = values[name]
    date = "" if typed.isalnum() or _ISO_DATE.fullmatch(typed) else _iso_date(typed)
    if not date:
        return {}
    if name in ("date", "accessdate"):
        return {name: date}
    says_more = values["date"] or (name == "month" and values["year"] not in ("", date[:4]))
    return {} if says_more else {name: "", "date": date}


def iso_day(text: str) -> str:
    """A day such as "3-Feb-2021" as 2021-02-03. "03/02/2021" could be two days, and stays."""
    date = _iso_date(text)
    return date if date.count("-") == 2 and "/" not in date else text


def _iso_date(text: str) -> str:
    """A month, a day or a range of these in numbers; nothing if the text says any more."""
    text = _FILLER.sub(" ", text)
    if ends := range_in_year(text):
        return date_text(ends)
    parts = date_parts(text)
    is_range = re.search(r"[0-9]{4}/[0-9]{1,2}$|[0-9] ?(?:--|–)", text)  # as 2001/02 may be
    is_whole = 1 < len(parts) == len(re.findall(r"[0-9]+|[^\W\d]+", text))
    return "-".join(f"{part:02}" for part in parts) if is_whole and not is_range else ""


@repair("month", Depth.WORDS, Sample("year={2023}, month={2023}", "year={2023}"))
def drop_year_in_month(name: str, values: Values) -> Edits:
    """Leave out a month that only repeats the year."""
    return {name: ""} if values[name] == values["year"] else {}


@rewrite("year accessdate", Depth.WORDS, Sample("title={T}, year={nodate}", "title={T}"))
def drop_unknown_date(date: str) -> str:
    """Leave out Zotero's word for no date, and a day of access that is always today."""
    return "" if date in ("nodate", r"\today") else date
