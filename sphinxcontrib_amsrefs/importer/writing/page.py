"""The parts of a page, put together from pandoc's tree and the pieces whose marks are in it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.links import web_link
from ...model.problems import Position
from ..pieces import (
    Block,
    Break,
    Code,
    End,
    Maths,
    PaperCitation,
    Picture,
    Piece,
    Pieces,
    Shape,
    Target,
    WorkList,
)
from ..prose import Tree

_FONTS = {"Emph": "emphasis", "Underline": "emphasis", "Strong": "strong"}
_FONTS |= {"Superscript": "sup", "Subscript": "sub"}
_QUOTES = {"DoubleQuote": ("“", "”"), "SingleQuote": ("‘", "’")}


class Words(NamedTuple):
    """Text in one font, which is named as its role is. reStructuredText cannot nest markup."""

    text: str
    font: str = ""
    link: str = ""


class Footnote(NamedTuple):
    """A footnote, where its sign stands."""

    parts: Sequence[Part]


Inline = Words | Maths | Code | PaperCitation | Footnote


class Paragraph(NamedTuple):
    """Some running text."""

    inlines: Sequence[Inline]


class Table(NamedTuple):
    """Rows of cells."""

    rows: Sequence[Sequence[Sequence[Part]]]
    header_rows: int


@dataclass
class Branch:
    """A block, and the parts in it."""

    block: Block
    parts: list[Part] = field(default_factory=list)


Part = Paragraph | Table | Branch | Target | Maths | Code | Picture | WorkList


def page_parts(blocks: Tree, pieces: Pieces) -> list[Part]:
    """The parts for some of pandoc's blocks."""
    builder = _Builder(pieces)
    builder.add_blocks(blocks)
    builder.end_paragraph(even_if_held=True)
    return builder.branches[0].parts


def inlines_in(parts: Sequence[Part]) -> list[Inline]:
    """The running text of some parts, as one line."""
    lines = (part.inlines for part in parts if isinstance(part, Paragraph))
    return [inline for line in lines for inline in (Words(" "), *line)][1:]


class _Builder:
    def __init__(self, pieces: Pieces) -> None:
        self.pieces = pieces
        self.branches = [Branch(Block(Shape.BOX))]  #: Those that are open.
        self.line: list[Inline] = []
        self.anchors: list[Target] = []  #: They go before whatever comes next.
        self.is_held = False  #: The paragraph has only its head so far.

    def add_blocks(self, blocks: Tree) -> None:
        for block in blocks:
            kind, content = block["t"], block.get("c")
            if kind in ("Para", "Plain"):
                self.add_inlines(content, Words(""))
                self.end_paragraph()
            elif kind == "Table":
                self.add_table(content)
            elif kind == "CodeBlock":
                self.add_part(Code(content[1], is_block=True))
            elif kind != "RawBlock":
                self.add_blocks(_blocks_inside(content))

    def add_table(self, table: Tree) -> None:
        """Add a table. MyST cannot join cells, so a wide cell is followed by empty ones."""
        _, _, _, (_, head), bodies, (_, foot) = table
        rows = []
        for _, cells in [*head, *(row for *_, own, rest in bodies for row in own + rest), *foot]:
            row: list[list[Part]] = []
            for _, _, _, columns, blocks in cells:
                row += [page_parts(blocks, self.pieces), *[[]] * (min(columns, 100) - 1)]
            rows.append(row)
        has_head = any(any(row) for row in rows[: len(head)])
        rows = [row for row in rows if any(row)]
        width = max((n + 1 for row in rows for n, cell in enumerate(row) if cell), default=0)
        rows = [(row + [[]] * width)[:width] for row in rows]
        if rows:
            self.add_part(Table(rows, len(head) if has_head and len(rows) > len(head) else 0))

    def add_inlines(self, inlines: Tree, style: Words) -> None:
        for inline in inlines:
            kind, content = inline["t"], inline.get("c")
            if kind == "Str":
                self.add_text(content, style)
            elif kind in ("Space", "SoftBreak"):
                self.add_text(" ", style)
            elif kind == "LineBreak":
                self.end_paragraph()
            elif kind == "Code":
                self.add_text(content[1], style._replace(font="literal"))
            elif kind == "Math":  # from a command such as siunitx's
                self.add_inline(Maths(content[1], Position("", 0)))
            elif kind == "Note":
                self.add_inline(Footnote(page_parts(content, self.pieces)))
            elif kind == "Quoted":
                opening, closing = _QUOTES[content[0]["t"]]
                self.add_inlines([_str(opening), *content[1], _str(closing)], style)
            elif kind == "Link":
                address = content[2][0]
                link = address if re.fullmatch("#[a-z0-9-]+", address) else web_link(address)
                self.add_inlines(content[1], style._replace(link=link))
            elif kind == "Strikeout":
                self.add_inlines([_str("[struck out: "), *content, _str("]")], style)
            elif kind in ("Span", "Cite", "Image"):
                self.add_inlines(content[1], style)
            elif kind != "RawInline":
                self.add_inlines(content, style._replace(font=style.font or _FONTS.get(kind, "")))

    def add_text(self, text: str, style: Words) -> None:
        for part in self.pieces.split(text):
            if not isinstance(part, str):
                self.add_piece(part)
            elif part.strip() or (self.line and not self.is_held):
                self.add_inline(style._replace(text=part))

    def add_piece(self, piece: Piece) -> None:
        match piece:
            case Target():
                self.anchors += [piece] if piece.anchor or piece.index else []
            case PaperCitation() | Maths(is_display=False) | Code(is_block=False):
                self.add_inline(piece)
            case Maths() | Code() | Picture() | WorkList():
                self.add_part(piece)
            case Block():
                branch = Branch(piece)
                self.add_part(branch)
                self.branches.append(branch)
            case End() if any(branch.block is piece.block for branch in self.branches):
                self.end_paragraph(even_if_held=True)
                while self.branches.pop().block is not piece.block:
                    pass
            case Break.PARAGRAPH:
                self.end_paragraph()
            case Break.NONE:
                self.is_held = True

    def add_inline(self, inline: Inline) -> None:
        if not (isinstance(inline, Words) and inline.text.isspace()):
            self.place_anchors()
            self.is_held = False
        self.line.append(inline)

    def add_part(self, part: Part) -> None:
        self.end_paragraph(even_if_held=True)
        self.branches[-1].parts.append(part)

    def place_anchors(self) -> None:
        self.branches[-1].parts += self.anchors
        self.anchors = []

    def end_paragraph(self, even_if_held: bool = False) -> None:
        if self.is_held and not even_if_held:
            return
        if self.line:
            self.branches[-1].parts.append(Paragraph(self.line))
        self.line, self.is_held = [], False
        self.place_anchors()


def _str(text: str) -> Tree:
    return {"t": "Str", "c": text}


def _blocks_inside(content: Tree) -> Iterator[Tree]:
    """The blocks in one that has no shape of its own here, such as an unknown environment."""
    if isinstance(content, dict) and content.get("t") in ("Para", "Plain", "Table", "CodeBlock"):
        yield content
    elif isinstance(content, dict):
        yield from _blocks_inside(content.get("c"))
    elif isinstance(content, list):
        if any(isinstance(one, dict) and one.get("t") == "Str" for one in content):
            yield {"t": "Para", "c": content}
        else:
            for child in content:
                yield from _blocks_inside(child)
