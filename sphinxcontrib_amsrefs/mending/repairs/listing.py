"""Every repair of a value, and the function that runs them. To add one, write it in its module."""

from __future__ import annotations

from collections.abc import Container, Mapping
from functools import lru_cache
from typing import NamedTuple

from ...model.changes import Change
from . import addresses, dates, notes, numbers, text
from .repair import Depth, Repair, Values

#: A field goes through them in this order.
REPAIRS = tuple(
    member
    for module in (text, dates, numbers, notes, addresses)
    for member in vars(module).values()
    if isinstance(member, Repair)
)
_FIELDS = frozenset[str]().union(*(repair.fields for repair in REPAIRS))


class Mended(NamedTuple):
    """The fields of an entry after its repairs, and what each repair changed."""

    values: Values
    changes: list[Change]


def mend(typed: Mapping[str, str], depth: Depth, corrected: Container[str] = ()) -> Mended:
    """Make the repairs up to a depth, except those that would change a corrected field."""
    values, changes = Values(typed), []
    for repair, name in _plan(tuple(filter(_FIELDS.__contains__, typed)), depth):
        if not values[name]:
            continue
        edits = repair.run(name, values)
        made = [
            Change(repair.name, field, values[field], new)
            for field, new in edits.items()
            if new != values[field]
        ]
        if not made:
            continue
        is_overruled = any(change.field in corrected for change in made)
        # A correction may be a copy of the whole record, with what is private in it.
        if not is_overruled or repair is addresses.drop_private_value:
            values |= {change.field: change.new for change in made}
            changes += made
    return Mended(values, changes)


@lru_cache(maxsize=256)
def _plan(names: tuple[str, ...], depth: Depth) -> list[tuple[Repair, str]]:
    """Each repair with each of these fields that it looks at."""
    wanted = [repair for repair in REPAIRS if repair.depth <= depth]
    return [(repair, name) for repair in wanted for name in names if name in repair.fields]
