"""Files that would break a build, or the program that reads its output."""

import json
import subprocess
import sys

import pytest
from support import Rest, needs_csl

from sphinxcontrib_amsrefs import pandoc
from sphinxcontrib_amsrefs.cli import main

m = Rest()
WITH_CONTROLS = {
    ".json": r'[{"id": "k\u001b[0m", "title": "A\u0002B\u009b", "x\u001b": 1, "type": "b\u001b"}]',
    ".yaml": r'- {id: "k\e", type: book, title: "A\x02B"}',
    ".ris": "TY  - BOOK\nID  - k\x1b\nTI  - A\x02B\nER  - ",
    ".nbib": "PMID- 1\nTI  - A\x02B",
    ".bib": "@book{k\x1b, title={A\x02B}, x={\x9b}}\n@book{k\x9b, title={A\x02B}}",
    ".ltb": "\\bib{k\x1b}{bo\x07ok}{title={A\x02B}}",
}


@pytest.mark.parametrize("style", ["ams", pytest.param("nature", marks=needs_csl)])
@pytest.mark.parametrize("suffix", WITH_CONTROLS)
def test_control_characters_are_dropped(tmp_path, capsys, suffix, style):
    path = tmp_path / f"r{suffix}"
    path.write_text(WITH_CONTROLS[suffix], encoding="utf-8")
    main(["format", str(path), "--style", style])
    shown = "".join(capsys.readouterr())
    assert "AB" in shown
    main(["convert", str(path), "--to", "bib"])
    shown += "".join(capsys.readouterr())
    assert not set(shown) & set("\x02\x07\x1b\x9b")


@pytest.mark.parametrize("keywords", ["[" + "*t, " * 100 + "]", "&self [*self]"])
def test_the_limit_counts_aliases_written_out(printed, keywords):
    text = f"- id: a\n  title: &t {'x' * 20_000}\n  keyword: {keywords}\n- id: b\n  title: B\n"
    assert printed(text, suffix=".yaml") == ["[1] B."]
    (problem,) = printed.problems
    assert problem.startswith("1: a record is left out because")


@needs_csl
@pytest.mark.parametrize("answer", ["{}", "[]", "words", json.dumps({"blocks": []})])
def test_an_answer_that_is_not_understood_is_not_kept(rest_project, monkeypatch, answer):
    rest_project.configure(amsrefs_style="nature")
    rest_project.write("r.bib", "@book{k, title={T}, year=2000}")
    rest_project.page("index", m.cite("k"), m.directive("bibliography r"))
    with monkeypatch.context() as patch:
        patch.setattr(pandoc.Pandoc, "run", lambda *_: pandoc.PandocOutput(answer, []))
        (warning,) = rest_project.build().warnings
    assert "pandoc fails" in warning
    assert list(rest_project.folder.rglob("amsrefs-csl/*")) == []
    assert rest_project.build().warnings == []


@pytest.mark.parametrize("checks", [[], ["duplicates"]])
def test_a_missing_database_is_named_though_no_list_asks_for_it(rest_project, checks):
    rest_project.configure(amsrefs_databases=["typo.bib"], amsrefs_checks=checks)
    rest_project.write("r.bib", "@book{k, title={T}}")
    rest_project.page("index", m.cite("k"), m.directive("bibliography r"))
    (warning,) = rest_project.build().warnings
    assert warning.startswith(rest_project.line_of("typo", "conf.py"))
    assert "typo.bib is not found" in warning


@pytest.mark.parametrize(
    "setting", ["amsrefs_style", "amsrefs_options", "amsrefs_latex", "amsrefs_note_scope"]
)
def test_a_slip_in_the_settings_is_one_line_and_a_failed_build(rest_project, setting):
    rest_project.configure(**{setting: "mistyped"})
    rest_project.page("index", "Text.")
    command = [sys.executable, "-m", "sphinx", "-q", rest_project.source, rest_project.folder / "o"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    (line,) = done.stderr.splitlines()
    assert (done.returncode, setting in line) == (2, True)
