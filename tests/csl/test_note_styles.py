"""A thesis in a note style: how notes count, and how citations fit into the author's own."""

import re

import pytest
from sphinx.errors import ConfigError
from support import book, books, needs_csl, needs_tex

pytestmark = needs_csl
IBID = "chicago-notes-bibliography-subsequent-ibid"
ARTICLE = r"""\bib{sets}{article}{author={Yew, Di}, title={Thin sets}, journal={J}, volume={1},
    date={1971}}"""
OAK, ELM = "A. Oak, On Oak (2000)", "A. Elm, On Elm (2000)"


@pytest.fixture
def thesis(rest_project):
    rest_project.write("refs.ltb", books("oak elm ash") + ARTICLE)
    rest_project.configure(amsrefs_style=IBID, amsrefs_databases=["refs.ltb"])
    return rest_project


def notes_of(built, page="index"):
    return built.texts(".footnote p", page)


def latex_notes(built):
    found = re.findall(
        r"begin\{footnote\}\[(\d+)\]\S*\s(.*?)%\n\\end", built.text("book.tex"), re.S
    )
    return [f"{number} " + re.sub(r"\\\w+|[{}]", "", text).strip() for number, text in found]


def two_chapters(project):
    project.page("index", ".. toctree::\n\n   one\n   two")
    project.page(
        "one", "A :cite:`oak`. B [#]_", ".. toctree::\n\n   more", "C :cite:`ash`.", ".. [#] Own."
    )
    project.page("more", "D :cite:`oak*{p. 3}`. E [2]_", ".. [2] :cite:`oak*{p. 4}`")
    project.page("two", "F :cite:`ash`. G :cite:`oak`.")


@needs_tex
def test_in_a_pdf_notes_count_through_each_chapter(thesis):
    two_chapters(thesis)
    thesis.page("two", "F :cite:`ash`. G :cite:`oak`.", ".. bibliography::")
    assert notes_of(thesis.build(), "more") == [f"{OAK}, 3.", "Ibid., 4."]
    built = thesis.build("latex")
    assert latex_notes(built) == [
        *(f"1 {OAK}.", "2 Own.", "3 Oak, On Oak, 3.", "4 Ibid., 4.", "5 A. Ash, On Ash (2000)."),
        *("1 A. Ash, On Ash (2000).", f"2 {OAK}."),
    ]
    assert r"\hyperref" not in built.text("book.tex").partition(r"\begin{document}")[2]
    assert "4 Ibid., 4." in built.pdf()
    assert notes_of(thesis.build(), "more") == [f"{OAK}, 3.", "Ibid., 4."]


@needs_tex
def test_one_file_may_hold_several_chapters(thesis):
    first = "One\n---\n\nA :cite:`oak`. B [#x]_ [#x]_", ".. [#x] Own."
    thesis.page("index", *first, "Two\n---", "C :cite:`oak`. D :cite:`elm`. E [#x]_")
    built = thesis.build("latex")
    assert latex_notes(built) == [f"1 {OAK}.", "2 Own.", f"1 {OAK}.", f"2 {ELM}."]
    assert "?" not in built.pdf()


@pytest.mark.parametrize(
    ("settings", "numbers"),
    [
        ({"latex_toplevel_sectioning": "part"}, "1 2 1 2 3 1 2"),
        ({"latex_theme": "howto"}, "1 2 3 4 5 6 7"),
    ],
)
def test_a_chapter_is_what_latex_calls_one(thesis, settings, numbers):
    two_chapters(thesis)
    thesis.configure(**settings)
    assert [note.split()[0] for note in latex_notes(thesis.build("latex"))] == numbers.split()


def test_a_work_may_be_in_full_once_in_the_project(thesis):
    two_chapters(thesis)
    thesis.configure(amsrefs_note_scope="project")
    built = thesis.build()
    assert notes_of(built, "more") == ["Oak, On Oak, 3.", "Ibid., 4."]
    assert notes_of(built, "two") == ["Ash, On Ash.", "Oak, On Oak."]  # no "Ibid." on a new page
    assert latex_notes(thesis.build("latex"))[-2:] == ["1 Ash, On Ash.", "2 Oak, On Oak."]
    thesis.page("one", ".. toctree::\n\n   more")
    rebuilt = thesis.build()
    assert notes_of(rebuilt, "more")[0] == f"{OAK}, 3."
    assert rebuilt.pages() == thesis.clean_build().pages()


