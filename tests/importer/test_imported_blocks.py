"""Theorems, lists, listings and the front matter, and what pandoc cannot read."""

import sys
from datetime import date

import pytest
from support import needs

from sphinxcontrib_amsrefs.cli import main

needs_pandoc = needs("pandoc")


@needs_pandoc
def test_theorems_and_proofs_have_their_heads_and_classes(either):
    preamble = r"""\newtheorem{thm}{Theorem}[section] \newtheorem*{main}{Main Theorem}
        \theoremstyle{definition} \declaretheorem[name=Rule, sibling=thm]{law}
        \newenvironment{pf}{\proof[Why]}{\endproof}"""
    body = r"""\section{One} \begin{main}A.\end{main} \begin{thm}[Oak]\label{t}

        B.\end{thm} \begin{law}C.\end{law} \begin{proof}D.\end{proof} \begin{pf}E.\end{pf}"""
    built = either.page(body, preamble)
    assert built.texts(".theorem.theorem-plain > p") == [
        "Main Theorem. A.",
        "Theorem 1.1 (Oak). B.",
    ]
    assert built.texts(".theorem.theorem-definition strong") == ["Rule 1.2."]
    assert built.texts(".proof") == ["Proof. D.", "Why. E."]
    assert ".theorem-plain" in built.text("_static/paper.css")


@needs_pandoc
def test_the_front_matter_comes_first(either):
    body = r"""\begin{abstract}Short.\end{abstract} \title[T]{A\\ Title} \maketitle Text.
        \author{Ann Oak\thanks{Paid.}} \address{Leeds, \\ UK}
        \author{Bo Elm \and Cy} \keywords{trees}"""
    built = either.page(body, references="")
    assert built.texts(".body h1, .body p") == [
        *("A Title", "Ann Oak, Bo Elm, Cy", "Leeds, UK", "Key words: trees", "Paid."),
        *("Abstract", "Short.", "Text."),
    ]
    assert built.texts(".abstract .paper-heading") == ["Abstract"]


@needs_pandoc
def test_items_have_their_labels(either):
    body = r"""\begin{enumerate}\item A \item B\end{enumerate}
        \begin{enumerate}[(i)]\item C {\bf\item[$*$] D}\end{enumerate}
        \begin{itemize}\item E\end{itemize} \begin{itemize}\item F\end{itemize}
        \begin{description}\item[Term] G\end{description}"""
    built = either.page(body, references="", kind="{article}")
    assert built.texts(".body ol") == ["A B"]
    assert built.texts(".body ul") == [r"(i) C \(*\) D", "E", "F", "Term G"]


@needs_pandoc
def test_tables_keep_their_cells(either):
    body = r"""\begin{table}\caption{Sizes}\begin{tabular}{|l|*{2}{C{1cm}}|}\hline
        a & \multicolumn{2}{c}{b} \\[2pt] \cline{1-2}
        [c] & \begin{tabular}{c}d\\e\end{tabular} & $f$ \\ \hline\end{tabular}\end{table}"""
    built = either.page(body, references="")
    assert built.texts(".body :is(td, th)") == ["a", "b", "", "[c]", "d e", r"\(f\)"]
    assert built.texts(".paper-caption") == ["Table 1. Sizes"]


@needs_pandoc
@pytest.mark.parametrize(
    "declaration",
    [
        r"\lstnewenvironment{code}{}{}",
        r"\DefineVerbatimEnvironment{code}{Verbatim}{}",
        r"\newenvironment{code}{\small\verbatim}{\endverbatim}",
    ],
)
def test_a_declared_listing_is_a_literal_block(either, declaration):
    either.write("own.sty", declaration)
    body = "\\begin{code}\nf $ x % y\n  {\n\\end{code}\nAfter \\lstinline{$}, $z$."
    built = either.page(body, r"\usepackage{own}", references="")
    assert built.soup().select_one(".body pre").get_text() == "f $ x % y\n  {\n"
    assert built.texts(".body p") == [r"After $, \(z\)."]


@needs_pandoc
@pytest.mark.parametrize(
    ("package", "steps"),
    [
        (
            r"{algpseudocode}",
            r"""\begin{algorithmic}[1]\Require n \While{c}\State go\label{l}\EndWhile
            \end{algorithmic}""",
        ),
        (r"[linesnumbered]{algorithm2e}", r"\KwIn{n} \While{c}{go\label{l}\;}"),
    ],
)
def test_pseudocode_is_text(paper, package, steps):
    body = rf"\begin{{algorithm}}\caption{{Run}}{steps}\end{{algorithm}} Line \ref{{l}}."
    built = paper.page(body, r"\usepackage" + package, references="")
    caption, _, first, second, _, after = built.texts(".body p")
    assert (caption, first, after) == ("Algorithm 1. Run", "1: while c do", "Line 2.")
    assert built.texts(".paper-indented") == [second] == ["2: go"]


@needs_pandoc
@pytest.mark.parametrize("odd", [r"Call \verb oak  now.", r"a \verb|b"])
def test_what_pandoc_fails_on_is_set_aside(either, odd):
    either.write("part.tex", f"\\begin{{proof}}One.\n\n{odd} \\cite{{b}}\n\nTwo.\\end{{proof}}")
    built = either.page(r"Before. \input{part} After.")
    assert either.err.startswith(f"part.tex:3: pandoc cannot read '{odd[:6]}")
    first, note, last = built.texts(".proof p")
    assert (first, last) == ("Proof. One.", "Two.")
    assert note == "This text (part.tex:3) is shown as its source:"
    assert built.texts(".paper-missing pre")[0].endswith(r"\cite{b}")
    assert built.texts(".body > section > p") == ["Before.", "After."]


@needs_pandoc
def test_an_unknown_command_is_named_and_its_text_kept(paper):
    built = paper.page("\\odd[x]{2pt}{kept \\inner{$y$}} \\gone.\n\\odd{too}", references="")
    assert built.texts(".body p") == [r"kept \(y\) . too"]
    assert paper.out.splitlines()[1:-1] == [
        r"  main.tex:4: \odd is not known; only its text is kept (also at 5)",
        r"  main.tex:4: \gone is not known; it is left out",
        r"  main.tex:4: \inner is not known; only its text is kept",
    ]


@needs_pandoc
def test_a_part_without_a_preamble_is_a_paper_too(paper):
    paper.write("part.tex", r"\section{One} Text.")
    assert main(["import", str(paper.folder / "part.tex"), str(paper.project.source)]) == 0
    assert paper.build().texts(".body :is(h1, h2, p)") == ["part", "1. One", "Text."]


@needs_pandoc
def test_a_folder_that_is_not_empty_is_refused(paper, capsys):
    paper.project.write("notes.txt", "mine")
    with pytest.raises(SystemExit, match="2"):
        paper.run("Text.")
    assert "is not an empty folder" in capsys.readouterr().err
    assert paper.files() == ["notes.txt"]


def test_without_pandoc_it_says_what_to_install(paper, capsys, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setitem(sys.modules, "pypandoc", None)
    with pytest.raises(SystemExit, match="2"):
        paper.run("Text.")
    assert "from its clone: pip install '.[import]'" in capsys.readouterr().err
    assert not paper.project.source.exists()


@needs_pandoc
def test_what_pandoc_would_misread(paper):
    built = paper.page(r"Espa\~ nol, \today", references="")
    assert built.texts(".body p") == [f"Español, {date.today().isoformat()}"]
