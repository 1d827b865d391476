"""All the lists of a project, filled and labelled, and the list that each citation goes to."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain

from ..model.anchors import Ids
from ..model.citations import Citation, Label
from ..model.mentions import BULLETS, LABELLED, ListSpec, Mention, Place
from ..model.problems import Kind, Problem
from ..model.works import Work
from ..readers.sources import ListStart, RawEntry
from .cited import CitedEntries, Location
from .hints import KeyHints
from .inner_citations import keys_cited_by, keys_cited_in
from .labels.countdown import count_down
from .labels.making import Numbering, label_works, report_duplicates
from .labels.shared_letters import share_letters
from .labels.year_letters import letter_years
from .library import Library
from .reference_list import ListedWork, ReferenceList, list_of_databases
from .scopes import Outline, Scope

# Entries that cite entries are followed this many steps.
_MOST_ROUNDS = 100


class ProjectLists:
    """Fills and labels every list from the mentions, which are in reading order."""

    def __init__(
        self,
        mentions: Sequence[Mention],
        library: Library,
        ids: Ids,
        outline: Outline | None = None,
    ) -> None:
        self.outline = outline or Outline({})
        self.mentions, self.library, self.ids = mentions, library, ids
        self.citations = [(one, one.what) for one in mentions if isinstance(one.what, Citation)]
        self.by_slot = {
            mention.slot: ReferenceList(mention, mention.what, library)
            for mention in mentions
            if isinstance(mention.what, ListSpec)
        }
        self.lists = list(self.by_slot.values())
        self._on_page: dict[str, list[ReferenceList]] = defaultdict(list)
        for one in self.lists:
            self._on_page[one.mention.page].append(one)
        self._cited_in: dict[Scope, list[CitedEntries]] = defaultdict(list)
        self._listening: dict[tuple[str, Place], list[CitedEntries]] = {}
        #: The labelled lists that hold each entry.
        self._holders: dict[tuple[CitedEntries, Location], list[ReferenceList]] = {}
        self._footnotes: dict[tuple[str, RawEntry], Work | None] = {}
        self._database_list: ReferenceList | None = None
        self._hints: dict[bool, KeyHints] = {}
        self._share_citations()
        self._collect()
        counters: dict[str, Numbering] = defaultdict(Numbering)
        for one in self.lists:
            self._label(one, counters[_counter_name(one.spec)])
        count_down(self.lists, library.report)
        if library.settings.complete and len(self.lists) > 1:
            share_letters(self.lists)
        letter_years(self.lists)
        library.report_unknown_corrections()
        self.citations = [(one, self.without_aliases(what, one)) for one, what in self.citations]

    def _share_citations(self) -> None:
        """Give lists with the same scope and sources one record of citations."""
        shared: dict[object, CitedEntries] = {}
        for one in self.lists:
            scope = self.outline.scope(one.spec.scope, one.mention)
            likeness = scope, tuple(one.cited.sources), one.spec.key_prefix
            if likeness not in shared:
                shared[likeness] = one.cited
                self._cited_in[scope].append(one.cited)
            one.cited = shared[likeness]

    def _listeners(self, mention: Mention) -> list[CitedEntries]:
        """The records of citations in whose scope the mention stands."""
        spot = mention.page, mention.place
        if spot not in self._listening:
            scopes = self.outline.scopes_around(mention)
            self._listening[spot] = [one for scope in scopes for one in self._cited_in[scope]]
        return self._listening[spot]

    def _offer(self, keys: Iterable[str], source: Mention) -> None:
        listeners = self._listeners(source)
        for key in keys:
            for cited in listeners:
                cited.offer(key, source.page)

    def _collect(self) -> None:
        # A summary's copy of a citation must not decide the order.
        for mention, citation in sorted(self.citations, key=lambda pair: pair[0].echo):
            self._offer(self._cited_keys(citation, mention), mention)
        for _ in range(_MOST_ROUNDS):
            new = [(one, work) for one in self.lists for work in one.collect()]
            for one, work in new:
                if keys := keys_cited_by(work):
                    self._offer(keys, one.mention)
            if not new:
                break

    def _cited_keys(self, citation: Citation, mention: Mention) -> Iterator[str]:
        for item in citation.items:
            if not citation.foot:
                yield item.key
            prints_entry = citation.foot or citation.forms.labelled.shown == "entry"
            if prints_entry and (work := self.footnote(item.key, mention.page)):
                yield from keys_cited_by(work)
            if notes := item.before + item.note:
                yield from keys_cited_in(notes, self.library.style)

    def _label(self, one: ReferenceList, numbering: Numbering) -> None:
        self._check_extra_keys(one)
        for start, works in one.stretches():
            given = self.library.formatter.arrange(one.spec.outside_style, list(works.values()))
            if given:
                works = one.grouped(_reordered(works, given))
            if start.start is not None or not start.continued:
                numbering.restart(start.start)
            numbering.last += start.skipped
            if not one.listed:
                one.first_number = numbering.last + 1
            labels = self._labels(one, start, list(works.values()), numbering, given)
            for (location, work), label in zip(works.items(), labels, strict=True):
                key = one.spec.key_prefix + work.entry.key
                anchor = self.ids.entry(one.mention.page, key, one.spec.anchor_template)
                one.listed[location] = ListedWork(
                    key, work, label._replace(anchor=anchor), anchor, one.mention
                )
                if one.answers(location):
                    self._holders.setdefault((one.cited, location), []).append(one)
        if not one.listed and not one.spec.continued:
            numbering.restart(one.spec.start)

    def _labels(
        self,
        one: ReferenceList,
        start: ListStart,
        works: Sequence[Work],
        numbering: Numbering,
        given: Mapping[Work, str],
    ) -> list[Label]:
        style = one.label_style(start)
        if style == "author-year" and (start.prefix or start.labels):
            message = "'prefix' and 'labels' have no effect under author-year"
            self.library.report(Problem(Kind.option, message, start.position))
        labels = label_works(works, style, start.prefix, numbering, one.spec.letters_anywhere)
        for index, work in enumerate(works):
            if work in given and (text := start.prefix + given[work]) != labels[index].text:
                labels[index] = labels[index]._replace(text=text, number=None)
        if given or style != "numeric" or any("label" in work.fields for work in works):
            report_duplicates(works, labels, style == "author-year")
        return labels

    def _check_extra_keys(self, one: ReferenceList) -> None:
        for key in one.spec.extra_keys:
            if not one.find(one.spec.key_prefix + key):
                message = f"unknown key '{key}'{self.hint(key)}"
                self.library.report(Problem(Kind.unknown_key, message, one.spec.position))

    def first_listings(self) -> dict[str, ListedWork]:
        """For each key, the entry that a link from outside the project should reach."""
        first: dict[str, ListedWork] = {}
        for one in sorted(self.lists, key=lambda one: one.spec.scope != "project"):
            if one.spec.layout == LABELLED:
                for listed in one.listed.values():
                    first.setdefault(listed.key, listed)
        return first

    def answer(self, key: str, asker: Mention) -> ListedWork | None:
        """The key's entry in the list that is nearest to a citation, by `Outline.distance`."""
        listeners = self._listeners(asker)
        holders = [
            (one, at)
            for one in self._on_page.get(asker.page, ())
            if one.cited in listeners and (at := one.find(key)) and one.answers(at)
        ]
        if not holders:
            holders = [
                (one, at)
                for cited in listeners
                if (at := cited.find(key))
                for one in self._holders.get((cited, at), ())
            ]
        if not holders and asker.echo:
            holders = [(one, at) for one in self.lists if (at := one.find(key)) and one.answers(at)]
        if not holders:
            return None
        if len(holders) > 1:
            holders.sort(key=partial(self._nearness, asker))
        nearest, location = holders[0]
        return nearest.listed[location]

    def without_aliases(self, citation: Citation, asker: Mention) -> Citation:
        """The citation with a work only once, if it has that work under several names."""
        if len(citation.items) < 2:
            return citation
        first_keys: dict[Hashable, str] = {}
        items = []
        for item in citation.items:
            work: Hashable = self.answer(item.key, asker)
            if not work and self.library.settings.in_notes:  # a note needs no list
                work = self.footnote(item.key, asker.page)
            if first_keys.setdefault(work or item.key, item.key) == item.key or item.has_notes:
                items.append(item)
        return citation._replace(items=tuple(items))

    def first_names(self, keys: Iterable[str], page: str) -> dict[str, str]:
        """For each key of a page's footnotes, the first of the keys that mean the same work."""
        first: dict[Hashable, str] = {}
        return {key: first.setdefault(self.footnote(key, page) or key, key) for key in keys}

    def _nearness(self, asker: Mention, holder: tuple[ReferenceList, Location]) -> tuple[int, ...]:
        one, location = holder
        return (*self.outline.distance(one, location, asker), one.definitions.number)

    def _databases(self) -> list[ReferenceList]:
        """The project's databases as a list that no page shows, read when first asked for."""
        if self._database_list is None and self.library.settings.databases:
            self._database_list = list_of_databases(self.library)
        return [self._database_list] if self._database_list else []

    def footnote(self, key: str, page: str) -> Work | None:
        """The work for a footnote: from the page's lists, the databases, or any other list."""
        for one in chain(self._on_page.get(page, ()), self._databases(), self.lists):
            if at := one.find(key):
                record = one.record(at)
                if (page, record) not in self._footnotes:
                    self._footnotes[page, record] = one.definitions.work(record)
                return self._footnotes[page, record]
        return None

    def footnote_label(self, key: str, asker: Mention) -> Label | None:
        """The names and year of a work that is cited in a footnote."""
        work = self.footnote(key, asker.page)
        return label_works([work], "author-year", "", Numbering())[0] if work else None

    def holder(self, key: str) -> ReferenceList | None:
        """The first list whose files have the key, whether or not it lists the work."""
        return next((one for one in self.lists if one.find(key)), None)

    def knows(self, key: str) -> bool:
        """Whether the files of a list, or the project's databases, have the key."""
        numbers = (self.library.aliases.number(key, one) for one in self.library.databases)
        return bool(self.holder(key)) or any(number is not None for number in numbers)

    def was_refused(self, key: str) -> bool:
        """Whether the key's entry could not be read, which has been reported."""
        for one in filter(None, (*self.lists, self._database_list)):
            location = one.find(key)
            if location and location in one.chosen and not one.chosen[location]:
                return True
            if any(key in source.unreadable for source in one.sources):
                return True
        return False

    def hint(self, key: str, with_databases: bool = False) -> str:
        """Text that names the work that an unknown key may mean, to add to a message."""
        if with_databases not in self._hints:
            lists = (*self.lists, *(self._databases() if with_databases else ()))
            sources = ((one.spec.key_prefix, part.source) for one in lists for part in one.parts)
            self._hints[with_databases] = KeyHints(dict.fromkeys(sources), self.library)
        return self._hints[with_databases].hint(key)


def _reordered(works: dict[Location, Work], order: Iterable[Work]) -> dict[Location, Work]:
    """The works in the given order, and then those that it leaves out."""
    locations = {work: location for location, work in works.items()}
    return {locations[work]: work for work in order} | works


def _counter_name(spec: ListSpec) -> str:
    """The counter that a list continues. All numbered layouts share one."""
    return spec.layout if spec.layout in (LABELLED, BULLETS) else "numbered"