def test_a_note_that_is_referred_to_by_number_has_that_number(thesis):
    two_chapters(thesis)
    thesis.configure(amsrefs_style="oscola", amsrefs_note_scope="project")
    thesis.page("two", "F :cite:`oak`. G :cite:`ash`.", ".. toctree::\n\n   last")
    thesis.page("last", "Own [#]_", ".. [#] Words.")
    built = thesis.build()
    assert notes_of(built, "two") == ["Oak (n 1).", "Ash (n 5)."]
    assert built.texts(".footnote .label", "last") == ["[8]"]
    thesis.page("more", "No notes.")
    rebuilt = thesis.build()
    assert notes_of(rebuilt, "two")[1] == "Ash (n 3)."
    assert rebuilt.texts(".footnote-reference", "last") == ["[6]"]


def test_an_unknown_scope_is_refused(thesis):
    thesis.configure(amsrefs_note_scope="book")
    thesis.page("index", "Words.")
    with pytest.raises(ConfigError, match="amsrefs_note_scope"):
        thesis.build()


def test_a_bare_key_is_as_ocite_and_any_other_name_stays_text(thesis):
    thesis.configure(amsrefs_text_citations=["pandoc"])
    thesis.page("index", "A :cite:`elm`. Then @oak [10] says, to @fir. B :cite:`elm`.")
    built = thesis.build()
    assert built.warnings == []
    assert built.texts(".body section > p") == ["A.[1] Then A. Oak[2] says, to @fir. B.[3]"]
    assert notes_of(built) == [f"{ELM}.", "On Oak (2000), 10.", "Elm, On Elm."]
    assert thesis.build().read == set()
    thesis.write("refs.ltb", books("oak elm fir"))
    assert notes_of(thesis.build())[2] == "On Fir (2000)."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (":cite:`oak*{p. 9}`. That is disputed.", "Oak, On Oak, 9. That is disputed."),
        (":cite:`oak*{p. 9}` That is disputed.", "Oak, On Oak, 9. That is disputed."),
        (":cite:`oak*{p. 9}`; but no.", "Oak, On Oak, 9; but no."),
        (":cite:`oak` says so.", "Oak, On Oak says so."),
        (":cite:`elm`, too.", "Ibid., too."),
        (":cite:`elm`. That is all.", "Ibid. That is all."),
        (":cite:`sets`, too.", "Yew, “Thin Sets,” too."),
        ("See :ocite:`oak*{p. 11}`, who says.", "See Oak, On Oak, 11, who says."),
        ("See :ocite:`sets`.", "See Yew, “Thin Sets.”"),
        ("See :ocite:`oak, sets` here.", "See Oak, On Oak; Yew, “Thin Sets” here."),
        ("See :citealp:`elm*{p. 2}`.", "See ibid., 2."),
        ("See :citealp:`oak`", "See Oak, On Oak."),
        ("So :cite:`elm`.", "So (ibid.)."),
    ],
)
def test_a_citation_fits_into_the_authors_note(thesis, typed, shown):
    thesis.page("index", ":cite:`oak, sets` :cite:`elm` [#]_", f".. [#] {typed}")
    built = thesis.build()
    assert (built.warnings, notes_of(built)[-1]) == ([], shown)


def test_the_period_of_a_short_note_is_inside_its_quotes(thesis):
    thesis.page("index", ":ocite:`sets` :cite:`oak` :ocite:`sets`", ".. bibliography::")
    assert notes_of(thesis.build())[-1] == "“Thin Sets.”"


def test_footcite_is_as_cite(thesis):
    thesis.page("index", "A :footcite:`oak*{p. 7}`. B :footcite:`oak*{p. 8}`.")
    built = thesis.build()
    assert built.texts(".body section > p") == ["A.[1] B.[2]"]
    assert notes_of(built) == [f"{OAK}, 7.", "Ibid., 8."]


@pytest.mark.parametrize(
    ("pages", "words", "shown"),
    [
        ("12", "~ff.", "Ebd., 12 ff."),
        ("12", " Anm. 3", "Ebd., 12 Anm. 3."),
        ("12", r" \emph{sq.}", "Ebd., 12 sq."),
        ("XII", " f.", "Ebd., XII f."),
        ("12, 14a", " f.", "Ebd., 12, 14a f."),
    ],
)
def test_words_after_a_page_belong_to_it(thesis, pages, words, shown):
    thesis.configure(language="de")
    thesis.page("index", f":cite:`oak*{{S. {pages}}}` :cite:`oak*{{S. {pages}{words}}}`")
    built = thesis.build()
    assert (built.warnings, notes_of(built)[-1]) == ([], shown)


