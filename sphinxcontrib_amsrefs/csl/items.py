"""A work as a CSL item: its type, and which of its fields goes to which variable."""

from __future__ import annotations

from ..mending.addresses import address_value, eprint_archive
from ..mending.works import inner_fields
from ..model.csl import IN_PERIODICALS, NAME_VARIABLES, TYPES, CslItem, variables_of
from ..model.documents import Typeset
from ..model.entries import BIBITEM, Field, record_type
from ..model.identifiers import parse_eprint
from ..model.languages import language_tag
from ..model.preprints import server_named
from ..model.works import Fields, Work, primary_role, put_value, value_of
from ..tex.source.escapes import escape
from ..tex.source.strings import word_set
from .text import Hide
from .values import ValueWriter

#: Long fields that hardly a style prints. Setting them would take time, and warn of their TeX.
_PRIVATE = ("abstract", "annote", "keyword")
_CASED = ("title", "booktitle", "journal", "series")
_IN_BOOKS = ("chapter", "paper-conference")


def item_of(work: Work, typeset: Typeset, hide: Hide, with_private: bool = False) -> CslItem:
    """The item for a work that has been fitted to a CSL style."""
    fields = dict(work.fields)
    _take_from_inner_entries(fields, work)
    _take_eprint(fields, work)
    kind = _csl_type(fields, work)
    for translate in (_join_titles, _place_issuers, _place_volume, _word_genre):
        translate(fields, kind, work)
    for name in work.entry.corrected.intersection(_CASED, fields):
        put_value(fields, name, f"{{{{{value_of(fields, name)}}}}}")  # no style changes its case
    writer = ValueWriter(work, typeset, hide)
    item: CslItem = {"id": work.entry.key, "type": kind}
    if _has_date(fields, work):
        item["issued"] = writer.date(work.date, value_of(fields, "day"))
    title = value_of(fields, "title")
    _drop(fields, "date", "shorttitle")
    for variable, name, _ in variables_of(kind):
        if name in fields and variable not in item and (with_private or variable not in _PRIVATE):
            item[variable] = writer.value(variable, fields.pop(name))
    if "editor" in item:
        item[_editor_variable(work)] = item.pop("editor")
    if short := work.get("shorttitle"):
        item["title-short"] = writer.short_title(short, title)
    return {variable: value for variable, value in item.items() if value}


def _editor_variable(work: Work) -> str:
    """The variable for an ``editortype``. In a style that lacks it, the names would be lost."""
    role, style = work.get("editortype"), work.settings.csl
    if role in ("", "editor"):
        return "editor"
    variable = role if role in NAME_VARIABLES else "contributor"
    return variable if not style or variable in style.roles else "editor"


def _drop(fields: Fields, *names: str) -> None:
    for name in names:
        fields.pop(name, None)


def _take_from_inner_entries(fields: Fields, work: Work) -> None:
    """Move the fields of ``conference`` and the like up, since CSL's items do not nest."""
    if "conference" in fields:
        conference, _ = inner_fields(work, fields["conference"][-1])
        for theirs, ours in (("title", "eventtitle"), ("address", "venue"), ("date", "eventdate")):
            if theirs in conference:
                fields.setdefault(ours, conference[theirs])
    if "partial" in fields and "journal" not in fields:
        first, _ = inner_fields(work, fields["partial"][0])
        for name in first.keys() & {"journal", "volume", "number", "pages"}:
            fields.setdefault(name, first[name])


def _take_eprint(fields: Fields, work: Work) -> None:
    """Turn ``eprint``, which CSL lacks, into a publisher, a number and a URL."""
    eprint = parse_eprint(address_value(fields, "eprint"), eprint_archive(fields, work))
    if server_named(value_of(fields, "archive")):  # amsrefs' field for the server
        del fields["archive"]
    if eprint.link and "doi" not in fields:
        fields.setdefault("url", [Field("url", eprint.link)])
    if eprint.is_named and work.type == "preprint":
        is_named_by_style = work.settings.csl and work.settings.csl.joins_publisher_and_number
        number = eprint.text.partition(":")[2] if is_named_by_style else eprint.text
        put_value(fields, "number", escape(number))


