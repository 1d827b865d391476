"""Ids that are made from keys, and are valid and distinct in HTML, EPUB and LaTeX."""

import re
from collections.abc import Callable

from .richtext import Anchor


def key_id(key: str) -> str:
    """A key as part of an id. Rare characters are spelled by code, so that ids stay distinct."""
    if key.isalnum() and key.isascii():
        return key
    return re.sub(r"[^A-Za-z0-9-]", lambda found: f"_{ord(found[0]):x}_", key)


class Ids:
    """Hands out ids that differ on each page, or across all pages if they will become one.

    ``make_id`` turns the text from a user's template into a valid id.
    """

    def __init__(self, single_page: bool = False, make_id: Callable[[str], str] = str) -> None:
        self.single_page, self.make_id = single_page, make_id
        self.uses: dict[tuple[str, str, str], int] = {}

    def _count(self, page: str, kind: str, name: str) -> str:
        use = "" if self.single_page else page, kind, name
        count = self.uses[use] = self.uses.get(use, 0) + 1
        return str(count) if count > 1 else ""

    def entry(self, page: str, key: str, template: str = "") -> Anchor:
        """A new anchor for an entry: ``bib-KEY``, or the template with the key filled in."""
        if wanted := template and self.make_id(template.replace("{key}", key)):
            count = self._count(page, "given", wanted)
            return Anchor(page, f"{wanted}_{count}" if count else wanted)
        return Anchor(page, f"bib{self._count(page, 'bib', key)}-{key_id(key)}")

    def citation(self, page: str, key: str) -> str:
        """A new id for a citation that an entry links back to."""
        return f"citing{self._count(page, 'citing', key)}-{key_id(key)}"
