"""The fields and the text that reference managers and biblatex write."""

import re

import pytest
from support import squeezed

from sphinxcontrib_amsrefs import load
from sphinxcontrib_amsrefs.api import library_maker
from sphinxcontrib_amsrefs.citing.file_list import FileList
from sphinxcontrib_amsrefs.citing.library import Library
from sphinxcontrib_amsrefs.mending.web_formulas import with_formulas
from sphinxcontrib_amsrefs.writers.lists import OUTPUTS

STYLES = ["", "author-year", "bibtex-style"]
ARXIV = "eprint={2101.00001}, archivePrefix={arXiv}"


@pytest.mark.parametrize("syntax", ["record", "fields"])
@pytest.mark.parametrize(
    ("kind", "fields", "text"),
    [
        ("article", f"journal={{J}}, {ARXIV}", ", J, arXiv:2101.00001."),
        ("article", "eprint={123}, eprinttype={jstor}", ", JSTOR:123."),
        ("article", "eprint={12/3}, eprinttype={Larchive}", ", Larchive:12/3."),
        ("article", "eprint={https://e.org/a}", ", available at https://e.org/a."),
        ("article", "journal={J}, year={2020}, doi={10.5555/x}", ", J (2020), DOI 10.5555/x."),
        ("misc", f"{ARXIV}, url={{http://arxiv.org/pdf/2101.00001v2.pdf}}", ". arXiv:2101.00001"),
        ("misc", "url={https://e.org/a https://e.org/b}", ". https://e.org/a · https://e.org/b"),
        ("book", "edition={Second}", ", Second ed."),
        ("book", "edition={2nd}", ", 2nd ed."),
        ("book", "edition={Third revised}", ", Third revised ed."),
        ("book", "edition={Second edition, revised}", ", Second edition, revised."),
        ("article", "pages={12 - 15}", ", 12–15."),
        ("article", "pages={3-1--3-9}", ", 3-1–3-9."),
        ("incollection", "booktitle={B}, pages={7}", ", B, p. 7."),
        ("book", "organization={L}, publisher={L}", ", L."),
        ("book", "note={Reporter: L}", ". Reporter: L."),
        ("book", "language={Russian, with English summary}", " (Russian, with English summary)."),
        ("inproceedings", "journal={J}, volume={2}, number={3}", ", J, Vol. 2, no. 3."),
        ("inproceedings", "booktitle={B}, journal={J}", ", B, J."),
        ("misc", "journal={J}, pages={1--2}, publisher={P}", ", J, pp. 1–2, P."),
        ("book", "series={S}, number={5}, publisher={P}", ", S, no. 5, P."),
        ("incollection", "booktitle={B}, series={S}, number={5}", ", B, S, no. 5."),
        (
            "techreport",
            "type={Working Paper}, number={7}, institution={I}",
            ", Working Paper 7, I.",
        ),
        ("report", "type={resreport}", ", Research Report."),
        ("thesis", "type={project report}", ", project report."),
        ("article", "journal={J}, volume={2}, eid={A12}", ", J 2, A12."),
        ("article", "journal={J}, eid={A12}, pages={A12}", ", J, A12."),
        ("article", "journal={J}, articleno={5}, pages={1--9}", ", J, 1–9, Article 5."),
        ("misc", "version={1.2}, publisher={P}", ", version 1.2, P."),
        ("article", "journal={J}, pubstate={inpress}", ", J, in press."),
        ("book", "maintitle={Works}, volume={2}", ", Works, vol. 2."),
        ("book", "volumes={3}, publisher={P}", ", 3 vols., P."),
        (
            "misc",
            "url={https://e.org}, urldate={2021-02-03}",
            ", https://e.org. Accessed February 3, 2021.",
        ),
        ("article", "zbl={0605.60049}", ". Zbl 0605.60049"),
        ("article", r"review={\Zbl{0605.60049}}", ". Zbl 0605.60049"),
        ("article", "journal={Acta}, series={2}, shortjournal={A.}", ", Acta (2)."),
        ("book", "foreword={Bo Elm}, addendum={More}", ", with a foreword by Bo Elm. More."),
        ("inproceedings", "eventtitle={E}, venue={V}, booktitle={B}", ", E (V), B."),
    ],
)
def test_fields_print_where_a_reader_expects_them(printed, syntax, kind, fields, text):
    assert getattr(printed, syntax)(f"title={{T}}, {fields}", kind) == "T" + text
    assert printed.problems == []


