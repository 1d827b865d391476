"""Give an item back the variables that a record carries in fields such as ``csl-medium``."""

from __future__ import annotations

from ..mending.names.reading import read_list
from ..model.csl import CARRIED, IDENTIFIERS, MADE_TITLE, NAME_VARIABLES, CslItem
from ..model.entries import NAME_FIELDS, Field
from .values import ValueWriter

_NOT_VARIABLES = (MADE_TITLE, *(CARRIED + name for name in ("id", "type", "custom", "note")))


def with_carried_variables(item: CslItem, writer: ValueWriter) -> CslItem:
    """The item with those variables, and without the names or title that stood in for them."""
    entry, carried = writer.work.entry, {}
    for field in entry.fields:
        if field.name.startswith(CARRIED) and field.name not in _NOT_VARIABLES:
            variable = field.name.removeprefix(CARRIED)
            variable = variable.upper() if variable.upper() in IDENTIFIERS else variable
            carried[variable] = writer.value(variable, _parts(variable, field))
    stand_ins = [role for role in NAME_FIELDS if item.get(role) in carried.values()]
    typed_title = (entry.record or {}).get("title", entry.get("title"))
    if typed_title and typed_title == entry.get(MADE_TITLE):
        stand_ins.append("title")
    return carried | {name: value for name, value in item.items() if name not in stand_ins}


def _parts(variable: str, field: Field) -> list[Field]:
    if variable not in NAME_VARIABLES:
        return [field]
    names = read_list(field.value).names
    return [field._replace(value=name) for name in names]
