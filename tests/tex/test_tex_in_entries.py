r"""The ``\bib`` language, the TeX inside it, and where amsrefs is wrong."""

import re

import pytest
from support import book

from sphinxcontrib_amsrefs.api import library_maker
from sphinxcontrib_amsrefs.citing.file_list import FileList

OAK = "author={Oak, A.}, title={T}"


@pytest.mark.parametrize(
    ("source", "text"),
    [
        (r"\'e\`{a} \"{\i} \v Z\c{c} \H o {\O}\ss{} \polhk{a}", "éà ï Žç ő Øß ą"),
        (r"Gel\cprime fand \qq{x} a\ndash b \lq y\rq", "Gel′fand “x” a–b ‘y’"),
        (r"a--b---c ``d'' !` \S\,1 p.~2 \& \%", "a–b—c “d” ¡ § 1 p. 2 & %"),
        ("a% comment }\n  b", "ab"),
        (r"\texttt{a--b} \MakeUppercase{\'e} \mbox{x}\-y", "a--b É xy"),
        (r"\href{https://example.org}{here}", "here"),
        (r"$x^2$ \(\alpha_1\) \ensuremath{\frac{a}{b+c}}", "x² α₁ a/(b+c)"),
        (r"\def\pair#1,#2.{#2 #1}\pair a,b.", "b a"),
        (r"\newcommand{\say}[2][hi]{#1 #2}\say{a} \say[yo]{b}", "hi a yo b"),
        (r"\textcopyright{} \alpha", "© α"),
        (r"\ifx aa\let\ifz\iftrue a\else b\fi", "a"),
        (r"\iffalse\ifpdf{x}\else{y}\fi z\else a\fi b", "ab"),
        (r"\iffalse\ifstrempty{x}{y}{z}\else a\fi b", "ab"),
        (r"\def\iffy{x}\iffalse\iffy\ifx{}\fi\else a\fi b", "ab"),
    ],
)
def test_tex_in_values(printed, source, text):
    assert printed.fields(f"title={{{source}}}") == text + "."
    assert printed.problems == []


def test_fonts_become_markup(printed):
    printed.fields(r"title={a \emph{b \emph{c}} {\rm d} {\bf e} \textsc{f}\tsup{g}}", "book")
    assert (
        '<em>a <span class="ams-upright">b </span>c <span class="ams-upright">d</span> '
        '<span class="ams-upright"><strong>e</strong></span> '
        '<span class="ams-small-caps">f</span></em><sup><em>g</em></sup>'
    ) in printed.html


@pytest.mark.parametrize(
    ("typed", "formula"),
    [
        (r"\Bbb R\sp n\sb {12}", r"\mathbb{R}^n_{12}"),
        (r"\germ g\scr F\bold x", r"\mathfrak{g}\mathcal{F}\mathbf{x}"),
        (r"{\rm SL}_2", r"{\mathrm{SL}}_2"),
        (r"\R^2 \Hom(a)", r"\mathbb{R}^2 \operatorname{Hom}(a)"),
        (r"x^a^b", "x^a{}^b"),
        (r"\left( x", "( x"),
        (r"\left\langle x \right\rangle", r"\left\langle x\right\rangle"),
        (r"a & b # 5%", r"a \&amp; b \# 5\%"),
        (r"\mbox{K\"ahler $n$}", r"{\text{Kähler }n}"),
    ],
)
def test_formulas(printed, typed, formula):
    preamble = r"\def\R{\Bbb R}\DeclareMathOperator{\Hom}{Hom}"
    printed.fields(f"title={{${typed}$}}", preamble=preamble)
    assert re.findall(r"\\\((.*)\\\)", printed.html) == [formula]


def test_an_unknown_macro_keeps_its_text_and_warns_once(printed):
    lines = printed(
        book("a", extra=r"note={\foo{x}{y} $\foo{z}$}") + book("b", extra=r"note={\foo{w}}")
    )
    assert [line.split("2000. ")[1] for line in lines] == ["xy z.", "w."]
    assert printed.problems == [r"1: entry 'a': in 'note', unknown command \foo"]


def test_a_drawn_accent_does_not_replace_ours(printed):
    preamble = r"\def\polhk#1{\setbox0=\hbox{#1}\ooalign{\hidewidth}}"
    assert printed.fields(r"title={W\polhk{a}s}", preamble=preamble) == "Wąs."
    assert printed.problems == []


INNER = "journal={K}, volume={6}, date={1965}, pages={7}"


