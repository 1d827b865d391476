"""A record in plain words, for a writer who is choosing a key."""

from __future__ import annotations

from ..mending.names.parts import parse_name
from ..model.entries import ET_AL, Entry
from ..model.limits import LimitError
from ..model.problems import excerpt
from ..model.style import Style
from ..model.tokens import tokenize
from ..readers.sources import RawEntry
from ..styles.printing.entry_printer import print_entry
from ..styles.printing.style_typesetter import trial_run, write_keys
from ..tex.plaintext import plain_text
from .list_definitions import ListDefinitions


def short_description(entry: Entry, style: Style) -> str:
    """The authors, year and title of a mended entry, as "Oak and Elm 2001, Thin sets"."""
    people = entry.get_all("author") or entry.get_all("editor")
    surnames = [parse_name(name).surname for name in people[:3]]
    is_long = len(surnames) > 2 or not {"others", ET_AL}.isdisjoint(surnames)
    names = f"{surnames[0]} et al." if is_long else " and ".join(surnames)
    parts = f"{names} {entry.year}".strip(), entry.get("title") or entry.get("text")
    source = ", ".join(filter(None, parts))
    return excerpt(plain_text(trial_run(tokenize(source), style).result()), 120)


def whole_entry(raw: RawEntry, definitions: ListDefinitions) -> str:
    """The entry as a list would print it, without a label. Empty if it is refused."""
    work = definitions.work(raw)
    try:
        text = plain_text(print_entry(work, work.date.year, (), write_keys)) if work else ""
    except LimitError:
        return ""
    return " ".join(text.split())
