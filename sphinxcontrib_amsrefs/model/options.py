"""The package options of amsrefs, and the settings that the core needs."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from .csl import CslStyle
from .fields import FIELDS
from .problems import Position, suggestion

STDIN = "<stdin>"
CHECKS = ("duplicates", "uncited")
LABEL_STYLES = ("numeric", "alphabetic", "shortalphabetic")
#: The options that ``abbrev`` stands for.
ABBREV = ("initials", "short-journals", "short-months", "short-publishers")
_LABEL_OPTIONS = (*LABEL_STYLES, "author-year")
_EXCLUSIVE = (
    _LABEL_OPTIONS,
    ("traditional-quotes", "logical-quotes"),
    ("sorted-cites", "non-sorted-cites"),
    ("compressed-cites", "non-compressed-cites"),
    ("citation-order", "alphabetic"),
)
_SWITCHES = ("abbrev", "backrefs", "bibtex-style", "msc-links", "nobysame", "y2k")
_WITHOUT_EFFECT = ("lite", "?", "beta", "sorted")
_IMPLIED_OPTIONS = {
    "ams": frozenset[str](),
    "apa": frozenset(("author-year", "initials", "nobysame")),
    "ieee": frozenset(
        ("numeric", "initials", "nobysame", "citation-order", "non-compressed-cites")
    ),
}
#: Our own. Any other name is that of a CSL style.
STYLES = tuple(_IMPLIED_OPTIONS)
_HONOURED_BY_CSL = frozenset(
    ("backrefs", "citation-order", "nobysame", "short-journals", "short-publishers")
)
KNOWN_OPTIONS = frozenset((*ABBREV, *_SWITCHES, *_WITHOUT_EFFECT)).union(*_EXCLUSIVE)


def parse_options(given: str | Iterable[str]) -> frozenset[str]:
    """Check a list or comma-separated string of options, and unfold ``abbrev``."""
    parts = [given] if isinstance(given, str) else given
    names = {name.strip() for part in parts for name in str(part).split(",")} - {""}
    if name := min(names - KNOWN_OPTIONS, default=""):
        raise ValueError(f"unknown option '{name}'{suggestion(name, KNOWN_OPTIONS)}")
    for group in _EXCLUSIVE:
        chosen = [name for name in group if name in names]
        if len(chosen) > 1:
            raise ValueError(f"the options '{chosen[0]}' and '{chosen[1]}' contradict each other")
    return frozenset(names.union(ABBREV) if "abbrev" in names else names)


def style_options(style: str, options: frozenset[str]) -> frozenset[str]:
    """The options with those that a style implies. Raises `ValueError` if they do not agree."""
    implied = _IMPLIED_OPTIONS.get(style)
    if not implied:
        return options
    if name := min(options.intersection((*_LABEL_OPTIONS, "bibtex-style")) - implied, default=""):
        raise ValueError(f"the style '{style}' and the option '{name}' contradict each other")
    return options | (
        implied - {"non-compressed-cites"} if "compressed-cites" in options else implied
    )


def check_max_names(count: object) -> int | None:
    """Return the most names that a list may show, or raise `ValueError` if it is no such number."""
    if count is None:
        return None
    if not (str(count).isdecimal() and int(str(count)) > 0):
        raise ValueError(f"the most names must be a whole number from 1 up, not {count!r}")
    return int(str(count))


@lru_cache(maxsize=16)
def label_style(options: frozenset[str]) -> str:
    """The kind of label that the options ask for."""
    return next((name for name in _LABEL_OPTIONS if name in options), "numeric")


def check_title_case(choice: str | None) -> str | None:
    """Return a choice of capitals for titles, or raise `ValueError` if there is no such choice."""
    if choice not in (None, "sentence", "keep"):
        raise ValueError(f"the title case must be 'sentence' or 'keep', not '{choice}'")
    return choice


def parse_checks(given: str | Iterable[str]) -> frozenset[str]:
    """Check a list or comma-separated string of `CHECKS`."""
    names = frozenset(
        given.replace(",", " ").split() if isinstance(given, str) else map(str, given)
    )
    if name := min(names.difference(CHECKS), default=""):
        hint = suggestion(name, CHECKS) or f"; the checks are {' and '.join(CHECKS)}"
        raise ValueError(f"unknown check '{name}'{hint}")
    return names


def parse_omitted(given: str | Iterable[str]) -> frozenset[str]:
    """Check a list or comma-separated string of fields, of which a style may define its own."""
    names = given.replace(",", " ").split() if isinstance(given, str) else map(str, given)
    omitted = frozenset(name.strip().lower() for name in names) - {""}
    for name in sorted(omitted - FIELDS.keys()):
        if hint := suggestion(name, FIELDS, cutoff=0.85):
            raise ValueError(f"unknown field '{name}'{hint}")
    return omitted


def check_encoding(name: str | None) -> str | None:
    """Return the name of an encoding, or raise `ValueError` if Python does not know it."""
    try:
        b"\xe9".decode(name or "utf-8", "replace")
    except (LookupError, UnicodeError):
        raise ValueError(f"unknown encoding '{name}'") from None
    return name


def parse_proper_names(given: str | Iterable[str]) -> frozenset[str]:
    """Check a list or comma-separated string of names that keep their capitals."""
    names = given.split(",") if isinstance(given, str) else list(given)
    for name in names:
        if not isinstance(name, str):
            raise ValueError(f"a proper name must be a string, not {name!r}")
    return frozenset(name.strip() for name in names) - {""}


class FormulaMacro(NamedTuple):
    """A macro that holds in formulas only, such as one from MathJax's configuration."""

    name: str  #: Without its backslash.
    body: str
    arguments: int = 0
    default: str | None = None  #: Makes the first argument optional.


