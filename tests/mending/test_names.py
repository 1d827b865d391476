"""Lists of people that were not typed as BibTeX wants them."""

import pytest

from sphinxcontrib_amsrefs.api import library_maker
from sphinxcontrib_amsrefs.citing.file_list import FileList
from sphinxcontrib_amsrefs.cli import main

PLAIN = [
    ("Ada Oak, Bo Elm, Cy Ash, Di Fir", "Oak, Ada|Elm, Bo|Ash, Cy|Fir, Di"),
    ("Ada Oak, Bo van Elm, and Cy Ash", "Oak, Ada|van Elm, Bo|Ash, Cy"),
    ("A. Oak, B. Elm", "Oak, A.|Elm, B."),
    ("Oak, A.; Elm, B.", "Oak, A.|Elm, B."),
    (r"Oak, A., Elm, B. C., \& Ash, C.-D.", "Oak, A.|Elm, B.~C.|Ash, C.-D."),
    (r"Oak, A., Jr., van Elm, {\'E}.", r"Oak, A., Jr.|van Elm, {\'E}."),
    ("Oak, Ada, Bo Elm, and Cy Ash", "Oak, Ada|Elm, Bo|Ash, Cy"),
    ("Oak, A. et al.", r"Oak, A.|\etaltext"),
    (r"Ada Oak, \emph{et~al.}", r"Oak, Ada|\etaltext"),
    ("et al. Oak, A.", r"Oak, A.|\etaltext"),
    ("Oak, Ada, Jr.", "Oak, Ada, Jr."),
    ("Oak, Jr., Ada", "Oak, Ada, Jr."),
    ("Ada Oak, Jr.", "Oak, Ada, Jr."),
    ("Ada van Oak III", "van Oak, Ada, III"),
    ("family=Elm, given=Bo, prefix=van, useprefix=true", "van Elm, Bo"),
    ("Oak AB and Elm CD", "Oak, A.~B.|Elm, C.~D."),
    ("Oak AB, van Elm C, Ash J-P, et al", r"Oak, A.~B.|van Elm, C.|Ash, J.-P.|\etaltext"),
    ("Oak A.B.", "Oak, A.~B."),
    ("Larch, Inc.", "{Larch, Inc.}"),
    ("Oak Elm, Ada B.", "Oak Elm, Ada B."),
    ("van Oak, Ada Bo", "van Oak, Ada Bo"),
]


def authors(printed, source):
    printed(source)
    path = printed.folder / ("refs.bib" if source[0] == "@" else "refs.ltb")
    (work,) = FileList(library_maker([path])("en")).works
    return "|".join(name.value for name in work.fields["author"])


@pytest.mark.parametrize("frame", ["@book{k, author={%s}}", r"\bib{k}{book}{author={%s}}"])
@pytest.mark.parametrize(("typed", "names"), PLAIN)
def test_the_one_sensible_reading_is_taken(printed, frame, typed, names):
    assert authors(printed, frame % typed) == names
    assert printed.problems == []


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("Ada Oak &amp; Bo Elm", "Oak, Ada|Elm, Bo"),
        ("Ada Oak, Bo Elm and Cy Ash", "Oak, Ada|Elm, Bo|Ash, Cy"),
        ("Oak Elm, Ada Bo and Ash, Cy", "Oak Elm, Ada Bo|Ash, Cy"),
        ("Oak, ElmaB. and McL. Ash", "Oak, Elma B.|Ash, McL."),
        ("{A}da {O}ak and {B}o {E}lm", "Oak, Ada|Elm, Bo"),
        ("LI, Bo and WU, Ada", "LI, Bo|WU, Ada"),
        ("LARCH, AB and LARCH, BO", "LARCH, A.~B.|LARCH, BO"),
        ("Oak Elm, Teak Benjamin", "Oak Elm, Teak Benjamin"),
        ("De La O, Ada Teak", "De La O, Ada Teak"),
        ("Ada OAK and Bo LI", "OAK, Ada|LI, Bo"),
        ("Oak, AB and Elm, JR", "Oak, A.~B.|Elm, J.~R."),
        (r"Larch \& Sons", r"Sons, Larch \&"),
        ("Team, Larch Core", "{Larch Core Team}"),
        ("{Oak, Elm; Ash et al.}", "{Oak, Elm; Ash et al.}"),
        ("Oak, A.; Elm, B.; ~", "Oak, A.|Elm, B."),
        ("Ada Oak, ~; Bo Elm", "Ada Oak|Elm, Bo"),
    ],
)
def test_records(printed, typed, names):
    assert authors(printed, f"@book{{k, author={{{typed}}}}}") == names
    assert printed.problems == []


