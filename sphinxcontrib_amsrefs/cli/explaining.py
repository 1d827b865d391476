"""``amsrefs explain``."""

from __future__ import annotations

import argparse
from collections.abc import Iterator

from ..citing.file_list import FileList
from ..citing.unprinted import unprinted_fields
from ..mending.corrections import CORRECTION
from ..model.changes import TYPE, Change
from ..model.fields import amsrefs_name
from ..model.problems import Position
from ..model.views import EntryView
from ..model.works import Work
from ..writers.lists import OUTPUTS
from .common import open_library, report
from .formatting import add_format_options

SUMMARY = "show what is changed in each record, and what is not printed"
_MADE_IN_ITEMS = (CORRECTION, "omit", "lower_title", "drop_private_value")


def add_arguments(command: argparse.ArgumentParser) -> None:
    """Describe the command's arguments."""
    add_format_options(command)
    command.add_argument("files", nargs=1, metavar="FILE", help="- is standard input")
    command.add_argument("more_keys", nargs="*", metavar="KEY", help="default: each changed record")


def run(given: argparse.Namespace) -> int:
    """Print an account of each record, and return the exit status."""
    keys = [*(given.keys or ()), *given.more_keys]
    given.options.append("nobysame")  # each entry stands alone
    library = open_library(given, given.language, not given.no_complete, explains=True)
    references = FileList(library, keys or None, given.sort or "file")
    views = {view.key: view for view in references.formatted}
    accounts = [
        "\n".join(_account(work, views.get(key), given.to))
        for key, work in references.keyed_works
        if keys or _changes(work)
    ]
    print(*accounts, sep="\n\n", end="\n" if accounts else "")
    return report(references)


def _changes(work: Work) -> list[Change]:
    """Those that reach print. A CSL style gets a CSL item as typed, unless it is overruled."""
    changes = [*work.entry.changes, *work.changes]
    if not (work.settings.csl and work.entry.csl_item):
        return changes
    return [change for change in changes if change.step in _MADE_IN_ITEMS]


def _account(work: Work, view: EntryView | None, output: str) -> Iterator[str]:
    yield f"{work.entry.position}: {work.entry.key}"
    for change in _changes(work):
        place, field = _typed_field(work, change)
        yield f"  {place}: {change.step}: {field}"
        yield f"    old: {_shown(change.old)}"
        yield f"    new: {_shown(change.new)}"
    if view is None:
        yield "  The style does not list this work."
        return
    if unprinted := unprinted_fields(work, view.text):
        yield f"  not printed: {', '.join(unprinted)}"
    yield f"  {OUTPUTS[output]([view]).strip()}"


def _typed_field(work: Work, change: Change) -> tuple[Position, str]:
    """The line of the changed field, and its name as it was typed."""
    entry, name = work.entry, change.field
    if name == TYPE:
        return change.position or entry.position, "the type"
    offsets = (field.offset for field in entry.fields if field.name == name)
    typed = (one for one in entry.record or () if amsrefs_name(one) == amsrefs_name(name))
    place = change.position or entry.position.below(next(offsets, 0))
    return place, name if name in (*(entry.record or ()), "date") else next(typed, name)


def _shown(value: str) -> str:
    return value.replace(r"\ndash ", "--") or "(nothing)"
