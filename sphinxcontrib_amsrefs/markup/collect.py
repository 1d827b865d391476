"""Read the facts off a finished page, so that substitutions and translations count rightly."""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set
from functools import partial
from typing import NamedTuple

from docutils import nodes

from ..model.anchors import key_id
from ..model.citations import (
    INLINE_ENTRY,
    ROLE_FORMS,
    UNFINISHED_ENTRY,
    Citation,
    Forms,
    under_note_style,
)
from ..model.mentions import ListSpec, Mention, Place, Slot
from ..model.problems import Finding, Position, Problem
from .conditions import CONDITIONAL_TAGS, Condition, Holds, condition_of, conditions_around
from .divisions import place_divisions
from .footnotes import FootnoteId, footnote_keys, make_footnotes
from .notes import is_in_summary, takes_a_note
from .placeholders import (
    DIVISION,
    MARK,
    PROBLEMS,
    SLIPS,
    UNNUMBERED,
    block_of,
    is_footnote_text,
    marked_nodes,
)
from .slips import entry_outside_a_list, options_run_into_body

#: After substitutions, translations and footnotes; before tables of contents copy the titles.
PRIORITY = 690
_TITLES = (nodes.title, nodes.caption)


class Toctree(NamedTuple):
    """The pages that a toctree brings in."""

    pages: tuple[str, ...]


class SectionStart(NamedTuple):
    """Under a note style, the start of a section. The depth of a page's title is 1."""

    depth: int


class NoteMark(NamedTuple):
    """Under a note style, the mark of a footnote, be it ours or the author's."""

    label: str


class Event(NamedTuple):
    """Something on a page, with the conditions of the blocks around it."""

    what: Mention | Toctree | SectionStart | NoteMark
    conditions: tuple[Condition, ...]


