"""The nodes that stand for citations and lists until the whole book is known.

They are standard nodes with an extra attribute, so that titles, tables of contents and
third-party code can handle them without knowing us.
"""

from __future__ import annotations

from docutils import nodes

from ..model.citations import Citation
from ..model.mentions import ListSpec
from ..model.problems import Position, Problem

#: Holds the citation or list at first, and its `Slot` once it is collected.
MARK = "amsrefs"
PROBLEMS = "amsrefs_problems"
#: On the placeholder for one group of a list: its number.
GROUP = "amsrefs_group"
#: On a document: each `Slip` in its text, with its position.
SLIPS = "amsrefs_slips"
#: On the section that ``bibdiv`` makes, for the outputs that number their sections.
UNNUMBERED = "amsrefs_unnumbered"
#: The mark of the section that ``bibdiv`` makes, and of the place for footnotes.
DIVISION, FOOTNOTES = "division", "footnotes"
#: The classes of a footnote's text: a work's whole entry, or a citation under a note style.
ENTRY_CLASS, NOTE_CLASS = "ams-entry", "ams-note"


def is_footnote_text(node: nodes.Element) -> bool:
    """Whether a citation's node is the text of a footnote that we made."""
    return not {ENTRY_CLASS, NOTE_CLASS}.isdisjoint(node.attributes["classes"])


def _marked(node: nodes.Element, mark: object, position: Position, problems: list[Problem]) -> None:
    node.source, node.line = position
    node.attributes[MARK] = mark
    if problems:
        node[PROBLEMS] = tuple(problems)


def citation_node(
    rawtext: str, citation: Citation, position: Position, problems: list[Problem]
) -> nodes.inline:
    """The node that stands for a citation until its text is known."""
    node = nodes.inline(rawtext)
    node.attributes["classes"].append("ams-cite")
    _marked(node, citation, position, problems)
    return node


def list_node(spec: ListSpec, problems: list[Problem]) -> nodes.container:
    """The node that stands for a list until its entries are known."""
    node = nodes.container(classes=["ams-list"])
    _marked(node, spec, spec.position, problems)
    return node


def raw_latex(text: str) -> nodes.raw:
    """A node that only the LaTeX writer prints."""
    return nodes.raw("", text, format="latex")


def block_of(node: nodes.Element) -> nodes.Element:
    """The paragraph, title or the like in which an inline node stands."""
    while issubclass(type(node.parent), nodes.Inline):
        node = node.parent
    return node.parent


def marked_nodes(root: nodes.Element) -> list[nodes.Element]:
    """The placeholders under a node, in order, leaving out substitution definitions."""
    found: list[nodes.Element] = []
    for child in root.children:
        if isinstance(child, nodes.Element) and child.tagname != "substitution_definition":
            if MARK in child.attributes:
                found.append(child)
            if child.children:
                found += marked_nodes(child)
    return found


def is_visible(node: nodes.Node) -> bool:
    """Whether a block shows anything, as a comment, a target or an empty ``only`` does not."""
    if isinstance(node, nodes.Invisible | nodes.system_message):
        return False
    is_only = isinstance(node, nodes.Element) and node.tagname == "only"
    return not is_only or any(map(is_visible, node.children))


def is_in_contents(node: nodes.Element) -> bool:
    """Whether the node is a copy in a ``contents`` directive's table."""
    while node.parent is not None:
        node = node.parent
        if isinstance(node, nodes.topic) and "contents" in node["classes"]:
            return True
    return False
