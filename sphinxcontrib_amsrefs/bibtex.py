"""The extension that stands in for ``sphinxcontrib.bibtex``."""

from .sphinxext.compat import setup

__all__ = ["setup"]
