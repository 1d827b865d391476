"""CSL JSON and CSL YAML, printed in our own styles."""

import json
import re

import pytest

OAK = {
    "id": "oak",
    "type": "article-journal",
    "author": [{"family": "Oak", "given": "Ada"}],
    "title": "Roots",
    "container-title": "Tree Letters",
    "volume": 3,
    "issue": "2",
    "page": "5-19",
    "issued": {"date-parts": [["2001", 5]]},
}
PRINTED = "[1] Ada Oak, Roots, Tree Letters 3 (May 2001), no. 2, 5–19."


@pytest.fixture
def one(printed):
    def print_one(item, **keywords):
        (line,) = printed(json.dumps([item]), suffix=".json", **keywords)
        return line.removeprefix("[1] ")

    return print_one


@pytest.mark.parametrize(
    "document",
    [[OAK], OAK, {"items": [OAK], "more": [{}]}, {"references": [OAK]}, {"message": OAK}],
)
@pytest.mark.parametrize(("suffix", "indent"), [(".json", 2), (".txt", None)])
def test_the_shapes_of_a_file(printed, document, suffix, indent):
    assert printed(json.dumps(document, indent=indent), suffix=suffix) == [PRINTED]
    assert printed.problems == []


@pytest.mark.parametrize(
    "title", ["5% & $3", r"Cost of $L^p$ and \input{x} #1_a ~", "A--b <<c>> `d`", "If a <i> b"]
)
def test_text_is_no_tex(one, printed, title):
    assert one({"title": title}, title_case="keep") == f"{title}."
    assert printed.problems == []


def test_tags_are_fonts_and_protect_capitals(one, printed):
    title = 'Old <i>Abies</i> In CO<sub>2</sub> Near <span class="nocase">Big Bog</span>'
    entry = one(OAK | {"title": title}, title_case="sentence")
    assert entry.startswith("Ada Oak, Old Abies in CO2 near Big Bog,")
    assert "<sub><em>2</em></sub>" in printed.html


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ({"family": "Oak", "given": "Ada", "non-dropping-particle": "van"}, "Ada van Oak"),
        ({"family": "Oak", "given": "Ada", "non-dropping-particle": "d’"}, "Ada d’Oak"),
        ({"family": "Oak", "given": "Ada", "suffix": "Jr."}, "Ada Oak, Jr."),
        ({"family": "Ash Oak", "given": "Ada Mae"}, "Ada Mae Ash Oak"),
        ({"literal": "Oak, Elm and Sons"}, "Oak, Elm and Sons"),
        ({"name": "Tree Study Group", "sequence": "first"}, "Tree Study Group"),
        ("Oak, Ada", "Ada Oak"),
    ],
)
def test_names(one, printed, name, shown):
    assert one({"author": [name], "title": "T"}) == f"{shown}, T."
    assert printed.problems == []


@pytest.mark.parametrize(
    ("issued", "shown"),
    [
        ({"raw": "2001-05-03"}, "May 2001"),
        ("2001", "2001"),
        ({"date-parts": [[2001.0, 5.0]]}, "May 2001"),
        ({"date-parts": [[2001], [2003]]}, "2001–2003"),
        ({"date-parts": [[2001]], "season": 1}, "Spring 2001"),
        ({"date-parts": [[2001, 24]]}, "Winter 2001"),
        ({"literal": "to appear"}, "to appear"),
    ],
)
def test_dates(one, issued, shown):
    assert f"3 ({shown})," in one(OAK | {"issued": issued})


@pytest.mark.parametrize(
    ("variables", "shown"),
    [
        (
            {"type": "chapter", "container-title": "Trees", "publisher": "P", "page": "1-9"},
            "T, Trees, P, pp. 1–9.",
        ),
        ({"type": "thesis", "genre": "PhD thesis", "publisher": "U"}, "T, PhD thesis, U."),
        ({"type": "report", "number": "7", "publisher": "I"}, "T, Technical Report 7, I."),
        (
            {"type": "article", "publisher": "arXiv", "number": "arXiv:2101.00001"},
            "T. arXiv:2101.00001",
        ),
        ({"type": "book", "note": "DOI: 10.5555/1\nShelf: 3"}, "T. DOI 10.5555/1"),
        ({"type": "book", "note": "With maps"}, "T. With maps."),
    ],
)
def test_types_and_variables(one, variables, shown):
    assert one({"title": "T"} | variables) == shown


def test_the_repairs_of_a_bib_file_apply(one):
    item = OAK | {"title": "Roots &amp; leaves.", "DOI": "10.5555/1"}
    assert one(item | {"URL": "https://doi.org/10.5555/1"}) == (
        "Ada Oak, Roots & leaves, Tree Letters 3 (May 2001), no. 2, 5–19, DOI 10.5555/1."
    )


@pytest.mark.parametrize(
    "bad",
    [
        '{\n  "id": "bad" "title": "T"\n }',
        '{\n  "id": "bad", "author": [{\n }',
        "\n 7",
        '\n {"a": ' + "[" * 5000 + "]" * 5000 + "}",
    ],
)
def test_a_bad_record_costs_only_itself(printed, bad):
    text = f'[\n {{"id": "a", "title": "A"}},\n {bad},\n {{"id": "z", "title": "Z"}}\n]'
    assert printed(text, suffix=".json") == ["[1] A.", "[2] Z."]
    (problem,) = printed.problems
    assert re.match("[3-5]: a record is left out", problem)


