r"""``\ifx``, ``\@ifempty`` and their kin, which house styles borrow from amsrefs."""

from __future__ import annotations

from ..model.style import Macro
from ..model.tokens import Tokens
from .branches import choose_branch
from .commands import command
from .stream import Stream
from .typesetter import Typesetter

#: Gives the first token of all that stands before ``\@nil``.
_CAR = Macro(("#1",), ((), (r"\@nil",)))


def _operand(setter: Typesetter, stream: Stream) -> Tokens | str:
    token = stream.peek()
    if token[:1] == "\\":
        return setter.meaning(stream.pop(), stream)
    if token:
        stream.drop(1)
    return token[:1]


@command("ifx")
def _if_same(setter: Typesetter, stream: Stream) -> None:
    first, second = _operand(setter, stream), _operand(setter, stream)
    stream.push(choose_branch(stream, setter.macros, first == second))


@command("@xp")
def _expand_the_next_but_one(setter: Typesetter, stream: Stream) -> None:
    if len(stream.stack) < 2:
        return
    first, second = stream.pop(), stream.pop()
    if second == r"\@car":
        setter.budget.expand(second, _CAR, stream)
    elif not setter.expand(second, stream):
        stream.push([second])
    stream.push([first])


@command("@ifempty")
def _if_empty(setter: Typesetter, stream: Stream) -> None:
    tested, empty, filled = stream.word(), stream.argument(), stream.argument()
    stream.push(filled if tested else empty)


@command("@ifnotempty")
def _if_not_empty(setter: Typesetter, stream: Stream) -> None:
    tested, filled = stream.word(), stream.argument()
    stream.push(filled if tested else ())


@command("@ifstar")
def _if_star(setter: Typesetter, stream: Stream) -> None:
    starred, bare = stream.argument(), stream.argument()
    stream.push(starred if stream.take("*") else bare)
