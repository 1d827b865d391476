"""The order in which a project is read, and where each page stands in it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import chain
from typing import TYPE_CHECKING

from sphinx.environment import BuildEnvironment

from ...markup.collect import Toctree
from ...markup.conditions import Condition
from ...model.mentions import Mention
from .stored import PageRecord

if TYPE_CHECKING:
    from ...citing.scopes import NotePlaces, Outline


def mentions_in_order(
    env: BuildEnvironment, pages: Mapping[str, PageRecord], off: Set[Condition]
) -> list[Mention]:
    """The citations and lists of all pages, leaving out those under the conditions ``off``.

    They are in reading order: each toctree unfolds where it stands, and orphans come last.
    """
    seen: set[str] = set()

    def unfold(names: Iterable[str]) -> Iterator[Mention]:
        for page in names:
            if page in seen or page not in pages:
                continue
            seen.add(page)
            for what, conditions in pages[page].events.value:
                if not off.isdisjoint(conditions):
                    continue
                if isinstance(what, Mention):
                    yield what
                elif isinstance(what, Toctree):
                    yield from unfold(what.pages)

    return list(unfold(top_pages(env, pages)))


def outline_of(env: BuildEnvironment, notes: NotePlaces) -> Outline:
    """Where each page stands in the toctrees."""
    from ...citing.scopes import Outline

    children = env.toctree_includes
    paths: dict[str, tuple[str, ...]] = {}

    def descend(page: str, above: tuple[str, ...]) -> None:
        if page not in paths:
            paths[page] = (*above, page)
            for child in children.get(page, ()):
                descend(child, paths[page])

    for top in top_pages(env, children):
        descend(top, ())
    return Outline(paths, env.config.root_doc, notes)


def top_pages(env: BuildEnvironment, pages: Iterable[str]) -> list[str]:
    """The root, then those of the pages that are in no toctree, then the rest."""
    included = set(chain.from_iterable(env.toctree_includes.values()))
    return [env.config.root_doc, *sorted(pages, key=lambda page: (page in included, page))]
