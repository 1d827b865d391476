"""``amsrefs lookup``."""

from __future__ import annotations

import argparse
import json
import re
import sys
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..api import library_maker
from ..citing.file_list import FileList
from ..model.csl import CARRIED, CslItem
from ..model.fields import TEXT_FIELDS
from ..model.languages import is_english
from ..model.links import DOI_RESOLVER, arxiv_number_typed, bare_doi, is_doi
from ..model.options import STDIN
from ..model.works import Work
from ..readers.csl.items import in_shape
from ..readers.csl.text import as_tex
from ..tex.source.strings import FORMULA, balanced
from ..writers.ltb_entries import converted

SUMMARY = "print the record for a DOI or an arXiv number"

#: What a list of references needs. The rest of an answer is the agency's own bookkeeping.
_WANTED = """type author editor translator title container-title collection-title volume issue
    number page edition version genre publisher publisher-place issued DOI ISBN""".split()
_UNWANTED_FIELDS = ("day", "entrysubtype")
#: For the types that only biblatex has.
_BIBTEX_TYPES = {"report": "techreport", "inreference": "incollection"}
_ARXIV_DOI = "10.48550/arXiv."
_NO_RECORD, _NO_NETWORK = 1, 3


def add_arguments(command: argparse.ArgumentParser) -> None:
    """Describe the command's arguments."""
    command.add_argument("ids", nargs="+", metavar="ID", help="a DOI or an arXiv number")
    command.add_argument("--to", choices=("bib", "ltb"), default="bib", help="default: bib")
    command.add_argument(
        "--resolver", default=DOI_RESOLVER, metavar="URL", help=f"default: {DOI_RESOLVER}"
    )
    command.add_argument(
        "--timeout", type=float, default=20, metavar="SECONDS", help="for each; default: 20"
    )


def run(given: argparse.Namespace) -> int:
    """Print the records that are found. Return 1 if one is not, and 3 if the network fails."""
    from .resolver import NetworkError, NoRecordError, Resolver

    if not 0 < given.timeout < 86_400:
        raise ValueError("--timeout must be a number of seconds above 0")
    resolver, status = Resolver(given.resolver, given.timeout), 0
    items: dict[str, CslItem] = {}
    for typed in given.ids:
        try:
            if not (doi := _doi_for(typed)):
                raise NoRecordError("it is neither a DOI nor an arXiv number")
            if doi.lower() not in items:
                items[doi.lower()] = _wanted(resolver.item(doi), doi)
        except NoRecordError as error:
            print(f"amsrefs: {typed}: {error}", file=sys.stderr)
            status = _NO_RECORD
        except NetworkError as error:
            message = (
                f"{typed} and any after it were not looked up: {given.resolver} fails ({error})"
            )
            print(f"amsrefs: {message}", file=sys.stderr)
            status = _NO_NETWORK
            break
    if items:
        # The empty line first keeps a record off the last line of the file that it is added to.
        sys.stdout.write("\n" + _source(list(items.values()), to_bibtex=given.to == "bib"))
    return status


def _doi_for(typed: str) -> str:
    """The DOI for what was typed. For an arXiv number it is that of the paper, in any version."""
    if is_doi(typed.strip()):
        return bare_doi(typed.strip())
    number = arxiv_number_typed(typed)
    return number and _ARXIV_DOI + number


def _wanted(served: dict[str, Any], doi: str) -> CslItem:
    item = in_shape(served, lambda message: print(f"amsrefs: {doi}: {message}", file=sys.stderr))
    wanted = set(_WANTED)
    if item.get("type") == "article-journal" and "container-title" not in item:
        item["type"] = "document"  # DataCite gives that type to any text
    if item.get("type", "article-journal") == "article-journal" and "container-title" in item:
        wanted -= {"publisher", "publisher-place"}
        if "number" in item and "number" in served and "issue" not in item:  # as JaLC has it
            item["issue"] = item.pop("number")
    if not is_english(item.get("language", "")):  # so that its title keeps its capitals
        wanted.add("language")
    return {variable: item[variable] for variable in wanted.intersection(item)} | {"DOI": doi}


def _source(items: Sequence[CslItem], to_bibtex: bool) -> str:
    formulas = _protect_formulas(items)
    # amsrefs prints a title as it is typed, where a BibTeX style chooses its case.
    title_case = "keep" if to_bibtex else "sentence"
    make = library_maker([STDIN], piped=json.dumps(items).encode(), title_case=title_case)
    works = FileList(make("en"), sort="file").works
    text = converted([_as_mended(work, to_bibtex) for work in works], [], to_bibtex)
    for formula in formulas:
        text = text.replace(f"{{{as_tex(formula)}}}", f"{{{balanced(formula)}}}")
    return text


def _protect_formulas(items: Sequence[CslItem]) -> list[str]:
    """Keep the case of the formulas in arXiv's titles, which are TeX, and return them."""
    formulas = []
    for item in items:
        if item["DOI"].lower().startswith(_ARXIV_DOI.lower()) and "title" in item:
            formulas += re.findall(FORMULA, item["title"])
            item["title"] = re.sub(FORMULA, r'<span class="nocase">\g<0></span>', item["title"])
    return formulas


def _is_wanted(field: str) -> bool:
    return field not in _UNWANTED_FIELDS and not field.startswith(CARRIED)


def _as_mended(work: Work, to_bibtex: bool) -> Work:
    """The work to write: with its web text mended, and without the fields for converting back."""
    entry = work.entry
    if not to_bibtex:
        fields = [
            field for field in entry.fields if _is_wanted(field.name) and field.name != "month"
        ]
        return replace(work, entry=entry._replace(fields=tuple(fields), record=None))
    record = {
        name: (name in TEXT_FIELDS and entry.get(name)) or value
        for name, value in (entry.record or {}).items()
        if _is_wanted(name)
    }
    record["@"] = _BIBTEX_TYPES.get(record["@"], record["@"])
    return replace(work, entry=entry._replace(record=record))
