"""What every reader returns: records that are parsed only when somebody wants them."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Iterator
from enum import Enum, auto
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ..model.entries import Definition, Entry, FileChoice
from ..model.limits import LimitError
from ..model.problems import Kind, Position, Problem
from .key_index import KeyIndex

#: Text without this has no record with biblatex's ``ids``, and need not be parsed for them.
FIELD_IDS = re.compile(r"(?:ids|IDS|Ids)\s*=")


class Mode(Enum):
    """What kind of source is being read."""

    DATABASE = auto()  #: All but entries and definitions is skipped in silence.
    LIST = auto()  #: What is skipped is reported.
    PREAMBLE = auto()  #: It is reported if it bears on references. Only ``\bib*`` entries count.


class ListStart(NamedTuple):
    r"""The settings of a pasted ``\begin{biblist}``."""

    position: Position
    prefix: str = ""
    labels: str = ""
    continued: bool = False
    start: int | None = None
    skipped: int = 0  #: How many numbers a continued list leaves out.


class Loaded(NamedTuple):
    """What parsing one entry gave: the entry, unless it was refused, and its problems."""

    entry: Entry | None
    problems: list[Problem]


class RawEntry:
    """An entry whose key and place are known, and whose fields are parsed only by `load`."""

    __slots__ = ("key", "line", "source")

    def __init__(self, source: Source, key: str, line: int) -> None:
        self.source, self.key, self.line = source, key, line

    @property
    def position(self) -> Position:
        return Position(self.source.file, self.line)

    def problem(self, kind: Kind, message: str, offset: int = 0) -> Problem:
        """A problem with this entry, some lines below its start."""
        return Problem(kind, f"entry '{self.key}': {message}", self.position.below(offset))

    def refusal(self, error: LimitError) -> Problem:
        """The problem that says that this entry broke a limit."""
        return self.problem(Kind.limit, f"left out because {error}")

    def load(self) -> Loaded:
        """Parse the entry. `Library.load` also mends it, and does both only once."""
        problems: list[Problem] = []
        try:
            return Loaded(self.parse(problems), problems)
        except LimitError as error:
            return Loaded(None, [self.refusal(error)])

    def parse(self, problems: list[Problem]) -> Entry | None:
        """Read the fields, and add what is wrong with them to the problems."""
        raise NotImplementedError


class ReadyEntry(RawEntry):
    """An entry that needs no parsing."""

    __slots__ = ("entry",)

    def __init__(self, source: Source, entry: Entry) -> None:
        super().__init__(source, entry.key, entry.position.line)
        self.entry = entry

    def parse(self, problems: list[Problem]) -> Entry:
        return self.entry


#: Makes an entry from its key, its line, and the offsets of its start and end in the text.
MakeRaw = Callable[[str, int, int, int], RawEntry]


class RawEntries:
    """The entries of a source, in order.

    A large database has many that nobody cites, so of those only the key and place are kept.
    """

    def __init__(self, make: MakeRaw | None = None) -> None:
        self.make = make
        self.keys: list[str] = []
        self._places = array("q")  # a line, a start and an end for each
        self._made: dict[int, RawEntry] = {}

    def note(self, key: str, line: int, start: int, end: int) -> None:
        """Add an entry that `make` makes when it is first asked for."""
        self.keys.append(key)
        self._places.fromlist([line, start, end])

    def append(self, record: RawEntry) -> None:
        """Add an entry that exists already."""
        self._made[len(self)] = record
        self.note(record.key, record.line, 0, 0)

    @cached_property
    def index(self) -> KeyIndex:
        """Finds the entries by their keys. Ask only once all entries have been added."""
        return KeyIndex(self.keys)

    def __len__(self) -> int:
        return len(self.keys)

    def __iter__(self) -> Iterator[RawEntry]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, number: int) -> RawEntry:
        if number not in self._made:
            assert self.make
            line, start, end = self._places[3 * number : 3 * number + 3]
            self._made[number] = self.make(self.keys[number], line, start, end)
        return self._made[number]


class Source:
    """One file, pasted list or preamble."""

    #: Whether its entries are made from records in BibTeX's terms, and not from amsrefs source.
    has_records = False

    def __init__(self, file: str) -> None:
        self.file = file
        self.text = ""  #: That of a whole file of TeX or BibTeX.
        self.items: list[RawEntry | FileChoice | ListStart] = []
        self.stored: dict[str, list[RawEntry]] = {}  #: ``\bib*`` entries and abbreviations
        self.definitions: list[Definition] = []
        self.problems: list[Problem] = []  #: Those that matter whatever is cited.
        self.unreadable: set[str] = set()  #: Keys that `problems` accounts for.
        #: The numbers of records by their other keys, over which any real key wins.
        self.other_keys: dict[str, int] = {}

    @cached_property
    def records(self) -> RawEntries:
        """The entries that may be listed, in file order."""
        records = RawEntries()
        for item in self.items:
            if isinstance(item, RawEntry):
                records.append(item)
        return records

    def number(self, key: str) -> int | None:
        """Where the key first is in `records`. In a ``.bib`` file, any letter case will do."""
        index = self.records.index
        number = index.first(key)
        return index.first_in_any_case(key) if number is None and self.has_records else number

    def stored_records(self) -> Iterator[RawEntry]:
        r"""Every ``\bib*`` entry and abbreviation."""
        return chain.from_iterable(self.stored.values())

    def complain(self, kind: Kind, message: str, line: int) -> None:
        """Note a problem that matters whatever is cited."""
        self.problems.append(Problem(kind, message, Position(self.file, line)))


class LineCounter:
    """Line numbers for offsets that are asked for in order."""

    def __init__(self, text: str, first_line: int = 1) -> None:
        self.text, self.offset, self.line = text, 0, first_line

    def __call__(self, offset: int) -> int:
        self.line += self.text.count("\n", self.offset, offset)
        self.offset = offset
        return self.line


def is_commented(text: str, offset: int) -> bool:
    """Whether the line, up to here, is a comment or leads into one."""
    head = text[max(0, offset - 2000) : offset].rpartition("\n")[2]
    return "%" in head.replace("\\\\", "").replace("\\%", "")
