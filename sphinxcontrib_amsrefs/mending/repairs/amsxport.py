"""What amsxport's BibTeX styles do to a record, with or without ``amsrefs_complete``."""

from __future__ import annotations

import re

from ...model.dates import LAST_MONTH, month_number
from .draft import THESIS_TYPES, Draft


def one_date(draft: Draft) -> None:
    """``year=2001, month=may`` is ``date={2001-05}``. Of a book's date, the year alone is kept."""
    values, settings = draft.values, draft.settings
    is_book = draft.is_whole_work and not (settings.all_details or settings.keep_months)
    year = values.pop("year", "")
    if "date" in values and not (is_book and year and not settings.complete):
        start, slash, end = values["date"].partition("/")
        is_range = slash and re.match(r"\d{4}", start) and re.fullmatch(r"\d{4}[-\d]*|", end)
        if is_range:
            values["date"] = start[:4] if start[:4] == end[:4] else f"{start[:4]}--{end[:4]}"
        elif "month" in values and not is_book and re.fullmatch("[0-9]{4}", start):
            values["date"] = _dated(start, values.pop("month"))
    elif year and "month" in values and not is_book:
        values["date"] = _dated(year, values.pop("month"))
    else:
        values["date"] = year


def _dated(year: str, month: str) -> str:
    words = re.findall(r"[^\W\d_]+", month.lower())
    numbers = [int(number) for number in re.findall(r"[0-9]{1,4}", month)]
    if len(words) == 1 and (named := month_number(words[0])):
        words, numbers = [], [named, *numbers]
    valid = 0 < len(numbers) <= 2 and 0 < numbers[0] <= LAST_MONTH and numbers[-1] <= 31
    if valid and not words and not re.search(r"\d\D+\d", month):
        return "-".join([year, *(f"{number:02}" for number in numbers)])
    return f"{re.sub('-+', '--', month)} {year}"


def implied_fields(draft: Draft) -> None:
    """``@phdthesis`` says ``type={Ph.D. Thesis}``, and a book's ``booktitle`` is its title."""
    values, kind = draft.values, draft.record_type
    if kind in THESIS_TYPES:
        values.setdefault("type", THESIS_TYPES[kind])
    if draft.is_whole_work and "title" not in values and "booktitle" in values:
        values["title"] = values.pop("booktitle")
    if kind == "article" and "journal" in values and "booktitle" in values:
        values["x-booktitle"] = values.pop("booktitle")  # it would make amsrefs drop the journal
    if kind == "inbook" and draft.is_whole_work and "pages" in values:
        values.setdefault("chapter", "{}")  # marks the pages as a part, not the book's length


def page_dashes(draft: Draft) -> None:
    """``pages={12-15}`` gets an en dash."""
    pages = draft.values["pages"]
    if not draft.settings.complete:
        hyphens = "-+ ?"
    elif "--" in pages:  # beside a double hyphen, a single one is part of a page number: 3-1--3-9
        hyphens = " ?--+ ?"
    else:
        hyphens = " ?-+ ?"
    pattern = rf"(\\.|\{{-\}})|{hyphens}"
    draft.values["pages"] = re.sub(pattern, lambda found: found[1] or r"\ndash ", pages).rstrip()


def edition_number(draft: Draft) -> None:
    """``edition={2nd}`` is 2, to which the style adds its own words."""
    draft.values["edition"] = re.sub(r"^([0-9]+)(st|nd|rd|th)$", r"\1", draft.values["edition"])
