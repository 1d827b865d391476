"""Follows the conditionals of a paper. One that cannot be decided is taken as false."""

from __future__ import annotations

import operator
import re

from ...model.problems import Kind
from ...model.style import Macro
from ...model.tokens import Tokens
from ...tex.branches import opens_conditional, read_branch
from ...tex.source.conditionals import Switches, setters_of, setting
from .definitions import NO_VALUE, TRUE, is_defined
from .groups import DIMENSION
from .numbers import read_number
from .reader import Place, Reader, command, on

_RELATIONS = {"<": operator.lt, "=": operator.eq, ">": operator.gt}


def _skip_branch(reader: Reader, *ends: str) -> list[str]:
    """Pass over all tokens up to one of the ends, and return them with that."""
    skipped, end = read_branch(reader.stream, reader.macros, *ends)
    if not end and r"\end" in skipped:
        reader.complain(Kind.syntax, r"a conditional has no \fi; the rest of the file is left out")
    return [*skipped, end] if end else skipped


def _choose(reader: Reader, holds: bool) -> None:
    if not holds:
        _skip_branch(reader, r"\else", r"\fi")


def _choose_argument(reader: Reader, holds: bool) -> None:
    if_true, if_false = reader.stream.argument(), reader.stream.argument()
    reader.stream.push(if_true if holds else if_false)


def _undecided(reader: Reader, name: str, skipped: Tokens) -> None:
    if reader.has_begun:
        reader.omit(f"{name} cannot be decided, and is taken as false")
    else:
        reader.check_unread([name, " ", *skipped])


@command("else or", Place.ANYWHERE)
def _end_of_branch(reader: Reader, _: str) -> None:
    _skip_branch(reader, r"\fi")


@command("fi relax", Place.ANYWHERE)
def _nothing(reader: Reader, _: str) -> None:
    pass


@command("newif", Place.RUNNING)
def _new_switch(reader: Reader, _: str) -> None:
    switch = reader.stream.word()
    setters = setters_of(switch)
    for setter, value in setters.items():
        reader.define(setter, Macro(setting(switch, value)), is_global=True)
    if setters:
        reader.stream.push(setting(switch, False))


@command("iftrue iffalse ifmmode ifvmode ifhmode", Place.ANYWHERE)
def _plain_test(reader: Reader, name: str) -> None:
    true_in_formula = name == r"\ifmmode" and reader.place is Place.FORMULA
    _choose(reader, true_in_formula or name in (r"\iftrue", r"\ifhmode"))


@on(r"\if...", place=Place.ANYWHERE)
def _unknown_test(reader: Reader, name: str) -> None:
    if opens_conditional(name, reader.stream, reader.macros):
        if name == r"\ifdim":
            reader.take(f"{DIMENSION} ?[<=>]{DIMENSION}")
        _undecided(reader, name, _skip_branch(reader, r"\else", r"\fi"))
    elif handler := reader.handler("..."):
        handler(reader, name)
    else:
        reader.write(name)


def _meaning(reader: Reader) -> object:
    r"""What ``\ifx`` compares of the next token."""
    stream = reader.stream
    token = stream.pop() if stream.peek() in ("{", "}", " ") else "".join(stream.argument())
    if macro := reader.macros.get(token):
        return macro
    is_known = not token.startswith("\\") or is_defined(reader, token)
    return token if is_known and token != r"\relax" else None


@command("ifx", Place.ANYWHERE)
def _same_meaning(reader: Reader, _: str) -> None:
    is_relax = reader.stream.peek() == r"\relax"
    first, second = _meaning(reader), reader.stream.peek()
    _choose(reader, first == _meaning(reader) and (second == r"\relax" or not is_relax))


@command("if", Place.ANYWHERE)
def _same_character(reader: Reader, _: str) -> None:
    compared: list[str] = []
    while reader.stream and len(compared) < 2:
        if reader.macros.runnable(reader.stream.peek()):
            reader.do(reader.stream.pop())
        else:
            token = reader.stream.word() if reader.stream.peek() != "}" else reader.stream.pop()
            compared.append("\\" if token.startswith("\\") else token)
    _choose(reader, len(set(compared)) == 1)


@command("ifdefined ifcsname", Place.ANYWHERE)
def _if_defined(reader: Reader, test: str) -> None:
    if test == r"\ifcsname":
        name = "\\" + reader.name(reader.stream.until(r"\endcsname") or ())
    else:
        name = reader.stream.word()
    _choose(reader, is_defined(reader, name))


