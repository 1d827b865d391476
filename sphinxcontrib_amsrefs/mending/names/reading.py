"""From the text of a field to the people whom it names. Every format comes this way."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...model.problems import excerpt
from ...tex.source.strings import group_end, split_outside_braces
from ...tex.symbols import NO_BREAK_SPACE
from ..web_text import from_web
from .bibtex import amsrefs_name, amsrefs_names, parted_at_and
from .east_asian import with_east_asian_names
from .initials import with_initials_in_front, with_periods, with_surnames_in_front
from .parts import Name
from .shouted import quiet_person
from .typed_lists import OTHERS, is_organization, may_be_organization, mend_names

#: dblp tells namesakes apart as "Wei Oak 0001".
_DBLP_NUMBER = re.compile(r" 00[0-9]{2}(?= and |$)")
#: The place of the missing space in "A.Oak".
_UNSPACED_SURNAME = re.compile(r"(?<=\b[A-Z]\.)(?=[A-Z][a-z]{2,}(?:$| and ))")
#: Wiley's, in "Jean‐Luc", which would cost the name an initial.
_UNICODE_HYPHEN = re.compile("[\u2010\u2011]")
_CAPITAL_PARTICLE = re.compile(
    r"((?:[A-Z][^ ,{}]* )*?[A-Z][^ ,{}]*) ((?:Da|De|Del|Della|Di|Dos|Du|El|La|Le|St|Van|Von) [^,]+)"
)
_INITIAL_IN_SURNAME = re.compile(r"\{?([A-Z]\.(?: ?[A-Z]\.)*) ([^\W\d]{2,})\}?, ([^\W\d]+\.?)")
_MORE_PEOPLE = re.compile(
    r"(?:,| and)? (?:\{?(?:\.\.\.|…|\\l?dots)\}?|\{others\}"
    r"|(?<=and )(?:others\.|al\.|et, a\. ?l\.|al\.?, et))$"
)
_BRACED_PERSON = re.compile(
    r"\{((?:[a-z]{2,3} )*[^ ,]+, (?!S\. ?[AL]\.\})(?:[A-Z][a-z]+ )?[A-Z]\.(?:[ -]?[A-Z]\.)*)\}"
)
#: Alone it may be a firm, as "{J. P. Larch}" is. In a long list it is Zotero's slip.
_BRACED_COAUTHOR = re.compile(r"\{(?!U\. ?[SK]\.)(?:[A-Z]\.[ -]?)+ [A-Z][^\W\d]+\}")


class People(NamedTuple):
    """The people of one field."""

    names: list[str]  #: Each is ``von Last, First, Jr``, or `OTHERS`.
    doubt: str = ""  #: A warning to put after the field's name, if another reading is possible.


def read_names(text: str, *, is_list: bool, complete: bool) -> People:
    r"""The people in a record's list, or in a field of a ``\bib``, which should hold just one.

    With ``complete`` they may be typed in any common way, and not only as LaTeX wants them.
    """
    if is_list:
        return _any_list(text) if complete else People(amsrefs_names(text))
    plain = text.replace(NO_BREAK_SPACE, " ")
    if not complete:
        return _parted_field(plain) or People([text])
    return _mended_field(plain) or _parted_field(plain) or People([with_periods(text)])


def _any_list(text: str) -> People:
    text = _UNICODE_HYPHEN.sub("-", from_web(" ".join(text.split())))
    text = _without_strays(_without_idle_braces(text))
    typed = [one for name in parted_at_and(text) for one in with_east_asian_names(name)]
    mended = mend_names(typed)
    typed = with_initials_in_front(with_surnames_in_front(mended.names if mended else typed))
    typed = [
        f"{{{name}}}" if is_organization(name) else _with_whole_surname(name) for name in typed
    ]
    names = [with_periods(quiet_person(name)) for name in filter(None, map(amsrefs_name, typed))]
    if not (mended and mended.is_doubtful):
        return People(names)
    count = "one name" if len(names) == 1 else f"{len(names)} names"
    cure = "put 'and' between people, and braces around a surname of several words"
    return People(names, f"'{excerpt(text, 60)}' is read as {count}; {cure}")


def _with_whole_surname(name: str) -> str:
    """``Ada De Oak``, whose "De" BibTeX takes for a given name; ResearchGate's ``B. Oak, Ada``."""
    if found := _INITIAL_IN_SURNAME.fullmatch(name):
        return f"{found[2]}, {found[3]} {found[1]}"
    found = _CAPITAL_PARTICLE.fullmatch(name)
    return f"{found[2]}, {found[1]}" if found and not may_be_organization(name) else name


def _mended_field(typed: str) -> People | None:
    """None if the field is best taken for one name in amsrefs' form."""
    text = from_web(typed)
    parts = len(split_outside_braces(text, ","))
    # Three parts may be in BibTeX's order, "Oak, Jr., Ada", in which it finds nothing to mend.
    is_sound = parts < len(Name._fields) and not mend_names(parted_at_and(text))
    if is_sound and with_east_asian_names(text) == [text]:
        return People([text]) if "&" in text and text != typed else None
    names, doubt = _any_list(text)
    if not names or (doubt and parts <= len(Name._fields)):
        return None
    cure = "give each person a field of their own"
    return People(names, doubt and f"'{excerpt(text, 60)}' is read as {len(names)} names; {cure}")


def _parted_field(text: str) -> People | None:
    """``Oak, A. and Elm, B.``, if each side of an "and" has its comma."""
    if " and " not in text:
        return None
    names = [name.strip(" ,") for name in split_outside_braces(text, " and ")]
    are_whole = all(len(split_outside_braces(name, ",")) > 1 or name == OTHERS for name in names)
    return People(names) if are_whole else None


def _without_strays(names: str) -> str:
    r"""The list without LaTeX's ``\and`` or an "and" that leads nowhere; an ellipsis is others."""
    names = _UNSPACED_SURNAME.sub(" ", _DBLP_NUMBER.sub("", names))
    names = " and ".join(split_outside_braces(names, r" ?\\and\b ?| and\\ "))
    first, *rest = split_outside_braces(names, r",? (?:and )?(?:\.\.\.|…) ")
    names = f"{first} et al." if rest else _MORE_PEOPLE.sub(f" and {OTHERS}", names)
    return names.removeprefix("and ").removesuffix(" and") if names.strip("{}, ") else ""


def _without_idle_braces(names: str) -> str:
    """Citavi's ``{Oak, A. B. C.}``, and ``{Oak, Ada and Elm, Bo}``, are no organizations."""
    if "{" not in names:
        return names
    names = re.sub(r"(?<![^ .~-])\{([A-Z])\}(?=[.a-z])", r"\1", names)  # {A}.{B}. {O}ak
    if names.startswith("{") and group_end(names, 0) == len(names):
        people = parted_at_and(names[1:-1])
        if len(people) > 1 and all(re.fullmatch("[^ ,]+, [^,]+", one) for one in people):
            return names[1:-1]
    parts = split_outside_braces(names, " and ")
    return " and ".join(part[1:-1] if _is_person(part, len(parts)) else part for part in parts)


def _is_person(braced: str, count_in_list: int) -> bool:
    is_coauthor = count_in_list > 2 and _BRACED_COAUTHOR.fullmatch(braced)
    return bool(is_coauthor or _BRACED_PERSON.fullmatch(braced))
