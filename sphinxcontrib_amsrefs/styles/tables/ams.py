"""The three styles of amsrefs, made with the same methods that users have."""

from __future__ import annotations

from collections.abc import Iterable

from ...model.entries import BIBITEM
from ...model.fields import FIELDS, Declared
from ...model.languages import Translate
from ...model.style import ALWAYS, Row, Style
from .astronomy import ADS_JOURNALS

_ALIASES = {
    "book": "periodical collection proceedings manual miscellaneous unpublished",
    "miscellaneous": "misc",
    "collection.article": "proceedings.article incollection inproceedings",
    "report": "techreport",
}

_AUTHORS = Row("", r"\PrintAuthors", "author")
_PRIMARY = Row("", r"\PrintPrimary", ALWAYS)
_PART = Row(".", " ", "part")
_EDITION = Row(",", r" \PrintEdition", "edition")
_VOLUME = Row(",", r" \voltext", "volume")
_DATE = Row(",", r" \PrintDateB", "date")
_NOTE = Row(".", " ", "note")
_PERIOD = Row(".", "", ALWAYS)


def _commas(fields: str) -> list[Row]:
    return [Row(",", " ", field) for field in fields.split()]


def builtin_style(options: frozenset[str], translate: Translate) -> Style:
    """The style that amsrefs has under these package options."""
    style = Style(options, translate)
    for field in FIELDS.values():
        if field.declared is not Declared.NOT:
            style.add_field(field.name, field.repeats)
    _define_macros(style)
    _define_names(style)
    _define_ams_parts(style)
    if "bibtex-style" in options:
        _define_bibtex_style(style)
    if "author-year" in options or "bibtex-style" not in options:
        _define_ams_types(style)
    for target, names in _ALIASES.items():
        for name in names.split():
            style.alias(name, target)
    style.define(BIBITEM, Row("", "", "text"))
    return style


def _define_macros(style: Style) -> None:
    _ = style.translate
    author_year = "author-year" in style.options
    for name, body in {
        "voltext": rf"\IfEmptyBibField{{series}}{{{_('Vol.')}~}}{{{_('vol.')}~}}",
        "issuetext": _("no.") + "~",
        "editiontext": _("(edition) ed.").removeprefix("(edition) "),
        "etaltext": _("et al."),
        "refname": _("References"),
        "bibname": _("Bibliography"),
        "BibLabel": "" if author_year else r"[\thebib]",
        "citeleft": "(" if author_year else "[",
        "citeright": ")" if author_year else "]",
        "citepunct": "; " if author_year else ", ",
        "citeAltPunct": "; ",
        "citemid": ", ",
        "@citestyle": "",
    }.items():
        style.add_macro(name, body)
    style.add_macro("citeform", "#1", 1)
    style.add_macro("sameauthors", r"\bysame#1", 1)
    style.add_macro("Plural", r"\SingularPlural{}")
    for name, (full, short) in ADS_JOURNALS.items():
        style.add_macro(name, short if "short-journals" in style.options else full)


def _define_names(style: Style) -> None:
    given = "initials" if "initials" in style.options else "given"
    style.define(
        "nameLE",
        Row("", "", given),
        Row("", " ", "surname"),
        Row("", " ", "jr"),
    )
    style.define("nameBE", Row("", "", "surname"), Row("", " ", given))
    style.define("nameinverted", Row("", "", "surname"), *_commas(f"{given} jr"))


def _book_details() -> list[Row]:
    return [
        _EDITION,
        Row("", r" \PrintEditorsB", "editor"),
        Row(",", r" \PrintTranslatorsC", "translator"),
        Row(",", r" \PrintContributions", "contribution"),
        *_commas("series"),
        _VOLUME,
        *_commas("publisher organization address"),
    ]


def _journal_details(with_date: bool) -> list[Row]:
    return [
        *_commas("journal"),
        Row("", r" \textbf", "volume"),
        *([Row("", r" \PrintDatePV", "date")] if with_date else []),
        Row(",", r" \issuetext", "number"),
        Row(",", r" \eprintpages", "pages"),
    ]


def _define_ams_parts(style: Style) -> None:
    """The tables of the compound fields."""
    _ = style.translate
    style.define(
        "partial",
        Row("", "", "part"),
        Row(":", r" \textit", "subtitle"),
        Row(",", r" \PrintContributions", "contribution"),
        *_journal_details(with_date=True),
    )
    style.define(
        "contribution", Row("", "", "type"), Row("", rf" {_('by')} \PrintNameList", "author")
    )
    style.define("conference", Row("", "", "title"), Row("", r"\PrintConferenceDetails", ALWAYS))
    heading = Row(",", " ", "title"), _PART, Row(":", " ", "subtitle")
    style.define("innerbook", *heading, *_book_details(), _DATE, _NOTE)


