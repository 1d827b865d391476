"""Turn footnote citations into real footnotes, one for each work on a page."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import count

from docutils import nodes

from ..model.citations import NOTE, WHOLE_ENTRY, Citation, Form, Forms, Item, text_of_note
from ..model.problems import Position, Problem
from .footnote_order import mingle
from .notes import drop_space_before, footnote_around, is_in_summary, note_number, put_mark
from .placeholders import (
    ENTRY_CLASS,
    FOOTNOTES,
    MARK,
    NOTE_CLASS,
    PROBLEMS,
    citation_node,
    is_footnote_text,
    is_visible,
)

#: Gives a footnote's id from its key and the number of the block that it goes to.
FootnoteId = Callable[[str, int], str]


def footnote_keys(marked: Sequence[nodes.Element]) -> list[str]:
    """The keys of the footnote citations among the marked nodes."""
    marks = (node[MARK] for node in marked)
    return [
        item.key for one in marks if isinstance(one, Citation) and one.foot for item in one.items
    ]


def make_footnotes(
    marked: Sequence[nodes.Element],
    document: nodes.document,
    make_id: FootnoteId,
    is_shown: Callable[[nodes.Element], bool],
    first_names: Mapping[str, str],
) -> None:
    """Replace the footnote citations among the marked nodes by footnote references.

    Any other citation among them is one of a note style, and gets a footnote of its own. Keys that
    have one value in ``first_names`` are of one work, and share a footnote.
    """
    maker = _Maker(document, make_id)
    for node in marked:
        mark = node[MARK]
        if mark != FOOTNOTES and not (isinstance(mark, Citation) and mark.items):
            continue
        if not is_shown(node):
            node.parent.remove(node)
        elif mark == FOOTNOTES:
            maker.place(node)
        elif mark.foot and mark.forms.labelled == WHOLE_ENTRY and is_in_summary(node):
            drop_space_before(node)
            node.parent.remove(node)
        elif mark.foot:
            node.parent.replace(node, maker.references(node, mark, first_names))
        else:
            maker.add_note(node, mark)
    at_the_end = nodes.container(classes=["ams-footnotes"])
    if maker.waiting:
        end: nodes.Element = document
        while end.children and isinstance(end.children[-1], nodes.section):
            end = end.children[-1]
        at_the_end.extend(maker.waiting)
        end.append(at_the_end)
    if maker.footnotes and _number(document) > len(maker.footnotes):
        for block in maker.placed:
            mingle(block, document, is_placed=True)
        if maker.waiting:
            mingle(at_the_end, document, is_placed=False)
    for node, footnote in maker.noted:
        note_number(node, footnote)


class _Maker:
    def __init__(self, document: nodes.document, make_id: FootnoteId) -> None:
        self.document, self.make_id = document, make_id
        self.footnotes: dict[str, nodes.footnote] = {}
        self.waiting: list[nodes.footnote] = []
        self.placed: list[nodes.Element] = []
        #: Under a note style, each placeholder with the footnote that has its text.
        self.noted: list[tuple[nodes.Element, nodes.Element]] = []
        self.block = 1
        self.repeats = Counter[str]()

    def place(self, block: nodes.Element) -> None:
        del block[MARK]
        if self.waiting:
            block.extend(self.waiting)
            self.placed.append(block)
        else:
            _remove_with_heading(block)
        self.waiting = []
        self.block += 1

    def references(
        self, origin: nodes.Element, citation: Citation, first_names: Mapping[str, str]
    ) -> list[nodes.Node]:
        position = Position(origin.source or "", origin.line or 1)
        problems: list[Problem] = list(origin.get(PROBLEMS, ()))

        def placeholder(item: Item, form: Form, role: str = "") -> nodes.inline:
            node = citation_node(
                "",
                Citation((item,), Forms(form, form), foot=True, outside_role=role),
                position,
                problems,
            )
            problems.clear()
            return node

        form, result = citation.forms.labelled, list[nodes.Node]()
        items = (one._replace(key=first_names.get(one.key, one.key)) for one in citation.items)
        for index, item in enumerate(dict.fromkeys(items)):
            if form != WHOLE_ENTRY:
                if index:
                    result.append(nodes.Text(", "))
                result.append(placeholder(Item(item.key), form, citation.outside_role))
            elif index:
                result.append(nodes.Text("\xa0"))  # or marks 1 and 2 would read as 12 in print
            if is_in_summary(origin):  # the names stay, since they are part of the sentence
                continue
            if item.key not in self.footnotes:
                entry = placeholder(Item(item.key), WHOLE_ENTRY)
                entry["classes"] = [ENTRY_CLASS]
                self.add_footnote(item.key, entry)
            result.append(self.reference(self.footnotes[item.key]))
            if item.note:
                result += [nodes.Text(" "), placeholder(item, NOTE)]
        return result

    def add_note(self, origin: nodes.Element, citation: Citation) -> None:
        """Give a citation its footnote. Its own node stays, for its place and for any names."""
        if own := footnote_around(origin):
            self.noted.append((origin, own))
            return
        position = Position(origin.source or "", origin.line or 1)
        text = citation_node("", text_of_note(citation), position, [])
        text["classes"].append(NOTE_CLASS)
        key = f"note {len(self.footnotes) + 1}"  # which no work's key can be
        self.add_footnote(key, text)
        put_mark(origin, self.reference(self.footnotes[key]), self.document.settings.language_code)
        self.noted += (origin, self.footnotes[key]), (text, self.footnotes[key])

    def identify(self, node: nodes.Element, wanted: str) -> None:
        name = wanted
        while name in self.document.ids:
            self.repeats[wanted] += 1
            name = f"{wanted}_{self.repeats[wanted] + 1}"
        node["ids"] = [name]
        self.document.ids[name] = node

    def add_footnote(self, key: str, entry: nodes.inline) -> None:
        footnote = nodes.footnote("", nodes.label(), nodes.paragraph("", "", entry), auto=1)
        self.identify(footnote, self.make_id(key.replace(" ", "-"), self.block))
        self.footnotes[key] = footnote
        self.waiting.append(footnote)

    def reference(self, footnote: nodes.footnote) -> nodes.footnote_reference:
        reference = nodes.footnote_reference(auto=1, refid=footnote["ids"][0])
        self.identify(reference, f"to-{footnote['ids'][0]}")
        footnote.add_backref(reference["ids"][0])
        reference.resolved = True
        return reference


def _remove_with_heading(block: nodes.Element) -> None:
    """Remove an empty block, and in a docstring the "References" heading that it stood under."""
    siblings = block.parent.children
    index = siblings.index(block)
    del siblings[index]
    heading = siblings[index - 1] if index else None
    if isinstance(heading, nodes.rubric) and block.parent.tagname == "desc_content":
        following = next(filter(is_visible, siblings[index:]), None)
        if not isinstance(following, nodes.Element) or following.tagname in ("rubric", "desc"):
            del siblings[index - 1]


def _number(document: nodes.document) -> int:
    """Number all automatic footnotes in order of appearance, and return how many the page has."""
    footnotes = list(document.findall(nodes.footnote))
    automatic = {name: note for note in footnotes if note.get("auto") == 1 for name in note["ids"]}
    taken = {note[0].astext() for note in footnotes if note.get("auto") != 1}
    free = (str(number) for number in count(1) if str(number) not in taken)
    references = [
        r for r in document.findall(nodes.footnote_reference) if r.get("refid") in automatic
    ]
    in_order = dict.fromkeys([*(automatic[r["refid"]] for r in references), *automatic.values()])
    for note, number in zip(in_order, free, strict=False):
        note.replace(note[0], nodes.label("", number))
    for reference in references:
        reference[:] = [nodes.Text(automatic[reference["refid"]][0].astext())]
    return len(footnotes)


def keep_ids_apart(document: nodes.Element) -> None:
    """Rename those of our footnotes and marks whose ids repeat, now that pages are joined."""
    ours = [node for node in document.findall(nodes.footnote) if _holds_an_entry(node)]
    marks: dict[tuple[str, str], list[nodes.footnote_reference]] = defaultdict(list)
    for mark in document.findall(nodes.footnote_reference):
        marks[mark.get("docname", ""), mark.get("refid", "")].append(mark)
    uses = Counter[str]()
    for footnote in ours:
        name = footnote["ids"][0]
        uses[name] += 1
        if uses[name] > 1:
            suffix = f"_page{uses[name]}"
            footnote["ids"] = [name + suffix]
            footnote["backrefs"] = [back + suffix for back in footnote["backrefs"]]
            for mark in marks[footnote.get("docname", ""), name]:
                mark["refid"] += suffix
                mark["ids"] = [own + suffix for own in mark["ids"]]


def _holds_an_entry(footnote: nodes.footnote) -> bool:
    return any(map(is_footnote_text, footnote.findall(nodes.inline)))
