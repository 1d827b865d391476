"""The TeX of a field as the value of a CSL variable: text with markup, names or a date."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ..mending.capitals.languages import looks_foreign
from ..mending.names.parts import parse_name, particle_after
from ..model.csl import DATE_VARIABLES, IDENTIFIERS, NAME_VARIABLES, SEASON_MONTHS
from ..model.dates import Date, Moment
from ..model.documents import Typeset
from ..model.entries import ET_AL, Field
from ..model.links import bare_doi, web_link
from ..model.richtext import RichText, Run
from ..model.tokens import BRACE_STEPS, command_set, tokenize, untokenize
from ..model.works import Work
from ..tex.addresses import address_in_field
from ..tex.plaintext import plain_text
from ..tex.symbols import NO_BREAK_SPACE
from .short_titles import cased_like
from .text import END_KEEP_CASE, KEEP_CASE, Hide, as_markup, as_plain

_SEASONS = {month: season for season, month in SEASON_MONTHS.items()}
_FONTS = command_set("emph mbox textbf textit textrm textsc textsf textsl textup")
_FONT_SWITCHES = command_set("bf em it itshape rm sc sf sl")
_ABBREVIATION = re.compile(r"\w\. [a-z(]|\w\. .*\w\.")
#: As in "van der Oak". Title case would give it a capital.
_PARTICLE = re.compile(r"(?<= )(?:(?:van |von )?de[nr]|d[aeiu]|del|de la|ter)(?= \{?[A-Z])")
_PARTICLE_FIRST = re.compile(r"((?:[a-z]+ )+|[a-z]+’)([^\W\da-z].*)")
_INITIALS_FIRST = re.compile(r"((?:\w+ )?(?:\w\.[ -]?)+)(\w\w.*)")


class ValueWriter:
    """Makes the values of one work's variables."""

    def __init__(self, work: Work, typeset: Typeset, hide: Hide) -> None:
        self.work, self.typeset, self.hide = work, typeset, hide

    def value(self, variable: str, fields: list[Field]) -> Any:
        source = fields[0 if variable in IDENTIFIERS else -1].value
        if variable in NAME_VARIABLES:
            return [self.name(field) for field in fields]
        if variable in DATE_VARIABLES:
            return self.date(Date.parse(source))
        if variable == "DOI":
            return bare_doi(address_in_field(source))
        if variable == "URL":
            address = address_in_field(source)
            return address if "://" in address else web_link(address) or address
        if variable == "note":  # citeproc would take "Label: words" for a variable
            return self.plain(source).replace(": ", ":" + NO_BREAK_SPACE)
        if variable == "page":
            return self.plain(source).replace("–", "-")
        if variable in IDENTIFIERS or variable == "language":
            return self.plain(source)
        source = re.sub(r"(?<!\\)[,;]$", "", source)  # citeproc would put its own mark after it
        if "title" in variable:
            return as_markup(self._title(source, is_own=variable == "title"), self.hide)
        return as_markup(self.typeset(self.work, source), self.hide)

    def short_title(self, source: str, title: str) -> str:
        """The short title, with its words in the case and under the protection of the title's."""
        short, whole = self._title(source, is_own=True), self._title(title, is_own=True)
        return as_markup(cased_like(short, whole), self.hide)

    def _title(self, source: str, is_own: bool) -> RichText:
        """The title, with marks around what English title case would spoil, as "Ann. of Math."."""
        source = _PARTICLE.sub(r"{\g<0>}", source)
        text = self.typeset(self.work, source)
        words = plain_text(text)
        if looks_foreign(words) or (not is_own and _ABBREVIATION.search(words)):
            return (Run(KEEP_CASE), *text)
        if "{" in source:
            return self.typeset(self.work, untokenize(_marked(list(tokenize(source)))))
        return text

    def plain(self, source: str) -> str:
        return as_plain(self.typeset(self.work, source), self.hide) if source else ""

    def name(self, field: Field) -> dict[str, Any]:
        if field.value == ET_AL:
            return {"literal": "others"}  # for which citeproc prints "et al."
        parts = (" ".join(self.plain(part).split()) for part in parse_name(field.value))
        family, given, suffix = parts
        in_order = _INITIALS_FIRST.fullmatch(family)  # as in a \bib entry's author={A. Oak}
        if in_order and not given and not field.value.endswith("}"):
            given, family = in_order[1].strip(), in_order[2]
        if not given:
            return {"literal": f"{family} {suffix}".strip()}
        is_inverted = field.attribute("inverted") == "yes"
        given, dropping = particle_after(given)
        parted = not field.value.startswith("{") and _PARTICLE_FIRST.fullmatch(family)
        name = {
            "family": parted[2] if parted else family,
            "given": given,
            "dropping-particle": dropping,
            "non-dropping-particle": parted[1].strip() if parted else "",
            "suffix": suffix,
            "static-ordering": is_inverted,
        }
        return {part: value for part, value in name.items() if value}

    def date(self, date: Date, day: str = "") -> dict[str, Any]:
        """The date in numbers, or as its text if it is not read or has no start or no end."""
        ends = date.ends or _plain_ends(date, day)
        if not (ends and all(end.year and not end.is_uncertain for end in ends)):
            return {"literal": self.plain(date.year)}
        parts = [[end.year, end.month, end.day] if end.month <= 12 else [end.year] for end in ends]
        unique = dict.fromkeys(tuple(filter(None, end)) for end in parts)
        value: dict[str, Any] = {"date-parts": [list(end) for end in unique]}
        if date.month in _SEASONS:
            value["season"] = _SEASONS[date.month]
        return value | {"circa": True} if any(end.is_circa for end in ends) else value


def _plain_ends(date: Date, day: str) -> tuple[Moment, ...]:
    if date.is_range:
        first, last = re.findall("[0-9]+", date.year)
        return Moment(int(first)), Moment(int(first[: -len(last)] + last[-4:]))
    if date.year != date.digits or len(date.digits) > len("2001"):
        return ()
    day_number = date.day or (int(day) if re.fullmatch("[0-3]?[0-9]", day) else 0)
    return (Moment(date.number, date.month, date.month and day_number),)


def _marked(tokens: list[str]) -> Iterator[str]:
    """The tokens, with marks in the groups whose capitals BibTeX would leave alone."""
    depth, in_formula, is_kept = 0, False, False
    for before, token, after in zip(["", *tokens], tokens, [*tokens[1:], "}"], strict=False):
        if token in ("$", r"\(", r"\)"):
            in_formula = not in_formula
        depth += BRACE_STEPS.get(token, 0)
        if token == "}" and not depth and is_kept:
            is_kept = False
            yield END_KEEP_CASE
        yield token
        if token == "{" and depth == 1 and not in_formula and _protects(before, after):
            is_kept = True
            yield KEEP_CASE


def _protects(before: str, first: str) -> bool:
    r"""Whether braces are there for the capitals, unlike those of ``\"{o}`` or ``{\"o}``."""
    if before.startswith("\\"):
        return before in _FONTS
    return first != "}" and (not first.startswith("\\") or first in _FONTS | _FONT_SWITCHES)
