"""What BibTeX, biblatex and the indexes of mathematics mean by their fields."""

import json

import pytest
from support import needs_csl

from sphinxcontrib_amsrefs.cli import main

OAK = "author={Oak, Ada}, title={Bark}, year=2001"


def csl(*row):
    return pytest.param(*row, marks=needs_csl)


@pytest.mark.parametrize(
    ("typed", "plain", "apa"),
    [
        (r"Fran\c cois Oak and Ba\u g, Al", "François Oak and Al Bağ", "Oak, F., & Bağ, A."),
        (r"Bj\o rn Oak and Al Wa\l esa", "Bjørn Oak and Al Wałesa", "Oak, B., & Wałesa, A."),
        (r"Al Gau\ss and \v Simon \v Sumak", "Al Gauß and Šimon Šumak", "Gauß, A., & Šumak, Š."),
    ],
)
def test_a_space_after_a_control_word_parts_no_name(printed, typed, plain, apa):
    assert printed.record(f"author={{{typed}}}", "book") == f"{plain}."
    assert printed.record(f"author={{{typed}}}", "book", style="apa") == f"{apa} (n.d.)."


CHAIN = """@inbook{k, title={Bark}, pages={5--9}, crossref={volume}}
@book{volume, title={Early Papers}, subtitle={Trees}, volume=2, year=1990, crossref={works}}
@mvbook{works, author={Oak, Ada}, title={Works}, publisher={Larch}, date={1984/1999}}
"""


def test_fields_are_inherited_along_a_chain(printed):
    entry = printed.load(CHAIN).format(keys=["k"]).replace("\xa0", " ")
    assert entry == "[1] Ada Oak, Bark, Early Papers: Trees, Works, vol. 2, Larch, 1990, pp. 5–9.\n"


@pytest.mark.parametrize(("length", "message"), [(3, "makes a cycle"), (40, "longer than 16")])
def test_a_chain_that_does_not_end(printed, length, message):
    printed(
        "".join(
            f"@book{{k{n}, title={{T}}, crossref={{k{(n + 1) % length}}}}}\n" for n in range(length)
        )
    )
    assert message in printed.problems[0]


@pytest.mark.parametrize(
    ("style", "shown"),
    [("ams", "Ada Oak, Bark, Acta 3 (2001), no. 2, 5–9."), ("apa", "Acta, 3(2), 5–9.")],
)
def test_an_article_in_a_periodical(printed, style, shown):
    source = """@article{k, author={Oak, Ada}, title={Bark}, pages={5--9}, crossref={issue}}
        @periodical{issue, title={Acta}, volume=3, number=2, year=2001}"""
    assert shown in printed.load(source, style=style).format(keys=["k"]).replace("\xa0", " ")


ZBMATH = "journal={Tree Tr.}, fjournal={Tree Tracts}, volume=190, pages={x + 261}, publisher={L}"
PREPRINT = "howpublished={Preprint, {arXiv}:2301.00001 [math.{AG}] (2001)}"
ACTA = "journal={Acta Ex.}, fjournal={Acta Exempli}, volume=3"
FILM = "editor={Elm, Bo}, editortype={director}"
COLUMNS = "booktitle={B}, pages={5--9}, bookpagination={column}"


