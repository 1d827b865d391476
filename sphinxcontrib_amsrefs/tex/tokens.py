"""Tokens, and a stream that reads arguments from them.

A token is a string: a command with its backslash, a brace, ``$``, ``~``, a parameter such as
``#1``, or a whole stretch of ordinary text. Readers remove comments beforehand.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from ..model.limits import TOKENS_READ_AGAIN, LimitError, check_depth

Tokens = Sequence[str]

_OTHER = r"(\\.|[{}$~]|#+[1-9]?|[^\\{}$~#]+)"
_TOKEN = re.compile(rf"(\\[A-Za-z]+) ?|{_OTHER}")
_TOKEN_WITH_AT = re.compile(rf"(\\(?:[A-Za-z]|@(?=[A-Za-z@]))[A-Za-z@]*) ?|{_OTHER}")
_SPECIAL = re.compile(r"[\\{}$~#]")
_SPACE = re.compile(r"[\x00-\x20\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]+")
_BRACE = re.compile(r"\\.|[{}]", re.S)
#: A command or field whose argument is an address, in which ``%`` starts no comment.
ADDRESS = (
    r"(?:\\(?:url|href|eprint|path|nolinkurl|doi)|(?:url|doi|eprint) *=) *"
    r"\{[^{}\n]{0,2000}\}"
)
_COMMENT = re.compile(rf"({ADDRESS}|\\.)|%[^\n]*\n[ \t]*", re.S)
_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "{}$#%&_"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
)


def squeeze(source: str) -> str:
    """Make each run of white space, and of control characters, one space."""
    if source.isprintable() and "  " not in source:
        return source
    return _SPACE.sub(" ", source)


def strip_comments(source: str) -> str:
    """Remove comments. A ``%`` in an address, or with no line end after it, starts none."""
    if "%" not in source:
        return source
    end = source.rfind("\n") + 1
    end += len(source[end:]) - len(source[end:].lstrip(" \t"))
    return _COMMENT.sub(lambda found: found[1] or "", source[:end]) + source[end:]


def tokenize(source: str, at_letter: bool = False) -> Tokens:
    source = squeeze(source)
    if not _SPECIAL.search(source):
        return (source,) if source else ()
    pattern = _TOKEN_WITH_AT if at_letter else _TOKEN
    return tuple([word or other for word, other in pattern.findall(source)])


@lru_cache(maxsize=4096)
def style_tokens(source: str) -> Tokens:
    """Tokens of a short piece of style code, in which ``@`` is a letter."""
    return tokenize(source, at_letter=True)


def is_word_command(token: str) -> bool:
    return token[0] == "\\" and token[-1].isalpha() and token[-1].isascii()


def is_text(token: str) -> bool:
    return token[0] not in "\\{}$~#"


def untokenize(tokens: Iterable[str]) -> str:
    parts: list[str] = []
    for token in tokens:
        if parts and is_word_command(parts[-1]):
            parts.append(" " if token[0].isalpha() else "{}" if token[0] == " " else "")
        parts.append(token)
    return "".join(parts)


def escape(text: str) -> str:
    """TeX that prints the text as it is."""
    return text.translate(_ESCAPES)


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


def balanced(source: str) -> str:
    """The source without braces that close nothing, and with all others closed."""
    if "{" not in source and "}" not in source:
        return source
    depth = 0

    def keep(brace: re.Match[str]) -> str:
        nonlocal depth
        if brace[0] == "}" and not depth:
            return ""
        depth += (brace[0] == "{") - (brace[0] == "}")
        check_depth(depth)
        return brace[0]

    return _BRACE.sub(keep, source) + "}" * depth


def tidy(source: str) -> str:
    """A value as entries hold it: on one line, trimmed, and in Unicode's composed form."""
    value = squeeze(source).strip(" ")
    if value.endswith("\\") and (len(value) - len(value.rstrip("\\"))) % 2:
        value = value[:-1].rstrip(" ")
    return value if value.isascii() else unicodedata.normalize("NFC", value)


