"""Nodes that differ from the standard ones only by their DPUB-ARIA role in HTML."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx


class CitationLink(nodes.reference):
    role = "doc-biblioref"


class BackLink(nodes.reference):
    role = "doc-backlink"


class EntryParagraph(nodes.paragraph):
    role = "doc-biblioentry"


class ListContainer(nodes.container):
    role = "doc-bibliography"


def _visit_link(writer: Any, node: CitationLink | BackLink) -> None:
    start = len(writer.body)
    writer.visit_reference(node)  # a theme may have its own
    writer.body[start] = writer.body[start].replace("<a ", f'<a role="{node.role}" ', 1)


def _depart_link(writer: Any, node: nodes.reference) -> None:
    writer.depart_reference(node)


def _tag(node: nodes.Element) -> str:
    return "p" if isinstance(node, nodes.paragraph) else "div"


def _visit_block(writer: Any, node: EntryParagraph | ListContainer) -> None:
    writer.body.append(writer.starttag(node, _tag(node), "", role=node.role))


def _depart_block(writer: Any, node: nodes.Element) -> None:
    writer.body.append(f"</{_tag(node)}>\n")


def add_nodes(app: Sphinx) -> None:
    for link in (CitationLink, BackLink):
        app.add_node(link, override=True, html=(_visit_link, _depart_link))
    for block in (EntryParagraph, ListContainer):
        app.add_node(block, override=True, html=(_visit_block, _depart_block))
