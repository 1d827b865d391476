"""The lines that load amsrefs, and give it the project's house style."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence, Set
from pathlib import Path

from ..citing.library import Library
from ..model.options import ABBREV
from ..model.problems import ignore
from ..model.style import Style
from ..styles.custom.definitions import extended
from ..styles.custom.house import goes_beyond_amsrefs, style_commands
from ..styles.tables.ams import builtin_style
from ..tex.source.needs import commands_in, defined_name
from .bib_entries import AMSREFS_FIELDS
from .fallbacks import Fallback, InexpressibleError

#: ``lite`` would take away the commands for accents and dashes that we write.
_NOT_PASSED = {"lite", "?", "beta", "sorted"}
_DECLARATION = re.compile(r"\\(?:BibSpec(?:Alias)?|Define\w+Key *\{bib\}) *\{([^{}]*)\}")


def check_style(library: Library) -> None:
    """Raise `InexpressibleError` unless the preamble's TeX is all that made the project's style."""
    style = library.style
    definitions = [one for source in library.preambles for one in source.definitions]
    in_tex = extended(builtin_style(style.options, style.translate), definitions, ignore)
    if style.printers or style.macros != in_tex.macros or not prints_alike(style, in_tex):
        raise InexpressibleError(Fallback.style)
    if goes_beyond_amsrefs([one.source for one in definitions]):
        raise InexpressibleError(Fallback.style)


def prints_alike(one: Style, other: Style) -> bool:
    """Whether two styles differ at most in the macros that entries use."""
    return one is other or (
        one.tables == other.tables
        and all(one.macros.get(name) == other.macros.get(name) for name in style_commands())
    )


def declared_names(definitions: Sequence[str], style: Style) -> set[str]:
    """The types and fields that the definitions declare, or that their tables use."""
    text = " ".join(definitions)
    used = {name for name in style.repeatable if f"{{{name}}}" in text}
    return {*_DECLARATION.findall(text), *used} - {"label", "setup", "xref"}


def loading(options: Set[str]) -> str:
    """The line that loads the package, and the few macros that our entries need."""
    passed = set(options).difference(_NOT_PASSED, ABBREV if "abbrev" in options else ())
    brackets = f"[{','.join(sorted(passed))}]" if passed else ""
    support = Path(__file__).with_name("native.tex").read_text(encoding="utf-8")
    return f"\\usepackage{brackets}{{amsrefs}}\n{support}"


def definitions_source(definitions: Sequence[str], style: Style) -> str:
    """The definitions, such that LaTeX takes them whatever its packages have defined."""
    if not definitions:
        return ""
    return "\n".join([r"\makeatletter", *_lines(definitions, style), r"\makeatother", ""])


def _lines(definitions: Sequence[str], style: Style) -> Iterator[str]:
    text = " ".join(definitions)
    undeclared = declared_names(definitions, style) - {*_DECLARATION.findall(text), *AMSREFS_FIELDS}
    yield from (rf"\DefineSimpleKey{{bib}}{{{name}}}" for name in sorted(undeclared))
    for definition in definitions:
        name = defined_name(definition)
        if definition.startswith((r"\newcommand", r"\DeclareMathOperator")):
            yield rf"\let{name}\relax"
        elif definition.startswith(r"\renewcommand") and name not in style_commands():
            yield rf"\providecommand{name}{{}}"
        yield definition


def packages_for(definitions: Sequence[str]) -> str:
    """The line that loads amsrefs' package for capitals, if a table needs it."""
    needs_it = commands_in(" ".join(definitions)) & {r"\inicap", r"\EnglishInitialCaps"}
    return "\\usepackage{inicap}\n" if needs_it else ""
