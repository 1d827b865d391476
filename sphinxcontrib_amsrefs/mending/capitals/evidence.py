"""The words that a dictionary or the record shows to be names, though our table lacks them."""

from __future__ import annotations

import re
from collections.abc import Collection, Container, Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..names.given_names import GIVEN_NAMES
from .small_words import SMALL_WORDS
from .words import Word, listed_names, spelling_of, words_of

_LONGEST_ABSTRACT = 20_000
_SENTENCE_GOES_ON = re.compile(r"[,;]?[ ~(\[/–-]+[`“‘\"]*")
#: A repository, a project at a host of projects, or a domain. A government's is a common word.
_SITE = re.compile(
    r"://(?:github\.com/[^/]+/([\w-]+)/?(?:[} ]|$)|([\w-]+)\.(?:apache\.org|readthedocs\.io)"
    r"|(?:[\w-]+\.)*?([\w-]+?)(?:-lang)?\.(?:com|org|io|net|dev|ai)\b)"
)
_HEADINGS = re.compile(
    r"\b(?:Abstract|Background|Conclusions?|Methods|Motivation|Results|Summary) "
)
_PARTICLES = frozenset("da de del den der di du la le ten ter van von".split())
_HONORIFICS = frozenset("Dame Dr Lady Lord Prof Professor Sir".split())
_MOST_WORDS_IN_A_NAME = 5
_SHORTEST_GIVEN_NAME = 4  # letters
#: These make a name of the next word. "Lake" does so only after a preposition: not "Lake Ecology".
_BEFORE_PLACES = frozenset("cape fort mount mt saint san santa st".split())
#: These are part of a name that is known; the first few also make one of the word before them.
_AFTER_PLACES = frozenset("county peninsula prefecture province river".split())
_AFTER_KNOWN_PLACES = _AFTER_PLACES.union(
    "basin bay desert island islands mountains plateau strait valley".split()
)
_LEADS_TO_PLACE = frozenset("across along around at from in near of on".split())
#: Endings of surnames and towns, and of the adjectives that are made from names.
_ENDING_OF_NAME = re.compile(
    r"\w{3,}(?:[eo]v|berg|burg|enko|escu|ington|mann|schitz|shire|\wski|\wsky|stein|vich|ville"
    r"|\w(?<!ar|ic|id|al|il)ians?)"
)
_ORDINARY_WITH_SUCH_ENDING = frozenset(
    """abelian aeolian amphibian antediluvian comedian custodian dietitian dystopian equestrian
    guardian historian lesbian pedestrian theologian utopian circadian iceberg gentian
    metabelian valerian""".split()
)


class Evidence(NamedTuple):
    """What a record says beside its title."""

    abstract: str = ""
    bodies: Sequence[str] = ()  #: Those that wrote or issued the work.
    address: str = ""  #: Text with the address of a web page or a program.


def evident_names(
    words: Sequence[Word], evidence: Evidence, known: Collection[int]
) -> dict[int, str]:
    """The spelling of each such word, by its index. ``known`` are the names that a table has."""
    folded = [word.spelling.lower() for word in words]
    listed = [index for index, word in enumerate(folded) if word in _dictionary_names()]
    by_form = (
        *listed,
        *_spelled_by_acronyms(words),
        *_in_a_persons_name(words),
        *_people_named(words, folded, known),
        *_introduced(words),
        *_by_their_endings(folded),
        *_places(words, folded, {*known, *listed}),
        *_spelled_by_address(folded, evidence.address),
    )
    found = {index: words[index].text.capitalize() for index in by_form}
    found |= _from_bodies(folded, evidence.bodies)
    return found | _from_abstract(words, evidence.abstract) if evidence.abstract else found


@cache
def _dictionary_names() -> frozenset[str]:
    return frozenset(map(str.lower, listed_names("dictionary_names.txt")))


def _by_their_endings(folded: list[str]) -> Iterator[int]:
    """Those such as "Teakov", "Elmberg" and "Oakmanian"."""
    for index, word in enumerate(folded):
        is_ordinary = word.removesuffix("s").removeprefix("non") in _ORDINARY_WITH_SUCH_ENDING
        if _ENDING_OF_NAME.fullmatch(word) and not is_ordinary:
            yield index


def _places(words: Sequence[Word], folded: list[str], known: Container[int]) -> Iterator[int]:
    """Those of "Mount Elm", "the Teak River" and "in Oakby, Norway"."""
    for index, (word, following) in enumerate(pairwise(folded)):
        gap = words[index + 1].gap
        if not (word and following) or word in SMALL_WORDS or following in SMALL_WORDS:
            continue
        before = folded[index - 1] if index else ""
        is_name = index in known or (words[index].is_fixed and words[index].spelling.istitle())
        is_led, is_next_known = before in _LEADS_TO_PLACE, index + 1 in known
        if gap in (" ", ". ", ".~") and (
            word in _BEFORE_PLACES
            or (word == "lake" and (is_next_known or (is_led and not _is_common(following))))
            or (following in _AFTER_KNOWN_PLACES and is_name)
            or (following in _AFTER_PLACES and (is_led or before == "the") and not _is_common(word))
        ):
            yield from (index, index + 1)
        elif gap in (", ", " (") and is_led and is_next_known and not _is_common(word):
            yield from (index,) if words[index + 2].gap != " " else ()


def _people_named(words: Sequence[Word], folded: list[str], known: Container[int]) -> Iterator[int]:
    """Those of "Albert Teak". A short given name, such as "Ray", may be an ordinary word."""
    for index, (word, after) in enumerate(pairwise(words)):
        if after.gap != " ":
            continue
        if len(word.text) >= _SHORTEST_GIVEN_NAME and word.text in GIVEN_NAMES:
            surname = folded[index + 1]
            is_noun = index in known or surname in SMALL_WORDS or _is_common(surname)
            yield from (index,) if is_noun else (index, index + 1)


