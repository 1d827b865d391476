"""Entries as HTML, without docutils."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from ..citing.facts import EntryView
from ..model.richtext import Anchor, RichText, Run, Span, nest

_TAGS: dict[object, str] = {"italic": "em", "bold": "strong", "super": "sup", "sub": "sub"}


def css_class(span: Span) -> str:
    name = span.value if span.attribute == "family" else span.attribute
    return "ams-" + str(name).replace("_", "-")


def html_text(text: RichText) -> str:
    return "".join(map(_html, nest(text)))


def _html(part: Span | Run) -> str:
    if isinstance(part, Run):
        text = escape(part.text, quote=False)
        return rf'<span class="math">\({text}\)</span>' if part.face.maths else text
    inner, value = "".join(map(_html, part.children)), part.value
    if part.attribute == "link":
        href = f"#{value.id}" if isinstance(value, Anchor) else str(value)
        return f'<a href="{escape(href)}">{inner}</a>'
    if part.attribute == "language":
        return f'<span lang="{value}">{inner}</span>'
    if tag := _TAGS.get(part.attribute) or _TAGS.get(value):
        return f"<{tag}>{inner}</{tag}>"
    return f'<span class="{css_class(part)}">{inner}</span>'


def html_list(entries: Sequence[EntryView]) -> str:
    lines = ['<div class="ams-list" role="doc-bibliography">']
    for entry in entries:
        language = f' lang="{entry.language}"' if entry.language else ""
        label = f'<span class="ams-label">{html_text(entry.label)}</span> ' if entry.label else ""
        lines.append(
            f'<p class="ams-entry" id="{entry.id}"{language}>{label}{html_text(entry.text)}</p>'
        )
    return "\n".join([*lines, "</div>\n"])
