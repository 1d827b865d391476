"""Citations and lists for LaTeX, where standard nodes can neither align labels nor pick glyphs."""

from __future__ import annotations

from docutils import nodes

from ..citing.anchors import key_id
from ..citing.facts import CitationView, EntryView, ListView
from ..model.richtext import Anchor, RichText
from ..writers import latex
from .placeholders import block_of
from .render import Renderer, is_in_contents, is_inside_link, without_links


def _raw(text: str) -> nodes.raw:
    return nodes.raw("", text, format="latex")


def _citation_label(anchor: Anchor) -> str:
    return f"back:{key_id(anchor.page)}:{anchor.id}".replace("_", ".")


class LatexRenderer(Renderer):
    def label(self, anchor: Anchor) -> str:
        """The name that the host's own cross-references use for the place."""
        return anchor.id

    def reaches(self, page: str) -> bool:
        return True

    def text(self, text: RichText) -> str:
        return latex.latex_text(text, self._link)

    def _link(self, anchor: Anchor, text: str) -> str:
        return (
            rf"{{\hyperref[{self.label(anchor)}]{{{text}}}}}" if self.reaches(anchor.page) else text
        )

    def fill_citation(self, node: nodes.Element, view: CitationView) -> None:
        block = block_of(node)
        node["classes"] = []
        if self.is_document_title(block):
            node[:] = [nodes.Text(latex.portable(view.text))]
            return
        text = self.text(without_links(view.text) if is_inside_link(node) else view.text)
        moves = isinstance(block, nodes.title | nodes.caption | nodes.rubric | nodes.term)
        if moves:
            bookmark = latex.bookmark(view.text)
            text = rf"\texorpdfstring{{\amsrefskeep{{{text}}}}}{{{bookmark}}}"
        if view.id and not is_in_contents(node):
            label = rf"\label{{{_citation_label(Anchor(self.page, view.id))}}}"
            # LaTeX drops a label when it copies a title to the contents, but not an anchor.
            text += label if moves else rf"\phantomsection{label}"
        node[:] = [_raw(text)]

    def is_document_title(self, block: nodes.Element) -> bool:
        return False

    def fill_list(self, node: nodes.Element, view: ListView) -> None:
        propagated = getattr(node, "expect_referenced_by_id", {})
        for name in node["ids"]:
            if name not in propagated:
                node.append(_raw(self._anchor(name)))
        node["ids"] = []
        if view.adapted and view.adapted.layout != "citation":
            super().fill_list(node, view)
        elif view.entries:
            items = [latex.item_opening(entry) + self._entry(entry) for entry in view.entries]
            node.append(
                _raw("\n".join([latex.list_opening(view.entries), *items, latex.LIST_CLOSING]))
            )

    def entry(self, entry: EntryView, labelled: bool) -> nodes.Element:
        return nodes.paragraph("", "", _raw(self._entry(entry)))

    def _anchor(self, name: str) -> str:
        return rf"\phantomsection\label{{{self.label(Anchor(self.page, name))}}}"

    def _entry(self, entry: EntryView) -> str:
        text = self._anchor(entry.id) + self.text(entry.text)
        if any(isinstance(run.face.link, Anchor) for run in entry.text):  # it cites another
            text += rf"\label{{{_citation_label(Anchor(self.page, entry.id))}}}"
        labels = [_citation_label(anchor) for anchor in entry.backrefs if self.reaches(anchor.page)]
        return text + (rf" \amsrefspages{{{','.join(labels)}}}" if labels else "")
