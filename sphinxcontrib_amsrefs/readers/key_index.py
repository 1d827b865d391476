"""The keys of a database, and where each one stands in it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property


def _first_numbers(keys: Sequence[str]) -> dict[str, int]:
    # Backwards, so that the first of equal keys is the one that stays.
    return dict(zip(reversed(keys), reversed(range(len(keys))), strict=True))


class KeyIndex:
    """Gives the numbers of a key among the keys of a file."""

    def __init__(self, keys: Sequence[str]) -> None:
        self._keys, self._first = keys, _first_numbers(keys)
        self._repeats: dict[str, list[int]] = {}
        if len(self._first) < len(keys):
            for number, key in enumerate(keys):
                if number != self._first[key]:
                    self._repeats.setdefault(key, []).append(number)

    def first(self, key: str) -> int | None:
        """The number of the key's first use."""
        return self._first.get(key)

    def every(self, key: str) -> list[int]:
        """The numbers of all its uses, in order."""
        return [self._first[key], *self._repeats.get(key, ())] if key in self._first else []

    def first_in_any_case(self, key: str) -> int | None:
        """The number of the first key that differs from this one in letter case at most."""
        return self._first_in_lower_case.get(key.lower())

    @cached_property
    def _first_in_lower_case(self) -> dict[str, int]:
        return _first_numbers([key.lower() for key in self._keys])
