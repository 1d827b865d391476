"""What can be wrong with the input, and where."""

from collections.abc import Callable, Iterable
from difflib import get_close_matches
from enum import Enum
from typing import NamedTuple


class Position(NamedTuple):
    """A line of a file, counted from 1."""

    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"

    def below(self, lines: int) -> "Position":
        """The position some lines further down."""
        return Position(self.file, self.line + lines)


class Kind(Enum):
    """The subtypes of the ``amsrefs`` warning; the manual's table is made from these."""

    unknown_key = "A citation names a key that no list holds."
    no_list = "There are citations, but no list to answer them."
    duplicate_key = "Two entries of one list or file have the same key."
    duplicate_label = "Two works have the same label in one list, or on one page."
    syntax = "An entry, role or formula is malformed."
    unknown_field = "A field is not one that the style defines."
    unknown_type = "An entry type has no table in the style."
    repeated_field = "A field that takes one value is given twice."
    missing_field = "After switching from sphinxcontrib-bibtex: a record lacks a required field."
    undefined = "An xref, crossref, abbreviation or @string is not defined."
    unknown_macro = "A TeX command is neither built in nor defined."
    style = "A table, alias or definition cannot be used."
    file = "A file is missing, empty or in a doubtful encoding."
    option = "A list's option is invalid or has no effect."
    filter = "A filter cannot be parsed or evaluated."
    unfilled = "Another extension shows a copy of a citation whose original is not shown."
    text_citation = "Text looks like a citation of a known work, but is not read as one."
    native = "Native LaTeX has formatted text for something that amsrefs cannot express."
    character = "The PDF will show a character's code, since no font has it."
    duplicate_work = "With the check ``duplicates``: two keys stand for one work."
    uncited = "With the check ``uncited``: nothing cites or lists a record."
    limit = "The input is beyond one of the limits."


#: Ends a message about a role, option or setting that only the stand-in has.
NEEDS_STAND_IN = (
    'belongs to sphinxcontrib-bibtex; list "sphinxcontrib_amsrefs.bibtex" in extensions'
)


class Problem(NamedTuple):
    """A located message. One without a position belongs to the citation that caused it."""

    kind: Kind
    message: str
    position: Position | None = None

    def __str__(self) -> str:
        return f"{self.position}: {self.message}" if self.position else self.message


# Narrower kinds, for code that must tell apart problems which users know by one `Kind`.


class LostText(Problem):
    """A record, or a part of one, cannot be read and is left out."""


class UndefinedString(Problem):
    """A record uses a ``@string`` name that nothing defines."""


class EmptyFile(Problem):
    """A database has no entries."""


class NoFileNamed(Problem):
    """A list names no file, and the project has no databases."""


class EngineFailure(Problem):
    """The program that prints the style has failed, so the output is not in that style."""


class Remark(Problem):
    """Worth a line in the log, and no warning, since the output is right."""


class TexOnPage(Problem):
    """TeX in a paragraph, or in a citation's note, is malformed or out of place."""


#: Takes each problem as it is found.
Report = Callable[[Problem], None]
#: The same, for code that does not know where in the input it is.
Complain = Callable[[Kind, str], None]


def ignore(problem: Problem) -> None:
    """A `Report` for work that is repeated, and reported, elsewhere."""


def suggestion(word: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """A hint to append to a message, if one of the known words is near."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    nearest = get_close_matches(word.casefold()[:200], by_folded, n=1, cutoff=cutoff)
    return f"; did you mean '{by_folded[nearest[0]]}'?" if nearest else ""


def excerpt(text: str, length: int = 40) -> str:
    """The start of some input, short enough to quote."""
    words = " ".join(text[: 4 * length].split())
    return words if len(words) <= length else words[:length] + "..."


class Finding(NamedTuple):
    """A problem, and for one without a position, the page and serial of its citation."""

    problem: Problem
    page: str = ""
    serial: int = 0


class Findings:
    """Collects problems, each one once. An unknown command or a missing list counts as one."""

    def __init__(self) -> None:
        self.found: dict[object, Finding] = {}

    def __call__(self, problem: Problem, page: str = "", serial: int = 0) -> None:
        finding = Finding(problem, page, serial)
        subject: object = finding
        if problem.kind is Kind.unknown_macro:
            subject = problem.message.rpartition("unknown command")[2]
        elif problem.kind is Kind.no_list:
            subject = problem.kind
        self.found.setdefault(subject, finding)