@pytest.mark.parametrize("complete", [True, False])
@pytest.mark.parametrize(
    ("fields", "options", "text"),
    [
        ("date={2005-2006}", "", " (2005–2006)."),
        ("date={2005--2006}", "", " (2005–2006)."),
        ("date={1998-99}", "", " (1998–99)."),
        ("date={1987-15}", "", " (Summer 1987)."),
        ("review={Zbl 0605.60049}", "", ". Zbl 0605.60049"),
        ("conference={Some meeting}", "", ", Some meeting."),
        ("conference={title={C}, date={1985}}", "", ", C (1985)."),
        ("book={title={B}, date={1998}}, pages={3}", "bibtex-style", ". B, 1998, pages 3."),
        (
            f"date={{1970}}, translation={{{INNER}}}",
            "author-year",
            "; English transl., 1965, K 6, 7.",
        ),
        (f"translation={{{INNER}}}", "bibtex-style", "; English transl., K 6:7, 1965."),
        ("date={1970}, reprint={title={R}, date={1980}}", "author-year", "; reprinted in 1980. R."),
        ("reprint={title={R}, date={1980}}", "bibtex-style", ". Reprinted in R, 1980."),
        (f"date={{1970}}, partial={{part={{I}}, {INNER}}}", "author-year", ". I, K 6 1965, 7."),
        ("partial={journal={K}}", "", ". K."),
        (r"note={(\MR{123456})}", "", ". (MR123456)."),
    ],
)
def test_where_amsrefs_is_wrong(printed, fields, options, text, complete):
    line = printed.fields(f"{OAK}, {fields}", options=options, complete=complete)
    assert line.split(" T", 1)[1] == text
    assert printed.problems == []


def test_the_same_editors_twice(printed):
    entry = r"\bib{%s}{book}{editor={Oak, A.}, editor={Elm, B.}, title={T}}" + "\n"
    assert printed(entry % "a" + entry % "b")[1] == "[2] ——— (eds.), T."


def test_others_from_a_database(printed):
    assert printed.fields("author={Oak, A.}, author={others}") == "A. Oak et al."


@pytest.mark.parametrize(
    ("names", "text"),
    [("Oak, A. and Elm, B.", "A. Oak and B. Elm."), ("Oak and Sons, A.", "A. Oak and Sons.")],
)
def test_and_parts_names_when_each_side_has_its_comma(printed, names, text):
    assert printed.fields(f"author={{{names}}}") == text


@pytest.mark.parametrize("doi", ["10.5555/a_b#c&d%e", r"10.5555/a\_b\#c\&d\%e"])
def test_special_characters_in_a_doi(printed, doi):
    assert printed.fields(f"title={{T}}, doi={{{doi}}},\n") == "T, DOI 10.5555/a_b#c&d%e."
    assert 'href="https://doi.org/10.5555/a_b%23c%26d%25e"' in printed.html
    assert printed.problems == []


@pytest.mark.parametrize(
    ("fields", "label"),
    [
        (r"author={Wei\ss, A.}, author={\ss x, B.}, date={1990}", "[Wß90]"),
        (r"author={Il\cprime in, A.}, date={1990}", "[Il′90]"),
        (r"author={Oak, A.}, author={\etaltext}, date={1990}", "[O+90]"),
        (r"author={Oak, A.}", "[Oak]"),
        (r"author={Oak, A.}, status={to appear}", "[Oak]"),
        (r"author={Oak, A.}, date={2005--2006}", "[Oak05]"),
        (r"author={Oak, A.}, date={Summer 1987}", "[Oak87]"),
        (r"author={{World Health Group}}, date={1990}", "[Wor90]"),
    ],
)
def test_alphabetic_labels(printed, fields, label):
    assert printed(rf"\bib{{k}}{{book}}{{{fields}}}", options="alphabetic")[0].split()[0] == label


def test_more_than_26_like_labels(printed):
    lines = printed("".join(book(f"k{n}", "Oak, A.") for n in range(28)), options="alphabetic")
    assert [line.split()[0] for line in lines[25:]] == ["[Oak00z]", "[Oak00aa]", "[Oak00ab]"]


def test_complete_prints_the_book_beside_booktitle(printed):
    parts = "editor={Elm, B.}, series={S}, volume={2}, publisher={P}, address={Q}"
    inside = printed.fields(f"{OAK}, book={{title={{B}}, {parts}}}, date={{2000}}")
    assert inside == "A. Oak, T, B (B. Elm, ed.), S, vol. 2, P, Q, 2000."
    assert printed.fields(f"{OAK}, booktitle={{B}}, {parts}, date={{2000}}") == inside
    stored = rf"\bib*{{v}}{{book}}{{title={{B}}, {parts}, date={{2000}}}}"
    assert printed.fields(f"{OAK}, xref={{v}}", preamble=stored) == inside
    assert (
        printed.fields(f"{OAK}, xref={{v}}", preamble=stored, complete=False)
        == "A. Oak, T, B, 2000."
    )


