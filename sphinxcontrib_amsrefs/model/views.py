"""Citations and lists once they are formatted: all that a writer needs to show them."""

from typing import NamedTuple

from .mentions import LABELLED
from .problems import Finding
from .richtext import Anchor, RichText


class CitationView(NamedTuple):
    """One formatted citation."""

    text: RichText
    id: str = ""  #: Set if an entry links back to it.
    is_text: bool = False  #: It has turned out not to be a citation.
    #: For each range such as 1–4, the entries that it stands for, of which only two have links.
    ranges: tuple[tuple[Anchor, ...], ...] = ()
    is_attached: bool = False  #: It is raised, and follows the word before without a space.
    is_of_note: bool = False  #: Under a note style, it is a footnote's text or the names for one.
    #: For a footnote's card, the entries of those of its works that no list holds.
    unlisted: tuple[RichText, ...] = ()


class EntryLink(NamedTuple):
    """A small link after an entry."""

    words: str
    target: str  #: A web address, or the path of a file of the project.
    #: For a file, its time and size, so that the page is written again when it changes.
    stamp: tuple[int, int] | None = None


class Export(NamedTuple):
    """An entry's record in one format, for a reader to copy."""

    name: str  #: Such as "BibTeX".
    source: str


class EntryView(NamedTuple):
    """One formatted entry of a list."""

    key: str
    id: str
    label: RichText
    text: RichText
    language: str = ""
    backrefs: tuple[Anchor, ...] = ()
    links: tuple[EntryLink, ...] = ()
    exports: tuple[Export, ...] = ()


class Group(NamedTuple):
    """A heading in a list, and how many entries stand under it."""

    heading: str
    size: int


class ListView(NamedTuple):
    """One formatted list."""

    entries: tuple[EntryView, ...]
    layout: str = LABELLED
    start: int = 1
    #: The words of back links: before them all, and for a page that cites a work more than once.
    cited_in: str = ""
    times: str = ""
    groups: tuple[Group, ...] = ()
    #: The words of the button that copies an export, before and after it is pressed.
    copy: str = ""
    copied: str = ""

    def part(self, number: int) -> "ListView":
        """One group as a list of its own."""
        first = sum(group.size for group in self.groups[:number])
        entries = self.entries[
            first : first + sum(g.size for g in self.groups[number : number + 1])
        ]
        return self._replace(entries=entries, start=self.start + first, groups=())


class Preview(NamedTuple):
    """A cited entry, as a link to it shows it on hover."""

    text: str  #: Plain, for the link's ``title``.
    card: str = ""  #: HTML, from the function that the host gave to `resolve`.


class PageView(NamedTuple):
    """The formatted citations and lists of one page, by serial, and previews of what they cite."""

    items: dict[int, CitationView | ListView]
    previews: dict[Anchor, Preview]

    def pages_linked_back(self) -> list[str]:
        """The pages that this page's entries have back links to."""
        lists = (item for item in self.items.values() if isinstance(item, ListView))
        return sorted({a.page for one in lists for entry in one.entries for a in entry.backrefs})


class EntryTarget(NamedTuple):
    """An entry as cross-references and the search know it."""

    anchor: Anchor
    name: str  #: The text of a link to it, such as "[1]".
    text: str  #: The whole entry as plain text.


class Resolution(NamedTuple):
    """The formatted pages of a whole project, and the problems that were found."""

    pages: dict[str, PageView]
    targets: dict[str, EntryTarget]  #: For each key, its first entry in reading order.
    findings: list[Finding]
