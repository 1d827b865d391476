"""Repairs of the many ways to say that a work is on arXiv, or on a server like it."""

from __future__ import annotations

import re

from ...model.identifiers import PREPRINT_SERVER, parse_eprint, repeats_doi
from ...model.links import arxiv_number, arxiv_number_in
from ...model.style import is_whole
from ...model.works import Fields, Work, put_value, value_of
from ...tex.source.strings import without_braces
from ..addresses import address_value, eprint_archive
from .draft import ISSUERS, REPORTS

TELLING_FIELDS = "journal howpublished type publisher institution organization eprint url doi"
_ON_SSRN = re.compile(r"Available at SSRN:? ([0-9]+)")
_SERVER_AS_JOURNAL = re.compile(r"(?i)([a-z]+rxiv)(?: (?:e-?prints?|preprint))?")
_NUMBER_SINCE_2007 = r"[0-9]{4}\.[0-9]{4,5}(?:v[0-9]+)?"
_ON_ARXIV = re.compile(
    r"(?i)(?:arxiv|corr)(?:,? (?:e-?prints?|preprint))?[,: ]*(?:arxiv:? ?|abs/)?"
    rf"({_NUMBER_SINCE_2007}|[a-z.-]+/[0-9]{{7}})(?: \[[^]]*\])?"
)
_ARXIV_NOTE = re.compile(r"arXiv: ?([\w./-]+[0-9])(?: \[[\w ,.:-]+\])?(?: version: [0-9]+)?")


def preprint(fields: Fields, work: Work) -> None:
    """``journal={arXiv preprint arXiv:2101.00002}``, and a ``@report`` from PsyArXiv.

    They take the table ``preprint``, if the style has one, with their server as the publisher.
    """
    if not is_whole(work.style.table("preprint")):
        return
    issuer = next(filter(None, (value_of(fields, name) for name in ISSUERS)), "")
    if number := _arxiv_number_as_journal(fields):
        put_value(fields, "eprint", f"arXiv:{number}")
        if "semanticscholar.org/" in value_of(fields, "url"):
            del fields["url"]
        issuer = "arXiv"
    elif on_ssrn := _ON_SSRN.fullmatch(value_of(fields, "journal")):
        put_value(fields, "eprint", f"SSRN:{on_ssrn[1]}")
        issuer = "SSRN"
    elif server := _SERVER_AS_JOURNAL.fullmatch(_place(fields)):
        issuer = "arXiv" if server[1].lower() == "arxiv" else server[1]
    elif issuer in ("", "arXiv") and _is_only_on_arxiv(fields, work):
        issuer = "arXiv"
    elif work.type not in REPORTS or not (
        PREPRINT_SERVER.search(issuer) or value_of(fields, "type").lower() == "preprint"
    ):
        return
    work.type = "preprint"
    put_value(fields, "publisher", issuer)


def _arxiv_number_as_journal(fields: Fields) -> str:
    """The number, if the journal and its volume only name arXiv and that."""
    found = _ON_ARXIV.fullmatch(f"{_place(fields)} {value_of(fields, 'volume')}".strip())
    return found[1] if found else ""


def _place(fields: Fields) -> str:
    """Where the work is said to be, without braces. A bare "Preprint" names no place."""
    place = without_braces(value_of(fields, "journal") or value_of(fields, "howpublished"))
    return "" if place.lower() in ("preprint", "eprint", "e-print") else place


def _is_only_on_arxiv(fields: Fields, work: Work) -> bool:
    eprint = parse_eprint(value_of(fields, "eprint"), eprint_archive(fields, work))
    addresses = f"{eprint.link} {value_of(fields, 'url')} {value_of(fields, 'doi')}"
    place = _place(fields).lower()
    is_elsewhere = (place and not place.startswith("arxiv")) or "booktitle" in fields
    doi = value_of(fields, "doi")
    is_published = doi and "arxiv" not in doi.lower()
    is_bare_report = work.type in REPORTS and fields.keys().isdisjoint(("type", "number"))
    is_paper = is_bare_report or work.type in ("article", "misc", "webpage", "unpublished")
    return is_paper and not (is_published or is_elsewhere) and bool(arxiv_number_in(addresses))


