"""Read dates and months that were typed in words, or in the order of some country."""

import re
from functools import cache

from .dates import MONTHS, SEASONS_OF_BIBLATEX

_TOKEN = re.compile(r"[0-9]+|[^\W\d]+|[-–/]+")
#: For each form of a range, where its months and days stand: those of the start, then of the end.
_RANGES = {
    "M-M": ([0], [2]),
    "MD-D": ([0, 1], [0, 3]),
    "D-DM": ([3, 0], [3, 2]),
    "MD-MD": ([0, 1], [3, 4]),
    "DM-DM": ([1, 0], [4, 3]),
}


def month_number(word: str, any_language: bool = True) -> int:
    """The number of a month or an English season, written out or cut short; otherwise 0."""
    start = word.lower().rstrip(".")
    if len(start) < 3 or not start.isalpha():
        return 0
    numbers = (number for number, name in enumerate(MONTHS, 1) if name.lower().startswith(start))
    return next(numbers, 0) or (_foreign_months().get(start, 0) if any_language else 0)


@cache
def _foreign_months() -> dict[str, int]:
    from babel.dates import get_month_names

    return {
        name.lower().rstrip("."): number
        for language in "da de es fr it nb nl pt ru sv".split()
        for width in ("wide", "abbreviated")
        for number, name in get_month_names(width, "stand-alone", language).items()
    }


def _month_or_season(word: str) -> int:
    """The number of a month, or 21 to 24 for a season, as biblatex and CSL have them."""
    month = month_number(word)
    return next((code for code, ours in SEASONS_OF_BIBLATEX.items() if ours == month), month)


def date_parts(text: str) -> list[int]:
    """Year, month and day, as far as they are certain, of "2001/05/03", "3 May 2001" and so on."""
    year = re.search(r"\b[0-9]{4}\b", text)
    if not year:
        return []
    rest = f"{text[: year.start()]} {text[year.end() :]}"
    numbers = [int(number) for number in re.findall("(?<![0-9])[0-9]{1,2}(?![0-9])", rest)]
    if named := next(filter(None, map(_month_or_season, re.findall(r"[^\W\d]+", rest))), 0):
        numbers.insert(0, named)
    elif year.start() and len(numbers) == 2:
        # 03/05/2001 may be in March or in May. With dots, the day is first if it can be.
        is_dotted = "." in rest and numbers[1] <= 12
        is_plain = max(numbers) > 12 or numbers[0] == numbers[1]
        numbers = numbers[::-1] if is_dotted else sorted(numbers) if is_plain else []
    month, day = [*numbers, 0, 0][:2]
    if named > 12:  # a season
        return [int(year[0]), named]
    if not 0 < month <= 12:
        return [int(year[0])]
    return [int(year[0]), month, day] if 0 < day <= 31 else [int(year[0]), month]


def typed_ends(text: str) -> list[list[int]]:
    """The parts of a date, or of both ends of a range such as "2001 Dec-2002 Jan"."""
    ends = [date_parts(end) for end in re.split("[-–]+", text)]
    is_across_years = len(ends) == 2 and [] < ends[0][:1] < ends[1][:1]
    return ends if is_across_years else range_in_year(text) or [date_parts(text)]


def range_in_year(text: str) -> list[list[int]]:
    """Both ends of "2016 Jan-Feb" or "May 3--5, 2001"; nothing if the text is or says more."""
    years = re.findall(r"\b[0-9]{4}\b", text)
    tokens = _TOKEN.findall(text.replace(years[0], " ")) if len(years) == 1 else []
    if not 0 < len(tokens) <= len("MD-MD"):
        return []
    numbers = [int(token[:3]) if token.isdecimal() else _month_or_season(token) for token in tokens]
    form = "".join("D" if one.isdecimal() else "M" if one.isalpha() else "-" for one in tokens)
    start, end = ([numbers[place] for place in places] for places in _RANGES.get(form, ([], [])))
    is_sound = start < end and all(0 < number <= 31 for number in start + end)
    return [[int(years[0]), *start], [int(years[0]), *end]] if is_sound else []
