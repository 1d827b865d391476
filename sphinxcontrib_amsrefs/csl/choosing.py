"""What a host calls to print in a CSL style."""

from __future__ import annotations

from ..model.csl import CslStyle
from ..pandoc import find_pandoc
from .catalogue import INSTALL
from .style_files import find_style

#: The first pandoc that can count "ibid." and short forms by page.
_COUNTS_BY_PAGE = (3, 9)


def usable_style(name: str, folder: str = "") -> CslStyle:
    """The style with its pandoc. Raises `ValueError` with the cure if either is missing."""
    style, pandoc = find_style(name, folder), find_pandoc()
    if not pandoc:
        raise ValueError(f"the style '{name}' needs pandoc; {INSTALL}")
    if (style.in_notes or style.has_ibid) and pandoc.version < _COUNTS_BY_PAGE:
        raise ValueError(f"the style '{name}' needs pandoc 3.9 or later; {INSTALL}")
    return style._replace(pandoc=pandoc.program, pandoc_version=pandoc.version)
