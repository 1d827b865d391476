"""What the stand-in changes in each run of the main extension."""

from __future__ import annotations

import os
from functools import partial
from typing import TYPE_CHECKING

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

from ..model.problems import NO_FILE_NAMED, Kind, Problem
from ..sphinxext.build import build_of
from ..sphinxext.config import position_in_conf
from ..sphinxext.warning import warn
from .plugins import StyleError, custom_reference_style, custom_style, nearest_style
from .their_settings import asks_for_our_look

if TYPE_CHECKING:
    from ..citing.formatter import Formatter

#: In a database, the other extension passes over these in silence.
_TOLERATED = (
    Kind.unknown_field,
    Kind.unknown_type,
    Kind.syntax,
    Kind.duplicate_label,
    Kind.unknown_key,
)
#: The other extension does not look for these anywhere.
_UNKNOWN_THERE = (Kind.unknown_macro, Kind.text_citation, Kind.character)
#: Nor for TeX on a page: in a citation's note, or in a paragraph about LaTeX.
_ABOUT_TEX = ("formula", "is outside any list")


def start_build(app: Sphinx) -> None:
    """Check the settings, and hand the main extension our formatter, ids and warnings."""
    config, build = app.config, build_of(app.env)
    named_at = position_in_conf(app, "amsrefs_databases", "bibtex_bibfiles")
    missing = [
        file
        for file in build.settings.databases
        if file.lower().endswith(".bib") and not os.path.isfile(file)
    ]
    for file in missing:
        warn(Problem(Kind.file, f"the database {file} is not found"), named_at)
    build.settings = build.settings._replace(
        databases=tuple(file for file in build.settings.databases if file not in missing),
        databases_at=named_at,
        keep_book_titles=True,
        all_details=True,
    )
    build.footnote_id = partial(_footnote_id, config.bibtex_footcite_id or "footcite-{key}")
    build.make_formatter = partial(_formatter, config)
    build.is_warning = partial(_is_warning, config)
    _check_styles(app)


def _footnote_id(template: str, key: str, block: int) -> str:
    return nodes.make_id(template.format(key=key, footbibliography_count=block)) or "footcite"


def _formatter(config: Config) -> Formatter:
    from .custom_styles import PybtexFormatter

    return PybtexFormatter(config, "" if asks_for_our_look(config) else config.bibtex_default_style)


def _is_warning(config: Config, problem: Problem) -> bool:
    """What the other extension lets pass is only a note, so that a build with -W stays green."""
    if problem.message == NO_FILE_NAMED:
        return config.bibtex_bibfiles is None
    if problem.kind in _UNKNOWN_THERE:
        return False
    if not (problem.position and problem.position.file.lower().endswith(".bib")):
        is_about_tex = any(words in problem.message for words in _ABOUT_TEX)
        return not (problem.kind is Kind.syntax and is_about_tex)
    if problem.kind is Kind.file:
        return not problem.message.endswith("has no entries")
    if problem.kind is Kind.undefined:
        return "@string" in problem.message
    if problem.kind is Kind.style:
        return "printed our way" in problem.message  # the rest is about a @preamble
    return problem.kind not in _TOLERATED or "left out" in problem.message


def _check_styles(app: Sphinx) -> None:
    config = app.config
    for setting, find, stand_in in (
        ("bibtex_default_style", custom_style, nearest_style(config.bibtex_default_style)),
        ("bibtex_reference_style", custom_reference_style, "label"),
        ("bibtex_foot_reference_style", custom_reference_style, "foot"),
    ):
        try:
            find(config[setting])
        except StyleError as error:
            problem = Problem(Kind.style, f"{error}; '{stand_in}' stands in")
            warn(problem, position_in_conf(app, setting))
