"""Repairs of words: markup from the web, escaped TeX, stray marks, and the language."""

from __future__ import annotations

import re

from ...model.dates import MONTHS
from ...model.entries import Field
from ...model.fields import TEXT_FIELDS
from ...model.languages import is_same_language, language_name, named_languages
from ...model.works import Fields, Work, put_value, value_of
from ...tex.source.strings import ADDRESS, FORMULA, balanced, word_set
from ..capitals.languages import may_be_foreign
from ..web_text import from_web
from .draft import ISSUERS, TITLE_FIELDS, Draft
from .manuals import MANUALS

_ESCAPED_TEX = re.compile(
    r"\{\\textbackslash\}[A-Za-z]+\\\{|(\{\\textdollar\}|\\\$)\S*(\{\\textbackslash\}|\\\^|\\_|circum)\S*\1"
)
_ESCAPE = re.compile(r"(\{\\(?:text(?:backslash|dollar|asciicircum)|\^\{\}|_)\})|\\[{}$_]|\\\^\{\}")
_ESCAPES = {r"\textbackslash": "\\", r"\textdollar": "$", r"\textasciicircum": "^", r"\^": "^"}
_ESCAPES |= {r"\^{}": "^"} | {"\\" + character: character for character in "{}$_"}
_PRINTED_BRACES = re.compile(
    r"(?:\$\\\{\$|\{\\textbraceleft\})([A-Za-z][\w /.-]+)(?:\$\\\}\$|\{\\textbraceright\})"
)
_YEAR = "1[0-9]{3}|20[0-9]{2}"
_YEARS = re.compile(
    rf"{FORMULA}|{ADDRESS}|(?<![^ ({{])(?<![A-Z]{{2}} )({_YEAR})-({_YEAR}|[2-9][0-9])(?![\w-])"
)
_MONTH = rf"\b(?:{'|'.join(f'{month}|{month[:3]}' for month in MONTHS[:12])})\b\.?\}}?"
_DAY = r"(?<![\w-])[0-9]{1,2}"
_DAYS = re.compile(
    rf"({_MONTH} {_DAY}) ?- ?([0-9]{{1,2}}|{_MONTH})(?![\w-])|({_DAY}) ?- ?([0-9]{{1,2}} {_MONTH})"
)
_STRAY_MARK = re.compile(r"(?:[ ~]?(?<!\\)[:,;/]| -)(\}*)$")
_FINAL_PERIOD = re.compile(
    r"(?:^|[ {}(\[`“'’/-])(?:[^\W\d]{4,}|\w*\d|[A-Z]{2,}|(?<= )[a-z]{1,3})[]})'\"’”]*(\.)[}'\"’”]*$"
)
_BEFORE_SITE = re.compile(r"(.+) (?:--|[|–]|\{\\textbar\}|\\textbar(?:\{\})?) (.+)")
_AROUND_NAMES = frozenset("al and by et par und von".split())
_NAMED_IN_FRENCH = {"Anglais": "en", "Français": "fr"}  # as by the archive HAL
_ABBREVIATIONS = frozenset(
    """al bros calif co conf congr corp dept ed eds etc ff inc inst jr ltd math natl nov phys pp
    proc sp spp ssp subsp suppl symp sympos trans univ var vol""".split()
)


def web_text_in_record(draft: Draft) -> None:
    """``title={<i>Abies</i> &amp; "kin"}`` has HTML and typewriter quotes in place of TeX."""
    for name in TEXT_FIELDS.intersection(draft.values):
        draft.values[name] = from_web(draft.values[name])


def web_text(fields: Fields, work: Work) -> None:
    """The same in fields that did not come through `web_text_in_record`."""
    if work.entry.record is None or fields is not work.fields:
        for name in TEXT_FIELDS.intersection(fields):
            value = value_of(fields, name)
            if (repaired := from_web(value)) != value:
                put_value(fields, name, repaired)


def entity_in_number(fields: Fields, work: Work) -> None:
    r"""Mendeley's ``number={3\&sol;4}``."""
    if "&" in value_of(fields, "number"):
        put_value(fields, "number", from_web(value_of(fields, "number")))


def french_subtitle(fields: Fields, work: Work) -> None:
    """``title={Les cernes}, subtitle={Un essai}`` has a space before its colon in French."""
    is_ours = work.settings.style in ("ams", *MANUALS) and "part" not in fields
    title = value_of(fields, "title")
    if is_ours and title[-1:] not in "?!." and is_same_language(work.settings.language, "fr"):
        put_value(fields, "title", f"{title}~: {fields.pop('subtitle')[-1].value}")


def escaped_tex(draft: Draft) -> None:
    r"""DBLP and Zotero escape the TeX in a title: ``{\textbackslash}emph\{Thin\}``."""

    def unescaped(found: re.Match[str]) -> str:
        return _ESCAPES[found[0].strip("{}") if found[1] else found[0]]

    for name in TITLE_FIELDS:
        if _ESCAPED_TEX.search(title := draft.values.get(name, "")):
            draft.values[name] = balanced(_ESCAPE.sub(unescaped, title))


def printed_braces(draft: Draft) -> None:
    r"""Google Scholar's ``$\{$USENIX$\}$`` and ``Poincar$\backslash$'e`` were meant for BibTeX."""
    for name in draft.values.keys() & {*TITLE_FIELDS, "journal"}:
        if "\\" in (value := draft.values[name]):
            value = _PRINTED_BRACES.sub(r"{\1}", value)
            draft.values[name] = re.sub(r"""\$\\backslash\$(?=['`^"~][A-Za-z])""", r"\\", value)


