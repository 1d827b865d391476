"""Who issued a work, and what kind of work its fields show it to be."""

import pytest

OAK = "author={Oak, Ada}, title={Bark}, year=2001"


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        ("book", "publisher={Citeseer}", ""),
        ("book", "publisher={L}, howpublished={Hardcover}", "L, "),
        ("book", "adsurl={x}, booktitle={Ring Texts, Leeds: L, 2001}", "Ring Texts, L, Leeds, "),
        ("book", "adsurl={x}, booktitle={Bark, by A.~Oak.~Ely, UK: L, 2001}", "L, Ely, UK, "),
        ("book", "adsurl={x}, booktitle={Leeds: L, 2001, 2nd ed.}", "2nd ed., L, Leeds, "),
        ("book", "adsurl={x}, booktitle={Leeds L, 2001.~333 p.}, publisher={L}", "L, "),
        ("book", "publisher={Larch university press}", "Larch University Press, "),
        ("book", "publisher={Presses universitaires de Lyon}", "Presses universitaires de Lyon, "),
        ("inproceedings", "booktitle={Rings}, organization={Ieee}", "Rings, IEEE, "),
        ("inproceedings", "booktitle={Rings}, publisher={Rings}", "Rings, "),
        ("techreport", "institution={Technical report 7, Larch}", "Technical Report 7, Larch, "),
    ],
)
def test_an_issuer_as_an_index_gives_it(printed, kind, fields, shown):
    assert printed.record(f"{OAK}, {fields}", kind) == f"Ada Oak, Bark, {shown}2001."


def test_the_publisher_of_a_web_page(printed):
    fields = "title={T}, publisher={Larch News}, url={https://e.org}"
    assert printed.record(fields, "online") == "T, Larch News, https://e.org."


@pytest.mark.parametrize(
    ("kind", "fields", "apa", "ieee"),
    [
        (
            "techreport",
            "institution={Technical Report, Larch}",
            "Oak, A. (2001). Bark. Larch.",
            "A. Oak, “Bark,” Larch, Tech. Rep., 2001.",
        ),
        (
            "article",
            "collaboration={LARCH}, journal={J}",
            "Oak, A. (LARCH Collaboration). (2001). Bark. J.",
            "A. Oak (LARCH Collaboration), “Bark,” J, 2001.",
        ),
        (
            "inproceedings",
            "booktitle={Proc. Rings}, articleno=20",
            "Oak, A. (2001). Bark. Proc. Rings, Article 20.",
            "A. Oak, “Bark,” in Proc. Rings, 2001, Art. no. 20.",
        ),
        (
            "inproceedings",
            "journal={J}, volume=3, number=2, publisher={Larch}",
            "Oak, A. (2001). Bark. J, 3(2).",
            "A. Oak, “Bark,” J, vol. 3, no. 2, 2001.",
        ),
        ("misc", "", "Oak, A. (2001). Bark.", "A. Oak, “Bark,” 2001."),
        (
            "misc",
            "edition=2, volume=12, number=1",
            "Oak, A. (2001). Bark (2nd ed., Vol. 12, No. 1).",
            "A. Oak, “Bark,” 2nd ed., vol. 12, no. 1, 2001.",
        ),
    ],
)
def test_apa_and_ieee_lose_nothing_that_places_a_work(printed, kind, fields, apa, ieee):
    shown = [printed.record(f"{OAK}, {fields}", kind, style=style) for style in ("apa", "ieee")]
    assert shown == [apa, ieee]


def test_the_number_of_a_chapter_in_its_title(printed):
    fields = "title={Chapter 7 - Thin Sets}, booktitle={Rings}"
    assert printed.record(fields, "incollection", style="ieee") == "“Thin sets,” in Rings, ch. 7."


@pytest.mark.parametrize(
    ("typed", "more", "shown"),
    [
        ("Larch, New York", "", "New York: Larch"),
        ("Larch, Inc., Oakby, MA", "", "Oakby, MA: Larch, Inc."),
        ("Larch Press, Oakby, N.J.", "", "Oakby, N.J.: Larch Press"),
        ("Larch-Verlag, Berlin-New York", "", "Berlin-New York: Larch-Verlag"),
        ("London: Larch, Teak, and Co.", "", "London: Larch, Teak, and Co."),
        ("Larch, Oakby, RI; Teak, London", "", "Oakby, RI; London: Larch; Teak"),
        ("Larch, Oakby", "mrnumber=1", "Oakby: Larch"),
        ("Larch, Oakby", "pages={xi+200}", "Oakby: Larch"),
        ("Larch, Teak", "", "Larch, Teak"),
        ("Larch, Inc.", "mrnumber=1", "Larch, Inc."),
        ("Larch, London", "address={Leeds}", "Leeds: Larch, London"),
    ],
)
def test_a_place_inside_the_publisher(printed, typed, more, shown):
    entry = printed.record(f"{OAK}, publisher={{{typed}}}, {more}", "book", style="ieee")
    assert entry == f"A. Oak, Bark. {shown}, 2001."


