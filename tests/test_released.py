"""The names that the releases made public. None may go; a later release only adds to them."""

import inspect
import re
from pathlib import Path

import pytest
from support import book

import sphinxcontrib_amsrefs as package
from sphinxcontrib_amsrefs.cli import main
from sphinxcontrib_amsrefs.styles.custom.house import style_commands

ROLES = """cite cites citelist ycite ycites ocite ocites citen citeauthor citeauthory citeyear
    fullcite fullocite nocite footcite citetitle bibentry"""
LIST_OPTIONS = {
    "prefix": "A",
    "labels": "numeric alphabetic shortalphabetic",
    "continue": "",
    "start": "3",
    "all": "",
    "sort": "file author citation year -year",
    "scope": "project page section chapter",
    "countdown": "",
    "filter": "cited",
    "class": "mine",
    "group": "year type",
    "highlight": "Oak",
    "links": "pdf",
    "export": "bibtex amsrefs",
}
SETTINGS = {
    "amsrefs_options": [],
    "amsrefs_databases": [],
    "amsrefs_preamble": "",
    "amsrefs_preamble_files": [],
    "amsrefs_complete": True,
    "amsrefs_tooltips": True,
    "amsrefs_title_case": "sentence",
    "amsrefs_encoding": None,
    "amsrefs_style": "ams",
    "amsrefs_max_names": None,
    "amsrefs_proper_names": [],
    "amsrefs_text_citations": ["latex", "pandoc"],
    "amsrefs_latex": "native",
    "amsrefs_checks": [],
}
PACKAGE_OPTIONS = """numeric alphabetic shortalphabetic author-year y2k bibtex-style initials
    short-journals short-months short-publishers abbrev nobysame non-sorted-cites
    non-compressed-cites citation-order backrefs msc-links logical-quotes sorted-cites
    compressed-cites traditional-quotes lite ? beta sorted"""
WARNINGS = """unknown_key no_list duplicate_key duplicate_label syntax unknown_field unknown_type
    repeated_field undefined unknown_macro style file option filter limit missing_field unfilled
    text_citation native character duplicate_work uncited"""
READING = "--options --preamble --encoding --title-case --proper-names"
COMMANDS = {
    "format": f"{READING} --to --keys --language --no-complete --sort --style --max-names",
    "convert": f"{READING} --sort --keys --to",
    "check": f"{READING} --style --duplicates --capitals",
    "import": "--to --encoding --draw",
    "lookup": "--to --resolver --timeout",
    "styles": "",
}
KEYWORDS = (
    "options preamble preamble_files complete title_case encoding style proper_names max_names"
)
PARAMETERS = {
    "load": f"file more_files language {KEYWORDS}",
    "register": f"databases {KEYWORDS}",
    "Bibliography.format": "output keys sort",
    "Entry.get": "name",
    "Entry.get_all": "name",
    "Row": "punctuation text field",
    "Style.rows": "entry_type",
    "Style.define": "entry_type rows",
    "Style.alias": "entry_type other",
    "Style.add_field": "name repeatable",
    "Style.add_macro": "name body arguments",
    "Style.add_printer": "name printer",
    "setup": "app",
}
CLASSES = """ams-cite ams-list ams-entry ams-label ams-text ams-backrefs ams-upright ams-small-caps
    ams-typewriter ams-sans ams-underline ams-unlabelled ams-footnotes ams-bibliography"""
THEIR_ROLES = """cite footcite cite:p cite:ps cite:t cite:ts cite:ct cite:cts cite:alp cite:alps
    cite:label cite:labelpar cite:year cite:yearpar cite:empty cite:author cite:authors
    cite:authorpar cite:authorpars cite:cauthor cite:cauthors footcite:p footcite:ps footcite:t
    footcite:ts footcite:ct footcite:cts"""
THEIR_OPTIONS = {
    "cited": "",
    "notcited": "",
    "style": "plain unsrt alpha unsrtalpha",
    "list": "citation bullet enumerated",
    "enumtype": "arabic loweralpha upperalpha lowerroman upperroman",
    "labelprefix": "B",
    "keyprefix": "b-",
    "start": "continue",
}
THEIR_SETTINGS = """bibfiles encoding default_style reference_style foot_reference_style tooltips
    tooltips_style bibliography_header footbibliography_header cite_id footcite_id
    bibliography_id footbibliography_id"""
RULES = """ListOrder UnsortedWords CiteOrder CiteNames CiteForm SameNamesPunct RangeDash MaxNames
    KeptNames NamesGap Initials StrongMarks QuotedMarks NoDate DoctoralThesis MastersThesis
    Months"""
TABLE_COMMANDS = r"""\PrintFields \PrintFirstField \PrintMonth \PrintMonthDay \PrintAddress
    \PrintBareDOI \UnlessAuthor \OmitOtherFields"""
RECORD = "@book{a, author={A. Oak}, title={T}, publisher={P}, year=2000}"


def with_each(markup, head, options):
    return [
        markup.directive(head, **{name: value})
        for name, values in options.items()
        for value in values.split() or [""]
    ]


