"""What we change in a record on its way to print, as ``amsrefs explain`` shows it."""

from typing import NamedTuple

from .problems import Position

#: Stands for the type of an entry, where the name of a field is expected.
TYPE = "@"


class Change(NamedTuple):
    """One field's value before and after a step. An empty value is a field that is not there."""

    step: str  #: The name of the repair, of the style's rule, or of the setting.
    field: str
    old: str
    new: str
    position: Position | None = None  #: Where it was typed, unless the work still has the field.


class Sample(NamedTuple):
    """Fields in BibTeX's syntax, before and after a step. Tests run it, and the manual shows it."""

    typed: str
    result: str
    type: str = "article"
    style: str = "ams"
