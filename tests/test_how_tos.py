"""The settings and commands in the manual's how-tos do what they say."""

import re
import shlex
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from support import Rest, book, compile_pdf, needs, needs_csl, needs_tex

from sphinxcontrib_amsrefs.cli import main

DOCS = Path(__file__).parent.parent / "docs"


def blocks(page, language):
    text = (DOCS / f"{page}.rst").read_text("utf-8")
    found = re.findall(rf"^ *\.\. code-block:: {language}\n\n((?: .*\n)+)", text, re.M)
    return [textwrap.dedent(block) for block in found]


def run_commands(page, folder, monkeypatch):
    monkeypatch.chdir(folder)
    for line in "".join(blocks(page, "console")).splitlines():
        _, program, *arguments = shlex.split(line)
        if program == "amsrefs":
            assert main(arguments) == 0
        else:
            subprocess.run([sys.executable, "-m", "sphinx", *arguments, "-qW"], check=True)


@pytest.fixture
def paper(rest_project):
    rest_project.page("index", ":cite:`oak*{Theorem 2}`", Rest().directive("biblist", book("oak")))
    return rest_project


@needs_tex
@needs_csl
@needs("make")
def test_a_thesis(tmp_path, monkeypatch):
    folder = shutil.copytree(DOCS / "examples" / "thesis", tmp_path / "thesis")
    run_commands("thesis", folder, monkeypatch)
    text = compile_pdf(folder / "_build" / "latex" / "thesis.tex")
    assert "3 Ibid., 9." in text
    assert "Primary sources Pine, Ed. “Ring Counts.” 1851. Box 3. Leeds Record Office." in text
    assert "Secondary sources Oak, Ada. Forests of the North. Larch Press, 1970." in text


def test_the_checks_for_ci_fail_a_build(rest_project, monkeypatch):
    rest_project.configure(*blocks("checks", "python"))
    rest_project.write("r.ltb", book("oak") + book("elm"))
    rest_project.page("index", ":cite:`oak, elm`", ".. bibliography:: r")
    run_commands("checks", rest_project.source, monkeypatch)
    rest_project.page("index", ":cite:`oak`", ".. bibliography:: r")
    with pytest.raises(subprocess.CalledProcessError):
        run_commands("checks", rest_project.source, monkeypatch)


@pytest.mark.parametrize("code", blocks("thesis", "python"))
def test_each_cure_ends_the_warning(rest_project, code):
    rest_project.page("index", Rest().directive("biblist", book("wang", "王, 伟")))
    rest_project.configure(code)
    assert rest_project.build("latex").warnings == []


@needs_tex
def test_submitting_to_a_journal(paper, monkeypatch):
    paper.configure(*blocks("journal", "python"))
    run_commands("journal", paper.source, monkeypatch)
    source = paper.source / "_build" / "latex" / "paper.tex"
    assert r"\cite{oak}*{Theorem 2}" in source.read_text("utf-8")
    assert "[1, Theorem 2]" in compile_pdf(source)
    assert "@book{oak," in (paper.source / "_build/references/references.bib").read_text("utf-8")


@needs("pandoc")
def test_coming_from_latex(tmp_path, monkeypatch):
    body = rf"\cite{{oak}} \begin{{biblist}}{book('oak')}\end{{biblist}}"
    text = rf"\documentclass{{amsart}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "paper.tex").write_text(text)
    run_commands("latex", tmp_path, monkeypatch)
    assert 'href="#bib-oak"' in (tmp_path / "project/_build/index.html").read_text("utf-8")


def test_the_writing_loop(rest_project, monkeypatch, tmp_path):
    export = "@book{oak1970, author={Oak, Ada}, title={Thin sets}, year=1970, publisher={Lrach}}"
    rest_project.configure(*blocks("writing", "python"))
    (tmp_path / "zotero").mkdir()
    (tmp_path / "zotero/library.bib").write_text(export)
    run_commands("writing", tmp_path, monkeypatch)
    rest_project.write("corrections.bib", "@book{oak1970, publisher={Larch}, ids={old}}")
    rest_project.page("index", ":cite:`old`", ".. bibliography::")
    built = rest_project.build()
    assert (built.entries(), built.warnings) == (["[1] Ada Oak, Thin sets, Larch, 1970."], [])
