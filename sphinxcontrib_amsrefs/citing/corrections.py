"""The file of corrections: which of its records is for which entry."""

from __future__ import annotations

from collections.abc import Iterable

from ..mending.corrections import corrected
from ..model.changes import TYPE
from ..model.entries import Entry, record_entry
from ..model.fields import amsrefs_name
from ..model.options import Settings
from ..model.problems import EmptyFile, Kind, Problem, Report, suggestion
from ..readers.bib.files import BibFile, RawRecord
from ..readers.bib.inheritance import inherited
from ..readers.file_cache import FileCache
from ..readers.sources import RawEntry, Source


class Corrections:
    """The records of `Settings.corrections`, if it names a file."""

    def __init__(self, settings: Settings, files: FileCache, report: Report) -> None:
        self.report = report
        self._records: list[RawEntry] = []
        self._in_source: dict[Source, dict[RawEntry, RawEntry]] = {}
        paths = [settings.corrections] if settings.corrections else []
        for source in files.databases(paths, True, settings.corrections_at, report):
            if not isinstance(source, BibFile):
                message = f"the corrections must be in a .bib file, and {source.file} is none"
                report(Problem(Kind.file, message, settings.corrections_at))
                continue
            self._records += source.records
            for problem in source.problems:
                if not isinstance(problem, EmptyFile):  # there may be nothing to correct yet
                    report(problem)

    def applied(self, raw: RawEntry, entry: Entry, children: tuple[RawEntry, ...] = ()) -> Entry:
        """The entry of a record with its correction, and with those of what it inherits."""
        if not self._records:
            return entry
        if isinstance(raw, RawRecord) and raw not in children:
            entry = self._with_corrected_parent(raw, entry, children)
        correction = self._for_source(raw.source).get(raw)
        if correction is None:
            return entry
        fixes, problems = correction.load()
        for problem in problems:
            self.report(problem)
        return corrected(entry, fixes) if fixes else entry

    def _with_corrected_parent(
        self, raw: RawRecord, entry: Entry, children: tuple[RawEntry, ...]
    ) -> Entry:
        """Correct the fields that a record takes from the one that its ``crossref`` names."""
        parent = raw.source.find(key) if (key := entry.get("crossref")) else None
        typed = parent.load().entry if parent else None
        if not (parent and typed):
            return entry
        fixed = self.applied(parent, typed, (*children, raw))
        if not (fixed.changes and (fields := raw.fields([]))):
            return entry
        own, complete = {TYPE: raw.type} | fields.values, raw.source.settings.complete
        old, new = (inherited(own, one.record or {}, complete) for one in (typed, fixed))
        fixes = {name: text for name, text in new.items() if old.get(name) != text}
        still_there = set(map(amsrefs_name, new))
        fixes |= {name: "" for name in old if amsrefs_name(name) not in still_there}
        position = fixed.changes[0].position or entry.position
        return corrected(entry, record_entry(entry.key, {TYPE: "misc"} | fixes, position, {}))

    def _for_source(self, source: Source) -> dict[RawEntry, RawEntry]:
        """The correction for each record of a source that has one."""
        if source not in self._in_source:
            found = self._in_source[source] = {}
            for correction in self._records:
                if (record := _record(correction.key, source)) is None:
                    continue
                first = found.setdefault(record, correction)
                if first is not correction:
                    message = f"the record is corrected at line {first.line}, and only there"
                    self.report(correction.problem(Kind.duplicate_key, message))
        return self._in_source[source]

    def report_unknown_keys(self, sources: Iterable[Source]) -> None:
        """Warn of each correction for which none of these sources has a record."""
        known = list(dict.fromkeys(sources))
        for correction in self._records:
            if all(_record(correction.key, source) is None for source in known):
                hint = suggestion(
                    correction.key, (key for one in known for key in one.records.keys)
                )
                message = f"no record has this key, so nothing is corrected{hint}"
                self.report(correction.problem(Kind.unknown_key, message))


def _record(key: str, source: Source) -> RawEntry | None:
    r"""The record with this key, or else the ``\bib*`` entry."""
    number = source.number(key)
    if number is None:
        number = source.other_keys.get(key)
    return (
        next(iter(source.stored.get(key, ())), None) if number is None else source.records[number]
    )
