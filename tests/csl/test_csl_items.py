"""What entries and records become in a CSL style."""

import json

import pytest
from support import needs_csl

pytestmark = needs_csl


@pytest.fixture
def chicago(printed):
    def print_one(source, **keywords):
        (line,) = printed(source, style="chicago", **keywords)
        assert printed.problems == []
        return line

    return print_one


def test_formulas_accents_and_protected_capitals(chicago, printed):
    title = r"{\'e}tale {mRNA} of $L^p$ and {de Rham} in \emph{Abies alba}: 5\% <b> \texttt{ls}"
    source = (
        rf"\bib{{k}}{{article}}{{author={{\O ak, \'E.\,B.}}, title={{{title}}}, journal={{J}}}}"
    )
    assert chicago(source) == (
        "Øak, É. B. n.d. “Étale mRNA of Lᵖ and de Rham in Abies alba: 5% <b> ls.” J."
    )
    assert r'<span class="math">\(L^p\)</span>' in printed.html
    assert "<em>Abies alba</em>" in printed.html
    assert "&lt;b&gt;" in printed.html


@pytest.mark.parametrize(
    ("source", "text"),
    [
        (
            r"""\bib{k}{article}{author={Oak, A.}, title={T}, pages={1\ndash 9},
                book={title={Trees}, editor={Elm, B.}, publisher={P}, date={2001}}}""",
            "Oak, A. 2001. “T.” In Trees, edited by B. Elm. P.",
        ),
        (
            r"\bib{k}{thesis}{author={Oak, A.}, title={T}, type={phd}, school={U}, date={2001}}",
            "Oak, A. 2001. “T.” PhD thesis, U.",
        ),
        (
            r"\bib{k}{book}{author={Oak, A.}, author={others}, title={T}, status={to appear}}",
            "Oak, A. et al. To appear. T.",
        ),
        (
            "@book{k, author={{Oak and Sons}}, title={T}, subtitle={U}, year={2005--06}}",
            "Oak and Sons. 2005–2006. T: U.",
        ),
        (
            "@misc{k, author={van Oak, Jr., A.}, title={T}, year=2021, eprint={2101.00001}}",
            "Oak, A. van, Jr. 2021. “T.” arXiv:2101.00001. Preprint, arXiv. "
            "https://arxiv.org/abs/2101.00001.",
        ),
        (
            r"@misc{k, author={Oak, A.}, title={T}, year=2021, howpublished={\url{https://a.org}}}",
            "Oak, A. 2021. “T.” https://a.org.",
        ),
        (
            "@book{k, author={Oak, A.}, title={Alte Bäume im Wald}, year=2001, langid={german}}",
            "Oak, A. 2001. Alte Bäume im Wald.",
        ),
        (r"\bibitem{k} A. Oak, \emph{as typed}.", "A. Oak, as typed."),
    ],
)
def test_types_and_fields(chicago, source, text):
    assert chicago(source) == text


@pytest.mark.parametrize(
    ("kind", "fields", "text"),
    [
        ("article", "journal={Ann. of Trees}, volume={3}", "“T.” Ann. of Trees 3."),
        ("article", "journal={Tree letters}, address={Leeds}", "“T.” Tree Letters."),
        ("book", "title={Theorie der Bäume}", "Theorie der Bäume."),
        ("book", "title={On van der Oak's trees}", "On van der Oak’s Trees."),
        ("book", "series={S}, volume={3}, publisher={P,}", "T. S 3. P."),
        ("article", "conference={title={Trees}}, book={publisher={P}}", "“T.” In Trees. P."),
        (
            "article",
            "journal={ar{X}iv preprint arXiv:2101.00001 [cs]}",
            "“T.” arXiv:2101.00001. Preprint, arXiv. https://arxiv.org/abs/2101.00001.",
        ),
        (
            "article",
            "note={arXiv:2101.00001}",
            "“T.” arXiv:2101.00001. Preprint, arXiv. https://arxiv.org/abs/2101.00001.",
        ),
    ],
)
def test_what_real_entries_hold(chicago, kind, fields, text):
    title = "" if fields.startswith("title") else "title={T},"
    source = rf"\bib{{k}}{{{kind}}}{{author={{A. Oak}}, date={{2001}}, {title} {fields}}}"
    assert chicago(source) == f"Oak, A. 2001. {text}"


