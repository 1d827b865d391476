"""Print one entry, and its label."""

from __future__ import annotations

from collections.abc import Sequence

from ...mending.fitting.placement import drop_idle_access_date, move_unprinted_fields
from ...model.citations import Label
from ...model.entries import Field
from ...model.limits import LimitError
from ...model.problems import Kind
from ...model.richtext import RichText, Run
from ...model.style import Macro, Row, Style, is_whole
from ...model.works import Work
from ..tables.missing_rows import completed_rows
from ..tables.plain_rows import careful_rows
from . import compounds, dates, groups, people, single_fields  # noqa: F401 (they add printers)
from .closing_links import append_links
from .house_line import HouseLine, has_house_table
from .interpreter import EntryTypesetter
from .style_typesetter import Cite, StyleTypesetter, no_citations

__all__ = ["EntryTypesetter", "print_entry", "print_label"]
_IN_BRACKETS = Macro.of(r"[\thebib]")


def print_entry(work: Work, year: str, previous: Sequence[Field], cite: Cite) -> RichText:
    """The entry without its label. ``previous`` are the names that a dash may stand for."""
    setter = EntryTypesetter(work, year, previous, cite)
    rows: Sequence[Row] = work.style.table(work.type) or ()
    adds = work.complete and not is_whole(rows)
    if adds:
        is_bibtex_style = "bibtex-style" in work.style.options
        if is_bibtex_style:
            rows = careful_rows(work, rows)
            setter.strong_marks = setter.strong_marks or "?!"
        if is_bibtex_style or work.settings.all_details:
            drop_idle_access_date(setter.fields, work)
        printed = move_unprinted_fields(setter.fields, work, rows)
        rows = completed_rows(work, rows, setter.fields, printed)
    elif not is_whole(rows) and has_house_table(work.style, work.type):
        setter.line = HouseLine(work.style)
    setter.set_up()
    setter.print_rows(rows)
    if adds:
        append_links(setter)
    return setter.result()


def print_label(work: Work, label: Label) -> RichText:
    """The label as it stands before the entry in a list."""
    macros = work.style.macros
    if label.text.isalnum() and macros.get(r"\BibLabel") == _IN_BRACKETS and _is_stock(work.style):
        return (Run(f"[{label.text}]"),)  # what the lines below would give, only sooner
    setter = StyleTypesetter(work.style, work.complain, no_citations, link_reviews=False)
    setter.label, setter.counter, setter.key = label.text, label.counter, work.entry.key
    try:
        setter.tex(r"\BibLabel")
    except LimitError as error:
        work.complain(Kind.limit, f"its label is left out because {error}")
    return setter.result()


def _is_stock(style: Style) -> bool:
    return not (style.printers or style.refused or r"\thebib" in style.macros)
