"""Each field of BibTeX and biblatex is printed, or listed in the manual as left out."""

import re
from pathlib import Path

import pytest

from sphinxcontrib_amsrefs.model.fields import FIELDS, Declared, Prints

BIBTEX = """address annote author booktitle chapter crossref edition editor howpublished institution
    journal key month note number organization pages publisher school series title type volume
    year"""
BIBLATEX = """abstract addendum afterword annotation annotator authortype bookauthor bookpagination
    booksubtitle booktitleaddon commentator date doi editora editoratype editorb editorbtype editorc
    editorctype editortype eid entryset entrysubtype eprint eprintclass eprinttype eventdate
    eventtitle eventtitleaddon execute file foreword gender holder ids indexsorttitle indextitle
    introduction isan isbn ismn isrn issn issue issuesubtitle issuetitle issuetitleaddon iswc
    journalsubtitle journaltitle journaltitleaddon keywords label langid langidopts language library
    lista listb listc listd liste listf location mainsubtitle maintitle maintitleaddon namea
    nameaddon nameatype nameb namebtype namec namectype options origdate origlanguage origlocation
    origpublisher origtitle pagetotal pagination part presort pubstate related relatedoptions
    relatedstring relatedtype reprinttitle shortauthor shorteditor shorthand shorthandintro
    shortjournal shortseries shorttitle sortkey sortname sortshorthand sorttitle sortyear subtitle
    titleaddon translator url urldate usera userb userc userd usere userf venue verba verbb verbc
    version volumes xdata xref"""
DATA_MODEL = set(f"{BIBTEX} {BIBLATEX}".split())
#: These are not printed as typed in every style, and have tests of their own.
STEERING = {"arxiv", "arxivid", "bookpagination", "crossref", "day", "xdata", "key", "label"}
STEERING |= {"shorthand", "langid", "mrnumber", "xref"}
#: The type in which a field shows, and the fields that it needs; by default a book.
SETTING = {
    "lastaccessed": ("misc", "url={https://example.org}"),
    "lastchecked": ("misc", "url={https://example.org}"),
    "urlaccessdate": ("misc", "url={https://example.org}"),
    "month": ("article", "year=2000"),
    "pages": ("article", ""),
    "type": ("report", ""),
    "urldate": ("misc", "url={https://example.org}"),
    "eprint": ("article", "eprinttype={hal}"),
    "eprinttype": ("article", "eprint=1"),
    "archiveprefix": ("article", "eprint=1"),
    "bookauthor": ("incollection", "booktitle={B}"),
    "editortype": ("book", "editor={Bo Elm}"),
    "eventdate": ("inproceedings", "eventtitle={E}"),
}


LEFT_OUT = {field.name for field in FIELDS.values() if field.printed is Prints.NEVER}
#: Those that amsrefs declares and the data model lacks are printed, or not, by its own tables.
PRINTED = {
    name
    for name, field in FIELDS.items()
    if name not in LEFT_OUT and (field.declared is Declared.NOT or name in DATA_MODEL)
}


def test_every_field_is_printed_or_listed_in_the_manual():
    assert set(FIELDS) >= DATA_MODEL
    manual = (Path(__file__).parents[2] / "docs" / "fields.rst").read_text(encoding="utf-8")
    section = manual.partition("Fields that are left out")[2].split("\n\n")[2]
    assert set(re.findall(r"`(\w+)`", section)) == LEFT_OUT


@pytest.mark.parametrize("options", ["", "author-year", "bibtex-style"])
def test_the_printed_fields_are_printed(printed, options):
    names = sorted(PRINTED - STEERING)
    records = []
    for name in names:
        kind, needed = SETTING.get(name, ("book", ""))
        value = "10.5555/Marker" if name == "doi" else "Marker"  # a mere word is no DOI
        records.append(f"@{kind}{{{name}, {name}={{{value}}}, {needed}}}\n")
    lines = printed.load("".join(records), options=f"{options},nobysame").format(sort="file")
    pairs = zip(names, lines.splitlines(), strict=True)
    assert [name for name, line in pairs if "Marker" not in line] == []


def test_fields_that_are_left_out_change_nothing_and_cause_no_warning(printed):
    fields = ", ".join(f"{name}={{Marker}}" for name in sorted(LEFT_OUT))
    assert printed.record(f"title={{T}}, {fields}, keywords={{Again}}", "book") == "T."
    assert printed.problems == []
