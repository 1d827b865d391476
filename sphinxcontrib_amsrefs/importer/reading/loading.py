"""The files of a paper: its class, its packages with their options, and what it inputs."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ...model.limits import LimitError
from ...model.problems import Kind, Position
from ...model.style import Macro
from ...model.tokens import Tokens
from ..pieces import Code
from .lexer import Token
from .paper import PackageOption
from .reader import OpenFile, Place, Reader, command

_MOST_FILES = 2_000
#: Papers often bring copies of these along. We know what they do, and they are not the author's.
_STANDARD = """
    amsrefs amsbst ifoption mathscinet pcatcode rkeyval textcmds amsmath amsthm amssymb amsfonts
    amscd mathtools bm natbib cite hyperref cleveref url graphicx epsf epsfig psfig xcolor color
    enumitem enumerate paralist caption subcaption subfig subfigure algorithm algorithmic
    algorithm2e algorithmicx algpseudocode listings xy xypic diagrams tikz-cd pictex pinlabel
    fancyhdr geometry booktabs multirow stmaryrd youngtab ytableau aliascnt thmtools comment
""".split()


def read_file(reader: Reader, path: Path, options: Sequence[PackageOption] = ()) -> None:
    """Read a file where it is named."""
    reader.files_read += 1
    if reader.files_read > _MOST_FILES:
        raise LimitError(f"the paper reads more than {_MOST_FILES:,} files")
    text, position = reader.folder.read(path), reader.position
    reader.files.append(OpenFile(path, text, list(options), {}))
    try:
        reader.run(reader.lexer.tokens(text, Position(str(path), 1)))
    finally:
        reader.files.pop()
        reader.position = position


@command("input include subfile @input InputIfFileExists import subimport", Place.RUNNING)
def _input(reader: Reader, how: str) -> None:
    reader.stream.take("*")
    is_bare = reader.stream.peek() != "{"
    name = reader.take(r"[\w./-]+") if is_bare else reader.name()
    if how.endswith("import"):
        name = f"{name}/{reader.name()}".removeprefix("/")
    beside = reader.files[-1].path.parent.absolute() / name if reader.files else name
    path = reader.folder.find(name, (".tex", "")) or reader.folder.find(str(beside), (".tex", ""))
    if how == r"\InputIfFileExists":
        if_found, if_not = reader.stream.argument(), reader.stream.argument()
        reader.run(if_found if path else if_not)
    if Path(name).stem in _STANDARD and not reader.has_begun:
        return
    if not path:
        is_of_tex = not reader.has_begun and (is_bare or len(reader.files) > 1) and "/" not in name
        if how not in (r"\InputIfFileExists", r"\@input") and not is_of_tex:
            reader.folder.complain_of(name, reader.position)
    elif any(file.path.samefile(path) for file in reader.files):
        reader.complain(Kind.file, f"'{name}' reads itself")
    elif path.suffix in (".pdf_tex", ".pdf_t", ".pstex_t", ".pgf") and reader.has_begun:
        # Such a file names its picture, which \import looks for in the same folder.
        place = path.resolve().relative_to(reader.folder.path.resolve())
        source = [rf"\import{{./{place.parent.as_posix()}/}}{{{place.name}}}"]
        is_imported = how.endswith("import")
        reader.push(r"\@diagram{\input}{", source if is_imported else [rf"\input{{{name}}}"], "}")
    else:
        read_file(reader, path)


@command("endinput", Place.RUNNING)
def _end_of_file(reader: Reader, _: str) -> None:
    reader.stream.stack.clear()


@command("lstinputlisting verbatiminput VerbatimInput inputminted", Place.PROSE)
def _input_listing(reader: Reader, how: str) -> None:
    options = reader.stream.optional() or ()
    language = reader.name() if how == r"\inputminted" else ""
    name = reader.name()
    if path := reader.folder.find(name, ("", ".tex")):
        if "line" in "".join(options).replace("breaklines", ""):
            reader.omit(f"{how} shows the whole file")
        reader.add(Code(reader.folder.read(path).expandtabs().strip("\n"), True, language))
    else:
        reader.folder.complain_of(name, reader.position)


def _options(reader: Reader, tokens: Tokens | None) -> list[PackageOption]:
    names = (name.strip() for name in reader.name(tokens or ()).split(","))
    return [PackageOption(name, reader.position) for name in names if name]


@command("documentclass documentstyle LoadClass LoadClassWithOptions", Place.PREAMBLE)
def _class(reader: Reader, how: str) -> None:
    options, name = _options(reader, reader.stream.optional()), reader.name()
    if how.startswith(r"\document"):
        reader.paper.class_options += options
    known = rf"\@class {Path(name).name}"
    is_new = _load(reader, name, ".cls", [*options, *reader.paper.class_options])
    if known in reader.macros and not reader.folder.find(name, (".cls",)):
        reader.run([known])
    elif is_new and not reader.folder.find(name, (".cls",)) and not reader.paper.aux_numbers:
        reader.omit(f"{name}.cls is not beside the paper, so numbers are counted as in 'article'")


@command("documentclass documentstyle", Place.BODY)
def _preamble_of_a_part(reader: Reader, _: str) -> None:
    while reader.stream and not reader.take(r"\\begin\{document\}"):
        reader.stream.pop()


@command("usepackage RequirePackage RequirePackageWithOptions", Place.PREAMBLE)
def _packages(reader: Reader, how: str) -> None:
    options = _options(reader, reader.stream.optional())
    if how.endswith("WithOptions") and reader.files:
        options = reader.files[-1].options
    for name in _options(reader, reader.stream.argument()):
        _load(reader, name.name, ".sty", options)


def _load(reader: Reader, name: str, suffix: str, options: Sequence[PackageOption]) -> bool:
    """Note a package or class, read it if it is the author's own, and say whether it is new."""
    given = reader.paper.packages.setdefault(name, [])
    given += options
    loaded = rf"\@loaded {name}{suffix}"
    if loaded in reader.macros:
        return False
    reader.define(loaded, Macro(()), is_global=True)
    path = reader.folder.find(name, (suffix,))
    if path and path.stem not in _STANDARD:
        read_file(reader, path, given)
    elif rf"\@package {name}" in reader.macros:
        reader.run([rf"\@package {name}"])
    return True


