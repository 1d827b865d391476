"""The roles and lists in plain docutils."""

from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from docutils.core import publish_string
from docutils.writers import get_writer_class
from sphinx.util.docutils import docutils_namespace
from support import book, compile_pdf, needs_tex

from sphinxcontrib_amsrefs import register

DOCUMENT = r"""
See :cites:`elm, oak`, :ams:cite:`gone` and :footcite:`oak`.

.. bibdiv::

   .. biblist::

      \bib{elm}{book}{author={Elm, \v{Z}.}, title={On $\Bbb R$}}
      \bibselect{s}
"""


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def publish(writer, document=DOCUMENT, **settings):
    with docutils_namespace():
        register(options="alphabetic")
        overrides = {
            "output_encoding": "unicode",
            "legacy_column_widths": False,
            "use_latex_citations": True,
        }
        Path("s.ltb").write_text(book("oak"))
        return publish_string(
            document,
            "a.rst",
            writer=get_writer_class(writer)(),
            settings_overrides=overrides | settings,
        )


def test_plain_docutils_html(capsys):
    page = BeautifulSoup(publish("html5"), "html.parser")
    assert [cite.text for cite in page.select(".ams-cite")] == ["[Elm, Oak00]", "[?gone]"]
    assert [link["href"] for link in page.select(".ams-cite a")] == ["#bib-elm", "#bib-oak"]
    assert page.select_one("#references #bib-oak").text == "[Oak00] A. Oak, On oak, 2000."
    assert "On oak" in page.select_one(".footnote").text
    assert ".ams-label" in "".join(style.text for style in page.select("style"))
    assert "a.rst:2: (WARNING/2) unknown key 'gone'" in capsys.readouterr().err


def test_two_names_of_a_work_share_a_footnote():
    entry = book("oak", extra="ids={old}")
    page = publish("html5", f":footcite:`old` :footcite:`oak`\n\n.. biblist::\n\n   {entry}")
    assert len(BeautifulSoup(page, "html.parser").select(".footnote")) == 1


def test_plain_docutils_can_forbid_files():
    assert "On oak" not in publish("html5", file_insertion_enabled=False)


@needs_tex
def test_plain_docutils_latex(tmp_path):
    Path("a.tex").write_text(publish("latex", report_level=3), encoding="utf-8")
    text = compile_pdf(tmp_path / "a.tex")
    assert "See [Elm, Oak00]" in text
    assert "[Oak00] A. Oak, On oak, 2000." in text
