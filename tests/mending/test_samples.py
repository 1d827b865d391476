"""Each repair and each rule of a style does what its sample shows, and says so."""

import pytest

from sphinxcontrib_amsrefs.api import library_maker
from sphinxcontrib_amsrefs.citing.file_list import FileList
from sphinxcontrib_amsrefs.mending.fitting.listing import STEPS
from sphinxcontrib_amsrefs.mending.repairs.listing import REPAIRS
from sphinxcontrib_amsrefs.mending.repairs.names import NAME_REPAIRS
from sphinxcontrib_amsrefs.model.fields import amsrefs_name

SAMPLED = [*REPAIRS, *NAME_REPAIRS, *(step for step in STEPS if step.sample)]


def work_of(path, fields, sample):
    path.write_text(f"@{sample.type}{{k, {fields}}}", encoding="utf-8")
    (work,) = FileList(library_maker([path], style=sample.style, explains=True)("en")).works
    return work


def values(record):
    named = {amsrefs_name(name): value for name, value in record.items()}
    return {name: value for name, value in named.items() if value and name not in ("@", "month")}


@pytest.mark.parametrize("step", SAMPLED, ids=lambda step: step.name)
def test_a_sample_gives_its_result(tmp_path, step):
    work = work_of(tmp_path / "typed.bib", step.sample.typed, step.sample)
    changes = [*work.entry.changes, *work.changes]
    assert {change.step for change in changes} == {step.name}
    changed = values(work.entry.record) | {amsrefs_name(one.field): one.new for one in changes}
    result = work_of(tmp_path / "result.bib", step.sample.result, step.sample)
    assert values(changed) == values(result.entry.record)


@pytest.mark.parametrize("step", [*REPAIRS, *NAME_REPAIRS], ids=lambda step: step.name)
def test_a_repair_leaves_its_own_result_alone(tmp_path, step):
    assert work_of(tmp_path / "result.bib", step.sample.result, step.sample).entry.changes == ()


def test_names_are_distinct_and_summaries_fit_a_line():
    assert len({step.name for step in SAMPLED}) == len(SAMPLED)
    assert [step.name for step in SAMPLED if "\n" in step.summary or not step.summary] == []
