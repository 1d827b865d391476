"""What a project that has switched from sphinxcontrib-bibtex relies on."""

import json

import pytest
from sphinx.config import Config

OURS, THEIRS = "sphinxcontrib_amsrefs.bibtex", "sphinxcontrib.bibtex"
ROUND_BRACKETS = """
    from sphinxcontrib.bibtex.plugin import register_plugin
    from sphinxcontrib.bibtex.style.referencing import BracketStyle
    from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle

    class Round(AuthorYearReferenceStyle):
        def __init__(self):
            super().__init__(bracket_textual=BracketStyle("(", ")"))

    register_plugin("sphinxcontrib.bibtex.style.referencing", "round", Round)
"""


def record(key, author, year=2008):
    return f"@misc{{{key}, author={{{author}}}, title={{On {key}}}, year={year}}}\n"


@pytest.fixture
def switched(rest_project):
    rest_project.configure(extensions=[OURS], bibtex_bibfiles=["r.bib"])
    rest_project.write("r.bib", record("oak", "Oak, Ada") + record("elm", "Elm, Bo"))
    return rest_project


@pytest.mark.parametrize(
    ("kind", "fields", "text"),
    [
        ("article", "title={Roots?}, journal={J}, note={Yes!}", "Roots? J, 2001. Yes!"),
        ("book", "title={Roots?}, publisher={P}", "Roots? P, 2001."),
        ("inproceedings", "title={Roots!}, booktitle={B}", "Roots! In B, 2001."),
        ("article", "title={T}, journal={J}, pages={5--9}", "T. J, pages 5–9, 2001."),
        ("article", "title={T}, journal={J}, pages={5}", "T. J, page 5, 2001."),
        ("article", "title={T}, journal={J}, eid={e12}", "T. J, Article e12, 2001."),
        ("article", "title={T}, journal={J}, volume=2, pages={5}", "T. J 2:5, 2001."),
        ("misc", "title={T}, urldate={2022-05-23}", "T, 2001."),
        ("online", "title={T}, urldate={2022-05-23}", "T. 2001."),
        (
            "misc",
            r"title={T}, howpublished={\url{a.org}}, urldate={2022-05-23}",
            "T. a.org, 2001. Accessed May 23, 2022.",
        ),
        ("techreport", "title={T}, institution={I}", "T. Technical Report. I, 2001."),
        ("techreport", "title={T}, institution={I}, type={Memo}", "T. Memo. I, 2001."),
        ("phdthesis", "title={Old Bark}, school={S}", "Old Bark. Ph.D. Thesis. S, 2001."),
    ],
)
def test_entries_of_bibtex_style(printed, kind, fields, text):
    fields += ", author={Ash, Cy}, year=2001"
    assert printed.record(fields, kind, options=["bibtex-style"]) == f"Cy Ash. {text}"


def test_an_article_with_no_address_has_no_access_date(switched):
    switched.write("r.bib", "@article{a, title={T}, journal={J}, year=2001, urldate={2022-05-23}}")
    switched.page("index", ":cite:`a`", ".. bibliography::")
    assert switched.build().texts(".ams-text") == ["T. J, 2001."]


def test_author_year_lists_are_in_the_order_of_authors(switched):
    people = {"olive": "Olive, Cy", "both": "Oak, Ada and Yew, Bo", "oak": "Oak, Ada"}
    switched.write("r.bib", "".join(record(*pair) for pair in people.items()))
    switched.configure(bibtex_reference_style="author_year")
    switched.page("index", ":cite:`olive, both, oak`", ".. bibliography::")
    ids = [entry["id"] for entry in switched.build().soup().select(".ams-entry")]
    assert ids == ["bib-oak", "bib-both", "bib-olive"]


@pytest.mark.parametrize(
    ("style", "code", "brackets"), [("author_year", "", "[]"), ("round", ROUND_BRACKETS, "()")]
)
def test_works_that_are_cited_alike_get_letters(switched, style, code, brackets):
    people = {
        "a": "Oak, Ada",
        "b": "Oak, Ada",
        "c": "Elm, Bo and Fir, Di and Yew, Ed",
        "d": "Elm, Bo and Gum, Di and Yew, Ed",
        "e": "Ash, Cy",
    }
    switched.write("r.bib", "".join(record(*pair) for pair in people.items()))
    switched.configure(code, bibtex_reference_style=style)
    switched.page("index", *(f":cite:t:`{key}`" for key in people), ".. bibliography::")
    built = switched.build()
    cited = "Oak [2008a]; Oak [2008b]; Elm et al. [2008a]; Elm et al. [2008b]; Ash [2008]"
    assert "; ".join(built.cites()) == cited.translate(str.maketrans("[]", brackets))
    assert built.texts(".ams-text")[-2:] == ["Ada Oak. On a, 2008a.", "Ada Oak. On b, 2008b."]


