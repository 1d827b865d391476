r"""Fill the placeholders of a LaTeX document with ``\cite`` and ``biblist``."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from docutils import nodes
from sphinx.builders import Builder

from ...markup.latex_renderer import is_in_table
from ...markup.placeholders import MARK, is_in_contents, marked_nodes, raw_latex
from ...markup.render import is_inside_link
from ...model.mentions import Slot
from ...model.problems import Kind, Position, Problem
from ...model.richtext import Anchor
from ...model.views import CitationView, ListView
from ...native.document import NativeDocument
from ...native.fallbacks import Fallback, InexpressibleError
from ..config import position_in_conf
from ..state.build import Build, build_of
from ..warning import warn
from .output import SETTING
from .renderer import SphinxLatexRenderer

if TYPE_CHECKING:
    from sphinx.builders.latex import LaTeXBuilder


def native_renderer(builder: Builder, docname: str, tree: nodes.Element) -> SphinxLatexRenderer:
    """A renderer of amsrefs source, or of formatted text if amsrefs cannot have the style."""
    build, pages = build_of(builder.env), frozenset(cast("LaTeXBuilder", builder).docnames)
    # An extension may have a part of the document filled apart, with the same keys.
    if pages not in build.native_documents:
        build.native_documents[pages] = _new_document(build, pages)
    if native := build.native_documents[pages]:
        return NativeRenderer(builder, docname, tree, native)
    return SphinxLatexRenderer(builder, docname, tree)


def _new_document(build: Build, pages: frozenset[str]) -> NativeDocument | None:
    slots = [slot for slot in build.project_lists.by_slot if slot.page in pages]
    in_tables = {
        node[MARK]
        for page in {slot.page for slot in slots}
        for node in marked_nodes(build.app.env.get_doctree(page))
        if isinstance(node, nodes.container) and is_in_table(node)
    }
    try:
        if build.domain.outcome.ran_python:
            raise InexpressibleError(Fallback.outside_style)
        return NativeDocument(build.project_lists, {slot: slot in in_tables for slot in slots})
    except InexpressibleError as error:
        _warn_of(error.fallback, position_in_conf(build.app, SETTING))
        return None


def _warn_of(fallback: Fallback, position: Position) -> None:
    message = f"amsrefs has no way to write {fallback.value}; this and any other is formatted text"
    warn(Problem(Kind.native, message), position)


class NativeRenderer(SphinxLatexRenderer):
    """Writes amsrefs source, and leaves to its base what amsrefs cannot express."""

    def __init__(
        self, builder: Builder, docname: str, document: nodes.Element, native: NativeDocument
    ) -> None:
        super().__init__(builder, docname, document)
        self.native = native
        domain = build_of(builder.env).domain
        keys = {key for record in domain.pages.values() for key in record.references}
        first = native.lists.first_listings()
        #: The entries that cross-references lead to, which Sphinx reaches by a label.
        self.referenced = {first[key].anchor for key in keys if key in first}

    def link_around(self, anchor: Anchor, text: str) -> str:
        if key := self.native.keys.get(anchor):
            return rf"\hyperlink{{\detokenize{{cite.{key}}}}}{{{text}}}"
        return super().link_around(anchor, text)

    def citation_latex(self, node: nodes.Element, view: CitationView) -> str:
        is_copy = is_inside_link(node) or is_in_contents(node)
        command = None if is_copy else self.native.citation(self.slot)
        if command is None:
            return super().citation_latex(node, view)
        following = node.next_node(descend=False, siblings=True)
        # A star that follows would be taken for the start of a note.
        return command + "{}" if following and following.astext().startswith("*") else command

    def fill_citation(self, node: nodes.Element, view: CitationView) -> None:
        anchors = {run.face.link for run in view.text if isinstance(run.face.link, Anchor)}
        # amsrefs makes the back links of its own entries.
        is_ours = not anchors.issubset(self.native.keys)
        super().fill_citation(node, view if is_ours else view._replace(id=""))

    def fill_entries(self, node: nodes.Element, view: ListView) -> None:
        def label(anchor: Anchor) -> str:
            return self.anchor(anchor.id) + "\n" if anchor in self.referenced else ""

        source = self.native.reference_list(self.slot, view, self.text, label)
        if source is None:
            super().fill_entries(node, view)
        else:
            node["classes"].remove("ams-list")
            node.append(raw_latex(source))

    def finish(self) -> None:
        self.add_to_preamble(self.native.preamble())
        super().finish()
        build = build_of(self.builder.env)
        for fallback, place in self.native.new_fallbacks():
            _warn_of(fallback, build.position_of(place) if isinstance(place, Slot) else place)
