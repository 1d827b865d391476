"""Repairs of where a work was published."""

from __future__ import annotations

import re

from ...model.languages import is_same_language
from ...model.works import Fields, Work, put_value, value_of
from ...tex.source.strings import split_outside_braces

#: Where most books come from. Any other place needs a state or country after it, "Verlag" before
#: it, or a record from MathSciNet.
_CITY = (
    "Amsterdam|Basel|Berlin|Boston|Cambridge|Cham|Chichester|Dordrecht|Heidelberg|Leipzig|London"
    "|Moscow|New York|Oxford|Paris|Philadelphia|Singapore|Tokyo|Vienna"
)
_STATE = (
    r"[A-Z]{2}|USA|[A-Z]\. ?[A-Z]\.|Calif\.|Ill\.|Mass\.|Pa\."
    "|England|France|Germany|(?:The )?Netherlands|Switzerland"
)
_NAME = r"[A-Z][^,:&]*"
_PLACE_LAST = re.compile(
    rf"(.+?), ((?:{_CITY})(?:[-, ]+(?:{_CITY}|{_STATE}))*|{_NAME}, (?:{_STATE}))"
)
_ANY_PLACE_LAST = re.compile(rf"(.+), ({_NAME})")
_PLACE_FIRST = re.compile(rf"((?:{_CITY})(?:, (?:{_STATE}))?|{_NAME}, (?:{_STATE})): (.+)")
_PART_OF_A_FIRM = re.compile(r"\b(?:Co|Corp|GmbH|Inc|LLC|Ltd|Press|Publish\w+|Univ\w*|Verlag)\b")


def place_in_publisher(fields: Fields, work: Work) -> None:
    """MathSciNet's ``publisher={Larch Press, Leeds}``, whose place APA and IEEE set apart."""
    if "address" in fields:
        return
    typed = work.entry.record or {}
    is_reviewed = "review" in fields or bool(re.match(r"[ivx]+\+", typed.get("pages", "")))
    imprints = [_parted(one, is_reviewed) for one in value_of(fields, "publisher").split("; ")]
    put_value(fields, "publisher", "; ".join(name for name, _ in imprints))
    put_value(fields, "address", "; ".join(place for _, place in imprints if place))


def _parted(imprint: str, ends_in_place: bool) -> tuple[str, str]:
    """The publisher and its place, which may be empty."""
    if found := _PLACE_FIRST.fullmatch(imprint):
        return found[2], found[1]
    found = _PLACE_LAST.fullmatch(imprint)
    if not found and (ends_in_place or re.search(r"Verlag, \w+$", imprint)):
        found = _ANY_PLACE_LAST.fullmatch(imprint)
    is_whole = found and found[1].count("{") == found[1].count("}")
    if found and is_whole and not _PART_OF_A_FIRM.search(found[2]):
        return found[1], found[2]
    return imprint, ""


def catalog_semicolon(fields: Fields, work: Work) -> None:
    """A library catalog's ``address={Leeds ; York}``, which is right only in French."""
    if work.entry.record and not is_same_language(work.settings.language, "fr"):
        for name in fields.keys() & {"publisher", "address", "location"}:
            if " ; " in value_of(fields, name):
                put_value(fields, name, value_of(fields, name).replace(" ; ", "; "))


def repeated_country(fields: Fields, work: Work) -> None:
    """The ACM's ``address={London, UK, UK}``. "New York, New York" is a city and its state."""
    *city, state, country = ["", *value_of(fields, "address").split(", ")]
    if any(city) and state == country:
        put_value(fields, "address", value_of(fields, "address").removesuffix(f", {country}"))


def list_places(fields: Fields, work: Work) -> None:
    """biblatex's ``location={Leeds and Bonn and Oslo}``, and ``countryuk`` for a patent."""
    places = value_of(fields, "address")
    if places.startswith("country") or places.count(" and ") > 1:
        places = re.sub(r"\bcountry([a-z]{2})\b", lambda found: found[1].upper(), places)
        *first, last = split_outside_braces(places, " and ")
        put_value(fields, "address", " and ".join(filter(None, (", ".join(first), last))))
