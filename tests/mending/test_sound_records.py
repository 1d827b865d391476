"""Repairs leave a sound record sound, and lose none of its data."""

import pytest
from support import needs_csl

OAK = "author={Oak, Ada}, year=2001"


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("url={https://e.org}, note={Open access 2019}", "Open access 2019. https://e.org"),
        (
            r"howpublished={Code available at \url{https://e.org}}",
            "Code available at https://e.org.",
        ),
        (
            r"howpublished={Available in \url{https://e.org}. Last accessed in May 2017}",
            "https://e.org",
        ),
        (r"howpublished={Larch Club, \url{https://e.org}}", "Larch Club. https://e.org"),
    ],
)
def test_words_around_an_address(printed, fields, shown):
    entry = printed.record(f"{OAK}, title={{Rings}}, {fields}", "misc", style="apa")
    assert entry == f"Oak, A. (2001). Rings. {shown}"


def test_the_period_of_a_firm(printed):
    assert (
        printed.record("title={A history of Larch Bros.}, journal={J}")
        == "A history of Larch Bros., J."
    )


def test_a_chapter_that_is_counted_in_words(printed):
    assert printed.record("title={Rings}, chapter={Part Two}", "incollection") == "Rings. Part Two."


@pytest.mark.parametrize(
    ("pages", "shown"),
    [
        ("10234", "10234"),
        ("A1133", "A1133"),
    ],
)
def test_a_high_page_is_no_article_number(printed, pages, shown):
    fields = f"{OAK}, title={{Rings}}, journal={{J}}, volume=3, pages={{{pages}}}"
    assert printed.record(fields, style="apa") == f"Oak, A. (2001). Rings. J, 3, {shown}."


@pytest.mark.parametrize("meeting", ["Proc. RINGS", "RINGS 2001"])
def test_a_meeting_with_a_short_name(printed, meeting):
    fields = f"{OAK}, title={{Bark}}, booktitle={{{meeting}}}, pages={{5--9}}, publisher={{Larch}}"
    entry = printed.record(fields, "inproceedings", style="apa")
    assert entry == f"Oak, A. (2001). Bark. {meeting}, 5–9."


def test_a_paper_that_names_no_book(printed):
    fields = f"{OAK}, title={{Bark}}, pages={{5--9}}, publisher={{Larch Press}}"
    entry = printed.record(fields, "inproceedings", style="apa")
    assert entry == "Oak, A. (2001). Bark (pp. 5–9). Larch Press."


def test_a_host_that_only_looks_like_a_publishers(printed):
    url = "https://iop.example.org/oak.pdf"
    assert printed.record(f"title={{T}}, doi={{10.5555/x}}, url={{{url}}}").endswith(url)


def test_an_institution_that_is_the_publisher(printed):
    fields = "title={T}, institution={Larch Press}, publisher={Larch Press}"
    assert printed.record(fields, "misc") == "T, Larch Press."


def test_a_doi_in_the_note(printed):
    assert printed.record("title={T}, doi={10.5555/x}, note={10.5555/x}") == "T, DOI 10.5555/x."
    assert "10.5555/y" in printed.record("title={T}, doi={10.5555/x}, note={10.5555/y}")


@pytest.mark.parametrize(
    ("journal", "shown"),
    [
        (
            "Rings, Bark and Roots, IEEE Transactions on",
            "IEEE Transactions on Rings, Bark and Roots",
        ),
    ],
)
def test_a_journal_as_an_index_names_it(printed, journal, shown):
    assert printed.record(f"journal={{{journal}}}, volume=6") == f"{shown} 6."


def test_et_al_after_an_inverted_name(printed):
    fields = "author={Oak, A. and others}, editor={Elm, B. and others}, title={T}, booktitle={B}"
    entry = printed.record(fields, "incollection", style="apa")
    assert entry == "Oak, A., et al. (n.d.). T. In B. Elm et al. (Eds.), B."


def test_a_period_after_a_bracket(printed):
    fields = f"{OAK}, title={{Rings of larches (Larix sp.)}}, journal={{J}}"
    assert printed.record(fields, style="apa").endswith("(Larix sp.). J.")


def test_a_quote_at_the_end_of_an_italic_title(printed):
    printed.record(f"{OAK}, title={{On ``thin rings''}}, publisher={{L}}", "book", style="apa")
    assert "On “thin rings.”</em> L." in printed.html


