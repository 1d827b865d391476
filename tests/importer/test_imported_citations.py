"""Citations, lists of references and the settings for them."""

import shutil

import pytest
from support import book, books, needs

pytestmark = needs("pandoc")


def test_every_citation_becomes_a_role(either):
    either.write("parts/one.tex", "Caf\xe9~\\cite[p.~1]{a}'s % \\cite{no}\n".encode("utf-16"))
    either.write(
        "own.sty",
        r"\def\a{\def\b##1{##1}}\newtheorem{thm}{Theorem}\newcommand{\seen}[1]{see \cite{#1}}",
    )
    body = r"""
        \section{On \cite{b}*{2}} \input{parts/one} \seen{a}*{3}
        \begin{thm}[Tate {\cite[``4'']{b}}] If $x$ then\cite{c}*{$5$}so.\end{thm}
        \begin{undeclared}[\cite{a}*{6}] Text. \end{undeclared}
        \begin{figure}\includegraphics{dot}\caption{From \cite{a}*{7}}\end{figure}
        \begin{figure}\begin{tikzpicture}\end{tikzpicture}\caption{\cite{a}*{8}}\end{figure}
        \begin{tabular}{ll} x & \cites{a,b,c} \\ y & z\end{tabular}
        \[ x \text{ by \cite{a}*{9}} \] \odd{\textbf{\cite{a}*{10}}}{more} \verb|\cite{no}|
        \begin{itemize}\item[\cite{a}*{11}] x\end{itemize}
        \citelist{\cite{a}*{12} \cite{b}}\footnote{\emph{Also \cite{c}*{13} here}}
    """
    either.write("dot.png", b"")
    built = either.page(body, r"\usepackage{amsrefs,own}")
    assert built.cites() == [
        *("[2, 2]", "[1, p. 1]", "[1, 3]", "[2, “4”]", r"[3, \(5\)]", "[1, 6]", "[1, 7]"),
        *("[1, 8]", "[1–3]", "[1, 9]", "[1, 10]", "[1, 11]", "[1, 12; 2]", "[3, 13]"),
    ]
    assert "Café [1, p. 1]" in built.texts(".body")[0]
    assert (
        either.err == "main.tex:11: the citation of 'a' is in a formula, and now stands after it\n"
    )
    assert "Carried 14 citations and 3 entries" in either.out


def test_citations_in_thanks_quotations_and_hard_tables(either):
    body = r"""\emph{He said ``see \cite{a}*{1}'' there.}
        \begin{tabular}{ll} x & \cite{a}*{$|y|$} \\ \multicolumn{2}{c}{\cite{b}} \end{tabular}"""
    built = either.page(body, r"\usepackage{amsrefs}\thanks{After \cite{c}.}\nocite{a}")
    assert built.cites() == ["[3]", "[1, 1]", r"[1, \(|y|\)]", "[2]"]
    assert (built.texts(".body p")[0], built.texts(".body h2")) == ("After [3].", ["References"])


def test_options_style_and_macros_go_to_conf(paper):
    preamble = r"""\usepackage[alphabetic,
        initials]{amsrefs} \title{A \emph{Title}} \def\acta{Acta \ex} \def\ex{Exempli} \def\idle{x}
        \DefineName{oak}{Oak, Ann} \renewcommand{\citeleft}{(}"""
    entry = book("a", "oak", extra=r"series={\acta}")
    built = paper.page(r"\cite{a}", preamble, rf"\begin{{biblist}}{entry}\end{{biblist}}")
    assert built.cites() == ["(Oak00]"]
    assert built.entries() == ["[Oak00] A. Oak, On a, Acta Exempli, 2000."]
    assert paper.settings["project"] == "A Title"
    assert "idle" not in paper.settings["amsrefs_preamble"]


GROVE = r"""
\newif\ifshort \DeclareOption{short}{\shorttrue}
\DeclareOption{numbered}{\def\kind{numeric}} \DeclareOption{lettered}{\def\kind{alphabetic}}
\DeclareOption*{\PassOptionsToClass{\CurrentOption}{amsart}}
\ExecuteOptions{lettered} \ProcessOptions\relax \LoadClass{amsart}
\def\cite{\@ifnextchar[\@one\@two} \def\section{\@startsection{section}}
\RequirePackage[\kind]{amsrefs}
\ifshort \BibSpec{book}{+{}{\PrintAuthors}{author} +{.}{}{transition}} \fi
"""


