"""Files as people really have them."""

import pytest
from support import book, books

from sphinxcontrib_amsrefs import load


def record(key, fields=""):
    return f"@book{{{key},\n  author = {{A. {key.title()}}},\n  title = {{T}},\n  {fields}\n}}\n"


def test_a_whole_latex_document(printed):
    source = r"""\documentclass{article}
\newcommand{\mine}{Mine} % \renewcommand{\mine}{Not this}
\begin{document}
Prose with \cite{a}, an open { and 100\%. \bib{a}{book}{title={\mine}, setup={\def\x{y}}}
% \bib{commented}{book}{title={No}}
\iffalse \bib{skipped}{book}{title={No}} \fi
\begin{comment}
\bib{hidden}{book}{title={No}}
\end{comment}
\bib{b}{book}{url={https://example.org/%20}} \bib{c}{book}{title={C}}
\bibselect{other}
\end{document}
\bib{late}{book}{title={No}}
"""
    assert printed(source, suffix=".tex") == ["[1] Mine.", "[2] https://example.org/%20", "[3] C."]
    assert printed.problems == []


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        (r"title={Estimates in $L^p$ for \emph{Thin} Sets}", "Estimates in Lᵖ for Thin Sets."),
        (r"title={On {DNA}: A {\"O}L \LaTeX{} Story}", "On DNA: A ÖL LaTeX Story."),
        ("title={Growth of 50% or more & R#1}", "Growth of 50% or more & R#1."),
        (r"title={Around {\textdollar}AC{\^{}}0{\textdollar} Sets}", "Around AC⁰ Sets."),
        ('title="A {"}b" # { C} # 1', "A “b C1."),
        (
            "author={Ludwig van Beethoven and Ford, Jr., Henry}",
            "Ludwig van Beethoven and Henry Ford, Jr.",
        ),
        ("author={{Barnes and Noble} AND others}", "Barnes and Noble et al."),
        (r"author={Chih-sung Tang and \'Emile Zola}", "Chih-sung Tang and Émile Zola."),
        ("year=2001, month=dec", "(December 2001)."),
        ('year=2001, month="December"', "(December 2001)."),
        ("year=2001, month=12", "(December 2001)."),
        ("year=2001, month={Dec.}", "(December 2001)."),
        ('year=2001, month=dec # "~5"', "(December 5, 2001)."),
        ('year=2001, month=jul # "-" # aug', "(July–August 2001)."),
        ("date={2001/2003}, journaltitle={J}", "J (2001–2003)."),
        ("journal=jams, pages={1-2}", "Journal of the American Mathematical Society, 1–2."),
        ('journal="abc/1234-5679/Acta B. C."', "Acta B. C."),
        (r"journal={\apj}", "The Astrophysical Journal."),
        ("title={T}, mrnumber={123456}, abstract={Never shown}", "T. MR123456"),
        ("title={T}, doi={https://dx.doi.org/10.5555/A%3Cb}", "T, DOI 10.5555/A<b."),
        ("title={T},\n % note={old},\n number=3", "T 3."),
    ],
)
def test_articles(printed, fields, text):
    assert printed.record(fields) == text
    assert printed.problems == []


def test_no_break_spaces_part_names(printed):
    names = "author={Oak,\xa0Al\xa0Bo\xa0and\xa0Elm,\xa0Cy}"
    assert printed.record(names, options="initials") == "A. B. Oak and C. Elm."
    assert printed.fields(names, options="initials") == "A. B. Oak and C. Elm."


def test_initials_keep_a_digraph(printed):
    assert printed.record(r"author={{\relax Ch}ris Oak}", options="initials") == "Ch. Oak."


def test_a_defined_journal_wins_over_the_string(printed):
    preamble = r"\DefineJournal{jams}{}{JAMS}{Long}"
    assert printed.record("journal=jams", preamble=preamble, options="abbrev") == "JAMS."


def test_title_case_can_be_kept(printed):
    assert printed.record("title={As It Is}", title_case="keep") == "As It Is."


