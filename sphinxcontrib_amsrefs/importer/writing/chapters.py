"""The pages of a project: one for a paper, and for a book one more for each chapter."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from ..pieces import Block, Maths, Shape, Target
from ..reading.elements.front_matter import TITLE_LEVEL
from .lines import plain
from .page import Branch, Paragraph, Part, Words, inlines_in

_CHAPTER_LEVEL = 0


def shape_of(part: Part) -> Shape | None:
    """The shape of a part that is a block."""
    return part.block.shape if isinstance(part, Branch) else None


def heading(text: str, level: int) -> Branch:
    """A heading with some plain words."""
    return Branch(Block(Shape.HEADING, level=level), [Paragraph([Words(text)])])


def title_of(page: Sequence[Part]) -> str:
    """The words of a page's first heading."""
    first = next(part for part in page if isinstance(part, Branch))
    return plain(inlines_in(first.parts)) or first.block.title or "References"


def pages_of(parts: Sequence[Part], default_title: str) -> list[list[Part]]:
    """The parts, page by page. The first page starts with the title."""
    first, *rest = parts or [Paragraph([])]
    if not (isinstance(first, Branch) and first.block.level == TITLE_LEVEL and first.parts):
        first, rest = heading(default_title, TITLE_LEVEL), list(parts)
    _say_front_matter_once(rest, first)
    pages: list[list[Part]] = [[first]]
    is_book = sum(_is_heading(part, _CHAPTER_LEVEL) for part in rest) > 1
    lists = [one for one in rest if isinstance(one, Branch) and shape_of(one) is Shape.REFERENCES]
    # Where there are several plain lists, each is that of its chapter.
    own_pages = [one for one in lists if one.block.name == "bibchapter" or len(lists) == 1]
    for part in rest:
        # The first page keeps no section, or the chapters would be listed under that.
        level = _CHAPTER_LEVEL if len(pages) > 1 else math.inf
        if is_book and (_is_heading(part, level) or any(part is one for one in own_pages)):
            labels: list[Part] = []
            while isinstance(pages[-1][-1], Target) and pages[-1][-1].anchor:
                labels.insert(0, pages[-1].pop())
            pages.append(labels)
        pages[-1].append(part)
    return pages


def _is_heading(part: Part, deepest: float) -> bool:
    """Whether it is a heading with some words, of this level or a higher one."""
    if not (isinstance(part, Branch) and part.block.shape is Shape.HEADING):
        return False
    return part.block.level <= deepest and bool(plain(inlines_in(part.parts)))


def _say_front_matter_once(parts: list[Part], title: Branch) -> None:
    """Where a title page repeats them, remove its title, and our line of authors.

    Its own authors stay, since they may follow a word such as "by".
    """
    if found := _lines_saying(_words(title.parts), parts):
        holder, lines = found
        del holder[lines]
    for index, part in enumerate(parts):
        if isinstance(part, Branch) and part.block.name == "paper-authors":
            if _lines_saying(_words(part.parts), parts[index + 1 :]):
                del parts[index]
            return


def _lines_saying(wanted: list[str], parts: list[Part]) -> tuple[list[Part], slice] | None:
    """The first lines before any heading that have only these words, and the list they are in."""
    for start, part in enumerate(parts):
        if shape_of(part) is Shape.HEADING or not wanted:
            break
        if isinstance(part, Branch) and (found := _lines_saying(wanted, part.parts)):
            return found
        end = start
        while end < len(parts) and _is_only_words(parts[end]):
            end += 1
            words = _words(parts[start:end])
            if words == wanted:
                return parts, slice(start, end)
            if not words or words != wanted[: len(words)]:
                break
    return None


def _words(parts: Sequence[Part]) -> list[str]:
    """The words that tell two wordings of a title or of its authors apart."""
    words = re.findall(r"\w+", plain(inlines_in(parts)).casefold())
    return [word for word in words if word not in ("by", "and")]


def _is_only_words(part: Part) -> bool:
    return isinstance(part, Paragraph) and all(
        isinstance(one, Words | Maths) for one in part.inlines
    )