@command("PassOptionsToPackage PassOptionsToClass", Place.PREAMBLE)
def _pass_options(reader: Reader, _: str) -> None:
    options = _options(reader, reader.stream.argument())
    for receiver in _options(reader, reader.stream.argument()):
        reader.paper.packages.setdefault(receiver.name, []).extend(options)


@command("DeclareOption", Place.PREAMBLE)
def _declare_option(reader: Reader, _: str) -> None:
    name = "*" if reader.stream.take("*") else reader.name()
    reader.files[-1].declared_options[name] = reader.stream.argument()


@command("ExecuteOptions ProcessOptions", Place.PREAMBLE)
def _run_options(reader: Reader, how: str) -> None:
    declared = reader.files[-1].declared_options
    if how == r"\ExecuteOptions":
        names = [option.name for option in _options(reader, reader.stream.argument())]
    else:
        own = [option.name for option in reader.files[-1].options]
        given = [*(option.name for option in reader.paper.class_options), *own]
        in_order = given if reader.stream.take("*") else list(declared)
        names = [name for name in in_order if name in given and name in declared]
        names += [name for name in own if name not in declared]
    for name in dict.fromkeys(names):
        reader.define(r"\CurrentOption", Macro(tuple(reader.lexer.plain_tokens(name))))
        reader.run(declared.get(name, declared.get("*", ())))


@command("AtBeginDocument AtEndPreamble AfterEndPreamble", Place.PREAMBLE)
def _at_begin_document(reader: Reader, _: str) -> None:
    reader.at_begin_document += reader.stream.argument()


@command("document", Place.PREAMBLE)
def _begin_document(reader: Reader, _: str) -> None:
    reader.run(reader.at_begin_document)
    reader.close_inside(reader.groups[0])
    reader.place, reader.output, reader.has_begun = Place.PROSE, reader.paper.prose, True
    # The preamble may have declared listings, in which "%" and "$" mean nothing.
    following = reader.stream.peek()
    if isinstance(following, Token) and following.is_new and reader.lexer.has_declarations:
        text = reader.files[-1].text
        rest = reader.lexer.tokens(text, following.position, following.offset)
        reader.stream.stack[:] = reversed(rest)


@command("document", Place.BODY)
def _start_of_a_part(reader: Reader, _: str) -> None:
    pass


@command("@enddocument", Place.RUNNING)
def _end_document(reader: Reader, _: str) -> None:
    text = reader.files[-1].text if reader.files else ""
    if len(reader.files) > 1 and r"\documentclass" in text:
        reader.stream.stack.clear()
    else:
        reader.has_ended = True
