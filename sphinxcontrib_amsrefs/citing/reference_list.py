"""One list of references: which works it holds, and in what order."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from typing import NamedTuple

from ..model.citations import Label
from ..model.dates import Date
from ..model.entries import NAME_FIELDS, Entry, FileChoice
from ..model.mentions import LABELLED, ListSpec, Mention, Pasted
from ..model.options import LABEL_STYLES, label_style
from ..model.problems import Kind, NoFileNamed, Problem
from ..model.richtext import Anchor
from ..model.works import Work
from ..readers.csl.records import date_as_text
from ..readers.sources import ListStart, Mode, RawEntry, ReadyEntry, Source
from ..styles.rules import LIST_ORDER
from .cited import CitedEntries, Location
from .filters import Filter, FilterError, Synonyms
from .library import Library
from .list_definitions import ListDefinitions
from .publications.groups import heading_of
from .sorting import sort_key

_CHILDREN_TO_LIST_A_PARENT = 2
#: Months 13 to 16 are the seasons, which sort with their first months.
_SEASONS = {13: 1, 14: 3, 15: 6, 16: 9}


class _Part(NamedTuple):
    """A file, or a stretch of entries that are written in the list itself."""

    source: Source
    everything: bool
    start: ListStart


@dataclass(slots=True, eq=False)
class ListedWork:
    """A work with its label and its anchor in one list."""

    key: str  #: As citations write it.
    work: Work
    label: Label
    anchor: Anchor
    mention: Mention  #: Of the list.

    @property
    def printed_year(self) -> str:
        """The year with its letter; a citation shortens a range of years, and an entry does not."""
        date = self.work.date
        if date.is_range:
            return date.year + self.label.year.removeprefix(date.digits)
        return self.label.year


class ReferenceList:
    """A list that collects the works for the citations in its scope."""

    def __init__(self, mention: Mention, spec: ListSpec, library: Library) -> None:
        self.mention, self.spec, self.report = mention, spec, library.report
        self.parts: list[_Part] = []
        own = self._read(library)
        self.sources = list(dict.fromkeys([own, *(part.source for part in self.parts)]))
        self.definitions = ListDefinitions(library, mention.page, own, self.sources, spec.links)
        library.lists.append((mention.page, self.sources))
        for source in self.sources:
            for problem in source.problems:
                self.report(problem)
        self.filter = self._parse_filter()
        self.chosen: dict[Location, Work | None] = {}
        self.cited = CitedEntries(
            [part.source for part in self.parts], spec.key_prefix, library.aliases
        )
        #: The finished list, in order, and the number of its first entry.
        self.listed: dict[Location, ListedWork] = {}
        self.first_number = 1
        self._children = Counter[Location]()

    def _read(self, library: Library) -> Source:
        own = Source(self.spec.position.file)
        for part in self.spec.parts:
            if isinstance(part, Pasted):
                own = library.file_cache.read_tex(part.text, part.position, Mode.LIST)
            else:
                own.items.append(ReadyEntry(own, part) if isinstance(part, Entry) else part)
        spec, stretch = self.spec, None
        start = ListStart(spec.position, spec.prefix, spec.labels, spec.continued, spec.start)
        for item in own.items:
            if isinstance(item, ListStart):
                start, stretch = self._merged(item, start), None
            elif isinstance(item, FileChoice):
                if not (item.names or library.settings.databases):
                    message = "name a file here, or set amsrefs_databases in conf.py"
                    self.report(NoFileNamed(Kind.file, message, item.position))
                self.parts += [_Part(s, item.everything, start) for s in library.files(item, spec)]
                stretch = None
            else:
                if stretch is None:
                    stretch = Source(own.file)
                    self.parts.append(_Part(stretch, True, start))
                stretch.items.append(item)
        return own

    def _merged(self, pasted: ListStart, before: ListStart) -> ListStart:
        """The settings of a pasted environment, with the directive's options laid over them."""
        if pasted.labels and pasted.labels not in LABEL_STYLES:
            self.report(
                Problem(Kind.option, f"unknown label style '{pasted.labels}'", pasted.position)
            )
            pasted = pasted._replace(labels="")
        if self.parts:
            return pasted
        start = pasted.start if before.start is None else before.start
        prefix, labels = before.prefix or pasted.prefix, before.labels or pasted.labels
        return ListStart(
            before.position,
            prefix,
            labels,
            before.continued or pasted.continued,
            start,
            pasted.skipped,
        )

    def _parse_filter(self) -> Filter | None:
        try:
            return Filter(self.spec.filter) if self.spec.filter else None
        except FilterError as error:
            self._refuse_filter(error)
            return None

    def _refuse_filter(self, error: FilterError) -> None:
        self.report(Problem(Kind.filter, f"the filter is ignored: {error}", self.spec.position))

    def find(self, key: str) -> Location | None:
        """Where the entry is that a citation of the key means."""
        return self.cited.find(key)

    def answers(self, location: Location) -> bool:
        """Whether the finished list has a label for the entry."""
        return location in self.listed and self.spec.layout == LABELLED

    @property
    def has_chosen_order(self) -> bool:
        """Whether an option decides the order, and not the style."""
        by_citation = "citation-order" in self.definitions.style.options
        return by_citation or bool(self.spec.group) or self.spec.sort not in ("auto", "typed")

    def record(self, location: Location) -> RawEntry:
        """The entry at a location that `find` gave."""
        return self.parts[location.part].source.records[location.number]

    def collect(self) -> Iterator[Work]:
        """Take in what the citations so far call for, and yield the works that are new."""
        try:
            wanted = list(filter(self._accepts, self._candidates()))
        except FilterError as error:
            self._refuse_filter(error)
            self.filter = None
            wanted = self._candidates()
        extras = [self.find(self.spec.key_prefix + key) for key in self.spec.extra_keys]
        for location in [*wanted, *filter(None, extras)]:
            yield from self._take(location)

    def _candidates(self) -> list[Location]:
        pages = self.filter.needed_pages(self.mention.page) if self.filter else None
        if pages is not None:
            wanted = sorted(at for page in pages for at in self.cited.on_page.get(page, ()))
        else:
            wanted = [*self.cited.rank, *self._wanted_uncited()]
        if self.spec.lists_parents:
            wanted += [at for at, n in self._children.items() if n >= _CHILDREN_TO_LIST_A_PARENT]
        return [location for location in dict.fromkeys(wanted) if location not in self.chosen]

    def _wanted_uncited(self) -> Iterator[Location]:
        chooses = self.filter and (self.filter.asks_about_citations or self.spec.filter_chooses)
        for index, part in enumerate(self.parts):
            if part.everything or self.spec.everything or self.cited.everything or chooses:
                yield from (Location(index, number) for number in range(len(part.source.records)))

    def _take(self, location: Location) -> Iterator[Work]:
        if location in self.chosen:
            return
        record = self.record(location)
        first = self._first_with_key(record.key)
        is_printed = location == first or _is_printed_again(record, self.record(first))
        work = self.chosen[location] = self.definitions.work(record) if is_printed else None
        if work:
            if "crossref" in work.fields and (parent := self.find(work.get("crossref"))):
                self._children[parent] += 1
            yield work
        for repeat in self._with_key(record.key)[1:] if location == first else ():
            if (other := self.record(repeat)) is not record:
                message = f"the key is already used at {record.position}; citations go there"
                self.report(other.problem(Kind.duplicate_key, message))
                yield from self._take(repeat)

    def _first_with_key(self, key: str) -> Location:
        for index, part in enumerate(self.parts):
            if (number := part.source.records.index.first(key)) is not None:
                return Location(index, number)
        raise KeyError(key)

    def _with_key(self, key: str) -> list[Location]:
        return [
            Location(index, number)
            for index, part in enumerate(self.parts)
            for number in part.source.records.index.every(key)
        ]

    def _accepts(self, location: Location) -> bool:
        if not self.filter:
            return True
        pages = set(self.cited.pages.get(location, ()))
        return self.filter.accepts(partial(self._value, location, pages))

    def takes_for(self, location: Location, page: str) -> bool:
        """Whether the filter would let the entry in if only this page cited it."""
        try:
            return not self.filter or self.filter.accepts(partial(self._value, location, {page}))
        except FilterError:
            return False

    def _value(self, location: Location, pages: set[str], name: str) -> object:
        record = self.record(location)
        if name in ("cited", "docnames"):
            return bool(pages) if name == "cited" else pages
        if name == "docname":
            return self.mention.page
        if name == "key":
            return record.key.lower() if self.spec.filter_lowers_keys else record.key
        entry = self.definitions.library.load(record).entry
        if entry and entry.csl_item and name == "type":
            return Synonyms(field_for_filter(entry, name), entry.csl_item.get(name, ""))
        return (field_for_filter(entry, name) or _variable_for_filter(entry, name)) if entry else ""

    def label_style(self, start: ListStart) -> str:
        """The kind of label for one stretch of the list, such as "numeric"."""
        style = label_style(self.definitions.style.options)
        return style if style == "author-year" else start.labels or style

    def stretches(self) -> Iterator[tuple[ListStart, dict[Location, Work]]]:
        """The chosen works in their final order, grouped by the environment that numbers them."""
        works = {location: work for location, work in sorted(self.chosen.items()) if work}
        order = self._sorted(works)
        order.sort(key=lambda location: self.start_of(location).position.line)
        for start, locations in groupby(order, self.start_of):
            yield start, self.grouped({location: works[location] for location in locations})

    def grouped(self, works: dict[Location, Work]) -> dict[Location, Work]:
        """The works with those of each group together, and otherwise in the same order."""
        if not self.spec.group:
            return works
        return dict(sorted(works.items(), key=lambda pair: heading_of(pair[1], self.spec.group)))

    def start_of(self, location: Location) -> ListStart:
        """The settings of the stretch of the list in which an entry stands."""
        return self.parts[location.part].start

    def _sorted(self, works: dict[Location, Work]) -> list[Location]:
        sort = self.spec.sort
        if self.spec.group and sort == "auto":
            sort = "-year"
        if sort == "typed":
            sort = "auto" if self.definitions.style.word(LIST_ORDER) else "file"
        if sort == "auto":
            style = self.definitions.style
            by_citation = "citation-order" in style.options or style.word(LIST_ORDER) == "citation"
            sort = "citation" if by_citation else "author"
        if sort == "citation":
            rank = self.cited.rank
            return sorted(works, key=lambda location: rank.get(location, len(rank)))
        if sort == "file":
            return list(works)
        if sort == "author" and not self.spec.cited_by_year:
            return sorted(
                works, key=lambda at: sort_key(works[at], self.label_style(self.start_of(at)))
            )
        by_author = sorted(works, key=lambda at: sort_key(works[at], "numeric"))
        if sort == "author":
            return by_author
        dated = [at for at in by_author if works[at].date.year]
        dated.sort(key=lambda at: _moment(works[at].date), reverse=sort == "-year")
        return [*dated, *(at for at in by_author if not works[at].date.year)]


