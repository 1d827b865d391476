"""A work: an entry that is ready to be sorted, labelled and printed."""

import dataclasses
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from .changes import Change
from .dates import NO_DATE, Date
from .entries import NAME_FIELDS, ORIGINALS_FIELD, Entry, Field
from .options import Settings
from .problems import Kind, Position, Problem, Report
from .style import Style

#: The values of each field, by its name.
Fields = dict[str, list[Field]]
#: Finds the nearest ``\bib*`` entry or abbreviation with a key.
LookUp = Callable[[str], Entry | None]


@dataclass(slots=True, eq=False)
class Work:
    """An entry with its fields checked, its xrefs followed and its abbreviations written out."""

    entry: Entry
    style: Style  #: With the definitions of the entry's own list and file.
    settings: Settings
    look_up: LookUp
    report: Report
    type: str = ""  #: The name of the table that prints it.
    fields: Fields = dataclasses.field(default_factory=dict)
    date: Date = NO_DATE
    xrefs_followed: int = 0
    editors_lead: bool = True  #: They stand first if there is no author.
    changes: tuple[Change, ...] = ()  #: Those since it was an entry, under `Settings.explains`.

    def get(self, name: str) -> str:
        """The field's value as TeX, or an empty string."""
        return value_of(self.fields, name)

    @property
    def complete(self) -> bool:
        """Whether to print what a careful editor would, and not just what LaTeX prints."""
        return self.settings.complete

    @property
    def was_record(self) -> bool:
        """Whether it is a record, or in an ``.ltb`` file that was made from records."""
        return self.entry.record is not None or ORIGINALS_FIELD in self.style.repeatable

    @property
    def primary(self) -> list[Field]:
        """The names that stand first: authors, else editors, else translators."""
        return self.fields.get(primary_role(self.fields) if self.editors_lead else "author", [])

    def drop_fields(self) -> None:
        """Free the memory of a work that will not be printed again."""
        self.entry, self.fields = self.entry._replace(fields=(), record=None), {}

    def note(self, changes: Iterable[Change]) -> None:
        """Keep each change once, for ``amsrefs explain``."""
        if self.settings.explains:
            self.changes = tuple(dict.fromkeys((*self.changes, *changes)))

    def complain(self, kind: Kind, message: str, position: Position | None = None) -> None:
        """Report a problem with this work, by default at the start of its entry."""
        where = position or self.entry.position
        self.report(Problem(kind, f"entry '{self.entry.key}': {message}", where))


def value_of(fields: Fields, name: str) -> str:
    """The last value of a field, or an empty string."""
    return fields[name][-1].value if name in fields else ""


def put_value(fields: Fields, name: str, value: str) -> None:
    """Set a field, keeping its attributes and line; an empty value removes it."""
    if not value:
        fields.pop(name, None)
    elif name in fields:
        fields[name] = [fields[name][-1]._replace(value=value)]
    else:
        fields[name] = [Field(name, value)]


def primary_role(fields: Fields) -> str:
    """The name of the field whose people stand first, or an empty string."""
    for role in NAME_FIELDS:
        if role in fields:
            return role
    return ""
