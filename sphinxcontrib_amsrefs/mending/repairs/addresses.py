"""Repairs of DOIs, eprints and web addresses, and of what is private."""

from __future__ import annotations

import re

from ...model.changes import Sample
from ...model.identifiers import Identifier, parse_eprint, repeats_doi, repeats_eprint
from ...model.links import arxiv_number
from ...model.privacy import is_private_value
from ...tex.addresses import address_in_field
from ..addresses import split_addresses
from .repair import Depth, Edits, Values, repair, rewrite

_DOI = r"10\.[0-9]{4,9}/(?:(?!\\[rn]|\$\\backslash)\S)+"
#: After a resolver other than doi.org, or among PubMed's other numbers. A publisher's address may
#: go on after the DOI, as with "/full".
_WRAPPED_DOI = re.compile(
    rf"(?:https?://(?!(?:dx\.)?doi\.org/)(?:[^/ ]*doi[^/ ]*|[^/ ]+/doi/(?:abs|full))/"
    r"|\S+ \[pii\] ?(?:\\[rn]|\$\\backslash\$[rn])?)"
    rf"({_DOI})(?: \[doi\])?|({_DOI}) (?:\[doi\]|\S+ \[pii\])"
)
_ARXIV_LINE = re.compile(r"arXiv: ?([\w./-]+[0-9])(?: \[[\w ,.:-]+\])?")


@rewrite("url", Depth.MARKUP, Sample("url={https://e.org/?a&amp;b}", "url={https://e.org/?a&b}"))
def unescape_address(url: str) -> str:
    """Turn HTML's ampersands in an address into plain ones."""
    return re.sub(r"(?<=&)(\}?)amp;", r"\1", url) if "amp;" in url else url


@rewrite("url", Depth.MARKUP, Sample("url={http://e.org/a/ b1}", "url={http://e.org/a/b1}"))
def mend_spaces_in_address(url: str) -> str:
    """Join an address that was broken at a mark, and escape the spaces in a file's name."""
    if " " not in url or len(split_addresses(url)) > 1:
        return url
    start, _, rest = url.partition(" ")
    if start.endswith(tuple("/_=-")) and re.fullmatch(r"\w\S*", rest) and not rest.isalpha():
        return start + rest
    return url.replace(" ", "%20") if re.fullmatch(r"http[^\\{}]*\.(?:pdf|html?)", url) else url


@rewrite("doi", Depth.MARKUP, Sample("doi={http://doi.acm.org/10.5555/x}", "doi={10.5555/x}"))
def unwrap_doi(doi: str) -> str:
    """Take a DOI out of the address of any resolver, or from among PubMed's numbers."""
    found = _WRAPPED_DOI.fullmatch(doi)
    return found[1] or found[2] if found else doi


@repair(
    "review url doi eprint howpublished note",
    Depth.WORDS,
    Sample("title={T}, review={Read again}", "title={T}"),
)
def drop_private_value(name: str, values: Values) -> Edits:
    """Leave out JabRef's remarks, Zotero's annotations, and the address of a file or a proxy."""
    parts = split_addresses(values[name]) if name == "url" else [values[name]]
    public = [part for part in parts if not is_private_value(name, part)]
    return {name: " ".join(public)} if public != parts else {}


@repair("doi note", Depth.WORDS, Sample("note={DOI: 10.5555/x}", "doi={10.5555/x}"))
def move_identifier_to_its_field(name: str, values: Values) -> Edits:
    """Move a DOI, arXiv number or address that is all of a note or of the wrong field."""
    typed = values[name]
    if (on_arxiv := _ARXIV_LINE.fullmatch(typed)) and arxiv_number(on_arxiv[1]):
        if on_arxiv[1] in values["eprint"] or on_arxiv[1] in values["journal"]:
            return {name: ""}
        return {} if values["eprint"] else {name: "", "eprint": f"arXiv:{on_arxiv[1]}"}
    if name == "doi":
        is_address = typed.startswith("http") and "doi.org/" not in typed
        return {name: "", "url": typed} if is_address and values["url"] in ("", typed) else {}
    doi = re.fullmatch(r"(?i)doi:? ?(10\.\S+?)\.?", typed)
    return {name: "", "doi": doi[1]} if doi and values["doi"] in ("", doi[1]) else {}


@repair(
    "url eprint",
    Depth.WORDS,
    Sample("doi={10.5555/x}, url={https://doi.org/10.5555/x}", "doi={10.5555/x}"),
)
def drop_repeated_address(name: str, values: Values) -> Edits:
    """Leave out an address that only spells the record's DOI or eprint."""
    address = address_in_field(values[name])
    is_eprint = name == "url" and repeats_eprint(address, _eprint(values))
    return {name: ""} if is_eprint or repeats_doi(address, address_in_field(values["doi"])) else {}


@repair(
    "eprint",
    Depth.WORDS,
    Sample("eprint={2101.00001}, pages={arXiv:2101.00001}", "eprint={2101.00001}"),
)
def drop_eprint_as_pages(name: str, values: Values) -> Edits:
    """Leave out the pages or number that ADS and Zotero fill with the record's eprint."""
    eprint = _eprint(values)
    numbers = ("pages", "eid", "number") if eprint.is_named else ()
    return {field: "" for field in numbers if values[field] == eprint.text}


def _eprint(values: Values) -> Identifier:
    archive = values["eprinttype"] or values["archiveprefix"]
    return parse_eprint(address_in_field(values["eprint"]), archive)
