r"""Find ``\bib`` entries and definitions in a pasted list, a preamble or a whole document."""

from __future__ import annotations

import re
from functools import cached_property, partial
from itertools import pairwise

from ...model.entries import BIBITEM, Entry, Field, FileChoice, split_names
from ...model.limits import LimitError, check_entry_size
from ...model.problems import Kind, LostText, Position, excerpt
from ...tex.macros import DEFINERS
from ...tex.source.conditionals import Switches, setters_of, switch_set_by
from ...tex.source.needs import defined_name
from ...tex.source.strings import balanced, strip_comments, tidy
from ..sources import LineCounter, ListStart, Mode, ReadyEntry, Source, is_commented
from .definitions import PACKAGE_TESTS, STYLE_COMMANDS, DefinitionScanner
from .entries import BIB_HEAD, RawBib, bare_entries, entry_bound
from .fields import subfields

_ABBREVIATIONS = {r"\DefineName": 2, r"\DefineJournal": 4, r"\DefinePublisher": 4}
_STRUCTURE = (r"\bib", r"\bibitem", r"\bibselect", r"\begin", r"\end", r"\endinput")
_COUNTING = (r"\setcounter", r"\addtocounter", r"\stepcounter")
_TESTING = (r"\newif", r"\DeclareOption", r"\catcode", *PACKAGE_TESTS)
_READ = (*_STRUCTURE, *_ABBREVIATIONS, *STYLE_COMMANDS, *DEFINERS)
_COMMAND = re.compile(
    rf"\\(?:{'|'.join(name[1:] for name in (*_READ, *_TESTING))}"
    r"|if[A-Za-z@]*|[A-Za-z@]+(?:true|false))(?![A-Za-z@])"
)
_STEP = re.compile(r"\s*\{bib\}")
_COUNT = re.compile(r"\s*\{bib\}\s*\{\s*([-+]?[0-9]{1,9})\s*\}")
_FONT = re.compile(r"\\(?:bfseries|[a-z]{2}shape|(?:sf|tt)family|em|it|bf|sc|sl|sf|tt)")
_ANYTHING = re.compile(r"%[^\n]*|(\\[A-Za-z@]+|\\.|[^\s{},%\\][^\n%\\]*)", re.S)


_ITEM_END = re.compile(
    r"%.*|(\\(?:bib(?:item|select)?|Define[A-Z]\w+)\b"
    r"|\\(?:begin|end) *\{(?:bib|(?:mcite)?thebib|document))|\\."
)


#: The test, in a .bbl file, that makes the definitions after it mere stand-ins.
_IF_UNDEFINED = re.compile(
    r"\s*(?:\\csname\s+|\\)(?P<name>[A-Za-z@]+)\s*(?:\\endcsname\s*)?\\(?:@?undefined|relax)\b"
    r"(?P<body>(?:(?!\\(?:fi|else|ifx)\b).){0,1000})\\fi\b",
    re.S,
)

_SKIPPED_ENVIRONMENTS = ("comment", "verbatim", "lstlisting")


def read_source(
    text: str, position: Position, mode: Mode, switches: Switches | None = None
) -> Source:
    """Read amsrefs source whose first line is at the position. It may set the ``switches``."""
    bare = bare_entries(text)
    whole = "\\".join(text[start:end] for start, end in pairwise([0, *bare, len(text)]))
    scanner = _SourceScanner(whole, position, mode, switches or Switches())
    line_at = LineCounter(text, position.line)
    for offset, key in bare.items():
        message = rf"entry '{key}': a backslash is missing; write \bib{{{key}}}"
        scanner.source.complain(Kind.syntax, message, line_at(offset))
    scanner.scan(len(whole))
    return scanner.source


def _macros_in(text: str, position: Position) -> dict[str, str]:
    """The definition of each macro by its name; nothing if the text holds anything else."""
    inner = read_source(text, position, Mode.LIST)
    macros = {}
    for definition in inner.definitions:
        if not (name := defined_name(definition.source)):
            return {}
        macros[name] = definition.source
    return {} if inner.items or inner.stored or inner.problems else macros