def list_of_databases(library: Library) -> ReferenceList:
    """The project's databases as a list that no page shows."""
    named_at = library.settings.databases_at
    spec = ListSpec((FileChoice((), named_at),), named_at)
    return ReferenceList(Mention("", 0, spec), spec, library)


def _is_printed_again(record: RawEntry, first: RawEntry) -> bool:
    """Whether a second entry with a key is listed too, as amsrefs does within one file."""
    return record.source is first.source and record is not first and not record.source.has_records


def _moment(date: Date) -> tuple[float, int, int]:
    """Orders dates. One without a year, such as "to appear", is later than all others."""
    month = _SEASONS.get(date.month, date.month)
    return date.number if date.digits else math.inf, month, date.day


def _variable_for_filter(entry: Entry, name: str) -> str:
    """A variable of a CSL item, in whose name a filter has "_" for "-"."""
    item = entry.csl_item or {}
    values = {variable.replace("-", "_").lower(): value for variable, value in item.items()}
    match values.get(name.lower(), ""):
        case list(names):
            return " and ".join(", ".join(map(str, name.values())) for name in names)
        case dict(date):
            return date_as_text(date)
        case text:
            return str(text)


def field_for_filter(entry: Entry, name: str) -> str:
    """A field as it was typed, with names joined by "and"."""
    if name == "type":
        return entry.record["@"] if entry.record else entry.type
    if entry.record and name in entry.record and name not in NAME_FIELDS:
        return entry.record[name]
    if name == "year":
        return entry.year
    return (" and " if name in NAME_FIELDS else ", ").join(entry.get_all(name)).replace("~", " ")