@pytest.mark.parametrize(
    ("options", "entry"),
    [
        ("", "[Elm99] Bo Elm, On a, 1999."),
        ("[numbered,12pt]", "[1] Bo Elm, On a, 1999."),
        ("[short,initials]", "[Elm99] B. Elm."),
    ],
)
def test_a_local_class_is_read_with_its_options(paper, options, entry):
    paper.write("grove.cls", GROVE)
    references = rf"\begin{{biblist}}{book('a', 'Elm, Bo', 1999)}\end{{biblist}}"
    built = paper.page(r"\section{One}\cite{a}", "", references, kind=options + "{grove}")
    assert (built.entries(), built.texts(".body h2")) == ([entry], ["1. One"])


@pytest.mark.parametrize(
    ("name", "content", "references"),
    [
        ("db/my refs.ltb", books("a z"), r"\begin{biblist}\bibselect{db/my refs}\end{biblist}"),
        ("r.bib", "@book{a,author={A, A.},title={On a},year=2000}", r"\bibliography{r}"),
        ("main.bbl", f"\\begin{{biblist}}{book('a')}\\end{{biblist}}", r"\bibliography{gone}"),
        ("list.tex", book("a"), r"\bibsection\begin{biblist}\input{list}\end{biblist}"),
    ],
)
def test_databases_come_along(either, name, content, references):
    either.write(name, content)
    either.run(r"\cite{a}", references=references)
    shutil.rmtree(either.folder)
    built = either.build()
    assert (either.err, built.warnings, built.entries()) == ("", [], ["[1] A. A, On a, 2000."])
    assert "1 citation and 1 entry" in either.out


def test_references_before_an_appendix_are_a_section_of_the_page(either):
    references = rf"\begin{{bibdiv}}\begin{{biblist}}{book('a')}\end{{biblist}}\end{{bibdiv}}"
    body = rf"\section{{A}}\subsection{{B}} \cite{{a}} {references} \appendix\section{{C}} Text."
    built = either.page(body, references="")
    assert built.texts(".body h2") == ["1. A", "References", "Appendix A. C"]


def test_an_unknown_key_is_told_at_its_line(paper):
    paper.run("One\n\\cite{zz}")
    assert paper.err == "main.tex:5: unknown key 'zz'\n"


@pytest.mark.parametrize("database", [r"\addbibresource{r.bib}", r"\bibliography{r}"])
def test_the_commands_of_natbib_and_biblatex(paper, database):
    paper.write("r.bib", "@book{a, author={Oak, A.}, title={A}} @book{b, author={Yew, B.}}")
    body = r"\citealp{a} \textcite{b} \autocite[see][p.~3]{a} \parencites[x]{a}{b}"
    built = paper.page(body, database, references=r"\printbibliography[title=Works]")
    assert built.cites()[2:] == ["[see 1, p. 3]", "[1, x; 2]"]
    assert len(built.entries()) == 2


@pytest.mark.parametrize(
    ("database", "references", "title"),
    [
        ("", r"\bibliography{r}", "Thin tree rings"),
        (r"\addbibresource{r.bib}", r"\printbibliography", "Thin Tree Rings"),
    ],
)
def test_titles_have_the_capitals_of_the_pdf(paper, database, references, title):
    paper.write("r.bib", "@article{a, title={Thin Tree Rings}}")
    assert paper.page(r"\cite{a}", database, references=references).entries() == [f"[1] {title}."]


def test_a_house_style_that_the_paper_calls_comes_along(paper):
    style = r"""\catcode`\'=11 \newcommand\house{\BibSpec{book}{+{}{\PrintAuthors}{author}
        +{:}{ \loud}{title} +{,}{ }{publisher}}} \def\loud#1{#1!} \catcode`\'=12"""
    paper.write("own.sty", style)
    preamble = r"\usepackage{amsrefs,own} \house \bib*{p}{book}{publisher={Elm \& Co}}"
    entry = book("a", extra="xref={p}")
    built = paper.page(r"\cite{a}", preamble, rf"\begin{{biblist}}{entry}\end{{biblist}}")
    assert built.entries() == ["[1] A. A: On a!, Elm & Co"]
