"""What a ``pages`` field holds: a range, or the length of a book. Likewise ``chapter``."""

import re
from typing import NamedTuple

_DASH = r"-+|[‐−–—]|\{\\(?:text(?:en|em)|n)dash\}|\\(?:text(?:en|em)|n)dash\b(?:\{\})?"
_RANGE = re.compile(rf"(\w+) ?(?:{_DASH}) ?(\w+)")
_NUMBERED = re.compile(r"[A-Za-z]?[0-9]{1,9}")
_LENGTH = re.compile(r"(?i)[ivxlc]+ ?[+,] ?[0-9].*|[0-9]+[ ~]?(?:pp?|pages)\.?")


class PageRange(NamedTuple):
    """The two ends of a range, as they were typed."""

    first: str
    last: str

    @property
    def whole_last(self) -> str:
        """The last page written out: "594" for 593--4. It is empty unless the range rises."""
        if not (_NUMBERED.fullmatch(self.first) and _NUMBERED.fullmatch(self.last)):
            return ""
        whole = self.first[: -len(self.last)] + self.last
        return whole if (len(whole), whole) > (len(self.first), self.first) else ""


def page_range(pages: str) -> PageRange | None:
    """The range, if the value is nothing else. Any dash will do."""
    found = _RANGE.fullmatch(pages)
    return PageRange(*found.groups()) if found else None


def states_length(pages: str) -> bool:
    """Whether the value can only count the pages of a work, as "xii+209" and "209 pp." do."""
    return bool(_LENGTH.fullmatch(pages))


def is_chapter_number(chapter: str) -> bool:
    """Whether a chapter is given by its number, as "3" or "IV", and not by its title."""
    return chapter[:1].isdigit() or (chapter.isupper() and " " not in chapter)
