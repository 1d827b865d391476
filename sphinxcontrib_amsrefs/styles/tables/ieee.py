"""The style of the IEEE's Reference Guide."""

from __future__ import annotations

from ...model.style import ALWAYS, Row, Style
from .. import rules
from .shared import (
    define_basics,
    define_type,
    editors_word,
    either,
    first_of,
    group,
    mark,
    unless,
    when,
)

_LEADERS = Row("", r"\PrintPrimary", ALWAYS), Row("", r" \parenthesize", "collaboration")
_QUOTED_TITLE = Row(",", r" \bibquotes{\PrintFields{titles}{}{}}\@gobble", "title")
_ITALIC_TITLE = Row(",", r" \emph{\PrintFields{titles}{}{}}\@gobble", "title")
_YEAR = Row(",", r" \PrintYear", "date")
_MONTH_AND_YEAR = Row(",", r" \PrintDate", "date")
_DAY = Row(",", r" \PrintDateField", "date")
_PAGES = Row(",", r" \DashPages", "pages")
_EDITION = Row(",", r" \PrintEdition", "edition")
_VOLUME = Row(",", r" \voltext", "volume")
_OWN_VOLUME = unless("series", _VOLUME)


def define_ieee(style: Style) -> None:
    """Turn amsrefs' numeric style into the IEEE's."""
    define_basics(style)
    _define_macros(style)
    _define_parts(style)
    _define_types(style)


def _define_macros(style: Style) -> None:
    _ = style.translate
    colon = _("{place}:").removeprefix("{place}")  # French has a space before it
    for name, body in {
        rules.LIST_ORDER: "citation",
        rules.CITATION_FORM: "named",
        rules.MOST_NAMES: "6",
        rules.KEPT_NAMES: "1",
        rules.DOCTORAL_THESIS: _("Ph.D. dissertation"),
        rules.MONTH_NAMES: _("Jan.|Feb.|Mar.|Apr.|May|Jun.|Jul.|Aug.|Sep.|Oct.|Nov.|Dec."),
        rules.RANGE_DASH: r"\citeright--\citeleft",
        "citepunct": r"\citeright, \citeleft",
        "citeAltPunct": r"\citepunct",
        "etaltext": rf"\emph{{{_('et al.')}}}",
        "print@placemark": mark(":") if colon == ":" else f"{colon} ",
        "voltext": _("vol.") + "~",
    }.items():
        style.add_macro(name, body)
    editors = editors_word(_("Ed."), _("Eds."))
    for name, body in {
        "PrintEditorsA": rf"\PrintNames{{}}{{, {editors}}}{{#1}}",
        "PrintTranslatorsA": rf"\PrintNames{{}}{{, {_('Trans.')}}}{{#1}}",
        "PrintDate": r"\PrintMonth{}{ }\bib@year",
        "PrintDOI": r"doi: \PrintBareDOI{#1}",
    }.items():
        style.add_macro(name, body, 1)


def _define_parts(style: Style) -> None:
    _ = style.translate
    online = f"{mark('.')}{_('[Online]. Available:')} "
    accessed = rf"{mark('.')}{_('Accessed:')} \PrintDateField{{\BibField{{accessdate}}}}"
    style.define(
        "links",
        Row("", rf"{mark(',')}\print@before{{.}}{{\PrintDOI{{\BibField{{doi}}}}}}\@gobble", "doi"),
        Row(
            "",
            rf"\IfEmptyBibField{{accessdate}}{{}}{{{accessed}}}{online}\PrintAddress{{url}}",
            "url",
        ),
        Row("", rf"{online}\PrintAddress{{eprint}}", "eprint"),
        Row("", r"\SwapBreak{.}", ALWAYS),
    )
    article = _("Art. no.") + "~"
    style.define("locators", Row("", article, "articleno"), Row("", article, "eid"))
    style.define(
        "seriesdetails",
        Row("", f"{_('in')} ", "series"),
        Row(",", r" \issuetext", "number"),
        _VOLUME,
    )
    style.define(
        "bookseries",
        Row("", "", "series"),
        Row("", " ", "volume"),
        Row("", rf"\IfEmptyBibField{{volume}}{{ }}{{{mark(',')}\issuetext}}", "number"),
    )
    series = Row(",", f" {_('in')} ", "series")
    style.define("venuedetails", series, when("series", _VOLUME), Row(",", " ", "venue"))
    style.define("schools", Row("", "", "organization"), Row("", "", "publisher"))
    style.define("place", Row("", "", "address"))


def _issuer(before: str) -> Row:
    """A place and a publisher, as in "Leeds: Larch". ``before`` is the mark at the start."""
    with_place = first_of("place", mark(before), first_of("issuers", r"\print@placemark ").text)
    return either("address", first_of("issuers", mark(before)).text, with_place.text)