def test_apa_names_no_place(printed):
    entry = printed.record(f"{OAK}, publisher={{Larch, New York}}", "book", style="apa")
    assert entry == "Oak, A. (2001). Bark. Larch."


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        (
            "proceedings",
            "journal={Ring Days}, pages={5--9}",
            "“Bark,” in Ring Days, 2001, pp. 5–9.",
        ),
        ("inbook", "chapter={5 Thin sets}", "“Thin sets,” in Bark, 2001, ch. 5."),
        ("book", "journal={Larch Texts}", "Bark (Larch Texts), 2001."),
        ("book", "journal={Bark}", "Bark, 2001."),
        ("inbook", "chapter={Ring Symposium}", "“Bark,” in Ring Symposium, 2001."),
        ("book", "pubstate={forthcoming}", "Bark, 2001, to appear."),
        ("inproceedings", "booktitle={Rings}, series={Rings}", "“Bark,” in Rings, 2001."),
    ],
)
def test_a_type_that_the_fields_belie(printed, kind, fields, shown):
    assert printed.record(f"{OAK}, {fields}", kind, style="ieee") == f"A. Oak, {shown}"


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        ("article", "publisher={arXiv}, eprint={2101.00001}", "arXiv:2101.00001."),
        ("article", "journal={Larch News}, chapter={Opinion}", "Larch News."),
        (
            "thesis",
            "school={THE UNIVERSITY OF OAKBY.}, year=2001",
            "The University of Oakby, 2001.",
        ),
    ],
)
def test_what_an_index_adds(printed, kind, fields, shown):
    assert printed.record(f"title={{T}}, {fields}", kind) == f"T, {shown}"


@pytest.mark.parametrize(
    ("style", "kind", "fields", "shown"),
    [
        (
            "ieee",
            "inproceedings",
            "booktitle={Rings}, volume=32, location={Leeds}, address={York}",
            "in Rings, vol. 32, Leeds, 2001.",
        ),
        ("ieee", "inproceedings", "booktitle={Days}, series={(RD)}", "in Days (RD), 2001."),
        ("ams", "inproceedings", "booktitle={Days (RD)}, series={(RD)}", "Bark, Days (RD), 2001."),
        ("ams", "book", "publisher={{Citeseer}}", "Bark, 2001."),
        ("ams", "article", "journal={Ieee Rings}", "Bark, IEEE Rings (2001)."),
        ("ams", "article", "journal={Siam Society Notes}", "Bark, Siam Society Notes (2001)."),
        ("apa", "article", "journal={J}, volume={3-3}, number=0, doi={10.5555/x}", "J, 3. https"),
        ("apa", "report", "number={Working Paper No. 7}", "Bark (Working Paper No. 7)."),
        ("apa", "report", "journal={Larch Papers}", "Bark (Larch Papers)."),
        ("apa", "article", "journal={News}, date={2001-11-05}", "(2001, November 5). Bark. News."),
        ("apa", "article", "journal={J}, volume=3, date={2001-11-05}", "(2001). Bark. J, 3."),
        ("apa", "article", "journal={J}, month={July-August}", "(2001). Bark. J."),
        ("apa", "article", "booktitle={Thin Tree Rings}", "In Thin tree rings."),
        ("apa", "incollection", "booktitle={Tree Ring School 2001}", "In Tree Ring School 2001."),
        ("apa", "misc", r"howpublished={\url{ https://e.org}}", "Bark. https://e.org"),
        ("apa", "misc", r"howpublished={{\url{https://e.org}}}", "Bark. https://e.org"),
    ],
)
def test_nothing_is_doubled_or_left_over(printed, style, kind, fields, shown):
    assert shown in printed.record(f"{OAK}, {fields}", kind, style=style)


def test_a_publisher_with_its_town_and_country(printed):
    fields = "title={T}, year=1998, publisher={Larch-Verlag, Ulm, Germany}"
    assert printed.record(fields, "book", style="ieee") == "T. Ulm, Germany: Larch-Verlag, 1998."


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        ("book", "publisher={Cambridge, Mass. : Larch Press}", "T. Cambridge, Mass.: Larch Press."),
        ("book", "publisher={Larch Verlag, Aachen}", "T. Aachen: Larch Verlag."),
        ("techreport", "number={Reference Publication 13}", "“T,” Reference Publication 13."),
        ("techreport", "institution={Originating Research Org. not identified}", "“T,” Tech. Rep."),
        ("article", "journal={Tree Science - TREE SCI}", "“T,” Tree Science."),
        ("book", """publisher={" O'Larch Media, Inc."}""", "T. O’Larch Media, Inc."),
        ("book", "publisher={Published by the Larch Society}", "T. Larch Society."),
        ("article", r"journal={Rings and trends{\textregistered}}", "“T,” Rings and Trends®."),
        ("inproceedings", "booktitle={, Ring Days}", "“T,” in Ring Days."),
        ("article", "journal={Tree Science - PART B}", "“T,” Tree Science – PART B."),
        (
            "inproceedings",
            "booktitle={Rings, 1978. RING '78.}, pages=5",
            "“T,” in Rings, 1978. RING ’78, p. 5.",
        ),
    ],
)
def test_what_catalogs_add_to_an_issuer(printed, kind, fields, shown):
    assert printed.record(f"title={{T}}, {fields}", kind, style="ieee") == shown


