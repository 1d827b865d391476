"""RIS, and the format that PubMed exports."""

import pytest
from support import needs_csl

ARTICLE = """\
TY  - JOUR
AU  - Oak, Ada, Jr.
AU  - Tree Study Group
TI  - Roots at 5% &
 $3
T2  - Tree Letters
J2  - Tree Lett.
VL  - 3
IS  - 2
SP  - 5
EP  - 19
PY  - 2001
DA  - MAY 3
N1  - Export Date: 1 June 2020
UR  - https://example.org/a;b
ER  -
"""
PRINTED = (
    "[1] Ada Oak, Jr. and Tree Study Group, Roots at 5% & $3, Tree Letters 3 (May 2001), no. 2, "
    "5–19. https://example.org/a;b"
)


@pytest.mark.parametrize(
    "text",
    [
        ARTICLE,
        "\ufeff" + ARTICLE.replace("\n", "\r\n"),
        "Provider: Larch\n\n" + ARTICLE,
        ARTICLE.replace("  - ", " - "),
        ARTICLE.replace("  - ", "\xa0\xa0– "),
        ARTICLE.replace("  - ", "  -"),
        ARTICLE.removesuffix("ER  -\n"),
    ],
)
@pytest.mark.parametrize("suffix", [".ris", ".txt"])
def test_the_ways_in_which_it_is_saved(printed, text, suffix):
    assert printed(text, suffix=suffix) == [PRINTED]
    assert printed.problems == []


def test_keys_and_lines(printed):
    text = ARTICLE.removesuffix("ER  -\n") + "TY  - BOOK\nID  - own\nTI  - T\nER  -\n"
    entries = printed.load(text, suffix=".ris").entries
    assert [(entry.key, entry.position.line) for entry in entries] == [("oak2001", 1), ("own", 16)]


def test_a_record_without_its_type_is_reported(printed):
    assert printed(ARTICLE + "\nAU  - Elm, Bo\nER  -\n", suffix=".ris") == [PRINTED]
    assert printed.problems == [
        "18: a record is left out because it does not start with a line 'TY  - '"
    ]


def test_short_journals(printed):
    assert "Tree Lett. 3" in printed(ARTICLE, suffix=".ris", options="short-journals")[0]


@pytest.mark.parametrize(
    ("tags", "shown"),
    [
        ("CHAP|A2 Elm, Bo|T2 Trees|PB P|SP 1|EP 9", "T, Trees (Bo Elm, ed.), P, pp. 1–9."),
        ("BOOK|T2 Series|ET 2|PB P|CY Leeds|SP 300", "T, 2nd ed., Series, P, Leeds."),
        ("THES|M3 Diploma thesis|PB U|Y1 2001///", "T, Diploma thesis, U, 2001."),
        ("RPRT|SN 7|PB I", "T, Technical Report 7, I."),
        ("ELEC|UR https://a.org|Y2 2020/06/01/", "T, https://a.org. Accessed June 1, 2020."),
    ],
)
def test_types(printed, tags, shown):
    kind, *lines = tags.split("|")
    text = f"TY  - {kind}\nTI  - T\n" + "".join(f"{line[:2]}  -{line[2:]}\n" for line in lines)
    assert printed(text, suffix=".ris") == [f"[1] {shown}"]


def test_pubmed(printed):
    text = (
        "PMID- 1\nVI  - 3\nIP  - 2\nDP  - 2001 May 3\nTI  - Roots and \n      leaves.\nPG  - 5-19\n"
        "LID - S1 [pii]\nLID - 10.5555/1 [doi]\nFAU - Oak, Ada\nAU  - Oak A\nTA  - Tree Lett\n\n"
        "PMID- 2\nDP  - 1960\nTI  - Bark.\nAU  - Yew BC\nTA  - Tree Lett\n"
    )
    assert printed(text, suffix=".nbib") == [
        "[1] Ada Oak, Roots and leaves, Tree Lett 3 (May 2001), no. 2, 5–19, DOI 10.5555/1.",
        "[2] B. C. Yew, Bark, Tree Lett (1960).",
    ]


def ris(*records):
    """Records whose lines are parted by bars, as "JOUR|TI Rings"."""
    lines = (line for record in records for line in f"TY {record}|ER".split("|"))
    return "".join(f"{line[:2]}  -{line[2:]}\n" for line in lines)


