"""Repairs of words: markup from the web, escaped TeX, quotes and stray marks."""

from __future__ import annotations

import re

from ...model.changes import Sample
from ...model.entries import NAME_FIELDS
from ...model.fields import TEXT_FIELDS, TITLE_FIELDS
from ...tex.source.strings import ADDRESS, FORMULA, balanced
from ..capitals.words import without_case_braces
from ..web_formulas import with_formulas
from ..web_text import with_characters, with_fonts
from .repair import Depth, Edits, Values, repair, rewrite

_WORDS = TEXT_FIELDS.union(NAME_FIELDS)
_UNTOUCHED = rf"{FORMULA}|{ADDRESS}|https?://[^ {{}}]+|\\texttt\{{[^{{}}]*\}}|\\char ?\"|\\[^ ]"
#: How UTF-8 starts when some program on the way took it for Windows-1252 or Mac OS Roman.
_MAYBE_MISREAD = re.compile("(?:[Â-ÄÎÐÑâ‚¬]|Å(?![²³])|(?<=[A-Za-z])[√ƒ≈])[^ -~]")
_ESCAPED_TEX = re.compile(
    r"\{\\textbackslash\}[A-Za-z]+\\\{|(\{\\textdollar\}|\\\$)\S*(\{\\textbackslash\}|\\\^|\\_|circum)\S*\1"
)
_ESCAPE = re.compile(r"(\{\\(?:text(?:backslash|dollar|asciicircum)|\^\{\}|_)\})|\\[{}$_]|\\\^\{\}")
_ESCAPES = {r"\textbackslash": "\\", r"\textdollar": "$", r"\textasciicircum": "^", r"\^": "^"}
_ESCAPES |= {r"\^{}": "^"} | {"\\" + character: character for character in "{}$_"}
#: Around an acronym or a name. A small letter or a comma inside would make them those of a set.
_PRINTED_BRACES = re.compile(
    r"(?:\$\\\{\$|\{\\textbraceleft\})([A-Z][\w /.-]+)(?:\$\\\}\$|\{\\textbraceright\})"
)
_SCRIPT = re.compile(rf"{_UNTOUCHED}|([_^])\{{([^{{}}$]{{1,12}})\}}")
_OPENING_QUOTE = re.compile(
    rf"{_UNTOUCHED}|(?:^|(?<=[ ~(\[—–/])|(?<=--))(\{{*)"
    # A lone apostrophe, as in "the '90s" or "'t Hooft", opens nothing.
    r"""(?:("|'')(?=\}*[^ ,.;:)}])|(')(?=[^\W\d]{2}|[{A-Z])(?=[^']{1,200}(?<! )'(?!\w)))"""
)
_DISPLACED_QUOTE = re.compile(
    rf"""{_UNTOUCHED}|(?:^|(?<=[^\W\d])|(?<=[:,}}]))" ([^" ][^"]*[^" \\])"(?!\w)"""
)
# Between single letters or numbers, a hyphen may be a minus.
_SPACED_HYPHEN = re.compile(
    rf"{_UNTOUCHED}|(?<=[^\W\d][^\W\d])( - )(?=\{{*(?:[^\W\d]{{2}}|[Aa]\}}* [^\W\d]{{2}}))"
)
#: After a bracket, a quote, or a word too long or too plain to be cut short. A title with another
#: period may be full of abbreviations.
_FINAL_PERIOD = re.compile(r"([^.]*(?:[ {(-](?:[^\W\d]{8,}|[a-z]{3,})\}*|[])\"”]))\.(\}*)")
_PERIOD_OF_PUBMED = re.compile(r"(.*(?:\w{3}\}*|[])\"”]))\.(\}*)")
_ABBREVIATIONS = frozenset(
    """approx auct coeff comb conf const cont contd corp dept eds emend etc gen inc ltd math nov
    phys rev seq spec spp ssp subsp suppl transl var vol vols""".split()
)
_INVERTED_NAME = re.compile(
    r"([^{}.]+), ((?:IEEE|IET|ACM|International)[^{},.]* "
    r"(?:Conference|Journal|Symposium|Transactions|Workshop) o[fn])"
)


@rewrite(_WORDS | {"pages"}, Depth.MARKS, Sample("title={LounÃ¨s}", "title={Lounès}"))
def restore_garbled_letters(text: str) -> str:
    """Restore letters whose UTF-8 was once read as another encoding, with the library ftfy."""
    if text.isascii() or not _MAYBE_MISREAD.search(text):
        return text
    from ftfy import fix_encoding  # takes a tenth of a second to load

    restored = fix_encoding(text)
    return restored if restored.replace("\xa0", " ").isprintable() else text


@rewrite(
    _WORDS | {"number"},
    Depth.MARKUP,
    Sample("title={<i>Abies</i> &amp; kin}", r"title={\emph{Abies} \& kin}"),
)
def turn_html_into_tex(text: str) -> str:
    """Turn HTML's fonts and characters, and MathML, into TeX."""
    if "<" not in text and "&" not in text and "less" not in text:
        return text
    return with_characters(with_fonts(with_formulas(text)))


