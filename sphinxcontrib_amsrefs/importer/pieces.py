"""The parts of a paper that we answer for ourselves. They pass through pandoc as marks."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from ..model.problems import Position
from ..tex.source.citations import TypedCitation
from ..tex.source.escapes import escape

#: Two of Unicode's noncharacters, which are set apart for a program's own use.
MARK_CHARACTERS = "\ufdd0\ufdd1"
MARK = re.compile("\ufdd0([0-9]+)\ufdd1")


@dataclass(eq=False)
class Target:
    """Something that LaTeX numbers, so that a label can name it. Its mark is its anchor."""

    kind: str  #: The counter, or the environment of a theorem.
    number: str = ""
    prefix: str = ""  #: What a reference puts before the number, as the "2" of "2a".
    counter: str = ""
    title: str = ""
    anchor: str = ""  #: Only one that has a label gets an anchor.
    index: tuple[str, ...] = ()  #: For the place of an ``\index``, its heading and subheadings.
    see: tuple[str, str] | None = None  #: "see" or "seealso", and the other heading.

    def with_same_number(self) -> Target:
        """A target for something without a number, whose label gets this one's, as in LaTeX."""
        return Target(self.kind, self.number, self.prefix)


class Number(NamedTuple):
    """A target's number where it is printed. The ``.aux`` file may still correct it."""

    target: Target


class CrossReference(NamedTuple):
    r"""A ``\ref`` or one of its kin."""

    command: str
    labels: tuple[str, ...]
    position: Position
    text: str = ""  #: That of ``\hyperref``.


class PaperCitation(NamedTuple):
    """A citation, and its source."""

    citation: TypedCitation
    source: str
    position: Position


@dataclass(eq=False)
class Maths:
    """A formula."""

    tex: str
    position: Position
    is_display: bool = False
    has_environment: bool = False  #: The TeX is a whole ``align*`` or the like.
    lines: dict[str, Position] = field(default_factory=dict)  #: Where each command is first used.


class Code(NamedTuple):
    """Verbatim text, in the line or as a block."""

    text: str
    is_block: bool = False
    language: str = ""


@dataclass(eq=False)
class Picture:
    """A picture file, a diagram that only TeX can draw, or anything else shown as its source."""

    subject: str  #: What messages call it. Empty for text that pandoc cannot read.
    source: str
    position: Position
    is_diagram: bool = False
    setup: str = ""  #: The definitions in the paper's body that a diagram may use.
    files: list[Path] = field(default_factory=list)
    width: str = ""
    web_name: str = ""  #: In the project.
    print_name: str = ""


class Shape(Enum):
    """The kinds of block."""

    BOX = auto()  #: Styled by its CSS classes.
    HEADING = auto()
    LIST = auto()
    ITEM = auto()
    REFERENCES = auto()


@dataclass(eq=False)
class Block:
    """A part of the page that holds others. Its mark opens it."""

    shape: Shape
    name: str = ""  #: The classes of a box, or the directive for references.
    title: str = ""  #: Of references.
    level: int = 0  #: Of a heading.
    number: int = 0  #: Of an item whose label is a plain "1."
    has_label: bool = False  #: The item's text starts with any other label.


class End(NamedTuple):
    """Closes a block."""

    block: Block


class WorkList(NamedTuple):
    """A list of references."""

    name: str
    argument: str = ""
    body: str = ""


class Break(Enum):
    """Marks that steer paragraphs."""

    PARAGRAPH = auto()  #: pandoc allows no empty line in an argument.
    NONE = auto()  #: The text that comes next goes on in this paragraph.


Piece = (
    Target | Number | CrossReference | PaperCitation | Maths | Code | Picture
    | Block | End | WorkList | Break
)  # fmt: skip


class Pieces:
    """All pieces of one paper, by the numbers in their marks."""

    def __init__(self) -> None:
        self.all: list[Piece] = []

    def mark(self, piece: Piece) -> str:
        """The text that stands for a piece."""
        self.all.append(piece)
        return f"\ufdd0{len(self.all) - 1}\ufdd1"

    def split(self, text: str) -> Iterator[str | Piece]:
        """The words and pieces of a text, in order."""
        for index, part in enumerate(MARK.split(text)):
            if index % 2 and int(part) < len(self.all):
                yield self.all[int(part)]
            elif words := re.sub(f"[{MARK_CHARACTERS}]", "", part):
                yield words

    def replaced(self, text: str, spell: Callable[[Piece], str]) -> str:
        """The text with each piece spelled out."""
        return "".join(part if isinstance(part, str) else spell(part) for part in self.split(text))

    def as_tex(self, piece: Piece) -> str:
        """The LaTeX of a piece that is part of a line. The marks inside it stay."""
        match piece:
            case Maths():
                return piece.tex if piece.has_environment else f"${piece.tex}$"
            case Code():
                return rf"\texttt{{{escape(piece.text)}}}"
            case PaperCitation() | Picture():
                return piece.source
        return ""


class Omission(NamedTuple):
    """Something that the page lacks, or shows only in part. The summary groups those alike."""

    message: str
    position: Position
