"""The parts of a page as markup."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

from pygments.lexers import find_lexer_class_by_name
from pygments.util import ClassNotFound
from pylatexenc.latex2text import LatexNodes2Text

from ...tex.plaintext import readable
from ..cross_references import Wording
from ..pieces import Code, Maths, Picture, Piece, Shape, Target, WorkList
from ..reading.elements.front_matter import TITLE_LEVEL
from .chapters import shape_of
from .lines import LineWriter
from .page import Branch, Paragraph, Part, Table, Words, inlines_in
from .syntax import RestSyntax

_LIST_START = re.compile(r"(?:-|[0-9]+\.)(?: |$)", re.M)


class PageWriter:
    """Writes the pages of one project."""

    def __init__(self, syntax: RestSyntax, wording: Wording) -> None:
        self.syntax, self.wording = syntax, wording
        self.lines = LineWriter(syntax, wording)
        self._levels: list[int] = []  #: Of the open sections. Sphinx allows none to be skipped.

    def page(
        self, parts: Sequence[Part], contents: Sequence[str] = (), has_index: bool = False
    ) -> list[str]:
        """The blocks of a page, with links to the ``contents`` and the index after its text.

        Its footnotes come before any references that end it, so that they are no part of those.
        """
        self._levels = []
        self.lines.footnotes.clear()
        end = len(parts)
        for index, part in enumerate(parts):
            if shape_of(part) is Shape.HEADING:
                end = len(parts)
            elif shape_of(part) is Shape.REFERENCES and any(map(shape_of, parts[:index])):
                end = min(end, index)
        while end < len(parts) and isinstance(parts[end - 1], Target):
            end -= 1
        text, ending = self._sections(parts[:end]), self._sections(parts[end:])
        if contents:
            text.append(self.syntax.directive("toctree", "", "\n".join(contents), maxdepth="2"))
        if has_index:  # a PDF has it at its end anyway
            text.append(self.syntax.directive("only", "html", self.syntax.role("ref", "genindex")))
        if self.lines.footnotes:
            text.append(self.syntax.directive("rubric", "Footnotes"))
        for number, footnote in enumerate(self.lines.footnotes, 1):  # one may add others
            text.append(self.syntax.footnote(number, self._body(footnote.parts)))
        return [*text, *ending]

    def _sections(self, parts: Sequence[Part]) -> list[str]:
        text: list[str] = []
        for before, part in zip([None, *parts], parts, strict=False):
            if isinstance(part, Branch) and part.block.shape is Shape.HEADING:
                text += self._section(part.block.level, part.parts)
            elif (
                isinstance(part, Branch)
                and part.block.shape is Shape.REFERENCES
                and (part is not parts[-1] or isinstance(before, Target) or not self._levels)
            ):
                # The directive can rise above the last subsection only at the end of a page,
                # and its heading can have no label.
                heading = _paragraph(part.block.title or "References")
                text += self._section(min(self._levels[1:], default=1), [heading])
                text += self._blocks(part.parts)
            else:
                text += self._part(part)
        return self._set_apart([*filter(None, text)])

    def _section(self, level: int, parts: Sequence[Part]) -> Iterator[str]:
        yield from self._blocks([part for part in parts if isinstance(part, Target)])
        if line := self.lines.line(inlines_in(parts)):
            if level == TITLE_LEVEL and not line[0].isalnum():  # or the LaTeX builder warns
                line = self.syntax.unseen_text + line
            self._levels = [*(outer for outer in self._levels if outer < level), level]
            yield self.syntax.heading(line, len(self._levels) - 1)
        yield from self._blocks([one for one in parts if not isinstance(one, Paragraph | Target)])

    def _blocks(self, parts: Sequence[Part]) -> list[str]:
        return self._set_apart([block for part in parts for block in self._part(part) if block])

    def _set_apart(self, blocks: Sequence[str]) -> list[str]:
        """The blocks with a comment between two lists, which would else be one."""
        result = list(blocks[:1])
        for before, block in pairwise(blocks):
            are_lists = _LIST_START.match(before) and _LIST_START.match(block)
            result += [self.syntax.comment, block] if are_lists else [block]
        return result

    def _body(self, parts: Sequence[Part]) -> str:
        return "\n\n".join(self._blocks(parts))

    def _part(self, part: Part) -> Iterator[str]:
        syntax = self.syntax
        match part:
            case Paragraph():
                yield self.lines.paragraph(part.inlines)
            case Target() if part.index:
                yield self._index_entry(part)
            case Target():
                yield syntax.label(part.anchor)
            case Maths():
                options = {"nowrap": ""} if part.has_environment else {}
                tex = re.sub(r"(?m)^ +", "", self.lines.formula(part))
                yield syntax.directive("math", "", tex, **options)
            case Code() if part.text.strip():
                yield syntax.listing(part.text, _lexer_name(part.language))
            case Picture():
                yield from self._picture(part)
            case WorkList():
                yield syntax.directive(part.name, part.argument, self.wording.as_tex(part.body))
            case Table():
                yield self._table(part)
            case Branch():
                yield from self._branch(part)

    def _index_entry(self, target: Target) -> str:
        """An index entry for Sphinx, which has two levels and no markup."""
        heading, *below = [*filter(None, map(self._index_words, target.index))] or [""]
        if target.see and (other := self._index_words(target.see[1])):
            entry = f"{target.see[0]}: {', '.join([heading, *below])}; {other}"
        else:
            entry = "single: " + "; ".join(filter(None, [heading, ", ".join(below)]))
        return self.syntax.directive("index", entry) if heading else ""

    def _index_words(self, tex: str) -> str:
        words = self.wording.pieces.replaced(
            LatexNodes2Text().latex_to_text(re.sub(r"\\text(?:tt|sf)\b", "", tex)),
            _piece_in_index,
        )
        return " ".join(words.replace(";", ",").replace("`", "‘").split())

    def _box(self, classes: str, body: str) -> str:
        return self.syntax.directive("container", classes, body) if classes and body else body

    def _branch(self, branch: Branch) -> Iterator[str]:
        block = branch.block
        if block.shape is Shape.LIST:
            yield from self._list(branch.parts)
        elif block.shape is Shape.REFERENCES:
            title = self.lines.line([Words(block.title.replace("`", "‘"))])
            yield self.syntax.directive(block.name, title, self._body(branch.parts))
        elif block.shape is Shape.HEADING:  # no section can start inside another block
            yield self._box("paper-heading", self._body(branch.parts))
        else:
            yield self._box(
                block.name if block.shape is Shape.BOX else "", self._body(branch.parts)
            )

    def _list(self, parts: Sequence[Part]) -> Iterator[str]:
        """Write a list. Labels other than "1.", "2." stand in the items, where CSS hangs them."""
        items = [one for one in parts if isinstance(one, Branch) and one.block.shape is Shape.ITEM]
        yield from self._blocks(parts[: len(parts) - len(items)])
        numbers = [item.block.number for item in items]
        is_numbered = all(numbers) and numbers == [numbers[0] + n for n in range(len(numbers))]
        is_labelled = not is_numbered and any(
            one.block.has_label or one.block.number for one in items
        )
        written = []
        for item in items:
            marker, body = f"{item.block.number}." if item.block.number else "•", item.parts
            if is_labelled and not item.block.has_label:
                body = _with_label(marker, body)
            written.append(self.syntax.item(marker if is_numbered else "-", self._body(body)))
        if is_labelled:
            yield self._box("paper-labelled", "\n\n".join(written))
        else:
            yield "\n\n".join(written)

    def _table(self, table: Table) -> str:
        item = self.syntax.item
        rows = ("\n".join(item("-", self._body(cell)) for cell in row) for row in table.rows)
        body = "\n".join(item("*", row) for row in rows)
        return self.syntax.directive("list-table", "", body, header_rows=str(table.header_rows))

    def _picture(self, picture: Picture) -> Iterator[str]:
        web, print_ = picture.web_name, picture.print_name
        if web and print_:
            yield self._image(picture, web if web == print_ else web.rpartition(".")[0] + ".*")
        elif web or print_:
            builders = ("latex", "not latex") if print_ else ("not latex", "latex")
            yield self.syntax.directive("only", builders[0], self._image(picture, web or print_))
            yield self.syntax.directive("only", builders[1], self._placeholder(picture))
        else:
            yield self._placeholder(picture)

    def _image(self, picture: Picture, name: str) -> str:
        # A link to the file would let the scripts in an SVG picture run.
        options = {"alt": Path(name).stem, "class": "paper-picture no-scaled-link"}
        options |= {"width": picture.width} if picture.width else {}
        return self.syntax.directive("image", name, "", **options)

    def _placeholder(self, picture: Picture) -> str:
        place = f"{Path(picture.position.file).name}:{picture.position.line}"
        what = "diagram" if picture.is_diagram else "picture" if picture.subject else "text"
        words = _paragraph(f"This {what} ({place}) is shown as its source:")
        source = Code(self.wording.as_tex(picture.source).expandtabs(2), is_block=True)
        return self._box("paper-missing", self._body([words, source]))


def _piece_in_index(piece: Piece) -> str:
    """A formula or code as plain text. In a formula, a quotation mark was only for makeindex."""
    if isinstance(piece, Maths):
        return readable(re.sub(r'(?<!\\)"', "", piece.tex))
    return getattr(piece, "text", "")


def _paragraph(text: str) -> Paragraph:
    return Paragraph([Words(text)])


def _with_label(label: str, parts: Sequence[Part]) -> list[Part]:
    anchors = [part for part in parts if isinstance(part, Target)]
    first, *rest = [part for part in parts if not isinstance(part, Target)] or [Paragraph([])]
    if isinstance(first, Paragraph):
        return [*anchors, Paragraph([Words(label + "\xa0"), *first.inlines]), *rest]
    return [*anchors, _paragraph(label), first, *rest]


def _lexer_name(language: str) -> str:
    """Pygments' name for a language, or nothing. Any other name of a fence may be a directive."""
    try:
        return find_lexer_class_by_name(language).aliases[0] if language else ""
    except ClassNotFound:
        return ""
