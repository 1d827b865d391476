"""Repairs of pages, volumes and editions."""

from __future__ import annotations

import re

from ...model.dates import month_number
from ...model.entries import Field
from ...model.languages import is_same_language
from ...model.style import is_whole
from ...model.works import Fields, Work, put_value, value_of
from ...tex.source.strings import without_braces
from ..web_text import with_letters_restored
from .draft import BOOKS, REPORTS
from .manuals import follows_manual

_ORDINALS = """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
    thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth""".split()
_KINDS_OF_EDITION = frozenset(
    """abridged american anniversary annotated corrected english enlarged expanded extended global
    illustrated international new online paperback reprint rev. revised special student
    updated""".split()
)
_SOUND_PAGES = re.compile(r"\w+(?:(?:--|\\ndash )\w+)?")
#: No journal counts its pages so: 055002, e1234, e2020GL087000. Some do reach 10234, or A1133.
_ARTICLE_NUMBER = re.compile(
    r"0[0-9]{2,}|A[0-9]{1,3}|e[0-9]+|[a-z]{1,5}[0-9]{3,}|[A-Z0-9][0-9]{5,}"
    r"|e?[0-9]{4}[A-Z]{2}[0-9]{6}|[A-Z]00[A-Z][0-9]{2}"
)
_AROUND_PAGES = re.compile(
    r"^(?:pp?\.[ ~]*|[Pp]ages?[ ~])(?=\w)|\"|^(?:n/a|-|\\ndash| )+$"
    r"|(?<=[0-9])(?:[.;]|(?:\\ndash |-)*\+|(?:\\ndash|-+) ?\?*| [Vv]ol\. ?[0-9]+|\([0-9]{1,3}\))$"
)
_DAYS_AS_VOLUME = re.compile(r"(?:[0-9]{4}|[0-9]{2}-[0-9]{2})-([A-Z][a-z]{2})[a-z]*(?:-[0-9]*)?")
_SHORT_RANGE = re.compile("[A-Za-z]?[0-9]+-[0-9]+")
_NOT_YET = re.compile(r"(?i)in press|to appear|forthcoming|just-accepted|ahead.of.print")
_JOINT = r"(?:\\?_|[ ~-]|\{\\_\})?"
_SUPPLEMENT = re.compile(rf"(?i)(?:([0-9]+){_JOINT})?suppl(?:ement|\.)?{_JOINT}([0-9]*)")
_WORD_FOR_EDITION = re.compile(r" (?:ed\.?|edn\.?|edition|auflage|aufl\.)$")
_TYPE_AND_NUMBER = re.compile(
    r"(\D{4,})(?: (?i:no)\.[ ~]?|(?:(?<= Paper)|(?<= Report)|(?<= Publication)|(?<= Note)) )(\S+)"
)
_LABEL_IN_VALUE = re.compile(
    r"(?i)^(?:vol(?:ume)?|no|nr|number|issue|article|chapter)\b\.?[ ~]*(?=[0-9])"
)


def page_range(fields: Fields, work: Work) -> None:
    """``pages={pp. 12 - 15}``, and Wiley's ``pages={n/a--n/a}``."""
    pages = value_of(fields, "pages")
    if not _SOUND_PAGES.fullmatch(pages):
        pages = with_letters_restored(pages)
        pages = re.sub(r"(?<=[0-9])((?:\\ndash |-+)[0-9]+) [Pp]ages$", r"\1", pages)
        pages = _AROUND_PAGES.sub("", pages)
        pages = re.sub(
            r"\{\\(?:textendash|ndash|textemdash)\}|\\text(?:en|em)dash\b(?:\{\})?", "--", pages
        )
        if "--" not in pages and r"\ndash" not in pages:
            pages = re.sub(r"(?<=\w) ?[-‐−] ?(?=\w)", "--", pages)
        put_value(fields, "pages", re.sub(r" ?(?:-{2,}|[–—]|\\ndash\b(?:\{\})?) ?", "--", pages))


def words_as_number(fields: Fields, work: Work) -> None:
    """``pages={In press}`` is a status; a volume "n/a", "0" or (from the IEEE) "PP" is none."""
    if value_of(fields, "volume") == "PP" and value_of(fields, "number") in ("", "99"):
        fields.pop("number", None)
        del fields["volume"]
    if value_of(fields, "volume") == "0" and work.entry.record and work.type not in BOOKS:
        del fields["volume"]
    for name in ("volume", "number", "pages") if work.entry.record else ():
        value = value_of(fields, name)
        if _NOT_YET.fullmatch(value):
            status = "inpress" if "press" in value.lower() else "forthcoming"
            fields.setdefault("status", [Field("status", status)])
        is_none = value.lower() == "n/a" or (name, value) == ("pages", "0")
        if _NOT_YET.fullmatch(value) or is_none:
            del fields[name]


def days_as_volume(fields: Fields, work: Work) -> None:
    """Scopus gives proceedings a ``volume={2017-January}`` or ``{07-12-June-2015}``."""
    found = _DAYS_AS_VOLUME.fullmatch(value_of(fields, "volume"))
    if found and month_number(found[1]) and work.entry.record:
        del fields["volume"]


