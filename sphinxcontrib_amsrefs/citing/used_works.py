"""All the works that a project lists or cites."""

from __future__ import annotations

from collections.abc import Iterator

from ..model.works import Work
from .project_lists import ProjectLists


def used_works(lists: ProjectLists) -> Iterator[Work]:
    """The works of each list, then those that are cited in footnotes or that no list holds."""
    for one in lists.lists:
        yield from (listed.work for listed in one.listed.values())
    for mention, citation in lists.citations:
        for item in citation.items:
            is_listed = not citation.foot and lists.answer(item.key, mention)
            if not is_listed and (work := lists.footnote(item.key, mention.page)):
                yield work
