"""The ``:filter:`` language: a small part of Python's expressions, walked and never evaluated."""

from __future__ import annotations

import ast
import math
import operator
import re
import time
import warnings
from collections.abc import Callable
from itertools import product
from typing import Any

from ..model.limits import FILTER_CHARACTERS, PATTERN_SECONDS

_OPERATORS: dict[type[ast.AST], Callable[[Any, Any], Any]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.In: lambda part, whole: part in whole,
    ast.NotIn: lambda part, whole: part not in whole,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
}
_ALLOWED = (
    *(ast.Expression, ast.BoolOp, ast.And, ast.Or, ast.UnaryOp, ast.Not, ast.BinOp, ast.Mod),
    *(ast.Compare, ast.Name, ast.Load, ast.Constant, ast.Set, ast.Tuple, ast.List, *_OPERATORS),
)
_ABOUT_CITATIONS = frozenset(("cited", "docnames"))
_MOST_REPEATS = 100_000
Names = Callable[[str], object]


class FilterError(Exception):
    """A filter cannot be parsed or evaluated; the message says why."""


class Synonyms:
    """A value with two names, such as a type that BibTeX and CSL call differently."""

    def __init__(self, *names: str) -> None:
        self.names = names


def _choices(value: Any) -> tuple[Any, ...]:
    return value.names if isinstance(value, Synonyms) else (value,)


class Filter:
    """A parsed ``:filter:`` expression."""

    def __init__(self, source: str) -> None:
        if len(source) > FILTER_CHARACTERS:
            raise FilterError(f"it is longer than {FILTER_CHARACTERS:,} characters")
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # about the escapes in a pattern such as "\d"
                tree = ast.parse(" ".join(source.splitlines()).strip(), mode="eval")
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            raise FilterError("it is not a valid expression") from None
        for node in ast.walk(tree):
            if not isinstance(node, _ALLOWED):
                raise FilterError(f"it may not contain a Python {type(node).__name__}")
        self.body = tree.body
        names = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        #: Such a filter chooses among all entries, and not only among the cited ones.
        self.asks_about_citations = bool(names & _ABOUT_CITATIONS)
        self.asks_about_pages = "docnames" in names
        self.seconds_left = PATTERN_SECONDS

    def needed_pages(self, own_page: str) -> set[str] | None:
        """Pages of which one must cite an entry for it to pass; None if that cannot be told."""
        return _needed_pages(self.body, own_page)

    def accepts(self, names: Names) -> bool:
        """Whether the expression is true, given a function that looks up each name in it."""
        try:
            return bool(self._value(self.body, names))
        except (TypeError, RecursionError) as error:
            raise FilterError(str(error)) from None

    def _value(self, node: ast.expr, names: Names) -> Any:
        match node:
            case ast.Constant(value):
                return value
            case ast.Name(name):
                return names(name)
            case ast.Set(members) | ast.Tuple(members) | ast.List(members):
                return frozenset(self._value(member, names) for member in members)
            case ast.UnaryOp(_, operand):
                return not self._value(operand, names)
            case ast.BoolOp(op, values):
                combine = all if isinstance(op, ast.And) else any
                return combine(self._value(value, names) for value in values)
            case ast.BinOp(left, op, right):
                apply = self._matches if isinstance(op, ast.Mod) else _OPERATORS[type(op)]
                first, second = self._value(left, names), self._value(right, names)
                if isinstance(first, Synonyms):
                    return any(apply(name, second) for name in first.names)
                return apply(first, second)
        assert isinstance(node, ast.Compare)
        sides = [self._value(side, names) for side in (node.left, *node.comparators)]
        return all(map(_compare, node.ops, sides, sides[1:]))

    def _matches(self, text: object, pattern: object) -> bool:
        import regex  # unlike re, it can give up on a slow pattern

        if not (isinstance(text, str) and isinstance(pattern, str)):
            raise FilterError("% needs text on both sides")
        if math.prod(int(n) or 1 for n in re.findall(r"\{([0-9]{1,99})", pattern)) > _MOST_REPEATS:
            raise FilterError(f"the pattern '{pattern}' repeats too often")
        started = time.process_time()
        try:
            found = regex.search(
                pattern, text, regex.IGNORECASE, timeout=max(self.seconds_left, 1e-6)
            )
        except TimeoutError:
            raise FilterError(f"the pattern '{pattern}' is too slow") from None
        except (regex.error, ValueError, OverflowError) as error:
            raise FilterError(f"the pattern '{pattern}' is invalid: {error}") from None
        # Each search earns a millisecond, so that a large database is no reason to give up.
        self.seconds_left += 0.001 - (time.process_time() - started)
        self.seconds_left = min(self.seconds_left, PATTERN_SECONDS)
        return found is not None


def _compare(op: ast.cmpop, left: Any, right: Any) -> bool:
    """Compare two values. Against a number, a field counts as the number that it starts with."""
    sides = left, right
    if Synonyms in map(type, sides):
        combine = all if isinstance(op, ast.NotEq | ast.NotIn) else any
        return combine(_compare(op, *pair) for pair in product(*map(_choices, sides)))
    if {type(left), type(right)} == {int, str} and not isinstance(op, ast.In | ast.NotIn):
        numbers = [re.match(r"-?[0-9]{1,18}", str(side)) for side in sides]
        if not (numbers[0] and numbers[1]):
            return isinstance(op, ast.NotEq)
        sides = int(numbers[0][0]), int(numbers[1][0])
    return bool(_OPERATORS[type(op)](*sides))


def _needed_pages(node: ast.expr, own_page: str) -> set[str] | None:
    match node:
        case ast.BoolOp(ast.And(), values):
            needs = (_needed_pages(value, own_page) for value in values)
            return next((pages for pages in needs if pages is not None), None)
        case ast.BoolOp(ast.Or(), values):
            choices = [_needed_pages(value, own_page) for value in values]
            return None if None in choices else set().union(*filter(None, choices))
        case ast.Compare(page, [ast.In()], [ast.Name("docnames")]):
            return _named_pages([page], own_page)
        case (
            ast.BinOp(ast.Name("docnames"), ast.BitAnd(), ast.Set(pages))
            | ast.BinOp(ast.Set(pages), ast.BitAnd(), ast.Name("docnames"))
            | ast.Compare(ast.Name("docnames"), [ast.Eq() | ast.GtE()], [ast.Set(pages)])
            | ast.Compare(ast.Set(pages), [ast.Eq() | ast.LtE()], [ast.Name("docnames")])
        ):
            return _named_pages(pages, own_page)
    return None


def _named_pages(members: list[ast.expr], own_page: str) -> set[str] | None:
    pages = set()
    for member in members:
        match member:
            case ast.Name("docname"):
                pages.add(own_page)
            case ast.Constant(str(page)):
                pages.add(page)
            case _:
                return None
    return pages
