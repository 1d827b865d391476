"""The setting ``amsrefs_text_citations``, and the warnings for what it leaves as text."""

from __future__ import annotations

import re
from typing import Any

from docutils import nodes, utils
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.transforms import SphinxTransform

from ..markup.placeholders import SLIPS
from ..model.problems import suggestion
from .bare_names import is_free_role
from .refusal import refuse

SETTING = "amsrefs_text_citations"
DEFAULT: list[str] = []
MEANING = 'Also read citations that are typed in the text: ``"latex"``, ``"pandoc"`` or both.'
SYNTAXES = ("latex", "pandoc")
#: Only a page whose source has one of these is searched. Each starts with a rare character.
_SIGNS = re.compile(r"@(?<![^\W_]@)[\w{]|\\[A-Za-z]*[cC]ite|~[:{]|\*\{(?<=[` \\]\*\{)")
_HAS_SIGNS = "amsrefs_has_signs"


def syntaxes(config: Config) -> frozenset[str]:
    """The syntaxes that the project has turned on."""
    value = config[SETTING] or ()
    return frozenset(value.replace(",", " ").split() if isinstance(value, str) else value)


def _syntaxes_of(document: nodes.document) -> frozenset[str]:
    env = getattr(document.settings, "env", None)
    return syntaxes(env.config) if env and SETTING in env.config else frozenset()


def _look_for_signs(app: Sphinx, *arguments: Any) -> None:
    """Note whether a page may have typed citations. An event's last argument is its source."""
    source = "\n".join(arguments[-1])
    if any(character in source for character in "@\\~{") and _SIGNS.search(source):
        app.env.temp_data[_HAS_SIGNS] = True


class ReadTypedCitations(SphinxTransform):
    """Make placeholders of the citations in a page's text, and note the slips."""

    default_priority = 100  # after translations, and before substitutions

    def apply(self, **kwargs: Any) -> None:
        chosen = syntaxes(self.config)
        if self.env.temp_data.get(_HAS_SIGNS) or (chosen and self._has_unseen_text()):
            from ..markup.typed_text import TypedText

            if slips := TypedText(self.document, chosen).slips:
                self.document[SLIPS] = slips

    def _has_unseen_text(self) -> bool:
        """Whether citations may come without an event, from a table's file or from conf.py."""
        settings = ("rst_prolog", "rst_epilog", "myst_substitutions")
        from_conf = "".join(str(getattr(self.config, name, "")) for name in settings)
        return bool(self.document.settings.record_dependencies.list or _SIGNS.search(from_conf))


def _raw_latex(name: str, rawtext: str, text: str, *_: Any, **__: Any) -> tuple[Any, Any]:
    """The role in which pandoc wraps LaTeX, and which it defines only in a whole document."""
    return [nodes.raw(rawtext, utils.unescape(text, True), format="latex")], []


def _start(app: Sphinx, config: Config) -> None:
    try:
        chosen = syntaxes(config)
    except TypeError:
        refuse(f'{SETTING}: it must be a list, such as ["latex"]')
    if unknown := chosen.difference(SYNTAXES):
        name = min(map(str, unknown))
        hint = suggestion(name, SYNTAXES) or "; there are 'latex' and 'pandoc'"
        refuse(f"{SETTING}: unknown syntax '{name}'{hint}")
    if "sphinx.ext.autodoc" in app.extensions:
        app.connect("autodoc-process-docstring", _look_for_signs, priority=900)
    if "latex" in chosen and is_free_role("raw-latex"):
        app.add_role("raw-latex", _raw_latex, override=True)
    if chosen and {"myst_parser", "myst_nb"}.intersection(app.extensions):
        from ..markup.markdown_rule import add_rule_to_myst

        add_rule_to_myst(_syntaxes_of)


def setup(app: Sphinx) -> None:
    """Declare the setting, and connect what serves it."""
    app.add_config_value(SETTING, DEFAULT, "env", types=(list, tuple, set, str))
    app.add_transform(ReadTypedCitations)
    app.connect("config-inited", _start)
    app.connect("source-read", _look_for_signs, priority=900)
    app.connect("include-read", _look_for_signs, priority=900)
