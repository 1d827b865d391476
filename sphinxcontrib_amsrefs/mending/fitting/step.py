"""What a step of fitting is, and how to write one."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...model.changes import Sample
from ...model.options import STYLES
from ...model.style import is_whole
from ...model.works import Fields, Work

#: These print only the fields that they name, where amsrefs' tables get rows for the rest.
STRICT = "apa ieee csl"
EVERY_STYLE = f"ams {STRICT}"


class Step(NamedTuple):
    """One step. Its name and summary are those of its function, which changes fields in place."""

    name: str
    summary: str
    run: Callable[[Fields, Work], None]
    fields: frozenset[str]  #: It is skipped unless the work has one of these.
    styles: frozenset[str]  #: The values of `family_of` under which it runs.
    #: A step with a sample is a style's *rule*: it changes what is said, so ``amsrefs explain``
    #: shows it and a correction overrules it. The others only put a value where a table finds it.
    sample: Sample | None
    is_for_inner: bool  #: It also fits the inside of a compound field such as ``book``.


def step(
    fields: str | Iterable[str],
    styles: str = EVERY_STYLE,
    sample: Sample | None = None,
    inner: bool = False,
) -> Callable[[Callable[[Fields, Work], None]], Step]:
    """Make a step of a function."""
    names = frozenset(fields.split() if isinstance(fields, str) else fields)
    families = frozenset(styles.split())
    return lambda run: Step(run.__name__, run.__doc__ or "", run, names, families, sample, inner)


def family_of(work: Work) -> str:
    """Whose rules hold: "apa", "ieee", "csl", or "ams", which a house table counts as."""
    style = work.settings.style
    if style == "ams" or not is_whole(work.style.table(work.type)):
        return "ams"
    return style if style in STYLES else "csl"
