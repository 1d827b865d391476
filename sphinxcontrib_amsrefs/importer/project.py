"""Import one paper: read it, have pandoc convert its prose, and write the project's files."""

from __future__ import annotations

import re
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ..api import load
from ..model.citations import EVERY_KEY
from ..model.limits import LimitError
from ..model.problems import Kind, Position, Problem
from ..readers.ltb.files import read_source
from ..readers.sources import Mode
from ..styles.custom.house import house_style
from ..tex.source.needs import commands_in
from ..tex.symbols import base_letters
from ..writers.ltb_entries import stored_source
from .cross_references import Wording
from .drawing import check_programs
from .folder import Names, PaperFolder
from .pictures import Gallery
from .pieces import Omission, PaperCitation, WorkList
from .prose import Converter
from .reading.whole import read_paper
from .settings import MATHJAX, conf_source, latex_elements, package_options, title_case
from .writing.blocks import PageWriter
from .writing.chapters import pages_of, title_of
from .writing.lines import plain
from .writing.page import Branch, Part, inlines_in, page_parts
from .writing.syntax import SYNTAXES

_OWN_FILES = Path(__file__).with_name("writing")


class Imported(NamedTuple):
    """What an import carried over, and what it did not."""

    citations: int
    entries: int
    problems: list[Problem]
    omissions: list[Omission]
    has_bib_file: bool


def import_paper(
    paper: Path,
    target: Path,
    syntax: str = "rst",
    encoding: str | None = None,
    show_drawing: Callable[[str], None] | None = None,
) -> Imported:
    """Make a Sphinx project in a new or empty folder. What cannot be tried raises `ValueError`.

    With ``show_drawing``, which is told of the progress, TeX draws the diagrams.
    """
    if not paper.is_file():
        raise ValueError(f"{paper} is not found")
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise ValueError(f"{target} is not an empty folder; name a new one")
    if show_drawing:
        check_programs()
    try:
        return _Import(paper, syntax, encoding).run(target, show_drawing)
    except LimitError as error:
        raise ValueError(f"{paper} is not imported because {error}") from None


