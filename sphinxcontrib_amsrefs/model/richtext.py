"""Text that knows its fonts, formulas and links."""

from __future__ import annotations

from itertools import groupby
from typing import Literal, NamedTuple

BYSAME = "———"


class Anchor(NamedTuple):
    """A place inside the project."""

    page: str
    id: str


class Face(NamedTuple):
    """How a run is set. The order is that of nesting, outermost first."""

    link: str | Anchor = ""
    language: str = ""
    script: Literal["", "super", "sub"] = ""
    italic: bool = False
    upright: bool = False  #: Set back to upright inside italics.
    bold: bool = False
    small_caps: bool = False
    family: Literal["", "typewriter", "sans"] = ""
    underline: bool = False
    maths: bool = False

    def linked(self, link: str | Anchor) -> Face:
        """Links cannot nest, so an outer one stays."""
        return self if self.link or not link else Face(link, *self[1:])

    @property
    def slanted(self) -> bool:
        return self.italic and not self.upright


PLAIN = Face()


class Run(NamedTuple):
    text: str  #: TeX if the face is maths.
    face: Face = PLAIN


RichText = tuple[Run, ...]


class Span(NamedTuple):
    """Runs that share the value of one attribute of `Face`."""

    attribute: str
    value: str | bool | Anchor
    children: list[Span | Run]


def nest(runs: RichText, level: int = 0) -> list[Span | Run]:
    """The runs as a tree, for outputs whose markup nests."""
    faces = {run.face for run in runs}
    level = min([_first_set(face, level) for face in faces], default=_LEAF)
    if level == _LEAF:
        return list(runs)
    parts: list[Span | Run] = []
    for value, group in groupby(runs, lambda run: run.face[level]):
        inner = nest(tuple(group), level + 1)
        parts += [Span(Face._fields[level], value, inner)] if value else inner
    return parts


_LEAF = Face._fields.index("maths")


def _first_set(face: Face, start: int) -> int:
    for level in range(start, _LEAF):
        if face[level]:
            return level
    return _LEAF
