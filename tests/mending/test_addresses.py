"""DOIs, eprints and web addresses as exporters and people write them."""

import time

import pytest


@pytest.mark.parametrize(
    "typed",
    [
        "http://doi.acm.org/10.5555/x",
        "https://doi.ieeecomputersociety.org/10.5555/x",
        "https://doi-org.proxy.example.edu/10.5555/x",
        "https://example.org/doi/abs/10.5555/x",
        "10.5555/x S01-2 [pii]",
    ],
)
def test_a_doi_behind_any_resolver(printed, typed):
    entry = printed.record(f"title={{T}}, doi={{{typed}}}", "book", style="apa")
    assert entry == "T. (n.d.). https://doi.org/10.5555/x"


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("url={<Go to ISI>://WOS:0001}", "T."),
        ("url={://WOS:0001}", "T."),
        ("doi={https://e.org/a}", "T. https://e.org/a"),
        ("doi={https://e.org/a}, url={https://e.org/a}", "T. https://e.org/a"),
        ("arxiv={2101.00001}", "T. arXiv:2101.00001"),
        ("arxivId={2101.00001}, doi={10.5555/x}", "T. DOI 10.5555/x"),
        ("url={https://e.org/Ring Report.pdf}", "T. https://e.org/Ring%20Report.pdf"),
    ],
)
def test_what_an_address_field_really_holds(printed, fields, shown):
    assert printed.record(f"title={{T}}, {fields}", "book") == shown


@pytest.mark.parametrize(
    "note",
    [
        "[Abruf: 06.07.2020]",
        "Stand: 6. Juli 2020",
        "Geraadpleegd: 6 juli 2020",
        "Consulté pour la dernière fois le 6 juillet 2020",
        "[Online; accessed 6. Jul. 2020]",
        "Last checked 2020-07-06",
    ],
)
def test_the_day_of_access_in_a_note(printed, note):
    fields = rf"title={{T}}, note={{\url{{https://e.org}} {note}}}"
    entry = printed.record(fields, "online", style="apa")
    assert entry == "T. (n.d.). Retrieved July 6, 2020, from https://e.org"


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ("journal={{bioRxiv}}, doi={10.5555/x}", "bioRxiv, preprint, doi: 10.5555/x."),
        ("journal={Preprint}, arxiv={2101.00001}", "arXiv, preprint. [Online]"),
        ("howpublished={arXiv:2101.00001}", "arXiv, preprint. [Online]"),
    ],
)
def test_other_ways_to_name_a_preprint(printed, fields, shown):
    assert printed.record(f"title={{T}}, {fields}", style="ieee").startswith(f"“T,” {shown}")


def test_an_arxiv_number_in_place_of_the_doi(printed):
    entry = printed.record("title={T}, year=2021, doi={arXiv:2101.00001}", style="apa")
    assert entry == "T. (2021). arXiv. https://arxiv.org/abs/2101.00001"


@pytest.mark.parametrize(
    "url",
    [
        "papers3://publication/uuid/38",
    ],
)
def test_more_addresses_that_add_nothing(printed, url):
    entry = printed.record(f"title={{T}}, doi={{10.5555/2002.ASCPDF.1}}, url={{{url}}}")
    assert entry == "T, DOI 10.5555/2002.ASCPDF.1."


@pytest.mark.parametrize("label", ["DOI: ", "doi:"])
def test_a_doi_that_only_the_note_has(printed, label):
    fields = rf"title={{T}}, year=2014, note={{{label}10.5555/978-3\_13}}"
    assert (
        printed.record(fields, "book", style="apa") == "T. (2014). https://doi.org/10.5555/978-3_13"
    )


def test_a_day_of_access_in_a_command(printed):
    fields = r"title={T}, url={https://example.org}, note={Accessed on \DTMdate{2020-2-6}}"
    entry = printed.record(fields, "online", style="apa")
    assert entry == "T. (n.d.). Retrieved February 6, 2020, from https://example.org"


def test_a_reference_managers_own_address_after_the_real_one(printed):
    fields = r"title={T}, url={https://example.org/a$\backslash$npapers2://publication/uuid/C7}"
    assert printed.record(fields, "book") == "T. https://example.org/a"


@pytest.mark.parametrize(
    ("note", "shown"),
    [
        (r"\\ {\url{https://example.org}}", ""),
        (r"\\Larch pages {\small\url{https://example.org}}", " Larch pages."),
        (r"\\ {\url{https://example.org}, accessed 2018-02-01}", ""),
        (r"\emph{Larch pages: \url{https://example.org}}", " Larch pages."),
    ],
)
def test_an_address_leaves_no_marks_behind(printed, note, shown):
    fields = f"title={{T}}, year=2006, url={{example.org}}, note={{{note}}}"
    assert printed.record(fields, "misc", style="apa") == f"T. (2006).{shown} https://example.org"


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (r"paper\_ files/1.html", "paper_files/1.html"),
        ("pii/ S0010", "pii/S0010"),
        ("thin- sets.pdf", "thin-sets.pdf"),
        ("thin - sets.pdf", "thin%20-%20sets.pdf"),
        ("thin sets- 2.pdf", "thin%20sets-%202.pdf"),
    ],
)
def test_an_address_that_was_broken_over_lines(printed, typed, shown):
    entry = printed.record(f"title={{Bark}}, url={{https://a.example/{typed}}}", "misc")
    assert entry == f"Bark. https://a.example/{shown}"


def test_a_long_address_with_spaces_takes_no_long_time(printed):
    started = time.process_time()
    entry = printed.record(f"title={{Bark}}, url={{https://a.example/ {'1' * 49_000} x}}", "misc")
    assert entry.startswith("Bark")
    assert time.process_time() - started < 3
