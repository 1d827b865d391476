"""The ready-made styles "apa" and "ieee", and the rules that they and other styles may use."""

import pytest
from sphinx.errors import ConfigError
from support import book, books

from sphinxcontrib_amsrefs.cli import main
from sphinxcontrib_amsrefs.styles.custom.house import goes_beyond_amsrefs

OAK = "author={Oak, Ada and Elm, Bo}, title={Thin sets}, year=1999"
EDITED = "booktitle={Rings}, editor={Fir, Cy and Gum, Di}, pages={1--9}, publisher={Larch}"


def people(count):
    return " and ".join(f"N{number}, A." for number in range(1, count + 1))


@pytest.mark.parametrize(
    ("kind", "fields", "apa", "ieee"),
    [
        (
            "article",
            "journal={Acta}, volume=46, number=2, pages={217--252}, month=jun, doi={10.5555/x},"
            " url={https://example.org}, note={Private}",
            "Thin sets. Acta, 46(2), 217–252. https://doi.org/10.5555/x",
            "“Thin sets,” Acta, vol. 46, no. 2, pp. 217–252, Jun. 1999, doi: 10.5555/x.",
        ),
        (
            "article",
            "journal={Acta}, number=2, eid={e5}",
            "Thin sets. Acta, (2), Article e5.",
            "“Thin sets,” Acta, no. 2, 1999, Art. no. e5.",
        ),
        (
            "article",
            "note={arXiv:2101.00001}",
            "Thin sets. arXiv. https://arxiv.org/abs/2101.00001",
            "“Thin sets,” arXiv, preprint, 1999. [Online]. Available: https://arxiv.org/abs/2101.00001",
        ),
        (
            "book",
            "edition={Second}, series={Notes}, volume=3, publisher={Larch}, address={Leeds},"
            " pages={ix+291}, organization={Union}",
            "Thin sets (2nd ed., Vol. 3). Larch.",
            "Thin sets (Notes 3), 2nd ed. Leeds: Larch, 1999.",
        ),
        (
            "incollection",
            EDITED,
            "Thin sets. In C. Fir & D. Gum (Eds.), Rings (pp. 1–9). Larch.",
            "“Thin sets,” in Rings, C. Fir and D. Gum, Eds., Larch, 1999, pp. 1–9.",
        ),
        (
            "inproceedings",
            "booktitle={Rings}, pages={1--9}, month=sep",
            "Thin sets. Rings, 1–9.",
            "“Thin sets,” in Rings, Sep. 1999, pp. 1–9.",
        ),
        (
            "phdthesis",
            "school={Leeds}",
            "Thin sets [Doctoral dissertation]. Leeds.",
            "“Thin sets,” Ph.D. dissertation, Leeds, 1999.",
        ),
        (
            "mastersthesis",
            "school={Leeds}, url={https://example.org}",
            "Thin sets [Master’s thesis, Leeds]. https://example.org",
            "“Thin sets,” Master’s thesis, Leeds, 1999. [Online]. Available: https://example.org",
        ),
        (
            "techreport",
            "institution={Larch}, number={5}",
            "Thin sets (No. 5). Larch.",
            "“Thin sets,” Larch, Tech. Rep. 5, 1999.",
        ),
        (
            "software",
            "version={1.2}",
            "Thin sets (Version 1.2) [Computer software].",
            "“Thin sets,” version 1.2, 1999.",
        ),
        (
            "patent",
            "number={US12}",
            "Thin sets (Patent No. US12).",
            "“Thin sets,” Patent US12, 1999.",
        ),
        (
            "standard",
            "number={LS 12}, organization={Larch}",
            "Thin sets (No. LS 12). Larch.",
            "Thin sets, LS 12, Larch, 1999.",
        ),
        ("video", "publisher={Larch}", "Thin sets [Video]. Larch.", "“Thin sets,” Larch, 1999."),
        ("artwork", "type={Etching}", "Thin sets [Etching].", "“Thin sets,” 1999."),
        (
            "periodical",
            "volume=3, number=2",
            "Thin sets (Vol. 3, No. 2).",
            "Thin sets, vol. 3, no. 2, 1999.",
        ),
        (
            "mvbook",
            "volumes=3, translator={Ash, Cy}, publisher={Larch}, origdate=1900",
            "Thin sets (C. Ash, Trans.; Vols. 1–3). Larch. (Original work published 1900)",
            "Thin sets, 3 vols., C. Ash, Trans. Larch, 1999.",
        ),
        (
            "inproceedings",
            "booktitle={Ring Days}, series={RD '99}",
            "Thin sets. Ring Days.",
            "“Thin sets,” in Ring Days, in RD ’99, 1999.",
        ),
        (
            "manual",
            "edition=1, howpublished={Larch}",
            "Thin sets. Larch.",
            "Thin sets. Larch, 1999.",
        ),
        (
            "unpublished",
            "series={Working Paper}, number=7, institution={Larch}",
            "Thin sets (Working Paper No. 7) [Unpublished manuscript]. Larch.",
            "“Thin sets,” Working Paper, Larch, no. 7, 1999, unpublished.",
        ),
        (
            "inproceedings",
            "booktitle={Rings}, journal={Notes}, volume=3, publisher={Larch}",
            "Thin sets. In Rings (Vol. 3). Larch.",
            "“Thin sets,” in Rings, in Notes, vol. 3. Larch, 1999.",
        ),
        (
            "inproceedings",
            "booktitle={Rings}, number=2",
            "Thin sets. Rings, (2).",
            "“Thin sets,” in Rings, no. 2, 1999.",
        ),
        ("article", "note={Patent 12}", "Thin sets. Patent 12.", "“Thin sets,” 1999, Patent 12."),
        (
            "article",
            "journal={Acta}, url={http://dx.doi.org/10.5555/x}",
            "Thin sets. Acta. https://doi.org/10.5555/x",
            "“Thin sets,” Acta, 1999, doi: 10.5555/x.",
        ),
        (
            "book",
            "journal={Rings}, pages={5-14}, publisher={Larch}",
            "Thin sets (pp. 5–14). Larch.",
            "Thin sets (Rings). Larch, 1999, pp. 5–14.",
        ),
        (
            "article",
            "journal={Acta}, volume=16, number=6, eid={A72}",
            "Thin sets. Acta, 16(6), Article A72.",
            "“Thin sets,” Acta, vol. 16, no. 6, 1999, Art. no. A72.",
        ),
        (
            "article",
            "journal={ArXiv}, volume={abs/2101.00001}, url={https://api.semanticscholar.org/1}",
            "Thin sets. arXiv. https://arxiv.org/abs/2101.00001",
            "“Thin sets,” arXiv, preprint, 1999. [Online]. Available: "
            "https://arxiv.org/abs/2101.00001",
        ),
        (
            "unpublished",
            "note={Unpublished}",
            "Thin sets [Unpublished manuscript].",
            "“Thin sets,” 1999, Unpublished.",
        ),
        (
            "phdthesis",
            "school={Larch University}, publisher={Elm Lab}",
            "Thin sets [Doctoral dissertation, Larch University]. Elm Lab.",
            "“Thin sets,” Ph.D. dissertation, Larch University, 1999.",
        ),
        ("inbook", "pages={1--9}", "Thin sets (pp. 1–9).", "Thin sets, 1999, pp. 1–9."),
        ("article", "publisher={Larch}", "Thin sets. Larch.", "“Thin sets,” Larch, 1999."),
        (
            "article",
            "journal={Tree science}, volume=3, eid={055002}",
            "Thin sets. Tree Science, 3, Article 055002.",
            "“Thin sets,” Tree Science, vol. 3, 1999, Art. no. 055002.",
        ),
        (
            "article",
            "journal={Revue des cernes}",
            "Thin sets. Revue des cernes.",
            "“Thin sets,” Revue des cernes, 1999.",
        ),
        (
            "article",
            "journal={Available at SSRN 12}",
            "Thin sets. SSRN. https://ssrn.com/abstract=12",
            "“Thin sets,” SSRN, preprint, 1999. [Online]. Available: https://ssrn.com/abstract=12",
        ),
        (
            "misc",
            "booktitle={Acta}, volume=3, pages={1--9}",
            "Thin sets (Vol. 3). In Acta, pp. 1–9.",
            "“Thin sets,” in Acta, vol. 3, 1999, pp. 1–9.",
        ),
        (
            "inproceedings",
            "journal={Rings}, volume=3, pages={1--9}",
            "Thin sets. Rings, 3, 1–9.",
            "“Thin sets,” in Rings, vol. 3, 1999, pp. 1–9.",
        ),
        (
            "inproceedings",
            "eventtitle={Ring Days}, venue={Leeds}",
            "Thin sets [Paper presentation]. Ring Days, Leeds.",
            "“Thin sets,” presented at the Ring Days, Leeds, 1999.",
        ),
        (
            "misc",
            r"howpublished={\url{https://e.org}}, note={[Online; accessed 3-February-2021]}",
            "Thin sets. https://e.org",
            "“Thin sets,” 1999. Accessed: Feb. 3, 2021. [Online]. Available: https://e.org",
        ),
    ],
)
def test_each_type(printed, kind, fields, apa, ieee):
    assert (
        printed.record(f"{OAK}, {fields}", kind, style="apa") == f"Oak, A., & Elm, B. (1999). {apa}"
    )
    assert printed.problems == []
    assert printed.record(f"{OAK}, {fields}", kind, style="ieee") == f"A. Oak and B. Elm, {ieee}"
    assert printed.problems == []


