"""Read the ``name = value`` fields of one ``.bib`` record, keeping all that can be kept."""

from __future__ import annotations

import re
from collections.abc import Callable
from sys import intern
from typing import NamedTuple, Protocol

from ...model.entries import NAME_FIELDS, Field
from ...model.fields import FIELDS, Prints
from ...model.limits import BRACE_DEPTH, RECORD_FIELDS, LimitError, check_depth, check_entry_size
from ...model.problems import Kind, LostText, Problem, UndefinedString, excerpt
from ...tex.source.strings import balanced, tidy
from ..ltb.fields import FIELD_SEPARATOR
from ..sources import LineCounter

_NAME = r"[^\s=,{}()\"#%]{1,200}"
_STRING_NAME = r"[^\s0-9=,{}()\"#%'][^\s=,{}()\"#%']*"
_FIELD = re.compile(rf"({_NAME})\s*=")
# Most values are one shallow group or a number, for which pybtex's parser is needlessly slow.
_SIMPLE_VALUE = re.compile(
    r"\s*(?:\{([^{}]*(?:\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}[^{}]*)*)\}|([0-9]+))(?=\s*[,})])"
)
_MORE_FIELDS = re.compile(rf"[}})]\s*,?\s*{_NAME}\s*=")
_STRAY_TEXT = re.compile(r"[^,\n{}]*(?:\{[^{}]*\}[^,\n{}]*)*")


class UnreadableError(Exception):
    """A record cannot be read; the message says why."""


class RecordFields(NamedTuple):
    """The fields of one record, by their names in lower case."""

    values: dict[str, str]
    offsets: dict[str, int]  #: Lines below the start of the record.
    repeats: list[Field]  #: Further values of fields that take only one.


class RecordInFile(Protocol):
    """What a `RecordReader` needs from the record that it reads."""

    def problem(self, kind: Kind, message: str, offset: int = 0) -> Problem: ...

    def string(self, name: str, problems: list[Problem]) -> str | None: ...


class _Strings(dict[str, str]):
    """The ``@string`` values as pybtex wants them."""

    def __init__(self, look_up: Callable[[str], str]) -> None:
        super().__init__()
        self.look_up = look_up

    def __missing__(self, name: str) -> str:
        return self.look_up(name)


class RecordReader:
    """Reads on from an index in a record's text, and adds what is wrong to the problems."""

    def __init__(
        self, record: RecordInFile, text: str, index: int, problems: list[Problem]
    ) -> None:
        self.record, self.text, self.index, self.problems = record, text, index, problems
        self.line_at = LineCounter(text, 0)
        self.offset = 0  #: That of the field being read.
        self.expanded = 0  #: How many characters the ``@string`` names have stood for.

    def complain(self, kind: Kind, message: str, narrower: type[Problem] = Problem) -> None:
        self.problems.append(narrower(*self.record.problem(kind, message, self.offset)))

    def skip_separator(self) -> str:
        gap = FIELD_SEPARATOR.match(self.text, self.index)
        assert gap
        self.index = gap.end()
        return gap[0]

    def read(self) -> RecordFields:
        """All up to the closing brace. Raises `UnreadableError` or `LimitError`."""
        fields = RecordFields({}, {}, [])
        text, name = self.text, ""
        for _ in range(RECORD_FIELDS):
            gap = self.skip_separator()
            if field := _FIELD.match(text, self.index):
                if "," not in gap:
                    before = f"'{name}'" if name else "the key"
                    self.complain(Kind.syntax, f"a comma is missing after {before}")
                name = intern(field[1].lower())
                self.offset, self.index = self.line_at(self.index), field.end()
                self.add(fields, name, self.value(name))
            elif _MORE_FIELDS.match(text, self.index):
                self.complain(Kind.syntax, "there is one closing brace too many")
                self.index += 1
            elif text.startswith(("}", ")"), self.index):
                return fields
            elif self.index == len(text):
                raise UnreadableError("a brace is not closed")
            else:
                self.skip_stray_text()
        raise LimitError(f"it has more than {RECORD_FIELDS:,} fields")

    def add(self, fields: RecordFields, name: str, value: str) -> None:
        """Keep a field. If it is given twice, the values are joined where that can do no harm."""
        earlier = fields.values.get(name)
        if not earlier:
            fields.values[name], fields.offsets[name] = value, self.offset
        elif value in ("", earlier):
            return
        elif _takes_one_value(name):
            fields.repeats.append(Field(name, value, (), self.offset))
        else:
            fields.values[name] = f"{earlier}, {value}"

    def skip_stray_text(self) -> None:
        stray = _STRAY_TEXT.match(self.text, self.index)
        assert stray
        if not stray[0]:
            raise UnreadableError(f"'{excerpt(self.text[self.index :])}' is not a field")
        self.offset, self.index = self.line_at(self.index), stray.end()
        message = f"'{excerpt(stray[0])}' is not a field, and is left out"
        self.complain(Kind.syntax, message, LostText)

    def value(self, name: str) -> str:
        if simple := _SIMPLE_VALUE.match(self.text, self.index):
            self.index = simple.end()
            return _simple_value(simple[1] or simple[2] or "")
        return balanced(tidy(self.full_value(name)))

    def full_value(self, name: str) -> str:
        """A value in any of BibTeX's forms, with its ``@string`` names written out."""
        from pybtex.database.input.bibtex import LowLevelParser
        from pybtex.scanner import Pattern, PrematureEOF, PybtexSyntaxError

        parser = LowLevelParser(self.text + ",", macros=_Strings(self.string))
        parser.NAME = Pattern(_STRING_NAME, "a valid name")  # its own allows only ASCII
        parser.pos = self.index
        try:
            parser.parse_value()
        except PrematureEOF:
            raise UnreadableError(f"a brace or quote in '{name}' is not closed") from None
        except PybtexSyntaxError as error:
            if "nested" in error.args[0]:
                check_depth(BRACE_DEPTH + 1)
            raise UnreadableError(f"'{name}' cannot be read ({error.args[0]})") from None
        self.index = len(self.text[: parser.pos].rstrip())
        return "".join(parser.current_value)

    def string(self, name: str) -> str:
        value = self.record.string(name.lower(), self.problems)
        if value is None:
            message = f"@string '{name}' is not defined; its name is printed"
            self.complain(Kind.undefined, message, UndefinedString)
            return name
        self.expanded += len(value)
        check_entry_size(self.expanded)
        return value


def _takes_one_value(name: str) -> bool:
    """Whether it is a printed field whose values cannot simply be joined."""
    field = FIELDS.get(name)
    if field is None or field.printed is Prints.NEVER:
        return False
    return name in NAME_FIELDS or not field.repeats


def _simple_value(typed: str) -> str:
    """A value tidied, with its braces matched for TeX. BibTeX also counts the escaped ones."""
    if typed.isascii() and typed.isalnum():
        return typed
    return tidy(balanced(typed) if "\\{" in typed or "\\}" in typed else typed)