def split_outside_braces(source: str, separator: str) -> list[str]:
    """Split at a regular expression, except inside braces and commands."""
    if "{" not in source and "\\" not in source:
        return re.split(separator, source)
    parts, depth, start = [], 0, 0
    for found in re.finditer(rf"\\.|([{{}}])|({separator})", source):
        if found[1]:
            depth += 1 if found[1] == "{" else -1
        elif found[2] is not None and depth <= 0:
            parts.append(source[start : found.start()])
            start = found.end()
    return [*parts, source[start:]]


class Stream:
    """Tokens still to be read. What a macro expands to is pushed back in front."""

    __slots__ = ("pushed", "stack")

    def __init__(self, tokens: Tokens) -> None:
        self.stack = list(tokens)[::-1]
        self.pushed = 0

    def __bool__(self) -> bool:
        return bool(self.stack)

    def push(self, tokens: Tokens) -> None:
        # Every opening that is never closed has all the rest read again.
        self.pushed += len(tokens)
        if self.pushed > TOKENS_READ_AGAIN:
            raise LimitError(f"more than {TOKENS_READ_AGAIN:,} of its tokens have to be read again")
        self.stack.extend(reversed(tokens))

    def pop(self) -> str:
        return self.stack.pop()

    def peek(self) -> str:
        return self.stack[-1] if self.stack else ""

    def drop(self, characters: int) -> None:
        """Remove the start of the next token."""
        rest = self.stack.pop()[characters:]
        if rest:
            self.stack.append(rest)

    def skip_spaces(self) -> None:
        while self.stack and self.stack[-1][0] == " ":
            self.drop(1)

    def take(self, character: str) -> bool:
        """Read the character if it comes next, perhaps after a space."""
        if self.peek() == " " and len(self.stack) > 1 and self.stack[-2][0] == character:
            self.stack.pop()
        ahead = self.peek()
        if not ahead.lstrip(" ").startswith(character):
            return False
        self.drop(ahead.index(character) + 1)
        return True

    def take_pattern(self, pattern: str) -> str:
        """Read what a regular expression matches at the start of the next token."""
        found = re.match(pattern, self.peek())
        if found and found[0]:
            self.drop(found.end())
        return found[0] if found else ""

    def argument(self) -> Tokens:
        """A group's contents, a command or one character; nothing at the end of a group."""
        stack = self.stack
        self.skip_spaces()
        if not stack or stack[-1] == "}":
            return ()
        token = stack[-1]
        if token == "{":
            stack.pop()
            inside = self.rest_of_group()
            del stack[-1:]
            return inside
        self.drop(1 if is_text(token) else len(token))
        return (token[0] if is_text(token) else token,)

    def word(self) -> str:
        """An argument that is a name, not text to print."""
        return "".join(self.argument()).strip()

    def rest_of_group(self) -> list[str]:
        """All up to the brace that closes the current group, which stays unread."""
        stack, inside, depth = self.stack, [], 0
        while stack and (depth or stack[-1] != "}"):
            token = stack.pop()
            if token == "{":
                depth += 1
            elif token == "}":
                depth -= 1
            inside.append(token)
        return inside

    def until(self, delimiter: str) -> list[str] | None:
        """All before a token or piece of text, which is consumed; None if it never comes."""
        stack, inside, depth = self.stack, list[str](), 0
        textual = is_text(delimiter)
        while stack and (depth or stack[-1] != "}"):
            token = stack.pop()
            if not depth and token == delimiter:
                return inside
            if not depth and textual and is_text(token) and delimiter in token:
                head, _, tail = token.partition(delimiter)
                self.push([tail] if tail else [])
                return [*inside, head] if head else inside
            depth += (token == "{") - (token == "}")
            inside.append(token)
        self.push(inside)
        return None

    def optional(self) -> Tokens | None:
        """An argument in square brackets, if there is one."""
        if not self.take("["):
            return None
        inside = self.until("]")
        if inside is None:
            self.push(["["])
        return inside
