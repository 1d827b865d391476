"""``amsrefs convert``, standard input, and file names with spaces."""

import io
import sys
from pathlib import Path

import pytest
from support import book, books, compile_pdf, needs_tex, squeezed

from sphinxcontrib_amsrefs import load
from sphinxcontrib_amsrefs.cli import main

EXPORTED = r"""@article{a, author={Ada Oak and Elm CD et al.},
  title={Thin Sets of <i>Abies</i> & 5%},
  journaltitle={Acta}, year=2020, month=may, pages={12 - 15}, text={Own},
  note={At https://e.org/a_b},
  doi={https://doi.org/10.5555/a\_b}, issue={3}, langid={english}, x_y={#1 \# \%}, xref={b}}
@inbook{b, editor={family=Elm, given=Bo}, title={On {DNA}}, edition={2nd}, date={2001/2003},
  location={Leeds}, pages={1--9}, urldate={2021-02-03}, mrnumber={123}, isbn={1, 2}}
@phdthesis{c, author={{Larch Group}}, title={Fields}, school={U}, year=1999, month={Spring}}
"""


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("a.bib").write_text(EXPORTED)

    def run(*arguments, given=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(given)))
        return main(arguments), *capsys.readouterr()

    return run


def records(name):
    return {entry.key: entry.record for entry in load(name).entries}


def test_every_field_comes_back_as_it_was_typed(run):
    assert run("convert", "a.bib", "b.ltb") == run("convert", "b.ltb", "c.bib") == (0, "", "")
    assert records("c.bib") == records("a.bib")
    assert squeezed(load("b.ltb").format("html")) == squeezed(
        load("a.bib", title_case="keep").format("html")
    )


def test_an_edit_of_the_converted_file_is_kept(run):
    Path("b.ltb").write_text(run("convert", "a.bib")[1].replace("2020-05", "2021-06"))
    run("convert", "b.ltb", "c.bib")
    assert "June 2021" in load("c.bib").format(keys=["a"])


def test_sentence_case_on_request(run):
    run("convert", "a.bib", "b.ltb", "--title-case", "sentence")
    run("convert", "b.ltb", "c.bib")
    assert records("c.bib")["a"]["title"].startswith("Thin sets of")


@needs_tex
def test_latex_reads_the_fields_that_are_kept_for_the_way_back(run, tmp_path):
    head = r"\documentclass{article}\usepackage{amsrefs}\begin{document}\begin{biblist}"
    Path("a.tex").write_text(head + run("convert", "a.bib")[1] + r"\end{biblist}\end{document}")
    assert "Thin Sets of Abies & 5%" in compile_pdf(tmp_path / "a.tex")


def test_keys(run):
    child = "@inproceedings{p, title={P}, crossref={v}}\n@proceedings{v, title={V}, year=2000}"
    Path("a.bib").write_text(EXPORTED + child)
    assert run("convert", "a.bib", "b.bib", "--keys", "c,p") == (0, "", "")
    assert (set(records("b.bib")), load("b.bib").problems) == ({"c", "p"}, [])
    assert records("b.bib")["p"]["year"] == "2000"


@pytest.mark.parametrize("arguments", [("gone.bib",), ("a.bib", "--keys", "a,gone"), ("-",)])
def test_a_failed_conversion_leaves_the_output_as_it_was(run, arguments):
    Path("b.ltb").write_text("old")
    status, _, warnings = run("convert", arguments[0], "b.ltb", *arguments[1:])
    assert (status, Path("b.ltb").read_text()) == (1, "old")
    assert "b.ltb is left as it was" in warnings


def test_so_does_a_write_that_fails(run, monkeypatch, tmp_path):
    def write_half(path, text, encoding):
        path.write_bytes(text[:9].encode())
        raise OSError("the disk is full")

    Path("b.ltb").write_text("old")
    monkeypatch.setattr(Path, "write_text", write_half)
    with pytest.raises(SystemExit, match="2"):
        run("convert", "a.bib", "b.ltb")
    assert Path("b.ltb").read_text() == "old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.bib", "b.ltb"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_standard_input(run, encoding):
    record = "% not \\bib\n@book{k, author={É. Oak}, title={T}, authors={x}, editors={y}}"
    record, entry = record.encode(encoding), ("% me@host{\n" + book("oak")).encode(encoding)
    assert run("format", "-", given=record)[1] == "[1] É. Oak, T.\n"
    assert run("check", "-", given=record)[1].startswith("<stdin>:2: entry 'k': unknown field")
    assert "\\bib{k}{book}" in run("convert", "-", given=record)[1]
    assert run("convert", "-", "-", given=entry)[1].startswith("@book{oak,")


@pytest.mark.parametrize(
    "names",
    ["My Library.bib, more", '"My Library.bib" more', "more 'My Library'", "My Library more"],
)
def test_a_file_name_with_spaces(project, m, names):
    project.write("My Library.bib", "@book{k, title={T}}")
    project.write("more.ltb", books("oak"))
    project.page("index", m.cite("k, oak"), m.directive(f"bibliography {names}"))
    built = project.build()
    assert (len(built.entries()), built.warnings) == (2, [])


def test_the_stand_in_finds_it_too(rest_project):
    rest_project.configure(
        extensions=["sphinxcontrib_amsrefs.bibtex"], bibtex_bibfiles=["My Library.bib"]
    )
    rest_project.write(
        "My Library.bib", "@book{k, title={T}, author={A. Oak}, year=1, publisher={P}}"
    )
    rest_project.page("index", ":cite:`k`", ".. bibliography:: My Library.bib")
    built = rest_project.build()
    assert (len(built.entries()), built.warnings) == (1, [])


def test_a_formula_in_double_dollars_stays_one(run):
    Path("a.bib").write_text("@misc{k, title={On $$x^2$$ Sets}}")
    run("convert", "a.bib", "b.ltb")
    assert load("b.ltb").format() == "[1] On x² Sets.\n"
