"""The walk through a paper's tokens. The other modules here register what commands do."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Set
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Flag, auto
from pathlib import Path
from typing import NamedTuple

from ...model.limits import LimitError, check_depth
from ...model.problems import Kind, Position, Problem
from ...model.style import Macro
from ...model.tokens import Tokens, command_set, is_word_command
from ...readers.ltb.definitions import changes_amsrefs
from ...tex.macros import ORIGINAL, Budget
from ...tex.stream import Stream
from ..folder import PaperFolder
from ..manuscript import Manuscript
from ..pieces import Block, End, Omission, Piece, Target
from .counters import Counters
from .lexer import Lexer, Token, typed
from .meanings import Meanings
from .paper import PackageOption, Paper


class Place(Flag):
    """Where the reader is, which decides what a command does."""

    PREAMBLE = auto()
    NAME = auto()  #: A label, a number or a file's name, in which only macros are expanded.
    PROSE = auto()
    FORMULA = auto()
    FORMULA_TEXT = auto()  #: In ``\text`` or the like.

    MATHS = FORMULA | FORMULA_TEXT
    BODY = PROSE | MATHS
    RUNNING = PREAMBLE | BODY
    ANYWHERE = RUNNING | NAME


#: Gets the reader, and the name of the command or environment.
Handler = Callable[["Reader", str], None]
COMMANDS: dict[str, list[tuple[Place, Handler]]] = {}
#: The commands and environments that keep our meaning if the paper redefines them, since a new
#: meaning only changes how they look.
FIXED: set[str] = set()
_STARTS_TEXT = re.compile(r"[^\\ }~]|\\\(|\\text..$|\\emph$")
_LONGEST_RECORD = 20_000
_DEEPEST_GROUP = 100


def on(*names: str, place: Place, fixed: bool = True) -> Callable[[Handler], Handler]:
    """Register a handler for some tokens."""

    def register(handler: Handler) -> Handler:
        for name in names:
            COMMANDS.setdefault(name, []).append((place, handler))
        FIXED.update(names if fixed else ())
        return handler

    return register


def command(names: str, place: Place, fixed: bool = True) -> Callable[[Handler], Handler]:
    """Register a handler for commands, which are named without their backslashes."""
    return on(*command_set(names), place=place, fixed=fixed)


def environment(names: str, place: Place, fixed: bool = True) -> Callable[[Handler], Handler]:
    """Register a handler for the start of environments. It finds their group open."""
    return on(*map(opening, names.split()), place=place, fixed=fixed)


def opening(name: str) -> str:
    """The name under which the start of an environment is defined."""
    return rf"\begin{{{name}}}"


def closing(name: str) -> str:
    """The name under which the end of an environment is defined."""
    return rf"\end{{{name}}}"


@dataclass(eq=False)
class OpenGroup:
    """Braces, an environment or a formula, and what its end restores."""

    name: str
    position: Position
    place: Place
    output: Manuscript
    target: Target | None
    is_unknown: bool = False  #: An environment that may have a number of which we know nothing.
    state: object = None  #: Belongs to the handler that opened it.
    endings: list[Callable[[], None]] = field(default_factory=list)  #: The last one runs first.
    hidden_macros: dict[str, Macro | None] = field(default_factory=dict)
    setup: list[str] = field(default_factory=list)  #: Source that diagrams in it may depend on.


class OpenFile(NamedTuple):
    """A file that is being read."""

    path: Path
    text: str
    options: list[PackageOption]
    declared_options: dict[str, Tokens]


class Reader:
    """Reads one paper, once."""

    def __init__(self, folder: PaperFolder, used_labels: Set[str] | None = None) -> None:
        self.folder, self.paper = folder, Paper()
        #: If given, an equation has a number only if its label is one of these.
        self.used_labels = used_labels
        self.lexer, self.counters = Lexer(self.paper.pieces), Counters()
        self.macros = Meanings(COMMANDS)
        #: For the commands that pandoc or MathJax lack.
        self.stand_ins: dict[Place, dict[str, Macro]] = {}
        self.stream, self.budget = Stream(()), Budget()
        self.position = Position(str(folder.paper), 1)
        self.place, self.output = Place.PREAMBLE, Manuscript()
        self.target: Target | None = None  #: What a label would name.
        self.groups = [OpenGroup("", self.position, self.place, self.output, None)]
        self.files: list[OpenFile] = []
        self.files_read = 0
        self.at_begin_document: list[str] = []
        #: A heading that was given as a command, and so ends with the next list of references.
        self.heading_before_list: Block | None = None
        self.own_title_page: Tokens = ()  #: What the class or the paper makes of ``\maketitle``.
        self.defined_by_paper: dict[str, Position] = {}  #: And not by its class or a package.
        self.before_text: Tokens = ()  #: Is read as soon as more text starts.
        self.has_begun = self.has_ended = False
        self._depth = 0

    def run(self, tokens: Tokens) -> None:
        """Read some tokens to their end."""
        check_depth(self._depth + 1)
        outer, self.stream = self.stream, Stream(tokens)
        self._depth += 1
        try:
            while self.stream and not self.has_ended:
                token = self.stream.pop()
                if isinstance(token, Token) and token.is_new:
                    token.is_new, self.position = False, token.position
                    self.budget, self.stream.pushed = Budget(), 0
                try:
                    self.do(token)
                except LimitError as error:
                    self._recover(error)
        finally:
            self.stream = outer
            self._depth -= 1

    def _recover(self, error: LimitError) -> None:
        """Go on at the next token of the paper that has not been read yet."""
        stack = self.stream.stack
        while stack and not getattr(stack[-1], "is_new", False):
            stack.pop()
        if not stack and self._depth > 1:
            raise error
        self.complain(Kind.limit, f"a command here is left out because {error}")

    def do(self, token: str) -> None:
        """Expand a macro, or run a handler, or pass the token on."""
        name = token.replace(ORIGINAL, "\\")
        if self.before_text and self.place is Place.PROSE and _STARTS_TEXT.match(token):
            self.stream.push([*self.before_text, token])
            self.before_text = ()
        elif macro := self.macros.runnable(token):
            self.budget.expand(name, macro, self.stream)
        elif handler := self.handler(name):
            handler(self, name)
        elif macro := self.stand_ins.get(self.place, {}).get(name):
            self.budget.expand(name, macro, self.stream)
        elif handler := self.handler(r"\if..." if name.startswith(r"\if") else "..."):
            handler(self, name)
        else:
            self.write(name)

    def handler(self, name: str) -> Handler | None:
        """The handler for a token at this place. That for "..." gets all other tokens."""
        return next((one for place, one in COMMANDS.get(name, ()) if self.place in place), None)

    def write(self, text: str) -> None:
        self.output.append(text, self.position)

    def add(self, piece: Piece) -> None:
        """Write the mark of a piece."""
        self.write(self.paper.pieces.mark(piece))

    def push(self, *parts: str | Tokens) -> None:
        """Put source and tokens in front, to be read next."""
        for part in reversed(parts):
            self.stream.push(self.lexer.plain_tokens(part) if isinstance(part, str) else part)

    def expanded(self, tokens: Tokens, place: Place = Place.PROSE) -> str:
        """What some tokens come to, in a group of their own."""
        with self.grouped() as group:
            self.place, output = place, Manuscript()
            self.output = output
            self.run(tokens)
            self.close_inside(group)
        return output.text

    def name(self, tokens: Tokens | None = None) -> str:
        """The next argument, or the tokens, as a name."""
        tokens = self.stream.argument() if tokens is None else tokens
        return self.expanded(tokens, Place.NAME).strip()

    def take(self, pattern: str) -> str:
        """Read what a regular expression matches in the next few tokens."""
        found = re.match(pattern, "".join(self.stream.stack[:-40:-1]))
        left = found.end() if found else 0
        while left:
            length = min(left, len(self.stream.peek()))
            self.stream.drop(length)
            left -= length
        return found[0] if found else ""

    def skip_arguments(self) -> None:
        """Pass over the star, options and groups that follow a command."""
        self.stream.take("*")
        while True:
            if self.stream.take("{"):
                self.stream.push(["{"])
                self.stream.argument()
            elif self.stream.optional() is None:
                return

    def environment_body(self, name: str) -> list[str]:
        """The tokens up to the end of an environment, which stays unread."""
        stack, body, depth = self.stream.stack, list[str](), 0
        while stack:
            if stack[-1] in (r"\begin", r"\end"):
                edge = "".join(stack[:-12:-1])
                depth += edge.startswith(opening(name)) - edge.startswith(closing(name))
                if depth < 0 or edge.startswith(closing("document")):
                    break
            elif (macro := self.macros.get(stack[-1])) and closing(name) in "".join(macro.body):
                break
            body.append(stack.pop())
        return body

    @contextmanager
    def recording(self, first: str) -> Iterator[list[str]]:
        """Afterwards, the list holds a token that was just read and all that were read since."""
        stack, record = self.stream.stack, [first]
        length, ahead = len(stack), stack[:-_LONGEST_RECORD:-1]
        yield record
        record += ahead[: max(length - len(stack), 0)]

    def define(self, name: str, macro: Macro, is_global: bool = False) -> None:
        if is_global:
            for group in self.groups:
                group.hidden_macros.pop(name, None)
        else:
            self.groups[-1].hidden_macros.setdefault(name, self.macros.get(name))
        self.macros.set(name, macro)

    def open(self, name: str) -> OpenGroup:
        """Start a group."""
        if len(self.groups) > _DEEPEST_GROUP:
            raise LimitError(f"groups are nested more than {_DEEPEST_GROUP} deep")
        self.groups.append(OpenGroup(name, self.position, self.place, self.output, self.target))
        return self.groups[-1]

    def close(self, group: OpenGroup) -> None:
        """End a group, and any that was left open inside it."""
        if group not in self.groups:
            return
        self.close_inside(group)
        while group.endings:
            group.endings.pop()()
        self.groups.remove(group)
        self.place, self.output, self.target = group.place, group.output, group.target
        for name, macro in group.hidden_macros.items():
            self.macros.set(name, macro)

    def close_inside(self, group: OpenGroup) -> None:
        while group in self.groups[:-1]:
            inner = self.groups[-1]
            if inner.place is not Place.PREAMBLE and not is_word_command(inner.name or " "):
                shown = opening(inner.name) if inner.name[:1].isalpha() else f"'{inner.name}'"
                self.complain(Kind.syntax, f"{shown} is never closed", inner.position)
            self.close(inner)

    def innermost(self, *names: str) -> OpenGroup | None:
        """The innermost open group that has one of the names."""
        return next((group for group in reversed(self.groups) if group.name in names), None)

    @contextmanager
    def grouped(self) -> Iterator[OpenGroup]:
        group = self.open("")
        try:
            yield group
        finally:
            self.close(group)

    def start_block(self, block: Block) -> None:
        """Open a block that ends with the current group."""
        self.add(block)
        self.write("{")
        self.groups[-1].endings += [lambda: self.add(End(block)), lambda: self.write("}")]

    def write_block(self, block: Block, tokens: Tokens) -> None:
        """Write a whole block."""
        with self.grouped():
            self.start_block(block)
            self.run(tokens)

    def complain(self, kind: Kind, message: str, position: Position | None = None) -> None:
        self.paper.problems.append(Problem(kind, message, position or self.position))

    def omit(self, message: str) -> None:
        """Note, for the summary, something that the page lacks."""
        self.paper.omissions.append(Omission(message, self.position))

    def check_unread(self, tokens: Tokens) -> None:
        """Report code that is not run, if it would change numbers or references."""
        source = typed(tokens)
        if changes_amsrefs(source) or re.search(r"\\(?:newtheorem|numberwithin)\b", source):
            self.complain(Kind.style, f"cannot interpret {tokens[0]} here; its code is not run")
