"""Finds the field in which a fault that was met in printing an entry was typed."""

from __future__ import annotations

from functools import cached_property

from ...model.entries import Field
from ...model.problems import Kind
from ...model.tokens import tokenize
from ...model.works import Work
from .style_typesetter import trial_run


class FaultsOfWork:
    """A `Complain` that names the field and its line.

    By the time that a value is printed it may have been moved or joined to another. So the typed
    values are set once more, one by one, to see which has the same fault.
    """

    def __init__(self, work: Work) -> None:
        self.work = work

    def __call__(self, kind: Kind, message: str) -> None:
        if field := self._fields_by_fault.get(message):
            position = self.work.entry.position.below(field.offset)
            self.work.complain(kind, f"in '{field.name}', {message}", position)
        else:  # it is in the style, or in another entry that this one draws on
            self.work.complain(kind, message)

    @cached_property
    def _fields_by_fault(self) -> dict[str, Field]:
        found: dict[str, Field] = {}
        # Of two with one fault, such as a title and an abstract, the printed one is meant.
        known = self.work.style.repeatable
        for field in sorted(self.work.entry.fields, key=lambda field: field.name not in known):
            for message in self._faults_in(field.value):
                found.setdefault(message, field)
        return found

    def _faults_in(self, value: str) -> list[str]:
        messages: list[str] = []
        trial_run(tokenize(value), self.work.style, complain=lambda _, text: messages.append(text))
        return messages
