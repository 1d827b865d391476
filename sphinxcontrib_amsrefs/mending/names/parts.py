"""One person's name in amsrefs' form, ``von Last, First, Jr``."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...model.entries import ET_AL
from ...tex.source.strings import split_outside_braces

#: What a table of names may print.
NAME_PARTS = ("surname", "given", "jr", "initials")


class Name(NamedTuple):
    """The parts of one person's name, as TeX."""

    surname: str
    given: str = ""
    jr: str = ""


@lru_cache(maxsize=4096)
def parse_name(value: str) -> Name:
    """Split ``von Last, First, Jr`` at its commas."""
    surname, given, *rest = *split_outside_braces(value, ","), ""
    junior = ", ".join(filter(None, [part.strip(" ") for part in rest])) if any(rest) else ""
    return Name(surname.strip(" "), given.strip(" "), junior)


def particle_after(given: str) -> tuple[str, str]:
    """The given names, and the words in lower case that follow them, as in "Ludwig van"."""
    found = re.fullmatch(r"(.*?\S)((?: [a-z]{2,})+)", given) if len(given) < 200 else None
    return (found[1], found[2].strip()) if found and not found[1].islower() else (given, "")


def in_running_text(names: Sequence[str]) -> str:
    """The names as a plain list, given names first."""
    parts = [parse_name(name) for name in names]
    people = [" ".join(filter(None, (given, surname, jr))) for surname, given, jr in parts]
    return ", ".join(people).replace(f", {ET_AL}", f" {ET_AL}{{}}")
