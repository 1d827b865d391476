"""``amsrefs convert`` loses no file, record, field or key without a word."""

import json
from pathlib import Path

import pytest
from support import book, needs_csl

from sphinxcontrib_amsrefs import load
from sphinxcontrib_amsrefs.cli import main

RECORD = "@book{a, title={T}}\n"


@pytest.fixture
def convert(tmp_path, monkeypatch, capsys):
    """Write the input, convert it, and give the status and the warnings."""
    monkeypatch.chdir(tmp_path)

    def run(name, output, text=None):
        if text is not None:
            Path(name).write_text(text if isinstance(text, str) else json.dumps(text), "utf-8")
        try:
            status = main(["convert", name, output])
        except SystemExit as refusal:
            status = refusal.code
        return status, capsys.readouterr().err

    return run


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("paper.tex", r"\documentclass{article}\begin{document}Words.\end{document}"),
        ("paper.tex", "\\documentclass{article}\n" + book("a")),
        ("chapter.tex", "\\section{Rings}\n" + book("a")),
        ("chapter.tex", book("a") + "\\endinput\nA draft."),
        ("macros.sty", r"\newcommand\R{x}"),
        ("notes.bib", "Read this first.\n" + RECORD),
        ("index.md", "---\nreferences:\n- id: a\n  title: T\n---\nWords."),
        ("package.json", '{"type": "module", "title": "T"}'),
        ("data.json", '[{"x": 1}]'),
        ("staff.json", '[{"id": 1, "name": "Ada"}]'),
        ("menu.json", '[{"title": "Home", "type": "link"}]'),
        ("paper.pdf", "%PDF-1.4"),
    ],
)
def test_a_file_that_is_more_than_a_database_is_not_replaced(convert, name, text):
    Path(name).write_text(text)
    status, message = convert("in.bib", name, RECORD)
    assert (status, Path(name).read_text()) == (2, text)
    assert f"{name} holds more than a database" in message


@pytest.mark.parametrize("name", ["out.ltb", "out.tex", "out.bib", "out.json"])
def test_a_database_is_replaced(convert, name):
    Path(name).touch()
    old = r'@preamble{"\def\x{y}"} @software{old, title={\x}, month=may, owner={me}}'
    assert convert("in.bib", name, old)[0] == convert("in.bib", name, RECORD)[0] == 0
    assert [entry.key for entry in load(name).entries] == ["a"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("in.bib", RECORD + "@book{b, title={U"),
        ("in.bib", RECORD + "@book{title={U}}"),
        ("in.bib", RECORD + "@book{a, title={U}}"),
        ("in.bib", "@book{a, title={T}, title={U}}"),
        ("in.bib", "@book{a, title={T}, crossref={elsewhere}}"),
        ("in.ltb", book("a") + book("a", year=1990)),
        ("in.ltb", book("a") + r"\bib{b}"),
        ("in.ltb", book("a", extra="stray words")),
        ("in.json", '[{"id": "a", "title": "T"},\n{"id": "b" "title": "U"}]'),
        ("in.json", '[{"id": "a", "title": "T", "author": 5}]'),
        ("in.ris", "TY  - BOOK\nTI  - T\nER  - \nTI  - U\nER  - \n"),
    ],
)
def test_an_input_that_is_not_read_whole_replaces_nothing(convert, name, text):
    Path("out.bib").write_text(RECORD)
    status, message = convert(name, "out.bib", text)
    assert (status, Path("out.bib").read_text()) == (1, RECORD)
    assert "out.bib is left as it was" in message


def test_a_failed_write_leaves_no_half_of_a_new_file(convert, monkeypatch, tmp_path):
    def write_half(path, text, encoding):
        path.write_bytes(text[:9].encode())
        raise OSError("the disk is full")

    Path("in.bib").write_text(RECORD)
    monkeypatch.setattr(Path, "write_text", write_half)
    assert convert("in.bib", "out.ltb")[0] == 2
    assert [path.name for path in tmp_path.iterdir()] == ["in.bib"]


FILM = {
    "type": "motion_picture",
    "title": "Rings",
    "director": [{"family": "Elm", "given": "Bo"}, {"literal": "Larch and Fir"}],
    "medium": "DVD & tape",
    "archive": "Larch Archive",
    "call-number": "MS 5",
    "submitted": {"date-parts": [[2001, 5]]},
    "note": "Shelf: 3",
    "custom": {"rating": "5%"},
}
ITEMS = [
    FILM,
    FILM | {"author": [{"family": "Oak", "given": "Ada"}]},
    FILM | {"author": FILM["director"], "archive_location": "Box 3"},
    {"type": "review", "reviewed-title": "Rings", "host": [{"family": "Oak", "given": "Ada"}]},
    {"type": "book", "title": "T", "editor-translator": [{"family": "Oak", "given": "Ada"}]},
]


