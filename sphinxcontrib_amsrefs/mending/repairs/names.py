"""Repairs of a list of people in BibTeX's form. `read_list` runs them, in this order."""

from __future__ import annotations

import re

from ...model.changes import Sample
from ...model.entries import NAME_FIELDS
from ...tex.source.strings import split_outside_braces
from ..names.bibtex import parted_at_and
from ..names.east_asian import with_east_asian_names
from ..names.initials import with_periods
from ..names.typed_lists import OTHERS, is_organization, mend_names
from .repair import Depth, rewrite

_MORE_PEOPLE = re.compile(
    r"(?:,| and)? (?:\{?(?:\.\.\.|…|\\l?dots)\}?|\{others\}"
    r"|(?<=and )(?:others\.|al\.|et, a\. ?l\.|al\.?, et))$"
)
#: The place of the missing space in "A.Oak".
_UNSPACED_SURNAME = re.compile(r"(?<=\b[A-Z]\.)(?=[A-Z][a-z]{2,}$)")


@rewrite(NAME_FIELDS, Depth.WORDS, Sample("author={Wei Oak 0001}", "author={Wei Oak}"))
def drop_number_of_namesake(people: str) -> str:
    """Leave out the number with which dblp tells namesakes apart."""
    return re.sub(r" 00[0-9]{2}(?= and |$)", "", people) if " 00" in people else people


@rewrite(
    NAME_FIELDS,
    Depth.MARKS,
    Sample(r"author={A. Oak \and B. Elm and ...}", "author={A. Oak and B. Elm and others}"),
)
def spell_and_as_bibtex_does(people: str) -> str:
    """Read LaTeX's "and" as BibTeX's, and an ellipsis at the end as further people."""
    if "\\" in people:
        people = " and ".join(split_outside_braces(people, r" ?\\and\b ?| and\\ "))
    people = _MORE_PEOPLE.sub(f" and {OTHERS}", people)
    return people.removeprefix("and ").removesuffix(" and") if people.strip("{}, ") else ""


@rewrite(NAME_FIELDS, Depth.MARKS, Sample("author={王, 小明}", "author={{王小明}}"))
def join_east_asian_name(people: str) -> str:
    """Print a Chinese, Japanese or Korean name as one word, with the family name first."""
    if people.isascii():
        return people
    return " and ".join(
        one for name in parted_at_and(people) for one in with_east_asian_names(name)
    )


@rewrite(
    NAME_FIELDS,
    Depth.MARKS,
    Sample("author={Oak AB, Elm C, et al.}", "author={Oak, A. B. and Elm, C. and others}"),
)
def part_pasted_people(people: str) -> str:
    """Read a list with commas, semicolons or "et al.", and warn if it has two readings."""
    mended = mend_names(people)
    return " and ".join(mended.names) if mended else people


@rewrite(
    NAME_FIELDS,
    Depth.MARKS,
    Sample("author={European Forest Council}", "author={{European Forest Council}}"),
)
def brace_organization(people: str) -> str:
    """Keep a name in one piece if no person could have it."""
    names = parted_at_and(people)
    return " and ".join(f"{{{name}}}" if is_organization(name) else name for name in names)


@rewrite(NAME_FIELDS, Depth.MARKS, Sample("author={Oak, AB}", "author={Oak, A.~B.}"))
def add_periods_to_initials(people: str) -> str:
    """Give initials their periods and spaces."""
    people = re.sub(r"(?<![^ .~-])\{([A-Z])\}(?=[.a-z])", r"\1", people)  # {A}.{B}. {O}ak
    people = re.sub("[\u2010\u2011]", "-", people)  # or "Jean‐Luc" would lose an initial
    names = [_UNSPACED_SURNAME.sub(" ", name) for name in parted_at_and(people)]
    return " and ".join(map(with_periods, names))


NAME_REPAIRS = (
    drop_number_of_namesake,
    spell_and_as_bibtex_does,
    join_east_asian_name,
    part_pasted_people,
    brace_organization,
    add_periods_to_initials,
)
