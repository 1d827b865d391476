"""Stray marks in titles, and the names of journals."""

import pytest


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Thin rings - II. The bark", "Thin rings – II. The bark"),
        ("Thin rings - {A} survey", "Thin rings – A survey"),
        ("On 2 - k rings", None),
        ("On the star PSR 1610-1940", None),
        ("On the standard 1998-1076", None),
        ("On 3-4 trees", None),
        (r"On the $\{$USENIX$\}$ rings", "On the USENIX rings"),
        (r"On Poincar$\backslash$'e rings", "On Poincaré rings"),
    ],
)
def test_marks_in_a_title(printed, typed, shown):
    assert printed.record(f"title={{{typed}}}") == f"{shown or typed}."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Tree Rings, IEEE Journal of", "IEEE Journal of Tree Rings"),
        ("Ring Conference, IEEE", None),
        ("Proc. Rings (Leeds, England)", None),
        ("Rings B (Methodological)", None),
        ("ijcv", None),
    ],
)
def test_the_name_of_a_journal(printed, typed, shown):
    assert printed.record(f"journal={{{typed}}}, volume=3") == f"{shown or typed} 3."


def test_the_period_of_an_abbreviated_book(printed):
    fields = "booktitle={Proc. Int. Conf. Mach. Learn.}, publisher={Larch}"
    assert printed.record(fields, "inproceedings") == "Proc. Int. Conf. Mach. Learn., Larch."


@pytest.mark.parametrize(("typed", "shown"), [("Larch Publ.", "Larch Publ.")])
def test_the_period_of_a_publisher(printed, typed, shown):
    assert printed.record(f"publisher={{{typed}}}, year=2001", "book") == f"{shown}, 2001."


def test_the_quotes_and_superscripts_of_babel(printed):
    title = r"title={On \glq{}a\grq{}, \frqq{}b\flqq{}, \textquote{c} and 1\up{er}}"
    assert printed.record(title) == "On ‚a‘, »b«, “c” and 1er."
    assert printed.problems == []


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Ring Conference, Proceedings 34", "Ring Conference, Proceedings 34"),
        ("In Vitro Conference", "In Vitro Conference"),
        ("RINGCOM 2009, IEEE", "RINGCOM 2009, IEEE"),
    ],
)
def test_a_meeting_as_an_index_names_it(printed, typed, shown):
    entry = printed.record(f"booktitle={{{typed}}}, publisher={{L}}", "inproceedings")
    assert entry == f"{shown}, L."


def test_letters_that_a_program_misread(printed):
    entry = printed.record("author={Oak, LounÃ¨s}, title={Theâ€™s SÃO ring}")
    assert entry == "Lounès Oak, The’s SÃO ring."


def test_letters_that_a_mac_misread(printed):
    entry = printed.record("author={O‚ÄôOakiƒá, Ada}, journal={J}, pages={28‚Äì43}")
    assert entry == "Ada O’Oakić, J, 28–43."


@pytest.mark.parametrize(
    "title", ["Äänet ja châssis", "Rings of 50 Å²", "On ≈Å size and √Ω rings", "Thin â€® rings"]
)
def test_no_letter_becomes_an_invisible_or_a_wrong_one(printed, title):
    assert printed.record(f"title={{{title}}}") == f"{title}."


def test_the_macro_of_a_journal_with_two_backslashes(printed):
    assert printed.record(r"journal={\\apj}") == "The Astrophysical Journal."


def test_a_colon_inside_braces_starts_a_subtitle(printed):
    assert (
        printed.record("title={{ELM:} The Ring Corpus}", title_case="sentence")
        == "ELM: The ring corpus."
    )


def test_a_book_of_abbreviations_keeps_its_last_period(printed):
    fields = "booktitle={Symposium on Rings and Surface Phys., 1982 Contrib.}, year=1982"
    assert "Contrib., 1982" in printed.record(fields, "inproceedings")


@pytest.mark.parametrize(
    ("title", "shown"),
    [
        ("Thin sets - Larch", "Thin sets – Larch"),
        ("Thin sets [dataset].", "Thin sets [dataset]"),
    ],
)
def test_the_end_of_the_title_of_a_page(printed, title, shown):
    entry = printed.record(f"title={{{title}}}, titleaddon={{Larch News}}", "online")
    assert entry == f"{shown}, Larch News."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [("Elm / Oak hybrids", "Elm / Oak hybrids")],
)
def test_a_catalog_names_the_author_in_the_title(printed, typed, shown):
    assert printed.record(f"author={{Oak, Ada}}, title={{{typed}}}") == f"Ada Oak, {shown}."


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        ("book", "publisher={Akad. Verlagsges.}, year=2001", "Akad. Verlagsges., 2001."),
        ("article", "journal={Rings (Series A, Oaks, Elms)}", "Rings (Series A, Oaks, Elms)."),
        ("article", "title={Thin {Van der Oak} Forces}", "Thin Van der Oak forces."),
        ("article", "title={Thin Nonabelian Rings}", "Thin nonabelian rings."),
    ],
)
def test_sound_words_that_look_like_garbled_ones(printed, kind, fields, shown):
    assert printed.record(fields, kind, title_case="sentence") == shown
