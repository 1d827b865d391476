"""What is defined for one list, and how that turns its entries into works."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from ..mending.works import prepare
from ..model.entries import Entry, record_type
from ..model.limits import LimitError
from ..model.problems import Kind
from ..model.style import Style
from ..model.works import Work
from ..readers.sources import RawEntry, Source
from ..styles.custom.definitions import extended
from .labels.making import try_names
from .library import Library


class ListDefinitions:
    r"""The macros, tables and ``\bib*`` entries in force for one list, nearest first."""

    def __init__(
        self,
        library: Library,
        page: str,
        own: Source,
        sources: list[Source],
        link_fields: Sequence[str],
    ) -> None:
        self.library, self.page, self.own, self.sources = library, page, own, sources
        self.number = len(library.lists)
        self.style = extended(library.style, own.definitions, library.report)
        if new_fields := {name.lower() for name in link_fields} - self.style.repeatable.keys():
            self.style = self.style.copy()
            self.style.repeatable |= dict.fromkeys(new_fields, False)
        self._styles: dict[Source, Style] = {own: self.style}

    def style_of(self, source: Source) -> Style:
        """The style with a source's definitions. As in BibTeX, ``.bib`` files share theirs."""
        if source not in self._styles:
            shared = [
                s for s in self.sources if s.has_records and source.has_records and s is not source
            ]
            definitions = [d for s in (*shared, source) for d in s.definitions]
            self._styles[source] = extended(self.style, definitions, self.library.report)
        return self._styles[source]

    @cached_property
    def _stores(self) -> list[Source]:
        """The sources in which to look for a stored entry, nearest first."""
        lists = self.library.lists
        order = sorted(range(len(lists)), key=lambda n: (n > self.number, abs(n - self.number)))
        here = [source for n in order if lists[n][0] == self.page for source in lists[n][1]]
        elsewhere = [source for n in order for source in lists[n][1]]
        nearest_first = (*self.sources, *here, *self.library.preambles[::-1], *elsewhere)
        return [source for source in dict.fromkeys(nearest_first) if source.stored]

    def _stored(self, key: str, user: RawEntry) -> Entry | None:
        for source in chain((user.source,), self._stores, self._project_files()):
            if records := source.stored.get(key):
                before = [r for r in records if source is not user.source or r.line <= user.line]
                return self.load(before[-1] if before else records[0])
        return None

    def _project_files(self) -> Iterator[Source]:
        yield from self.library.databases

    def load(self, record: RawEntry) -> Entry | None:
        """Parse an entry and report its problems; None if it is refused."""
        entry, problems = self.library.load(record)
        for problem in problems:
            self.library.report(problem)
        return entry

    def work(self, record: RawEntry) -> Work | None:
        """The record made ready to print, or None if it is refused."""
        entry, library = self.load(record), self.library
        if entry is None:
            return None
        if record_type(entry) == "set" and entry.get("entryset") and not library.settings.copy_to:
            members = ", ".join(map(str.strip, entry.get("entryset").split(",")))
            message = f"a @set is not printed; cite its members instead: {members}"
            library.report(record.problem(Kind.unknown_type, message))
            return None
        style = self.style_of(record.source)
        try:
            work = prepare(
                entry,
                style,
                library.settings,
                lambda key: self._stored(key, record),
                library.report,
            )
            try_names(work)
        except LimitError as error:
            library.report(record.refusal(error))
            return None
        return work