@pytest.mark.parametrize(
    ("kind", "fields", "text"),
    [
        (
            "online",
            "date={2020}, url={https://e.org}, urldate={2021-02-03}",
            " (2020), https://e.org. Accessed February 3, 2021.",
        ),
        ("software", "publisher={P}, year=2020, doi={10.5555/x}", ", P, 2020. DOI 10.5555/x"),
        (
            "dataset",
            "location={Q}, eprint={2101.00001}, eprinttype={arxiv}",
            ", Q. arXiv:2101.00001",
        ),
        ("misc", "eprint={123}, eprinttype={pubmed}", ". PMID:123"),
        ("thesis", "type={phdthesis}, institution={U}", ", Ph.D. Thesis, U."),
        ("mastersthesis", "school={U}, year=2020", ", Master’s Thesis, U, 2020."),
        ("report", "number=7, institution={I}, publisher={P}", ", Technical Report 7, I. P."),
        ("techreport", "editor={B. Elm}", ". Edited by B. Elm."),
        ("booklet", "howpublished={By hand}, edition={2nd}", ", 2nd ed., By hand."),
        ("inbook", "chapter=3, pages={1--9}, publisher={P}", ", P. Chapter 3, pp. 1–9."),
        ("inbook", "booktitle={B}, publisher={P}, pages={1--9}", ", B, P, pp. 1–9."),
        ("conference", "booktitle={B}, editor={B. Elm}", ", B (B. Elm, ed.)"),
    ],
)
def test_what_other_tools_write(printed, kind, fields, text):
    assert printed.record(f"author={{A. Oak}}, title={{T}}, {fields}", kind) == "A. Oak, T" + text
    assert printed.problems == []


@pytest.mark.parametrize("doi", [r"10.5555/a\_b", "10.5555/a_b", r"10.5555/a{\_}b"])
def test_an_underscore_in_a_doi(printed, doi):
    printed.record(f"doi={{{doi}}}")
    assert printed.html.count('href="https://doi.org/10.5555/a_b">10.5555/a_b<') == 1


@pytest.mark.parametrize(
    ("options", "shown"),
    [
        ("", "[1]"),
        ("alphabetic", "[Too]"),
        ("shortalphabetic", "[T]"),
        ("author-year", "(Tool Page)"),
    ],
)
def test_a_work_without_names_or_date(rest_project, options, shown):
    rest_project.configure(amsrefs_options=options)
    rest_project.write(
        "r.bib", r"@misc{k, title={The Tool Page}, howpublished={\url{https://e.org}}}"
    )
    rest_project.page("index", ":cite:`K`", ".. bibliography:: r")
    built = rest_project.build()
    assert (built.cites(), built.warnings) == ([shown], [])
    assert built.links("index", ".ams-entry a") == ["https://e.org"]


VOLUME = "@proceedings{v, title={The Volume}, editor={B. Elm}, year=2000}\n"
PAPERS = "".join(
    f"@inproceedings{{{k}, author={{A. {k}}}, title={{T}}, crossref={{V}}}}\n" for k in "PQ"
)


@pytest.mark.parametrize("source", [VOLUME + PAPERS, PAPERS + VOLUME])
def test_crossref(printed, source):
    references = printed.load(source)
    assert references.format(keys=["P"]) == "[1] A. P, T, The Volume (B. Elm,\xa0ed.), 2000.\n"
    assert references.format(keys=["P", "Q"]).startswith("[1] B. Elm (ed.), The Volume, 2000.")


def test_sorting_puts_letters_under_their_base(printed):
    names = ["Zed", "Öz", "王", "Østby", r"{\L}aski", r"\v{S}imon", "Pine", "Oak", "Lee", "Tan"]
    lines = printed("".join(f"@book{{k{n}, author={{{x}, A.}}}}\n" for n, x in enumerate(names)))
    expected = "Łaski Lee Oak Østby Öz Pine Šimon Tan Zed 王"
    assert [line.split()[-1][:-1] for line in lines] == expected.split()


def test_strings_and_preambles_across_files(tmp_path):
    first, second = tmp_path / "a.bib", tmp_path / "b.bib"
    first.write_text('@STRING(J = "Acta")\n@preamble{"\\newcommand{\\x}{X}"}')
    second.write_text(
        "@comment{ @book{no, title={No}} }\n% @book{nor, title={No}}\nmail@example.org\n"
        '@article(a, journal = j # " \\x")\n@string{j = "Later"}\n@article{b, journal = j}'
    )
    references = load(first, second)
    assert (references.format(sort="file"), references.problems) == (
        "[1] Acta X.\n[2] Later.\n",
        [],
    )


