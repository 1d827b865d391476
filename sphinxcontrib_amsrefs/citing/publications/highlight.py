"""Marks some people's names in a finished entry, whichever style printed it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from ...mending.names.parts import Name, parse_name
from ...mending.names.reading import read_list
from ...model.entries import NAME_FIELDS
from ...model.richtext import RichText, Run
from ...model.works import Work
from ..labels.making import printed_text
from ..sorting import purified

_GAP = r"[\s.-]*"


def people_to_mark(option: str) -> list[Name]:
    """The people in ``Oak, Ada; Bo Elm``."""
    lists = (read_list(part) for part in option.split(";") if part)
    return [parse_name(name) for people in lists for name in people.names]


def highlighted(text: RichText, work: Work, wanted: Sequence[Name]) -> RichText:
    """The entry with the wanted people marked."""
    surnames = {_letters(one.surname) for one in wanted}
    people = [
        parse_name(field.value) for role in NAME_FIELDS for field in work.fields.get(role, ())
    ]
    plain = "".join(["\0" * len(run.text) if run.face.maths else run.text for run in text])
    spans, done = [], 0
    # Namesakes are looked for too, and in turn, since "A. Oak" may stand for either of two.
    for person in (one for one in people if _letters(one.surname) in surnames):
        pattern = _as_printed(person, work)
        if found := pattern.search(plain, done):
            done = found.end()
            if any(_is_same(person, one) for one in wanted):
                spans.append(range(*found.span()))
    return tuple(_marked(text, spans)) if spans else text


def _letters(source: str) -> str:
    return purified(source).replace(" ", "")


def _is_same(person: Name, wanted: Name) -> bool:
    """Whether the surnames are equal, and no given name or initial tells the two apart."""
    given = [purified(one.given.replace(".", " ")).split() for one in (person, wanted)]
    agree = all(
        one == other or (one[0] == other[0] and 1 in (len(one), len(other)))
        for one, other in zip(*given, strict=False)
    )
    return agree and _letters(person.surname) == _letters(wanted.surname)


def _as_printed(person: Name, work: Work) -> re.Pattern[str]:
    """Matches "Bo van Elm", "B. van Elm", "van Elm, B.", "Elm, B. van" and "Elm B"."""
    surname, given = (printed_text(f"{{{part}}}", work) for part in person[:2])
    words = surname.split()
    start = next((n for n, word in enumerate(words) if not word.islower()), 0)
    particle, core = (r"\s".join(map(re.escape, part)) for part in (words[:start], words[start:]))
    family = rf"(?:{particle}\s)?{core}" if particle else core
    names = [
        rf"(?:{re.escape(name)}|{re.escape(name[0])})" for name in re.findall(r"[^\s.-]+", given)
    ]
    if not names:
        return re.compile(rf"(?<!\w){family}(?!\w)", re.I)
    first = names[0] + "".join(f"(?:{_GAP}{name})?" for name in names[1:])
    # In "Elm, B." the period is that of the initial, and in "Elm B." that of the sentence.
    inverted = rf"{family}(?:,\s{first}(?!\w)(?:(?<=\b\w)\.)?|\s{first}(?!\w))"
    if particle:
        inverted += rf"(?:\s{particle}\b)?"
    return re.compile(rf"(?<!\w)(?:{first}\.?\s{family}(?!\w)|{inverted})", re.I)


def _marked(text: RichText, spans: Sequence[range]) -> Iterator[Run]:
    starts = accumulate((len(run.text) for run in text), initial=0)
    edges = [edge for span in spans for edge in (span.start, span.stop)]
    for run, (start, stop) in zip(text, pairwise(starts), strict=True):
        cuts = sorted({start, stop, *(edge for edge in edges if start < edge < stop)})
        for left, right in pairwise(cuts):
            is_marked = any(left in span for span in spans)
            yield Run(
                run.text[left - start : right - start], run.face._replace(highlighted=is_marked)
            )
