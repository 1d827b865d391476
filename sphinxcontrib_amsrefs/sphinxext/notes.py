"""The setting ``amsrefs_note_scope``, and the numbers of footnotes that count on across pages."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform

from ..markup.placeholders import raw_latex
from .domain import domain_of
from .refusal import refuse
from .state.build import build_of
from .state.note_order import NOTE_SCOPES

SETTING = "amsrefs_note_scope"
DEFAULT = None
MEANING = (
    'In a note style, a work is in full once in each ``"page"``, ``"chapter"`` or ``"project"``.'
    " The default is the chapter in a PDF, and the page elsewhere."
)


class RenumberNotes(SphinxPostTransform):
    """Give footnotes and their marks the numbers that `NoteOrder` has counted."""

    default_priority = 350  # before the LaTeX builder adds footnotes of its own, or moves any

    def run(self, **kwargs: Any) -> None:
        numbers = domain_of(self.env).outcome.note_numbers
        if not numbers:
            return
        is_latex = build_of(self.env).app.builder.format == "latex"
        begun: list[str] = []  # the series of numbers so far
        for node in list(self.document.findall(nodes.Element)):
            if not isinstance(node, nodes.footnote | nodes.footnote_reference):
                continue
            label = node.next_node(nodes.label) or node
            new = numbers.get(node.get("docname", ""), {}).get(label.astext())
            if new is None:
                continue
            label[:] = [nodes.Text(str(new.number))]
            if is_latex:
                _keep_series_apart(node, new.series, begun)


def _keep_series_apart(node: nodes.Element, series: str, begun: list[str]) -> None:
    """Keep apart the notes of a file's chapters, which Sphinx knows by number and file."""
    node["docname"] += series
    if isinstance(node, nodes.footnote):
        return
    scope = rf"\def\thesphinxscope{{notes{series}}}"
    if series not in begun:
        begun.append(series)
        block = node
        while isinstance(block, nodes.title) or block.parent.tagname not in ("section", "document"):
            block = block.parent
        block.parent.insert(block.parent.index(block), raw_latex(rf"\global{scope}"))
    elif series != begun[-1]:  # the mark repeats one of an earlier chapter
        node.parent.replace(node, [raw_latex("{" + scope), node, raw_latex("}")])


def _check(app: Sphinx, config: Config) -> None:
    if config[SETTING] not in (DEFAULT, *NOTE_SCOPES):
        refuse(f"{SETTING}: it must be 'page', 'chapter' or 'project', not {config[SETTING]!r}")


def setup(app: Sphinx) -> None:
    """Declare the setting, and connect what serves it."""
    app.add_config_value(SETTING, DEFAULT, "", types=(str, type(None)))
    app.add_post_transform(RenumberNotes)
    app.connect("config-inited", _check)
