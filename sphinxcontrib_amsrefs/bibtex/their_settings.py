"""The ``bibtex_`` settings, carried over to ours."""

from __future__ import annotations

from sphinx.application import Sphinx
from sphinx.config import Config

from ..model.options import LABEL_STYLES, parse_options
from ..model.problems import Kind
from ..sphinxext.config import file_names
from ..sphinxext.refusal import refuse

_IDS = {
    "bibtex_cite_id": ("bibliography_count", "key"),
    "bibtex_footcite_id": ("footbibliography_count", "key"),
    "bibtex_bibliography_id": ("bibliography_count",),
    "bibtex_footbibliography_id": ("footbibliography_count",),
}
THEIR_SETTINGS = {
    "bibtex_bibfiles": None,
    "bibtex_encoding": "utf-8-sig",
    "bibtex_default_style": "alpha",
    "bibtex_reference_style": "label",
    "bibtex_foot_reference_style": "foot",
    "bibtex_tooltips": True,
    "bibtex_tooltips_style": "",
    "bibtex_bibliography_header": "",
    "bibtex_footbibliography_header": "",
    **dict.fromkeys(_IDS, ""),
}
_WARNINGS = {
    "key_not_found": (Kind.unknown_key, Kind.no_list),
    "duplicate_label": (Kind.duplicate_label,),
    "bibfile_error": (Kind.file,),
    "bibfile_data_error": (Kind.syntax, Kind.duplicate_key, Kind.repeated_field, Kind.undefined),
    "filter_syntax_error": (Kind.filter,),
    "filter_overrides": (Kind.option,),
    "list_type_error": (Kind.option,),
    "missing_field": (Kind.missing_field, Kind.unknown_field),
}


def carry_settings_over(app: Sphinx, config: Config) -> None:
    """Set our settings and suppressed warnings from theirs."""
    for name, placeholders in _IDS.items():
        try:
            config[name].format(**dict.fromkeys(placeholders, 1))
        except (LookupError, ValueError):
            refuse(f"{name} may use only {{{'} and {'.join(placeholders)}}}")
    config.amsrefs_databases = [
        *file_names(config.amsrefs_databases),
        *file_names(config.bibtex_bibfiles or ()),
    ]
    config.amsrefs_encoding = config.amsrefs_encoding or config.bibtex_encoding or None
    config.amsrefs_tooltips = config.amsrefs_tooltips and bool(config.bibtex_tooltips)
    suppressed = list(config.suppress_warnings)
    for name in config.suppress_warnings:
        if name in ("bibtex", "bibtex.*"):
            suppressed.append("amsrefs")
        elif name.startswith("bibtex."):
            suppressed += [
                f"amsrefs.{kind.name}" for kind in _WARNINGS.get(name.partition(".")[2], ())
            ]
    config.suppress_warnings = suppressed


def asks_for_our_look(config: Config) -> bool:
    """Whether conf.py names a style of ours or a kind of label, and not just `backrefs` or so."""
    if config.amsrefs_style != "ams":
        return True
    return not parse_options(config.amsrefs_options).isdisjoint((*LABEL_STYLES, "author-year"))


def default_to_bibtex_style(app: Sphinx, config: Config) -> None:
    """Make entries look as BibTeX prints them, unless the project asks otherwise."""
    if not asks_for_our_look(config):
        options = parse_options(config.amsrefs_options)
        config.amsrefs_options = sorted(options | {"bibtex-style", "nobysame"})
