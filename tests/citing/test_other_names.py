"""Aliases, DOIs and arXiv numbers as keys, and the hint for a key that is none of these."""

import pytest
from support import Rest, book, needs_csl

from sphinxcontrib_amsrefs import load
from sphinxcontrib_amsrefs.cli import main

m = Rest()
RECORDS = r"""
@incollection{part, author={Yew, Al}, title={Part}, crossref={MR1333035}}
@book{MR1333035, author={Oak, Ada}, title={Thin sets}, year=1995, ids={old, older, ash1995},
  doi={10.5555/A\_b}, eprint={math.AG/0601001v2}, archiveprefix={arXiv}}
@book{ash1995, author={Cy Ash and Bo Elm}, title={Bark}, year=1995}
@book{MR1237998, author={M{\"u}ller, Di}, title={Roots}, year=1993, shorthand={EGA}}
@book{smith2001deep, author={Smith, Di}, title={Deep roots}, year=2001}
@book{S2, author={Smith, Di}, title={Tall trees}, year=2001}
@book{zhang2020roots, author={Zhang, Di}, title={Roots}, year=2020}
"""
NAMES = [
    *("MR1333035", "old", "older", "10.5555/a_b", "doi:10.5555/A_B", "https://doi.org/10.5555/a_b"),
    *("arXiv:math/0601001", "math/0601001v1", "https://arxiv.org/abs/math/0601001"),
    *("10.48550/arXiv.math/0601001", "10.5555/a_b.", "arxiv.org/html/math/0601001v2/"),
]


@pytest.fixture
def page(rest_project):
    def build(*blocks, builder="html", **settings):
        rest_project.configure(amsrefs_databases=["r.bib"], **settings)
        rest_project.write("r.bib", RECORDS)
        rest_project.page("index", *blocks, m.directive("bibliography"))
        return rest_project.build(builder)

    return build


@pytest.mark.parametrize(
    "style", ["ams", "apa", "ieee", *(pytest.param(s, marks=needs_csl) for s in ("nature", "mla"))]
)
def test_all_names_give_one_entry_and_one_label(page, style):
    built = page(*map(m.cite, NAMES), m.cite(", ".join(NAMES)), amsrefs_style=style)
    assert (len(set(built.cites())), len(built.entries()), built.warnings) == (1, 1, [])
    assert ("Ada" in built.entries()[0] or "A." in built.entries()[0], built.broken_links()) == (
        True,
        [],
    )


def test_native_latex_cites_the_real_key(page):
    source = page(m.cite("old, 10.5555/a_b"), builder="latex", amsrefs_latex="native").text(
        "book.tex"
    )
    assert (source.count(r"\cite{MR1333035}"), source.count(r"\bib{")) == (1, 1)


def test_a_real_key_wins_also_in_another_list(page):
    built = page(m.cite("ash1995, old"), m.directive("biblist", book("old")))
    assert built.entries() == ["[1] A. Old, On old, 2000.", "[1] Cy Ash and Bo Elm, Bark, 1995."]


def test_a_pasted_entry_has_other_names_too(rest_project):
    rest_project.page("index", m.cite("b"), m.directive("biblist", book("a", extra="ids={b}")))
    built = rest_project.build()
    assert (built.cites(), built.warnings) == (["[1]"], [])


def test_the_warning_for_duplicates_says_how_to_merge_them(tmp_path, capsys):
    records = "@article{pre, title={T}, eprint={2101.00001}} @article{pub, title={T}, journal={J},"
    (tmp_path / "r.bib").write_text(records + " eprint={2101.00001}}")
    main(["check", "--duplicates", str(tmp_path / "r.bib")])
    assert "delete 'pre' and add ids={pre} to 'pub'" in capsys.readouterr().out


HINTS = {
    "oak1995": "; did you mean 'MR1333035'? That is Oak 1995, Thin sets",
    "Oak95": "; did you mean 'MR1333035'? That is Oak 1995, Thin sets",
    "AE95": "; did you mean 'ash1995'? That is Ash and Elm 1995, Bark",
    "muller:1993": "; did you mean 'MR1237998'? That is Müller 1993, Roots",
    "EGA": "; did you mean 'MR1237998'? That is Müller 1993, Roots",
    "smiht2001deep": "; did you mean 'smith2001deep'? That is Smith 2001, Deep roots",
    "smith2001tall": "; did you mean 'S2'? That is Smith 2001, Tall trees",
    "MR1237999": "",
    "fir1995": "",
    "arXiv:math/06010012": "",
    "mul1993": "",
    "smith2001bark": "",
    "oak2005": "",
    "zhao2020roots": "",
    "10.5555/none": "; it is a DOI, whose record 'amsrefs lookup 10.5555/none' prints",
}


