"""Costs that must grow no faster than the project. Work is counted, and not timed."""

import difflib
import re
import weakref

import pytest
from support import book, books

from sphinxcontrib_amsrefs import load
from sphinxcontrib_amsrefs.citing.cited import CitedEntries
from sphinxcontrib_amsrefs.citing.filters import Filter
from sphinxcontrib_amsrefs.citing.labels import distinct as distinct_labels
from sphinxcontrib_amsrefs.markup import footnotes
from sphinxcontrib_amsrefs.readers.key_index import KeyIndex
from sphinxcontrib_amsrefs.readers.ltb import entries as raw_bib
from sphinxcontrib_amsrefs.sphinxext import collecting
from sphinxcontrib_amsrefs.sphinxext.state import build
from sphinxcontrib_amsrefs.sphinxext.state.memory import without_garbage_collection
from sphinxcontrib_amsrefs.styles.tables.ams import builtin_style


def count_calls(monkeypatch, owner, name):
    calls, original = [], getattr(owner, name)

    def counted(*arguments, **keywords):
        calls.append(name)
        return original(*arguments, **keywords)

    monkeypatch.setattr(owner, name, counted)
    return calls


def test_a_hint_compares_few_keys(rest_project, monkeypatch):
    compared = count_calls(monkeypatch, difflib.SequenceMatcher, "set_seq1")
    rest_project.write("r.ltb", books(" ".join(f"oak{n}flows" for n in range(3000))))
    rest_project.page("index", ":cite:`oak1234flow, Oka77flows, zzz`", ".. bibliography:: r")
    hints = [warning.partition("key ")[2] for warning in rest_project.build().warnings]
    assert [re.split(r" \[| That is", hint)[0] for hint in hints] == [
        "'oak1234flow'; did you mean 'oak1234flows'?",
        "'Oka77flows'; did you mean 'oak77flows'?",
        "'zzz'",
    ]
    assert len(compared) < 200


@pytest.mark.parametrize(
    "condition",
    [
        "docname in docnames",
        "cited and ({docname} & docnames)",
        "docnames == {docname} or 'x' in docnames",
    ],
)
def test_a_list_on_each_page_looks_at_its_own_works(rest_project, monkeypatch, condition):
    evaluated = count_calls(monkeypatch, Filter, "accepts")
    offered = count_calls(monkeypatch, CitedEntries, "offer")
    pages = [f"p{number}" for number in range(10)]
    rest_project.write("r.ltb", books(" ".join(f"p{number}" for number in range(500))))
    rest_project.page("index", rest_project.markup.toctree(" ".join(pages)))
    for page in pages:
        rest_project.page(page, f":cite:`{page}`", f".. bibliography:: r\n   :filter: {condition}")
    built = rest_project.build()
    assert (built.entries("p7"), built.warnings) == (["[1] A. P7, On p7, 2000."], [])
    assert len(evaluated) == len(offered) == len(pages)


def test_one_work_footcited_many_times(rest_project, monkeypatch):
    class Ids(dict):
        asked = 0

        def __contains__(self, name):
            Ids.asked += 1
            return super().__contains__(name)

    def with_counted_ids(maker, document, *rest):
        document.ids = Ids(document.ids)
        start(maker, document, *rest)

    start = footnotes._Maker.__init__
    monkeypatch.setattr(footnotes._Maker, "__init__", with_counted_ids)
    monkeypatch.setattr(Ids, "__reduce__", lambda ids: (dict, (dict(ids),)))
    listing = ".. biblist::\n\n   " + books("a")
    rest_project.page("index", *[":footcite:`a`"] * 300, listing)
    assert len(set(rest_project.build().links("index", ".fn-backref, .backrefs a"))) == 300
    assert Ids.asked < 1500


def test_a_project_that_counts_as_large_prints_and_rebuilds_the_same(rest_project, monkeypatch):
    monkeypatch.setattr(build, "LARGE_PROJECT", 1)
    monkeypatch.setattr(collecting, "LARGE_PROJECT", 1)
    rest_project.write("r.ltb", books("ash elm oak"))
    rest_project.page("index", rest_project.markup.toctree("one list"))
    rest_project.page("one", ":cite:`oak`")
    rest_project.page("list", ".. bibliography:: r")
    assert rest_project.build().entries("list") == ["[1] A. Oak, On oak, 2000."]
    rest_project.page("one", ":cite:`oak` :cite:`ash`")
    assert rest_project.build().entries("list") == [
        "[1] A. Ash, On ash, 2000.",
        "[2] A. Oak, On oak, 2000.",
    ]


def test_making_a_style_keeps_nothing_of_its_caller_alive():
    def caller():
        data = set()
        builtin_style(frozenset(), str)
        return weakref.ref(data)

    with without_garbage_collection():
        assert caller()() is None


def test_the_uses_of_a_repeated_key_are_listed_once(printed, monkeypatch):
    listed = count_calls(monkeypatch, KeyIndex, "every")
    assert printed("@book{k, title={First}}\n" + "@book{k, title={Later}}\n" * 300) == [
        "[1] First."
    ]
    assert len(printed.problems) == 300
    assert len(listed) < 10


def test_works_of_one_author_and_year_are_not_compared_in_pairs(printed, monkeypatch):
    compared = count_calls(monkeypatch, distinct_labels, "shared_length")
    people = "Oak, A.}, author={Elm%s, B.}, author={Fir, C.}, author={Yew, D."
    source = "".join(book(f"k{n}", people % ("x" * n)) for n in range(200))
    assert len(printed(source, style="apa")) == 200
    assert len(compared) < 1000


def test_each_entry_of_a_file_on_one_line_is_read_by_itself(printed, monkeypatch):
    lengths, read_fields = [], raw_bib.read_fields

    def measured(text, start):
        lengths.append(len(text))
        return read_fields(text, start)

    monkeypatch.setattr(raw_bib, "read_fields", measured)
    source = books(" ".join(f"k{number}" for number in range(300))).replace("\n", " ")
    assert (len(printed(source)), printed.problems) == (300, [])
    assert max(lengths) < 100


@pytest.mark.parametrize("suffix", [".bib", ".ltb"])
def test_a_record_that_is_parsed_late_is_the_one_that_stands_there(tmp_path, suffix):
    form = "@book{K, title={Ö K},\n year=2000}\n" if suffix == ".bib" else book("K") + "% Ö\n"
    records = {key: form.replace("K", key) for key in ("ash", "elm", "oak")}
    (tmp_path / f"all{suffix}").write_text("".join(records.values()), "utf-8")
    for number, (key, record) in enumerate(records.items()):
        (tmp_path / f"one{suffix}").write_text(record, "utf-8")
        among, alone = (load(tmp_path / f"{name}{suffix}") for name in ("all", "one"))
        assert among.format(keys=[key]) == alone.format()
        assert among.entries[number].position.line == 1 + 2 * number
