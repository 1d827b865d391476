"""The one table of fields: what each is called, what it holds, and whether and where it prints."""

from enum import Enum, auto
from typing import Literal, NamedTuple

from .style import Row


class Declared(Enum):
    r"""Who makes a field known to every style, so that a ``\BibSpec`` may use it."""

    BY_AMSREFS = auto()
    BY_US = auto()  #: LaTeX needs a ``\DefineSimpleKey`` for it.
    NOT = auto()


class Prints(Enum):
    """Whether ``amsrefs_complete`` prints a field, or uses it to print others."""

    ALWAYS = auto()
    FROM_RECORDS = auto()  #: In amsrefs source it is unknown.
    NEVER = auto()  #: It is left out on purpose, and the manual lists it.


#: When a record's field takes amsrefs' name for good, so that ``amsrefs convert`` writes that.
Renamed = Literal["", "always", "if complete"]
#: Where a row goes in a table that lacks one: after the names, the title or the series, or last.
RowPlace = Literal["", "names", "title", "series", "end"]


class FieldKind(NamedTuple):
    """All that is known of one field."""

    name: str
    declared: Declared = Declared.NOT
    printed: Prints = Prints.ALWAYS
    holds_words: bool = False  #: So HTML and typewriter quotes in it are repaired.
    repeats: bool = False
    same_as: str = ""  #: It is another name for this field of amsrefs.
    renamed: Renamed = ""
    stands_in_for: str = ""  #: amsrefs itself takes it if the entry lacks this field.
    continues: str = ""  #: It is added to this field, after the ``mark``.
    place: RowPlace = ""
    mark: str = ","
    text: str = " "  #: TeX before the value, in the row that is added at the ``place``.

    @property
    def row(self) -> Row:
        """The row that prints it. ``styles/tables/missing_rows.py`` has those that vary."""
        return Row(self.mark, self.text, self.name)


def _each(names: str, like: FieldKind) -> list[FieldKind]:
    return [like._replace(name=name) for name in names.split()]


_AMS, _OURS = Declared.BY_AMSREFS, Declared.BY_US
_RECORDS, _NEVER = Prints.FROM_RECORDS, Prints.NEVER
_IN_PARENTHESES = r" \parenthesize"

