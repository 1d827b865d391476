"""Works as a CSL JSON file, for Zotero, Quarto and their like."""

from __future__ import annotations

import json
from collections.abc import Iterable

from ..model.citations import Citation
from ..model.csl import CslItem
from ..model.richtext import RichText, Run
from ..model.tokens import tokenize
from ..model.works import Work
from ..styles.printing.style_typesetter import StyleTypesetter, trial_run
from ..tex.plaintext import plain_text
from .items import item_of


def csl_json(works: Iterable[Work]) -> str:
    """The text of the file. The works must have been made for a CSL style."""
    return json.dumps([_item(work) for work in works], ensure_ascii=False, indent=2) + "\n"


def _item(work: Work) -> CslItem:
    item = work.entry.csl_item or item_of(work, _typeset, _as_text, with_private=True)
    return item | {"id": work.entry.key, "citation-key": work.entry.key}


def _typeset(work: Work, source: str) -> RichText:
    """Problems are left to the printing of the entry, which reports them."""
    return trial_run(tokenize(source), work.style, _write_keys).line.runs()


def _write_keys(citation: Citation, setter: StyleTypesetter) -> None:
    setter.write(f"[{', '.join(item.key for item in citation.items)}]")


def _as_text(run: Run) -> str:
    """CSL has no formulas, so they are spelled in Unicode."""
    return plain_text((run,))
