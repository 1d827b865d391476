"""Entries on their way to a pybtex style, and its rich text on the way back.

pybtex knows accents and braces, but would lower a formula and print a command raw. So each such
piece of TeX is masked, and typeset afterwards.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import chain
from typing import Any
from urllib.parse import quote

from pybtex import richtext
from pybtex.bibtex.utils import split_name_list
from pybtex.database import Entry as PybtexEntry
from pybtex.database import Person

from ..citing.reference_list import field_for_filter
from ..model.entries import VERBATIM_FIELDS
from ..model.links import bare_doi, web_link
from ..model.masks import MASK, Masks
from ..model.richtext import Anchor, Face
from ..model.tokens import squeeze, tokenize
from ..model.works import Work
from ..styles.printing.style_typesetter import StyleTypesetter
from ..tex.addresses import address, address_in_field
from ..tex.source.escapes import escape
from ..tex.source.strings import FORMULA, balanced, group_end
from ..tex.symbols import ACCENTS, LETTERS, NO_BREAK_SPACE, SYMBOLS
from ..tex.typesetter import restyled

_TEX_START = re.compile(rf"({FORMULA})|(\{{\s*)?(\\[A-Za-z]+|\\.)|[%$\U000f0000-\U000ffffd]")
_ACCENTED_LETTER = re.compile(r"\s*(?:\{[^{}]*\}|\\[A-Za-z]+ ?|.)?")
_PERSON_PARTS = ("first_names", "middle_names", "prelast_names", "last_names", "lineage_names")
_PYBTEX_SYMBOLS = {"ndash": "–", "nbsp": NO_BREAK_SPACE, "newblock": " "}
_TAG_FACES: dict[str, dict[str, object]] = {
    "i": {"italic": True},
    "b": {"bold": True},
    "strong": {"bold": True},
    "tt": {"family": "typewriter"},
    "sup": {"script": "super"},
    "sub": {"script": "sub"},
    "u": {"underline": True},
}


def pybtex_entry(work: Work) -> Any:
    """The work as pybtex would have read it, for sorting and labels."""
    entry = work.entry
    if entry.record:
        fields = dict(entry.record)
    else:
        fields = {name: field_for_filter(entry, name) for name in work.fields}
        fields["@"] = entry.type
    kind = fields.pop("@")
    fields = {name: text for name, text in fields.items() if name not in work.settings.omit}
    # pybtex knows only BibTeX's names for these, and biblatex's would be lost.
    for name, value in (("year", work.date.year), ("journal", work.get("journal"))):
        if value and not fields.get(name):
            fields[name] = value
    if work.date.year[:-1] == fields.get("year"):  # it has been given a letter
        fields["year"] = work.date.year
    persons = {
        role: [Person(name) for name in split_name_list(names)]
        for role in Person.valid_roles
        if (names := fields.pop(role, ""))
    }
    result = PybtexEntry(kind, fields, persons)
    result.key = entry.key
    return result


def label_source(label: object) -> str:
    """A style's label as TeX. It may hold a name's accents, but a key's ``_`` or ``~`` is text."""
    text = str(label)
    return balanced(text) if "\\" in text or "{" in text else escape(text)


class MaskedText(Masks[str]):
    """Hides the TeX of some fields from pybtex, and typesets pybtex's result with it put back."""

    def __init__(self, setter: StyleTypesetter) -> None:
        super().__init__()
        self.setter = setter

    def hide(self, thing: str) -> str:
        """Mask some TeX. Empty text stays empty, so that a style sees that it is."""
        return thing and super().hide(thing)

    def entry(self, work: Work) -> Any:
        """The work for pybtex to format."""
        entry = pybtex_entry(work)
        for name, value in list(entry.fields.items()):
            if name in VERBATIM_FIELDS:
                plain = address_in_field(value)
                entry.fields[name] = bare_doi(plain) if name == "doi" else plain
            else:
                entry.fields[name] = self._masked(value)
        for person in chain.from_iterable(entry.persons.values()):
            for part in _PERSON_PARTS:
                setattr(person, part, [self._masked(word) for word in getattr(person, part)])
        return entry

    def _masked(self, source: str) -> str:
        """Accents and symbols become characters, and all other TeX is hidden."""
        parts: list[str] = []
        done = 0
        while found := _TEX_START.search(source, done):
            start, end, is_letter = _extent(source, found)
            piece = source[start:end]
            text = self.setter.plain(tokenize(piece)) if is_letter else ""
            if len(piece) == 1:  # a stray % or $
                piece = escape(piece)
            if not (len(text) == 1 and (text.isalpha() or text == "&")):
                text = self.hide(piece)
            parts += source[done:start], text
            done = end
        return "".join([*parts, source[done:]])

    def write(self, text: Any, face: Face, link_of: Callable[[Any], Anchor | None]) -> None:
        """Typeset pybtex's rich text. ``link_of`` knows the kinds of text that are citations."""
        if isinstance(text, richtext.Symbol):
            self.setter.line.write(_PYBTEX_SYMBOLS.get(text.name, " "), face)
        elif isinstance(text, richtext.String | str):
            self._write_string(str(text), face)
        else:
            if isinstance(text, richtext.HRef):
                face = face.linked(_safe_link(self._unmasked(str(text.url))))
            elif isinstance(text, richtext.Tag) and text.name in ("em", "emph"):
                face = restyled(face, italic=True, upright=face.slanted)
            elif isinstance(text, richtext.Tag):
                face = restyled(face, **_TAG_FACES.get(text.name, {}))
            else:
                face = face.linked(link_of(text) or "")
            for part in text.parts:
                self.write(part, face, link_of)

    def _write_string(self, text: str, face: Face) -> None:
        for part in MASK.split(text):
            if source := self.hidden.get(part):
                self.setter.run(tokenize(source), face)
            else:
                self.setter.line.write(squeeze(part), face)

    def _unmasked(self, link: str) -> str:
        return MASK.sub(lambda mask: address(tokenize(self.hidden.get(mask[0], ""))), link)


def _extent(source: str, found: re.Match[str]) -> tuple[int, int, bool]:
    """Where a piece of TeX starts and ends, and whether it is just a letter or symbol."""
    _, brace, command = found.groups()
    if not command:
        return found.start(), found.end(), False
    start, end = found.span(3)
    if command in ACCENTS:
        letter = _ACCENTED_LETTER.match(source, end)
        return start, letter.end() if letter else end, True
    if command in LETTERS or command in SYMBOLS:
        skips_space = command[-1].isalpha() and source.startswith(" ", end)
        return start, end + 1 if skips_space else end, True
    if brace:  # perhaps a switch such as \em, which acts on the whole group
        return found.start(), max(group_end(source, found.start()), end), False
    while source.startswith("{", end) and (after := group_end(source, end)) > 0:
        end = after
    return start, end, False


def _safe_link(link: str) -> str:
    """The link if it leads to the web or to a file of the site, and never to a script."""
    if safe := web_link(link):
        return safe
    return "" if ":" in link else quote(link, safe="%/#?=&")
