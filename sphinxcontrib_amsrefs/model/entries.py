"""Entries and definitions, as a reader finds them."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .changes import Change
from .csl import CslItem
from .dates import Date
from .problems import Position

NAME_FIELDS = ("author", "editor", "translator")
COMPOUND_FIELDS = ("book", "conference", "contribution", "partial", "reprint", "translation")
#: Fields whose values are addresses, in which ``%``, ``#``, ``_`` and ``~`` mean themselves.
VERBATIM_FIELDS = ("doi", "eprint", "url")
#: The type of a raw ``\bibitem``, whose fields are ``text`` and ``label``.
BIBITEM = "bibitem"
#: Keeps a BibTeX type, such as ``software``, that amsrefs has no word for.
TYPE_FIELD = "x-type"
#: Keeps the fields of a ``.bib`` record as they were typed, in an ``.ltb`` file made from it.
ORIGINALS_FIELD = "x-bibtex"
#: Stands for the rest of a list of people, in a work.
ET_AL = r"\etaltext"


class Field(NamedTuple):
    """One ``name={value}`` of an entry."""

    name: str
    value: str  #: TeX, without comments, and with runs of white space made one space.
    attributes: tuple[tuple[str, str], ...] = ()
    offset: int = 0  #: Lines below the start of the entry.

    def attribute(self, name: str) -> str:
        """The value of an attribute such as ``*{language={german}}``, or an empty string."""
        return dict(self.attributes).get(name, "") if self.attributes else ""


class Entry(NamedTuple):
    """One reference, in amsrefs' terms."""

    key: str
    type: str
    fields: tuple[Field, ...]
    position: Position
    #: The ``.bib`` record behind the entry, with its type under ``@``.
    record: Mapping[str, str] | None = None
    #: For an entry from a CSL file, the item as it stands there.
    csl_item: CslItem | None = None
    #: The data in its file, such as nested lists, that no field or variable can hold.
    left_out: CslItem = {}  # noqa: RUF012
    is_from_bib: bool = False  #: So braces in its titles mark the capitals that must stay.
    corrected: frozenset[str] = frozenset()  #: The fields that a correction has set or removed.
    changes: tuple[Change, ...] = ()  #: Since it was read, if `Settings.explains` asks for them.

    def get(self, name: str) -> str:
        """The field's value as TeX (the last one, if it repeats), or an empty string."""
        for field in reversed(self.fields):
            if field.name == name:
                return field.value
        return ""

    @property
    def year(self) -> str:
        """The digits of its year, whether or not it has been mended."""
        return Date.parse(self.get("date") or self.get("year")).digits

    def get_all(self, name: str) -> list[str]:
        """Every value of a repeatable field."""
        return [field.value for field in self.fields if field.name == name]


def record_type(entry: Entry) -> str:
    """The type in BibTeX's terms, which ``amsrefs convert`` keeps in a field; it may be empty."""
    return entry.record["@"] if entry.record else entry.get(TYPE_FIELD)


def firsts_and_repeats(typed: Entry) -> tuple[tuple[Field, ...], tuple[Field, ...]]:
    """The fields that `record_entry` made of a record, and those that were given a second time."""
    count = len(typed.record or ())
    return typed.fields[:count], typed.fields[count:]


def record_entry(
    key: str,
    record: Mapping[str, str],
    position: Position,
    offsets: Mapping[str, int],
    repeats: Iterable[Field] = (),
) -> Entry:
    """A record in BibTeX's terms, as a reader hands it on. `mend_record` puts it in amsrefs'."""
    fields = [Field(name, value, (), offsets.get(name, 0)) for name, value in record.items()]
    return Entry(key, record["@"], (*fields, *repeats), position, record)


class Definition(NamedTuple):
    r"""A command that changes the style, such as ``\newcommand`` or ``\BibSpec``."""

    source: str
    position: Position
    #: ``\catcode`` has made ``'`` a letter, as it is in the names of amsrefs' properties.
    apostrophe_is_letter: bool = False


class FileChoice(NamedTuple):
    r"""A ``\bibselect``. Without names it means the project's databases."""

    names: tuple[str, ...]
    position: Position
    everything: bool = False


def keys_in(value: str) -> list[str]:
    """The keys in a field such as ``ids`` or ``xdata``."""
    return [key for key in "".join(value.split()).split(",") if key]


def split_names(text: str, separators: str = r"\s,") -> tuple[str, ...]:
    """File names that are parted by spaces or commas, except inside quotes."""
    quoted = rf"""(["'])(.+?)\1(?![^{separators}])"""
    names = re.finditer(rf"{quoted}|[^{separators}]+", text)
    return tuple(name[2] or name[0] for name in names)
