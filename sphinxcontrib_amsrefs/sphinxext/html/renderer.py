"""Citations and lists as finished HTML, for Sphinx's HTML builders."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from html import escape
from itertools import chain
from urllib.parse import quote

from docutils import nodes
from sphinx.builders import Builder
from sphinx.util.osutil import relative_uri

from ...markup.mathml import to_mathml
from ...markup.placeholders import MARK, NOTE_CLASS, is_footnote_text, is_in_contents
from ...markup.render import is_inside_link, without_links
from ...model.mentions import LABELLED
from ...model.richtext import Anchor, RichText, Run
from ...model.views import CitationView, EntryView, ListView
from ...writers.cards import with_addresses
from ...writers.html import BIBLIOGRAPHY_OPENING, HtmlWriter, Piece, export_markup, joined
from ..renderers import SphinxRenderer
from ..state.build import build_of
from ..state.downloads import download_name
from .exports import HAS_EXPORTS
from .hover_cards import CARDS, card_maker
from .nodes import FILLED_FOR, MATHML, ListBlock, Markup

# Nobody searches for page numbers, and indexing is the slowest step of a build.
_SEARCH_WORD = re.compile(r"\b\d*[^\W\d]\w+")
_SPACE_IN_LOCATOR = re.compile(r"(?<=[^\W\d]\.) (?=[0-9]|[ivxlIVXL]+\b)|(?<=[§¶]) ")


@lru_cache(maxsize=64)
def _class_attribute(*classes: str) -> str:
    return f'class="{escape(" ".join(classes))}"'


def _tied(run: Run) -> Run:
    """The run with no place for a line break in "p. 8" and the like."""
    return run._replace(text=_SPACE_IN_LOCATOR.sub("\xa0", run.text)) if " " in run.text else run


def _is_formula(node: nodes.Node) -> bool:
    return isinstance(node, nodes.math | nodes.math_block)


def _as_mathml(formula: str) -> str:
    """A formula as MathML; nothing if docutils cannot convert it, so that MathJax gets it."""
    markup = to_mathml(formula).replace("<math", f'<math alttext="{escape(formula)}"', 1)
    return markup and f'<span class="math notranslate nohighlight">{markup}</span>'


class HtmlRenderer(SphinxRenderer, HtmlWriter):
    """Fills placeholders with finished HTML."""

    def __init__(self, builder: Builder, docname: str, document: nodes.Element) -> None:
        super().__init__(builder, docname, document)
        self.entry_tags = build_of(builder.env).entry_tags or self.entry_tags

    @cached_property
    def _has_equations(self) -> dict[str, bool] | None:
        """The pages on which an older Sphinx loads MathJax; None in a newer one."""
        return self.builder.env.domaindata.get("math", {}).get("has_equations")

    @cached_property
    def _sets_formulas_itself(self) -> bool:
        """Whether to write MathML, so that a page without its own formulas needs no MathJax."""
        if getattr(self.builder, "math_renderer_name", None) not in ("mathjax", None):
            return False
        if self.builder.name.startswith("epub"):
            return True
        return self.document.next_node(_is_formula) is None

    def tooltip(self, anchor: Anchor) -> str:
        preview = self.previews.get(anchor)
        return preview.text if preview else ""

    def markup(self, pieces: Sequence[Piece], texts: Iterable[RichText]) -> Markup:
        """The node for some finished HTML, which was made from the texts."""
        markup = Markup()
        markup.attributes["pieces"] = pieces
        if formulas := {piece.text: "" for piece in pieces if isinstance(piece, Run)}:
            if self._sets_formulas_itself:
                formulas = {formula: _as_mathml(formula) for formula in formulas}
            markup.attributes[MATHML] = formulas
            if self._has_equations is not None and not all(formulas.values()):
                self._has_equations[self.docname] = True
        if self.previews:
            self._add_cards(markup, [run.face.link for text in texts for run in text])
        return markup

    def fill_citation(self, node: nodes.Element, view: CitationView) -> None:
        text = without_links(view.text) if is_inside_link(node) else view.text
        if not is_footnote_text(node):
            text = tuple(run if run.face.maths else _tied(run) for run in text)
        classes = node.attributes["classes"]
        attributes = _class_attribute(*classes)
        if view.id and not is_in_contents(node):
            attributes += f' id="{view.id}"'
        if view.ranges and self.previews:
            ranges = json.dumps([[self.href(one) for one in part] for part in view.ranges])
            attributes += f' data-ams-ranges="{escape(ranges)}"'
        markup = self.markup(joined([f"<span {attributes}>", *self.text(text), "</span>"]), [text])
        # Should an extension copy this to another page, its links have to be made again.
        markup.attributes.update({MARK: self.slot, FILLED_FOR: self.docname, "classes": classes})
        if view.ranges:
            self._add_cards(markup, chain.from_iterable(view.ranges))
        is_footnote = is_footnote_text(node)
        # The search shows a page's raw TeX around a hit; a footnote is found as an entry anyway.
        if not (is_footnote and any(run.face.maths for run in text)):
            prose = " ".join([run.text for run in text if not run.face.maths])
            if words := _SEARCH_WORD.findall(prose):
                markup.append(nodes.Text(" ".join(words)))
        if is_footnote:
            self._add_footnote_card(markup, view, node.parent.parent)
        node.parent.replace(node, markup)

    def _add_cards(self, markup: Markup, links: Iterable[str | Anchor]) -> None:
        for link in links:
            if isinstance(link, Anchor) and link in self.previews and (href := self.href(link)):
                card = with_addresses(self.previews[link].card, self.href)
                markup.attributes.setdefault(CARDS, {})[href] = card

    def _add_footnote_card(
        self, markup: Markup, view: CitationView, footnote: nodes.Element
    ) -> None:
        """Give a footnote's mark a card with the cited entries, since the note may be "Ibid"."""
        make_card = card_maker(build_of(self.builder.env).app)
        if not (make_card and isinstance(footnote, nodes.footnote)):
            return
        cards, name = markup.attributes.setdefault(CARDS, {}), footnote["ids"][0]
        for number, entry in enumerate(view.unlisted):
            cards[f"{name} {number}"] = with_addresses(make_card((), entry), self.href)
        if NOTE_CLASS in markup["classes"] and cards:
            cards[f"#{name}"] = list(cards)
        else:
            cards[f"#{name}"] = with_addresses(make_card((), view.text), self.href)

    def fill_list(self, node: nodes.Element, view: ListView) -> None:
        block = ListBlock("", **node.attributes)
        if view.entries:
            block["opening"] = BIBLIOGRAPHY_OPENING
            block["roles"] = {"role": "list"} if view.layout == LABELLED else {}
        node.parent.replace(node, block)
        if view.layout != LABELLED:
            super().fill_list(block, view)
        elif view.entries:  # one node for all, since each would cost time and memory
            pieces: list[Piece] = []
            for entry in view.entries:
                pieces += joined(self._whole_entry(entry, labelled=True))
            block.append(self.markup(pieces, [entry.text for entry in view.entries]))

    def entry(self, entry: EntryView, labelled: bool) -> nodes.Element:
        """The node for one entry. It has no text for the search, which asks the domain."""
        return self.markup(self._whole_entry(entry, labelled), [entry.text])

    def _whole_entry(self, entry: EntryView, labelled: bool) -> list[Piece]:
        extras: list[Piece] = []
        if links := self.entry_links(entry, frame="{}"):
            extras += ' <span class="ams-links">', *self.text(links), "</span>"
        if entry.exports:
            extras += [export_markup(export, self.list_view) for export in entry.exports]
            self.document[HAS_EXPORTS] = True
        return self.entry_markup(entry, labelled, self.backrefs(entry), extras)

    def file_address(self, path: str) -> str:
        if not getattr(self.builder, "download_support", False):
            return ""
        folder = relative_uri(self.builder.get_target_uri(self.docname), "_downloads")
        return f"{folder}/{quote(download_name(self.builder.env, path))}"
