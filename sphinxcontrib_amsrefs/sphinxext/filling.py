"""The pass that puts the formatted citations and lists in place before a page is written."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from ..markup.conditions import conditions_around
from ..markup.footnotes import keep_ids_apart
from ..markup.placeholders import MARK, PROBLEMS, citation_node, is_in_contents, marked_nodes
from ..model.citations import Citation, footnote_entry, text_of_note, under_note_style
from ..model.mentions import ListSpec, Slot
from ..model.problems import Kind, Position, Problem
from .html.nodes import FILLED_FOR
from .renderer_choice import renderer_for
from .renderers import SphinxRenderer
from .state.build import Build, build_of
from .warning import warn


class FillPlaceholders(SphinxPostTransform):
    """Runs `fill_placeholders` late, so that Sphinx's own passes need not walk our nodes."""

    default_priority = 790  # linkcheck looks for links at 800

    def run(self, **kwargs: Any) -> None:
        build = build_of(self.env)
        if build.domain.single_page:
            keep_ids_apart(self.document)
        fill_placeholders(build.app, self.document, self.env.docname)


def fill_placeholders(app: Sphinx, tree: nodes.Element, page: str) -> None:
    """Fill what is unfilled. This runs again last of all, for what extensions copy in late."""
    if app.builder.name == "gettext":
        return
    filler = _Filler(build_of(app.env), tree, page)
    filler.fill_under(tree)
    if filler.renderer:
        filler.renderer.finish()
        if view := filler.build.domain.outcome.pages.get(page):
            view.put_away()


class _Filler:
    def __init__(self, build: Build, tree: nodes.Element, page: str) -> None:
        self.build, self.tree, self.page = build, tree, page
        #: Extensions resolve the content that they copy in a tree of its own.
        self.holds_copies = not (isinstance(tree, nodes.document) and tree.get("source"))
        #: Builders such as LaTeX join many pages, and name the first.
        self.joins_pages = "docname" in tree
        self.filled: dict[Slot, nodes.Element] = {}  #: The node around each one.
        self.renderer: SphinxRenderer | None = None

    def fill_under(self, parent: nodes.Element) -> None:
        for node in parent.children[:]:
            if not isinstance(node, nodes.Element):
                continue
            if MARK not in node.attributes:
                if node.children and node.tagname != "substitution_definition":
                    self.fill_under(node)
            elif self.holds_copies or node.attributes.get(FILLED_FOR) != self.page:
                node.parent = parent  # an extension may have put one node in several places
                self.fill(node)

    def fill(self, node: nodes.Element) -> None:
        mark = node.attributes[MARK]
        if isinstance(mark, str):  # a copy of a heading or of a place for footnotes
            del node[MARK]
            self.fill_under(node)
        elif isinstance(mark, Slot):
            elsewhere = mark.page != self.page and not self.joins_pages
            # A table of contents comes before the title that it copies.
            repeats = mark in self.filled and not is_in_contents(self.filled[mark])
            self.filled[mark] = node.parent
            self.fill_from(node, mark, self.holds_copies or elsewhere or repeats)
        else:
            node.attributes.pop(PROBLEMS, None)
            self.fill_early_copy(node, mark)

    def fill_early_copy(self, node: nodes.Element, mark: Citation | ListSpec) -> None:
        """Fill a copy that was made while its page was parsed, from the original."""
        position = Position(node.source or "", node.line or 1)
        if isinstance(mark, Citation) and self.build.settings.in_notes:
            mark = under_note_style(mark)
            self.add_note_text(node, mark, position)
        if not (isinstance(mark, Citation) and mark.foot):
            self.fill_from(node, self.build.originals.find(mark, position), is_copy=True)
            return
        # A copy can have no footnotes of its own, so their text stands in parentheses.
        parts: list[nodes.Node] = []
        for item in mark.items:
            entry = footnote_entry(item.key)
            parts += nodes.Text("; " if parts else " ("), citation_node("", entry, position, [])
        holder = nodes.inline("", "", *parts, nodes.Text(")"))
        node.parent.replace(node, holder)
        for part in marked_nodes(holder):
            self.fill_from(part, self.build.originals.find(part[MARK], position), is_copy=True)

    def add_note_text(self, node: nodes.Element, mark: Citation, position: Position) -> None:
        """Under a note style, a copy has the text of the original's footnote in parentheses."""
        if slot := self.build.originals.find(text_of_note(mark), position):
            text = citation_node("", mark, position, [])
            opening = " (" if mark.forms.author_year.textual else "("
            holder = nodes.inline("", "", nodes.Text(opening), text, nodes.Text(")"))
            node.parent.insert(node.parent.index(node) + 1, holder)
            self.fill_from(text, slot, is_copy=True)

    def fill_from(self, node: nodes.Element, slot: Slot | None, is_copy: bool) -> None:
        packed = self.build.domain.outcome.pages.get(slot.page) if slot else None
        view = packed.value if packed else None
        if not (slot and view and slot.serial in view.items):
            self.give_up(node)
            return
        if is_copy and slot.page != self.page:
            self.build.ledger.borrowed.setdefault(self.page, set()).add(slot.page)
        if self.renderer is None:
            self.renderer = renderer_for(self.build.app, self.page, self.tree)
        self.renderer.fill(node, slot, view, is_copy)

    def give_up(self, node: nodes.Element) -> None:
        mark = node.attributes.pop(MARK)
        if not all(map(self.build.holds, conditions_around(node))):
            return
        what = "list"
        if isinstance(node, nodes.Inline):
            what = "citation"
            keys = [item.key for item in mark.items] if isinstance(mark, Citation) else []
            node[:] = [nodes.Text(f"[?{', '.join(keys)}]")]
        message = (
            f"a {what} on '{self.page}' cannot be filled in: "
            "an extension copied it from content that no page shows"
        )
        warn(Problem(Kind.unfilled, message), Position(node.source or self.page, node.line or 1))
