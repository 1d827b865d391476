"""Which citations a list hears, and which of several lists is nearest to a citation."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ..model.citations import NotePlace
from ..model.mentions import SCOPES, Mention, Place
from .cited import Location
from .reference_list import ReferenceList
from .sequences import shared_length

#: For each page, the pages that lead to it through toctrees, from the root to the page itself.
TocPaths = Mapping[str, tuple[str, ...]]
#: By the page and label of each footnote.
NotePlaces = Mapping[tuple[str, str], NotePlace]


class Scope(NamedTuple):
    """A part of the project whose citations a list collects and answers."""

    kind: str  #: One of `SCOPES`.
    page: str = ""  #: The page, or the first page of the chapter.
    place: Place = ()


class Outline:
    """The shape of the project: its chapters, pages, sections and footnotes."""

    def __init__(self, paths: TocPaths, root: str = "", notes: NotePlaces | None = None) -> None:
        self.paths, self.root, self.notes = paths, root, notes or {}

    def note_place(self, page: str, label: str) -> NotePlace:
        """The place of a page's footnote.

        Unless the host says otherwise, a page stands alone, and so does a note marked "*".
        """
        alone = NotePlace(page, int(label)) if label.isdecimal() else NotePlace(page + label, 0)
        return self.notes.get((page, label), alone)

    def _path(self, page: str) -> tuple[str, ...]:
        return self.paths.get(page, (page,))

    def _chapter(self, page: str) -> str:
        """The entry of the root toctree that the page is under, or else the top of its own tree."""
        top, *below = self._path(page)
        return below[0] if top == self.root and below else top

    def scope(self, kind: str, mention: Mention) -> Scope:
        """The scope of this kind that a list at the mention's place has."""
        if kind == "project":
            return Scope(kind)
        if kind == "chapter":
            return Scope(kind, self._chapter(mention.page))
        return Scope(kind, mention.page, mention.place if kind == "section" else ())

    def scopes_around(self, mention: Mention) -> list[Scope]:
        """Every scope that a citation stands in."""
        page, place = mention.page, mention.place
        sections = [Scope("section", page, place[:depth]) for depth in range(len(place) + 1)]
        return [
            Scope("project"),
            Scope("chapter", self._chapter(page)),
            Scope("page", page),
            *sections,
        ]

    def distance(
        self, one: ReferenceList, location: Location, asker: Mention
    ) -> tuple[int, int, bool, int]:
        """Sorts the lists that hold a work, so that the one for this citation comes first."""
        own = one.mention
        if own.page == asker.page:
            shared = shared_length(own.place, asker.place)
            in_a_subsection = len(own.place) > shared
            return 0, -shared, in_a_subsection, -SCOPES.index(one.spec.scope)
        if one.filter and one.filter.asks_about_pages:
            tier = 1 if one.takes_for(location, asker.page) else 3
        else:
            tier = 1 if one.spec.scope == "chapter" else 2
        return tier, -shared_length(self._path(own.page), self._path(asker.page)), False, 0