@rewrite(
    (*TITLE_FIELDS, "journal"),
    Depth.MARKUP,
    Sample(r"title={{\textbackslash}emph\{Thin\} sets}", r"title={\emph{Thin} sets}"),
)
def unescape_tex(text: str) -> str:
    """Restore the TeX that dblp, Zotero, ADS or Google Scholar escaped."""

    def unescaped(found: re.Match[str]) -> str:
        return _ESCAPES[found[0].strip("{}") if found[1] else found[0]]

    if "\\" not in text:
        return text
    if _ESCAPED_TEX.search(text):
        text = balanced(_ESCAPE.sub(unescaped, text))
    text = re.sub(r"^\\(?=\\[a-z]+$)", "", _PRINTED_BRACES.sub(r"{\1}", text))  # ADS's \\apj
    text = re.sub(r"\\raisebox\{-0?\.5ex\}\\textasciitilde ?", r"$\\sim$", text)  # ADS's "about"
    return re.sub(r"""\$\\backslash\$(?=['`^"~][A-Za-z])""", r"\\", text)


@rewrite(_WORDS, Depth.MARKUP, Sample(r"title={D{\'{\iaz}}}", r"title={D{\'{\i az}}}"))
def end_dotless_i(text: str) -> str:
    """Give back the space that ends a dotless i, which Mendeley loses."""
    return re.sub(r"(\\'\{?\\i)(?=[a-z])", r"\1 ", text) if "\\i" in text else text


@rewrite(TITLE_FIELDS, Depth.MARKUP, Sample("title={On O_{2}}", r"title={On O\textsubscript{2}}"))
def set_scripts_outside_formulas(title: str) -> str:
    """Print the subscripts and superscripts that ADS writes without a formula."""

    def script(found: re.Match[str]) -> str:
        command = r"\textsubscript" if found[1] == "_" else r"\textsuperscript"
        return f"{command}{{{found[2]}}}" if found[1] else found[0]

    has_scripts = "_{" in title or "^{" in title
    if not has_scripts or re.search(r"\\(?:ce|ch|ensuremath|newcommand|def)\b", title):
        return title
    return _SCRIPT.sub(script, title)


@rewrite(TEXT_FIELDS, Depth.MARKS, Sample('title={On "thin" sets}', 'title={On ``thin" sets}'))
def open_quotes(text: str) -> str:
    """Make the first of two typewriter quotes an opening one."""

    def opening(found: re.Match[str]) -> str:
        return found[0] if found[1] is None else found[1] + ("``" if found[2] else "`")

    def in_place(found: re.Match[str]) -> str:
        """Move the space before an opening quote, which Google Scholar puts after it."""
        is_opening = found[1] and len(re.findall(r'(?<!\\)"|``', text[: found.start()])) % 2 == 0
        return f'{" " if found.start() else ""}"{found[1]}"' if is_opening else found[0]

    if '"' not in text and "'" not in text:
        return text
    return _OPENING_QUOTE.sub(opening, _DISPLACED_QUOTE.sub(in_place, text))


@rewrite(TITLE_FIELDS, Depth.MARKUP, Sample("title={Rings - a view}", "title={Rings -- a view}"))
def make_dash_of_spaced_hyphen(title: str) -> str:
    """Print a hyphen that stands between words and spaces as a dash."""
    if " - " not in title:
        return title
    return _SPACED_HYPHEN.sub(lambda found: " -- " if found[1] else found[0], title)


@rewrite("title", Depth.MARKUP, Sample("title={{ Thin sets }}", "title={{Thin sets}}"))
def trim_title(title: str) -> str:
    """Take away the spaces inside the braces around a title."""
    return re.sub(r"^\{ ([^{}]*?) ?\}$", r"{\1}", title) if title.startswith("{ ") else title


@repair("title subtitle", Depth.MARKS, Sample("title={Thin sets.}", "title={Thin sets}"))
def drop_final_period(name: str, values: Values) -> Edits:
    """Leave out the period with which PubMed ends a title, unless it may end an abbreviation."""
    pattern = _PERIOD_OF_PUBMED if values["pmid"] else _FINAL_PERIOD
    found = "." in values[name][-3:] and pattern.fullmatch(values[name])
    if not found or found[1].rpartition(" ")[2].strip("{()}").lower() in _ABBREVIATIONS:
        return {}
    return {name: found[1] + found[2]}


@rewrite(
    "journal booktitle",
    Depth.WORDS,
    Sample("journal={Rings, IEEE Transactions on}", "journal={IEEE Transactions on Rings}"),
)
def put_inverted_name_in_order(name: str) -> str:
    """Put the name of a journal or meeting, which an index has inverted, in its order."""
    found = name.endswith((" on", " of")) and _INVERTED_NAME.fullmatch(without_case_braces(name))
    return f"{found[2]} {found[1]}" if found else name
