"""Has pandoc read the prose. What it fails on is set aside, and what it skips is named."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from ..model.problems import Kind, Problem, Report, excerpt
from ..pandoc import PandocError, PandocOutput, find_pandoc
from ..tex.source.escapes import escape
from ..tex.source.strings import group_end
from ..tex.symbols import SYMBOLS, rare_symbol
from .cross_references import Wording
from .manuscript import Edit, Manuscript
from .pieces import MARK, Block, Break, End, Omission, Picture, Target, WorkList

#: A document, or a part of one, in pandoc's JSON form.
Tree = Any

_INSTALL = (
    "importing needs pandoc 2.15 or later; install it from pandoc.org, "
    "or the extra sphinxcontrib-amsrefs[import] from its clone: pip install '.[import]'"
)
_SECONDS = 60
_COMMAND = re.compile(r"\\begin\{[^{}]*\}|\\[A-Za-z@]+|\\.", re.S)
_NESTING = re.compile(
    rf"(?P<open>\\begin\{{[^{{}}]*\}}|\{{)|(?P<close>\\end\{{[^{{}}]*\}}|\}})|\\.|\n\n|{MARK.pattern}"
)
_OPTIONS = re.compile(r"\*?(?:\[[^][]{0,200}\])*")
#: An argument that is a length or a setting, and no text for the reader.
_SETTING = re.compile(r"\{(?:[-+ ]*[0-9.]+ ?(?:[a-z]{2}|\\[a-z]+)?|\\[A-Za-z]+|[^{}]*=.*)\}")
_STRUCTURE = Block | End | Break | Target | WorkList


class Converter:
    """Turns prose into pandoc's tree."""

    def __init__(self) -> None:
        pandoc = find_pandoc()
        if not pandoc:
            raise ValueError(_INSTALL)
        self.pandoc = pandoc

    def blocks(self, prose: Manuscript, wording: Wording, report: Report) -> Tree:
        """The blocks of the prose."""
        prose, output = self._readable(prose, wording, report)
        skipped = set[str]()
        # One unknown command may hide another in its argument.
        while new := _skipped_commands(output) - skipped:
            skipped |= new
            edits = _without_commands(prose, new, wording.paper.omissions)
            prose, output = self._readable(prose.edited(edits), wording, report)
        blocks = json.loads(output.text)["blocks"]
        kept = set(MARK.findall(json.dumps(blocks, ensure_ascii=False)))
        for mark in MARK.finditer(prose.text):
            if mark[1] not in kept and wording.pieces.as_tex(wording.pieces.all[int(mark[1])]):
                omission = Omission("pandoc has left out some text", prose.position(mark.start()))
                wording.paper.omissions.append(omission)
        return blocks

    def _run(self, text: str) -> PandocOutput | None:
        try:
            return self.pandoc.run(["--from=latex", "--to=json"], text + "\n", _SECONDS)
        except PandocError:
            return None

    def _readable(
        self, prose: Manuscript, wording: Wording, report: Report
    ) -> tuple[Manuscript, PandocOutput]:
        """The prose with a placeholder for each stretch that pandoc fails on, and its result."""
        if output := self._run(prose.text):
            return prose, output
        stretches = self._faulty(prose.text, 0, prose.length, wording)
        prose = prose.edited(_set_aside(prose, *one, wording, report) for one in stretches)
        if output := self._run(prose.text):
            return prose, output
        prose = prose.edited([_set_aside(prose, 0, prose.length, wording, report)])
        if output := self._run(prose.text):
            return prose, output
        raise ValueError(f"{self.pandoc.program} does not work")

    def _faulty(self, text: str, start: int, end: int, wording: Wording) -> list[tuple[int, int]]:
        """The smallest parts that pandoc fails on, of a stretch that it fails on."""
        cuts = [cut for cut in _cuts(text, start, end, wording) if start < cut < end]
        inside = text[start:end].strip()
        if cuts:
            parts = list(pairwise([start, cuts[len(cuts) // 2], end]))
        elif inside.startswith("{") and inside.endswith("}") and not _has_gap(inside):
            parts = [(text.index("{", start) + 1, text.rindex("}", start, end))]
        else:
            parts = []
        failing = [(left, right) for left, right in parts if not self._run(text[left:right])]
        found = [one for part in failing for one in self._faulty(text, *part, wording)]
        return found or [(start, end)]


def _depths(text: str, start: int, end: int) -> Iterator[tuple[re.Match[str], int]]:
    depth = 0
    for found in _NESTING.finditer(text, start, end):
        depth += bool(found["open"]) - bool(found["close"])
        yield found, depth


def _has_gap(text: str) -> bool:
    """Whether the first group of a text ends before the text does."""
    return any(
        not depth and found.end() < len(text) for found, depth in _depths(text, 0, len(text))
    )


def _cuts(text: str, start: int, end: int, wording: Wording) -> Iterator[int]:
    """The edges of paragraphs and blocks, outside any group."""
    for found, depth in _depths(text, start, end):
        inside = wording.pieces.split(found[0].strip())
        if not depth and all(isinstance(one, _STRUCTURE) for one in inside):
            yield from found.span()


def _set_aside(prose: Manuscript, start: int, end: int, wording: Wording, report: Report) -> Edit:
    text, pieces = prose.text[start:end], wording.pieces
    position = prose.position(start + len(text) - len(text.lstrip()))
    source = re.sub(r"\\href\{#[^{}]*\}", "", wording.as_tex(text)).strip()
    message = f"pandoc cannot read '{excerpt(source)}'; it is shown as source"
    report(Problem(Kind.syntax, message, position))
    kept = "".join(pieces.mark(one) for one in pieces.split(text) if isinstance(one, _STRUCTURE))
    return Edit(start, end, pieces.mark(Picture("", source, position)) + kept)


def _skipped_commands(output: PandocOutput) -> set[str]:
    skipped = (note["contents"] for note in output.log if note["type"] == "SkippedContent")
    names = {found[0] for found in map(_COMMAND.match, skipped) if found} - {r"\end"}
    return names | {r"\input" for note in output.log if note["type"] == "CouldNotLoadIncludeFile"}


def _without_commands(
    prose: Manuscript, names: set[str], omissions: list[Omission]
) -> Iterator[Edit]:
    """Name each use of these commands, and leave the text of their arguments for pandoc."""
    text = prose.text
    for found in _COMMAND.finditer(text):
        name = found[0]
        if name not in names:
            continue
        if symbol := SYMBOLS.get(name) or (name.startswith(r"\text") and rare_symbol(name)):
            yield Edit(*found.span(), f"{{{escape(symbol)}}}")
            continue
        fate = "only its text is kept"
        if not name.startswith(r"\begin{"):
            options = _OPTIONS.match(text, found.end())
            assert options
            end = options.end() if text.startswith("{", options.end()) else found.end()
            yield Edit(found.start(), end, "{}")
            fate = "it is left out"
            while text.startswith("{", end) and (after := group_end(text, end)) > 0:
                if _SETTING.fullmatch(text, end, after) and not MARK.search(text, end, after):
                    yield Edit(end, after)
                elif after > end + 2:
                    fate = "only its text is kept"
                end = after
        omissions.append(Omission(f"{name} is not known; {fate}", prose.position(found.start())))
