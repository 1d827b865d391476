"""Capitals that are added: title case, and the one that starts a subtitle."""

from __future__ import annotations

import re
from itertools import pairwise

from ...tex.source.strings import FORMULA, group_end, split_outside_braces
from .small_words import ALWAYS_SMALL, SMALL_WORDS
from .words import words_of

_BEFORE_FIRST_LETTER = re.compile(r"""[`(]*(?:\{?\\(?:[`'^"~=.]|[cdHkruv]\b) ?\{?)?(?=[^\W\d])""")
_SUBTITLE_GAP = re.compile("(?:[:?]| -+| –) $")
_PLAIN_WORD = re.compile(r"[a-z]{2,}(?:(?<=[a-z]{4})-[a-z]{4,})?(?:[,:®]|\{\\textregistered\})?")
#: Those without a vowel, numerals, and the societies that name many journals.
_ACRONYM = re.compile(
    r"[^AEIOUY]+|[IVX]+|SIG(?!N)\w+|AC[MS]|AIAA|AIP|AS[CM]E|CEUR|"
    r"EURASIP|IEEE|IE[ET]|IOP|ISPRS|JAMA|PLOS|SIAM"
)


def initial_capitals(title: str) -> str:
    """Capitalise each word but the small ones, leaving groups, formulas and "iPod" alone."""
    words = split_outside_braces(re.sub(FORMULA, r"{\g<0>}", title), " ")
    for index, word in enumerate(words):
        inside = 0 < index < len(words) - 1 and not words[index - 1].endswith((":", "?", "--"))
        if not (inside and word.strip("(,") in ALWAYS_SMALL):
            first, *rest = split_outside_braces(word, "-")
            rest = [part if part in ALWAYS_SMALL else _capitalised(part) for part in rest]
            words[index] = "-".join([_capitalised(first), *rest])
    return " ".join(words)


def in_title_case(title: str) -> str:
    """`initial_capitals`, unless it has its capitals, and may mean its "e-Learning"."""
    words = split_outside_braces(title, " ")
    is_lacking = any(_PLAIN_WORD.fullmatch(word) and word not in SMALL_WORDS for word in words)
    return initial_capitals(title) if is_lacking else title


def quiet_name(name: str) -> str:
    """``IEEE JOURNAL OF RINGS`` in title case. A short name may be all acronyms, and stays."""
    is_long = " " in re.sub(r",? (?:[0-9]+|IEEE)\b", "", name) and re.search("[A-Z]{7}", name)
    if not (name.isupper() and is_long):
        return name

    def quiet(found: re.Match[str]) -> str:
        word = found[0]
        if word.lower() in ALWAYS_SMALL and found.start() and len(word) > 1:
            return word.lower()
        return word if _ACRONYM.fullmatch(word) else word.capitalize()

    return re.sub(r"(?<![\\(\w])[^\W\d]+", quiet, name)


def _capitalised(word: str) -> str:
    if re.fullmatch("[A-Za-z]{4,}/[a-z]{4,}", word):
        return word.title()
    start = _BEFORE_FIRST_LETTER.match(word)
    if not start or not word[start.end() :].islower():
        return word
    return start[0] + word[start.end()].upper() + word[start.end() + 1 :]


def with_subtitle_capital(title: str) -> str:
    """Capitalise a plain word after a colon, question mark or dash. Outer braces do not count."""
    if title.startswith("{") and group_end(title, 0) == len(title):
        return f"{{{_with_subtitle_capital(title[1:-1])}}}"
    return _with_subtitle_capital(title)


def _with_subtitle_capital(title: str) -> str:
    words = list(words_of(title))
    parts = []
    for word, following in pairwise([*words, words[-1]]):
        is_plain = word.text.isalpha() and word.text.islower() and word.text.isascii()
        is_symbol = len(word.text) == 1 and (word.text != "a" or following.gap != " ")
        is_raised = _SUBTITLE_GAP.search(word.gap) and is_plain and not is_symbol
        parts += [word.typed_gap.replace("?:", "?"), word.text.title() if is_raised else word.text]
    return "".join(parts)
