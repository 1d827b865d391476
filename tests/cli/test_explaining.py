"""``amsrefs explain`` names every change."""

import random
import re
from pathlib import Path

import pytest
from support import needs_csl

from sphinxcontrib_amsrefs.cli import main

RECORDS = """@article{oak,
  author = {Oak, AB},
  title = {Thin Tree Rings},
  journaltitle = {J},
  note = {OCLC: 123},
  year = 2001, month = may,
  issn = {1234-5678},
}
@book{elm, author = {Elm, Bo}, title = {Bark}, location = {Leeds}, year = 1999}
"""


@pytest.fixture
def explain(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, source=RECORDS, name="refs.bib"):
        Path(name).write_text(source, encoding="utf-8")
        run.status = main(["explain", name, *arguments])
        return capsys.readouterr().out.replace("\xa0", " ")

    return run


def test_without_keys_it_shows_the_changed_records(explain):
    assert explain().splitlines() == [
        "refs.bib:1: oak",
        "  refs.bib:5: drop_bookkeeping_note: note",
        "    old: OCLC: 123",
        "    new: (nothing)",
        "  refs.bib:2: add_periods_to_initials: author",
        "    old: Oak, AB",
        "    new: Oak, A.~B.",
        "  not printed: issn",
        "  [1] A. B. Oak, Thin Tree Rings, J (May 2001).",
    ]
    assert explain.status == 0


def test_a_key_shows_its_record_even_if_nothing_changed(explain):
    assert explain("elm") == "refs.bib:9: elm\n  [1] Bo Elm, Bark, Leeds, 1999.\n"


@pytest.mark.parametrize("style", ["apa", pytest.param("apa-csl", marks=needs_csl)])
def test_the_rules_of_a_style_and_what_it_leaves_out(explain, style):
    shown = explain("oak", "elm", "--style", style)
    assert "refs.bib:3: lower_title: title\n    old: Thin Tree Rings\n    new: Thin tree" in shown
    assert re.findall("not printed: (.*)", shown) == ["issn, month", "location"]


def test_corrections_and_omissions(explain):
    Path("fixes.bib").write_text("@misc{elm,\n title={Roots}}")
    shown = explain("elm", "--corrections", "fixes.bib", "--omit", "address")
    assert "  fixes.bib:2: correction: title\n    old: Bark\n    new: Roots\n" in shown
    assert "  refs.bib:9: omit: location\n    old: Leeds\n    new: (nothing)\n" in shown


def test_a_bib_entry(explain):
    shown = explain(source="\\bib{k}{article}{title={T},\n pages={12-15}}", name="refs.ltb")
    assert "refs.ltb:2: make_dash_in_range: pages\n    old: 12-15\n    new: 12--15\n" in shown


def test_an_unknown_key(explain):
    assert (explain("ash"), explain.status) == ("", 1)


#: How exporters and people dress a value. Each ``%`` becomes a word of its own.
FORMS = {
    "title": ["% % %", "% %.", "%: % and %", "<i>%</i> %", '"%" - %', "% / by % %", "7 - % %"],
    "author": ["%, A.", "A. %, B. %", "% AB, % C", "{% %}", "%, A. et al.", "A. % and % Team"],
    "journal": ["% %", "In % Workshop", "% (%, %)", "%, IEEE Transactions on", "% - %"],
    "booktitle": ["% %", "In % Conference", "% %, 2001", "% (Second Edition)"],
    "publisher": ["%", "%, %", "%: %", "%, New York", "Published by %"],
    "institution": ["%", "Technical Report 7, %"],
    "school": ["% University"],
    "volume": ["#", "0", "Vol. #", "#(#)", "n/a", "2017-January"],
    "number": ["#", "0", "MAR 2001", "No. #", "Working Paper #", "#-#"],
    "pages": ["#--#", "pp. #-#", "#--es", "#--pp", "In press"],
    "note": ["% %", "PMID: #. %", "OCLC: #", "Publisher: % %", "Comment: %", "Cited by # %"],
    "howpublished": ["%", r"% \url{https://e.org/%}", "Hardcover", "arXiv preprint"],
    "url": ["https://e.org/%", "https://www.scopus.com/%", "https://e.org/% https://e.org/%"],
}
#: The fields that APA and IEEE print for each type. The default style prints these and `ALSO`.
PRINTED = {
    "article": "author title journal volume number pages",
    "book": "author title publisher volume",
    "incollection": "author title booktitle volume pages publisher",
    "techreport": "author title institution number",
    "phdthesis": "author title school note",
    "misc": "author title howpublished note booktitle pages publisher",
}
ALSO = "note url howpublished"


