"""``amsrefs_checks``, and the same in ``amsrefs check``."""

import pytest
from sphinx.errors import ConfigError

from sphinxcontrib_amsrefs.cli import main

SAME = "it is the same work as"
OAK = "author={Oak, Ada}, title={Thin Sets}"


@pytest.fixture
def check(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(text, *flags):
        (tmp_path / "r.bib").write_text(text, encoding="utf-8")
        return main(["check", "r.bib", *flags]), capsys.readouterr().out.splitlines()

    return run


@pytest.mark.parametrize(
    ("first", "second", "relation", "reason"),
    [
        ("doi={10.5555/A_b}", r"url={https://dx.doi.org/10.5555/a\_B}", SAME, "DOI"),
        (
            "eprint={2101.00002v2}",
            "journal={arXiv preprint arXiv:2101.00002}",
            SAME,
            "arXiv number",
        ),
        ("eprint={math.AG/0601001}", "doi={10.48550/arXiv.math/0601001}", SAME, "arXiv number"),
        ("mrnumber={0012345 (96d:1)}", "mrnumber={MR12345}", SAME, "MR number"),
        (
            f"{OAK}, year=2001",
            "author={A. Oak}, title={{T}hin sets.}, date={2001-05}",
            SAME,
            "title, year and first author",
        ),
        (
            f"{OAK}, journal={{J}}, year=2003",
            f"{OAK}, eprint={{2101.00002}}, year=2001",
            "it is a preprint of",
            "title and first author",
        ),
        (
            "eprint={2101.00002}",
            "journal={J}, eprint={2101.00002}",
            "it is the published version of the preprint",
            "arXiv number",
        ),
    ],
)
def test_two_keys_for_one_work(check, first, second, relation, reason):
    text = f"@article{{a, {first}}}\n@article{{b, {second}}}\n"
    assert check(text) == (0, [])
    message = f"r.bib:2: entry 'b': {relation} 'a' at r.bib:1, by its {reason}; to merge them"
    status, (found,) = check(text, "--duplicates")
    assert (status, found.startswith(message)) == (1, True)


@pytest.mark.parametrize(
    ("first", "second"),
    [("year=2001", "year=2002"), ("volume=1", "volume=2"), ("doi={10.5555/a}", "doi={10.5555/b}")],
)
def test_works_that_only_share_a_title(check, first, second):
    assert check(f"@book{{a, {OAK}, {first}}}\n@book{{b, {OAK}, {second}}}", "--duplicates") == (
        0,
        [],
    )


def test_lowered_words_are_listed_and_are_no_failure(check):
    text = "@book{a, title={Thin sets}}\n@book{b,\n title={Logs in Larch and a Store for {GPU}s}}"
    line = "r.bib:3: entry 'b': Logs in larch and a store for {GPU}s [lowered: Larch, Store]"
    assert check(text, "--capitals") == (0, [line])


def test_the_checks_of_a_build(project, m):
    keys = ["cited", "foot", "whole", "inner", "parent", "idle"]
    extra = {"cited": r"note={\cite{inner}}, crossref={parent}", "idle": "doi={10.5555/a}"}
    extra["foot"] = extra["idle"]
    project.write(
        "r.bib", "".join(f"@book{{{k}, title={{{k}}}, {extra.get(k, '')}}}\n" for k in keys)
    )
    project.configure(amsrefs_databases=["r.bib"])
    roles = m.cite("cited"), m.role("footcite", "foot"), m.role("bibentry", "whole")
    project.page("index", *roles, m.directive("bibliography"))
    assert project.build().warnings == []
    project.configure(amsrefs_checks=["duplicates", "uncited"])
    for built in (project.build(), project.build()):
        assert [warning.partition(" [")[0] for warning in built.warnings] == [
            f"r.bib:6: WARNING: entry 'idle': {SAME} 'foot' at r.bib:2, by its DOI"
            "; to merge them, delete 'idle' and add ids={idle} to 'foot'",
            "r.bib:6: WARNING: entry 'idle': nothing cites or lists it",
        ]


def test_a_project_without_citations_is_checked_too(rest_project):
    rest_project.write("r.bib", "@book{a, title={T}}")
    rest_project.configure(amsrefs_databases=["r.bib"], amsrefs_checks="uncited")
    rest_project.page("index", "Text.")
    assert len(rest_project.build().warnings) == 1
    rest_project.configure(amsrefs_checks=["duplicate"])
    with pytest.raises(ConfigError, match="did you mean 'duplicates'"):
        rest_project.build()