@pytest.mark.parametrize(
    ("kind", "fields", "text"),
    [
        (
            "book",
            "editor={Oak, Ada}, title={Why?}, publisher={L}",
            "Oak, A. (Ed.). (n.d.). Why? L.",
        ),
        ("book", "author={{Larch}}, title={T}, publisher={Larch}, year=2000", "Larch. (2000). T."),
        ("online", "title={Page}, date={2020-03-05}", "Page. (2020, March 5)."),
        ("online", "title={Page}, year=2020, month=mar, day=5", "Page. (2020, March 5)."),
        ("online", "title={Page}, date={March 5, 2020}", "Page. (2020, March 5)."),
        ("online", "title={Page}, date={March 2020}", "Page. (2020, March)."),
        ("book", "title={Rings}, edition=2, year=2000", "Rings (2nd ed.). (2000)."),
        ("book", "title={Rings: a survey}, year=2000", "Rings: a survey. (2000)."),
        ("book", "title={Rings: p-adic ones}, year=2000", "Rings: p-adic ones. (2000)."),
        (
            "article",
            "title={T}, journal={Times}, entrysubtype={newspaper}, date={2020-03-05}",
            "T. (2020, March 5). Times.",
        ),
        ("book", "author={van Gum, Jr., Jean-Luc K}, year=2000", "van Gum, J.-L. K., Jr. (2000)."),
        ("book", "author={Oak, Lee-ann de Ash}, year=2000", "Oak, L. de A. (2000)."),
    ],
)
def test_what_stands_first_in_apa(printed, kind, fields, text):
    assert printed.record(fields, kind, style="apa") == text


