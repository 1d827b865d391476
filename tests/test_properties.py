"""Properties that hold for any input, on examples that are the same in every run."""

import re

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st
from support import book

from sphinxcontrib_amsrefs.model.entries import Entry, Field
from sphinxcontrib_amsrefs.model.fields import FIELDS
from sphinxcontrib_amsrefs.model.problems import Position
from sphinxcontrib_amsrefs.writers.ltb_entries import bib_source

quick = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
PIECES = r"""{ } { } $ ^ _ % # , = * " ( ) [ ] \ \\ @ a 1 é - ~ \bib \bib* {k} {book}{
    title={ author={ book={ xref={ date={ url={ }, \def \let \x #1 \newcommand \BibSpec +
    \cite \emph \'
    \left \right \begin \end
    \url \bibitem \DefineName
    @article{k, @string{ @preamble{ @comment{ crossref= and"""
soup = st.lists(
    st.sampled_from([*PIECES.split(), " ", "\n"]) | st.text(max_size=2), max_size=30
).map("".join)


@pytest.mark.parametrize(
    ("suffix", "frame"),
    [
        (".ltb", "%s"),
        (".ltb", r"\bib{k}{article}{author={%s}}"),
        (".ltb", r"\bib{k}{article}{note={$%s$}}"),
        (".bib", "%s"),
        (".bib", "@book{k, author={%s}}"),
        (".bib", "@book{k, title={%s}}"),
    ],
)
@quick
@given(text=soup, options=st.sampled_from(["", "alphabetic,initials", "author-year"]))
@example(text="", options="")
def test_readers_never_raise(printed, suffix, frame, text, options):
    references = printed.load(frame % text, suffix, options=options)
    for output in ("text", "html", "latex"):
        assert isinstance(references.format(output), str)
    assert all(problem.position.line >= 1 for problem in references.problems)


ODD_VALUES = r"""PMID: arXiv: doi: hdl: MR Zbl 10. 10.1/ http:// :// -- - / . , ; and others
    et~al. 0 00 1e9 ² ٣ 2001-99 2001/ patent country Jr. & &amp; <i> </i> <math> \url \ndash {}
    {{}} ~ $ Publisher:"""
# A tiny file that is full of null bytes is taken for UTF-16.
letter = st.characters(exclude_characters="{}\\%\0", exclude_categories=["Cs"])
odd_value = st.lists(st.sampled_from([*ODD_VALUES.split(), " "]) | letter, max_size=3).map("".join)
SETTINGS = [
    {},
    {"style": "apa"},
    {"style": "ieee"},
    {"options": "bibtex-style,alphabetic,initials"},
    {"options": "author-year", "complete": False},
]


@pytest.mark.parametrize("name", FIELDS)
@settings(quick, max_examples=5)
@given(
    values=st.lists(odd_value, min_size=6, max_size=6),
    other=st.sampled_from(list(FIELDS)),
    kind=st.sampled_from(["article", "book", "incollection", "thesis", "webpage", "report"]),
    keywords=st.sampled_from(SETTINGS),
)
@example(values=ODD_VALUES.split(), other="note", kind="article", keywords={})
def test_no_field_raises(printed, name, values, other, kind, keywords):
    fields = [f"{name}={{{value}}}, {other}={{{values[0]}}}" for value in values]
    for suffix, frame in ((".bib", "@%s{k%d, %s}\n"), (".ltb", "\\bib{k%d}{%s}{%s}\n")):
        source = "".join(
            frame % ((kind, number, text) if suffix == ".bib" else (number, kind, text))
            for number, text in enumerate(fields)
        )
        references = printed.load(source, suffix, **keywords)
        assert references.format("html").count("ams-entry") == len(values)


word = st.text("abcXYZéß王.,-=*$~", min_size=1, max_size=5) | st.sampled_from(
    [r"\%", r"\emph x", r"\{", r"\'e"]
)
value = st.recursive(
    word,
    lambda inner: st.lists(inner, min_size=1, max_size=3).map(lambda w: "{" + " ".join(w) + "}"),
)
field = st.builds(
    Field,
    st.sampled_from(["title", "author", "note", "book"]),
    value,
    st.sampled_from([(), (("language", "german"),)]),
    st.just(0),
)


@quick
@given(key=st.text("abA1:+/é", min_size=1), fields=st.lists(field, max_size=5))
def test_writing_then_reading_an_entry_returns_it(printed, key, fields):
    (entry,) = printed.load(bib_source(Entry(key, "book", tuple(fields), Position("", 1)))).entries
    assert (entry.key, [one._replace(offset=0) for one in entry.fields]) == (key, fields)


@quick
@given(st.lists(st.integers(1, 15), min_size=1, unique=True))
def test_a_compressed_range_expands_to_the_cited_set(printed, numbers):
    note = "note={\\cites{" + ",".join(f"k{number}" for number in numbers) + "}}"
    source = "".join(book(f"k{number}") for number in range(1, 16)) + book("last", extra=note)
    shown = re.findall(r"(\d+)(?:–(\d+))?", printed(source)[-1].rpartition("[")[2])
    assert [n for a, b in shown for n in range(int(a), int(b or a) + 1)] == sorted(numbers)
    assert all(int(b) - int(a) >= 2 for a, b in shown if b)


@quick
@given(
    st.lists(
        st.tuples(
            st.sampled_from(["Oak", "Oaks", r"\"Oak", "Öak", "O"]),
            st.sampled_from([1999, 2099, ""]),
            st.sampled_from(["", "", "label={Oak99}"]),
        ),
        max_size=6,
    ),
    st.sampled_from(["alphabetic", "shortalphabetic"]),
)
def test_labels_are_unique_or_warned_of(printed, works, options):
    lines = printed("".join(book(f"k{n}", *work) for n, work in enumerate(works)), options=options)
    labels = [line.split()[0] for line in lines]
    assert len(labels) - len(set(labels)) == sum(
        "its label" in problem for problem in printed.problems
    )


@quick
@given(value)
def test_a_simple_value_is_read_as_pybtex_reads_it(printed, text):
    simple, joined = (f"@misc{{k, note={{{text}}}{more}}}" for more in ("", ' # ""'))
    assert [one.record for one in printed.load(simple).entries] == [
        one.record for one in printed.load(joined).entries
    ]
