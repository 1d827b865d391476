"""Everything that a project can draw on: its style, its files and its ``\\bib*`` entries."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain
from typing import Protocol

from ..model.entries import Entry, FileChoice
from ..model.languages import Translate
from ..model.limits import LimitError
from ..model.mentions import ListSpec, Pasted
from ..model.options import Settings
from ..model.problems import Findings, Kind, Problem, ignore
from ..model.style import Macro, Style
from ..model.works import Work
from ..readers.file_cache import FileCache
from ..readers.sources import Mode, RawEntry, Source
from ..styles.builtin import builtin_style
from ..styles.definitions import customised, extended
from ..styles.preparing import prepare
from ..styles.series import limit_names
from ..styles.style_typesetter import StyleTypesetter, no_citations
from ..tex.plaintext import plain_text
from .formatter import Formatter
from .labels import try_names


def _base_style(settings: Settings, translate: Translate) -> Style:
    """The style that the settings choose, before any preamble."""
    style = builtin_style(settings.options, translate)
    if settings.style == "apa":
        from ..styles.apa import define_apa

        define_apa(style)
    elif settings.style == "ieee":
        from ..styles.ieee import define_ieee

        define_ieee(style)
    if settings.max_names:
        limit_names(style, settings.max_names)
    for macro in settings.formula_macros:
        style.formula_macros["\\" + macro.name] = Macro.of(
            macro.body, macro.arguments, macro.default
        )
    return style


class Library:
    """The style, preambles and files of one build. Its `report` collects every problem."""

    def __init__(
        self,
        settings: Settings,
        preambles: Sequence[Pasted | FileChoice],
        translate: Translate,
        customise: Callable[[Style], object] | None = None,
    ) -> None:
        self.settings = settings = settings.under_style()
        self.report = report = Findings()
        self.formatter = Formatter()
        self.file_cache = FileCache(settings)
        self.preambles = [source for part in preambles for source in self._read_preamble(part)]
        for source in self.preambles:
            for problem in source.problems:
                report(problem)
        self.file_cache.report_unread_styles(report)
        definitions = [definition for source in self.preambles for definition in source.definitions]
        self.style = extended(_base_style(settings, translate), definitions, report)
        if customise:
            self.style = customised(self.style, customise, report)
        #: The sources of each list in reading order, with the list's page.
        self.lists: list[tuple[str, list[Source]]] = []

    def _read_preamble(self, part: Pasted | FileChoice) -> Iterator[Source]:
        if isinstance(part, Pasted):
            yield self.file_cache.read_tex(part.text, part.position, Mode.PREAMBLE)
        else:
            yield from filter(
                None, (self.file_cache.preamble(n, part.position, self.report) for n in part.names)
            )

    def files(self, choice: FileChoice, spec: ListSpec) -> list[Source]:
        """Read the files that a list names, or the project's databases if it names none."""
        if choice.names and not self.settings.reads_files:
            self.report(Problem(Kind.file, "reading files is disabled here", choice.position))
            return []

        def path_of(name: str) -> str:
            folder, relative = (spec.root, name[1:]) if name[0] == "/" else (spec.folder, name)
            return os.path.normpath(os.path.join(folder, relative))

        paths = self.file_cache.rejoined(choice.names, path_of)
        return self.file_cache.databases(
            paths or self.settings.databases, spec.prefer_bibtex, choice.position, self.report
        )

    def heading(self, macro: str) -> str:
        r"""The text of ``\refname`` or ``\bibname``."""
        setter = StyleTypesetter(self.style, lambda kind, message: None, no_citations, False)
        with suppress(LimitError):
            setter.tex("\\" + macro)
        return plain_text(setter.result())

    @cached_property
    def databases(self) -> list[Source]:
        """The project's own files, of which only a list that uses them reports the problems."""
        return self.file_cache.databases(
            self.settings.databases, False, self.settings.databases_at, ignore
        )


class MakeLibrary(Protocol):
    """Opens a fresh library, whose added words are in the given language."""

    def __call__(self, language: str, reads_files: bool = True) -> Library: ...


class ListDefinitions:
    r"""The macros, tables and ``\bib*`` entries in force for one list, nearest first."""

    def __init__(self, library: Library, page: str, own: Source, sources: list[Source]) -> None:
        self.library, self.page, self.own, self.sources = library, page, own, sources
        self.number = len(library.lists)
        self.style = extended(library.style, own.definitions, library.report)
        self._styles: dict[Source, Style] = {own: self.style}

    def style_of(self, source: Source) -> Style:
        """As in BibTeX, the ``.bib`` files of one list share their preambles."""
        if source not in self._styles:
            shared = [
                s for s in self.sources if s.is_bibtex and source.is_bibtex and s is not source
            ]
            definitions = [d for s in (*shared, source) for d in s.definitions]
            self._styles[source] = extended(self.style, definitions, self.library.report)
        return self._styles[source]

    @cached_property
    def _stores(self) -> list[Source]:
        """Location to look for a stored entry, nearest first."""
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
        entry, problems = record.load()
        for problem in problems:
            self.library.report(problem)
        return entry

    def work(self, record: RawEntry) -> Work | None:
        """The record made ready to print, or None if it is refused."""
        entry, library = self.load(record), self.library
        if entry is None:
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
