"""``amsrefs check``."""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Iterator

from ..citing.checks import duplicates
from ..citing.file_list import FileList
from ..mending.capitals.words import words_of
from ..mending.names.typed_lists import unbraced_organizations
from ..model.entries import NAME_FIELDS, Entry
from ..model.fields import TITLE_FIELDS
from ..model.problems import Kind, Problem
from ..model.works import Work
from .common import add_corrections_option, add_reading_options, add_style_option, open_library

SUMMARY = "report every problem"


def add_arguments(command: argparse.ArgumentParser) -> None:
    """Describe the command's arguments."""
    add_style_option(command)
    add_reading_options(command)
    add_corrections_option(command)
    command.add_argument(
        "--duplicates", action="store_true", help="also find two keys for one work"
    )
    command.add_argument(
        "--capitals", action="store_true", help="also list the words that sentence case lowers"
    )
    command.add_argument("files", nargs="+", metavar="FILE", help="- is standard input")


def run(given: argparse.Namespace) -> int:
    """Print the problems, and return 1 if there are any. A lowered title is none."""
    if given.capitals and given.style == "ams":  # which by itself lowers nothing
        given.title_case = given.title_case or "sentence"
    references = FileList(open_library(given))
    works = sorted(references.works, key=lambda work: work.entry.position)
    entries = [work.entry for work in works]
    advice = [one for entry in entries for one in _suggest_braces(entry)]
    if given.duplicates:
        advice += duplicates(entries)
    problems = sorted(references.problems + advice, key=lambda one: one.position or ())
    if given.capitals:
        for work in works:
            _list_lowered_words(work)
    for problem in problems:
        print(problem)
    return 1 if problems else 0


def _suggest_braces(entry: Entry) -> Iterator[Problem]:
    """Advise braces for each organization that is read as a person. A build does not warn."""
    for role in NAME_FIELDS:
        for name in unbraced_organizations((entry.record or {}).get(role, "")):
            offset = next((field.offset for field in entry.fields if field.name == role), 0)
            message = (
                f"entry '{entry.key}': {role} '{name}' is read as a person;"
                f" for an organization, put it in braces: {role} = {{{{{name}}}}}"
            )
            yield Problem(Kind.syntax, message, entry.position.below(offset))


def _list_lowered_words(work: Work) -> None:
    entry = work.entry
    for field in entry.fields:
        title = work.get(field.name) if field.name in TITLE_FIELDS else ""
        before = Counter(word.spelling for word in words_of(field.value if title else ""))
        after = Counter(word.spelling for word in words_of(title))
        lowered = [word for word in before - after if word.lower() in map(str.lower, after)]
        if lowered:
            place = entry.position.below(field.offset)
            print(f"{place}: entry '{entry.key}': {title} [lowered: {', '.join(lowered)}]")
