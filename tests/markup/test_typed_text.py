"""Citations that are typed in the text, as in LaTeX or for pandoc."""

import pytest
from sphinx.errors import ConfigError
from support import Myst, Rest, book, books, squeezed

from sphinxcontrib_amsrefs.model.citations import Item
from sphinxcontrib_amsrefs.tex.source.citations import (
    COMMAND_ROLES,
    latex_citations,
    pandoc_citations,
)

WORKS = book("oak", year=1999) + book("elm", year=2001) + books("fir ash:2b")


def build(project, *blocks, **settings):
    project.configure(**settings)
    if isinstance(project.markup, Myst):
        project.configure(myst_enable_extensions=["dollarmath", "smartquotes"])
    project.page("index", *blocks, project.markup.directive("biblist", WORKS))
    return project.build()


def paragraphs(built):
    return built.exact_texts(".body p:not(.ams-entry)")


@pytest.mark.parametrize(
    ("text", "role", "items"),
    [
        (r"\cite{a}*{Lemma~{2}}", "cite", [Item("a", "Lemma~{2}")]),
        ("\\cite [p.\n 3] {a,\n b}", "cite", [Item("a", "p. 3"), Item("b")]),
        (r"\cite[{[1]}]{a}", "cite", [Item("a", "{[1]}")]),
        (r"\citep[see][p. 3]{a,b}", "cite", [Item("a", "", "see"), Item("b", "p. 3")]),
        (r"\citet*{a}", "fullocite", [Item("a")]),
        (r"\othercites{a}", "nocite", [Item("a")]),
        (
            r"\citelist{\cite{a}*{x} \ycite{b}}",
            "citelist",
            [Item("a", "x"), Item("b", year_only=True)],
        ),
    ],
)
def test_latex_commands(text, role, items):
    (found,) = latex_citations(f"a {text} *{{b}}")
    assert (found.role, list(found.items), found.end) == (role, items, len(text) + 2)


@pytest.mark.parametrize("text", [r"\\cite{a}", r"\cite", r"\cite{a", r"\cite{}", r"\citer{a}"])
def test_what_is_no_latex_citation(text):
    assert list(latex_citations(text)) == []


@pytest.mark.parametrize(
    "text",
    ["a@b.org", "[a@b.org]", "x.@b", "https://x.org/@b", r"\@b", "@b(1)", "@a@b.org", "a @ b"],
)
def test_what_is_no_pandoc_citation(text):
    assert list(pandoc_citations(text)) == []


def test_latex_citations(project):
    built = build(
        project,
        r"Tate~\cite{oak}*{Lemma~2} and \cite{elm}*{\S\,3, $a*b_1'$}, *so \cite[p.~3]{fir} too*.",
        r"\cites{fir,oak,elm} \citelist{\cite{oak}*{x} \ycite{elm}} \citet{oak} \citep{ash:2b}",
        r"No\othercites{fir} ``\cite{oak}`` \\cite{oak}",
        amsrefs_text_citations=["latex"],
    )
    assert built.warnings == []
    assert paragraphs(built) == [
        "Tate\xa0[1, Lemma\xa02] and [2, §\u202f3, \\(a*b_1'\\)], so [3, p.\xa03] too.",
        "[1–3] [1, x; 2] Oak [1] [4]",
        r"No \cite{oak} \cite{oak}",
    ]


def test_pandoc_citations(project):
    built = build(
        project,
        "[@oak], [@oak; @elm], [see @oak, *passim*; also @ash:2b, p. 3], [-@oak], [@elm; -@oak].",
        "@oak says, and @elm [p. 3]. Not @property [x], oak@elm.org, ``@oak`` or \\@oak.",
        amsrefs_text_citations=["pandoc"],
        amsrefs_options=["author-year"],
    )
    assert built.warnings == []
    assert paragraphs(built) == [
        "(Oak, 1999), (Oak, 1999; Elm, 2001), (see Oak, 1999, passim; also Ash:2B, 2000, p.\xa03), "
        "(1999), (Elm, 2001; 1999).",
        "Oak (1999) says, and Elm (2001, p.\xa03). Not @property [x], oak@elm.org, @oak or @oak.",
    ]
    assert (len(built.cites()), built.texts(".ams-cite em")) == (7, ["passim"])


def test_titles_tables_and_included_files(project, m):
    project.write("part.txt", "Included [@fir].\n")
    built = build(
        project,
        m.title(r"On \cite{oak} and @nobody", 2),
        m.directive("list-table", r"* - \cite{elm}*{a}"),
        m.directive("include part.txt"),
        m.directive("code-block text", r"\cite{oak} [@oak]"),
        amsrefs_text_citations=["latex", "pandoc"],
    )
    assert (built.warnings, built.cites()) == ([], ["[1]", "[2, a]", "[3]"])
    assert "On [1] and @nobody" in built.texts(".sphinxsidebar a")


def test_an_unknown_key_is_located(project):
    built = build(
        project, "One\ntwo \\cite{oka}\nand [@eln].", amsrefs_text_citations="latex,pandoc"
    )
    assert [warning.partition(": ")[0] for warning in built.warnings] == [
        project.line_of("oka"),
        project.line_of("eln"),
    ]


