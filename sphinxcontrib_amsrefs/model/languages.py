"""Babel's language names as language tags, and the catalogs of the words that we print."""

import gettext
import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path

CATALOG = "amsrefs"
LOCALE_FOLDER = Path(__file__).parent.parent / "locale"
Translate = Callable[[str], str]

_NAMES = """
    af afrikaans; ar arabic; be belarusian; bg bulgarian; bn bengali; br breton; ca catalan;
    cs czech; cy welsh; da danish; de german ngerman germanb deutsch; de-AT austrian naustrian;
    el greek; en english; en-GB british ukenglish; en-US american usenglish; eo esperanto;
    es spanish; et estonian; eu basque; fa persian farsi; fi finnish;
    fr french francais frenchb; ga irish; gl galician; he hebrew; hi hindi; hr croatian;
    hu hungarian magyar; hy armenian; id indonesian bahasa; is icelandic; it italian;
    ja japanese; ka georgian; kk kazakh; ko korean; la latin; lt lithuanian; lv latvian;
    mk macedonian; nl dutch; nn nynorsk; no norwegian norsk; pl polish; pt portuguese portuges;
    pt-BR brazil brazilian; ro romanian; ru russian; sk slovak; sl slovene slovenian;
    sq albanian; sr serbian; sv swedish; th thai; tr turkish; uk ukrainian; uz uzbek;
    vi vietnamese; zh chinese
"""
_TAGS = {name.lower(): names[0] for names in map(str.split, _NAMES.split(";")) for name in names}
_BABEL_NAMES = {tag: name for tag, name, *_ in map(str.split, _NAMES.split(";"))}


#: ISO 639-2, as PubMed and library catalogs write it, and names in the language itself.
_OTHER_NAMES = """
    ar ara; cs cze ces; da dan; de ger deu; el gre ell; en eng canadian australian newzealand;
    es spa español; fi fin; fr fre fra français; he heb; hu hun; it ita italiano; ja jpn; ko kor;
    la lat; nl dut nld; no nor nb; pl pol; pt por português; ro rum ron; ru rus; sv swe; tr tur;
    uk ukr; zh chi zho
"""
_TAGS |= {name: names[0] for names in map(str.split, _OTHER_NAMES.split(";")) for name in names[1:]}


def language_tag(description: str) -> str:
    """The tag for the first word of, say, "Russian, with English summary"."""
    first = re.match(r"\W*([A-Za-z]+)", description)
    return _TAGS.get(first[1].lower(), "") if first else ""


def named_languages(text: str) -> list[str]:
    """The tags for "en-US" or "german and latin"; nothing if the text says anything more."""
    tags = []
    for word in re.split(r" and |[,;] ?", text.strip("{}").lower()):
        name = re.sub(r"^lang(?=\w{4})|(?<=^..)[-_]\w+$", "", word)
        if name not in _TAGS:
            return []
        tags.append(_TAGS[name])
    return tags


def is_same_language(tag: str, other: str) -> bool:
    """Whether two tags differ at most in their region, as "en-GB" and "en_US" do."""
    return _without_region(tag) == _without_region(other)


def _without_region(tag: str) -> str:
    return tag.replace("_", "-").partition("-")[0].lower()


def is_english(description: str) -> bool:
    """Whether a ``language`` field, which may be empty, leaves the text to be English."""
    return not description or is_same_language(language_tag(description), "en")


def language_name(tag: str, in_language: str) -> str:
    """What readers of one language call another: "German" for "de" in "en"."""
    from babel import Locale, UnknownLocaleError

    try:
        names = Locale.parse(_without_region(in_language)).languages
    except (ValueError, UnknownLocaleError):
        names = Locale("en").languages
    return str(names.get(tag.partition("-")[0], tag))


def babel_name(tag: str) -> str:
    """Babel's name for a language tag, such as "german" for "de"; empty if we know none."""
    return _BABEL_NAMES.get(tag, "")


def catalog_files(language: str | None, folders: Iterable[str | Path] = ()) -> list[str]:
    """Where catalogs may be: in the given locale folders first, then in ours."""
    name = (language or "en").replace("-", "_")
    return [
        str(Path(folder, variant, "LC_MESSAGES", f"{CATALOG}.mo"))
        for folder in (*folders, LOCALE_FOLDER)
        for variant in dict.fromkeys((name, name.partition("_")[0]))
    ]


def translator(language: str | None, folders: Iterable[str | Path] = ()) -> Translate:
    """A function that puts the words that we add, such as "ed.", into the language."""
    found = gettext.NullTranslations()
    for path in filter(os.path.isfile, catalog_files(language, folders)):
        with open(path, "rb") as file:
            found.add_fallback(gettext.GNUTranslations(file))
    return found.gettext