def range_in_title(fields: Fields, work: Work) -> None:
    """``title={Rings, 1509-1700}`` and ``booktitle={Rings, May 5 - 9}`` want a dash."""

    def years(found: re.Match[str]) -> str:
        first, last = found.groups()
        return f"{first}--{last}" if first and first[-len(last) :] < last else found[0]

    def days(found: re.Match[str]) -> str:
        first, last = filter(None, found.groups())
        return f"{first}--{last}" if last[0].isdigit() else f"{first} -- {last}"

    for name in TITLE_FIELDS:
        if re.search("[0-9] ?-", title := value_of(fields, name)):
            put_value(fields, name, _DAYS.sub(days, _YEARS.sub(years, title)))


def padded_title(draft: Draft) -> None:
    """``title={{ Thin sets }}`` would have a space after its opening quote."""
    draft.values["title"] = re.sub(r"^\{ (.*?) ?\}$", r"{\1}", draft.values["title"])


def site_in_title(fields: Fields, work: Work) -> None:
    """A page's ``title={Thin sets | Larch News}`` ends in the site that another field names."""
    if work.type not in ("webpage", "misc"):
        return
    found = _BEFORE_SITE.fullmatch(value_of(fields, "title"))
    sites = [word_set(value_of(fields, name)) for name in ("titleaddon", "organization", "journal")]
    if found and word_set(found[2]) in filter(None, sites):
        put_value(fields, "title", balanced(found[1]))


def authors_in_title(fields: Fields, work: Work) -> None:
    """A library catalog's ``title={Thin sets / by A. Oak}`` names the author again."""
    title, _, rest = value_of(fields, "title").rpartition(" / ")
    if not (title and work.entry.record):
        return
    names = word_set(" ".join(author.value for author in fields["author"]))
    said = {word for word in word_set(rest) if len(word) > 1} - _AROUND_NAMES
    if said and said <= names and " " in rest:
        put_value(fields, "title", balanced(title))


def type_said_twice(fields: Fields, work: Work) -> None:
    """Better BibTeX's ``type={Speech}, howpublished={Speech}``."""
    is_same = value_of(fields, "type") == value_of(fields, "howpublished")
    if is_same and work.settings.style in ("ams", "apa") and work.type == "unpublished":
        del fields["howpublished"]


def final_period(fields: Fields, work: Work) -> None:
    """PubMed's ``title={Thin sets.}``, which would be followed by a comma."""
    for name in fields.keys() & {*TITLE_FIELDS, "howpublished", *ISSUERS}:
        title = value_of(fields, name)
        if "." not in title[-4:] or _may_end_in_abbreviation(name, title, fields is work.fields):
            continue
        found = _FINAL_PERIOD.search(title, max(len(title) - 40, 0))
        if found and found[0].strip(" {}-().'\"’”").lower() not in _ABBREVIATIONS:
            put_value(fields, name, title[: found.start(1)] + title[found.end(1) :])


def _may_end_in_abbreviation(name: str, value: str, is_own: bool) -> bool:
    """A work's own title is written out, unlike that of the book which it is in."""
    has_others = bool(re.search(r"[^\W\d]\.,? ", value))
    if value.endswith(").") or (re.search(r"[a-z]{9}\.$", value) and not has_others):
        return False
    if name in ISSUERS:
        return not re.search(r"^\w+\.$|(?:Press|Verlag|Books|University(?: of \w+)?)\.$", value)
    if name in ("title", "subtitle"):
        return has_others and not is_own and not value[-2:-1].isdigit()
    return (has_others or len(value) <= 30) and not value[-2:-1].isdigit()


def stray_final_mark(fields: Fields, work: Work) -> None:
    """A library catalog's ``title={Les cernes:}``, which has lost what followed.

    Its ``title={Rings : a survey}`` has a space that only French wants.
    """
    for name in ("title", "subtitle", "booktitle", "journal", "publisher", "address"):
        value = value_of(fields, name)
        if value.startswith(", ") and work.entry.record:  # the IEEE's, where a topic is missing
            put_value(fields, name, value := value[2:])
        if " : " in value and work.entry.record and not _may_be_french(fields, work, value):
            value = re.sub(r"(?<=\w[\w}.]) : (?=[\w{]\w|[Aa] )", ": ", value)
            put_value(fields, name, value)
        if found := value.rstrip("}").endswith((":", ",", ";", " /", " -")) and _STRAY_MARK.search(
            value
        ):
            put_value(fields, name, value[: found.start()] + found[1])


def _may_be_french(fields: Fields, work: Work, text: str) -> bool:
    named = named_languages(value_of(fields, "hyphenation") or value_of(fields, "language"))
    tags = (work.settings.language, *named)
    is_in_doubt = is_same_language(work.settings.language, "en") and may_be_foreign(text)
    return is_in_doubt or any(is_same_language(tag, "fr") for tag in tags)


def named_language(fields: Fields, work: Work) -> None:
    """``language={en}`` says nothing in an English document; ``language={de}`` is "German"."""
    typed, language = value_of(fields, "language"), work.settings.language
    bare = re.sub(r'^"|"$| \([A-Z][\w ]+\)$', "", typed)  # English (US)
    tags = named_languages(_NAMED_IN_FRENCH.get(bare, bare))
    if not tags:
        return
    fields.setdefault("hyphenation", [Field("hyphenation", tags[0])])
    if all(is_same_language(tag, language) for tag in tags):
        del fields["language"]
    elif not (typed.istitle() and len(typed) > 3 and is_same_language(language, "en")):
        put_value(fields, "language", ", ".join(language_name(tag, language) for tag in tags))
