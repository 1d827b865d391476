"""One type for every date: amsrefs' ISO form, and the ranges, seasons and eras of biblatex's."""

import re
from typing import NamedTuple

from .languages import Translate

#: Months 13 to 16 are the seasons, as in amsrefs.
MONTHS = """January February March April May June July August September October November December
    Winter Spring Summer Fall""".split()
LAST_MONTH = len(MONTHS)
#: The month of amsrefs for each of biblatex's seasons.
SEASONS_OF_BIBLATEX = {21: 14, 22: 15, 23: 16, 24: 13}

_ISO = re.compile(r"([^-]+)-\s*([0-9]{1,2})\s*(?:-\s*([0-9]{1,2})(?:T[0-9:.+Z-]+)?)?-*")
_END = re.compile(
    r"(?!0000)(-?[0-9]{4})(?:-([0-9]{2})(?:-([0-9]{2})(?:T[0-9:.+Z-]+)?)?)?(~|\\?%|\?|)"
)
_OPEN_ENDS = ("", "..")
_RANGE_HYPHEN = re.compile(r"(?<=[0-9])\s*-\s*(?=[0-9])")
_YEAR = re.compile(r"[0-9]{4}")
_RANGE = re.compile(r"[0-9]{4}\s*(--|–|\\ndash)\s*[0-9]+")


class Moment(NamedTuple):
    """One end of a date. What is not known is 0."""

    year: int = 0  #: -350 is 350 BCE, as in CSL.
    month: int = 0
    day: int = 0
    is_circa: bool = False
    is_uncertain: bool = False

    def worded_year(self, _: Translate) -> str:
        """The year as TeX, such as "850", "1450?" or "350~BCE". An open end has none."""
        year = str(abs(self.year)) if self.year else ""
        year = _("{year}~BCE").format(year=year) if self.year < 0 else year
        return f"{year}?" if self.is_uncertain else year

    def with_circa(self, text: str, _: Translate) -> str:
        """The text for this moment, with "ca." before it if it is approximate."""
        return _("ca.~{date}").format(date=text) if self.is_circa else text


class Date(NamedTuple):
    """A date. One that cannot be read, such as "to appear", is all in ``year``."""

    year: str  #: The TeX that stands for the year: "2001", "1984--1986", "ca.~1450".
    month: int = 0
    day: int = 0
    #: Its one or two ends, if it says more than amsrefs' dates can.
    ends: tuple[Moment, ...] = ()

    @classmethod
    def parse(cls, value: str, complete: bool = True, translate: Translate = str) -> "Date":
        """Read "1967", "1967-02" or "1967-02-24", and with ``complete`` biblatex's other forms.

        Those are "2004-22", "1450~", "-0349", "../1988" and "2001-05/2001-06".
        """
        if value.isdigit() and value[0] != "0":
            return cls(value)
        iso = _ISO.fullmatch(value)
        is_plain = iso and int(iso[2]) <= LAST_MONTH and _YEAR.search(iso[1])
        if complete and not (is_plain and value[0] != "0") and (ends := _ends_of(value)):
            years = [end.with_circa(end.worded_year(translate), translate) for end in ends]
            return cls("--".join(dict.fromkeys(years)), ends[0].month, ends[0].day, ends)
        if iso and is_plain:
            return cls(iso[1].strip(), int(iso[2]), int(iso[3] or 0))
        return cls(_RANGE_HYPHEN.sub("--", value) if value.count("-") == 1 else value)

    @property
    def digits(self) -> str:
        """The year that labels use: the first of a range, and none for "to appear"."""
        if self.ends:
            return str(abs(self.number))
        found = _YEAR.search(self.year) or re.match(r"[0-9]+", self.year)
        return found[0] if found else ""

    @property
    def number(self) -> int:
        """That year as a number, which is negative before the common era; 0 if there is none."""
        return (self.ends[0].year or self.ends[-1].year) if self.ends else int(self.digits[:9] or 0)

    @property
    def sortable_year(self) -> str:
        """That year as text that sorts rightly among others of four digits."""
        return f"{self.number:04}" if self.number >= 0 else f"0000{10_000 + self.number}"

    @property
    def is_range(self) -> bool:
        """Whether it is a span of years, such as 2005--2006."""
        return not self.year.isdigit() and bool(_RANGE.fullmatch(self.year))


NO_DATE = Date("")


def _ends_of(value: str) -> tuple[Moment, ...]:
    """The ends of a date in biblatex's form. "1900/1953" and "2021-22" are too doubtful."""
    if re.fullmatch("[1-9][0-9]{3}/[0-9]{4}", value) or _is_school_year(value):
        return ()
    ends = [Moment() if end in _OPEN_ENDS else _moment(end) for end in value.split("/", 1)]
    known = tuple(end for end in ends if end is not None)
    return known if len(known) == len(ends) and any(end.year for end in known) else ()


def _is_school_year(value: str) -> bool:
    found = re.fullmatch("[0-9]{2}([0-9]{2})-([0-9]{2})", value)
    return bool(found and int(found[1]) + 1 == int(found[2]))


def _moment(text: str) -> Moment | None:
    found = _END.fullmatch(text)
    if not found:
        return None
    year, month, day = (int(part or 0) for part in found.groups()[:3])
    month, mark = SEASONS_OF_BIBLATEX.get(month, month), found[4]
    if month > LAST_MONTH or day > 31:
        return None
    year = year - 1 if year < 0 else year  # biblatex counts a year 0
    return Moment(year, month, day, mark not in ("", "?"), mark not in ("", "~"))


def date_text(ends: list[list[int]], is_circa: bool = False) -> str:
    """The text that `Date.parse` reads, for the year, month and day of one or two ends."""

    def text(year: int = 0, *rest: int) -> str:
        start = f"{year + 1:05}" if year < 0 else f"{year:04}"
        parts = [start, *(f"{part:02}" for part in rest if part > 0)]
        return "-".join(parts) + ("~" if is_circa else "") if year else ".."

    return "/".join(dict.fromkeys(text(*end) for end in ends))


def without_months(value: str, keep: int = 0) -> str:
    """The text of a date with only its years, or with ``keep=1`` its years and months."""
    if not Date.parse(value).month:
        return value
    kept = rf"([0-9]{{4}}(?:-[0-9]{{1,2}}){{{keep}}})(?:-[0-9]{{1,2}})+(?:T[0-9:.+Z-]+)?"
    ends = list(dict.fromkeys(re.sub(kept, r"\1", end) for end in value.split("/")))
    return ("--" if all(map(str.isdigit, ends)) else "/").join(ends)
