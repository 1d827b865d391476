"""What a release wrote for its users opens whole. The files are as each release left them."""

import shutil
from pathlib import Path

import pytest
from support import squeezed

from sphinxcontrib_amsrefs import load
from sphinxcontrib_amsrefs.cli import main

FORMAT_1 = Path(__file__).parent / "format1"
FORMAT_2 = Path(__file__).parent / "format2"
FORMAT_3 = Path(__file__).parent / "format3"
FROM_BIB = [
    "Larch Group, Fields, Ph.D. Thesis, Leeds, 1999.",
    "Ada Oak et al., RingCount: Tree rings at 100%, version 1.2, 2020,"
    " https://example.org/ring_count#top. Accessed February 3, 2021.",
    "Bo van Elm, Thin sets in ℝⁿ, Acta Exempli 4 (May 2001), no. 3, 1–9, DOI 10.5555/a_b.",
]
FROM_LTB = [
    "Ada Oak, Jr. and Li Wei, Knots in ℝⁿ, Ring Days (Di Fir, ed.), Larch Press, 1990, pp. 3–5."
    " MR123"
]


@pytest.mark.parametrize(
    ("name", "entries"),
    [
        ("from-bib.ltb", FROM_BIB),
        ("from-ltb.bib", FROM_LTB),
        ("references.ltb", FROM_BIB + FROM_LTB),
        ("references.bib", FROM_BIB + FROM_LTB),
    ],
)
def test_a_converted_or_exported_file(name, entries):
    references = load(FORMAT_2 / name)
    shown = [squeezed(line).partition(" ")[2] for line in references.format().splitlines()]
    # The converted file keeps the capitals of its titles.
    assert sorted(map(str.lower, shown)) == sorted(map(str.lower, entries))
    assert references.problems == []


def test_the_x_fields_give_the_records_back(tmp_path):
    assert main(["convert", str(FORMAT_2 / "from-bib.ltb"), str(tmp_path / "back.bib")]) == 0
    back = (tmp_path / "back.bib").read_text(encoding="utf-8")
    typed = ["@software{ring", "{family=Elm, given=Bo, prefix=van}", "journaltitle", "{Stray}"]
    assert [text for text in typed if text not in back] == []


@pytest.mark.parametrize("name", ["imported-rst", "imported-myst"])
def test_an_imported_project(rest_project, name):
    shutil.copytree(FORMAT_2 / name, rest_project.source, dirs_exist_ok=True)
    built = rest_project.build()
    assert (built.cites(), built.warnings) == (["[Elm99, Theorem 2]", "[Elm99, Fir01]"], [])
    assert built.entries() == [
        r"[Elm99] Bo Elm, Sets in \(\mathbb{R}\), Acta Exempli 4 (1999), issue 2.",
        "[Fir01] Di Fir, Bark, 2001.",
    ]
    assert "Every ring closes." in built.soup().get_text()


#: What the files hold that version 0.1.0 wrote with ``amsrefs convert``.
WRITTEN_BY_0_1_0 = {
    "from-bib.ltb": [
        "[1] Cy Ash, Rings, 2nd ed., Larch Press, 1999. pp. 5–9.",
        "[2] Di Fir, Fields, Ph.D. Thesis, Leeds, 2001.",
        "[3] Larch Group and Al Oak, Jr., The Tool for 5% & X₁ Mine, version 1.2, 2020."
        " DOI 10.5555/a_b · https://e.org/%20#x",
        "[4] Bo van Elm et al., Thin sets in Norway, The Astrophysical Journal 3 (February 2000),"
        " 1–2, PMID:123. MR123456",
    ],
    "from-ltb.bib": [
        "[1] Some text.",
        "[2] Ida Teak, Jr., Wu Bo, and Larch Study Group, Word problems for Elmland groups."
        " II, K, 1–2; III, L, Acta Exempli 6 (March 1975), 15–18. MR123456",
        "[3] Ada Bo Yew Pine and Di Fir (eds.), Rings, 3rd ed., with a preface by Cy Ash, 1980.",
    ],
}


@pytest.mark.parametrize(("name", "lines"), WRITTEN_BY_0_1_0.items())
def test_files_that_the_first_release_wrote_open_whole(tmp_path, capsys, name, lines):
    other = tmp_path / ("again.bib" if name.endswith(".ltb") else "again.ltb")
    assert main(["convert", str(FORMAT_1 / name), str(other)]) == 0
    assert capsys.readouterr() == ("", "")
    for references in (load(FORMAT_1 / name), load(other)):
        shown = [squeezed(line) for line in references.format(sort="author").splitlines()]
        assert (shown, references.problems) == (lines, [])


#: What 0.3.0 printed for the files that it wrote.
WRITTEN_BY_0_3_0 = [
    "[1] Cy Müller-Ash, Fields, Ph.D. Thesis, Leeds, 1999.",
    "[2] Ada Oak, Jr., Knots & Abies alba, Ring Days, 2nd ed. (Di Fir, ed.), Larch Press, Leeds,"
    " 1990, pp. 3–5.",
    "[3] Li Pine, Bark, 2021. arXiv:2101.00001",
    "[4] Bo van Elm and Larch Group, Thin sets in ℝⁿ: A Teak survey, Acta Exempli 4 (May 2001),"
    " no. 3, 1–9, DOI 10.5555/a_b.",
    "[5] Al Yew, RingCount at 100% (2020), https://example.org/ring_count#top."
    " Accessed February 3, 2021.",
]


@pytest.mark.parametrize(
    ("name", "words", "other_words"),
    [
        ("references.bib", "", ""),
        ("references.ltb", "", ""),
        ("from-bib.ltb", "sets in ℝⁿ: A Teak survey", "Sets in ℝⁿ: A Teak Survey"),
        ("from-bib.json", "Ph.D. Thesis", "PhD thesis"),
    ],
)
def test_files_that_the_third_release_wrote_open_whole(name, words, other_words):
    references = load(FORMAT_3 / name, title_case="sentence")
    shown = [squeezed(line) for line in references.format(sort="author").splitlines()]
    assert shown == [line.replace(words, other_words) for line in WRITTEN_BY_0_3_0]
    assert references.problems == []


def test_a_file_that_the_third_release_made_of_ris():
    shown = squeezed(load(FORMAT_3 / "from-ris.bib").format())
    assert shown == "[1] Ida Teak, 5% of H2O, Acta Exempli 6 (1975), 15–18."


@pytest.mark.parametrize("name", ["imported-rst", "imported-myst"])
def test_a_project_that_the_third_release_imported(rest_project, name):
    shutil.copytree(FORMAT_3 / name, rest_project.source, dirs_exist_ok=True)
    built = rest_project.build()
    assert (built.cites(), built.warnings) == (["[Elm99, Theorem 2]", "[Elm99, Fir01]"], [])
    assert built.entries() == [
        "[Elm99] Bo Elm, Thin Sets, Acta Exempli 4 (1999), no. 2.",
        "[Fir01] Di Fir, Bark, 2001.",
    ]
    assert all(text in built.soup().get_text() for text in ("Every ring closes.", "Or so."))