@pytest.mark.parametrize(("day", "shown"), [("01", " 1er août"), ("21", " 21 août")])
@pytest.mark.parametrize("style", ["ams", "apa"])
def test_the_first_of_a_month_in_french(printed, style, day, shown):
    fields = f"title={{T}}, url={{https://e.org}}, urldate={{2021-08-{day}}}"
    assert shown in printed.record(fields, "online", style=style, language="fr")


@pytest.mark.parametrize(
    ("title", "shown"),
    [("Thin rings - A survey", "Thin rings – A survey"), ("On n - k rings", "On n - k rings")],
)
def test_a_spaced_hyphen(printed, title, shown):
    assert printed.record(f"title={{{title}}}") == f"{shown}."


def test_the_number_of_a_report_from_inspire(printed):
    fields = f"{OAK}, title={{Rings}}, institution={{Larch}}, reportNumber={{L-7}}"
    assert printed.record(fields, "techreport", style="apa").endswith("Rings (No. L-7). Larch.")


def test_the_last_of_two_initials(printed):
    assert printed.record("author={Oak, A.B}, title={T}") == "A. B. Oak, T."


@pytest.mark.parametrize(
    ("title", "language", "shown"),
    [
        ("Cernes : un essai", "fr", "Cernes : un essai."),
        ("The ratio a : b", "en", "The ratio a : b."),
    ],
)
def test_a_space_before_a_colon(printed, title, language, shown):
    assert printed.record(f"title={{{title}}}", language=language) == shown


def test_a_publishers_address_is_no_doi(printed):
    address = "https://e.org/articles/10.5555/x/full"
    assert printed.record(f"title={{T}}, doi={{{address}}}", "misc") == f"T. {address}"


@pytest.mark.parametrize(("kind", "place"), [("article", "journal={J}"), ("book", "publisher={P}")])
@pytest.mark.parametrize(
    "note",
    [r"Erratum: \url{https://e.org}", "Reviewed at https://e.org", "Compare with arXiv:2101.00001"],
)
def test_a_link_to_another_work_does_not_become_the_works_own(printed, kind, place, note):
    entry = printed.record(f"{OAK}, title={{T}}, {place}, note={{{note}}}", kind, style="apa")
    assert "http" not in entry


@pytest.mark.parametrize("style", ["ams", "apa", pytest.param("apa-csl", marks=needs_csl)])
@pytest.mark.parametrize("kind", ["Ph.D. Thesis proposal", "master's project", "phd qualifier"])
def test_the_kind_of_a_thesis_keeps_its_words(printed, style, kind):
    entry = printed.record(f"{OAK}, title={{T}}, type={{{kind}}}", "phdthesis", style=style)
    assert kind.split()[-1] in entry


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("title={On Larch Inc.}, pmid=1, journal={J}", "On Larch Inc., J."),
        ("title={T}, journal={J}, year={1914-15}", "T, J (1914–15)."),
        ("title={T}, journal={J}, year={1999-00}", "T, J (1999–00)."),
        (r"author={Andr\' e Oak}, title={T}", "André Oak, T."),
    ],
)
def test_as_it_was_meant(printed, fields, shown):
    assert printed.record(fields) == shown


@pytest.mark.parametrize("kind", ["incollection", "inproceedings", "misc", "techreport", "online"])
def test_the_translator_of_any_work(printed, kind):
    entry = printed.record(f"{OAK}, title={{T}}, translator={{Elm, Bo}}", kind)
    assert entry.startswith("Ada Oak, T, translated by Bo Elm")


def test_a_double_surname_is_not_taken_for_a_further_person(printed):
    entry = printed.record("author={Larch Teak, Mary Jane and Bo Elm}, title={T}")
    assert entry == "Mary Jane Larch Teak and Bo Elm, T."


@pytest.mark.parametrize("kind", ["Dataset", "Data set", "Software", "Standard"])
def test_a_misc_that_calls_itself_a_named_work_keeps_its_capitals(printed, kind):
    assert "Thin Sets" in printed.record(
        f"title={{Thin Sets}}, type={{{kind}}}", "misc", style="apa"
    )


def test_the_setting_overrules_ieees_capitals_of_a_book(printed):
    assert (
        printed.record("title={Thin Sets}", "book", style="ieee", title_case="sentence")
        == "Thin sets."
    )