def test_apa_sets_the_journal_and_volume_in_italics(printed):
    printed.record(f"{OAK}, journal={{Acta}}, volume=46, number=2", style="apa")
    assert "Thin sets. <em>Acta</em>, <em>46</em>(2)." in printed.html


def test_the_book_of_an_amsrefs_entry_is_taken_apart(printed):
    fields = "author={Oak, A.}, title={T}, book={title={R}, editor={Elm, B.}, date={1973}}"
    assert printed.fields(fields, style="apa") == "Oak, A. (1973). T. In B. Elm (Ed.), R."


@pytest.mark.parametrize(
    ("count", "keywords", "ending"),
    [
        (20, {"style": "apa"}, "N19, A., & N20, A. (n.d.)."),
        (3000, {"style": "apa"}, "N19, A., . . . N3000, A. (n.d.)."),
        (30, {"style": "apa", "max_names": 2}, "N2, A., et al. (n.d.)."),
        (6, {"style": "ieee"}, "A. N5, and A. N6."),
        (7, {"style": "ieee"}, "A. N1 et al."),
        (8, {"style": "ieee", "max_names": 8}, "A. N7, and A. N8."),
        (3000, {"max_names": 3}, "A. N1, A. N2, A. N3, et al."),
        (3, {"max_names": 3}, "A. N2, and A. N3."),
        (2, {"max_names": 1}, "A. N1 et al."),
    ],
)
def test_long_lists_of_names(printed, count, keywords, ending):
    assert printed.record(f"author={{{people(count)}}}", **keywords).endswith(ending)


