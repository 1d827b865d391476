"""Works as the records of a ``.bib`` file, such that reading them back prints the same."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence, Set

from ..mending.capitals.bibtex import protected
from ..mending.fitting.listing import fit_as_bibtex_does
from ..mending.names.parts import parse_name
from ..mending.xrefs import gather_fields
from ..model.entries import (
    BIBITEM,
    COMPOUND_FIELDS,
    ET_AL,
    NAME_FIELDS,
    ORIGINALS_FIELD,
    TYPE_FIELD,
    VERBATIM_FIELDS,
    Field,
)
from ..model.fields import THESIS_TYPES, TITLE_FIELDS
from ..model.tokens import tokenize
from ..model.works import Work
from ..tex.addresses import address
from ..tex.source.strings import split_outside_braces
from .classic_bibtex import for_classic_bibtex
from .keys import with_usable_keys
from .typed_fields import with_originals


def flat_fields(work: Work) -> Iterator[Field]:
    """The fields with xrefs and abbreviations written out, since the other format has none."""
    gathered = gather_fields(work, work.entry.fields, work.entry.position)
    fit_as_bibtex_does(gathered, work)
    for name, fields in gathered.items():
        for number, field in enumerate(fields, 1):
            # amsrefs fails on an abbreviation, even "others", past the ninth name.
            is_others = field.value == ET_AL and number < 10
            yield field._replace(name=name, value="others" if is_others else field.value)


def bibtex_type(work: Work) -> str:
    """The BibTeX type that is nearest to that of an amsrefs entry."""
    kind = work.entry.type
    if kind == BIBITEM:
        return "misc"
    values = {field.name: field.value for field in flat_fields(work)}
    if kind == "thesis":
        named = [name for name, text in THESIS_TYPES.items() if text == values.get("type")]
        return named[0] if named else kind
    if kind == "article" and {"booktitle", "book", "conference"} & set(values):
        return "incollection"
    names = {"report": "techreport", "webpage": "online", "miscellaneous": "misc"}
    return names.get(kind) or kind.replace("collection.article", "incollection").replace(
        "proceedings.article", "inproceedings"
    )


def _bibtex_name(value: str) -> str:
    if value == ET_AL:
        return "others"
    surname, given, jr = parse_name(" {and} ".join(split_outside_braces(value, " (?i:and) ")))
    if not given and (jr or len(split_outside_braces(surname, "[ ~]")) > 1):
        given = "{}"
    return ", ".join(filter(None, (surname, jr, given)))


def _bibtex_value(name: str, value: str) -> str:
    if name in VERBATIM_FIELDS and not re.search(r"\\[A-Za-z]", value):
        return address(tokenize(value))
    if name == "pages":
        return re.sub(r"\\ndash\b ?|\\.|\{-\}|-+ ?", _bibtex_dash, value)
    if name == "edition" and re.fullmatch(r"[0-9]+(st|nd|rd|th)", value):
        return f"{{{value}}}"
    return value


def _bibtex_dash(found: re.Match[str]) -> str:
    """A dash as ``--``. Other hyphens are spelled out, or reading would make them that dash."""
    dash = found[0]
    if dash.startswith(r"\ndash"):
        return "--"
    if dash[0] != "-" or dash == "--":
        return dash
    spelled = {"-": "{-}", "--": r"\ndash{}"}.get(dash.rstrip(), r"\mdash{}")
    return spelled + " " if dash.endswith(" ") else spelled


def _bibtex_fields(name: str, fields: list[Field]) -> Iterator[tuple[str, str]]:
    values = [field.value for field in fields]
    if name in NAME_FIELDS:
        yield name, " and ".join(map(_bibtex_name, values))
    elif name in COMPOUND_FIELDS:
        yield from ((f"{name}-{n}" if n > 1 else name, value) for n, value in enumerate(values, 1))
    elif name == "date":
        year = re.fullmatch(r"([0-9]{4})(-[0-9]{1,2}){1,2}", values[0])
        yield from [("year", year[1]), ("date", values[0])] if year else [("year", values[0])]
    elif name == "review" and (number := re.fullmatch(r"\\MR\{([^{}]*)\}", values[-1])):
        yield from [(name, ", ".join(values[:-1]))] if values[:-1] else []
        yield "mrnumber", number[1]
    else:
        renamed = {"accessdate": "urldate", "x-booktitle": "booktitle"}
        yield renamed.get(name, name), _bibtex_value(name, ", ".join(values))
    attributes = [f"{n}:{a}={value}" for n, f in enumerate(fields, 1) for a, value in f.attributes]
    yield from [(f"{name}-attributes", " ".join(attributes))] if attributes else []


def bibtex_values(work: Work) -> dict[str, str]:
    """The fields of a work under BibTeX's names, with its titles as they are."""
    fields: dict[str, list[Field]] = {}
    for field in work.entry.fields if work.type == BIBITEM else flat_fields(work):
        name = "note" if work.type == BIBITEM and field.name == "text" else field.name
        fields.setdefault(name, []).append(field)
    values: dict[str, str] = {}
    for name, given in fields.items():
        if name not in (TYPE_FIELD, ORIGINALS_FIELD) and not (name == "year" and "date" in fields):
            for key, value in _bibtex_fields(name, given):
                values[f"x-{key}" if key in values else key] = value
    return values


