"""Where DOIs, URLs, arXiv and MR numbers lead."""

import re
from collections.abc import Iterator
from urllib.parse import quote, unquote

DOI_RESOLVER = "https://doi.org/"

_SAFE_SCHEME = re.compile(r"(?:https?|ftp)://.|mailto:.", re.I)
_BARE_HOST = re.compile(r"(?:[a-z0-9-]+\.)+[a-z]{2,}/|www[.-]", re.I)
_IPV6_START = re.compile(r"\w+://\[[0-9a-f:.]+\]", re.I)
_PLAIN_PATH = re.compile(r"[A-Za-z0-9_./:();,-]*")
_LONE_PERCENT = re.compile("%(?![0-9A-Fa-f]{2})")
_DOI_PREFIX = re.compile(r"\s*(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|doi:?\s*)+", re.I)
# Until 2007 a number began with its archive, and perhaps a subject class: math.AG/0601001.
_CLASSED_ARCHIVES = "astro-ph|cond-mat|cs|math|nlin|physics|q-bio|q-fin|stat"
_ARXIV_ID = (
    rf"(?:\d{{4}}\.\d{{4,5}}|(?:(?:{_CLASSED_ARCHIVES})\.[a-z-]{{2,20}}|[a-z-]{{2,20}})/\d{{7}})"
    r"(?:v\d+)?"
)
_ARXIV = re.compile(rf"(?:arxiv[:.]?\s*|abs/)?({_ARXIV_ID})\s*(?:\[.*\])?", re.I)
_ARXIV_PAGE = re.compile(
    r"(?i)(?:https?://)?(?:\w+\.)?arxiv\.org/(?:abs|pdf|html)/(.+?)/?(?:[?#].*)?"
)
# A tie or dash right after an address was a ~ or -- in it, so the address is not known.
_IN_TEXT = re.compile(
    rf"(?P<arxiv>\barXiv:\s?{_ARXIV_ID})"
    r"|(?P<doi>\bdoi(?:: ?| )10\.\d{4,}/[!-~]+)(?![!-~]*[\xa0–])"
    r"|(?P<url>\b(?:https?|ftp)://(?:\[[0-9a-f:.]+\]|\w)[!#-;=?-Z_a-z]*)(?![!-~]*[\xa0–])",
    re.I,
)
_OPENERS = {")": "(", "]": "[", ">": "<"}


def web_link(address: str) -> str:
    """The address made safe to link to, or nothing if its scheme is not one that we allow."""
    address = "".join(address.split())
    if not _SAFE_SCHEME.match(address):
        if not _BARE_HOST.match(address):
            return ""
        address = "https://" + address
    ipv6 = _IPV6_START.match(address)
    start = ipv6[0] if ipv6 else ""
    page, mark, fragment = _LONE_PERCENT.sub("%25", address[len(start) :]).partition("#")
    safe = "%/:?@!$&'()*+,;=~"
    return start + mark.join(quote(part, safe, errors="replace") for part in (page, fragment))


def has_barred_scheme(address: str) -> bool:
    """Whether the address names a scheme that `web_link` does not allow, as ``data:...`` does."""
    return ":" in address.partition("/")[0] and not web_link(address)


def link_path(identifier: str) -> str:
    """An identifier as the path of a link, such that a resolver gets every character of it."""
    is_plain = _PLAIN_PATH.fullmatch(identifier)
    path = identifier if is_plain else quote(identifier, safe="/:();,", errors="replace")
    # Browsers take "." and ".." between slashes for steps in the path.
    return re.sub(r"/(\.\.?)(?=/|$)", r"%2F\1", path) if "/." in path else path


def bare_doi(doi: str) -> str:
    """The DOI without a resolver or ``doi:`` before it."""
    prefix = _DOI_PREFIX.match(doi)
    if not prefix:
        return doi
    return unquote(doi[prefix.end() :]) if "/" in prefix[0] else doi[prefix.end() :]


def is_doi(text: str) -> bool:
    """Whether the text is a DOI, with or without a resolver or ``doi:`` before it."""
    return bool(re.fullmatch(r"10\.[0-9]{4,9}(?:\.[0-9]+)*/\S+", bare_doi(text)))


def doi_link(doi: str) -> str:
    """The address that resolves a DOI, or an empty string."""
    bare = "".join(bare_doi(doi).split())
    if _SAFE_SCHEME.match(bare):
        return web_link(bare)
    return DOI_RESOLVER + link_path(bare) if bare else ""


def arxiv_number(eprint: str) -> str:
    """The arXiv number in an ``eprint`` field, or an empty string."""
    found = _ARXIV.fullmatch(eprint.strip())
    return found[1] if found else ""


def arxiv_number_in(text: str) -> str:
    """The first number that some text gives as arXiv's, in words, an address or a DOI."""
    found = re.search(rf"(?i)arxiv(?:\.org/(?:abs|pdf)/|[:. ] ?)({_ARXIV_ID})", text)
    return found[1] if found else ""


def arxiv_number_typed(text: str) -> str:
    """The number, if all of the text is an arXiv number, or the address or DOI for one."""
    page = _ARXIV_PAGE.fullmatch(text.strip())
    number = page[1] if page else bare_doi(text).removeprefix("10.48550/")
    return bare_arxiv_number(arxiv_number(number.removesuffix(".pdf")))


def bare_arxiv_number(number: str) -> str:
    """The number without its version, and without a subject class as in ``math.AG/0601001``."""
    return re.sub(r"v[0-9]+$|\.[A-Za-z-]+(?=/)", "", number)


def eprint_link(eprint: str) -> str:
    """The address for an arXiv number or a URL, or an empty string."""
    number = arxiv_number(eprint)
    return f"https://arxiv.org/abs/{number}" if number else web_link(eprint)


def review_link(number: str) -> str:
    r"""The address of a review in MathSciNet, or an empty string.

    Reviews of before 2000 are also known by numbers such as ``96d:11071`` and ``58 \#1234``.
    """
    found = re.match(r"\s*([0-9]+[a-z]?(?::[0-9a-z]+|[ ~]*\\?#[0-9a-z]+)?)", number)
    if not found:
        return ""
    plain = quote(found[1].replace("\\", "").replace("~", " "), safe=":")
    return f"https://mathscinet.ams.org/mathscinet-getitem?mr={plain}"


def destination(link: str) -> str:
    """A link in a form that is equal for links that differ only in spelling."""
    return re.sub(r"^\w+://(?:dx\.|www\.)?|/$", "", unquote(link).lower())


def without_closing_marks(address: str) -> str:
    """An address from running text, less the punctuation and brackets of that text."""
    surplus = {end: address.count(end) - address.count(start) for end, start in _OPENERS.items()}
    length = len(address)
    while length:
        last = address[length - 1]
        if surplus.get(last, 0) > 0:
            surplus[last] -= 1
        elif last not in ".,;:!?'\"([<*\\":
            break
        length -= 1
    return address[:length]


def links_in(text: str) -> Iterator[tuple[int, int, str]]:
    """Start, end and link of each address that stands in running text."""
    for found in _IN_TEXT.finditer(text):
        address = without_closing_marks(found[0])
        link = doi_link if found["doi"] else eprint_link
        yield found.start(), found.start() + len(address), link(address)
