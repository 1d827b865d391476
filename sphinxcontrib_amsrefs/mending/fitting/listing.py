"""Every step of fitting, and the function that runs them. To add one, write it in its module.

One step comes later, since it needs the rows that will print the work: see ``placement.py``.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from ...model.changes import TYPE, Change
from ...model.dates import without_months
from ...model.fields import amsrefs_name
from ...model.works import Fields, Work, put_value, value_of
from ..addresses import MORE_URLS
from . import addresses, biblatex, capitals, containers, numbers, roles, text
from .step import Step, family_of

#: They run in this order.
STEPS = tuple(
    member
    for module in (capitals, biblatex, addresses, containers, numbers, roles, text)
    for member in vars(module).values()
    if isinstance(member, Step)
)
#: The fields that these are put into on their way.
_FILLED = {"url": MORE_URLS, "mrnumber": "review"}
#: What BibTeX does to a record, so that they hold without ``amsrefs_complete`` too.
_BIBTEX_STEPS = (capitals.lower_title, numbers.omit_month_of_book)


def fit(fields: Fields, work: Work) -> None:
    """Fit the fields of a work, or of one of its compound fields, in place."""
    is_inner = fields is not work.fields
    _omit(fields, work)
    if work.complete:
        names = fields.keys()  # a view, so it follows the steps
        for step in _steps_for(family_of(work), is_inner):
            if not names.isdisjoint(step.fields):
                _run(step, fields, work)
        _omit(fields, work)  # a step may have filled such a field from another
    elif not is_inner:
        fit_as_bibtex_does(fields, work)


def fit_as_bibtex_does(fields: Fields, work: Work) -> None:
    """Give a record the capitals and the date that it needs to print the same as amsrefs source."""
    for step in _BIBTEX_STEPS:
        if not fields.keys().isdisjoint(step.fields) and family_of(work) in step.styles:
            _run(step, fields, work)


def _omit(fields: Fields, work: Work) -> None:
    """Leave out the fields of ``amsrefs_omit``, under any of their names."""
    omitted = work.settings.omit
    if not omitted:
        return
    before = dict(fields)
    for name in before:
        if is_omitted(name, omitted):
            del fields[name]
    if not omitted.isdisjoint(("month", "day")):
        date = without_months(value_of(fields, "date"), keep=0 if "month" in omitted else 1)
        put_value(fields, "date", date)
    work.note(_differences("omit", before, fields))


def is_omitted(name: str, omitted: frozenset[str]) -> bool:
    """Whether a field is among the omitted ones, under any of its names."""
    return name in omitted or amsrefs_name(name) in _other_names(omitted)


@lru_cache(maxsize=8)
def _other_names(omitted: frozenset[str]) -> set[str]:
    """What amsrefs calls these fields. A ``school`` is only one kind of ``organization``."""
    names = {amsrefs_name(name) for name in omitted - {"school", "institution"}}
    return names | {_FILLED[name] for name in omitted if name in _FILLED}


@lru_cache(maxsize=8)
def _steps_for(family: str, is_inner: bool) -> list[Step]:
    return [step for step in STEPS if family in step.styles and (step.is_for_inner or not is_inner)]


def _run(step: Step, fields: Fields, work: Work) -> None:
    if not (step.sample and (work.entry.corrected or work.settings.explains)):
        step.run(fields, work)
        return
    before, type_before = dict(fields), work.type
    step.run(fields, work)
    changes = list(_differences(step.name, before, fields))
    if work.type != type_before:
        changes.append(Change(step.name, TYPE, type_before, work.type))
    if any(change.old and change.field in work.entry.corrected for change in changes):
        fields.clear()
        fields.update(before)
        work.type = type_before
    else:
        work.note(changes)


def _differences(step: str, before: Fields, after: Fields) -> Iterator[Change]:
    for name in before | after:
        if (old := value_of(before, name)) != (new := value_of(after, name)):
            yield Change(step, name, old, new)
