"""The printers of editions, pages and other single fields."""

from __future__ import annotations

import re

from ...mending.capitals.title_case import initial_capitals
from ...model.entries import Field
from ...model.identifiers import parse_eprint, zentralblatt
from ...model.languages import language_tag
from ...model.links import doi_link
from ...model.pages import is_chapter_number
from ...model.tokens import Tokens, tokenize, untokenize
from ...tex.addresses import address, write_address
from ...tex.source.strings import split_outside_braces
from ...tex.stream import Stream
from ...tex.typesetter import OneArgument, restyled
from ..rules import DOCTORAL_THESIS, MASTERS_THESIS
from .interpreter import EntryTypesetter, command
from .series import print_series, separated_by
from .style_typesetter import review_face

_COMMAS = separated_by(",")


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
    has_word = "bookpagination" in setter.fields and setter.work.complete
    setter.run(pages if has_word else (*tokenize(_("pp.") if several else _("p.")), "~", *pages))


@command("print@chapter")
def _chapter(setter: EntryTypesetter, stream: Stream) -> None:
    """Print a chapter's number after the word in the first argument, or its title alone."""
    word, chapter = stream.argument(), stream.argument()
    is_number = is_chapter_number(untokenize(chapter))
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
