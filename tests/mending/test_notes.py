"""What exporters leave in ``note``."""

import pytest


@pytest.mark.parametrize(
    "note",
    [
        "Artwork Size: 52-70 Pages Publisher: Larch",
        r"Bibliographie\_available: 0 Cairndomain: e.org Cite Par\_available: 1 Publisher: Larch",
        "Comment: 15 pages, 7 figures",
        r"{\_}eprint: https://e.org/a.pdf",
        "PMID: 123 PMCID: PMC456",
        "12 citations (Crossref) [2023-01-02]",
        r"\textbf{Extracted Annotations (5/20/2021)} \par Thin rings",
        "NULL",
        "AAI3321369",
        "{PMID:} 123",
        "Google-Books-{ID}: {AB}6Q",
        "{ArticleType:} research-article / Copyright 2007 Larch",
        "Conference Name: Ring Days",
        "[,325(1984)]",
        "10.5555 5555",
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


@pytest.mark.parametrize(
    ("style", "shown"),
    [
        ("ams", "T, B, Notes, vol. 3, Larch, pp. 5–9."),
        ("ieee", "“T,” in B, in Notes, vol. 3, Larch, pp. 5–9."),
    ],
)
def test_a_label_in_a_note_fills_its_field(printed, style, shown):
    note = "Series Title: Notes Volume: 3 Pages: 5-9 Publisher: Larch"
    fields = f"title={{T}}, booktitle={{B}}, note={{{note}}}"
    assert printed.record(fields, "incollection", style=style) == shown


def test_a_note_in_words_that_the_title_also_has_stays(printed):
    entry = printed.record("title={Rings in French oaks}, note={In French}", "book")
    assert entry == "Rings in French oaks. In French."


@pytest.mark.parametrize("place", ["(Leeds, Yorkshire, England)", "(New York, {N.Y.)}"])
def test_the_place_after_a_journal(printed, place):
    assert printed.record(f"journal={{Rings {place}}}") == "Rings."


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
