"""Sentence case as an editor makes it: only ordinary words lose their capitals."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from .evidence import Evidence, evident_names
from .small_words import OFTEN_SMALL, SMALL_WORDS
from .words import ACCENT, Word, listed_names, spelling_of, without_case_braces, words_of

#: Nouns after which "A" is a letter and no article.
_LETTERED = frozenset(
    """annex appendix category class cyclosporin factor form grade group hepatitis influenza kinase
    model part phase plan protein section series study subtype table theorem type vitamin volume
    bisphenol and or""".split()
)
#: Other words that have an accent or end in "'s" are taken for names.
_ORDINARY = frozenset(
    """etale naive role regime cafe facade elite resume precis deja adele adeles idele ideles
    author beginner buyer child children consumer designer developer dilemma driver engineer
    gambler here how it let man men nature one patient people physicist player practitioner
    prisoner programmer reader researcher scientist student teacher that there today tomorrow user
    what where who woman women world""".split()
)
_ROMAN = re.compile(r"X{0,3}(?:IX|IV|V?I{0,3})")
_SENTENCE_END = re.compile(r"[.?!:]['\"’”)\]]*(?:[ ~]|\\ )|[?!:]$|---|—|(?: -+|–) ")
_QUOTED_TITLE = re.compile(r"(?i)(?:comments?|reply|response|erratum|correction|review)$")
_SHORTEST_WITH_PLURAL = 4  # letters in a name
_LONGEST_ABBREVIATION = 5
#: After these a period ends no sentence, whatever follows.
_ABBREVIATIONS = frozenset("al ca cf ed eds etc lat ms no sp spp ssp subsp var vol vs".split())
#: A title with this many needless capitals is in title case, though a word or two lack theirs.
_CAPITALS_BESIDE_A_PRONOUN, _CAPITALS_BESIDE_A_WORD = 3, 5
_LATIN_EPITHET = re.compile(r"[a-z]{2,}(?:a|ae|ans|ens|i|is|um|us)")
_BRACED_SMALL_WORD = re.compile(r" \{(?:AND|FOR|IN|OF|ON|THE|TO|WITH)\} ")
_POSSESSIVE = ("'", "’")
#: As in "O'Neil", "Tree_Humanities" and "Ash.Net". No title case would give the capital back.
_INSIDE_A_NAME = re.compile(r"['’]|\\?[_&#]|[.+@)]")


class _NameTable(NamedTuple):
    lone: dict[str, str]  #: The spelling of each one-word name and its plural, by its lower case.
    #: The longer names by their first word in lower case. Each is the spellings of its words.
    phrases: dict[str, list[tuple[str, ...]]]


def careful_sentence_case(title: str, proper_names: frozenset[str], evidence: Evidence) -> str:
    """The title in sentence case, sparing acronyms, numerals, names and all that is braced.

    A title that is in sentence case already is returned as it is. ``proper_names`` are
    added to those of ``propernames.txt``.
    """
    if title[1:] == title[1:].lower():
        return title
    if _BRACED_SMALL_WORD.search(title) and title.isupper():
        title = without_case_braces(title)  # Zotero has braced each word for its capitals
    table = _name_table(proper_names)
    words = list(words_of(title))
    shouted = _is_all_capitals(words)
    names = _spellings_of_names(words, table)
    small = list(_small_against_title_case(words))
    if not shouted and _is_in_sentence_case(words, small, names):
        return title
    evident = evident_names(words, evidence, names)
    if not shouted:
        genera = [index - 1 for index in small if _LATIN_EPITHET.fullmatch(words[index].text)]
        evident |= {index: "" for index in genera if words[index + 1].text not in OFTEN_SMALL}
    parts = []
    for index, word in enumerate(words):
        text = word.text
        if shouted:
            if text and not word.is_fixed and word.spelling == word.spelling.upper():
                text = names.get(index) or evident.get(index) or _quietened(words, index)
        elif index not in names and index not in evident and _is_ordinary(words, index):
            text = _lowered(text)
        parts += [word.typed_gap, text]
    return "".join(parts)


def _is_in_sentence_case(words: Sequence[Word], small: list[int], names: dict[int, str]) -> bool:
    """Whether the ``small`` words are more than slips in a title that is full of capitals."""
    telling = [index for index in small if words[index].text not in OFTEN_SMALL]
    if not small or len(telling) > 1:
        return bool(small)
    capitals = {n for n in range(len(words)) if n not in names and _is_ordinary(words, n)}
    runs = sum(index - 1 not in capitals for index in capitals)  # a single one may be a long name
    enough = _CAPITALS_BESIDE_A_WORD if telling else _CAPITALS_BESIDE_A_PRONOUN
    return len(capitals) < enough or runs < 2


def _small_against_title_case(words: Sequence[Word]) -> Iterator[int]:
    """The words that are in lower case, though title case would give them a capital."""
    for index, (gap, text, word, is_fixed, _) in enumerate(words):
        if is_fixed or not (text.islower() or "\\" in text):
            continue
        stands_alone = not index or gap[-1:] not in ("-", ".", "/", *_POSSESSIVE) or " " in gap
        is_prefix = words[index + 1].gap == "-" and not words[index + 1].text.islower()
        is_word = len(word) > 1 and word.isalpha() and word.islower()
        if (
            stands_alone
            and is_word
            and not is_prefix
            and word not in SMALL_WORDS
            and not _is_small_anywhere(words, index)
        ):
            yield index


def _is_small_anywhere(words: Sequence[Word], index: int) -> bool:
    """Whether title case would leave a word small too, as in "elmr: Read Rings" or "lat. 12"."""
    word, after = words[index].text, words[index + 1]
    if not index or after.text == "Package":
        return True
    is_short = len(word) <= _LONGEST_ABBREVIATION and after.gap.startswith(".") and after.text
    return bool(is_short) and (word in _ABBREVIATIONS or not after.text.istitle())


def _is_all_capitals(words: Sequence[Word]) -> bool:
    """Whether a title is in capitals, but for a species or so. "LAPACK" alone is an acronym."""
    spellings = [word.spelling for word in words if not word.is_fixed]
    letters = [one for one in spellings if one.isupper() and one.isalpha() and len(one) > 1]
    if spared := sum(one != one.upper() for one in spellings):
        return len(letters) > 3 * spared and any(one.lower() in SMALL_WORDS for one in letters)
    return len(letters) > 1 or len("".join(letters)) > 7


def _starts_sentence(words: Sequence[Word], index: int) -> bool:
    if not index:
        return True
    gap = words[index].gap
    is_tagged = gap == "] " and words[0].gap == "["  # "[Poster] Thin sets"
    is_numbered = words[0].text.isdecimal() and words[index].text in ("A", "An", "The")
    if index == 1 and (is_tagged or is_numbered):
        return True
    if gap == " ":
        return words[index - 1].text.endswith(":}")  # as dblp writes it
    if gap.endswith(("`", "“", "‘", '"')) and _QUOTED_TITLE.match(words[max(index - 2, 0)].text):
        return True  # Comment on "The title of another work"
    if gap == ". " and words[index].text == "Nov":  # "Sp. Nov.", a new species
        return False
    is_abbreviation = gap == ". " and words[index - 1].gap == "." and len(words[index - 1].text) < 2
    if is_abbreviation and not words[index - 1].text.isdigit():  # "U.S. Economy"
        return words[index].text.lower() in ("a", "an", "the", "part")
    return bool(_SENTENCE_END.search(gap)) and words[index - 1].text not in ("Vs", *_ABBREVIATIONS)


def _is_article(words: Sequence[Word], index: int) -> bool:
    after = words[index + 1]
    is_lettered = words[index].gap != " " or words[index - 1].text.lower() in _LETTERED
    return after.gap == " " and not is_lettered and after.text.lower() not in SMALL_WORDS


def _is_ordinary(words: Sequence[Word], index: int) -> bool:
    """Whether the word has a capital only because it stands in a title."""
    gap, text, word, is_fixed, _ = words[index]
    if is_fixed or not text or _starts_sentence(words, index):
        return False
    if text == "A":
        return _is_article(words, index)
    after = words[index + 1]
    if len(word) < 2 or not (word.isalpha() and word.istitle()):
        return False
    if not text.isascii() or word != text or (after.gap in _POSSESSIVE and after.text == "s"):
        return word.lower() in _ORDINARY
    return not _INSIDE_A_NAME.fullmatch(gap) and word not in ("De", "Van", "Von")


def _quietened(words: Sequence[Word], index: int) -> str:
    """Lower one word of a title that is all in capitals, unless it is an acronym or a letter."""
    gap, text, word, *_ = words[index]
    if gap in _POSSESSIVE and word in ("S", "T"):
        return text.lower()
    is_acronym = not word.isalpha() or (word.isascii() and not re.search("[AEIOUY]", word))
    is_letter = len(word) == 1 and not (word == "A" and _is_article(words, index))
    if is_acronym or is_letter or _ROMAN.fullmatch(word):
        return text
    if _starts_sentence(words, index):
        first = re.match(rf"\{{?(?:{ACCENT}\{{?|\\)?.", text)
        assert first
        return first[0] + _lowered(text[first.end() :])
    return _lowered(text)


def _lowered(text: str) -> str:
    if "\\" not in text:
        return text.lower()
    return re.sub(r"(\\H)\b|.", lambda found: found[1] or found[0].lower(), text)


@lru_cache(maxsize=4)
def _name_table(more_names: frozenset[str]) -> _NameTable:
    lone, phrases = table = _NameTable({}, {})
    for name in (*listed_names("propernames.txt"), *sorted(more_names)):
        words = (name,) if name.isalpha() else _words_of_name(name)
        if len(words) > 1:
            phrases.setdefault(spelling_of(words[0]).lower(), []).append(words)
        elif words and not words[0].islower():
            folded = spelling_of(words[0]).lower()
            lone[folded] = words[0]
            if len(folded) >= _SHORTEST_WITH_PLURAL:
                lone.setdefault(folded + "s", words[0] + "s")
    return table


def _words_of_name(name: str) -> tuple[str, ...]:
    return tuple([word.text for word in words_of(name) if word.text])


def _spellings_of_names(words: Sequence[Word], table: _NameTable) -> dict[int, str]:
    """The table's spelling for each place that holds a capitalised word of a name."""
    folded = [word.spelling.lower() for word in words]
    found = {index: table.lone[word] for index, word in enumerate(folded) if word in table.lone}
    for index, word in enumerate(folded):
        for name in table.phrases.get(word, ()):
            here = folded[index : index + len(name)]
            wanted = [spelling_of(part).lower() for part in name]
            has_plural = len(wanted[-1]) >= _SHORTEST_WITH_PLURAL
            if here == wanted:
                spellings = name
            elif has_plural and here == [*wanted[:-1], wanted[-1] + "s"]:
                spellings = (*name[:-1], name[-1] + "s")
            else:
                continue
            found.update({n: part for n, part in enumerate(spellings, index) if not part.islower()})
    for index in list(found):  # in "Gauss--Elm", the dash joins the names of two people
        if words[index].gap in ("--", "–") and index:
            found.setdefault(index - 1, words[index - 1].text.capitalize())
        if words[index + 1].gap in ("--", "–"):
            found.setdefault(index + 1, words[index + 1].text.capitalize())
    return found
