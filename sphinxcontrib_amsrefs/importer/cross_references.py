"""Words the cross-references, once every label of the paper is known."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from ..model.problems import Kind, Problem, Report
from ..tex.source.strings import FORMULA
from ..tex.symbols import SYMBOLS
from .manuscript import Edit, Manuscript
from .pieces import MARK, CrossReference, Maths, Number, Omission, Piece, Target
from .reading.paper import Paper

_NAMES = {
    **dict.fromkeys("subsection subsubsection".split(), "section"),
    **dict.fromkeys("enumi enumii enumiii enumiv".split(), "item"),
    "subfigure": "figure",
    "subtable": "table",
    "lstlisting": "listing",
    "subparagraph": "paragraph",
}
_SHORT_NAMES = {"equation": ("eq.", "eqs."), "figure": ("fig.", "figs.")}
_PLURALS = {"dix": "dices", "ry": "ries", "ty": "ties", "sis": "ses", "s": "s"}
_UNKNOWN = r"\textbf{??}"
#: A number may be made of references to others, but not without end.
_DEEPEST = 5


class Wording:
    """Spells out the marks of numbers and cross-references."""

    def __init__(self, paper: Paper, report: Report) -> None:
        self.paper, self.pieces, self.report = paper, paper.pieces, report
        self.options = paper.options_of("cleveref")

    def in_prose(self, prose: Manuscript) -> Manuscript:
        """The prose with links in place of those marks."""
        edits = []
        for mark in MARK.finditer(prose.text):
            piece = self.pieces.all[int(mark[1])]
            if isinstance(piece, Number | CrossReference):
                edits.append(Edit(*mark.span(), f"{{{self._text(piece, has_links=True)}}}"))
        return prose.edited(edits)

    def as_tex(self, text: str, depth: int = 0) -> str:
        """The text without any marks or links, as a formula or a citation's note needs it."""

        def spell(piece: Piece) -> str:
            if isinstance(piece, Number | CrossReference):
                return _with_characters(self.as_tex(self._text(piece), depth + 1))
            return self.as_tex(self.pieces.as_tex(piece), depth + 1)

        return self.pieces.replaced(text, spell) if depth < 2 * _DEEPEST else ""

    def _text(self, piece: Number | CrossReference, has_links: bool = False, depth: int = 0) -> str:
        def spell(inner: Piece) -> str:
            if isinstance(inner, Number | CrossReference):
                return self._text(inner, depth=depth + 1) if depth < _DEEPEST else _UNKNOWN
            # A title that is repeated leaves its citations and anchors where it stands.
            is_own_text = isinstance(piece, CrossReference) and piece.text
            return self.pieces.mark(inner) if isinstance(inner, Maths) or is_own_text else ""

        if isinstance(piece, Number):
            return self.pieces.replaced(piece.target.number, spell)
        return self.pieces.replaced(self._reference(piece, has_links), spell)

    def _reference(self, reference: CrossReference, has_links: bool) -> str:
        name = reference.command[1:]
        targets = [self._target(label, reference) for label in reference.labels]

        def link(target: Target, text: str) -> str:
            return rf"\href{{#{target.anchor}}}{{{text}}}" if has_links and target.anchor else text

        def number(target: Target) -> str:
            text = target.prefix + target.number
            return link(target, f"({text})" if target.kind == "equation" else text)

        if not targets:
            return _UNKNOWN
        first, whole = targets[0], targets[0].prefix + targets[0].number
        if name.endswith("pageref"):
            message = f"{reference.command} is a link, since the page has no page numbers"
            self.paper.omissions.append(Omission(message, reference.position))
            return link(first, "[here]")
        if name.lower() == "namecref":
            return self._name(first.kind, name == "nameCref")[0]
        if name.lower() in ("autoref", "thref"):
            word, _ = self.paper.names.get((r"\autoref", first.kind)) or self._name(
                first.kind, True
            )
            return link(first, f"{word}~{whole}".removeprefix("~"))
        if name.lower().endswith(("cref", "vref", "range")):
            return _joined(list(self._by_kind(name, targets, number)), ", and ")
        texts = {"eqref": f"({whole})", "subref": first.number, "nameref": first.title or whole}
        return link(first, reference.text or texts.get(name, whole))

    def _by_kind(
        self, name: str, targets: Sequence[Target], number: Callable[[Target], str]
    ) -> Iterator[str]:
        """What cleveref prints for each kind of target, as "lemmas 1 to 3 and 5"."""
        kinds: dict[str, list[Target]] = {}
        for target in targets:
            kinds.setdefault(_NAMES.get(target.kind, target.kind), []).append(target)
        for index, (kind, alike) in enumerate(kinds.items()):
            if name.endswith("range"):
                numbers = [" to~".join(map(number, alike))]
            else:
                numbers = [" to~".join(map(number, ends)) for ends in _ranges(alike)]
            word = self._name(kind, name[0].isupper() and not index)[len(alike) > 1]
            yield (f"{word}~" if word and name != "labelcref" else "") + _joined(numbers, " and~")

    def _name(self, kind: str, starts_sentence: bool) -> tuple[str, str]:
        """The singular and plural of what a kind of target is called."""
        own = self.paper.names
        is_capital = starts_sentence or not self.options.isdisjoint(("capitalise", "capitalize"))
        if chosen := own.get((r"\Cref" if starts_sentence else r"\cref", kind)):
            return chosen
        theorem = self.paper.theorems.get(kind)
        word = self.paper.theorem_names.get(kind, "") if theorem else _NAMES.get(kind, kind)
        ending = next((one for one in _PLURALS if word.endswith(one)), "")
        usual = word, word.removesuffix(ending) + _PLURALS.get(ending, "s")
        if not starts_sentence and "noabbrev" not in self.options:
            usual = _SHORT_NAMES.get(kind, usual)
        singular, plural = own.get((r"\cref", kind)) or own.get((r"\Cref", kind)) or usual
        change = str.upper if is_capital else str.lower
        return change(singular[:1]) + singular[1:], change(plural[:1]) + plural[1:] if word else ""

    def _target(self, label: str, reference: CrossReference) -> Target:
        if label in self.paper.labels:
            return self.paper.labels[label]
        known = "".join(self.paper.aux_numbers.get(label, ()))
        if not re.fullmatch(r"[\w.() -]+", known):
            outcome = "its text is no link" if reference.text else "it is shown as ??"
            message = f"the label '{label}' is not found; {outcome}"
            self.report(Problem(Kind.undefined, message, reference.position))
            return Target("", _UNKNOWN)
        return Target("", known)