@pytest.mark.parametrize(
    ("typed", "count"),
    [
        ("Ada Oak, Bo Elm", "one name"),
        ("Oak, Ada, Elm, Bo", "2 names"),
        ("Oak, Elm, Ash", "3 names"),
    ],
)
def test_two_readings_are_warned_of(printed, typed, count):
    printed(f"@book{{k,\n author={{{typed}}}}}")
    assert printed.problems == [
        f"2: entry 'k': author '{typed}' is read as {count}; put 'and' between people,"
        " and braces around a surname of several words"
    ]


def test_a_suffix_has_its_comma_once(printed):
    names = "author={Oak, Ada, Jr. and Elm, III, Bo}"
    assert printed.record(names) == "Ada Oak, Jr. and Bo Elm III."
    assert printed.record(names, options="author-year") == "Oak, Ada, Jr. and Bo Elm III."


def test_without_complete_the_list_is_read_as_bibtex_reads_it(printed):
    assert printed.record("author={Oak AB}", complete=False, options="author-year") == "AB, Oak."


def test_only_check_suggests_braces(printed, capsys):
    assert printed("@book{k,\n author={Forest Council and {Larch Team}}}") == [
        "[1] Forest Council and Larch Team."
    ]
    assert printed.problems == []
    assert main(["check", str(printed.folder / "refs.bib")]) == 1
    (line,) = capsys.readouterr().out.splitlines()
    assert "refs.bib:2: " in line
    assert line.endswith("put it in braces: author = {{Forest Council}}")


def test_a_braced_organization_sorts_as_in_amsxport(printed):
    names = ["Rab, A.", "{R Core Team}", "R, A.", "Rca, A."]
    records = [f"@book{{k{n}, author={{{name}}}, year=2020}}\n" for n, name in enumerate(names)]
    labels = [line.split()[0] for line in printed("".join(records), options="alphabetic")]
    assert labels == ["[R20]", "[RCo20]", "[Rab20]", "[Rca20]"]


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        (r"Ada Oak \and Bo Elm", "Oak, Ada|Elm, Bo"),
        (r"Oak, A. and\ Elm, B. and", "Oak, A.|Elm, B."),
        ("Ada Oak and others.", r"Oak, Ada|\etaltext"),
        ("Oak Jr, Ada Mae and Elm, B.", "Oak, Ada Mae, Jr.|Elm, B."),
        ("Oak A, Elm B-C, Ash CD Jr", "Oak, A.|Elm, B.-C.|Ash, C.~D., Jr."),
        ("Oak, IAN and Elm, ABC", "Oak, IAN|Elm, A.~B.~C."),
        ("Дуб А.Б.", "Дуб, А.~Б."),
    ],
)
def test_strays_and_suffixes_make_no_jumble(printed, typed, names):
    assert authors(printed, f"@book{{k, author={{{typed}}}}}") == names
    assert printed.problems == []


