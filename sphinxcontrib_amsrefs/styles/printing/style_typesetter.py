"""The typesetter for citations and labels, which the one for entries builds on."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from contextlib import suppress

from ...model.citations import ROLE_FORMS, Citation
from ...model.entries import Field
from ...model.identifiers import zentralblatt
from ...model.limits import LimitError
from ...model.links import review_link
from ...model.problems import Complain, Kind
from ...model.richtext import Face, RichText
from ...model.style import Style
from ...model.tokens import Tokens, style_tokens, tokenize, untokenize
from ...tex import chemistry, if_commands, publishers  # noqa: F401 (they register their commands)
from ...tex.addresses import address
from ...tex.commands import TEXT_COMMANDS, registrar, upright
from ...tex.line import with_links
from ...tex.macros import ORIGINAL
from ...tex.source.citations import cited_items
from ...tex.stream import Stream
from ...tex.typesetter import Command, Typesetter
from ..rules import QUOTED_MARKS, QUOTES_FIRST, STRONG_MARKS

#: Prints a citation that stands inside a note, with the budget and macros of its setter.
Cite = Callable[[Citation, "StyleTypesetter"], None]
STYLED_COMMANDS: dict[str, Command] = dict(TEXT_COMMANDS)
command = registrar(STYLED_COMMANDS)


def no_citations(citation: Citation, setter: StyleTypesetter) -> None:
    """A `Cite` for text in which a citation prints nothing, such as a label or a heading."""


class StyleTypesetter(Typesetter):
    r"""A typesetter that also knows a style's macros and printers, and ``\cite``."""

    commands = STYLED_COMMANDS
    # Most entries and citations leave these as they are.
    label = key = ""
    counter = 0  #: The value of the counter ``bib``.
    plural = False  #: The series that is being printed has several members.
    item: Field | None = None  #: The member that it is at.
    as_latex = False  #: Even a mark that amsrefs loses is left out.

    def __init__(self, style: Style, complain: Complain, cite: Cite, link_reviews: bool) -> None:
        super().__init__(style.macros, complain)
        self.style, self.cite, self.link_reviews = style, cite, link_reviews
        self.intercepts = bool(style.refused or style.printers)
        self.quotes_first = "logical-quotes" in style.options or QUOTES_FIRST in style.macros
        self.strong_marks = style.word(STRONG_MARKS) if STRONG_MARKS in style.macros else ""
        self.line.sees_into_brackets = not self.strong_marks
        self.has_quoted_marks = QUOTED_MARKS in style.macros and not self.quotes_first

    def punctuate(self, mark: str) -> None:
        """Put a mark between two fields, unless it would be doubled or stand alone."""
        if self.has_quoted_marks and mark and mark in self.style.word(QUOTED_MARKS):
            self.line.hold_back_quotes()
        if self.strong_marks and self._yields_to_strong_mark(mark):
            self.line.punctuate("", self.face, self.quotes_first)
        elif mark in ".,:;":
            self.line.punctuate(mark, self.face, self.quotes_first)
        else:
            self._punctuate_with_text(self.plain(style_tokens(mark)))

    def _yields_to_strong_mark(self, mark: str) -> bool:
        is_weak = mark == "." or (mark == "," and bool(self.line.pending_quote))
        return is_weak and self.line.ends_in(self.strong_marks)

    def _punctuate_with_text(self, text: str) -> None:
        """For a mark with a space, or one that is no punctuation."""
        mark = text.rstrip(" ")
        if self.as_latex and self.line.hides(text.strip(" ")):
            text = mark = ""
        self.line.punctuate(mark, self.face, self.quotes_first)
        self.write(text[len(mark) :])

    def items(self, tokens: Tokens) -> list[Field]:
        r"""The values that a printer's argument, such as ``\name{A}\name{B}``, stands for."""
        if not tokens or tokens[0] not in (r"\name", r"\fld@elt"):
            return [Field("", untokenize(tokens))] if tokens else []
        stream, items = Stream(tokens), []
        while stream:
            if stream.pop() == tokens[0]:
                items.append(Field("", untokenize(stream.argument())))
        return items

    def field_values(self) -> Mapping[str, str]:
        """The fields that a printer written in Python is shown."""
        return {}

    def source_of(self, tokens: Tokens) -> str:
        """An argument as the TeX source that a printer written in Python is given."""
        return untokenize(tokens)

    def expand_in_formula(self, token: str, stream: Stream) -> bool:
        if token in self.style.refused:
            self.style.refused[token]()
        macro = self.style.formula_macros.get(token)
        # An entry's own definition wins, as the preamble's has.
        if macro and self.macros.get(token) is self.style.macros.get(token):
            self.budget.expand(token, macro, stream)
            return True
        return self.expand(token, stream)

    def intercept(self, name: str, stream: Stream) -> bool:
        if name in self.style.refused:
            self.style.refused[name]()
        printer = self.style.printers.get(name.replace(ORIGINAL, "\\"))
        if not printer or name in self.macros:
            return False
        text = self.source_of(stream.argument())
        try:
            tokens = tokenize(printer(text, self.field_values()))
        except Exception as error:  # a user's function may fail in any way
            self.complain(Kind.style, f"the printer {name} failed: {error!r}")
            tokens = tokenize(text)
        self.run(tokens)
        return True

    def result(self) -> RichText:
        """All that has been printed, with addresses made into links."""
        self.line.close_quote(self.face)
        self.line.unskip()
        return with_links(self.line.runs())