def has_settings(names):
    return f"""
        def setup(app):
            app.connect("amsrefs-style", lambda app, style: None)
            assert set({list(names)!r}) <= {{setting.name for setting in app.config}}
    """


@pytest.mark.parametrize("prefix", ["", "ams:"])
def test_roles_directives_settings_and_events(project, m, prefix):
    project.configure(has_settings(SETTINGS), **SETTINGS | {"amsrefs_databases": ["r.bib"]})
    # The lists here all start at 1.
    project.configure(suppress_warnings=["amsrefs.duplicate_label"])
    project.write("r.bib", RECORD)
    project.page(
        "index",
        *(m.role(prefix + role, "a") for role in ROLES.split()),
        m.role("ams:ref", "a"),
        m.directive(f"{prefix}footbibliography"),
        m.directive(f"{prefix}bib b book", ":title: T"),
        m.directive(f"{prefix}bibselect", name="named"),
        *with_each(m, f"{prefix}biblist", LIST_OPTIONS),
        *with_each(m, f"{prefix}bibselect", LIST_OPTIONS),
        *with_each(m, f"{prefix}bibliography", LIST_OPTIONS),
        *(
            m.directive(f"{prefix}{name} On {name}", "Text.", name=name, class_="mine")
            for name in ("bibdiv", "bibsection", "bibchapter")
        ),
    )
    assert project.build().warnings == []


def test_the_stand_in(rest_project):
    m = rest_project.markup
    rest_project.configure(
        has_settings(f"bibtex_{name}" for name in THEIR_SETTINGS.split()),
        extensions=["sphinxcontrib_amsrefs.bibtex"],
        bibtex_bibfiles=["r.bib"],
    )
    rest_project.write("r.bib", RECORD)
    roles = (m.role(role, "a") for role in THEIR_ROLES.split())
    lists = with_each(m, "bibliography", THEIR_OPTIONS)
    rest_project.page("index", *roles, *lists, m.directive("footbibliography"))
    assert rest_project.build().warnings == []


@pytest.mark.parametrize("option", PACKAGE_OPTIONS.split())
def test_package_options(printed, option):
    assert "On a" in printed(book("a"), options=option)[0]


@pytest.mark.parametrize(("command", "flags"), COMMANDS.items())
def test_commands_and_flags(capsys, command, flags):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert set(flags.split()) <= set(re.findall(r"--[a-z-]+", capsys.readouterr().out))


@pytest.mark.parametrize(("name", "parameters"), PARAMETERS.items())
def test_python_names_and_keywords(name, parameters):
    found = package
    for part in name.split("."):
        found = getattr(found, part)
    assert set(parameters.split()) <= set(inspect.signature(found).parameters)


def test_entries_problems_and_warning_subtypes(printed):
    references = printed.load(book("a", extra="colour={red}"))
    (entry,), (problem,) = references.entries, references.problems
    assert isinstance(entry, package.Entry)
    assert isinstance(problem, package.Problem)
    assert (entry.key, entry.type, entry.position.line) == ("a", "book", 1)
    assert (Path(problem.position.file).name, "colour" in problem.message) == ("refs.ltb", True)
    assert set(WARNINGS.split()) <= {kind.name for kind in type(problem.kind)}
    assert all(references.format(output) for output in ("text", "html", "latex"))


def test_classes_and_anchors(rest_project):
    m = rest_project.markup
    fonts = r"note={\emph{a {\rm b}} \textsc{c} \texttt{d} \textsf{e} \underline{f}}"
    rest_project.configure(amsrefs_options="backrefs")
    rest_project.page(
        "index",
        m.cite("Oak:1955"),
        m.cite("Oak:1955"),
        m.role("footcite", "Oak:1955"),
        m.directive("biblist", book("Oak:1955", extra=fonts)),
        m.directive("biblist", r"\renewcommand{\BibLabel}{}" + book("Oak:1955")),
    )
    page = rest_project.build().soup()
    assert [name for name in CLASSES.split() if not page.select(f".{name}")] == []
    forms = ["bib", "bib2", "citing", "citing2", "footcite-index"]
    assert [form for form in forms if not page.find(id=f"{form}-Oak_3a_1955")] == []


def test_latex_hooks(rest_project):
    source = book("a", "王, A.") + book("b", "王, A.")
    rest_project.page("index", rest_project.markup.directive("biblist", source))
    preamble, body = rest_project.build("latex").text("book.tex").split(r"\begin{document}")
    for hook in ("amsrefslist", r"\amsrefschar", r"\amsrefsbysame"):
        assert hook in preamble
        assert hook in body


@pytest.mark.parametrize("style", ["ams", "apa", "ieee"])
def test_styles(printed, style):
    assert "On a" in printed(book("a"), style=style)[0]


def test_rules_and_commands_for_tables():
    names = {*TABLE_COMMANDS.split(), *(rf"\Bib{rule}" for rule in RULES.split())}
    assert names - style_commands() == set()


def test_the_builder(rest_project):
    rest_project.page("index", rest_project.markup.directive("biblist", book("a")))
    built = rest_project.build("amsrefs")
    assert all("On a" in built.text(f"references.{suffix}") for suffix in ("ltb", "bib"))
