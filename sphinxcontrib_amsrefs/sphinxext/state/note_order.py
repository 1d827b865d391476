"""Under a note style, count the footnotes of the whole book, where a page does not stand alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Set
from typing import TYPE_CHECKING, NamedTuple, cast

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from ...markup.collect import NoteMark, SectionStart, Toctree
from ...markup.conditions import Condition
from ...model.citations import NotePlace
from ...model.csl import CslStyle
from .stored import NoteNumber, PageRecord
from .toctrees import top_pages

if TYPE_CHECKING:
    from sphinx.builders.latex import LaTeXBuilder

NOTE_SCOPES = ("page", "chapter", "project")  # narrowest first
_CHAPTER_LEVELS = {"part": 2, "chapter": 1, "section": 0}
#: Added to a note's place where its number starts again, so that it is not near the note before.
_FAR = 1_000


class NoteRules(NamedTuple):
    """How one builder counts. The first two are each "page", "chapter" or "project"."""

    scope: str  #: In which a work has its full note once.
    series: str  #: Through which the notes are numbered.
    shows_numbers: bool  #: The style refers to notes by number, as in "Oak (n 3)".
    chapter_level: int  #: The deepest level of heading that starts a chapter.
    #: The first page of each book, and whether the book takes only that page's toctrees.
    books: tuple[tuple[str, bool], ...]


def note_rules(app: Sphinx, style: CslStyle) -> NoteRules:
    """How the current builder counts footnotes."""
    config = app.config
    count, top_level = "page", config.latex_toplevel_sectioning
    books = [(config.root_doc, False)]
    if app.builder.format == "latex":
        count, documents = "chapter", config.latex_documents
        books = [(one[0], len(one) > 5 and bool(one[5])) for one in documents]
        if documents and not top_level:
            top_level = (
                cast("LaTeXBuilder", app.builder).themes.get(documents[0][4]).toplevel_sectioning
            )
    scope = config.amsrefs_note_scope or count
    if style.shows_note_numbers:  # "n 3" must mean one note
        count = max(count, scope, key=NOTE_SCOPES.index)
    level = _CHAPTER_LEVELS.get(top_level, 1)
    return NoteRules(scope, count, style.shows_note_numbers, level, tuple(books))


class NoteOrder:
    """The place and the new number of each footnote, by its page and its label there."""

    def __init__(
        self,
        env: BuildEnvironment,
        pages: Mapping[str, PageRecord],
        off: Set[Condition],
        rules: NoteRules | None,
    ) -> None:
        self.places: dict[tuple[str, str], NotePlace] = {}
        self.numbers: dict[str, dict[str, NoteNumber]] = {}
        self._pages, self._off = pages, off
        self._seen: set[str] = set()
        self._chapter = 0
        if rules and (rules.scope, rules.series) != ("page", "page"):
            self._rules = rules
            self._count(self._all_marks(env))

    def _count(self, marks: Iterator[tuple[str, str]]) -> None:
        rules, counts = self._rules, Counter[str]()
        place, last_count = 0, ""
        for page, label in marks:
            if (page, label) in self.places:
                continue
            around = {"page": page, "chapter": f"/{self._chapter}", "project": "/"}
            count = around[rules.series]
            counts[count] += 1
            place, last_count = place + (1 if count == last_count else _FAR), count
            number = counts[count] if rules.shows_numbers else place
            self.places[page, label] = NotePlace(around[rules.scope], number)
            if rules.series != "page":
                self.numbers.setdefault(page, {})[label] = NoteNumber(count, counts[count])

    def _all_marks(self, env: BuildEnvironment) -> Iterator[tuple[str, str]]:
        others = [(page, False) for page in top_pages(env, self._pages)]
        books = dict(self._rules.books)
        for page, only_toctrees in (*books.items(), *others):
            self._chapter += 1
            yield from self._marks(page, 0, page in books, only_toctrees)

    def _marks(
        self, page: str, above: int, has_title: bool = False, only_toctrees: bool = False
    ) -> Iterator[tuple[str, str]]:
        """The page and label of each mark. ``above`` is the level of the heading over the page.

        With ``has_title``, the page's first heading is the book's title, which has the level 0.
        """
        if page in self._seen or page not in self._pages:
            return
        self._seen.add(page)
        level, titles = above, 0
        for what, conditions in self._pages[page].events.value:
            if not self._off.isdisjoint(conditions):
                continue
            if isinstance(what, Toctree):
                for child in what.pages:
                    yield from self._marks(child, level)
            elif isinstance(what, NoteMark) and not only_toctrees:
                yield page, what.label
            elif isinstance(what, SectionStart) and not only_toctrees:
                titles += what.depth == 1
                level = above + what.depth - (has_title and titles == 1)
                self._chapter += level <= self._rules.chapter_level
