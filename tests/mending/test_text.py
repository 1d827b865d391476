"""Stray marks in titles, and the names of journals."""

import pytest


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Rings 4.0 - A survey", "Rings 4.0 – A survey"),
        ("What is a ring (R)? - Some notes", "What is a ring (R)? – Some notes"),
        ("Thin rings - II. The bark", "Thin rings – II. The bark"),
        ("Thin rings - {A} survey", "Thin rings – A survey"),
        (r"On Oak{\textquotesingle}s ring {\textquotesingle}04", "On Oak’s ring ’04"),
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


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Rings, August 24 - 27, 2014", "Rings, August 24–27, 2014"),
        ("Rings, July 28- August 2, 2019", "Rings, July 28 – August 2, 2019"),
        ("Rings 2016 - 14th Larch Conference", "Rings 2016 – 14th Larch Conference"),
        ("Ring Seminar (Paris, 1974-75)", "Ring Seminar (Paris, 1974–75)"),
        ("Rings 2011. Ring Days in Granada, Spain.", "Rings 2011. Ring Days in Granada, Spain"),
        ("34th Ring Conference, Proceedings 34", "34th Ring Conference, Proceedings"),
        ("Ring Conference, Proceedings 34", "Ring Conference, Proceedings 34"),
        ("In Proc. Rings", "Proc. Rings"),
        ("In Vitro Conference", "In Vitro Conference"),
        (
            "Tree Rings, 2005. TR 2005. Sixth Larch Conference on",
            "Sixth Larch Conference on Tree Rings (TR 2005)",
        ),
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
    assert printed.record("title={{ELM:} The Ring Corpus}") == "ELM: The ring corpus."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (
            "Ring {Tools} ({RT}), 2012 34th {Conference} on",
            "2012 34th Conference on Ring Tools (RT)",
        ),
        ("Rings, 2003. Proceedings.(RT'03). IEEE Workshop on", "IEEE Workshop on Rings (RT’03)"),
        ("Rings, 1994. RT'94, Proceedings., 3rd Workshop on", "3rd Workshop on Rings (RT’94)"),
        ("Rings, 1998. Proceedings., Fourth Workshop on", "Fourth Workshop on Rings"),
    ],
)
def test_more_inverted_names_of_meetings(printed, typed, shown):
    assert printed.record(f"title={{T}}, booktitle={{{typed}}}", "inproceedings") == f"T, {shown}."


def test_a_book_of_abbreviations_keeps_its_last_period(printed):
    fields = "booktitle={Symposium on Rings and Surface Phys., 1982 Contrib.}, year=1982"
    assert "Contrib., 1982" in printed.record(fields, "inproceedings")


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("booktitle={Dendrochronology.}", "Dendrochronology, 1982."),
        ("booktitle={B}, publisher={Larch Univ. (Leeds).}", "B, Larch Univ. (Leeds), 1982."),
        ('title={"Thin rings" - a survey}', "“Thin rings” – a survey, 1982."),
    ],
)
def test_marks_after_a_long_word_a_bracket_and_a_quote(printed, fields, shown):
    assert printed.record(f"{fields}, year=1982", "inproceedings") == shown


@pytest.mark.parametrize(
    ("title", "shown"),
    [
        (r"Thin sets {\textbar} Larch News", "Thin sets"),
        ("Thin sets - {Larch News}", "Thin sets"),
        ("{Thin sets | Larch News}", "Thin sets"),
        ("Thin sets - Larch", "Thin sets – Larch"),
        ("Thin sets [dataset].", "Thin sets [dataset]"),
    ],
)
def test_the_end_of_the_title_of_a_page(printed, title, shown):
    entry = printed.record(f"title={{{title}}}, titleaddon={{Larch News}}", "online")
    assert entry == f"{shown}, Larch News."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [("Thin sets / by A. Oak.", "Thin sets"), ("Elm / Oak hybrids", "Elm / Oak hybrids")],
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
    assert printed.record(fields, kind) == shown
