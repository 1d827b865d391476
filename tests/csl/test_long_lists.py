"""A long list is printed in parts, and reads as pandoc prints it whole."""

import json
import random

import pytest
from support import needs_csl

from sphinxcontrib_amsrefs.csl import parts
from sphinxcontrib_amsrefs.csl.catalogue import style_file
from sphinxcontrib_amsrefs.csl.citeproc import Citeproc

pytestmark = needs_csl
GIVEN = ("Ada", "Ann", "A.", "Bo", "Cy")


def library(draw, size):
    """A few surnames are common. Works share years, coauthors and even titles."""
    common = ["Oak", "van Oak", "Elm", "Ash", "Fir"]

    def person():
        if draw.random() < 0.3:
            return {"family": draw.choice(common), "given": draw.choice(GIVEN)}
        return {"family": f"Yew{draw.randrange(2 * size)}", "given": draw.choice(GIVEN[:2])}

    for number in range(size):
        item = {"id": f"k{number}", "type": "book", "title": draw.choice(["Roots", "Bark", "Sap"])}
        item["issued"] = {"date-parts": [[draw.choice([2000, 2001])]]}
        if role := draw.choice(["author"] * 8 + ["editor", ""]):
            item[role] = [person() for _ in range(draw.choice([1, 1, 2, 4]))]
        yield item


def citations(draw, size):
    keys = ["k0"]
    for _ in range(size):
        if draw.random() < 0.8:
            keys = [f"k{number}" for number in draw.sample(range(size), draw.choice([1, 1, 2, 3]))]
        role, locator = (
            draw.choice(["cite", "cite", "ocite", "ycite"]),
            draw.choice(["", "*{p. 3}"]),
        )
        yield f":{role}:`{', '.join(keys)}{locator}`"


@pytest.fixture
def jobs(monkeypatch):
    found, run = [], Citeproc.run
    monkeypatch.setattr(Citeproc, "run", lambda self, job: found.append(job) or run(self, job))
    return found


@pytest.mark.parametrize(
    ("seed", "style", "rule"),
    [
        (1, "chicago-author-date", "primary-name"),
        (2, "apa", "primary-name-with-initials"),
        (3, "chicago-author-date-16th-edition", "primary-name"),
        (4, "apa-6th-edition", "primary-name"),
        (5, "apa", "all-names"),
    ],
)
def test_the_parts_read_as_the_whole(rest_project, monkeypatch, jobs, seed, style, rule):
    draw, size = random.Random(seed), 100
    items = list(library(draw, size))
    if rule == "all-names":  # coauthors would make all the works kin
        items = [
            item | {"author": item["author"][:1]} if "author" in item and index % 8 else item
            for index, item in enumerate(items)
        ]
    source = style_file(style).read_text(encoding="utf-8")
    rest_project.write("own.csl", source.replace("primary-name-with-initials", rule))
    rest_project.write("r.json", json.dumps(items))
    rest_project.configure(amsrefs_style="own.csl")
    cites = list(citations(draw, size))
    rest_project.page("index", *cites[::2], ".. toctree::\n\n   next")
    rest_project.page("next", *cites[1::2], ".. bibliography:: r.json\n   :all:")
    whole = rest_project.clean_build().pages()
    assert len(jobs) <= 2
    monkeypatch.setattr(parts, "MOST_SURNAMES", 36 if rule == "all-names" else 12)
    assert rest_project.clean_build().pages() == whole
    assert len(jobs) > 3


def test_no_costly_job_grows_with_the_list(printed, jobs):
    source = json.dumps(list(library(random.Random(6), 1_200)))
    assert len(printed(source, suffix=".json", style="chicago")) == 1_200
    for job in jobs:
        leaders = {item["author"][0]["family"] for item in job.items if "author" in item}
        assert '"by-cite"' in job.style or len(leaders) <= parts.MOST_SURNAMES + 1
