"""Gives each page with citations the script and the data for its hover cards."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import partial
from typing import Any, cast

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder

from ...markup.mathml import to_mathml
from ...model.richtext import RichText
from ...writers.cards import card_markup

#: The attribute of a citation's node, and then of its page, with the cards by link address.
CARDS = "amsrefs_cards"


def card_maker(app: Sphinx) -> Callable[[RichText, RichText], str] | None:
    """The function that makes a card from a label and an entry, if cards are wanted."""
    return partial(card_markup, to_mathml) if app.config.amsrefs_tooltips else None


def add_script(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    """Load the script on a page that has cards. E-books and help files keep the plain ``title``."""
    cards = doctree.get(CARDS) if doctree is not None else None
    if cards and not getattr(app.builder, "embedded", False):
        # With every < escaped, no text of an entry can end the script element.
        data = json.dumps(cards, ensure_ascii=False).replace("<", "\\u003c")
        builder = cast(StandaloneHTMLBuilder, app.builder)  # its own method is for this page alone
        builder.add_js_file("", body=data, type="application/json", id="ams-cards")
        builder.add_js_file("amsrefs-cards.js", defer="defer")
