"""What exporters leave in ``note``."""

import pytest


@pytest.mark.parametrize(
    "note",
    [
        r"{\_}eprint: https://e.org/a.pdf",
        "12 citations (Crossref) [2023-01-02]",
        r"\textbf{Extracted Annotations (5/20/2021)} \par Thin rings",
        "Google-Books-{ID}: {AB}6Q",
        "J",
    ],
)
def test_a_programs_own_remark_is_left_out(printed, note):
    entry = printed.record(f"journal={{J}}, doi={{10.5555/x}}, note={{{note}}}")
    assert entry == "J, DOI 10.5555/x."


def test_a_remark_that_says_something_stays(printed):
    assert printed.record("title={T}, note={PMID: 123}", "misc") == "T. PMID: 123."
    assert printed.fields("title={T}, note={Comment: See [2]}", "book") == "T. Comment: See [2]."


@pytest.mark.parametrize(
    ("note", "style", "shown"),
    [
        ("Version 1.4", "apa", "T (Version 1.4). (n.d.)."),
        ("Version 1.4", "ieee", "T, version 1.4."),
        ("{R} package version 1.4", "apa", "T (Version 1.4) [Computer software]. (n.d.)."),
    ],
)
def test_the_version_of_a_manual(printed, note, style, shown):
    assert printed.record(f"title={{T}}, note={{{note}}}", "manual", style=style) == shown


def test_a_note_in_words_that_the_title_also_has_stays(printed):
    entry = printed.record("title={Rings in French oaks}, note={In French}", "book")
    assert entry == "Rings in French oaks. In French."


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("review={weak, read again}", "J."),
        ("review={Only 59 of the 200 trees were ever measured at all}", "J."),
        ("review={weak}, mrnumber={1234567}", "J. MR1234567"),
        ("review={MR 1, MR 2, MR 3, MR 4, MR 5}", "J. MR 1, MR 2, MR 3, MR 4, MR 5"),
        ("review={Zbl 0123.45678}", "J. Zbl 0123.45678"),
        (r"review={\MR{1234567}}", "J. MR1234567"),
    ],
)
def test_a_readers_own_review_is_not_published(printed, fields, shown):
    assert printed.record(f"journal={{J}}, {fields}") == shown


def test_a_review_in_words_stays_in_a_bib_entry(printed):
    assert printed.fields("journal={J}, review={Reviewed in Rings}") == "J. Reviewed in Rings"
