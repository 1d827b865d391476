"""Everything that a project can draw on: its style, its files and its ``\\bib*`` entries."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Protocol

from ..mending.records import mend_record
from ..model.entries import Entry, FileChoice
from ..model.languages import Translate
from ..model.limits import LimitError
from ..model.mentions import ListSpec, Pasted
from ..model.options import Settings
from ..model.problems import Findings, Kind, Problem, ignore
from ..model.style import Macro, Style
from ..readers.file_cache import FileCache
from ..readers.sources import Loaded, Mode, RawEntry, Source
from ..styles.custom.definitions import customised, extended
from ..styles.printing.series import limit_names
from ..styles.printing.style_typesetter import trial_run
from ..styles.tables.ams import builtin_style
from ..styles.tables.apa import define_apa
from ..styles.tables.csl import define_csl
from ..styles.tables.ieee import define_ieee
from ..tex.plaintext import plain_text
from .aliases import Aliases
from .corrections import Corrections
from .formatter import Formatter


def _base_style(settings: Settings, translate: Translate) -> Style:
    """The style that the settings choose, before any preamble."""
    style = builtin_style(settings.options, translate)
    if settings.style == "apa":
        define_apa(style)
    elif settings.style == "ieee":
        define_ieee(style)
    elif settings.style != "ams":
        define_csl(style, settings.csl)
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
        self._loaded: dict[RawEntry, Loaded] = {}
        self.file_cache = FileCache(settings)
        self.corrections = Corrections(settings, self.file_cache, report)
        self.preambles = [source for part in preambles for source in self._read_preamble(part)]
        for source in self.preambles:
            for problem in source.problems:
                report(problem)
        self.file_cache.report_unread_styles(report)
        definitions = [definition for source in self.preambles for definition in source.definitions]
        self.base_style = _base_style(settings, translate)
        self.style = extended(self.base_style, definitions, report)
        if customise:
            self.style = customised(self.style, customise, report)
        #: The sources of each list in reading order, with the list's page.
        self.lists: list[tuple[str, list[Source]]] = []
        self.aliases = Aliases(self._all_sources, self.as_corrected, bool(settings.corrections))

    def _all_sources(self) -> Iterator[Source]:
        yield from (source for _, sources in self.lists for source in sources)
        yield from self.databases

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

    def load(self, raw: RawEntry) -> Loaded:
        """Parse and correct an entry, and mend a record, the first time that it is asked for."""
        if raw not in self._loaded:
            entry, problems = raw.load()
            try:
                entry = entry and self.corrections.applied(raw, entry)
                if entry and entry.record:
                    entry = mend_record(entry, self.settings, problems.append)
            except LimitError as error:
                entry, problems = None, [raw.refusal(error)]
            self._loaded[raw] = Loaded(entry, problems)
        return self._loaded[raw]

    def as_corrected(self, raw: RawEntry) -> Entry | None:
        """The entry with its correction and not mended, which is quicker than `load`."""
        entry = raw.load().entry
        return entry and self.corrections.applied(raw, entry)

    def report_unknown_corrections(self) -> None:
        """Warn of corrections for no record, once every list has read its files."""
        if self.settings.corrections:
            self.corrections.report_unknown_keys([*self._all_sources(), *self.preambles])

    def unload(self, raw: RawEntry) -> None:
        """Free the memory of an entry's fields."""
        self._loaded.pop(raw, None)

    def heading(self, macro: str) -> str:
        r"""The text of ``\refname`` or ``\bibname``."""
        return plain_text(trial_run(["\\" + macro], self.style).result())

    @cached_property
    def databases(self) -> list[Source]:
        """The project's own files, of which only a list that uses them reports the problems."""
        return self.file_cache.databases(
            self.settings.databases, False, self.settings.databases_at, ignore
        )


class MakeLibrary(Protocol):
    """Opens a fresh library, whose added words are in the given language."""

    def __call__(self, language: str, reads_files: bool = True) -> Library: ...