def test_in_french_the_mark_stays_before_the_period(thesis):
    thesis.configure(language="fr")
    thesis.page("index", "On le sait :cite:`oak`.")
    assert thesis.build().texts(".body section > p") == ["On le sait[1]."]


def only_for_articles(locator):
    text = f'<choose><if type="article-journal">{locator}</if></choose>'
    layout = f'<layout><text variable="title"/>{text}</layout>'
    return f'<style class="in-text"><citation>{layout}</citation></style>'


@pytest.mark.parametrize(
    ("style", "cited", "is_lost"),
    [
        ("own.csl", "oak*{p. 3}", True),
        ("own.csl", "sets*{p. 3}, oak*{3}", True),
        ("own.csl", "sets*{p. 3}", False),
        ("nature", "oak*{p. xii}", True),
        ("nature", "oak*{Theorem 4}, elm*{$4'$}, ash*{in passing}", False),
        (IBID, "oak*{pp. 112--114}` :cite:`oak*{pp. 112--114}", False),
    ],
)
def test_a_lost_locator_is_warned_of(thesis, style, cited, is_lost):
    thesis.write("own.csl", only_for_articles('<text variable="locator" prefix=", "/>'))
    thesis.configure(amsrefs_style=style)
    thesis.page("index", f":cite:`{cited}`", ".. bibliography::")
    assert ["locators are not printed" in line for line in thesis.build().warnings] == (
        [True] * is_lost
    )


def test_the_log_names_a_cited_work_that_is_not_listed(thesis, monkeypatch):
    said = []
    monkeypatch.setattr(
        "sphinxcontrib_amsrefs.sphinxext.state.build.remark",
        lambda problem, position: said.append(f"{position.line}: {problem.message}"),
    )
    thesis.write("r.bib", "\n@letter{k, author={Oak, A.}, title={T}, year=1850}")
    thesis.page("index", ":cite:`k`", ".. bibliography:: r.bib")
    assert thesis.build().warnings == []
    (line,) = said
    assert line.startswith("2: entry 'k': the style") and "does not list it" in line


def test_names_in_the_sentence_get_one_period(thesis):
    thesis.write("refs.ltb", books("oak") + book("fir", "Fir, A. and Yew, B. and Elm, C."))
    thesis.page("index", "So :ocite:`fir`. So :ocite:`oak`.")
    assert thesis.build().texts(".body section > p") == ["So A. Fir et al.[1] So A. Oak.[2]"]


def test_a_starred_note_takes_no_full_note_from_the_numbered_ones(thesis):
    thesis.page("index", "A :cite:`oak`. B [*]_", ".. [*] :cite:`oak*{p. 3}`")
    assert sorted(notes_of(thesis.build())) == [f"{OAK}, 3.", f"{OAK}."]


@needs_tex
@pytest.mark.parametrize(
    ("style", "typed"),
    [(IBID, ":cite:`oak` :cite:`elm` [#]_"), ("ams", "[#]_ :footcite:`oak,elm`")],
)
def test_marks_side_by_side_do_not_read_as_one_number(thesis, style, typed):
    thesis.configure(amsrefs_style=style)
    thesis.page("index", f"A {typed} b", ".. [#] Own.", ".. bibliography::")
    assert "A1,2,3b" in thesis.build("latex").pdf().replace(" ", "")


def test_back_links_name_a_page_before_those_under_it(thesis):
    thesis.configure(amsrefs_options=["backrefs"])
    thesis.page("index", "A :cite:`oak`.", ".. toctree::\n\n   more")
    thesis.page("more", "B :cite:`oak`.", ".. bibliography::")
    assert thesis.build().texts(".ams-backrefs a", "more") == ["Index", "More"]


@needs_tex
def test_the_mark_of_a_heading_is_not_in_the_running_head(thesis):
    thesis.page("index", ".. toctree::\n\n   one")
    new_page = ".. raw:: latex\n\n   \\newpage"
    thesis.page("one", "A", new_page, "B", ".. bibliography::", title="Rings :cite:`oak`")
    text = thesis.build("latex").pdf()
    assert "RINGS1" in text
    assert text.endswith("Chapter 1. Rings")
