"""Read a style's XML: what kind of style it is, and the form of it that pandoc is given."""

from __future__ import annotations

import copy
import os
from pathlib import Path
from typing import Literal
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from ..model.csl import CslStyle
from .catalogue import style_file
from .note_endings import END_MARK
from .style_macros import check_macros

#: A variable of our own, by which a list is sorted when it is to keep its order.
ORDER_VARIABLE = "amsrefs-order"
#: Printed before each locator, which shows whether the style has printed it.
LOCATOR_MARK = "\ufdd3"
DASH = "subsequent-author-substitute"
_NAME_RULE = "givenname-disambiguation-rule"
_NAMESPACE = "http://purl.org/net/xbiblio/csl"
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_MOST_BYTES = 5_000_000
#: pandoc knows a locator by the words of the locale alone. These should serve in any language.
_LOCATOR_WORDS = {
    "page": ("p.", "pp."),
    "chapter": ("chap.", "ch."),
    "section": ("sec.", "§"),
    "figure": ("fig.", "figs."),
    "volume": ("vol.", "vols."),
}


def find_style(name: str, folder: str = "") -> CslStyle:
    """The style with a name, or in a file. Raises `ValueError` with what to do about it."""
    is_path = name.lower().endswith((".csl", ".xml")) or os.path.dirname(name)
    file = Path(folder, name).absolute() if is_path else style_file(name)
    root = _parsed(file)
    locale = root.get("default-locale")
    if (link := root.find("info/link[@rel='independent-parent']")) is not None:
        parent = link.get("href", "").rpartition("/")[2]
        file = _parent_file(parent, file)
        root = _parsed(file)
    if root.find("citation/layout") is None:
        raise ValueError(f"{file}:1: the style does not say how to print a citation")
    check_macros(root, file)
    return _described(root, name, str(file), locale or root.get("default-locale", ""))


def _parent_file(parent: str, child: Path) -> Path:
    beside = child.with_name(f"{parent}.csl")
    try:
        return beside if beside.is_file() and beside != child else style_file(parent)
    except ValueError as error:
        raise ValueError(f"{child} depends on another style: {error}") from None


def _parsed(file: Path) -> Element:
    """The root element, with CSL's namespace taken off the names."""
    if file.is_file() and file.stat().st_size > _MOST_BYTES:
        raise ValueError(f"{file} is too large for a CSL style")
    try:
        root = ElementTree.fromstring(file.read_bytes().lstrip(b" \t\r\n"))
    except OSError as error:
        raise ValueError(f"cannot read the style {file}: {error.strerror}") from None
    except (LookupError, ValueError) as error:
        advice = 'save it as UTF-8, with encoding="utf-8"'
        raise ValueError(f"{file}:1: its encoding cannot be read ({error}); {advice}") from None
    except ElementTree.ParseError as error:
        reason = str(error).partition(":")[0]
        raise ValueError(f"{file}:{error.position[0]}: it is not valid XML ({reason})") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag != "style":
        raise ValueError(f"{file}:1: it is not a CSL style")
    return root


def _described(root: Element, name: str, file: str, locale: str) -> CslStyle:
    in_citation, in_list = _reached(root, "citation"), _reached(root, "bibliography")
    first_key = root.find("bibliography/sort/key")
    by_citation = first_key is None or first_key.attrib == {"variable": "citation-number"}
    in_notes = root.get("class") == "note"
    return CslStyle(
        name,
        file,
        locale,
        in_notes=in_notes,
        shows_names=in_notes or any(element.tag == "names" for element in in_citation),
        is_raised=root.find("citation/layout[@vertical-align='sup']") is not None,
        is_numbered=_prints([*in_citation, *in_list], "citation-number"),
        sorts=not by_citation,
        has_dash=root.find(f"bibliography[@{DASH}]") is not None,
        has_ibid=any("ibid" in element.get("position", "") for element in in_citation),
        shows_note_numbers=_prints(in_citation, "first-reference-note-number"),
        compared_names=_compared_names(root),
        prints_status=_prints(in_list, "status"),
        joins_publisher_and_number=any(
            group.get("delimiter", "").startswith(":")
            and _prints(list(group), "number")
            and any("publisher" in str(part.attrib) for part in group)
            for group in root.iter("group")
        ),
        roles=frozenset(
            role for names in root.iter("names") for role in names.get("variable", "").split()
        ),
    )


