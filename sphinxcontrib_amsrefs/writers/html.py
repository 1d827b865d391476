"""Entries and citations as HTML, with their DPUB-ARIA roles."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape, unescape
from typing import Any, NamedTuple, cast

from ..model.richtext import PLAIN, Anchor, Face, RichText, Run, Span, settings_of
from ..model.views import EntryView, Export, ListView
from ..tex.plaintext import readable

#: Markup, or a formula that is left for the host to set.
Piece = str | Run
#: DPUB-ARIA wants a list inside the bibliography, and not the two roles on one element.
BIBLIOGRAPHY_OPENING = '<div class="ams-bibliography" role="doc-bibliography">'
HIGHLIGHT_CLASS = "ams-highlight"
BACK_ARROW = "↑"
_TAGS: dict[object, str] = {"italic": "em", "bold": "strong", "super": "sup", "sub": "sub"}


def css_class(span: Span) -> str:
    """The class for a font that has no HTML tag of its own."""
    name = span.value if span.attribute == "family" else span.attribute
    return "ams-" + str(name).replace("_", "-")


def entry_classes(entry: EntryView, labelled: bool) -> list[str]:
    """The classes of an entry, in a list with labels or without."""
    return ["ams-entry", "ams-unlabelled"] if labelled and not entry.label else ["ams-entry"]


def joined(pieces: Sequence[Piece]) -> tuple[Piece, ...]:
    """The same HTML in one piece, unless it has a formula."""
    if Run in map(type, pieces):
        return tuple(pieces)
    return ("".join(cast("Sequence[str]", pieces)),)


def text_of(pieces: Sequence[Piece]) -> str:
    """The words of finished HTML, with its formulas made readable."""
    parts = [piece if isinstance(piece, str) else escape(readable(piece.text)) for piece in pieces]
    return unescape(re.sub("<[^>]*>", "", "".join(parts)))


class _Tag(NamedTuple):
    name: str
    attributes: str = ""


_NO_TAGS: tuple[_Tag, ...] = ()


@lru_cache(maxsize=256)
def _font_tags(font: tuple[Any, ...]) -> tuple[_Tag, ...]:
    """The tags, outermost first, for the attributes of a face that follow its link."""
    tags = []
    for attribute, value in settings_of(Face("", *font)):
        if attribute == "language":
            tags.append(_Tag("span", f' lang="{value}"'))
        elif attribute == "highlighted":
            tags.append(_Tag("strong", f' class="{HIGHLIGHT_CLASS}"'))
        elif name := _TAGS.get(attribute) or _TAGS.get(value):
            tags.append(_Tag(name))
        else:
            tags.append(_Tag("span", f' class="{css_class(Span(attribute, value, []))}"'))
    return tuple(tags)


@lru_cache(maxsize=256)
def _change_of_tags(is_open: tuple[_Tag, ...], wanted: tuple[_Tag, ...]) -> str:
    """Close the tags that are no longer wanted, and open the new ones."""
    if is_open and wanted and is_open[0] == wanted[0]:
        return _change_of_tags(is_open[1:], wanted[1:])
    closing = [f"</{tag.name}>" for tag in reversed(is_open)]
    return "".join(closing + [f"<{tag.name}{tag.attributes}>" for tag in wanted])


class EntryTags(NamedTuple):
    """The elements of a labelled list's entries, and the classes that they have beside ours."""

    entry: str = "p"
    text: str = "span"
    entry_classes: tuple[str, ...] = ()
    label_classes: tuple[str, ...] = ()


