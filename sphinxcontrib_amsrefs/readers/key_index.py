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
        self._starts = array("q", accumulate(map(len, keys), initial=0))
        hashes = [hash(key.lower()) for key in keys]
        # These two run side by side, in the order of the hashes.
        self._numbers = array("q", sorted(range(len(keys)), key=hashes.__getitem__))
        self._hashes = array("q", map(hashes.__getitem__, self._numbers))

    def __getitem__(self, number: int) -> str:
        return self._joined[self._starts[number] : self._starts[number + 1]]

    def __iter__(self) -> Iterator[str]:
        return map(self.__getitem__, range(len(self._numbers)))

    def in_any_case(self, key: str) -> list[int]:
        """The numbers, in order, of the keys that differ from this one at most in letter case."""
        folded = key.lower()
        start = bisect_left(self._hashes, hash(folded))
        stop = min(bisect_right(self._hashes, hash(folded), start), start + _MOST_ALIKE)
        return [number for number in self._numbers[start:stop] if self[number].lower() == folded]
