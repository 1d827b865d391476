"""The Sphinx extension: wiring only. The core is imported when a project first needs it."""

from __future__ import annotations

from pathlib import Path
from zlib import crc32

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.typing import ExtensionMetadata

from .. import __version__
from . import config, export_builder, notes, phases, text_citations
from .bare_names import register_bare_names
from .collecting import CollectFacts
from .domain import AmsDomain
from .filling import FillPlaceholders, fill_placeholders
from .html import exports, hover_cards, search
from .html import nodes as html_nodes
from .latex import output as latex_output
from .neighbours import autosummary as summaries
from .neighbours.bibtex_markup import catch_foreign_markup
from .state import build

#: Raise this whenever the shape of anything in the domain's data changes.
_DATA_VERSION = 15
_STATIC = Path(__file__).parent.parent / "markup" / "static"


def _add_style_sheet(app: Sphinx, settings: Config) -> None:
    settings.html_static_path = [str(_STATIC), *settings.html_static_path]
    app.add_css_file("amsrefs.css")


def setup(app: Sphinx) -> ExtensionMetadata:
    """Connect the extension to Sphinx."""
    app.require_sphinx((7, 4))
    config.add_settings(app)
    html_nodes.add_nodes(app)
    text_citations.setup(app)
    notes.setup(app)
    latex_output.setup(app)
    export_builder.setup(app)
    app.add_event(build.STYLE_EVENT)
    app.add_domain(AmsDomain)
    app.add_transform(CollectFacts)
    app.add_post_transform(FillPlaceholders)
    app.connect("config-inited", config.check_settings)
    app.connect("config-inited", register_bare_names)
    app.connect("config-inited", _add_style_sheet)
    app.connect("config-inited", catch_foreign_markup, priority=600)  # after the bare names
    app.connect("config-inited", summaries.connect)
    app.connect("builder-inited", build.start)
    app.connect("builder-inited", search.keep_out_of_inventory)
    app.connect("env-get-outdated", phases.pages_to_read)
    app.connect("env-updated", phases.pages_to_write)
    app.connect("doctree-resolved", phases.note_written)
    app.connect("doctree-resolved", fill_placeholders, priority=900)
    app.connect("html-page-context", hover_cards.add_script)
    app.connect("html-page-context", exports.add_script)
    app.connect("html-page-context", search.add_script)
    app.connect("build-finished", phases.finish)
    if language_server := getattr(app, "esbonio", None):
        from .neighbours import esbonio

        esbonio.connect(app, language_server)
    return {
        "version": __version__,
        "env_version": crc32(f"{_DATA_VERSION} {__version__}".encode()),
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