class Collector:
    """Walks a page once, and notes its citations, lists and toctrees in order."""

    def __init__(
        self,
        document: nodes.document,
        page: str,
        footnote_id: FootnoteId | None = None,
        holds: Holds = lambda condition: True,
        in_notes: bool = False,
        plain_names: Set[str] = frozenset(),
        first_names: Mapping[str, str] = {},
    ) -> None:
        """``plain_names`` are those after a bare ``@`` that are no key, and get no footnote.

        ``first_names`` has, for a key of a footnote citation, the page's first key for that work.
        """
        self.page, self.in_notes = page, in_notes
        #: Under a note style, whether each bare ``@name`` was taken for a citation.
        self.names_taken: dict[str, bool] = {}
        self.events: list[Event] = []
        self.positions: list[Position] = []  #: By serial.
        self.findings: list[Finding] = []
        self.titles: list[nodes.Element] = []  #: Titles and captions that hold citations.
        self.references: list[str] = []  #: Targets of cross-references that may mean an entry.
        #: The conditions on which the page's footnotes depend, as they were when it was read.
        self.assumed: dict[Condition, bool] = {}
        self.footnotes: dict[int, tuple[str, str]] = {}  #: By serial, the key and the id.
        #: For each key of a footnote citation, the key whose footnote it was given.
        self.first_names: dict[str, str] = {}
        self.grouped: list[nodes.Element] = []  #: The placeholders of the lists with ``:group:``.
        self._sections = 0
        self._searched_block: nodes.Node | None = None
        self._searched_up_to = 0
        if marked := [
            node for node in marked_nodes(document) if self._changes_the_page(node, plain_names)
        ]:
            place_divisions([node for node in marked if node[MARK] == DIVISION])
            is_shown = partial(self._is_shown, holds)
            self.first_names = {key: first_names.get(key, key) for key in footnote_keys(marked)}
            make_id = footnote_id or self._footnote_id
            make_footnotes(marked, document, make_id, is_shown, self.first_names)
        self._walk(document, (), (), False)
        for slip, position in document.attributes.pop(SLIPS, ()):
            citation = Citation((), ROLE_FORMS["nocite"], slip=slip)
            self.events.append(Event(Mention(page, len(self.positions), citation), ()))
            self.positions.append(position)

    def _changes_the_page(self, node: nodes.Element, plain_names: Set[str]) -> bool:
        """Whether a placeholder makes a section or footnotes, and does not just wait for text."""
        mark = node.attributes[MARK]
        if not isinstance(mark, Citation):
            return isinstance(mark, str)
        if not self.in_notes:
            return mark.foot
        if not is_in_summary(node):
            node[MARK] = under_note_style(mark)
        if mark.or_text:
            name = mark.items[0].key
            self.names_taken[name] = name not in plain_names
            return self.names_taken[name] and takes_a_note(node)
        return mark.foot or takes_a_note(node)

    def _is_shown(self, holds: Holds, node: nodes.Element) -> bool:
        verdicts = {condition: holds(condition) for condition in conditions_around(node)}
        self.assumed.update(verdicts)
        return all(verdicts.values())

    def _footnote_id(self, key: str, block: int) -> str:
        return f"footcite-{key_id(self.page)}-{key_id(key)}"

    def _walk(
        self, parent: nodes.Element, place: Place, conditions: tuple[Condition, ...], echo: bool
    ) -> None:
        for index, node in enumerate(parent.children):
            if not isinstance(node, nodes.Element):
                continue
            tag, mark = node.tagname, node.attributes.get(MARK)
            if self.in_notes and tag == "section":
                self.events.append(Event(SectionStart(_depth(node)), conditions))
            if mark == DIVISION:
                del node[MARK]
                node[UNNUMBERED] = True
                self._walk(node, place, conditions, echo)
            elif mark:
                following = parent.children[index + 1 : index + 2]
                if isinstance(mark, Citation) and mark.forms.labelled == INLINE_ENTRY:
                    _fit_into_sentence(node, following)
                self._note(node, place, conditions, echo)
                _look_like_a_word(node, following)
            elif tag in ("substitution_definition", "system_message"):
                if tag == "system_message":
                    self._note_slip(options_run_into_body(node))
                for hidden in marked_nodes(node):
                    del hidden[MARK]
                    hidden.attributes.pop(PROBLEMS, None)
            elif tag == "toctree":
                pages = tuple(map(str, node["includefiles"]))
                self.events.append(Event(Toctree(pages), conditions))
            elif tag == "footnote_reference" and self.in_notes:
                self.events.append(Event(NoteMark(node.astext()), conditions))
            elif tag in CONDITIONAL_TAGS:
                self._walk(node, place, (*conditions, condition_of(node)), echo)
            elif tag == "desc_content" or (tag == "section" and not _is_heading_for_a_list(node)):
                self._sections += 1
                self._walk(node, (*place, self._sections), conditions, echo)
            else:
                if tag in ("paragraph", "term") and "\\bib" in node.rawsource:
                    self._note_slip(entry_outside_a_list(node))
                if tag == "pending_xref" and (node.get("refdomain") or "ams") == "ams":
                    target = str(node.get("reftarget", ""))
                    self.references += [key.strip() for key in target.split(",")]
                self._walk(node, place, conditions, echo or tag == "autosummary_table")

    def _note_slip(self, problem: Problem | None) -> None:
        if problem:
            self.findings.append(Finding(problem))

    def _note(
        self, node: nodes.Element, place: Place, conditions: tuple[Condition, ...], echo: bool
    ) -> None:
        attributes, serial, source = node.attributes, len(self.positions), node.source or ""
        what, attributes[MARK] = attributes[MARK], Slot(self.page, serial)
        if "docstring of " in source:  # a module's docstring has no node of its own
            place = (*place, source)
        self.events.append(Event(Mention(self.page, serial, what, place, echo), conditions))
        block = block_of(node)
        self.positions.append(Position(source, (node.line or 1) + self._lines_before(node, block)))
        for problem in attributes.pop(PROBLEMS, ()):
            self.findings.append(Finding(problem, self.page, serial))
        if isinstance(what, ListSpec) and what.group:
            self.grouped.append(node)
        if is_footnote_text(node):
            self.footnotes[serial] = what.items[0].key, node.parent.parent["ids"][0]
        if isinstance(block, _TITLES) and block not in self.titles:
            self.titles.append(block)

    def _lines_before(self, node: nodes.Element, block: nodes.Element) -> int:
        """Count the lines before a role in its paragraph, since docutils gives only the first."""
        typed = node.rawsource.partition("`")[2]
        if "\n" not in block.rawsource or not typed or block.line != node.line:
            return 0
        start = self._searched_up_to if self._searched_block is block else 0
        found = block.rawsource.find("`" + typed, start)
        if found < 0:
            return 0
        self._searched_block, self._searched_up_to = block, found + 1
        return block.rawsource.count("\n", 0, found)


def _depth(node: nodes.Element | None) -> int:
    """How many sections are around the node, counting itself."""
    return 0 if node is None else _depth(node.parent) + isinstance(node, nodes.section)


def _is_heading_for_a_list(section: nodes.Element) -> bool:
    """Whether it holds only lists, as "References" does. They then belong to its parent."""
    body = [child for child in section.children[1:] if not isinstance(child, nodes.Invisible)]
    return bool(body) and all(
        isinstance(child, nodes.container) and isinstance(child.get(MARK), ListSpec)
        for child in body
    )


def _look_like_a_word(node: nodes.Element, following: Sequence[nodes.Node]) -> None:
    """Give a citation some text if a quote may follow, so that smart quotes close it."""
    if not isinstance(node, nodes.inline):
        return
    if following:
        after = following[0]
        text = str(after) if isinstance(after, nodes.Text) else after.astext()
        quote_may_follow = text.lstrip("\x00").startswith(("'", '"'))
    else:
        quote_may_follow = isinstance(node.parent, nodes.Inline)
    if quote_may_follow:
        node.append(nodes.Text("0"))


def _fit_into_sentence(node: nodes.Element, following: Sequence[nodes.Node]) -> None:
    """Leave out the final period of a whole entry, unless the sentence ends with it."""
    start = following[0].astext().lstrip()[:1] if following else ""
    if start and not start.isupper():
        node[MARK] = node[MARK]._replace(forms=Forms(UNFINISHED_ENTRY, UNFINISHED_ENTRY))
