"""The manual's and the README's examples do what they say."""

import re
import runpy
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
import yaml
from bs4 import BeautifulSoup
from sphinx.search import js_index
from sphinx.search.en import SearchEnglish
from support import Myst, Project, Rest, squeezed

from sphinxcontrib_amsrefs import load
from sphinxcontrib_amsrefs.cli import main
from sphinxcontrib_amsrefs.sphinxext.config import SETTINGS
from sphinxcontrib_amsrefs.sphinxext.domain import AmsDomain

TOP = Path(__file__).parent.parent
EXAMPLES = TOP / "docs" / "examples"
PAGES = [
    path for path in sorted(TOP.glob("docs/*.rst")) if ".. example::" in path.read_text("utf-8")
]


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_each_example_builds_the_same_in_myst(tmp_path, path):
    as_myst = runpy.run_path(TOP / "docs" / "_ext" / "manual.py")["as_myst"]
    found = re.findall(r"^\.\. example::\n((?:(?: .*)?\n)*)", path.read_text("utf-8"), re.M)
    results = []
    for markup, convert in ((Rest(), str), (Myst(), as_myst)):
        project = Project(tmp_path / markup.suffix[1:], markup)
        shutil.copytree(EXAMPLES, project.source / "examples")
        project.configure(exclude_patterns=["examples"])
        project.page("index", *[convert(textwrap.dedent(example)) for example in found])
        built = project.build()
        assert built.warnings == []
        results.append(built.texts(".body section"))
    assert results[0] == results[1]


@pytest.mark.parametrize("name", [path.parent.name for path in sorted(EXAMPLES.glob("*/conf.py"))])
def test_each_project_builds_the_same_in_myst(tmp_path, name):
    as_myst = runpy.run_path(TOP / "docs" / "_ext" / "manual.py")["as_myst"]
    source = shutil.copytree(EXAMPLES, tmp_path / "examples") / name

    def pages(out):
        command = [sys.executable, "-m", "sphinx", "-qW", source, tmp_path / out]
        subprocess.run(command, check=True)
        paths = sorted((tmp_path / out).rglob("*.html"))
        soups = [BeautifulSoup(path.read_text("utf-8"), "html.parser") for path in paths]
        return [squeezed(soup.select_one(".body").text) for soup in soups]

    in_rest = pages("rest")
    for page in list(source.rglob("*.rst")):
        page.with_suffix(".md").write_text(as_myst(page.read_text("utf-8")), "utf-8")
        page.unlink()
    with open(source / "conf.py", "a") as conf:
        conf.write("extensions.append('myst_parser')\n")
    assert pages("myst") == in_rest


def test_the_house_style_is_the_same_both_ways():
    house = runpy.run_path(EXAMPLES / "house.py")["house"]
    in_tex = load(EXAMPLES / "tools.ltb", preamble_files=[EXAMPLES / "house.sty"])
    in_python = load(EXAMPLES / "tools.ltb", style=lambda style: house(None, style))
    assert in_tex.format("html") == in_python.format("html")
    assert in_tex.format().startswith("[1] Oak, A. and Elm, B.: Knotwork, version\xa02.1 (2024).")


def test_the_readme_example(rest_project):
    readme = (TOP / "README.md").read_text("utf-8")
    rest_project.page("index", re.search(r"```rst\n(.*?)```", readme, re.S)[1])
    built = rest_project.build()
    assert (built.warnings, built.cites()) == ([], ["[1, Theorem 4.9]", "[1, 2]"])
    assert built.entries()[1] in readme.replace("*", "")


def test_the_readme_command(monkeypatch, capsys):
    monkeypatch.chdir(TOP)
    assert (
        main(re.search(r"^amsrefs (.*)", Path("README.md").read_text("utf-8"), re.M)[1].split())
        == 0
    )
    assert capsys.readouterr().out.startswith("Ash, G. (2010). Rings and links")


def test_the_readme_has_no_link_that_is_dead_outside_the_repository():
    assert re.findall(r"\]\((?!https://)", (TOP / "README.md").read_text("utf-8")) == []


def test_nothing_sends_pip_to_an_index_for_our_name():
    paths = [TOP / "README.md", *TOP.glob("docs/*.rst"), *TOP.glob("sphinxcontrib_*/**/*.py")]
    command = re.compile(r"pip install\W+sphinxcontrib.amsrefs")
    assert [path.name for path in paths if command.search(path.read_text("utf-8"))] == []


@pytest.fixture(scope="module")
def built_manual(tmp_path_factory):
    out = tmp_path_factory.mktemp("manual")
    command = [sys.executable, "-m", "sphinx", "-qW", "--keep-going", TOP / "docs", out]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return out


@pytest.fixture(scope="module")
def manual(built_manual):
    return {
        path.stem: BeautifulSoup(path.read_text("utf-8"), "html.parser")
        for path in built_manual.glob("*.html")
    }


@pytest.mark.parametrize("word", ["lowercase", "uppercase", "sentence", "case"])
def test_a_search_leads_to_the_page_on_capitals(built_manual, word):
    index = js_index.loads((built_manual / "searchindex.js").read_text("utf-8"))
    in_titles = index["titleterms"][SearchEnglish({}).stem(word)]  # these rank first
    pages = in_titles if isinstance(in_titles, list) else [in_titles]
    assert "capitals" in [index["docnames"][page] for page in pages]


def test_inline_code_keeps_its_backslashes(manual):
    checked = 0
    for path in TOP.glob("docs/*.rst"):
        shown = {squeezed(code.text) for code in manual[path.stem].select("code")}
        prose = re.sub(r"``.+?``+|:[\w:]+:`[^`]*`", "", path.read_text("utf-8"), flags=re.S)
        typed = {squeezed(code) for code in re.findall(r"(?<![`\w])`(\\[^`]+)`", prose)}
        assert typed <= shown, path.name
        checked += len(typed)
    assert checked > 100


def test_the_jupyter_book_example(tmp_path):
    """Jupyter Book 1 makes these settings from _config.yml, and adds the other extension."""
    config = yaml.safe_load((EXAMPLES / "jupyter-book" / "_config.yml").read_text("utf-8"))
    project = Project(tmp_path, Myst())
    extensions = ["myst_parser", "sphinxcontrib.bibtex", *config["sphinx"]["extra_extensions"]]
    project.configure(extensions=extensions, bibtex_bibfiles=config["bibtex_bibfiles"])
    shutil.copy(EXAMPLES / "refs.bib", project.source)
    shutil.copy(EXAMPLES / "jupyter-book" / "intro.md", project.source / "index.md")
    built = project.build()
    assert (built.cites(), built.warnings) == (["Pine and Yew [PY01]"], [])


def test_each_role_directive_and_setting_has_an_anchor_and_an_index_entry(manual):
    anchors = [f"roles.html#role-{name}" for name in AmsDomain.roles if name != "ref"]
    anchors += [f"directives.html#directive-{name}" for name in AmsDomain.directives]
    anchors += [f"settings.html#confval-{name}" for name in SETTINGS]
    indexed = {link["href"] for link in manual["genindex"].select("a[href]")}
    assert [anchor for anchor in anchors if anchor not in indexed] == []


def test_the_examples_show_what_the_text_says(manual):
    def labels(page):
        return " ".join(label.text for label in manual[page].select(".result .ams-label"))

    assert labels("start").startswith("[1] [2]")
    assert labels("chapters").startswith("[1] [1]")
    assert labels("publications") == "[3] [2] [1]"
    assert "Bo Elm, Cy Fir & Di van Gum" in squeezed(manual["styles"].text)
