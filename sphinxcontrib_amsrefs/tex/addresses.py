r"""Web addresses and DOIs: their characters, and the commands such as ``\url`` that print them."""

from __future__ import annotations

import re
from collections.abc import Callable

from ..model.links import doi_link, eprint_link, has_barred_scheme, web_link
from ..model.problems import Kind, excerpt
from ..model.richtext import Face
from ..model.tokens import Tokens, tokenize, untokenize
from .commands import command
from .line import Ending
from .stream import Stream
from .symbols import SYMBOLS
from .typesetter import Typesetter, restyled

_SPELLED_OUT = r"""\textunderscore \textasciitilde \textasciicircum \textless \textgreater \til
    \textdollar \slash \less \greater"""
_IN_ADDRESSES = (
    {"\\" + character: character for character in "_%#&~${}()[]"}
    | {name: SYMBOLS[name] for name in _SPELLED_OUT.split()}
    | dict.fromkeys(("{", "}", r"\-", r"\/", r"\allowbreak"), "")
    | {r"\ndash": "-", r"\sim": "~", r"\lt": "<", r"\gt": ">"}
)
_MARKUP = re.compile(r"[\\{}]")
_ANGLE = re.compile(r"\$([<>]|\\(?:less|greater|lt|gt) ?)\$")
_DRAWN_TILDE = re.compile(r"\$\\(?:sim|(?:wide)?tilde)[{}~\\ ,]*\$")


def address(tokens: Tokens) -> str:
    """The characters of a URL or DOI, whether or not its author escaped them."""
    if len(tokens) == 1 and not _MARKUP.search(tokens[0]):
        return tokens[0].strip()
    joined = _ANGLE.sub(r"{\1}", _DRAWN_TILDE.sub("~", untokenize(tokens)))
    spelled = r"(\\[A-Za-z]+) ?|\\.|[{}]"
    return re.sub(spelled, lambda one: _IN_ADDRESSES.get(one[1] or one[0], one[0]), joined).strip()


def address_in_field(value: str, expand: Callable[[Tokens], Tokens] = tuple) -> str:
    r"""The address that a field holds, which may have been typed inside ``\url``."""
    return address(expand(tokenize(value.removeprefix(r"\url")))) if value else ""


def write_address(
    setter: Typesetter, tokens: Tokens, link: Callable[[str], str], face: Face
) -> None:
    r"""Print an address as a link. One that holds markup, such as ``\href``, is set as TeX."""
    if any(token not in _IN_ADDRESSES for token in setter.commands.keys() & tokens):
        setter.run(tokens)
        return
    text = address(tokens)
    setter.line.write(text, face.linked(link(text)))
    setter.line.ending = Ending.OPAQUE if face.family else setter.line.ending


def _address_command(names: str, link: Callable[[str], str]) -> None:
    @command(*names.split())
    def print_address(setter: Typesetter, stream: Stream) -> None:
        tokens = setter.expanded(stream.argument())
        write_address(setter, tokens, link, restyled(setter.face, family="typewriter"))


_address_command("url", web_link)
_address_command("eprint", eprint_link)
_address_command("nolinkurl path", lambda _: "")


@command("doi")
def _doi_with_prefix(setter: Typesetter, stream: Stream) -> None:
    r"""Print a DOI after ``\doitext``, as the doi package does, unless it has a prefix."""
    tokens = setter.expanded(stream.argument())
    if not address(tokens).lower().startswith(("http", "doi:")):
        setter.tex(r"\doitext")
    write_address(setter, tokens, doi_link, setter.face)


@command("doitext")
def _doi_prefix(setter: Typesetter, stream: Stream) -> None:
    setter.write("doi:")


@command("href")
def _hyperlink(setter: Typesetter, stream: Stream) -> None:
    stream.take_pattern("@noop")  # REVTeX's form for a work without an address
    target = address(setter.expanded(stream.argument()))
    link = web_link(target)
    if target and not link and not has_barred_scheme(target):
        cure = "give a whole web address, or link to a file of the project with a list's :links:"
        setter.complain(Kind.file, rf"\href{{{excerpt(target, 80)}}} makes no link; {cure}")
    setter.run(stream.argument(), setter.face.linked(link))


@command("arxiv", "arXiv")
def _arxiv(setter: Typesetter, stream: Stream) -> None:
    number = address(stream.argument()) if stream.peek() == "{" else ""
    setter.write(f"arXiv:{number}" if number else "arXiv")