def values_as_typed(work: Work) -> dict[str, str]:
    """The fields of a work's own ``.bib`` record; its titles in sentence case if that was asked."""
    values = {name: text for name, text in (work.entry.record or {}).items() if name != "@"}
    if work.settings.title_case == "sentence":
        titles = values.keys() & TITLE_FIELDS
        values |= {field.name: field.value for field in flat_fields(work) if field.name in titles}
    return values


def _bibtex_record(work: Work, keys: Set[str], is_classic: bool) -> str:
    """A work as a BibTeX record. ``keys`` are all those of the file, in lower case."""
    entry = work.entry
    if entry.record:
        kind, values = entry.record["@"], values_as_typed(work)
    else:
        values = bibtex_values(work)
        kind = entry.get(TYPE_FIELD) or bibtex_type(work)
        if ORIGINALS_FIELD in work.style.repeatable:  # so its file was made from a .bib file
            values = with_originals(values, entry.get(ORIGINALS_FIELD))
        else:
            values |= {name: protected(values[name]) for name in TITLE_FIELDS if name in values}
    # What these two stand for has been written out.
    values.pop("xdata", None)
    if values.get("crossref", "").lower() not in keys:
        values.pop("crossref", None)
    if is_classic:
        kind, values = for_classic_bibtex(kind, values)
    filled = {name: _with_matched_braces(value) for name, value in values.items() if value}
    lines = [f"  {name} = {{{value}}},\n" for name, value in filled.items()]
    return f"@{kind}{{{entry.key},\n{''.join(lines)}}}\n"


def _with_matched_braces(value: str) -> str:
    """Spell out escaped braces that do not match, since BibTeX counts those too."""
    if value.count(r"\{") == value.count(r"\}"):
        return value
    spelled = {r"\{": r"\ensuremath{\lbrace}", r"\}": r"\ensuremath{\rbrace}"}
    return re.sub(r"\\.", lambda found: spelled.get(found[0], found[0]), value)


def bibtex_file(works: Sequence[Work], definitions: Iterable[str], is_classic: bool = False) -> str:
    """The text of a ``.bib`` file. With ``is_classic``, biblatex's records suit BibTeX too."""
    # Any field may stand in a .bib file, so only those that a table may use need declaring.
    definitions = list(definitions)
    if not any(source.startswith(r"\BibSpec") for source in definitions):
        definitions = [
            source for source in definitions if not source.startswith(r"\DefineSimpleKey")
        ]
    preambles = [f"@preamble{{{{{source.strip()}}}}}\n" for source in definitions]
    works = with_usable_keys(works, ".bib")
    keys = {work.entry.key.lower() for work in works}
    return "\n".join([*preambles, *(_bibtex_record(work, keys, is_classic) for work in works)])
