"""Check a user's definitions, so that each one either works or is warned of."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from ...mending.names.parts import NAME_PARTS
from ...model.citations import ROLE_FORMS
from ...model.limits import LimitError
from ...model.problems import Kind, Problem, Report, suggestion
from ...model.style import ALWAYS, Row, Style
from ...model.tokens import Tokens, command_set, style_tokens
from ...tex import mathnames
from ...tex.internals import TABLE_PREFIX, is_amsrefs_name
from ...tex.macros import DEFINERS, ORIGINAL
from ...tex.symbols import ACCENTS, SYMBOLS, rare_symbol
from ..printing.citation_names import PREVIOUS_NAMES
from ..printing.counters import COUNTER_VALUES, NAMING_COMMANDS, NUMBER_FORMAT, number_label
from ..printing.entry_printer import EntryTypesetter

#: These mean something only to the command that stands before them.
_OPERANDS = command_set(
    """else fi ) ] begin end @nil @car undefined @undefined prop current@primary previous@primary
    CitePrintUndefined"""
).union(COUNTER_VALUES, [PREVIOUS_NAMES, r"\amsrefs@label@prefix"])
#: Commands that we have, but do not call wherever amsrefs calls them.
_NOT_CALLED = command_set(
    """BibSpec PrintBackRefs PrintSeries SentenceSpace SwapBreak BibField IfEmptyBibField bib
    bib@label@year bib@year deferredquotes erase@field get@current@properties name@split
    select@auxlanguage"""
)
#: What may be in the definitions of the two commands for labels that we follow.
_LABEL_COMMANDS = {
    r"\append@label@year": command_set("append@to@stem bib@year @empty empty relax"),
    r"\ModifyBibLabel": command_set("@gobble @empty empty relax"),
}
#: Nearly every entry or citation needs these, or looks them up, so a flaw is reported at once.
_LOOKED_UP = command_set(
    """PrintNames PrintNames@a set@firstname set@othername set@name set@name@a PrintCNY
    PrintCiteNames print@citenames CiteNamesFull thebib eprint"""
)
_FIELDS_WITH_PARTS = ("book", "conference")
_INNER_TABLES = "nameLE nameBE nameinverted innerbook conference contribution partial".split()


def is_known(style: Style, name: str) -> bool:
    """Whether a command has a meaning."""
    tables = style.macros, style.printers, EntryTypesetter.commands, SYMBOLS, ACCENTS
    if any(name in table for table in (*tables, mathnames.KNOWN)) or rare_symbol(name):
        return True
    return name.startswith(TABLE_PREFIX) and name.removeprefix(TABLE_PREFIX) in style.tables


def checked(style: Style, base: Style, report: Report) -> Style:
    """Mend each row that cannot work, and put back the base's version of all else that cannot."""
    _StyleCheck(style, base, report).run()
    return style


