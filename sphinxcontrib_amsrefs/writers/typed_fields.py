"""How an ``.ltb`` file remembers the fields of a ``.bib`` record that amsrefs spells otherwise.

The field ``x-bibtex={month={May}, date={}, checksum={1a2b3c4d}}`` holds each field that the way
back would not give as it was typed, and an empty value for each that it would add. The checksum
is that of the values which these replace, so that a later edit of the entry is never undone.
"""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterable, Mapping

from ..tex.source.strings import group_end

_CHECKSUM = re.compile(r", checksum=\{([0-9a-f]{8})\}$")
_NAME = re.compile(r",? ?([^\s=,{}]+)=(?=\{)")
#: LaTeX cannot read these characters in a value, and their usual escapes may be there as well.
_SPELLED = {"%": r"\barepercent{}", "#": r"\barehash{}", "\ufffd": r"\barereplacement{}"}


def originals(typed: Mapping[str, str], given_back: Mapping[str, str]) -> str:
    """The value of `ORIGINALS_FIELD` for a record; empty if the way back changes nothing."""
    names = [
        name for name in {**typed, **given_back} if typed.get(name, "") != given_back.get(name, "")
    ]
    if not names:
        return ""
    text = ", ".join(f"{name}={{{typed.get(name, '')}}}" for name in names)
    text = re.sub(r"\\.|[%#\ufffd]", lambda found: _SPELLED.get(found[0], found[0]), text)
    return f"{text}, checksum={{{_checksum(names, given_back)}}}"


def with_originals(given_back: Mapping[str, str], field: str) -> dict[str, str]:
    """The values with those of `ORIGINALS_FIELD` put back, unless they have been edited since."""
    checksum = _CHECKSUM.search(field)
    if not checksum:
        return dict(given_back)
    text, typed, index = field[: checksum.start()], {}, 0
    for character, spelled in _SPELLED.items():
        text = text.replace(spelled, character)
    while (name := _NAME.match(text, index)) and (index := group_end(text, name.end())) > 0:
        typed[name[1]] = text[name.end() + 1 : index - 1]
    is_edited = checksum[1] != _checksum(typed, given_back)
    return dict(given_back) if is_edited else {**given_back, **typed}


def _checksum(names: Iterable[str], values: Mapping[str, str]) -> str:
    replaced = "\n".join(values.get(name, "") for name in names)
    return f"{zlib.crc32(replaced.encode(errors='replace')):08x}"
