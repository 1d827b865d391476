"""What a database holds for its owner alone. No list, link or export may show it."""

import re

from .fields import FIELDS

_OWNERS_FIELDS = frozenset(
    "annotation annote file keywords usera userb userc userd usere userf".split()
)
#: Mendeley puts all the addresses that it knows into one field.
_BETWEEN_ADDRESSES = re.compile(r"[\s{<\"]|5cn|\$n")
#: A file or a program's library on the owner's machine.
_LOCAL_ADDRESS = re.compile(
    r"(?:file|papers[23]?|zotero|mendeley|bookends|internal-pdf|obsidian|smb|x-[\w-]+):[/\\]"
    r"|[a-z]:(?:[\\/]|%5c)|~/|/(?:home|users|volumes|mnt|media)/|\\{2,}[\w.-]+\\"
)
#: A library's proxy, which has its login page, or the publisher's host before its own.
#: An address with a password is the owner's way in, too.
_PROXY_ADDRESS = re.compile(
    r"https?://(?:[^/]*\.)?(?:idm\.oclc\.org|(?:ez|lib)-?proxy[\w-]*\.[\w-]+\.)"
    r"|https?://(?:[^/:@]+:[^/@]+@|go\.openathens\.net/redirector/|[^/]+\.proxy\.openathens\.net)"
    r"|https?://[^/]*[.-](?:com|org|net|gov|edu)\.(?:[\w-]+\.)?(?:[\w-]*proxy|ezp)[\w-]*\.[\w-]+\."
    r"|https?://[^/]*proxy[^/]*/login\?q?url="
)
#: The number of a review, with a few words or in a command.
_REVIEW_NUMBER = re.compile(
    r"\\(?!(?:emph|text[a-z]{2})\b)[A-Za-z]+ ?\{.*\}|(?:JFM|MR|Zbl|Reviewed in).*[0-9].*"
    r"|(?=.*(?:[0-9][a-z]?[.:][0-9]{4}|[0-9]{5}|\#[0-9]{3}))(?:\S+ ){0,7}\S+"
)
#: Zotero's copy of what its owner marked in a PDF file.
_ANNOTATIONS = re.compile(r"(?:\\textbf\{)?Extracted Annotations\b")


def is_private_field(name: str) -> bool:
    """Whether a field is private unless the style prints it. So is any that we do not know."""
    return name in _OWNERS_FIELDS or name not in FIELDS


def is_behind_a_login(address: str) -> bool:
    """Whether a web address leads through a library's proxy, or has a password."""
    return bool(_PROXY_ADDRESS.match(address.lower()))


def is_private_value(name: str, value: str) -> bool:
    """Whether a record's value is private, although styles print its field.

    JabRef keeps remarks in ``review``, and Mendeley writes ``url={file:///...}``. This is not for
    amsrefs source, which is typed to be printed.
    """
    is_just_an_address = name in ("howpublished", "note") and " " not in value
    if name in ("url", "eprint", "doi") or is_just_an_address:
        addresses = _BETWEEN_ADDRESSES.split(value.lower())
        return any(_LOCAL_ADDRESS.match(one) or is_behind_a_login(one) for one in addresses)
    if name == "review":
        return not _REVIEW_NUMBER.fullmatch(value)
    return name == "note" and bool(_ANNOTATIONS.match(value))
