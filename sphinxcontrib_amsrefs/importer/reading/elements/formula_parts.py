"""The inside of formulas, rewritten where MathJax takes less than LaTeX does."""

from __future__ import annotations

import re

from ....model.tokens import is_word_command
from ....tex import mathnames
from ....tex.macros import ORIGINAL
from ....tex.maths import column_letters
from ....tex.source.escapes import escape
from ....tex.symbols import ACCENTS, SYMBOLS, accented
from ..groups import DIMENSION, PENALTIES, edge_of_environment
from ..reader import Place, Reader, closing, command, environment, on, opening
from .diagrams import diagram_command
from .formula_names import INNER_ENVIRONMENTS, KNOWN_IN_FORMULAS
from .formulas import open_formula

_BOXES = mathnames.TEXT_BOXES | {r"\fbox": r"\fbox", r"\textmd": r"\textrm"}
_COLOURS = "black blue brown cyan gray green magenta orange purple red violet white yellow".split()
_QUOTES = {"``": "“", "''": "”", "`": "‘", "---": "—", "--": "–"}
_PLAIN_LENGTH = r"-?[0-9]*\.?[0-9]+(?:pt|em|ex|mu|cm|mm|in)"


@on("...", place=Place.MATHS)
def _pass_on(reader: Reader, token: str) -> None:
    if token[0] != "\\":
        if reader.place is Place.FORMULA_TEXT and token in "`'-":
            token += reader.take(f"{token}{{1,2}}" if token == "-" else token)
            token = _QUOTES.get(token, token)
        reader.write(token.replace("`", r"\text{‘}"))
    elif token.startswith(r"\xymatrix@"):
        diagram_command(reader, token)
    elif "@" in token[2:] and token not in reader.macros:  # "@" is no letter in a paper's body
        name, at, rest = token.partition("@")
        reader.stream.push([name, at + rest] if len(name) > 1 else [at + rest])
    elif token.startswith(r"\end") and edge_of_environment(reader, token):
        pass
    elif token in SYMBOLS and (
        reader.place is Place.FORMULA_TEXT or token not in KNOWN_IN_FORMULAS
    ):
        is_spacing = token in (r"\quad", r"\qquad") or not is_word_command(token)
        in_text = token if is_spacing and token in KNOWN_IN_FORMULAS else SYMBOLS[token]
        reader.write(in_text if reader.place is Place.FORMULA_TEXT else rf"\text{{{in_text}}}")
    else:
        formula = open_formula(reader)
        assert formula
        formula.lines.setdefault(token, reader.position)
        reader.write(token)
        _brace_macros(reader, mathnames.ARGUMENTS.get(token, 0))


def _brace_macros(reader: Reader, count: int) -> None:
    r"""Brace each macro that is a whole argument, as in ``\frac\a\b``, before it is expanded."""
    stream, arguments = reader.stream, list[str]()
    for _ in range(count):
        stream.skip_spaces()
        macro = reader.macros.runnable(stream.peek())
        if not macro and stream.peek() in mathnames.ALPHABETS:  # as in \mathop\mathrm{Tor}
            arguments += ["{", stream.pop(), "{", *stream.argument(), "}", "}"]
            continue
        last = macro.body[-1].replace(ORIGINAL, "\\") if macro and macro.body else ""
        if macro and (macro.delimiters or last in mathnames.ARGUMENTS):  # it reads on by itself
            break
        if not macro and stream.peek() != "{" and not stream.peek()[:1].isalnum():
            break
        arguments += ["{", *stream.argument(), "}"]
    stream.push(arguments)


@on(*_BOXES, place=Place.MATHS, fixed=False)
def _text(reader: Reader, name: str) -> None:
    reader.take(rf" ?(?:to|spread){DIMENSION}")
    text = reader.expanded(reader.stream.argument(), Place.FORMULA_TEXT)
    if reader.place is Place.FORMULA and re.fullmatch(r"\$[^$]*\$", text):
        reader.write(f"{{{text[1:-1]}}}")
    elif reader.place is Place.FORMULA_TEXT and _BOXES[name] in (r"\text", r"\fbox"):
        reader.write(f"{{{text}}}")
    else:
        reader.write(f"{_BOXES[name]}{{{text}}}")


@on(*ACCENTS, place=Place.MATHS, fixed=False)
def _text_accent(reader: Reader, name: str) -> None:
    letter = reader.name().replace(r"\i", "i")
    text = escape(accented(letter, ACCENTS[name]))
    reader.write(text if reader.place is Place.FORMULA_TEXT else rf"\text{{{text}}}")


@command("ensuremath", Place.BODY)
def _in_a_formula(reader: Reader, _: str) -> None:
    tokens = reader.stream.argument()
    if reader.place is Place.FORMULA:
        reader.stream.push(tokens)
    else:
        reader.stream.push([r"\(", *tokens, r"\)"])


@environment(" ".join(INNER_ENVIRONMENTS), Place.FORMULA)
def _inner_environment(reader: Reader, name: str) -> None:
    argument = ""
    reader.take(r" ?\[ ?[tbc]? ?\]" if "*" not in name else "")
    if name in ("array", "subarray"):
        argument = f"{{{column_letters(re.sub('[A-Z]', 'c', reader.name()))}}}"
    elif reader.take(r" ?\[\*?[0-9]*[lcr|]+\]" if name.endswith("matrix") else "(?!)"):
        reader.omit("the columns of a matrix are centred, and have no rules")
    elif "*" not in name and "".join(reader.stream.stack[:-3:-1]).lstrip().startswith("["):
        argument = "{}"
    shown = name.replace("cases*", "cases")  # its second column is put in \text
    reader.write(opening(shown) + argument)
    reader.groups[-1].endings.append(lambda: reader.write(closing(shown)))


@command("substack", Place.FORMULA)
def _stack(reader: Reader, name: str) -> None:
    reader.write(f"{name}{{{reader.expanded(reader.stream.argument(), Place.FORMULA)}}}")


@command("multicolumn", Place.FORMULA)
def _wide_cell(reader: Reader, _: str) -> None:
    count, _columns, content = reader.name(), reader.stream.argument(), reader.stream.argument()
    reader.stream.push([*content, *["&"] * (int(count) - 1 if re.fullmatch("[0-9]", count) else 0)])


@command("hspace mspace kern mkern hskip mskip", Place.MATHS)
def _space(reader: Reader, name: str) -> None:
    if name.endswith("space"):
        reader.stream.take("*")
        length = reader.name()
    else:
        length = reader.take(rf" ?{DIMENSION}")
        reader.take(rf"(?: ?(?:plus|minus){DIMENSION})* ?")
    length = length.replace(" ", "").replace(",", ".").replace("true", "").replace(".e", "e")
    if not re.fullmatch(_PLAIN_LENGTH, length):
        reader.write("" if length.startswith("-") else r"\quad")
    elif length.endswith("mu"):
        reader.write(rf"\mkern{length} " if reader.place is Place.FORMULA else r"\,")
    else:
        reader.write(rf"\hspace{{{length}}}")


@command(f"raise lower vskip arraycolsep {PENALTIES}", Place.MATHS)
def _skip_length(reader: Reader, _: str) -> None:
    reader.take(rf" ?=? ?(?:{DIMENSION}|-?[0-9]+)")


@command("color textcolor", Place.BODY)
def _colour(reader: Reader, name: str) -> None:
    model, colour = reader.stream.optional(), reader.name()
    if reader.place is Place.FORMULA and model is None and colour in _COLOURS:
        reader.write(f"{name}{{{colour}}}")
    elif colour != "black":
        reader.omit("colour is left out")