def test_an_at_sign_inside_a_field_starts_no_record(printed):
    source = record("a", "abstract = {Cite as\n@misc{x, y} please},") + record("b")
    assert (len(printed(source)), printed.problems) == (2, [])


def test_one_bad_record_costs_that_record(project, m):
    keys = "a b c d e f g h i j".split()
    project.write("r.bib", "".join(record(key, "note = {{open}," * (key == "c")) for key in keys))
    project.page("index", m.cite("c"), m.role("nocite", "*"), m.directive("bibliography r.bib"))
    built = project.build()
    assert len(built.entries()) == 9
    (warning,) = built.warnings
    assert warning.startswith(f"{project.line_of('{c,', 'r.bib')}: WARNING: entry 'c': left out")


FLAWED = (
    record("a")
    + record("a", "year=1")
    + record("b", "publisher=gone")
    + record("c", "note={x} year=1")
)


def test_flawed_records_still_print(printed):
    assert printed(FLAWED) == ["[1] A. A, T.", "[2] A. B, T, gone.", "[3] A. C, T, 1. x."]
    assert [problem[:36] for problem in printed.problems] == [
        "6: entry 'a': the key is already use",
        "14: entry 'b': @string 'gone' is not",
        "19: entry 'c': a comma is missing af",
    ]


def test_records_that_nobody_cites_cause_no_warnings(rest_project):
    rest_project.write("r.bib", FLAWED + record("d"))
    rest_project.write("s.ltb", book("e", extra="colour={red}, xref={gone}"))
    rest_project.page("index", ":cite:`d`", ".. bibliography:: r, s")
    assert rest_project.build().warnings == []


def test_missing_and_empty_files_are_named(project, m):
    project.write("empty.bib", '% nothing but\n@string{a = "b"}\n')
    project.page("index", m.directive("bibselect gone empty"), m.directive("bibliography"))
    gone, empty, unnamed = project.build().warnings
    assert gone.startswith(project.line_of("bibselect") + ": WARNING: the database gone is not")
    assert "empty.bib has no entries" in empty
    assert "amsrefs_databases" in unnamed


def test_paths_selection_and_order(project, m):
    project.write("top.ltb", books("z y"))
    project.write("part/near.bib", record("b") + record("a"))
    project.page("index", m.toctree("part/page"), m.role("nocite", "y, b, a"))
    inner = m.directive("bibselect /top", all="") + "\n" + m.directive("bibselect near")
    lists = [
        m.directive("biblist", inner),
        m.directive("biblist", r"\bibselect{/top,near}", sort="citation"),
    ]
    project.page("part/page", *lists, m.directive("bibliography ../top near"))
    built = project.build()
    assert built.warnings == []
    assert "".join(entry[7] for entry in built.entries("part/page")) == "ZYBA" + "YBA" + "ABY"
    assert built.texts(".body section > p") == []


TEXT = "@book{k,\n author={Müller, É.},\n title={“Œuvres” – x}\n}\n@book{j, year=1 note={x}}\n"


@pytest.mark.parametrize("ends", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"]
)
def test_encodings_and_line_ends(tmp_path, encoding, ends):
    path = tmp_path / "r.bib"
    path.write_bytes(TEXT.replace("\n", ends).encode(encoding))
    references = load(path)
    assert references.format(keys=["k"]) == "[1] É. Müller, “Œuvres” – x.\n"
    assert [problem.position.line for problem in references.problems] == [5]


def test_a_doubtful_encoding_is_reported_and_can_be_settled(tmp_path):
    path = tmp_path / "r.bib"
    path.write_bytes("@book{k,\n author={Иванов}}".encode("cp1251"))
    (problem,) = load(path).problems
    assert (problem.position.line, "amsrefs_encoding" in problem.message) == (2, True)
    assert load(path, encoding="cp1251").format() == "[1] Иванов.\n"


def test_a_file_with_another_suffix_is_known_by_what_it_holds(printed):
    assert printed("Exported today\n" + record("a"), suffix=".txt") == ["[1] A. A, T."]
    assert printed(book("a"), suffix=".txt") == ["[1] A. A, On a, 2000."]


