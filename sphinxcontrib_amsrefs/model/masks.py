"""What an outside formatter would spoil travels through it as one private-use character."""

import re
from typing import Generic, TypeVar

MASK = re.compile("([\U000f0000-\U000ffffd])")
_FIRST_MASK = 0xF0000
Hidden = TypeVar("Hidden")


class Masks(Generic[Hidden]):
    """The things that are hidden from one run of a formatter."""

    def __init__(self) -> None:
        self._masks: dict[Hidden, str] = {}
        self.hidden: dict[str, Hidden] = {}  #: By their masks.

    def hide(self, thing: Hidden) -> str:
        """The mask for a thing. Equal things get one mask, so that equal titles stay equal."""
        mask = self._masks.setdefault(thing, chr(_FIRST_MASK + len(self._masks)))
        self.hidden[mask] = thing
        return mask
