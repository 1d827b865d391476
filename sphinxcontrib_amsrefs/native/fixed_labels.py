"""Tell amsrefs the label of each work for which it might compute another than ours."""

from __future__ import annotations

import re
from collections.abc import Sequence
from string import ascii_lowercase
from typing import NamedTuple

from ..citing.reference_list import ListedWork
from ..model.entries import BIBITEM, Field
from ..tex.symbols import base_letters
from .bib_entries import MOST_NAMES
from .field_text import FieldWriter

#: A surname, written with TeX's accents, of which amsrefs makes the label that we make.
_ORDINARY = re.compile(r"""(?:[A-Za-z]|\\["'`^~=.cuvH]\{[A-Za-z]\}|[ -](?=[A-Za-z\\]))+""")
_SUFFIXES = {"alphabetic": r"(?<=[0-9])[a-z]+$", "shortalphabetic": r"[0-9]+$"}


class Stretch(NamedTuple):
    """The works of one ``biblist`` environment."""

    works: list[ListedWork]
    labels: str  #: Such as "numeric".
    prefix: str


def label_fields(listed: ListedWork, labels: str, writer: FieldWriter) -> list[Field]:
    """The fields that give a work our label, whatever amsrefs would make of its names."""
    label = listed.label
    if labels == "numeric":
        return []
    if labels != "author-year":
        return [Field("label", writer.name(label.text))]
    names = "".join(rf"\name{{{writer.name(name)}}}" for name in label.names[:MOST_NAMES])
    cited_as = rf"\amsrefscitedas{{{names}}}{{{writer.name(label.year)}}}"
    return [Field("label", "given"), Field("setup", cited_as)]


def works_to_fix(stretches: Sequence[Stretch]) -> set[ListedWork]:
    """The works with unusual names or dates, and those with a like label elsewhere."""
    alike: dict[str, list[tuple[Stretch, int]]] = {}
    for stretch in stretches:
        for index, listed in enumerate(stretch.works):
            if stretch.labels != "numeric":
                alike.setdefault(_stem(listed, stretch.labels), []).append((stretch, index))
    return {
        stretch.works[index]
        for group in alike.values()
        if not _is_left_to_amsrefs(group)
        for stretch, index in group
    }


def _stem(listed: ListedWork, labels: str) -> str:
    if labels == "author-year":
        text = "".join([*listed.label.names, listed.work.date.digits])
    else:
        text = re.sub(_SUFFIXES[labels], "", listed.label.text)
    return re.sub(r"\\[A-Za-z](?![A-Za-z])|\W", "", base_letters(text)).lower()


def _is_left_to_amsrefs(group: Sequence[tuple[Stretch, int]]) -> bool:
    """Whether amsrefs gives like labels our letters. It letters neighbours, even across lists."""
    stretch, first = group[0]
    works = [one.works[index] for one, index in group]
    if not all(_is_ordinary(listed, stretch.labels) for listed in works):
        return False
    if len(works) == 1:  # which has a letter if a list in another document holds its like
        return not _has_suffix(works[0], stretch.labels)
    letters = "".join(listed.label.year[4:] for listed in works)
    are_neighbours = works == stretch.works[first : first + len(works)]
    return are_neighbours and letters == ascii_lowercase[: len(works)]


def _has_suffix(listed: ListedWork, labels: str) -> bool:
    if labels == "author-year":
        return bool(listed.label.year[4:])
    return bool(re.search(_SUFFIXES[labels], listed.label.text))


def _is_ordinary(listed: ListedWork, labels: str) -> bool:
    work = listed.work
    if not work.primary or work.type == BIBITEM or "label" in work.fields:
        return False
    if "y2k" in work.style.options and "alphabetic" not in work.style.options:
        return False
    writer = FieldWriter(work.style, lambda citation: "")
    names = listed.label.names  # "et al." is not ordinary: under author-year it stops amsrefs
    has_year = re.fullmatch("[1-9][0-9]{3}", work.date.year)
    return bool(has_year) and all(_ORDINARY.fullmatch(writer.name(name)) for name in names)
