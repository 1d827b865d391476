"""Sentence case as BibTeX makes it, except that formulas and commands are left alone."""

from __future__ import annotations

import re
import string
from collections.abc import Iterator

from ...tex.source.strings import FORMULA, group_end
from ...tex.symbols import ACCENTS

_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)
_CAPITAL_LETTERS = frozenset((r"\AA", r"\AE", r"\L", r"\O", r"\OE"))

_PIECE = re.compile(rf"{FORMULA}|\\\{{[^{{}}]*\\\}}|\\[A-Za-z]+ ?|\\.|\{{|[^$\\{{]+|.")
_KEPT = re.compile(r"(?<=: )(.)")


def sentence_case(title: str) -> str:
    """The title with its capitals lowered, but for the first and those in braces."""
    return "".join([lowered for _, lowered in _pieces(title)])


def _pieces(title: str) -> Iterator[tuple[str, str]]:
    """Each formula, command, group and stretch of text, as typed and in sentence case."""
    index, leading = 0, True  # leading: at the start, or after a colon and a space
    while found := _PIECE.match(title, index):
        piece = lowered = found[0]
        if piece == "{":
            end = group_end(title, index)
            piece = lowered = title[index:end] if end > 0 else title[index:]
            if piece.startswith("{\\") and not leading:
                lowered = _lower_special(piece)
        elif piece[0] == "\\":
            if piece.rstrip() in _CAPITAL_LETTERS and not leading:
                lowered = piece.lower()
        elif piece[0] != "$":
            kept = 1 if leading else 0
            parts = _KEPT.split(piece[kept:])
            parts[::2] = [part.translate(_LOWER) for part in parts[::2]]
            lowered = piece[:kept] + "".join(parts)
        yield piece, lowered
        index += len(piece)
        leading = piece.endswith(": ") or (leading and piece in ACCENTS)


def _lower_special(group: str) -> str:
    """Lower a whole group that starts with a command, which BibTeX takes for one letter."""
    if re.match(r"\{\\(?:ensuremath|url|href|math[a-z]+)\b", group):
        return group
    return re.sub(
        rf"{FORMULA}|\\[A-Za-z]+|([A-Z]+)",
        lambda found: found[0].lower() if found[1] or found[0] in _CAPITAL_LETTERS else found[0],
        group,
    )


def protected(title: str) -> str:
    """The title with braces around all that `sentence_case` would change."""
    return "".join([_protect(*piece) for piece in _pieces(title)])


def _protect(piece: str, lowered: str) -> str:
    if piece == lowered:
        return piece
    if piece[0] in "{\\":
        return f"{{{piece}}}" if piece[0] == "{" else f"{{{{{piece.rstrip()}}}}}"
    return re.sub(
        "[A-Z]+",
        lambda run: run[0] if lowered[run.start() : run.end()] == run[0] else f"{{{run[0]}}}",
        piece,
    )