def several(key, names, year):
    return book(key, names[0], year, "".join(f"author={{{name}}}," for name in names[1:]))


WORKS = (
    several("oak", ["Oak, A.", "Elm, B."], 1999)
    + several("oak2", ["Oak, A.", "Elm, B."], 2001)
    + several("ash", ["Ash, C.", "Fir, D.", "Gum, E."], 2004)
    + several("yew1", ["Yew, F.", "Box, G.", "Fir, D.", "Gum, E."], 2010)
    + several("yew2", ["Yew, F.", "Elm, B.", "Fir, D.", "Gum, E."], 2010)
    + book("pine2", "Pine, H.", "")
    + book("pine1", "Pine, H.", "")
    + book("teak1", "Teak, I.")
    + book("teak2", "Teak, J.")
)


def built_with(project, citations, source=WORKS, **settings):
    project.configure(**settings)
    roles = [project.markup.role(*citation.split(" ", 1)) for citation in citations]
    project.page("index", *roles, project.markup.directive("biblist", source))
    built = project.build()
    assert built.warnings == []
    return built


def test_apa_citations_and_order(rest_project):
    expected = {
        "cite oak, ash*{p. 3}": "(Oak & Elm, 1999; Ash et al., 2004, p. 3)",
        "cite oak2, oak, ash": "(Ash et al., 2004; Oak & Elm, 1999, 2001)",
        "ocite oak": "Oak and Elm (1999)",
        "ocites oak, oak2": "Oak and Elm (1999, 2001)",
        "fullcite ash": "(Ash, Fir, & Gum, 2004)",
        "cite yew1, yew2": "(Yew, Box, et al., 2010; Yew, Elm, et al., 2010)",
        "cite pine1, pine2": "(Pine, n.d.-a, n.d.-b)",
        "cite teak2": "(J. Teak, 2000)",
    }
    built = built_with(rest_project, expected, amsrefs_style="apa")
    assert built.cites() == list(expected.values())
    keys = [entry.rstrip(".").split()[-1] for entry in built.entries()]
    assert keys == "ash oak oak2 pine1 pine2 teak1 teak2 yew1 yew2".split()
    assert built.entries()[3] == "Pine, H. (n.d.-a). On pine1."


@pytest.mark.parametrize(
    ("options", "text"), [([], "[1], [2], [3]"), (["compressed-cites"], "[1]–[3]")]
)
def test_ieee_citations_and_order(rest_project, options, text):
    citations = ["cite c*{p. 3}", "cite b, c, a"]
    built = built_with(
        rest_project, citations, books("a b c"), amsrefs_style="ieee", amsrefs_options=options
    )
    assert built.cites() == ["[1, p. 3]", text]
    assert built.entries()[0] == "[1] A. C, On c, 2000."


def test_citations_cut_their_names_too(rest_project):
    settings = {"amsrefs_max_names": 2, "amsrefs_options": "author-year"}
    assert built_with(rest_project, ["fullcite ash"], **settings).cites() == [
        "(Ash, Fir, et al., 2004)"
    ]


def test_one_rule_raises_the_labels(rest_project):
    preamble = r"\def\BibCiteForm{superscript}"
    built = built_with(rest_project, ["cite a, b, c"], books("a b c"), amsrefs_preamble=preamble)
    assert "".join(built.texts(".ams-cite sup")) == built.cites()[0] == "1–3"


