"""The MathML that Crossref leaves in the titles of physics journals, turned into TeX."""

from __future__ import annotations

import re
from html import unescape
from typing import NamedTuple

from ..tex.source.escapes import IN_FORMULAS

_FORMULA = re.compile(r"<(mml:|)math\b[^<>]*>.{0,20000}?</\1math>", re.S)
_PIECE = re.compile(r"<(/?)(?:mml:)?([\w-]+)([^<>]*?)(/?)>|([^<]+)")
_LAYOUTS = {
    "msub": "{0}_{{{1}}}",
    "msup": "{0}^{{{1}}}",
    "msubsup": "{0}_{{{1}}}^{{{2}}}",
    "munder": r"\underset{{{1}}}{{{0}}}",
    "mover": r"\overset{{{1}}}{{{0}}}",
    "mfrac": r"\frac{{{0}}}{{{1}}}",
    "mroot": r"\sqrt[{1}]{{{0}}}",
}
_ACCENTS = {"¯": r"\overline", "‾": r"\overline", "→": r"\vec", "˜": r"\tilde", "ˆ": r"\hat"}
_TRANSLATION = str.maketrans(
    IN_FORMULAS | {"\\": "", "^": "ˆ", "~": "˜", "−": "-", "\u2061": "", "\u2062": ""}
)
_PRESCRIPTS = "{}"  # parts the scripts after a base from those before it
_ROWS = "math mrow mstyle mpadded semantics mn mo mspace none".split()


class _Element(NamedTuple):
    name: str
    attributes: str
    children: list[str]


def with_formulas(text: str) -> str:
    """The text with each MathML element as a formula. One that we cannot read stays."""
    return _FORMULA.sub(_formula, text)


def _formula(found: re.Match[str]) -> str:
    opened = [_Element("", "", [])]
    try:
        for closes, name, attributes, is_empty, text in _PIECE.findall(found[0]):
            if text.strip():
                opened[-1].children.append(unescape(text.strip()).translate(_TRANSLATION))
            if name and not closes:
                opened.append(_Element(name, attributes, []))
            if closes or is_empty:
                element = opened.pop()
                opened[-1].children.append(_as_tex(element))
    except (LookupError, ValueError):
        return found[0]
    return f"${opened[0].children[0]}$" if len(opened) == 1 else found[0]


def _as_tex(element: _Element) -> str:
    """A MathML element as TeX. Raises `LookupError` or `ValueError` if it cannot be read."""
    name, attributes, children = element
    joined = "".join(children)
    if name in _ROWS:
        return joined
    if name == "mprescripts":
        return _PRESCRIPTS
    if name == "mi":
        return rf"\mathrm{{{joined}}}" if len(joined) > 1 or "normal" in attributes else joined
    if name in ("mtext", "msqrt"):
        return rf"\{name.removeprefix('m')}{{{joined}}}"
    if name == "annotation":
        return ""
    base, *scripts = children
    base = base if len(base) == 1 else f"{{{base}}}"
    if name == "mmultiscripts":
        split = scripts.index(_PRESCRIPTS) if _PRESCRIPTS in scripts else len(scripts)
        before = _scripts(scripts[split + 1 :])
        return (f"{{}}{before}" if before else "") + base + _scripts(scripts[:split])
    if name == "mover" and scripts[0] in _ACCENTS:
        return f"{_ACCENTS[scripts[0]]}{{{base}}}"
    return _LAYOUTS[name].format(base, *scripts)


def _scripts(pair: list[str]) -> str:
    return "".join(f"{mark}{{{text}}}" for mark, text in zip("_^", pair, strict=False) if text)
