"""APA and IEEE for preprints, web pages, software and other rare types."""

import pytest

BY_OAK = "author={Oak, Ada}, title={Thin sets}"
ON_ARXIV = f"{BY_OAK}, journal={{arXiv preprint arXiv:2101.00002}}, year=2021"
ON_PSYARXIV = f"{BY_OAK}, institution={{PsyArXiv}}, date={{2021-02}}"
SITE = f"{BY_OAK}, titleaddon={{Tree News}}, url={{https://e.org}}, urldate={{2022-06-10}}"
PACKAGE = f"{BY_OAK}, year=2020, note={{R package version 1.4.0}}"
ENTRY = "editor={Elm, Bo}, title={Ring}, booktitle={New Book of Trees}, year=2020, pages={593-4}"
AT_ACM = (
    f"{BY_OAK}, booktitle={{Ring Days}}, location={{Leeds, UK}}, address={{New York}}, year=2020"
)


@pytest.mark.parametrize(
    ("style", "kind", "fields", "shown"),
    [
        (
            "apa",
            "article",
            ON_ARXIV,
            "Oak, A. (2021). Thin sets. arXiv. https://arxiv.org/abs/2101.00002",
        ),
        ("apa", "report", ON_PSYARXIV, "Oak, A. (2021). Thin sets. PsyArXiv."),
        (
            "apa",
            "online",
            SITE,
            "Oak, A. (n.d.). Thin sets. Tree News. Retrieved June 10, 2022, from https://e.org",
        ),
        (
            "apa",
            "online",
            f"{SITE}, year=2020",
            "Oak, A. (2020). Thin sets. Tree News. https://e.org",
        ),
        (
            "apa",
            "manual",
            PACKAGE,
            "Oak, A. (2020). Thin sets (Version 1.4.0) [Computer software].",
        ),
        (
            "apa",
            "inreference",
            ENTRY,
            "Ring. (2020). In B. Elm (Ed.), New book of trees (pp. 593–594).",
        ),
        ("apa", "misc", f"{BY_OAK}, date={{2020-03-04}}", "Oak, A. (2020, March 4). Thin sets."),
        ("apa", "inproceedings", AT_ACM, "Oak, A. (2020). Thin sets. Ring Days."),
        (
            "ieee",
            "article",
            ON_ARXIV,
            "A. Oak, “Thin sets,” arXiv, preprint, 2021. [Online]. Available: https://arxiv.org/abs/2101.00002",
        ),
        ("ieee", "report", ON_PSYARXIV, "A. Oak, “Thin sets,” PsyArXiv, preprint, Feb. 2021."),
        (
            "ieee",
            "online",
            SITE,
            "A. Oak, “Thin sets,” Tree News. Accessed: Jun. 10, 2022. [Online]. Available: https://e.org",
        ),
        ("ieee", "misc", PACKAGE, "A. Oak, “Thin sets,” version 1.4.0, 2020."),
        (
            "ieee",
            "inreference",
            ENTRY,
            "“Ring,” in New Book of Trees, B. Elm, Ed., 2020, pp. 593–594.",
        ),
        (
            "ieee",
            "inproceedings",
            AT_ACM,
            "A. Oak, “Thin sets,” in Ring Days, Leeds, UK, 2020.",
        ),
        (
            "ieee",
            "article",
            rf"{BY_OAK}, pages={{721{{\textendash}}746}}",
            "A. Oak, “Thin sets,” pp. 721–746.",
        ),
        ("ieee", "phdthesis", BY_OAK, "A. Oak, “Thin sets,” Ph.D. dissertation."),
    ],
)
def test_the_rarer_types(printed, style, kind, fields, shown):
    assert printed.record(fields, kind, style=style) == shown
    assert "UK</em>" not in printed.html
