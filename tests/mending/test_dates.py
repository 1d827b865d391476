"""Dates that were typed in words, or in the order of some country."""

import pytest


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
        ("May--June 2001", "May–June 2001"),
        ("May 3--5, 2001", "May 3–5, 2001"),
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
