"""Bring an item to the shape of CSL's schema, from the shapes that programs write."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ...model.csl import DATE_VARIABLES, IDENTIFIERS, NAME_VARIABLES, VARIABLES, CslItem
from ..decoding import without_controls
from .crossref import from_crossref

_OLDER_NAMES = {
    "journalabbreviation": "container-title-short",
    "shorttitle": "title-short",
    "event": "event-title",
}
_NAME_PARTS = ("family", "given", "dropping-particle", "non-dropping-particle", "suffix", "literal")
_NAME_SWITCHES = ("comma-suffix", "static-ordering")
_TEXT_VARIABLES = {row.csl for row in VARIABLES} - NAME_VARIABLES - DATE_VARIABLES
_SIMPLE = str | int | float
_WHOLE_NUMBER = re.compile(r"\s*(-?[0-9]{1,9})(?:\.0)?\s*")
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


class _WrongShapeError(Exception):
    """The message says what the value should have been."""


def in_shape(given: Mapping[str, Any], complain: Callable[[str], None]) -> CslItem:
    """The item with text, lists of names and dates as the schema has them.

    A value that cannot be understood is left out with a complaint.
    """
    item: CslItem = {}
    for typed, value in from_crossref(given).items():
        variable = _variable_name(_text(str(typed)))
        try:
            shaped = _shaped(variable, value)
        except _WrongShapeError as error:
            complain(f"'{variable}' is left out because it is not {error}")
            continue
        if shaped and (variable == typed or variable not in item):
            item[variable] = shaped
    return item


def left_out(given: Mapping[str, Any], item: CslItem) -> Iterator[tuple[str, Any]]:
    """The lists and objects that `in_shape` has not kept whole, with their names."""
    for typed, value in given.items():
        variable = _variable_name(_text(str(typed)))
        if not (value and isinstance(value, list | dict)) or variable in DATE_VARIABLES:
            continue
        kept = item.get(variable, ())
        is_first_alone = isinstance(kept, str) and variable != "keyword"
        if (1 if is_first_alone else len(kept)) < len(value):
            yield variable, value


def _variable_name(typed: str) -> str:
    if typed.upper() in IDENTIFIERS:
        return typed.upper()
    return _OLDER_NAMES.get(typed.lower(), typed.lower())


def _shaped(variable: str, value: Any) -> Any:
    if value in (None, "", [], {}):
        return None
    if variable in NAME_VARIABLES:
        names = map(_name, value if isinstance(value, list) else [value])
        return [name for name in names if name]
    if variable in DATE_VARIABLES:
        return _date(value)
    if variable == "custom" and isinstance(value, dict):
        simple = {name: part for name, part in value.items() if isinstance(part, _SIMPLE)}
        return {_text(str(name)): _text(part) for name, part in simple.items()}
    if variable not in _TEXT_VARIABLES:  # programs add data of their own
        return _text(value) if isinstance(value, _SIMPLE) else None
    if isinstance(value, list):
        return ", ".join(map(_text, value)) if variable == "keyword" else _text(value[0])
    return _text(value)


def _text(value: Any) -> str:
    if not isinstance(value, _SIMPLE):
        raise _WrongShapeError("text")
    return as_text(value)


def as_text(value: object) -> str:
    """A value as text, without the characters that only an escape of JSON or YAML can give."""
    text = _LONE_SURROGATE.sub("\ufffd", without_controls(str(value)))
    return re.sub("[\v\f]", " ", text)


def _name(value: Any) -> dict[str, Any]:
    if isinstance(value, str):
        family, comma, given = re.sub(r"\s*\|\|\s*", ", ", value).partition(", ")
        value = {"family": family, "given": given} if comma else {"literal": value}
    if not isinstance(value, dict):
        raise _WrongShapeError("a list of names")
    name: dict[str, Any] = {part: _text(value[part]) for part in _NAME_PARTS if value.get(part)}
    if not name and value.get("name"):  # Crossref's organizations
        name["literal"] = _text(value["name"])
    if not name and any(value.values()) and "sequence" not in value:
        raise _WrongShapeError("a list of names with 'family' and 'given', or with 'literal'")
    return name and name | {part: True for part in _NAME_SWITCHES if _is_true(value.get(part))}


def _is_true(value: Any) -> bool:
    return str(value).lower() in ("true", "1")


def _date(value: Any) -> dict[str, Any]:
    if isinstance(value, str | int):
        return {"raw": _text(value)}
    if isinstance(value, list):  # the two ends of a range, as YAML files have them
        first = value[0] if isinstance(value[0], dict) else {}
        value = first | {"date-parts": value}
    if not isinstance(value, dict):
        raise _WrongShapeError("a date")
    ends = value.get("date-parts") or [value]
    if not isinstance(ends, list):
        raise _WrongShapeError("a date")
    if not isinstance(ends[0], list | dict):
        ends = [ends]
    date: dict[str, Any] = {key: _text(value[key]) for key in ("raw", "literal") if value.get(key)}
    if any(parts := [_date_parts(end) for end in ends[:2]]):
        date["date-parts"] = [end or [0] for end in parts]  # 0 is the open end of a range
    if date and (season := value.get("season")):
        number = _WHOLE_NUMBER.fullmatch(_text(season))
        date["season"] = int(number[1]) if number else _text(season)
    if date and _is_true(value.get("circa")):
        date["circa"] = True
    return date


def _date_parts(end: Any) -> list[int]:
    """Year, month and day, as far as they are known."""
    if isinstance(end, dict):
        end = [end.get(part) for part in ("year", "month", "day")]
    if not isinstance(end, list):
        raise _WrongShapeError("a date")
    numbers = []
    for part in end[:3]:
        if part in (None, ""):
            break
        if not (number := _WHOLE_NUMBER.fullmatch(_text(part))):
            raise _WrongShapeError("a date in numbers; for words, use 'literal'")
        numbers.append(int(number[1]))
    return numbers
