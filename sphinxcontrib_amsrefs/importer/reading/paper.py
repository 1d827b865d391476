"""What reading a paper finds."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ...model.problems import Position, Problem
from ...model.tokens import Tokens
from ..folder import Names
from ..manuscript import Manuscript
from ..pieces import Omission, Pieces, Target


class PackageOption(NamedTuple):
    """An option of a class or package, and where it was given."""

    name: str
    position: Position


class Theorem(NamedTuple):
    r"""What ``\newtheorem`` declares."""

    heading: Tokens
    counter: str  #: Empty for one without numbers.
    style: str
    number_first: bool = False


def _anchors() -> Names:
    return Names("label", taken=("genindex", "modindex", "py-modindex", "search"))


@dataclass
class Paper:
    """A paper that has been read."""

    pieces: Pieces = field(default_factory=Pieces)
    #: LaTeX for pandoc, without macros, and with a mark for each piece.
    prose: Manuscript = field(default_factory=Manuscript)
    problems: list[Problem] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)

    packages: dict[str, list[PackageOption]] = field(default_factory=dict)
    class_options: list[PackageOption] = field(default_factory=list)
    #: The source of each definition that was run, from which the house style is taken.
    definitions: list[str] = field(default_factory=list)
    front_matter: list[tuple[str, Tokens]] = field(default_factory=list)
    prints_index: bool = False
    picture_folders: list[str] = field(default_factory=list)

    theorems: dict[str, Theorem] = field(default_factory=dict)
    theorem_names: dict[str, str] = field(default_factory=dict)  #: As they were printed.
    labels: dict[str, Target] = field(default_factory=dict)
    anchors: Names = field(default_factory=_anchors)
    aux_numbers: dict[str, Tokens] = field(default_factory=dict)
    repeated_in_aux: set[str] = field(default_factory=set)
    #: The singular and plural by which cleveref's commands call each kind of target.
    names: dict[tuple[str, str], tuple[str, str]] = field(default_factory=dict)
    #: Whether a package leaves the equations that nothing refers to without numbers.
    numbers_used_equations_only: bool = False

    bibtex_style: str = ""
    biblatex_files: list[str] = field(default_factory=list)
    databases: dict[Path, str] = field(default_factory=dict)  #: With their names in the project.
    database_names: Names = field(default_factory=lambda: Names("database"))
    lacks_database: bool = False

    @property
    def has_bib_file(self) -> bool:
        """Whether one of its databases is BibTeX's."""
        return any(name.endswith(".bib") for name in self.databases.values())

    def options_of(self, package: str) -> set[str]:
        """The options that a package sees, which include those of the class."""
        return {option.name for option in (*self.packages.get(package, ()), *self.class_options)}
