"""What each kind of builder needs from the renderer."""

from __future__ import annotations

from contextlib import suppress
from importlib import import_module

from docutils import nodes
from sphinx.builders import Builder
from sphinx.errors import NoUri

from ..markup.render import Renderer, without_links
from ..model.richtext import Anchor, RichText, Run, Span
from ..model.views import CitationView, EntryView
from ..tex.plaintext import plain_text
from .domain import domain_of


class SphinxRenderer(Renderer):
    """Fills placeholders with standard nodes whose links may reach other pages."""

    def __init__(self, builder: Builder, docname: str, document: nodes.Element) -> None:
        super().__init__()
        self.builder, self.docname, self.document = builder, docname, document
        self.single_page = domain_of(builder.env).single_page
        self._uris: dict[str, str | None] = {}

    def uri(self, page: str) -> str | None:
        """The address of a page, or None if it is not part of this output."""
        if page not in self._uris:
            try:
                self._uris[page] = self.builder.get_relative_uri(self.docname, page)
            except NoUri:
                self._uris[page] = None
        return self._uris[page]

    def href(self, anchor: Anchor) -> str | None:
        uri = "" if self.single_page else self.uri(anchor.page)
        return None if uri is None else f"{uri}#{anchor.id}"

    def link(self, anchor: Anchor) -> nodes.TextElement:
        if anchor.page == self.page == self.docname:
            return nodes.reference(internal=True, refid=anchor.id)
        href = self.href(anchor)
        return nodes.inline() if href is None else nodes.reference(internal=True, refuri=href)

    def page_title(self, page: str) -> str:
        return self.builder.env.titles[page].astext()

    def finish(self) -> None:
        """Called once all of the document's placeholders are filled."""


class TexinfoRenderer(SphinxRenderer):
    """Puts a target in each entry, since Texinfo takes anchors only from targets."""

    def entry(self, entry: EntryView, labelled: bool) -> nodes.Element:
        paragraph = super().entry(entry, labelled)
        paragraph.insert(0, nodes.target(ids=paragraph.attributes["ids"]))
        paragraph["ids"] = []
        return paragraph

    def backrefs(self, entry: EntryView) -> RichText:
        return without_links(super().backrefs(entry))


class MarkdownRenderer(SphinxRenderer):
    """Adds targets that point at our anchors, as sphinx-markdown-builder needs them."""

    def entry(self, entry: EntryView, labelled: bool) -> nodes.Element:
        paragraph = super().entry(entry, labelled)
        paragraph.insert(0, nodes.target(refid=entry.id))
        return paragraph

    def fill_citation(self, node: nodes.Element, view: CitationView) -> None:
        super().fill_citation(node, view._replace(id=""))

    def backrefs(self, entry: EntryView) -> RichText:
        """The back links as plain text, since a target would break a citation's sentence."""
        return without_links(super().backrefs(entry))


class ConfluenceRenderer(SphinxRenderer):
    """Adds anchors, and converts our formulas, which come too late for Confluence's builder."""

    def entry(self, entry: EntryView, labelled: bool) -> nodes.Element:
        paragraph = super().entry(entry, labelled)
        return nodes.container("", nodes.target(refid=entry.id), paragraph)

    def node(self, part: Span | Run) -> nodes.Node:
        if not (isinstance(part, Run) and part.face.maths):
            return super().node(part)
        holder = nodes.inline("", "", super().node(part))
        with suppress(ImportError, AttributeError):  # it is no public function of theirs
            transmute = import_module("sphinxcontrib.confluencebuilder.transmute")
            transmute.replace_math_blocks(self.builder, holder)
        if isinstance(holder[0], nodes.math):  # the project has no way to show formulas
            return nodes.Text(plain_text((part,)))
        return holder


class TextRenderer(SphinxRenderer):
    """For outputs without links."""

    def link(self, anchor: Anchor) -> nodes.TextElement:
        return nodes.inline()
