"""Pages, volumes and issues that hold more than a number."""

import pytest


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("volume={n/a}, number={n/a}", "J."),
        ("volume={2017-Extra}", "J 2017-Extra."),
        ("volume=4, pages={e.41}, doi={10.5555/e.41}", "J 4, e.41, DOI 10.5555/e.41."),
        ("volume=3, pages={Pages 52--70}", "J 3, 52–70."),
        ("volume=3, number={4}, pages={4}", "J 3, no. 4, 4."),
    ],
)
def test_words_among_the_numbers(printed, fields, shown):
    assert printed.record(f"journal={{J}}, {fields}") == shown


def test_a_short_range_of_lettered_pages(printed):
    assert printed.record("journal={J}, pages={W500--2}", style="apa").endswith("J, W500–W502.")


def test_the_letter_of_a_version(printed):
    assert printed.record("title={T}, version={v4.2.0}", "software") == "T, version 4.2.0."


def test_the_edition_of_a_year(printed):
    assert printed.record("title={T}, edition={2017}", "book") == "T, 2017 ed."


def test_a_report_in_a_journal_keeps_its_place(printed):
    fields = "title={T}, journal={J}, volume=3, pages={5--8}, year=1992"
    assert printed.record(fields, "report", style="apa") == "T. (1992). J, 3, 5–8."


@pytest.mark.parametrize(
    ("typed", "style", "shown"),
    [
        ("2nd edition", "apa", "T (2nd ed.). (n.d.)."),
        ("Second Edition", "ieee", "T, 2nd ed."),
        ("5. Auflage", "apa", "T (5th ed.). (n.d.)."),
        ("1st ed.", "apa", "T. (n.d.)."),
        ("2017 edition", "apa", "T (2017 edition). (n.d.)."),
        ("4th ed", "ams", "T, 4th ed."),
        ("2nd edition", "ams", "T, 2nd edition."),
    ],
)
def test_an_edition_with_its_word(printed, typed, style, shown):
    assert printed.record(f"title={{T}}, edition={{{typed}}}", "book", style=style) == shown


def test_an_edition_that_the_title_repeats(printed):
    fields = "title={Rings (Second Edition)}, edition={Second Edition}"
    assert printed.record(fields, "book", style="ieee") == "Rings, 2nd ed."


def test_the_pages_of_an_eprint_are_a_range_and_no_length(printed):
    entry = printed.record("title={Bark}, eprint={arXiv:2101.00001}, pages={1--10}")
    assert entry == "Bark, pp. 1–10, arXiv:2101.00001."


def test_a_chapter_with_its_word(printed):
    fields = "title={Bark}, booktitle={Trees}, year=2001, chapter={Chapter 4}"
    assert printed.record(fields, "incollection", style="ieee") == "“Bark,” in Trees, 2001, ch. 4."
