"""Citations as the blocks of a pandoc document, and the printed ones and the list read back."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..model.csl import CslStyle
from ..model.documents import Cluster, PrintedCluster, PrintedEntry
from ..model.richtext import RichText, Run
from ..tex.line import with_links
from .citeproc import Block, citation
from .note_endings import with_ending, with_marks_in_quotes
from .style_files import LOCATOR_MARK
from .text import Inline, MaskedRuns, as_inlines

_MODES = {
    "normal": "NormalCitation",
    "in the sentence": "AuthorInText",
    "without names": "SuppressAuthor",
}
_NEW_SCOPE: Block = {"t": "Header", "c": [1, ["", ["reset-citation-positions"], []], []]}
#: What citeproc prints where the style gives it nothing to print.
_NOTHING_TO_PRINT = re.compile(r"\[CSL STYLE ERROR|\[NO_PRINTED_FORM")
_NUMBER_IN_FRONT = re.compile(r"[\[(]?[0-9]+(?:[.\])]+\s*|\s+|$)")


def citation_blocks(clusters: Sequence[Cluster], style: CslStyle, masks: MaskedRuns) -> list[Block]:
    """A paragraph for each citation, and a heading wherever "ibid." must start afresh."""
    blocks, scope = [], None
    for count, cluster in enumerate(clusters, 1):
        if (style.in_notes or style.has_ibid) and (cluster.scope != scope or scope is None):
            blocks.append(_NEW_SCOPE)
        scope = cluster.scope
        cites = [
            citation(
                str(cite.work),
                _MODES[cite.mode],
                cluster.note or count,
                as_inlines(cite.before, masks.hide),
                _suffix(cite.after, style, masks),
            )
            for cite in cluster.cites
        ]
        paragraph = {"t": "Para", "c": [{"t": "Cite", "c": [cites, []]}]}
        if cluster.is_in_a_note:  # pandoc makes no note inside a note
            paragraph = {"t": "Para", "c": [{"t": "Note", "c": [paragraph]}]}
        blocks.append(paragraph)
    return blocks


def _suffix(text: RichText, style: CslStyle, masks: MaskedRuns) -> list[Inline]:
    words = as_inlines(text, masks.hide, keeps_locator_whole=style.has_ibid)
    return [{"t": "Str", "c": ","}, {"t": "Space"}, *words] if words else []


def printed_clusters(
    blocks: Sequence[Block], clusters: Sequence[Cluster], masks: MaskedRuns, marks_in_quotes: bool
) -> Iterator[PrintedCluster]:
    """The citations, in order."""

    def finished(text: RichText, ending: str | None) -> RichText:
        text = tuple(run._replace(text=run.text.replace(LOCATOR_MARK, "")) for run in text)
        text = with_ending(text, ending)
        return with_marks_in_quotes(text) if marks_in_quotes else text

    paragraphs = (block for block in blocks if block["t"] == "Para")
    for paragraph, cluster in zip(paragraphs, clusters, strict=True):
        inlines = _inside_cite(paragraph["c"])
        notes = [one["c"][0]["c"] for one in inlines if one["t"] == "Note"]
        text, note = _text(inlines, masks), _text(notes[0], masks) if notes else ()
        locators = sum(run.text.count(LOCATOR_MARK) for run in (*text, *note))
        yield PrintedCluster(finished(text, cluster.ending), finished(note, None), locators)


def _inside_cite(inlines: list[Inline]) -> list[Inline]:
    for inline in inlines:
        if inline["t"] == "Cite":
            return list(inline["c"][1])
        if inline["t"] == "Note":
            return _inside_cite(inline["c"][0]["c"])
    return []


def printed_entries(
    blocks: Sequence[Block], style: CslStyle, masks: MaskedRuns
) -> dict[int, PrintedEntry]:
    """The entries by the indices of their works, in order. A style may list no letter, say."""
    entries = {}
    for entry in (entry for block in blocks if block["t"] == "Div" for entry in block["c"][1]):
        (name, _, _), paragraphs = entry["c"]
        inlines = [inline for paragraph in paragraphs for inline in paragraph["c"]]
        if inlines:
            entries[int(name.removeprefix("ref-"))] = _entry(inlines, style, masks)
    return entries


def _entry(inlines: list[Inline], style: CslStyle, masks: MaskedRuns) -> PrintedEntry:
    """Part an entry into label and text. Only a number or key in the margin is a label."""
    if style.shows_names and not style.is_numbered:
        return PrintedEntry((), _text(inlines, masks))
    if inlines and inlines[0]["t"] == "Span" and "csl-left-margin" in inlines[0]["c"][0][1]:
        return PrintedEntry(_text(inlines[:1], masks), _text(inlines[1:], masks))
    text = _text(inlines, masks)
    number = _NUMBER_IN_FRONT.match(text[0].text) if text else None
    if not number:
        return PrintedEntry((), text)
    rest = Run(text[0].text[number.end() :], text[0].face), *text[1:]
    return PrintedEntry((Run(number[0].strip(), text[0].face),), tuple(r for r in rest if r.text))


def _text(inlines: Sequence[Inline], masks: MaskedRuns) -> RichText:
    text = masks.rich_text(inlines)
    return () if any(_NOTHING_TO_PRINT.search(run.text) for run in text) else with_links(text)
