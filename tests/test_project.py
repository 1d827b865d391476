"""The lines that the code base keeps to."""

import ast
import gettext
import re
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

import sphinxcontrib_amsrefs

PACKAGE = Path(sphinxcontrib_amsrefs.__file__).parent


def walk(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def module_name(path):
    parts = path.relative_to(PACKAGE).with_suffix("").parts
    return parts[:-1] if parts[-1] == "__init__" else parts


MODULES = {module_name(path): path for path in PACKAGE.rglob("*.py")}
CORE = [
    "model",
    "pandoc",
    "tex",
    "readers",
    "mending",
    "styles",
    "citing",
    "csl",
    "writers",
    "native",
]
#: Each package may import only from those before it in one of these lines.
ORDERS = [
    [*CORE, "markup", "sphinxext", "bibtex"],
    [*CORE, "markup", "api", "importer", "cli", "__main__"],
]


def own_imports(path):
    """Our modules that a file imports, anywhere in it."""
    folder = path.relative_to(PACKAGE).parent.parts
    for node in walk(path):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = folder[: len(folder) - node.level + 1]
            base += tuple(node.module.split(".")) if node.module else ()
            for alias in node.names:
                yield (*base, alias.name) if (*base, alias.name) in MODULES else base


def imported(path):
    for node in walk(path):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield (node.module or "").split(".")[0]


@pytest.mark.parametrize(
    ("layers", "forbidden"),
    [([*CORE, "api", "cli"], {"docutils", "sphinx"}), (["markup"], {"sphinx"})],
)
def test_the_core_is_pure(layers, forbidden):
    files = [path for name, path in MODULES.items() if name and name[0] in layers]
    assert files
    assert [path.name for path in files if forbidden.intersection(imported(path))] == []


def test_packages_import_only_from_those_before_them():
    wrong = []
    for name, path in MODULES.items():
        if not name:  # the front page of the package names all the rest
            continue
        before = {
            one for order in ORDERS if name[0] in order for one in order[: order.index(name[0]) + 1]
        }
        assert before, f"{name[0]} has no place in the order"
        wrong += [(name, other) for other in own_imports(path) if other and other[0] not in before]
    assert wrong == []


def test_no_modules_import_each_other():
    graph = {name: set(own_imports(path)) for name, path in MODULES.items() if name}
    assert set().union(*graph.values()) <= set(MODULES)
    TopologicalSorter(graph).prepare()  # raises CycleError, which names the circle


def test_no_two_classes_share_a_name():
    names = Counter()
    for path in MODULES.values():
        names.update(node.name for node in walk(path) if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_public_functions_and_classes_have_docstrings():
    bare = [
        f"{path.name}: {node.name}"
        for path in MODULES.values()
        for node in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(node, ast.FunctionDef | ast.ClassDef)
        and not (node.name.startswith("_") or ast.get_docstring(node))
    ]
    assert bare == []


def test_the_architecture_page_names_files_classes_and_functions_that_exist():
    page = (Path(__file__).parent.parent / "docs" / "architecture.rst").read_text(encoding="utf-8")
    files = re.findall(r"`((?!tests/|benchmarks/)[\w/]+/\w+\.py)`", page)
    named = {*re.findall(r"`([A-Z][a-z]\w+)`", page), *re.findall(r"`(\w+)\(\)`", page)}
    defined = {getattr(node, "name", "") for path in MODULES.values() for node in walk(path)}
    assert files
    assert [file for file in files if not (PACKAGE / file).is_file()] == []
    assert named - defined == set()


def test_loading_the_extension_does_not_load_the_formatter():
    code = "import sys, sphinxcontrib_amsrefs.sphinxext; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"pybtex", "pylatexenc", "regex", "sphinxcontrib_amsrefs.styles"}.isdisjoint(modules)
    tex = {name.split(".")[2] for name in modules if name.startswith("sphinxcontrib_amsrefs.tex.")}
    assert tex <= {"mathnames", "plaintext", "stream", "symbols"}


@pytest.mark.parametrize("language", ["de", "es", "fr", "it", "pt"])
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


def test_the_oldest_run_uses_every_lower_bound():
    root = Path(__file__).parent.parent
    declared = (root / "pyproject.toml").read_text("utf-8").partition("[project]")[2]
    bounds = re.findall(r'"([\w-]+)>=([0-9.]+)', declared)
    pins = re.findall(r"([\w-]+)==([0-9.]+)", (root / ".ci/oldest.txt").read_text("utf-8"))
    assert set(pins) == set(bounds)
