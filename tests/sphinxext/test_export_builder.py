"""The builder ``amsrefs``."""

import pytest
from support import Rest, book

from sphinxcontrib_amsrefs import load

m = Rest()
BIB = r"""
@preamble{"\newcommand{\acta}{Acta} \newcommand{\idle}{x}"}
@article{oak, author={Oak, A.}, title={Sets}, journal={\acta}, year=1999}
@inproceedings{elm, author={Elm, B.}, title={Forms}, crossref={meeting}}
@proceedings{meeting, title={A meeting}, booktitle={A meeting}, year=2001}
@book{foot, author={Fir, C.}, title={Notes}, year=2002}
@book{uncited, author={Yew, D.}, title={Never}, year=2003}
"""
PASTED = r"""
\bib*{whole}{book}{title={The Whole \house}} \bib*{spare}{book}{title={Spare}}
\bib{part}{article}{author={Ash, E.}, title={A part}, book={whole}}
"""


@pytest.mark.parametrize("suffix", [".ltb", ".bib"])
def test_it_writes_just_the_works_that_are_used(rest_project, suffix):
    rest_project.write("refs.bib", BIB)
    rest_project.configure(amsrefs_databases=["refs.bib"], amsrefs_preamble=r"\def\house{House}")
    rest_project.page(
        "index",
        ":cite:`oak, elm` :footcite:`foot, oak`",
        m.directive("bibliography"),
        m.directive("bibliography"),
        m.directive("biblist", PASTED),
    )
    built = rest_project.build("amsrefs")
    references = load(built.out / f"references{suffix}")
    assert (built.warnings, references.problems) == ([], [])
    assert references.format(sort="file").splitlines() == [
        "[1] B. Elm, Forms, A meeting, 2001.",
        "[2] A. Oak, Sets, Acta (1999).",
        "[3] E. Ash, A part, The Whole House.",
        "[4] C. Fir, Notes, 2002.",
    ]
    text = built.text(f"references{suffix}")
    assert [word for word in ("idle", "Spare", "Never", "crossref =") if word in text] == []


def test_two_works_with_one_key_both_come(rest_project):
    lists = [m.directive("biblist", book("a", year=year)) for year in (1990, 1991)]
    rest_project.page("index", *lists)
    entries = load(rest_project.build("amsrefs").out / "references.ltb").entries
    assert [(entry.key, entry.get("date")) for entry in entries] == [("a", "1990"), ("a-2", "1991")]


def test_a_changed_database_is_written_again(rest_project):
    rest_project.page("index", m.directive("bibselect refs", all=""))
    for key in ("old", "new"):
        rest_project.write("refs.ltb", book(key))
        assert f"{{{key}," in rest_project.build("amsrefs").text("references.bib")
