"""Running text as markup."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from ...model.citations import Item
from ...model.problems import Position
from ...model.tokens import squeeze
from ...tex.plaintext import readable
from ...tex.source.escapes import escape
from ..cross_references import Wording
from ..pieces import Code, Maths, Omission, PaperCitation
from ..reading.elements.formula_names import checked
from .page import Footnote, Inline, Words
from .syntax import RestSyntax

_WIDTH = 100
#: A space at which a line may end. A line that starts with a letter continues its paragraph.
_MAY_BREAK = "\n"


class LineWriter:
    """Writes paragraphs, and notes what it has written."""

    def __init__(self, syntax: RestSyntax, wording: Wording) -> None:
        self.syntax, self.wording = syntax, wording
        self.footnotes: list[Footnote] = []
        self.cited: dict[int, PaperCitation] = {}  #: By their ``id``, since two may be equal.

    def paragraph(self, inlines: Sequence[Inline]) -> str:
        """The text in lines that are short enough to edit."""
        lines = [""]
        for part in self._markup(inlines).split(_MAY_BREAK):
            if lines[-1] and len(lines[-1]) + len(part) >= _WIDTH:
                lines.append(part)
            else:
                lines[-1] += f" {part}" if lines[-1] else part
        return "\n".join(lines)

    def line(self, inlines: Sequence[Inline]) -> str:
        """The text of a heading."""
        return re.sub(r"^(\w+)\\\.", r"\1.", self._markup(inlines).replace(_MAY_BREAK, " "))

    def _markup(self, inlines: Sequence[Inline]) -> str:
        runs, written = list(_tidied(inlines)), list[str]()
        for run, following in zip(runs, [*runs[1:], Words(" ")], strict=False):
            if _is_plain(run):
                assert isinstance(run, Words)
                text = self.syntax.text(run.text, written[-1] if written else "")
                text = text if written else self.syntax.line_start(text)
                written.append(re.sub(" (?=[A-Za-z])", _MAY_BREAK, text))
                continue
            if written:
                written[-1] = self.syntax.before_markup(written[-1])
            after = (
                following.text[0] if isinstance(following, Words) and _is_plain(following) else "*"
            )
            written.append(self._run(run, written[-1][-1:] if written else "", after))
        return "".join(written)

    def _run(self, run: Inline, before: str, after: str) -> str:
        match run:
            case Maths():
                return self.syntax.formula(" ".join(self.formula(run).split()), before)
            case PaperCitation():
                self.cited[id(run)] = run
                return self._citation(run)
            case Footnote():
                self.footnotes.append(run)
                return self.syntax.footnote_sign(len(self.footnotes))
        assert isinstance(run, Words)
        return self.syntax.words(run, before, after)

    def formula(self, maths: Maths) -> str:
        """The TeX of a formula, with only commands that both MathJax and LaTeX know."""
        tex, unknown = checked(self.wording.as_tex(maths.tex))
        for name in dict.fromkeys(unknown):
            message = f"{name} is not known in formulas; its name is shown in red"
            position: Position = maths.lines.get(name, maths.position)
            self.wording.paper.omissions.append(Omission(message, position))
        tex = re.sub(r"\\?`", "‘", re.sub(r"\n\s*\n", "\n", tex))
        tex = "{}" + tex if tex.lstrip().startswith((":", "---")) else tex  # or they start options
        return tex + "{}" if tex.rstrip().endswith("\\") else tex.strip() or "{}"

    def latex(self, inlines: Sequence[Inline]) -> str:
        """The words and formulas of a title, for the PDF."""
        texts = (
            f"${self.formula(one)}$" if isinstance(one, Maths) else escape(getattr(one, "text", ""))
            for one in inlines
        )
        return " ".join("".join(texts).split())

    def _citation(self, cited: PaperCitation) -> str:
        citation = cited.citation
        if any(item.year_only for item in citation.items):
            name, text = "citelist", " ".join(map(self._as_command, citation.items))
        else:
            name = citation.role
            text = ", ".join(
                self._before(item) + item.key + self._note(item) for item in citation.items
            )
        return self.role(name, text)

    def role(self, name: str, tex: str) -> str:
        """Write a role, with TeX's opening quotes as characters, since a backquote would end it."""
        quotes = {"``": "“", "`": "‘", "\\": ""}
        text = re.sub(r"\\.|\\$|``?", lambda found: quotes.get(found[0], found[0]), tex.strip())
        return self.syntax.role(name, " ".join(text.split()) or "?")

    def _as_command(self, item: Item) -> str:
        command = r"\ycite" if item.year_only else r"\cite"
        return f"{command}{{{item.key}}}{self._note(item)}"

    def _before(self, item: Item) -> str:
        return f"{{{self.wording.as_tex(item.before)}}}" if item.before else ""

    def _note(self, item: Item) -> str:
        return f"*{{{self.wording.as_tex(item.note)}}}" if item.note else ""


def plain(inlines: Sequence[Inline]) -> str:
    """The words of some running text."""
    texts = (
        readable(one.tex) if isinstance(one, Maths) else getattr(one, "text", "") for one in inlines
    )
    return " ".join("".join(texts).split())


def _is_plain(run: Inline) -> bool:
    return isinstance(run, Words) and not run.font and not run.link


def _tidied(inlines: Sequence[Inline]) -> Iterator[Inline]:
    """The longest runs, with spaces outside all markup, and none at the ends or before a note."""
    runs: list[Inline] = []
    for run in _joined(
        [Words(one.text, "literal") if isinstance(one, Code) else one for one in inlines]
    ):
        if isinstance(run, Words) and not _is_plain(run):
            text = squeeze(run.text)
            before, word, after = text.partition(text.strip()) if text.strip() else (text, "", "")
            runs += [Words(before), run._replace(text=word), Words(after)]
        else:
            runs.append(run)
    runs = _joined(runs)
    for index, run in enumerate(runs):
        if isinstance(run, Words) and _is_plain(run):
            text = squeeze(run.text).replace("\xa0 ", "\xa0").replace(" \xa0", "\xa0")
            text = text.lstrip() if index == 0 else text
            if index + 1 == len(runs) or isinstance(runs[index + 1], Footnote):
                text = text.rstrip()
            yield from [Words(text)] if text else []
        else:
            yield run


def _joined(inlines: Sequence[Inline]) -> list[Inline]:
    runs: list[Inline] = []
    present = (one for one in inlines if not isinstance(one, Words) or one.text)
    for style, group in groupby(present, lambda one: one[1:] if isinstance(one, Words) else None):
        if style is None:
            runs += group
        else:
            runs.append(Words("".join(one.text for one in group if isinstance(one, Words)), *style))
    return runs
