"""The entries of a paper's index."""

from __future__ import annotations

import re

from ....tex.source.strings import split_outside_braces
from ...pieces import Target
from ..reader import Place, Reader, command
from .formulas import open_formula

#: In makeindex, a quotation mark makes the next character an ordinary one.
_QUOTED = re.compile(r'(?<!\\)"([!@|"])')


@command("index", Place.BODY)
def _entry(reader: Reader, _: str) -> None:
    r"""Read ``\index{heading!key@subheading|see{other}}``. Sphinx has no use for a sort key."""
    reader.stream.optional()
    text = _QUOTED.sub(r"{\1}", reader.expanded(reader.stream.argument()))
    entry, *form = split_outside_braces(text, r"\|")
    if form[:1] == [")"]:  # the end of a range of pages
        return
    levels = (split_outside_braces(level, "@")[-1] for level in split_outside_braces(entry, "!"))
    see = re.fullmatch(r"\s*(see|seealso)\s*(\{.*\})\s*", "".join(form), re.S)
    target = Target("", index=tuple(levels), see=(see[1], see[2]) if see else None)
    mark = reader.paper.pieces.mark(target)
    if reader.place is Place.PROSE:
        reader.write(mark)
    elif formula := open_formula(reader):
        formula.after.append(mark)


@command("printindex", Place.PROSE)
def _whole_index(reader: Reader, _: str) -> None:
    reader.stream.optional()
    reader.paper.prints_index = True
