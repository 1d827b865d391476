"""The conf.py of an imported paper."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pprint import pformat

from ..model.options import KNOWN_OPTIONS, parse_options
from ..model.problems import Kind, Problem, Report
from ..writers.latex import stand_in
from .reading.paper import Paper

#: The nearest options to the BibTeX styles of a paper that does not load amsrefs.
_STYLE_OPTIONS = {"alpha": "alphabetic", "unsrt": "citation-order", "abbrv": "initials"}
_MATHJAX_PACKAGES = ["mathtools", "textmacros", "color", "cancel"]
#: MathJax 4 takes this setting too.
MATHJAX = {
    "loader": {"load": [f"[tex]/{name}" for name in _MATHJAX_PACKAGES]},
    "tex": {"packages": {"[+]": _MATHJAX_PACKAGES}, "maxBuffer": 100_000},
}
#: Every LaTeX knows these, and the letters of Western Europe.
_USUAL_CHARACTERS = "–—‘’“”…•"


def package_options(paper: Paper, report: Report) -> list[str]:
    """The options of amsrefs that the paper asks for, in itself, its class or its packages."""
    if "amsrefs" not in paper.packages:
        style = paper.bibtex_style
        has_natbib = "natbib" in paper.packages and "numbers" not in paper.options_of("natbib")
        if has_natbib and style.endswith("nat"):
            return ["author-year"]
        return [option for part, option in _STYLE_OPTIONS.items() if part in style]
    options: list[str] = []
    for name, position in paper.packages["amsrefs"]:
        if flaw := _flaw([*options, name]):
            report(Problem(Kind.option, f"{flaw}; '{name}' is left out", position))
        else:
            options.append(name)
    for name, _ in paper.class_options:
        if name in KNOWN_OPTIONS and not _flaw([*options, name]):
            options.append(name)
    return list(dict.fromkeys(options))


def title_case(paper: Paper) -> str:
    """The setting that gives the PDF's capitals: BibTeX lowers titles, and biblatex does not."""
    return "sentence" if paper.has_bib_file and not paper.biblatex_files else ""


def _flaw(options: Sequence[str]) -> str:
    try:
        parse_options(options)
    except ValueError as error:
        return str(error)
    return ""


def latex_elements(page: str) -> dict[str, str]:
    """For a PDF that looks like a paper, and compiles whatever characters the page has."""
    unusual = sorted(one for one in set(page) if one > "ÿ" and one not in _USUAL_CHARACTERS)
    stand_ins = [rf"\paperchar{{{ord(one):04X}}}{{{one}}}{{{stand_in(one)}}}" for one in unusual]
    preamble = "".join([r"\usepackage{paper}", *stand_ins])
    return {"preamble": preamble, "maketitle": r"\papertitle", "tableofcontents": ""}


def conf_source(settings: Mapping[str, object]) -> str:
    """The text of a conf.py with those of the settings that are not empty."""
    return "".join(_lines(settings))


def _lines(settings: Mapping[str, object]) -> Iterator[str]:
    for name, value in settings.items():
        if isinstance(value, str) and "\n" in value and '"""' not in value:
            yield f'{name} = r"""\n{value}\n"""\n'
        elif value or value is False:
            source = pformat(value, width=100, sort_dicts=False)
            yield f"{name} = {source.replace(chr(10), chr(10) + ' ' * (len(name) + 3))}\n"
