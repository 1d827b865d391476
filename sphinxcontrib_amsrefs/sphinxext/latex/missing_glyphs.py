"""Warn of the characters that the PDF will show by their codes, as ``[U+738B]``."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Mapping

from ...model.mentions import Slot
from ...model.problems import Kind, Position, Problem
from ..state.build import Build

_UNICODE_ENGINES = ("xelatex", "lualatex")
#: Signs that the document's own set-up finds glyphs for Chinese, Japanese and Korean.
_CJK_SET_UP = re.compile(
    r"CJK|luatexja|ctex|kotex|xetexko|Source ?Han|Han ?S[ae]|WenQuanYi|Fandol|Sim(?:Sun|Hei)"
    r"|Mincho|Gothic|Songti|Heiti|PingFang|Hiragino|Nanum|Noto S\w+ (?:SC|TC|JP|KR)"
)
#: Signs that have no stand-in, and need none, since LaTeX's own text fonts have them.
_IN_TEXT_FONTS = "¢£¤¥¦©«¬®°µ¶·»¼½¾×÷ƒˇ฿ẞ‚„†‡•‰‱‹›※‽⁄⁎⁒₡₤₦₩₫€₱℃℗℞℧℮←↑→↓␢␣◦◯♪"
_CHECK_IS_OFF = re.compile(r"\\(?:renewcommand|def)\W*amsrefschar")


def warn_of_missing(build: Build, unusual: Mapping[Slot, str]) -> None:
    """Warn of the characters that the PDF's fonts lack. ``unusual`` has those of each slot."""
    config, engine = build.app.config, build.app.config.latex_engine
    set_up = " ".join(map(str, config.latex_elements.values()))
    set_up += f"{config.latex_docclass} {build.app.registry.latex_packages}"
    if engine == "xelatex" and config.language.startswith("zh"):
        set_up += "xeCJK"  # which Sphinx then loads
    seen = set[str]()
    # Lists come first, since a citation mostly repeats a name from its entry.
    for slot in sorted(unusual, key=lambda slot: slot not in build.project_lists.by_slot):
        missing = [one for one in dict.fromkeys(unusual[slot]) if _is_missing(one, engine, set_up)]
        for characters, subject, position in _places(build, slot, missing, seen):
            seen.update(characters)
            code = f"[U+{ord(characters[0]):04X}]"
            message = f"{subject}'{characters[:20]}' will print as {code} in the PDF; "
            build.tell(Problem(Kind.character, message + _cure(characters, engine)), position)


def _is_wide(character: str) -> bool:
    return unicodedata.east_asian_width(character) in "WF"


def _is_missing(character: str, engine: str, set_up: str) -> bool:
    if character in _IN_TEXT_FONTS:
        return False
    declarations = f"UnicodeCharacter{{{ord(character):04X}}}", f"newunicodechar{{{character}}}"
    if _CHECK_IS_OFF.search(set_up) or any(one in set_up for one in declarations):
        return False
    if engine in _UNICODE_ENGINES:  # whose fonts have most other scripts
        return _is_wide(character) and not _CJK_SET_UP.search(set_up)
    return not (engine.endswith("platex") and _is_wide(character))


def _places(
    build: Build, slot: Slot, missing: list[str], seen: set[str]
) -> Iterator[tuple[str, str, Position]]:
    """The characters of each entry that has some, the words that name it, and its place."""
    if one := build.project_lists.by_slot.get(slot):
        for work in (listed.work for listed in one.listed.values()):
            fields = [field for values in work.fields.values() for field in values]
            holders = [field for field in fields if set(field.value).intersection(missing)]
            if holders:
                text = "".join(field.value for field in holders)
                characters = "".join(c for c in dict.fromkeys(text) if c in missing)
                position = work.entry.position.below(holders[0].offset)
                yield characters, f"entry '{work.entry.key}': ", position
    if others := "".join(character for character in missing if character not in seen):
        yield others, "", build.position_of(slot)


def _cure(characters: str, engine: str) -> str:
    if not _is_wide(characters[0]):
        return 'set latex_engine = "xelatex", with a font that has it'
    if engine == "lualatex":
        return r'add \usepackage{luatexja} to latex_elements["preamble"]'
    package = r'add \usepackage{xeCJK} to latex_elements["preamble"]'
    return package if engine == "xelatex" else f'set latex_engine = "xelatex" and {package}'
