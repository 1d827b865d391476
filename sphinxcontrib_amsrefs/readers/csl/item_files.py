"""A file of CSL items, whichever syntax they were read from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from typing import Any, NamedTuple

from ...model.csl import TYPES, CslItem
from ...model.entries import Entry, record_entry
from ...model.languages import Translate
from ...model.limits import RECORD_FIELDS, LimitError, check_entry_size
from ...model.problems import Kind, LostText, Position, Problem, excerpt, suggestion
from ..sources import RawEntry, Source
from .items import as_text, in_shape, left_out
from .keys import checksum, made_keys
from .records import record_of, type_of


class FoundItem(NamedTuple):
    """What stands in the place of one item."""

    line: int
    value: Any
    characters: int = 0  #: Its length in the file.
    fault: str = ""  #: Why it cannot be read, if it cannot.


class ItemFile(Source):
    """A file of records that are read as CSL items. With ``is_csl``, entries keep their items."""

    has_records = True

    def __init__(
        self,
        file: str,
        found: Iterable[FoundItem],
        is_csl: bool,
        translate: Translate,
        taken: Set[str] = frozenset(),
    ) -> None:
        """``taken`` are keys of other files, which are not made for any item."""
        super().__init__(file)
        self.is_csl, self.translate = is_csl, translate
        self.sound = [one for one in found if self._is_sound(one)]
        own_keys = [_own_keys(one.value) for one in self.sound]
        made = made_keys([one.value for one in self.sound], set(taken).union(*own_keys))
        #: The items that have no key but the one that we made.
        self.unnamed: dict[str, CslItem] = {}
        for number, one in enumerate(self.sound):
            key, *others = *own_keys[number], made[number]
            self.items.append(_RawItem(self, key, one))
            for other in others:
                self.other_keys.setdefault(other, number)
            if not others:
                self.unnamed[key] = one.value

    def _is_sound(self, found: FoundItem) -> bool:
        fault = found.fault
        if not fault and not isinstance(found.value, dict):
            fault = "it has no variables"
        elif not fault and ("itemType" in found.value or "creators" in found.value):
            fault = "it is in Zotero's own JSON; export as CSL JSON"
        elif not fault and found.value.keys().isdisjoint(("id", "type", "author", "title")):
            fault = "it has no id, type, author or title, as a CSL item would"
        if fault:
            message = f"a record is left out because {fault}"
            self.problems.append(LostText(Kind.syntax, message, Position(self.file, found.line)))
        return not fault


def with_keys_apart(sources: Sequence[Source]) -> Iterator[Source]:
    """The files, with a longer key for each item whose made key means another work among them.

    That is a work with this as its own key, or an earlier item that we made the same key for.
    """
    typed = {
        key.lower()
        for source in sources
        for key in source.records.keys
        if not (isinstance(source, ItemFile) and key in source.unnamed)
    }
    earlier: dict[str, CslItem] = {}
    for source in sources:
        if isinstance(source, ItemFile):
            own = set(map(checksum, source.unnamed.values())) if earlier else set()
            taken = typed | {key for key, item in earlier.items() if checksum(item) not in own}
            if not taken.isdisjoint(source.unnamed):
                problems = source.problems
                source = ItemFile(source.file, source.sound, source.is_csl, source.translate, taken)
                source.problems = problems
            earlier = source.unnamed | earlier
        yield source


def _own_keys(item: Mapping[str, Any]) -> list[str]:
    """The keys that an item names, best first. Zotero's id is an address, and so comes last."""
    values = (item.get(name) for name in ("id", "citation-key"))
    keys = ["".join(as_text(value).split()) for value in values if isinstance(value, str | int)]
    return sorted(filter(None, keys), key=lambda key: "://" in key)


class _RawItem(RawEntry):
    __slots__ = ("found",)
    source: ItemFile

    def __init__(self, source: ItemFile, key: str, found: FoundItem) -> None:
        super().__init__(source, key, found.line)
        self.found = found

    def parse(self, problems: list[Problem]) -> Entry:
        def warn(message: str) -> None:
            problems.append(LostText(*self.problem(Kind.syntax, message)))

        check_entry_size(self.found.characters)
        if len(self.found.value) > RECORD_FIELDS:
            raise LimitError(f"it has more than {RECORD_FIELDS:,} fields")
        item = in_shape(self.found.value, warn)
        if "type" in item and not type_of(item):
            hint = suggestion(item["type"], (row.csl for row in TYPES))
            message = f"CSL has no type '{excerpt(item['type'])}'{hint}"
            problems.append(self.problem(Kind.unknown_type, message))
        entry = record_entry(self.key, record_of(item, self.source.translate), self.position, {})
        if not self.source.is_csl:
            return entry
        return entry._replace(csl_item=item, left_out=dict(left_out(self.found.value, item)))