def _imprint(after_series: str) -> Row:
    """The series of the book that a work is in, if it has one, and then its issuer."""
    with_series = group("seriesdetails", mark(","), _issuer(after_series).text)
    return either("series", _issuer(",").text, with_series.text)


def _define_types(style: Style) -> None:
    _ = style.translate

    def define(name: str, *rows: Row) -> None:
        define_type(style, name, *_LEADERS, *rows, first_of("links"))

    ending = unless("pages", first_of("locators", mark(","))), Row(",", " ", "status")
    define(
        "article",
        _QUOTED_TITLE,
        Row(",", r" \emph", "journal"),
        _VOLUME,
        Row(",", r" \issuetext", "number"),
        unless("journal", first_of("issuers", mark(","))),
        _PAGES,
        when("entrysubtype", _DAY),  # a newspaper or a magazine
        unless("entrysubtype", _MONTH_AND_YEAR),
        unless("journal", Row(",", " ", "note")),
        *ending,
    )
    series = when("series", group("bookseries", " (", r")\@"))
    editors = Row(",", r" \PrintEditorsA", "editor")
    helpers = editors, Row(",", r" \PrintTranslatorsA", "translator")
    volumes = Row(",", rf" \print@before{{~{_('vols.')}}}", "volumes")
    chapter = Row(",", rf" \print@chapter{{{_('ch.')}}}", "chapter")
    note = Row(",", " ", "note")
    version = Row(",", f" {_('version')}~", "version")
    details = series, version, _EDITION, _VOLUME, volumes
    book = _ITALIC_TITLE, *details, *helpers, _issuer("."), _YEAR
    define("book", *book, chapter, _PAGES, Row(",", " ", "status"))
    define(
        "periodical", _ITALIC_TITLE, _VOLUME, Row(",", r" \issuetext", "number"), _MONTH_AND_YEAR
    )
    container = Row(",", rf" {_('in')} \emph", "booktitle")
    meeting = unless(
        "booktitle", Row(",", rf" {_('presented at the')} \PrintConference", "conference")
    )
    start = _QUOTED_TITLE, container, meeting
    define(
        "collection.article",
        *start,
        _EDITION,
        _OWN_VOLUME,
        editors,
        _imprint(","),
        _YEAR,
        chapter,
        _PAGES,
    )
    issue = unless("series", Row(",", r" \issuetext", "number"))
    at_venue = either("booktitle", "", group("venuedetails", mark(",")).text).text
    # Where the meeting was takes the place of where its publisher is.
    venue = either("venue", _imprint(".").text, at_venue)
    paper = *start, _OWN_VOLUME, issue, editors, venue, _MONTH_AND_YEAR, _PAGES
    define("inproceedings", *paper, *ending)
    style.alias("proceedings.article", "inproceedings")
    issuer = first_of("issuers", mark(",")), Row(",", " ", "address")
    school = first_of("schools", mark(",")), issuer[1]
    define("thesis", _QUOTED_TITLE, Row(",", r" \PrintThesisType", "type"), *school, _YEAR, note)
    kind = Row(",", " ", "type"), unless("type", Row(",", f" {_('Tech. Rep.')}", ALWAYS))
    journal, in_series = Row(",", r" \emph", "journal"), Row(",", " ", "series")
    report = journal, _VOLUME, *issuer, *kind, in_series, Row("", " ", "number")
    define("report", _QUOTED_TITLE, *report, _MONTH_AND_YEAR, _PAGES)
    define(
        "preprint", _QUOTED_TITLE, issuer[0], Row(",", f" {_('preprint')}", ALWAYS), _MONTH_AND_YEAR
    )
    define("patent", _QUOTED_TITLE, Row(",", " ", "type"), Row("", " ", "number"), _DAY)
    define("standard", _ITALIC_TITLE, Row(",", " ", "number"), *issuer, _YEAR)
    site = Row(",", " ", "titleaddon"), Row(",", " ", "howpublished")
    source = *site, journal, container, editors, meeting, in_series, *issuer
    numbered = _VOLUME, when("number", Row(",", " ", "type")), Row(",", r" \issuetext", "number")
    closing = _MONTH_AND_YEAR, _PAGES, note
    define("miscellaneous", _QUOTED_TITLE, version, _EDITION, *source, *numbered, *closing)
    style.alias("webpage", "miscellaneous")
    style.alias("software", "miscellaneous")
    unpublished = unless("note", Row(",", f" {_('unpublished')}", ALWAYS))
    define("unpublished", _QUOTED_TITLE, *source, *numbered, *closing, unpublished)
