"""Who issued a work, and what kind of work its fields show it to be."""

import pytest

OAK = "author={Oak, Ada}, title={Bark}, year=2001"


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        ("book", "publisher={Citeseer}", ""),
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
