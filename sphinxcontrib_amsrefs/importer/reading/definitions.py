"""The definitions of a paper, and the commands with which macros read their arguments."""

from __future__ import annotations

import re

from ...model.style import Macro
from ...model.tokens import Tokens
from ...readers.ltb.definitions import STYLE_COMMANDS
from ...styles.custom.house import style_commands
from ...tex.macros import DEFINERS, MalformedError, read_definition
from ...tex.stream import Stream
from .elements.formula_names import KNOWN_IN_FORMULAS
from .groups import DIMENSION, LENGTH_CHANGE
from .lexer import typed
from .reader import COMMANDS, FIXED, Place, Reader, closing, command, on, opening

#: What an optional argument is when it is left out, and a star when it is or is not there.
NO_VALUE, TRUE, FALSE = r"\NoValue", r"\BooleanTrue", r"\BooleanFalse"
_ALPHABETS = {"bb": r"\mathbb", "frak": r"\mathfrak", "scr": r"\mathscr", "cal": r"\mathcal"}
_ALPHABETS |= {"pzc": r"\mathcal", "eu": r"\mathcal", "sf": r"\mathsf", "bf": r"\boldsymbol"}


def _plain(tokens: Tokens) -> tuple[str, ...]:
    """The tokens without their lines, so that a message names the place of a macro's use."""
    return tuple(map(str, tokens))


def _define(reader: Reader, name: str, macro: Macro, is_global: bool = False) -> None:
    is_ours = name in COMMANDS or name in reader.stand_ins.get(Place.PROSE, ())
    if name == r"\maketitle":
        reader.own_title_page = macro.body
    if reader.files and reader.files[-1].path.suffix not in (".cls", ".sty"):
        reader.defined_by_paper[name] = reader.position
    if not reader.files or (name not in FIXED and not (is_ours and _is_in_class(reader))):
        default = None if macro.default is None else _plain(macro.default)
        body = _with_lengths_marked(_plain(macro.body))
        reader.define(name, macro._replace(body=body, default=default), is_global)


def _with_lengths_marked(body: tuple[str, ...]) -> tuple[str, ...]:
    r"""Mark each ``\advance`` that changes only a length, so that its macro can still be run."""
    marked = list(body)
    for index, token in enumerate(body[:-1]):
        if token == r"\advance":
            change = f"{body[index + 1]} {''.join(body[index + 2 : index + 12])}"
            marked[index] = r"\@advancelength" if LENGTH_CHANGE.match(change) else token
    return tuple(marked)


def _is_in_class(reader: Reader) -> bool:
    return any(file.path.suffix == ".cls" for file in reader.files)


def _keep(reader: Reader, name: str, tokens: Tokens) -> None:
    """Keep the source for the house style, and for the diagrams that follow."""
    # What a class defines before it loads amsrefs is for papers that do without.
    is_replaced = _is_in_class(reader) and "amsrefs" not in reader.paper.packages
    if reader.files and name not in FIXED and not (is_replaced and name in style_commands()):
        reader.paper.definitions.append(typed(tokens))
    if reader.has_begun:
        reader.groups[-1].setup.append(typed(tokens))


@on(*DEFINERS, r"\protected@edef", r"\protected@xdef", r"\newrobustcmd", place=Place.RUNNING)
def _local_definition(reader: Reader, definer: str) -> None:
    _definition(reader, definer, is_global=False)


def _definition(reader: Reader, definer: str, is_global: bool) -> None:
    definer = definer.replace("protected@", "").replace("newrobustcmd", "newcommand")
    try:
        with reader.recording(definer) as source:
            name, macro = read_definition(definer, reader.stream, reader.macros)
    except MalformedError:
        reader.take(r"(?:#[1-9])*")
        reader.skip_arguments()
        return
    _keep(reader, name, source)
    if definer == r"\providecommand" and is_defined(reader, name):
        return
    if definer == r"\let" and name.startswith(r"\c@"):
        reader.counters.share(name[3:], "".join(macro.body).partition("c@")[2])
        return
    if definer in (r"\edef", r"\xdef") and r"\noexpand" not in macro.body:
        macro = macro._replace(body=tuple(reader.lexer.plain_tokens(reader.name(macro.body))))
    _define(reader, name, macro, is_global or definer in (r"\gdef", r"\xdef"))


@command("g@addto@macro appto gappto", Place.RUNNING)
def _append_to_macro(reader: Reader, how: str) -> None:
    name, more = reader.stream.word(), reader.stream.argument()
    if macro := reader.macros.get(name):
        _define(reader, name, macro._replace(body=(*macro.body, *more)), is_global=True)
    else:
        reader.check_unread([how, name, *more])


