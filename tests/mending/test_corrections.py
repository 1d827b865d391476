"""A file of corrections, and fields that are left out, overrule the records and us."""

import json

import pytest
from support import needs_csl, squeezed

from sphinxcontrib_amsrefs.cli import main

STYLES = ["ams", "apa", "ieee", pytest.param("chicago-author-date", marks=needs_csl)]
ITEM = {
    "id": "oak",
    "type": "article-journal",
    "author": [{"family": "Oak", "given": "Ada"}],
    "title": "Old title",
    "container-title": "Old Journal",
    "volume": "77",
    "issued": {"date-parts": [[2001, 5]]},
    "URL": "https://e.org/a",
}
SOURCES = {
    ".bib": """@article{oak, author={Oak, Ada}, title={Old title}, journaltitle={Old Journal},
        volume=77, date={2001-05}, url={https://e.org/a}}""",
    ".ltb": r"""\bib{oak}{article}{author={Oak, Ada}, title={Old title}, journal={Old Journal},
        volume={77}, date={2001-05}, url={https://e.org/a}}""",
    ".json": json.dumps([ITEM]),
    ".ris": "TY  - JOUR\nID  - oak\nAU  - Oak, Ada\nTI  - Old title\nJO  - Old Journal\n"
    "VL  - 77\nPY  - 2001/05\nUR  - https://e.org/a\nER  - \n",
}


@pytest.fixture
def corrected(printed):
    def print_corrected(fixes, suffix=".bib", source=None, **keywords):
        path = printed.folder / "corrections.bib"
        path.write_text(fixes, encoding="utf-8")
        (line,) = printed(source or SOURCES[suffix], suffix=suffix, corrections=path, **keywords)
        return line

    return print_corrected


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("suffix", SOURCES)
def test_any_format_under_any_style(corrected, printed, suffix, style):
    fixes = """@misc{oak, author={Elm, Bo and Ash, Cy}, title={The Ocean Health index of pandas},
        journal={Tree science}, year=1999, volume={}, url={}}"""
    entry = corrected(fixes, suffix, style=style)
    wanted = ["Elm", "Ash", "The Ocean Health index of pandas", "Tree science", "1999"]
    assert [words for words in wanted if words not in entry] == []
    assert [words for words in ("Oak", "Old", "77", "2001", "e.org") if words in entry] == []
    assert printed.problems == []


@pytest.mark.parametrize("suffix", [".bib", ".ltb", ".json"])
@pytest.mark.parametrize(
    ("fields", "date"),
    [
        ("year=1999", "May 1999"),
        ("month=jun", "June 2001"),
        ("month={}", "2001"),
        ("date={1999}", "1999"),
    ],
)
def test_a_part_of_a_date(corrected, suffix, fields, date):
    assert f"77 ({date})" in corrected(f"@misc{{oak, {fields}}}", suffix)


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("note={OCLC: 123}", "OCLC: 123"),
        ("title={Thin sets.}", "Thin sets.,"),
        ("author={Oak, AB}", "AB Oak"),
        ("language={en}", "(en)"),
        ("doi={10.5555/x}, url={https://e.org/10.5555/x}", "https://e.org/10.5555/x"),
    ],
)
def test_no_repair_touches_a_correction(corrected, fields, shown):
    assert shown in corrected(f"@misc{{oak, {fields}}}")


def test_no_rule_of_a_style_touches_a_correction(corrected):
    entry = corrected("@misc{k, edition=1}", source="@book{k, title={T}}", style="apa")
    assert entry == "T (1st ed.). (n.d.)."


@pytest.mark.parametrize("suffix", [".bib", ".ltb", ".json"])
@pytest.mark.parametrize("style", ["apa", pytest.param("apa-csl", marks=needs_csl)])
def test_a_type_other_than_misc_replaces_the_records(corrected, suffix, style):
    fixes = "@phdthesis{oak, school={Larch College}, journal={}, volume={}, type={Old thesis}}"
    assert "[Old thesis, Larch College]" in corrected(fixes, suffix, style=style)


def test_a_correction_may_give_a_record_a_further_key(printed):
    (printed.folder / "fixes.bib").write_text("@misc{oak, ids={renamed}}")
    references = printed.load(SOURCES[".bib"], corrections=printed.folder / "fixes.bib")
    assert "Old title" in references.format(keys=["renamed"])


def test_without_complete_too(corrected):
    assert "Thin Sets" in corrected("@misc{OAK, title={Thin Sets}}", complete=False)


@pytest.mark.parametrize(
    ("fixes", "problem"),
    [
        ("\n@misc{oka, year=1}", "2: entry 'oka': no record has this key, so nothing is corrected"),
        (
            "@misc{oak, year=1}\n@misc{oak, year=2}",
            "2: entry 'oak': the record is corrected at line 1",
        ),
        ("@misc{oak, year={1}", "1: entry 'oak': left out because"),
    ],
)
def test_a_correction_that_has_no_effect_warns(corrected, printed, fixes, problem):
    corrected(fixes)
    assert [one[: len(problem)] for one in printed.problems] == [problem]


def test_a_file_with_no_corrections_yet(corrected, printed):
    assert "Old title" in corrected("% none yet\n")
    assert printed.problems == []


