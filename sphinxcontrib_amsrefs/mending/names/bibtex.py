"""BibTeX's name lists, turned into amsrefs' ``von Last, First, Jr``."""

from __future__ import annotations

import re
from functools import lru_cache

from ...tex.source.strings import split_outside_braces

_BARE_ACCENT = re.compile(r"""(?<![^ ])\\(?:[`'^"~=.]|[cdHkruv](?=[ {])) ?(?:\{\w\}|\w)""")
#: A space that only ends a command, as in ``Fran\c cois`` and ``Bj\o rn``.
_SPACED_ACCENT = re.compile(r"""(\\[bcdHkrtuv`'^"~=.]) ([^\W\d])""")
_SPACED_LETTER = re.compile(r"(\\(?:aa|AA|ae|AE|oe|OE|ss|[ijlLoO])) (?!and |et al)(?=[a-z])")
_PART = re.compile(r"([\w-]+) ?= ?(.*)")
_BETWEEN_INITIALS = re.compile(r"(?<=\.) (?=\S{1,3}\.)")


def parted_at_and(text: str) -> list[str]:
    """The names of a list, as BibTeX parts them."""
    return [name.strip(" ,") for name in split_outside_braces(text, " (?:(?i:and) )+")]


def with_whole_words(names: str) -> str:
    """Put braces in place of each space that ends a command, so that it parts no name."""
    if "\\" not in names:
        return names
    return _SPACED_LETTER.sub(r"{\1}", _SPACED_ACCENT.sub(r"\1{\2}", names))


def with_parts_in_order(names: str) -> str:
    """Write each of biblatex's ``family=Elm, given=Bo, prefix=van`` as BibTeX's "van Elm, Bo"."""
    return " and ".join(map(_in_order, parted_at_and(names))) if "=" in names else names


def _in_order(name: str) -> str:
    pairs = [_PART.fullmatch(part.strip(' "')) for part in split_outside_braces(name, ",")]
    parts = {pair[1]: pair[2].strip() for pair in pairs if pair}
    family, given, prefix = (parts.get(part, "") for part in ("family", "given", "prefix"))
    if not all(pairs) or not (family or given):
        return name
    if not family:
        return f"{given}, {{}}"
    if parts.get("useprefix") == "false" and given and prefix[-1:].isalpha():
        given, prefix = f"{given} {prefix}", ""  # it is no part of the surname: "Oak, Ada de"
    surname = f"{prefix} {family}".strip()
    return ", ".join(filter(None, (surname, parts.get("suffix"), given or "{}")))


def with_tied_initials(given: str) -> str:
    """Tie initials together, as ``A.~B.``, so that no line ends between them."""
    return _BETWEEN_INITIALS.sub("~", given)


def amsrefs_names(names: str) -> list[str]:
    """Split a BibTeX list of names, and write each as ``von Last, First, Jr``."""
    names = " ".join(names.split())  # a no-break space parts words here too
    return list(filter(None, map(amsrefs_name, parted_at_and(names))))


@lru_cache(maxsize=4096)
def amsrefs_name(name: str) -> str:
    """One name of such a list."""
    if "~" in name:
        name = " ".join(filter(None, split_outside_braces(name, "[~ ]")))
    surname, *rest = [part.strip() for part in split_outside_braces(name, ",")]
    if not rest:
        surname, *rest = _given_name_first(name)
    *junior, given = rest
    given = "" if given == "{}" else given  # the way to write a surname of several words alone
    parts = surname, with_tied_initials(given), " ".join(junior)
    return ", ".join(parts).rstrip(", ")


def _given_name_first(name: str) -> tuple[str, str]:
    from pybtex.database import Person

    # Unbraced, an accent would make its word look like a lower-case "von".
    person = Person(_BARE_ACCENT.sub(r"{\g<0>}", name))
    given = person.first_names + person.middle_names
    return " ".join(person.prelast_names + person.last_names), " ".join(given)
