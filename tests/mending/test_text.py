"""Stray marks in titles, and the names of journals."""

import pytest


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Rings 4.0 - A survey", "Rings 4.0 – A survey"),
        ("What is a ring (R)? - Some notes", "What is a ring (R)? – Some notes"),
        ("Thin rings - II. The bark", "Thin rings – II. The bark"),
        ("On 2 - k rings", None),
        ("Rings of oaks, 1509-1700", "Rings of oaks, 1509–1700"),
        ("Rings of oaks (1999-2016)", "Rings of oaks (1999–2016)"),
        ("On the star PSR 1610-1940", None),
        ("On the standard 1998-1076", None),
        ("On 3-4 trees", None),
        (r"On the $\{$USENIX$\}$ rings", "On the USENIX rings"),
        (r"On {\textbraceleft}elmr{\textbraceright}", "On elmr"),
        (r"On Poincar$\backslash$'e rings", "On Poincaré rings"),
    ],
)
def test_marks_in_a_title(printed, typed, shown):
    assert printed.record(f"title={{{typed}}}") == f"{shown or typed}."


@pytest.mark.parametrize("days", ["April 5-7, 2004", "15-19 September 2024", "September 10-15"])
def test_the_days_of_a_meeting(printed, days):
    entry = printed.record(f"booktitle={{Rings, {days}}}", "inproceedings")
    assert entry == f"Rings, {days.replace('-', '–')}."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Tree Graphics, IEEE", "IEEE Tree Graphics"),
        ("Tree Rings, IEEE Journal of", "IEEE Journal of Tree Rings"),
        ("Ring Conference, IEEE", None),
        ("Rings (New York, N.Y.)", "Rings"),
        ("Proc. Rings (Leeds, England)", None),
        ("Rings B (Methodological)", None),
        ("dendrology", "Dendrology"),
        ("ijcv", None),
    ],
)
def test_the_name_of_a_journal(printed, typed, shown):
    assert printed.record(f"journal={{{typed}}}, volume=3") == f"{shown or typed} 3."


def test_the_period_of_an_abbreviated_book(printed):
    fields = "booktitle={Proc. Int. Conf. Mach. Learn.}, publisher={Larch}"
    assert printed.record(fields, "inproceedings") == "Proc. Int. Conf. Mach. Learn., Larch."


@pytest.mark.parametrize(("typed", "shown"), [("Larch.", "Larch"), ("Larch Publ.", "Larch Publ.")])
def test_the_period_of_a_publisher(printed, typed, shown):
    assert printed.record(f"publisher={{{typed}}}, year=2001", "book") == f"{shown}, 2001."


def test_a_space_before_a_colon_in_german(printed):
    title = "title={Ringe : Testen und Messen von Holz}"
    assert printed.record(title, language="de") == "Ringe: Testen und Messen von Holz."


@pytest.mark.parametrize("language", ["English (US)", '"en-US"'])
def test_english_with_its_region(printed, language):
    assert printed.record(f"title={{T}}, language={{{language}}}", "book") == "T."


def test_the_quotes_and_superscripts_of_babel(printed):
    title = r"title={On \glq{}a\grq{}, \frqq{}b\flqq{}, \textquote{c} and 1\up{er}}"
    assert printed.record(title) == "On ‚a‘, »b«, “c” and 1er."
    assert printed.problems == []
