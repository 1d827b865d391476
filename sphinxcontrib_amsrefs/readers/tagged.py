"""What RIS and PubMed's format share: lines that start with a tag, and their way with names."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Iterator

from .sources import LineCounter

_SUFFIX = r"(?:[JS]r|II|III|IV|[23][nr]d|[4-9]th)\.?"
_SHORT_NAME = re.compile(rf"(.+?) ((?:[^\W\da-z](?:\. ?|-|\.-| )??){{1,4}})(?: ({_SUFFIX}))?")


class TaggedRecord:
    """The values of one record in their order. It notes which of them have been taken."""

    def __init__(self, text: str, tag: re.Pattern[str], one_a_line: Container[str] = ()) -> None:
        """A line without a ``tag`` goes on with the value; under ``one_a_line`` it is another."""
        _, *parts = tag.split(text)
        self.pairs = [
            (name, " ".join(value.split()))
            for name, lines in zip(parts[::2], parts[1::2], strict=True)
            for value in (lines.split("\n") if name in one_a_line else [lines])
            if value.strip()
        ]
        self._taken: set[tuple[str, str]] = set()

    def values(self, tags: str) -> list[str]:
        """The values of the first of these tags, then those of the second, and so on."""
        return [value for tag in tags.split() for name, value in self.pairs if name == tag]

    def first(self, tags: str) -> str:
        """The first of the `values`, which is not taken by this."""
        return next(iter(self.values(tags)), "")

    def take_date(self, tags: str, ends: list[list[int]]) -> None:
        """Take the `first` value, unless it says more than the date that was read from it."""
        text, years = self.first(tags), {end[0] for end in ends if end}
        has_other_year = any(int(year) not in years for year in re.findall("[0-9]{4}", text))
        has_other_words = any(map(str.isalpha, text)) and not any(end[1:] for end in ends)
        if not (has_other_year or has_other_words):
            self.take_first(tags)

    def take_first(self, tags: str) -> str:
        """The first of the `values`. Its repetitions under these tags count as taken too."""
        first = self.first(tags)
        self._taken.update((tag, first) for tag in tags.split())
        return first

    def take_all(self, tags: str) -> list[tuple[str, str]]:
        """These tags with their values, in the order in which they were typed."""
        wanted = tags.split()
        pairs = [pair for pair in self.pairs if pair[0] in wanted]
        self._taken.update(pairs)
        return pairs

    def take_people(self, tags: str) -> list[dict[str, str]]:
        """The names under these tags, in the order in which they were typed."""
        return [csl_name(name) for _, name in self.take_all(tags)]

    def rest(self) -> dict[str, str]:
        """All that has not been taken, by its tags."""
        left: dict[str, list[str]] = {}
        for tag, value in dict.fromkeys(self.pairs):
            if (tag, value) not in self._taken:
                left.setdefault(tag, []).append(value)
        return {tag: "; ".join(values) for tag, values in left.items()}


def records_in(text: str, starts: Iterable[int]) -> Iterator[tuple[int, str]]:
    """The line and text of each record, given the offsets at which they start."""
    offsets, line_at = list(starts), LineCounter(text)
    for begin, end in zip(offsets, [*offsets[1:], len(text)], strict=False):
        yield line_at(begin), text[begin:end]


def csl_name(name: str, is_a_person: bool = False) -> dict[str, str]:
    """Read "Oak, Ada, Jr.", "Oak, Ada B Jr" or "Oak AB Jr".

    Any other name is an organization's. So is one that ends in a comma, as EndNote marks those, and
    one in capitals or with four initials, unless we know that it ``is_a_person``.
    """
    family, *rest = [part.strip() for part in name.split(",")]
    suffixes = [part for part in rest if re.fullmatch(_SUFFIX, part)]
    given = [part for part in rest if part and part not in suffixes]
    if len(given) == 1 and not _is_marked_as_organization(name, given[0]):
        first, _, last = given[0].rpartition(" ")
        if first and re.fullmatch(_SUFFIX, last):
            given, suffixes = [first], [last]
        return {"family": family, "given": given[0], "suffix": "".join(suffixes[:1])}
    if (short := _SHORT_NAME.fullmatch(name)) and short[2].isupper():
        surname, initials, suffix = short.groups("")
        if is_a_person or (surname[-1].islower() and sum(map(str.isalpha, initials)) < 4):
            return {"family": surname, "given": initials, "suffix": suffix}
    return {"literal": name.rstrip(", ").replace(",,", ",")}


def _is_marked_as_organization(name: str, given: str) -> bool:
    """Whether a name has EndNote's mark of an organization: a doubled or a last comma."""
    return ",," in name.rstrip(", ") or (name.endswith(",") and not given.endswith("."))
