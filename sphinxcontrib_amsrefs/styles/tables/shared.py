"""What the ready-made styles have in common."""

from __future__ import annotations

from ...model.style import ALWAYS, OMIT_OTHERS, Row, Style
from .. import rules


def group(table: str, before: str = "", after: str = "") -> Row:
    """A row that prints those fields of another table that the entry has, if it has any."""
    return Row("", rf"\PrintFields{{{table}}}{{{before}}}{{{after}}}", ALWAYS)


def first_of(table: str, before: str = "", after: str = "") -> Row:
    """A row that prints the first field of another table that the entry has."""
    return Row("", rf"\PrintFirstField{{{table}}}{{{before}}}{{{after}}}", ALWAYS)


def mark(text: str) -> str:
    """TeX that puts a mark and a space, as a row does before its field."""
    return rf"\SwapBreak{{{text}}} "


def unless(field: str, row: Row) -> Row:
    """The row, for entries that lack another field."""
    return Row("", rf"\IfEmptyBibField{{{field}}}{{{_with_mark(row)}}}{{\@gobble}}", row.field)


def either(field: str, without: str, otherwise: str) -> Row:
    """A row with one text for entries that lack a field, and another for the rest."""
    return Row("", rf"\IfEmptyBibField{{{field}}}{{{without}}}{{{otherwise}}}", ALWAYS)


def when(field: str, row: Row) -> Row:
    """The row, for entries that have another field."""
    return Row("", rf"\IfEmptyBibField{{{field}}}{{\@gobble}}{{{_with_mark(row)}}}", row.field)


def editors_word(one: str, several: str) -> str:
    """TeX for what editors are called: their ``editortype``, or else one of these words."""
    return either(
        "editortype", rf"\SingularPlural{{{one}}}{{{several}}}", r"\BibField{editortype}"
    ).text


def _with_mark(row: Row) -> str:
    return rf"\SwapBreak{{{row.punctuation}}}{row.text}" if row.punctuation else row.text


def define_type(style: Style, name: str, *rows: Row) -> None:
    """Define a type whose table names all that is to be printed."""
    style.define(name, *rows, Row("", OMIT_OTHERS, ALWAYS))


def define_basics(style: Style) -> None:
    """The fields of biblatex that the tables print, the table of titles, and the common rules."""
    _ = style.translate
    for name in (
        "articleno",
        "collaboration",
        "eid",
        "titleaddon",
        "venue",
        "version",
        "volumes",
        "origdate",
        "entrysubtype",
    ):
        style.add_field(name)
    style.add_macro(rules.INITIALS, "dotted")
    style.add_macro(rules.STRONG_MARKS, "?!")
    if _("“Title.”").endswith("."):  # the translation shows where a language puts the period
        style.add_macro(rules.QUOTES_FIRST, "")
    else:
        style.add_macro(rules.QUOTED_MARKS, ".,")
    style.add_macro(rules.MASTERS_THESIS, _("Master's thesis"))
    style.define("titles", Row("", "", "title"), Row(".", " ", "part"), Row(":", " ", "subtitle"))
    style.define("issuers", Row("", "", "publisher"), Row("", "", "organization"))
    style.define("conference", Row("", "", "title"), Row(",", " ", "address"))
