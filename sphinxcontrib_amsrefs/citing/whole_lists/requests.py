"""What is asked of the engine for one citation."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.citations import NAMES, Citation, Form, Forms, Item
from ...model.documents import Cite, Cluster, Document, Mode
from ...model.mentions import Mention
from ...model.richtext import RichText, Run
from ...styles.printing.series import conjunctions
from ..reference_list import ListedWork
from .documents import Documents, Seat


class Asked(NamedTuple):
    """One cluster of a document, with the entry that each of its works should link to."""

    document: Document
    cluster: int
    listed: dict[int, ListedWork]


@dataclass
class Request:
    """The parts of a citation in order: clusters, fixed text, and names that we print."""

    parts: list[Asked | RichText | Citation] = field(default_factory=list)
    unknown: list[Item] = field(default_factory=list)


class _Found(NamedTuple):
    item: Item
    seat: Seat
    listed: ListedWork | None


class Asker:
    """Adds the clusters of each citation to the documents. ``typeset`` sets a citation's notes."""

    def __init__(self, documents: Documents, typeset: Callable[[Mention, str], RichText]) -> None:
        self.documents, self.typeset = documents, typeset
        self.lists, self.style = documents.lists, documents.style

    def request(self, citation: Citation, mention: Mention) -> Request:
        """Ask for a citation that names works by the style's own means."""
        request, form = Request(), citation.forms.author_year
        found = []
        for item in citation.items:
            if one := self._find(item if form.notes else Item(item.key), mention):
                found.append(one)
            else:
                request.unknown.append(item)
        if found:
            request.parts += self._parts(found, form, citation, mention)
        return request

    def _find(self, item: Item, mention: Mention) -> _Found | None:
        if listed := self.lists.answer(item.key, mention):
            return _Found(item, self.documents.seat(listed.work), listed)
        work = self.lists.footnote(item.key, mention.page) if self.style.in_notes else None
        return _Found(item, self.documents.seat(work), None) if work else None

    def _parts(
        self, found: list[_Found], form: Form, citation: Citation, mention: Mention
    ) -> Iterator[Asked | RichText | Citation]:
        is_in_a_note = self.style.in_notes and not citation.has_own_note
        if not form.textual or (is_in_a_note and len(found) > 1):
            has_no_names = form.shown == "year" and self.style.shows_names and not form.textual
            yield from self._clusters(found, has_no_names, citation, mention)
            return
        # One footnote cannot leave out the names of several works.
        names_them = self.style.shows_names and not (self.style.in_notes and len(found) > 1)
        joints = conjunctions(self.lists.library.style.translate)
        for index, one in enumerate(found):
            if index:
                yield (Run("".join(joints.before(index, len(found))) if form.conjoined else ", "),)
            if names_them:
                yield self._ask([one], "in the sentence", citation, mention)
                continue
            names = NAMES._replace(all_names=form.all_names, capitalised=form.capitalised)
            yield Citation((Item(one.item.key),), Forms(names, names), foot=not one.listed)
            if not self.style.in_notes:
                yield () if self.style.is_raised else (Run("\xa0"),)
                yield self._ask([one], "normal", citation, mention)
        if self.style.in_notes and not names_them:
            yield from self._clusters(found, False, citation, mention)

    def _clusters(
        self, found: list[_Found], has_no_names: bool, citation: Citation, mention: Mention
    ) -> Iterator[Asked | RichText]:
        """One cluster, unless the works are numbered in different lists."""
        first = found[0].item
        if first.before and self.style.is_raised:  # the words stay on the line
            yield self.typeset(mention, first.before)
            found = [found[0]._replace(item=first._replace(before="")), *found[1:]]
        by_document: dict[Document, list[_Found]] = {}
        for one in found:
            by_document.setdefault(one.seat.document, []).append(one)
        for works in by_document.values():
            yield self._ask(works, "without names" if has_no_names else "normal", citation, mention)

    def _ask(
        self, found: Sequence[_Found], mode: Mode, citation: Citation, mention: Mention
    ) -> Asked:
        cites = tuple(
            Cite(
                seat.work,
                self.typeset(mention, item.before),
                self.typeset(mention, item.note),
                "without names" if item.year_only and self.style.shows_names else mode,
            )
            for item, seat, _ in found
        )
        note, document = citation.note, found[0].seat.document
        if note:
            scope, number = self.lists.outline.note_place(mention.page, note.label)
            ending = None if citation.has_own_note else note.ending
            cluster = Cluster(cites, scope, number, not citation.has_own_note, ending)
        elif self.style.in_notes:
            cluster = Cluster(cites, None, is_in_a_note=True, ending="")
        else:
            cluster = Cluster(cites, None if mention.echo else mention.page)
        document.clusters.append(cluster)
        listed = {one.seat.work: one.listed for one in found if one.listed}
        return Asked(document, len(document.clusters) - 1, listed)
