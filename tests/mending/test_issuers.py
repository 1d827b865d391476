"""Who issued a work, and what kind of work its fields show it to be."""

import pytest

OAK = "author={Oak, Ada}, title={Bark}, year=2001"


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        ("book", "publisher={Citeseer}", ""),
        ("book", "publisher={Presses universitaires de Lyon}", "Presses universitaires de Lyon, "),
        ("inproceedings", "booktitle={Rings}, publisher={Rings}", "Rings, "),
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
            "article",
            "collaboration={LARCH Collaboration}, journal={J}",
            "Oak, A. (LARCH Collaboration). (2001). Bark. J.",
            "A. Oak (LARCH Collaboration), “Bark,” J, 2001.",
        ),
        (
            "inproceedings",
            "booktitle={Proc. Rings}, articleno=20",
            "Oak, A. (2001). Bark. Proc. Rings, Article 20.",
            "A. Oak, “Bark,” in Proc. Rings, 2001, Art. no. 20.",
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


@pytest.mark.parametrize(
    ("typed", "more", "shown"),
    [
        ("London: Larch, Teak, and Co.", "", "London: Larch, Teak, and Co."),
        ("Larch, Teak", "", "Larch, Teak"),
        ("Larch, Inc.", "mrnumber=1", "Larch, Inc."),
        ("Larch, London", "address={Leeds}", "Leeds: Larch, London"),
    ],
)
def test_a_place_inside_the_publisher(printed, typed, more, shown):
    entry = printed.record(f"{OAK}, publisher={{{typed}}}, {more}", "book", style="ieee")
    assert entry == f"A. Oak, Bark. {shown}, 2001."


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        ("book", "journal={Larch Texts}", "Bark (Larch Texts), 2001."),
        ("book", "journal={Bark}", "Bark, 2001."),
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
        ("ams", "book", "publisher={{Citeseer}}", "Bark, 2001."),
        ("ams", "article", "journal={Siam Society Notes}", "Bark, Siam Society Notes (2001)."),
        ("apa", "report", "number={Working Paper No. 7}", "Bark (Working Paper No. 7)."),
        ("apa", "article", "journal={J}, volume=3, date={2001-11-05}", "(2001). Bark. J, 3."),
        ("apa", "article", "booktitle={Thin Tree Rings}", "In Thin tree rings."),
        ("apa", "incollection", "booktitle={Tree Ring School 2001}", "In Tree Ring School 2001."),
        ("apa", "misc", r"howpublished={\url{ https://e.org}}", "Bark. https://e.org"),
        ("apa", "misc", r"howpublished={{\url{https://e.org}}}", "Bark. https://e.org"),
    ],
)
def test_nothing_is_doubled_or_left_over(printed, style, kind, fields, shown):
    assert shown in printed.record(f"{OAK}, {fields}", kind, style=style)


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        ("techreport", "number={Reference Publication 13}", "“T,” Reference Publication 13."),
        ("article", r"journal={Rings and trends{\textregistered}}", "“T,” Rings and Trends®."),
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


@pytest.mark.parametrize(("typed", "shown"), [("New York, New York",) * 2])
def test_a_country_stands_once(printed, typed, shown):
    entry = printed.record(f"{OAK}, publisher={{L}}, address={{{typed}}}", "book")
    assert entry == f"Ada Oak, Bark, L, {shown}, 2001."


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
