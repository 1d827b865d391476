"""Entries for Sphinx's search.

Each is an object whose name is its whole text. So a hit shows the entry with readable formulas and
leads to it, where a hit in a page's words would show raw TeX and lead to the top of the page.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, cast

from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder

from ...model.views import CitationView, Resolution
from ...tex.plaintext import plain_text
from ..domain import domain_of
from ..state.stored import PageRecord

# Sphinx escapes these for HTML, and newer versions then show the escapes.
_STAND_INS = {"&": "and", "<": "‹", ">": "›", '"': "”", "'": "’"}
_ESCAPED = re.compile("[&<>\"']")


def searchable_entries(
    resolution: Resolution, pages: Mapping[str, PageRecord]
) -> dict[str, tuple[str, str, str]]:
    """The page, id and text of each work: in its first list, or else in its first footnote."""
    found = {key: (*target.anchor, target.text) for key, target in resolution.targets.items()}
    for page, view in resolution.pages.items():
        for serial, (key, footnote_id) in pages[page].footnotes.items():
            shown = view.items.get(serial)
            if key not in found and isinstance(shown, CitationView):
                found[key] = page, footnote_id, plain_text(shown.text)
    return {
        key: (page, name, _ESCAPED.sub(lambda mark: _STAND_INS[mark[0]], text))
        for key, (page, name, text) in found.items()
    }


def add_script(app: Sphinx, page: str, *_: object) -> None:
    """Give the search page the script that finds entries without their accents."""
    if page == "search" and domain_of(app.env).outcome.searchable:
        cast(StandaloneHTMLBuilder, app.builder).add_js_file("amsrefs-search.js", defer="defer")


def keep_out_of_inventory(app: Sphinx) -> None:
    """Hide the entries' texts, which the search needs, while Sphinx writes ``objects.inv``."""
    builder: Any = app.builder
    if not hasattr(builder, "dump_inventory"):
        return
    dump_inventory = builder.dump_inventory

    def dump_without_texts() -> None:
        domain = domain_of(app.env)
        domain.offers_texts = False
        try:
            dump_inventory()
        finally:
            domain.offers_texts = True

    builder.dump_inventory = dump_without_texts
