"""Rich text on its way to citeproc, and pandoc's inline elements on the way back.

CSL has tags for a few fonts. All else, such as a formula or a link, is masked.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Any

from ..model.documents import work_anchor
from ..model.links import web_link
from ..model.masks import MASK, Masks
from ..model.richtext import PLAIN, Face, RichText, Run, Span, nest

#: One element of pandoc's JSON.
Inline = dict[str, Any]
#: Gives the text that stands for a run which CSL has no markup for.
Hide = Callable[[Run], str]

#: In rich text, these stand around words whose capitals must stay as they are.
KEEP_CASE, END_KEEP_CASE = "\ufdd0", "\ufdd1"
_TAGS: dict[object, tuple[str, str]] = {
    "italic": ("<i>", "</i>"),
    "upright": ("<i>", "</i>"),  # in CSL, italics inside italics are upright
    "bold": ("<b>", "</b>"),
    "small_caps": ('<span style="font-variant:small-caps;">', "</span>"),
    "super": ("<sup>", "</sup>"),
    "sub": ("<sub>", "</sub>"),
}
_FACES: dict[str, dict[str, Any]] = {
    "Strong": {"bold": True},
    "SmallCaps": {"small_caps": True},
    "Underline": {"underline": True},
    "Superscript": {"script": "super"},
    "Subscript": {"script": "sub"},
    "csl-no-strong": {"bold": False},
    "csl-no-smallcaps": {"small_caps": False},
    "csl-baseline": {"script": ""},
}
_BLOCKS = {"csl-block", "csl-indent", "csl-left-margin", "csl-right-inline"}
_QUOTES = {"SingleQuote": ("‘", "’"), "DoubleQuote": ("“", "”")}
_NUMBER = r"(?:[0-9]\w*|(?<=[-–\s])[ivxlcIVXLC]+)"
#: Such as "pp. 12, 14" and " f.".
_WORDS_AFTER_NUMBER = re.compile(
    rf"([^,;0-9]*?{_NUMBER}(?:[-–,.:]\s?{_NUMBER})*)(\s(?:[^\W\d]|{MASK.pattern})[^,;]*)"
)
_LINK_TO_WORK = re.compile("#ref-([0-9]{1,9})")


def _is_beyond_csl(face: Face) -> bool:
    return bool(face.maths or face.link or face.family or face.underline)


def as_markup(text: RichText, hide: Hide) -> str:
    """Rich text in the markup of a CSL item."""
    runs, is_kept = [], False
    for run in text:
        for piece in re.split(f"([{KEEP_CASE}{END_KEEP_CASE}])", run.text):
            if piece in (KEEP_CASE, END_KEEP_CASE):
                is_kept = piece == KEEP_CASE
            elif piece and _is_beyond_csl(run.face):
                runs.append(Run(hide(Run(piece, run.face))))
            elif piece:
                words = _hidden(piece, "<(?=[/A-Za-z])", hide)
                kept = f'<span class="nocase">{words}</span>'
                runs.append(Run(kept if is_kept else words, run.face))
    return "".join(map(_tagged, nest(tuple(runs))))


def _tagged(part: Span | Run) -> str:
    if isinstance(part, Run):
        return part.text
    opening, closing = _TAGS.get(part.attribute) or _TAGS.get(part.value) or ("", "")
    return opening + "".join(map(_tagged, part.children)) + closing


def as_plain(text: RichText, hide: Hide) -> str:
    """Rich text without fonts, for names and other variables that allow no markup."""
    return "".join(hide(run) if run.face.maths else _hidden(run.text, "", hide) for run in text)


def as_inlines(text: RichText, hide: Hide, keeps_locator_whole: bool = False) -> list[Inline]:
    """The words around a citation. Braces and bars have a meaning to pandoc there.

    pandoc ends the locator of "12 f." at the space, and so takes it for that of "12" before it.
    To keep it whole, the spaces in it are hidden.
    """
    words = "".join(
        _hidden(run.text, "[{|}]", hide) if run.face == PLAIN else hide(run) for run in text
    )
    pieces = [words]
    if keeps_locator_whole and (found := _WORDS_AFTER_NUMBER.match(words)):
        whole = re.sub(r"\s", lambda space: hide(Run(space[0])), found[2])
        pieces = [found[1], whole + words[found.end() :]]  # a Roman number counts only alone
    return [
        {"t": "Space"} if word == " " else {"t": "Str", "c": word}
        for piece in pieces
        for word in re.findall(" |[^ ]+", piece)
    ]


def _hidden(text: str, pattern: str, hide: Hide) -> str:
    """The text with each match hidden, and any character that would be taken for a mask."""
    either = "|".join(filter(None, (pattern, MASK.pattern)))
    return re.sub(either, lambda found: hide(Run(found[0])), text)


class MaskedRuns(Masks[Run]):
    """The runs that one document hides from citeproc."""

    def escaped(self, text: str) -> str:
        """Text from elsewhere, in which nothing will be taken for a mask."""
        return _hidden(text, "", self.hide)

    def rich_text(self, inlines: Sequence[Inline]) -> RichText:
        """pandoc's inline elements as rich text, with all that was hidden put back."""
        runs: list[Run] = []
        for face, alike in groupby(self._runs_in(inlines, PLAIN), lambda run: run.face):
            texts = [run.text for run in alike]
            words = texts if face.maths else [re.sub("  +", " ", "".join(texts))]
            runs += [Run(text, face) for text in words]
        if runs:
            runs[0] = runs[0]._replace(text=runs[0].text.lstrip(" "))
            runs[-1] = runs[-1]._replace(text=runs[-1].text.rstrip(" "))
        return tuple(run for run in runs if run.text)

    def _runs_in(self, inlines: Sequence[Inline], face: Face) -> Iterator[Run]:
        for inline in inlines:
            kind, content = inline["t"], inline.get("c", [])
            if kind == "Str":
                yield from self._unmasked(content, face)
            elif kind in ("Space", "SoftBreak", "LineBreak"):
                yield Run(" ", face)
            elif kind == "Emph":
                yield from self._runs_in(content, face._replace(italic=True, upright=face.slanted))
            elif kind in _FACES:
                yield from self._runs_in(content, face._replace(**_FACES[kind]))
            elif kind == "Link":
                yield from self._runs_in(content[1], _linked(face, content[2][0]))
            elif kind == "Span":
                yield from self._span(content[0][1], content[1], face)
            elif kind == "Quoted":
                opening, closing = _QUOTES[content[0]["t"]]
                yield from (
                    Run(opening, face),
                    *self._runs_in(content[1], face),
                    Run(closing, face),
                )
            elif kind == "Cite":
                yield from self._runs_in(content[1], face)

    def _span(self, classes: list[str], inlines: Sequence[Inline], face: Face) -> Iterator[Run]:
        gap = [] if _BLOCKS.isdisjoint(classes) else [Run(" ", face)]
        for name in classes:
            face = face._replace(**_FACES.get(name, {}))
        if "csl-no-emph" in classes:
            face = face._replace(upright=face.italic)
        yield from (*gap, *self._runs_in(inlines, face), *gap)

    def _unmasked(self, text: str, face: Face) -> Iterator[Run]:
        for piece in filter(None, MASK.split(text)):
            run = self.hidden.get(piece, Run(piece))
            own = {name: value for name, value in run.face._asdict().items() if value}
            yield Run(run.text, face._replace(**own) if own else face)


def _linked(face: Face, address: str) -> Face:
    """The face with this link in place of an outer one, as for a DOI in a linked footnote."""
    to_work = _LINK_TO_WORK.fullmatch(address)
    link = work_anchor(int(to_work[1])) if to_work else web_link(address)
    return face._replace(link=link or face.link)
