"""``amsrefs find``."""

from pathlib import Path

import pytest

from sphinxcontrib_amsrefs.cli import main

RECORDS = r"""@string{tl = "Tree Letters"}
@article{k1, author={M{\"u}ller, Fran\c{c}ois}, title={{\LaTeX} for \emph{Abies}}, journal=tl,
  year=2001, doi={10.5555/a\_b}, abstract={bark}}
@book{k2, author={Øak, Ada}, title={bark}, date={1995-05}, arxiv={2101.00001}}
"""
ENTRIES = r"\DefineName{elm}{Elm, Bo} \bib{k3}{book}{author={elm}, title={Roots}, date={2001}}"


@pytest.fixture
def find(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = {"r.bib": RECORDS, "deep/more.ltb": ENTRIES, "out/.buildinfo": ""}
    files |= dict.fromkeys(("_build/r.bib", "out/r.bib", ".git/r.bib"), "@book{copy, year=2001}")
    for name, text in files.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text, encoding="utf-8")
    return lambda words: (main(["find", *words.split()]), *capsys.readouterr())


@pytest.mark.parametrize(
    ("words", "keys"),
    [
        ("muller FRANÇOIS", "k1"),
        (r"M\"uller", "k1"),
        ("latex abies tree", "k1"),
        ("https://doi.org/10.5555/A_B", "k1"),
        ("arXiv:2101.00001v2", "k2"),
        ("oak 1995", "k2"),
        ("bark", "k2"),
        ("K2", "k2"),
        ("bo elm", "k3"),
        ("2001", "k1 k3"),
        ("2001 --in deep/more.ltb --in out/r.bib", "k3 copy"),
    ],
)
def test_each_record_with_all_the_words_is_printed(find, words, keys):
    status, out, errors = find(words)
    assert (status, [line.split()[0] for line in out.splitlines()], errors) == (0, keys.split(), "")


def test_the_key_is_followed_by_the_entry(find):
    assert find("roots")[1] == "k3  Bo Elm, Roots, 2001.\n"


def test_nothing_found_is_a_failure(find):
    assert find("oak 2001") == (1, "", "amsrefs: no record has 'oak 2001'\n")
    assert find("oak --in gone.bib")[2].startswith("amsrefs: the database gone.bib is not found")


@pytest.mark.parametrize("option", ["", "--in r.bib", "--corrections deep/fixes.bib"])
def test_a_record_is_found_and_shown_as_it_is_corrected(find, option):
    Path("deep/fixes.bib").write_text("@misc{k2, title={Cork}}")
    if "corrections" not in option:
        Path("deep/conf.py").write_text("raise SystemExit\namsrefs_corrections = 'fixes.bib'")
    assert find(f"cork {option}") == (0, "k2  Ada Øak, Cork, 1995. arXiv:2101.00001\n", "")
    assert find(f"bark {option}")[0] == 1
