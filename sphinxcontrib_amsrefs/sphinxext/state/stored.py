"""What is kept in Sphinx's environment between builds."""

from __future__ import annotations

import pickle
import zlib
from collections.abc import Mapping
from hashlib import blake2b
from typing import Generic, NamedTuple, TypeVar, cast

from ...markup.collect import Event
from ...markup.conditions import Condition
from ...model.problems import Finding
from ...model.views import PageView
from ...readers.stamps import Stamp

Value = TypeVar("Value")


class Packed(Generic[Value]):
    """A value that stays pickled until it is needed, so that a small edit pays little for it."""

    def __init__(self, value: Value, before: Packed[Value] | None = None) -> None:
        self._value: Value | None = value
        # Equal values may pickle differently, so the bytes of an unchanged one are carried over.
        if before is not None and before.value == value:
            self.data: bytes = before.data
            self.digest: bytes = before.digest
            self.is_compressed: bool = before.is_compressed
        else:
            self.data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
            self.digest = blake2b(self.data, digest_size=16).digest()
            self.is_compressed = False

    @property
    def value(self) -> Value:
        if self._value is None:
            data = zlib.decompress(self.data) if self.is_compressed else self.data
            self._value = cast(Value, pickle.loads(data))
        return self._value

    def put_away(self) -> None:
        """Keep only the pickled form, until the value is needed again."""
        self._value = None

    def shrink(self) -> None:
        """Put the value away, and take a little time to make the pickled form smaller."""
        self.put_away()
        if not self.is_compressed:
            self.data, self.is_compressed = zlib.compress(self.data, 1), True

    def __getstate__(self) -> dict[str, object]:
        return self.__dict__ | {"_value": None}


class PageRecord(NamedTuple):
    """What reading a page found. Only `events` bears on labels and lists."""

    events: Packed[list[Event]]
    has_mentions: bool
    conditions: frozenset[Condition]
    assumed: dict[Condition, bool]  #: If one of these changes, the page is read again.
    positions: list[tuple[str, int]]
    findings: list[Finding]
    #: By id, each title or caption with a citation: its texts, and serials in between.
    titles: dict[str, list[str | int]]
    references: list[str]
    footnotes: dict[int, tuple[str, str]]  #: By the serial of its entry, each one's key and id.
    headings: dict[str, str]  #: The default headings that were used.
    #: For each list with ``:group:``, by its serial, the headings that the page was given.
    groups: dict[int, list[str]]
    names_taken: dict[str, bool]  #: Whether each bare ``@name`` was given a footnote.
    first_names: dict[str, str]  #: For each key of a ``footcite``, the key of its footnote.


class NoteNumber(NamedTuple):
    """A footnote's number, where notes count on across pages."""

    series: str  #: Names the chapter or project through which they count.
    number: int


class Outcome(NamedTuple):
    """The last resolution, and what it was made from."""

    inputs: object
    stamps: dict[str, Stamp]
    pages: dict[str, Packed[PageView]]
    #: By key: the page, the id, and the text of a link to the entry.
    objects: dict[str, tuple[str, str, str]]
    searchable: dict[str, tuple[str, str, str]]  #: The same, with the entry's whole text.
    findings: list[Finding]
    #: For each page, those whose titles its entries show as back links.
    linked_back: dict[str, list[str]]
    ran_python: bool = False  #: A formatter from outside had a hand in it.
    linked_files: tuple[str, ...] = ()  #: The paths that entries link to.
    in_notes: bool = False  #: The pages were read for a style whose citations are footnotes.
    #: By page, and by the label that each footnote has on the page alone.
    note_numbers: Mapping[str, Mapping[str, NoteNumber]] = {}
    plain_names: frozenset[str] = frozenset()  #: Those after a bare ``@`` that are no key.
    #: By page, for each key of a ``footcite``, the first key there that means the same work.
    first_names: Mapping[str, Mapping[str, str]] = {}


NO_OUTCOME = Outcome(None, {}, {}, {}, {}, [], {})