def test_complete_adds_each_missing_link_once(printed):
    links = "doi={10.5555/x}, url={http://dx.doi.org/10.5555/x}, eprint={2101.00001}"
    assert (
        printed.fields(f"{OAK}, {links}", "book") == "A. Oak, T. DOI 10.5555/x · arXiv:2101.00001"
    )
    assert printed.fields(f"{OAK}, {links}", "book", complete=False) == "A. Oak, T."


@pytest.mark.parametrize(
    ("keywords", "linked"),
    [({}, True), ({"complete": False}, False), ({"complete": False, "options": "msc-links"}, True)],
)
@pytest.mark.parametrize("review", [r"\MR{MR864712 (88c:42017)}", "MR864712 (88c:42017)"])
def test_reviews_are_links(printed, keywords, linked, review):
    printed.fields(f"review={{{review}}}", **keywords)
    assert ('getitem?mr=864712">MR864712 (88c:42017)</a>' in printed.html) == linked


def test_addresses_in_running_text_are_links(printed):
    printed.fields("note={See arXiv:2101.00001, doi:10.5555/x. and https://example.org/a.}")
    assert re.findall('href="(.*?)"', printed.html) == [
        "https://arxiv.org/abs/2101.00001",
        "https://doi.org/10.5555/x",
        "https://example.org/a",
    ]


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("de", "A. Oak, B. Elm und C. Fir (Hrsg.), T, 2. Aufl., Bd. 3, 4. März 2001."),
        ("fr", "A. Oak, B. Elm et C. Fir (éds.), T, 2e éd., Vol. 3, 4 mars 2001."),
        ("es_MX", "A. Oak, B. Elm y C. Fir (eds.), T, 2.ª ed., Vol. 3, 4 de marzo de 2001."),
        ("fi", "A. Oak, B. Elm, and C. Fir (eds.), T, 2nd ed., Vol. 3, March 4, 2001."),
    ],
)
def test_words_follow_the_language(printed, language, text):
    editors = "editor={Oak, A.}, editor={Elm, B.}, editor={Fir, C.}"
    fields = f"{editors}, title={{T}}, edition={{2}}, volume={{3}}, date={{2001-03-04}}"
    assert printed.fields(fields, "book", language=language) == text


def test_a_line_break_goes_to_the_words_after_the_mark(tmp_path):
    path = tmp_path / "r.ltb"
    path.write_text(r"\bib{k}{book}{title={T\linebreak[3]}, publisher={P}, date={2000}}")
    (entry,) = FileList(library_maker([path])("en")).formatted
    assert [(run.text, run.face.line_break) for run in entry.text if run.face.line_break] == [
        ("P", "3")
    ]
    assert "".join(run.text for run in entry.text) == "T, P, 2000."


def test_what_is_appended_is_parted_by_a_mark_that_touches_no_address(printed):
    fields = r"title={T}, review={\MR{123}}, doi={10.5555/x}, url={https://example.org/a}"
    assert printed.fields(fields, "book") == "T. MR123 · DOI 10.5555/x · https://example.org/a"
    assert printed.fields("title={T}, doi={10.5555/x}", "book") == "T. DOI 10.5555/x"


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        (
            "editor={Bo Elm and Cy Fir}, series={Notes}, volume={3}, pages={269--303},"
            " publisher={Larch}, address={Leeds}",
            "In Bo Elm and Cy Fir, editors, Rings, volume 3 of Notes, pages 269–303."
            " Larch, Leeds, 2016.",
        ),
        ("pages={7}", "In Rings, page 7, 2016."),
        (
            "series={Notes}, chapter={2}, publisher={Larch}",
            "In Rings, Notes, chapter 2. Larch, 2016.",
        ),
    ],
)
def test_a_paper_in_a_book_reads_as_in_the_plain_style(printed, fields, text):
    fields += ", author={Ada Oak}, title={Sets}, booktitle={Rings}, year=2016"
    assert (
        printed.record(fields, "incollection", options="bibtex-style") == f"Ada Oak. Sets. {text}"
    )
    assert "<em>Rings</em>" in printed.html


@pytest.mark.parametrize(
    ("definitions", "text"),
    [
        ("", "doi:10.5555/a_b"),
        (r"\providecommand{\doi}[1]{doi: #1}", "doi: 10.5555/a_b"),
        (r"\renewcommand{\doitext}{DOI }", "DOI 10.5555/a_b"),
    ],
)
def test_the_doi_command_has_its_prefix(printed, definitions, text):
    assert printed(definitions + r"\bibitem{a} See \doi{10.5555/a_b}.") == [f"[1] See {text}."]
    assert 'href="https://doi.org/10.5555/a_b"' in printed.html