@pytest.mark.parametrize(
    ("fields", "in_record", "in_bib"),
    [
        (
            "doi={10.5555/x}, url={https://e.org/doi/10.5555/X}",
            ", DOI 10.5555/x.",
            ", DOI 10.5555/x. https://e.org/doi/10.5555/X",
        ),
        (
            "doi={10.5555/x}, url={https://doi.org/bcd2}",
            ", DOI 10.5555/x.",
            ", DOI 10.5555/x. https://doi.org/bcd2",
        ),
        ("pages={pp. 12 – 15}", ", 12–15.", ", pp. 12 – 15."),
        ("journal={J}, volume={Vol. 2}, pages={n/a-n/a}", ", J 2.", ", J Vol. 2, n/a-n/a."),
        ("journal={J}, note={Publisher: L}", ", J.", ", J. Publisher: L."),
        ("language={english}", ".", " (english)."),
        ("language={rus and latin}", " (Russian, Latin).", " (rus and latin)."),
        ("note={A &amp; <i>B</i>}", ". A & B.", ". A &amp; <i>B</i>."),
    ],
)
def test_only_a_record_may_lose_a_word(printed, fields, in_record, in_bib):
    assert printed.record(f"title={{T}}, {fields}") == "T" + in_record
    assert printed.fields(f"title={{T}}, {fields}") == "T" + in_bib


def test_a_patent_says_what_it_is(printed):
    assert printed.record("title={T}, number={US123}", "patent") == "T, Patent US123."


@pytest.mark.parametrize(
    ("authors", "text"),
    [
        ("author={Oak, A. and others},", "A. Oak et al. (LARCH), T."),
        ("author={{LARCH Collaboration}},", "LARCH Collaboration, T."),
        ("", "LARCH, T."),
    ],
)
def test_a_collaboration_is_named_once(printed, authors, text):
    assert printed.record(f"{authors} collaboration={{LARCH}}, title={{T}}") == text


def test_short_journals(printed):
    fields = "journaltitle={Acta Exempli}, shortjournal={Acta Ex.}"
    assert printed.record(fields, options="short-journals") == "Acta Ex."


def test_the_language_of_the_document_goes_unsaid(printed):
    assert printed.record("title={T}, language={ger}", language="de") == "T."
    assert 'lang="de"' in printed.html


def test_a_table_that_prints_a_field_is_left_alone(printed):
    style = r"""\DefineSimpleKey{bib}{version}
        \BibSpec{misc}{+{}{}{title} +{}{ v}{version} +{,}{ arXiv:}{eprint}}"""
    assert printed.record(f"title={{T}}, version=2, {ARXIV}", "misc", preamble=style) == (
        "T v2, arXiv:2101.00001"
    )


@pytest.mark.parametrize(
    ("typed", "html"),
    [
        ("On <i>Abies</i>", "On <em>Abies</em>"),
        (r"On $\less$i$\greater$Abies$\less$/i$\greater$", "On <em>Abies</em>"),
        (r"{\textless}I{\textgreater}{Abies{\textless}/I{\textgreater}}", "<em>Abies</em>"),
        ("CO<sub>2</sub> m&lt;sup&gt;3&lt;/sup&gt;", "CO<sub>2</sub> m<sup>3</sup>"),
        (r"A &amp; B {\&}amp; C\&\#8211;D &nosuch;", "A &amp; B &amp; C–D &amp;nosuch;"),
        ("<script>x</script> <i>y", "&lt;script&gt;x&lt;/script&gt; &lt;i&gt;y"),
        (r'"Thin" ("sets") M\"obius', "“Thin” (“sets”) Möbius"),
        ("'Thin' sets of the '90s", "‘Thin’ sets of the ’90s"),
        (r"Garc\'{\ia}", "García"),
        (r"\METAFONT\ and \XeLaTeX", "METAFONT and XeLaTeX"),
        (r"\ce{SO4^2- + H2O}", "SO<sub>4</sub><sup>2-</sup> + H<sub>2</sub>O"),
    ],
)
def test_text_from_the_web(printed, typed, html):
    printed.record(f"note={{{typed}}}")
    assert f">{html}.<" in printed.html
    assert printed.problems == []


