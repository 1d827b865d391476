"""Helpers for TeX source while it is still a string: comments and braces."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from ...model.limits import check_depth
from ...model.tokens import BRACE_STEPS, squeeze

_BRACE = re.compile(r"\\.|[{}]", re.S)
#: A command or field whose argument is an address, in which ``%`` starts no comment.
ADDRESS = (
    r"(?:\\(?:url|href|eprint|path|nolinkurl|doi)|(?:url|doi|eprint) *=) *"
    r"\{[^{}\n]{0,2000}\}"
)
_BRACE_OR_COMMENT = re.compile(rf"{ADDRESS}|\\.|%[^\n]*\n|[{{}}]", re.S)
#: A formula, which stays as typed.
FORMULA = r"\$(?:\\.|[^$\\])+\$|\\\((?:(?!\\[()]).)*\\\)"
_COMMENT = re.compile(rf"({ADDRESS}|\\.)|%[^\n]*\n[ \t]*", re.S)


def strip_comments(source: str) -> str:
    """Remove comments. A ``%`` in an address, or with no line end after it, starts none."""
    if "%" not in source:
        return source
    end = source.rfind("\n") + 1
    end += len(source[end:]) - len(source[end:].lstrip(" \t"))
    return _COMMENT.sub(lambda found: found[1] or "", source[:end]) + source[end:]


def group_end(
    source: str, start: int, stop: int | None = None, marks: re.Pattern[str] = _BRACE
) -> int:
    """The index after the brace that closes the one at ``start``, or -1."""
    depth = 0
    for brace in marks.finditer(source, start, len(source) if stop is None else stop):
        if brace[0] == "{":
            depth += 1
            check_depth(depth)
        elif brace[0] == "}":
            depth -= 1
            if not depth:
                return brace.end()
    return -1


def commented_group_end(text: str, start: int, stop: int) -> int:
    """As `group_end`, but braces in comments do not count."""
    return group_end(text, start, stop, _BRACE_OR_COMMENT)


def balanced(source: str) -> str:
    """The source without braces that close nothing, and with all others closed."""
    if "{" not in source and "}" not in source:
        return source
    depth = 0

    def keep(brace: re.Match[str]) -> str:
        nonlocal depth
        if brace[0] == "}" and not depth:
            return ""
        depth += BRACE_STEPS.get(brace[0], 0)
        check_depth(depth)
        return brace[0]

    return _BRACE.sub(keep, source) + "}" * depth


def tidy(source: str) -> str:
    """A value as entries hold it: on one line, trimmed, and in Unicode's composed form."""
    value = squeeze(source).strip(" ")
    if value.endswith("\\") and (len(value) - len(value.rstrip("\\"))) % 2:
        value = value[:-1].rstrip(" ")
    return value if value.isascii() else unicodedata.normalize("NFC", value)


def without_braces(source: str) -> str:
    """The source without any brace, for looking at its words. It is not fit to print."""
    return source.replace("{", "").replace("}", "")


def word_set(source: str) -> set[str]:
    """The words in lower case, for telling whether one value says what another does."""
    return set(re.findall(r"\w+", without_braces(source).lower()))


def split_outside_braces(source: str, separator: str) -> list[str]:
    """Split at a regular expression, except inside braces and commands."""
    if "{" not in source and "\\" not in source:
        return source.split(",") if separator == "," else re.split(separator, source)
    parts, depth, start = [], 0, 0
    for found in _marks_and(separator).finditer(source):
        if found[1]:
            depth += BRACE_STEPS[found[1]]
        elif found[2] is not None and depth <= 0:
            parts.append(source[start : found.start()])
            start = found.end()
    return [*parts, source[start:]]


@lru_cache(maxsize=64)
def _marks_and(separator: str) -> re.Pattern[str]:
    """Finds braces and separators, and passes over commands and the groups that hold no other."""
    return re.compile(rf"\\.|\{{(?:[^{{}}\\]|\\.)*\}}|([{{}}])|({separator})")
