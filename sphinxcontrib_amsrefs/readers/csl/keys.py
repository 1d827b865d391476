"""Keys such as ``oak2001``, for items that have none or an unhandy one."""

from __future__ import annotations

import re
import zlib
from collections import Counter
from collections.abc import Mapping, Sequence, Set
from typing import Any

from ...model.csl import CslItem
from ...tex.symbols import base_letters
from .items import in_shape
from .records import date_ends

#: The variables that a key is made from.
_KEY_VARIABLES = ("author", "editor", "title", "container-title", "issued", "volume", "page")
_PRINTED = (
    *_KEY_VARIABLES,
    *"type translator issue number edition version genre publisher publisher-place".split(),
    *"collection-title event-title archive archive_location DOI ISBN URL".split(),
)
_ARTICLES = ("a", "an", "the", "on")
#: How many words of the title are tried in turn, to tell works of one author and year apart.
_TITLE_WORDS = (1, 2, 3, 5, 8, 100)


def made_keys(given: Sequence[Mapping[str, Any]], taken: Set[str]) -> list[str]:
    """A key for each item, which does not depend on their order.

    If two would share one, both get words from their titles. So a key never passes from one work
    to another when a record is added. If words do not tell them apart, a checksum does.
    """
    items = list(map(_outline, given))
    stems, titles = list(map(_stem, items)), list(map(_title_words, items))
    keys = list(stems)
    for length in _TITLE_WORDS:
        uses = Counter(key for key, _ in set(zip(keys, map(tuple, titles), strict=True)))
        keys = [
            stem + "".join(title[:length]) if uses[key] > 1 or key in taken else key
            for key, stem, title in zip(keys, stems, titles, strict=True)
        ]
    return _told_apart(keys, given)


def _told_apart(keys: list[str], given: Sequence[Mapping[str, Any]]) -> list[str]:
    """Add a checksum to each key that different works share. True duplicates keep one key."""
    uses = Counter(keys)
    shared = {number: checksum(given[number]) for number, key in enumerate(keys) if uses[key] > 1}
    works = Counter(key for key, _ in {(keys[number], mark) for number, mark in shared.items()})
    return [key + shared[number] if works[key] > 1 else key for number, key in enumerate(keys)]


def checksum(given: Mapping[str, Any]) -> str:
    """A checksum of what an entry prints, which does not change with the notes of each export."""
    item = in_shape({name: given.get(name) for name in _PRINTED}, lambda message: None)
    return f"-{zlib.crc32(ascii(item).encode()):08x}"


def _outline(item: Mapping[str, Any]) -> CslItem:
    """As much of the item as a key is made from."""
    given = {name: item.get(name) for name in _KEY_VARIABLES}
    firsts = {name: value[:1] for name, value in given.items() if isinstance(value, list)}
    return in_shape(given | firsts, lambda message: None)


def _stem(item: CslItem) -> str:
    people = item.get("author") or item.get("editor") or [{}]
    name = "".join(_words(people[0].get("family", "")))
    title = item.get("title") or item.get("container-title", "")
    others = _words(people[0].get("literal", "")) or _words(title[:300]) or ["untitled"]
    issued = item.get("issued", {})
    year = re.search("[0-9]{3,4}", str(date_ends(issued) or issued))
    return (name or others[0]) + (year[0] if year else "")


def _title_words(item: CslItem) -> list[str]:
    """The words of the title, then the volume and pages, which tell apart parts of one title."""
    return _words(" ".join(item.get(name, "")[:300] for name in ("title", "volume", "page")))


def _words(text: str) -> list[str]:
    words = re.findall(r"[^\W_]+", base_letters(re.sub("<[^<>]*>|['’]", "", text)).lower())
    return words[1:] if len(words) > 1 and words[0] in _ARTICLES else words
