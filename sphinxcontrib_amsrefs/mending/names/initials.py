"""Initials without periods, as Google Scholar and PubMed write them."""

from __future__ import annotations

import re

from .bibtex import amsrefs_name, with_tied_initials
from .given_names import GIVEN_NAMES
from .parts import parse_name
from .typed_lists import may_be_organization

_UNSPACED = re.compile(r"(?<=\b[A-ZÀ-Þ]\.)(?=[A-ZÀ-Þ]\b)")
#: Springer joins an initial to the name before it, as in "ElmaB.".
_JOINED_INITIAL = re.compile(r"(?<=[a-z]{3})(?=[A-Z]\.)")
#: After a surname in capitals, "BO" and "ADA" are given names, while "AB" and "CD" are initials.
_SYLLABLE = re.compile(r"\w[AEIOUY]|[AEIOUY]\w\w|^(?:AL|ED)$")
_LONGEST_UNMISTAKABLE = 3  # letters; "NASA" or "WANG" may be a word


def with_periods(name: str) -> str:
    """Write ``Oak, AB`` as ``Oak, A. B.``, of which the option ``initials`` loses no letter.

    The name is in BibTeX's form. ``Oak, Jr, A.B.`` gets its period and its space too.
    """
    surname, given, jr = parse_name(amsrefs_name(name))
    if not given or may_be_organization(f"{given} {surname}"):
        return name
    typed = _JOINED_INITIAL.sub(" ", given).split(" ")
    words = [_dotted(word) if _are_initials(word, surname) else word for word in typed]
    spaced = _UNSPACED.sub("~", re.sub(r"\.[ ~]-", ".-", " ".join(words)))
    if "." in spaced:  # "A.B" lacks its last period
        spaced = re.sub(r"(?<=\.[~-][A-ZÀ-Þ])$", ".", spaced)
    if spaced == given and jr not in ("Jr", "Sr"):
        return name
    suffix = f"{jr}." if jr in ("Jr", "Sr") else jr
    return ", ".join(filter(None, (surname, suffix, with_tied_initials(spaced))))


def _are_initials(word: str, surname: str) -> bool:
    if not (word.isupper() and word.replace("-", "").isalpha()) or word in ("II", "III", "IV"):
        return False
    is_name = word.title() in GIVEN_NAMES or (surname.isupper() and _SYLLABLE.search(word))
    is_short = len(word) <= _LONGEST_UNMISTAKABLE or not re.search(".[AEIOUY]", word)
    return is_short and not is_name and (word.isascii() or len(word) < 3)


def _dotted(initials: str) -> str:
    return "-".join("~".join(f"{letter}." for letter in part) for part in initials.split("-"))