def _compared_names(root: Element) -> Literal["", "first", "all"]:
    citation = root.find("citation[@disambiguate-add-givenname='true']")
    rule = "" if citation is None else citation.get(_NAME_RULE, "")
    return "first" if rule.startswith("primary") else "all" if rule.startswith("all") else ""


def puts_marks_in_quotes(style: CslStyle, locale: str) -> bool:
    """Whether a period or comma goes inside a closing quote, by the style or else the locale."""
    own = {
        part.get(_LANGUAGE): options.get("punctuation-in-quote") == "true"
        for part in _parsed(Path(style.file)).iterfind("locale")
        for options in part.iterfind("style-options[@punctuation-in-quote]")
    }
    language = locale.partition("-")[0]
    by_locale = language in ("en", "fa", "hi", "id", "ms") and locale != "en-GB"
    return next((own[name] for name in (locale, language, None) if name in own), by_locale)


def _reached(root: Element, part: str) -> list[Element]:
    """The elements of a layout, and of the macros that it calls."""
    macros = {macro.get("name"): macro for macro in root.iterfind("macro")}
    found = root.findall(f"{part}/layout//*")
    for element in found:  # it grows on the way
        if (macro := macros.pop(element.get("macro", ""), None)) is not None:
            found += macro.iter()
    return found


def _prints(elements: list[Element], variable: str) -> bool:
    return any(
        one.tag in ("text", "number") and one.get("variable") == variable for one in elements
    )


def source_for_pandoc(style: CslStyle, keeps_order: bool, with_dash: bool, by_cite: bool) -> str:
    """The style's XML with our changes. It has no links, so pandoc has nothing to fetch."""
    root = _parsed(Path(style.file))
    for info in root.iterfind("info"):
        info.clear()
    root.set("xmlns", _NAMESPACE)
    root.append(_locator_words())
    # Without its <name>, citeproc puts the label first: ", editorsOak A" in Vancouver.
    for names in root.iterfind(".//names[label]"):
        if names.find("name") is None:
            names.insert(0, Element("name"))
    for element in root.iterfind(".//*[@variable='locator']"):
        if element.tag in ("text", "number"):
            element.set("prefix", element.get("prefix", "") + LOCATOR_MARK)
    listing = root.find("bibliography")
    if listing is None:  # the style is for notes alone, so a list has each work's full note
        listing = SubElement(root, "bibliography")
        listing.extend(copy.deepcopy(root.findall("citation/layout")))
    for layout in root.iterfind("citation/layout") if style.in_notes else ():
        layout.set("suffix", END_MARK + layout.get("suffix", ""))
    if by_cite:
        root.findall("citation")[0].set(_NAME_RULE, "by-cite")
    if not with_dash:
        listing.attrib.pop(DASH, None)
    if keeps_order:
        listing[:] = [Element("sort"), *listing.iterfind("layout")]
        SubElement(listing[0], "key", variable=ORDER_VARIABLE)
    return ElementTree.tostring(root, encoding="unicode")


def _locator_words() -> Element:
    """A locale with our words for locators, as the short verb forms, which no style prints."""
    locale = Element("locale")
    terms = SubElement(locale, "terms")
    for name, (single, multiple) in _LOCATOR_WORDS.items():
        term = SubElement(terms, "term", name=name, form="verb-short")
        SubElement(term, "single").text = single
        SubElement(term, "multiple").text = multiple
    return locale