def test_a_collaboration_in_brackets_gets_no_second_pair(printed):
    entry = printed.record("author={Oak, A.}, collaboration={(LARCH Collaboration)}")
    assert entry == "A. Oak (LARCH Collaboration)."


@pytest.mark.parametrize(
    ("kind", "fields", "apa", "ieee"),
    [
        ("misc", "type={Dataset}", "Bark [Data set].", "2001."),
        ("misc", "type={Lecture notes}", "Bark [Lecture notes].", "2001."),
        ("misc", "journal={Larch}, publisher={Larch}", "Bark. Larch.", "Larch, 2001."),
        ("misc", "type={Generic}", "Bark.", "2001."),
        ("misc", "series={Memo}, number=7", "Bark (Memo No. 7).", "Memo, no. 7, 2001."),
        (
            "misc",
            "journal={GitHub repository}",
            "Bark. GitHub repository.",
            "GitHub repository, 2001.",
        ),
        (
            "article",
            "journal={Larch Working Paper no. 7}",
            "Bark (Larch Working Paper No. 7).",
            "Larch Working Paper 7, 2001.",
        ),
        ("thesis", "note={Larch College}", "Bark. Larch College.", "Larch College, 2001."),
        (
            "techreport",
            "eprint={arXiv:2101.00001}",
            "Bark. arXiv. https://arxiv.org/abs/2101.00001",
            "arXiv, preprint, 2001. [Online]. Available: https://arxiv.org/abs/2101.00001",
        ),
    ],
)
def test_what_kind_of_work_it_is_is_not_lost(printed, kind, fields, apa, ieee):
    assert printed.record(f"{OAK}, {fields}", kind, style="apa") == f"Oak, A. (2001). {apa}"
    assert printed.record(f"{OAK}, {fields}", kind, style="ieee") == f"A. Oak, “Bark,” {ieee}"


@pytest.mark.parametrize(
    ("title", "series", "shown"),
    [
        ("Ring Days ({RD}'04)", "{RD} '04", "Ring Days (RD’04)"),
        ("Ring Days, RD 2004", "RD '04", "Ring Days, RD 2004"),
        ("Ring Days", "RD-{XIV}", "Ring Days (RD-XIV)"),
        ("Ring Days", "RD/16", "Ring Days (RD/16)"),
    ],
)
def test_the_short_name_of_a_meeting_stands_once(printed, title, series, shown):
    fields = f"{OAK}, booktitle={{{title}}}, series={{{series}}}"
    entry = printed.record(fields, "inproceedings", style="ieee")
    assert entry == f"A. Oak, “Bark,” in {shown}, 2001."


@pytest.mark.parametrize(
    ("typed", "shown"), [("Leeds, UK, UK", "Leeds, UK"), ("New York, New York",) * 2]
)
def test_a_country_stands_once(printed, typed, shown):
    entry = printed.record(f"{OAK}, publisher={{L}}, address={{{typed}}}", "book")
    assert entry == f"Ada Oak, Bark, L, {shown}, 2001."


def test_a_thesis_from_proquest(printed):
    fields = (
        f"{OAK}, month=2001, journal={{ProQuest Dissertations and Theses}}, pages=169, school={{L}}"
        ", note={Copyright - Database copyright ProQuest LLC; Last updated - 2023-10-16}"
    )
    assert printed.record(fields, "phdthesis") == "Ada Oak, Bark, Ph.D. Thesis, L, 2001."
    entry = printed.record(fields, "phdthesis", style="ieee")
    assert entry == "A. Oak, “Bark,” Ph.D. dissertation, L, 2001."


def test_a_report_says_once_that_it_is_one(printed):
    entry = printed.record(f"{OAK}, number={{Technical Report Topic 5}}", "techreport")
    assert entry == "Ada Oak, Bark, Technical Report Topic 5, 2001."


@pytest.mark.parametrize(
    ("kind", "fields", "kept"),
    [
        ("misc", "type={Software}, number={LA-12}", "No. LA-12"),
        ("article", "journal={Larch Working Papers}, number=12, pages={11--30}", "11–30"),
        ("article", "journal={Larch Discussion Paper Notes}", "Larch Discussion Paper Notes"),
    ],
)
def test_a_change_of_type_loses_nothing(printed, kind, fields, kept):
    assert kept in printed.record(f"{OAK}, {fields}", kind, style="apa")


@pytest.mark.parametrize("style", ["ams", "apa"])
def test_a_collaboration_in_brackets_after_the_authors(printed, style):
    typed = "author={A. Oak et al. (Larch Data Group)}, journal={J}"
    meant = "author={A. Oak et al.}, collaboration={Larch Data Group}, journal={J}"
    assert printed.record(typed, style=style) == printed.record(meant, style=style)
