"""Citations in content that another extension copies."""

from xml.etree import ElementTree

import pytest
from sphinx.builders.xml import XMLBuilder
from support import books, needs_csl, needs_tex

#: Keeps a copy of its content while the page is parsed, and shows it after all transforms.
EXTENSION = """
from docutils import nodes
from sphinx.util.docutils import SphinxDirective

class Keep(SphinxDirective):
    has_content = True

    def run(self):
        block = nodes.container("", *self.parse_content_to_nodes())
        self.env.kept = block.deepcopy()
        return [] if self.name == "stash" else [block]

def show(app, tree, page):
    for node in list(tree.findall(nodes.comment)):
        node.replace_self(app.env.kept.deepcopy())

def setup(app):
    app.add_directive("keep", Keep)
    app.add_directive("stash", Keep)
    app.connect("doctree-resolved", show)
"""


@pytest.fixture
def book(rest_project):
    rest_project.extend("sphinx.ext.todo")
    rest_project.configure(
        amsrefs_databases=["r.ltb"], amsrefs_options="backrefs", todo_include_todos=True
    )
    rest_project.write("r.ltb", books("ash elm oak"))
    rest_project.page("index", rest_project.markup.toctree("a sub/b"), ".. bibliography::")
    return rest_project


@pytest.fixture
def copying(book, monkeypatch, tmp_path):
    (tmp_path / "copier.py").write_text(EXTENSION)
    monkeypatch.syspath_prepend(tmp_path)
    book.extend("copier")
    book.page("sub/b", ".. show")
    return book


def test_a_copy_made_while_parsing(copying):
    copying.page("a", ".. keep::\n\n   See :cite:`oak*{p. 3}` and :footcite:`elm`.")
    built = copying.build()
    assert (built.warnings, built.broken_links()) == ([], [])
    assert built.texts(".body p", "sub/b") == ["See [1, p. 3] and (A. Elm, On elm, 2000.)."]
    assert built.links("sub/b") == ["../index.html#bib-oak"]

    copying.page("index", copying.markup.toctree("a sub/b"), ":cite:`ash`", ".. bibliography::")
    assert copying.build().cites("sub/b")[0] == "[2, p. 3]"


def test_a_copy_has_the_footnote_of_a_work_under_its_second_name(copying):
    copying.write("r.ltb", r"\bib{elm}{book}{title={On elm}, ids={old}}")
    copying.page("a", ":footcite:`elm`", ".. keep::\n\n   See :footcite:`old`")
    built = copying.build()
    assert (built.warnings, built.texts(".body p", "sub/b")) == ([], ["See (On elm.)"])


@needs_csl
def test_under_a_note_style_a_copy_has_the_text_of_its_note(copying):
    copying.configure(amsrefs_style="chicago-notes-bibliography")
    copying.page("a", ".. keep::\n\n   See :cite:`oak` and :ocite:`elm`")
    built = copying.build()
    assert (built.warnings, built.broken_links()) == ([], [])
    assert built.texts(".body p", "sub/b") == [
        "See (A. Oak, On Oak (2000).) and A. Elm (On Elm (2000).)"
    ]


def test_a_copy_without_an_original_is_warned_of(copying):
    copying.page("a", ".. stash::\n\n   See :cite:`oak`.")
    built = copying.build()
    assert built.cites("sub/b") == ["[?oak]"]
    (warning,) = built.warnings
    assert warning.startswith(copying.line_of("See", "a") + ": WARNING: a citation on 'sub/b'")


def test_todolist(book):
    book.page("a", ".. todo:: Read :cite:`oak`.", ".. todolist::")
    book.page("sub/b", ".. todolist::")
    built = book.build()
    assert (built.warnings, built.broken_links()) == ([], [])
    assert (built.cites("a"), built.links("sub/b")) == (["[1]"] * 2, ["../index.html#bib-oak"])


@needs_tex
def test_todolist_defines_no_label_twice(book):
    book.page("a", ".. todo:: Read :cite:`oak`.")
    book.page("sub/b", ".. todolist::")
    assert book.build("latex").pdf().count("Read [1].") == 2


def test_a_summary_keeps_a_note_with_a_full_stop(book, monkeypatch):
    docstring = "Uses :cite:`oak*{Thm. 2, p.\n    3}` well. And more."
    book.write("summed.py", f'def f():\n    """{docstring}"""\n')
    monkeypatch.syspath_prepend(book.source)
    book.extend("sphinx.ext.autodoc", "sphinx.ext.autosummary")
    book.page("a", ".. autosummary::\n\n   summed.f")
    book.page("sub/b", ".. autofunction:: summed.f")
    built = book.build()
    assert built.warnings == []
    assert built.texts("td", "a")[-1] == "Uses [1, Thm. 2, p. 3] well."
    assert built.cites("sub/b") == ["[1, Thm. 2, p. 3]"]


@pytest.mark.parametrize(
    ("output", "expected"),
    [
        ("markdown", "//paragraph/target[@refid='bib-oak']"),
        ("confluence_storage", "//container/target[@refid='bib-oak']"),
    ],
)
def test_builders_that_take_anchors_from_targets(rest_project, monkeypatch, output, expected):
    monkeypatch.setattr(XMLBuilder, "format", output)
    source = r"\bib{oak}{book}{title={On $L^p$}}"
    rest_project.page("index", rest_project.markup.directive("biblist", source))
    tree = ElementTree.parse(rest_project.build("xml").out / "index.xml")
    assert tree.find("." + expected) is not None
    assert ("L^p" if output == "markdown" else "Lᵖ") in "".join(tree.getroot().itertext())


def test_an_extension_can_read_the_text_of_a_finished_page(rest_project):
    project, m = rest_project, rest_project.markup
    project.configure("""
        def setup(app):
            def keep(app, page, template, context, tree):
                if page == "index":
                    (app.outdir / "kept.txt").write_text(tree.astext(), encoding="utf-8")

            app.connect("html-page-context", keep)
    """)
    entry = r"\bib{oak}{book}{author={Oak, A.}, title={On $x^2 < 1$ \& so on}}"
    project.page("index", f"See {m.cite('oak')}.", m.directive("biblist", entry))
    words = " ".join(project.build().text("kept.txt").split())
    assert words == "Index See [1]. [1] A. Oak, On x² < 1 & so on."


def test_a_summary_has_no_footnotes(book, monkeypatch):
    book.write("noted.py", 'def f():\n    """As :footcite:t:`oak` says :footcite:`oak`."""\n')
    monkeypatch.syspath_prepend(book.source)
    book.extend("sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinxcontrib_amsrefs.bibtex")
    book.page("a", ".. autosummary::\n\n   noted.f")
    book.page("sub/b", ".. autofunction:: noted.f")
    built = book.build()
    assert (built.texts("td", "a")[-1], built.entries("a")) == ("As Oak says.", [])
    assert len(built.entries("sub/b")) == 1
