"""The words of a title, with what stands between them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...tex.source.strings import FORMULA, group_end, without_braces
from ...tex.symbols import ACCENTS, LETTERS, base_letters

ACCENT = r"""\\(?:[`'^"~=.]|[bcdHkrtuv](?![A-Za-z]) ?)"""
_LETTER_COMMANDS = "|".join(name[1:] for name in LETTERS)
_MARK_COMMAND = r"\\(?:[mn]dash|texte[mn]dash|textquoteright|textquotesingle)\b"
#: Other ways to type a dash, a hyphen or an apostrophe.
_MARK = re.compile(rf"\{{{_MARK_COMMAND}\}}|{_MARK_COMMAND}(?:\{{\}}| )?|[‐‑]")
# What stays as typed, what belongs to a word, and what stands between words.
_PIECE = re.compile(
    rf"{_MARK.pattern}"
    rf"|(?P<kept>{FORMULA}|(?:https?://|www\.)[^ {{}}]+)"
    rf"|(?P<letters>(?:[^\W_]+|{ACCENT}|\\(?:{_LETTER_COMMANDS})(?![A-Za-z]) ?)+)"
    r"|(?P<group>\{)|(?P<command>\\[A-Za-z]+)|\\.|."
)
_BRACED_LETTER = re.compile(rf"\{{(?:{ACCENT}|\\(?:{_LETTER_COMMANDS})\b)")
_LAST_ACCENT = re.compile(rf"{ACCENT}$")


class Word(NamedTuple):
    """One word of a title."""

    gap: str  #: What stands between it and the word before, with its marks as characters.
    text: str
    spelling: str  #: Its letters, without TeX and accents.
    is_fixed: bool = False  #: A formula, a command, an address or something in braces.
    typed_gap: str = ""


def words_of(title: str) -> Iterator[Word]:
    """The words, with an empty one at the end that holds the last gap."""
    gap, text, is_fixed, index = "", "", False, 0
    while found := _PIECE.match(title, index):
        piece = found[0]
        if found["group"]:
            end = group_end(title, index)
            piece = title[index:end] if end > 0 else title[index:]
        index += len(piece)
        if found.lastgroup:
            is_letter = found["letters"] or (found["group"] and _is_accented_letter(text, piece))
            text, is_fixed = text + piece, is_fixed or not is_letter
        elif text:
            yield _word(gap, text, is_fixed)
            gap, text, is_fixed = piece, "", False
        else:
            gap += piece
    if text:
        yield _word(gap, text, is_fixed)
    yield _word("" if text else gap, "", False)


def _is_accented_letter(before: str, group: str) -> bool:
    r"""Whether the braces are those of ``\"{o}`` or ``{\"o}``, which protect nothing."""
    is_accent = _BRACED_LETTER.match(group) or _LAST_ACCENT.search(before[-4:])
    return bool(is_accent) and len(spelling_of(group)) <= 2


def spelling_of(text: str) -> str:
    """The word's letters, without TeX and accents."""
    if text.isalnum() or not text:
        return text if text.isascii() else base_letters(text)

    def letters(command: re.Match[str]) -> str:
        name = command[0].rstrip()
        return "" if name in ACCENTS else LETTERS.get(name, name)

    return without_braces(base_letters(re.sub(r"\\[A-Za-z]+ ?|\\.", letters, text)))


def _as_character(mark: re.Match[str]) -> str:
    characters = {"mdash": "—", "ndash": "–", "quote": "’"}
    return next((one for name, one in characters.items() if name in mark[0]), "-")


def _word(typed_gap: str, text: str, is_fixed: bool) -> Word:
    gap = typed_gap if typed_gap == " " else _MARK.sub(_as_character, typed_gap)
    return Word(gap, text, spelling_of(text), is_fixed, typed_gap)


def without_case_braces(text: str) -> str:
    """The text without the braces with which Zotero keeps capitals, as in ``{IEEE} Rings``."""
    return re.sub(r"(?<![^ (/-])\{+(\w[^{}\\]*)\}+", r"\1", text)


def listed_names(file_name: str) -> list[str]:
    """The names in a file of this folder."""
    lines = Path(__file__).with_name(file_name).read_text(encoding="utf-8").splitlines()
    return [name for line in lines if not line.startswith("#") for name in line.split()]