class _SourceScanner(DefinitionScanner):
    def __init__(self, text: str, position: Position, mode: Mode, switches: Switches) -> None:
        super().__init__(text, position, mode, switches)
        self.line_at = LineCounter(text, position.line)
        self.unmeasured: RawBib | None = None
        self.owner = self.source  #: Its definitions hold for the entries that are read next.
        self.in_list_option = False
        self.in_body = False  #: Of a whole paper that is given as a preamble.
        self.entries = self.source.records if mode is Mode.DATABASE else self.source.items
        if mode is Mode.DATABASE:
            self.source.records.make = partial(RawBib, self.source, text)

    def scan(self, stop: int) -> None:
        while found := self.next_command(stop):
            self.position = Position(self.source.file, self.line_at(found.start()))
            try:
                if self.mode is Mode.PREAMBLE:
                    self.check_bare_group(found.start())
                self.index = found.end()
                self.read(found[0], found.start())
            except LimitError as error:
                self.complain(Kind.limit, f"{found[0]} is left out because {error}")
                self.index = entry_bound(self.text, max(self.index, found.end()))

    def next_command(self, stop: int) -> re.Match[str] | None:
        pattern = _COMMAND if self.mode is Mode.DATABASE else _ANYTHING
        if self.mode is Mode.DATABASE and self.switches.restyling:
            calls = "|".join(map(re.escape, self.switches.restyling))
            pattern = re.compile(f"{_COMMAND.pattern}|(?:{calls})(?![A-Za-z@])")
        for found in pattern.finditer(self.text, self.index, stop):
            if self.mode is not Mode.DATABASE:
                if found[1]:
                    return found
            elif not self.is_hidden(found):
                return found
        return None

    def is_hidden(self, found: re.Match[str]) -> bool:
        """Whether a match is in a comment or in the entry before, which may need parsing now."""
        start = found.start()
        if found[0] == r"\bib" and self.text[start - 1 : start] == "\n":
            return False
        bib = self.unmeasured
        if (bib and self.text.find("\n", bib.start, start) < 0) or (bib and found[0] != r"\bib"):
            if bib.end == bib.start:
                bib.load()
            if start < bib.end:
                return True
            if self.text.find("\n", bib.end, start) < 0:
                return "%" in self.text[bib.end : start]
        return is_commented(self.text, start)

    def read(self, command: str, start: int) -> None:
        if command in _READ:
            self.stray_line = 0
        if command == r"\bib":
            self.read_bib(start)
        elif command == r"\bibitem":
            self.read_bibitem()
        elif command == r"\bibselect":
            self.read_bibselect()
        elif command in (r"\begin", r"\end"):
            self.read_environment(command)
        elif command == r"\endinput":
            self.index = len(self.text)
        elif command in _ABBREVIATIONS:
            self.read_abbreviation(command)
        elif command in STYLE_COMMANDS or command in DEFINERS:
            self.read_definition(command, start)
        elif command in _COUNTING:
            self.read_counting(command)
        else:
            self.read_logic(command)

    def read_logic(self, command: str) -> None:
        """Read what sets or tests a switch, and pass over anything else."""
        switch = switch_set_by(command)
        if command == r"\ifx" and self.read_stand_ins():
            return
        if command == r"\newif":
            self.set_switch(self.argument() or command, False)
        elif command in PACKAGE_TESTS:
            self.read_package_test(command)
        elif command in (r"\begingroup", r"\endgroup") and self.mode is Mode.PREAMBLE:
            self.read_group_edge(command)
        elif command == r"\catcode":
            self.read_category()
        elif switch in self.values:
            self.set_switch(switch, setters_of(switch)[command])
        elif command.startswith(r"\if"):
            self.read_conditional(command)
        elif self.in_list_option and _FONT.fullmatch(command):
            self.complain(Kind.style, f"{command} is ignored here; set a list's font with CSS")
        elif called := self.called_code(command):
            self.read_called(*called)
        elif self.mode is not Mode.DATABASE or not switch:
            self.skip_other(command)

    def read_called(self, code: str, position: Position) -> None:
        """Read the definitions in a macro as if they stood where it is called."""
        mode = Mode.PREAMBLE if self.mode is Mode.LIST else self.mode
        inner = _SourceScanner(code, position, mode, self.switches)
        inner.apostrophe_is_letter, inner.depth = self.apostrophe_is_letter, self.depth
        inner.scan_only(range(len(code)), len(code))
        self.definitions += inner.definitions
        self.source.problems += inner.source.problems
        for key, records in inner.source.stored.items():
            self.source.stored.setdefault(key, []).extend(records)

    def read_stand_ins(self) -> bool:
        r"""Read ``\ifx\url\undefined \def\url#1{#1}\fi``, which defines only what is not known."""
        guarded = _IF_UNDEFINED.match(self.text, self.index)
        stand_ins = _macros_in(guarded["body"], self.position) if guarded else {}
        if guarded and "\\" + guarded["name"] in stand_ins:
            self.index = guarded.end()
            for name, source in stand_ins.items():
                guard = rf"\ifx{name}\undefined{source}\fi"
                self.define(guard)
            return True
        return False

    def read_bib(self, start: int) -> None:
        head = BIB_HEAD.match(self.text, start)
        key = "".join(head[2].split()) if head else ""
        if not head or not key:
            if self.mode is not Mode.DATABASE or re.match(r"\*?\s*\{", self.text[self.index :][:9]):
                shown = excerpt(self.text[start : start + 200].partition("\n")[0])
                message = rf"'{shown}' is left out; write \bib{{key}}{{type}}{{...}}"
                self.source.problems.append(LostText(Kind.syntax, message, self.position))
                self.index = entry_bound(self.text, start)
            return
        record = RawBib(self.owner, self.text, key, self.position.line, start, start)
        self.index, self.unmeasured = head.end(), record
        if self.in_body and not head[1]:
            return
        if head[1]:
            self.source.stored.setdefault(key, []).append(record)
        elif self.mode is Mode.PREAMBLE:
            self.complain(
                Kind.style, rf"entry '{key}' belongs in a list; only \bib* may stand here"
            )
        elif self.mode is Mode.DATABASE and self.owner is self.source:
            self.source.records.note(key, record.line, start, start)
        else:
            self.entries.append(record)
        if self.mode is not Mode.DATABASE:
            self.source.problems += record.load().problems
            self.index = record.end

    def read_bibitem(self) -> None:
        label = balanced(self.option() or "")
        key = self.arguments(r"\bibitem", 1)
        if not key:
            return
        ends = (end.start() for end in _ITEM_END.finditer(self.text, self.index) if end[1])
        start, self.index = self.index, next(ends, len(self.text))
        check_entry_size(self.index - start)
        text = balanced(tidy(strip_comments(self.text[start : self.index] + "\n")))
        fields = (Field("text", text), Field("label", label))
        entry = Entry("".join(key[0].split()), BIBITEM, fields, self.position)
        self.entries.append(ReadyEntry(self.owner, entry))

    def read_bibselect(self) -> None:
        everything = self.star()
        self.option()
        names = self.argument()
        if self.mode is Mode.LIST:
            self.source.items.append(
                FileChoice(split_names(names or ""), self.position, everything)
            )
        elif self.mode is Mode.PREAMBLE:
            self.complain(Kind.style, r"\bibselect belongs in a list")

    def read_environment(self, command: str) -> None:
        name = self.argument() or ""
        if command == r"\end":
            self.index = len(self.text) if name == "document" else self.index
            self.owner = self.source if name.rstrip("*") == "biblist" else self.owner
        elif name == "document" and self.mode is Mode.PREAMBLE:
            self.mode, self.in_body = Mode.DATABASE, True
        elif name.rstrip("*") in _SKIPPED_ENVIRONMENTS:
            self.skip_past(rf"\\end *\{{{re.escape(name)}\}}")
        elif name.endswith("thebibliography"):
            self.argument()
        else:
            option = self.option_range()
            if name.rstrip("*") == "biblist" and self.mode is Mode.LIST:
                self.read_list_start(name.endswith("*"), option)

    def read_list_start(self, continued: bool, option: range | None) -> None:
        keys = subfields(self.argument() or "").fields if self.star() else ()
        values = {field.name: field.value for field in keys}
        prefix, labels = values.get("prefix", ""), values.get("labels", "")
        self.source.items.append(ListStart(self.position, prefix, labels, continued))
        if option is not None:
            self.read_list_option(option)

    def read_list_option(self, code: range) -> None:
        r"""Read the code in ``\begin{biblist}[...]`` as a preamble for that environment alone."""
        own = Source(self.source.file)
        own.stored = self.source.stored
        self.mode, self.in_list_option, self.definitions = Mode.PREAMBLE, True, own.definitions
        try:
            self.scan_only(code, self.index)
        finally:
            self.mode, self.in_list_option = Mode.LIST, False
            self.definitions, self.stray_line = self.source.definitions, 0
        if self.has_one_list:
            self.definitions += own.definitions
        elif own.definitions:
            self.owner = own

    @cached_property
    def has_one_list(self) -> bool:
        return len(re.findall(r"\\begin *\{biblist", self.text)) == 1

    def read_counting(self, command: str) -> None:
        r"""Read ``\addtocounter{bib}{5}`` or the like, before an environment's first entry."""
        items = self.source.items
        start = items[-1] if items else None
        arguments = _STEP if command == r"\stepcounter" else _COUNT
        if not (isinstance(start, ListStart) and (found := self.match(arguments))):
            self.skip_other(command)
            return
        number = 1 if command == r"\stepcounter" else int(found[1])
        if command == r"\setcounter":
            items[-1] = start._replace(start=number + 1, skipped=0)
        elif start.continued and start.start is None:
            items[-1] = start._replace(skipped=start.skipped + number)
        else:
            items[-1] = start._replace(start=(1 if start.start is None else start.start) + number)

    def read_abbreviation(self, command: str) -> None:
        arguments = self.arguments(command, _ABBREVIATIONS[command])
        if not arguments:
            return
        key, *values = arguments
        if command == r"\DefineName":
            fields = [Field("name", values[0])]
        elif command == r"\DefineJournal":
            fields = [
                Field("issn", values[0]),
                Field("journal", values[2], (("short", values[1]),)),
            ]
        else:
            publisher = Field("publisher", values[1], (("short", values[0]),))
            fields = [publisher, Field("address", values[2])]
        entry = Entry(key, "misc", tuple(fields), self.position)
        self.source.stored.setdefault(key, []).append(ReadyEntry(self.source, entry))