@pytest.mark.parametrize("field", ["jr", "given", "surname", "initials", "transition"])
@pytest.mark.parametrize("settings", [{"options": "initials"}, {"style": "apa"}, {}])
def test_no_field_leaks_into_a_name_or_a_mark(printed, field, settings):
    fields = "author={Oak, Ada and {Larch Council}}, title={T}, year=2001"
    without = printed.record(fields, "book", **settings)
    assert printed.record(f"{fields}, {field}={{III}}", "book", **settings) == without


@pytest.mark.parametrize(
    ("fields", "kind", "shown"),
    [
        ("foreword={A. Oak, B. Elm}", "book", "with a foreword by A. Oak and B. Elm"),
        ("afterword={Oak AB, Elm C}", "book", "by A. B. Oak and C. Elm"),
        ("commentator={A. Oak et al.}", "book", "by A. Oak et al."),
        ("bookauthor={Ash, Cy and others}, booktitle={B}", "incollection", "Cy Ash et al., B"),
        ("holder={Ash, Cy; Elm, Bo}, number={7}", "patent", "Cy Ash, Bo Elm"),
    ],
)
def test_every_list_of_people_is_read_as_authors_are(printed, fields, kind, shown):
    assert shown in printed.record(f"author={{Fir, Di}}, title={{T}}, {fields}", kind)
    assert printed.problems == []


def test_a_doubtful_list_of_contributors_is_warned_of(printed):
    printed.record("title={T},\n foreword={Ada Oak, Bo Elm}", "book")
    assert printed.problems[0].startswith("2: entry 'k': foreword 'Ada Oak, Bo Elm' is read as one")


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("A Oak and B Elm and ...", "A. Oak, B. Elm, et al."),
        ("A Oak and B Elm and …", "A. Oak, B. Elm, et al."),
        ("Oak, Ada and {others}", "Ada Oak et al."),
        ("Oak, Ada B and Elm, J-P and Ash, CDFG", "Ada B. Oak, J.-P. Elm, and C. D. F. G. Ash"),
        ("R Core Team", "R Core Team"),
        ("NASA Headquarters", "NASA Headquarters"),
        ("OAK, IAN", "IAN OAK"),
        ("王, 小明 and 山田, 太郎 and 김, 철수", "王小明, 山田太郎, and 김철수"),
        ("山田 太郎", "山田太郎"),
        ("王小明, 李四", "王小明 and 李四"),
        ("王小明，李四，等", "王小明, 李四, et al."),
        ("スミス, ジョン", "ジョン・スミス"),
    ],
)
def test_initials_ellipses_and_east_asian_names(printed, typed, shown):
    assert printed.record(f"author={{{typed}}}, title={{T}}", "book") == f"{shown}, T."
    assert printed.problems == []


@pytest.mark.parametrize("style", ["ams", "apa", "ieee"])
@pytest.mark.parametrize("suffix", ["bib", "ltb"])
def test_a_chinese_name_is_whole_in_citations_too(rest_project, style, suffix):
    start = {"bib": "@book{k,", "ltb": r"\bib{k}{book}{"}[suffix]
    rest_project.configure(amsrefs_style=style, amsrefs_options=["initials"])
    rest_project.write(f"r.{suffix}", start + "author={王, 小明}, title={T}, year={2001}}")
    rest_project.page("index", ":citeauthor:`k`", ".. bibliography:: r")
    built = rest_project.build()
    assert (built.cites(), "王小明" in built.entries()[0]) == (["王小明"], True)