def old_arxiv_number(fields: Fields, work: Work) -> None:
    """Mendeley parts math/0601001 into ``eprint={0601001}, primaryClass={math}``."""
    eprint = value_of(fields, "eprint")
    if re.fullmatch("[0-9]{7}(?:v[0-9]+)?", eprint):
        subject = value_of(fields, "primaryclass") or value_of(fields, "eprintclass")
        put_value(fields, "eprint", f"{subject.removeprefix('arXiv:').partition('.')[0]}/{eprint}")


def arxiv_number_with_class(fields: Fields, work: Work) -> None:
    """``eprint={cs.LG/2101.00001}, eprinttype={arXiv}`` would be taken for a web address."""
    found = re.fullmatch(rf"[\w.-]+/({_NUMBER_SINCE_2007})", value_of(fields, "eprint"))
    if found and eprint_archive(fields, work).lower() == "arxiv":
        put_value(fields, "eprint", found[1])


def arxiv_field(fields: Fields, work: Work) -> None:
    """``arxiv={2101.00001}``, or Mendeley's ``arxivId``, may be all that says where a work is."""
    typed = value_of(fields, "arxiv") or value_of(fields, "arxivid")
    number = arxiv_number(typed) or arxiv_number_in(typed)
    if number and work.entry.record and fields.keys().isdisjoint(("doi", "eprint")):
        put_value(fields, "eprint", f"arXiv:{number}")


def arxiv_as_doi(fields: Fields, work: Work) -> None:
    """``doi={arXiv:2101.00001}`` would make a link that leads nowhere."""
    found = _ARXIV_NOTE.fullmatch(value_of(fields, "doi"))
    if found and value_of(fields, "eprint") in ("", found[0], found[1]):
        put_value(fields, "eprint", f"arXiv:{found[1]}")
        del fields["doi"]


def arxiv_note(fields: Fields, work: Work) -> None:
    """Zotero's ``note={arXiv:2101.00001 [cs]}`` is an eprint."""
    found = _ARXIV_NOTE.fullmatch(value_of(fields, "note"))
    is_exported = found and work.entry.record and "eprint" not in fields
    if found and is_exported and found[1] not in value_of(fields, "journal"):
        put_value(fields, "eprint", f"arXiv:{found[1]}")
        del fields["note"]


def arxiv_annotation(fields: Fields, work: Work) -> None:
    r"""Better BibTeX's ``annotation={\_eprint: 2101.00001}`` may be all that says where it is."""
    number = arxiv_number(value_of(fields, "annotation").removeprefix(r"\_eprint: "))
    if number and fields.keys().isdisjoint(("doi", "url", "eprint")):
        put_value(fields, "eprint", f"arXiv:{number}")


def arxiv_doi(fields: Fields, work: Work) -> None:
    """``doi={10.48550/arXiv.2101.00001}, eprint={2101.00001}`` gives one number twice."""
    eprint = parse_eprint(address_value(fields, "eprint"), value_of(fields, "archiveprefix"))
    if "arxiv.org/" in eprint.link and repeats_doi(eprint.link, address_value(fields, "doi")):
        del fields["doi" if work.settings.style == "ams" else "eprint"]


def arxiv_as_journal(fields: Fields, work: Work) -> None:
    """Zotero's ``journal={arXiv:2101.00001 [cs]}, eprint={2101.00001}`` says one thing twice."""
    number = _arxiv_number_as_journal(fields)
    if number and number in value_of(fields, "eprint") and work.settings.style == "ams":
        del fields["journal"]
        fields.pop("volume", None)


def arxiv_as_publisher(fields: Fields, work: Work) -> None:
    """``publisher={arXiv}, eprint={2101.00001}`` would name it twice."""
    if work.settings.style == "ams" and value_of(fields, "publisher").strip("{}") == "arXiv":
        eprint = parse_eprint(value_of(fields, "eprint"), eprint_archive(fields, work))
        if "arXiv:" in eprint.text:
            del fields["publisher"]
