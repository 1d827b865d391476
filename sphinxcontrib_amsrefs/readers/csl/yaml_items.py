"""Find the items of a CSL YAML file, as pandoc and Better BibTeX write them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

import yaml

from ...model.csl import IDENTIFIERS
from ...model.limits import ENTRY_CHARACTERS, FILE_BYTES, LimitError, check_depth
from ..sources import LineCounter
from .item_files import FoundItem

_FIRST_ITEM = re.compile(r"^( *)-(?: |$)", re.M)
_END_OF_DOCUMENT = re.compile(r"^(?:\.\.\.|---|```) *$", re.M)
_NOT_MARKDOWN = {"id", "citation-key", "note", *(name.lower() for name in IDENTIFIERS)}
#: pandoc's Markdown, and CSL's tags for the same.
_MARKDOWN = {
    re.compile(r"(?<!\\)\[([^][]+)\]\{\.nocase\}"): r'<span class="nocase">\1</span>',
    re.compile(r"(?<!\\)\[([^][]+)\]\{\.smallcaps\}"): r"<sc>\1</sc>",
    re.compile(r"(?<![\\\w*])\*\*(?! )([^*]+)(?<![\\ ])\*\*"): r"<b>\1</b>",
    re.compile(r"(?<![\\\w*])\*(?! )([^*]+)(?<![\\ ])\*"): r"<i>\1</i>",
    re.compile(r"(?<!\\)\^([^\s^$]+)\^"): r"<sup>\1</sup>",
    re.compile(r"(?<!\\)~([^\s~/]+)~"): r"<sub>\1</sub>",
    re.compile(r"(?<!-)---(?!-)"): "—",
    re.compile(r"(?<!-)--(?!-)"): "–",
    re.compile(r"\\([!-/:-@\[-`{-~])"): r"\1",
}


class _TextLoader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """Leaves values as text, where YAML would read the version 1.10 as 1.1, and "no" as false."""


for _tag in ("bool", "int", "float", "timestamp"):
    _TextLoader.add_constructor(f"tag:yaml.org,2002:{_tag}", _TextLoader.construct_yaml_str)


def yaml_items(text: str) -> Iterator[FoundItem]:
    """The items of a list, or of the one under ``references``."""
    try:
        yield from _items_in(text, 1)
    except (yaml.YAMLError, LimitError) as error:
        parts = list(_one_for_each_item(text))
        if not parts:
            yield _unreadable(error, 1)
        for part, line in parts:
            try:
                yield from _items_in(part, line)
            except (yaml.YAMLError, LimitError) as own_error:
                yield _unreadable(own_error, line)


def _items_in(text: str, first_line: int) -> list[FoundItem]:
    _check_nesting(text)
    loader, found, total = _TextLoader(text), [], 0
    lengths: dict[yaml.Node, int] = {}
    while loader.check_node():
        for node in _item_nodes(loader.get_node()):
            line, length = first_line + node.start_mark.line, _length(node, lengths)
            if length > ENTRY_CHARACTERS:
                fault = f"it is longer than {ENTRY_CHARACTERS:,} characters, with its aliases"
                found.append(FoundItem(line, None, fault=fault))
                continue
            value = loader.construct_document(node)
            if isinstance(value, dict):
                value = {name: _without_markdown(name, part) for name, part in value.items()}
            found.append(FoundItem(line, value, length))
            total += length
            if total > FILE_BYTES:
                fault = f"with its aliases, the file is longer than {FILE_BYTES:,} characters"
                return [FoundItem(line, None, fault=fault)]
    return found


def _length(node: yaml.Node, known: dict[yaml.Node, int], depth: int = 0) -> int:
    """The characters in a node, with each alias written out. One inside itself has no end."""
    if node not in known:
        check_depth(depth)
        if isinstance(node, yaml.ScalarNode):
            known[node] = len(node.value) + 1
        else:
            is_mapping = isinstance(node, yaml.MappingNode)
            parts = chain.from_iterable(node.value) if is_mapping else node.value
            known[node] = 1 + sum(_length(part, known, depth + 1) for part in parts)
    return known[node]


def _check_nesting(text: str) -> None:
    """Raise `LimitError` for deep nesting, on which PyYAML's fast loader would crash Python."""
    depth = 0
    for event in yaml.parse(text, _TextLoader):
        if isinstance(event, yaml.CollectionStartEvent):
            depth += 1
            check_depth(depth)
        elif isinstance(event, yaml.CollectionEndEvent):
            depth -= 1


def _item_nodes(root: yaml.Node) -> list[yaml.Node]:
    if isinstance(root, yaml.MappingNode):
        root = next((value for key, value in root.value if key.value == "references"), root)
    if isinstance(root, yaml.SequenceNode):
        return list(root.value)
    return [root] if root.value else []


def _without_markdown(name: object, value: Any) -> Any:
    if isinstance(value, str) and str(name).lower() not in _NOT_MARKDOWN:
        for pattern, replacement in _MARKDOWN.items():
            value = pattern.sub(replacement, value)
    return value


def _one_for_each_item(text: str) -> Iterator[tuple[str, int]]:
    """The text of each item of the list, with its line."""
    first = _FIRST_ITEM.search(text, max(text.find("references:"), 0))
    if not first:
        return
    starts = [found.start() for found in re.finditer(rf"^{first[1]}-(?: |$)", text, re.M)]
    starts, line_at = starts[starts.index(first.start()) :], LineCounter(text)
    for start, end in zip(starts, [*starts[1:], len(text)], strict=True):
        yield _END_OF_DOCUMENT.split(text[start:end])[0], line_at(start)


def _unreadable(error: Exception, first_line: int) -> FoundItem:
    if isinstance(error, yaml.MarkedYAMLError) and error.problem_mark:
        fault = f"it is not valid YAML ({error.problem})"
        return FoundItem(first_line + error.problem_mark.line, None, fault=fault)
    return FoundItem(first_line, None, fault=str(error).partition("\n")[0])
