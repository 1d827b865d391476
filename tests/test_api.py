"""`load`, for what the tests of each format do not ask of it."""

import pytest
from support import books

from sphinxcontrib_amsrefs import load


@pytest.fixture
def references(tmp_path):
    (tmp_path / "r.ltb").write_text(books("oak elm"))
    return load(tmp_path / "r.ltb")


def test_entries(references):
    oak, _ = references.entries
    assert (oak.key, oak.type, oak.get("title"), oak.get_all("author")) == (
        "oak",
        "book",
        "On oak",
        ["Oak, A."],
    )


@pytest.mark.parametrize("keyword", ["output", "sort"])
def test_a_bad_keyword_of_format_is_named(references, keyword):
    with pytest.raises(ValueError, match=f"{keyword} must be one of"):
        references.format(**{keyword: "fancy"})
