r"""The ``name={value}, ...`` lists of ``\bib``, read so as to keep all that can be kept."""

from __future__ import annotations

import re
from sys import intern
from typing import NamedTuple

from ...model.entries import COMPOUND_FIELDS, VERBATIM_FIELDS, Field
from ...model.problems import excerpt
from ...tex.source.scanner import GAP, Scanner
from ...tex.source.strings import (
    balanced,
    commented_group_end,
    group_end,
    split_outside_braces,
    strip_comments,
    tidy,
)
from ..sources import LineCounter

FIELD_SEPARATOR = re.compile(r"[\s,]*(?:%[^\n]*[\s,]*)*")
_NAME = r"[A-Za-z][\w:+.-]{0,80}"
_FIELD = re.compile(rf"({_NAME})\s*(?:(=)\s*(?:%[^\n]*\s*)*|(?=\{{))")
_NEXT_FIELD = re.compile(rf"[,\n]\s{{0,200}}{_NAME} *= *\{{")
_AFTER_EARLY_END = re.compile(rf"\}}\s*,?\s*{_NAME}\s*=\s*\{{")
_UNBRACED = re.compile(r'"[^"]*"|[^,}\n]*')
_STRAY = re.compile(r".[^,{}\n]*", re.S)
_ATTRIBUTES = re.compile(r"\s*\*\s*(?=\{)")


class FieldList(NamedTuple):
    """The fields that were read from one pair of braces."""

    fields: tuple[Field, ...]
    end: int  #: The index after the closing brace.
    complaints: list[tuple[int, str]]  #: Lines below the start, and what is wrong there.


def read_fields(text: str, start: int = 0) -> FieldList:
    """Read from after an opening brace up to the one that closes it."""
    reader = _Reader(text, start, wary=False)
    if not reader.read():
        reader = _Reader(text, start, wary=True)
        if not reader.read() and not reader.mended:
            reader.complaints.append((0, "a closing brace is missing"))
    return FieldList(tuple(reader.fields), reader.index, reader.complaints)


def has_fields(value: str) -> bool:
    """Whether a compound field spells out its fields, as opposed to naming an entry."""
    return "=" in value and len(split_outside_braces(value, "=")) > 1


def subfields(value: str) -> FieldList:
    """The fields inside a compound field such as ``book={title={...}}``."""
    return read_fields(value + "}")


def parse_attributes(group: str) -> tuple[tuple[str, str], ...]:
    """The names and values in the ``*{...}`` after a field."""
    pairs = re.findall(r"(\w+)\s*=\s*\{?([^{},]*)", group[:1000])
    return tuple((name.lower(), value.strip()) for name, value in pairs)


def field_source(field: Field) -> str:
    r"""A field as it is written in ``\bib``."""
    attributes = ", ".join(f"{name}={{{value}}}" for name, value in field.attributes)
    return f"{field.name}={{{field.value}}}" + (f"*{{{attributes}}}" if attributes else "")


class _Reader(Scanner):
    """A wary reader, used once braces have failed to match, ends a value at the next field."""

    def __init__(self, text: str, start: int, wary: bool) -> None:
        super().__init__(text, start)
        self.wary, self.line_at = wary, LineCounter(text, 0)
        self.fields: list[Field] = []
        self.complaints: list[tuple[int, str]] = []
        self.mended = False

    def complain(self, message: str) -> None:
        self.complaints.append((self.line_at(self.index), message))

    def read(self) -> bool:
        """Say whether the closing brace was found."""
        self.match(FIELD_SEPARATOR)
        while self.index < len(self.text):
            if self.text[self.index] != "}":
                self.read_field()
            elif _AFTER_EARLY_END.match(self.text, self.index):
                self.complain("there is one closing brace too many")
                self.index += 1
            else:
                self.index += 1
                return True
            self.match(FIELD_SEPARATOR)
        return False

    def read_field(self) -> None:
        head = _FIELD.match(self.text, self.index)
        if not head:
            self.skip_stray_text()
            return
        name, line = head[1].lower(), self.line_at(self.index)
        if not head[2]:
            self.complain(f"'=' is missing after '{name}'")
        self.index = head.end()
        value = self.read_value(name)
        attributes = self.read_attributes() if self.match(_ATTRIBUTES) else ()
        self.fields.append(Field(intern(name), value, attributes, line))
        if not self.text.startswith(",", self.index):
            line = self.line_at(self.index)
            self.match(GAP)
            if _FIELD.match(self.text, self.index):
                self.complaints.append((line, f"a comma is missing after '{name}'"))

    def skip_stray_text(self) -> None:
        start, line = self.index, self.line_at(self.index)
        while self.index < len(self.text) and self.text[self.index] not in ",}\n":
            if self.text[self.index] == "{":
                self.index = max(group_end(self.text, self.index), self.index + 1)
            else:
                self.match(_STRAY)
        text = excerpt(self.text[start : self.index])
        self.complaints.append((line, f"'{text}' is not a field, and is left out"))

    def read_attributes(self) -> tuple[tuple[str, str], ...]:
        end = group_end(self.text, self.index)
        if end < 0:
            return ()
        start, self.index = self.index, end
        return parse_attributes(self.text[start:end])

    def read_value(self, name: str) -> str:
        text, start = self.text, self.index
        if not text.startswith("{", start):
            self.complain(f"the value of '{name}' needs braces")
            self.match(_UNBRACED)
            return balanced(tidy(text[start : self.index].strip('"')))
        verbatim = name in VERBATIM_FIELDS
        end = (group_end if verbatim else commented_group_end)(text, start, len(text))
        if end < 0 and not self.wary:
            self.index = len(text)
            return ""
        if self.wary:
            following = None if name in COMPOUND_FIELDS else _NEXT_FIELD.search(text, start)
            stop = following.start() if following else len(text)
            if not 0 < end <= stop or ("%" in text[start:end] and not following):
                return self.mend_value(name, stop)
        self.index = end
        value = text[start + 1 : end - 1]
        # BibTeX breaks long addresses with a % at the end of the line.
        return tidy(re.sub(r"%\n\s*", "", value) if verbatim else strip_comments(value))

    def mend_value(self, name: str, stop: int) -> str:
        start, self.mended = self.index, True
        end = group_end(self.text, start, stop)
        if end > 0:
            self.complain(f"the % in '{name}' is printed; LaTeX needs \\% there")
            self.index = end
            return tidy(self.text[start + 1 : end - 1])
        self.complain(f"a brace in '{name}' is not closed")
        self.index = stop
        value = strip_comments(self.text[start + 1 : stop])
        return balanced(tidy(value.strip().removesuffix(",")))
