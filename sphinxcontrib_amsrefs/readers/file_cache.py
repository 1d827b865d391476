"""The files of one build: finding them, reading each once, and noting what was looked at."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence

from ..model.languages import translator
from ..model.limits import LimitError
from ..model.options import STDIN, Settings
from ..model.problems import EmptyFile, Kind, Position, Problem, Report
from ..tex.source.conditionals import Switches
from .bib.files import BibFile
from .csl.item_files import ItemFile, with_keys_apart
from .decoding import decode_text, read_text
from .formats import FORMAT_SUFFIXES, format_of, read_format
from .ltb.files import read_source
from .ltb.loaded_files import unread_styles
from .sources import Mode, Source
from .stamps import Stamp, stamp

_TEX_SUFFIXES = (".ltb", ".ltx", ".tex", ".bbl", ".bib")
SUFFIXES = (*_TEX_SUFFIXES, *FORMAT_SUFFIXES)
_FIRST_ENTRY = re.compile(
    r"%[^\n]*|(?P<record>(?<!\w)@[ \t]*[A-Za-z]+\s*[{(])|(?P<entry>\\(?:bib|documentclass))"
)
_MOST_WORDS = 12  # in a file name without quotes


class FileCache:
    """Reads each file of a build once."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        #: Every path that was tried, so that a file which appears later is noticed too.
        self.stamps: dict[str, Stamp] = {}
        #: As the preambles that have been read leave them.
        self._switches = Switches(settings.options, as_latex=not settings.complete)
        self._files: dict[tuple[str, ...], Source] = {}
        self._with_keys_apart: dict[tuple[Source, ...], list[Source]] = {}
        self._holds_records: dict[str, bool] = {}
        self._preamble_texts: dict[str, str] = {}

    def locate(self, path: str, suffixes: Sequence[str]) -> str | None:
        """The file that a path means, trying the suffixes in order if it has none of them."""
        if self.settings.piped is not None and path == STDIN:
            return path
        spelled_out = path.lower().endswith(tuple(suffixes))
        for candidate in [path] if spelled_out else [*(path + end for end in suffixes), path]:
            self.stamps[candidate] = stamp(candidate)
            if os.path.isfile(candidate):
                return candidate
        return None

    def rejoined(self, names: Sequence[str], path_of: Callable[[str], str]) -> list[str]:
        """The paths for names that were parted at spaces, as ``My Library.bib`` is.

        Neighbours are put together again if they name a file, and one of them alone does not.
        """
        paths, start = [], 0
        while start < len(names):
            stop = self._end_of_name(names, start, path_of)
            paths.append(path_of(" ".join(names[start:stop])))
            start = stop
        return paths

    def _end_of_name(self, names: Sequence[str], start: int, path_of: Callable[[str], str]) -> int:
        def exists(name: str) -> bool:
            return bool(self.locate(path_of(name), SUFFIXES))

        for stop in range(start + 2, min(start + _MOST_WORDS, len(names)) + 1):
            words = names[start:stop]
            if words[-2].lower().endswith(SUFFIXES):
                break
            if not all(map(exists, words)) and exists(" ".join(words)):
                return stop
        return start + 1

    def found(
        self, paths: Sequence[str], suffixes: Sequence[str], asked_at: Position, report: Report
    ) -> list[str]:
        """The files that these paths of databases mean. Each that is missing is reported."""
        found = {path: self.locate(path, suffixes) for path in paths}
        for path in (path for path, file in found.items() if not file):
            report(Problem(Kind.file, f"the database {path} is not found", asked_at))
        return list(dict.fromkeys(filter(None, found.values())))

    def databases(
        self, paths: Sequence[str], prefer_bibtex: bool, asked_at: Position, report: Report
    ) -> list[Source]:
        """The files that can be read, with the ``.bib`` files among them sharing strings."""
        suffixes = (".bib", *SUFFIXES) if prefer_bibtex else SUFFIXES
        files = self.found(paths, suffixes, asked_at, report)
        group = tuple(file for file in files if self._is_bibtex(file))
        if group and (group[0], *group) not in self._files:
            self._read_together(group)
        sources = tuple(
            self._files[(file, *group)] if file in group else self._plain(file) for file in files
        )
        if not any(isinstance(source, ItemFile) and source.unnamed for source in sources):
            return list(sources)
        if sources not in self._with_keys_apart:
            self._with_keys_apart[sources] = list(with_keys_apart(sources))
        return self._with_keys_apart[sources]

    def preamble(self, path: str, asked_at: Position, report: Report) -> Source | None:
        """Read a ``.sty`` or ``.tex`` file of definitions; None if it is missing."""
        file = self.locate(path, (".sty", ".tex"))
        if not file:
            report(Problem(Kind.file, f"the preamble file {path} is not found", asked_at))
            return None
        problems: list[Problem] = []
        text = self._preamble_texts[file] = self._text(file, problems)
        source = self.read_tex(text, Position(file, 1), Mode.PREAMBLE)
        source.problems[:0] = problems
        return source

    def read_tex(self, text: str, position: Position, mode: Mode) -> Source:
        """Read amsrefs source. Only a preamble sets switches for what is read after it."""
        switches = self._switches if mode is Mode.PREAMBLE else self._switches.copy()
        return read_source(text, position, mode, switches)

    def report_unread_styles(self, report: Report) -> None:
        """Warn of each style that the preamble files load from a file which is not among them."""

        def read(path: str) -> tuple[str, str] | None:
            file = self.locate(path, (".sty", ".tex"))
            return (file, self._text(file, [])) if file else None

        for problem in unread_styles(self._preamble_texts, read):
            report(problem)

    def has_read(self, path: str) -> bool:
        """Whether the file is one of the project's databases or preambles."""
        databases = (self.locate(name, SUFFIXES) for name in self.settings.databases)
        files = {*filter(None, databases), *self._preamble_texts, *(key[0] for key in self._files)}
        return any(os.path.exists(file) and os.path.samefile(path, file) for file in files)

    def close(self) -> None:
        """Free the files' memory now: a source and its entries refer to each other."""
        for source in self._files.values():
            vars(source).clear()
        self._files.clear()

    def _is_bibtex(self, file: str) -> bool:
        """Whether a file is BibTeX, by its suffix or else by its first record or entry."""
        if file.lower().endswith(SUFFIXES):
            return file.lower().endswith(".bib")
        if file not in self._holds_records:
            text = self._text(file, [])
            marks = _FIRST_ENTRY.finditer("" if format_of(file, text) else text)
            first = next((mark.lastgroup for mark in marks if mark.lastgroup), None)
            self._holds_records[file] = first == "record"
        return self._holds_records[file]

    def _text(self, file: str, problems: list[Problem]) -> str:
        try:
            if (data := self.settings.piped) is not None and file == STDIN:
                return decode_text(data, file, self.settings.encoding, problems.append)
            return read_text(file, self.settings.encoding, problems.append)
        except LimitError as error:
            problems.append(
                Problem(Kind.limit, f"{file} is left out because {error}", Position(file, 1))
            )
        except OSError as error:
            problems.append(
                Problem(Kind.file, f"cannot read {file}: {error.strerror}", Position(file, 1))
            )
        return ""

    def _plain(self, file: str) -> Source:
        if (file,) not in self._files:
            problems: list[Problem] = []
            text = self._text(file, problems)
            if not file.lower().endswith(_TEX_SUFFIXES) and (name := format_of(file, text)):
                source = read_format(name, file, text, translator(self.settings.language))
            else:
                source = self.read_tex(text, Position(file, 1), Mode.DATABASE)
                source.text = text
            source.problems[:0] = problems
            self._files[(file,)] = _checked(source, text, serves_others=False)
        return self._files[(file,)]

    def _read_together(self, group: tuple[str, ...]) -> None:
        files = []
        for file in group:
            problems: list[Problem] = []
            files.append(BibFile(file, self._text(file, problems), self.settings))
            files[-1].problems[:0] = problems
        for source in files:
            source.companions = files
            source.read_definitions()
            self._files[(source.file, *group)] = _checked(
                source, source.text, len(files) > 1 and source.has_definitions
            )


def _checked(source: Source, text: str, serves_others: bool) -> Source:
    """Report a file without entries, unless other files can use what it defines."""
    if not (source.records or source.stored or source.problems or serves_others):
        message = f"{source.file} has no entries"
        if source.file.lower().endswith(_TEX_SUFFIXES) and (name := format_of(source.file, text)):
            message += f"; it looks like {name}, and so has the wrong suffix"
        source.problems.append(EmptyFile(Kind.file, message, Position(source.file, 1)))
    return source