@pytest.mark.parametrize(
    ("title", "shown"),
    [
        ("Thin sets.", "Thin sets, J."),
        ("{Thin sets.}", "Thin sets, J."),
        ("Sets etc.", "Sets etc., J."),
    ],
)
def test_a_title_loses_its_own_period(printed, title, shown):
    assert printed.record(f"title={{{title}}}, journal={{J}}") == shown


def test_without_complete_nothing_is_mended(printed):
    fields = 'title={"Thin" <i>x</i>}, journal={J}, pages={1 - 2}, language={en}, eid={5}'
    assert printed.record(fields, complete=False) == "”thin” <i>x</i>, J, 1 –2 (en)."


def test_slips_and_repeats_that_change_the_output_are_warned_of(printed):
    printed.record("authors={A. Oak}, title={T}, title={U}")
    assert [problem.split(": ", 2)[2] for problem in sorted(printed.problems)] == [
        "'title' is repeated; the first is used",
        "unknown field 'authors' is not printed; did you mean 'author'?",
    ]


def test_strings_months_and_shared_data(printed):
    source = """@string{éditeur = "Mélèze"} @xdata{leeds, location={Leeds}}
        @article{a, journal = éditeur # " II", year = 2020, month = sept}
        @book{b, title={T}, shorthand={TT}, xdata={leeds}}"""
    lines = printed(source, options="alphabetic")
    assert (lines[0].split(" ", 1)[1], lines[1]) == (
        "Mélèze II (September 2020).",
        "[TT] T, Leeds.",
    )
    assert printed.problems == []


def with_settings(path, source, options="", **changes):
    path.write_text(source, encoding="utf-8")
    usual = library_maker([path], options=options)("en")
    library = Library(usual.settings._replace(**changes), [], usual.style.translate)
    return squeezed(OUTPUTS["text"](FileList(library).formatted))


@pytest.mark.parametrize(
    ("kind", "shown"),
    [*((kind, "Thin Sets") for kind in ("book", "phdthesis", "manual")), ("article", "Thin sets")],
)
def test_keep_book_titles(tmp_path, kind, shown):
    source = f"@{kind}{{k, title={{Thin Sets}}}}"
    assert shown in with_settings(
        tmp_path / "r.bib", source, keep_book_titles=True, title_case="sentence"
    )


@pytest.mark.parametrize("options", STYLES)
@pytest.mark.parametrize(
    "kind", "article book inproceedings manual misc online phdthesis techreport unpublished".split()
)
def test_all_details(tmp_path, kind, options):
    fields = "year=2020, month=may, url={https://e.org}, urldate={2021-02-03}, pubmed=77"
    fields += ", isbn={12-X}"
    source = f"@{kind}{{k, author={{A. Oak}}, title={{T}}, {fields}}}"
    line = with_settings(tmp_path / "r.bib", source, options, all_details=True)
    details = ["May 2020", "https://e.org", "Accessed February 3, 2021", "PMID:77"]
    assert ("ISBN 12-X" in line) == (kind == "book")
    assert [line.count(detail) for detail in details] == [1] * len(details)
    assert not re.search("PMID|ISBN", with_settings(tmp_path / "r.bib", source, options))