def test_a_preamble_amends_a_named_style(printed):
    preamble = r"""\renewcommand{\BibDoctoralThesis}{Doctoral dissertation}
        \BibSpec{issuers}{+{}{at }{organization}}"""
    text = printed.record(f"{OAK}, school={{Leeds}}", "phdthesis", style="apa", preamble=preamble)
    assert text.endswith("Thin sets [Doctoral dissertation]. at Leeds.")


def test_groups_of_fields_in_a_table_of_ones_own(printed):
    preamble = r"""\BibSpec{details}{+{}{\PrintEdition}{edition} +{,}{ \voltext}{volume}}
        \BibSpec{book}{+{}{}{title} +{}{\PrintFields{details}{ (}{)}}{transition}}"""
    assert printed.fields("title={T}, volume={3}", "book", preamble=preamble) == "T (Vol. 3)"
    assert printed.fields("title={T}", "book", preamble=preamble) == "T"
    assert goes_beyond_amsrefs([preamble])
    assert not goes_beyond_amsrefs(
        [r"\def\PrintMonth{x}", r"\BibSpec{book}{+{}{\PrintMonth}{date}}"]
    )


def test_a_named_style_wins_after_switching(rest_project):
    rest_project.configure(
        extensions=["sphinxcontrib_amsrefs.bibtex"], bibtex_bibfiles=["r.bib"], amsrefs_style="apa"
    )
    rest_project.write("r.bib", f"@book{{oak, {OAK}, publisher={{Larch}}, month=jun}}")
    rest_project.page("index", ":cite:p:`oak` :cite:t:`oak`", ".. bibliography::")
    built = rest_project.build()
    assert built.cites() == ["(Oak & Elm, 1999)", "Oak and Elm (1999)"]
    assert built.entries() == ["Oak, A., & Elm, B. (1999). Thin sets. Larch."]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"amsrefs_style": "APA"}, "amsrefs_style: unknown style 'APA'; did you mean 'apa'"),
        ({"amsrefs_style": "apa", "amsrefs_options": ["alphabetic"]}, "contradict each other"),
        ({"amsrefs_max_names": 0}, "amsrefs_max_names: the most names must be"),
    ],
)
def test_bad_settings_are_named(rest_project, settings, message):
    rest_project.configure(**settings)
    with pytest.raises(ConfigError, match=message):
        rest_project.build()


def test_the_command_takes_a_style(tmp_path, capsys):
    (tmp_path / "r.bib").write_text(f"@book{{oak, {OAK}}}")
    assert main(["format", str(tmp_path / "r.bib"), "--style", "apa", "--max-names", "1"]) == 0
    assert capsys.readouterr().out == "Oak, A., et al. (1999). Thin sets.\n"


@pytest.mark.parametrize("setting", [{"amsrefs_style": "ieee"}, {"amsrefs_max_names": 1}])
def test_native_latex_falls_back_to_formatted_text(rest_project, setting):
    rest_project.configure(amsrefs_latex="native", **setting)
    rest_project.page("index", rest_project.markup.directive("biblist", WORKS))
    built = rest_project.build("latex")
    assert r"\bib{" not in built.text("book.tex")
    assert ["amsrefs has no way to write" in warning for warning in built.warnings] == [True]


@pytest.mark.parametrize(
    ("title", "apa", "ieee"),
    [
        ("On ``thin sets''", "On “thin sets.” J.", "“On ‘thin sets,’” J"),
        ("On `thin sets'", "On ‘thin sets.’ J.", "“On ‘thin sets,’” J"),
        ("On ``why?''", "On “why?” J.", "“On ‘why?’” J"),
        ("Sets of the students'", "Sets of the students’. J.", "“Sets of the students’,” J"),
        ("`Thin' sets of Gauss'", "‘Thin’ sets of Gauss’. J.", "“‘Thin’ sets of Gauss’,” J"),
    ],
)
def test_a_mark_goes_inside_a_titles_own_quotes(printed, title, apa, ieee):
    fields = f"author={{Oak, A.}}, title={{{title}}}, journal={{J}}"
    assert printed.fields(fields, style="apa") == f"Oak, A. (n.d.). {apa}"
    assert printed.fields(fields, style="ieee") == f"A. Oak, {ieee}."


