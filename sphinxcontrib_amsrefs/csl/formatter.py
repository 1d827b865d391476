"""The `Formatter` for a CSL style."""

from __future__ import annotations

import json
import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from itertools import pairwise
from pathlib import Path
from typing import TypeVar

from ..citing.formatter import Formatter
from ..citing.library import Library
from ..model.csl import CslItem, CslStyle
from ..model.documents import Cluster, Document, PrintedEntry, Printout, Typeset
from ..model.privacy import is_private_value
from ..model.problems import EngineFailure, Kind, Position, excerpt
from ..model.works import Work
from ..pandoc import PandocError
from .blocks import citation_blocks, printed_clusters, printed_entries
from .carried import with_carried_variables
from .citeproc import Citeproc, Job, RejectedItem, locale_for
from .items import item_of
from .overruling import overruled, without_omitted
from .parts import parts_of
from .style_files import ORDER_VARIABLE, puts_marks_in_quotes, source_for_pandoc
from .text import MaskedRuns
from .values import ValueWriter

_Job = TypeVar("_Job")
_MOST_PROCESSES = 4
_ID_IN_NOTE = re.compile(r"^(?:other-)?ids?:.*\n?|\{:(?:other-)?ids?:[^{}]*\}", re.I | re.M)


class CslFormatter(Formatter):
    """Prints in a CSL style. ``cache`` holds pandoc's answers, and ``say`` is told of its runs."""

    def __init__(
        self,
        library: Library,
        style: CslStyle,
        cache: Path | None = None,
        say: Callable[[str], None] = lambda message: None,
    ) -> None:
        self.style, self.cache, self.say, self.report = style, cache, say, library.report
        self.locale = locale_for(style, library.settings.language)
        self.has_dash = style.has_dash and "nobysame" not in library.settings.options
        library.file_cache.locate(style.file, [style.file])  # so that an edit to it is noticed

    def print_documents(
        self, documents: Sequence[Document], typeset: Typeset
    ) -> list[Printout] | None:
        citeproc = Citeproc(self.style, self.cache, self.say)
        try:
            source = cache(partial(source_for_pandoc, self.style))
            self.marks_in_quotes = puts_marks_in_quotes(self.style, self.locale)
            tasks = [_Task(self, citeproc, source, document, typeset) for document in documents]
            printouts = _in_parallel(_Task.printout, tasks)
        except (PandocError, ValueError) as error:
            self.was_used = True  # it may work next time
            message = (
                f"pandoc fails with the style '{self.style.name}' ({excerpt(str(error), 200)})"
            )
            position = Position(self.style.file, 1)
            self.report(
                EngineFailure(Kind.style, f"{message}; works are printed plainly", position)
            )
            return None
        citeproc.forget_unused()
        return printouts