@pytest.mark.parametrize(
    ("kind", "fields", "text"),
    [
        ("misc", "title={T}, note={arXiv:2101.00001 [cs, stat]}", "T. arXiv:2101.00001"),
        ("article", f"journal={{J}}, pages={{arXiv:2101.00001}}, {ARXIV}", "J, arXiv:2101.00001."),
        ("article", "title={T}, reportNumber={LARCH-19-1}", "T. LARCH-19-1."),
        ("article", "journal={J}, reportNumber={LARCH-19-1}", "J."),
        ("article", "journal={J}, year={2020/05/01}", "J (May 1, 2020)."),
        ("article", "journal={J}, year={2020}, month={2020/05/}", "J (May 2020)."),
        ("book", "title={T}, date={1990/..}", "T, 1990–."),
        ("article", "journal={J}, article-number={7}, note={cited By 12}", "J, Article 7."),
        ("misc", "title={T}, lastchecked={3 May 2020}", "T. Accessed May 3, 2020."),
        ("misc", r"title={T}, lastchecked={\today}", "T."),
        ("misc", "title={T}, urlaccessdate={2020-05-03}", "T. Accessed May 3, 2020."),
        ("misc", "title={T}, lastaccessed={May 3, 2020}", "T. Accessed May 3, 2020."),
        ("misc", "eid={ascl:2006.023}, eprint={2006.023}, eprinttype={ascl}", "ascl:2006.023"),
        ("article", "title={[Thin sets].}, journal={J}", "[Thin sets], J."),
        ("book", "author={Wei Oak 0001 and Bo Elm 0012}", "Wei Oak and Bo Elm."),
        ("book", r"title={At z\raisebox{-0.5ex}\textasciitilde2}", "At z∼2."),
    ],
)
def test_the_habits_of_exporters(printed, kind, fields, text):
    assert printed.record(fields, kind) == text
    assert printed.problems == []


@pytest.mark.parametrize(
    ("mathml", "tex"),
    [
        ("<msub><mi>B</mi><mi>s</mi></msub> <mo>&lt;</mo><mn>5</mn><mo>%</mo>", r"B_{s}<5\%"),
        ("<mover><mi>t</mi><mo>¯</mo></mover><mi>GeV</mi>", r"\overline{t}\mathrm{GeV}"),
        ("<mmultiscripts><mi>C</mi><mprescripts/><none/><mn>12</mn></mmultiscripts>", "{}^{12}C"),
        ("<msqrt><mfrac><mi>a</mi><mn>2</mn></mfrac></msqrt>", r"\sqrt{\frac{a}{2}}"),
    ],
)
@pytest.mark.parametrize("prefix", ["", "mml:"])
def test_mathml_is_a_formula(mathml, tex, prefix):
    typed = re.sub("</?", rf"\g<0>{prefix}", f'<math display="inline">{mathml}</math>')
    assert with_formulas(f"On {typed} sets") == f"On ${tex}$ sets"


@pytest.mark.parametrize(
    "inside", ["<msub><mi>a</mi></msub>", "<mtable></mtable>", "<mi>", "</mi>"]
)
def test_mathml_that_cannot_be_read_stays_text(inside):
    assert with_formulas(f"<math>{inside}</math>") == f"<math>{inside}</math>"


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        ("book", 'title={The" Thin" rings}', "The “Thin” rings."),
        ("book", 'title={" Thin" rings and" thick" ones}', "“Thin” rings and “thick” ones."),
        ("book", 'title={The "thin" and "thick" rings}', "The “thin” and “thick” rings."),
        ("book", 'title={On 12" and 7" discs}', "On 12” and 7” discs."),
        ("book", "title={<ce:title>Thin <ce:italic>rings</ce:italic></ce:title>}", "Thin rings."),
        ("article", "title={T}, journal={J}, pages={12--12}", "T, J, 12."),
        ("book", "title={T}, note={OCLC: 123456}", "T."),
        ("book", "title={T}, date={2011-10-25}", "T, 2011."),
        ("online", "title={T}, date={2011-10-25}", "T (October 25, 2011)."),
    ],
)
def test_what_more_exporters_write(printed, kind, fields, shown):
    assert (printed.record(fields, kind), printed.problems) == (shown, [])


def test_scripts_outside_a_formula(printed):
    printed.record(r'title="{A search for O_{2}, ^{13}C, $x_{1}$}"', options="bibtex-style")
    assert r"O<sub>2</sub>, <sup>13</sup>C, <span class=" in printed.html
    assert "x_{1}" in printed.html


