"""The works that an entry or a note cites in its turn, found by printing it once."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from ..model.citations import ROLE_FORMS, Citation
from ..model.entries import COMPOUND_FIELDS
from ..model.limits import LimitError
from ..model.problems import ignore
from ..model.style import Style
from ..model.tokens import tokenize
from ..model.works import Work
from ..styles.printing.entry_printer import print_entry
from ..styles.printing.style_typesetter import StyleTypesetter, trial_run
from ..tex.macros import ORIGINAL
from ..tex.source.needs import commands_in

_CITING = frozenset(start + role for role in ROLE_FORMS for start in ("\\", ORIGINAL))


class _Keys(list[str]):
    def cite(self, citation: Citation, setter: StyleTypesetter) -> None:
        for item in citation.items:
            self.append(item.key)
            setter.run(tokenize(item.before + item.note))


def keys_cited_in(source: str, style: Style) -> list[str]:
    """The keys that some TeX cites."""
    keys = _Keys()
    if "\\" in source:
        trial_run(tokenize(source), style, keys.cite)
    return keys


def keys_cited_by(work: Work) -> list[str]:
    """The keys that a work cites, such as in its note."""
    keys = _Keys()
    values = " ".join([field.value for fields in work.fields.values() for field in fields])
    has_inner_entries = not work.fields.keys().isdisjoint(COMPOUND_FIELDS)
    if "cite" in values or has_inner_entries or _may_cite(work.style):
        with suppress(LimitError):
            print_entry(replace(work, report=ignore), work.date.year, (), keys.cite)
            keys += keys_cited_in(work.get("note"), work.style)  # an outside style may print it
    return keys


@lru_cache(maxsize=8)
def _may_cite(style: Style) -> bool:
    """Whether the style's own code could cite, so that no field has to say "cite"."""
    rows = [row for table in style.tables for row in style.table(table) or ()]
    used = commands_in(" ".join(row.text for row in rows))
    used.update(token for macro in style.macros.values() for token in macro.body)
    return bool(style.printers) or not used.isdisjoint(_CITING)