def _define_ams_types(style: Style) -> None:
    """Define amsrefs' table for each type. Under author-year the date follows the names."""
    _ = style.translate
    author_year = "author-year" in style.options
    date = [] if author_year else [_DATE]
    contributions = Row(",", r" \PrintContributions", "contribution")
    eprint = Row(",", r" \eprint", "eprint")
    online = Row(",", r" \PrintDOI", "doi"), Row(",", rf" {_('available at')} \eprint", "eprint")

    def opening(names: Row, part: bool = True, font: str = r" \textit") -> Iterable[Row]:
        yield names
        if author_year:
            yield Row(".", r" \PrintDate", "date")
        yield Row("." if author_year else ",", font, "title")
        if part:
            yield _PART
        yield Row(":", font, "subtitle")

    def define(name: str, *rows: Row, after_status: Iterable[Row] = ()) -> None:
        style.define(
            name,
            *rows,
            *_commas("status"),
            *after_status,
            Row("", r" \parenthesize", "language"),
            Row("", r" \PrintTranslation", "translation"),
            Row(";", r" \PrintReprint", "reprint"),
            _NOTE,
            _PERIOD,
            Row("", r"\SentenceSpace \PrintReviews", "review"),
        )

    define(
        "article",
        *opening(_AUTHORS),
        contributions,
        Row(".", r" \PrintPartials", "partial"),
        *_journal_details(with_date=not author_year),
        after_status=online,
    )
    define("book", *opening(_PRIMARY), *_book_details(), *date)
    define(
        "collection.article",
        *opening(_AUTHORS),
        contributions,
        Row(",", r" \PrintConference", "conference"),
        Row("", r"\PrintBook", "book"),
        *_commas("booktitle"),
        *date,
        Row(",", f" {_('pp.')}~", "pages"),
        after_status=online,
    )
    define(
        "report",
        *opening(_PRIMARY),
        _EDITION,
        contributions,
        Row(",", f" {_('Technical Report')} ", "number"),
        *_commas("series organization address"),
        *date,
        eprint,
    )
    define(
        "thesis",
        *opening(_AUTHORS, part=False),
        Row(",", r" \PrintThesisType", "type"),
        *_commas("organization address"),
        *date,
        eprint,
    )
    style.define(
        "webpage",
        *opening(_AUTHORS, part=False, font=r" \emph"),
        *([] if author_year else [Row("", r" \PrintDate", "date")]),
        Row(",", r" \url", "url"),
        Row(".", rf" {_('Accessed')} \PrintDateField", "accessdate"),
        _NOTE,
        _PERIOD,
    )


def _define_bibtex_style(style: Style) -> None:
    _ = style.translate
    title, subtitle = Row(".", " ", "title"), Row(":", " ", "subtitle")
    italic_subtitle = Row(":", r" \emph", "subtitle")
    roman = title, _PART, subtitle
    italic = Row(".", r" \emph", "title"), _PART, italic_subtitle
    contributions = Row(".", r" \PrintContributions", "contribution")
    issuer = Row(".", " ", "organization"), *_commas("address")
    journal = (
        Row(".", r" \emph", "journal"),
        Row("", " ", "volume"),
        Row("", r" \parenthesize", "number"),
        Row(":", "", "pages"),
        _DATE,
    )
    book = (
        *italic,
        Row(".", " ", "series"),
        _VOLUME,
        Row(".", rf" {_('Edited by')} \PrintNameList", "editor"),
        Row(".", rf" {_('Translated by')} \PrintNameList", "translator"),
        contributions,
        Row(".", " ", "publisher"),
        *issuer,
        _EDITION,
        _DATE,
        _NOTE,
        _PERIOD,
    )
    versions = (
        Row(".", r" \PrintTranslation", "translation"),
        Row(".", rf" {_('Reprinted in')} \PrintReprint", "reprint"),
    )
    closing = *versions, _NOTE, _PERIOD
    partials = Row(".", r" \PrintPartials", "partial")

    style.define(
        "article", _AUTHORS, *roman, contributions, partials, *journal, *_commas("status"), *closing
    )
    style.define("partial", Row("", "", "part"), subtitle, contributions, *journal)
    style.define("book", _PRIMARY, *book, *versions, _PERIOD)
    style.define("innerbook", *book)
    style.define(
        "collection.article",
        _AUTHORS,
        *roman,
        contributions,
        Row(".", r" \PrintConference", "conference"),
        Row(".", r" \PrintBook", "book"),
        Row(".", f" {_('In')} ", "booktitle"),
        Row(",", f" {_('pages')}~", "pages"),
        Row(".", r" \PrintDateB", "date"),
        *closing,
    )
    number = Row(".", f" {_('Technical Report')} ", "number")
    style.define(
        "report",
        _PRIMARY,
        *italic,
        contributions,
        number,
        *_commas("series"),
        *issuer,
        _DATE,
        *closing,
    )
    style.define(
        "thesis",
        _AUTHORS,
        Row(",", r" \emph", "title"),
        italic_subtitle,
        Row(".", r" \PrintThesisType", "type"),
        *issuer,
        _DATE,
        *closing,
    )
    style.define(
        "webpage",
        _AUTHORS,
        title,
        subtitle,
        Row(".", r" \PrintDateB", "date"),
        Row(".", r" \url", "url"),
        Row(".", rf" {_('Accessed')} \PrintDateField", "accessdate"),
        _NOTE,
        _PERIOD,
    )
