"""Put DOIs, eprints and web addresses where a style looks for them."""

from __future__ import annotations

import re

from ...model.changes import Sample
from ...model.identifiers import parse_eprint, repeats_doi
from ...model.links import arxiv_number, arxiv_number_in, bare_doi, is_doi, links_in
from ...model.preprints import Preprint, preprint_of, server_named
from ...model.style import is_whole
from ...model.works import Fields, Work, put_value, value_of
from ..addresses import MORE_URLS, address_value, eprint_archive, split_addresses
from ..repairs.dates import iso_day
from .step import STRICT, step

#: Words that end a longer phrase, as in "Code available at" or "Erratum:", stay in it.
_CLAUSE_START = r"(?<![\w:])(?<![^\W\d][ ~])(?<!:[ ~])"
_LAST = "last|date|zuletzt|letzter|[uú]ltimo"
_READ = (
    "accessed|access|checked|visited|viewed|retrieved|abgerufen|abruf|aufgerufen|besucht|stand"
    "|zugriff|consulté|consultado|consultato|accedido|acessado|acesso|geraadpleegd"
)
_LAST_ADDRESS = re.compile(
    r"(?<!\w)(?i:(?:available(?: online)?|retrieved|url)(?: at| from| [io]n)?:? *)?"
    r"\\url ?\{((?:[^{} ]|\{[^{}]*\})+)\}(?=[ ,.;}]*$|[,.;]? "
    rf"[(\[]?(?i:online|{_LAST}|{_READ}))"
)
_TYPED_ADDRESS = re.compile(_CLAUSE_START + _LAST_ADDRESS.pattern)
_TYPED_ACCESS = re.compile(
    rf"(?i)(?:[(\[]|{_CLAUSE_START})(?:online[;,]? )?(?:(?:{_LAST}) )?(?:{_READ})"
    r"(?: pour la dernière fois)?(?: on| in| em| at| am| le| el| op| il)?:? *"
    r"((?:[^\W\d]{3,9}\.? )?[0-9][\w ,./-]{2,24}[0-9])\.?[])]?(?=[ .,;]*$)"
)
#: What stands before a link to the work itself. "Reviewed at" and the like lead to another.
_BEFORE_OWN_LINK = re.compile(
    r"(?i)(?:^|[,.;(])(?:[ ~:]|preprint|available|online|retrieved|url|at|from|on)*$"
)
_GROUP_OF_ADDRESS = re.compile(
    r"(?<![\w}])\{(?:\\(?:small|footnotesize|scriptsize) ?)?(\\url ?\{[^{}]*\}[^{}]*)\}"
)
_DATE_COMMAND = re.compile(r"\\(?:DTMdate|printdate)\{([0-9-]+)\}")  # of datetime2 and isodate


@step(
    "url",
    sample=Sample("url={http://a.org http://b.org}", "url={http://a.org}, moreurls={http://b.org}"),
)
def part_addresses(fields: Fields, work: Work) -> None:
    """Keep the first of several addresses as the URL. The default style adds the others."""
    first, *others = split_addresses(value_of(fields, "url"))
    if others:
        put_value(fields, "url", first)
        put_value(fields, MORE_URLS, " ".join(others))


@step(
    "howpublished how note",
    STRICT,
    Sample(
        r"note={\url{https://e.org}, accessed 3 May 2021}",
        "url={https://e.org}, accessdate={2021-05-03}",
        "misc",
        "apa",
    ),
)
def take_address_from_words(fields: Fields, work: Work) -> None:
    """Take a URL and its day of access from the words at the end of a note or `howpublished`."""
    for name in ("howpublished", "how", "note"):
        text = _without_layout(value_of(fields, name))
        found = (_LAST_ADDRESS if "url" in fields else _TYPED_ADDRESS).search(text)
        if found and value_of(fields, "url") in ("", found[1], found[1].partition("://")[2]):
            put_value(fields, "url", found[1])
            put_value(fields, name, _without(found, text))
    for name in ("howpublished", "how", "note") if "url" in fields else ():
        text = _DATE_COMMAND.sub(r"\1", value_of(fields, name))
        found = _TYPED_ACCESS.search(text)
        if found and value_of(fields, "accessdate") in ("", iso_day(found[1])):
            put_value(fields, "accessdate", iso_day(found[1]))
            put_value(fields, name, _without(found, text))