def test_a_title_that_stands_for_names_shows_where_it_is_cut(printed):
    source = r"@misc{a, title={One two three four five}, year=2000} @misc{b, note={\cite{a}}}"
    assert "(One two three four…, 2000)." in printed(source, options="author-year")


def test_colour_codes_from_a_terminal_are_left_out(printed):
    source = "@book{k,\n\x1b[1;31m  author = {Oak, Ada},\x1b[0m\n title = {T}, year = 2000}"
    assert (printed(source), printed.problems) == (["[1] Ada Oak, T, 2000."], [])


def test_commands_between_the_entries_of_a_database_count(printed):
    entries = [rf"\bib{{{key}}}{{book}}{{title={{{key}}}}}" for key in "ABCDEF"]
    a, b, c, d, e, f = entries
    text = "\n".join(["", a, b, r"\iffalse", c, r"\fi", f"% {d}", f"{e} {f}", r"\endinput", c])
    assert printed(text, suffix=".ltb") == ["[1] A.", "[2] B.", "[3] E.", "[4] F."]


@pytest.mark.parametrize(
    ("encoding", "author", "title"),
    [
        ("gbk", "王小明", "线性代数"),
        ("big5", "王小明", "線性代數"),
        ("shift_jis", "山田太郎", "線形代数"),
        ("euc_kr", "김철수", "나이테와 기후 변화"),
        ("cp1251", "Иванов", "Линейная алгебра"),
        ("cp1250", "Wąsik", "Wstęp do algebry, część trzecia"),
        ("cp1252", "Müller", "Größe und Maß"),
    ],
)
def test_a_file_in_a_code_page_is_read_with_a_warning(tmp_path, encoding, author, title):
    path = tmp_path / "r.bib"
    path.write_bytes(f"@book{{k,\n author={{{author}}},\n title={{{title}}}}}".encode(encoding))
    references = load(path)
    assert references.format() == f"[1] {author}, {title}.\n"
    (problem,) = references.problems
    assert (problem.position.line, "which is a guess" in problem.message) == (2, True)


@pytest.mark.parametrize("encoding", ["cp1250", "iso8859-2", "mac-latin2", "cp852", "iso2022_jp_2"])
def test_no_guess_is_silent_and_a_name_settles_it(tmp_path, encoding):
    path, text = tmp_path / "r.bib", "@book{k, author={Petrovčić}}"
    path.write_bytes(text.encode(encoding))
    assert ["amsrefs_encoding" in problem.message for problem in load(path).problems] == [True]
    named = load(path, encoding=encoding)
    assert (named.format(), named.problems) == ("[1] Petrovčić.\n", [])
    path.write_bytes(f"% Encoding: {encoding}\n{text}".encode(encoding))
    assert (load(path).format(), load(path).problems) == ("[1] Petrovčić.\n", [])


def test_unicode_is_read_as_such_whatever_is_named(printed):
    source = "@book{k, author={Petrovčić \ufffd}}"
    assert (printed(source, encoding="cp1250"), printed.problems) == (["[1] Petrovčić \ufffd."], [])


def test_an_encoding_that_is_not_known_is_named(printed):
    printed("%\n% Encoding: ANSI\n@book{k, title={T}}", suffix=".bib")
    assert printed.problems[0].startswith("2: the file names the unknown encoding 'ANSI'")


def test_bytes_that_the_named_encoding_lacks_are_located(tmp_path):
    path = tmp_path / "r.bib"
    path.write_bytes(b"@book{k,\n title={\xe9t\xe9 \x81}}")
    (problem,) = load(path, encoding="cp1252").problems
    assert (problem.position.line, problem.message) == (2, "some bytes are not valid cp1252")


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-32-le"])
def test_wide_text_needs_no_mark_and_few_latin_letters(tmp_path, encoding):
    path, title = tmp_path / "r.bib", "Линейнаяалгебра" * 9
    path.write_bytes(f"@book{{k, title={{{title}}}}}".encode(encoding))
    assert (load(path).format(), load(path).problems) == (f"[1] {title}.\n", [])


def test_stray_null_bytes_are_dropped(printed):
    source = "".join(book(key, extra="note={\0a}") for key in "abc") + "\0" * 99
    assert (printed(source)[0], printed.problems) == ("[1] A. A, On a, 2000. a.", [])
