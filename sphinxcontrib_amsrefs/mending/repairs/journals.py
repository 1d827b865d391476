"""Repairs of a journal's name, as indexes and catalogs write it."""

from __future__ import annotations

import re

from ...model.works import Fields, Work, put_value, value_of
from ..capitals.words import without_case_braces
from .draft import MEETING, MEETING_OR_ABBREVIATION, REMARK, Draft

_INVERTED_NAME = re.compile(
    r"([^{}.]+?),(?: [0-9]{4}\.(?: ([^{}]{1,60})\.,?)?)? (IEEE|IET|[^{},.]* "
    r"(?:Conference|Congress|Journal|Symposium|Transactions|Workshop) o[fn])"
)
_PLACE_IN_CATALOG = re.compile(
    r" \((?!Series|Section|Part )(?:[A-Z][\w. ]+, ){1,2}[A-Z][\w.]+(?: ?: [0-9]{4})?\)$"
)


def citation_as_journal(fields: Fields, work: Work) -> None:
    """Mendeley's ``journal={Rings 2019, Vol. 11, Page 866}``; ADS's ``Rings, Vol. 6, p. 4``."""
    journal = value_of(fields, "journal")
    if "Vol." in journal and "volume" in fields:
        place = r"(?: [0-9]{4},?|,) Vol\.[ ~][0-9]+, (?:Issue|No\.|Pages?|pp?\.)[ ~].*"
        put_value(fields, "journal", re.sub(place, "", journal))


def inverted_name(fields: Fields, work: Work) -> None:
    """The IEEE's ``journal={Rings, IEEE Transactions on}`` is "IEEE Transactions on Rings"."""
    for name in ("journal", "booktitle"):
        value = value_of(fields, name)
        is_short = name == "journal" and value.endswith((", IEEE", ", IET"))
        is_inverted = value.endswith((" on", " of")) or (is_short and not MEETING.search(value))
        if found := is_inverted and _INVERTED_NAME.fullmatch(without_case_braces(value)):
            short_name = (found[2] or "").replace("Proceedings", "").strip(" .,()")
            whole = f"{found[3]} {found[1]}"
            put_value(fields, name, f"{whole} ({short_name})" if short_name else whole)


def word_before_meeting(fields: Fields, work: Work) -> None:
    """CiteSeer's ``booktitle={In Proc. Rings}`` has the word that a style adds."""
    for name in ("booktitle", "journal") if work.entry.record else ():
        value = value_of(fields, name)
        if re.match("[Ii]n:? (?![Ss]itu|[Vv]i[tv])", value) and MEETING_OR_ABBREVIATION.search(
            value
        ):
            put_value(fields, name, value.partition(" ")[2])


def count_of_meeting(fields: Fields, work: Work) -> None:
    """Google Scholar's ``booktitle={34th Ring Conference, Proceedings 34}`` counts it twice."""
    title = value_of(fields, "booktitle")
    found = re.fullmatch(r"(.*Proceedings(?:, Part [IVXL]+)?) ([0-9]+)", title)
    if found and re.search(rf"\b{found[2]}(?:st|nd|rd|th)\b", found[1]):
        put_value(fields, "booktitle", found[1])


def doubled_backslash(draft: Draft) -> None:
    r"""ADS's ``journal={\apj}``, after a program has escaped it to ``\\apj``."""
    draft.values["journal"] = re.sub(r"^\\(?=\\[a-z]+$)", "", draft.values["journal"])


def place_in_catalog(fields: Fields, work: Work) -> None:
    """PubMed's ``journal={Rings (New York, N.Y.)}`` tells it from a namesake."""
    journal = value_of(fields, "journal")
    found = ")" in journal and _PLACE_IN_CATALOG.search(without_case_braces(journal))
    if found and work.entry.record and not MEETING_OR_ABBREVIATION.search(journal):
        put_value(fields, "journal", found.string[: found.start()])


def appended_abbreviation(fields: Fields, work: Work) -> None:
    """ResearchGate's ``journal={Tree Science - TREE SCI}``."""
    if not work.entry.record:
        return
    name, _, short = re.sub(" (?:--|–) ", " - ", value_of(fields, "journal")).rpartition(" - ")
    words = name.upper().split()
    is_short = " " in short and all(
        any(word.startswith(part) for word in words) for part in short.split()
    )
    if is_short:
        put_value(fields, "journal", name)


def name_in_lower_case(fields: Fields, work: Work) -> None:
    """Google Scholar's ``journal={nature}``. A shorter word may be an abbreviation."""
    for name in ("journal", "publisher") if work.entry.record else ():
        value = value_of(fields, name)
        if re.fullmatch("[a-z]{6,}", value) and not REMARK.search(value):
            put_value(fields, name, value.capitalize())
