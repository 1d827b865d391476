"""Which problems are warnings after a switch, so that a build with -W stays green."""

from __future__ import annotations

from sphinx.config import Config

from ..model.problems import (
    EmptyFile,
    Kind,
    LostText,
    NoFileNamed,
    Problem,
    TexOnPage,
    UndefinedString,
)

#: The other extension does not look for these anywhere.
_UNKNOWN_THERE = (Kind.unknown_macro, Kind.text_citation, Kind.character)
#: In a ``.bib`` file it passes over these, since it reads no TeX and follows no xref.
_TOLERATED = (
    Kind.unknown_field,
    Kind.unknown_type,
    Kind.syntax,
    Kind.duplicate_label,
    Kind.unknown_key,
    Kind.undefined,
    Kind.style,
)


class FailedStyle(Problem):
    """A project's own pybtex style fails on a record."""


def is_warning(config: Config, problem: Problem) -> bool:
    """Whether to warn of a problem. What the other extension lets pass is only a note."""
    if isinstance(problem, NoFileNamed):
        return config.bibtex_bibfiles is None
    if isinstance(problem, LostText | UndefinedString | FailedStyle):
        return True
    if isinstance(problem, TexOnPage) or problem.kind in _UNKNOWN_THERE:
        return False
    if problem.position and problem.position.file.lower().endswith(".bib"):
        return not (isinstance(problem, EmptyFile) or problem.kind in _TOLERATED)
    return True