class HtmlWriter:
    """Writes for a single page; a subclass knows of others."""

    entry_tags = EntryTags()

    def href(self, anchor: Anchor) -> str | None:
        """The address of a place in the project, or None if it is not in this output."""
        return f"#{anchor.id}"

    def tooltip(self, anchor: Anchor) -> str:
        """The plain text for a link's ``title``."""
        return ""

    def text(self, text: RichText, role: str = "doc-biblioref") -> list[Piece]:
        """Rich text as HTML. Links within the project get the ARIA role."""
        pieces: list[Piece] = []
        link: str | Anchor = ""
        link_end, is_open = "", _NO_TAGS
        for run in text:
            face = run.face
            if face.link != link:
                link = face.link
                link_start, next_end = self._link(link, role) if link else ("", "")
                closing = _change_of_tags(is_open, _NO_TAGS) if is_open else ""
                pieces.append(closing + link_end + link_start)
                link_end, is_open = next_end, _NO_TAGS
            wanted = _NO_TAGS if face is PLAIN else _font_tags(face[1:])
            if wanted != is_open:
                pieces.append(_change_of_tags(is_open, wanted))
                is_open = wanted
            words = run.text
            if face.maths:
                pieces.append(run)
            elif "&" in words or "<" in words or ">" in words:
                pieces.append(escape(words, quote=False))
            else:
                pieces.append(words)
        if is_open or link_end:
            pieces.append(_change_of_tags(is_open, _NO_TAGS) + link_end)
        return pieces

    def _link(self, link: str | Anchor, role: str) -> tuple[str, str]:
        """The opening and the closing tag of a link."""
        if isinstance(link, str):
            return f'<a class="reference external" href="{escape(link)}">', "</a>"
        href, tooltip = self.href(link), self.tooltip(link) if role == "doc-biblioref" else ""
        if href is None:
            return "<span>", "</span>"
        title = f' title="{escape(tooltip)}"' if tooltip else ""
        return f'<a class="reference internal" href="{escape(href)}" role="{role}"{title}>', "</a>"

    def entry_markup(
        self,
        entry: EntryView,
        labelled: bool,
        backrefs: RichText = (),
        extras: Sequence[Piece] = (),
    ) -> list[Piece]:
        """One entry as HTML. ``extras`` follow its text."""
        tags = self.entry_tags if labelled else EntryTags()
        if entry.exports:  # which a paragraph cannot hold
            tags = tags._replace(entry="div", text="div")
        classes = " ".join([*entry_classes(entry, labelled), *tags.entry_classes])
        language = f' lang="{entry.language}"' if entry.language else ""
        role = ' role="listitem"' if labelled else ""  # otherwise it stands in a real list item
        attributes = f'class="{classes}" id="{escape(entry.id)}"{role}{language}'
        pieces: list[Piece] = [f"<{tags.entry} {attributes}>"]
        if labelled and entry.label:
            label_classes = " ".join(["ams-label", *tags.label_classes])
            pieces += f'<span class="{label_classes}">', *self.text(entry.label), "</span> "
        pieces += f'<{tags.text} class="ams-text">', *self.text(entry.text)
        if backrefs:
            pieces += ' <span class="ams-backrefs">', *self._back_links(backrefs), "</span>"
        pieces += *extras, f"</{tags.text}></{tags.entry}>\n"
        return pieces

    def _back_links(self, backrefs: RichText) -> Iterator[Piece]:
        """For a screen reader, each arrow is named by the page before it and by its number."""
        page, arrows = "", 0
        for run in backrefs:
            if run.face.link and run.text == BACK_ARROW:
                arrows += 1
                opening, closing = self._link(run.face.link, "doc-backlink")
                yield f'{opening[:-1]} aria-label="{escape(page)} ({arrows})">{run.text}{closing}'
                continue
            if run.face.link:
                page, arrows = run.text, 0
            yield from self.text((run,), "doc-backlink")


def export_markup(export: Export, view: ListView) -> str:
    """A record that opens on a click. Without the script for its button, a click selects it."""
    words = f'data-copied="{escape(view.copied)}">{escape(view.copy)}'
    return (
        f' <details class="ams-export"><summary>{export.name}</summary><div class="ams-record">'
        f'<pre tabindex="0" lang="en">{escape(export.source.strip())}</pre>'
        f'<button type="button" hidden="hidden" {words}</button></div></details>'
    )


def html_list(entries: Sequence[EntryView]) -> str:
    """A whole list as an HTML fragment, with formulas for MathJax."""
    pieces = (
        piece for entry in entries for piece in HtmlWriter().entry_markup(entry, labelled=True)
    )
    body = "".join(
        piece if isinstance(piece, str) else rf'<span class="math">\({escape(piece.text)}\)</span>'
        for piece in pieces
    )
    return f'{BIBLIOGRAPHY_OPENING}<div class="ams-list" role="list">\n{body}</div></div>\n'
