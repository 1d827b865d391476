"""The stand-in for sphinxcontrib-bibtex, against the real one."""

import re
import shutil

import pytest
from support import ROOTS, Project, Rest, books, needs_tex

OURS, THEIRS = "sphinxcontrib_amsrefs.bibtex", "sphinxcontrib.bibtex"
TITLES = "Flows|Forms|Knots|Links|Maps|Sets|Rings"


def switch(folder, extension=OURS, code=""):
    project = Project(folder / extension, Rest())
    shutil.copytree(ROOTS / "switch", project.source, dirs_exist_ok=True)
    conf = (project.source / "conf.py").read_text()
    project.write("conf.py", conf.replace(THEIRS, extension) + code)
    return project


def works(built, page):
    """The id and title of each work, list by list."""
    lists = built.soup(page).select(".body section > :is(div, ol, ul, aside)")
    found = (
        [(e["id"], re.search(TITLES, e.text)[0]) for e in one.select("[id^=cite-], [id^=foot-]")]
        for one in lists
    )
    return [one for one in found if one]


@pytest.fixture(scope="module")
def both(tmp_path_factory):
    return [switch(tmp_path_factory.mktemp("switch"), name).build() for name in (OURS, THEIRS)]


@pytest.mark.parametrize("page", ["index", "chapter", "lists"])
def test_the_same_works_and_link_targets(both, page):
    ours, theirs = both
    assert ours.warnings == theirs.warnings == []
    assert works(ours, page) == works(theirs, page) != []
    selector = ".body section > p a"
    assert ours.links(page, selector) == theirs.links(page, selector)
    assert ours.texts(".rubric", page) == theirs.texts(".rubric", page)


def test_the_same_citations(both):
    ours, theirs = (built.texts(".body section > p")[:-2] for built in both)
    assert ours[:2] == ["Oak [2]", "[see 1, p. 3]"]
    assert ours == theirs
    assert both[0].texts(".body section > p", "chapter")[0] == "[C1] and [C2] and [vA10]."


def test_lists_ids_and_entries(both):
    ours, _ = both
    for built in both:
        assert [(ol["class"][0], ol["start"]) for ol in built.soup("lists").select("ol")] == [
            ("upperroman", "3"),
            ("arabic", "7"),
        ]
    assert ours.soup("chapter").select("#list-2, #notes-1") != []
    assert ours.entries()[1] == "[2] Al Oak. Flows. Acta Exempli, 1999."
    assert "Hal Lïme" in ours.entries("chapter")[-3]


@pytest.mark.parametrize(
    ("style", "textual", "parenthetical", "raised"),
    [
        ("author_year", "Oak [1999]", "[see Elm et al., 2001, p. 3]", False),
        ("super", "Oak2", "see1, p. 3", True),
    ],
)
def test_reference_styles(tmp_path, style, textual, parenthetical, raised):
    built = switch(
        tmp_path, code=f"bibtex_reference_style = {style!r}\nbibtex_tooltips = False"
    ).build()
    assert built.cites()[:2] == [textual, parenthetical]
    assert bool(built.soup().select(".ams-cite sup")) == raised
    assert built.soup().select(".ams-cite [title]") == []


def test_amsrefs_options_say_otherwise(tmp_path):
    built = switch(tmp_path, code="amsrefs_options = ['alphabetic']").build()
    assert built.entries()[1] == "[Oak99] Al Oak, Flows, Acta Exempli (1999)."


def test_other_options_keep_the_look(tmp_path):
    built = switch(tmp_path, code="amsrefs_options = 'initials'").build()
    assert built.entries()[1] == "[2] A. Oak. Flows. Acta Exempli, 1999."


def test_a_style_that_is_not_registered(tmp_path):
    built = switch(tmp_path, code="bibtex_default_style = 'absent'").build()
    (warning,) = built.warnings
    assert warning.startswith("conf.py:")
    assert "'absent' cannot be loaded" in warning
    assert built.cites()[0] == "Oak [2]"


@needs_tex
def test_pdf(tmp_path):
    assert "[C1] Ida Teak. Sets, 1971." in switch(tmp_path).build("latex").pdf()