@command("@ifundefined", Place.ANYWHERE)
def _if_undefined(reader: Reader, _: str) -> None:
    _choose_argument(reader, not is_defined(reader, "\\" + reader.name()))


def _comparison(reader: Reader) -> bool | None:
    left, relation, right = read_number(reader), reader.take(" ?[<=>]"), read_number(reader)
    if left is None or right is None or not relation:
        return None
    return bool(_RELATIONS[relation.strip()](left, right))


@command("ifnum", Place.ANYWHERE)
def _if_number(reader: Reader, name: str) -> None:
    holds = _comparison(reader)
    if holds is None:
        _undecided(reader, name, _skip_branch(reader, r"\else", r"\fi"))
    else:
        _choose(reader, holds)


@command("ifcase", Place.ANYWHERE)
def _if_case(reader: Reader, _: str) -> None:
    case = read_number(reader) or 0
    while case and _skip_branch(reader, r"\or", r"\else", r"\fi")[-1:] == [r"\or"]:
        case -= 1


@command("ifthenelse", Place.ANYWHERE)
def _if_then_else(reader: Reader, name: str) -> None:
    with reader.grouped():
        test = reader.stream.argument()
        reader.stream.push([*test, "}"])
        holds = _ifthen_test(reader)
        if "".join(reader.stream.rest_of_group()).strip():
            holds = None
        reader.stream.take("}")
    if_true, if_false = reader.stream.argument(), reader.stream.argument()
    if holds is None:
        _undecided(reader, name, if_true)
    reader.stream.push(if_true if holds else if_false)


def _ifthen_test(reader: Reader) -> bool | None:
    test = reader.take(r" ?\\(?:equal|isempty|boolean|isundefined|not|NOT)").strip()
    if test == r"\equal":
        return reader.name() == reader.name()
    if test == r"\isempty":
        return not reader.stream.word()
    if test == r"\isundefined":
        return not is_defined(reader, reader.stream.word())
    if test == r"\boolean":
        return reader.name([rf"\if{reader.name()}", "1", r"\fi"]) == "1"
    if test:
        holds = _ifthen_test(reader)
        return None if holds is None else not holds
    return _comparison(reader)


@command("@ifempty ifblank ifstrempty", Place.ANYWHERE)
def _if_empty(reader: Reader, _: str) -> None:
    _choose_argument(reader, not reader.stream.word())


@command("@ifstar", Place.ANYWHERE)
def _if_star(reader: Reader, _: str) -> None:
    starred, bare = reader.stream.argument(), reader.stream.argument()
    reader.stream.push(starred if reader.stream.take("*") else bare)


@command("@ifnextchar kernel@ifnextchar", Place.ANYWHERE)
def _if_next(reader: Reader, _: str) -> None:
    stream = reader.stream
    wanted, if_true, if_false = stream.word(), stream.argument(), stream.argument()
    stream.skip_spaces()
    is_next = stream.peek().startswith(wanted.replace(r"\bgroup", "{"))
    stream.push(if_true if is_next else if_false)


@command(
    """IfBooleanTF IfBooleanT IfBooleanF IfValueTF IfValueT IfValueF IfNoValueTF IfNoValueT
    IfNoValueF""",
    Place.ANYWHERE,
)
def _if_argument(reader: Reader, name: str) -> None:
    given = reader.stream.word()
    holds = given == TRUE if "Boolean" in name else (given == NO_VALUE) == ("NoValue" in name)
    branches = {letter: reader.stream.argument() for letter in re.split("[a-z]", name)[-1]}
    reader.stream.push(branches.get("T" if holds else "F", ()))


@command("@ifpackageloaded IfPackageLoadedTF @ifclassloaded", Place.RUNNING)
def _if_loaded(reader: Reader, _: str) -> None:
    _choose_argument(reader, reader.name() in reader.paper.packages)


@command("@ifpackagewith @ifclasswith IfPackageOption IfOption", Place.RUNNING)
def _if_option(reader: Reader, test: str) -> None:
    if test == r"\IfOption":
        given = {option.name for option in reader.files[-1].options} if reader.files else set()
        given |= reader.paper.options_of("amsrefs")
    else:
        given = reader.paper.options_of(reader.name())
    options = Switches(frozenset(given))
    wanted = reader.name().replace(",", " ").split()
    _choose_argument(reader, all(options.has_option(name, "") for name in wanted))


@command("IfFileExists", Place.RUNNING)
def _if_file(reader: Reader, _: str) -> None:
    name = reader.name()
    _choose_argument(reader, name.endswith(".sty") or bool(reader.folder.find(name, ("", ".tex"))))
