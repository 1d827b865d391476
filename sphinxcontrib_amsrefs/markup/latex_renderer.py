"""Citations and lists for LaTeX, where standard nodes can neither align labels nor pick glyphs."""

from __future__ import annotations

from docutils import nodes

from ..model.anchors import key_id
from ..model.mentions import LABELLED
from ..model.richtext import Anchor, RichText
from ..model.views import CitationView, EntryView, ListView
from ..writers import latex
from .placeholders import block_of, is_in_contents, raw_latex
from .render import Renderer, is_inside_link, without_links


def _names(*labels: str) -> str:
    """Labels as LaTeX reads them safely, even where a language gives punctuation a meaning."""
    return rf"\detokenize{{{','.join(labels)}}}"


def _citation_label(anchor: Anchor) -> str:
    return f"back:{key_id(anchor.page)}:{anchor.id}".replace("_", ".")


def is_in_table(node: nodes.Element) -> bool:
    """Whether the node stands in a cell of a table."""
    return isinstance(node, nodes.entry) or (node.parent is not None and is_in_table(node.parent))


class LatexRenderer(Renderer):
    """Fills placeholders with raw LaTeX."""

    def label(self, anchor: Anchor) -> str:
        """The name that the host's own cross-references use for the place."""
        return anchor.id

    def reaches(self, page: str) -> bool:
        """Whether the page is part of this LaTeX document."""
        return True

    def text(self, text: RichText) -> str:
        """Rich text as LaTeX, with links to the entries that it cites."""
        return latex.latex_text(text, self.link_around)

    def link_around(self, anchor: Anchor, text: str) -> str:
        """The LaTeX as a link to a place in the project."""
        return (
            rf"{{\hyperref[{self.label(anchor)}]{{{text}}}}}" if self.reaches(anchor.page) else text
        )

    def fill_citation(self, node: nodes.Element, view: CitationView) -> None:
        block = block_of(node)
        self.unmarked(node)["classes"] = []
        if self.is_document_title(block):
            node[:] = [nodes.Text(latex.portable(view.text))]
            if view.id:  # the title itself is not printed in the text
                block.parent.insert(1, raw_latex(rf"\phantomsection{self._mark(view.id)}"))
            return
        text = self.citation_latex(node, view)
        moves = isinstance(block, nodes.title | nodes.caption | nodes.rubric | nodes.term)
        if moves:
            bookmark = latex.bookmark(view.text)
            text = rf"\texorpdfstring{{\amsrefskeep{{{text}}}}}{{{bookmark}}}"
        if view.id and not is_in_contents(node):
            label = self._mark(view.id)
            # LaTeX drops a label when it copies a title to the contents, but not an anchor.
            text += label if moves else rf"\phantomsection{label}"
        node[:] = [raw_latex(text)]

    def citation_latex(self, node: nodes.Element, view: CitationView) -> str:
        """The LaTeX that prints a citation."""
        if is_inside_link(node):
            return self.text(without_links(view.text))
        if view.is_of_note:  # or all of it would have the colour of a link
            return latex.latex_text(view.text, lambda anchor, text: text)
        return self.text(view.text)

    def is_document_title(self, block: nodes.Element) -> bool:
        """Whether the node is the title that LaTeX prints on the title page."""
        return False

    def fill_list(self, node: nodes.Element, view: ListView) -> None:
        propagated = getattr(node, "expect_referenced_by_id", {})
        for name in node["ids"]:
            if name not in propagated:
                node.append(raw_latex(self.anchor(name)))
        node["ids"] = []
        self.fill_entries(node, view)

    def fill_entries(self, node: nodes.Element, view: ListView) -> None:
        """Put the entries into a list's placeholder, which has its anchors."""
        # Sphinx's self-sizing table columns hold paragraphs, but no list that it does not know of.
        if view.layout != LABELLED or is_in_table(node):
            super().fill_list(node, view)
        elif view.entries:
            items = [latex.item_opening(entry) + self._entry(entry) for entry in view.entries]
            node.append(
                raw_latex("\n".join([latex.list_opening(view.entries), *items, latex.LIST_CLOSING]))
            )

    def entry(self, entry: EntryView, labelled: bool) -> nodes.Element:
        label = self.text(entry.label) + "~" if labelled and entry.label else ""
        return nodes.paragraph("", "", raw_latex(label + self._entry(entry)))

    def _mark(self, name: str) -> str:
        """Notes the page of a citation, for the entry that links back to it."""
        return rf"\label{{{_names(_citation_label(Anchor(self.page, name)))}}}"

    def anchor(self, name: str) -> str:
        """The LaTeX that makes a place with this id on the current page."""
        return rf"\phantomsection\label{{{self.label(Anchor(self.page, name))}}}"

    def _entry(self, entry: EntryView) -> str:
        text = self.anchor(entry.id) + latex.entry_text(entry, self.link_around)
        if links := self.entry_links(entry):
            text += rf" {{\small {self.text(links)}}}"
        if any(isinstance(run.face.link, Anchor) for run in entry.text):  # it cites another
            text += self._mark(entry.id)
        labels = [_citation_label(anchor) for anchor in entry.backrefs if self.reaches(anchor.page)]
        return text + (rf" \amsrefspages{{{_names(*labels)}}}" if labels else "")