@pytest.mark.parametrize(
    "variable", [{"author": 5}, {"issued": {"date-parts": [["May"]]}}, {"volume": {"a": 1}}]
)
def test_a_bad_variable_costs_only_itself(one, printed, variable):
    assert one({"id": "k", "title": "T"} | variable) == "T."
    (problem,) = printed.problems
    assert problem.startswith(f"1: entry 'k': '{next(iter(variable))}' is left out")


def test_an_unknown_type_is_reported(one, printed):
    assert one(OAK | {"type": "articlejournal"}) == PRINTED[4:]
    assert "did you mean 'article-journal'" in printed.problems[0]


def test_too_long_a_record_is_refused(printed):
    items = [{"id": "long", "title": "x" * 1_100_000}, OAK]
    assert printed(json.dumps(items), suffix=".json") == [PRINTED]
    assert "longer than" in printed.problems[0]


def test_made_keys_do_not_depend_on_the_order(printed):
    nameless = {name: value for name, value in OAK.items() if name != "id"}
    elm = nameless | {"author": [{"family": "Élm", "given": "Bo"}]}
    items = [nameless, nameless | {"title": "The leaves"}, elm]
    for order in (items, items[::-1]):
        entries = printed.load(json.dumps(order), suffix=".json").entries
        assert sorted(entry.key for entry in entries) == [
            "elm2001",
            "oak2001leaves",
            "oak2001roots",
        ]


def test_an_item_is_cited_by_any_of_its_keys(project, m):
    item = OAK | {"id": "http://zotero.org/users/1/items/AB", "citation-key": "roots"}
    project.write("refs.json", json.dumps([item]).encode("utf-16"))
    cites = map(m.cite, (item["id"], "roots", "oak2001"))
    project.page("index", *cites, m.directive("bibliography refs"))
    built = project.build()
    assert (built.warnings, built.entries(), built.links()) == ([], [PRINTED], ["#bib-roots"] * 3)


YAML = """\
---
references:
- id: oak
  type: software
  author:
  - family: Oak
    given: Ada
  title: Old *Abies* In [Big Bog]{.nocase}
  version: 1.10
  issued:
  - year: 2001
- id: no
  title: "A: b"
  issued: 2002-03-04
...
"""
FROM_YAML = ["[1] A: b, 2002.", "[2] Ada Oak, Old Abies In Big Bog, version 1.10, 2001."]


def test_yaml(printed):
    assert printed(YAML, suffix=".yaml") == FROM_YAML
    assert [entry.key for entry in printed.load(YAML, suffix=".yaml").entries] == ["oak", "no"]


@pytest.mark.parametrize(
    "value", ["A: b: c", "!!python/object/apply:os.getcwd []", "[" * 50_000 + "]" * 50_000]
)
def test_a_bad_yaml_record_costs_only_itself(printed, value):
    text = YAML.replace("- id: no", f"- title: {value}\n- id: no")
    assert printed(text, suffix=".yml") == FROM_YAML
    (problem,) = printed.problems
    assert problem.startswith("12: a record is left out")


@pytest.mark.parametrize(
    ("text", "suffix", "name"),
    [
        ("%0 Journal Article\n%A Oak, Ada\n", ".enw", "EndNote's tagged format, which is not"),
        ('<?xml version="1.0"?><xml><records><record>', ".xml", "EndNote XML, which is not"),
        ('"Key","Item Type","Author","Title"\n', ".csv", "such as CSV, which is not"),
        ('{"config": {}, "items": []}', ".json", "Zotero's own JSON, which is not"),
        ("TY  - JOUR\nER  - \n", ".bib", "it looks like RIS"),
    ],
)
def test_another_format_is_named(printed, text, suffix, name):
    assert printed(text, suffix=suffix) == []
    (problem,) = printed.problems
    assert name in problem


ADA = [{"family": "Oak", "given": "Ada"}]


@pytest.mark.parametrize(
    ("item", "shown"),
    [
        ({"type": "book", "title": "T", "editor-translator": ADA}, "Ada Oak (ed.), T"),
        ({"type": "broadcast", "title": "T", "host": ADA}, "Ada Oak, T."),
        ({"type": "review", "author": ADA, "reviewed-title": "Rings"}, "Ada Oak, Review of Rings."),
        ({"type": "personal_communication", "recipient": ADA}, "To Ada Oak"),
    ],
)
@pytest.mark.parametrize("style", ["ams", "apa", "ieee"])
def test_other_variables_stand_in_for_names_and_title(printed, item, shown, style):
    (line,) = printed(json.dumps([item | {"id": "a"}]), suffix=".json", style=style)
    assert shown in line if style == "ams" else "Oak" in line
    assert printed.problems == []


@pytest.mark.parametrize(
    ("condition", "count"),
    [
        ('type == "manuscript"', 1),
        ('type == "unpublished"', 1),
        ('type != "manuscript"', 2),
        ('type in {"manuscript", "book"}', 3),
        ('type % "^manu"', 1),
        ('archive % "Larch"', 1),
        ('container_title == "Rings" and recipient % "Oak" and issued > 2000', 1),
    ],
)
def test_a_filter_knows_the_names_of_csl(rest_project, condition, count):
    letter = {"id": "a", "type": "manuscript", "archive": "Larch", "recipient": ADA}
    letter |= {"container-title": "Rings", "issued": {"date-parts": [[2001]]}}
    books = [{"id": key, "type": "book", "title": key} for key in "bc"]
    rest_project.write("r.json", json.dumps([letter, *books]))
    listing = rest_project.markup.directive("bibliography r.json", all="", filter=condition)
    rest_project.page("index", listing)
    built = rest_project.build()
    assert (len(built.entries()), built.warnings) == (count, [])