def test_a_hint_names_the_work_and_never_a_stranger(page):
    warnings = [line.partition("WARNING: ")[2] for line in page(*map(m.cite, HINTS)).warnings]
    assert [line.removesuffix(" [amsrefs.unknown_key]") for line in warnings] == [
        f"unknown key '{key}'{hint}" for key, hint in HINTS.items()
    ]


def test_no_lookup_is_advised_for_a_doi_that_a_record_has(rest_project):
    rest_project.configure(amsrefs_databases=["r.bib"])
    rest_project.write("r.bib", RECORDS)
    rest_project.page("index", m.cite("10.5555/a_b"), m.directive("biblist", book("a")))
    (warning,) = rest_project.build().warnings
    assert "amsrefs_databases has it, but no list reads that file" in warning


def test_all_names_share_one_footnote_for_as_long_as_they_mean_one_work(project, m):
    project.configure(amsrefs_databases=["r.bib"])
    project.write("r.bib", RECORDS)
    texts = "old", "ash1995", "10.5555/a_b", "MR1333035, older"
    project.page("index", *(m.role("footcite", text) for text in texts))
    built = project.build()
    assert built.texts(".footnote-reference") == ["[1]", "[2]", "[1]", "[1]"]
    assert (len(built.entries()), built.warnings, built.broken_links()) == (2, [], [])
    assert project.build().read == set()
    project.write("r.bib", RECORDS + "@book{old, title={Another work}}")
    built = project.build()
    assert built.texts(".footnote-reference") == ["[1]", "[2]", "[3]", "[3]"]
    assert built.entries()[0] == "Another work."


@needs_csl
def test_a_note_style_knows_a_work_by_any_name_without_a_list(rest_project):
    def notes(*texts):
        rest_project.page("index", *map(m.cite, texts))
        return rest_project.clean_build().texts(".ams-note")

    rest_project.configure(amsrefs_databases=["r.bib"], amsrefs_style="chicago-notes")
    rest_project.write("r.bib", RECORDS)
    first, second = notes("MR1333035", "MR1333035")
    assert (notes("old, older", "10.5555/a_b"), len(second) < len(first)) == ([first, second], True)


def test_crossref_and_xdata_follow_ids(printed):
    source = """@incollection{part, title={Part}, crossref={Old}, xdata={was}}
        @book{whole, title={Whole}, year=2001, ids={old, real}}
        @xdata{press, publisher={Larch}, ids={was}}
        @incollection{other, title={Other}, crossref={real}} @book{real, title={Real}}"""
    entries = [line.partition("] ")[2] for line in printed(source)]
    assert {"Part, Whole, Larch, 2001.", "Other, Real."} <= set(entries)
    assert printed.problems == []


def ris(title):
    return f"TY  - BOOK\nAU  - Oak, Ada\nTI  - {title}\nPY  - 2001\nER  - \n"


@pytest.mark.parametrize(
    ("name", "text", "key"),
    [
        ("a.ris", ris("Made"), "oak2001made"),
        ("a.json", '[{"id": "a", "citation-key": "oak2001", "title": "Made"}]', "a"),
        ("a.yaml", "- {id: a, author: [{family: Oak}], issued: 2001, title: Made}", "a"),
    ],
)
def test_a_real_key_in_a_later_file_wins_over_a_made_one(rest_project, name, text, key):
    rest_project.configure(amsrefs_databases=[name, "b.bib"], amsrefs_options="citation-order")
    rest_project.write(name, text)
    rest_project.write("b.bib", "@book{oak2001, title={Real}}")
    rest_project.page("index", m.cite("oak2001"), m.cite(key), m.directive("bibliography"))
    built = rest_project.build()
    real, made = built.entries()
    assert (real, "Made" in made, built.warnings) == ("[1] Real.", True, [])


def test_two_files_lose_no_work_to_a_key_that_nobody_typed(tmp_path):
    files = {"a.ris": "Bark", "b.ris": "Roots", "again.ris": "Bark"}
    for name, title in files.items():
        (tmp_path / name).write_text(ris(title))
    references = load(*(tmp_path / name for name in files))
    assert references.format(keys=["oak2001roots"]) == "[1] Ada Oak, Roots, 2001.\n"
    assert references.format().count("Bark") == 1
    assert [problem.kind.name for problem in references.problems] == ["duplicate_key"]
