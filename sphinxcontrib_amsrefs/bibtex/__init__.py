"""The extension that stands in for sphinxcontrib-bibtex. Only this package knows that one."""

from __future__ import annotations

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from .. import __version__
from .cite_roles import CiteDomain, FootCiteDomain
from .list_directives import CompatibleBibliography, CompatibleFootBibliography
from .starting import start_build
from .takeover import take_over
from .their_settings import THEIR_SETTINGS, carry_settings_over, default_to_bibtex_style


def setup(app: Sphinx) -> ExtensionMetadata:
    """Register the stand-in and the main extension; Sphinx calls this."""
    is_in_charge = take_over(app)
    app.setup_extension("sphinxcontrib_amsrefs")
    if is_in_charge:
        _stand_in(app)
    return {"version": __version__, "parallel_read_safe": True, "parallel_write_safe": True}


def _stand_in(app: Sphinx) -> None:
    for name, default in THEIR_SETTINGS.items():
        app.add_config_value(name, default, "env")
    app.add_domain(CiteDomain, override=True)
    app.add_domain(FootCiteDomain, override=True)
    app.add_role("cite", CiteDomain.roles["p"], override=True)
    app.add_role("footcite", FootCiteDomain.roles["p"], override=True)
    app.add_directive("bibliography", CompatibleBibliography, override=True)
    app.add_directive("footbibliography", CompatibleFootBibliography, override=True)
    app.connect("config-inited", carry_settings_over, priority=400)
    app.connect("config-inited", default_to_bibtex_style, priority=600)
    app.connect("builder-inited", start_build, priority=600)