def _csl_type(fields: Fields, work: Work) -> str:
    typed = work.type if work.type in ("preprint", "software") else record_type(work.entry)
    subtype = value_of(fields, "entrysubtype")
    rows = [row for ours in (typed, work.type) for row in TYPES if row.ours == ours]
    fitting = (row.csl for wanted in (subtype, "") for row in rows if row.subtype == wanted)
    kind = next(fitting, "document")
    is_in_a_book = "booktitle" in fields or "eventtitle" in fields
    is_part = kind in ("article-journal", "chapter")
    is_unsorted = kind == "document" and not work.settings.copy_to  # its book would not print
    if (is_part or is_unsorted) and is_in_a_book and "journal" not in fields:
        return "paper-conference" if "eventtitle" in fields and "booktitle" in fields else "chapter"
    if kind in ("article-journal", "document", "manuscript") and subtype == "preprint":
        return "article"
    if kind not in ("article-journal", "document"):
        return kind
    if "journal" in fields and (kind != "document" or "volume" in fields or "url" not in fields):
        return "article-journal"
    has_issuer = fields.keys() & {"publisher", "howpublished", "doi", "archive_location", "library"}
    return "webpage" if "url" in fields and not has_issuer else "document"


def _join_titles(fields: Fields, kind: str, work: Work) -> None:
    title = r"\SwapBreak{.} ".join(filter(None, map(work.get, ("title", "part"))))
    joint = " " if title.rstrip("}").endswith(("?", "!", ":")) else ": "
    title = joint.join(filter(None, (title, work.get("subtitle"))))
    put_value(fields, "title", work.get("text") if work.type == BIBITEM else title)
    if kind == "book" and word_set(value_of(fields, "booktitle")) <= word_set(
        rf"\SwapBreak {title}"
    ):
        _drop(fields, "booktitle")  # which it has for the sake of its chapters
    put_value(fields, "langid", language_tag(work.get("hyphenation") or work.get("language")))
    # MathSciNet gives the title of a volume of papers as that of a conference.
    is_published = not fields.keys().isdisjoint(("pages", "publisher", "series"))
    if kind in _IN_BOOKS and is_published and "eventtitle" in fields and "booktitle" not in fields:
        fields["booktitle"] = fields.pop("eventtitle")
        _drop(fields, "eventdate", "venue")


def _place_issuers(fields: Fields, kind: str, work: Work) -> None:
    if kind == "article-journal":  # a style would take them for a gloss on an obscure journal
        _drop(fields, "publisher", "organization", "address")
    if "organization" in fields:
        _drop(fields, "school", "institution")  # which it holds too
        if not primary_role(fields):
            put_value(fields, "author", f"{{{fields.pop('organization')[-1].value}}}")


def _place_volume(fields: Fields, kind: str, work: Work) -> None:
    is_of_series = "series" in fields and fields.keys().isdisjoint(("number", "maintitle"))
    if kind in ("book", *_IN_BOOKS) and is_of_series and "volume" in fields:
        fields["number"] = fields.pop("volume")


def _word_genre(fields: Fields, kind: str, work: Work) -> None:
    _ = work.style.translate
    genre = value_of(fields, "type")
    if kind == "thesis" and (genre.startswith("p") or genre == "Ph.D. Thesis"):
        put_value(fields, "type", _("PhD thesis"))
    elif kind == "thesis" and (genre.startswith("m") or genre == "Master's Thesis"):
        put_value(fields, "type", _("Master's thesis"))
    elif kind == "report" and "number" in fields and not genre:
        put_value(fields, "type", _("Technical Report"))
    elif kind in ("manuscript", "document") and "note" in fields:
        # Styles print no note, which here is all that says what the work is.
        if not fields.keys() & {"type", "publisher", "howpublished", "organization"}:
            fields["type" if kind == "manuscript" else "howpublished"] = fields.pop("note")
    elif kind in (*IN_PERIODICALS, *_IN_BOOKS, "book", "webpage"):
        _drop(fields, "type")  # exporters write "Journal Article" and the like there


def _has_date(fields: Fields, work: Work) -> bool:
    """Whether the item gets a date. "To appear" becomes its status if the style prints one."""
    words, style = work.date.year, work.settings.csl
    if work.date.digits or not words:
        return bool(words)
    is_status = style is None or style.prints_status
    put_value(fields, "status", words if is_status else "")
    return not is_status
