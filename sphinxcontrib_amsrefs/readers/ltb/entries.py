r"""One ``\bib`` entry that has been found, and whose fields are parsed when they are wanted."""

from __future__ import annotations

import re
from itertools import islice

from ...model.entries import Entry
from ...model.limits import ENTRY_CHARACTERS, check_entry_size
from ...model.problems import Kind, LostText, Problem
from ..sources import RawEntry, Source
from .fields import read_fields

BIB_HEAD = re.compile(r"\\bib\s*(\*?)\s*\{([^{}]{0,500})\}\s*\{([^{}]{0,500})\}\s*(?:%.*\s*)*(\{?)")
# With ^ in place of the line end, the search would stop at every character.
_BARE_BIB = re.compile(r"\n[ \t]*(?=bib\*?\{([^{}\n]{1,500})\}\s*\{\w+\}\s*\{)")
_BOUND = re.compile(
    r"(?P<line>\n[ \t]*\\(?:bib(?:item|select)?\b|end *\{(?:bib|thebib|document)))"
    r"|\\bib\s*\*?\s*\{[^{}]{0,500}\}\s*\{[^{}]{0,500}\}"
)
#: So many things that look like entries may stand in the comments and values of one.
_HEADS_INSIDE_AN_ENTRY = 8


class RawBib(RawEntry):
    r"""A ``\bib`` entry at an offset in some text."""

    __slots__ = ("end", "start", "text")

    def __init__(
        self, source: Source, text: str, key: str, line: int, start: int, end: int
    ) -> None:
        super().__init__(source, key, line)
        self.text, self.start = text, start
        self.end = end  #: Known only once the entry is parsed.

    def parse(self, problems: list[Problem]) -> Entry | None:
        first, *later = _possible_ends(self.text, self.start)
        self.end = first
        text = self._text_up_to(first)
        head = BIB_HEAD.match(text)
        assert head
        if not head[4]:
            problems.append(self.problem(Kind.syntax, "the brace before its fields is missing"))
        fields, end, complaints = read_fields(text, head.end())
        if complaints and later:  # what looked like the next entry may be part of this one
            longer = read_fields(self._text_up_to(later[-1]), head.end())
            if not longer.complaints:
                fields, end, complaints = longer
        check_entry_size(end)
        self.end = self.start + end
        for line, message in complaints:
            problem = self.problem(Kind.syntax, message, line)
            problems.append(LostText(*problem) if message.endswith("left out") else problem)
        return Entry(self.key, head[3].strip(), fields, self.position)

    def _text_up_to(self, end: int) -> str:
        return self.text[self.start : min(end, self.start + ENTRY_CHARACTERS + 1)]


def _possible_ends(text: str, start: int) -> list[int]:
    """Where the next entries begin, up to the first that begins a line."""
    ends = []
    for bound in islice(_BOUND.finditer(text, start + 1), _HEADS_INSIDE_AN_ENTRY):
        ends.append(bound.start())
        if bound["line"]:
            return ends
    return ends if len(ends) == _HEADS_INSIDE_AN_ENTRY else [*ends, len(text)]


def bare_entries(text: str) -> dict[int, str]:
    """The key of each entry that has lost its backslash, by the offset where that belongs."""
    return {bare.end() - 1: bare[1] for bare in _BARE_BIB.finditer("\n" + text)}


def entry_bound(text: str, start: int) -> int:
    """The offset at which to go on after an entry that cannot be read."""
    return _possible_ends(text, start)[0]
