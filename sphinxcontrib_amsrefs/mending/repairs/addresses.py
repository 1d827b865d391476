"""Repairs of DOIs, eprints and web addresses."""

from __future__ import annotations

import re

from ...model.entries import Field
from ...model.identifiers import parse_eprint, repeats_doi, repeats_eprint
from ...model.links import bare_doi, is_doi, links_in, without_closing_marks
from ...model.privacy import is_private_value
from ...model.style import is_whole
from ...model.works import Fields, Work, put_value, value_of
from ..addresses import address_value
from .dates import iso_day
from .draft import Draft

_URL_IN_TEXT = re.compile(r"(?<![^ (])(?:https?|ftp)://(?:[^ {}]|\{\\[_%&#~]\})+")
#: Indexes, library proxies and the largest publishers, where a page says no more than the DOI.
_BEHIND_DOI = re.compile(
    r"https?://[^/]*\b(?:scopus|embase|webofscience|isiknowledge|ebscohost|proquest|mendeley|ovid"
    r"|\w*proxy|sciencedirect|elsevier|springer|wiley|tandfonline|sagepub|oup|jstor|ieeexplore"
    r"|dl\.acm|iop(?=\.org)|mdpi|frontiersin|sciencemag|psycnet|springerlink|semanticscholar|pubmed|dblp"
    r"|oxfordjournals|adsabs|researchgate|worldcat|idm\.oclc)\."
    r"|https?://(?:www|eutils)\.ncbi\.nlm\.nih\.gov/(?:pubmed|entrez)"
)
#: Addresses without a host, as from the Web of Science.
_OUT_OF_REACH = re.compile("(?:<go to isi>)?://|https?:/[a-z]+/")
_SHORTEST_TELLING_SUFFIX = 10  # characters of a DOI
#: Words that end a longer phrase, as in "Code available at" or "Open access 2019", stay in it.
_CLAUSE_START = r"(?<!\w)(?<![^\W\d][ ~])"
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
_GROUP_OF_ADDRESS = re.compile(
    r"(?<![\w}])\{(?:\\(?:small|footnotesize|scriptsize) ?)?(\\url ?\{[^{}]*\}[^{}]*)\}"
)
_DATE_COMMAND = re.compile(r"\\(?:DTMdate|printdate)\{([0-9-]+)\}")  # of datetime2 and isodate
_NEXT_ADDRESS = re.compile(
    r"(?: |(?:\{\\%\}|\\?%)5Cn|\$\\backslash\$n)(?=(?:https?|ftp|papers[23]?)://)"
)
_ADDRESS_AS_JOURNAL = re.compile(
    r"(?i)(?:(?:available|url)\b[\w ]{0,30}:? )?(https?://(?:[^ {}]|(?<=\.) (?=[a-z]))+)"
)


def doi_alone(draft: Draft) -> None:
    """``doi={https://doi.org/10.5555/x}`` is "10.5555/x"."""
    draft.values["doi"] = bare_doi(draft.values["doi"])


def doi_among_words(draft: Draft) -> None:
    r"""``doi={http://doi.acm.org/10.5555/x}``, and EndNote's ``doi={S01-2 [pii]\r10.5555/x}``."""
    values = draft.values
    typed = values["doi"]
    is_address, is_from_pubmed = "://" in typed, "[pii]" in typed or "[doi]" in typed
    found = re.search(r"10\.[0-9]{4,9}/(?:(?!\\[rn]|\$\\backslash)\S)+", typed)
    if found and (is_from_pubmed or (is_address and found.start())):
        values["doi"] = found[0]
    elif is_from_pubmed:
        del values["doi"]
    elif typed.startswith("http") and values.get("url", typed) == typed:
        values["url"] = values.pop("doi")


def words_as_doi(fields: Fields, work: Work) -> None:
    """EndNote's ``doi={Review}`` would make a link that leads nowhere."""
    if work.entry.record and not re.search(r"[0-9/\\]", value_of(fields, "doi")):
        del fields["doi"]