@pytest.mark.parametrize("order", [1, -1])
def test_beside_the_real_extension(project, m, order):
    others = project.settings["extensions"][1:]
    project.configure(
        extensions=[*["sphinxcontrib_amsrefs", THEIRS][::order], *others], bibtex_bibfiles=["r.bib"]
    )
    shutil.copy(ROOTS / "switch" / "refs.bib", project.source / "r.bib")
    theirs = [
        m.cite("oak"),
        m.role("footcite", "elm"),
        ".. bibliography::\n\n.. footbibliography::",
    ]
    if m.suffix == ".md":
        theirs[2] = "```{bibliography}\n```\n\n```{footbibliography}\n```"
    project.page(
        "index",
        *theirs,
        m.role("ams:cite", "a"),
        m.role("cites", "a, b"),
        m.directive("biblist", books("a b")),
    )
    built = project.build()
    # MyST 3 does not know the footnotes of the other extension.
    assert [line for line in built.warnings if "myst.footnote" not in line] == []
    assert built.cites() == ["[1]", "[1, 2]"]
    assert built.texts(".body section > p")[0] == "[Oak99]"


@pytest.mark.parametrize(
    ("extensions", "code"),
    [
        ([OURS, THEIRS], ""),
        ([THEIRS, OURS], ""),
        ([OURS], f"def setup(app): app.setup_extension({THEIRS!r})"),
        ([THEIRS], f"def setup(app): app.setup_extension({OURS!r})"),
    ],
)
def test_ours_takes_over_in_any_order(tmp_path, both, extensions, code):
    settings = f"extensions = {extensions!r}\nneeds_extensions = {{{THEIRS!r}: '2.5'}}\n{code}"
    built, (alone, _) = switch(tmp_path, code=settings).build(), both
    assert built.warnings == []
    assert built.texts(".body", "chapter") == alone.texts(".body", "chapter")
    assert built.entries() == alone.entries()


@pytest.fixture
def small(project, m):
    others = project.settings["extensions"][1:]
    project.configure(
        extensions=[OURS, *others], bibtex_bibfiles=["r.bib"], bibtex_default_style="plain"
    )
    shutil.copy(ROOTS / "switch" / "refs.bib", project.source / "r.bib")
    return project


def test_the_id_of_a_heading_has_the_key(small, m):
    heading = m.title(f"Model of {m.role('cite:t', 'oak')}", 2)
    small.page("index", m.directive("contents"), heading, m.directive("bibliography"))
    built = small.build()
    section = built.soup().select_one("section section")
    assert section["id"] == "model-of-oak"
    assert built.texts(".contents li li") == ["Model of Oak [1]"]


def test_any_with_several_keys(small, m):
    small.page("index", m.role("any", "oak,elm"), m.cite("oak, elm"), m.directive("bibliography"))
    built = small.build()
    assert (built.warnings, built.cites()[0]) == ([], "[2, 1]")
    assert built.links()[:2] == ["#bib-oak", "#bib-elm"]


def test_one_work_footcited_on_two_pages_of_singlehtml(small, m):
    twice = m.role("footcite", "oak"), m.role("footcite", "oak")
    small.page("index", m.toctree("a"), *twice)
    small.page("a", *twice)
    built = small.build("singlehtml")
    assert (built.warnings, built.broken_links("index.html")) == ([], [])
    assert len(set(built.links("index", ".footnote-reference"))) == 2


@pytest.mark.parametrize("builder", ["html", "latex"])
def test_what_only_we_look_for_keeps_a_build_green(small, m, builder):
    records = r"""@preamble{"\input names.sty \newcommand{\bad}[x]{}"}
        @misc{a, author={Ada Oak, Bo Elm}, title={王}, xdata={none}, translation={none}}
        @misc{b, title={B}, note={See \cite{z}}, shorthand={S}}
        @misc{c, title={C}, shorthand={S}}"""
    small.write("r.bib", records)
    prose = r"Write \cite{a} or [@a].", r"\bibitem{a} is LaTeX's way."
    cite = m.role("cite:p", "a{for 5$}, b, c")
    small.page("index", *prose, cite, m.directive("bibliography"))
    assert small.build(builder).warnings == []