def test_the_pages_of_a_book_are_its_length(printed):
    source = r"\bib{k}{book}{title={T}, pages={xii+209}, date={2001}}"
    assert printed(source, style="nature") == ["1. T. (2001)."]


def test_editors_stand_before_their_label(printed):
    source = r"\bib{k}{book}{editor={Oak, A.}, editor={Elm, B.}, title={T}, date={2001}}"
    assert printed(source, style="vancouver") == ["1. Oak A, Elm B, editors. T. 2001."]


def test_east_asian_names_keep_their_order(chicago):
    assert chicago("@book{k, author={王, 小明}, title={T}, year=2001}") == "王小明. 2001. T."


def test_ris_keeps_its_type_and_day(chicago):
    source = "TY  - NEWS\nAU  - Oak, A.\nTI  - T\nT2  - Daily Tree\nDA  - 2001/05/03\nER  -\n"
    assert chicago(source, suffix=".ris") == "Oak, A. 2001. “T.” Daily Tree, May 3."


def test_a_csl_item_loses_nothing_and_its_text_stays_text(chicago, printed):
    item = {
        "type": "book",
        "author": [{"family": "Oak", "given": "A."}],
        "illustrator": [{"family": "Elm", "given": "B."}],
        "title": "5% & $3 \U000f0000 <script>",
        "issued": {"date-parts": [[2001]]},
        "original-date": {"date-parts": [[1901]]},
        "URL": "javascript:alert(1)",
    }
    assert chicago(json.dumps([item]), suffix=".json") == (
        "Oak, A. (1901) 2001. 5% & $3 \U000f0000 <Script>. Illustrated by B. Elm. "
        "javascript:alert(1)."
    )
    assert 'href="javascript' not in printed.html
    assert "<Script>" not in printed.html


@pytest.mark.parametrize("kind", ["unpublished", "letter"])
@pytest.mark.parametrize("field", ["archive", "library"])
def test_a_source_in_an_archive_is_listed(printed, kind, field):
    fields = f"{field}={{Leeds Record Office}}, archive_location={{Box 3}}"
    source = f"@{kind}{{k, author={{Oak, A.}}, title={{T}}, year=1850, {fields}}}"
    (line,) = printed(source, style="chicago-notes-bibliography")
    assert line.endswith("Box 3. Leeds Record Office.")


def test_arxiv_is_no_archive_of_papers(chicago):
    source = r"\bib{k}{misc}{title={T}, date={2021}, archive={arXiv}, eprint={2101.00001}}"
    assert chicago(source) == chicago(source.replace("archive={arXiv},", ""))


@pytest.mark.parametrize("title", [r"Tree\_Humanities", r"On Ash.Net, Oak\&Elm and Van Dyck"])
def test_title_case_loses_no_capital(chicago, title):
    assert chicago(f"@book{{k, title={{{title}}}, year=2001}}") == (
        title.replace("\\", "") + ". 2001."
    )


@pytest.mark.parametrize(
    ("style", "title", "short", "shown"),
    [
        ("chicago", "La lecture lente et les arbres", "La lecture lente", "La lecture lente"),
        ("chicago", "Rings of {Abies alba}: a study", "Rings of Abies alba", "Rings of Abies alba"),
        ("chicago", "The thin sets of $x$", "Thin sets of $x$", r"Thin Sets of \(x\)"),
        ("plain.csl", "The Thin Sets of the Plane", "Thin Sets", "Thin sets"),
        ("plain.csl", "Old rings of Abies in cold places", "Rings of Abies", "Rings of Abies"),
    ],
)
def test_a_short_title_is_treated_as_its_title_is(rest_project, style, title, short, shown):
    rest_project.write("r.bib", f"@book{{k, title={{{title}}}, shorttitle={{{short}}}, year=2001}}")
    layout = '<layout prefix="("><text variable="title" form="short"/></layout>'
    rest_project.write("plain.csl", f'<style class="in-text"><citation>{layout}</citation></style>')
    rest_project.configure(amsrefs_style=style)
    rest_project.page("index", ":cite:`k`", ".. bibliography:: r")
    assert rest_project.build().cites()[0].startswith(f"({shown}")
