"""The settings in conf.py."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.matching import Matcher

from ..model.csl import CslStyle
from ..model.entries import FileChoice, split_names
from ..model.mentions import Pasted
from ..model.options import (
    STYLES,
    FormulaMacro,
    Settings,
    check_encoding,
    check_max_names,
    check_title_case,
    parse_checks,
    parse_omitted,
    parse_options,
    parse_proper_names,
    style_options,
)
from ..model.problems import Position
from .refusal import refuse


class Setting(NamedTuple):
    """One setting: its default, the types that it may have, and its line in the manual."""

    default: Any
    types: tuple[type, ...]
    meaning: str


_ARGUMENT_COUNTS = frozenset("0123456789")
_LIST = (list, tuple, str)
#: The manual's table is made from these.
SETTINGS = {
    "amsrefs_style": Setting(
        "ams",
        (str,),
        'The look and order of entries and citations: ``"ams"``, ``"apa"``, ``"ieee"``, the name of'
        " a CSL style, or a ``.csl`` file; relative to conf.py.",
    ),
    "amsrefs_options": Setting([], _LIST, "The options of amsrefs, listed below."),
    "amsrefs_databases": Setting(
        [], _LIST, "Files for lists that name none, and for footnotes; relative to conf.py."
    ),
    "amsrefs_preamble": Setting(
        "", (str,), "TeX for the whole project: macros, tables, abbreviations."
    ),
    "amsrefs_preamble_files": Setting(
        [], _LIST, "``.sty`` and ``.tex`` files with the same, read first; relative to conf.py."
    ),
    "amsrefs_complete": Setting(
        True, (bool,), "Repair exported records, and show the data that amsrefs leaves unprinted."
    ),
    "amsrefs_corrections": Setting(
        None,
        (str, type(Path()), type(None)),
        "A ``.bib`` file whose fields replace those of records, by key; relative to conf.py.",
    ),
    "amsrefs_omit": Setting([], _LIST, "Fields to leave out of every entry, in any style."),
    "amsrefs_max_names": Setting(
        None, (int, str, type(None)), 'Longer lists of names are cut to this many and "et al.".'
    ),
    "amsrefs_tooltips": Setting(
        True, (bool,), "Pointing at a citation shows a card with its entry."
    ),
    "amsrefs_title_case": Setting(
        None,
        (str, type(None)),
        '``"sentence"`` or ``"keep"`` overrules the style on the capitals of titles.',
    ),
    "amsrefs_proper_names": Setting(
        [], _LIST, "More words and phrases that keep their capitals in sentence case."
    ),
    "amsrefs_checks": Setting(
        [], _LIST, 'Further warnings about the databases: ``"duplicates"``, ``"uncited"`` or both.'
    ),
    "amsrefs_encoding": Setting(
        None, (str, type(None)), "The encoding of files that are neither UTF-8 nor UTF-16."
    ),
}


def add_settings(app: Sphinx) -> None:
    """Tell Sphinx of our settings."""
    for name, setting in SETTINGS.items():
        app.add_config_value(name, setting.default, "env", types=setting.types)


def check_settings(app: Sphinx, config: Config) -> None:
    """Stop with a message that names the setting, if one has a bad value."""
    checks: dict[str, Callable[[Any], object]] = {
        "amsrefs_options": parse_options,
        "amsrefs_style": lambda style: (os.fspath(style), chosen_options(config)),
        "amsrefs_max_names": check_max_names,
        "amsrefs_title_case": check_title_case,
        "amsrefs_proper_names": parse_proper_names,
        "amsrefs_corrections": lambda file: os.fspath(file or ""),
        "amsrefs_omit": parse_omitted,
        "amsrefs_checks": parse_checks,
        "amsrefs_encoding": check_encoding,
        "amsrefs_databases": file_names,
        "amsrefs_preamble_files": file_names,
        "amsrefs_preamble": "".join,
    }
    for name, check in checks.items():
        try:
            check(config[name])
        except (ValueError, TypeError) as error:
            refuse(f"{name}: {error}")


def chosen_options(config: Config) -> frozenset[str]:
    """The package options of conf.py, with those that its style implies."""
    return style_options(config.amsrefs_style, parse_options(config.amsrefs_options))


def _csl_style(app: Sphinx) -> CslStyle | None:
    """The chosen CSL style, if any. This runs pandoc, so `check_settings` leaves it out."""
    name = os.fspath(app.config.amsrefs_style)
    if name in STYLES:
        return None
    from ..csl.choosing import usable_style

    try:
        return usable_style(name, str(app.confdir))
    except ValueError as error:
        refuse(f"amsrefs_style: {error}")


def file_names(value: Any) -> list[str]:
    """The names in a setting that is a list of files or one string."""
    return (
        list(split_names(value)) if isinstance(value, str) else [os.fspath(name) for name in value]
    )


def _paths(app: Sphinx, setting: str) -> tuple[str, ...]:
    return tuple(
        os.path.normpath(Path(app.confdir, name)) for name in file_names(app.config[setting])
    )


def position_in_conf(app: Sphinx, *settings: str) -> Position:
    """The line of conf.py on which the first of these settings is named."""
    path = Path(app.confdir, "conf.py")
    lines = path.read_text("utf-8", "replace").split("\n") if path.is_file() else []
    named = (
        n
        for n, line in enumerate(lines, 1)
        if line.lstrip().startswith(settings)
        and line.partition("=")[0].partition(":")[0].strip() in settings
    )
    return Position(str(path), next(named, 1))


def _mathjax_macros(config: Config) -> tuple[FormulaMacro, ...]:
    """The macros in MathJax's configuration; that of a later version wins."""
    found: dict[str, FormulaMacro] = {}
    for setting, section, key in (
        ("mathjax2_config", "TeX", "Macros"),
        ("mathjax3_config", "tex", "macros"),
        ("mathjax4_config", "tex", "macros"),
    ):
        macros = _part(_part(getattr(config, setting, None), section), key)
        for name, value in macros.items():
            if macro := _mathjax_macro(str(name), value):
                found[name] = macro
    return tuple(found.values())


