"""The printers of dates."""

from __future__ import annotations

from ...model.dates import Date, Moment
from ...model.style import Style
from ...model.tokens import Tokens, tokenize, untokenize
from ...tex.stream import Stream
from ...tex.typesetter import OneArgument
from ..rules import MONTH_NAMES, NO_DATE_TEXT
from .interpreter import EntryTypesetter, command


def _month_name(style: Style, month: int) -> str:
    _ = style.translate
    own = style.word(MONTH_NAMES).split("|")
    if len(own) > 1 and month <= len(own):
        return own[month - 1]
    if month > 12:
        names = _("Winter|Spring|Summer|Fall")
    elif "short-months" in style.options:
        names = _("Jan.|Feb.|Mar.|Apr.|May|June|July|Aug.|Sep.|Oct.|Nov.|Dec.")
    else:
        names = _(
            "January|February|March|April|May|June|July|August|September|October|November|December"
        )
    return names.split("|")[(month - 1) % 12]


def _day(style: Style, day: int) -> str:
    _ = style.translate
    return _("1") if day == 1 else str(day)  # French has "1er"


def _worded(style: Style, year: str, *ends: Moment) -> str:
    """A month or day, or a range of months or of one month's days. The year may be empty."""
    _ = style.translate
    month = "--".join(dict.fromkeys(_month_name(style, end.month) for end in ends if end.month))
    day = "--".join(dict.fromkeys(_day(style, end.day) for end in ends if end.day))
    if not month:
        return year
    if day:
        pattern = _("{month}~{day}, {year}") if year else _("{month}~{day}")
    else:
        pattern = _("{month} {year}") if year else "{month}"
    return pattern.format(month=month, day=day, year=year)


def _within_year(style: Style, year: str, *ends: Moment) -> str:
    first, last = ends[0], ends[-1]
    if first.month != last.month and (first.day or last.day):
        return f"{_worded(style, '', first)}--{_worded(style, year, last)}"
    return _worded(style, year, *ends)


def _ends(date: Date) -> tuple[Moment, ...]:
    return date.ends or (Moment(0, date.month, date.day),)


def date_source(date: Date, style: Style) -> str:
    """The whole date as TeX, in the style's words."""
    _ = style.translate
    if not date.ends:
        return _worded(style, date.year, *_ends(date))
    first, last = date.ends[0], date.ends[-1]
    if first.year == last.year:
        return first.with_circa(_within_year(style, last.worded_year(_), *date.ends), _)
    return "--".join(
        end.with_circa(_worded(style, end.worded_year(_), end), _) for end in date.ends
    )


def _print_date(setter: EntryTypesetter, date: Date) -> None:
    setter.run(tokenize(date_source(date, setter.style)))


@command("print@date")
def _own_date(setter: EntryTypesetter, stream: Stream) -> None:
    author_year = "author-year" in setter.style.options
    _print_date(setter, Date(setter.date.year) if author_year else setter.date)


@command("bib@year")
def _own_year(setter: EntryTypesetter, stream: Stream) -> None:
    setter.run(tokenize(setter.date.year))


@command("bib@label@year")
def _labelled_year(setter: EntryTypesetter, stream: Stream) -> None:
    if "author-year" in setter.style.options or not setter.as_latex:
        setter.run(tokenize(setter.year or setter.style.word(NO_DATE_TEXT)))


@command("PrintDate")
@OneArgument
def _date(setter: EntryTypesetter, date: Tokens) -> None:
    setter.tex(r"\bib@label@year" if "author-year" in setter.style.options else r"(\print@date)")


@command("PrintDateB")
def _bare_date(setter: EntryTypesetter, stream: Stream) -> None:
    stream.argument()
    setter.tex(r"\print@date")


@command("PrintYear")
def _year(setter: EntryTypesetter, stream: Stream) -> None:
    stream.argument()
    setter.tex(r"\bib@year")


@command("PrintMonth")
def _month(setter: EntryTypesetter, stream: Stream) -> None:
    """The month between two arguments, if the date has one."""
    before, after = stream.argument(), stream.argument()
    if setter.date.month:
        months = _worded(setter.style, "", *(end._replace(day=0) for end in _ends(setter.date)))
        setter.run((*before, *tokenize(months), *after))


@command("PrintMonthDay")
def _month_and_day(setter: EntryTypesetter, stream: Stream) -> None:
    """The same with the day, if the date has that too."""
    before, after = stream.argument(), stream.argument()
    if setter.date.month:
        text = _within_year(setter.style, "", *_ends(setter.date))
        setter.run((*before, *tokenize(text), *after))


@command("PrintDatePosted")
def _date_posted(setter: EntryTypesetter, stream: Stream) -> None:
    _ = setter.style.translate
    stream.argument()
    setter.punctuate(",")
    setter.tex(rf" {_('posted on')} \print@date")


@command("PrintDatePV")
@OneArgument
def _date_or_date_posted(setter: EntryTypesetter, date: Tokens) -> None:
    online_only = "doi" in setter.fields and "volume" not in setter.fields
    # An exported date is that of publication, so "posted on" would be a guess.
    is_posted = online_only and not setter.work.complete
    setter.apply(r"\PrintDatePosted" if is_posted else r"\PrintDate", date, setter.face)


@command("PrintDateField")
def _any_date(setter: EntryTypesetter, stream: Stream) -> None:
    typed = untokenize(setter.expanded(stream.argument()))
    _print_date(setter, Date.parse(typed, setter.work.complete, setter.style.translate))
