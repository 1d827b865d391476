"""Which entries of some files are cited, from which pages, and in what order."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..model.citations import EVERY_KEY
from ..readers.sources import Source
from .aliases import Aliases


class Location(NamedTuple):
    """Where a list finds an entry: in which of its parts, and at which number there."""

    part: int
    number: int


class CitedEntries:
    """The citations of the entries in some sources.

    Lists with the same sources and scope share one, so that a list on every page costs little.
    """

    def __init__(self, sources: Sequence[Source], key_prefix: str, aliases: Aliases) -> None:
        self.sources, self.key_prefix, self.aliases = sources, key_prefix, aliases
        self.everything = False  #: Set by a citation of ``*``.
        self._found: dict[str, Location] = {}
        self.rank: dict[Location, int] = {}  #: The order of first citation.
        self.pages: dict[Location, list[str]] = {}  #: The page of each citation of an entry.
        self.on_page: dict[str, list[Location]] = {}  #: The reverse.

    def find(self, key: str) -> Location | None:
        """Where the entry is that a citation of the key, or of an alias, means."""
        if location := self._found.get(key):
            return location
        if not key.startswith(self.key_prefix):
            return None
        name = key.removeprefix(self.key_prefix)
        for index, source in enumerate(self.sources):
            if (number := self.aliases.number(name, source)) is not None:
                location = self._found[key] = Location(index, number)
                return location
        return None

    def offer(self, key: str, page: str) -> None:
        """Note that a page cites the key, if the sources have it."""
        if key == EVERY_KEY:
            self.everything = True
        elif location := self.find(key):
            self.rank.setdefault(location, len(self.rank))
            self.pages.setdefault(location, []).append(page)
            self.on_page.setdefault(page, []).append(location)