class _Import:
    def __init__(self, path: Path, syntax: str, encoding: str | None) -> None:
        self.converter, self.syntax = Converter(), SYNTAXES[syntax]
        self.problems: list[Problem] = []
        self.folder = PaperFolder(path, encoding, self.problems.append)
        if not self.folder.holds(path):
            raise ValueError(f"{path} is a link that leads out of its folder")
        if not self.folder.read(path).strip():
            raise ValueError(f"{path} is empty")
        self.paper = read_paper(self.folder)
        self.wording = Wording(self.paper, self.problems.append)
        self.writer = PageWriter(self.syntax, self.wording)
        pieces = self.paper.pieces.all
        self.citations = [one for one in pieces if isinstance(one, PaperCitation)]
        self.lists = [one.body for one in pieces if isinstance(one, WorkList)]

    def run(self, target: Path, show_drawing: Callable[[str], None] | None) -> Imported:
        prose = self.wording.in_prose(self.paper.prose)
        blocks = self.converter.blocks(prose, self.wording, self.problems.append)
        gallery = Gallery(target, self.wording)
        gallery.copy()
        if show_drawing:
            gallery.draw(self.folder, show_drawing)
        pages = pages_of(page_parts(blocks, self.paper.pieces), self.folder.paper.stem)
        texts = self.texts(pages)
        copies = {name: path for path, name in self.paper.databases.items()}
        copies |= {"_static/paper.css": _OWN_FILES / "paper.css"}
        copies |= {"paper.sty": _OWN_FILES / "paper.sty"}
        for name, path in copies.items():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target / name)
        for name, text in texts.items():
            (target / f"{name}{self.syntax.suffix}").write_text(text, encoding="utf-8")
        settings = self.settings(pages, "".join(texts.values()))
        (target / "conf.py").write_text(conf_source(settings), encoding="utf-8")
        entries = self.count_entries()
        written = self.writer.lines.cited.values()
        return Imported(
            sum(one.citation.role != "nocite" for one in written),
            entries,
            list(dict.fromkeys(self.problems)),
            [*self.paper.omissions, *gallery.omissions()],
            self.paper.has_bib_file,
        )

    def texts(self, pages: list[list[Part]]) -> dict[str, str]:
        """The source of each page, by its name."""
        first, *chapters = pages
        names = Names("chapter", taken=("index", "genindex", "modindex", "search", "self"))
        by_name = {names.new(base_letters(title_of(page))): page for page in chapters}
        blocks = {"index": self.writer.page(first, list(by_name), self.paper.prints_index)}
        blocks |= {name: self.writer.page(page) for name, page in by_name.items()}
        if nocite := self.nocite():
            blocks[list(blocks)[-1]].append(nocite)
        return {name: "\n\n".join(parts) + "\n" for name, parts in blocks.items()}

    def nocite(self) -> str:
        """Keeps in the lists the works whose citations have no place in the text."""
        written = self.writer.lines.cited
        keys = {item.key for one in written.values() for item in one.citation.items}
        lost: dict[str, None] = {}
        for cited in self.citations:
            for key in (item.key for item in cited.citation.items if item.key not in keys):
                lost[key] = None
                message = f"the citation of '{key}' is in text that is left out; its entry is kept"
                self.problems.append(Problem(Kind.syntax, message, cited.position))
        return self.writer.lines.role("nocite", ", ".join(lost)) if lost else ""

    def settings(self, pages: list[list[Part]], text: str) -> dict[str, object]:
        heading, is_book = pages[0][0], len(pages) > 1
        assert isinstance(heading, Branch)
        latex_title = self.writer.lines.latex(inlines_in(heading.parts))
        # Some themes put the project's name into their HTML as it is.
        title = plain(inlines_in(heading.parts)) or self.folder.paper.stem
        title = title.replace("<", "‹").replace(">", "›").replace('"', "”")
        return {
            "project": title,
            "html_title": title,
            "extensions": ["sphinxcontrib_amsrefs", *self.syntax.extensions],
            "exclude_patterns": ["_build"],
            **self.syntax.settings,
            "amsrefs_options": package_options(self.paper, self.problems.append),
            "amsrefs_title_case": title_case(self.paper),
            "amsrefs_encoding": self.folder.encoding,
            "amsrefs_preamble": self.preamble(),
            "html_static_path": ["_static"],
            "html_css_files": ["paper.css"],
            "html_sidebars": {
                "**": ["globaltoc.html", "searchbox.html"] if is_book else ["localtoc.html"]
            },
            "mathjax3_config": MATHJAX,
            "latex_documents": [
                ("index", "paper.tex", latex_title, "", "manual" if is_book else "howto")
            ],
            "latex_additional_files": ["paper.sty"],
            "latex_elements": latex_elements(text + title),
        }

    def preamble(self) -> str:
        """The house style, the abbreviations, and the macros that entries and notes use."""
        start = Position(str(self.folder.paper), 1)
        source = read_source("\n".join(self.paper.definitions), start, Mode.DATABASE)
        entries = (record.load().entry for record in source.stored_records())
        stored = [stored_source(entry).strip() for entry in entries if entry]
        users = [
            *stored,
            *self.lists,
            *map(self.folder.read, self.paper.databases),
            *(self.wording.as_tex(one.source) for one in self.citations),
        ]
        definitions = [definition.source for definition in source.definitions]
        return "\n".join([*house_style(definitions, commands_in(" ".join(users))), *stored])

    def count_entries(self) -> int:
        """How many entries the lists will hold. A key that none of them has is reported."""
        start = Position(str(self.folder.paper), 1)
        pasted = [r.key for text in self.lists for r in read_source(text, start, Mode.LIST).records]
        cited = {item.key.lower() for one in self.citations for item in one.citation.items}
        takes_all = EVERY_KEY in cited or re.search(r"\\bibselect\*", "".join(self.lists))
        paths = list(self.paper.databases)
        entries = load(*paths, encoding=self.folder.encoding).entries if paths else []
        stored = {entry.key.lower() for entry in entries}
        known = {EVERY_KEY, *pasted}
        for one in () if self.paper.lacks_database else self.citations:
            for key in (item.key for item in one.citation.items):
                if key not in known and key.lower() not in stored:
                    known.add(key)
                    problem = Problem(Kind.unknown_key, f"unknown key '{key}'", one.position)
                    self.problems.append(problem)
        return len(pasted) + len(stored if takes_all else stored & cited)