class _Task:
    """One document. All TeX is set at once, so that only pandoc's part runs in a thread."""

    def __init__(
        self,
        formatter: CslFormatter,
        citeproc: Citeproc,
        source: Callable[[bool, bool, bool], str],
        document: Document,
        typeset: Typeset,
    ) -> None:
        self.formatter, self.style, self.citeproc = formatter, formatter.style, citeproc
        self.works, self.masks = document.works, MaskedRuns()
        self.source = partial(source, document.keeps_order or not self.style.sorts)
        self.items = [
            self._item(work, typeset) | _identity(index) for index, work in enumerate(self.works)
        ]
        self.clusters = document.clusters

    def _item(self, work: Work, typeset: Typeset) -> CslItem:
        def made() -> CslItem:
            writer = ValueWriter(work, typeset, self.masks.hide)
            return with_carried_variables(item_of(work, typeset, self.masks.hide), writer)

        if work.entry.csl_item is None:
            item = made()
        else:
            as_given = json.dumps(work.entry.csl_item, ensure_ascii=False)
            item = json.loads(self.masks.escaped(as_given))
            for address in ("URL", "DOI"):
                if is_private_value("url", item.get(address, "")):
                    del item[address]
            if "note" in item:  # citeproc takes a line "URL: ..." there for the variable
                lines = item["note"].split("\n")
                item["note"] = "\n".join(one for one in lines if not is_private_value("url", one))
            item = overruled(item, work, made)
        item = without_omitted(item, work.settings.omit)
        if "event-title" in item:  # many styles know it by its older name
            item["event"] = item["event-title"]
        # We number the items, and none may claim another id.
        item.pop("other-ids", None)
        item.pop("custom", None)  # no style can print it
        if "note" in item:
            item["note"] = _ID_IN_NOTE.sub("", item["note"])
        return item

    def printout(self) -> Printout:
        printout = self._without_rejected_items()
        if self.formatter.has_dash:
            printout.entries.update(self._with_dashes(printout.entries))
        return printout

    def _print(self, works: Sequence[int], clusters: Sequence[Cluster], dash: bool) -> Printout:
        """Print some of the works, in parts if that is faster."""
        style, parts = self.style, None
        if style.compared_names and not (style.in_notes or style.is_numbered):
            items = {index: self.items[index] for index in works}
            parts = parts_of(items, clusters, compares_all_names=style.compared_names == "all")
        whole = self._run(works, clusters, dash, by_cite=parts is not None)
        printouts = _in_parallel(
            lambda part: self._run(part.works, part.clusters, dash), parts or ()
        )
        for part, printout in zip(parts or (), printouts, strict=True):
            whole.entries.update(printout.entries)
            for index, place in part.places.items():
                whole.clusters[index] = printout.clusters[place]
        return whole

    def _run(
        self, works: Sequence[int], clusters: Sequence[Cluster], dash: bool, by_cite: bool = False
    ) -> Printout:
        formatter, items = self.formatter, [self.items[index] for index in works]
        blocks = citation_blocks(clusters, self.style, self.masks)
        blocks = self.citeproc.run(Job(self.source(dash, by_cite), formatter.locale, items, blocks))
        return Printout(
            printed_entries(blocks, self.style, self.masks),
            list(printed_clusters(blocks, clusters, self.masks, formatter.marks_in_quotes)),
        )

    def _without_rejected_items(self) -> Printout:
        while True:
            try:
                return self._print(range(len(self.items)), self.clusters, dash=False)
            except RejectedItem as error:
                item, work = self.items[error.index], self.works[error.index]
                bare = {"title": item.get("title", work.entry.key)} | _identity(error.index)
                if item == bare:
                    raise
                self.items[error.index] = bare
                reason = excerpt(str(error), 100)
                work.complain(Kind.syntax, f"pandoc rejects it ({reason}); only its title is shown")

    def _with_dashes(self, entries: dict[int, PrintedEntry]) -> dict[int, PrintedEntry]:
        """A card needs the names that a list replaces by a dash, so that takes a second run.

        It has only the works whose first author has another, which is all that can get a dash.
        """
        leaders = [_first_name(item) for item in self.items]
        counts = Counter(leaders)
        works = [index for index in entries if counts[leaders[index]] > 1]
        dashed = self._print(works, [], dash=True).entries if works else {}
        return {
            index: entries[index]._replace(dashed=dashed[index].text, follows=above)
            for above, index in pairwise(dashed)
            if dashed[index].text not in (entries[index].text, ())
        }


def _in_parallel(run: Callable[[_Job], Printout], jobs: Iterable[_Job]) -> list[Printout]:
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_PROCESSES)) as pool:
        return list(pool.map(run, jobs))


def _identity(index: int) -> CslItem:
    return {"id": str(index), ORDER_VARIABLE: f"{index:09}"}


def _first_name(item: CslItem) -> str:
    first, *_ = item.get("author") or item.get("editor") or [{}]
    return str(first.get("family") or first.get("literal", "")).casefold()
