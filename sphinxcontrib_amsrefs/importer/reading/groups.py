"""Braces, environments and paragraphs, and the tokens that have no handler of their own."""

from __future__ import annotations

import re
from datetime import date

from ...model.problems import Kind
from ...model.tokens import is_word_command
from ...tex.symbols import ACCENTS
from ..pieces import Break
from .lexer import PAR, call
from .reader import Place, Reader, closing, command, on, opening

#: Follows the code for the end of an environment.
_END_OF_GROUP = r"\@endgroup"
#: Other environments' definitions call these as commands, as in ``\proof`` ... ``\endproof``.
_ALSO_COMMANDS = "proof equation align gather multline eqnarray itemize enumerate description"
_ALSO_COMMANDS += " quote quotation center list trivlist"
TABLES = ("tabular", "tabular*", "tabularx", "tabulary", "longtable")
_UNIT = r"(?:true ?)?(?:pt|em|ex|mu|cm|mm|in|bp|sp|pc|fil+)"
_REGISTER = r"\\[a-z]*(?:width|height|skip|sep|indent|amount|length|size|spac(?:e|ing)|fill?|jot|@)"
DIMENSION = rf"[-+ ]*(?:[0-9.,]+ ?{_UNIT}|[0-9.,]* ?{_REGISTER})"
PENALTIES = """penalty predisplaypenalty postdisplaypenalty interdisplaylinepenalty binoppenalty
    relpenalty clubpenalty widowpenalty displaywidowpenalty interlinepenalty hyphenpenalty"""
#: What follows ``\advance`` if it changes a length, and not a counter.
LENGTH_CHANGE = re.compile(rf"(?!\S*@){_REGISTER} |\S+ +(?:by)?[-+ ]*[0-9.,]+ ?{_UNIT}")


@on("{", r"\bgroup", place=Place.RUNNING)
def _open_braces(reader: Reader, _: str) -> None:
    reader.open("{").endings.append(lambda: reader.write("}"))
    reader.write("{")


@on("}", r"\egroup", place=Place.RUNNING)
def _close_braces(reader: Reader, _: str) -> None:
    if group := reader.innermost("{", ""):
        if group.name:
            reader.close(group)
        elif reader.place is not Place.PREAMBLE:
            reader.complain(Kind.syntax, "'}' closes nothing, and is left out")


@command("begingroup", Place.RUNNING)
def _begin_group(reader: Reader, name: str) -> None:
    reader.open(name)
    _scope_fonts(reader)


@command("endgroup", Place.RUNNING)
def _end_group(reader: Reader, _: str) -> None:
    if reader.groups[-1].name == r"\begingroup":
        reader.close(reader.groups[-1])


def _scope_fonts(reader: Reader) -> None:
    if reader.place is Place.PROSE:
        reader.write("{")
        reader.groups[-1].endings.append(lambda: reader.write("}"))


@command("begin", Place.RUNNING)
def _begin(reader: Reader, _: str) -> None:
    name = reader.name()
    if name == "document":
        reader.do(r"\document")
        return
    reader.open(name)
    macro = reader.macros.runnable(opening(name))
    handler = reader.handler(opening(name))
    if not (macro or handler):
        stand_ins = reader.stand_ins.get(reader.place, {})
        macro = stand_ins.get(opening(name)) or reader.macros.runnable("\\" + name)
    if macro:
        _scope_fonts(reader)
        reader.budget.expand(opening(name), macro, reader.stream)
    elif handler := handler or reader.handler(opening("...")):
        handler(reader, name)


@command("end", Place.RUNNING)
def _end(reader: Reader, _: str) -> None:
    name = reader.name()
    if name == "document":
        reader.do(r"\@enddocument")
    elif not reader.innermost(name) or not name:
        reader.complain(Kind.syntax, f"{closing(name)} closes nothing, and is left out")
    else:
        reader.stream.push([_END_OF_GROUP, name])
        if reader.macros.runnable(opening(name)):
            macro = reader.macros.runnable(closing(name))
        else:
            macro = reader.stand_ins.get(reader.place, {}).get(closing(name))
            macro = macro or reader.macros.runnable(r"\end" + name)
        if macro:
            reader.budget.expand(closing(name), macro, reader.stream)


