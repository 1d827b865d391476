"""Series of names or other values, and the marks between things."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...model.entries import ET_AL, Field
from ...model.languages import Translate
from ...model.style import Style
from ...model.tokens import Tokens, tokenize, untokenize
from ...tex.line import Ending
from ...tex.stream import Stream
from ..rules import KEPT_NAMES, MOST_NAMES, NAMES_GAP
from .style_typesetter import StyleTypesetter, command

_AFTER_GAP = "last name"


class Joint(NamedTuple):
    """What stands between two members of a series."""

    mark: str
    text: str


class Joints(NamedTuple):
    """The joint before the second of two members, a middle one, and the last of more."""

    pair: Joint
    middle: Joint
    last: Joint

    def before(self, index: int, count: int) -> Joint:
        """The joint before the member with this index."""
        if count == 2:
            return self.pair
        return self.last if index == count - 1 else self.middle


def separated_by(mark: str) -> Joints:
    """Joints that are all this mark and a space."""
    joint = Joint(mark, " ")
    return Joints(joint, joint, joint)


@lru_cache(maxsize=8)
def conjunctions(translate: Translate) -> Joints:
    """The joints of "A and B" and "A, B, and C", in the document's language."""
    _ = translate
    last = _(", and")
    return Joints(
        pair=Joint("", f" {_('and')} "),
        middle=Joint(",", " "),
        last=Joint("," if last.startswith(",") else "", f" {last.lstrip(', ')} "),
    )


def limit_names(style: Style, count: int) -> None:
    """Have lists of names cut to so many and "et al.", whatever rule the style had."""
    style.add_macro(MOST_NAMES, str(count))
    for rule in (KEPT_NAMES, NAMES_GAP):
        style.macros.pop(rule, None)


def kept_names(style: Style, count: int) -> int:
    """How many of a list of names the style shows at its start."""
    most, kept = style.word(MOST_NAMES), style.word(KEPT_NAMES)
    if not most.isdecimal() or count <= int(most):
        return count
    return max(1, min(int(kept if kept.isdecimal() else most), count - 1))


def print_names_in_series(
    setter: StyleTypesetter,
    names: Sequence[Field],
    print_name: Callable[[Field, int], None],
    joints: Joints,
    before: Tokens = (),
    after: Tokens = (),
) -> None:
    """As `print_series`, for a list that the style may cut."""
    if MOST_NAMES in setter.macros:
        names = _cut(setter.style, names)
        joints = joints._replace(last=joints.middle) if _has_gap(names) else joints
    print_series(setter, names, print_name, joints, before, after)


def _cut(style: Style, names: Sequence[Field]) -> Sequence[Field]:
    is_open = bool(names) and names[-1].value == ET_AL
    kept = kept_names(style, len(names))  # "and others" stands for at least one
    if kept == len(names):
        return names
    if style.word(NAMES_GAP) and not is_open:
        return [*names[:kept], names[-1]._replace(name=_AFTER_GAP)]
    return [*names[:kept], Field("", ET_AL)]


def _has_gap(names: Sequence[Field]) -> bool:
    return bool(names) and names[-1].name == _AFTER_GAP


def print_series(
    setter: StyleTypesetter,
    items: Sequence[Field],
    print_item: Callable[[Field, int], None],
    joints: Joints,
    before: Tokens = (),
    after: Tokens = (),
) -> None:
    """Print the items with the joints between them, stopping at an "et al."."""
    outside, setter.plural = setter.plural, len(items) > 1
    if before:
        setter.run(before)
    for index, item in enumerate(items):
        if item.value == ET_AL:
            if index > 1:
                setter.punctuate(joints.last.mark)
            setter.run((" ", ET_AL))
            break
        if index:
            mark, text = joints.before(index, len(items))
            setter.punctuate(mark)
            if item.name == _AFTER_GAP:
                setter.run((" ", NAMES_GAP))
            setter.write(text)
        print_item(item, index)
    if after:
        setter.run(after)
    setter.plural = outside


@command("PrintSeries")
def _series(setter: StyleTypesetter, stream: Stream) -> None:
    marker, first, *between, before, values, after = (stream.argument() for _ in range(11))
    marks = Joints(*(Joint(untokenize(mark), "") for mark in between[::2]))
    for_pair, for_middle, for_last = between[1::2]
    items = setter.items(values)

    def print_item(item: Field, index: int) -> None:
        if not index:
            text = first
        elif item.name == _AFTER_GAP:
            text = for_middle
        elif len(items) == 2:
            text = for_pair
        else:
            text = for_last if index == len(items) - 1 else for_middle
        setter.item = item
        setter.run((*text, "{", *tokenize(item.value), "}"))

    print_all = print_names_in_series if r"\name" in marker else print_series
    print_all(setter, items, print_item, marks, before, after)


@command("SingularPlural")
def _singular_or_plural(setter: StyleTypesetter, stream: Stream) -> None:
    singular, plural = stream.argument(), stream.argument()
    stream.push(plural if setter.plural else singular)


@command("SwapBreak")
def _punctuation(setter: StyleTypesetter, stream: Stream) -> None:
    setter.punctuate(untokenize(stream.argument()))


@command("@addpunct")
def _punctuation_unless_any(setter: StyleTypesetter, stream: Stream) -> None:
    mark = stream.argument()
    if not setter.line.ends_in(".,;:?!") and setter.line.ending is not Ending.CLOSED:
        setter.run(mark)


@command("bibquotes")
def _quoted(setter: StyleTypesetter, stream: Stream) -> None:
    _ = str if setter.as_latex else setter.style.translate
    opening, closing = _("“{text}”").split("{text}")
    inner = str.maketrans(dict(zip("“”", _("‘{text}’").split("{text}"), strict=True)))
    setter.line.close_quote(setter.face)
    setter.write(opening)
    outside = setter.line.case
    if not (outside or setter.as_latex):
        setter.line.case = lambda text: text.translate(inner)
    setter.run(stream.argument())
    setter.line.case = outside
    setter.line.pending_quote = closing


@command("deferredquotes")
def _end_quote(setter: StyleTypesetter, stream: Stream) -> None:
    setter.line.close_quote(setter.face)
