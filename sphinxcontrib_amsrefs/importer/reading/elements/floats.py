"""Figures, tables, algorithms and listings, with their captions."""

from __future__ import annotations

from ....model.tokens import Tokens
from ...pieces import MARK, Block, Code, Number, Shape, Target
from ..lexer import LISTING, call
from ..numbers import next_target
from ..reader import OpenGroup, Place, Reader, command, environment, on, opening
from .structure import settings_in


@environment("figure figure* table table* subfigure subtable", Place.PROSE)
def _float(reader: Reader, name: str) -> None:
    kind = name.rstrip("*")
    while reader.stream.optional() is not None:
        pass
    if kind.startswith("sub"):
        reader.stream.argument()
    start_float(reader, kind)


def start_float(reader: Reader, kind: str) -> None:
    """Open a figure or table, with its anchor at the top. The caption gives it its number."""
    target = reader.groups[-1].state = Target(kind)
    reader.start_block(Block(Shape.BOX, "paper-float"))
    reader.add(target)


def _floats(reader: Reader) -> list[tuple[OpenGroup, Target]]:
    return [(group, group.state) for group in reader.groups if isinstance(group.state, Target)]


@command("caption captionof subcaption", Place.PROSE)
def _caption(reader: Reader, how: str) -> None:
    is_starred = reader.stream.take("*")
    floats = _floats(reader)
    kind = reader.name() if how == r"\captionof" else floats[-1][1].kind if floats else "figure"
    if how == r"\subcaption" and not kind.startswith("sub"):
        kind = "sub" + kind
    reader.stream.optional()
    _write_caption(reader, "" if is_starred else kind, reader.stream.argument())


def _write_caption(reader: Reader, kind: str, text: Tokens) -> None:
    head = ""
    waiting, reader.before_text = reader.before_text, ()
    if kind:
        target = _caption_target(reader, kind)
        number = reader.paper.pieces.mark(Number(target))
        word = "" if kind.startswith("sub") else reader.expanded([rf"\{kind}name"])
        head = rf"\textbf{{{word} {number}.}} " if word else f"({number}) "
    with reader.grouped():
        reader.start_block(Block(Shape.BOX, "paper-caption"))
        reader.write(head)
        reader.run(text)
    reader.before_text = waiting


def _caption_target(reader: Reader, kind: str) -> Target:
    parent = kind.removeprefix("sub")
    waiting = [one for _, one in _floats(reader) if not one.number]
    # The parts of a figure are mostly numbered before the caption of the whole has stepped.
    ahead = int(kind != parent and any(one.kind == parent for one in waiting))
    reader.counters[parent] += ahead
    target = next_target(reader, kind)
    reader.counters[parent] -= ahead
    if waiting and waiting[-1].kind == kind:
        top = reader.target = waiting[-1]
        top.number, top.prefix, top.counter = target.number, target.prefix, kind
        return top
    reader.add(target)
    return target


@command("subfloat subfigure subtable", Place.PROSE)
def _part_of_float(reader: Reader, _: str) -> None:
    first, second, body = (
        reader.stream.optional(),
        reader.stream.optional(),
        reader.stream.argument(),
    )
    floats = _floats(reader)
    with reader.grouped():
        kind = "sub" + (floats[0][1].kind if floats else "figure")
        start_float(reader, kind)
        target = _caption_target(reader, kind)
        reader.run(body)
        if first is not None:
            number = reader.paper.pieces.mark(Number(target))
            reader.write_block(
                Block(Shape.BOX, "paper-caption"), ["(", number, ")", " ", *(second or first)]
            )


@environment("algorithm algorithm*", Place.PROSE, fixed=False)
def _algorithm(reader: Reader, name: str) -> None:
    if name in reader.paper.theorems:
        handler = reader.handler(opening("..."))
        assert handler
        handler(reader, name)
        return
    reader.stream.optional()
    start_float(reader, "algorithm")
    if "algorithm2e" in reader.paper.packages:  # its steps have no environment of their own
        reader.start_block(Block(Shape.BOX, "paper-algorithm"))
        reader.groups[-1].endings.append(lambda: reader.run(call(r"\@nextline", ())))
        reader.stream.push([r"\@startsteps"])


@on(LISTING, place=Place.BODY)
def _listing(reader: Reader, _: str) -> None:
    settings, pieces = settings_in(reader.stream.argument()), reader.paper.pieces
    code = next(pieces.split(reader.take(MARK.pattern)), None)
    if not isinstance(code, Code):
        return
    with reader.grouped():
        if "caption" in settings:
            _write_caption(reader, "lstlisting", reader.lexer.plain_tokens(settings["caption"]))
            if "label" in settings:
                reader.run(call(r"\label", settings["label"]))
        reader.add(code._replace(language=settings.get("language", code.language)))