def several_dois(fields: Fields, work: Work) -> None:
    """INSPIRE's ``doi={10.5555/x.9, 10.5555/x.7}`` adds an erratum's. The work's has its page."""
    dois = re.split(r"[,;]? (?=10\.[0-9]{4})", value_of(fields, "doi"))
    if len(dois) > 1 and work.entry.record:
        page = re.split(r"\W", value_of(fields, "pages"))[0]
        own = [doi for doi in dois if re.split(r"\W", doi)[-1] == page]
        put_value(fields, "doi", (own or dois)[0])


def address_as_journal(fields: Fields, work: Work) -> None:
    """Google Scholar's ``journal={http://oak. example. org/rings}``, with its added spaces."""
    found = _ADDRESS_AS_JOURNAL.fullmatch(value_of(fields, "journal"))
    if found and work.entry.record and "url" not in fields:
        put_value(fields, "url", found[1])
        del fields["journal"]


def urls_in_text(draft: Draft) -> None:
    r"""``note={See https://example.org/~oak}`` needs ``\url``, or its tilde would be a space."""

    def as_url(found: re.Match[str]) -> str:
        address = without_closing_marks(found[0])
        return rf"\url{{{address}}}{found[0][len(address) :]}"

    for name in draft.values.keys() & {"howpublished", "note"}:
        text = draft.values[name].replace(r"\url{ ", r"\url{")
        draft.values[name] = _URL_IN_TEXT.sub(as_url, text)


def doi_note(fields: Fields, work: Work) -> None:
    """Zotero's ``note={DOI: 10.5555/x}`` is the DOI. Springer's ``note={10.5555/x}`` repeats it."""
    if not work.entry.record:
        return
    note = address_value(fields, "note")
    said = (address_value(fields, "doi"), bare_doi(address_value(fields, "url")))
    found = re.fullmatch(r"(?i)doi:? ?(10\.\S+?)\.?", value_of(fields, "note"))
    if found and "doi" not in fields:
        put_value(fields, "doi", found[1])
        del fields["note"]
    elif note.startswith("10.") and note in said:
        del fields["note"]


def doi_as_url(fields: Fields, work: Work) -> None:
    """``url={http://dx.doi.org/10.5555/x}`` is a DOI, for which APA and IEEE have one form."""
    url = value_of(fields, "url")
    if "doi" not in fields and is_doi(url):
        put_value(fields, "doi", bare_doi(url))


def repeated_addresses(fields: Fields, work: Work) -> None:
    """``doi={10.5555/x}, url={https://doi.org/10.5555/x}`` says one thing twice."""
    doi, typed = address_value(fields, "doi"), address_value(fields, "eprint")
    eprint = parse_eprint(typed, value_of(fields, "archiveprefix"))
    if "url" in fields:
        # Mendeley puts all the addresses that it knows into one field.
        listed = value_of(fields, "url").removeprefix("http:// ").removeprefix("+ ")
        first = _NEXT_ADDRESS.split(listed)[0].rstrip(" ,;")
        put_value(fields, "url", _without_spaces(re.sub(r"(?<=&)(\}?)amp;", r"\1", first)))
    url = address_value(fields, "url")
    if url and (repeats_doi(url, doi) or repeats_eprint(url, eprint)):
        del fields["url"]
        if not work.settings.all_details:
            fields.pop("accessdate", None)
    # A number from an archive that is not named leads nowhere, and the DOI does.
    is_bare = doi and not (eprint.link or eprint.is_named or " " in typed or "\\" in typed)
    is_own_pdf = url and typed in (f"{url}.pdf", f"{url}.full.pdf") and "url" in fields
    if typed and (is_bare or is_own_pdf or repeats_doi(typed, doi)):
        del fields["eprint"]
    if typed and value_of(fields, "number") in (typed, eprint.text):
        fields.pop("number" if eprint.link else "eprint", None)
    for name in ("pages", "eid"):  # which ADS fills with the eprint
        if eprint.is_named and value_of(fields, name) == eprint.text:
            del fields[name]