def test_initials_get_their_periods_in_a_bib_entry_too(printed):
    assert printed(r"\bib{k}{book}{author={Oak, AB}}", options="initials") == ["[1] A. B. Oak."]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("World Forest Organization,", "World Forest Organization."),
        ("Ada B. Council", "Council, A. B."),
        ("Di Oak", "Oak, D."),
        ("{Larch, S. A.}", "Larch, S. A."),
        ("T G Oak and B Elm", "Oak, T. G., & Elm, B."),
        ("Oak, A. and LARCH Collaboration", "Oak, A., & LARCH Collaboration."),
        ("Oak, A. and Collaboration, The LARCH", "Oak, A., & The LARCH Collaboration."),
        ("Oak, A. and Elm, B. and al.", "Oak, A., Elm, B., et al."),
        ("LARCH, ADA and DI TEAK, B. and MCELM, CD", "LARCH, A., DI TEAK, B., & MCELM, C. D."),
        ("{LARCH PRESS}", "LARCH PRESS."),
        ("Oak, A. et.al.", "Oak, A., et al."),
        ("Oak, A. and Elm, B. and et, a. l.", "Oak, A., Elm, B., et al."),
    ],
)
def test_what_is_the_surname(printed, typed, shown):
    assert (
        printed.record(f"author={{{typed}}}, year=2000", "book", style="apa") == f"{shown} (2000)."
    )


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("{A}.{B}. Oak", "A. B. Oak"),
        ("A.Oak and B.C.Elm", "A. Oak and B. C. Elm"),
        ("{Larch, S.A.}", "Larch, S.A."),
        ("Larch Ltd.", "Larch Ltd."),
        ("Larch Foundation and Teak Team", "Larch Foundation and Teak Team"),
    ],
)
def test_braced_people_and_unbraced_bodies(printed, typed, shown):
    assert printed.record(f"author={{{typed}}}, title={{T}}", style="ieee") == f"{shown}, “T.”"


def test_a_name_of_empty_braces_is_nobody(printed):
    assert printed.record("author={{}, {}}, title={T}", "book", style="apa") == "T. (n.d.)."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Oak, Jean\u2010Luc", "Oak, J.-L."),
        ("Oak, A. and {U.S. Navy} and Fir, C.", "Oak, A., U.S. Navy, & Fir, C."),
        ("{J. P. Larch}", "J. P. Larch."),
        ("Team, Larch Core", "Larch Core Team."),
        ("III, Hal Oak", "Oak, H., III."),
        ("and Oak, Ada", "Oak, A."),
    ],
)
def test_no_initial_is_lost_or_misplaced(printed, typed, shown):
    entry = printed.record(f"author={{{typed}}}, year=2000", "book", style="apa")
    assert entry == f"{shown} (2000)."


def test_the_last_period_after_a_hyphen(printed):
    assert printed.record("author={Oak, J.-M}, title={T}", "book") == "J.-M. Oak, T."


@pytest.mark.parametrize(
    ("typed", "shown"), [("Jr, III", "III Jr"), ("III, III", "III III"), ("Sr, Jr", "Jr Sr")]
)
def test_a_name_of_two_suffixes_is_read_as_typed(printed, typed, shown):
    assert printed.record(f"author={{{typed}}}, title={{T}}", "book") == f"{shown}, T."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Oak, ABCD", "Oak, A. B. C. D."),
        ("Oak, ANNA", "Oak, A."),
        ("{LARCH} Team", "LARCH Team."),
        ("U.S. Bureau of Ring Studies", "U.S. Bureau of Ring Studies."),
        ("Oak AI and Elm BC", "Oak, A. I., & Elm, B. C."),
        ("Research, Larch", "Larch Research."),
        ("Larch News Staff", "Larch News Staff."),
        ("{Larch Timber Co.}, Ltd", "Larch Timber Co., Ltd."),
    ],
)
def test_long_initials_and_more_bodies(printed, typed, shown):
    entry = printed.record(f"author={{{typed}}}, title={{Bark}}, year=2001", "book", style="apa")
    assert entry == f"{shown} (2001). Bark."


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("LI, Wei and NG, Ada", "LI, W., & NG, A."),
        ("Staff, Ada Mae", "Staff, A. M."),
        ("{T}he {R} Core Team", "The R Core Team."),
    ],
)
def test_sound_names_that_look_like_garbled_ones(printed, typed, shown):
    entry = printed.record(f"author={{{typed}}}, title={{Bark}}, year=2001", "book", style="apa")
    assert entry == f"{shown} (2001). Bark."
