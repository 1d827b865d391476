"""The lines with which an import ends."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from ..model.problems import Position
from .project import Imported

_MOST_PLACES = 50


def summary(imported: Imported, target: Path) -> Iterator[str]:
    """What the page lacks, each kind once with its places, and what was carried."""
    kinds: dict[str, dict[Position, None]] = {}
    for message, position in imported.omissions:
        kinds.setdefault(message, {})[position] = None
    if kinds:
        yield "Left to do by hand:"
    for message, (first, *others) in sorted(kinds.items(), key=lambda kind: next(iter(kind[1]))):
        yield f"  {first}: {message}" + (f" (also {_places(first, others)})" if others else "")
    if imported.has_bib_file:
        yield (
            "Entries from a .bib file may show more than the PDF did; "
            "amsrefs_complete = False in conf.py gives LaTeX's."
        )
    citations = _counted(imported.citations, "citation", "citations")
    yield f"Carried {citations} and {_counted(imported.entries, 'entry', 'entries')} to {target}."


def _places(first: Position, others: Sequence[Position]) -> str:
    """Lines, with the name of their file where that changes."""
    names = [
        str(one.line if one.file == before.file else one)
        for before, one in zip([first, *others], others[:_MOST_PLACES], strict=False)
    ]
    more = len(others) - len(names)
    return "at " + ", ".join(names) + (f" and {more} more" if more else "")


def _counted(number: int, singular: str, plural: str) -> str:
    return f"{number} {singular if number == 1 else plural}"
