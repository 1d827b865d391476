"""The state of one run of Sphinx, which resolves the project when its facts have changed."""

from __future__ import annotations

import gc
from collections.abc import Callable, Set
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, cast

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.singlehtml import SingleFileHTMLBuilder
from sphinx.environment import BuildEnvironment

from ...markup.conditions import Condition
from ...markup.footnotes import FootnoteId
from ...markup.groups import headings_of
from ...model.anchors import Ids
from ...model.languages import catalog_files, translator
from ...model.mentions import Slot
from ...model.problems import Position, Problem, Remark
from ...readers.stamps import stamp
from ...writers.html import EntryTags
from .. import config
from ..domain import domain_of
from ..html.hover_cards import card_maker
from ..html.search import searchable_entries
from ..titles import relabel_exercises, relabel_titles
from ..warning import announce, remark, warn
from .downloads import linked_files
from .ledger import Ledger, signature
from .memory import LARGE_PROJECT, without_garbage_collection
from .note_order import NoteOrder, note_rules
from .originals import Originals
from .stored import NO_OUTCOME, Outcome, Packed
from .toctrees import mentions_in_order, outline_of
from .visibility import holds

if TYPE_CHECKING:
    from sphinx.builders.latex import LaTeXBuilder

    from ...citing.formatter import Formatter
    from ...citing.library import Library
    from ...citing.project_lists import ProjectLists
    from ...citing.scopes import NotePlaces
    from ...native.document import NativeDocument

STYLE_EVENT = "amsrefs-style"
_BUILD = "amsrefs_build"