class Settings(NamedTuple):
    """The user's choices, whether from conf.py, the command line or Python."""

    options: frozenset[str] = frozenset()
    style: str = "ams"  #: One of `STYLES`, or the name of `csl`.
    csl: CslStyle | None = None
    style_at: Position | None = None
    unhonoured: tuple[str, ...] = ()  #: What was asked for, and a CSL style has no use for.
    max_names: int | None = None
    complete: bool = True
    tooltips: bool = True
    copy_to: str = ""  #: The format that ``amsrefs convert`` writes, if the works are for that.
    explains: bool = False  #: Entries and works keep the changes that are made to them.
    title_case: str | None = None  #: "sentence" or "keep" overrules the style.
    #: The title of a book, thesis, manual and the like, and ``booktitle``, stay as typed.
    keep_book_titles: bool = False
    #: Also print ``month`` and ``urldate`` for every type, and ``pubmed`` and ``isbn``.
    all_details: bool = False
    proper_names: frozenset[str] = frozenset()  #: More names that keep their capitals in titles.
    formula_macros: tuple[FormulaMacro, ...] = ()
    language: str = "en"  #: That of the document.
    checks: frozenset[str] = frozenset()  #: Those of `CHECKS` that are turned on.
    encoding: str | None = None
    databases: tuple[str, ...] = ()
    databases_at: Position = Position("conf.py", 1)
    corrections: str = ""  #: The path of a ``.bib`` file.
    corrections_at: Position = Position("conf.py", 1)
    omit: frozenset[str] = frozenset()  #: Fields that no entry shows.
    reads_files: bool = True
    #: Says whether a path, from the source folder, is to stay unpublished.
    is_excluded: Callable[[str], bool] | None = None
    piped: bytes | None = None  #: What a command read from standard input, the file `STDIN`.

    @property
    def in_notes(self) -> bool:
        """Whether citations are footnotes."""
        return bool(self.csl and self.csl.in_notes)

    def under_style(self) -> "Settings":
        """The settings with what the style implies. One that LaTeX lacks decides on every field."""
        if self.style == "ams":
            return self
        settings = self if self.style in STYLES else self._without_unhonoured()
        return settings._replace(
            options=style_options(self.style, settings.options),
            complete=True,
            all_details=False,
        )

    def _without_unhonoured(self) -> "Settings":
        idle = sorted(self.options.difference(_HONOURED_BY_CSL, _WITHOUT_EFFECT))
        if "abbrev" in idle:
            idle = [name for name in idle if name not in ABBREV]
        names = [f"the option '{name}'" for name in idle]
        if self.max_names:
            names.append("a limit on the number of names")
        if not self.complete:
            names.append("printing only what LaTeX prints")
        options = self.options & _HONOURED_BY_CSL
        return self._replace(options=options, max_names=None, unhonoured=tuple(names))
