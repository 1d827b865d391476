"""A CSL item as the ``.bib`` record that says the same, so that both are mended in one way."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ...model.csl import (
    CARRIED,
    CUSTOM,
    DATE_VARIABLES,
    IN_PERIODICALS,
    MADE_TITLE,
    NAME_VARIABLES,
    ON_THE_WEB,
    SEASON_MONTHS,
    TYPES,
    VARIABLES,
    CslItem,
    TypeRow,
    variables_of,
)
from ...model.dates import MONTHS, date_text
from ...model.entries import NAME_FIELDS
from ...model.languages import Translate
from ...model.links import arxiv_number, arxiv_number_in
from .items import in_shape
from .text import as_address, as_tex

#: Readers expect the day in the date of these, and of no others.
_DATED_BY_DAY = ON_THE_WEB | {
    "article-magazine",
    "article-newspaper",
    "broadcast",
    "interview",
    "personal_communication",
    "speech",
}
#: They are read as the author or editor if there is none, and are carried as themselves too.
_STAND_INS = frozenset(("compiler", "composer", "director", "performer"))
_PEOPLE_WHO_STAND_IN = {
    **dict.fromkeys(("editorial-director", "curator", "chair", "organizer"), "editor"),
    **dict.fromkeys(
        """host series-creator executive-producer producer script-writer illustrator narrator
        guest""".split(),
        "author",
    ),
}
_SPOKEN_ORDER = ("literal", "given", "dropping-particle", "non-dropping-particle", "family")
_VARIABLE_NAMES = {row.csl.lower() for row in VARIABLES} | NAME_VARIABLES | DATE_VARIABLES
_VARIABLE_IN_NOTE = re.compile(r"\{:([\w-]+):([^{}]*)\}|^([\w-]+):(.*)", re.M)
_SEPARATOR = re.compile(r"(?i)[,;]|\\&|\band\b")
_LABELLED_LINE = re.compile(r"^\S+(?: \S+){0,2}: ", re.M)
_ARXIV_LINE = re.compile(r"^arXiv: ?\S.*", re.M)
_ISO_DATE = re.compile(
    r"(-?[0-9]{4})(?:[-/]([0-9]{1,2})(?:[-/]([0-9]{1,2}))?)?(?:[T ][0-9:.+Z-]+)?"
)


def type_of(item: CslItem) -> TypeRow | None:
    """The row for the item's type, if CSL has that type."""
    return next((row for row in TYPES if row.csl == item.get("type")), None)


def record_of(item: CslItem, translate: Translate = str) -> dict[str, str]:
    """The fields as TeX, and the type under ``@``. No variable is lost."""
    item = _with_variables_from_note(item)
    whole_note = item.get("note", "")
    item["note"] = _meant_for_readers(whole_note)
    kind = type_of(item) or _likeliest_type(item)
    record = {"@": kind.ours, "entrysubtype": kind.subtype}
    read = set()
    for variable, field, _ in variables_of(kind.csl):
        if variable not in item or variable in read or field in record:
            continue
        read.add(variable)
        if variable == "issued":
            record |= _date_of_issue(item[variable], kind.csl in _DATED_BY_DAY)
        else:
            record[field] = _value(variable, item[variable])
    if kind.csl not in IN_PERIODICALS:
        record |= _preprint_fields(item)
    if both := item.get("editor-translator"):
        for role in ("editor", "translator"):
            record.setdefault(role, _value(role, both))
    if "author" not in record and "editor" not in record:
        record |= _people_who_stand_in(item)
    if "title" not in record and (title := _made_title(item, translate)):
        record["title"] = record[MADE_TITLE] = title
    unread = {name: value for name, value in item.items() if name not in read - _STAND_INS}
    # An author who is also the illustrator must not pass for a stand-in on the way back.
    unread |= {role: item[role] for role in NAME_FIELDS if item.get(role) in unread.values()}
    if whole_note != item["note"]:
        unread["note"] = whole_note
    record |= _carried(unread)
    return {name: value for name, value in record.items() if value}


def _people_who_stand_in(item: CslItem) -> dict[str, str]:
    """The field for those who answer for a work that has no author or editor."""
    for variable, field in _PEOPLE_WHO_STAND_IN.items():
        if variable in item:
            return {field: _value(variable, item[variable])}
    return {}


def _made_title(item: CslItem, _: Translate) -> str:
    """A title for a review or a letter that has none, such as "Review of ..."."""
    if "reviewed-title" in item:
        return _("Review of") + rf" \emph{{{as_tex(item['reviewed-title'])}}}"
    names = [
        " ".join(name[part] for part in _SPOKEN_ORDER if name.get(part))
        for name in item.get("recipient", ())
    ]
    return _("To") + f" {{{as_tex(', '.join(names))}}}" if names else ""


def _carried(variables: CslItem) -> dict[str, str]:
    """Fields that no style of ours prints, and from which the variables can be had back."""
    custom = variables.get("custom")
    values = {
        CARRIED + name: _value(name, value)
        for name, value in variables.items()
        if name not in ("id", "citation-key", "type")
        and (isinstance(value, str) or name in NAME_VARIABLES or name in DATE_VARIABLES)
    }
    if isinstance(custom, dict):
        values |= {CUSTOM + name: as_tex(value) for name, value in custom.items()}
    return {re.sub(r"[^a-z0-9_]+", "-", name.lower())[:70]: text for name, text in values.items()}


def _likeliest_type(item: CslItem) -> TypeRow:
    is_article = "container-title" in item and ("volume" in item or "issue" in item)
    return TypeRow("article-journal", "article") if is_article else TypeRow("document", "misc")


