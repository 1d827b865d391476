"""Names that were typed in capitals."""

from __future__ import annotations

import re

from .parts import parse_name

_WORD = re.compile(r"[^\W\d]{2,}")
_SHORTEST_NAME = 4  # letters; fewer may be initials or an acronym
_SHORT_GIVEN_NAMES = frozenset("AL BO ED FU HE HU JI JO KE LI LU NA QI WU XI XU YE YI YU".split())


def quiet_person(name: str) -> str:
    """``LARCH, ADA MAE`` is "Larch, Ada Mae". What has braces or no given name may be a body."""
    surname, given, jr = parse_name(name)
    is_shouted = surname.isupper() and len(surname) >= _SHORTEST_NAME
    if not (is_shouted and given) or re.search(r"[\\{.]", surname) or "\\" in given:
        return name
    are_initials = len(given) == 2 and given not in _SHORT_GIVEN_NAMES  # "LARCH, AB"
    if given.isupper() and not are_initials:
        given = _WORD.sub(_quiet, given)
    return ", ".join(filter(None, (_WORD.sub(_quiet, surname), given, jr)))


def _quiet(word: re.Match[str]) -> str:
    if not re.search("[^B-DF-HJ-NP-TV-XZ]", word[0]):
        return word[0]
    return f"Mc{word[0][2:].capitalize()}" if word[0].startswith("MC") else word[0].capitalize()
