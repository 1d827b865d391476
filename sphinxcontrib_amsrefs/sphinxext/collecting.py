"""The pass that notes a page's citations and lists once the page is parsed."""

from __future__ import annotations

from typing import Any

from sphinx.transforms import SphinxTransform

from ..markup.collect import PRIORITY, Collector
from ..markup.groups import spread_over_groups
from ..markup.placeholders import MARK
from .domain import domain_of
from .state.build import build_of
from .state.memory import LARGE_PROJECT, drop_parsed_pages
from .state.stored import Packed, PageRecord
from .titles import title_parts


class CollectFacts(SphinxTransform):
    """After a page is parsed, store its citations and lists in the domain."""

    default_priority = PRIORITY

    def apply(self, **kwargs: Any) -> None:
        domain, page = domain_of(self.env), self.env.docname
        if not self.is_whole_page():
            return
        build = build_of(self.env)
        found = Collector(
            self.document,
            page,
            build.footnote_id,
            build.holds,
            build.settings.in_notes,
            domain.outcome.plain_names,
            domain.outcome.first_names.get(page, {}),
        )
        build.mentions_read += len(found.positions)
        if build.mentions_read >= LARGE_PROJECT:
            drop_parsed_pages(self.env)
        before, headings = domain.cleared.pop(page, None), domain.headings_used.pop(page, {})
        # They are known only once the project is resolved; see `phases.pages_to_write`.
        known = build.group_headings.get(page) or (before.groups if before else {})
        groups = {node[MARK].serial: known.get(node[MARK].serial, []) for node in found.grouped}
        for node in found.grouped:
            spread_over_groups(node, groups[node[MARK].serial], self.document)
        if found.events or found.references or found.assumed or found.findings or headings:
            domain.pages[page] = PageRecord(
                events=Packed(found.events, before.events if before else None),
                has_mentions=bool(found.positions),
                conditions=frozenset(c for event in found.events for c in event.conditions),
                assumed=found.assumed,
                positions=[(file, line) for file, line in found.positions],
                findings=found.findings,
                titles={
                    name: list(title_parts(title))
                    for title in found.titles
                    for name in title.parent["ids"] or [""]
                },
                references=found.references,
                footnotes=found.footnotes,
                headings=headings,
                groups=groups,
                names_taken=found.names_taken,
                first_names=found.first_names,
            )

    def is_whole_page(self) -> bool:
        """Whether this is a page, and not a translated message, which Sphinx parses apart."""
        return "<translated>" not in str(self.document.get("source"))
