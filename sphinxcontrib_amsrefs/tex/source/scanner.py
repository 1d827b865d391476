"""The one way to read a command's arguments from TeX source, where offsets and comments matter."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...model.limits import ENTRY_CHARACTERS
from ...model.tokens import BRACE_STEPS
from ..macros import TEX_DEFINERS
from .strings import commented_group_end, strip_comments, tidy

TOKEN = re.compile(r"\\[A-Za-z@]+|\\.|[^{}]", re.S)
GAP = re.compile(r"\s*(?:%.*\s*)*")
_STAR = re.compile(r"\s*\*")
_OPTION_START = re.compile(r"\s*\[")
_OPTION_MARKS = re.compile(r"\\bibitem|\\.|[]{}]", re.S)
_LONGEST_OPTION = 10_000  # natbib puts every author into the option of a \bibitem
_SPELLED_NAME = re.compile(r"\s*\\csname\s*([^\n]{0,200}?)\\endcsname")
_EQUALS = re.compile(r"\s*=?")
_PARAMETERS = re.compile(r"[^{}]{0,200}(?=\{)")


class DefinitionHead(NamedTuple):
    r"""What stands between a command such as ``\newcommand`` and the body that it is given."""

    name: str
    name_end: int
    is_spelled: bool  #: The name was made with ``\csname``.


class Scanner:
    """A place in some source, and the ways to read on from there."""

    def __init__(self, text: str, index: int = 0) -> None:
        self.text, self.index = text, index

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Pass over what a pattern matches here, if it does."""
        found = pattern.match(self.text, self.index)
        self.index = found.end() if found else self.index
        return found

    def star(self) -> bool:
        """Pass over a star, and say whether there was one."""
        return bool(self.match(_STAR))

    def argument_range(self, longest: int = ENTRY_CHARACTERS) -> range | None:
        """Pass over an argument, and say where its contents lie. May raise `LimitError`."""
        self.match(GAP)
        if not self.text.startswith("{", self.index):
            token = self.match(TOKEN)
            return range(*token.span()) if token else None
        start = self.index
        end = commented_group_end(self.text, start, start + longest)
        if end < 0:
            return None
        self.index = end
        return range(start + 1, end - 1)

    def option_range(self) -> range | None:
        """The same for an argument in square brackets, if there is one and it is closed."""
        opening = _OPTION_START.match(self.text, self.index)
        if not opening:
            return None
        start, depth = opening.end(), 0
        for mark in _OPTION_MARKS.finditer(self.text, start, start + _LONGEST_OPTION):
            depth += BRACE_STEPS.get(mark[0], 0)
            if mark[0] == r"\bibitem":
                break
            if mark[0] == "]" and depth <= 0:
                self.index = mark.end()
                return range(start, mark.start())
        return None

    def argument(self) -> str | None:
        """The next argument, on one line and without comments."""
        return self._tidied(self.argument_range())

    def option(self) -> str | None:
        """The same for an argument in square brackets."""
        return self._tidied(self.option_range())

    def _tidied(self, part: range | None) -> str | None:
        return None if part is None else tidy(strip_comments(self.text[part.start : part.stop]))

    def definition_head(self, definer: str) -> DefinitionHead:
        """Read on from one of the `DEFINERS` up to the body, which is the next argument."""
        self.star()
        spelled = self.match(_SPELLED_NAME)
        name = "\\" + spelled[1].strip() if spelled else self.argument() or ""
        head = DefinitionHead(name, self.index, bool(spelled))
        if definer == r"\let":
            self.match(_EQUALS)
        elif definer in TEX_DEFINERS:
            self.match(_PARAMETERS)
        else:
            self.option_range()
            self.option_range()
        return head
