"""The lists of references in a paper, and the databases that they read."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence

from ....model.problems import Position
from ....tex.stream import Stream
from ...pieces import Block, End, Shape, Target, WorkList
from ..lexer import call, typed
from ..loading import read_file
from ..numbers import make_current
from ..reader import Place, Reader, closing, command, environment, opening

DATABASE_FOLDER = "references"
_AMSREFS_SUFFIXES = (".ltb", ".ltx", ".tex", "")


def _division(reader: Reader, name: str) -> Block:
    """The block under a heading for references, after the place that a label there names."""
    title = reader.name(reader.stream.optional() or ())
    target = make_current(reader, (reader.target or Target("")).with_same_number())
    target.title = title
    reader.add(target)
    return Block(Shape.REFERENCES, name, title)


@environment("bibdiv bibsection bibchapter", Place.PROSE)
def _heading(reader: Reader, name: str) -> None:
    reader.start_block(_division(reader, name))


@command("bibdiv bibsection bibchapter", Place.PROSE)
def _heading_as_command(reader: Reader, name: str) -> None:
    reader.heading_before_list = _division(reader, name[1:])
    reader.add(reader.heading_before_list)


@environment("biblist biblist* thebibliography", Place.PROSE)
def _list(reader: Reader, name: str) -> None:
    if name == "thebibliography":
        reader.start_block(Block(Shape.REFERENCES, "bibdiv"))
    body, kept = Stream(reader.environment_body(name)), list[str]()
    while body:
        token = body.pop()
        position = getattr(token, "position", reader.position)
        if token == r"\bibselect":
            star = "*" if body.take("*") else ""
            body.optional()
            names = _copies(reader, reader.name(body.argument()), _AMSREFS_SUFFIXES, position)
            kept += [f"{token}{star}{{{','.join(names)}}}"] if names else []
        elif token == r"\input" and (path := reader.folder.find(body.word(), (".tex", ""))):
            reader.budget.spend(token)
            body.push(reader.lexer.tokens(reader.folder.read(path), Position(str(path), 1)))
        elif token in (r"\bibliography", r"\bibliographystyle"):
            body.argument()
        elif token in (r"\ref", r"\eqref"):
            kept.append(reader.expanded(call(token, body.argument())))
        else:  # no other way of spelling it may name a file
            kept.append(token if r"\bibselect" not in typed([token]) else "")
    first, _, rest = typed(kept).expandtabs(2).rstrip().partition("\n")
    inside = textwrap.indent(textwrap.dedent(rest), "  ")
    source = "\n".join(filter(None, [opening(name) + first, inside, closing(name)]))
    reader.add(WorkList("biblist", body=re.sub(r"(?m) +$", "", source)))
    if reader.heading_before_list:
        reader.add(End(reader.heading_before_list))
        reader.heading_before_list = None


@command("bibliographystyle", Place.RUNNING)
def _bibtex_style(reader: Reader, _: str) -> None:
    reader.paper.bibtex_style = reader.name()


@command("addbibresource bibliography", Place.PREAMBLE)
@command("addbibresource", Place.PROSE)
def _biblatex_file(reader: Reader, _: str) -> None:
    reader.stream.optional()
    reader.paper.biblatex_files.append(reader.name())


@command("bibliography printbibliography", Place.PROSE)
def _bibtex_list(reader: Reader, how: str) -> None:
    """Add the list from the paper's databases, or from its ``.bbl`` file if they are missing."""
    folder = reader.folder
    reader.stream.optional()
    names = reader.name() if how == r"\bibliography" else ",".join(reader.paper.biblatex_files)
    has_all = all(folder.find(name, (".bib", "")) for name in names.split(","))
    made = folder.find(folder.paper.stem, (".bbl",))
    if made and not has_all and how == r"\bibliography":
        if not any(file.path == made for file in reader.files):
            read_file(reader, made)
        return
    with reader.grouped():
        reader.start_block(Block(Shape.REFERENCES, "bibdiv"))
        if copies := _copies(reader, names, (".bib", ""), reader.position):
            reader.add(WorkList("bibliography", " ".join(copies)))


def _copies(reader: Reader, names: str, suffixes: Sequence[str], position: Position) -> list[str]:
    """The names that these databases will have in the project. None can pass for code or a page."""
    paper, copies = reader.paper, []
    for name in filter(None, map(str.strip, names.split(","))):
        if not (path := reader.folder.find(name, suffixes)):
            reader.folder.complain_of(name, position)
            paper.lacks_database = True
            continue
        if path not in paper.databases:
            suffix = ".bib" if ".bib" in (path.suffix, suffixes[0]) else ".ltb"
            paper.databases[path] = (
                f"{DATABASE_FOLDER}/{paper.database_names.new(path.stem)}{suffix}"
            )
        copies.append(paper.databases[path])
    return copies
