r"""One ``\bib`` entry that has been found, and whose fields are parsed when they are wanted."""

from __future__ import annotations

from ..model.entries import Entry
from ..model.limits import ENTRY_CHARACTERS, check_entry_size
from ..model.patterns import lazy_pattern
from ..model.problems import Kind, Problem
from .fields import read_fields
from .sources import RawEntry, Source

BIB_HEAD = lazy_pattern(
    r"\\bib\s*(\*?)\s*\{([^{}]{0,500})\}\s*\{([^{}]{0,500})\}\s*(?:%.*\s*)*(\{?)"
)
_ENTRY_START = lazy_pattern(r"\n[ \t]*\\(?:bib(?:item|select)?\b|end *\{(?:bib|thebib|document))")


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
        self.end = entry_bound(self.text, self.start)
        text = self.text[self.start : min(self.end, self.start + ENTRY_CHARACTERS + 1)]
        head = BIB_HEAD.match(text)
        assert head
        if not head[4]:
            problems.append(self.problem(Kind.syntax, "the brace before its fields is missing"))
        fields, end, complaints = read_fields(text, head.end())
        if complaints and (neighbour := BIB_HEAD.search(text, head.end(), end)):
            # An open brace must not swallow the next entry on the same line.
            fields, end, complaints = read_fields(text[: neighbour.start()], head.end())
        check_entry_size(end)
        self.end = self.start + end
        problems += [self.problem(Kind.syntax, message, line) for line, message in complaints]
        return Entry(self.key, head[3].strip(), fields, self.position)


def entry_bound(text: str, start: int) -> int:
    """The offset past which the entry at ``start`` cannot reach."""
    following = _ENTRY_START.search(text, start)
    return following.start() if following else len(text)
