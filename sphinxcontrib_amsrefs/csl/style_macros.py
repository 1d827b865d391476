"""Refuse a style whose macros pandoc would write out until the memory is full."""

from __future__ import annotations

from collections import Counter, defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from xml.etree.ElementTree import Element

from ..model.limits import STYLE_ELEMENTS


def check_macros(root: Element, file: Path) -> None:
    """Raise `ValueError` if a macro calls itself, or if the macros multiply beyond the limit."""
    calls: dict[str, list[str]] = defaultdict(list)
    sizes = Counter[str]()
    for part in root:
        name = part.get("name", "") if part.tag == "macro" else f"<{part.tag}>"
        calls[name] += [caller.attrib["macro"] for caller in part.iterfind(".//*[@macro]")]
        sizes[name] += len(list(part.iter()))
    try:
        innermost_first = list(TopologicalSorter(calls).static_order())
    except CycleError as error:
        name = error.args[1][0]
        before, found, _ = file.read_text("utf-8", "replace").partition(f'<macro name="{name}"')
        line = before.count("\n") + 1 if found else 1
        raise ValueError(f"{file}:{line}: the macro '{name}' calls itself") from None
    for name in innermost_first:
        sizes[name] += sum(sizes[called] for called in calls[name])
        if sizes[name] > STYLE_ELEMENTS:
            raise ValueError(f"{file}:1: its macros make more than {STYLE_ELEMENTS:,} elements")
