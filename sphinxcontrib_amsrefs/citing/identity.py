"""What tells which work an entry stands for, however it was typed."""

from __future__ import annotations

import re

from ..model.entries import Entry, record_type
from ..model.identifiers import PREPRINT_SERVER
from ..model.links import arxiv_number, arxiv_number_in, bare_arxiv_number, bare_doi
from ..tex.addresses import address_in_field
from ..tex.source.strings import without_braces

_REVIEW = re.compile(r"MR[ {]*(?:MR)?0*([0-9]+)")
_NEVER_PREPRINTS = ("book", "collection", "proceedings", "thesis")


def doi_of(entry: Entry) -> str:
    """The DOI in lower case, also from a resolver's address; nothing for one of arXiv's."""
    url = address_in_field(entry.get("url"))
    doi = bare_doi(address_in_field(entry.get("doi")) or (url if "doi.org/" in url else ""))
    doi = "".join(doi.split()).rstrip(".").lower()
    return doi if doi.startswith("10.") and not arxiv_number_in(doi) else ""


def arxiv_number_of(entry: Entry) -> str:
    """The arXiv number without its version, from whichever field has it."""
    archive = (entry.get("archiveprefix") or entry.get("eprinttype") or "arxiv").lower()
    bare = [address_in_field(entry.get("arxiv"))]
    bare += [address_in_field(entry.get("eprint"))] if "arxiv" in archive else []
    bare += [entry.get("volume")] if entry.get("volume").startswith("abs/") else []  # dblp
    texts = [address_in_field(entry.get(name)) for name in ("eprint", "doi", "url")]
    texts += [without_braces(entry.get(name)) for name in ("journal", "howpublished")]
    numbers = [*map(arxiv_number, bare), *map(arxiv_number_in, texts)]
    return bare_arxiv_number(next(filter(None, numbers), "")).lower()


def review_number_of(entry: Entry) -> str:
    """The number in Mathematical Reviews, without its leading zeros."""
    found = _REVIEW.search(" ".join(entry.get_all("review")))
    return found[1] if found else ""


def is_preprint(entry: Entry) -> bool:
    """Whether the work is on a server such as arXiv, and in no journal or book."""
    if entry.type in _NEVER_PREPRINTS or entry.get("booktitle") or entry.get("book"):
        return False
    if journal := entry.get("journal"):
        return bool(PREPRINT_SERVER.search(journal))
    places = ("type", "status", "howpublished", "publisher", "institution", "archiveprefix", "note")
    is_named = any(PREPRINT_SERVER.search(entry.get(name)) for name in places)
    return is_named or bool(arxiv_number_of(entry)) or record_type(entry) == "preprint"
