"""What books need: chapters, an index, footnotes and a title page."""

import time

import pytest
from support import books, needs, needs_tex

from sphinxcontrib_amsrefs.importer import drawing

pytestmark = needs("pandoc")
BOOK = r"""Preface.
\part{Trees}
\chapter{Ash}\label{ash} See Chapter~\ref{elm}, \eqref{e} and
\hyperref[b]{the books}.\footnote{Fir.}
\section{Bark}\index{ash!bark} As in \cite{a}.
\chapter{Élm}\label{elm} \begin{equation}\label{e}x\index{x@$x^2$}\end{equation} Too\footnote{Yew.}
"""
LIST = rf"""\begin{{bibchapter}}[Books]\label{{b}}
\begin{{biblist}}{books("a")}\end{{biblist}}\end{{bibchapter}}"""
LABELLED = "section#b, section:has(> span#b)"


def test_a_book_has_a_page_for_each_chapter(either):
    built = either.page(BOOK, references=LIST + r"\printindex", kind="{book}")
    ash, elm = "chapter-1-ash", "chapter-2-elm"
    pages = ["part-i-trees", ash, elm, "books"]
    assert built.links("index", ".body .toctree-l1 > a") == [f"{page}.html" for page in pages]
    assert built.links(ash, ".body p > a.internal") == [
        *(f"{elm}.html#elm", f"{elm}.html#e", "books.html#b"),
    ]
    assert built.links(ash) == ["books.html#bib-a"]
    assert [built.texts(".footnote p", page) for page in (ash, elm)] == [["Fir."], ["Yew."]]
    assert built.soup("books").select_one(LABELLED).h1.text.startswith("Books")
    assert built.links("index", ".body p > a") == ["genindex.html"]
    assert built.texts(".indextable a", "genindex") == ["bark", "x²"]


def test_no_chapter_gets_a_name_that_sphinx_keeps_for_itself(paper):
    built = paper.page(r"\chapter*{Self} \chapter*{Index}", references="", kind="{book}")
    assert built.links("index", ".body .toctree-l1 > a") == ["self-2.html", "index-2.html"]


def test_a_section_before_the_chapters_does_not_take_them_in(either):
    body = r"\section*{Thanks} A \section*{Symbols} B \chapter{Ash} \chapter{Elm}"
    built = either.page(body, references="", kind="{book}")
    assert built.texts(".body h2") == []
    assert built.texts(".body .toctree-l1 > a") == [
        *("Thanks", "Symbols", "Chapter 1. Ash", "Chapter 2. Elm"),
    ]


@needs_tex
def test_a_book_makes_one_pdf(paper):
    paper.run(BOOK + r"\index{$\sigma$-ring}", references=LIST + r"\printindex", kind="{book}")
    text = paper.pdf()
    assert "See Chapter 2, (2.1) and the books." in text
    assert "ash bark," in text


def test_a_paper_stays_one_page_with_its_notes_apart_from_its_list(either):
    if either.to == "myst":  # before version 4, it moves all footnotes to the end, under a rule
        pytest.importorskip("myst_parser", minversion="4")
    body = r"\section{One} Ash\footnote{Fir.} and \cite{a}, \hyperref[b]{books}. \subsection{Two}"
    built = either.page(body, references=LIST)
    assert len([name for name in either.files() if name.endswith((".rst", ".md"))]) == 1
    references = built.soup().select_one(LABELLED)
    assert (references.h2.text, references.select(".footnote")) == ("Books", [])
    assert built.texts(".footnote p") == ["Fir."]


@pytest.mark.parametrize(
    ("typed", "entry"),
    [
        ("ash", "single: ash"),
        (r"elm@\textbf{\'Elm}!a!b|textbf", "single: Élm; a, b"),
        (r"a;b|see{\texttt{c}}", "see: a,b; c"),
        (r'yew"!|(', "single: yew!"),
        ("ash|seealso{elm}", "seealso: ash; elm"),
        ('norm@$"|x"|$', "single: |x|"),
    ],
)
def test_index_entries(either, typed, entry):
    built = either.page(
        rf"\begin{{itemize}}\item A\index{{{typed}}} b\index{{c|)}}.\end{{itemize}}"
    )
    (page,) = either.project.source.glob("index.*")
    assert page.read_text("utf-8").count("index") == 1
    assert f" {entry}\n" in page.read_text("utf-8")
    assert built.texts(".body li") == ["A b."]


