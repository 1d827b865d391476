"""Keys in the editor, through a real esbonio."""

import re
import time

import pytest
from language_client import SECONDS, Editor
from support import Rest, book, needs

RECORDS = r"""% Exported
@book{oak, author={Oak, Ada and {\'E}lm, Bo}, title={Thin sets*}, year=1995, ids={old}}

@book{uncited, author={Fir, Di}, title={Bark}, year=2001}
"""
KEYS = {
    "oak": "Oak and Élm 1995, Thin sets*",
    "uncited": "Fir 2002, Bark",
    "pasted": "Pasted 2000, On pasted",
}
pytestmark = needs()


def wait_for(answer):
    """The server has no answer until it has built the project."""
    deadline = time.monotonic() + SECONDS
    while not (found := answer()):
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return found


@pytest.mark.parametrize(
    ("extension", "roles"),
    [
        ("sphinxcontrib_amsrefs", ["cite", "ams:ocite", "footcite", "bibentry"]),
        ("sphinxcontrib_amsrefs.bibtex", ["cite", "cite:t", "footcite:p", "footcite"]),
    ],
)
def test_completion_hover_and_definition(project, m, extension, roles):
    project.extend(extension)
    project.configure(amsrefs_databases=["r.bib"], amsrefs_corrections="fixes.bib")
    project.write("r.bib", RECORDS)
    project.write("fixes.bib", "@misc{uncited, year=2002}")
    cited, several = [m.role(name, "oak") for name in roles], m.role("cites", "old*{p. 3}, pasted")
    lists = m.directive("bibliography"), m.directive("biblist", book("pasted"))
    project.page("index", *cited, several, *lists)
    with Editor(project.source / f"index{m.suffix}") as editor:
        wait_for(lambda: editor.completions(cited[0][:-4]))
        for start in (*(role[:-4] for role in cited), "p. 3}, "):
            assert editor.completions(start) == KEYS
        (place,) = editor.at("definition", cited[1][:-2])
        assert place["uri"] == (project.source / "r.bib").as_uri()
        assert place["range"]["start"]["line"] == 1
        assert len(editor.at("definition", "p. 3}, pas")) == 2
        entry = editor.at("hover", cited[0][:-2])["contents"]["value"]
        assert re.fullmatch(r"Ada Oak and Bo Élm[,.] Thin sets\\\*, 1995\.", entry)
        assert "On pasted" in editor.at("hover", "p. 3}, pas")["contents"]["value"]
        project.write("r.bib", RECORDS + "@book{new, title={New}}")
        editor.save()
        assert wait_for(lambda: editor.completions(cited[0][:-4]).get("new")) == "New"
        project.write("fixes.bib", "@misc{oak, title={Thick sets}}")
        editor.save()
        wait_for(lambda: editor.completions(cited[0][:-4]).get("oak", "").endswith("Thick sets"))
        assert "Thick sets" in editor.at("hover", cited[0][:-2])["contents"]["value"]


def test_a_changed_esbonio_costs_only_the_keys(rest_project):
    rest_project.page("index", ":cite:`oak`", Rest().directive("biblist", book("oak")))
    plain = rest_project.clean_build()
    code = """
        def setup(app):
            app.esbonio = object()
            app.setup_extension("sphinxcontrib_amsrefs")
    """
    rest_project.configure(code, extensions=[])
    built = rest_project.build()
    assert (built.warnings, built.cites()) == ([], ["[1]"])
    assert (built.out / "objects.inv").read_bytes() == (plain.out / "objects.inv").read_bytes()
