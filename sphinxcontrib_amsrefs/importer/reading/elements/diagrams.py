"""Picture files, and the diagrams that only TeX can draw."""

from __future__ import annotations

import re

from ....model.tokens import Tokens
from ....tex.source.strings import without_braces
from ....tex.stream import Stream
from ...pieces import Picture
from ..lexer import call, typed
from ..reader import Place, Reader, closing, command, environment, on, opening
from .citations import CITING
from .formulas import new_diagram, open_formula
from .structure import settings_in

_PICTURE_SUFFIXES = (".pdf", ".png", ".jpg", ".jpeg", ".svg", ".eps", ".ps", ".gif")
_DIAGRAMS = """
    tikzpicture tikzcd xy picture pspicture pgfpicture circuitikz forest quantikz overpic
    ytableau Young diagram prooftree
"""
_AS_WIDE_AS_THE_TEXT = ("mathpar", "tabbing")
_ENDS = {r"\beginpicture": r"\endpicture", r"\labellist": r"\includegraphics"}
_IN_DIAGRAMS = (r"\ref", r"\eqref", r"\cref", r"\Cref", r"\autoref", *CITING)


@command("graphicspath", Place.RUNNING)
def _picture_folders(reader: Reader, _: str) -> None:
    reader.paper.picture_folders = re.findall(r"\{([^{}]*)\}", reader.name())


@command("includegraphics includesvg epsfbox epsffile epsfig psfig", Place.BODY)
def _picture(reader: Reader, how: str) -> None:
    with reader.recording(how) as source:
        reader.stream.take("*")
        settings = settings_in(reader.stream.optional())
        if how.endswith("fig"):
            settings = settings_in(reader.stream.argument())
            name = settings.get("file") or settings.get("figure", "")
        else:
            name = without_braces(reader.name())
    if reader.place is not Place.PROSE:
        _diagram(reader, how, source)
        return
    picture = Picture(name, typed(source).strip(), reader.position)
    picture.width = _width(reader.name(reader.lexer.plain_tokens(settings.get("width", ""))))
    for folder in ("", *reader.paper.picture_folders):
        suffixes = ("", *_PICTURE_SUFFIXES, *map(str.upper, _PICTURE_SUFFIXES))
        found = (reader.folder.find(folder + name, [suffix]) for suffix in suffixes)
        picture.files = picture.files or [path for path in found if path]
    if not picture.files:
        reader.folder.complain_of(name, reader.position)
    if not {"angle", "trim", "viewport", "page"}.isdisjoint(settings):
        reader.omit(f"{how} shows the first page of the file, whole and unturned")
    reader.add(picture)


def _width(length: str) -> str:
    share = re.fullmatch(r"([0-9]?\.?[0-9]*) ?\\(?:(?:text|line|column)width|hsize)", length)
    if share and share[1] != ".":
        return f"{min(max(round(100 * float(share[1] or 1)), 1), 100)}%"
    plain = length.replace(" ", "")
    return plain if re.fullmatch(r"[0-9]*\.?[0-9]+(?:cm|mm|in|pt|em)", plain) else ""


@environment(_DIAGRAMS + " ".join(_AS_WIDE_AS_THE_TEXT), Place.BODY, fixed=False)
@on(opening("..."), place=Place.MATHS)
def _diagram_environment(reader: Reader, name: str) -> None:
    body = [opening(name), *reader.environment_body(name), closing(name)]
    if name in _AS_WIDE_AS_THE_TEXT:
        body = [r"\begin{minipage}{\textwidth}", *body, r"\end{minipage}"]
    _diagram(reader, name, body)


@command(
    "xymatrix Qcircuit tikz ydiagram ytableaushort yng young bordermatrix kbordermatrix",
    Place.BODY,
    fixed=False,
)
def diagram_command(reader: Reader, name: str) -> None:
    """Read a diagram that is one command, perhaps with settings before its argument."""
    stream = reader.stream
    with reader.recording(name) as source:
        stream.optional()
        if name in (r"\yng", r"\young"):
            stream.until(")")
        elif name == r"\tikz" and stream.peek().strip() not in ("{", ""):
            stream.until(";")
        else:
            while stream and stream.peek() not in ("{", "}", r"\par"):
                stream.pop()
            stream.argument()
    needs_formula = reader.place is Place.PROSE and name == r"\Qcircuit"
    _diagram(reader, name.partition("@")[0], ["$", *source, "$"] if needs_formula else source)


@command("xy diagram beginpicture labellist", Place.BODY, fixed=False)
def _diagram_up_to_command(reader: Reader, name: str) -> None:
    end = _ENDS.get(name, r"\end" + name[1:])
    with reader.recording(name) as source:
        if reader.stream.until(end) is not None and name == r"\labellist":
            reader.skip_arguments()
    _diagram(reader, name, source)


@command("@diagram", Place.BODY)
def _named_diagram(reader: Reader, _: str) -> None:
    _diagram(reader, reader.stream.word(), reader.stream.argument())


def _diagram(reader: Reader, name: str, tokens: Tokens) -> None:
    """Keep the source as it is, but for references, since TeX will draw it without the paper."""
    stream, kept, cited = Stream(tokens), list[str](), list[str]()
    while stream:
        token = stream.pop()
        if token == r"\label":
            reader.run(call(token, stream.argument()))
        elif token in _IN_DIAGRAMS and token not in reader.macros:
            option = stream.optional()
            marks = reader.expanded(call(token, stream.argument(), option=option))
            (cited if token in CITING else kept).append(marks)
        else:
            kept.append(token)
    source = typed(kept).strip()
    if formula := open_formula(reader):
        formula.diagram = formula.diagram or name
        formula.lines.setdefault(name, reader.position)
        formula.after += cited
        reader.write(source)
    else:
        reader.add(new_diagram(reader, name, source))
        reader.write(" ".join(cited))
