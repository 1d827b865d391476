"""The style of the APA's Publication Manual, 7th edition."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.style import ALWAYS, Row, Style
from .. import rules
from ..printing.series import conjunctions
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

_PERIOD = Row(".", "", ALWAYS)
_LINK = first_of("links", " ")
_TITLE = group("titles", mark("."))
_DATE = Row(".", r" \PrintDate", ALWAYS)
_FULL_DATE = Row(".", r" \PrintDateB", ALWAYS)
_LEADERS = (
    Row("", r"\PrintAuthors", "author"),
    Row("", r"\PrintEditorsA", "editor"),
    Row("", r"\PrintTranslatorsA", "translator"),
    Row("", "", "organization"),
)
_ISSUE = Row("", rf"\IfEmptyBibField{{volume}}{{{mark(',')}}}{{}}\parenthesize", "number")
_OWN_KIND = r" [\BibField{type}]\@"
_PUBLISHER = first_of("issuers", mark("."))
_NOTE = Row(".", " ", "note")


def define_apa(style: Style) -> None:
    """Turn amsrefs' author-year style into the APA's."""
    define_basics(style)
    _define_citations(style)
    _define_names(style)
    _define_parts(style)
    _define_parts_of_works(style)
    _define_whole_works(style)


def _series(first: str, other: str, pair_mark: str, last_mark: str, word: str) -> str:
    r"""The start of a ``\PrintSeries`` of names, with a word before the last."""
    last = f"{{ {word} {other}}}"
    joints = f"{{{pair_mark}}}{last}{{,}}{{ {other}}}{{{last_mark}}}{last}"
    return rf"\PrintSeries{{\name}}{{{first}}}{joints}"


def _define_citations(style: Style) -> None:
    _ = style.translate
    for rule, value in {
        rules.LIST_ORDER: "names",
        rules.UNSORTED_WORDS: "A|An|The",
        rules.CITATION_ORDER: "names",
        rules.CITATION_NAMES: "distinct",
        rules.SAME_NAMES_MARK: ", ",
        rules.NO_DATE_TEXT: _("n.d."),
        rules.DOCTORAL_THESIS: _("Doctoral dissertation"),
    }.items():
        style.add_macro(rule, value)
    last_mark = conjunctions(_).last.mark
    style.add_macro("citeandtext", _("and"))
    names = _series("", "", "", last_mark, r"\citeandtext{}")
    style.add_macro("CiteNamesFull", names + "{}{#1}{}", 1)
    style.add_macro("print@citenames", r"\CiteNamesFull")
    style.add_macro("PrintCNY", r"\def\citeandtext{\&}\PrintCiteNames{#1}\SwapBreak{,} #2", 2)


def _define_names(style: Style) -> None:
    _ = style.translate
    style.add_macro(rules.MOST_NAMES, "20")
    style.add_macro(rules.KEPT_NAMES, "19")
    style.add_macro(rules.NAMES_GAP, ".~.~.")
    style.alias("nameBE", "nameinverted")
    # The names that stand first are all inverted, and even two have a comma between them.
    inverted = _series(r"\set@firstname", r"\set@firstname", ",", ",", r"\&")
    direct = _series(r"\set@othername", r"\set@othername", "", ",", r"\&")
    editors = editors_word(_("Ed."), _("Eds."))

    def leading(after: str) -> str:
        comma = r"\let\bare@etal\etaltext\def\etaltext{\SwapBreak{,} \bare@etal}"
        return f"{{{comma}{inverted}{{}}{{#1}}{{{after}}}}}"

    for name, body in {
        "PrintAuthors": leading(either("collaboration", "", r" (\BibField{collaboration})\@").text),
        "PrintEditorsA": leading(rf" ({editors})\@"),
        "PrintTranslatorsA": leading(rf" ({_('Trans.')})\@"),
        "PrintEditorsB": direct + f"{{}}{{#1}}{{, {editors}}}",
        "PrintTranslatorsB": direct + f"{{}}{{#1}}{{, {_('Trans.')}}}",
        "PrintEditorsC": direct + f"{{}}{{#1}}{{ ({editors})}}",
    }.items():
        style.add_macro(name, body, 1)
    style.define("leaders", *_LEADERS, group("titles"))
    style.define("partleaders", _LEADERS[0], _LEADERS[-1], group("titles"))


def _define_parts(style: Style) -> None:
    _ = style.translate
    style.add_macro("PrintDate", r"(\bib@label@year)\@", 1)
    style.add_macro("PrintDateB", r"(\bib@label@year\PrintMonthDay{, }{})\@", 1)
    style.add_macro("PrintDOI", r"\PrintAddress{doi}{#1}", 1)
    style.add_macro("voltext", _("Vol.") + "~")
    style.add_macro("issuetext", _("No.") + "~")
    # A page without a date may change, so it matters when it was read.
    words = _("Retrieved {date}, from").replace("{date}", r"\PrintDateField{\BibField{accessdate}}")
    retrieved = rf"\IfEmptyBibField{{accessdate}}{{}}{{{words} }}"
    style.define(
        "links",
        Row("", r"\PrintDOI", "doi"),
        Row("", rf"\IfEmptyBibField{{date}}{{{retrieved}}}{{}}\PrintAddress{{url}}", "url"),
        Row("", r"\PrintAddress{eprint}", "eprint"),
    )
    article = _("Article") + "~"
    style.define(
        "locators", Row("", "", "pages"), Row("", article, "articleno"), Row("", article, "eid")
    )
    style.define(
        "periodicaldetails",
        Row("", r"\emph", "journal"),
        Row(",", r" \emph", "volume"),
        _ISSUE,
    )
    edition = Row(";", r" \PrintEdition", "edition"), Row(",", r" \voltext", "volume")
    translators = Row(";", r" \PrintTranslatorsB", "translator")
    volumes = Row(";", f" {_('Vols.')}~1--", "volumes")
    pages = Row(",", r" \DashPages", "pages")
    version = Row(";", f" {_('Version')}~", "version")
    editors = Row("", r"\PrintEditorsB", "editor")
    chapter = Row(",", rf" \print@chapter{{{_('Chapter')}}}", "chapter")
    style.define("bookdetails", editors, translators, version, *edition, volumes, chapter, pages)
    style.define("issuedetails", edition[1], Row(",", r" \issuetext", "number"))
    style.define("chapterdetails", translators, *edition, chapter, pages)
    style.define(
        "container", Row("", r"\PrintEditorsC", "editor"), Row(",", r" \emph", "booktitle")
    )
    issuers = (Row("", r"\UnlessAuthor", field) for field in ("publisher", "organization"))
    style.define("issuers", *issuers)
    series = Row(",", " ", "series")
    style.define("reportdetails", Row("", "", "type"), series, Row("", r" \issuetext", "number"))
    thesis = Row("", r"\PrintThesisType", "type")
    style.define("thesisdetails", thesis)
    style.define("onlinethesisdetails", thesis, Row(",", " ", "organization"))
    style.define("versiondetails", version, *edition)
    numbered = Row(",", rf" {group('reportdetails').text}\@gobble", "number")
    style.define("otherdetails", version, *edition, numbered, series)
    style.define(
        "proceedingsdetails",
        Row("", r"\emph", "booktitle"),
        Row(",", r" \emph", "volume"),
        _ISSUE,
        first_of("locators", mark(",")),
    )


def _details(table: str, opening: str = "(", closing: str = ")") -> Row:
    r"""A row for some fields in brackets. Its ``\@`` lets a period follow: "(2nd ed.)."."""
    return group(table, f" {opening}", rf"{closing}\@")


def _define_type(style: Style, name: str, leaders: str, *rows: Row, date: Row = _DATE) -> None:
    define_type(style, name, first_of(leaders), date, *rows, _PERIOD, _LINK)


def _whole(style: Style, name: str, details: Sequence[Row], date: Row = _DATE) -> list[Row]:
    """The names, date and title of a work that is no part of another.

    The title is in italics, and takes its details along if it has to stand first.
    """
    title = Row("", rf"\emph{{{group('titles').text}}}", ALWAYS)
    style.define(f"{name}title", title, *details)
    style.define(f"{name}leaders", *_LEADERS, group(f"{name}title"))
    after_date = Row(".", rf" {group(f'{name}title').text}\@gobble", "title")
    return [first_of(f"{name}leaders"), date, after_date]


def _define_parts_of_works(style: Style) -> None:
    _ = style.translate
    # A newspaper or a magazine is cited by its day.
    dated = either("entrysubtype", mark(".") + r"\PrintDate{}", mark(".") + r"\PrintDateB{}")
    periodical = group("periodicaldetails", mark(".")), first_of("locators", mark(","))
    style.define("injournal", first_of("leaders"), dated, _TITLE, *periodical)
    # An article without a journal is no part of another work.
    style.define("outsidejournal", *_whole(style, "paper", ()), *periodical, _PUBLISHER, _NOTE)
    article = either("journal", group("outsidejournal").text, group("injournal").text)
    define_type(style, "article", article, _PERIOD, _LINK)

    meeting = unless("booktitle", Row(".", r" \PrintConference", "conference"))
    in_book = group("container", f"{mark('.')}{_('In')} "), _details("chapterdetails"), _PUBLISHER
    _define_type(style, "collection.article", "partleaders", _TITLE, meeting, *in_book)
    # Proceedings without editors are cited as a journal is.
    style.define("editedproceedings", *in_book)
    as_journal = unless("editor", group("proceedingsdetails", mark(".")))
    as_book = when("editor", group("editedproceedings"))
    paper = first_of("partleaders"), _DATE, _TITLE, meeting, as_journal, as_book
    style.define("inproceedingsbook", *paper)
    talk = _whole(style, "talk", [_kind(_("Paper presentation"))], _FULL_DATE)
    style.define("atmeeting", *talk, meeting)
    printed = group("inproceedingsbook").text
    unprinted = either("conference", printed, group("atmeeting").text).text
    define_type(style, "inproceedings", either("booktitle", unprinted, printed), _PERIOD, _LINK)
    style.alias("proceedings.article", "inproceedings")


def _kind(words: str) -> Row:
    """What a work is, in brackets: the record's own ``type``, or else these words."""
    return either("type", f" [{words}]", _OWN_KIND)


