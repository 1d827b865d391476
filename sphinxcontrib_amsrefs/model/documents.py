"""What an engine that formats whole lists is asked, and what it answers.

Such an engine must see all works and citations together, to tell them apart and to number them.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from .richtext import Anchor, RichText
from .works import Work

#: Sets some TeX from one of a work's fields.
Typeset = Callable[[Work, str], RichText]
Mode = Literal["normal", "in the sentence", "without names"]


class Cite(NamedTuple):
    """One work of a citation, by its index in the document, with the words around it."""

    work: int
    before: RichText
    after: RichText
    mode: Mode


class Cluster(NamedTuple):
    """The works of one citation."""

    cites: tuple[Cite, ...]
    #: "Ibid." and short forms start afresh where this changes. None for a copy, which stands alone.
    scope: str | None
    note: int = 0  #: The number of its footnote.
    is_in_a_note: bool = False  #: So it makes no footnote of its own.
    ending: str | None = None  #: As in `Note`.


@dataclass(eq=False)
class Document:
    """Works and citations that are formatted together."""

    works: list[Work] = field(default_factory=list)
    clusters: list[Cluster] = field(default_factory=list)
    keeps_order: bool = False  #: The works stay in their order, whatever the style's is.


class PrintedEntry(NamedTuple):
    """One work's entry."""

    label: RichText
    text: RichText
    #: The text with a dash for the names, and the index of the work whose names they are.
    dashed: RichText = ()
    follows: int | None = None


class PrintedCluster(NamedTuple):
    """What stands in the sentence, and what in its footnote. Links lead to a `work_anchor`."""

    text: RichText
    note: RichText = ()
    locators: int = 0  #: How many pages and the like the style has printed.


class Printout(NamedTuple):
    """A formatted document."""

    entries: dict[int, PrintedEntry]  #: By the index of the work, in the style's order.
    clusters: list[PrintedCluster]


def work_anchor(index: int) -> Anchor:
    """Stands for a work's entry, until it is known in which list a link should reach it."""
    return Anchor("\0work", str(index))