def test_logical_quotes_and_other_languages_keep_the_mark_outside(printed):
    fields = "author={Oak, A.}, title={On ``sets''}, journal={J}"
    assert printed.fields(fields, style="apa", options="logical-quotes").endswith("“sets”. J.")
    assert printed.fields(fields, style="apa", language="de").endswith("“sets”. J.")


@pytest.mark.parametrize(
    ("preamble", "titles"),
    [("", ["The fields", "Rings"]), (r"\def\BibUnsortedWords{}", ["Rings", "The fields"])],
)
def test_letters_follow_the_titles(printed, preamble, titles):
    source = "".join(
        rf"\bib{{{title[0]}}}{{book}}{{author={{Oak, A.}}, date={{1999}}, title={{{title}}}}}"
        for title in ("The fields", "Rings")
    )
    assert printed(source, style="apa", preamble=preamble) == [
        f"Oak, A. (1999{letter}). {title}." for letter, title in zip("ab", titles, strict=True)
    ]


def test_like_titles_get_their_letters_by_volume(printed):
    source = "".join(
        rf"\bib{{v{number}}}{{book}}{{author={{Oak, A.}}, date={{1999}}, title={{T}},"
        rf" volume={{{number}}}}}"
        for number in (10, 9)
    )
    assert printed(source, style="apa") == [
        "Oak, A. (1999a). T (Vol. 9).",
        "Oak, A. (1999b). T (Vol. 10).",
    ]


@pytest.mark.parametrize(
    ("language", "shown"),
    [
        ("de", "„Über ‚Formen‘ hier“, J."),
        ("it", "«Über “Formen” hier», J."),
        ("pt_BR", "“Über ‘Formen’ hier”, J."),
        ("fr", "« Über “Formen” hier », J."),
        ("es", "«Über “Formen” hier», J."),
    ],
)
def test_each_language_has_its_own_quotation_marks(printed, language, shown):
    fields = "title={Über ``Formen'' hier}, journal={J}"
    assert printed.record(fields, style="ieee", language=language) == shown


@pytest.mark.parametrize(
    ("settings", "shown", "raised"),
    [
        ({"amsrefs_style": "ieee"}, ["Oak [1]", "[see 1]"], []),
        ({"amsrefs_preamble": r"\def\BibCiteForm{superscript}"}, ["Oak1", "see1"], ["1", "1"]),
        ({}, ["[1]", "[see 1]"], []),
    ],
)
def test_words_around_a_label(project, m, settings, shown, raised):
    project.configure(**settings)
    listing = m.directive("biblist", r"\bib{oak}{book}{author={Oak, A.}, title={T}}")
    project.page("index", m.role("ocite", "oak"), m.cite("{see}oak"), listing)
    built = project.build()
    assert (built.cites(), built.texts(".ams-cite sup")) == (shown, raised)


def test_french_has_a_space_before_a_colon(printed):
    fields = "title={Les cernes}, subtitle={Un essai}, address={Paris}, publisher={Mélèze}"
    shown = printed.record(fields, "book", style="ieee", language="fr")
    assert shown == "Les cernes : Un essai. Paris : Mélèze."


def test_no_space_inside_the_quotes(printed):
    assert printed.record("title={{ Thin sets }}", "misc", style="ieee") == "“Thin sets.”"


@pytest.mark.parametrize(
    ("count", "shown"), [(5, "A. Oak, " * 5 + "et al., J."), (6, "A. Oak et al., J.")]
)
def test_ieee_counts_the_others_among_its_six_names(printed, count, shown):
    fields = f"author={{{'Oak, A. and ' * count}others}}, journal={{J}}"
    assert printed.record(fields, style="ieee") == shown
