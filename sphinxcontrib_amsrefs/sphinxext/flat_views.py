"""A page's views as plain tuples, for storing.

Pickling a named tuple takes several times as long as a plain one, and a book has tens of thousands.
"""

from __future__ import annotations

from itertools import chain
from typing import Any

from ..model.richtext import RichText, Run
from ..model.views import CitationView, EntryView, ListView, PageView, Preview

Flat = tuple[Any, ...]


def flattened(view: PageView) -> Flat:
    """The views in a form that `unflattened` turns back."""
    citations, lists = {}, {}
    for serial, item in view.items.items():
        if isinstance(item, CitationView):
            citations[serial] = (_flat_text(item.text), *item[1:])
        else:
            lists[serial] = ([_flat_entry(entry) for entry in item.entries], *item[1:])
    return citations, lists, {anchor: tuple(one) for anchor, one in view.previews.items()}


def unflattened(flat: Flat) -> PageView:
    """The views that were given to `flattened`."""
    citations, lists, previews = flat
    view = PageView({}, {anchor: Preview(*one) for anchor, one in previews.items()})
    for serial, (text, *rest) in citations.items():
        view.items[serial] = CitationView(_rich_text(text), *rest)
    for serial, (entries, *rest) in lists.items():
        view.items[serial] = ListView(tuple(map(_entry_view, entries)), *rest)
    return view


def _flat_entry(entry: EntryView) -> Flat:
    key, own_id, label, text, *rest = entry
    return key, own_id, _flat_text(label), _flat_text(text), *rest


def _entry_view(flat: Flat) -> EntryView:
    key, own_id, label, text, *rest = flat
    return EntryView(key, own_id, _rich_text(label), _rich_text(text), *rest)


def _flat_text(text: RichText) -> Flat:
    """Texts and faces in turn."""
    return tuple(chain.from_iterable(text))


def _rich_text(flat: Flat) -> RichText:
    return tuple(map(Run, flat[::2], flat[1::2]))
