"""Rich text as plain text, with formulas made readable."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from ..model.richtext import RichText
from ..model.tokens import Tokens, is_text, tokenize
from . import mathnames
from .stream import Stream
from .symbols import rare_symbol, symbol_table

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ*′"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
_SCRIPTS = {
    sign: {unicodedata.normalize("NFKC", one).replace("−", "-"): one for one in small}
    for sign, small in (("^", _RAISED), ("_", _LOWERED))
}
_ACCENTS = {r"\hat": "\u0302", r"\tilde": "\u0303", r"\bar": "\u0304", r"\dot": "\u0307"}
_ACCENTS |= {
    r"\widehat": "\u0302",
    r"\widetilde": "\u0303",
    r"\overline": "\u0304",
    r"\vec": "\u20d7",
}
_SIGNS = {r"\sqrt": "√", r"\not": "¬", r"\|": "‖", r"\over": "/", r"\colon": ":", r"\to": "→"}
_SIGNS |= {r"\le": "≤", r"\ge": "≥", r"\ne": "≠", r"\!": "", "\\\\": "; ", r"\backslash": "\\"}
#: The commonest symbols by far, for which pylatexenc's tables need not be loaded.
_GREEK = symbol_table("""
    alpha α  beta β  gamma γ  delta δ  epsilon ϵ  varepsilon ε  zeta ζ  eta η  theta θ  kappa κ
    lambda λ  mu μ  nu ν  xi ξ  pi π  rho ρ  sigma σ  tau τ  phi ϕ  varphi φ  chi χ  psi ψ  omega ω
    Gamma Γ  Delta Δ  Theta Θ  Lambda Λ  Pi Π  Sigma Σ  Phi Φ  Psi Ψ  Omega Ω
""")


def plain_text(text: RichText) -> str:
    """Rich text without its fonts and links."""
    return "".join([readable(run.text) if run.face.maths else run.text for run in text])


@lru_cache(maxsize=1024)
def readable(formula: str) -> str:
    r"""``L^p(\mathbb{R}^n)`` gives Lᵖ(ℝⁿ)."""
    return " ".join(_read(tokenize(formula)).split())


def _read(tokens: Tokens) -> str:
    stream, parts = Stream(tokens), []
    while stream:
        token = stream.peek()
        if token[0] in "^_":
            stream.drop(1)
            parts.append(_script(token[0], _read(stream.argument())))
        elif is_text(token):
            parts.append(stream.take_pattern("[^_^]+").replace("'", "′").replace("&", " "))
        elif stream.pop()[0] == "\\":
            parts.append(_command(token, stream))
        elif token == "~":
            parts.append(" ")
    return "".join(parts)


def _grouped(text: str) -> str:
    return text if len(text) < 2 or text.isalnum() else f"({text})"


def _script(sign: str, text: str) -> str:
    small = _SCRIPTS[sign]
    return (
        "".join(map(small.__getitem__, text)) if set(text) <= set(small) else sign + _grouped(text)
    )


def _double_struck(letter: str) -> str:
    for name in ("DOUBLE-STRUCK CAPITAL", "MATHEMATICAL DOUBLE-STRUCK CAPITAL"):
        try:
            return unicodedata.lookup(f"{name} {letter}")
        except KeyError:
            continue
    return letter


def _command(name: str, stream: Stream) -> str:
    if name in _SIGNS:
        return _SIGNS[name]
    if name in mathnames.LETTER_OPTIONS:
        stream.optional()
    if name == r"\genfrac":
        left, right, _, _, above, below = (_read(stream.argument()) for _ in range(6))
        return f"{left.strip('.')}{_grouped(above)}/{_grouped(below)}{right.strip('.')}"
    if name.endswith("frac"):
        return f"{_grouped(_read(stream.argument()))}/{_grouped(_read(stream.argument()))}"
    if name == r"\mathbb":
        return re.sub("[A-Z]", lambda letter: _double_struck(letter[0]), _read(stream.argument()))
    if name in _ACCENTS:
        return unicodedata.normalize("NFC", _read(stream.argument()) + _ACCENTS[name])
    if name in (r"\begin", r"\end"):
        environment = stream.word()
        if name == r"\begin" and environment.endswith("array"):
            stream.argument()  # its columns
    if name in mathnames.OPERATORS:
        return f" {name[1:]} " if stream.peek()[:1].isalnum() else f" {name[1:]}"
    if name not in mathnames.SYMBOLS or name.endswith("style"):
        return ""
    is_space = name[1:] in " ,;:" or name.endswith(("quad", "space"))
    return " " if is_space else _GREEK.get(name) or rare_symbol(name) or name[1:]
