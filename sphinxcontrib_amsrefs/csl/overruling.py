"""Apply the user's corrections and omissions to an item that reaches a style as it was typed."""

from __future__ import annotations

from collections.abc import Callable, Set

from ..model.changes import TYPE
from ..model.csl import CslItem, variables_of
from ..model.entries import record_type
from ..model.fields import amsrefs_name
from ..model.works import Work

#: These have no variable of their own, and change the one for another field.
_PART_OF = {"subtitle": "title", "part": "title", "month": "date", "day": "date", "eprint": "url"}


def overruled(item: CslItem, work: Work, make_item: Callable[[], CslItem]) -> CslItem:
    """The item of a CSL file, with what the user has overruled taken from the work's own item."""
    settings = work.settings
    names = {*work.entry.corrected, *(settings.omit - {"eprint"})}
    if settings.title_case == "sentence":
        names.add("title")
    if not names:
        return item
    made = make_item()
    kind = made["type"] if TYPE in names and record_type(work.entry) else item.get("type", "")
    variables = _variables({_PART_OF.get(name, name) for name in names}, kind)
    kept = {variable: value for variable, value in item.items() if variable not in variables}
    new = {variable: value for variable, value in made.items() if variable in variables}
    return kept | new | ({"type": kind} if kind else {})


def without_omitted(item: CslItem, omit: Set[str]) -> CslItem:
    """The item without the variables that are named themselves, such as ``URL`` or ``medium``."""
    return {
        name: value for name, value in item.items() if name.lower() not in omit or name == "type"
    }


def _variables(names: Set[str], csl_type: str) -> set[str]:
    """The CSL variables for these fields. Of several for one field, the first counts."""
    first: dict[str, str] = {}
    for row in variables_of(csl_type):
        first.setdefault(row.ours, row.csl)
    found = {variable for field, variable in first.items() if amsrefs_name(field) in names}
    found |= {first[field] for field in first.keys() & names}
    if "container-title" in found:
        found.add("journalAbbreviation")  # Zotero's name for the short form
    return found | {f"{variable}-short" for variable in found if variable.endswith("title")}
