"""The AMS's amsrefs citation system for Sphinx and docutils."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.util.typing import ExtensionMetadata

    from .api import Bibliography, load, register
    from .model.entries import Entry
    from .model.problems import Problem
    from .model.style import Row, Style

__version__ = "0.4.0"
__all__ = ["Bibliography", "Entry", "Problem", "Row", "Style", "load", "register", "setup"]

# Imported on first use, so that a project pays only for what it needs.
_HOMES = {
    "Bibliography": ".api",
    "load": ".api",
    "register": ".api",
    "Entry": ".model.entries",
    "Problem": ".model.problems",
    "Row": ".model.style",
    "Style": ".model.style",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def setup(app: Sphinx) -> ExtensionMetadata:
    """Register the extension; Sphinx calls this."""
    from . import sphinxext

    return sphinxext.setup(app)