def test_a_second_note_of_the_authors_own_is_warned_of(printed):
    assert printed.record("title={T}, note={One},\n note={Two}", "misc") == "T. One."
    assert printed.problems == ["2: entry 'k': 'note' is repeated; the first is used"]


@pytest.mark.parametrize(
    ("kind", "fields", "shown"),
    [
        ("article", "url={https://www.scopus.com/inward/1}", "https://www.scopus.com/inward/1"),
        ("article", "journal={J}, url={file:///C:/Users/Ada/a.pdf}", "J."),
        ("inproceedings", "booktitle={B, May 5, 2017}, year=2017", "B, May 5, 2017."),
        (
            "inproceedings",
            "booktitle={B, May 5, 2017}, publisher={L}, year=2017",
            "B, May 5, 2017, L, 2017.",
        ),
        ("book", "title={Rings}, note={Code: in C}", "Rings. Code: in C."),
        ("article", 'title={On "thin sets".}, journal={J}', "On “thin sets”, J."),
        ("article", "title={Rings of old age.}, journal={J}", "Rings of old age, J."),
        ("article", "title={Rings of Abies spp.}, journal={J}", "Rings of Abies spp., J."),
        ("book", "author={Oak Jr, A.B.}", "A. B. Oak, Jr."),
        ("book", "author={Oak, A. -B.}", "A.-B. Oak."),
        ("article", "doi={10.5555/x}, url={https://e.org/a}", "DOI 10.5555/x. https://e.org/a"),
        (
            "article",
            f"title={{T}}, journal={{arXiv:2101.00001 [cs]}}, {ARXIV}",
            "T, arXiv:2101.00001.",
        ),
        (
            "misc",
            r"url={https://e.org/a{\%}5Cnhttps://e.org/b}",
            "https://e.org/a · https://e.org/b",
        ),
        ("book", "title={T}, note={00012}", "T."),
        ("book", "title={T}, year={nodate}", "T."),
        ("unpublished", "title={T}, type={Speech}, howpublished={Speech}", "T, Speech."),
        ("book", r"title={T}, doi={S01-2 [pii]\r10.5555/x}", "T. DOI 10.5555/x"),
        (
            "book",
            "title={T}, doi={10.5555/x}, url={+ https://doi.org/10.5555/x}",
            "T. DOI 10.5555/x",
        ),
        ("book", "title={T}, doi={10.5555/x}, url={https://e.idm.oclc.org/1}", "T. DOI 10.5555/x"),
        ("inproceedings", "booktitle={{Rings, May 5, 2017}}, year=2017", "Rings, May 5, 2017."),
        ("article", "journal={PLOS ONE}", "PLOS ONE."),
        ("article", "journal={Submitted for review}", "Submitted for review."),
        (
            "online",
            "title={T}, organization={Larch News}, url={https://e.org}, urldate={03.02.2021}",
            "T, Larch News, https://e.org. Accessed February 3, 2021.",
        ),
    ],
)
def test_what_says_nothing_or_says_it_twice(printed, kind, fields, shown):
    assert (printed.record(fields, kind), printed.problems) == (shown, [])


@pytest.mark.parametrize(
    ("month", "shown"), [("Mai", "May"), ("déc.", "December"), ("ene", "January")]
)
def test_a_month_in_another_language(printed, month, shown):
    assert f"({shown} 2001)" in printed.record(
        f"journal={{J}}, year=2001, month={{{month}}}", "article"
    )


def test_greek_letters_in_text(printed):
    assert printed.record(r"title={On {\textbeta} and {\textOmega}}") == "On β and Ω."
    assert printed.problems == []


@pytest.mark.parametrize(("second", "warnings"), [("Query date: 2020-01-01", 0), ("Mine", 1)])
def test_a_second_note_warns_unless_it_is_bookkeeping(tmp_path, second, warnings):
    notes = f"note={{12 cites: https://e.org}}, note={{{second}}}"
    (tmp_path / "r.bib").write_text(f"@misc{{a, title={{T}}, {notes}}}")
    references = load(tmp_path / "r.bib")
    assert (references.format().split(), len(references.problems)) == (["[1]", "T."], warnings)
