"""Rewrite a formula so that both MathJax and LaTeX accept it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Protocol

from ..model.limits import check_depth
from ..model.problems import Complain, Kind
from ..model.richtext import RichText
from ..model.style import Macro
from ..model.tokens import BRACE_STEPS, Tokens, is_text, is_word_command
from . import mathnames as names
from .branches import choose_branch
from .macros import ORIGINAL
from .source.escapes import IN_FORMULAS
from .stream import Stream
from .symbols import ACCENTS, SYMBOLS, accented

_DELIMITER_CHARACTERS = "()[]|/.<>"
DIMENSION = r"\s*=?\s*[-+]?[0-9.,]*\s*(?:pt|em|ex|mu|cm|mm|in|bp|sp|pc|fil+)? ?"


def _join(parts: list[str]) -> str:
    joined = []
    for before, part in zip(["", *parts], parts, strict=False):
        if part[:1].isalpha() and re.search(r"\\[A-Za-z]+$", before[-40:]):
            joined.append(" ")
        joined.append(part)
    return "".join(joined)


class Surroundings(Protocol):
    """What a formula needs from the typesetter of the text around it."""

    depth: int
    complain: Complain

    @property
    def macros(self) -> Mapping[str, Macro]: ...
    def expand_in_formula(self, token: str, stream: Stream) -> bool: ...
    def set_apart(self, tokens: Tokens, depth: int = 0) -> RichText: ...
    def plain(self, tokens: Tokens) -> str: ...
    def unknown(self, name: str) -> None: ...


class Formula:
    """Rewrites one formula. Each method returns balanced TeX, whatever it was given."""

    def __init__(self, setter: Surroundings) -> None:
        self.setter = setter
        self.depth = setter.depth

    def rewrite(self, tokens: Tokens, columns: int = 0) -> str:
        """The tokens as a formula that holds only allowed commands.

        In a table, cells past the number of ``columns`` join the last one.
        """
        self.depth += 1
        check_depth(self.depth)
        stream = Stream(tokens)
        parts: list[str] = []
        scripts = ""  # those that the current atom has; TeX rejects a second of a kind
        divided, column = False, 1
        while token := self._next(stream):
            if token in "^_'":
                script = "^" if token == "'" else token
                if script in scripts and parts[-1] != "'":
                    parts.append("{}")
                    scripts = ""
                scripts += script
                parts.append(token if token == "'" else token + self._argument(stream))
            elif token in names.INFIXES:
                parts.append("/" if divided else token)
                divided, scripts = True, ""
            elif columns and token == "&":
                parts.append(token if column < columns else r"\quad{}")
                scripts, divided, column = "", divided and column >= columns, column + 1
            elif columns and token == "\\\\":
                stream.take_pattern(rf"\[{DIMENSION}\]")
                parts.append(r"\\{}")
                scripts, divided, column = "", False, 1
            elif piece := self._atom(token, stream):
                parts.append(piece)
                scripts = scripts if piece == " " else ""
        self.depth -= 1
        formula = _join(parts).strip(" ")
        return formula + " " if parts[-1:] == ["\\ "] else formula  # the space is the command

    def _next(self, stream: Stream) -> str:
        """The next character or command, after expansion."""
        while stream:
            token = stream.peek()
            if is_text(token):
                stream.stack[-1:] = reversed(token)
            token = stream.pop()
            if token[0] == "\\" and self.setter.expand_in_formula(token, stream):
                continue
            token = token.replace(ORIGINAL, "\\")
            if token in (r"\ifmmode", r"\iftrue", r"\iffalse"):
                stream.push(choose_branch(stream, self.setter.macros, token != r"\iffalse"))
            elif token in names.ALIASES:
                stream.push([names.ALIASES[token]])
            elif token not in names.IGNORED:
                return token
        return ""

    def _argument(self, stream: Stream) -> str:
        token = self._next(stream)
        while token == " ":
            token = self._next(stream)
        self.depth += 1
        check_depth(self.depth)
        piece = "" if token in "^_'" else self._atom(token, stream)
        self.depth -= 1
        simple = piece == token and token.isascii() and token.isalnum()
        return piece if token == "{" or simple else f"{{{piece}}}"

    def _braced(self, stream: Stream) -> str:
        argument = self._argument(stream)
        return argument if argument.startswith("{") else f"{{{argument}}}"

    def _atom(self, token: str, stream: Stream) -> str:
        if token == "{":
            stream.push([token])
            return f"{{{self.rewrite(stream.argument())}}}"
        if token[0] == "\\":
            return self._command(token, stream)
        if token in "}$":
            return ""
        return token.replace("#", r"\#") if token[0] == "#" else _escaped(token)

    def _command(self, command: str, stream: Stream) -> str:
        if command in names.SYMBOLS:
            return command
        if command in names.ARGUMENTS:
            if command == r"\operatorname" and stream.take("*"):
                return r"\operatorname*" + self._braced(stream)
            option = stream.optional() if command in names.WITH_OPTION else None
            head = f"{command}[{{{self.rewrite(option)}}}]" if option else command
            if command in names.LETTER_OPTIONS:
                letter = "".join(stream.optional() or ()).strip()
                head += f"[{letter}]" if letter in names.LETTER_OPTIONS[command] else ""
            return head + "".join(self._braced(stream) for _ in range(names.ARGUMENTS[command]))
        if command in names.SWITCHES:
            return f"{names.SWITCHES[command]}{{{self.rewrite(stream.rest_of_group())}}}"
        if command in names.TEXT_BOXES:
            return self._text(names.TEXT_BOXES[command], stream.argument())
        if command in (r"\left", r"\right") or command in names.SIZES:
            return self._delimited(command, stream)
        if command == r"\begin":
            return self._environment(stream)
        if command == r"\substack":
            return rf"\substack{{{self.rewrite(stream.argument(), columns=1)}}}"
        if command == r"\genfrac":
            return self._general_fraction(stream)
        if command == r"\sideset":
            return self._operator_with_corners(stream)
        return self._borrowed(command, stream)

    def _general_fraction(self, stream: Stream) -> str:
        r"""``\genfrac{left}{right}{thickness}{style}{numerator}{denominator}``"""
        fences = [self._delimiter(Stream(stream.argument())) for _ in range(2)]
        thickness, style = stream.word().replace(" ", ""), stream.word()
        settings = [
            *(fences if fences != [".", "."] else ["", ""]),
            thickness if re.fullmatch(r"[0-9]{0,2}\.?[0-9]{1,3}(?:pt|em|ex|mm)", thickness) else "",
            style if style in ("0", "1", "2", "3") else "",
        ]
        head = "".join(f"{{{setting}}}" for setting in settings)
        return rf"\genfrac{head}{self._braced(stream)}{self._braced(stream)}"

    def _operator_with_corners(self, stream: Stream) -> str:
        r"""``\sideset{_a}{^b}\sum``. LaTeX takes nothing but a large operator at the end."""
        left, right, operator = (self._braced(stream) for _ in range(3))
        if operator[1:-1] in names.LARGE_OPERATORS:
            return rf"\sideset{left}{right}{operator}"
        return f"{{{{}}{left[1:-1]}{operator}{right[1:-1]}}}"

    def _delimiter(self, stream: Stream) -> str:
        stream.skip_spaces()
        token = self._next(stream)
        if token and (token in _DELIMITER_CHARACTERS or token in names.DELIMITERS):
            return token
        stream.push([token] if token else [])
        return "."

    def _delimited(self, command: str, stream: Stream) -> str:
        opening = self._delimiter(stream)
        if command in names.SIZES:
            return command + opening
        inside = _up_to(stream, r"\left", r"\right") if command == r"\left" else None
        if inside is None:
            return opening.strip(".")
        body = self.rewrite(inside)
        return _join([command, opening, body, r"\right", self._delimiter(stream)])

    def _environment(self, stream: Stream) -> str:
        name = stream.word()
        inside = _up_to(stream, r"\begin", r"\end")
        if inside is not None:
            stream.argument()
        if name in names.ENVIRONMENTS and inside is not None:
            body, columns, alignment = Stream(inside), names.ENVIRONMENTS[name], ""
            if name in ("array", "aligned", "gathered"):
                body.take_pattern(r" ?\[[tbc]\]")
            if name == "array":
                alignment = column_letters(body.word())
                columns = len(alignment.replace("|", ""))
            elif name == "subarray":
                alignment = "c" if body.word() == "c" else "l"
            cells = self.rewrite(body.rest_of_group(), columns)
            return rf"\begin{{{name}}}{{{alignment}}}{cells}\end{{{name}}}"
        self.setter.complain(Kind.syntax, f"cannot set the environment '{name}' in a formula")
        return self.rewrite(inside or ())

    def _text(self, box: str, tokens: Tokens) -> str:
        parts = []
        for run in self.setter.set_apart(tokens, self.depth):
            pieces = [run.text] if run.face.maths else re.split(r"([{}$#%&_\\^~])", run.text)
            for piece in filter(None, pieces):
                plain = not run.face.maths and piece not in IN_FORMULAS
                parts.append(f"{box}{{{piece}}}" if plain else IN_FORMULAS.get(piece, piece))
        return parts[0] if len(parts) == 1 and parts[0].startswith(box) else f"{{{_join(parts)}}}"

    def _borrowed(self, command: str, stream: Stream) -> str:
        """A command from running text, or an unknown one."""
        if command in (r"\hspace", r"\kern", r"\mkern", r"\hskip", r"\mskip", "\\\\"):
            if command == r"\hspace":
                stream.take("*")
                stream.argument()
            elif command != "\\\\":
                stream.take_pattern(DIMENSION)
            return r"\,"
        if command in ACCENTS:
            letter = self.setter.plain(stream.argument())
            return self._text(
                r"\text", [accented(letter, ACCENTS[command]).lstrip("\\{}$~#") or " "]
            )
        if command in SYMBOLS:
            return self._text(r"\text", [command])
        self.setter.unknown(command)
        has_text = stream.peek() == "{" or not is_word_command(command)
        return "" if has_text else rf"\mathrm{{{re.sub('[^A-Za-z]', '', command)}}}"


def column_letters(preamble: str) -> str:
    """An array's columns as ``l``, ``c``, ``r`` and rules, which is all that MathJax reads."""
    repeated = re.sub(r"\*\{?([0-9])\}?\{([lcr|]+)\}", lambda one: one[2] * int(one[1]), preamble)
    bare = re.sub(r"\{[^{}]*\}|\\[A-Za-z]+", "", repeated)
    letters = re.sub("[^lcr|]", "", re.sub("[pmb]", "l", bare))[:100]
    return letters if letters.strip("|") else "c"


def _escaped(character: str) -> str:
    return "\\" + character if character in "%&" else character


def _up_to(stream: Stream, opening: str, closing: str) -> list[str] | None:
    """The tokens before the closing command that matches, which is consumed."""
    rest = stream.rest_of_group()
    depth, steps = 0, BRACE_STEPS | {opening: 1, closing: -1}
    for index, token in enumerate(rest):
        if token == closing and not depth:
            stream.push(rest[index + 1 :])
            return rest[:index]
        depth += steps.get(token, 0)
    stream.push(rest)
    return None
