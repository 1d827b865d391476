"""Text that knows its fonts, formulas and links."""

from functools import lru_cache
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
    highlighted: bool = False  #: A name that the list's ``:highlight:`` marks; it is bold too.
    small_caps: bool = False
    family: Literal["", "typewriter", "sans"] = ""
    underline: bool = False
    maths: bool = False
    line_break: str = ""  #: How strongly, from "0" to "4", a break is asked for before the run.

    def linked(self, link: str | Anchor) -> "Face":
        """The face with a link, unless it has one already, since links cannot nest."""
        return self if self.link or not link else Face(link, *self[1:])

    @property
    def slanted(self) -> bool:
        return self.italic and not self.upright


PLAIN = Face()


class Run(NamedTuple):
    """A stretch of text that is all set in one way."""

    text: str  #: TeX if the face is maths.
    face: Face = PLAIN


RichText = tuple[Run, ...]


class Span(NamedTuple):
    """Runs that share the value of one attribute of `Face`."""

    attribute: str
    value: str | bool | Anchor
    children: list["Span | Run"]


def nest(runs: RichText) -> list[Span | Run]:
    """The runs as a tree, for outputs whose markup nests."""
    top: list[Span | Run] = []
    open_spans: list[Span] = []
    for run in runs:
        wanted, shared = settings_of(run.face), 0
        for span, setting in zip(open_spans, wanted, strict=False):
            if (span.attribute, span.value) != setting:
                break
            shared += 1
        del open_spans[shared:]
        inside = open_spans[-1].children if shared else top
        for attribute, value in wanted[shared:]:
            inside.append(span := Span(attribute, value, []))
            open_spans.append(span)
            inside = span.children
        inside.append(run)
    return top


@lru_cache(maxsize=256)
def settings_of(face: Face) -> list[tuple[str, str | bool | Anchor]]:
    """What a face sets, outermost first. Maths and a line break stay with their run."""
    return [
        (name, value)
        for name, value in zip(Face._fields, face, strict=True)
        if value and name not in ("maths", "line_break")
    ]