def _without_spaces(url: str) -> str:
    """One in a file's name is meant, unless it follows a mark at which a line was broken."""
    url = re.sub(r"(?<=\.) (?=[a-z])", "", url)
    start, _, rest = url.partition(" ")
    if start.endswith(tuple("/_=-")) and re.fullmatch(r"\w\S*", rest) and not rest.isalpha():
        return start + rest
    return url.replace(" ", "%20") if re.fullmatch(r"http[^\\{}]*\.(?:pdf|html?)", url) else url


def idle_addresses(fields: Fields, work: Work) -> None:
    """Scopus' ``url={https://www.scopus.com/...}`` beside a DOI, and Mendeley's ``file:///...``."""
    suffix = address_value(fields, "doi").partition("/")[2].lower()
    for name in ("url", "eprint") if work.entry.record else ():
        address = address_value(fields, name).lower()
        is_named = len(suffix) >= _SHORTEST_TELLING_SUFFIX and suffix in address
        is_landing = is_named and "://" in address and "pdf" not in address.replace(suffix, "")
        is_useless = is_private_value(name, address) or _OUT_OF_REACH.match(address)
        if is_useless or is_landing or (suffix and _BEHIND_DOI.match(address)):
            del fields[name]
    is_stable = "doi" in fields or "eprint" in fields
    if is_stable and "url" not in fields and not work.settings.all_details:
        fields.pop("accessdate", None)


def day_of_access(fields: Fields, work: Work) -> None:
    """``urldate={03.02.2021}``; EndNote's ``type={Web Page}, volume=2021, number={2021-02-03}``."""
    if value_of(fields, "type") == "Web Page" and re.fullmatch("20..", value_of(fields, "volume")):
        year, day = fields.pop("volume")[-1].value, value_of(fields, "number")
        fields.pop("number", None)
        put_value(fields, "accessdate", day if year in day else f"{day} {year}".strip())
    day = value_of(fields, "accessdate")
    is_unknown = day == r"\today" and work.entry.record  # the day of a build is none of reading
    put_value(fields, "accessdate", "" if is_unknown else iso_day(day))


def address_in_words(fields: Fields, work: Work) -> None:
    r"""``howpublished={\url{https://...}}, note={Accessed: 2021-02-03}`` are a URL and its day."""
    for name in ("howpublished", "how", "note"):
        text = _without_layout(value_of(fields, name))
        found = (_LAST_ADDRESS if "url" in fields else _TYPED_ADDRESS).search(text)
        if found and value_of(fields, "url") in ("", found[1], found[1].partition("://")[2]):
            put_value(fields, "url", found[1])
            put_value(fields, name, _without(found, text))
    for name in ("howpublished", "how", "note") if "url" in fields else ():
        text = _DATE_COMMAND.sub(r"\1", value_of(fields, name))
        if found := _TYPED_ACCESS.search(text):
            fields.setdefault("accessdate", [Field("accessdate", iso_day(found[1]))])
            put_value(fields, name, _without(found, text))


def _without_layout(text: str) -> str:
    r"""``\\ {\small\url{...}}`` would leave its line break and its braces behind."""
    return _GROUP_OF_ADDRESS.sub(r"\1", re.sub(r" ?\\(?:\\|newline\b) ?", " ", text)).strip()


def _without(found: re.Match[str], text: str) -> str:
    before, after = (part.strip(" ,.;:") for part in (text[: found.start()], text[found.end() :]))
    is_at_edge = before.endswith("{") or after.startswith("}")  # of a group
    rest = before + after if is_at_edge else ", ".join(filter(None, (before, after)))
    return "" if re.fullmatch(r"(?i)[][(){}, ]*(?:online)?[][(){}, ]*", rest) else rest


def link_in_note(fields: Fields, work: Work) -> None:
    """A preprint's ``note={arXiv:2101.00001}`` may be all that says where it is."""
    if fields.keys() & {"doi", "url", "eprint", "journal", "booktitle"}:
        return
    if is_whole(work.style.table(work.type)) and not work.style.prints(work.type, "note"):
        note = re.sub(r"\\(?:url|eprint|href)|[{}]", " ", work.get("note")).replace("\\", "")
        put_value(fields, "url", next((link for _, _, link in links_in(note)), ""))
