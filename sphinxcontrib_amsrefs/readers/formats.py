"""Tell the formats other than TeX and BibTeX apart, and read those that we can."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator

from ..model.languages import Translate
from ..model.problems import Kind
from .csl.item_files import FoundItem, ItemFile
from .csl.json_items import json_items
from .sources import Source

#: The formats that we read, by the suffixes of their files.
FORMAT_SUFFIXES = {
    ".json": "CSL JSON",
    ".yaml": "CSL YAML",
    ".yml": "CSL YAML",
    ".ris": "RIS",
    ".nbib": "PubMed's format",
}
#: How a file of each format begins. This outweighs the suffix, since exports are often misnamed.
_SIGNS = {
    "Zotero's own JSON": r'\A\s*\{\s*"(?:config|collections)"',
    "CSL JSON": r'\A\s*(?:\[\s*)?\{\s*"',
    "RIS": r"^\s{0,8}TY\s{1,2}[-–]",
    "PubMed's format": r"^\s{0,8}PMID ?[-–] ?[0-9]",
    "CSL YAML": r"^references: *$|^- +(?:id|type):",
    "Zotero RDF": r"\A\s*<(?:.|\n){0,200}rdf:RDF",
    "EndNote XML": r"\A\s*<(?:.|\n){0,200}<records>",
    "XML or HTML": r"\A\s*<[?!A-Za-z]",
    "EndNote's tagged format": r"^%0 [A-Z]",
    "Web of Science's plain text": r"^FN (?:Clarivate|Thomson|ISI)|^PT [JBSC]\nAU ",
    "RefWorks' tagged format": r"^RT [A-Z].*\n[A-Z][A-Z0-9] ",
    "Citation File Format": r"^cff-version:",
    "Hayagriva's YAML": r"\A(?:#.*\n|\s)*[\w-]+:\n +(?:type|title|author):",
    "a table, such as CSV": r'\A(?i:(?=.*title)(?=.*author))(?:"?[\w ./()-]+"?[,;\t]){3}',
    "rich text": r"\A\{\\rtf",
    "a PDF file": r"\A%PDF-",
    "a program's own file, such as a spreadsheet or a library": r"\APK\x03\x04|\ASQLite format",
}
_CHARACTERS_LOOKED_AT = 5_000


def format_of(file: str, text: str) -> str:
    """The name of the file's format; empty if it may be TeX or BibTeX."""
    start = text[:_CHARACTERS_LOOKED_AT]
    signed = (name for name, sign in _SIGNS.items() if re.search(sign, start, re.M))
    return next(signed, FORMAT_SUFFIXES.get(os.path.splitext(file)[1].lower(), ""))


def read_format(name: str, file: str, text: str, translate: Translate) -> Source:
    """Read a file whose format `format_of` has named. One that we do not read is reported."""
    if name in FORMAT_SUFFIXES.values():
        return ItemFile(file, _items(name, text), name.startswith("CSL"), translate)
    source = Source(file)
    advice = "export the references as BibTeX, CSL JSON or RIS"
    source.complain(Kind.file, f"{file} is {name}, which is not read; {advice}", 1)
    return source


def _items(name: str, text: str) -> Iterator[FoundItem]:
    """The items of a file in this format. A parser is imported only when it is needed."""
    if name == "CSL JSON":
        return json_items(text)
    if name == "CSL YAML":
        from .csl.yaml_items import yaml_items as read
    elif name == "RIS":
        from .ris import ris_items as read
    else:
        from .pubmed import pubmed_items as read
    return read(text)