def _define_whole_works(style: Style) -> None:
    _ = style.translate

    def define(name: str, details: Sequence[Row], *source: Row, date: Row = _DATE) -> None:
        define_type(style, name, *_whole(style, name, details, date), *source, _PERIOD, _LINK)

    words = _("Original work published")
    original = Row("", rf" ({words} \print@before{{)}}", "origdate")
    book = _whole(style, "book", [_details("bookdetails")])
    define_type(style, "book", *book, _PUBLISHER, _PERIOD, _LINK, original)
    define("periodical", [_details("issuedetails")], _PUBLISHER)
    in_journal = when("journal", group("periodicaldetails", mark("."))), Row(",", " ", "pages")
    for name in ("report", "standard", "patent"):
        define(name, [_details("reportdetails")], *in_journal, _PUBLISHER)
    # The university of a thesis that is published stands inside the brackets.
    published = _details("onlinethesisdetails", "[", "]")
    online = [when(field, published) for field in ("doi", "url", "publisher")]
    define("thesis", [*online, _details("thesisdetails", "[", "]")], _PUBLISHER, _NOTE)
    define("preprint", (), _PUBLISHER)
    source = (
        Row(".", " ", "titleaddon"),
        Row(".", " ", "howpublished"),
        Row(".", r" \UnlessAuthor", "journal"),
        when("booktitle", group("container", f"{mark('.')}{_('In')} ")),
        unless("booktitle", Row(".", r" \PrintEditorsC", "editor")),
        Row(",", r" \DashPages", "pages"),
        Row(".", r" \PrintConference", "conference"),
        _PUBLISHER,
        _NOTE,
    )
    version = _details("versiondetails")
    own_kind = either("number", either("type", "", _OWN_KIND).text, "")
    define("miscellaneous", [_details("otherdetails"), own_kind], *source, date=_FULL_DATE)
    define("webpage", (), *source, date=_FULL_DATE)
    for name, kind in (("software", _("Computer software")), ("dataset", _("Data set"))):
        define(name, [version, Row("", f" [{kind}]", ALWAYS)], *source)
    for name, kind in {
        "artwork": _("Artwork"),
        "audio": _("Audio recording"),
        "image": _("Image"),
        "letter": _("Letter"),
        "movie": _("Film"),
        "music": _("Audio recording"),
        "video": _("Video"),
    }.items():
        define(name, [_kind(kind)], *source, date=_FULL_DATE)
    manuscript = _kind(_("Unpublished manuscript")).text
    kind_of_paper = either("conference", manuscript, _kind(_("Paper presentation")).text)
    define("unpublished", [_details("otherdetails"), kind_of_paper], *source)