def _part(value: object, key: str) -> Mapping[str, Any]:
    part = value.get(key) if isinstance(value, Mapping) else None
    return part if isinstance(part, Mapping) else {}


def _mathjax_macro(name: str, value: object) -> FormulaMacro | None:
    """One macro of MathJax's configuration, or None if it has a form that we do not read."""
    match [value] if isinstance(value, str) else value:
        case [str(body)]:
            return FormulaMacro(name, body)
        case [str(body), count] if str(count) in _ARGUMENT_COUNTS:
            return FormulaMacro(name, body, int(str(count)))
        case [str(body), count, str(default)] if str(count) in _ARGUMENT_COUNTS:
            return FormulaMacro(name, body, int(str(count)), default)
    return None


@dataclass(frozen=True)
class _Exclusions:
    """Sphinx's ``exclude_patterns``, as a test that can be stored and compared."""

    patterns: tuple[str, ...]

    def __call__(self, path: str) -> bool:
        return Matcher(self.patterns)(path)


def core_settings(app: Sphinx) -> Settings:
    """The settings of conf.py in the form that the core takes."""
    config, corrections = app.config, app.config.amsrefs_corrections
    return Settings(
        options=chosen_options(config),
        style=os.fspath(config.amsrefs_style),
        csl=_csl_style(app),
        style_at=position_in_conf(app, "amsrefs_style"),
        max_names=check_max_names(config.amsrefs_max_names),
        complete=bool(config.amsrefs_complete),
        tooltips=bool(config.amsrefs_tooltips),
        title_case=check_title_case(config.amsrefs_title_case),
        proper_names=parse_proper_names(config.amsrefs_proper_names),
        formula_macros=_mathjax_macros(config),
        language=config.language or "en",
        checks=parse_checks(config.amsrefs_checks),
        encoding=config.amsrefs_encoding,
        databases=_paths(app, "amsrefs_databases"),
        databases_at=position_in_conf(app, "amsrefs_databases"),
        corrections=os.path.normpath(Path(app.confdir, corrections)) if corrections else "",
        corrections_at=position_in_conf(app, "amsrefs_corrections"),
        omit=parse_omitted(config.amsrefs_omit),
        is_excluded=_Exclusions(tuple(config.exclude_patterns)),
    )


def preambles(app: Sphinx) -> list[Pasted | FileChoice]:
    """The project's preamble files, and then its preamble text."""
    parts: list[Pasted | FileChoice] = []
    if files := _paths(app, "amsrefs_preamble_files"):
        parts.append(FileChoice(files, position_in_conf(app, "amsrefs_preamble_files")))
    if text := app.config.amsrefs_preamble:
        parts.append(Pasted("".join(text) + "\n", position_in_conf(app, "amsrefs_preamble")))
    return parts
