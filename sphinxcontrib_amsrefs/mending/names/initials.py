"""Initials without periods, as Google Scholar and Publish or Perish write them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .bibtex import with_tied_initials
from .given_names import GIVEN_NAMES
from .parts import parse_name
from .typed_lists import OTHERS, may_be_organization

_INITIALS_FIRST = re.compile(r"([^\W\d]{1,6}(?:-[^\W\d]|(?: [A-Z])+)?) ([^,.]+)")
_UNSPACED = re.compile(r"(?<=\b[A-ZÀ-Þ]\.)(?=[A-ZÀ-Þ]\b)")
#: Springer joins an initial to the name before it, as in "ElmaB.".
_JOINED_INITIAL = re.compile(r"(?<=[a-z]{3})(?=[A-Z]\.)")
_INITIALS_AS_SURNAME = re.compile(r"([A-Z]{1,3}), ([A-Z][a-z][^\s,.]*)")
#: Letters without a vowel, except the few such surnames.
_NO_SURNAME = re.compile("(?!GC|KC|NG)[^AEIOUY]+")
#: Mendeley lowers the initial A, as if it were the article.
_LOWERED_A = re.compile(r"(?:^|(?<=[ ~]))a(?=\.?(?:$|[ ~][A-Z]))")
_LONGEST_UNMISTAKABLE = 3  # letters; "NASA" or "WANG" may be a word


def with_initials_in_front(names: Sequence[str]) -> list[str]:
    """``A Oak and DE Fir Gum``: if all have their initials in front, the rest is the surname."""
    people = [name for name in names if name != OTHERS]
    runs = [_INITIALS_FIRST.fullmatch(name) for name in people]
    parted = [(run[1].replace(" ", ""), run[2]) for run in runs if run]
    pairs = [pair for pair in parted if _may_be_initials(*pair)]
    is_evident = any(len(first) <= _LONGEST_UNMISTAKABLE for first, _ in pairs)
    if len(pairs) < len(people) or not is_evident or any(map(may_be_organization, people)):
        return list(names)
    inverted = [f"{surname}, {_dotted(first)}" for first, surname in pairs]
    return inverted + [OTHERS] * (len(names) - len(people))


def with_surnames_in_front(names: Sequence[str]) -> Sequence[str]:
    """Mendeley's ``AB, Oak and C, Elm``, in which each name is the wrong way round."""
    pairs = [found.groups() for name in names if (found := _INITIALS_AS_SURNAME.fullmatch(name))]
    is_evident = any(_NO_SURNAME.fullmatch(initials) for initials, _ in pairs)
    if len(pairs) < max(len(names), 2) or not is_evident:
        return names
    return [f"{surname}, {_dotted(initials)}" for initials, surname in pairs]


def with_periods(name: str) -> str:
    """``Oak, AB`` and ``Oak, Ada B``, of which the option ``initials`` would lose a letter.

    ``Oak, Jr, A.B.`` gets its period and its space too.
    """
    surname, given, jr = parse_name(name)
    if not given or may_be_organization(f"{given} {surname}"):
        return name
    typed = _JOINED_INITIAL.sub(" ", _LOWERED_A.sub("A", given)).split(" ")
    words = [_dotted(word) if _are_initials(word, surname) else word for word in typed]
    spaced = _UNSPACED.sub("~", re.sub(r"\.[ ~]-", ".-", " ".join(words)))
    if "." in spaced:  # "A.B" lacks its last period
        spaced = re.sub(r"(?<=\.[~-][A-ZÀ-Þ])$", ".", spaced)
    if spaced == given and jr not in ("Jr", "Sr"):
        return name
    dotted = with_tied_initials(spaced)
    return ", ".join(filter(None, (surname, dotted, f"{jr}." if jr in ("Jr", "Sr") else jr)))


def _may_be_initials(word: str, surname: str) -> bool:
    is_in_capitals = word.isupper() and word.replace("-", "").isalpha()
    is_name = word.title() in GIVEN_NAMES or (len(word) > 1 and surname.isupper())
    return is_in_capitals and not is_name and word not in ("II", "III", "IV")


def _are_initials(word: str, surname: str) -> bool:
    is_short = len(word) <= _LONGEST_UNMISTAKABLE or not re.search(".[AEIOUY]", word)
    return _may_be_initials(word, surname) and is_short and (word.isascii() or len(word) < 3)


def _dotted(initials: str) -> str:
    return "-".join("~".join(f"{letter}." for letter in part) for part in initials.split("-"))
