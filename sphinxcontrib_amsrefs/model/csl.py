"""CSL's types and variables, and what we call them. The tables serve both directions.

Our names are those of a ``.bib`` record in biblatex's data model, or of amsrefs. In either
direction, the first row that fits is used.
"""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

#: One reference as CSL JSON has it.
CslItem = dict[str, Any]


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


class TypeRow(NamedTuple):
    """A CSL type and one of ours. If several share ours, ``entrysubtype`` tells them apart."""

    csl: str
    ours: str
    subtype: str = ""


TYPES = (
    TypeRow("article-journal", "article"),
    TypeRow("article-magazine", "article", "magazine"),
    TypeRow("article-newspaper", "article", "newspaper"),
    TypeRow("review", "review"),
    TypeRow("review-book", "review", "review-book"),
    TypeRow("periodical", "periodical"),
    TypeRow("book", "book"),
    TypeRow("book", "collection"),
    TypeRow("book", "proceedings"),
    TypeRow("book", "manual"),
    TypeRow("classic", "book", "classic"),
    TypeRow("chapter", "incollection"),
    TypeRow("chapter", "collection.article"),
    TypeRow("paper-conference", "inproceedings"),
    TypeRow("paper-conference", "proceedings.article"),
    TypeRow("entry-encyclopedia", "inreference"),
    TypeRow("entry-dictionary", "inreference", "entry-dictionary"),
    TypeRow("entry", "inreference", "entry"),
    TypeRow("thesis", "thesis"),
    TypeRow("report", "report"),
    TypeRow("report", "techreport"),
    TypeRow("manuscript", "unpublished"),
    TypeRow("pamphlet", "booklet"),
    TypeRow("webpage", "online"),
    TypeRow("webpage", "webpage"),
    TypeRow("post", "online", "post"),
    TypeRow("post-weblog", "online", "post-weblog"),
    TypeRow("dataset", "dataset"),
    TypeRow("software", "software"),
    TypeRow("patent", "patent"),
    TypeRow("standard", "standard"),
    TypeRow("legal_case", "jurisdiction"),
    TypeRow("legislation", "legislation"),
    TypeRow("bill", "legislation", "bill"),
    TypeRow("regulation", "legislation", "regulation"),
    TypeRow("treaty", "legal"),
    TypeRow("hearing", "legal", "hearing"),
    TypeRow("personal_communication", "letter"),
    TypeRow("graphic", "artwork"),
    TypeRow("figure", "image"),
    TypeRow("song", "audio"),
    TypeRow("musical_score", "music"),
    TypeRow("motion_picture", "video"),
    TypeRow("motion_picture", "movie"),
    TypeRow("broadcast", "video", "broadcast"),
    TypeRow("performance", "performance"),
    TypeRow("document", "misc"),
    TypeRow("article", "misc", "preprint"),
    TypeRow("article", "preprint"),
    TypeRow("collection", "misc", "collection"),
    TypeRow("event", "misc", "event"),
    TypeRow("interview", "misc", "interview"),
    TypeRow("map", "misc", "map"),
    TypeRow("speech", "misc", "speech"),
)

IN_PERIODICALS = _words("article-journal article-magazine article-newspaper review review-book")
ON_THE_WEB = _words("webpage post post-weblog")
_IN_SERIES = _words("book classic chapter paper-conference")


class VariableRow(NamedTuple):
    """A CSL variable and one of our fields, for some CSL types or for all."""

    csl: str
    ours: str
    types: frozenset[str] = frozenset()


