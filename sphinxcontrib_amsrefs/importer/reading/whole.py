"""Read a whole paper."""

from __future__ import annotations

from collections.abc import Set
from pathlib import Path

from ...model.style import Macro
from ...tex import mathnames
from ...tex.macros import ORIGINAL
from ..folder import PaperFolder
from ..pieces import CrossReference
from . import conditionals, loading, numbers
from .elements import bibliography, formula_parts, front_matter, index, lists, tables
from .paper import Paper
from .reader import Place, Reader, command

#: Importing them registers their commands.
_HANDLERS = (bibliography, conditionals, formula_parts, index, lists, tables)


def read_paper(folder: PaperFolder) -> Paper:
    """The paper, with its macros written out and its numbers counted."""
    reader = _read(folder)
    if not reader.has_begun:  # a chapter, say, without the preamble of its book
        reader = _read(folder, is_fragment=True)
    paper = reader.paper
    hides_numbers = "showonlyrefs" in paper.options_of("mathtools") or "autonum" in paper.packages
    if hides_numbers or paper.numbers_used_equations_only:
        references = (one for one in paper.pieces.all if isinstance(one, CrossReference))
        paper = _read(folder, {label for one in references for label in one.labels}).paper
    for problem in paper.problems:  # only those of the last reading
        folder.report(problem)
    return paper


def _read(
    folder: PaperFolder, used_labels: Set[str] | None = None, is_fragment: bool = False
) -> Reader:
    reader = Reader(folder, used_labels)
    in_maths = stand_ins(folder, "formulas.tex")
    reader.stand_ins = {
        Place.PROSE: stand_ins(folder, "prose.tex"),
        Place.FORMULA: in_maths,
        Place.FORMULA_TEXT: in_maths,
    }
    reader.run(_own_tokens(reader, "latex.tex") + _own_tokens(reader, "algorithms.tex"))
    reader.macros.usual = dict(reader.macros)
    numbers.read_aux_file(reader, folder.paper.stem + ".aux")
    if is_fragment:
        reader.do(r"\document")
    loading.read_file(reader, folder.paper)
    reader.close_inside(reader.groups[0])
    front_matter.put_first(reader)
    for name in [one for one in reader.macros if one.endswith("autorefname")]:
        word = reader.expanded([name]).strip()
        reader.paper.names[r"\autoref", name[1:].removesuffix("autorefname")] = word, word
    return reader


def _own_tokens(reader: Reader, name: str) -> list[str]:
    source = Path(__file__).with_name("tex").joinpath(name).read_text("utf-8")
    return reader.lexer.plain_tokens(source)


def stand_ins(folder: PaperFolder, name: str) -> dict[str, Macro]:
    """The macros that one of our own files of TeX defines."""
    reader = Reader(folder)
    reader.run(_own_tokens(reader, "both.tex") + _own_tokens(reader, name))
    return {name: _frozen(macro) for name, macro in reader.macros.items()}


def _frozen(macro: Macro) -> Macro:
    r"""Make a stand-in use LaTeX's ``\mathcal`` and the like, even if the paper has its own."""
    body = (ORIGINAL + one[1:] if one in mathnames.ARGUMENTS else one for one in macro.body)
    return macro._replace(body=tuple(body))


@command("@standard", Place.PREAMBLE)
def _standard_file(reader: Reader, _: str) -> None:
    r"""``\@standard{class}{names}{code}`` says what loading one of these classes does."""
    kind, names, code = reader.stream.word(), reader.stream.word(), reader.stream.argument()
    for name in names.split():
        reader.define(rf"\@{kind} {name}", Macro(tuple(code)))
