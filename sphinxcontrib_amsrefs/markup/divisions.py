"""Put the sections that ``bibdiv`` makes where a section can stand."""

from __future__ import annotations

from collections.abc import Sequence

from docutils import nodes

from ..model.mentions import ListSpec
from .placeholders import MARK, marked_nodes


def holds_sections(node: nodes.Element) -> bool:
    """Whether a section may stand in the node."""
    if node.tagname == "only":
        return holds_sections(node.parent)
    return isinstance(node, nodes.section | nodes.document)


def place_divisions(divisions: Sequence[nodes.Element]) -> None:
    """Make a rubric of each ``bibdiv`` that cannot be a section, and lift those that end a page."""
    for division in divisions:
        if not holds_sections(division.parent):
            _demote(division)
    sections = [division for division in divisions if division.parent is not None]
    if sections and all(map(_may_rise, sections)):
        _raise_to_page_level(sections)


def _demote(division: nodes.Element) -> None:
    """Turn a division into a rubric and its body, for a note or docstring that has no sections."""
    title, *body = division.children
    block = nodes.container("", nodes.rubric("", "", *title.children), *body)
    division.replace_self(block)
    division.parent = None


def _may_rise(division: nodes.Element) -> bool:
    """Whether the division closes the page, and so belongs to the page and not its last section."""
    specs = (node[MARK] for node in marked_nodes(division))
    if any(isinstance(spec, ListSpec) and spec.scope == "section" for spec in specs):
        return False
    node = division
    while node.parent is not None:
        after = node.parent.children[node.parent.index(node) + 1 :]
        if node.parent.tagname == "only" or not all(map(_is_back_matter, after)):
            return False
        node = node.parent
    return True


def _is_back_matter(node: nodes.Node) -> bool:
    unseen = (
        nodes.Invisible | nodes.footnote | nodes.citation | nodes.transition | nodes.system_message
    )
    return isinstance(node, unseen) or (isinstance(node, nodes.section) and MARK in node)


def _raise_to_page_level(divisions: Sequence[nodes.Element]) -> None:
    for division in divisions:
        top = division
        while isinstance(top.parent, nodes.section):
            top = top.parent
        if top is not division and top is not division.parent:
            siblings = division.parent.children
            start = end = siblings.index(division)
            while start and isinstance(siblings[start - 1], nodes.target):
                start -= 1
            moved = siblings[start : end + 1]
            del siblings[start : end + 1]
            top.extend(moved)
