"""Dates: those typed in words, and the ranges, seasons and eras of each format."""

import json

import pytest
from support import needs_csl

from sphinxcontrib_amsrefs.cli import main


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("9.2.2021", "2021, February 9"),
        ("29.09.2021", "2021, September 29"),
        ("09-21-2017", "2017, September 21"),
        ("21/09/2017", "2017, September 21"),
        ("03/28/2024 22:14:27", "2024, March 28"),
        ("17 March 1998", "1998, March 17"),
        ("2nd of January, 2018", "2018, January 2"),
        ("24 oktober 2023", "2023, October 24"),
        ("Sept. 2001", "2001, September"),
        ("03/02/2021", "03/02/2021"),
        ("May--June 2001", "2001, May–June"),
        ("May 3--5, 2001", "2001, May 3–5"),
        ("about May 2001", "about May 2001"),
    ],
)
@pytest.mark.parametrize("field", ["year", "date"])
def test_a_date_is_read_only_if_it_is_certain(printed, field, typed, shown):
    entry = printed.record(f"title={{T}}, {field}={{{typed}}}", "online", style="apa")
    assert entry == f"T. ({shown})."


def test_a_book_shows_only_the_year_of_a_dotted_date(printed):
    assert printed.record("title={T}, year={9.2.2021}", "book") == "T, 2021."


def test_a_book_with_a_day_and_a_year(printed):
    assert printed.record("date={2008-09-01}, title={T}, year=2008", "book") == "T, 2008."


@pytest.mark.parametrize(("date", "shown"), [("2006-10-02", "2006, October 2")])
def test_a_day_in_another_year_yields_to_the_year(printed, date, shown):
    entry = printed.record(f"title={{T}}, year=2006, date={{{date}}}", "online", style="apa")
    assert entry == f"T. ({shown})."


FORMS = [
    ("2004-22", "Summer 2004"),
    ("2004-24", "Winter 2004"),
    ("1450~", "ca. 1450"),
    ("1450?", "1450?"),
    ("1450-05~", "ca. May 1450"),
    ("-0349", "350 BCE"),
    ("-0349/-0339", "350 BCE–340 BCE"),
    ("0850", "850"),
    ("../1988", "–1988"),
    ("1988/..", "1988–"),
    ("2001-05/2001-06", "May–June 2001"),
    ("2001-03-01/2001-03-02", "March 1–2, 2001"),
    ("2001-03-30/2001-04-02", "March 30–April 2, 2001"),
    ("2001-12/2002-01", "December 2001–January 2002"),
    ("0000", "0000"),
    ("soon", "soon"),
]


@pytest.mark.parametrize(("typed", "shown"), FORMS)
@pytest.mark.parametrize("syntax", ["record", "fields"])
def test_the_forms_of_biblatex(printed, syntax, typed, shown):
    entry = getattr(printed, syntax)(f"journal={{J}}, date={{{typed}}}")
    assert entry == f"J ({shown})."
    assert printed.problems == []


@pytest.mark.parametrize(("typed", "shown"), FORMS)
def test_they_read_the_same_after_convert(printed, tmp_path, typed, shown):
    (tmp_path / "a.bib").write_text(f"@article{{k, journal={{J}}, date={{{typed}}}}}")
    assert main(["convert", str(tmp_path / "a.bib"), str(tmp_path / "a.ltb")]) == 0
    (entry,) = printed((tmp_path / "a.ltb").read_text(encoding="utf-8"))
    assert entry == f"[1] J ({shown})."


@pytest.mark.parametrize(
    ("syntax", "fields", "shown"),
    [
        ("record", "date={2021-22}", "Summer 2021"),
        ("record", "year={2021-22}", "2021–22"),
        ("fields", "date={2021-22}", "2021–22"),
        ("record", "date={1984/1986}", "1984–1986"),
        ("record", "year={1900/1953}", "1900/1953"),
        ("fields", "date={1900/1953}", "1900/1953"),
        ("record", "year=2001, issue={Spring}", "Spring 2001"),
        ("record", "year=2001, month={May--June}", "May–June 2001"),
        ("record", "year=2017, month={06--11 Aug}", "August 6–11, 2017"),
        ("record", "year=2001, month={Dec--Jan}", "Dec–Jan 2001"),
        ("record", "year={2016 Jan-Feb}", "January–February 2016"),
    ],
)
def test_what_a_field_means_in_its_format(printed, syntax, fields, shown):
    assert getattr(printed, syntax)(f"journal={{J}}, {fields}") == f"J ({shown})."