@on(_END_OF_GROUP, place=Place.RUNNING)
def _close_environment(reader: Reader, _: str) -> None:
    if reader.stream and (group := reader.innermost(reader.stream.pop())):
        reader.close(group)


@on(PAR, place=Place.PROSE)
def _paragraph(reader: Reader, _: str) -> None:
    if reader.innermost("{", "") is not reader.groups[0]:
        reader.add(Break.PARAGRAPH)
    else:
        reader.write("\n\n")


@on("...", place=Place.PREAMBLE)
def _skip(reader: Reader, token: str) -> None:
    """Pass over an unknown command with its arguments, which may never be meant to run."""
    if is_word_command(token):
        with reader.recording(token) as code:
            reader.skip_arguments()
        reader.check_unread(code)


@on("...", place=Place.PROSE)
def _pass_on(reader: Reader, token: str) -> None:
    if not edge_of_environment(reader, token):
        reader.write("\\" + token if token in ("#", "_", "%") else token)


@on("[", place=Place.PROSE)
def _bracket(reader: Reader, _: str) -> None:
    """Write ``[``, in braces where pandoc would take it for the start of an option."""
    is_safe = reader.output.ends_in_command or reader.groups[-1].name in ("", "{")
    reader.write("[" if is_safe else "{[}")


@command("@nextline", Place.PROSE)
def _at_start_of_next_line(reader: Reader, _: str) -> None:
    reader.before_text = reader.stream.argument()


def edge_of_environment(reader: Reader, token: str) -> bool:
    r"""Take ``\proof`` for ``\begin{proof}``, and say whether the token is of that kind."""
    if token[0] != "\\":
        return False
    name = token[1:].removeprefix("end")
    if name not in reader.paper.theorems and name not in _ALSO_COMMANDS.split():
        return False
    is_end = token.startswith(r"\end")
    if not is_end or reader.innermost(name):
        reader.stream.push(call(r"\end" if is_end else r"\begin", name))
    return True


@on(*ACCENTS, place=Place.PROSE, fixed=False)
def _accent(reader: Reader, name: str) -> None:
    """Write an accent without the spaces after it, on which pandoc would put it."""
    reader.stream.skip_spaces()
    reader.write(name)


@command("today", Place.PROSE, fixed=False)
def _today(reader: Reader, _: str) -> None:
    """Write today's date, since pandoc's sandbox has no clock."""
    reader.write(date.today().isoformat())


@command("unskip", Place.PROSE)
def _unskip(reader: Reader, _: str) -> None:
    reader.output.drop_last_space()


@command("xspace", Place.PROSE)
def _space_unless_punctuation(reader: Reader, _: str) -> None:
    following = reader.stream.peek()
    if (
        following
        and following[0] not in " .,;:!?'/-)~{}"
        and following not in ("\\ ", r"\footnote")
    ):
        reader.write(" ")


@command("@advancelength", Place.RUNNING)
def _skip_change_of_length(reader: Reader, _: str) -> None:
    reader.stream.argument()
    reader.take(rf" ?(?:by)?{DIMENSION} ?")


@command(PENALTIES, Place.PROSE)
@command(
    """vskip hskip kern parindent parskip itemsep topsep parsep baselineskip leftskip
    rightskip looseness arraycolsep tabcolsep hangindent hangafter hbadness tolerance
    emergencystretch abovedisplayskip belowdisplayskip leftmargin labelwidth labelsep hfuzz""",
    Place.PROSE,
)
def _skip_length(reader: Reader, name: str) -> None:
    reader.take(rf" ?=? ?(?:{DIMENSION}|-?[0-9]+)(?: ?(?:plus|minus){DIMENSION})*")
    if name == r"\hskip":
        reader.write(" ")
