"""Under a note style, where a citation's footnote mark goes, and which note its text is in."""

from __future__ import annotations

import re

from docutils import nodes

from ..model.citations import Citation, Note
from ..model.languages import is_same_language
from .placeholders import MARK

_PUNCTUATION = re.compile(r"[.,;:!?…]+")
_PERIOD = re.compile(r"\.(?!\.)")
_PERIOD_OR_COMMA = re.compile(f",|{_PERIOD.pattern}")


def takes_a_note(node: nodes.Element) -> bool:
    """Whether a placeholder is a citation that points to works, and may have a footnote."""
    citation = node[MARK]
    return isinstance(citation, Citation) and citation.points_to_works and not is_in_summary(node)


def is_in_summary(node: nodes.Element) -> bool:
    """Whether the node is in autosummary's copy of a docstring's line, which gets no footnotes."""
    return _around(node, "autosummary_table") is not None


def footnote_around(node: nodes.Element) -> nodes.Element | None:
    """The author's own footnote in which a citation stands, if there is one."""
    return _around(node, "footnote")


def _around(node: nodes.Element, tag: str) -> nodes.Element | None:
    while node is not None and node.tagname != tag:
        node = node.parent
    return node


def put_mark(origin: nodes.Element, mark: nodes.Node, language: str) -> None:
    """Put the mark after the punctuation, "as we know.¹", or in French before it."""
    moved = "" if is_same_language(language, "fr") else _take_after(origin, _PUNCTUATION)
    place = origin.parent.index(origin) + 1
    origin.parent[place:place] = [nodes.Text(moved), mark] if moved else [mark]
    if not origin[MARK].forms.author_year.textual:
        drop_space_before(origin)


def _take_after(node: nodes.Element, pattern: re.Pattern[str]) -> str:
    """Remove what matches from the start of the text after the node, and return it."""
    parent, place = node.parent, node.parent.index(node) + 1
    following = parent[place] if place < len(parent) else None
    found = pattern.match(str(following)) if isinstance(following, nodes.Text) else None
    if not found:
        return ""
    parent[place] = nodes.Text(str(following)[found.end() :])
    return found[0]


def drop_space_before(node: nodes.Element) -> None:
    """Close up a raised mark to the word before it."""
    index = node.parent.index(node)
    if index and isinstance(before := node.parent[index - 1], nodes.Text):
        # A space that reST's backslash has taken away already comes after a null character.
        node.parent[index - 1] = nodes.Text(str(before).rstrip(" \n\x00"))


def note_number(node: nodes.Element, footnote: nodes.Element) -> None:
    """Tell a placeholder in which footnote its text stands, once the footnotes are numbered."""
    citation, note = node[MARK], Note(footnote[0].astext(), "own note")
    if not citation.foot and footnote_around(node) is footnote:
        form = citation.forms.author_year
        if node.parent.index(node) == 0 and footnote.next_node(nodes.paragraph) is node.parent:
            note = Note(note.label, "opens a note", _ending(node, is_sentence=True))
        elif form.textual or not form.bracketed:
            note = Note(note.label, "inside a note", _ending(node, is_sentence=False))
        else:
            note = Note(note.label, "in parentheses", "")
    elif not citation.foot and citation.forms.author_year.textual:  # it may end in "et al."
        note = note._replace(ending=_take_after(node, _PERIOD) or None)
    node[MARK] = citation._replace(note=note)


def _ending(node: nodes.Element, is_sentence: bool) -> str | None:
    """The `Note.ending` of a citation in the author's footnote.

    The style gets the author's period or comma, since it knows "Ibid." and where quotes close.
    """
    if mark := _take_after(node, _PERIOD_OR_COMMA):
        return mark
    rest = node.parent.children[node.parent.index(node) + 1 :]
    start = "".join(one.astext() for one in rest).lstrip()[:1]
    if isinstance(node.parent, nodes.Inline) or (start and not is_sentence):
        return ""
    return "" if start.islower() or _PUNCTUATION.match(start) else None