def identifier_as_pages(fields: Fields, work: Work) -> None:
    """For pages that are yet to come, Zotero has Elsevier's number or the end of the DOI."""
    pages = value_of(fields, "pages")
    ends_doi = (
        "." in pages and "volume" not in fields and value_of(fields, "doi").endswith(f"/{pages}")
    )
    if (ends_doi or re.fullmatch("S[0-9X]{16}", pages)) and work.entry.record:
        del fields["pages"]


def supplement(fields: Fields, work: Work) -> None:
    r"""``number={suppl\_1}`` and ``number={Supplement 1}`` are "Suppl. 1"; an issue may lead."""
    if found := work.entry.record and _SUPPLEMENT.fullmatch(value_of(fields, "number")):
        put_value(fields, "number", "~".join(filter(None, (found[1], "Suppl.", found[2]))))


def padded_issue(fields: Fields, work: Work) -> None:
    """Cambridge's and the IOP's ``number={03}``."""
    number = value_of(fields, "number")
    if re.fullmatch("0[1-9]", number) and "journal" in fields and work.entry.record:
        put_value(fields, "number", number[1])


def letter_of_version(fields: Fields, work: Work) -> None:
    """Zenodo's ``version={v4.2.0}`` has a letter for the word that the style adds."""
    put_value(fields, "version", re.sub(r"^[vV]\.? ?(?=[0-9])", "", value_of(fields, "version")))


def no_pages(fields: Fields, work: Work) -> None:
    """Google Scholar's ``pages={6--pp}`` is a length, and the ACM's ``25--es`` is article 25.

    Zotero gives a paper in no journal its length, and one on bioRxiv its number and section.
    Google Scholar gives that its month, as ``2023--01``.
    """
    pages = value_of(fields, "pages")
    found = re.fullmatch(r"([0-9]+)(?:--|\\ndash | )(pp|es|pages)\.?", pages)
    if found and found[2] == "es":
        fields.setdefault("articleno", [Field("articleno", found[1])])
    is_unplaced = work.type == "article" and fields.keys().isdisjoint(("journal", "volume"))
    if is_unplaced and "eprint" in fields:
        is_unplaced = follows_manual(work)  # amsrefs prints the length of an eprint as one
    is_length = is_unplaced and pages.isdecimal() and work.entry.record and "title" in fields
    is_on_server = work.type == "misc" and value_of(fields, "publisher").strip("{}").endswith(
        "Rxiv"
    )
    is_month = work.get("journal").endswith("Rxiv") and re.fullmatch(r"20..\D+[01].", pages)
    if found or is_length or is_on_server or is_month:
        del fields["pages"]
    if is_on_server:
        fields.pop("chapter", None)


def length_of_eprint(fields: Fields, work: Work) -> None:
    """Mendeley's ``eprint={2101.00001}, pages={1--10}``, after which amsrefs prints "pp."."""
    is_alone = "eprint" in fields and fields.keys().isdisjoint(("journal", "booktitle", "volume"))
    if is_alone and work.type == "article" and work.entry.record:
        put_value(fields, "pages", re.sub(r"^1(?:--|\\ndash )", "", value_of(fields, "pages")))


def first_edition(fields: Fields, work: Work) -> None:
    """``edition={1}`` goes unsaid in APA and IEEE."""
    if value_of(fields, "edition") == "1":
        del fields["edition"]


def extent_of_book(fields: Fields, work: Work) -> None:
    """A book's ``pages={ix+291}`` are its length; its ``volumes`` yield to its ``volume``."""
    if work.type in BOOKS:
        if "chapter" not in fields:
            fields.pop("pages", None)
        if "volume" in fields:
            fields.pop("volumes", None)


def article_number_as_pages(fields: Fields, work: Work) -> None:
    """``pages={055002}`` is an article's number, for which APA and IEEE have a word."""
    pages = value_of(fields, "pages")
    is_number = _ARTICLE_NUMBER.fullmatch(pages) or pages == value_of(fields, "eid")
    if is_number and work.type == "article" and value_of(fields, "entrysubtype") != "newspaper":
        fields.setdefault("eid", fields.pop("pages"))


def no_issue(fields: Fields, work: Work) -> None:
    """Mendeley's ``number={December}``, and Annual Reviews' ``number={Volume 61, 2023}``."""
    number, volume = value_of(fields, "number"), value_of(fields, "volume")
    month = month_number(re.sub(" [0-9]{4}$", "", number))
    is_month = 0 < month <= 12 and (volume or "journal" not in fields)
    is_zero = number == "0" and "doi" in fields and work.entry.record  # Crossref's for none
    is_article = _ARTICLE_NUMBER.fullmatch(number) and number == value_of(fields, "pages")
    if is_month or is_article or is_zero or number.startswith(f"Volume {volume},"):
        del fields["number"]


