"""The other names by which a work may be cited: those in its ``ids``, its DOI and arXiv number."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from ..model.entries import Entry, keys_in
from ..model.links import arxiv_number_typed, bare_doi, is_doi
from ..readers.sources import FIELD_IDS, RawEntry, Source
from ..tex.addresses import address_in_field
from .identity import arxiv_number_of, doi_of


def identifier_in(key: str) -> str:
    """The one spelling of the DOI or arXiv number that a key is, or an empty string."""
    key = address_in_field(key) if "\\" in key else key
    if number := arxiv_number_typed(key):
        return "arxiv:" + number.lower()
    return bare_doi(key).rstrip(".").lower() if is_doi(key) else ""


class Aliases:
    """Finds records by their other names. A file is parsed for that only if a key calls for it."""

    def __init__(
        self,
        all_sources: Callable[[], Iterable[Source]],
        read: Callable[[RawEntry], Entry | None],
        has_corrections: bool,
    ) -> None:
        self._all_sources, self._read = all_sources, read
        self._has_corrections = has_corrections  #: These may add ``ids`` to any record.
        self._is_real: dict[str, bool] = {}
        self._indexes: dict[tuple[Source, bool], dict[str, int]] = {}

    def number(self, key: str, source: Source) -> int | None:
        """Where in the source the record is that has this key, or else this alias.

        An alias does not count if any record of the project has it as its key.
        """
        if (number := source.number(key)) is not None:
            return number
        if key not in self._is_real:
            self._is_real[key] = any(one.number(key) is not None for one in self._all_sources())
        if self._is_real[key]:
            return None
        if key in source.other_keys:
            return source.other_keys[key]
        identifier = identifier_in(key)
        index = self._index(source, with_identifiers=bool(identifier))
        return index.get(key.lower(), index.get(identifier))

    def _index(self, source: Source, with_identifiers: bool) -> dict[str, int]:
        if (source, with_identifiers) not in self._indexes:
            has_ids = not source.text or FIELD_IDS.search(source.text) or self._has_corrections
            may_have_any = with_identifiers or has_ids
            entries = enumerate(map(self._read, source.records if may_have_any else ()))
            # A record may have inherited an arXiv number by crossref, which is then its parent's.
            named = sorted(
                (bool(entry.get("crossref")), number, name)
                for number, entry in entries
                if entry
                for name in names_of(entry, with_identifiers)
            )
            self._indexes[source, with_identifiers] = {name: n for _, n, name in reversed(named)}
        return self._indexes[source, with_identifiers]


def names_of(entry: Entry, with_identifiers: bool) -> Iterator[str]:
    """The entry's ``ids``, and its DOI and arXiv number as `identifier_in` spells them."""
    yield from keys_in(entry.get("ids").lower())
    if with_identifiers and (doi := doi_of(entry)):
        yield doi
    if with_identifiers and (number := arxiv_number_of(entry)):
        yield "arxiv:" + number