#: Fields with the same place print in this order, and those that continue one field likewise.
_TABLE = [
    # People
    *_each("author editor", FieldKind("", _AMS, repeats=True)),
    FieldKind("translator", _AMS, repeats=True, place="title", text=r" \PrintTranslatorsC"),
    *_each("afterword annotator bookauthor commentator foreword introduction", FieldKind("")),
    FieldKind("editortype"),
    FieldKind("nameaddon", holds_words=True, place="names", mark="", text=_IN_PARENTHESES),
    FieldKind("collaboration", holds_words=True, place="names", mark="", text=_IN_PARENTHESES),
    # Titles, and what the work is part of
    *_each("title subtitle", FieldKind("", _AMS, holds_words=True)),
    FieldKind("titleaddon", holds_words=True, place="title"),
    FieldKind("version", place="title"),
    FieldKind("contribution", _AMS, repeats=True, place="title", text=r" \PrintContributions"),
    FieldKind("conference", _AMS, place="title", text=r" \PrintConference"),
    FieldKind("meeting", printed=_RECORDS, same_as="conference", renamed="always"),
    *_each("booktitle journal series", FieldKind("", _AMS, holds_words=True, place="title")),
    FieldKind("volume", _AMS, place="title", text=r" \voltext"),
    FieldKind("journaltitle", holds_words=True, same_as="journal", renamed="always"),
    *_each("maintitle eventtitle venue shortjournal shortseries", FieldKind("", holds_words=True)),
    FieldKind("booksubtitle", holds_words=True, continues="booktitle", mark=":"),
    FieldKind("booktitleaddon", holds_words=True, continues="booktitle"),
    FieldKind("journalsubtitle", holds_words=True, continues="journal", mark=":"),
    FieldKind("journaltitleaddon", holds_words=True, continues="journal"),
    FieldKind("mainsubtitle", holds_words=True, continues="maintitle", mark=":"),
    FieldKind("maintitleaddon", holds_words=True, continues="maintitle"),
    FieldKind("issuesubtitle", holds_words=True, continues="issuetitle", mark=":"),
    FieldKind("issuetitleaddon", holds_words=True, continues="issuetitle"),
    FieldKind("eventtitleaddon", holds_words=True, continues="eventtitle"),
    *_each("book part reprint translation copula fulljournal edition", FieldKind("", _AMS)),
    FieldKind("partial", _AMS, repeats=True),
    # Numbers
    FieldKind("type", _AMS, holds_words=True, place="series"),
    FieldKind("number", _AMS, place="series", text=r" \issuetext"),
    FieldKind("issue", same_as="number", renamed="if complete", continues="number"),
    *_each("holder volumes", FieldKind("", place="series")),
    FieldKind("pages", _AMS, place="series", text=r" \DashPages"),
    FieldKind("bookpagination"),
    FieldKind("chapter", _OURS, holds_words=True),
    *_each("articleno eid", FieldKind("", place="end")),
    FieldKind("article-number", printed=_RECORDS, same_as="articleno", renamed="if complete"),
    FieldKind("art_number", printed=_RECORDS, same_as="articleno", renamed="if complete"),
    FieldKind("issuetitle", holds_words=True, place="end"),
    # Who published it, where and when
    *_each("publisher organization address", FieldKind("", _AMS, holds_words=True)),
    *_each(
        "institution school",
        FieldKind(
            "", _AMS, holds_words=True, stands_in_for="organization", continues="organization"
        ),
    ),
    FieldKind("place", _AMS, stands_in_for="address"),
    FieldKind("location", holds_words=True, same_as="address", renamed="always"),
    FieldKind("howpublished", _OURS, holds_words=True),
    FieldKind("date", _AMS),
    FieldKind("year", _AMS, stands_in_for="date"),
    FieldKind("eventdate"),
    FieldKind("status", _AMS, place="end"),
    FieldKind("pubstate", same_as="status"),
    # Addresses
    *_each("doi eprint url accessdate", FieldKind("", _AMS)),
    *_each("archiveprefix zbl", FieldKind("")),
    FieldKind("eprinttype", same_as="archiveprefix"),
    FieldKind("urldate", same_as="accessdate", renamed="if complete"),
    *_each(
        "lastaccessed lastchecked urlaccessdate",
        FieldKind("", printed=_RECORDS, same_as="accessdate", renamed="if complete"),
    ),
    FieldKind("review", _AMS, repeats=True),
    # Remarks, and what steers the rest
    FieldKind("language", _AMS, place="end", mark="", text=_IN_PARENTHESES),
    FieldKind("langid", same_as="hyphenation", renamed="if complete"),
    FieldKind("isbn", _AMS, _NEVER, repeats=True, place="end", text=r" \PrintISBNs"),
    FieldKind("issn", _AMS, _NEVER, repeats=True),
    FieldKind("note", _AMS, holds_words=True),
    FieldKind("addendum", holds_words=True, continues="note", mark="."),
    FieldKind("shorthand", same_as="label"),
    *_each("hyphenation label name setup xref", FieldKind("", _AMS)),
    *_each("archive how pii preprint xid", FieldKind("", _OURS)),
    *_each(
        "arxiv arxivid crossref day key month mrnumber reportnumber xdata",
        FieldKind("", printed=_RECORDS),
    ),
    *_each(
        """abstract annotation annote archive_collection archive_location archive_place authortype
        callnumber coden copyright editora editoratype editorb editorbtype editorc editorctype
        entryset entrysubtype eprintclass execute file fjournal fseries gender ids indexsorttitle
        indextitle isan ismn isrn iswc keywords langidopts library lista listb listc listd liste
        listf mrclass mrreviewer namea nameatype nameb namebtype namec namectype numpages options
        origdate origlanguage origlocation origpublisher origtitle pagetotal pagination pmcid pmid
        presort primaryclass pubmed related relatedoptions relatedstring relatedtype reprinttitle
        rights shortauthor shorteditor shorthandintro shorttitle sortkey sortname sortshorthand
        sorttitle sortyear usera userb userc userd usere userf verba verbb verbc""",
        FieldKind("", printed=_NEVER),
    ),
]
FIELDS = {field.name: field for field in _TABLE}
TEXT_FIELDS = frozenset(field.name for field in _TABLE if field.holds_words)
#: Values of ``type`` that tell a reader nothing.
VAGUE_TYPES = ("Generic", "Web Page", "Journal Article", "Text", "misc", "article")
TITLE_FIELDS = ("title", "subtitle", "booktitle")
ISSUERS = ("publisher", "institution", "organization", "school")

REPORTS = ("report", "techreport")
#: The types whose title is that of a whole publication.
BOOKS = frozenset(("book", "collection", "manual", "periodical", "proceedings", "thesis", *REPORTS))
#: The types of a work inside a journal or book.
PARTS = frozenset(
    "article incollection inproceedings collection.article proceedings.article".split()
)
#: The ``type`` that BibTeX's types of thesis stand for.
THESIS_TYPES = {"phdthesis": "Ph.D. Thesis", "mastersthesis": "Master's Thesis"}


def amsrefs_name(name: str) -> str:
    """The field that one stands for, as "journal" for "journaltitle" and "date" for "year"."""
    field = FIELDS.get(name)
    return (field.same_as or field.stands_in_for or name) if field else name
