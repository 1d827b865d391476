r"""Keep Markdown away from a typed ``\cite{a}*{...}``, whose stars and backslashes it would eat.

The rule hands the citation on as plain text with a null character for each backslash, which is
how docutils hands on reStructuredText. From there, both are read alike.
"""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from docutils import nodes

from ..tex.source.citations import latex_citation_at, starred_note

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline

#: Gives the syntaxes of typed citations that are on for a document.
Syntaxes = Callable[[nodes.document], frozenset[str]]
_THEIR_PLUGIN = "myst_role_plugin"


def add_rule_to_myst(syntaxes_of: Syntaxes) -> None:
    """Add our rule to MyST's parser. MyST takes no plug-ins, so we wrap the one for roles."""
    try:
        mdit = import_module("myst_parser.parsers.mdit")
        theirs = getattr(mdit, _THEIR_PLUGIN)
    except (ImportError, AttributeError):  # neither is public; Markdown then sees a citation first
        return
    if theirs.__module__ == __name__:  # an earlier build in this process has added it
        return

    def rule(state: StateInline, silent: bool) -> bool:
        if state.src[state.pos] not in "\\*" or "document" not in state.md.options:
            return False
        end = _protected_end(state, syntaxes_of(state.md.options["document"]))
        if not state.pos < end <= state.posMax:
            return False
        if not silent:
            state.push("text_special", "", 0).content = state.src[state.pos : end].replace(
                "\\", "\0"
            )
        state.pos = end
        return True

    def both(parser: MarkdownIt) -> None:
        theirs(parser)
        parser.inline.ruler.before("escape", "amsrefs_citation", rule)

    setattr(mdit, _THEIR_PLUGIN, both)


def _protected_end(state: StateInline, syntaxes: frozenset[str]) -> int:
    """The end of the text that must reach us as it was typed; the start, if there is none."""
    text, start = state.src, state.pos
    if "pandoc" in syntaxes and text.startswith(r"\@", start):
        return start + 2
    if "latex" not in syntaxes:
        return start
    if citation := latex_citation_at(text, start):
        return citation.end
    last = state.tokens[-1] if state.tokens and not state.pending else None
    if last and last.type == "myst_role" and "cite" in last.meta["name"]:
        _, end = starred_note(text, start)
        return end
    return start
