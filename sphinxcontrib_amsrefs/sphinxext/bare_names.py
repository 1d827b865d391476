"""Our roles and directives without ``ams:``, wherever nobody else has taken the name."""

from __future__ import annotations

from typing import Any

from docutils.parsers.rst import directives, languages, roles
from docutils.utils import Reporter, new_document
from sphinx.application import Sphinx
from sphinx.config import Config

from .domain import AmsDomain

#: These stay with an extension that brings a domain called "footcite".
_SHARED_NAMES = ("cite", "footcite", "bibliography", "footbibliography")
_ENGLISH: Any = languages.get_language("en")
_PACKAGE = __name__.partition(".")[0]


def register_bare_names(app: Sphinx, config: Config) -> None:
    """Take the free names without ``ams:``. This runs late, after all other extensions."""
    shared = _SHARED_NAMES if "footcite" in app.registry.domains else ()
    for name, role in AmsDomain.roles.items():
        if name not in (*shared, "ref") and is_free_role(name):
            app.add_role(name, role, override=True)
    document = new_document("")
    document.reporter = _silent_reporter()
    for name, directive in AmsDomain.directives.items():
        taken, _ = directives.directive(name, _ENGLISH, document)
        if name not in shared and _is_ours_or_missing(taken):
            app.add_directive(name, directive, override=True)


def is_free_role(name: str) -> bool:
    """Whether neither conf.py nor another extension has a role of this name."""
    role, _ = roles.role(name, _ENGLISH, 0, _silent_reporter())
    return _is_ours_or_missing(role)


def _silent_reporter() -> Reporter:
    return Reporter("", Reporter.SEVERE_LEVEL + 1, Reporter.SEVERE_LEVEL + 1)


def _is_ours_or_missing(found: object) -> bool:
    """Whether a name is free. docutils may still have ours from an earlier build."""
    return found is None or is_ours(found)


def is_ours(code: object) -> bool:
    """Whether a role or directive is from this package."""
    return str(getattr(code, "__module__", "")).startswith(_PACKAGE)
