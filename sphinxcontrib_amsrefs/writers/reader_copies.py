"""One work's record as a list with ``:export:`` offers it to its readers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..model.entries import BIBITEM
from ..model.fields import FIELDS, Declared, Prints
from ..model.views import Export
from ..model.works import Work
from ..readers.sources import Source
from ..tex.source.needs import commands_in, defined_name, needed_definitions
from .bib_records import bibtex_file
from .extract import stored_entries
from .keys import with_usable_keys
from .ltb_entries import bib_source, entry_for_latex, stored_source
from .public_copies import public_copy

#: Not printed, and yet of use to whoever cites the work.
_IDENTIFYING = frozenset(
    "eprintclass fjournal isbn issn mrclass numpages pagetotal pmcid pmid primaryclass".split()
)


def exports_of(work: Work, formats: Sequence[str], sources: Sequence[Source]) -> list[Export]:
    """The record in each format, with the macros and inner entries that it needs."""
    public = public_copy(work, _is_of_use)
    public = replace(public, settings=work.settings._replace(title_case="keep"))
    stored = [stored_source(entry) for entry in stored_entries([public])]
    used = commands_in(" ".join([*stored, *(field.value for field in public.entry.fields)]))
    macros = [one.source for source in sources for one in source.definitions]
    macros = needed_definitions([macro for macro in macros if defined_name(macro)], used)
    definitions = [*macros, *stored]
    return [_export(name, public, definitions) for name in formats]


def _export(name: str, work: Work, definitions: list[str]) -> Export:
    if name == "bibtex":
        return Export("BibTeX", bibtex_file([work], definitions, is_classic=True))
    return Export(
        "amsrefs", "\n".join([*definitions, _amsrefs_source(*with_usable_keys([work], ".ltb"))])
    )


def _amsrefs_source(work: Work) -> str:
    r"""A work as ``\bib``, with only the fields that amsrefs declares. LaTeX stops at others."""
    if work.type == BIBITEM:
        return bib_source(work.entry)
    entry = entry_for_latex(work)
    kinds = [(field, FIELDS.get(field.name)) for field in entry.fields]
    declared = [field for field, kind in kinds if kind and kind.declared is Declared.BY_AMSREFS]
    return bib_source(entry._replace(fields=tuple(declared)))


def _is_of_use(name: str) -> bool:
    return name in _IDENTIFYING or FIELDS[name].printed is not Prints.NEVER
