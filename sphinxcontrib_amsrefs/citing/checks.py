"""The checks that a maintainer turns on. They find what is untidy, and not what prints wrongly."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from ..mending.names.parts import parse_name
from ..model.entries import Entry
from ..model.problems import Kind, Problem
from ..readers.file_cache import SUFFIXES
from ..readers.sources import RawEntry
from .identity import arxiv_number_of, doi_of, is_preprint, review_number_of
from .project_lists import ProjectLists
from .sorting import purified
from .used_works import used_works


def run_checks(lists: ProjectLists) -> None:
    """Report what the checks in the settings find, in all files and lists of the project.

    A database that is missing is always reported, even if no list asks for it.
    """
    library = lists.library
    settings, files = library.settings, library.file_cache
    files.found(settings.databases, SUFFIXES, settings.databases_at, library.report)
    if not settings.checks:
        return
    for problem in (problem for source in library.databases for problem in source.problems):
        library.report(problem)
    sources = [*library.databases, *(source for one in lists.lists for source in one.sources)]
    # A file is read once for each set of files that it is named with.
    records = {(raw.position, raw.key): raw for one in sources for raw in one.records}.values()
    problems: list[Problem] = []
    if "duplicates" in library.settings.checks:
        problems += duplicates(filter(None, (library.load(raw).entry for raw in records)))
    if "uncited" in library.settings.checks:
        problems += _uncited(records, lists)
    for problem in problems:
        library.report(problem)


def _uncited(records: Iterable[RawEntry], lists: ProjectLists) -> Iterator[Problem]:
    works = list(used_works(lists))
    used = {(work.entry.position.file, work.entry.key) for work in works}
    parents = {(work.entry.record or {}).get("crossref", "").lower() for work in works}
    for raw in records:
        if (raw.source.file, raw.key) not in used and raw.key.lower() not in parents:
            yield raw.problem(Kind.uncited, "nothing cites or lists it")


def duplicates(entries: Iterable[Entry]) -> Iterator[Problem]:
    """A problem for each entry that stands for the same work as an earlier one with another key."""
    first: dict[tuple[object, ...], Entry] = {}
    for entry in entries:
        signs = dict(_signs(entry))
        twins = {reason: first[sign] for sign, reason in signs.items() if sign in first}
        for sign in signs:
            first.setdefault(sign, entry)
        # A preprint usually has an earlier year than its published version.
        if title := _title_and_author(entry):
            first.setdefault((title, "is preprint", is_preprint(entry)), entry)
            if other := first.get((title, "is preprint", not is_preprint(entry))):
                twins.setdefault("title and first author", other)
        for reason, other in twins.items():
            if other.key != entry.key and not (
                reason.startswith("title") and _differ(entry, other)
            ):
                yield _duplicate(entry, other, reason)
                break


def _signs(entry: Entry) -> Iterator[tuple[tuple[object, ...], str]]:
    """Each thing that is equal for two entries of one work, with its name."""
    title = _title_and_author(entry)
    for name, value in {
        "DOI": doi_of(entry),
        "arXiv number": arxiv_number_of(entry),
        "MR number": review_number_of(entry),
        "title, year and first author": title and f"{title} {entry.year}",
    }.items():
        if value:
            yield (name, value), name


def _title_and_author(entry: Entry) -> str:
    title = re.sub(r"\\(?:emph|text[a-z]+)\b", "", entry.get("title") + entry.get("subtitle"))
    first, *_ = entry.get_all("author") or entry.get_all("editor") or [""]
    letters = purified(title).replace(" ", "")
    return letters and f"{letters} {purified(parse_name(first).surname).replace(' ', '')}"


def _differ(entry: Entry, other: Entry) -> bool:
    """Whether two entries of one title are volumes or parts of a work, or have their own DOIs."""
    if is_preprint(entry) != is_preprint(other):
        return False
    pairs = [(entry.get(name), other.get(name)) for name in ("part", "edition")]
    pairs += [(doi_of(entry), doi_of(other))]
    if not entry.get("journal"):
        pairs += [(entry.get("volume"), other.get("volume"))]
    return any(own and theirs and own != theirs for own, theirs in pairs)


def _duplicate(entry: Entry, other: Entry, reason: str) -> Problem:
    relation = "the same work as"
    if is_preprint(entry) != is_preprint(other):
        relation = (
            "a preprint of" if is_preprint(entry) else "the published version of the preprint"
        )
    message = f"it is {relation} '{other.key}' at {other.position}, by its {reason}"
    kept, gone = (other, entry) if is_preprint(entry) or not is_preprint(other) else (entry, other)
    message += f"; to merge them, delete '{gone.key}' and add ids={{{gone.key}}} to '{kept.key}'"
    return Problem(Kind.duplicate_work, f"entry '{entry.key}': {message}", entry.position)
