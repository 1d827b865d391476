"""Accents and symbols as Unicode, with those of the mathscinet and textcmds packages."""

from __future__ import annotations

import re
import unicodedata
from functools import cache, lru_cache

NO_BREAK_SPACE = "\xa0"
THIN_SPACE = "\u202f"


def symbol_table(pairs: str) -> dict[str, str]:
    """The text for each command, from names and texts in turn."""
    words = pairs.split()
    return {"\\" + name: text for name, text in zip(words[::2], words[1::2], strict=True)}


ACCENTS = symbol_table("""
    ` \u0300  ' \u0301  ^ \u0302  ~ \u0303  = \u0304  u \u0306  . \u0307  " \u0308  r \u030a
    H \u030b  v \u030c  d \u0323  c \u0327  k \u0328  b \u0331  t \u0361  h \u0309
    polhk \u0328  utilde \u0330  uarc \u032e  lfhook \u0326  dudot \u0324  udot \u0323
    soft \u030c  textcommabelow \u0326  ocirc \u030a  cfudot \u0323\u0302  cfac \u0302\u0301
    cfgrv \u0302\u0300  cftil \u0302\u0303
""")
_SPACING_ACCENTS = {"\u0302": "^", "\u0303": "~", "\u0301": "´", "\u0300": "`", "\u0308": "¨"}

LETTERS = symbol_table("""
    i ı  j ȷ  AE Æ  ae æ  OE Œ  oe œ  O Ø  o ø  AA Å  aa å  DH Ð  dh ð  DJ Đ  dj đ  L Ł  l ł
    NG Ŋ  ng ŋ  SS SS  ss ß  TH Þ  th þ  Dbar Đ  dbar đ  cprime ′  cdprime ″  bud ″  cydot ·
    lasp ʿ  rasp ʾ
""")
_LOGOS = """METAFONT METAPOST MetaFont MetaPost XeTeX XeLaTeX LuaTeX LuaLaTeX pdfTeX pdfLaTeX
    ConTeXt SliTeX BibLaTeX MiKTeX LyX TikZ PostScript"""
SYMBOLS = (
    LETTERS
    | symbol_table(r"""
    & &  % %  $ $  # #  _ _  { {  } }  S §  P ¶  dag †  ddag ‡  copyright ©  pounds £
    dots …  ldots …  textellipsis …  TeX TeX  LaTeX LaTeX  LaTeXe LaTeX2ε  BibTeX BibTeX
    AmS AMS  slash /  lq ‘  rq ’  lbrack [  rbrack ]  textbackslash \  textunderscore _
    textendash –  textemdash —  textless <  textgreater >  textbar |  textdollar $
    textasciitilde ~  textasciicircum ^  textbraceleft {  textbraceright }  textquotesingle '
    textquoteleft ‘  textquoteright ’  textquotedblleft “  textquotedblright ”  textquotedbl "
    textquestiondown ¿  textexclamdown ¡  textbullet •  textperiodcentered ·  textdegree °
    textvisiblespace ␣  textlangle ⟨  textrangle ⟩  textprime ′  textasteriskcentered ∗
    guillemotleft «  guillemotright »  guillemetleft «  guillemetright »  glqq „  grqq “
    glq ‚  grq ‘  flqq «  frqq »  flq ‹  frq ›  dq "
    ndash –  mdash —  qd ¿  xd ¡  ldq “  rdq ”  lsq ‘  rsq ’  bul •  vsp ␣  pdc ·  vrt |
    cir ^  til ~  bsl \  tprime ′  polishendash –  dywiz -  hyphen -  textsection §
    less <  greater >  bibrangedash –  bibdatedash –  adddot .  addperiod .  addcomma ,  addcolon :
    addsemicolon ;  addslash /  AmSTeX AMS-TeX  AmSLaTeX AMS-LaTeX  AMSTeX AMS-TeX  eTeX ε-TeX
    AMSLaTeX AMS-LaTeX  MF METAFONT  MP METAPOST  KOMAScript KOMA-Script  PS PostScript
""")
    | {"\\" + logo: logo for logo in _LOGOS.split()}
    | dict.fromkeys((r"\addspace", r"\addnbspace", r"\addabbrvspace"), " ")
    | dict.fromkeys((r"\ ", r"\;", r"\:", r"\space", r"\quad", r"\qquad", r"\enspace"), " ")
    | dict.fromkeys((r"\newline", r"\par", r"\newblock", r"\hfill", r"\hfil", r"\enskip"), " ")
    | {r"\,": THIN_SPACE, r"\thinspace": THIN_SPACE, r"\nobreakspace": NO_BREAK_SPACE}
)

_LIGATURES = dict(zip("""--- -- `` '' !` ?` ` ' " << >> ,,""".split(), "—–“”¡¿‘’”«»„", strict=True))
_LIGATURE = re.compile("|".join(map(re.escape, _LIGATURES)))
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
# Letters that Unicode does not decompose.
_BASE_LETTERS = str.maketrans(
    dict(zip("ØøŁłĐđÐðĦħıȷŊŋ", "OoLlDdDdHhijNn", strict=True))
    | {"Æ": "AE", "æ": "ae", "Œ": "OE", "œ": "oe", "ß": "ss", "Þ": "TH", "þ": "th"}
)


def join_ligatures(text: str) -> str:
    """Turn TeX's ``--`` and its quotation marks into their characters."""
    return _LIGATURE.sub(_joined, text)


def _joined(ligature: re.Match[str]) -> str:
    return _LIGATURES[ligature[0]]


@lru_cache(maxsize=1024)
def accented(text: str, mark: str) -> str:
    """The text with a combining mark on its first letter."""
    if not text.strip():
        return _SPACING_ACCENTS.get(mark, NO_BREAK_SPACE + mark)
    first = {"ı": "i", "ȷ": "j"}.get(text[0], text[0])
    return unicodedata.normalize("NFC", first + mark + text[1:])


def base_letters(text: str) -> str:
    """The text without accents, for sorting and comparing."""
    if text.isascii():
        return text
    return _NOT_ASCII.sub(lambda letter: _base_letter(letter[0]), text)


@lru_cache(maxsize=1024)
def _base_letter(letter: str) -> str:
    decomposed = unicodedata.normalize("NFKD", letter).translate(_BASE_LETTERS)
    return "".join([character for character in decomposed if not unicodedata.combining(character)])


@lru_cache(maxsize=1024)
def rare_symbol(command: str) -> str:
    """The character for a command that our own table lacks, if pylatexenc knows one."""
    return _library_symbols().get(command, "") or _greek_letter(command)


def _greek_letter(command: str) -> str:
    r"""textgreek spells a letter as formulas do, with "text" before it: ``\textbeta``."""
    letter = _library_symbols().get(command.replace(r"\text", "\\", 1), "")
    return letter if letter and unicodedata.name(letter, "").startswith("GREEK") else ""


@cache
def _library_symbols() -> dict[str, str]:
    from pylatexenc.latex2text import get_default_latex_context_db

    return {
        "\\" + spec.macroname: spec.simplify_repl
        for spec in get_default_latex_context_db().iter_macro_specs()
        if isinstance(spec.simplify_repl, str) and len(spec.simplify_repl) == 1
    }
