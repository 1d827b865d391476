"""Walk through TeX source: keep its definitions, follow its conditionals and pass over the rest."""

from __future__ import annotations

import re
from functools import cached_property

from ...model.entries import Definition
from ...model.limits import ENTRY_CHARACTERS, check_depth, check_entry_size
from ...model.problems import Kind, LostText, Position, excerpt, suggestion
from ...tex.internals import is_amsrefs_name
from ...tex.macros import DEFINERS, TEX_DEFINERS
from ...tex.source.conditionals import Branches, StyleMacro, Switches, find_branches, setting
from ...tex.source.scanner import TOKEN, DefinitionHead, Scanner
from ...tex.source.strings import commented_group_end, strip_comments, tidy
from ..sources import Mode, Source

#: The definitions that take a fixed number of arguments.
STYLE_COMMANDS = {
    r"\BibSpec": 2,
    r"\BibSpecAlias": 2,
    r"\DefineSimpleKey": 2,
    r"\DefineSupersedingKey": 2,
    r"\DefineAdditiveKey": 3,
    r"\DeclareNameAccent": 1,
    r"\DeclareNameSymbol": 2,
    r"\ModifyBibLabel": 1,
}
#: The tests that take their branches as arguments, by the number of arguments before those.
PACKAGE_TESTS = {
    r"\IfOption": 1,
    r"\IfPackageOption": 2,
    r"\@ifpackagewith": 2,
    r"\@ifpackageloaded": 1,
}
_HARMLESS = re.compile(
    r"\\(?:(?:Provides(?:Package|File)|NeedsTeXFormat|documentclass|bibliographystyle|[vh]space"
    r"|resetbiblist|setlength|typeout|ProcessOptions|RequirePackage|usepackage"
    r"|pdfstringdefDisableCommands)"
    r"|(?P<bare>relax|makeat(?:letter|other)|AtBeginDocument|global|long|protected|par|noindent"
    r"|(?:small|med|big)skip|normalsize|small|footnotesize|sloppy|raggedright|newpage|ignorespaces"
    r"|frenchspacing|expandafter|bibcommenthead))"
)
#: What may stand before an argument of a command that we do not know: no empty line.
_BEFORE_GROUP = re.compile(r"\*?[ \t]*(?:%.*\n[ \t]*|\n[ \t]*(?=[{%]))*(?=\{)")
_BARE_GROUP = re.compile(r"\s*(?:%.*\n\s*)*\{")
_GLOBAL_DEFINER = re.compile(r"\\(?:[gx]def|global\s*\\[a-z]+)")
_PLAIN_PARAMETERS = re.compile(r"[\s=]*(?:\[\s*(?P<count>[0-9])\s*\]\s*|(?:#[1-9])*)")
_EXPANDERS = (r"\expandafter", r"\@xp")
_GLOBAL = (r"\gdef", r"\xdef")
_GLOBAL_PREFIX = re.compile(r"\\global\s*(?:\\(?:long|protected|expandafter|@xp)\s*)*$")
_OFTEN_MISTYPED = (r"\BibSpec", r"\BibSpecAlias", r"\newcommand", r"\renewcommand")
_APOSTROPHE = re.compile(r"\s*`\\?'\s*=?\s*(1[12])")
#: A command that is defined or patched, or the counter or environment that is.
_CHANGED = re.compile(
    r"\\(?:[gex]?def|let|[A-Za-z]*[cC]ommand|[A-Za-z]*(?:cmd|to)|g@addto@macro)"
    r"[\s*{]*(\\[A-Za-z@]+)"
    r"|(?:\\csname\s*|(?:[eE]nvironment|counter|counterwithin|numberwithin|namedef"
    r"|\\cs(?:[gex]?def|let(?:cs)?|undef|[gex]?(?:app|pre)to))[\s*]*\{)"
    r"([A-Za-z@]+)"
    r"|(\\(?:BibSpec(?:Alias)?|Define(?:Name|Journal|Publisher)|bib(?=\*)))(?![A-Za-z@])"
)


