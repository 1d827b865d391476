"""Rich text as docutils nodes."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import groupby

from docutils import nodes

from ..model.mentions import BULLETS, LABELLED, Slot
from ..model.richtext import Anchor, Face, RichText, Run, Span, nest
from ..model.views import CitationView, EntryView, ListView, PageView, Preview
from ..writers.html import HIGHLIGHT_CLASS, css_class, entry_classes
from .notes import drop_space_before
from .placeholders import GROUP, MARK, is_in_contents

_NODES: dict[object, type[nodes.TextElement]] = {
    "italic": nodes.emphasis,
    "bold": nodes.strong,
    "super": nodes.superscript,
    "sub": nodes.subscript,
}


def is_inside_link(node: nodes.Element) -> bool:
    """Whether the node stands in a link, where it can have none of its own."""
    while isinstance(node, nodes.Inline):
        if node.tagname in ("reference", "pending_xref"):
            return True
        node = node.parent
    return isinstance(node, nodes.title) and "refid" in node


def without_links(text: RichText) -> RichText:
    """The same text with its links taken off."""
    return tuple([Run(run.text, run.face._replace(link="")) for run in text])


class Renderer:
    """Fills placeholders with standard nodes. Subclasses suit it to a host and an output."""

    def __init__(self) -> None:
        self.previews: Mapping[Anchor, Preview] = {}
        self.slot = Slot("", 0)  #: Of the placeholder being filled.
        self.list_view = ListView(())  #: Of the list being filled.

    @property
    def page(self) -> str:
        """The page on which the placeholder being filled was written."""
        return self.slot.page

    def link(self, anchor: Anchor) -> nodes.TextElement:
        """An empty node that links to a place in the project."""
        return nodes.reference(refid=anchor.id)

    def page_title(self, page: str) -> str:
        """The text of a back link to a page."""
        return "↑"

    def fill(self, node: nodes.Element, slot: Slot, page: PageView, is_copy: bool = False) -> None:
        """Fill a placeholder from the formatted citations and lists of the slot's page.

        A copy of a citation gets no id, since back links lead to the original.
        """
        self.slot, self.previews = slot, page.previews
        shown = page.items[slot.serial]
        if isinstance(shown, ListView):
            shown = shown.part(node[GROUP]) if GROUP in node else shown
            self.list_view = shown
            self.fill_list(self.unmarked(node), shown)
        elif shown.is_text:
            node.parent.replace(node, self.inline(shown.text))
        elif shown.text:
            if shown.is_attached:
                drop_space_before(node)
            self.fill_citation(node, shown._replace(id="") if is_copy else shown)
        else:
            _remove(node)

    def unmarked(self, node: nodes.Element) -> nodes.Element:
        """Make an ordinary node of a placeholder that is filled in place."""
        del node[MARK]
        node["support_smartquotes"] = False
        return node

    def fill_citation(self, node: nodes.Element, view: CitationView) -> None:
        """Put the text into a citation's placeholder."""
        copied = is_inside_link(node)
        self.unmarked(node)[:] = self.inline(without_links(view.text) if copied else view.text)
        if view.id and not is_in_contents(node):
            node["ids"].append(view.id)

    def fill_list(self, node: nodes.Element, view: ListView) -> None:
        """Put the entries into a list's placeholder."""
        if view.layout == LABELLED:
            node.extend([self.entry(entry, labelled=True) for entry in view.entries])
            return
        items = [nodes.list_item("", self.entry(entry, labelled=False)) for entry in view.entries]
        if not items:
            return
        if view.layout == BULLETS:
            node.append(nodes.bullet_list("", *items, bullet="*"))
        else:
            numbering = {"enumtype": view.layout, "start": view.start, "prefix": "", "suffix": "."}
            node.append(nodes.enumerated_list("", *items, **numbering))

    def entry(self, entry: EntryView, labelled: bool) -> nodes.Element:
        """The node for one entry, with its label if the list shows labels."""
        children = self.inline(entry.text)
        if small := self.inline(self.entry_links(entry)):
            children += (
                nodes.Text(" "),
                nodes.inline("", "", *small, classes=["ams-links"]),
            )
        if entry.backrefs:
            links = self.inline(self.backrefs(entry))
            children += nodes.Text(" "), nodes.inline("", "", *links, classes=["ams-backrefs"])
        children = [nodes.inline("", "", *children, classes=["ams-text"])]
        if labelled and entry.label:
            label = nodes.inline("", "", *self.inline(entry.label), classes=["ams-label"])
            children[:0] = label, nodes.Text(" ")
        classes = entry_classes(entry, labelled)
        classes += [f"language-{entry.language}"] if entry.language else []
        return nodes.paragraph("", "", *children, ids=[entry.id], classes=classes)

    def file_address(self, path: str) -> str:
        """Where a reader finds a file of the project; nothing if this output cannot have it."""
        return ""

    def entry_links(self, entry: EntryView, frame: str = "[{}]") -> RichText:
        """The small links after an entry, such as "[pdf] [code]"."""
        runs: list[Run] = []
        for words, target, stamp in entry.links:
            if address := self.file_address(target) if stamp else target:
                runs += Run(" "), Run(frame.format(words), Face(address))
        return tuple(runs[1:])

    def backrefs(self, entry: EntryView) -> RichText:
        """The back links of an entry, such as "Cited in Sheaves (2 times: ↑ ↑); Flows"."""
        runs: list[Run] = []
        for page, on_page in groupby(entry.backrefs, lambda anchor: anchor.page):
            anchors = list(on_page)
            runs.append(Run("; " if runs else self.list_view.cited_in + " "))
            runs.append(Run(self.page_title(page), Face(anchors[0])))
            if len(anchors) > 1:
                runs.append(Run(" (" + self.list_view.times.replace("{count}", str(len(anchors)))))
                for anchor in anchors:
                    runs += Run(" "), Run("↑", Face(anchor))
                runs.append(Run(")"))
        return (*runs, Run(".")) if runs else ()

    def inline(self, text: RichText) -> list[nodes.Node]:
        """Rich text as inline nodes."""
        return [self.node(part) for part in nest(text)]

    def node(self, part: Span | Run) -> nodes.Node:
        """One run or span of rich text as a node."""
        if isinstance(part, Run):
            return nodes.math("", part.text) if part.face.maths else nodes.Text(part.text)
        node: nodes.TextElement
        if isinstance(part.value, Anchor):
            node = self.link(part.value)
            if part.value in self.previews and isinstance(node, nodes.reference):
                node["reftitle"] = self.previews[part.value].text
        elif part.attribute == "link":
            node = nodes.reference(refuri=part.value)
        elif part.attribute == "language":
            node = nodes.inline(classes=[f"language-{part.value}"])
        elif part.attribute == "highlighted":
            node = nodes.strong(classes=[HIGHLIGHT_CLASS])
        elif standard := _NODES.get(part.attribute) or _NODES.get(part.value):
            node = standard()
        else:
            node = nodes.inline(classes=[css_class(part)])
        node.extend([self.node(child) for child in part.children])
        return node


def _remove(node: nodes.Element) -> None:
    """Remove a citation that prints nothing, and its paragraph if that holds nothing else."""
    block = node.parent
    block.remove(node)
    is_empty = all(isinstance(child, nodes.Text) and child.isspace() for child in block.children)
    if (
        isinstance(block, nodes.paragraph)
        and is_empty
        and not block["ids"]
        and len(block.parent) > 1
    ):
        block.parent.remove(block)
