"""Which renderer each builder gets."""

from __future__ import annotations

from docutils import nodes
from sphinx.application import Sphinx

from .html.renderer import HtmlRenderer
from .latex.output import is_native
from .renderers import (
    ConfluenceRenderer,
    MarkdownRenderer,
    SphinxRenderer,
    TexinfoRenderer,
    TextRenderer,
)


def renderer_for(app: Sphinx, docname: str, document: nodes.Element) -> SphinxRenderer:
    """The renderer that suits the builder's output format. Only LaTeX builds load theirs."""
    builder = app.builder
    if is_native(app):
        from .latex.native_renderer import native_renderer

        return native_renderer(builder, docname, document)
    if builder.format == "latex":
        from .latex.renderer import SphinxLatexRenderer

        return SphinxLatexRenderer(builder, docname, document)
    renderers = {
        "html": HtmlRenderer,
        "texinfo": TexinfoRenderer,
        "text": TextRenderer,
        "man": TextRenderer,
        "markdown": MarkdownRenderer,
        "confluence_storage": ConfluenceRenderer,
    }
    return renderers.get(builder.format, SphinxRenderer)(builder, docname, document)
