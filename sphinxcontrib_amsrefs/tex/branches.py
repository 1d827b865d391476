r"""Where the branches of a conditional end: at its own ``\else`` and ``\fi``."""

from __future__ import annotations

from collections.abc import Mapping

from ..model.style import Macro
from ..model.tokens import Tokens, command_set
from .macros import ORIGINAL
from .stream import Stream

#: Those of TeX itself, and the switches that tell its engines apart.
_CONDITIONALS = command_set(
    """if ifcase ifcat ifcsname ifdefined ifdim iffalse ifhmode ifinner ifmmode ifnum ifodd iftrue
    ifvmode ifx ifluatex ifpdf ifpdftex ifxetex"""
)


def has_fi(name: str, is_switch: bool | None, is_before_brace: bool) -> bool:
    r"""Whether a ``\fi`` belongs to a command. ``is_switch`` is None unless a file defined it."""
    if name in _CONDITIONALS:
        return True
    if not name.startswith(r"\if") or name == r"\iff":
        return False
    # A command such as \ifthenelse takes its branches as arguments.
    return not is_before_brace if is_switch is None else is_switch


def opens_conditional(token: str, stream: Stream, macros: Mapping[str, Macro]) -> bool:
    """`has_fi` for a token that was just read from the stream."""
    macro = macros.get(token)
    is_switch = "".join(macro.body[:1]).startswith(ORIGINAL + "if") if macro else None
    return has_fi(token, is_switch, stream.peek() == "{")


def read_branch(stream: Stream, macros: Mapping[str, Macro], *ends: str) -> tuple[list[str], str]:
    """The tokens up to one of the ends, and that end; it is empty if none comes."""
    branch, depth = list[str](), 0
    while stream:
        token = stream.pop()
        if not depth and token in ends:
            return branch, token
        is_declared = branch[-1:] == [r"\newif"] or r"\let" in branch[-2:]
        if not is_declared:
            depth += opens_conditional(token, stream, macros) - (token == r"\fi")
        branch.append(token)
    return branch, ""


def choose_branch(stream: Stream, macros: Mapping[str, Macro], holds: bool) -> Tokens:
    r"""Read the rest of a conditional up to its ``\fi``, and return the branch taken."""
    if_true, end = read_branch(stream, macros, r"\else", r"\fi")
    if_false = read_branch(stream, macros, r"\fi")[0] if end == r"\else" else []
    return if_true if holds else if_false
