"""Load and format references without Sphinx."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from functools import cached_property, partial

from .citing.file_list import FileList
from .citing.library import Library, MakeLibrary
from .model.csl import CslStyle
from .model.entries import Entry, FileChoice
from .model.languages import translator
from .model.mentions import Pasted
from .model.options import (
    STYLES,
    Settings,
    check_encoding,
    check_max_names,
    check_title_case,
    parse_omitted,
    parse_options,
    parse_proper_names,
    style_options,
)
from .model.problems import Position, Problem
from .model.style import Style
from .writers.lists import OUTPUTS

FilePath = str | os.PathLike[str]


class Bibliography:
    """The entries of some files, as `load` returns them."""

    def __init__(self, make_library: Callable[[], Library]) -> None:
        self._make_library = make_library

    @cached_property
    def entries(self) -> list[Entry]:
        """Every entry that could be read, in file order."""
        return [work.entry for work in FileList(self._make_library(), sort="file").works]

    @cached_property
    def problems(self) -> list[Problem]:
        """All that is wrong with the files, cited or not; ``str`` gives ``file:line: message``."""
        return FileList(self._make_library()).problems

    def format(
        self, output: str = "text", keys: Iterable[str] | None = None, sort: str | None = None
    ) -> str:
        """The list as ``"text"``, ``"html"`` or ``"latex"``.

        ``keys`` limits it to these works. ``sort`` is as the ``:sort:`` option of a list;
        by default ``.bib`` files are sorted by author, and others keep their order unless the
        style has one of its own.
        """
        if output not in OUTPUTS:
            raise ValueError(f"output must be one of {', '.join(OUTPUTS)}, not '{output}'")
        return OUTPUTS[output](FileList(self._make_library(), keys, sort).formatted)


def library_maker(
    files: Iterable[FilePath],
    *,
    options: str | Iterable[str] = (),
    preamble: str = "",
    preamble_files: Iterable[FilePath] = (),
    complete: bool = True,
    title_case: str | None = None,
    encoding: str | None = None,
    style: FilePath | Callable[[Style], object] | None = None,
    proper_names: str | Iterable[str] = (),
    max_names: int | None = None,
    corrections: FilePath | None = None,
    omit: str | Iterable[str] = (),
    piped: bytes | None = None,
    copy_to: str = "",
    explains: bool = False,
) -> MakeLibrary:
    """Check the keywords of `load` and `register`, and return a way to open their files."""
    name, customise = (
        (os.fspath(style), None) if isinstance(style, str | os.PathLike) else ("ams", style)
    )
    settings = Settings(
        options=style_options(name, parse_options(options)),
        style=name,
        csl=None if name in STYLES else _csl_style(name),
        max_names=check_max_names(max_names),
        complete=complete,
        tooltips=False,
        title_case=check_title_case(title_case),
        proper_names=parse_proper_names(proper_names),
        encoding=check_encoding(encoding),
        corrections=os.fspath(corrections or ""),
        corrections_at=Position(os.fspath(corrections or ""), 1),
        omit=parse_omitted(omit),
        explains=explains,
        copy_to=copy_to,
        piped=piped,
        databases=tuple(os.fspath(file) for file in files),
    )
    if copy_to == "json":  # works are made as for any CSL style, though none prints them
        settings = settings._replace(style="CSL JSON")
    preambles: list[Pasted | FileChoice] = [
        *(FileChoice((os.fspath(file),), Position(os.fspath(file), 1)) for file in preamble_files),
        Pasted(preamble + "\n", Position("<preamble>", 1)),
    ]

    def make(language: str, reads_files: bool = True) -> Library:
        chosen = settings._replace(reads_files=reads_files, language=language)
        library = Library(chosen, preambles, translator(language), customise)
        if settings.csl:
            from .csl.formatter import CslFormatter

            library.formatter = CslFormatter(library, settings.csl)
        return library

    return make


def _csl_style(name: str) -> CslStyle:
    from .csl.choosing import usable_style

    return usable_style(name)


def load(
    file: FilePath,
    *more_files: FilePath,
    options: str | Iterable[str] = (),
    preamble: str = "",
    preamble_files: Iterable[FilePath] = (),
    complete: bool = True,
    title_case: str | None = None,
    encoding: str | None = None,
    language: str = "en",
    style: FilePath | Callable[[Style], object] | None = None,
    proper_names: str | Iterable[str] = (),
    max_names: int | None = None,
    corrections: FilePath | None = None,
    omit: str | Iterable[str] = (),
) -> Bibliography:
    """Load files of amsrefs source, BibTeX, CSL JSON, CSL YAML or RIS.

    The keywords mean what the ``amsrefs_`` settings of those names mean. ``style`` is a name such
    as ``"apa"`` or ``"nature"``, a ``.csl`` file, or a function that changes the default `Style`.
    A bad argument raises `ValueError`; bad databases never raise, but show in
    `Bibliography.problems`.
    """
    make = library_maker(
        (file, *more_files),
        options=options,
        preamble=preamble,
        preamble_files=preamble_files,
        complete=complete,
        title_case=title_case,
        encoding=encoding,
        style=style,
        proper_names=proper_names,
        max_names=max_names,
        corrections=corrections,
        omit=omit,
    )
    return Bibliography(partial(make, language))


def register(
    *,
    databases: Iterable[FilePath] = (),
    options: str | Iterable[str] = (),
    preamble: str = "",
    preamble_files: Iterable[FilePath] = (),
    complete: bool = True,
    title_case: str | None = None,
    encoding: str | None = None,
    style: FilePath | Callable[[Style], object] | None = None,
    proper_names: str | Iterable[str] = (),
    max_names: int | None = None,
    corrections: FilePath | None = None,
    omit: str | Iterable[str] = (),
) -> None:
    """Make the roles and directives work in plain docutils. The keywords are as for `load`."""
    from .markup import standalone

    make = library_maker(
        databases,
        options=options,
        preamble=preamble,
        preamble_files=preamble_files,
        complete=complete,
        title_case=title_case,
        encoding=encoding,
        style=style,
        proper_names=proper_names,
        max_names=max_names,
        corrections=corrections,
        omit=omit,
    )
    standalone.register(make)