@command(
    """patchcmd apptocmd pretocmd preto xpatchcmd addto robustify undef font mathchardef chardef
    newcount newdimen newskip newbox newtoks newsavebox newlength DeclareMathSymbol""",
    Place.RUNNING,
)
def _skip_declaration(reader: Reader, how: str) -> None:
    """Pass over a declaration, without running the command that it names."""
    with reader.recording(how) as source:
        reader.stream.argument()
        if not how.startswith(r"\new"):
            reader.skip_arguments()
    reader.check_unread(source)
    if reader.has_begun:
        reader.groups[-1].setup.append(typed(source))


@command("global", Place.RUNNING)
def _global(reader: Reader, _: str) -> None:
    if reader.stream.peek() in DEFINERS:
        _definition(reader, reader.stream.pop(), is_global=True)


def is_defined(reader: Reader, name: str) -> bool:
    """Whether the paper has defined a command, or we know it to be one of LaTeX's."""
    if name.startswith(r"\c@"):
        return name[3:] in reader.counters
    if name == r"\chapter":
        return "chapter" in reader.counters
    known = (reader.macros, FIXED, KNOWN_IN_FORMULAS)
    return name[1:] in reader.paper.theorems or any(
        one in names for names in known for one in (name, opening(name[1:]))
    )


@command("newenvironment renewenvironment", Place.RUNNING)
def _new_environment(reader: Reader, definer: str) -> None:
    with reader.recording(definer) as source:
        reader.stream.take("*")
        name = reader.name()
        reader.stream.push([r"\start"])
        try:
            _, start = read_definition(r"\newcommand", reader.stream, reader.macros)
        except MalformedError:
            reader.skip_arguments()
            return
        end = reader.stream.argument()
    if reader.has_begun:
        reader.groups[-1].setup.append(typed(source))
    _define_environment(reader, name, start, end)


def _define_environment(reader: Reader, name: str, start: Macro, end: Tokens) -> None:
    if {r"\verbatim", r"\Verbatim", r"\VerbatimEnvironment", r"\alltt"}.intersection(start.body):
        reader.lexer.listings.add(name)
    elif r"\comment" in start.body and r"\endcomment" in end:
        reader.lexer.hidden.add(name)
    elif opening(name) not in FIXED:
        _define(reader, opening(name), start)
        _define(reader, closing(name), Macro(tuple(end)))


@command("NewEnviron", Place.RUNNING)
def _new_environment_with_body(reader: Reader, _: str) -> None:
    name = reader.name()
    reader.push(r"\newcommand\@environ")
    _, macro = read_definition(reader.stream.pop(), reader.stream, reader.macros)
    middle = macro.body.index(r"\BODY") if r"\BODY" in macro.body else None
    if middle is None:
        reader.lexer.hidden.add(name)
    else:
        start = macro._replace(body=macro.body[:middle])
        _define_environment(reader, name, start, macro.body[middle + 1 :])


@command(
    """NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand ProvideDocumentCommand
    NewDocumentEnvironment RenewDocumentEnvironment""",
    Place.RUNNING,
)
def _definition_with_signature(reader: Reader, definer: str) -> None:
    stream, is_environment = reader.stream, definer.endswith("Environment")
    with reader.recording(definer) as source:
        name, signature, body = stream.word(), stream.argument(), stream.argument()
        end = stream.argument() if is_environment else ()
    if reader.has_begun:
        reader.groups[-1].setup.append(typed(source))
    letters = re.sub(r"\{.*?\}+|[ +!]", "", "".join(signature))
    if not re.fullmatch("[smoOg]{0,9}", letters):
        return
    inner = rf"\{name} with its arguments"
    reader.define(inner, Macro(_plain(body), ((),) * len(letters)), is_global=True)
    macro = Macro((r"\@arguments", "{", *signature, "}", inner))
    if is_environment:
        _define_environment(reader, name, macro, end)
    elif reader.macros.runnable(inner):
        _define(reader, name, macro)


@command("@arguments", Place.ANYWHERE)
def _read_by_signature(reader: Reader, _: str) -> None:
    """Put each argument in braces, for the macro that follows the signature."""
    stream = reader.stream
    signature, call = Stream(stream.argument()), [*stream.argument()]
    while letter := signature.word():
        given: Tokens | None
        if letter == "s":
            given = [TRUE if stream.take("*") else FALSE]
        elif letter in "oO":
            default = signature.argument() if letter == "O" else [NO_VALUE]
            given = stream.optional()
            given = default if given is None else given
        elif letter == "m" or (letter == "g" and stream.peek() == "{"):
            given = stream.argument()
        elif letter == "g":
            given = [NO_VALUE]
        else:
            continue
        call += ["{", *given, "}"]
    stream.push(call)


