"""Finds the citation or list that another extension made a copy of."""

from __future__ import annotations

from collections.abc import Mapping

from ...model.citations import INLINE_ENTRY, UNFINISHED_ENTRY, Citation, Forms, footnote_entry
from ...model.mentions import ListSpec, Mention, Slot
from ...model.problems import Position
from .stored import PageRecord


class Originals:
    """Every mention in the project, by what it says."""

    def __init__(self, pages: Mapping[str, PageRecord]) -> None:
        self._found: dict[Citation | ListSpec, list[tuple[Position, Slot]]] = {}
        for record in pages.values():
            for event in record.events.value:
                if isinstance(mention := event.what, Mention):
                    position = Position(*record.positions[mention.serial])
                    what = mention.what
                    if isinstance(what, Citation):  # a copy was made before it had a footnote
                        what = what._replace(note=None)
                    self._found.setdefault(what, []).append((position, mention.slot))
            for key, first in record.first_names.items():
                self._found.setdefault(
                    footnote_entry(key), self._found.get(footnote_entry(first), [])
                )

    def find(self, what: Citation | ListSpec, near: Position) -> Slot | None:
        """The mention that says the same and stands nearest to where the copy was typed."""

        def distance(candidate: tuple[Position, Slot]) -> tuple[bool, bool, int]:
            position, _ = candidate
            return (
                position.file != near.file,
                position.line < near.line,
                abs(position.line - near.line),
            )

        if (
            what not in self._found
            and isinstance(what, Citation)
            and what.forms.labelled == INLINE_ENTRY
        ):
            what = what._replace(forms=Forms(UNFINISHED_ENTRY, UNFINISHED_ENTRY))
        if not self._found.get(what):
            return None
        _, slot = min(self._found[what], key=distance)
        return slot
