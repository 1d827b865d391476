"""The title of a paper and all that stands with it, wherever the paper gives them."""

from __future__ import annotations

from ....model.problems import excerpt
from ....model.tokens import Tokens, is_word_command
from ...manuscript import Manuscript
from ...pieces import Block, Omission, Shape
from ..lexer import call
from ..reader import Place, Reader, command

TITLE_LEVEL = -10
#: The words before each note on the title page. Those of one person stay together, in order.
_NOTES = {
    **dict.fromkeys("address affiliation affil institute dedicatory date thanks".split(), ""),
    "curraddr": "Current address: ",
    "email": "Email: ",
    "urladdr": "Web: ",
    "keywords": "Key words: ",
    "subjclass": "Mathematics Subject Classification: ",
    "pacs": "PACS: ",
}
_ALIASES = {r"\ead": "email", r"\emailAdd": "email", r"\keyword": "keywords"}


@command("title author", Place.PREAMBLE | Place.PROSE)
@command(" ".join(_NOTES) + " subtitle ead emailAdd", Place.PREAMBLE | Place.PROSE, fixed=False)
def _note(reader: Reader, name: str) -> None:
    reader.stream.take("*")
    reader.stream.optional()
    tokens = reader.stream.argument()
    if name == r"\urladdr" and not any(map(is_word_command, tokens)):
        tokens = call(r"\url", tokens)
    if "".join(tokens).strip() not in ("", r"\today"):
        reader.paper.front_matter.append((_ALIASES.get(name, name[1:]), tokens))


@command("abstract", Place.PREAMBLE | Place.PROSE)
def _abstract_as_command(reader: Reader, _: str) -> None:
    if reader.stream.peek() == "{":
        reader.paper.front_matter.append(("abstract", reader.stream.argument()))


def _on_one_line(tokens: Tokens) -> list[str]:
    """An address with commas between its lines, whether or not they end in one."""
    line: list[str] = []
    for token in tokens:
        if token == "\\\\":
            while line and not line[-1].rstrip(" ,"):
                line.pop()
            line[-1:] = [last.rstrip(" ,") or last for last in line[-1:]]
        line.append(", " if token == "\\\\" else token)
    return line


def _name_what_the_title_page_lacks(reader: Reader) -> None:
    r"""Report what a class's own commands, such as ``\version``, put on the title page."""
    if reader.macros.runnable(r"\maketitle"):
        return
    reached = dict.fromkeys([*reader.own_title_page, r"\@maketitle"])
    pending = list(reached)
    for name in pending:  # it grows on the way
        if not (macro := reader.macros.get(name)) or name in reader.macros.usual:
            continue
        text = "".join(macro.body).strip()
        if name not in reader.defined_by_paper:
            pending += [token for token in macro.body if token not in reached]
            reached |= dict.fromkeys(macro.body)
        elif text and not macro.delimiters:
            message = f"'{excerpt(text)}' is on the title page as {name}; it is left out"
            reader.paper.omissions.append(Omission(message, reader.defined_by_paper[name]))


def put_first(reader: Reader) -> None:
    """Put the front matter before the prose, once the whole paper has been read."""
    _name_what_the_title_page_lacks(reader)
    paper, front = reader.paper, Manuscript()
    reader.place, reader.output, reader.has_ended = Place.PROSE, front, False

    def given(*kinds: str) -> list[tuple[str, list[str]]]:
        return [(kind, [*tokens]) for kind, tokens in paper.front_matter if kind in kinds]

    for _, title in given("title")[-1:]:
        reader.write_block(Block(Shape.HEADING, level=TITLE_LEVEL), title)
    for _, subtitle in given("subtitle"):
        reader.write_block(Block(Shape.BOX, "paper-centred"), subtitle)
    names = [token for _, name in given("author") for token in (r"\and", *name)][1:]
    if names:
        reader.write_block(Block(Shape.BOX, "paper-authors"), names)
    if notes := given(*_NOTES):  # with the thanks that the title and names held
        with reader.grouped():
            reader.start_block(Block(Shape.BOX, "paper-notes"))
            for kind, tokens in notes:
                text = reader.expanded(_on_one_line(tokens))
                reader.write(f"{_NOTES[kind]}{{{text}}}\n\n")
    for _, abstract in given("abstract"):
        reader.run([*call(r"\begin", "abstract"), *abstract, *call(r"\end", "abstract")])
    reader.write("\n\n")
    paper.prose.copy(0, paper.prose.length, front)
    paper.prose = front
