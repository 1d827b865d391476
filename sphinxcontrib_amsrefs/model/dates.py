"""Dates as amsrefs reads them: ISO 8601, with months 13 to 16 for the seasons."""

import re
from functools import cache
from typing import NamedTuple

_ISO = re.compile(r"([^-]+)-\s*([0-9]{1,2})\s*(?:-\s*([0-9]{1,2})(?:T[0-9:.+Z-]+)?)?-*")
_RANGE_HYPHEN = re.compile(r"(?<=[0-9])\s*-\s*(?=[0-9])")
_YEAR = re.compile(r"[0-9]{4}")
_RANGE = re.compile(r"[0-9]{4}\s*(--|–|\\ndash)\s*[0-9]+")
LAST_MONTH = 16
MONTHS = """January February March April May June July August September October November December
    Winter Spring Summer Fall""".split()


class Date(NamedTuple):
    """A date that is not ISO, such as a range, is all in ``year``."""

    year: str
    month: int = 0
    day: int = 0

    @classmethod
    def parse(cls, value: str) -> "Date":
        """Read "1967", "1967-02" or "1967-02-24"; any other text is kept as the year."""
        if "-" not in value:
            return cls(value)
        iso = _ISO.fullmatch(value)
        if iso and int(iso[2]) <= LAST_MONTH and _YEAR.search(iso[1]):
            return cls(iso[1].strip(), int(iso[2]), int(iso[3] or 0))
        return cls(_RANGE_HYPHEN.sub("--", value) if value.count("-") == 1 else value)

    @property
    def digits(self) -> str:
        """The year that labels use: the first of a range, and none for "to appear"."""
        found = _YEAR.search(self.year) or re.match(r"[0-9]+", self.year)
        return found[0] if found else ""

    @property
    def is_range(self) -> bool:
        """Whether it is a span of years, such as 2005--2006."""
        return not self.year.isdigit() and bool(_RANGE.fullmatch(self.year))


NO_DATE = Date("")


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


def date_parts(text: str) -> list[int]:
    """Year, month and day, as far as they are certain, of "2001/05/03", "3 May 2001" and so on."""
    year = re.search(r"\b[0-9]{4}\b", text)
    if not year:
        return []
    rest = f"{text[: year.start()]} {text[year.end() :]}"
    numbers = [int(number) for number in re.findall("(?<![0-9])[0-9]{1,2}(?![0-9])", rest)]
    if named := next(filter(None, map(month_number, re.findall(r"[^\W\d]+", rest))), 0):
        numbers.insert(0, named)
    elif year.start() and len(numbers) == 2:
        # 03/05/2001 may be in March or in May. With dots, the day is first if it can be.
        is_dotted = "." in rest and numbers[1] <= 12
        is_plain = max(numbers) > 12 or numbers[0] == numbers[1]
        numbers = numbers[::-1] if is_dotted else sorted(numbers) if is_plain else []
    month, day = [*numbers, 0, 0][:2]
    if not 0 < month <= 12:
        return [int(year[0])]
    return [int(year[0]), month, day] if 0 < day <= 31 else [int(year[0]), month]
