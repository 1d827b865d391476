"""The file of corrections: which of its records is for which entry."""

from __future__ import annotations

from collections.abc import Iterable

from ..mending.corrections import corrected
from ..model.entries import Entry
from ..model.options import Settings
from ..model.problems import EmptyFile, Kind, Problem, Report, suggestion
from ..readers.bib.files import BibFile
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

    def applied(self, raw: RawEntry, entry: Entry) -> Entry:
        """The entry of a record with its correction, if there is one."""
        correction = self._for_source(raw.source).get(raw) if self._records else None
        if correction is None:
            return entry
        fixes, problems = correction.load()
        for problem in problems:
            self.report(problem)
        return corrected(entry, fixes) if fixes else entry

    def _for_source(self, source: Source) -> dict[RawEntry, RawEntry]:
        """The correction for each record of a source that has one."""
        if source not in self._in_source:
            found = self._in_source[source] = {}
            for correction in self._records:
                if (number := _number(correction.key, source)) is None:
                    continue
                first = found.setdefault(source.records[number], correction)
                if first is not correction:
                    message = f"the record is corrected at line {first.line}, and only there"
                    self.report(correction.problem(Kind.duplicate_key, message))
        return self._in_source[source]

    def report_unknown_keys(self, sources: Iterable[Source]) -> None:
        """Warn of each correction for which none of these sources has a record."""
        known = list(dict.fromkeys(sources))
        for correction in self._records:
            if all(_number(correction.key, source) is None for source in known):
                hint = suggestion(
                    correction.key, (key for one in known for key in one.records.keys)
                )
                message = f"no record has this key, so nothing is corrected{hint}"
                self.report(correction.problem(Kind.unknown_key, message))


def _number(key: str, source: Source) -> int | None:
    number = source.number(key)
    return source.other_keys.get(key) if number is None else number