def _introduced(words: Sequence[Word]) -> Iterator[int]:
    """The word that the title goes on to explain, as in "Logs in Larch, a Replicated Store"."""
    for index, (before, word, after) in enumerate(
        zip(words, words[1:], words[2:], strict=False), 1
    ):
        is_explained = after.gap == ", " and after.text.lower() in ("a", "an")
        if (
            is_explained
            and before.text.lower() in SMALL_WORDS
            and not _is_common(word.text.lower())
        ):
            yield index


def _is_common(word: str) -> bool:
    """Whether its ending is that of an ordinary noun or adjective."""
    return word.endswith(("al", "ed", "ent", "er", "ic", "ing", "ion", "ity", "ogy", "s"))


def _from_bodies(folded: list[str], bodies: Sequence[str]) -> dict[int, str]:
    """Those that spell the whole name of the work's own author or publisher."""
    found: dict[int, str] = {}
    for body in bodies:
        name = re.findall(r"\w+", spelling_of(body))
        wanted = [part.lower() for part in name]
        for start, word in enumerate(folded) if name else ():
            if word == wanted[0] and folded[start : start + len(name)] == wanted:
                found.update((n, part) for n, part in enumerate(name, start) if not part.islower())
    return found


def _spelled_by_address(folded: list[str], address: str) -> Iterator[int]:
    """Those that spell the site or the repository, as "Larch Engine" does at larchengine.com."""
    site = _SITE.search(address)
    name = re.sub(r"[\W_]", "", site[site.lastindex or 0]).lower() if site else ""
    for start in range(len(folded)) if name else ():
        joined = list(accumulate(folded[start : start + _MOST_WORDS_IN_A_NAME]))
        if name in joined:
            spelling = range(start, start + joined.index(name) + 1)
            yield from (index for index in spelling if folded[index] not in SMALL_WORDS)


def _from_abstract(words: Sequence[Word], abstract: str) -> dict[int, str]:
    """Those that have a capital in mid-sentence there, as in "We present Larch, a store"."""
    prose = list(words_of(_HEADINGS.sub(". ", abstract[:_LONGEST_ABSTRACT])))
    small = {word.spelling for word in prose if word.spelling.islower()}
    marked = [
        word.text if _SENTENCE_GOES_ON.fullmatch(word.gap) and _has_capital(word) else ""
        for word in prose[1:]
    ]
    spellings = {text.lower(): text for text in marked if text}
    pairs = {(one.lower(), other.lower()) for one, other in pairwise(marked) if one and other}
    folded = ["", *(word.text.lower() for word in words), ""]
    found = {}
    for index, (before, word, after) in enumerate(
        zip(folded, folded[1:], folded[2:], strict=False)
    ):
        # A word that the abstract also writes small counts only as part of the same longer name.
        is_in_name = (before, word) in pairs or (word, after) in pairs
        if word in spellings and (word not in small or is_in_name):
            found[index] = spellings[word]
            if words[index].gap == "-" and index:  # or "Real-Time" would keep half its capitals
                found.setdefault(index - 1, words[index - 1].text.capitalize())
    return found


def _has_capital(word: Word) -> bool:
    return not word.spelling.islower() and word.spelling.lower() not in SMALL_WORDS


def _spelled_by_acronyms(words: Sequence[Word]) -> Iterator[int]:
    """Those before an acronym in brackets, as in "World Register of Trees (WRT)"."""
    for end, word in enumerate(words):
        if not word.gap.endswith(("(", "[")):
            continue
        letters = [letter for letter in word.spelling if letter.isupper()]
        if len(letters) < 2:
            continue
        spelled = []
        for index in reversed(range(end)):
            is_small = words[index].spelling.lower() in SMALL_WORDS
            if letters and words[index].spelling[:1].upper() == letters[-1]:
                letters.pop()
                spelled += [] if is_small else [index]
            elif not letters or not (is_small or index == end - 1):  # "... Mission (SMAP)"
                break
        if not letters:
            yield from spelled


def _in_a_persons_name(words: Sequence[Word]) -> Iterator[int]:
    """Those of a title, or of a part before or after its colon, that is only a person's name."""
    starts = [0, *(index for index, word in enumerate(words) if index and ":" in word.gap)]
    for start, stop in pairwise([*starts, len(words) - 1]):
        name = [index for index in range(start, stop) if not words[index].text.isdecimal()]
        years = [
            word for word in words[start:stop] if word.text.isdecimal() and len(word.text) == 4
        ]
        if _is_name([words[index] for index in name], has_years=len(years) == 2):
            yield from (index for index in name if words[index].text.lower() not in _PARTICLES)


def _is_name(words: Sequence[Word], has_years: bool) -> bool:
    if not 2 <= len(words) <= _MOST_WORDS_IN_A_NAME or len(words[-1].spelling) < 2:
        return False
    texts = [word.spelling for word in words]
    if any(len(text) > 1 and text.lower() in SMALL_WORDS for text in texts) or "s" in texts:
        return False
    initials = [len(one.text) == 1 and other.gap.startswith(".") for one, other in pairwise(words)]
    are_given = [
        is_initial or text.title() in GIVEN_NAMES or text in _HONORIFICS or text in _PARTICLES
        for text, is_initial in zip(texts, initials, strict=False)
    ]
    # All before the surname are plainly given names, unless the years of a life follow.
    return are_given[0] and are_given.count(False) <= has_years
