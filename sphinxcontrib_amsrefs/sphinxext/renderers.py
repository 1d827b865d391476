"""What each kind of builder needs from the renderer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from docutils import nodes
from sphinx.builders import Builder
from sphinx.errors import NoUri
from sphinx.util import texescape

from ..citing.facts import EntryView, ListView
from ..markup.latex import LatexRenderer
from ..markup.render import Renderer
from ..model.richtext import Anchor
from ..writers.latex import support_macros
from .domain import domain_of
from .html import BackLink, CitationLink, EntryParagraph, ListContainer


class SphinxRenderer(Renderer):
    citation_link: type[nodes.reference] = nodes.reference
    back_link: type[nodes.reference] = nodes.reference

    def __init__(self, builder: Builder, docname: str, document: nodes.document) -> None:
        super().__init__()
        self.builder, self.docname, self.document = builder, docname, document
        self.single_page = domain_of(builder.env).build.single_page
        self._uris: dict[str, str | None] = {}

    def uri(self, page: str) -> str | None:
        """None for a page that is not part of this output."""
        if page not in self._uris:
            try:
                self._uris[page] = self.builder.get_relative_uri(self.docname, page)
            except NoUri:
                self._uris[page] = None
        return self._uris[page]

    def link(self, anchor: Anchor, back: bool = False) -> nodes.TextElement:
        link, uri = self.back_link if back else self.citation_link, self.uri(anchor.page)
        if self.single_page or (anchor.page == self.page == self.docname):
            return link(internal=True, refid=anchor.id)
        return nodes.inline() if uri is None else link(internal=True, refuri=f"{uri}#{anchor.id}")

    def page_title(self, page: str) -> str:
        return self.builder.env.titles[page].astext()

    def finish(self, filled: Sequence[nodes.Element]) -> None:
        """Called once all of the document's placeholders are filled."""


class HtmlRenderer(SphinxRenderer):
    citation_link, back_link = CitationLink, BackLink

    def entry_node(self, entry: EntryView) -> nodes.paragraph:
        return EntryParagraph(ids=[entry.id])

    def fill_list(self, node: nodes.Element, view: ListView) -> None:
        node.parent.replace(node, block := ListContainer("", **node.attributes))
        super().fill_list(block, view)

    def finish(self, filled: Sequence[nodes.Element]) -> None:
        # Before Sphinx 8.2, MathJax is loaded only where reading the page found a formula.
        known = self.builder.env.domaindata["math"].get("has_equations")
        if known is not None and self.document.next_node(nodes.math):
            known[self.docname] = True


class TexinfoRenderer(SphinxRenderer):
    def entry_node(self, entry: EntryView) -> nodes.paragraph:
        return nodes.paragraph("", "", nodes.target(ids=[entry.id]))

    def backrefs(self, anchors: Sequence[Anchor]) -> list[nodes.Node]:
        return [nodes.Text(part.astext()) for part in super().backrefs(anchors)]


class TextRenderer(SphinxRenderer):
    def link(self, anchor: Anchor, back: bool = False) -> nodes.TextElement:
        return nodes.inline()


class SphinxLatexRenderer(SphinxRenderer, LatexRenderer):
    def label(self, anchor: Anchor) -> str:
        name = f"{anchor.page}:{anchor.id}".translate(texescape.tex_replace_map)
        name = name.encode("ascii", "backslashreplace").decode().replace("\\", "_")
        return rf"\detokenize{{{name}}}"

    def reaches(self, page: str) -> bool:
        return self.uri(page) is not None

    def is_document_title(self, block: nodes.Element) -> bool:
        first = self.document.next_node(nodes.section)
        return first is not None and block is first[0]

    def finish(self, filled: Sequence[nodes.Element]) -> None:
        context: dict[str, Any] = vars(self.builder)["context"]
        if support_macros() not in context["preamble"]:
            context["preamble"] = support_macros() + context["preamble"]


def renderer_for(builder: Builder, docname: str, document: nodes.document) -> SphinxRenderer:
    renderers = {
        "html": HtmlRenderer,
        "latex": SphinxLatexRenderer,
        "texinfo": TexinfoRenderer,
        "text": TextRenderer,
        "man": TextRenderer,
    }
    return renderers.get(builder.format, SphinxRenderer)(builder, docname, document)
