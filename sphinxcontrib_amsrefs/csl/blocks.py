"""Citations as the blocks of a pandoc document, and the printed ones and the list read back."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..model.csl import CslStyle
from ..model.documents import Cluster, PrintedCluster, PrintedEntry
from ..model.richtext import RichText, Run
from ..tex.line import with_links
from .citeproc import Block, citation
from .text import Inline, MaskedRuns, as_inlines

_MODES = {
    "normal": "NormalCitation",
    "in the sentence": "AuthorInText",
    "without names": "SuppressAuthor",
}
_NEW_PAGE: Block = {"t": "Header", "c": [1, ["", ["reset-citation-positions"], []], []]}
#: What citeproc prints where the style gives it nothing to print.
_NOTHING_TO_PRINT = re.compile(r"\[CSL STYLE ERROR|\[NO_PRINTED_FORM")
_NUMBER_IN_FRONT = re.compile(r"[\[(]?[0-9]+(?:[.\])]+\s*|\s+|$)")


def citation_blocks(clusters: Sequence[Cluster], style: CslStyle, masks: MaskedRuns) -> list[Block]:
    """A paragraph for each citation, and a heading wherever "ibid." must start afresh."""
    blocks, page = [], None
    for count, cluster in enumerate(clusters, 1):
        if (style.in_notes or style.has_ibid) and (cluster.page != page or page is None):
            blocks.append(_NEW_PAGE)
        page = cluster.page
        cites = [
            citation(
                str(cite.work),
                _MODES[cite.mode],
                cluster.note or count,
                as_inlines(cite.before, masks.hide),
                _suffix(as_inlines(cite.after, masks.hide)),
            )
            for cite in cluster.cites
        ]
        blocks.append(_paragraph({"t": "Cite", "c": [cites, []]}, cluster, style))
    return blocks


def _suffix(words: list[Inline]) -> list[Inline]:
    return [{"t": "Str", "c": ","}, {"t": "Space"}, *words] if words else []


def _paragraph(cite: Inline, cluster: Cluster, style: CslStyle) -> Block:
    """pandoc makes no note inside a note, and uses parentheses if other words come first."""
    if not style.in_notes or cluster.setting == "own note":
        return {"t": "Para", "c": [cite]}
    lead = [{"t": "Str", "c": "See"}, {"t": "Space"}] if cluster.setting == "in parentheses" else []
    return {"t": "Para", "c": [{"t": "Note", "c": [{"t": "Para", "c": [*lead, cite]}]}]}


def printed_clusters(blocks: Sequence[Block], masks: MaskedRuns) -> Iterator[PrintedCluster]:
    """The citations, in order."""
    for block in blocks:
        if block["t"] == "Para":
            inlines = _inside_cite(block["c"])
            notes = [one["c"][0]["c"] for one in inlines if one["t"] == "Note"]
            yield PrintedCluster(_text(inlines, masks), _text(notes[0], masks) if notes else ())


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
    """A style may put any field in the margin, but only a number or key is a label."""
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
