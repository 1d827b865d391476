r"""The conditionals around definitions: ``\newif`` switches, and tests of package options."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...model.limits import LimitError
from ...model.problems import Position
from ..branches import has_fi

_DEFAULT_OPTIONS = {
    "numeric": ("alphabetic", "shortalphabetic", "author-year"),
    "traditional-quotes": ("logical-quotes",),
    "sorted-cites": ("non-sorted-cites",),
    "compressed-cites": ("non-compressed-cites",),
}
_LOADING = re.compile(r"^[^%\n]*?\\(?:usepackage|RequirePackage)\s*\[([^]]*)\]\s*\{amsrefs\}", re.M)
_SETTER = re.compile(r"\\([A-Za-z@]+)(true|false)(?![A-Za-z@])")
_DEFINED = re.compile(r"\\(newif|def|(?:new|renew|provide)command)[\s*{]*(\\if[A-Za-z@]*)")
_MARK = re.compile(
    r"%[^\n]*|\\newif\s*\\[A-Za-z@]+|\\let\s*\\[A-Za-z@]+\s*=?\s*\\[A-Za-z@]+"
    r"|(?P<name>\\(?:if[A-Za-z@]*|else|fi))(?![A-Za-z@])(?P<brace>\s*\{)?|\\.",
    re.S,
)
_MOST_CALLS = 200


def setters_of(switch: str) -> dict[str, bool]:
    r"""The commands that ``\newif\ifshort`` makes, with the value that each gives the switch."""
    name = switch.removeprefix(r"\if")
    return {rf"\{name}true": True, rf"\{name}false": False} if name != switch else {}


def switch_set_by(command: str) -> str:
    r"""``\ifshort`` for ``\shorttrue``; nothing if the command cannot be a setter."""
    setter = _SETTER.fullmatch(command)
    return rf"\if{setter[1]}" if setter else ""


def setting(switch: str, value: bool) -> tuple[str, ...]:
    """The tokens that give a switch its value, for the macros that test it."""
    return r"\let", switch, r"\iftrue" if value else r"\iffalse"


class StyleMacro(NamedTuple):
    """A macro in which a class keeps definitions, for the paper to call."""

    body: str
    position: Position  #: Of the body.
    arguments: int | None  #: None if they are not all plain ones in braces.


class Switches:
    """What is known for deciding conditionals. A file's switches hold in those read after it.

    Without ``options``, those with which the source itself loads amsrefs are taken.
    """

    def __init__(self, options: frozenset[str] | None = None, as_latex: bool = False) -> None:
        self.options, self.as_latex = options, as_latex
        self.values = {r"\iftrue": True, r"\iffalse": False}
        #: Those that code which we do not run may have set.
        self.unsure: set[str] = set()
        #: Macros that change the style if they are run.
        self.restyling: dict[str, StyleMacro] = {}
        self._calls = 0

    def copy(self) -> Switches:
        """Switches that can be set without changing these."""
        twin = Switches(self.options, self.as_latex)
        twin.values, twin.unsure = dict(self.values), set(self.unsure)
        twin.restyling = dict(self.restyling)
        return twin

    def spend_call(self) -> None:
        """Count a call of a macro, and raise `LimitError` if that is too many."""
        self._calls += 1
        if self._calls > _MOST_CALLS:
            raise LimitError(f"more than {_MOST_CALLS} macros with definitions are called")

    def has_option(self, name: str, source: str) -> bool:
        """Whether amsrefs has the package option."""
        options = self.options
        if options is None:
            loading = _LOADING.search(source)
            options = frozenset(re.findall(r"[^\s,]+", loading[1] if loading else ""))
        if name in _DEFAULT_OPTIONS:
            return options.isdisjoint(_DEFAULT_OPTIONS[name])
        return name in options

    def has_own_option(self, name: str, source: str) -> bool:
        r"""What ``\IfOption`` says. In LaTeX it knows only the options that its file declares."""
        declaration = rf"\\Declare[A-Za-z]*Options?\s*\{{(?:[^{{}}]*,)?{re.escape(name)}[,}}]"
        if self.as_latex and not re.search(declaration, source):
            return False
        return self.has_option(name, source)

    def doubt_those_set_in(self, source: str) -> None:
        """Note each switch that some code sets, of which we cannot tell whether it runs."""
        self.unsure.update(rf"\if{name}" for name, _ in _SETTER.findall(source))


class Branches(NamedTuple):
    """Where in the source the two branches of a conditional lie, and where it ends."""

    if_true: range
    if_false: range
    end: int


def find_branches(source: str, switches: Switches) -> dict[int, Branches]:
    r"""The branches of each conditional that has its ``\fi``, by the end of its name."""
    definitions = _DEFINED.findall(source)
    is_switch = {name: False for _, name in definitions}
    is_switch |= {name: True for definer, name in definitions if definer == "newif"}
    is_switch |= dict.fromkeys(switches.values, True)
    found: dict[int, Branches] = {}
    opened: list[int] = []
    elses: dict[int, range] = {}
    for mark in _MARK.finditer(source):
        name, (start, end) = mark["name"], mark.span("name")
        if name == r"\else":
            if opened:
                elses.setdefault(opened[-1], range(start, end))
        elif name == r"\fi":
            if opened:
                begin = opened.pop()
                middle = elses.get(begin, range(start, start))
                found[begin] = Branches(range(begin, middle.start), range(middle.stop, start), end)
        elif name and has_fi(name, is_switch.get(name), bool(mark["brace"])):
            opened.append(end)
    return found
