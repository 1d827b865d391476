"""Gives each page whose list has ``:export:`` the script for its buttons."""

from __future__ import annotations

from typing import Any, cast

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder

#: The attribute of such a page.
HAS_EXPORTS = "amsrefs_has_exports"


def add_script(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    """Load the script for copying on a page with exports, but not in e-books and help files."""
    has_exports = doctree is not None and doctree.get(HAS_EXPORTS)
    if has_exports and not getattr(app.builder, "embedded", False):
        cast(StandaloneHTMLBuilder, app.builder).add_js_file("amsrefs-copy.js", defer="defer")