def changes_amsrefs(source: str) -> bool:
    """Whether some code, if it were run, would change how references are printed."""
    changed = _CHANGED.findall(strip_comments(source))
    return any(is_amsrefs_name(one or other or "\\" + bare) for one, bare, other in changed)


class DefinitionScanner(Scanner):
    """Keeps the definitions that it meets. `scan` is left to a subclass."""

    def __init__(self, text: str, position: Position, mode: Mode, switches: Switches) -> None:
        super().__init__(text)
        self.mode = mode
        self.source, self.switches = Source(position.file), switches
        self.position = position
        self.definitions = self.source.definitions  #: Where new ones go.
        self.stray_line = 0  #: That of the last warning of a passage that is left out.
        self.apostrophe_is_letter = False
        self.depth = 0
        self._group_starts: list[int] = []  #: How many definitions there were at each.
        self._global: set[Definition] = set()
        self._undecided_until = 0  #: The end of a conditional of which both branches are read.

    def scan(self, stop: int) -> None:
        """Read all that starts before an offset."""
        raise NotImplementedError

    def scan_only(self, part: range, end: int) -> None:
        """Read one part of what lies ahead, and go on at its ``end``."""
        check_depth(self.depth + 1)
        self.depth += 1
        self.index = part.start
        self.scan(part.stop)
        self.depth -= 1
        self.index = max(self.index, end)

    def complain(self, kind: Kind, message: str) -> None:
        self.source.complain(kind, message, self.position.line)

    def arguments(self, command: str, count: int) -> list[str] | None:
        found = [self.argument() for _ in range(count)]
        if None in found:
            kind = Kind.style if command in STYLE_COMMANDS else Kind.syntax
            self.complain(kind, f"{command} lacks an argument or a closing brace")
            self.stray_line = -1
            return None
        return [argument or "" for argument in found]

    def define(self, source: str) -> None:
        self.definitions.append(Definition(source, self.position, self.apostrophe_is_letter))

    def read_definition(self, command: str, start: int) -> None:
        if command in DEFINERS:
            name, name_end, spelled = self.definition_head(command)
        else:
            self.star()
            name, name_end, spelled = DefinitionHead("\\", self.index, is_spelled=False)
        head_end = self.index
        arguments = self.arguments(command, STYLE_COMMANDS.get(command, 1))
        if arguments is None:
            return
        source = self.text[start : self.index]
        self.switches.doubt_those_set_in(source if command != r"\let" else "")
        if command in DEFINERS:
            self._note_effect(
                name, self.text[name_end:head_end], range(head_end, self.index), start
            )
        is_plain = re.fullmatch(r"\\([A-Za-z@]+|.?)", name) and name not in _EXPANDERS
        if not is_plain and (spelled or command in (*TEX_DEFINERS, r"\let")):
            self.leave_out(command, source.replace(r"\expandafter", " "))
        elif command == r"\let" and name.startswith(r"\if") and arguments[0] in self.values:
            self.set_switch(name, self.values[arguments[0]])
        else:
            if spelled:
                source = f"{command}{name} {self.text[name_end : self.index]}"
            self.define(tidy(strip_comments(source)))
            if command in _GLOBAL or _GLOBAL_PREFIX.search(self.text, max(0, start - 40), start):
                self._global.add(self.definitions[-1])

    def read_group_edge(self, command: str) -> None:
        r"""Read ``\begingroup`` or ``\endgroup``, which ends the definitions made between them."""
        if command == r"\begingroup":
            self._group_starts.append(len(self.definitions))
        elif self._group_starts:
            start = self._group_starts.pop()
            self.definitions[start:] = filter(self._global.__contains__, self.definitions[start:])

    def check_bare_group(self, stop: int) -> None:
        """Warn if a brace before ``stop`` opens a group, whose definitions LaTeX would forget."""
        opening = _BARE_GROUP.match(self.text, self.index, stop)
        if not opening or self.text.endswith(r"\AtBeginDocument", 0, self.index):
            return
        start = opening.end() - 1
        end = commented_group_end(self.text, start, start + ENTRY_CHARACTERS)
        if changes_amsrefs(_GLOBAL_DEFINER.sub("", self.text[start : max(end, start)])):
            message = "in LaTeX, definitions in braces end with them; here they hold to the end"
            self.complain(Kind.style, message)

    def _note_effect(self, name: str, parameters: str, place: range, start: int) -> None:
        """Remember a macro that holds definitions, which take effect if the paper calls it."""
        self.switches.restyling.pop(name, None)
        body = self.text[place.start : place.stop]
        if is_amsrefs_name(name) or not self._restyles(body):
            return
        plain = _PLAIN_PARAMETERS.fullmatch(parameters)
        count = int(plain["count"] or parameters.count("#")) if plain else None
        position = self.position.below(self.text.count("\n", start, place.start))
        self.switches.restyling[name] = StyleMacro(body, position, count)

    def _restyles(self, code: str) -> bool:
        calls = self.switches.restyling
        return changes_amsrefs(code) or bool(calls and calls.keys() & TOKEN.findall(code))

    def called_code(self, command: str) -> tuple[str, Position] | None:
        """Read the call of a macro that holds definitions, and return what it stands for."""
        macro = self.switches.restyling.get(command)
        if not macro or macro.arguments is None:
            return None
        self.switches.spend_call()
        given = self.arguments(command, macro.arguments) or []
        meanings = {"##": "#"} | {f"#{number}": one for number, one in enumerate(given, 1)}
        body = re.sub(r"(?s)^(\s*)\{(.*)\}$", r"\1\2", macro.body)
        code = re.sub(r"\\.|##|#[1-9]", lambda found: meanings.get(found[0], found[0]), body)
        check_entry_size(len(code))
        return code, macro.position

    @property
    def values(self) -> dict[str, bool]:
        """The value of each switch."""
        return self.switches.values

    def set_switch(self, name: str, value: bool) -> None:
        """Set a switch. It is also kept as a definition, since macros may test it."""
        self.values[name] = value
        if self.index < self._undecided_until:
            self.switches.unsure.add(name)
        self.define("".join(setting(name, value)))

    @cached_property
    def _branches(self) -> dict[int, Branches]:
        return find_branches(self.text, self.switches)

    def read_conditional(self, command: str) -> None:
        r"""Read the true branch of ``\ifshort ... \else ... \fi``, or both if we cannot tell."""
        branches = self._branches.get(self.index)
        if command not in self.values:
            self._read_both_branches(command, branches)
        elif branches:
            if command in self.switches.unsure:
                self._check_switch(command, branches)
            taken = branches.if_true if self.values[command] else branches.if_false
            self.scan_only(taken, branches.end)
        elif not self.values[command]:
            self.skip_past(r"\\(?:fi|else)\b")

    def _check_switch(self, command: str, branches: Branches) -> None:
        """Warn of a switch that may be wrong, unless it is set just before it is tested."""
        setter = "\\" + command.removeprefix(r"\if")
        start = self.index - len(command)
        before = strip_comments(self.text[max(start - 200, 0) : start]).rstrip()
        if before.endswith((f"{setter}true", f"{setter}false")):
            self.switches.unsure.discard(command)
        elif self._matters(branches.end):
            value, other = ("true", "false") if self.values[command] else ("false", "true")
            message = f"{command} is set by code that is not run here; it is taken as {value}. "
            message += f"To switch it {'off' if self.values[command] else 'on'}, write "
            message += f"{setter}{other} just before it; {setter}{value} there ends this warning"
            self.complain(Kind.style, message)

    def _read_both_branches(self, command: str, branches: Branches | None) -> None:
        if branches is None or self.mode is Mode.LIST:
            if self.mode is not Mode.DATABASE:
                self.skip_other(command)
            return
        if self.index >= self._undecided_until and self._matters(branches.end):
            message = f"cannot interpret {command} here; the definitions of both branches are read"
            self.complain(Kind.style, message)
        self._undecided_until = max(self._undecided_until, branches.end)

    def _matters(self, end: int) -> bool:
        code = self.text[self.index : min(end, self.index + ENTRY_CHARACTERS)]
        return r"\BibSpec" in code if self.mode is Mode.DATABASE else changes_amsrefs(code)

    def read_package_test(self, command: str) -> None:
        r"""Read the true branch of ``\IfOption{initials}{...}{...}`` or one of its kin."""
        start = self.index
        asked = [self.argument() or "" for _ in range(PACKAGE_TESTS[command])]
        if_true, if_false = self.argument_range(), self.argument_range()
        if (
            if_true is None
            or if_false is None
            or (command != r"\IfOption" and asked[0] != "amsrefs")
        ):
            self.index = start
            if self.mode is not Mode.DATABASE:
                self.skip_other(command)
            return
        if command == r"\IfOption":
            holds = self.switches.has_own_option(asked[0], self.text)
        else:
            names = re.findall(r"[^\s,]+", "".join(asked[1:]))
            holds = all(self.switches.has_option(name, self.text) for name in names)
        self.scan_only(if_true if holds else if_false, self.index)

    def read_category(self) -> None:
        r"""Read ``\catcode`\'=11``, after which definitions can name a field's properties."""
        if found := self.match(_APOSTROPHE):
            self.apostrophe_is_letter = found[1] == "11"
        elif self.mode is not Mode.DATABASE:
            self.skip_other(r"\catcode")

    def skip_past(self, pattern: str) -> None:
        end = re.compile(pattern).search(self.text, self.index)
        self.index = end.end() if end else len(self.text)

    def skip_other(self, text: str) -> None:
        """Pass over a command with its arguments, or some text, and report it if it mattered."""
        harmless = _HARMLESS.fullmatch(text)
        start = self.index
        while text[0] == "\\" and not (harmless and harmless["bare"]):
            if self.match(_BEFORE_GROUP):
                if self.argument_range() is None:
                    break
            elif self.option_range() is None:
                break
        arguments = self.text[start : self.index]
        self.switches.doubt_those_set_in(arguments)
        if loading := re.match(r"\s*\[([^]]*)\]\s*\{amsrefs\}", arguments):
            self._check_options(text, strip_comments(loading[1]))
        if not harmless:
            self.leave_out(text, text + arguments)

    def _check_options(self, command: str, listed: str) -> None:
        names = re.findall(r"[^\s,]+", listed)
        if not all(self.switches.has_option(name, "") for name in names):
            self.complain(Kind.option, f"the options of {command} are ignored; use amsrefs_options")

    def leave_out(self, text: str, code: str) -> None:
        """Report some code, which starts with the ``text``, if its loss matters."""
        if self.mode is Mode.LIST:
            if not self.stray_line:  # one warning covers a passage
                message = f"'{excerpt(text)}' is outside any entry and is left out"
                self.source.problems.append(LostText(Kind.syntax, message, self.position))
                self.stray_line = self.position.line
        elif self.mode is Mode.PREAMBLE and self.stray_line not in (-1, self.position.line):
            may_be_slip = re.fullmatch(r"\\[A-Za-z]+", text) and text not in _OFTEN_MISTYPED
            hint = suggestion(text, _OFTEN_MISTYPED, cutoff=0.94) if may_be_slip else ""
            # Such as the name of a file, where its text was wanted.
            starts_with_prose = text[0].isalpha() and self.text.startswith(text)
            if hint or starts_with_prose or is_amsrefs_name(text) or self._restyles(code):
                what = excerpt(code.partition("\n")[0], 60)
                self.complain(Kind.style, f"cannot interpret {what} here; it is ignored{hint}")
                self.stray_line = self.position.line
