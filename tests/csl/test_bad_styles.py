"""Styles that would cost pandoc all memory, or cannot be read."""

import pytest
from support import needs_csl

STYLE = """<?xml version="1.0" encoding="utf-8"?>
<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0">
{}
<citation><layout><text macro="m0"/></layout></citation></style>"""


def macros(count, calls):
    return "\n".join(f'<macro name="m{n}">{calls(n)}</macro>' for n in range(count))


@needs_csl
@pytest.mark.parametrize(
    ("style", "message"),
    [
        (
            STYLE.format(macros(1, lambda n: '<text macro="m0"/>')),
            ":3: the macro 'm0' calls itself",
        ),
        (STYLE.format(macros(3, lambda n: f'<text macro="m{(n + 1) % 3}"/>')), "calls itself"),
        (STYLE.format(macros(40, lambda n: f'<text macro="m{n + 1}"/>' * 2)), "macros make more"),
        (STYLE.format("").replace("utf-8", "ANSI"), ":1: its encoding cannot be read"),
        (STYLE.format("").replace("utf-8", "shift_jis"), ":1: its encoding cannot be read"),
    ],
    ids=["itself", "circle", "doubling", "unknown encoding", "wide encoding"],
)
def test_a_style_that_cannot_work_is_refused_before_pandoc_sees_it(
    printed, tmp_path, style, message
):
    (tmp_path / "s.csl").write_text(style)
    with pytest.raises(ValueError, match=message):
        printed.load("@book{k, title={T}}", style=tmp_path / "s.csl")