class _StyleCheck:
    def __init__(self, style: Style, base: Style, report: Report) -> None:
        self.style, self.base, self.report = style, base, report
        self.called: set[str] = set()  #: By the definitions that work.

    def run(self) -> None:
        style, base = self.style, self.base
        new = [name for name, macro in style.macros.items() if macro != base.macros.get(name)]
        foreign = [name for name in new if not self.check_macro(name)]
        self.keep_number_format()
        changed = [name for name, table in style.tables.items() if table != base.tables.get(name)]
        changed.sort(
            key=lambda name: (isinstance(style.tables[name], str), -style.origins[name].line)
        )
        for name in changed:
            self.check_table(name)
        for name in foreign:
            if is_amsrefs_name(name) and (name not in self.called or name.startswith(TABLE_PREFIX)):
                self.warn(name, f"amsrefs' {name} cannot be redefined here; this has no effect")

    def warner(self, name: str, message: str) -> Callable[[], None]:
        return partial(self.report, Problem(Kind.style, message, self.style.origins[name]))

    def warn(self, name: str, message: str) -> None:
        self.warner(name, message)()

    def restore(self, name: str) -> None:
        del self.style.macros[name]
        if name in self.base.macros:
            self.style.macros[name] = self.base.macros[name]

    def check_macro(self, name: str) -> bool:
        """Deal with a redefinition of one of our commands, and say whether it was one."""
        body = self.style.macros[name].body
        if name == r"\SingularPlural":  # each series of amsrefs defines it anew
            self.restore(name)
        elif name in _NOT_CALLED or not _fits_label_command(name, body):
            self.warn(name, f"amsrefs' {name} cannot be redefined like this; it is ignored")
            self.restore(name)
        elif name[1:] in ROLE_FORMS:
            self.warn(name, f"the definition of {name} has no effect on the role {name[1:]}")
            if self.flaw(body):
                self.restore(name)
        elif name in self.base.macros or name in EntryTypesetter.commands:
            if flaw := self.flaw(body):
                is_run = name in EntryTypesetter.commands and name not in _LOOKED_UP
                message = f"the definition of {name} {flaw}; the earlier one stands in"
                if is_run:
                    self.style.refused[name] = self.warner(name, message)
                else:
                    self.warn(name, message)
                self.restore(name)
        else:
            return name in _LABEL_COMMANDS
        return True

    def keep_number_format(self) -> None:
        style = self.style
        if r"\thebib" not in style.macros:
            return
        style.macros[NUMBER_FORMAT] = style.macros.pop(r"\thebib")
        try:
            number_label(style, "", 1)
        except LimitError as error:
            self.warn(r"\thebib", rf"the definition of \thebib is ignored because {error}")
            self.restore(NUMBER_FORMAT)

    def check_table(self, name: str) -> None:
        style, table = self.style, self.style.tables[name]
        outcome = "the earlier one stands in" if name in self.base.tables else "it is ignored"
        if isinstance(table, str):
            command, mistake = r"\BibSpecAlias", self.alias_mistake(name, table)
        else:
            command, mistake = r"\BibSpec", self.field_mistake(table)
            if not mistake:
                self.mend_rows(name, table)
        if not mistake:
            return
        self.warn(name, f"{command}{{{name}}} {mistake}; {outcome}")
        del style.tables[name]
        if name in self.base.tables:
            style.tables[name] = self.base.tables[name]

    def mend_rows(self, name: str, rows: Sequence[Row]) -> None:
        """Let each row that cannot work print its field as it is."""
        mended, warnings = list(rows), {}
        for index, row in enumerate(rows):
            if flaw := self.flaw(style_tokens(f"{row.punctuation} {row.text}")):
                mended[index] = self.plain_row(row)
                outcome = "only its mark" if row.field == ALWAYS else "the field as it is"
                message = rf"in \BibSpec{{{name}}}, the row for {row.field} {flaw}; it prints"
                warnings[row.field] = self.warner(name, f"{message} {outcome}")
        self.style.tables[name] = tuple(mended)
        if name in _INNER_TABLES:
            for warn in warnings.values():
                warn()
        elif warnings:  # those of a type wait for an entry that needs the row
            self.style.refused_rows[name] = warnings

    def plain_row(self, row: Row) -> Row:
        """A row that prints its field as it is, or with the usual printer if it has parts."""
        mark = "" if self.flaw(style_tokens(row.punctuation)) else row.punctuation
        space = " " if (mark or row.text.startswith(" ")) and row.field != ALWAYS else ""
        usual = (
            one
            for kind in ("article", "book", "collection.article")
            for one in self.base.rows(kind)
        )
        has_parts = self.style.repeatable.get(row.field) or row.field in _FIELDS_WITH_PARTS
        printer = next((one.text for one in usual if one.field == row.field and has_parts), "")
        return Row(mark, space + printer.strip(), row.field)

    def alias_mistake(self, name: str, other: str) -> str:
        if other not in self.style.tables:
            return f"names the unknown type '{other}'{suggestion(other, self.style.tables)}"
        return "makes a loop" if self.style.table(name) is None else ""

    def field_mistake(self, rows: Sequence[Row]) -> str:
        fields = {*self.style.repeatable, *NAME_PARTS, ALWAYS}
        for row in rows:
            if row.field not in fields:
                return f"uses the unknown field '{row.field}'{suggestion(row.field, fields)}"
        return ""

    def flaw(self, tokens: Tokens) -> str:
        """Name the first command, here or in the macros called, that we cannot interpret."""
        style = self.style
        pending, seen, previous = list(tokens)[::-1], set(), ["", ""]
        while pending:
            token = pending.pop()
            if token in (*NAMING_COMMANDS, r"\value") and token not in style.macros:
                counter = "".join(pending[-3:][::-1])
                if counter != "{bib}":
                    return f"uses {token}{counter}, and only the counter bib is known"
            if token[0] == "\\" and token not in seen and token not in style.formula_macros:
                seen.add(token)
                name = token.replace(ORIGINAL, "\\")
                is_being_defined = previous[1] in DEFINERS or (
                    previous[0] in DEFINERS and previous[1] in "{*"
                )
                if token in style.macros:
                    pending += style.macros[token].body[::-1]
                elif not (is_being_defined or name in _OPERANDS or is_known(style, name)):
                    return f"uses {name}, which cannot be interpreted"
            previous = [previous[1], token]
        self.called |= seen
        return ""


def _fits_label_command(name: str, body: Tokens) -> bool:
    if name not in _LABEL_COMMANDS:
        return True
    used = {token.replace(ORIGINAL, "\\") for token in body if token[0] in "\\#"}
    return used <= _LABEL_COMMANDS[name]
