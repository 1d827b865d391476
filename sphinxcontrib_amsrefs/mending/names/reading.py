"""From the text of a field to the people whom it names. Every format comes this way."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...model.changes import Change
from ...model.problems import excerpt
from ...tex.source.strings import split_outside_braces
from ...tex.symbols import NO_BREAK_SPACE
from ..repairs.names import NAME_REPAIRS, add_periods_to_initials, part_pasted_people
from ..repairs.repair import Depth, Values
from .bibtex import amsrefs_names, parted_at_and, with_parts_in_order, with_whole_words
from .east_asian import with_east_asian_names
from .parts import Name
from .typed_lists import OTHERS, mend_names


class People(NamedTuple):
    """The people of one field."""

    names: list[str]  #: Each is ``von Last, First, Jr``, or `OTHERS`.
    doubt: str = ""  #: A warning to put after the field's name, if another reading is possible.
    changes: Sequence[Change] = ()


def read_list(text: str, field: str = "author", depth: Depth | None = Depth.WORDS) -> People:
    """The people in a record's list. Without a depth of repairs, it is read as BibTeX reads it."""
    text = with_whole_words(text)
    if depth is None:
        return People(amsrefs_names(text))
    typed = text = with_parts_in_order(" ".join(text.split()))
    changes, is_doubtful = [], False
    for repair in NAME_REPAIRS:
        if repair is part_pasted_people and (mended := mend_names(text)):
            is_doubtful = mended.is_doubtful
        new = repair.run(field, Values({field: text}))[field] if repair.depth <= depth else text
        if new != text and amsrefs_names(new) != amsrefs_names(text):
            changes.append(Change(repair.name, field, text, new))
        text = new
    names = amsrefs_names(text)
    if not is_doubtful:
        return People(names, "", changes)
    count = "one name" if len(names) == 1 else f"{len(names)} names"
    cure = "put 'and' between people, and braces around a surname of several words"
    return People(names, f"'{excerpt(typed, 60)}' is read as {count}; {cure}", changes)


def read_field(text: str, field: str, complete: bool) -> People:
    r"""The people in a field of a ``\bib``, which should hold just one.

    With ``complete`` they may be typed in any common way, and not only as LaTeX wants them.
    """
    plain = text.replace(NO_BREAK_SPACE, " ")
    if not complete:
        return _parted_field(plain) or People([text])
    return _mended_field(plain, field) or _parted_field(plain) or _with_periods(text, field)


def _mended_field(text: str, field: str) -> People | None:
    r"""The people in a field of a ``\bib``; None if it is best read as one name of amsrefs."""
    parts = len(split_outside_braces(text, ","))
    # Three parts may be in BibTeX's order, "Oak, Jr., Ada", in which it finds nothing to mend.
    is_sound = parts < len(Name._fields) and not mend_names(text)
    if is_sound and with_east_asian_names(text) == [text]:
        return None
    names, doubt, changes = read_list(text, field, Depth.MARKS)
    if not names or (doubt and parts <= len(Name._fields)):
        return None
    cure = "give each person a field of their own"
    doubt = doubt and f"'{excerpt(text, 60)}' is read as {len(names)} names; {cure}"
    return People(names, doubt, changes)


def _parted_field(text: str) -> People | None:
    """Part ``Oak, A. and Elm, B.`` in two, if each side of an "and" has its comma."""
    if " and " not in text:
        return None
    names = [name.strip(" ,") for name in split_outside_braces(text, " and ")]
    are_whole = all(len(split_outside_braces(name, ",")) > 1 or name == OTHERS for name in names)
    return People(names) if are_whole else None


def _with_periods(text: str, field: str) -> People:
    """Give periods to the initials of ``Last, First``, which amsrefs and BibTeX read alike."""
    if len(split_outside_braces(text, ",")) != 2 or len(parted_at_and(text)) > 1:
        return People([text])
    new = add_periods_to_initials.run(field, Values({field: text}))[field]
    changes = [Change(add_periods_to_initials.name, field, text, new)] if new != text else []
    return People([new], "", changes)