@pytest.mark.parametrize("definition", ["", ".. role:: raw-latex(raw)\n   :format: latex"])
def test_the_role_of_pandoc(rest_project, definition):
    text = r"See :raw-latex:`\cite[p.~3]{oak}`:raw-latex:`\newpage`."
    built = build(rest_project, definition, text, amsrefs_text_citations=["latex"])
    assert (built.warnings, paragraphs(built)) == ([], ["See [1, p.\xa03]."])


def test_a_role_takes_the_commands_of_a_citelist(project, m):
    role = m.role("citelist", r"\cite{oak}*{x} \ycite{elm}")
    built = build(project, role, amsrefs_options=["author-year"])
    assert (built.warnings, built.cites()) == ([], ["(Oak, 1999, x; 2001)"])


def slips(m):
    star = "\\*" if type(m) is Rest else "*"  # docutils has its own warning for a bare star
    return [
        f"One {m.cite('oak')}{star}{{Thm 2}} and {m.cite('elm')}{star}{{Thm 3}}.",
        f"Tate~{m.cite('fir')} too.",
    ]


def test_with_the_setting_off_known_keys_warn(project, m):
    typed = ["First\nthen \\cite{oak}*{x}.", "See [@elm].", "As @fir says."]
    quiet = r"\cite{other} [@other] @other ``\cite{oak}`` \\cite{elm} \@oak"
    built = build(project, *typed, *slips(m), quiet)
    places = ["then", "See [", "As @", "One ", "Tate"]
    assert {warning.partition(": ")[0] for warning in built.warnings} == {
        project.line_of(place) for place in places
    }
    assert all("amsrefs_text_citations" in warning for warning in built.warnings)
    assert "See [@elm]." in paragraphs(built)


def test_with_the_setting_on_the_slips_work(project, m):
    built = build(project, *slips(m), amsrefs_text_citations=["latex"])
    assert built.warnings == []
    assert paragraphs(built) == ["One [1, Thm 2] and [2, Thm 3].", "Tate\xa0[3] too."]


def test_a_key_of_the_databases_warns_without_a_list(rest_project):
    rest_project.write("refs.ltb", WORKS)
    rest_project.configure(amsrefs_databases=["refs.ltb"])
    rest_project.page("index", "See [@oak].")
    (warning,) = rest_project.build().warnings
    assert "'[@oak]' is not a citation; use a role, or add \"pandoc\" to" in warning


def test_docstrings(rest_project):
    rest_project.write("typed_module.py", 'def f():\n    """As in [@oak]."""\n')
    rest_project.extend("sphinx.ext.autodoc")
    rest_project.configure(f"import sys; sys.path.insert(0, {str(rest_project.source)!r})")
    built = build(rest_project, ".. autofunction:: typed_module.f")
    assert "docstring of typed_module.f:1" in squeezed(" ".join(built.warnings))


def test_a_page_without_signs_is_not_searched(rest_project, monkeypatch):
    monkeypatch.setattr("sphinxcontrib_amsrefs.markup.typed_text.TypedText", None)
    text = "Mail oak@elm.org about *this* :cite:`oak*{x}` ~ that."
    built = build(rest_project, text, amsrefs_text_citations=["latex", "pandoc"])
    assert (built.warnings, built.cites()) == ([], ["[1, x]"])


def test_an_unknown_syntax_is_refused(rest_project):
    with pytest.raises(ConfigError, match="unknown syntax 'pandok'; did you mean 'pandoc'"):
        build(rest_project, amsrefs_text_citations=["pandok"])


def test_a_key_from_ads_needs_no_braces():
    found = pandoc_citations("[@2018AJ....156..123A, p. 2] and @2020A&A...641A...6P. So @a...b")
    assert [one.items[0].key for one in found] == [
        "2018AJ....156..123A",
        "2020A&A...641A...6P",
        "a",
    ]


@pytest.mark.parametrize("command", sorted(set(COMMAND_ROLES) - {"citelist", "othercitelist"}))
def test_each_command_is_read_when_it_is_alone_on_its_page(rest_project, command):
    rest_project.configure(amsrefs_text_citations=["latex"], amsrefs_databases=["r.ltb"])
    rest_project.write("r.ltb", book("oak"))
    rest_project.page("index", rf"See \{command}{{oak}}.", ".. bibliography::")
    assert rest_project.build().entries() == ["[1] A. Oak, On oak, 2000."]


@pytest.mark.parametrize(
    ("typed", "note"),
    [
        ("[@a, pp. 3-5]", "pp. 3--5"),
        ("@a [3-5, 7-9]", "3--5, 7--9"),
        ("[@a, Form 3-5]", "Form 3-5"),
    ],
)
def test_a_range_in_a_locator_gets_an_en_dash(typed, note):
    (citation,) = pandoc_citations(typed)
    assert citation.items[0].note == note


def test_a_citation_in_a_formula_is_warned_of(project, m):
    project.configure(amsrefs_text_citations=["latex"])
    inline = "Words,\nand " + m.role("math", r"x \text{ by \cite{oak}}")
    display = m.directive("math", r"y \quad\text{\cite{unknown}}")
    project.page("index", inline, display, m.directive("biblist", book("oak")))
    first, second = project.build().warnings
    assert first.startswith(project.line_of("x ") + r": WARNING: '\cite{oak}' is in a formula")
    assert r"'\cite{unknown}' is in a formula" in second
