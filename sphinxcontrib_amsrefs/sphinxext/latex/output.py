"""The setting ``amsrefs_latex``, and what the LaTeX builder needs beside filled placeholders."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform

from ...markup.placeholders import UNNUMBERED, raw_latex
from ..domain import domain_of
from ..refusal import refuse

if TYPE_CHECKING:
    from sphinx.builders.latex import LaTeXBuilder

SETTING = "amsrefs_latex"
DEFAULT, NATIVE = "formatted", "native"
MEANING = '``"native"`` makes the LaTeX builder write amsrefs source.'

_NUMBERS_OFF = r"\edef\amsrefsdepth{\the\value{secnumdepth}}\setcounter{secnumdepth}{-2}"
_NUMBERS_ON = r"\setcounter{secnumdepth}{\amsrefsdepth}"
#: LaTeX turns \label off for a running head. It is spelled out, or nameref would take it away.
_UNLESS_IN_RUNNING_HEAD = r"\expandafter\ifx\csname label\endcsname\relax\else{}"
_AMS_CLASSES = ("amsart", "amsproc", "amsbook")
_AMS_ARTICLES = ("amsart", "amsproc")
#: The AMS's classes define what makeidx defines again, and leave no room in the contents for
#: the numbers of Sphinx's headings.
_FOR_AMS_CLASSES = r"""
\let\see\relax \let\seename\relax \let\printindex\relax
\def\numberline#1{#1.\quad}
"""


class UnnumberDivisions(SphinxPostTransform):
    """Take the number off the heading of each ``bibdiv``. It stays in the contents."""

    default_priority = 791
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for section in list(self.document.findall(nodes.section))[1:]:  # the first is the title
            if section.get(UNNUMBERED):
                section.parent.insert(section.parent.index(section), raw_latex(_NUMBERS_OFF))
                section.insert(1, raw_latex(_NUMBERS_ON))


class TidyFootnoteMarks(SphinxPostTransform):
    """If citations make footnotes, put a comma between two marks, and none in a running head."""

    default_priority = 791
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        domain = domain_of(self.env)
        if not (domain.outcome.in_notes or any(page.footnotes for page in domain.pages.values())):
            return
        for mark in list(self.document.findall(_is_mark)):
            parent = mark.parent
            rest = parent.children[parent.index(mark) + 1 :]
            following = next((one for one in rest if one.astext().strip()), None)
            shown = [mark, raw_latex(r"\textsuperscript{,}")] if _is_mark(following) else [mark]
            if isinstance(parent, nodes.title):
                shown = [raw_latex(_UNLESS_IN_RUNNING_HEAD), *shown, raw_latex(r"\fi{}")]
            parent.replace(mark, shown)


def _is_mark(node: nodes.Node | None) -> bool:
    """Whether it is a footnote's mark. By now the footnote itself stands for its first mark."""
    return isinstance(node, nodes.Element) and node.tagname in ("footnote", "footnotemark")


def is_native(app: Sphinx) -> bool:
    """Whether this build writes amsrefs source."""
    return app.builder.format == "latex" and bool(app.config[SETTING] == NATIVE)


def _check(app: Sphinx, config: Config) -> None:
    if config[SETTING] not in (DEFAULT, NATIVE):
        refuse(f"{SETTING}: it must be '{DEFAULT}' or '{NATIVE}', not {config[SETTING]!r}")


def _suit_ams_classes(app: Sphinx) -> None:
    config = app.config
    if not is_native(app):
        return
    builder = cast("LaTeXBuilder", app.builder)
    themes = [builder.themes.get(theme) for _, _, _, _, theme, *_ in config.latex_documents]
    for theme in themes:
        getattr(builder.themes, "themes", {})[theme.name] = theme  # Sphinx's cache, not public
        if {theme.docclass, theme.wrapperclass}.intersection(_AMS_ARTICLES):
            theme.toplevel_sectioning = "section"
    if any({theme.docclass, theme.wrapperclass}.intersection(_AMS_CLASSES) for theme in themes):
        builder.context["passoptionstopackages"] += _FOR_AMS_CLASSES


def setup(app: Sphinx) -> None:
    """Declare the setting, and connect what serves it."""
    app.add_config_value(SETTING, DEFAULT, "", types=(str,))
    app.add_post_transform(UnnumberDivisions)
    app.add_post_transform(TidyFootnoteMarks)
    app.connect("config-inited", _check)
    app.connect("builder-inited", _suit_ams_classes)
