r"""One work as a ``\bib`` that amsrefs prints as we do."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence, Set

from ..mending.addresses import addresses_of
from ..mending.fitting.placement import move_unprinted_fields
from ..mending.works import inner_fields
from ..model.dates import Date
from ..model.entries import BIBITEM, COMPOUND_FIELDS, ET_AL, NAME_FIELDS, Field
from ..model.fields import FIELDS, Declared
from ..model.identifiers import parse_eprint
from ..model.limits import LimitError
from ..model.links import bare_doi, has_barred_scheme
from ..model.works import Fields, Work, primary_role, put_value, value_of
from ..readers.ltb.fields import field_source, has_fields
from ..styles.printing.dates import date_source
from ..styles.printing.entry_printer import EntryTypesetter
from ..styles.printing.style_typesetter import no_citations
from ..styles.tables.missing_rows import completed_rows
from ..tex.source.escapes import escape
from ..tex.source.needs import commands_reached
from ..writers import latex
from .fallbacks import Fallback, InexpressibleError
from .field_text import FieldWriter, url_text

#: Those that we pass on. The others have had their effect, or get values of ours.
AMSREFS_FIELDS = frozenset(
    field.name for field in FIELDS.values() if field.declared is Declared.BY_AMSREFS
) - {"label", "setup", "xref"}
AMSREFS_TYPES = frozenset(
    """article book collection collection.article incollection inproceedings manual misc
    miscellaneous periodical proceedings proceedings.article report techreport thesis unpublished
    webpage""".split()
)
#: The type, defined in ``native.tex``, of an entry whose note is all that it prints.
_FORMATTED = "formatted"
_DEEPEST = 4
MOST_NAMES = 255  # amsrefs counts them with \chardef
_LINKING = frozenset((r"\url", r"\href", r"\eprint"))


def bib(key: str, kind: str, fields: Sequence[Field]) -> str:
    r"""The source of a ``\bib``."""
    lines = "".join(f"  {field_source(field)},\n" for field in fields)
    return f"\\bib{{{key}}}{{{kind}}}{{\n{lines}}}"


class EntryWriter:
    """Writes one work. ``declared`` are the types and fields that the house style adds."""

    def __init__(self, work: Work, writer: FieldWriter, declared: Set[str]) -> None:
        self.work, self.writer, self.declared = work, writer, declared

    def entry(self, key: str, label: Sequence[Field]) -> str:
        r"""The ``\bib``, with the fields that fix its label. May raise `InexpressibleError`."""
        work = self.work
        if work.type == BIBITEM:
            return self.formatted(key, label, self.writer.text(work.get("text")))
        setter = EntryTypesetter(work, "", (), no_citations)
        details = ""
        if work.complete:
            rows = work.style.table(work.type) or ()
            details = self._details(setter, move_unprinted_fields(setter.fields, work, rows))
            self._add_addresses(setter)
        try:
            fields = list(self._fields(setter.fields, work.date, 0))
        except LimitError:
            raise InexpressibleError(Fallback.field) from None
        if details:
            notes = [field.value for field in fields if field.name == "note"]
            fields = [field for field in fields if field.name != "note"]
            fields.append(Field("note", r"\SwapBreak{.} ".join([details, *notes])))
        return bib(key, self._type(), [*fields, *label])

    def _details(self, setter: EntryTypesetter, printed: Set[str]) -> str:
        """As LaTeX for the note, the fields that we print and amsrefs' table has no row for."""
        table = self.work.style.table(self.work.type) or ()
        own = {row.field for row in table} & {"eprint", "pages"}  # which we only word otherwise
        rows = completed_rows(self.work, table, setter.fields, printed)
        rows = [row for row in rows if row not in table and row.field not in {*own, "url"}]
        if not rows:
            return ""
        setter.print_rows(rows)
        if any(row.field == "type" for row in rows):
            setter.fields.pop("number", None)  # or a working paper would be a "Technical Report"
        text = latex.latex_text(setter.result(), latex.unlinked).lstrip(",. ")
        return text[:1].upper() + text[1:]

    def formatted(self, key: str, label: Sequence[Field], text: str) -> str:
        r"""A ``\bib`` that prints the given LaTeX. Its names still decide on the next dash."""
        role = primary_role(self.work.fields)
        try:
            names = list(self._names(role, self.work.primary[:MOST_NAMES]))
        except InexpressibleError:
            names = []
        return bib(key, _FORMATTED, [*names, *label, Field("note", text)])

    def _type(self) -> str:
        kind: object = self.work.type
        if kind == "collection.article" and self.work.entry.type == "article":
            return "article"  # amsrefs tells by the fields, as we did
        while isinstance(kind, str) and kind not in AMSREFS_TYPES | self.declared:
            kind = self.work.style.tables.get(kind)
        if not isinstance(kind, str):
            raise InexpressibleError(Fallback.field)
        return kind

    def _add_addresses(self, setter: EntryTypesetter) -> None:
        """Put in the note each address that ``amsrefs_complete`` shows and the table does not."""
        fields = setter.fields
        printed = {row.field for row in self.work.style.table(self.work.type) or ()}
        shown = " ".join(f.value for name in printed for f in fields.get(name, ()))
        remarks = []
        for name, text, link, is_web in addresses_of(self.work, self.writer.setter.expanded):
            if name in printed:
                if name == "eprint" and not is_web and r"\eprint" not in self.work.style.macros:
                    put_value(fields, name, text)  # a bare number does not say where it is
            elif (link or not is_web) and text not in shown.replace("\\", ""):
                command = r"\url" if is_web else r"\PrintDOI" if name == "doi" else ""
                remarks.append(f"{command}{{{text}}}" if command else escape(text))
        if remarks:
            notes = [field.value for field in fields.get("note", ())]
            fields["note"] = [Field("note", r"\SwapBreak{.} ".join([*notes, *remarks]))]

    def _fields(self, given: Fields, date: Date, depth: int) -> Iterator[Field]:
        has_own_words = self.work.complete and given.keys() & {"editortype", "bookpagination"}
        if "setup" in given or has_own_words or depth > _DEEPEST:
            raise InexpressibleError(Fallback.field)
        if date.year and not given.keys() & {"date", "status"}:  # the year is the volume
            given = given | {
                "date": [Field("date", date.year)],
                "volume": [Field("volume", "year")],
            }
        for name, fields in given.items():
            if _is_filled_in(name, given) or name not in AMSREFS_FIELDS | self.declared:
                continue
            if name in NAME_FIELDS:
                yield from self._names(name, fields)
                continue
            for field in fields:
                if value := self._value(name, field, depth):
                    yield Field(name, value, _attributes(field))
        language = self.writer.text(value_of(given, "language")).partition(" ")[0]
        if "hyphenation" not in given and re.search(r"[\\{$~]", language):
            yield Field("hyphenation", "english")  # or amsrefs makes a command's name of it

    def _names(self, role: str, fields: Sequence[Field]) -> Iterator[Field]:
        if len(fields) > MOST_NAMES:
            raise InexpressibleError(Fallback.many_names)
        for number, field in enumerate(fields, 1):
            if field.value == ET_AL:  # amsrefs fails on an abbreviation past the ninth name
                yield Field(role, "others" if number < 10 else ET_AL)
            else:
                yield Field(role, _not_a_key(self.writer.name(field.value)), _attributes(field))

    def _value(self, name: str, field: Field, depth: int) -> str:
        value = field.value
        if self._would_be_a_barred_link(name, value, depth):
            raise InexpressibleError(Fallback.field)
        if name in COMPOUND_FIELDS and (name != "contribution" or has_fields(value)):
            inner = self._fields(*inner_fields(self.work, field), depth + 1)
            return ", ".join(map(field_source, inner))
        if name in ("date", "year", "accessdate"):
            return self._date(value)
        if name in ("url", "eprint", "doi"):
            return self._address(name, value)
        if name == "hyphenation":
            return re.sub("[^A-Za-z ]", "", value)
        text = self.writer.text(value)
        return _not_a_key(text) if name in ("journal", "publisher") else text

    def _would_be_a_barred_link(self, name: str, value: str, depth: int) -> bool:
        """Whether the table would make a link of a value whose scheme we do not allow."""
        if ":" not in value or not self._is_barred(name, self.writer.address(value)):
            return False
        style = self.work.style
        tables = style.tables if depth else [self.work.type]  # any may print an inner entry
        rows = [row for table in tables for row in style.table(table) or ()]
        code = " ".join(row.text for row in rows if name == row.field or f"{{{name}}}" in row.text)
        return not _LINKING.isdisjoint(commands_reached(code, style.macros))

    def _is_barred(self, name: str, address: str) -> bool:
        if name == "eprint" and parse_eprint(address).link:  # such as arXiv:2101.00001
            return False
        return has_barred_scheme(bare_doi(address) if name == "doi" else address)

    def _date(self, value: str) -> str:
        """A date for amsrefs, with hyphens in its year hidden, or they would start the month."""
        date = Date.parse(value, self.work.complete, self.work.style.translate)
        if date.ends:
            date = Date(date_source(date, self.work.style))
        year = self.writer.text(date.year).replace("--", r"\ndash ").replace("-", "{-}")
        return "-".join([year, *(f"{part:02}" for part in (date.month, date.day) if part)])

    def _address(self, name: str, value: str) -> str:
        text = self.writer.address(value)
        if name == "doi":
            return self.writer.text(value) if "\\" in text else latex.escape(text)
        is_printed = any(row.field == name for row in self.work.style.table(self.work.type) or ())
        if "\\" in text or self._is_barred(name, text):
            if is_printed:
                raise InexpressibleError(Fallback.field)
            return ""
        return url_text(text)


def _is_filled_in(name: str, given: Fields) -> bool:
    """Whether a field has its value from another, as amsrefs will arrange by itself."""
    others = (field.name for field in FIELDS.values() if field.stands_in_for == name)
    return any(given.get(other) is given[name] for other in others)


def _attributes(field: Field) -> tuple[tuple[str, str], ...]:
    return tuple(
        (name, value)
        for name, value in field.attributes
        if name in ("inverted", "language") and re.fullmatch("[A-Za-z]+", value)
    )


def _not_a_key(text: str) -> str:
    """Add a hidden capital, or amsrefs would look the text up and fail on a command in it."""
    has_capital = re.search("[A-Z]", re.sub(r"\\[A-Za-z]+", "", text))
    return text if has_capital or not re.search(r"[\\~]", text) else text + r"\iffalse X\fi"
