"""The printers of dates, editions, pages and other single fields."""

from __future__ import annotations

import re

from ...mending.capitals.title_case import initial_capitals
from ...model.dates import Date
from ...model.entries import Field
from ...model.identifiers import parse_eprint, zentralblatt
from ...model.languages import language_tag
from ...model.links import doi_link
from ...model.tokens import Tokens, tokenize, untokenize
from ...tex.addresses import address, write_address
from ...tex.source.strings import split_outside_braces
from ...tex.stream import Stream
from ...tex.typesetter import OneArgument, restyled
from ..rules import DOCTORAL_THESIS, MASTERS_THESIS, MONTH_NAMES, NO_DATE_TEXT
from .interpreter import EntryTypesetter, command
from .series import print_series, separated_by
from .style_typesetter import review_face

_COMMAS = separated_by(",")


def _month_name(setter: EntryTypesetter, month: int) -> str:
    _ = setter.style.translate
    own = setter.style.word(MONTH_NAMES).split("|")
    if len(own) > 1 and month <= len(own):
        return own[month - 1]
    if month > 12:
        names = _("Winter|Spring|Summer|Fall")
    elif "short-months" in setter.style.options:
        names = _("Jan.|Feb.|Mar.|Apr.|May|June|July|Aug.|Sep.|Oct.|Nov.|Dec.")
    else:
        names = _(
            "January|February|March|April|May|June|July|August|September|October|November|December"
        )
    return names.split("|")[(month - 1) % 12]


def _day(setter: EntryTypesetter, day: int) -> str:
    _ = setter.style.translate
    return _("1") if day == 1 else str(day)  # French has "1er"


def _print_date(setter: EntryTypesetter, date: Date) -> None:
    _ = setter.style.translate
    text = date.year
    if date.month:
        pattern = _("{month}~{day}, {year}") if date.day else _("{month} {year}")
        day = _day(setter, date.day)
        text = pattern.format(month=_month_name(setter, date.month), day=day, year=date.year)
    setter.run(tokenize(text))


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
        setter.run((*before, *tokenize(_month_name(setter, setter.date.month)), *after))


@command("PrintMonthDay")
def _month_and_day(setter: EntryTypesetter, stream: Stream) -> None:
    """The same with the day, if the date has that too."""
    _ = setter.style.translate
    before, after, date = stream.argument(), stream.argument(), setter.date
    if date.month:
        month, day = _month_name(setter, date.month), _day(setter, date.day)
        text = _("{month}~{day}").format(month=month, day=day) if date.day else month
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
    _print_date(setter, Date.parse(untokenize(setter.expanded(stream.argument()))))


@command("CardinalNumeric")
def _ordinal(setter: EntryTypesetter, stream: Stream) -> None:
    _ = setter.style.translate
    digits = untokenize(setter.expanded(stream.argument())).strip().lstrip("0")
    if digits == "1":
        pattern = _("1st")
    else:
        endings = {"1": _("{number}st"), "2": _("{number}nd"), "3": _("{number}rd")}
        pattern = (digits[-2:-1] != "1" and endings.get(digits[-1:])) or _("{number}th")
    setter.run(tokenize(pattern.replace("{number}", digits or "0")))


@command("PrintEdition")
def _edition(setter: EntryTypesetter, stream: Stream) -> None:
    tokens = stream.argument()
    if re.fullmatch("[0-9]+", "".join(tokens)):
        tokens = (r"\CardinalNumeric", "{", *tokens, "}", " ", r"\editiontext")
    setter.run(tokens)


@command("PrintThesisType")
def _thesis_type(setter: EntryTypesetter, stream: Stream) -> None:
    _ = setter.style.translate
    given = untokenize(stream.argument())
    doctoral, masters = _("Ph.D. Thesis"), _("Master's Thesis")
    doctoral = setter.style.word(DOCTORAL_THESIS) or doctoral
    masters = setter.style.word(MASTERS_THESIS) or masters
    known = {"p": doctoral, "m": masters, "Ph.D. Thesis": doctoral, "Master's Thesis": masters}
    setter.run(tokenize(known.get(given) or known.get(given[:1], given)))


