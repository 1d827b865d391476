"""Pictures and diagrams, as placeholders and drawn by TeX."""

import subprocess

import pytest
from support import ROOTS, needs, needs_tex

from sphinxcontrib_amsrefs.importer import drawing

pytestmark = needs("pandoc")
needs_drawing = needs("pdflatex", "pdftocairo")
PREAMBLE = r"\usepackage{tikz-cd}\usepackage[all]{xy}\newcommand\obj{X}"
DIAGRAMS = r"""\begin{equation}\label{e}\begin{tikzcd}\obj \ar[r] & B\end{tikzcd}\end{equation}
$$\xymatrix@C=1em{A \ar[r]^{\eqref{e}} & B}$$
\def\r{1}\tikzset{mine/.style={thick}}
$$\begin{tikzpicture}\draw[mine] (0,0) circle (\r);\end{tikzpicture}$$ After \eqref{e}."""
EPS = "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 20 20\n0 0 moveto 20 20 lineto stroke\n"


def test_a_diagram_is_named_and_shown_as_its_source(either):
    built = either.page(DIAGRAMS, PREAMBLE, references="")
    assert either.out.splitlines()[1:-1] == [
        f"  main.tex:{place} is shown as source; --draw would draw it"
        for place in ("4: tikzcd", r"5: \xymatrix", "7: tikzpicture")
    ]
    assert r"\begin{tikzcd}\obj \ar[r] & B\end{tikzcd}" in built.texts(".paper-missing pre")[0]
    assert built.texts(".paper-display > p") == ["(1)"]
    assert (built.texts(".body .math"), built.texts(".body p")[-1]) == ([], "After (1).")


def test_a_picture_that_a_builder_cannot_show_has_a_placeholder_there(either):
    for name in ("art/a.pdf", "art/b.pdf", "art/b.png"):
        either.write(name, b"")
    body = r"\includegraphics{a} \includegraphics[width=.5\textwidth]{b} \includegraphics{c}"
    built = either.page(body, r"\graphicspath{{art/}}", references="")
    [image] = built.soup().select(".body img")
    assert (image["src"], image["style"]) == ("_images/b.png", "width: 50%;")
    assert built.texts(".paper-missing pre") == [r"\includegraphics{a}", r"\includegraphics{c}"]
    assert "main.tex:4: a is shown as source; --draw would draw it" in either.out
    assert "main.tex:4: 'c' is not found" in either.err


@needs_tex
@needs("pdftocairo", "gs")
def test_tex_draws_each_for_the_web_and_for_print(either):
    either.write("line.eps", EPS)
    body = DIAGRAMS + r"\includegraphics{line}"
    built = either.page(body, PREAMBLE, references="", options=["--draw"])
    names = [image["src"].removeprefix("_images/") for image in built.soup().select(".body img")]
    assert names == ["diagram.svg", "diagram-2.svg", "diagram-3.svg", "line.svg"]
    assert "Drawing 2 of 4: main.tex:5\n" in either.err
    assert "by hand" not in either.out
    second = either.project.source / "pictures/diagram-2.pdf"
    assert "(1)" in subprocess.check_output(["pdftotext", second, "-"], text=True)
    assert "After (1)." in either.pdf()


@needs_drawing
@pytest.mark.parametrize(
    ("code", "why"),
    [
        (r"\odd", "Undefined control sequence"),
        (r"\input{OUTSIDE/secret}", "not found"),
        (r"\input{link}", "not found"),
        (r"\immediate\openout5=OUTSIDE/written", "can't write"),
        (r"\def\x{\x}\x", "did not finish"),
    ],
)
def test_a_diagram_that_fails_costs_only_itself(paper, tmp_path, monkeypatch, code, why):
    monkeypatch.setattr(drawing, "SECONDS", 10 if why == "did not finish" else 60)
    (tmp_path / "secret.tex").write_text("SECRET")
    paper.write("main.tex", "")
    (paper.folder / "link.tex").symlink_to(tmp_path / "secret.tex")
    texts = [
        "A",
        code.replace("OUTSIDE", str(tmp_path)),
        rf"\immediate\write18{{touch {tmp_path}/run}}",
    ]
    body = "\n".join(
        rf"\begin{{picture}}(9,9)\put(0,0){{{text} }}\end{{picture}}" for text in texts
    )
    built = paper.page(body, "", references="", options=["--draw"])
    [failure] = paper.out.splitlines()[1:-1]
    assert failure.startswith("  main.tex:5: picture cannot be drawn: ")
    assert why in failure
    assert len(built.soup().select(".body img")) == 2
    assert not {"run", "written.tex"}.intersection(path.name for path in tmp_path.iterdir())
    assert sorted(path.name for path in paper.folder.iterdir()) == ["link.tex", "main.tex"]


@needs_drawing
def test_a_preamble_that_fails_is_named_once(paper):
    paper.page(
        DIAGRAMS.replace("tikzcd", "tikzpicture"), r"\usepackage{nowhere}", options=["--draw"]
    )
    assert (
        "tikzpicture cannot be drawn: LaTeX Error: File `nowhere.sty' not found. (also at 7)"
        in paper.out
    )


@needs("pdflatex", "xelatex", "pdftocairo")
@pytest.mark.parametrize(
    ("package", "code"),
    [
        ("graphicx", r"\InputIfFileExists{OUTSIDE/secret.tex}{}{}"),
        ("graphicx", r"\includegraphics{OUTSIDE/secret.png}"),
        ("graphicx,fontspec", r"\includegraphics{OUTSIDE/secret.png}"),
        ("fontspec", r"\XeTeXpicfile OUTSIDE/secret.png "),
        ("fontspec", r"\special{pdf:image (OUTSIDE/secret.png)}"),
    ],
)
def test_a_drawing_that_reads_an_outside_file_is_refused(
    paper, tmp_path, monkeypatch, package, code
):
    monkeypatch.setitem(drawing._CONFINED, "openin_any", "a")  # as TeX Live 2026 takes it
    (tmp_path / "secret.tex").write_text("SECRET")
    (tmp_path / "secret.png").write_bytes((ROOTS / "paper/dot.png").read_bytes())
    texts = ["A", code.replace("OUTSIDE", str(tmp_path))]
    body = "\n".join(rf"\begin{{picture}}(9,9)\put(0,0){{{text}}}\end{{picture}}" for text in texts)
    paper.run(body, rf"\usepackage{{{package}}}", references="", options=["--draw"])
    assert f"main.tex:5: picture cannot be drawn: it reads {tmp_path}/secret" in paper.out
    assert len(list(paper.project.source.rglob("*.svg"))) == 1


@needs("pdftocairo", "gs")
def test_a_picture_cannot_read_other_temporary_files(paper, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    (tmp_path / "secret").write_text("SECRET")
    paper.write("line.eps", EPS + f"({tmp_path}/secret) (r) file pop\n")
    paper.run(r"\includegraphics{line}", references="", options=["--draw"])
    assert "line cannot be drawn: gs failed" in paper.out
