"""From the labelled lists to what every page shows: its formatted citations and entries."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import accumulate

from ..mending.names.parts import parse_name
from ..model.citations import ROLE_FORMS, Citation, Forms, Item
from ..model.entries import Field
from ..model.languages import language_tag
from ..model.limits import LimitError
from ..model.mentions import Mention
from ..model.problems import Kind, Problem
from ..model.richtext import Anchor, RichText, Run
from ..model.views import (
    CitationView,
    EntryTarget,
    EntryView,
    Export,
    Group,
    ListView,
    PageView,
    Preview,
    Resolution,
)
from ..model.works import Work
from ..readers.sources import Source
from ..styles.printing.citation_printer import print_citation
from ..styles.printing.faults import FaultsOfWork
from ..styles.printing.style_typesetter import no_citations
from ..tex.plaintext import plain_text
from .labels.clashes import LabelsOnPages
from .printing import MentionPrinter, needs_fields
from .project_lists import ProjectLists
from .publications.groups import groups_of
from .publications.highlight import highlighted, people_to_mark
from .publications.links import links_of
from .reference_list import ListedWork, ReferenceList
from .whole_lists.printer import WholeListPrinter

#: Makes the hover card for an entry from its label and its text.
MakeCard = Callable[[RichText, RichText], str]
#: Writes a work's record in some formats, given the sources whose macros it may use.
MakeExports = Callable[[Work, Sequence[str], Sequence[Source]], Iterable[Export]]


def resolve(
    lists: ProjectLists,
    make_card: MakeCard | None = None,
    make_exports: MakeExports | None = None,
    *,
    keep_works: bool = True,
) -> Resolution:
    """Format every citation and list of a project, page by page.

    Without ``keep_works``, each work gives up its fields once it is printed, so that a large
    project never holds both all its works and all their text.
    """
    return _Resolver(lists, make_card, make_exports, keep_works).resolve()


def _ranges(text: RichText, cited: Sequence[ListedWork]) -> tuple[tuple[Anchor, ...], ...]:
    """The entries of each range in a citation, found as those that have no link of their own."""
    linked = {run.face.link for run in text}
    numbered = {one for one in cited if one.label.number is not None}
    ranges: list[list[Anchor]] = []
    for one in sorted(
        numbered, key=lambda one: (one.label.prefix, one.label.run, one.label.number)
    ):
        if ranges:
            ranges[-1].append(one.anchor)
        if one.anchor in linked:
            ranges.append([one.anchor])
    return tuple(tuple(anchors) for anchors in ranges if len(anchors) > 2 and anchors[-1] in linked)


class _Resolver:
    def __init__(
        self,
        lists: ProjectLists,
        make_card: MakeCard | None,
        make_exports: MakeExports | None,
        keep_works: bool,
    ) -> None:
        self.make_card, self.make_exports, self.keep_works = make_card, make_exports, keep_works
        self.lists, csl = lists, lists.library.settings.csl
        self.printer = WholeListPrinter(lists, csl) if csl else MentionPrinter(lists)
        self.style, self.report = lists.library.style, lists.library.report
        self.labels_on_pages = LabelsOnPages(lists.lists)
        self.entries: dict[ListedWork, EntryView] = {}
        #: For an entry with a dash for the names of the one before, its text with the names.
        self.undashed: dict[ListedWork, RichText] = {}
        self.cited_by_entries: dict[ListedWork, list[ListedWork]] = {}
        self.marked: dict[ListedWork, RichText] = {}  #: Only the list shows its highlights.
        self.groups: dict[ReferenceList, tuple[Group, ...]] = {}
        self.previews: dict[ListedWork, Preview] = {}
        self.backrefs: dict[ListedWork, dict[Anchor, None]] = {}
        self.linked: dict[str, dict[ListedWork, None]] = {}  #: By the page that links.

    def resolve(self) -> Resolution:
        pages = {mention.page: PageView({}, {}) for mention in self.lists.mentions}
        keep_works = self.keep_works or any(needs_fields(what) for _, what in self.lists.citations)
        for one in self.lists.lists:
            self.print_entries(one, keep_works)
        if not keep_works:
            parse_name.cache_clear()  # no name is read again
        for mention, citation in self.printer.citations_in_order():
            pages[mention.page].items[mention.serial] = self.citation(mention, citation)
        for listed, cited in self.cited_by_entries.items():
            own_id = listed.anchor.id if "backrefs" in self.style.options else ""
            self.note_links(listed.mention.page, own_id, cited)
        # Only now are all the back links known.
        for listed, anchors in self.backrefs.items():
            self.entries[listed] = self.entries[listed]._replace(backrefs=tuple(anchors))
        for (page, serial), one in self.lists.by_slot.items():
            pages[page].items[serial] = self.list_view(one)
        if self.lists.library.settings.tooltips:
            for page, linked in self.linked.items():
                pages[page].previews.update({one.anchor: self.preview(one) for one in linked})
        targets = {
            key: EntryTarget(listed.anchor, self.name(listed), self.whole_text(listed))
            for key, listed in self.lists.first_listings().items()
            if not self.printer.omits(listed)
        }
        return Resolution(pages, targets, list(self.report.found.values()))

    def note_links(self, page: str, source_id: str, cited: Iterable[ListedWork]) -> None:
        for listed in cited:
            self.linked.setdefault(page, {})[listed] = None
            if source_id:
                self.backrefs.setdefault(listed, {})[Anchor(page, source_id)] = None

    def citation(self, mention: Mention, citation: Citation) -> CitationView:
        if (slip := citation.slip) and (not slip.keys or any(map(self.lists.knows, slip.keys))):
            self.report(Problem(Kind.text_citation, slip.message), *mention.slot)
        if citation.slip or (citation.or_text and not self.lists.knows(citation.items[0].key)):
            return CitationView((Run(citation.or_text),), is_text=True)
        text, cited, is_attached, unlisted = self.printer.citation(citation, mention)
        may_clash = len(self.lists.lists) > 1 and not mention.echo
        if may_clash and self.names_works_by_label(citation):
            for listed in cited:
                if clash := self.labels_on_pages.clash(mention, listed):
                    self.report(Problem(Kind.duplicate_label, clash), *mention.slot)
        own_id = ""
        if cited and "backrefs" in self.style.options and not mention.echo:
            own_id = self.lists.ids.citation(mention.page, citation.items[0].key)
        self.note_links(mention.page, own_id, cited)
        ranges = _ranges(text, cited) if len(cited) > 2 else ()
        return CitationView(
            text,
            own_id,
            ranges=ranges,
            is_attached=is_attached,
            is_of_note=bool(citation.note),
            unlisted=unlisted,
        )

    def names_works_by_label(self, citation: Citation) -> bool:
        """Whether a reader has to find its works by "[1]" or "Oak, 2001"."""
        form = citation.form("author-year" in self.style.options)
        return form.shown in ("label", "names and year") or (form.shown == "year" and form.textual)

    def shown(self, one: ReferenceList) -> list[ListedWork]:
        return [listed for listed in one.listed.values() if not self.printer.omits(listed)]

    def print_entries(self, one: ReferenceList, keep_works: bool) -> None:
        previous: Sequence[Field] = ()
        shown = self.shown(one)
        groups = self.groups[one] = groups_of([listed.work for listed in shown], one.spec.group)
        group_starts = {shown[end] for end in accumulate(group.size for group in groups[:-1])}
        to_mark = people_to_mark(one.spec.highlight)
        for location, listed in one.listed.items():
            if listed in group_starts:  # a dash does not reach past a heading
                previous = ()
            text, cited, *_ = self.printer.listed_entry(listed, previous)
            self.entries[listed] = self.entry_view(listed, text, one)
            if to_mark:
                self.marked[listed] = highlighted(text, listed.work, to_mark)
            if cited:
                self.cited_by_entries[listed] = cited
            if self.printer.has_dash(listed, previous):
                self.undashed[listed] = self.printer.listed_entry(listed).text
            if "nobysame" not in self.style.options:
                previous = listed.work.primary
            if not keep_works:
                listed.work.drop_fields()
                self.lists.library.unload(one.record(location))

    def list_view(self, one: ReferenceList) -> ListView:
        _ = self.style.translate
        entries = [
            self.entries[listed]._replace(text=self.marked[listed])
            if listed in self.marked
            else self.entries[listed]
            for listed in self.shown(one)
        ]
        return ListView(
            tuple(entries),
            one.spec.layout,
            one.first_number,
            cited_in=_("Cited in"),
            times=_("{count} times:"),
            groups=self.groups[one],
            copy=_("Copy"),
            copied=_("Copied"),
        )

    def entry_view(self, listed: ListedWork, text: RichText, one: ReferenceList) -> EntryView:
        work = listed.work
        language = language_tag(work.get("hyphenation") or work.get("language"))
        library, spec = self.lists.library, one.spec
        exports: Iterable[Export] = ()
        if spec.export and self.make_exports:
            exports = self.make_exports(work, spec.export, [*library.preambles, *one.sources])
        return EntryView(
            listed.key,
            listed.anchor.id,
            self.printer.label(listed),
            text,
            language,
            links=tuple(links_of(work, spec, library.file_cache)),
            exports=tuple(exports),
        )

    def standing_alone(self, listed: ListedWork) -> RichText:
        """The entry with its names, where the list may have a dash for those of the one above."""
        return self.undashed.get(listed, self.entries[listed].text)

    def preview(self, listed: ListedWork) -> Preview:
        if listed not in self.previews:
            text = self.standing_alone(listed)
            card = self.make_card(self.entries[listed].label, text) if self.make_card else ""
            self.previews[listed] = Preview(plain_text(text), card)
        return self.previews[listed]

    def whole_text(self, listed: ListedWork) -> str:
        preview = self.previews.get(listed)
        return preview.text if preview else plain_text(self.standing_alone(listed))

    def name(self, listed: ListedWork) -> str:
        """What a plain cross-reference to the entry says."""
        label = self.entries[listed].label
        if label and "author-year" not in self.style.options:
            return plain_text(label)
        setter = self.printer.typesetter(self.style, FaultsOfWork(listed.work), no_citations)
        form = ROLE_FORMS["ocite"].author_year
        citation = Citation((Item(listed.key),), Forms(form, form))
        with suppress(LimitError):
            print_citation(citation, lambda key: listed.label, setter)
        return plain_text(setter.result())
