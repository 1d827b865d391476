"""Tell whether a title is in English, where its record names no language."""

from __future__ import annotations

import re

from ...tex.source.strings import without_braces

#: Common words of German, French, Italian, Spanish, Portuguese and Dutch. Those that stand in
#: people's names, such as "von" and "de", would not tell.
_FOREIGN_WORD = re.compile(
    r"""\b(?:und|zur|zum|über|für|einer|eines|des|les|sur|une|dans|aux|et(?![\ ~]al)
    |de\ la(?=\ [a-z])|(?<![Vv][ao]n[\ ~])der|sulla|sulle|delle|degli|dei|sobre|uma|het|een)\b""",
    re.X,
)
#: Enough for doubt, though they stand in names too.
_FOREIGN_PARTICLE = re.compile(
    r"(?<![^ ])(?:(?:d[aeiou]s?|del|della|die|e|el|em|en|et|i|im|l[aeo]s?|mit|och|og|para|pour"
    r"|v[ao]n|voor|y|zu)(?= )|[dl]['’])"
)
_ENGLISH_WORD = re.compile(r"(?i)\b(?:and|by|for|from|of|on|the|through|to|towards?|using|with)\b")


def looks_foreign(title: str) -> bool:
    """Whether it has such a word, in lower case unless it comes first."""
    plain = without_braces(title)
    return bool(_FOREIGN_WORD.search(plain[:1].lower() + plain[1:]))


def may_be_foreign(title: str) -> bool:
    """Whether it has even a particle of another language."""
    return looks_foreign(title) or bool(_FOREIGN_PARTICLE.search(title))


def looks_english(title: str) -> bool:
    """Whether it has small words of English, and none of another language."""
    plain = without_braces(title)
    return bool(_ENGLISH_WORD.search(plain)) and not may_be_foreign(plain)
