"""What the resolver is told about a book, and what it answers."""

from __future__ import annotations

from typing import NamedTuple

from ..model.citations import Citation
from ..model.entries import Entry, FileChoice
from ..model.problems import Kind, Position, Problem
from ..model.richtext import Anchor, RichText

SORTS = ("file", "author", "citation")
SCOPES = ("project", "page", "section")


class Pasted(NamedTuple):
    """amsrefs source that stands in a page or in a setting."""

    text: str
    position: Position


class Adapted(NamedTuple):
    """What a list needs in order to behave like one of sphinxcontrib-bibtex."""

    layout: str = "citation"  #: Or "bullet" or "enumerated", which answer no citations.
    enumtype: str = "arabic"
    key_prefix: str = ""
    extra_keys: tuple[str, ...] = ()
    anchor_template: str = ""


class ListSpec(NamedTuple):
    parts: tuple[Pasted | Entry | FileChoice, ...]
    position: Position
    folder: str = ""  #: Where relative paths start.
    root: str = "/"  #: Where paths with a leading slash start.
    prefer_bibtex: bool = False
    prefix: str = ""
    labels: str = ""
    continued: bool = False
    start: int | None = None
    everything: bool = False
    sort: str = "file"  #: One of `SORTS`, or "auto" for amsxport's choice.
    scope: str = "project"
    filter: str = ""
    adapted: Adapted | None = None


class Mention(NamedTuple):
    """A citation or list at its place in the book."""

    page: str
    serial: int  #: Its number on the page.
    what: Citation | ListSpec
    place: tuple[int | str, ...] = ()  #: The sections around it, outermost first.
    echo: bool = False  #: A copy of a citation that stands elsewhere, such as in a summary.


class CitationView(NamedTuple):
    text: RichText
    id: str = ""  #: Set if an entry links back to it.


class EntryView(NamedTuple):
    key: str
    id: str
    label: RichText
    text: RichText
    language: str = ""
    backrefs: tuple[Anchor, ...] = ()


class ListView(NamedTuple):
    entries: tuple[EntryView, ...]
    adapted: Adapted | None = None
    start: int = 1


class PageView(NamedTuple):
    """All that a page shows on our account."""

    items: dict[int, CitationView | ListView]
    tooltips: dict[Anchor, str]

    def pages_linked_back(self) -> list[str]:
        lists = (item for item in self.items.values() if isinstance(item, ListView))
        return sorted({a.page for one in lists for entry in one.entries for a in entry.backrefs})


class Finding(NamedTuple):
    """A problem, and for one without a position, the page and serial of its citation."""

    problem: Problem
    page: str = ""
    serial: int = 0


class Findings:
    """Collects problems, each one once, and an unknown command once for the whole project."""

    def __init__(self) -> None:
        self.found: dict[object, Finding] = {}

    def __call__(self, problem: Problem, page: str = "", serial: int = 0) -> None:
        finding = Finding(problem, page, serial)
        if problem.kind is Kind.unknown_macro:
            self.found.setdefault(problem.message.rpartition("unknown command")[2], finding)
        else:
            self.found.setdefault(
                problem.kind if problem.kind is Kind.no_list else finding, finding
            )


class Resolution(NamedTuple):
    pages: dict[str, PageView]
    #: For each key, the first entry in reading order, and the text of a link to it.
    objects: dict[str, tuple[Anchor, str]]
    findings: list[Finding]