def range_ends(fields: Fields, work: Work) -> None:
    """``pages={12--12}`` or ``12--0`` is one page. APA and IEEE write ``593--4`` out."""
    found = re.fullmatch(r"(\w+)(?:--|\\ndash )(\w+)", value_of(fields, "pages"))
    if not found:
        return
    first, last = found.groups()
    whole = first[: -len(last)] + last
    if first == last or (last == "0" and len(first) > 3):
        put_value(fields, "pages", first)
    elif (
        _SHORT_RANGE.fullmatch(f"{first}-{last}")
        and whole > first
        and is_whole(work.style.table(work.type))
    ):
        put_value(fields, "pages", f"{first}--{whole}")


def label_in_value(fields: Fields, work: Work) -> None:
    """``volume={Vol. 3}`` has the word that the style adds, and Zotero writes ``volumes={0}``."""
    for name in ("volume", "number", "articleno", "chapter"):
        value = value_of(fields, name)
        if value and not value.isalnum():
            put_value(fields, name, _LABEL_IN_VALUE.sub("", value))
    if value_of(fields, "volumes") in ("0", "1"):
        del fields["volumes"]


def type_in_number(fields: Fields, work: Work) -> None:
    """A report's ``number={Working Paper No. 7}`` says what kind it is."""
    if work.type not in REPORTS:
        return
    found = _TYPE_AND_NUMBER.fullmatch(value_of(fields, "number"))
    if found and "type" not in fields:
        put_value(fields, "type", found[1])
        put_value(fields, "number", found[2])
    elif work.entry.record:  # every style says that itself
        put_value(fields, "number", value_of(fields, "number").removeprefix("Technical Report "))


def bold_volume(fields: Fields, work: Work) -> None:
    r"""``volume={\textbf{52}}`` has the font that a style gives or withholds."""
    found = re.fullmatch(r"(?:\\textbf ?\{|\{\\bf )([^{}]+)\}", value_of(fields, "volume"))
    if found and "journal" in fields and work.entry.record:
        put_value(fields, "volume", found[1])


def issue_in_volume(fields: Fields, work: Work) -> None:
    """A journal's ``volume={16(6)}``, or Semantic Scholar's ``{16 6}``, holds the issue too."""
    found = re.fullmatch(
        r"([0-9]+)(?: ?\(| )([0-9]{1,2}(?:-+[0-9]+)?)\)?", value_of(fields, "volume")
    )
    if found and "journal" in fields and value_of(fields, "number") in ("", found[2]):
        put_value(fields, "volume", found[1])
        put_value(fields, "number", found[2])


def double_issue(fields: Fields, work: Work) -> None:
    """``number={3-4}`` of a journal is a range, unlike the number of a report."""
    for name in ("volume", "number"):
        value = value_of(fields, name)
        found = "-" in value and re.fullmatch(r"([0-9]{1,4}) ?- ?([0-9]{1,4})", value)
        if found and "journal" in fields and int(found[1]) <= int(found[2]):
            put_value(fields, name, "--".join(dict.fromkeys(found.groups())))


def issue_as_article_number(fields: Fields, work: Work) -> None:
    """``number={7}, eid={7}, pages={1--9}``: Zotero repeats the issue as the work's own number."""
    if "pages" in fields and value_of(fields, "eid") == value_of(fields, "number"):
        del fields["eid"]


def article_number_beside_issue(fields: Fields, work: Work) -> None:
    """``issue={4}, number={040404}`` is article 040404 in number 4."""
    number = value_of(fields, "number")
    if work.type == "article" and "pages" not in fields and _ARTICLE_NUMBER.fullmatch(number):
        fields.setdefault("eid", [Field("eid", number)])
        put_value(fields, "number", fields.pop("issue")[-1].value)


def edition_in_title(fields: Fields, work: Work) -> None:
    """ScienceDirect's ``booktitle={Rings (Second Edition)}, edition={Second Edition}``."""
    said_again = rf"(?i) \({re.escape(value_of(fields, 'edition'))}\)$"
    for name in ("title", "booktitle"):
        put_value(fields, name, re.sub(said_again, "", value_of(fields, name)))


def edition_in_words(fields: Fields, work: Work) -> None:
    """``edition={Second}`` lacks the word "edition", and ``{2nd edition}`` has it unabridged."""
    edition = value_of(fields, "edition")
    bare = without_braces(edition).lower()
    last = bare.rpartition(" ")[-1]
    keeps_words = work.settings.style == "ams" and is_same_language(work.settings.language, "en")
    if not keeps_words or bare.endswith(" ed"):
        bare = _WORD_FOR_EDITION.sub("", bare)
    if re.fullmatch("(?:19|20)[0-9]{2}", edition.strip("{}")):  # a year, which is no ordinal
        put_value(fields, "edition", rf"{edition} \editiontext")
    elif number := re.fullmatch(r"([0-9]{1,3})(?:st|nd|rd|th|\.)?\.?", bare):
        put_value(fields, "edition", number[1])
    elif bare in _ORDINALS and not keeps_words:
        put_value(fields, "edition", str(_ORDINALS.index(bare) + 1))
    elif (last in _ORDINALS or last in _KINDS_OF_EDITION) and not re.search(r"(?i)\bed", edition):
        put_value(fields, "edition", rf"{edition} \editiontext")
