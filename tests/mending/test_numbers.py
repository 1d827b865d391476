"""Pages, volumes and issues that hold more than a number."""

import pytest


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("volume=3, pages={In press}", "J 3, in press."),
        ("volume={just-accepted}, number={just-accepted}", "J, to appear."),
        ("volume={n/a}, number={n/a}", "J."),
        ("volume={PP}, number={99}", "J."),
        ("volume={2017-Janua}", "J."),
        ("volume={07-12-June-2015}", "J."),
        ("volume={2017-Extra}", "J 2017-Extra."),
        ("volume=4, pages={e.41}, doi={10.5555/e.41}", "J 4, e.41, DOI 10.5555/e.41."),
        ("pages={S2542435120303366}", "J."),
        ("pages={elm.4171}, doi={10.5555/elm.4171}", "J, DOI 10.5555/elm.4171."),
        ("volume=3, pages={1--11;}", "J 3, 1–11."),
        ("volume=3, pages={37-}", "J 3, 37."),
        ("volume=3, pages={718--721 Vol. 2}", "J 3, 718–721."),
        ("volume=3, pages={52--70 Pages}", "J 3, 52–70."),
        ("volume=3, pages={Pages 52--70}", "J 3, 52–70."),
        ("volume=3, pages={52-60(9)}", "J 3, 52–60."),
        ("volume=3, pages={43107--0}", "J 3, 43107."),
        ("volume=0, pages={5--9}", "J, 5–9."),
        ("volume=3, chapter={VIRUS-CELL INTERACTIONS}", "J 3."),
        ("volume=3, pages={375 pages}", "J 3."),
        (r"volume=3, number={suppl\_1}", "J 3, no. Suppl. 1."),
        (r"volume=3, number={4\_suppl}", "J 3, no. 4 Suppl."),
        ("volume={3 4}", "J 3, no. 4."),
        ("volume=3, pages=0", "J 3."),
        ("volume=3, number={04}", "J 3, no. 4."),
        ("volume=3, pages={30--??}", "J 3, 30."),
        ("volume=3, number={106169}, pages={106169}", "J 3, 106169."),
        ("volume=3, number={4}, pages={4}", "J 3, no. 4, 4."),
    ],
)
def test_words_among_the_numbers(printed, fields, shown):
    assert printed.record(f"journal={{J}}, {fields}") == shown


def test_a_short_range_of_lettered_pages(printed):
    assert printed.record("journal={J}, pages={W500--2}", style="apa").endswith("J, W500–W502.")


def test_the_letter_of_a_version(printed):
    assert printed.record("title={T}, version={v4.2.0}", "software") == "T, version 4.2.0."


@pytest.mark.parametrize("number", ["2004JD005726", "e2020GL087000", "B00A07"])
def test_an_article_number_with_a_year_in_it(printed, number):
    entry = printed.record(f"journal={{J}}, volume=3, pages={{{number}}}", style="apa")
    assert entry.endswith(f"J, 3, Article {number}.")


def test_the_edition_of_a_year(printed):
    assert printed.record("title={T}, edition={2017}", "book") == "T, 2017 ed."


def test_a_journal_that_repeats_its_issue(printed):
    fields = "journal={J, Vol. 23, Issue 9, pp. 5-8}, volume=23, number=9, pages={5--8}"
    assert printed.record(fields) == "J 23, no. 9, 5–8."


def test_a_report_in_a_journal_keeps_its_place(printed):
    fields = "title={T}, journal={J}, volume=3, pages={5--8}, year=1992"
    assert printed.record(fields, "report", style="apa") == "T. (1992). J, 3, 5–8."


def test_the_month_of_a_preprint_is_no_pages(printed):
    assert printed.record("journal={bioRxiv}, year=2023, pages={2023--01}") == "bioRxiv (2023)."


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


def test_the_pages_of_an_eprint_are_its_length(printed):
    entry = printed.record("title={Bark}, eprint={arXiv:2101.00001}, pages={1--10}")
    assert entry == "Bark, 10 pp., arXiv:2101.00001."


def test_a_page_of_a_newspaper_is_no_number_of_an_article(printed):
    fields = "author={Oak, Ada}, title={Bark}, journal={Larch News}, date={2016-07-31}, pages={A22}"
    assert printed.record(fields, style="apa") == "Oak, A. (2016, July 31). Bark. Larch News, A22."


def test_a_chapter_with_its_word(printed):
    fields = "title={Bark}, booktitle={Trees}, year=2001, chapter={Chapter 4}"
    assert printed.record(fields, "incollection", style="ieee") == "“Bark,” in Trees, 2001, ch. 4."


def test_a_volume_typed_in_bold(printed):
    assert printed.record(r"journal={J}, volume={\textbf{79(1-2)}}") == "J 79, no. 1–2."


def test_the_number_of_a_report_in_its_note(printed):
    entry = printed.record("title={Bark}, year=2001, note={L/TP-78}", "techreport", style="ieee")
    assert entry == "“Bark,” Tech. Rep. L/TP-78, 2001."