@command("DeclareMathAlphabet DeclareSymbolFontAlphabet", Place.PREAMBLE)
def _alphabet(reader: Reader, _: str) -> None:
    """Define a math alphabet from another font as the usual alphabet of its kind."""
    name = reader.stream.word()
    reader.skip_arguments()
    usual = next((one for part, one in _ALPHABETS.items() if part in name), None)
    if usual and name not in KNOWN_IN_FORMULAS:
        _define(reader, name, Macro((usual,)))


@command("lstnewenvironment DefineVerbatimEnvironment newtcblisting newminted", Place.RUNNING)
def _new_listing(reader: Reader, definer: str) -> None:
    chosen, name = reader.stream.optional(), reader.name()
    if definer == r"\newminted":
        name = "".join(chosen) if chosen else name + "code"
    reader.lexer.listings.add(name)
    reader.skip_arguments()


@command("excludecomment excludeversion", Place.RUNNING)
def _new_comment(reader: Reader, _: str) -> None:
    reader.lexer.hidden.add(reader.name())


@on(*STYLE_COMMANDS, place=Place.RUNNING)
@command("DefineName DefineJournal DefinePublisher bib", Place.RUNNING)
def _of_amsrefs(reader: Reader, name: str) -> None:
    with reader.recording(name) as source:
        reader.take(r"\\[A-Za-z]+|\\.")
        reader.skip_arguments()
    reader.paper.definitions.append(typed(source))


@command("catcode", Place.RUNNING)
def _category(reader: Reader, name: str) -> None:
    reader.paper.definitions.append(name + reader.take(r" ?`\\?. ?=? ?(?:[0-9]+|\\active)"))


@command(
    """tikzset tikzcdset tikzstyle pgfplotsset pgfkeys usetikzlibrary definecolor xdefinecolor
    colorlet setlength addtolength unitlength pgfmathsetmacro pgfdeclarelayer pgfsetlayers
    tdplotsetmaincoords ytableausetup xymatrixcolsep xymatrixrowsep""",
    Place.BODY,
    fixed=False,
)
def _for_diagrams(reader: Reader, name: str) -> None:
    with reader.recording(name) as source:
        if name == r"\unitlength":
            reader.take(rf" ?=? ?{DIMENSION}")
        else:
            reader.stream.argument()
            if name == r"\tikzstyle":
                reader.take(r" ?\+?=")
            if name not in (r"\tikzset", r"\tikzcdset", r"\pgfplotsset", r"\usetikzlibrary"):
                reader.skip_arguments()
    reader.groups[-1].setup.append(typed(source))


@command("csname", Place.ANYWHERE)
def _spelled_name(reader: Reader, _: str) -> None:
    name = "\\" + reader.name(reader.stream.until(r"\endcsname") or ())
    reader.stream.push([name if len(name) > 1 else r"\relax"])


@command("expandafter @xp", Place.ANYWHERE)
def _expand_the_next_but_one(reader: Reader, _: str) -> None:
    if len(reader.stream.stack) > 1:
        first, second = reader.stream.pop(), reader.stream.peek()
        handlers = COMMANDS.get(second, ())
        if reader.macros.runnable(second) or any(Place.NAME in place for place, _ in handlers):
            reader.do(reader.stream.pop())
        reader.stream.push([first])


@command("@for foreach", Place.PREAMBLE)
def _loop(reader: Reader, name: str) -> None:
    r"""A loop that defines a macro for each letter, as ``\foreach \x in {A,...,Z}{...}``."""
    stream = reader.stream
    variable = stream.word()
    if name == r"\@for":
        reader.take(" ?:=")
        listed = reader.name(stream.until(r"\do") or ())
    else:
        reader.take(" ?in")
        listed = reader.name()
    body = [token for token in stream.argument() if token != r"\noexpand"]
    listed = re.sub(r"(\w) ?, ?\.\.\. ?, ?(\w)\b", _letters_between, listed)
    for value in reversed(listed.split(",")):
        tokens = reader.lexer.plain_tokens(value.strip())
        turn = [one for token in body for one in (tokens if token == variable else [token])]
        reader.budget.push(turn, stream, name)


def _letters_between(ends: re.Match[str]) -> str:
    return ",".join(map(chr, range(ord(ends[1]), ord(ends[2]) + 1)))


@command("docsvlist forcsvlist", Place.PREAMBLE)
def _for_each_item(reader: Reader, name: str) -> None:
    action = reader.stream.argument() if name == r"\forcsvlist" else [r"\do"]
    for value in reversed(reader.stream.word().split(",")):
        reader.push(action, f"{{{value.strip()}}}")
