"""Text that reached a record from a web page or a word processor, turned into TeX."""

from __future__ import annotations

import re
from html import unescape
from html.entities import html5

from ..tex.source.escapes import escape
from ..tex.source.strings import ADDRESS, FORMULA
from .web_formulas import with_formulas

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
_UNTOUCHED = rf"{FORMULA}|{ADDRESS}|https?://[^ {{}}]+|\\texttt\{{[^{{}}]*\}}|\\char ?\"|\\[^ ]"
_OPENING_QUOTE = re.compile(
    rf"{_UNTOUCHED}|(?:^|(?<=[ ~(\[—–/])|(?<=--))(\{{*)"
    # A lone apostrophe, as in "the '90s" or "'t Hooft", opens nothing.
    r"""(?:("|'')(?=\}*[^ ,.;:)}])|(')(?=[^\W\d]{2}|[{A-Z])(?=[^']{1,200}(?<! )'(?!\w)))"""
)
_DISPLACED_QUOTE = re.compile(
    rf"""{_UNTOUCHED}|(?:^|(?<=[^\W\d])|(?<=[:,}}]))" ([^" ][^"]*[^" \\])"(?!\w)"""
)
_SCRIPT = re.compile(rf"{_UNTOUCHED}|([_^])\{{([^{{}}$]{{1,12}})\}}")
# Between single letters or numbers, a hyphen may be a minus.
_SPACED_HYPHEN = re.compile(
    rf"{_UNTOUCHED}|(?:(?<=[^\W\d][^\W\d])|(?<=[0-9)?}}\"”]))( - )"
    r"(?=\{*(?:[^\W\d]{2}|[Aa]\}* |[IVX]+\. |[0-9]+(?:st|nd|rd|th)? \{?[A-Z]))"
)
#: Crossref's, as in ``Oak{\textquotesingle}s`` and ``RINGS {\textquotesingle}04``.
_APOSTROPHE = re.compile(
    r"(?<=\w)\\textquotesingle (?=\w)|\{\\textquotesingle\}(?=[0-9]{2}\b)"
    r"|(?<=\w)\{\\textquotesingle\}(?=\w)"
)
#: How UTF-8 starts when some program on the way took it for Windows-1252 or Mac OS Roman.
_MAYBE_MISREAD = re.compile("(?:[Â-ÄÎÐÑâ‚¬]|Å(?![²³])|(?<=[A-Za-z])[√ƒ≈])[^ -~]")
# A quote after a backslash is an accent.
_SUSPECT = re.compile(
    r"""[<&]|[_^]\{|-(?<= -) |["'](?<!\\.)|\\(?:less|textless|textquotesingle|raisebox|i[a-z])"""
)


def from_web(text: str) -> str:
    """The text with HTML's fonts and characters, and typewriter quotes, as TeX has them."""
    text = with_letters_restored(text)
    if not _SUSPECT.search(text):
        return text
    if "math>" in text:
        text = with_formulas(text)
    if r"\raisebox" in text:  # ADS writes "about" so
        text = re.sub(r"\\raisebox\{-0?\.5ex\}\\textasciitilde ?", r"$\\sim$", text)
    text = _APOSTROPHE.sub("'", text)
    if " - " in text:  # typed for a dash
        text = _SPACED_HYPHEN.sub(lambda found: " -- " if found[1] else found[0], text)
    return _with_opening_quotes(_with_scripts(_with_characters(_with_fonts(_with_dotless_i(text)))))


def with_letters_restored(text: str) -> str:
    """``LounÃ¨s`` and ``Oak‚Äôs``, whose UTF-8 was once read as another encoding."""
    if text.isascii() or not _MAYBE_MISREAD.search(text):
        return text
    from ftfy import fix_encoding  # takes a tenth of a second to load

    restored = fix_encoding(text)
    return restored if restored.replace("\xa0", " ").isprintable() else text


def _with_dotless_i(text: str) -> str:
    r"""Mendeley's ``D{\'{\iaz}}``, which has lost the space that ends ``\i``."""
    return re.sub(r"(\\'\{?\\i)(?=[a-z])", r"\1 ", text) if "\\i" in text else text


def _with_fonts(text: str) -> str:
    r"""``<i>Abies</i>``, or Crossref's ``$\less$i$\greater$``. A tag without its mate stays."""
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
            parts[start:] = [_in_font(_FONTS[name], inside) if name in _FONTS else inside]
    return "".join([*parts, text[done:]])


def _in_font(command: str, inside: str) -> str:
    """Exporters brace words without regard to tags, so the braces of others move outside."""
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


def _with_characters(text: str) -> str:
    r"""``&amp;``, ``{\&}amp;`` and ``\&\#8211;``"""

    def character(entity: re.Match[str]) -> str:
        name = re.sub(r"[\\{}]", "", entity[1])
        decoded = unescape(f"&{name};") if name[0] == "#" else html5.get(f"{name};", "")
        is_sound = decoded.replace("\xa0", " ").isprintable() and not decoded.startswith("&#")
        return escape(decoded) if decoded and is_sound else entity[0]

    return _ENTITY.sub(character, text) if "&" in text else text


def _with_scripts(text: str) -> str:
    """ADS's ``O_{2}`` and ``^{13}C``, outside a formula."""

    def script(found: re.Match[str]) -> str:
        command = r"\textsubscript" if found[1] == "_" else r"\textsuperscript"
        return f"{command}{{{found[2]}}}" if found[1] else found[0]

    reads_scripts = re.search(r"\\(?:ce|ch|ensuremath|newcommand|def)\b", text)
    return text if reads_scripts else _SCRIPT.sub(script, text)


def _with_opening_quotes(text: str) -> str:
    """``"Thin" sets``, in which TeX would make both quotes closing ones."""

    def quote(found: re.Match[str]) -> str:
        if found[1] is None:
            return found[0]
        return found[1] + ("``" if found[2] else "`")

    def in_place(found: re.Match[str]) -> str:
        """Google Scholar's ``The" Thin" rings``."""
        is_opening = found[1] and len(re.findall(r'(?<!\\)"|``', text[: found.start()])) % 2 == 0
        return f'{" " if found.start() else ""}"{found[1]}"' if is_opening else found[0]

    return _OPENING_QUOTE.sub(quote, _DISPLACED_QUOTE.sub(in_place, text))