VARIABLES = (
    VariableRow("author", "author"),
    VariableRow("editor", "editor"),
    VariableRow("translator", "translator"),
    VariableRow("container-author", "bookauthor"),
    VariableRow("director", "author"),
    VariableRow("composer", "author"),
    VariableRow("performer", "author"),
    VariableRow("compiler", "editor"),
    VariableRow("title", "title"),
    VariableRow("title-short", "shorttitle"),
    VariableRow("original-title", "origtitle"),
    VariableRow("container-title", "journal", IN_PERIODICALS),
    VariableRow("container-title", "titleaddon", ON_THE_WEB),
    VariableRow("container-title", "booktitle"),
    VariableRow("container-title", "journal"),
    VariableRow("container-title-short", "shortjournal"),
    VariableRow("collection-title", "series"),
    VariableRow("event-title", "eventtitle"),
    VariableRow("event-place", "venue", _words("paper-conference speech event performance")),
    VariableRow("event-date", "eventdate"),
    VariableRow("edition", "edition"),
    VariableRow("version", "version"),
    VariableRow("volume", "volume"),
    VariableRow("number-of-volumes", "volumes"),
    VariableRow("issue", "number", IN_PERIODICALS | {"periodical"}),
    VariableRow("number", "eid", IN_PERIODICALS),
    VariableRow("number", "articleno", IN_PERIODICALS),
    VariableRow("collection-number", "number", _IN_SERIES),
    VariableRow("number", "number"),
    VariableRow("chapter-number", "chapter"),
    VariableRow("page", "pages"),
    VariableRow("number-of-pages", "pagetotal"),
    VariableRow("genre", "type"),
    VariableRow("publisher", "school", _words("thesis")),
    VariableRow("publisher", "institution", _words("report")),
    VariableRow("publisher", "publisher"),
    VariableRow("publisher", "organization"),
    VariableRow("publisher", "howpublished"),
    VariableRow("publisher", "how"),
    VariableRow("authority", "organization"),
    VariableRow("publisher-place", "address"),
    VariableRow("original-publisher", "origpublisher"),
    VariableRow("original-publisher-place", "origlocation"),
    VariableRow("archive", "archive"),
    VariableRow("archive", "library"),
    VariableRow("archive_collection", "archive_collection"),
    VariableRow("archive_location", "archive_location"),
    VariableRow("archive_location", "archive-location"),  # as an .ltb file has it
    VariableRow("archive-place", "archive_place"),
    VariableRow("call-number", "callnumber"),
    VariableRow("call-number", "library"),
    VariableRow("issued", "date"),
    VariableRow("original-date", "origdate"),
    VariableRow("accessed", "urldate"),
    VariableRow("accessed", "accessdate"),
    VariableRow("status", "status"),
    VariableRow("DOI", "doi"),
    VariableRow("URL", "url"),
    VariableRow("ISBN", "isbn"),
    VariableRow("ISSN", "issn"),
    VariableRow("PMID", "pmid"),
    VariableRow("PMCID", "pmcid"),
    VariableRow("language", "langid"),
    VariableRow("citation-label", "label"),
    VariableRow("note", "note"),
    VariableRow("annote", "annote"),
    VariableRow("abstract", "abstract"),
    VariableRow("keyword", "keywords"),
)

NAME_VARIABLES = _words("""
    author chair collection-editor compiler composer container-author contributor curator director
    editor editor-translator editorial-director executive-producer guest host illustrator
    interviewer narrator organizer original-author performer producer recipient reviewed-author
    script-writer series-creator translator
""")
DATE_VARIABLES = _words("accessed available-date event-date issued original-date submitted")
#: Variables that hold one exact string, with no markup.
IDENTIFIERS = _words("DOI ISBN ISSN PMCID PMID URL")
#: The month of amsrefs for each of CSL's seasons, from spring to winter.
SEASON_MONTHS = {1: 14, 2: 15, 3: 16, 4: 13}
#: A variable that we have no field for is kept in one whose name starts so, as ``csl-medium``.
CARRIED = "csl-"
#: The same for the members of the variable ``custom``, where programs keep data of their own.
CUSTOM = "custom-"
#: Repeats a title that was made from other variables, so that it is not taken for the work's own.
MADE_TITLE = "csl-made-title"


def variables_of(csl_type: str) -> Iterator[VariableRow]:
    """The rows that hold for a type, in order."""
    return (row for row in VARIABLES if not row.types or csl_type in row.types)


class CslStyle(NamedTuple):
    """A CSL style's file, and what the rest of the code must know about it."""

    name: str
    file: str  #: For a dependent style, that of its parent.
    locale: str = ""  #: The one that it was written for.
    in_notes: bool = False  #: Its citations are footnotes.
    shows_names: bool = True  #: Its citations name the authors, and are not just labels.
    is_raised: bool = False  #: Its citations are superscripts.
    is_numbered: bool = False  #: Its entries have numbers.
    sorts: bool = True  #: Otherwise its lists are in the order of citation.
    has_dash: bool = False  #: It shortens names that repeat those of the entry above.
    has_ibid: bool = False
    shows_note_numbers: bool = False  #: A note may refer to an earlier one, as "Oak (n 3)" does.
    #: Which of each work's people get given names if anyone in the list shares their surname.
    compared_names: Literal["", "first", "all"] = ""
    prints_status: bool = True
    joins_publisher_and_number: bool = False  #: With a colon, as in "arXiv: 2101.00001".
    roles: frozenset[str] = frozenset()  #: The variables of people that it prints.
    pandoc: str = ""  #: The program that prints it.
    pandoc_version: tuple[int, ...] = ()
