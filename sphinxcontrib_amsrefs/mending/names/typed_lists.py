"""Lists of people that were not typed as BibTeX wants them, put into BibTeX's form."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from ...tex.source.strings import split_outside_braces
from .bibtex import parted_at_and
from .given_names import GIVEN_NAMES

OTHERS = "others"
_ET_AL = re.compile(
    r"(?:^|[ ,;~])(?:\{|\\(?:emph|textit)\{|\{\\(?:em|it) )?"
    r"et(?:\.?\\?[ ~]|\.)al(?:ii|\b)\.?\}?\.?$",
    re.I,
)
_SUFFIX = re.compile(r"\{?(?:(?i:jn?r|sn?r|junior|senior|2nd|3rd|\dth|ph\.?d)|I{2,3}|IV)\.?\}?")
#: Those that are known for suffixes even where an exporter has misplaced them.
_PLAIN_SUFFIX = re.compile(r"[JS]r\.?|I{2,3}")
#: Words that are suffixes only where BibTeX expects one.
_RARE_SUFFIXES = frozenset("Esq. Filho Neto Sobrinho Júnior fils père".split())
_CAPITAL = r"(?:[A-ZÀ-ÖØ-ÞČŁŚŠŽŻА-Я]|\{\\[^{}]{1,3}\{?[A-Z]\}?\}|\{\\[LO]\}|\\\W\{?[A-Z]\}?)"
_INITIALS = re.compile(rf"(?:{_CAPITAL}(?:\.[ ~-]{{0,2}}|[ ~-]|(?![a-z]))){{1,4}}")
_AFTER_INITIAL = re.compile(rf"(?:^|[ ~.-]){_CAPITAL}\.[ ~]?[^ .~-]{{2,}}$")
_PARTICLES = frozenset(
    "al da de del della den der di do dos du el la le mac mc san st st. ten ter van von".split()
)
_ORGANIZATION = re.compile(
    r"\b(?:Academy|Administration|Agency|Alliance|Association|Authority|Board|Bureau|Cent(?:er|re)s?"
    r"|[Cc]ollaborat(?:ion|ive|ors)|College|Commission|Committee|Community|Company|Consortium"
    r"|[Cc]ontributors|Corp(?:oration)?|Council|Department|[Dd]evelopers|Federation|Forum"
    r"|Foundation|GmbH|Government|Group|Inc|Initiative|Institut(?:e|ion)?|Laborator(?:y|ies)|LLC"
    r"|Ltd|Ministry|Nations|Network|Observatory|Office|Organi[sz]ation|Panel|Program(?:me)?"
    r"|Project|Research|Services?|Society|Staff|Survey|Systems|Team|Technologies|Union|University)\b"
)
#: Those of these words that nobody has for a surname.
_NO_SURNAMES = frozenset(
    """Agency Association Collaboration Commission Committee Community Consortium Contributors
    Corporation Developers Foundation GmbH Group Inc Institute LLC Laboratories Laboratory Ltd
    Nations Organization Project Research Society Systems Team Technologies University contributors
    developers""".split()
)
_COMPANY_FORMS = re.compile(r"(?:Inc|Ltd|LLC|GmbH|Corp)\.?")
#: Capitals at the end of a name that are more likely a family name or a firm's than initials.
_NO_INITIALS = frozenset(
    "AG AI BV DU EU FU GU HE HO HU KO LE LI LU MA NG OH QI SU UK US WU XU YE YU".split()
)
_PLAINLY_INVERTED = re.compile(
    rf"(?!(?:{'|'.join(sorted(_NO_SURNAMES))}|{_PLAIN_SUFFIX.pattern}),)"
    r"[^ ,;&=]+, (?!Inc|Ltd|LLC|GmbH|Corp|.*\b[Ee]t\b)[^,;&=]+"
)
_SUSPECT = re.compile(r"[,;&=]|\b[Ee]t\b|[A-ZÀ-ÞА-Я]\}*\.?$|\b[JS]n?r\b")


class MendedNames(NamedTuple):
    """The people of one field."""

    names: list[str]  #: Each is "von Last, Jr, First" or "First von Last".
    is_doubtful: bool = False  #: Another reading is possible.


@lru_cache(maxsize=16)
def mend_names(field: str) -> MendedNames | None:
    """The people in a field, or None if BibTeX reads it rightly."""
    typed = parted_at_and(field)
    if all(_PLAINLY_INVERTED.fullmatch(name) or not _SUSPECT.search(name) for name in typed):
        return None
    text, has_more = _without_et_al(" and ".join(typed))
    pieces = [
        piece
        for part in split_outside_braces(text, " (?:(?i:and) )+|(?<!&amp);")
        for piece in _parted_at_ampersands(part.strip(" ,"))
        if piece
    ]
    names: list[str] = []
    is_doubtful = False
    for piece in pieces:
        found = _people(piece, pieces)
        names += found.names
        is_doubtful = is_doubtful or found.is_doubtful
    if _have_initials_last(names):
        names = [_with_initials_last(name) or name for name in names]
    if has_more:
        names.append(OTHERS)
    return MendedNames(names, is_doubtful) if is_doubtful or names != typed else None


def unbraced_organizations(text: str) -> list[str]:
    """Names such as ``Forest Council``, whose last word is taken for a surname."""
    names = split_outside_braces(text, " (?i:and) ")
    return [name for name in names if may_be_organization(name) and not is_organization(name)]


def may_be_organization(name: str) -> bool:
    """Whether a name has a word such as "Council", and braces at most around a word."""
    is_bare = "{" not in re.sub(r"\{\w+\}", "", name) and "," not in name and " " in name.strip()
    return is_bare and bool(_ORGANIZATION.search(name))


def is_organization(name: str) -> bool:
    """Whether no person could have the name: ``European Forest Council``, not ``Ada Council``."""
    first, *rest = name.split(" ")
    if rest and rest[-1].rstrip(".") in _NO_SURNAMES:
        return may_be_organization(name)
    is_personal = len(rest) < 2 or "." in name or first in GIVEN_NAMES or len(rest[0]) == 1
    return (not is_personal or "of" in rest) and may_be_organization(name)


def _without_et_al(text: str) -> tuple[str, bool]:
    """The list without its "et al.", and whether it had one."""
    found = _ET_AL.search(text[-40:])
    if not found or found[0].count("{") != found[0].count("}"):
        # An exporter that inverts "A. Oak et al." leaves it inside: "et al. Oak, A."
        parts = split_outside_braces(text, r"(?:^| )et al\.?(?=[ ,])")
        return "".join(parts).strip(), len(parts) > 1
    return text[: -len(found[0])].rstrip(" ,").removesuffix(" and"), True


def _words(name: str) -> list[str]:
    return [word for word in split_outside_braces(name, "[ ~]") if word]


def _comma_parts(name: str) -> list[str]:
    """The parts that hold a word, and not just spaces and ties."""
    parts = [part.strip() for part in split_outside_braces(name, ",")]
    return [part for part in parts if _words(part)]


def _parted_at_ampersands(piece: str) -> list[str]:
    r"""Part ``Oak, A., \& Elm, B.`` into its people. ``Larch \& Sons`` stays one firm."""
    if "&" not in piece:
        return [piece]
    sides = [side.strip(" ,") for side in split_outside_braces(piece, r" (?:\\?&|\{\\&\}) ")]
    are_people = all(len(_words(side)) > 1 for side in sides) and not _ORGANIZATION.search(piece)
    return sides if are_people else [piece]


def _people(piece: str, pieces: list[str]) -> MendedNames:
    """The people in one of the ``pieces`` that "and" and its stand-ins part."""
    parts = _comma_parts(piece)
    if name := _with_suffix(parts) or _organization(parts):
        return MendedNames([name])
    if len(parts) < 2 or parts[-1] == "{}":
        return MendedNames([piece])
    if len(parts) == 2:
        return _one_or_two(piece, parts, pieces)
    found = _comma_list(parts)
    if found.is_doubtful and len(parts) == 3 and _are_inverted(piece, pieces):
        return MendedNames([piece], is_doubtful=True)  # "and" parts the people of this list
    return found


def _are_inverted(piece: str, pieces: list[str]) -> bool:
    """Whether the neighbours of a piece are written with the family name first."""
    return any(len(_comma_parts(other)) > 1 for other in pieces[:50] if other is not piece)


def _with_suffix(parts: list[str]) -> str:
    """Write ``Oak, Ada, Jr.`` or ``Ada Oak Jr.`` as ``Oak, Jr., Ada``; nothing for other names."""
    if len(parts) == 3 and (_SUFFIX.fullmatch(parts[1]) or parts[1] in _RARE_SUFFIXES):
        return ", ".join(parts)
    if len(parts) == 3 and _SUFFIX.fullmatch(parts[2]):
        return ", ".join((parts[0], parts[2], parts[1]))
    if len(parts) == 3 or not parts:
        return ""
    if (
        len(parts) == 2
        and _PLAIN_SUFFIX.fullmatch(parts[0])
        and not _PLAIN_SUFFIX.fullmatch(parts[1])
    ):
        return _with_suffix(parts[::-1])  # PMLR's "III, Ada Oak"
    *surname, last = _words(parts[0]) or [""]
    if len(parts) == 2 and len(surname) == 1 and _PLAIN_SUFFIX.fullmatch(last):
        return f"{surname[0]}, {last}, {parts[1]}"  # Google Scholar's "Oak Jr, Ada"
    *words, suffix = [*_words(parts[0]), *parts[1:]]
    if len(parts) > 3 or len(words) < 2 or not _SUFFIX.fullmatch(suffix) or len(suffix) > 5:
        return ""
    if inverted := _with_initials_last(" ".join(words)):
        return inverted.replace(", ", f", {suffix}, ", 1)
    if len(parts) == 2 and words[0].lower() in _PARTICLES:
        return ""  # "van Elm, JR"
    start = next((n for n, word in enumerate(words) if word.islower()), len(words) - 1)
    return f"{' '.join(words[start:])}, {suffix}, {' '.join(words[:start]) or '{}'}"


def _organization(parts: list[str]) -> str:
    """Brace an organization with a comma, such as ``Larch, Inc.``; nothing for other names."""
    if len(parts) != 2:
        return ""
    if parts[0] in _NO_SURNAMES:  # "Team, Larch Core", which an exporter has inverted
        return f"{{{parts[1]} {parts[0]}}}"
    is_named = " " in parts[0] and "{" not in parts[0] and _ORGANIZATION.search(parts[0])
    return f"{{{', '.join(parts)}}}" if is_named or _COMPANY_FORMS.fullmatch(parts[1]) else ""


def _is_whole_name(part: str) -> bool:
    """Whether the text could be a given name and a surname, as opposed to only one of them."""
    words = _words(part)
    if _AFTER_INITIAL.search(part) or _with_initials_last(part):
        return True
    is_surname = words[0].lower() in _PARTICLES or words[0].islower()
    return len(words) > 1 and not is_surname and not _INITIALS.fullmatch(words[-1])


def _one_or_two(piece: str, parts: list[str], pieces: list[str]) -> MendedNames:
    """Read a name with one comma: ``A. Oak, B. Elm`` is two people, ``Oak Elm, Ada B.`` one."""
    if not all(map(_is_whole_name, parts)):
        return MendedNames([piece])
    if _AFTER_INITIAL.search(parts[0]) and _AFTER_INITIAL.search(parts[1]):
        return MendedNames(parts)
    if all(map(_with_initials_last, parts)):
        return MendedNames(parts)
    others = [other for other in pieces[:50] if other is not piece and other != OTHERS]
    if _with_initials_last(parts[1]) or _are_inverted(piece, pieces):
        return MendedNames([piece])
    first, *_, last = _words(piece)
    is_sentence = len(others) == 1 and piece is pieces[0]  # "Ada Oak, Bo Elm and Cy Ash"
    if _AFTER_INITIAL.search(parts[0]) or (is_sentence and first in GIVEN_NAMES):
        return MendedNames(parts)
    is_inverted = first.lower() in _PARTICLES or (last in GIVEN_NAMES and first not in GIVEN_NAMES)
    return MendedNames([piece], is_doubtful=not is_inverted)


def _comma_list(parts: list[str]) -> MendedNames:
    """The people in ``Ada Oak, Bo Elm, Cy Ash`` or in ``Oak, A., Elm, B.``"""
    if all(len(_words(part)) > 1 and not _INITIALS.fullmatch(part) for part in parts):
        return MendedNames([_with_suffix([part]) or part for part in parts])
    people: list[list[str]] = []
    guesses = 0
    for part, following in zip(parts, [*parts[1:], ""], strict=True):
        last = people[-1] if people else []
        if last and _SUFFIX.fullmatch(part) and (len(last) > 1 or not part.isupper()):
            last.append(part)
        elif last and _INITIALS.fullmatch(part):
            last[1:] = [" ".join([*last[1:], part])]
        elif len(last) == 1 and not _is_whole_name(last[0]):
            last.append(part)
            # "Oak, Ada, Bo Elm" is how the first name is inverted in the humanities.
            if len(people) > 1 or not (following and _is_whole_name(following)):
                guesses += 1
        else:
            people.append([part])
    if len(people[-1]) == 1 and len(_words(people[-1][0])) == 1:
        if all(len(_words(part)) == 1 and not _INITIALS.fullmatch(part) for part in parts):
            return MendedNames(parts, is_doubtful=True)
        guesses += 1
    return MendedNames([_with_suffix(one) or ", ".join(one) for one in people], guesses > 0)


def _with_initials_last(name: str) -> str:
    """PubMed's ``Oak AB`` as ``Oak, A. B.``; nothing for a name of another form."""
    words = _words(name)
    count = next((n for n, word in enumerate(words[::-1]) if not _INITIALS.fullmatch(word)), 0)
    surname, initials = words[:-count], " ".join(words[-count:])
    if not count or len(surname) > 3 or "," in name or _ORGANIZATION.search(name):
        return ""
    if "." in surname[0] or surname[-1].isupper() or initials in ("II", "III"):
        return ""
    dotted = re.sub(rf"({_CAPITAL})\.?(-?) ?", lambda one: f"{one[1]}.{one[2] or ' '}", initials)
    return f"{' '.join(surname)}, {dotted.strip()}"


def _have_initials_last(names: list[str]) -> bool:
    """Whether it is PubMed's form. A lone "Malcolm X", or one among other names, may be meant."""
    unbraced = [name for name in names if name != OTHERS and not name.startswith("{")]
    people = [name for name in unbraced if "," not in name and not is_organization(name)]
    if not (people and all(map(_with_initials_last, people))):
        return False
    is_lone_letter = len(names) == 1 and len(_words(names[0])[-1]) == 1
    return not is_lone_letter and any(map(_ends_in_plain_initials, people))


def _ends_in_plain_initials(name: str) -> bool:
    """Whether a name ends in initials, as ``Oak AB`` does, and not in a surname, as ``Ada OAK``."""
    if not _with_initials_last(name):
        return False
    last = _words(name)[-1]
    is_word = len(last) > 2 and last.isalpha() and re.search("[AEIOUY]", last)
    return not is_word and last not in _NO_INITIALS
