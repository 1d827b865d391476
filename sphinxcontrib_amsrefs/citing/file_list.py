"""These files as one list: the way in for the Python API, the commands and the exporters."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from ..model.anchors import Ids
from ..model.citations import EVERY_KEY, ROLE_FORMS, Citation, Item
from ..model.entries import FileChoice
from ..model.mentions import SORTS, ListSpec, Mention
from ..model.problems import Position, Problem
from ..model.views import EntryView, ListView, Resolution
from ..model.works import Work
from ..readers.sources import Source
from .library import Library
from .project_lists import ProjectLists
from .resolve import resolve


class FileList:
    """The databases of a library as one list of references, outside any document.

    ``keys`` limits it to these works. ``sort`` is one of `SORTS`; by default ``.bib`` files are
    sorted as amsxport sorts, and others keep their order.
    """

    def __init__(
        self, library: Library, keys: Iterable[str] | None = None, sort: str | None = None
    ) -> None:
        if sort not in (None, *SORTS):
            raise ValueError(f"sort must be one of {', '.join(SORTS)}, not '{sort}'")
        files = library.settings.databases
        if sort is None:
            sort = "auto" if any(source.has_records for source in library.databases) else "typed"
        self.library, self._start = library, Position(files[0], 1)
        if keys is None:
            keys = [EVERY_KEY]
            self._check_stored_entries()
        citation = Citation(tuple(map(Item, keys)), ROLE_FORMS["nocite"])
        spec = ListSpec((FileChoice((), self._start),), self._start, sort=sort)
        self._project = ProjectLists(
            [Mention("", 0, citation), Mention("", 1, spec)], library, Ids()
        )
        (self._list,) = self._project.lists

    def _check_stored_entries(self) -> None:
        for source in self.library.databases:
            for record in source.stored_records():
                for problem in record.load().problems:
                    self.library.report(problem)

    @property
    def works(self) -> list[Work]:
        """The works in the list's order."""
        return [listed.work for listed in self._list.listed.values()]

    @property
    def keyed_works(self) -> list[tuple[str, Work]]:
        """The same, each with the key that its formatted entry has."""
        return [(listed.key, listed.work) for listed in self._list.listed.values()]

    @property
    def sources(self) -> list[Source]:
        """The files that were read, with their definitions and ``\\bib*`` entries."""
        return self._list.sources

    @cached_property
    def _resolution(self) -> Resolution:
        return resolve(self._project)

    @property
    def formatted(self) -> tuple[EntryView, ...]:
        """The entries with their labels, as rich text."""
        page, serial = self._list.mention.slot
        view = self._resolution.pages[page].items[serial]
        assert isinstance(view, ListView)
        return view.entries

    @property
    def problems(self) -> list[Problem]:
        """What reading and formatting found wrong, in the order of the files' lines."""
        found = (finding.problem for finding in self._resolution.findings)
        located = [problem._replace(position=problem.position or self._start) for problem in found]
        return sorted(located, key=lambda problem: problem.position or self._start)
