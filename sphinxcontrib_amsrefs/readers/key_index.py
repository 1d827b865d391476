"""The keys of a database, kept without an object for each, since most are never cited."""

from __future__ import annotations

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

_MOST_ALIKE = 100  # records with one key that are told apart


class KeyIndex:
    """Gives the key with a number, and the numbers of a key."""

    def __init__(self, keys: Sequence[str]) -> None:
        self._joined = "".join(keys)
        self._starts = array("q", [0, *accumulate(map(len, keys))])
        hashes = list(map(hash, map(str.lower, keys)))
        order = sorted(range(len(keys)), key=hashes.__getitem__)
        # These two run side by side, in the order of the hashes.
        self._numbers = array("q", order)
        self._hashes = array("q", [hashes[number] for number in order])

    def __getitem__(self, number: int) -> str:
        return self._joined[self._starts[number] : self._starts[number + 1]]

    def __iter__(self) -> Iterator[str]:
        return map(self.__getitem__, range(len(self._numbers)))

    def exactly(self, key: str) -> list[int]:
        """The numbers of the key, in order."""
        return [number for number in self._with_hash_of(key) if self[number] == key]

    def in_any_case(self, key: str) -> list[int]:
        """The same, with those of the keys that differ from it only in letter case."""
        return [number for number in self._with_hash_of(key) if self[number].lower() == key.lower()]

    def _with_hash_of(self, key: str) -> Sequence[int]:
        wanted = hash(key.lower())
        start = bisect_left(self._hashes, wanted)
        most = min(start + _MOST_ALIKE, len(self._hashes))
        return self._numbers[start : bisect_right(self._hashes, wanted, start, most)]
