"""Repairs of pages, volumes, numbers and editions."""

from __future__ import annotations

import re

from ...model.changes import TYPE, Sample
from ...model.fields import REPORTS
from ...model.pages import page_range
from .repair import Depth, Edits, Values, repair, rewrite

#: The word that every style puts before the field, or leaves out on purpose.
_LABELS = {
    name: re.compile(rf"(?i)(?:{label})(?:\.[ ~]*|[ ~]+)(?=[0-9])")
    for name, label in {
        "pages": "pp?|pages?",
        "volume": "vol|volume",
        "number": "no|nr|number",
        "articleno": "article",
        "chapter": "chapter",
    }.items()
} | {"version": re.compile(r"(?i)(?:v|version)\.? ?(?=[0-9])")}
_TYPE_AND_NUMBER = re.compile(
    r"((?:[A-Z][a-z]+ )*(?:Memorandum|Note|Paper|Publication|Report))(?: [Nn]o\.)?[ ~](.*[0-9]\S*)"
)


@repair(_LABELS, Depth.WORDS, Sample("volume={Vol. 3}, pages={p. 7}", "volume={3}, pages={7}"))
def drop_word_before_number(name: str, values: Values) -> Edits:
    """Leave out a word such as "Vol." or "pp.", which the style would say again."""
    label = _LABELS[name].match(values[name])
    return {name: values[name][label.end() :]} if label else {}


@rewrite("volume number pages", Depth.WORDS, Sample("title={T}, pages={n/a--n/a}", "title={T}"))
def drop_placeholder(value: str) -> str:
    """Leave out the "n/a" that Wiley gives an article before it is in an issue."""
    return "" if re.fullmatch("n/a(?: ?-+ ?n/a)?", value) else value


@rewrite("pages", Depth.WORDS, Sample("pages={12--12}", "pages={12}"))
def drop_repeated_page(pages: str) -> str:
    """Print a range of one page as that page."""
    ends = page_range(pages)
    return ends.first if ends and ends.first == ends.last else pages


@repair(
    "volume number pages",
    Depth.MARKS,
    Sample("journal={J}, number={3-4}", "journal={J}, number={3--4}"),
)
def make_dash_in_range(name: str, values: Values) -> Edits:
    """Put a dash in a rising range of pages, or of a journal's volumes or issues."""
    typed = values[name]
    ends = None if typed.isalnum() else page_range(typed)
    if not (ends and ends.whole_last) or re.fullmatch(r"\w+(?:--|\\ndash |–)\w+", typed):
        return {}
    is_issue = values["journal"] and values[TYPE] == "article" and not ends.last.startswith("0")
    return {name: f"{ends.first}--{ends.last}"} if name == "pages" or is_issue else {}


@repair(
    "number",
    Depth.WORDS,
    Sample("number={Working Paper No. 7}", "number={7}, type={Working Paper}", "report"),
)
def part_type_from_number(name: str, values: Values) -> Edits:
    """Take the kind of a report from its number, or the style would call it something else."""
    found = values[TYPE] in REPORTS and _TYPE_AND_NUMBER.fullmatch(values[name])
    if not found or values["type"] not in ("", found[1]):
        return {}
    return {name: found[2], "type": found[1]}


@repair(
    "edition",
    Depth.WORDS,
    Sample(
        "title={Rings (Third Edition)}, edition={Third Edition}",
        "title={Rings}, edition={Third Edition}",
        "book",
    ),
)
def drop_edition_in_title(name: str, values: Values) -> Edits:
    """Leave out the edition that ScienceDirect repeats at the end of a book's title."""
    title = "booktitle" if values["booktitle"] else "title"
    is_in_words = values[name].lower().endswith(" edition")
    return {title: values[title].removesuffix(f" ({values[name]})")} if is_in_words else {}