class Build:
    """The state of one run of Sphinx, which is never pickled."""

    def __init__(self, app: Sphinx) -> None:
        self.app, self.domain = app, domain_of(app.env)
        self.domain.single_page = isinstance(app.builder, SingleFileHTMLBuilder)
        self.domain.default_heading = self.heading
        # An extension that builds on this one may change these five.
        self.make_formatter: Callable[[], Formatter] | None = None
        self.is_warning: Callable[[Problem], bool] = lambda problem: True
        self.footnote_id: FootnoteId | None = None
        self.entry_tags: EntryTags | None = None
        self.settings = config.core_settings(app)
        self.headings: dict[str, str] = {}
        self._verdicts: dict[Condition, bool] = {}
        self._originals: Originals | None = None
        self._project_lists: ProjectLists | None = None
        #: The native LaTeX documents by their pages; None if amsrefs cannot have the style.
        self.native_documents: dict[frozenset[str], NativeDocument | None] = {}
        #: The LaTeX builder keeps its preamble from one build to the next.
        self.added_to_preamble: list[str] = []
        #: For each page that is read again for them, the headings of its lists' groups.
        self.group_headings: dict[str, dict[int, list[str]]] = {}
        self.mentions_read = 0
        self.ledger = Ledger(app)
        self.written: set[str] = set()
        #: Stands for the citations in titles, and for groups, which any page may show.
        self._titles = b""

    def begin(self) -> None:
        """Forget the build before, since a program may call Sphinx's ``build`` again."""
        self.headings.clear()
        self.written.clear()
        self.group_headings.clear()
        self._originals = self._project_lists = None
        self.native_documents.clear()
        while self.added_to_preamble:
            context = cast("LaTeXBuilder", self.app.builder).context
            context["preamble"] = context["preamble"].replace(self.added_to_preamble.pop(), "", 1)
        self._verdicts.clear()
        self._titles = b""

    @property
    def has_style_hook(self) -> bool:
        return bool(self.app.events.listeners.get(STYLE_EVENT))

    @cached_property
    def _locale_folders(self) -> list[Path]:
        return [Path(self.app.srcdir, folder) for folder in self.app.config.locale_dirs]

    @property
    def originals(self) -> Originals:
        """The index in which to look up copied citations, made when first needed."""
        if self._originals is None:
            self._originals = Originals(self.domain.pages)
        return self._originals

    def style_or_files_may_differ(self) -> bool:
        """Whether a file has changed, or the user's Python may now print otherwise."""
        outcome = self.domain.outcome
        if self.has_style_hook or outcome.ran_python:
            return True
        return any(stamp(path) != old for path, old in outcome.stamps.items())

    def library(self) -> Library:
        """Open the project's style and files afresh."""
        from ...citing.library import Library

        app = self.app
        translate = translator(app.config.language, self._locale_folders)
        hook = (lambda style: app.events.emit(STYLE_EVENT, style)) if self.has_style_hook else None
        library = Library(self.settings, config.preambles(app), translate, hook)
        if self.settings.csl:
            from ...csl.formatter import CslFormatter

            cache = Path(app.doctreedir, "amsrefs-csl")
            library.formatter = CslFormatter(library, self.settings.csl, cache, announce)
        elif self.make_formatter:
            library.formatter = self.make_formatter()
        return library

    def heading(self, macro: str) -> str:
        """The text of the macro "refname" or "bibname"."""
        if macro not in self.headings:
            self.headings[macro] = self.library().heading(macro)
        return self.headings[macro]

    def holds(self, condition: Condition) -> bool:
        """Whether this build shows the content under a condition."""
        if condition not in self._verdicts:
            self._verdicts[condition] = holds(self.app, condition)
        return self._verdicts[condition]

    def conditions_off(self) -> set[Condition]:
        """The conditions around mentions and toctrees that do not hold in this build."""
        records = self.domain.pages.values()
        return {one for record in records for one in record.conditions if not self.holds(one)}

    @property
    def project_lists(self) -> ProjectLists:
        """The filled lists, for outputs that need the works themselves. Ask only after reading."""
        if self._project_lists is None:
            self._project_lists = self._new_lists(self.conditions_off(), {})
        return self._project_lists

    def _new_lists(self, off: Set[Condition], notes: NotePlaces) -> ProjectLists:
        from ...citing.project_lists import ProjectLists

        ids = Ids(self.domain.single_page, nodes.make_id)
        mentions = mentions_in_order(self.app.env, self.domain.pages, off)
        return ProjectLists(mentions, self.library(), ids, outline_of(self.app.env, notes))

    def resolve(self) -> None:
        """Format the project's citations and lists, unless nothing that they depend on changed."""
        pages, before = self.domain.pages, self.domain.outcome
        preambles = config.preambles(self.app)
        has_mentions = any(record.has_mentions for record in pages.values())
        if not (preambles or has_mentions or self.settings.checks):
            self.domain.data["outcome"] = NO_OUTCOME._replace(in_notes=self.settings.in_notes)
            return
        off = self.conditions_off()
        digests = {page: (one.events.digest, *one.first_names) for page, one in pages.items()}
        csl = self.settings.csl
        rules = note_rules(self.app, csl) if csl and csl.in_notes else None
        settings = self.settings, preambles, self.app.config.language, rules
        inputs = digests, off, settings, self.domain.single_page, self.app.config.root_doc
        if inputs != before.inputs or self.style_or_files_may_differ():
            with without_garbage_collection():
                notes = NoteOrder(self.app.env, pages, off, rules)
                self.domain.data["outcome"] = self._resolved(inputs, off, notes, before)

    def _resolved(
        self, inputs: object, off: Set[Condition], notes: NoteOrder, before: Outcome
    ) -> Outcome:
        from ...citing.checks import run_checks
        from ...citing.resolve import resolve
        from ...writers.reader_copies import exports_of

        records = self.domain.pages.values()
        is_large = sum(len(record.positions) for record in records) >= LARGE_PROJECT
        if is_large:
            gc.collect()  # the parsed pages that were dropped
        lists = self._new_lists(off, notes.places)
        names = {name for record in records for name in record.names_taken}
        plain_names = frozenset(name for name in names if not lists.knows(name))
        first_names = {
            page: lists.first_names(record.first_names, page)
            for page, record in self.domain.pages.items()
            if record.first_names
        }
        run_checks(lists)
        result = resolve(lists, card_maker(self.app), exports_of, keep_works=False)
        stamps, ran_python = lists.library.file_cache.stamps, lists.library.formatter.was_used
        # The files and works go now, so that what is packed below can take their memory.
        lists.library.file_cache.close()
        del lists
        if is_large:
            gc.collect(0)
        catalogs = catalog_files(self.app.config.language, self._locale_folders)
        views = {}
        for page, view in result.pages.items():
            views[page] = Packed(view, before.pages.get(page))
            events = self.domain.pages[page].events
            events.put_away()
            if is_large:
                views[page].shrink()
                events.shrink()
        return Outcome(
            inputs,
            stamps | {path: stamp(path) for path in catalogs},
            views,
            {key: (*target.anchor, target.name) for key, target in result.targets.items()},
            searchable_entries(result, self.domain.pages),
            result.findings,
            {page: view.pages_linked_back() for page, view in result.pages.items()},
            ran_python,
            linked_files(result),
            self.settings.in_notes,
            notes.numbers,
            plain_names,
            first_names,
        )

    def pages_with_misread_names(self) -> list[str]:
        """The pages that gave a footnote to an ``@name`` which is no key, or none to a key.

        And those on which keys of one work have two footnotes, or keys of two works share one.
        """
        plain, first_names = self.domain.outcome.plain_names, self.domain.outcome.first_names
        return sorted(
            page
            for page, record in self.domain.pages.items()
            if any(is_taken == (name in plain) for name, is_taken in record.names_taken.items())
            or record.first_names != first_names.get(page, record.first_names)
        )

    def pages_with_new_groups(self) -> list[str]:
        """The pages whose lists have other groups than they had when the page was read."""
        for page, record in self.domain.pages.items():
            if record.groups and (view := self.domain.outcome.pages.get(page)):
                now = {
                    serial: headings_of(view.value.items.get(serial)) for serial in record.groups
                }
                if now != record.groups:
                    self.group_headings[page] = now
        return sorted(self.group_headings)

    def position_of(self, slot: Slot) -> Position:
        """The file and line of a citation or list."""
        return Position(*self.domain.pages[slot.page].positions[slot.serial])

    def report(self) -> None:
        """Give all warnings, in every build, so that -W fails until the cause is gone."""
        pages, said = self.domain.pages, set()
        found = [finding for page in sorted(pages) for finding in pages[page].findings]
        for problem, page, serial in (*found, *self.domain.outcome.findings):
            position = problem.position or Position(*pages[page].positions[serial])
            if (problem, position) in said:
                continue
            said.add((problem, position))
            self.tell(problem, position)

    def tell(self, problem: Problem, position: Position) -> None:
        """Give a problem as a warning, or as a note if it is a remark or `is_warning` says so."""
        if self.is_warning(problem) and not isinstance(problem, Remark):
            warn(problem, position)
        else:
            remark(problem, position)

    def changed_pages(self) -> list[str]:
        """The pages that would now look different from what this builder last wrote."""
        env = self.app.env
        titles = relabel_titles(env, self.domain, self.app.builder.format == "latex")
        exercises = relabel_exercises(env, self.domain, lambda *copy: self.originals.find(*copy))
        groups = sorted((page, one.groups) for page, one in self.domain.pages.items() if one.groups)
        if titles or exercises or groups:
            self._titles = signature((titles, exercises, groups))
        return self.ledger.outdated({page: self._signature(page) for page in env.found_docs})

    def _signature(self, page: str) -> bytes:
        """Stands for all of our text on a page; empty if there is none."""
        outcome, record = self.domain.outcome, self.domain.pages.get(page)
        origins = page, *sorted(self.ledger.borrowed.get(page, ()))
        views = [outcome.pages[origin].digest for origin in origins if origin in outcome.pages]
        references = record.references if record else ()
        targets = [outcome.objects[key] for key in references if key in outcome.objects]
        numbers = sorted(outcome.note_numbers.get(page, {}).items())
        if not (views or targets or numbers or self._titles):
            return b""
        named = [self.app.env.titles[other].astext() for other in outcome.linked_back.get(page, ())]
        return signature((views, targets, named, numbers, self._titles))

    def finish(self) -> None:
        """Note what the pages that were written now show."""
        self.ledger.settle({page: self._signature(page) for page in self.written})


def start(app: Sphinx) -> None:
    """Begin a run, once Sphinx has its builder and environment."""
    setattr(domain_of(app.env), _BUILD, Build(app))


def build_of(env: BuildEnvironment) -> Build:
    """The current run. It hangs on the domain, which Sphinx makes anew for each run."""
    return cast(Build, getattr(domain_of(env), _BUILD))