def _with_variables_from_note(item: CslItem) -> CslItem:
    """The item with the variables that its note gives, in lines such as ``DOI: 10.5555/1``."""
    found: dict[str, Any] = {}

    def take(line: re.Match[str]) -> str:
        name, value = (line[1] or line[3]).lower(), (line[2] or line[4] or "").strip()
        if name not in (*_VARIABLE_NAMES, "type") or name == "note":
            return line[0]
        if name in NAME_VARIABLES:
            found.setdefault(name, []).append(value)
        else:
            found[name] = value
        return ""

    note = _VARIABLE_IN_NOTE.sub(take, item.get("note", ""))
    return in_shape(found, lambda message: None) | item | {"note": note.strip()}


def _meant_for_readers(note: str) -> str:
    """The note, unless it has the labelled lines in which programs keep their own data."""
    if on_arxiv := _ARXIV_LINE.search(note):
        return on_arxiv[0]
    return "" if _LABELLED_LINE.search(note) else note


def _value(variable: str, value: Any) -> str:
    if variable in NAME_VARIABLES:
        return " and ".join(map(_name, value))
    if variable in DATE_VARIABLES:
        return date_as_text(value)
    if variable in ("DOI", "URL"):
        return as_address(value)
    if variable == "page":
        return re.sub(r"^(\w+)-(\w+)$", r"\1--\2", as_tex(re.sub("-{2,}", "-", value)))
    return as_tex(re.sub("-{2,}", "-", value) if variable in ("issue", "volume") else value)


def _name(name: Mapping[str, Any]) -> str:
    """As ``von Last, Jr, First``. An organization is in braces."""
    if name.get("given") and name.get("dropping-particle", "")[-1:].isalpha():
        name = dict(name)  # it is no part of the surname: "Oak, Ada de"
        name["given"] += f" {name.pop('dropping-particle')}"
    surname = ""
    for part in ("dropping-particle", "non-dropping-particle", "family"):
        is_joined = not surname or surname.endswith(("'", "’", "-"))
        surname += name.get(part, "") if is_joined or part not in name else f" {name[part]}"
    given, _, suffix = name.get("given", "").partition(",")
    if not (given and "family" in name):
        whole = name.get("literal") or f"{given} {surname}".strip()
        return whole if whole.isalpha() else f"{{{as_tex(whole)}}}"
    parts = surname.strip('"'), name.get("suffix") or suffix.strip("! "), given.strip('"')
    last, *others = [_SEPARATOR.sub(r"{\g<0>}", as_tex(part)) for part in parts if part]
    if " " in last and " " in given and not last[0].islower():
        last = f"{{{last}}}"  # or "Ash Oak, Ada Mae" might be two people
    return ", ".join([last, *others])


def date_ends(date: Mapping[str, Any]) -> list[list[int]]:
    """Year, month and day of a date, or of both ends of a range. Nothing for a date in words."""
    if "date-parts" in date:
        return list(date["date-parts"])
    raw = date.get("raw", "").strip().rstrip("~?")
    for ends in ([raw], raw.split("/", 1)):
        found = [_ISO_DATE.fullmatch(end) for end in ends]
        if all(found):
            return [[int(part) for part in end.groups() if part] for end in found if end]
    return []


def date_as_text(date: Mapping[str, Any]) -> str:
    """A date of CSL as "2001-05-03" or "2001/2003", or in its own words."""
    # Here the seasons may be 13 to 16 from spring on, while to amsrefs 13 is winter.
    ends = [[end[0], end[1] + 8] if 12 < [*end, 0][1] <= 16 else end for end in date_ends(date)]
    is_circa = bool(date.get("circa")) or date.get("raw", "").endswith("~")
    return date_text(ends, is_circa) if any(end[0] for end in ends) else _in_words(date)


def _in_words(date: Mapping[str, Any]) -> str:
    return as_tex(date.get("literal") or date.get("raw", ""))


def _date_of_issue(date: Mapping[str, Any], shows_day: bool) -> dict[str, str]:
    ends = date_ends(date)
    if not ends:
        return {"year": _in_words(date)}
    year, month, day = [*ends[0], 0, 0][:3]
    if not re.fullmatch("[1-9][-0-9]*", text := date_as_text(date)):  # BibTeX has no form for it
        return {"date": text}
    fields = {"year": str(year), "month": _month(month, date.get("season"))}
    if 0 < month <= 12 and 0 < day <= 31:
        fields |= {"date": text} if shows_day else {"day": str(day)}
    return fields


def _month(month: int, season: int | str | None) -> str:
    if 0 < month <= 12:
        return MONTHS[month - 1]
    if 12 < month <= 24:  # the seasons are 13 to 16, or 21 to 24
        season = (month - 13) % 4 + 1
    if isinstance(season, int):
        return MONTHS[SEASON_MONTHS[season] - 1] if season in SEASON_MONTHS else ""
    return as_tex(season or "")


def _preprint_fields(item: CslItem) -> dict[str, str]:
    """The ``eprint`` of an item whose publisher is arXiv, and the fields that this empties."""
    places = (item.get(variable, "").lower() for variable in ("publisher", "container-title"))
    if not any(place.startswith("arxiv") for place in places):
        return {}
    addresses = f"{item.get('URL', '')} {item.get('DOI', '')}"
    number = arxiv_number(item.get("number", "")) or arxiv_number_in(addresses)
    if not number:
        return {}
    repeated = dict.fromkeys(("publisher", "institution", "booktitle", "number", "version"), "")
    return repeated | {"eprint": number, "archiveprefix": "arXiv"}
