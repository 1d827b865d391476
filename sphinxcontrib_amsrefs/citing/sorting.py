"""The orders in which amsxport's BibTeX styles put entries."""

from __future__ import annotations

import re

from ..mending.names.parts import parse_name
from ..model.entries import ET_AL
from ..model.works import Work
from ..styles.printing.letters import initials
from ..styles.rules import LIST_ORDER, UNSORTED_WORDS
from ..tex.source.strings import split_outside_braces
from ..tex.symbols import ACCENTS, LETTERS, base_letters

_COMMAND = re.compile(r"(\{?)(\\[A-Za-z]+|\\.) ?")
_NOT_SORTED = re.compile(r"[^\w ]|_")
_MOST_NAMES_IN_LABEL = 4
_MOST_NAMES_SORTED = 30
_LONGEST_KEY = 500


def _letters_of(command: re.Match[str]) -> str:
    brace, name = command.groups()
    if name in LETTERS:
        return LETTERS[name]
    if name in ACCENTS or brace or not name[1].isalpha():
        return " " if name == "\\ " else ""
    return command[0]


def purified(source: str) -> str:
    """Lower-case letters, digits and spaces; an accented letter counts as its base letter."""
    if source.isascii() and source.replace(" ", "").isalnum():
        return source.lower()
    if "\\" in source:
        source = _COMMAND.sub(_letters_of, source)
    return _NOT_SORTED.sub("", base_letters(source).replace("-", " ").replace("~", " ")).lower()


def _kind(work: Work) -> str:
    return work.entry.record["@"] if work.entry.record else work.entry.type


def _sorted_by(work: Work, edited_types: tuple[str, ...]) -> tuple[list[str], bool]:
    """The names that count, and whether an organization may stand in for them."""
    kind = _kind(work)
    if kind == "proceedings":
        roles = ["editor"]
    else:
        roles = ["author", "editor"] if kind in edited_types else ["author"]
    names = next((work.fields[role] for role in roles if role in work.fields), [])
    return [name.value for name in names], kind in ("proceedings", "manual")


def _organization(work: Work) -> str:
    return work.entry.get("organization").removeprefix("The ")


def _name_key(value: str) -> str:
    return "et al" if value == ET_AL else purified("  ".join(filter(None, parse_name(value))))


def _names_key(work: Work) -> str:
    names, by_organization = _sorted_by(work, ("book", "inbook", "collection"))
    if names:
        return "   ".join(map(_name_key, names))
    return purified((by_organization and _organization(work)) or work.get("key"))


def _surname_initials(value: str) -> str:
    if value == ET_AL:
        return _MORE_NAMES
    words = split_outside_braces(parse_name(value).surname, "[ ~-]")
    return "".join(map(_first_letter, words))


def _first_letter(word: str) -> str:
    return re.sub(r"[\W\d]", "", purified(word))[:1]


# All that amsxport leaves of \etalchar{+} when it strips a label for sorting.
_MORE_NAMES = "talchar"


def _label_key(work: Work, letters: int) -> str:
    names, by_organization = _sorted_by(work, ("book", "inbook"))
    if len(names) > _MOST_NAMES_IN_LABEL:
        names = [*names[:3], ET_AL]
    stem = "".join(map(_surname_initials, names))
    if len(names) == 1 and len(stem) < 2:
        stem = _prefix(parse_name(names[0]).surname, letters)
    elif not names:
        stem = _prefix(
            work.get("key") or (by_organization and _organization(work)) or work.entry.key, 3
        )
    return stem


def _prefix(source: str, length: int) -> str:
    """The letters among the first few characters. amsxport stops at a space, as in "R Core"."""
    kept = re.sub(r"(?<!\\)['’.,:_/~-]", "0", source)
    return re.sub(r"[\W\d]", "", purified(kept)[:length].partition(" ")[0])


def _without_article(title: str) -> str:
    for article in ("The ", "An ", "A "):
        title = title.removeprefix(article)
    return title


def person_key(value: str, work: Work) -> str:
    """The letters of a surname, and after two spaces the initials. An "et al." sorts last."""
    if value == ET_AL:
        return "~"
    name = parse_name(value)
    letters = purified(initials(name.given, work.style)).replace(" ", "")
    return f"{purified(name.surname).replace(' ', '')}  {letters}".strip()


def key_by_names(work: Work) -> str:
    """By each surname and its initials, then by year, title, volume and key.

    A work without names goes by its title. One without a date comes before the others of its
    authors, and one in press after them.
    """
    title = (work.get("title") or work.get("text"))[:_LONGEST_KEY]
    names = [person_key(name.value, work) for name in work.primary[:_MOST_NAMES_SORTED]]
    stand_in = purified(_without_article(work.get("organization") or title))
    first, _, rest = purified(title).partition(" ")
    is_skipped = first in work.style.word(UNSORTED_WORDS).lower().split("|")
    title = rest if is_skipped else purified(title)
    year = work.date.sortable_year if work.date.digits else "~" if work.date.year else "0"
    volume = work.get("volume")
    volume = volume.zfill(6) if volume.isdecimal() else purified(volume) or "~"
    people = "   ".join(names) or stand_in.replace(" ", "")
    return "     ".join([people, year, title, volume, work.entry.key])


def sort_key(work: Work, labels: str) -> str:
    """The text by which a work is sorted, as in amsrefs' BibTeX style for this kind of label."""
    if LIST_ORDER in work.style.macros and work.style.word(LIST_ORDER) == "names":
        return key_by_names(work)
    title = _without_article(work.get("title") or work.get("text"))
    year = (
        purified(work.date.year)
        if "date" in work.fields or work.get("volume") == work.date.year
        else ""
    )
    year = work.date.sortable_year if work.date.ends else year
    if labels == "alphabetic":
        digits = year if "y2k" in work.style.options else year[2:]
        parts = [_label_key(work, 3) + digits + _names_key(work)]
    elif labels == "shortalphabetic":
        parts = [_label_key(work, 1) + _names_key(work), year]
    else:
        parts = [_names_key(work), year]
    return "    ".join([*parts, purified(title[:_LONGEST_KEY])])[:_LONGEST_KEY]
