"""Tell whether a work is only on arXiv or a server like it, however its record says so."""

import re
from collections.abc import Callable
from typing import NamedTuple

from .fields import REPORTS
from .identifiers import PREPRINT_SERVER, parse_eprint
from .links import arxiv_number, arxiv_number_in

#: A journal that only names a server, as "arXiv preprint arXiv:2101.00001" or "CoRR abs/..." does.
_SERVER = re.compile(
    r"(?i)(?:(?:preprint|available at),? )?([a-z]+rxiv|corr|ssrn)(?:,? (?:e-?prints?|preprint))?"
    r"[,: ]*(?:arxiv:? ?|abs/)?([\w.-]*/?[0-9][0-9.v]*)?(?: \[[\w ,.:-]+\])?"
)
_NO_PLACES = ("", "preprint", "eprint", "e-print")
_PAPERS = ("article", "misc", "miscellaneous", "preprint", "unpublished", "webpage")


class Preprint(NamedTuple):
    """Where a preprint is."""

    server: str
    number: str = ""  #: At that server, if the record gives it.


def server_named(place: str) -> Preprint | None:
    """The server and number, if the text of a journal or the like names these and no more."""
    found = _SERVER.fullmatch(re.sub("[{}]", "", place).strip())
    if not found:
        return None
    server, number = found.groups(default="")
    if server.lower() not in ("arxiv", "corr"):
        return Preprint(server, number)
    return Preprint("arXiv", number) if not number or arxiv_number(number) else None


def preprint_of(entry_type: str, value: Callable[[str], str]) -> Preprint | None:
    """The work's server and number; None if it is published. ``value`` gives a field's text."""
    if entry_type not in (*_PAPERS, *REPORTS) or value("booktitle") or value("book"):
        return None
    place = value("journal") or value("howpublished")
    issuer = (value("publisher") or value("institution") or value("organization")).strip("{}")
    if place.strip("{}").lower() not in _NO_PLACES:
        named = server_named(f"{place} {value('volume')}")
        is_on_arxiv = named and named.server == "arXiv" and not named.number
        return Preprint("arXiv", _number_on_arxiv(value)) if is_on_arxiv else named
    if issuer not in ("", "arXiv"):
        is_server = PREPRINT_SERVER.search(issuer) or value("type").lower() == "preprint"
        return Preprint(issuer) if is_server else None
    is_numbered_report = entry_type in REPORTS and not issuer and value("type") + value("number")
    is_published = value("doi") and not arxiv_number_in(value("doi"))
    number = _number_on_arxiv(value)
    return (
        Preprint("arXiv", number) if number and not (is_numbered_report or is_published) else None
    )


def _number_on_arxiv(value: Callable[[str], str]) -> str:
    eprint = parse_eprint(value("eprint"), value("eprinttype") or value("archiveprefix"))
    return arxiv_number_in(f"{eprint.link} {value('url')} {value('doi')}")
