"""``amsrefs format``, ``check`` and ``convert``, and the command as a whole."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOTS, book, books, compile_pdf, needs_tex, squeezed

from sphinxcontrib_amsrefs import load
from sphinxcontrib_amsrefs.cli import main

CASES = Path(__file__).parent.parent / "cases"
RICH = r"""@preamble{"\newcommand{\mine}{Mine}"}
@software{tool, author={{Big Group} and Oak, Jr., Al}, title={The {T}ool for 5% & $X_1$ \mine},
  year=2020, month=may, doi={10.5555/a_b}, url={https://e.org/%20#x}, abstract={Kept #1}, x_y={z}}
@phdthesis{t, author={A and B and C and D and E and F and G and H and I and J and others},
  school={U}, year=2001, title={T}}
@article{j, journal={\apj}, pages={1--2}, year=2000, month=feb, mrnumber={123456}, publisher={p}}
"""


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("r.ltb").write_text(books("oak elm"))

    def run(*arguments):
        status = main(arguments)
        return status, *capsys.readouterr()

    return run


def test_format(run):
    assert run("format", "r.ltb", "--options", "alphabetic,initials", "--sort", "author") == (
        0,
        "[Elm00] A. Elm, On elm, 2000.\n[Oak00] A. Oak, On oak, 2000.\n",
        "",
    )
    assert "<em>On elm</em>" in run("format", "r", "--to", "html", "--keys", "elm")[1]
    assert run("format", "r.ltb", "--keys", "elmm")[0] == run("format", "gone.bib")[0] == 1


@needs_tex
def test_format_as_latex(run, tmp_path):
    listing = run("format", str(ROOTS / "awkward" / "refs.bib"), "--to", "latex")[1]
    head = r"\documentclass{article}\usepackage[T1]{fontenc}"
    head += r"\usepackage{lmodern,amsmath,amssymb,hyperref}"
    Path("a.tex").write_text(
        head + rf"\begin{{document}}{listing}\end{{document}}", encoding="utf-8"
    )
    assert "Østby" in compile_pdf(tmp_path / "a.tex")


def test_check(run):
    assert run("check", "r.ltb") == (0, "", "")
    Path("bad.ltb").write_text(book("a") + book("b", extra="colour={x}") + r"\bib*{c}{book}{x}")
    assert run("check", "bad.ltb") == (
        1,
        "bad.ltb:2: entry 'b': unknown field 'colour' is not printed\n"
        "bad.ltb:3: entry 'c': 'x' is not a field, and is left out\n",
        "",
    )


def test_a_bad_option_is_a_usage_error(run, capsys):
    with pytest.raises(SystemExit, match="2"):
        run("format", "r.ltb", "--options", "fancy")
    assert "unknown option 'fancy'" in capsys.readouterr().err


def test_convert_never_overwrites_its_input(run):
    Path("link.bib").symlink_to("r.ltb")
    for arguments in (["r.ltb", "./r.ltb"], ["r.ltb", "link.bib"], ["r", "r.ltb"]):
        with pytest.raises(SystemExit, match="2"):
            run("convert", *arguments)
    assert Path("r.ltb").read_text() == books("oak elm")


def test_convert_loses_no_field(run):
    Path("a.bib").write_text(RICH)
    assert run("convert", "a.bib", "b.ltb") == run("convert", "b.ltb", "c.bib") == (0, "", "")
    pages = {load(name, title_case="keep").format("html") for name in ("a.bib", "b.ltb", "c.bib")}
    assert len(pages) == 1
    tool = next(entry.record for entry in load("c.bib").entries if entry.key == "tool")
    assert (tool["@"], tool["month"], tool["x_y"]) == ("software", "May", "z")
    assert (tool["doi"], tool["url"]) == ("10.5555/a_b", "https://e.org/%20#x")
    assert tool["abstract"] == "Kept #1"


@pytest.mark.parametrize("case", ["made-numeric", "made-custom"])
def test_compound_fields_and_attributes_survive_a_round_trip(run, case):
    made = json.loads((CASES / f"{case}.json").read_text(encoding="utf-8"))
    Path("a.ltb").write_text(made["preamble"] + made["lists"][0]["source"], encoding="utf-8")
    run("convert", "a.ltb", "b.bib")
    run("convert", "b.bib", "c.ltb", "--sort", "file")
    texts = {
        squeezed(load(name).format("html", sort="file")) for name in ("a.ltb", "b.bib", "c.ltb")
    }
    assert len(texts) == 1


@needs_tex
def test_latex_typesets_a_converted_file(run, tmp_path):
    Path("a.bib").write_text(RICH)
    head = r"\documentclass{article}\usepackage{amsrefs}\begin{document}\begin{biblist}"
    Path("a.tex").write_text(head + run("convert", "a.bib")[1] + r"\end{biblist}\end{document}")
    assert "The Tool for 5% & X1 Mine" in compile_pdf(tmp_path / "a.tex")


def test_the_command_needs_neither_sphinx_nor_docutils(run):
    blocked = "import sys, runpy; sys.modules.update(sphinx=None, docutils=None); "
    code = blocked + "runpy.run_module('sphinxcontrib_amsrefs', run_name='__main__')"
    output = subprocess.check_output([sys.executable, "-c", code, "format", "r.ltb"], text=True)
    assert output.startswith("[1] A. Oak")
