"""The identifiers of eprint archives and review journals: how they read, and where they lead."""

import re
from typing import NamedTuple
from urllib.parse import quote

from .links import arxiv_number, bare_doi, destination, doi_link, link_path, web_link


class Identifier(NamedTuple):
    """An identifier as it is printed, with its address if that is known."""

    text: str
    link: str = ""
    is_named: bool = False  #: The text says which archive it is from.


class _Archive(NamedTuple):
    name: str
    address: str  #: What goes before the identifier in a link.
    form: str  #: A pattern for its identifiers.


_PUBMED = _Archive("PMID", "https://pubmed.ncbi.nlm.nih.gov/", "[0-9]+")
_PMC = _Archive("PMCID", "https://pmc.ncbi.nlm.nih.gov/articles/", "(?:PMC)?[0-9]+")
_HANDLE = _Archive("hdl", "https://hdl.handle.net/", "[0-9][^/ ]*/.+")
#: By the value of ``archiveprefix`` or ``eprinttype``, in lower case.
_ARCHIVES = {
    "vixra": _Archive("viXra", "https://vixra.org/abs/", r"[0-9]{4}\.[0-9]{4}(?:v[0-9]+)?"),
    "jstor": _Archive("JSTOR", "https://www.jstor.org/stable/", r"\S+"),
    "pubmed": _PUBMED,
    "pmid": _PUBMED,
    "pmc": _PMC,
    "pmcid": _PMC,
    "hdl": _HANDLE,
    "handle": _HANDLE,
    "hal": _Archive("HAL", "https://hal.science/", r"[\w-]+"),
    "ascl": _Archive("ascl", "https://ascl.net/", r"[0-9]{4}\.[0-9]{3}"),
    "ssrn": _Archive("SSRN", "https://ssrn.com/abstract=", "[0-9]+"),
    "iacr": _Archive("IACR", "https://eprint.iacr.org/", "[0-9]{4}/[0-9]+"),
    "googlebooks": _Archive("Google Books", "https://books.google.com/books?id=", r"[\w-]+"),
    "biorxiv": _Archive("bioRxiv", "https://doi.org/10.1101/", "[0-9.]+"),
    "medrxiv": _Archive("medRxiv", "https://doi.org/10.1101/", "[0-9.]+"),
}
PREPRINT_SERVER = re.compile(
    r"(?i)rxiv|\bpreprint|\bCoRR\b(?!\.)|\bSSRN\b|Research Square|Authorea"
)
_ARXIV_PAGE = re.compile(r"(?:\w+\.)?arxiv\.org/(?:abs|pdf)/(.+?)(?:v[0-9]+)?(?:\.pdf)?")


def parse_eprint(eprint: str, archive_name: str = "") -> Identifier:
    """An ``eprint`` field, given the name of its archive if the entry has one."""
    archive_name = archive_name.strip("{} ")
    own_prefix, _, rest = eprint.partition(":")
    if rest.strip() and own_prefix.lower() in _ARCHIVES:
        archive_name, eprint = own_prefix, rest.strip()
    folded = archive_name.lower()
    if (number := arxiv_number(eprint)) and (not folded or "arxiv" in folded + eprint.lower()):
        return Identifier(f"arXiv:{number}", f"https://arxiv.org/abs/{number}", True)
    archive = _ARCHIVES.get(folded)
    if archive and "://" not in eprint and re.fullmatch(archive.form, eprint):
        return Identifier(f"{archive.name}:{eprint}", archive.address + link_path(eprint), True)
    if link := web_link(eprint):
        return Identifier(eprint, link)
    if re.match(r"10\.[0-9]{4,}/", bare_doi(eprint)):
        return Identifier(eprint, doi_link(eprint))
    if eprint and folded and "arxiv" not in folded:
        return Identifier(f"{archive_name}:{eprint}", "", True)
    return Identifier(eprint)


def zentralblatt(number: str) -> Identifier:
    """The number of a review in zbMATH, with or without "Zbl" before it."""
    number = re.sub(r"(?i)^zbl[ ~:]*", "", number.strip())
    is_valid = re.fullmatch(r"[0-9]+(?:\.[0-9]+)*", number)
    link = f"https://zbmath.org/?q=an:{quote(number)}" if is_valid else ""
    return Identifier(f"Zbl {number}", link, True)


def repeats_doi(url: str, doi: str) -> bool:
    """Whether the address is that of a resolver, or of a publisher's page, for this DOI."""
    bare, page = bare_doi(doi).lower(), destination(url)
    if not bare:
        return False
    if (on_arxiv := _ARXIV_PAGE.fullmatch(page)) and bare == f"10.48550/arxiv.{on_arxiv[1]}":
        return True
    if re.fullmatch(r"https?://doi\.org/[a-z0-9]+", url):  # its alias from the shortDOI service
        return True
    page = re.sub("/(?:abstract|full|meta)$", "", page)
    return page == bare or (page.endswith((f"/{bare}", f"doi:{bare}")) and "pdf" not in page)


def repeats_eprint(url: str, eprint: Identifier) -> bool:
    """Whether the address leads to the eprint, in any version or format."""
    return bool(eprint.link) and work_at(url) == work_at(eprint.link)


def work_at(link: str) -> str:
    """A link in a form that is equal for all the addresses of one eprint or page."""
    page = destination(link).replace("ncbi.nlm.nih.gov/pubmed/", "pubmed.ncbi.nlm.nih.gov/")
    on_arxiv = _ARXIV_PAGE.fullmatch(page)
    return f"arxiv:{on_arxiv[1]}" if on_arxiv else page
