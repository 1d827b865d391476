"""Which identifiers and addresses a work has to show, for every output that adds them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..model.identifiers import parse_eprint, work_at, zentralblatt
from ..model.links import bare_doi, doi_link, web_link
from ..model.tokens import Tokens
from ..model.works import Fields, Work, value_of
from ..tex.addresses import address_in_field

#: Holds the addresses after the first of a ``url`` that has several.
MORE_URLS = "moreurls"
#: Mendeley parts addresses by a space, or by a line end that it has escaped.
_NEXT_ADDRESS = re.compile(r"(?:[,;]? |(?:\{\\%\}|\\?%)5Cn|\$\\backslash\$n)(?=\w{3,9}://)")


class Address(NamedTuple):
    """An identifier or a web address, as it is shown."""

    field: str
    text: str
    link: str  #: Empty if it leads nowhere, or to a scheme that is not allowed.
    is_web: bool = False  #: The text is a web address, and not a name such as "arXiv:2101.00001".


def address_value(fields: Fields, name: str) -> str:
    """The value of a field such as ``doi`` or ``url``, without TeX's markup."""
    return address_in_field(value_of(fields, name))


def split_addresses(url: str) -> list[str]:
    """The addresses in a ``url`` field, which mostly has one."""
    return _NEXT_ADDRESS.split(url)


def eprint_archive(fields: Fields, work: Work) -> str:
    """The archive that an entry names for its ``eprint``, or an empty string."""
    record = work.entry.record or {}  # amsxport drops these fields
    names = "eprinttype", "archiveprefix"
    return next(filter(None, (value_of(fields, name) or record.get(name) for name in names)), "")


def addresses_of(work: Work, expand: Callable[[Tokens], Tokens]) -> Iterator[Address]:
    """The work's addresses in order, one for each place. ``expand`` replaces the user's macros."""
    seen = set[str]()
    for address in _every_address(work, expand):
        place = work_at(address.link) or address.text
        if place not in seen:
            seen.add(place)
            yield address


def _every_address(work: Work, expand: Callable[[Tokens], Tokens]) -> Iterator[Address]:
    def typed(name: str) -> str:
        return address_in_field(work.get(name), expand)

    if number := typed("zbl"):
        review = zentralblatt(number)
        yield Address("zbl", review.text, review.link)
    if doi := typed("doi"):
        yield Address("doi", bare_doi(doi), doi_link(doi))
    if number := typed("eprint"):
        eprint = parse_eprint(number, eprint_archive(work.fields, work))
        if eprint.is_named or eprint.link:
            yield Address("eprint", eprint.text, eprint.link, is_web=not eprint.is_named)
    if work.settings.all_details and (number := typed("pubmed")):
        pubmed = parse_eprint(number, "pubmed")
        yield Address("pubmed", pubmed.text, pubmed.link)
    for url in filter(None, (typed("url"), *map(address_in_field, work.get(MORE_URLS).split()))):
        yield Address("url", url, web_link(url), is_web=True)
