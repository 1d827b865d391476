"""The tables under a CSL style. They name the fields that go to citeproc, which words them.

So no repair folds one of these fields into another. They print an entry only if citeproc fails.
"""

from __future__ import annotations

from ...model.csl import CslStyle
from ...model.entries import BIBITEM
from ...model.style import ALWAYS, Row, Style
from .. import rules
from .shared import define_type

_PRINTED = """title part subtitle titleaddon version journal booktitle eventtitle series volume
    number pages eid type publisher organization howpublished address status"""
_INNER_TABLES = ("conference", "contribution", "innerbook", "partial")


def define_csl(style: Style, csl: CslStyle | None) -> None:
    """Give every type of entry the same table."""
    rows = [
        Row("", r"\PrintPrimary", ALWAYS),
        *(Row(",", " ", name) for name in _PRINTED.split()),
        Row("", r"\@gobble", "bookauthor"),
        Row(",", r" \PrintDateB", "date"),
        Row(",", r" \PrintDOI", "doi"),
        Row(",", r" \url", "url"),
        Row(".", "", ALWAYS),
    ]
    for name, table in list(style.tables.items()):
        is_part = name in _INNER_TABLES or name.startswith("name")
        if not (is_part or name == BIBITEM or isinstance(table, str)):
            define_type(style, name, *rows)
    for name in ("preprint", "software"):
        define_type(style, name, *rows)
    style.add_macro(rules.LIST_ORDER, "citation")
    if csl and csl.shows_names:  # for the citations that we print: those inside a note
        style.add_macro("citeleft", "(")
        style.add_macro("citeright", ")")
