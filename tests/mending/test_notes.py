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
