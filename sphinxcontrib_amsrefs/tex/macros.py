r"""Macros: reading ``\newcommand``, ``\def`` and their kin, and expanding them."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..model import limits
from ..model.style import Macro
from ..model.tokens import Tokens
from .stream import Stream

LATEX_DEFINERS = (r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareRobustCommand")
TEX_DEFINERS = (r"\def", r"\gdef", r"\edef", r"\xdef")
DEFINERS = (*LATEX_DEFINERS, *TEX_DEFINERS, r"\let", r"\DeclareMathOperator")
#: Put before a command's name, this reaches the built-in meaning past any redefinition.
ORIGINAL = "\\original:"
_PARAMETER = re.compile(r"#[1-9]")


class MalformedError(Exception):
    """A definition cannot be read; the message says why."""


def _call(macro: Macro, stream: Stream) -> Tokens:
    """Read the macro's arguments, and return its body with them in place."""
    _skip(stream, macro.prefix)
    if not macro.delimiters and "##" not in "".join(macro.body):
        return macro.body
    arguments = {}
    for number, delimiter in enumerate(macro.delimiters, 1):
        if number == 1 and macro.default is not None:
            given = stream.optional()
            argument = macro.default if given is None else given
        elif delimiter:
            argument = _without_outer_braces(stream.until(delimiter[0]) or ())
            _skip(stream, delimiter[1:])
        else:
            argument = stream.argument()
        arguments[f"#{number}"] = argument
    if sum(len(arguments.get(token, ())) for token in macro.body) > limits.EXPANDED_CHARACTERS:
        raise limits.LimitError(_TOO_LONG)
    expansion: list[str] = []
    for token in macro.body:
        if token in arguments:
            expansion += arguments[token]
        else:
            expansion.append(token[1:] if token.startswith("##") else token)
    return expansion


def _without_outer_braces(tokens: Tokens) -> Tokens:
    """An argument without its braces if it is one group, as TeX reads it."""
    stream = Stream(tokens)
    inside = stream.argument() if stream.peek() == "{" else tokens
    return tokens if stream else inside


def _skip(stream: Stream, tokens: Tokens) -> None:
    for token in tokens:
        stream.take_pattern(re.escape(token))


Macros = Mapping[str, Macro]
_TOO_LONG = f"its macros expand to more than {limits.EXPANDED_CHARACTERS:,} characters"


class Budget:
    """What one entry or citation may spend on expansion."""

    __slots__ = ("characters", "expansions")

    def __init__(self) -> None:
        self.expansions = self.characters = 0

    def spend(self, name: str, characters: int = 0) -> None:
        """Count one expansion, and raise `LimitError` if that is too many."""
        self.expansions += 1
        self.characters += characters
        if self.expansions > limits.MACRO_EXPANSIONS:
            raise limits.LimitError(
                f"it expands more than {limits.MACRO_EXPANSIONS:,} macros, the last being {name}"
            )
        if self.characters > limits.EXPANDED_CHARACTERS:
            raise limits.LimitError(_TOO_LONG)

    def push(self, tokens: Tokens, stream: Stream, name: str) -> None:
        """Put an expansion back to be read, and count it."""
        self.spend(name, sum(map(len, tokens)))
        stream.push(tokens)

    def expand(self, name: str, macro: Macro, stream: Stream) -> None:
        """Replace a macro and its arguments by its expansion."""
        self.push(_call(macro, stream), stream, name)


def read_definition(definer: str, stream: Stream, macros: Macros) -> tuple[str, Macro]:
    """The name and meaning given by one of the `DEFINERS`, which has just been read."""
    starred = stream.take("*")
    name = stream.word()
    if not re.fullmatch(r"\\([A-Za-z@]+|.)", name):
        raise MalformedError(f"{definer} needs a command to define")
    if definer == r"\let":
        stream.take("=")
        meaning = stream.argument()
        other = "".join(meaning)
        if other.startswith("\\") and other not in macros:
            return name, Macro((ORIGINAL + other[1:],))
        return name, macros.get(other, Macro(meaning))
    if definer in TEX_DEFINERS:
        return name, _read_tex_macro(name, stream)
    if definer == r"\DeclareMathOperator":
        star = ["*"] if starred else []
        return name, Macro((r"\operatorname", *star, "{", *stream.argument(), "}"))
    count = "".join(stream.optional() or "0").strip()
    if not re.fullmatch(r"[0-9]", count):
        raise MalformedError(f"{name} cannot take '{count}' arguments")
    default = stream.optional()
    return name, Macro(tuple(stream.argument()), ((),) * int(count), default)


def _read_tex_macro(name: str, stream: Stream) -> Macro:
    parts: list[list[str]] = [[]]
    while stream.peek() != "{":
        if not stream:
            raise MalformedError(f"the definition of {name} has no body")
        token = stream.pop()
        if _PARAMETER.fullmatch(token):
            parts.append([])
        else:
            parts[-1].append(token)
    return Macro(tuple(stream.argument()), tuple(map(tuple, parts[1:])), None, tuple(parts[0]))