def _without_layout(text: str) -> str:
    r"""Take the line break and the braces off an address such as ``\\ {\small\url{...}}``."""
    return _GROUP_OF_ADDRESS.sub(r"\1", re.sub(r" ?\\(?:\\|newline\b) ?", " ", text)).strip()


def _without(found: re.Match[str], text: str) -> str:
    before, after = (part.strip(" ,.;:") for part in (text[: found.start()], text[found.end() :]))
    is_at_edge = before.endswith("{") or after.startswith("}")  # of a group
    rest = before + after if is_at_edge else ", ".join(filter(None, (before, after)))
    return "" if re.fullmatch(r"(?i)[][(){}, ]*(?:online)?[][(){}, ]*", rest) else rest


@step(
    "note",
    sample=Sample(
        "note={To appear, arXiv:2101.00001}",
        "note={To appear, arXiv:2101.00001}, url={https://arxiv.org/abs/2101.00001}",
        "book",
        "apa",
    ),
)
def take_link_from_note(fields: Fields, work: Work) -> None:
    """Take the link that stands by itself in an unprinted note, if nothing else places the work."""
    if fields.keys() & {"doi", "url", "eprint", "journal", "booktitle"}:
        return
    if is_whole(work.style.table(work.type)) and not work.style.prints(work.type, "note"):
        note = re.sub(r"\\(?:url|eprint|href|texttt|tt)|[{}]", " ", work.get("note"))
        note = note.replace("\\", "")
        start, _, link = next(iter(links_in(note)), (0, 0, ""))
        if _BEFORE_OWN_LINK.search(note[:start]):
            put_value(fields, "url", link)


@step("url", STRICT)
def take_doi_from_url(fields: Fields, work: Work) -> None:
    """Give the style the DOI that the URL resolves, since it has one form for DOIs."""
    url = value_of(fields, "url")
    if "doi" not in fields and is_doi(url):
        put_value(fields, "doi", bare_doi(url))


@step("arxiv arxivid")
def take_eprint_from_arxiv(fields: Fields, work: Work) -> None:
    """Print the field ``arxiv``, or Mendeley's ``arxivId``, of a work without a DOI or eprint."""
    typed = value_of(fields, "arxiv") or value_of(fields, "arxivid")
    number = arxiv_number(typed) or arxiv_number_in(typed)
    if number and work.entry.record and fields.keys().isdisjoint(("doi", "eprint")):
        put_value(fields, "eprint", f"arXiv:{number}")


@step(
    "journal howpublished type publisher institution organization eprint url doi",
    sample=Sample(
        "journal={arXiv preprint arXiv:2101.00002}",
        "eprint={arXiv:2101.00002}, publisher={arXiv}",
        style="apa",
    ),
)
def print_as_preprint(fields: Fields, work: Work) -> None:
    """Print a work that is only on a server such as arXiv as a preprint, if the style has those."""
    if not is_whole(work.style.table("preprint")):
        return
    preprint = preprint_of(work.type, lambda name: value_of(fields, name))
    if not preprint:
        return
    work.type = "preprint"
    if server_named(f"{value_of(fields, 'journal')} {value_of(fields, 'volume')}"):
        fields.pop("volume", None)
    fields.pop("journal", None)
    fields.pop("howpublished", None)
    put_value(fields, "publisher", preprint.server)
    if preprint.number and "eprint" not in fields:
        put_value(fields, "eprint", f"{preprint.server}:{preprint.number}")
    if preprint.number and preprint.number not in value_of(fields, "url"):
        fields.pop("url", None)  # a style has one link, and the number would be lost


@step(
    "eprint", "ams", Sample("eprint={2101.00001}, publisher={arXiv}", "eprint={2101.00001}", "misc")
)
def name_arxiv_once(fields: Fields, work: Work) -> None:
    """Leave out a record's journal, publisher or DOI that says no more than its arXiv number."""
    eprint = parse_eprint(address_value(fields, "eprint"), eprint_archive(fields, work))
    number = arxiv_number_in(eprint.text)
    if not (number and work.was_record):
        return
    if repeats_doi(eprint.link, address_value(fields, "doi")):
        del fields["doi"]
    for names in (("journal", "volume"), ("howpublished",), ("publisher",)):
        named = server_named(" ".join(value_of(fields, name) for name in names))
        if named == Preprint("arXiv", number) or (
            named == Preprint("arXiv") and "publisher" in names
        ):
            for name in names:
                fields.pop(name, None)
