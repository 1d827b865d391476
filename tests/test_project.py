"""The lines that the code base keeps to."""

import ast
import gettext
import subprocess
import sys
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

import sphinxcontrib_amsrefs

PACKAGE = Path(sphinxcontrib_amsrefs.__file__).parent


def walk(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def imported(path):
    for node in walk(path):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield (node.module or "").split(".")[0]


@pytest.mark.parametrize(
    ("layers", "forbidden"),
    [
        ("model tex readers styles citing writers", {"docutils", "sphinx", "markup", "sphinxext"}),
        ("markup", {"sphinx", "sphinxext"}),
    ],
)
def test_the_core_is_pure(layers, forbidden):
    files = [path for layer in layers.split() for path in (PACKAGE / layer).glob("*.py")]
    assert files
    assert [path.name for path in files if forbidden.intersection(imported(path))] == []


def test_loading_the_extension_does_not_load_the_formatter():
    code = "import sys, sphinxcontrib_amsrefs.sphinxext; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"pybtex", "pylatexenc", "regex", "sphinxcontrib_amsrefs.tex"}.isdisjoint(modules)


@pytest.mark.parametrize("language", ["de", "es", "fr"])
def test_catalogs_are_complete_and_compiled(language):
    calls = (
        node for path in PACKAGE.rglob("*.py") for node in walk(path) if isinstance(node, ast.Call)
    )
    words = {call.args[0].value for call in calls if getattr(call.func, "id", "") == "_"}
    folder = PACKAGE / "locale" / language / "LC_MESSAGES"
    with open(folder / "amsrefs.po", "rb") as source, open(folder / "amsrefs.mo", "rb") as binary:
        written = {message.id: message.string for message in read_po(source) if message.id}
        compiled = gettext.GNUTranslations(binary)
    assert set(written) == words
    assert {word: compiled.gettext(word) for word in words} == written