def test_two_works_that_differ_only_in_their_journal_are_both_kept(printed):
    works = [f"JOUR|AU Oak, Ada|TI Editorial|PY 2001|JF {name}" for name in ("Bark", "Rings")]
    assert (len(printed(ris(*works), suffix=".ris")), printed.problems) == (2, [])
    keys = [entry.key for entry in printed.load(ris(*works), suffix=".ris").entries]
    assert [entry.key for entry in printed.load(ris(*works[::-1]), ".ris").entries] == keys[::-1]
    assert len(printed(ris(works[0], works[0] + "|N1 Exported again"), suffix=".ris")) == 1


@pytest.mark.parametrize(
    ("tags", "shown"),
    [
        ("BOOK|A1 Oak, Ada|AU Elm, Bo|A1 Fir, Di", "Ada Oak, Bo Elm, and Di Fir, T."),
        ("BOOK|AU Ministry of Rings, Trees and Leaves,", "Ministry of Rings, Trees and Leaves, T."),
        ("BOOK|AU Ministry of Rings,, Trees and Leaves", "Ministry of Rings, Trees and Leaves, T."),
        ("BOOK|AU Oak, A.,", "A. Oak, T."),
        ("BOOK|AU André J|AU Müller ÖA|AU Oak A. B.", "J. André, Ö. A. Müller, and A. B. Oak, T."),
        ("BOOK|AU Committee of NATO|AU UN FAO", "Committee of NATO and UN FAO, T."),
        ("BOOK|PY 1999-2001", "T, 1999–2001."),
        ("EDBOOK|AU Oak, Ada", "Ada Oak (ed.), T."),
        ("BOOK|AU Oak, Ada|A2 Elm, Bo|T2 Series|M1 7", "Ada Oak, T, Series, no. 7."),
        ("BOOK|A2 Elm, Bo", "Bo Elm (ed.), T."),
        ("BOOK|PU Larch|PI Leeds", "T, Larch, Leeds."),
        ("JOUR|JF J|L3 10.5555/x|M3 Article", "T, J, DOI 10.5555/x."),
        ("JOUR|JF J|M3 doi: 10.5555/x", "T, J, DOI 10.5555/x."),
        ("JOUR|JF J|VL 3|M1 2|C1 Larch University", "T, J 3, no. 2."),
        ("CHAP|T2 Trees|T3 Series|SV 7", "T, Trees, Series, no. 7."),
        ("CONF|C3 Trees|PB Larch|C1 Leeds", "T, Trees, Larch, Leeds."),
    ],
)
def test_what_each_tag_means(printed, tags, shown):
    assert printed(ris(tags + "|TI T"), suffix=".ris") == [f"[1] {shown}"]


@needs_csl
def test_the_editor_of_a_series_reaches_a_csl_style(printed):
    text = ris("BOOK|AU Oak, Ada|TI T|A2 Elm, Bo|T2 Series|M1 7")
    assert "Series, edited by Bo Elm" in printed(text, suffix=".ris", style="chicago")[0]


NBIB = """\
PMID- 1
TI  - Roots and
      leaves.
LID - e1042 [pii]
CN  - Tree Study Group
FAU - Oak, Ada B Jr
AU  - Oak AB Jr
FAU - Elm, Bo 3rd
AU  - Elm B 3rd
TA  - J

PMID- 2
TI  - Bark.
AU  - Yew BC Jr
LID - S0000-0000(01)00001-1 [pii]
TA  - J
"""


@pytest.mark.parametrize(
    "text",
    [
        NBIB,
        NBIB.replace("- ", "– "),
        NBIB.replace("      ", ""),
        NBIB.replace("PMID- ", "PMID-"),
        NBIB.replace("  - ", " - "),
        NBIB.replace("  - ", "\xa0\xa0- "),
        NBIB.replace(" - ", " -"),
        NBIB.replace("\n", "\n  "),
    ],
)
def test_pubmed_however_it_is_saved(printed, text):
    assert printed(text, suffix=".nbib") == [
        "[1] Tree Study Group, Ada B. Oak, Jr., and Bo Elm 3rd, Roots and leaves, J, e1042.",
        "[2] B. C. Yew, Jr., Bark, J.",
    ]
    assert printed.problems == []


def test_pubmed_has_only_people_under_au_and_dates_across_years(printed):
    text = "PMID- 1\nDP  - 2001 Dec-2002 Jan\nTI  - T.\nAU  - Oak ABCD\nAU  - ELM B\nTA  - J\n"
    assert printed(text, suffix=".nbib") == [
        "[1] A. B. C. D. Oak and B. ELM, T, J (December 2001–January 2002)."
    ]


def test_records_of_pubmed_never_merge_in_silence(printed):
    assert printed(NBIB.replace("PMID- 2\n", ""), suffix=".nbib") == []
    assert "has no line 'PMID- '" in printed.problems[0]
