"""The work that an unknown key may mean. No hint is better than one at somebody else's work."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from ..mending.names.bibtex import parted_at_and
from ..model.entries import Entry, keys_in
from ..readers.sources import RawEntry, Source
from .descriptions import short_description
from .library import Library
from .searching import folded

_LONGEST_KEY = 200
_NEAR = 0.8  # how alike two words must be, from 0 to 1


class _Known(NamedTuple):
    """A record, with what people make keys from. All but the key is `folded`."""

    key: str
    raw: RawEntry
    parts: list[str]  #: Of the key.
    leaders: tuple[str, ...]  #: The first surname, whole and by its last word.
    year: str
    title: str  #: Without spaces.


class KeyHints:
    """Suggests a key by its spelling, or by the author, year or label of its work."""

    def __init__(self, sources: Iterable[tuple[str, Source]], library: Library) -> None:
        """Each source comes with the prefix that its list puts before the keys."""
        self._library, self._hints = library, dict[str, str]()
        self._by_name: dict[str, list[_Known]] = defaultdict(list)
        self._by_label: dict[str, list[_Known]] = defaultdict(list)
        self._by_numbers: dict[tuple[str, ...], list[_Known]] = defaultdict(list)
        self._surnames: set[str] = set()
        for prefix, source in sources:
            for raw in source.records:
                if entry := library.as_corrected(raw):
                    self._add(prefix + raw.key, raw, entry)

    def _add(self, key: str, raw: RawEntry, entry: Entry) -> None:
        surnames = _surnames(entry)
        leaders = ("".join(surnames[0]), surnames[0][-1]) if surnames else ()
        title = folded(entry.get("title")).replace(" ", "")
        known = _Known(key, raw, _parts(key), leaders, entry.year, title)
        self._surnames.update(words[-1] for words in surnames)
        for name in set(_stems(surnames)):
            self._by_name[name].append(known)
        names = (key, entry.get("label"), entry.get("shorthand"), *keys_in(entry.get("ids")))
        for label in {"".join(_parts(name)) for name in names if name}:
            self._by_label[label].append(known)
        self._by_numbers[_numbers(known.parts)].append(known)

    def hint(self, key: str) -> str:
        """Text such as "; did you mean 'oak'? That is Oak 1995, Thin sets", or nothing."""
        if key not in self._hints:
            known = self._likeliest(key)
            entry = self._library.load(known.raw).entry if known else None
            self._hints[key] = ""
            if known and entry:
                work = short_description(entry, self._library.style)
                self._hints[key] = f"; did you mean '{known.key}'?" + (work and f" That is {work}")
        return self._hints[key]

    def _likeliest(self, key: str) -> _Known | None:
        parts = _parts(key)
        if not parts:
            return None
        candidates = (
            self._by_label.get("".join(parts))
            or self._by_author(parts)
            or [one for one in self._by_numbers[_numbers(parts)] if self._is_slip(parts, one)]
        )

        def likeness(known: _Known) -> tuple[int, float, str]:
            title_words = sum(part in known.title for part in parts[1:] if len(part) > 2)
            spelling = SequenceMatcher(None, key[:_LONGEST_KEY], known.key[:_LONGEST_KEY])
            return title_words, spelling.ratio(), known.key

        return max(candidates, key=likeness, default=None)

    def _by_author(self, parts: list[str]) -> list[_Known]:
        """The works that "oak1995", "Oak95" or "OE95" fits; for "oak", the only one by Oak."""
        if not (numbers := _numbers(parts)):
            name = "".join(parts)
            works = [one for one in self._by_name.get(name, ()) if name in one.leaders]
            return works if len(works) == 1 else []
        year, words = numbers[0], parts[: parts.index(numbers[0])]
        if len(year) not in (2, 4) or not words:
            return []
        name = "".join(words) if "".join(words) in self._by_name else words[0]
        works = self._by_name.get(name, [])
        # "Ash95" may be the label of Ashby, but not if there is an Ash. "ash1995" is no label.
        if name in self._surnames or (len(name) == 3 and len(year) == 4):
            works = [one for one in works if name in one.leaders]
        of_the_title = [part for part in parts[len(words) + 1 :] if len(part) > 3][:1]
        return [
            one
            for one in works
            if one.year.endswith(year) and all(word in one.title for word in of_the_title)
        ]

    def _is_slip(self, parts: list[str], known: _Known) -> bool:
        """Whether each word is that of the known key, or a mistyping of it and nobody's name."""
        theirs = known.parts
        if parts[-1].isdigit() and parts == theirs[:-1]:  # the letter or word after the year
            return True
        return len(parts) == len(theirs) and all(
            own == other or (own not in self._surnames and _is_mistyped(own, other))
            for own, other in zip(parts, theirs, strict=True)
        )


def _is_mistyped(typed: str, word: str) -> bool:
    if typed[0] != word[0] or abs(len(typed) - len(word)) > 2:
        return False
    is_swapped = sorted(typed) == sorted(word)
    return is_swapped or (len(typed) > 3 and SequenceMatcher(None, typed, word).ratio() >= _NEAR)


def _parts(key: str) -> list[str]:
    """The words and numbers of a key: "Oak:1995a" gives "oak", "1995" and "a"."""
    return re.findall(r"\d+|[^\W\d]+", folded(re.sub("[_:./]", " ", key[:_LONGEST_KEY])))


def _numbers(parts: list[str]) -> tuple[str, ...]:
    return tuple(part for part in parts if part.isdigit())


def _surnames(entry: Entry) -> list[list[str]]:
    """The words of each author's surname. Parsing the names properly would take much longer."""
    typed = entry.get_all("author") or entry.get_all("editor")
    names = (name.partition(",") for value in typed for name in parted_at_and(value))
    surnames = (folded(start if comma else start.rpartition(" ")[2]) for start, comma, _ in names)
    return [surname.split() for surname in surnames if surname.strip() not in ("", "others")]


def _stems(surnames: list[list[str]]) -> Iterator[str]:
    """What stands before the year in a usual key or label."""
    if surnames:
        first, last_words = surnames[0], [words[-1] for words in surnames]
        yield from ("".join(first), first[-1], first[-1][:3], first[-1] + "etal")
        yield from ("".join(last_words[:2]), "".join(last_words))
    if len(surnames) > 1:
        initials = "".join(word[0] for word in last_words)
        yield initials[:3] if len(initials) > 4 else initials