@command("DashPages")
@OneArgument
def _pages(setter: EntryTypesetter, pages: Tokens) -> None:
    _ = setter.style.translate
    several = re.search(r"[-–]|\\ndash", "".join(pages))
    setter.run((*tokenize(_("pp.") if several else _("p.")), "~", *pages))


@command("print@chapter")
def _chapter(setter: EntryTypesetter, stream: Stream) -> None:
    """Print a chapter's number after the word in the first argument, or its title alone."""
    word, chapter = stream.argument(), stream.argument()
    text = untokenize(chapter)
    is_number = text[:1].isdigit() or (text.isupper() and " " not in text)
    setter.run((*word, "~", *chapter) if is_number else chapter)


@command("eprintpages")
@OneArgument
def _pages_or_length(setter: EntryTypesetter, pages: Tokens) -> None:
    _ = setter.style.translate
    setter.run(pages)
    if "eprint" in setter.fields and "journal" not in setter.fields:
        setter.tex(" " + _("pp."))


@command("PrintDOI")
@OneArgument
def _doi(setter: EntryTypesetter, doi: Tokens) -> None:
    setter.write("DOI ")
    write_address(setter, setter.expanded(doi), doi_link, setter.face)


@command("eprint")
def _eprint(setter: EntryTypesetter, stream: Stream) -> None:
    tokens, archive = setter.expanded(stream.argument()), setter.eprint_archive()
    typewriter = restyled(setter.face, family="typewriter")
    write_address(setter, tokens, lambda text: parse_eprint(text, archive).link, typewriter)


@command("print@eprint")
def _named_eprint(setter: EntryTypesetter, stream: Stream) -> None:
    """Print "arXiv:2101.00001" if the archive is known, and otherwise run the first argument."""
    otherwise, value = stream.argument(), stream.argument()
    eprint = parse_eprint(address(setter.expanded(value)), setter.eprint_archive())
    if eprint.is_named:
        setter.line.write(eprint.text, setter.face.linked(eprint.link))
    else:
        setter.run((*otherwise, "{", *value, "}"))


@command("print@before")
def _value_then_text(setter: EntryTypesetter, stream: Stream) -> None:
    text, value = stream.argument(), stream.argument()
    setter.run((*value, *text))


@command("PrintReviews")
def _reviews(setter: EntryTypesetter, stream: Stream) -> None:
    def print_review(item: Field, index: int) -> None:
        face = None
        if typed_out := re.match(r"MR ?([0-9].*)", item.value):  # as opposed to with \MR
            face = review_face(setter, typed_out[1])
        elif item.value.startswith("Zbl") and setter.link_reviews:
            face = setter.face.linked(zentralblatt(item.value).link)
        setter.run(tokenize(item.value), face)

    # A .bib record has them all in one field.
    reviews = [
        item._replace(value=review)
        for item in setter.items(stream.argument())
        for review in split_outside_braces(item.value, ", (?=Zbl|MR)")
    ]
    setter.write(" ")
    print_series(setter, reviews, print_review, _COMMAS)


@command("PrintISBNs")
def _isbns(setter: EntryTypesetter, stream: Stream) -> None:
    numbers = setter.items(stream.argument())
    setter.write("ISBN ")
    print_series(setter, numbers, lambda item, index: setter.run(tokenize(item.value)), _COMMAS)


@command("inicap")
def _initial_capitals(setter: EntryTypesetter, stream: Stream) -> None:
    setter.run(tokenize(initial_capitals(untokenize(setter.expanded(stream.argument())))))


@command("EnglishInitialCaps")
def _initial_capitals_if_english(setter: EntryTypesetter, stream: Stream) -> None:
    named = setter.get("hyphenation") or setter.get("language") or "english"
    if (setter.face.language or language_tag(named)).startswith("en"):
        stream.push([r"\inicap"])
