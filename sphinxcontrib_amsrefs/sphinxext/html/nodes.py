"""Nodes for the HTML builders.

Standard nodes cannot carry ARIA roles, and a book's tens of thousands of them would take
Sphinx longer to build and walk than it takes us to format the entries.
"""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from ...writers.html import text_of
from .hover_cards import CARDS

#: The attribute that names the page whose links a finished citation has.
FILLED_FOR = "amsrefs_filled_for"
#: The attribute with the MathML of each formula. It is empty for those that Sphinx is to set.
MATHML = "amsrefs_mathml"


class Markup(nodes.Inline, nodes.TextElement):
    """Finished HTML in its ``pieces``; its children are only for the search index."""

    def astext(self) -> str:
        return text_of(self["pieces"])


class ListBlock(nodes.container):
    """The ``div`` around a list, inside one more if it has an ``opening`` for that."""


def _visit_markup(writer: Any, node: Markup) -> None:
    if cards := node.attributes.get(CARDS):
        writer.document.attributes.setdefault(CARDS, {}).update(cards)
    for piece in node.attributes["pieces"]:
        if isinstance(piece, str):
            writer.body.append(piece)
        elif mathml := node.attributes[MATHML][piece.text]:
            writer.body.append(mathml)
        else:
            formula = nodes.math("", piece.text)
            formula.parent = node
            formula.walkabout(writer)
    raise nodes.SkipNode


def _visit_list(writer: Any, node: ListBlock) -> None:
    writer.body.append(
        node.get("opening", "") + writer.starttag(node, "div", **node.get("roles", {}))
    )


def _depart_list(writer: Any, node: ListBlock) -> None:
    writer.body.append("</div></div>\n" if "opening" in node else "</div>\n")


def add_nodes(app: Sphinx) -> None:
    """Teach the HTML writers our nodes."""
    app.add_node(Markup, override=True, html=(_visit_markup, None))
    app.add_node(ListBlock, override=True, html=(_visit_list, _depart_list))
