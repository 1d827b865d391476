"""The fonts and characters of HTML, turned into TeX."""

from __future__ import annotations

import re
from html import unescape
from html.entities import html5

from ..tex.source.escapes import escape

_FONTS = {
    tag: command
    for command, tags in {
        r"\emph": "i em italic",
        r"\textbf": "b strong bold",
        r"\textsubscript": "sub inf",
        r"\textsuperscript": "sup",
        r"\textsc": "sc scp small-caps",
        r"\texttt": "tt",
        r"\underline": "u",
    }.items()
    for tag in tags.split()
}


def _spellings(sign: str, word: str, entity: str) -> str:
    """A pattern for the ways in which exporters write ``<`` or ``>``."""
    bare = rf"\\text{word}(?:\{{\}}| )?|\$(?:\\{word}|{sign})\$|\\ensuremath\{{{sign}\}}"
    return rf"(?:\{{(?:{bare})\}}|{bare}|{sign}|(?:\{{\\&\}}|\\?&){entity};)"


#: Also Elsevier's and Crossref's own, such as ``ce:title``, which only say what a text is.
_TAG_NAME = rf"(?:ce:|jats:)?(?:{'|'.join(_FONTS)})|(?:ce:|jats:)[a-z-]+|title"
_TAG = re.compile(
    rf"{_spellings('<', 'less', 'lt')}(/?)(?:\{{({_TAG_NAME})\}}|({_TAG_NAME}))"
    + _spellings(">", "greater", "gt"),
    re.I,
)
_ENTITY = re.compile(
    r"(?:\{\\&\}|\\?&)(?:amp;)*([A-Za-z][A-Za-z0-9]{1,9}|(?:\{\\#\}|\\?#)[xX]?[0-9A-Fa-f]{1,6})"
    r"(?:;|\$\\mathsemicolon\$)"
)


def with_fonts(text: str) -> str:
    r"""Turn ``<i>Abies</i>`` into a font, also if Crossref spelled it ``$\less$i$\greater$``.

    A tag without its mate stays, and so do two that are talked about: "the <b> and </b> tags".
    """
    parts: list[str] = []
    opened: list[tuple[str, int]] = []  # each open tag, with its place in `parts`
    done = 0
    for tag in _TAG.finditer(text):
        name = (tag[2] or tag[3]).lower().rpartition(":")[2]
        parts += [text[done : tag.start()], tag[0]]
        done = tag.end()
        if not tag[1]:
            opened = [*opened[-8:], (name, len(parts) - 1)]
        elif opened and opened[-1][0] == name:
            _, start = opened.pop()
            inside = "".join(parts[start + 1 : -1])
            if not re.fullmatch(r",? (?:and|or|to|\.\.\.|…) |, |", inside):
                parts[start:] = [_in_font(_FONTS[name], inside) if name in _FONTS else inside]
    return "".join([*parts, text[done:]])


def _in_font(command: str, inside: str) -> str:
    """Wrap text in a font's command, and move outside it the braces that it does not match."""
    kept: list[str] = []
    open_at: list[int] = []
    after = ""
    for piece in re.findall(r"\\.|[{}]|[^\\{}]+", inside):
        if piece == "}" and not open_at:
            after += piece
            continue
        if piece == "{":
            open_at.append(len(kept))
        elif piece == "}":
            open_at.pop()
        kept.append(piece)
    for index in open_at:
        kept[index] = ""
    return f"{command}{{{''.join(kept)}}}{after}{'{' * len(open_at)}"


def with_characters(text: str) -> str:
    r"""Turn entities into characters, also if they are escaped: ``{\&}amp;``, ``\&\#8211;``."""

    def character(entity: re.Match[str]) -> str:
        name = re.sub(r"[\\{}]", "", entity[1])
        decoded = unescape(f"&{name};") if name[0] == "#" else html5.get(f"{name};", "")
        is_sound = decoded.replace("\xa0", " ").isprintable() and not decoded.startswith("&#")
        return escape(decoded) if decoded and is_sound else entity[0]

    return _ENTITY.sub(character, text) if "&" in text else text