def made_record(chance, number, style):
    def word(found):
        if found[0] == "#":
            return str(chance.randrange(100, 999))
        return "".join(chance.choice("bdfgkl") + chance.choice("aeiou") for _ in range(3)).title()

    kind = chance.choice(list(PRINTED))
    names = dict.fromkeys(f"{PRINTED[kind]} {ALSO if style == 'ams' else 'url'}".split())
    chosen = [name for name in names if name == "title" or chance.random() < 0.8]
    fields = {name: re.sub("[%#]", word, chance.choice(FORMS[name])) for name in chosen}
    typed = ", ".join(f"{name}={{{value}}}" for name, value in fields.items())
    return f"@{kind}{{k{number}, year=2001, {typed}}}\n", fields


def words(text):
    return set(re.findall(r"[^\W_]{2,}", re.sub(r"\\\w+|</?i>", " ", text).lower()))


@pytest.mark.parametrize("style", ["ams", "apa", "ieee"])
def test_every_typed_word_is_printed_or_its_change_is_named(explain, style):
    chance = random.Random(31)
    records = [made_record(chance, number, style) for number in range(400)]
    keys = [f"k{number}" for number in range(len(records))]
    source = "".join(record for record, _ in records)
    accounts = explain(*keys, "--style", style, source=source).split("\n\n")
    lost = []
    for (record, fields), account in zip(records, accounts, strict=True):
        taken = " ".join(re.findall("(?m)^    old: (.*)", account))
        if ": the type\n" in account:  # the table for that type has other fields
            names = re.findall(r"\w+", "".join(re.findall("not printed: (.*)", account)))
            taken += " " + " ".join(fields.get(name, "") for name in names)
        entry = account.strip().splitlines()[-1]
        if missing := words(" ".join(fields.values())) - words(f"{entry} {taken}") - {"and"}:
            lost.append((record, missing))
    assert lost == []


def test_a_key_that_is_printed_in_other_words_counts_as_printed(explain):
    source = "@online{a, title={T}, pubstate={prepublished}}"
    assert explain("a", source=source) == "refs.bib:1: a\n  [1] T, preprint.\n"


def test_an_unprinted_field_has_the_name_that_was_typed(explain):
    source = "@article{a, title={T}, mrnumber={123}}"
    assert "not printed: mrnumber\n" in explain("a", "--style", "apa", source=source)


def test_the_lines_of_repeated_and_inner_fields(explain):
    source = """\\bib{k}{article}{title={T},
        author={Oak, Ada},
        author={Elm, BC},
        book={title={On "thin" sets}}}"""
    shown = explain(source=source, name="refs.ltb")
    assert re.findall(r"  refs.ltb:(.*)", shown) == [
        "3: add_periods_to_initials: author",
        "4: open_quotes: title in book",
    ]
    assert "not printed" not in shown


def test_unprinted_fields_have_the_names_that_were_typed(explain):
    source = "@article{k, title={T}, journal={J}, booktitle={Special issue}}"
    assert "not printed: booktitle\n" in explain("k", source=source)
    item = '[{"id": "k", "type": "book", "title": "T", "medium": "DVD"}]'
    assert "not printed: medium\n" in explain("k", source=item, name="refs.json")


@needs_csl
def test_no_repair_is_shown_that_a_csl_item_does_not_get(explain):
    item = '[{"id": "k", "type": "book", "title": "Rings - a view"}]'
    assert "make_dash_of_spaced_hyphen" in explain(source=item, name="refs.json")
    assert explain("--style", "apa-csl", source=item, name="refs.json") == ""
