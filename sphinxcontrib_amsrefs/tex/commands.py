"""The LaTeX commands that turn up in references: fonts, boxes, spaces and definitions."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ..model.problems import Kind
from ..model.richtext import Face
from ..model.tokens import Tokens
from .branches import choose_branch
from .line import Ending
from .macros import DEFINERS, MalformedError, read_definition
from .maths import DIMENSION
from .stream import Stream
from .symbols import SYMBOLS
from .typesetter import Command, OneArgument, Typesetter, restyled

Restyle = Callable[[Face], Face]
TEXT_COMMANDS: dict[str, Command] = {}


def registrar(table: dict[str, Command]) -> Callable[..., Callable[[Command], Command]]:
    """A decorator that enters a function in a table under the given command names."""

    def register(*names: str) -> Callable[[Command], Command]:
        def enter(function: Command) -> Command:
            table.update({"\\" + name: function for name in names})
            return function

        return enter

    return register


command = registrar(TEXT_COMMANDS)


def _with(**changes: Any) -> Restyle:
    return lambda face: restyled(face, **changes)


def upright(face: Face) -> Face:
    """The face without its slant and its small capitals."""
    return restyled(face, upright=face.italic, small_caps=False)


def _emphasised(face: Face) -> Face:
    return restyled(face, italic=True, upright=face.slanted)


def _only(**changes: Any) -> Restyle:
    r"""A font switch such as ``\bf``, which resets all that it does not set."""
    return lambda face: restyled(restyled(upright(face), bold=False, family=""), **changes)


def _font(restyle: Restyle, with_argument: str, switches: str = "") -> None:
    restyle = lru_cache(maxsize=64)(restyle)

    @command(*with_argument.split())
    @OneArgument
    def set_argument(setter: Typesetter, argument: Tokens) -> None:
        setter.run(argument, restyle(setter.face))

    @command(*switches.split())
    def switch(setter: Typesetter, stream: Stream) -> None:
        setter.face = restyle(setter.face)


_font(_with(italic=True, upright=False), "textit textsl mkbibitalic", "itshape slshape")
_font(_emphasised, "emph mkbibemph", "em")
_font(upright, "textup upn", "upshape")
_font(_with(bold=True), "textbf mkbibbold", "bfseries")
_font(_with(bold=False), "textmd", "mdseries")
_font(_with(small_caps=True), "textsc", "scshape")
_font(_with(family=""), "textrm", "rmfamily")
_font(_with(family="sans"), "textsf", "sffamily")
_font(_with(family="typewriter"), "texttt", "ttfamily")
_font(_with(underline=True), "underline uline")
_font(_with(script="super"), "textsuperscript up tsup romsup asup etalchar")
_font(_with(script="sub"), "textsubscript tsub")
_font(_only(), "textnormal", "rm normalfont")
_font(_only(italic=True, upright=False), "", "it sl")
_font(_only(bold=True), "", "bf")
_font(_only(small_caps=True), "", "sc")
_font(_only(family="sans"), "", "sf")
_font(_only(family="typewriter"), "", "tt")


@command(
    *"""/ - ! relax protect nobreak allowbreak leavevmode noindent sloppy frenchspacing cwm
    negthinspace textcompwordmark mbox hbox text natexlab NoCaseChange nocase boldmath unboldmath
    tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge smaller larger
    raggedright global long protected makeatletter makeatother null strut break smallskip
    medskip bigskip SentenceSpace @empty empty m@th @firstofone nolinebreak indent hologo
    acro autocap nopp isdot midsentence bibsentence Hy@raisedlink hyper@anchorend hyper@linkend
    phantomsection hss""".split()
)
def _nothing(setter: Typesetter, stream: Stream) -> None:
    """Ignore a command. A group after it is set as ordinary text."""


@command(
    *"""noopsort SortNoop label index hyphenation vphantom hphantom phantom selectlanguage
    @gobble foreignlanguage textcolor color vspace hyper@anchorstart hyper@anchor hypertarget
    hyperlink""".split()
)
def _drop_argument(setter: Typesetter, stream: Stream) -> None:
    stream.take("*")
    stream.argument()


@command("@gobbletwo", "hyper@linkstart")
def _drop_two_arguments(setter: Typesetter, stream: Stream) -> None:
    stream.argument()
    stream.argument()


@command("makebox")
def _box(setter: Typesetter, stream: Stream) -> None:
    stream.optional()
    stream.optional()


@command("linebreak")
def _ask_for_line_break(setter: Typesetter, stream: Stream) -> None:
    strength = "".join(stream.optional() or ()).strip()
    setter.line.pending_break = strength if strength in ("0", "1", "2", "3") else "4"


@command("pagebreak", "nopagebreak")
def _break_hint(setter: Typesetter, stream: Stream) -> None:
    stream.optional()


@command("\\")
def _line_break(setter: Typesetter, stream: Stream) -> None:
    stream.take("*")
    setter.write(" ")


@command("hspace")
def _named_space(setter: Typesetter, stream: Stream) -> None:
    stream.take("*")
    setter.write(" " if re.match(r"[0.]*[1-9]", stream.word()) else "")


@command("hskip")
def _skip(setter: Typesetter, stream: Stream) -> None:
    width = stream.take_pattern(DIMENSION + f"(?:(?:plus|minus){DIMENSION})*")
    setter.write(" " if re.match(r"\s*[0.]*[1-9]", width) else "")


@command("kern", "penalty", "spacefactor")
def _drop_number(setter: Typesetter, stream: Stream) -> None:
    stream.take_pattern(DIMENSION)


@command("unskip")
def _unskip(setter: Typesetter, stream: Stream) -> None:
    setter.line.unskip()


@command("ignorespaces")
def _ignore_spaces(setter: Typesetter, stream: Stream) -> None:
    stream.skip_spaces()


@command("xspace")
def _space_before_word(setter: Typesetter, stream: Stream) -> None:
    setter.write(" " if stream.peek()[:1].isalnum() or stream.peek()[:1] in ("(", "$") else "")


@command("@")
def _end_of_sentence(setter: Typesetter, stream: Stream) -> None:
    setter.line.ending = Ending.OPAQUE


@command("nopunct")
def _no_punctuation(setter: Typesetter, stream: Stream) -> None:
    setter.line.ending = Ending.CLOSED


@command("begingroup", "bgroup")
def _open_group(setter: Typesetter, stream: Stream) -> None:
    stream.push("{")


@command("endgroup", "egroup")
def _close_group(setter: Typesetter, stream: Stream) -> None:
    stream.push("}")


def _enclosing(names: str, opening: str, closing: str) -> None:
    @command(*names.split())
    def enclose(setter: Typesetter, stream: Stream) -> None:
        setter.write(opening)
        setter.run(stream.argument())
        setter.write(closing)


_enclosing("qq enquote textquote mkbibquote", "“", "”")
_enclosing("q", "‘", "’")
_enclosing("lara", "⟨", "⟩")
_enclosing("parenthesize mkbibparens", "(", ")")
_enclosing("mkbibbrackets", "[", "]")


def _changing_case(names: str, change: Callable[[str], str]) -> None:
    @command(*names.split())
    def change_case(setter: Typesetter, stream: Stream) -> None:
        outside, setter.line.case = setter.line.case, change
        setter.run(stream.argument())
        setter.line.case = outside


_changing_case("MakeUppercase uppercase MakeTextUppercase", str.upper)
_changing_case("MakeLowercase lowercase MakeTextLowercase", str.lower)


@command("texorpdfstring", "@firstoftwo")
def _first_of_two(setter: Typesetter, stream: Stream) -> None:
    first, _ = stream.argument(), stream.argument()
    stream.push(first)


@command("@secondoftwo")
def _second_of_two(setter: Typesetter, stream: Stream) -> None:
    stream.argument()
    stream.push(stream.argument())


@command("(")
def _inline_formula(setter: Typesetter, stream: Stream) -> None:
    setter.formula_until(r"\)", stream)


@command("[")
def _displayed_formula(setter: Typesetter, stream: Stream) -> None:
    setter.formula_until(r"\]", stream)


@command("ensuremath")
def _formula(setter: Typesetter, stream: Stream) -> None:
    setter.formula(stream.argument())


@command("ifmmode", "ifvmode", "iffalse")
def _if_false(setter: Typesetter, stream: Stream) -> None:
    stream.push(choose_branch(stream, setter.macros, False))


@command("ifhmode", "iftrue")
def _if_true(setter: Typesetter, stream: Stream) -> None:
    stream.push(choose_branch(stream, setter.macros, True))


@command("char")
def _character(setter: Typesetter, stream: Stream) -> None:
    number = stream.take_pattern(r"""[0-9]{1,5} ?|"[0-9A-F]{1,4} ?|'[0-7]{1,5} ?""").strip()
    code = int(number.lstrip("\"'") or "0", {'"': 16, "'": 8}.get(number[:1], 10))
    if chr(code).isprintable():
        setter.write(chr(code))
    else:
        setter.unknown(r"\char")


def _defining(definer: str) -> None:
    @command(definer[1:])
    def define(setter: Typesetter, stream: Stream) -> None:
        try:
            name, macro = read_definition(definer, stream, setter.macros)
        except MalformedError as error:
            setter.complain(Kind.syntax, str(error))
            return
        if definer != r"\providecommand" or name not in {*setter.macros, *SYMBOLS}:
            setter.macros = {**setter.macros, name: macro}


for _definer in DEFINERS:
    _defining(_definer)