@pytest.mark.parametrize("typed", ["0850", "../1988"])
def test_without_complete_a_date_is_as_latex_has_it(printed, typed):
    assert printed.fields(f"journal={{J}}, date={{{typed}}}", complete=False) == f"J ({typed})."


@pytest.mark.parametrize(
    ("issued", "shown"),
    [
        ({"date-parts": [[1450]], "circa": True}, "ca. 1450"),
        ({"date-parts": [[-350]]}, "350 BCE"),
        ({"date-parts": [[850]]}, "850"),
        ({"date-parts": [[2001, 3, 1], [2001, 3, 2]]}, "March 1–2, 2001"),
        ({"date-parts": [[2001, 13]]}, "Spring 2001"),
        ({"date-parts": [[2001, 13], [2001, 14]]}, "Spring–Summer 2001"),
        ({"date-parts": [[1988], [0]]}, "1988–"),
    ],
)
def test_the_dates_of_csl(printed, issued, shown):
    item = {"id": "k", "type": "article-newspaper", "container-title": "J", "issued": issued}
    assert printed(json.dumps([item]), suffix=".json") == [f"[1] J ({shown})."]


@pytest.mark.parametrize(
    ("suffix", "source", "shown"),
    [
        (".nbib", "PMID- 1\nTA  - J\nDP  - 2001 Spring\n", "Spring 2001"),
        (".nbib", "PMID- 1\nTA  - J\nDP  - 2001 Winter\n", "Winter 2001"),
        (".nbib", "PMID- 1\nTA  - J\nDP  - 2001 May-Jun\n", "May–June 2001"),
        (".ris", "TY  - JOUR\nJO  - J\nPY  - 2001\nDA  - May-Jun\nER  - \n", "May–June 2001"),
        (".ris", "TY  - JOUR\nJO  - J\nPY  - 2001///Spring\nER  - \n", "Spring 2001"),
    ],
)
def test_the_dates_of_pubmed_and_ris(printed, suffix, source, shown):
    assert printed(source, suffix=suffix) == [f"[1] J ({shown})."]


@pytest.mark.parametrize(
    ("style", "typed", "shown"),
    [
        ("apa", "1450~", "(ca. 1450)"),
        ("apa", "-0349", "(350 BCE)"),
        ("apa", "2001-03-01/2001-03-02", "(2001, March 1–2)"),
        ("ieee", "2001-05/2001-06", "May–Jun. 2001"),
        *(
            pytest.param("apa-csl", *row, marks=needs_csl)
            for row in [
                ("1450~", "(ca. 1450)"),
                ("-0349", "350 B"),
                ("2001-03-01/2001-03-02", "March 1–2"),
            ]
        ),
    ],
)
def test_in_other_styles(printed, style, typed, shown):
    assert shown in printed.record(f"title={{T}}, date={{{typed}}}", "online", style=style)


def test_in_german(printed):
    entry = printed.record("title={T}, date={-0349~}", "book", language="de")
    assert entry == "T, ca. 350 v. Chr."


@pytest.mark.parametrize("style", ["ams", "apa"])
def test_early_years_sort_by_their_numbers(printed, style):
    dates = ["1500", "1450~", "0850", "-0349", "-0399"]
    records = [
        f"@book{{k{n}, author={{Oak, A.}}, title={{T{n}}}, date={{{date}}}}}"
        for n, date in enumerate(dates)
    ]
    lines = printed("\n".join(records), style=style)
    assert [line[line.index("T") + 1] for line in lines] == list("43210")
