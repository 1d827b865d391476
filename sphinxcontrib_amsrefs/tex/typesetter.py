"""The interpreter that turns tokens into rich text."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, ClassVar

from ..model.limits import BRACE_DEPTH, check_depth
from ..model.problems import Complain, Kind
from ..model.richtext import PLAIN, Face, RichText
from ..model.tokens import Tokens, is_text, style_tokens
from .internals import is_amsrefs_name
from .line import Ending, Line
from .macros import ORIGINAL, Budget, Macros
from .maths import Formula
from .stream import Stream
from .symbols import ACCENTS, NO_BREAK_SPACE, SYMBOLS, accented, join_ligatures, rare_symbol

Command = Callable[[Any, Stream], None]
_PLAIN_MARKS = frozenset(" ()[].")  # which are part of no ligature


@lru_cache(maxsize=1024)
def restyled(face: Face, **changes: Any) -> Face:
    """The face with some attributes changed."""
    return face._replace(**changes)


class OneArgument:
    """A command that reads one argument and nothing else, so `Typesetter.apply` needs no stream."""

    def __init__(self, function: Callable[[Any, Tokens], None]) -> None:
        self.function = function

    def __call__(self, setter: Typesetter, stream: Stream) -> None:
        self.function(setter, stream.argument())


class Typesetter:
    """Runs TeX onto a `Line`. Subclasses supply the commands, and macros override them."""

    commands: ClassVar[Mapping[str, Command]] = {}
    intercepts = False  #: Whether `intercept` is to be asked about each command.

    def __init__(self, macros: Macros, complain: Complain) -> None:
        self.macros = macros
        self.complain = complain
        self.line = Line()
        self.face = PLAIN
        self.budget = Budget()
        self.depth = 0
        self._groups: list[tuple[Face, Macros]] = []

    def write(self, text: str) -> None:
        """Add text as it is, in the current face."""
        self.line.write(text, self.face)

    def type(self, text: str, face: Face) -> None:
        """Write text as it was typed, in which ``--`` is a dash and so on."""
        self.line.write(text if face.family == "typewriter" else join_ligatures(text), face)

    def tex(self, source: str) -> None:
        """Run a fixed piece of style code."""
        self.run(style_tokens(source))

    def run(self, tokens: Tokens, face: Face | None = None) -> None:
        """Set the tokens as a group."""
        if len(tokens) == 1:  # most values are plain words, or at least plain text
            if tokens[0].replace(" ", "").isalnum():
                self.line.write(tokens[0], face or self.face)
                return
            if is_text(tokens[0]):
                self.type(tokens[0], face or self.face)
                return
        outside = self.face, self.macros, self._groups
        self.face, self._groups = face or self.face, []
        self.execute(tokens)
        self.face, self.macros, self._groups = outside

    def apply(self, name: str, argument: Tokens, face: Face) -> None:
        """Set a command with its argument as a group."""
        command = self.commands.get(name)
        if isinstance(command, OneArgument) and not (name in self.macros or self.intercepts):
            outside, self.face = self.face, face
            command.function(self, argument)
            self.face = outside
        else:
            self.run((name, "{", *argument, "}"), face)

    def execute(self, tokens: Tokens) -> None:
        """Set the tokens, leaving their definitions and font changes in force."""
        self.depth += 1
        if self.depth > BRACE_DEPTH:
            check_depth(self.depth)
        stream = Stream(tokens)
        stack = stream.stack
        while stack:
            token = stack.pop()
            first = token[0]
            if first == "\\":
                self._command(token, stream)
            elif first == "{":
                self._groups.append((self.face, self.macros))
                if len(self._groups) > BRACE_DEPTH:
                    check_depth(len(self._groups))
            elif first == "}":
                if self._groups:
                    self.face, self.macros = self._groups.pop()
            elif first == "$":
                self._dollar(stream)
            elif token in _PLAIN_MARKS or token.isalnum():
                self.line.write(token, self.face)
            elif first == "~":
                self.line.write(NO_BREAK_SPACE, self.face)
            else:
                self.type(token, self.face)
        self.depth -= 1

    def intercept(self, name: str, stream: Stream) -> bool:
        """Run a command in some other way than through the tables, and say whether it was."""
        return False

    def _command(self, name: str, stream: Stream) -> None:
        if self.intercepts and self.intercept(name, stream):
            return
        if name in self.macros:
            self.budget.expand(name, self.macros[name], stream)
            return
        name = name.replace(ORIGINAL, "\\")
        if name in self.commands:
            self.commands[name](self, stream)
        elif name in SYMBOLS:
            self.write(SYMBOLS[name])
        elif name in ACCENTS:
            self.write(accented(self.plain(stream.argument()), ACCENTS[name]))
        else:
            self.fall_back(name, stream)

    def fall_back(self, name: str, stream: Stream) -> None:
        """Meet a command that is in none of the tables."""
        if symbol := rare_symbol(name):
            self.write(symbol)
        else:
            self.unknown(name)

    def unknown(self, name: str) -> None:
        """Report a command that has no meaning."""
        self.complain(Kind.unknown_macro, f"unknown command {name}")

    def _dollar(self, stream: Stream) -> None:
        displayed = stream.peek() == "$" and "$" in stream.stack[:-1]
        if displayed:
            stream.pop()
        self.formula_until("$", stream)
        if displayed:
            stream.take("$")

    def formula_until(self, closing: str, stream: Stream) -> None:
        """Set all up to the closing token as a formula."""
        tokens = stream.until(closing)
        if tokens is None:
            self.complain(Kind.syntax, f"a formula has no closing {closing}")
            self.write("$" if closing == "$" else "")
        else:
            self.formula(tokens)

    def formula(self, tokens: Tokens) -> None:
        """Set the tokens as a formula."""
        self.line.write(Formula(self).rewrite(tokens), restyled(self.face, maths=True))

    def expand(self, token: str, stream: Stream) -> bool:
        """Replace a macro by its expansion, and say whether the token was one."""
        if token in self.macros:
            self.budget.expand(token, self.macros[token], stream)
            return True
        return False

    def meaning(self, name: str, stream: Stream) -> Tokens | str:
        r"""What ``\ifx`` compares: a macro's body, or the name of a built-in command."""
        if macro := self.macros.get(name):
            if len(macro.body) != 1 or not macro.body[0].startswith(ORIGINAL):
                return tuple(macro.body)
            name = macro.body[0].replace(ORIGINAL, "\\")
        if name in (r"\@empty", r"\empty"):
            return ()
        is_known = name in self.commands or name in SYMBOLS or is_amsrefs_name(name)
        return name if is_known else r"\undefined"

    def expand_in_formula(self, token: str, stream: Stream) -> bool:
        """The same for a token of a formula."""
        return self.expand(token, stream)

    def expanded(self, tokens: Tokens) -> list[str]:
        """The tokens with every macro replaced, for arguments that are not printed as text."""
        if len(tokens) == 1 and is_text(tokens[0]):
            return [tokens[0]]
        stream, result = Stream(tokens), []
        while stream:
            token = stream.pop()
            if not self.expand(token, stream):
                result.append(token)
        return result

    def set_apart(self, tokens: Tokens, depth: int = 0) -> RichText:
        """Set the tokens on a line of their own."""
        outside = self.line, self.depth
        self.line, self.depth = Line(Ending.TEXT), max(depth, self.depth)
        self.run(tokens, PLAIN)
        runs = self.line.runs()
        self.line, self.depth = outside
        return runs

    def plain(self, tokens: Tokens) -> str:
        """The text that the tokens print, without fonts."""
        if len(tokens) == 1 and tokens[0].isalnum():
            return tokens[0]
        return "".join([run.text for run in self.set_apart(tokens)])