@pytest.mark.parametrize("between", ["between.bib", "between.ltb", "between.json"])
@pytest.mark.parametrize("item", ITEMS)
def test_every_variable_comes_back(convert, item, between):
    item = item | {"id": "a", "citation-key": "a"}
    assert convert("in.json", between, [item]) == (0, "")
    assert convert(between, "out.json")[0] == 0
    assert json.loads(Path("out.json").read_text()) == [item]


@needs_csl
def test_a_csl_style_prints_the_variables_that_were_carried(convert):
    convert("in.json", "out.bib", [ITEMS[1] | {"id": "a"}])
    printed = load("out.bib", style="chicago-author-date").format()
    assert printed == load("in.json", style="chicago-author-date").format()
    assert "DVD" in printed


@pytest.mark.parametrize("output", ["out.bib", "out.ltb", "out.json"])
def test_every_tag_of_ris_is_carried(convert, output):
    tags = "UR  - https://a.example\nUR  - https://b.example\nN1  - One\nN1  - Two\nZZ  - Odd\n"
    assert convert("in.ris", output, f"TY  - BOOK\nTI  - T\n{tags}ER  - \n")[0] == 0
    for value in ("a.example", "b.example", "One", "Two", "Odd"):
        assert value in Path(output).read_text()


def test_what_csl_has_no_variable_for_is_kept_and_named_once(convert):
    entries = book("a", extra="translation={journal={J}}") + book(
        "b", extra="translation={date={1}}"
    )
    status, message = convert("in.ltb", "out.json", entries)
    assert (status, message.count("\n")) == (0, 1)
    assert message.endswith(": translation (2)\n")
    assert json.loads(Path("out.json").read_text())[0]["custom"] == {"translation": "journal={J}"}


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("in.ltb", r"\bibitem{a} Free text, 1990.", "Free text, 1990."),
        ("in.ltb", book("a", extra="language={Russian, with a summary}"), "with a summary"),
        ("in.bib", "@book{a, subtitle={Alone}}", '"title": "Alone"'),
        ("in.bib", "@book{a, year=2001, month={Michaelmas}}", "Michaelmas"),
        ("in.bib", "@book{a, year=1999, date={2001-05}}", "1999"),
        ("in.bib", "@book{a, title={T}, langid={klingon}}", "klingon"),
        ("in.json", [{"id": "a", "categories": ["Rings"]}], "Rings"),
        ("in.json", [{"id": "a", "custom": {"shelf": {"room": "Attic\ud800"}}}], "Attic"),
        ("in.ris", "TY  - BOOK\nTI  - T\nPY  - 2001\nDA  - 2002/03/04", "2002/03/04"),
        ("in.ris", "TY  - ELEC\nTI  - T\nUR  - https://a.example\nY2  - Tuesday", "Tuesday"),
        ("in.nbib", "PMID- 1\nTI  - T\nDP  - 2001 Michaelmas", "Michaelmas"),
    ],
)
def test_json_has_all_the_words(convert, name, text, words):
    assert convert(name, "out.json", text)[0] == 0
    assert words in Path("out.json").read_text("utf-8")


def test_json_repeats_no_date_or_language_that_it_has_in_its_own_words(convert):
    record = "@book{a, title={T}, year=2001, month=may, day={03}, langid={ngerman}}"
    assert convert("in.bib", "out.json", record) == (0, "")


def test_lists_that_no_field_can_hold_are_named_once(convert):
    items = [{"id": key, "title": "T", "license": [{"URL": "x"}]} for key in "ab"]
    assert convert("in.json", "out.bib", items)[1].endswith(": license (2)\n")


@pytest.mark.parametrize("output", ["out.bib", "out.ltb"])
def test_a_key_that_the_format_cannot_hold_is_changed(convert, output):
    items = [{"id": key, "title": "T"} for key in ("oak,2001", "oak}2001", "oak-2001")]
    status, message = convert("in.json", output, items)
    assert (status, message.count("cannot have this key")) == (0, 2)
    again = load(output)
    assert {entry.key for entry in again.entries} == {"oak-2001", "oak-2001-2", "oak-2001-3"}
    assert again.problems == []