def test_a_work_has_the_same_letter_in_every_list(switched):
    switched.write("r.bib", record("a", "Oak, Ada") + record("b", "Oak, Ada"))
    switched.configure(bibtex_reference_style="author_year")
    own_list = ".. bibliography::\n   :filter: docname in docnames"
    switched.page("index", ":cite:t:`b`", own_list, ".. toctree::\n\n   all")
    switched.page("all", ".. bibliography::\n   :all:")
    assert switched.build().cites() == ["Oak [2008b]"]


def test_entries_have_the_classes_that_docutils_gives(switched):
    switched.page("index", ":cite:`oak`", ".. bibliography::")
    built = switched.build()
    assert built.texts("div.citation > span.label") == ["[Oak08]"]
    assert built.texts("div.citation > p") == ["Ada Oak. On oak, 2008."]


READ_THE_DOMAIN = """
    import json

    def dump(app, error):
        domain = app.env.get_domain("cite")
        facts = [
            [(ref.docname, ref.targets) for ref in domain.citation_refs],
            [
                (one.key, one.bibliography_key.docname, one.formatted_entry.label)
                for one in domain.citations
            ],
            [one.entry.fields["title"] for one in domain.citations],
            [str(entry.persons["author"][0]) for entry in domain.bibdata.data.entries.values()],
        ]
        (app.outdir / "facts.json").write_text(json.dumps(facts))

    def setup(app):
        app.connect("build-finished", dump)
"""


def test_a_local_extension_reads_the_same_facts(switched):
    switched.page("index", ":cite:p:`{see}oak{p. 3}` :footcite:`elm`", ".. bibliography::")
    facts = []
    for extension in (OURS, THEIRS):
        switched.configure(READ_THE_DOMAIN, extensions=[extension])
        facts.append(json.loads(switched.clean_build().text("facts.json")))
    assert facts[0] == facts[1]
    assert facts[0][0] == [["index", [["oak", "see", "p. 3"]]]]


@pytest.mark.parametrize(
    ("records", "is_warned_of"),
    [
        ("@misc{oak, title={T}, stray}", True),
        ("@misc{oak, title=nothing}", True),
        ("@misc{oak, title={T}}\n@misc{title={T}}", True),
        # The words of a record in a message must not decide.
        ("@misc{oak, title={T}, author={Ada left out, Bo Elm, Cy Ash, Di Fir}}", False),
        ("@misc{oak, title={T}, xdata={@string}}", False),
    ],
)
def test_only_what_the_other_extension_finds_is_a_warning(switched, records, is_warned_of):
    switched.write("r.bib", records)
    switched.page("index", ":cite:`oak`", ".. bibliography::")
    assert bool(switched.build().warnings) == is_warned_of


def test_a_malformed_role_is_a_warning_whatever_its_key(switched):
    switched.page("index", ":cite:`oak, {formula}`", ".. bibliography::")
    (warning,) = switched.build().warnings
    assert "each work is written" in warning


def test_if_sphinx_renames_what_a_takeover_needs_the_other_extension_stays(switched, monkeypatch):
    monkeypatch.delattr(Config, "values")
    switched.configure(extensions=[THEIRS, OURS])
    switched.page("index", ":cite:`oak`", ".. bibliography::")
    built = switched.build()
    assert ["stays in charge" in warning for warning in built.warnings] == [True]
    assert (built.entries(), built.texts(".citation .label")) == ([], ["[Oak08]"])


def test_if_a_part_of_the_other_extension_is_gone_citations_are_printed_our_way(
    switched, monkeypatch
):
    monkeypatch.delattr("sphinxcontrib.bibtex.style.referencing.format_references")
    switched.configure(ROUND_BRACKETS, bibtex_reference_style="round")
    switched.page("index", ":cite:`oak`", ".. bibliography::")
    built = switched.build()
    assert (len(built.warnings), built.cites()) == (1, ["[Oak08]"])
