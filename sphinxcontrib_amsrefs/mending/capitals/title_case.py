"""Title case, which adds capitals and takes none."""

from __future__ import annotations

import re

from ...tex.source.strings import FORMULA, split_outside_braces
from .small_words import ALWAYS_SMALL, SMALL_WORDS

_BEFORE_FIRST_LETTER = re.compile(r"""[`(]*(?:\{?\\(?:[`'^"~=.]|[cdHkruv]\b) ?\{?)?(?=[^\W\d])""")
_PLAIN_WORD = re.compile(r"[a-z]{2,}(?:(?<=[a-z]{4})-[a-z]{4,})?(?:[,:®]|\{\\textregistered\})?")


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
    """The title with `initial_capitals`. One that has them already keeps its "e-Learning"."""
    words = split_outside_braces(title, " ")
    is_lacking = any(_PLAIN_WORD.fullmatch(word) and word not in SMALL_WORDS for word in words)
    return initial_capitals(title) if is_lacking else title


def _capitalised(word: str) -> str:
    if re.fullmatch("[A-Za-z]{4,}/[a-z]{4,}", word):
        return word.title()
    start = _BEFORE_FIRST_LETTER.match(word)
    if not start or not word[start.end() :].islower():
        return word
    return start[0] + word[start.end()].upper() + word[start.end() + 1 :]