@pytest.mark.parametrize("command", [r"\subimport*", r"\import*"])
def test_a_starred_import_is_read(paper, command):
    paper.write("parts/oak.tex", "Inside.")
    assert (paper.read(command + "{parts/}{oak.tex}"), paper.said) == ("Inside.", [])


def test_what_only_steers_the_page_leaves_nothing(paper):
    text = paper.read(r"A\glsadd{oak} \postdisplaypenalty=100 \[\postdisplaypenalty=100 x\]")
    assert ("oak" in text, "100" in text, "penalty" in text, paper.said) == (
        False,
        False,
        False,
        [],
    )


@pytest.mark.parametrize("change", [r"\hsize-1pt", r"\leftskip by \parindent", r"\mine 2em"])
def test_an_environment_that_changes_a_length_keeps_its_words(paper, change):
    preamble = rf"\newenvironment{{oak}}{{\advance{change} Note: }}{{}}"
    assert (paper.read(r"\begin{oak}Text\end{oak}", preamble), paper.said) == ("Note: Text", [])


def test_what_a_class_adds_to_the_title_page_is_named(paper):
    setter = r"\def\@version{1}\newcommand\version[1]{\gdef\@version{#1}}"
    paper.write("own.cls", setter + r"\def\maketitle{\@title\@foot}\def\@foot{Version \@version}")
    paper.read(r"\maketitle", r"\title{T}\version{7.3}", kind="{own}")
    assert paper.said == [r"main.tex:2: '7.3' is on the title page as \@version; it is left out"]


def test_a_title_page_does_not_repeat_the_title(paper):
    body = (
        r"\begin{titlepage}\begin{center}{\Huge Old\\ Trees}\par Leeds\end{center}\end{titlepage}"
    )
    built = paper.page(body + r"\section{A} Old trees", r"\title{Old trees}", references="")
    assert built.texts(".body :is(h1, p)") == ["Old trees", "Leeds", "Old trees"]


@pytest.mark.parametrize(
    ("line", "shown"),
    [("By A. Oak and B. Elm", []), ("A. Oak thanks B. Elm", ["A. Oak, B. Elm"])],
)
def test_a_title_page_does_not_repeat_the_authors(paper, line, shown):
    body = rf"\begin{{titlepage}}\begin{{center}}{line}\end{{center}}\end{{titlepage}}"
    built = paper.page(body, r"\title{T}\author{A. Oak \and B. Elm}", references="")
    assert built.texts(".body p") == [*shown, line]


def test_the_summary_says_that_a_bib_file_may_show_more(paper):
    paper.write("r.bib", "@book{a, title={T}}")
    paper.run(r"\cite{a}", references=r"\bibliography{r}")
    assert "amsrefs_complete = False" in paper.out


@needs("pdflatex", "pdftocairo")
def test_the_source_of_a_diagram_lies_beside_it(paper):
    source = r"\begin{picture}(9,9)\put(0,0){\word}\end{picture}"
    paper.run(r"\def\word{A}" + source, "", references="", options=["--draw"])
    assert (
        paper.project.source / "pictures/diagram.tex"
    ).read_text() == f"\\def\\word{{A}}\n{source}\n"


@needs("pdflatex", "pdftocairo")
def test_the_time_limit_holds_for_all_runs_together(paper, monkeypatch):
    monkeypatch.setattr(drawing, "SECONDS", 8)
    monkeypatch.setattr(drawing, "_SECONDS_FOR_EACH_PICTURE", 0)
    body = r"\begin{picture}(9,9)\def\x{\x}\x\end{picture}" * 20
    start = time.monotonic()
    paper.run(body, "", references="", options=["--draw"])
    assert time.monotonic() - start < 40
    assert "pdflatex is at diagram 1\n" in paper.err
    assert "the 8 seconds for all drawings are used up" in paper.out
