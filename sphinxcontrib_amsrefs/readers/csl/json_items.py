"""Find the items of a CSL JSON file one by one, so that a slip in one costs no other."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator

from ..sources import LineCounter
from .item_files import FoundItem

_DECODER = json.JSONDecoder(strict=False, parse_float=str)
_BETWEEN_ITEMS = re.compile(r"[\s,\[\]]*")
_LIST_IN_AN_OBJECT = re.compile(r'"(?:items|references)"\s*:\s*(?=\[)')
_END_OF_LIST = re.compile(r"[\s,]*\]")


def json_items(text: str) -> Iterator[FoundItem]:
    """The items of a list, of one under ``items`` or ``references``, or that stand in a row."""
    line_at = LineCounter(text)
    inner_list = _inner_list(text)
    index = inner_list.end() if inner_list else 0
    while not (inner_list and _END_OF_LIST.match(text, index)):
        gap = _BETWEEN_ITEMS.match(text, index)
        start = gap.end() if gap else index
        if start == len(text):
            return
        line = line_at(start)
        try:
            value, index = _DECODER.raw_decode(text, start)
        except json.JSONDecodeError as error:
            fault = f"it is not valid JSON ({error.msg.removesuffix(' at').lower()})"
            index = _next_item(text, start)
            # A bracket that is never closed is noticed only in some later item.
            yield FoundItem(error.lineno if error.pos < index else line, None, fault=fault)
        except (RecursionError, ValueError):
            yield FoundItem(line, None, fault="it is nested too deeply, or has too long a number")
            index = _next_item(text, start)
        else:
            yield FoundItem(line, _unwrapped(value), index - start)


def _inner_list(text: str) -> re.Match[str] | None:
    return _LIST_IN_AN_OBJECT.search(text) if text.lstrip().startswith("{") else None


def _unwrapped(value: object) -> object:
    """The item itself, which Crossref's own interface puts under ``message``."""
    return value.get("message", value) if isinstance(value, dict) else value


def _next_item(text: str, start: int) -> int:
    """Where the next item seems to start: with the same indentation, or with an id."""
    _, line_break, before = text[max(0, start - 200) : start].rpartition("\n")
    is_first_on_line = line_break and not before.strip()
    opening = rf"\n{before}\{{" if is_first_on_line else r'\{\s*"id"'
    found = re.compile(opening).search(text, start + 1)
    return found.start() if found else len(text)
