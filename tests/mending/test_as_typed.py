"""What a careful author may have typed on purpose is printed so, in every style."""

import json

import pytest
from support import needs_csl

from sphinxcontrib_amsrefs.cli import main

OAK = "author={Oak, Ada}, year=2001"
OWN_STYLES = ["ams", "apa", "ieee"]
STYLES = [*OWN_STYLES, pytest.param("chicago-author-date", marks=needs_csl)]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    ("kind", "fields", "kept"),
    [
        ("article", "journal={J}, volume={0}, pages={5--9}", [" 0"]),
        ("article", "journal={J}, volume=3, number={December}", ["December"]),
        ("article", "journal={J}, volume={16 6}", ["16 6"]),
        ("article", "journal={Rings (Leeds, England)}, volume=3", ["(Leeds, England)"]),
        ("report", "number={MAR 2001}, institution={L}", ["MAR 2001"]),
        ("book", "publisher={Little, Brown}, mrnumber=1", ["Little, Brown"]),
        ("book", "publisher={transcript}", ["ranscript"]),
        ("inproceedings", "booktitle={In Silico Biology Workshop}", ["In Silico Biology Workshop"]),
        ("misc", "eprint={1234567}, eprinttype={jstor}, eprintclass={math}", ["1234567"]),
        (
            "misc",
            "booktitle={Rings}, pages={5--9}, editor={Elm, Bo}, publisher={Larch}",
            ["Rings", "Elm", "Larch"],
        ),
    ],
)
def test_in_every_style(printed, style, kind, fields, kept):
    entry = printed.record(f"{OAK}, title={{Bark}}, {fields}", kind, style=style)
    assert [words for words in kept if words not in entry] == []
    assert "math/" not in entry


@pytest.mark.parametrize("style", OWN_STYLES)
@pytest.mark.parametrize(
    ("kind", "fields", "kept"),
    [
        ("book", "title={Data frames: pandas and its kin}", "Data frames: pandas and its kin"),
        ("book", "title={T}, publisher={transcript}", "transcript"),
        ("book", "title={The <b> and </b> tags}", "The <b> and </b> tags"),
        ("article", "title={On the part 1509-1700}, journal={J}", "1509-1700"),
        ("article", "title={Rings of Penn.}, journal={J}", "Penn."),
        ("incollection", "title={7 - 11 stores}, booktitle={B}", "7 - 11 stores"),
        ("misc", "title={T}, booktitle={B}, pages={5--9}", "pp. 5–9"),
        ("misc", "title={T}, note={Distributor: Elm Books}", "Distributor: Elm Books"),
        ("misc", "title={T}, note={OCLC: 123456. Second printing}", "OCLC: 123456. Second"),
        ("phdthesis", "title={T}, note={In preparation}", "In preparation"),
        ("inbook", "title={T}, chapter={Thin sets}", "Thin sets"),
    ],
)
def test_in_our_own_styles(printed, style, kind, fields, kept):
    assert kept in printed.record(f"{OAK}, {fields}", kind, style=style)


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("note={PMID: 1. Retracted}", "J. PMID: 1. Retracted."),
        ("note={Publisher: Larch. Retracted}", "J. Publisher: Larch. Retracted."),
        ("note={Publisher: Larch Retracted}", "J. Publisher: Larch Retracted."),
        ("note={Cited by 12 of the judges}", "J. Cited by 12 of the judges."),
        ("note={Comment: see the erratum}", "J. Comment: see the erratum."),
        ("volume=3, pages={055002}, number={055002}", "J 3, no. 055002, 055002."),
        (
            "doi={10.5555/x}, url={https://ovid.cs.example.edu/a.pdf}",
            "J, DOI 10.5555/x. https://ovid.cs.example.edu/a.pdf",
        ),
    ],
)
def test_in_the_default_style(printed, fields, shown):
    assert printed.record(f"journal={{J}}, {fields}") == shown


