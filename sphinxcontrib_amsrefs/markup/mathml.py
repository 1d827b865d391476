"""Formulas as MathML, by way of docutils."""

from __future__ import annotations

import re
from functools import lru_cache
from html import escape
from typing import Any
from xml.etree.ElementTree import Element

from docutils.utils.math import latex2mathml

_converter: Any = latex2mathml  # its type stubs lack the elements
_NAMESPACE = ' xmlns="http://www.w3.org/1998/Math/MathML"'


@lru_cache(maxsize=1024)
def to_mathml(formula: str) -> str:
    """The ``math`` element for a formula; nothing if docutils does not know all its commands."""
    try:
        root = _converter.math()
        if not isinstance(root, Element):  # before docutils 0.21
            return _from_old_docutils(formula)
        _converter.parse_latex_math(root, formula)
        return _markup(root)
    except Exception:  # docutils raises several kinds, by version
        return ""


def _markup(element: Element) -> str:
    """docutils would indent it for reading, which takes longer than parsing it does."""
    attributes = "".join([f' {name}="{escape(value)}"' for name, value in element.items()])
    text = escape(element.text, quote=False) if element.text else ""
    return f"<{element.tag}{attributes}>{text}{''.join(map(_markup, element))}</{element.tag}>"


def _from_old_docutils(formula: str) -> str:
    if re.search("[<>&]", formula) and re.search(r"\\(?:text|operatorname|mathrm)", formula):
        return ""  # it does not escape the text in these
    markup: str = latex2mathml.tex2mathml(formula)
    return re.sub(r">\s*\n\s*<", "><", markup).strip().replace(_NAMESPACE, "")
