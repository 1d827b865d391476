"""One warning for each thing that a project asks for and its CSL style cannot do."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

from ...model.citations import Citation
from ...model.csl import CslStyle
from ...model.documents import Cite, PrintedCluster
from ...model.mentions import LABELLED, Mention
from ...model.problems import Kind, Position, Problem
from ...model.richtext import PLAIN, RichText
from ..project_lists import ProjectLists
from ..reference_list import ReferenceList
from .requests import Asked

_MAY_BE_LOCATOR = re.compile(r"(?:[\w.§¶]+ ?)??(?:[0-9]+|(?<= )[ivxlcIVXLC]+\b)")


class Unhonoured:
    """Checks the settings and the lists when it is made, and each citation when it is printed."""

    def __init__(self, lists: ProjectLists, style: CslStyle) -> None:
        self.style, self.report = style, lists.library.report
        self._said: set[str] = set()
        settings = lists.library.settings
        for name in settings.unhonoured:
            self._warn(f"{name} has no effect", settings.style_at or settings.databases_at)
        for origin in _own_tables(lists):
            self._warn("a table of your own has no effect", origin)
        for one in lists.lists:
            for name in self._idle_options(one):
                self._warn(f"the option '{name}' has no effect", one.spec.position)

    def _idle_options(self, one: ReferenceList) -> list[str]:
        spec = one.spec
        given: dict[str, object] = {"labels": spec.labels, "style": spec.outside_style}
        if not self.style.is_numbered:
            given |= {"prefix": spec.prefix, "countdown": spec.countdown}
        if not self.style.is_numbered and spec.layout == LABELLED:
            given |= {"start": spec.start is not None, "continue": spec.continued}
        return [name for name, value in given.items() if value]

    def check_names(self, citation: Citation, mention: Mention) -> None:
        """Warn if the citation asks for all the names, which is for the style to decide."""
        if citation.forms.author_year.all_names and self.style.shows_names:
            self._warn("a citation cannot ask for all the names", mention)

    def check_locators(self, asked: Asked, printed: PrintedCluster, mention: Mention) -> None:
        """Warn if a page or the like is printed neither as a locator nor as it was typed."""
        clusters = asked.document.clusters
        before = clusters[asked.cluster - 1].cites if asked.cluster else ()
        last = before[-1] if before else None
        shown = _words(printed.text + printed.note)
        unseen = 0
        for cite in clusters[asked.cluster].cites:
            start = _locator_in(cite)
            is_as_typed = not start or (not start.isdecimal() and start in shown)
            is_repeated = last and (last.work, _locator_in(last)) == (cite.work, start)
            unseen += not (is_as_typed or (is_repeated and self.style.has_ibid))
            last = cite
        if unseen > printed.locators:
            self._warn("pages and other locators are not printed", mention)

    def _warn(self, what: str, where: Position | Mention) -> None:
        if what in self._said:
            return
        self._said.add(what)
        message = f"{what} in the style '{self.style.name}'"
        if isinstance(where, Position):
            self.report(Problem(Kind.option, message, where))
        else:
            self.report(Problem(Kind.option, message), *where.slot)


def _words(text: RichText) -> str:
    return " ".join("".join(run.text for run in text).split())


def _locator_in(cite: Cite) -> str:
    """The start of the words after a work, if it may be a locator, such as "p. 3"."""
    found = _MAY_BE_LOCATOR.match(
        _words(tuple(takewhile(lambda run: run.face == PLAIN, cite.after)))
    )
    return found[0] if found else ""


def _own_tables(lists: ProjectLists) -> Iterator[Position]:
    """Where each table was defined that a preamble, a list or a Python function has changed."""
    library = lists.library
    for style in (library.style, *(one.definitions.style for one in lists.lists)):
        for name, origin in style.origins.items():
            if name in style.tables and origin != library.base_style.origins.get(name):
                yield origin