def test_in_a_project_an_edit_is_noticed(rest_project):
    rest_project.configure(amsrefs_corrections="fixes.bib", amsrefs_omit=["url"])
    rest_project.write("refs.bib", SOURCES[".bib"])
    rest_project.page("index", ":cite:`oak`", ".. bibliography:: refs")
    assert "fixes.bib is not found" in rest_project.build().warnings[0]
    for title in ("First", "Second"):
        rest_project.write("fixes.bib", f"@misc{{oak, title={{{title}}}}}")
        built = rest_project.build()
        assert built.entries() == [f"[1] Ada Oak, {title}, Old Journal 77 (May 2001)."]
        assert built.warnings == []


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("suffix", SOURCES)
def test_omitted_fields(printed, suffix, style):
    (entry,) = printed(SOURCES[suffix], suffix=suffix, style=style, omit="URL, volume, month")
    assert "Old Journal" in entry
    assert [words for words in ("77", "e.org", "May") if words in entry] == []


@pytest.mark.parametrize(
    ("omit", "fields"),
    [
        ("urldate", "accessdate={2021-02-03}"),
        ("address", "location={Leeds}"),
        ("note", "addendum={Leeds}"),
        ("doi", "note={DOI: 10.5555/2021}"),
        ("mrnumber", "mrnumber=2021"),
        ("url", "url={https://e.org/2021 https://e.org/Leeds}"),
    ],
)
def test_an_omitted_field_under_another_name(printed, omit, fields):
    assert printed.record(f"title={{T}}, {fields}", "misc", omit=[omit]) == "T."


def test_an_omitted_field_inside_another(printed):
    entry = printed.fields("title={T}, book={title={B}, address={Leeds}}", omit=["address"])
    assert entry == "T, B."


def test_a_slip_in_the_omitted_fields(printed):
    with pytest.raises(ValueError, match="unknown field 'notes'; did you mean 'note'"):
        printed.record("title={T}", omit=["notes"])


def test_on_the_command_line(tmp_path, capsys):
    (tmp_path / "a.bib").write_text(SOURCES[".bib"])
    (tmp_path / "c.bib").write_text("@misc{oak, title={New}}")
    files = [str(tmp_path / "a.bib"), "--corrections", str(tmp_path / "c.bib")]
    assert main(["format", *files, "--omit", "url,volume"]) == 0
    assert capsys.readouterr().out == "[1] Ada Oak, New, Old Journal (May 2001).\n"


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("suffix", SOURCES)
def test_what_is_private_stays_out_of_a_correction_too(corrected, suffix, style):
    fixes = "@misc{oak, title={New}, url={file:///home/ada/a.pdf}, review={Dull}}"
    entry = corrected(fixes, suffix, style=style)
    assert [words for words in ("New", "file", "Dull") if words in entry] == ["New"]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("address", ["file:///home/ada/a.pdf", "https://e.idm.oclc.org/ada"])
def test_a_private_address_in_place_of_a_doi(printed, style, address):
    assert "ada" not in printed.record(f"title={{T}}, doi={{{address}}}", style=style)
    (entry,) = printed(json.dumps([ITEM | {"DOI": address}]), suffix=".json", style=style)
    assert "ada" not in entry


@needs_csl
@pytest.mark.parametrize(
    ("suffix", "source"),
    [
        (".bib", "@article{oak, title={T}, journal={Old}, shortjournal={Ol.}, fjournal={Older}}"),
        (".json", json.dumps([ITEM | {"journalAbbreviation": "Ol.", "title": "T"}])),
    ],
)
@pytest.mark.parametrize("style", ["ieee-csl", "apa"])
def test_no_other_form_of_a_corrected_journal_prints(corrected, suffix, source, style):
    entry = corrected("@misc{oak, journal={New}}", suffix, source, style=style)
    assert "New" in entry
    assert "Ol" not in entry


def test_a_correction_leaves_a_kindred_field_alone(corrected):
    source = "@techreport{k, title={T}, institution={Elm College}, organization={Larch Club}}"
    assert corrected("@misc{k, institution={}}", source=source) == "[1] T, Larch Club."


@pytest.mark.parametrize("suffix", SOURCES)
def test_the_month_goes_with_a_removed_year(corrected, printed, suffix):
    assert "May" not in corrected("@misc{oak, year={}}", suffix)
    assert printed.problems == []


def test_a_correction_reaches_the_records_that_inherit(printed):
    fixes = "@misc{all, publisher={Larch}, location={}} @misc{two, title={Late Poems}, year=1999}"
    (printed.folder / "fixes.bib").write_text(fixes + "@misc{own, pages={3}}")
    source = """@mvbook{all, title={Works}, publisher={Elm}, location={Leeds}, crossref={all}}
        @book{two, title={Old}, date={1990}, crossref={all}}
        @incollection{own, title={Ode}, pages={1}, crossref={two}}"""
    references = printed.load(source, corrections=printed.folder / "fixes.bib")
    entry = squeezed(references.format(keys=["own"]))
    assert entry == "[1] Ode, Late Poems, Works, Larch, 1999, p. 3."


@pytest.mark.parametrize(
    ("builder", "file"), [("html", "index.html"), ("amsrefs", "references.bib")]
)
def test_omitted_fields_are_not_exported(rest_project, builder, file):
    rest_project.configure(amsrefs_omit=["note", "doi"])
    rest_project.write("refs.bib", "@book{k, title={Rings}, note={Dull}, doi={10.5555/x}}")
    rest_project.page("index", ":cite:`k`", ".. bibliography:: refs\n   :export: bibtex amsrefs")
    text = rest_project.build(builder).text(file)
    assert [words for words in ("{Rings}", "Dull", "10.5555") if words in text] == ["{Rings}"]


@pytest.mark.parametrize("field", ["book", "xref"])
def test_a_correction_of_a_stored_entry(corrected, printed, field):
    source = (
        r"\bib*{bk}{book}{title={B}, publisher={Old}} \bib{k}{incollection}{title={T}, %s={bk}}"
    )
    assert corrected("@misc{bk, publisher={New}}", ".ltb", source % field) == "[1] T, B, New."
    assert printed.problems == []
