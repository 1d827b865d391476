"""Formulas: where they start and end, and the number of each line of a display."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from ....model.problems import Kind, Position
from ...manuscript import Manuscript
from ...pieces import Block, Maths, Number, Picture, Shape, Target
from ..groups import DIMENSION, TABLES
from ..lexer import PAR, call
from ..numbers import attach, next_target
from ..reader import OpenGroup, Place, Reader, closing, command, environment, on, opening

#: The environment that each display is written in. All have a star, since we give the numbers.
_DISPLAYS = {
    **dict.fromkeys("equation displaymath dmath".split(), "equation"),
    **dict.fromkeys("align flalign numcases eqnarray IEEEeqnarray".split(), "align"),
    **{name: name for name in ("gather", "multline", "alignat")},
}
_WITH_LINES = ("align", "gather", "alignat")
#: The same inside a box, for a display that TeX has to draw.
_INNER = {"align": "aligned", "gather": "gathered", "multline": "gathered", "alignat": "alignedat"}


@dataclass
class OpenFormula:
    """A formula that is being read."""

    group: OpenGroup
    environment: str = ""  #: Empty for one in the line.
    argument: str = ""
    is_numbered: bool = False
    has_three_columns: bool = False
    has_text_column: bool = False
    diagram: str = ""  #: The name of the first thing in it that only TeX can draw.
    after: list[str] = field(default_factory=list)  #: The marks of its citations and footnotes.
    lines: dict[str, Position] = field(default_factory=dict)
    targets: list[Target] = field(default_factory=list)
    # These are of the current line.
    labels: list[tuple[str, Position]] = field(default_factory=list)
    tag: tuple[str, str] | None = None  #: The command and its text.
    has_no_number: bool = False
    column: int = 0


def open_formula(reader: Reader) -> OpenFormula | None:
    """The formula that the reader is in."""
    states = (group.state for group in reversed(reader.groups))
    return next((state for state in states if isinstance(state, OpenFormula)), None)


def _formula(reader: Reader) -> OpenFormula:
    formula = open_formula(reader)
    assert formula
    return formula


def new_diagram(reader: Reader, name: str, source: str) -> Picture:
    """A diagram that starts with the current group."""
    setup = "\n".join(one for group in reader.groups for one in group.setup)
    position = reader.groups[-1].position if reader.groups[-1].name == name else reader.position
    return Picture(name, source, position, is_diagram=True, setup=setup)


def _start(reader: Reader, formula: OpenFormula) -> None:
    formula.group.state = formula
    formula.group.endings.append(lambda: _finish(reader, formula))
    reader.place, reader.output = Place.FORMULA, Manuscript()


def _finish(reader: Reader, formula: OpenFormula) -> None:
    if formula.environment:
        _end_line(reader, formula)
        for label, position in formula.labels:  # on no line with a number
            outer = formula.group.target or Target("")
            formula.targets.append(outer.with_same_number())
            attach(reader, label, formula.targets[-1], position)
    _write_out(reader, formula)


def _write_out(reader: Reader, formula: OpenFormula) -> None:
    """Put what has been read of a formula into the text around it."""
    tex = reader.output.text.strip(" ")
    tex += " " if (len(tex) - len(tex.rstrip("\\"))) % 2 else ""  # the space is the command
    tex = re.sub(r"\\\\\s*$", "", tex).strip("\n")
    reader.output = formula.group.output
    for target in formula.targets:
        reader.add(target)
    if formula.diagram:
        _write_diagram(reader, formula, tex)
    elif tex.strip():
        is_plain = formula.environment in ("", "equation") and r"\tag" not in tex
        if not is_plain:
            name = formula.environment + "*"
            tex = f"{opening(name)}{formula.argument}\n{tex}\n{closing(name)}"
        is_display = bool(formula.environment)
        reader.add(Maths(tex, formula.group.position, is_display, not is_plain, formula.lines))
    reader.write("".join(" " + mark for mark in formula.after))
    formula.targets, formula.after, formula.diagram = [], [], ""


def _write_diagram(reader: Reader, formula: OpenFormula, tex: str) -> None:
    tag = re.compile(r" ?\\tag(\*?)\{(\ufdd0[0-9]+\ufdd1)\}")
    numbers = ", ".join(mark if star else f"({mark})" for star, mark in tag.findall(tex))
    tex = tag.sub("", tex)
    if inner := _INNER.get(formula.environment):
        tex = f"{opening(inner)}{formula.argument}\n{tex}\n{closing(inner)}"
    style = r"\displaystyle " if formula.environment else ""
    diagram = new_diagram(reader, formula.diagram, f"${style}{tex}$")
    diagram.position = formula.lines.get(formula.diagram, formula.group.position)
    with reader.grouped():
        reader.start_block(Block(Shape.BOX, "paper-display"))
        reader.add(diagram)
        reader.write(numbers)


def _end_line(reader: Reader, formula: OpenFormula) -> None:
    """Number a line. The label of one without a number waits for the next, as in LaTeX."""
    used = reader.used_labels
    is_unused = used is not None and not any(label in used for label, _ in formula.labels)
    target, tag = None, r"\tag"
    if formula.tag:
        tag, target = formula.tag[0], Target("equation", formula.tag[1])
    elif formula.is_numbered and not formula.has_no_number and not is_unused:
        target = next_target(reader, "equation")
    if target:
        formula.targets.append(target)
        for label, position in formula.labels:
            attach(reader, label, target, position)
        formula.labels = []
        reader.write(f" {tag}{{{reader.paper.pieces.mark(Number(target))}}}")
    formula.tag, formula.has_no_number, formula.column = None, False, 0


@on("$", r"\(", r"\[", place=Place.PROSE)
def _start_formula(reader: Reader, sign: str) -> None:
    if sign == "$" and reader.stream.peek() == "$":
        sign += reader.stream.pop()
    is_display = sign in ("$$", r"\[")
    _start(reader, OpenFormula(reader.open(sign), "equation" if is_display else ""))


@environment("math", Place.PROSE)
def _in_the_line(reader: Reader, _: str) -> None:
    _start(reader, OpenFormula(reader.groups[-1]))


@environment(" ".join(f"{name} {name}*" for name in _DISPLAYS), Place.PROSE)
def _display(reader: Reader, name: str) -> None:
    kind = name.rstrip("*")
    formula = OpenFormula(reader.groups[-1], _DISPLAYS[kind])
    formula.is_numbered = name == kind and kind != "displaymath"
    formula.is_numbered |= reader.used_labels is not None and "autonum" in reader.paper.packages
    formula.has_text_column = kind == "numcases"
    formula.has_three_columns = "eqnarray" in kind
    if kind in ("alignat", "IEEEeqnarray"):
        columns = reader.name()
        formula.argument = f"{{{columns}}}" if kind == "alignat" else ""
    _start(reader, formula)
    if formula.has_text_column:
        reader.omit("numcases is shown without its brace")
        reader.stream.push([*reader.stream.argument(), r"\quad"])


@on("$", r"\(", place=Place.FORMULA_TEXT)
def _formula_in_text(reader: Reader, sign: str) -> None:
    reader.open(sign).endings.append(lambda: reader.write("$"))
    reader.write("$")
    reader.place = Place.FORMULA


@on("$", r"\)", r"\]", place=Place.FORMULA)
def _end_formula(reader: Reader, sign: str) -> None:
    """Close a formula. A dollar sign inside braces belongs to some unknown box, and does not."""
    group = reader.groups[-1]
    if sign == "$" and group.name in ("$$", r"\[") and reader.stream.peek() == "$":
        reader.stream.pop()
        reader.close(group)
    elif sign == "$" and group.name in ("$", r"\("):
        reader.close(group)
    elif sign != "$" and (opened := reader.innermost(r"\(", r"\[", "$", "$$")):
        reader.close(opened)


@on(PAR, place=Place.MATHS)
def _paragraph_in_formula(reader: Reader, token: str) -> None:
    group = _formula(reader).group
    may_go_on = group is not reader.groups[-1] or reader.innermost(*TABLES)  # TeX allows it there
    if group.name in ("$", "$$", r"\(") and not may_go_on:
        reader.complain(Kind.syntax, f"'{group.name}' is never closed", group.position)
        reader.close(group)
        reader.stream.push([token])


@on("\\\\", r"\cr", place=Place.FORMULA)
def _next_line(reader: Reader, _: str) -> None:
    formula = _formula(reader)
    reader.take(r"\*")
    space = reader.take(r" ?\[ ?" + DIMENSION + r" ?\]").replace(" ", "")
    if reader.groups[-1] is formula.group:
        if formula.environment in _WITH_LINES:
            _end_line(reader, formula)
        elif formula.environment != "multline":
            return  # LaTeX breaks no line here
    elif reader.groups[-1].name == "{":
        return
    is_before_bracket = not space and re.match(r" ?[\[*]", "".join(reader.stream.stack[:-3:-1]))
    reader.write(
        " \\\\" + ("" if "\\" in space else space) + ("\n{}" if is_before_bracket else "\n")
    )


@on("&", place=Place.FORMULA)
def _next_column(reader: Reader, _: str) -> None:
    formula = _formula(reader)
    is_outermost = reader.groups[-1] is formula.group
    formula.column += is_outermost
    has_columns = formula.environment in ("align", "alignat") or not is_outermost
    if reader.groups[-1].name == "{" or not has_columns:  # it belongs to an unknown command
        reader.write(r"\quad")
    elif not (is_outermost and formula.has_three_columns and formula.column == 2):
        reader.write("&")
    if reader.groups[-1].name.endswith("cases*") or (is_outermost and formula.has_text_column):
        text = _tokens_before(reader, "\\\\", r"\cr", r"\end")
        reader.stream.push(call(r"\text", text))


@command("label", Place.MATHS)
def _label(reader: Reader, _: str) -> None:
    reader.stream.optional()
    formula, label = _formula(reader), reader.name()
    if formula.environment:
        formula.labels.append((label, reader.position))
    elif reader.target:
        attach(reader, label, reader.target, reader.position)


@command("nonumber notag", Place.MATHS)
def _no_number(reader: Reader, _: str) -> None:
    _formula(reader).has_no_number = True


@command("tag", Place.MATHS)
def _tag(reader: Reader, name: str) -> None:
    name += "*" if reader.stream.take("*") else ""
    _formula(reader).tag = name, reader.expanded(reader.stream.argument()).strip()


@command("eqno leqno", Place.FORMULA)
def _plain_tag(reader: Reader, _: str) -> None:
    stream = reader.stream
    is_braced = stream.peek() == "{"
    tokens = stream.argument() if is_braced else _tokens_before(reader, "$", r"\]", r"\end")
    is_plain = re.fullmatch(r"[\w.() ]*", reader.name(tokens))
    _formula(reader).tag = r"\tag*", reader.expanded(tokens if is_plain else ["$", *tokens, "$"])


def _tokens_before(reader: Reader, *ends: str) -> list[str]:
    """The tokens up to one of the ends that is outside all braces."""
    stream, tokens = reader.stream, list[str]()
    while stream and stream.peek() not in (*ends, "}"):
        tokens += ["{", *stream.argument(), "}"] if stream.peek() == "{" else [stream.pop()]
    return tokens


@command("refstepcounter", Place.MATHS)
def _step_in_formula(reader: Reader, _: str) -> None:
    reader.counters.step(reader.name())


@command("intertext shortintertext", Place.FORMULA)
def _text_between_lines(reader: Reader, _: str) -> None:
    formula, text = _formula(reader), reader.expanded(reader.stream.argument())
    if reader.groups[-1] is not formula.group:
        formula.after.append(text)
        return
    if not re.search(r"(?:^|\\\\(?:\[[^]]*\])?)\s*$", reader.output.text):
        _end_line(reader, formula)
    _write_out(reader, formula)
    reader.write(text)
    reader.output = Manuscript()


@command("footnote", Place.MATHS)
def _footnote_in_formula(reader: Reader, name: str) -> None:
    reader.stream.optional()
    _formula(reader).after.append(reader.expanded(call(name, reader.stream.argument())))


@command("footnote", Place.PROSE)
def _footnote(reader: Reader, name: str) -> None:
    reader.stream.optional()
    text = reader.stream.argument()
    with reader.grouped():
        reader.add(next_target(reader, "footnote"))
        reader.write(name)
        reader.run(["{", *text, "}"])


@command("mathtoolsset", Place.RUNNING)
def _mathtools_settings(reader: Reader, _: str) -> None:
    if re.search(r"showonlyrefs(?! ?= ?false)", reader.name()):
        reader.paper.numbers_used_equations_only = True