def test_the_day_of_access_of_a_web_page_with_a_volume(printed):
    fields = "type={Web Page}, volume=2021, url={https://e.org}, urldate={2022-02-03}"
    shown = "Vol. 2021, https://e.org. Accessed February 3, 2022."
    assert printed.record(fields, "misc") == shown


def test_nothing_stands_between_the_day_of_access_and_the_link(printed):
    fields = """title={T}, doi={10.5555/x}, url={https://doi.org/10.5555/x}, urldate={2022-02-03},
        pubstate={prepublished}"""
    shown = "T, preprint. Accessed February 3, 2022. DOI 10.5555/x"
    assert printed.record(fields, "online") == shown


def test_the_note_of_a_thesis_is_not_its_author(printed):
    entry = printed.record("title={Bark}, note={In preparation}", "phdthesis", style="apa")
    assert entry == "Bark [Doctoral dissertation]. (n.d.). In preparation."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Malcolm X", "X, M."),
        ("Xiao Di Oak", "Oak, X. D."),
        ("UNESCO, Paris", "UNESCO, P."),
        ("{Oak, Elm and Ash, Ltd}", "Oak, Elm and Ash, Ltd."),
        ("Oak, Thomas a", "Oak, T. a."),
    ],
)
def test_names(printed, typed, shown):
    entry = printed.record(f"author={{{typed}}}, year=2001", "book", style="apa")
    assert entry == f"{shown} (2001)."


def test_a_copy_in_csl_json_has_the_record_as_typed(tmp_path):
    record = "@article{k, journal={J}, volume=0, note={OCLC: 1}}"
    (tmp_path / "a.bib").write_text(record)
    assert main(["convert", str(tmp_path / "a.bib"), str(tmp_path / "a.json")]) == 0
    (item,) = json.loads((tmp_path / "a.json").read_text(encoding="utf-8"))
    assert (item["volume"], item["note"].split()) == ("0", ["OCLC:", "1"])


TITLE = "title={Thin Tree Rings}"


@pytest.mark.parametrize(
    ("style", "kind", "fields", "is_lowered"),
    [
        ("ams", "article", "", False),
        ("apa", "article", "", True),
        ("ieee", "article", "", True),
        ("ieee", "book", "", False),
        ("apa", "book", "", True),
        ("apa", "misc", "eprint={2101.00001}, url={https://arxiv.org/abs/2101.00001}", True),
        ("apa", "misc", r"howpublished={\url{https://e.org}}", False),
        *(
            (style, kind, "", False)
            for style in ("apa", "ieee")
            for kind in "online software manual dataset report techreport standard".split()
        ),
        pytest.param("nature", "article", "", True, marks=needs_csl),
        pytest.param("nature", "dataset", "", False, marks=needs_csl),
    ],
)
def test_who_lowers_a_title_and_who_overrules(printed, style, kind, fields, is_lowered):
    def lowered(**keywords):
        entry = printed.record(f"{OAK}, {TITLE}, {fields}", kind, style=style, **keywords)
        assert "Thin tree rings" in entry or "Thin Tree Rings" in entry
        return "Thin tree rings" in entry

    assert (lowered(), lowered(title_case="keep")) == (is_lowered, False)
    assert lowered(title_case="sentence") or (style == "ieee" and kind in ("book", "manual"))


@pytest.mark.parametrize("style", ["apa", "ieee", pytest.param("nature", marks=needs_csl)])
@pytest.mark.parametrize(
    ("suffix", "source"),
    [
        (".ris", "TY  - JOUR\nTI  - Thin Tree Rings\nER  - \n"),
        (".json", '[{"id": "k", "type": "article-journal", "title": "Thin Tree Rings"}]'),
    ],
)
def test_a_title_from_another_format_is_lowered_only_on_request(printed, style, suffix, source):
    assert "Thin Tree Rings" in printed(source, suffix=suffix, style=style)[0]
    assert "Thin tree" in printed(source, suffix=suffix, style=style, title_case="sentence")[0]