def write_keys(citation: Citation, setter: StyleTypesetter) -> None:
    """Print a citation as its keys in brackets, where there is no list to give it labels."""
    setter.write(f"[{', '.join(item.key for item in citation.items)}]")


def trial_run(
    tokens: Tokens, style: Style, cite: Cite = no_citations, complain: Complain = lambda *_: None
) -> StyleTypesetter:
    """Set some TeX by itself, as far as the limits allow. Printing it for good reports on it."""
    setter = StyleTypesetter(style, complain, cite, link_reviews=False)
    with suppress(LimitError):
        setter.run(tokens)
    return setter


@command("thebib")
def _label(setter: StyleTypesetter, stream: Stream) -> None:
    setter.run(tokenize(setter.label))


@command("CurrentBib")
def _key(setter: StyleTypesetter, stream: Stream) -> None:
    setter.write(setter.key)


@command("MR")
def _mathematical_review(setter: StyleTypesetter, stream: Stream) -> None:
    # amsrefs reads three tokens to look for a doubled "MR", and loses the spaces among them.
    given = re.sub(r"^(\S) ?(\S) ?", r"\1\2", untokenize(stream.argument()).strip())
    number = given.removeprefix("MR")
    setter.line.unskip()
    setter.write("" if "".join(setter.line.texts[-1:]).endswith(("(", "[")) else " ")
    setter.line.write("MR", review_face(setter, number))
    argument = ("{", *tokenize(number), "}")
    setter.run((r"\MRhref", *argument, *argument))


@command("MRhref")
def _review_link(setter: StyleTypesetter, stream: Stream) -> None:
    face = review_face(setter, untokenize(stream.argument()))
    setter.run(stream.argument(), face)


@command("Zbl")
def _zentralblatt_review(setter: StyleTypesetter, stream: Stream) -> None:
    review = zentralblatt(setter.plain(stream.argument()))
    setter.line.write(review.text, setter.face.linked(review.link if setter.link_reviews else ""))


def review_face(setter: StyleTypesetter, number: str) -> Face:
    """The current face, linked to the review if MR numbers are to be links."""
    link = review_link(number) if setter.link_reviews else ""
    return setter.face.linked(link)


def read_citation(role: str, stream: Stream, setter: Typesetter) -> Citation:
    r"""Read the arguments of ``\cite`` or one of its kin, in the old or the new form."""
    options = [untokenize(one) for one in (stream.optional(), stream.optional()) if one is not None]
    argument = setter.expanded(stream.argument())
    if role == "citelist":
        return Citation(cited_items(role, (), untokenize(argument), None), ROLE_FORMS[role])
    note = untokenize(stream.argument()) if stream.take("*") else None
    return Citation(cited_items(role, options, address(argument), note), ROLE_FORMS[role])


def _citing(role: str) -> None:
    @command(role)
    def cite(setter: StyleTypesetter, stream: Stream) -> None:
        outside, setter.face = setter.face, upright(setter.face)
        setter.cite(read_citation(role, stream, setter), setter)
        setter.face = outside


for _role in ROLE_FORMS:
    _citing(_role)