def _with_characters(text: str) -> str:
    r"""Replace commands of running text, such as ``\dag``, which MathJax does not know."""
    text = text.replace(r"\emph", r"\textit")
    return re.sub(rf"{FORMULA}|(\\[A-Za-z]+) ?|\\.", lambda one: SYMBOLS.get(one[1], one[0]), text)


def _joined(parts: Sequence[str], last: str) -> str:
    if len(parts) <= 2:
        return " and~".join(parts)
    return ", ".join(parts[:-1]) + last + parts[-1]


def _ranges(targets: Sequence[Target]) -> Iterator[Sequence[Target]]:
    """The targets in order, each alone, or the two ends of three or more that follow each other."""

    def key(target: Target) -> list[tuple[int, str]]:
        parts = re.findall("[0-9]{1,9}|[^0-9]", target.prefix + target.number)
        return [(0, part.zfill(9)) if part.isdigit() else (1, part) for part in parts]

    def run(numbered: tuple[int, Target]) -> object:
        index, target = numbered
        last = re.search("[0-9]{1,9}$", target.number)
        return (
            (target.prefix, target.number[: last.start()], int(last[0]) - index) if last else index
        )

    for _, group in groupby(enumerate(sorted(targets, key=key)), run):
        following = [target for _, target in group]
        if len(following) > 2:
            yield following[0], following[-1]
        else:
            yield from ([target] for target in following)