@pytest.mark.parametrize(
    ("style", "kind", "fields", "shown"),
    [
        ("ams", "book", "volume=2, part=1", "Bark, Vol. 2.1, 2001."),
        ("ams", "book", "series={S}, volume=2, part={II}", "Bark. II, S, vol. 2, 2001."),
        ("apa", "book", "volume=2, part=1", "Bark (Vol. 2.1)."),
        ("ams", "book", FILM, "Bark (Bo Elm, director), 2001."),
        ("ams", "incollection", f"{FILM}, booktitle={{B}}", "B (Bo Elm, director), 2001."),
        ("ams", "report", FILM, "Bo Elm (director)."),
        ("ams", "book", "editor={B. Elm and C. Ash}, editortype={compiler}", "Ash, compilers)"),
        ("ams", "book", "editor={Elm, Bo}, editortype={editor}", "(Bo Elm, ed.)"),
        ("apa", "book", FILM, "Bark (B. Elm, Director)."),
        ("ieee", "book", FILM, "B. Elm, Director"),
        csl("chicago-author-date", "movie", FILM, "Directed by Bo Elm"),
        ("ams", "incollection", COLUMNS, "B, 2001, cols. 5–9."),
        ("ams", "article", "journal={J}, pages=5, bookpagination={column}", "J (2001), col. 5."),
        ("ams", "incollection", "booktitle={B}, pages={5--9}, bookpagination={page}", "pp. 5–9."),
        ("apa", "incollection", COLUMNS, "In B (cols. 5–9)."),
        ("ieee", "incollection", COLUMNS, "in B, 2001, cols. 5–9."),
        ("ams", "book", ZBMATH, "Bark, Tree Tr., vol. 190, L, 2001."),
        ("apa", "book", ZBMATH, "(2001). Bark (Vol. 190). L."),
        csl("chicago-author-date", "book", ZBMATH, "Bark. Tree Tracts 190. L."),
        ("ams", "proceedings", "booktitle={Rings}, pages={x+322}, publisher={L}", "Bark, L, 2001."),
        ("ams", "misc", PREPRINT, "Bark, Preprint, arXiv:2301.00001 [math.AG], 2001."),
        ("apa", "misc", PREPRINT, "(2001). Bark. arXiv. https://arxiv.org/abs/2301.00001"),
        csl("chicago-author-date", "book", "maintitle={W}, volume=7, series={S}", "W, Vol. 7, S."),
        csl(
            "chicago-author-date",
            "collection",
            "subtitle={S}, booktitle={Bark}, booksubtitle={S}, publisher={L}",
            "2001. Bark: S. L.",
        ),
        csl(
            "chicago-author-date",
            "article",
            "journal={J}, series={newseries}, volume=9",
            "J (N.S.) 9.",
        ),
        ("ams", "article", ACTA, "Acta Ex. 3"),
        ("ieee", "article", ACTA, "Acta Ex., vol. 3"),
        ("apa", "article", ACTA, "Acta Exempli, 3."),
        csl("chicago-author-date", "article", ACTA, "Acta Exempli 3."),
        csl("nature", "article", ACTA, "Acta Ex. 3"),
        csl(
            "ieee-csl", "article", "journal={arXiv preprint arXiv:2101.00002}", " arXiv: 2101.00002"
        ),
    ],
)
def test_what_a_field_means(printed, style, kind, fields, shown):
    assert shown in printed.record(f"{OAK}, {fields}", kind, style=style)
    assert printed.problems == []


@pytest.mark.parametrize("options", ["", "bibtex-style"])
@pytest.mark.parametrize("kind", ["book", "incollection"])
def test_no_table_calls_a_director_an_editor_or_columns_pages(printed, options, kind):
    entry = printed.record(f"{OAK}, {FILM}, {COLUMNS}", kind, options=options)
    assert ("director" in entry, "cols. 5–9" in entry) == (True, True)
    assert [word for word in ("ed.", "dited", "editor", "pp.", "pages") if word in entry] == []


def test_the_preprint_of_zbmath_is_a_link(printed):
    printed.record(f"{OAK}, {PREPRINT}", "misc")
    assert 'href="https://arxiv.org/abs/2301.00001"' in printed.html


SET = "@set{both, entryset={oak,elm}}\n@book{oak, title={A}}\n@book{elm, title={B}}\n"


def test_a_set_is_no_entry(rest_project):
    rest_project.write("refs.bib", SET)
    rest_project.page("index", ":cite:`both, oak`", ".. bibliography:: refs")
    built = rest_project.build()
    assert built.entries() == ["[1] A."]
    (warning,) = built.warnings
    assert "a @set is not printed; cite its members instead: oak, elm" in warning


def test_convert_keeps_a_set(tmp_path):
    (tmp_path / "a.bib").write_text(SET)
    assert main(["convert", str(tmp_path / "a.bib"), str(tmp_path / "b.bib")]) == 0
    assert "@set{both" in (tmp_path / "b.bib").read_text()


@pytest.mark.parametrize("style", ["apa", csl("apa-csl")])
@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("family=Oak, given=Ada, prefix=de, useprefix=false", "Oak, A. de"),
        ("family=Oak, given=Ada, prefix=de, useprefix=true", "de Oak, A"),
        ("Oak, Ada van der", "Oak, A. van der"),
        ("Ada van Oak", "van Oak, A"),
    ],
)
def test_particles(printed, style, typed, shown):
    assert printed.record(f"author={{{typed}}}, year=2001", "book", style=style).startswith(shown)


@pytest.mark.parametrize(
    ("keywords", "shown"),
    [
        ({}, "Ada de Oak."),
        ({"options": "initials"}, "A. de Oak."),
        ({"style": "apa"}, "Oak, A. de."),
    ],
)
def test_the_dropping_particle_of_csl(printed, keywords, shown):
    name = {"family": "Oak", "given": "Ada", "dropping-particle": "de"}
    (entry,) = printed(
        json.dumps([{"id": "k", "type": "book", "author": [name]}]), suffix=".json", **keywords
    )
    assert shown in entry


def test_citeproc_gets_each_particle_in_its_own_variable(tmp_path):
    (tmp_path / "a.bib").write_text("@book{k, author={van Oak, Ada de and {van Elm}, Bo}}")
    assert main(["convert", str(tmp_path / "a.bib"), str(tmp_path / "a.json")]) == 0
    (item,) = json.loads((tmp_path / "a.json").read_text())
    assert item["author"] == [
        {
            "family": "Oak",
            "given": "Ada",
            "dropping-particle": "de",
            "non-dropping-particle": "van",
        },
        {"family": "van Elm", "given": "Bo"},
    ]
