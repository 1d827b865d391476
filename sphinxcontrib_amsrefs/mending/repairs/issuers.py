"""Repairs of who issued a work, and of the book that holds it."""

from __future__ import annotations

import re

from ...model.style import is_whole
from ...model.works import Fields, Work, primary_role, put_value, value_of
from ...tex.source.strings import word_set
from ..xrefs import fields_inside
from .draft import BOOKS, ISSUERS, REPORTS, Draft
from .manuals import follows_manual
from .text import final_period

_REPORT_AND_ISSUER = re.compile(r"Tech(?:nical|\.) [Rr]ep(?:ort|\.)(?: ([\w/-]*[0-9]))?, (.+)")
_LOWERED_ACRONYM = re.compile(r"\b(?:Acm|Ieee|Pmlr|Spie)\b|^Siam(?=$| J\b| Journal| Rev)")
_WRAPPED_ISSUER = re.compile(r"""(?:"|``|“) ?([^"“”`]+?)(?:"|''|”)|Published by (?:the )?(.+)""")
_NO_ISSUER = re.compile(
    r"(?i)[{[]*s\. ?[ln]\.?[]}]*|\{*citeseer\}*"
    r"|Originating Research Org\. not identified|Country unknown/Code not available"  # at OSTI
)
_IMPRINT = re.compile(
    r"(?:(.+?)[,.] )?([A-Z][A-Za-z ]+(?:, [A-Z]\.?[A-Z]\.?)?) ?: ([^:,]+), [0-9]{4}(?:[,.] .*)?"
)
_BINDING = re.compile(r"\{?(?:Hardcover|(?:Mass Market )?Paperback|Textbook Binding)\}?")
_SHORT_MEETING = re.compile(r"\S+(?: \S+)? ?(?:['’/] ?[0-9]{2}|(?:19|20)[0-9]{2}|-\{?[IVX]+)\}?")


def repeated_publisher(fields: Fields, work: Work) -> None:
    """``organization={Larch}, publisher={Larch}``, of which a book would print both."""
    is_repeated = value_of(fields, "organization") == value_of(fields, "publisher")
    if is_repeated and work.style.prints(work.type, "publisher"):
        del fields["organization"]
        if value_of(fields, "institution") == value_of(fields, "publisher"):
            fields.pop("institution", None)


def repeated_meeting(fields: Fields, work: Work) -> None:
    """A paper's ``booktitle={Ring Days}``, which its ``series`` or ``publisher`` says again."""
    for name in ("series", "publisher") if work.entry.record else ():
        if value_of(fields, name) == value_of(fields, "booktitle"):
            del fields[name]


def repeated_site(fields: Fields, work: Work) -> None:
    """BibMe's ``@misc`` with ``journal={Larch News}, publisher={Larch News}``."""
    is_repeated = value_of(fields, "publisher") == value_of(fields, "journal")
    if is_repeated and work.type == "misc":
        del fields["publisher"]


def unknown_issuer(fields: Fields, work: Work) -> None:
    """A library catalog's ``publisher={s.n.}, address={[S.l.]}`` say that there is none.

    Google Scholar's ``publisher={Citeseer}`` only says where it found a copy.
    """
    for name in (*ISSUERS, "address", "location") if work.entry.record else ():
        if _NO_ISSUER.fullmatch(value_of(fields, name)):
            del fields[name]


def wrapped_issuer(fields: Fields, work: Work) -> None:
    """Google Scholar's ``publisher={" Larch, Inc."}`` and ``{Published by the Larch Society}``."""
    for name in fields.keys() & ISSUERS if work.entry.record else ():
        if found := _WRAPPED_ISSUER.fullmatch(value_of(fields, name)):
            put_value(fields, name, found[1] or found[2])


def lowered_acronym(fields: Fields, work: Work) -> None:
    """Google Scholar's ``organization={Ieee}`` and ``journal={Ieee Access}``."""
    for name in fields.keys() & {*ISSUERS, "journal", "booktitle"} if work.entry.record else ():
        if found := _LOWERED_ACRONYM.search(value := value_of(fields, name)):
            put_value(fields, name, value.replace(found[0], found[0].upper()))


def report_in_issuer(fields: Fields, work: Work) -> None:
    """Google Scholar's ``institution={Technical Report 7, Larch University}``."""
    for name in ISSUERS if work.type in REPORTS and work.entry.record else ():
        found = _REPORT_AND_ISSUER.fullmatch(value_of(fields, name))
        if found and not (found[1] and "number" in fields):
            put_value(fields, name, found[2])
            put_value(fields, "number", found[1] or value_of(fields, "number"))


def catalog_card(fields: Fields, work: Work) -> None:
    """ADS gives a book a ``booktitle={Ring Texts, Leeds: Larch Press, 1971}``."""
    if work.type != "book" or "adsurl" not in (work.entry.record or ()):
        return
    card = value_of(fields, "booktitle").replace("~", " ")
    if found := _IMPRINT.fullmatch(card):
        heading, address, publisher = found.groups(default="")
        is_title = word_set(value_of(fields, "title")) <= word_set(heading)
        named = {"series": "" if is_title else heading, "address": address, "publisher": publisher}
        for name, value in named.items():
            put_value(fields, name, value_of(fields, name) or value)
    if "publisher" in fields and value_of(fields, "date")[:4] in card:
        if edition := re.search(r"\b([0-9]+)(?:nd|rd|th)\.? ed", card):
            put_value(fields, "edition", value_of(fields, "edition") or edition[1])
        del fields["booktitle"]


def binding(fields: Fields, work: Work) -> None:
    """CiteULike's ``howpublished={Hardcover}`` comes from a bookshop."""
    if work.entry.record and _BINDING.fullmatch(value_of(fields, "howpublished")):
        del fields["howpublished"]


def school_as_publisher(fields: Fields, work: Work) -> None:
    """The ACM's thesis with ``publisher={Larch University}`` and no ``school``."""
    is_lacking = work.type == "thesis" and work.entry.record and "organization" not in fields
    if is_lacking and re.search("Universi|Institut|College|School", value_of(fields, "publisher")):
        fields["organization"] = fields.pop("publisher")


def index_of_theses(fields: Fields, work: Work) -> None:
    """ProQuest gives a thesis ``journal={ProQuest Dissertations and Theses}``."""
    if work.type == "thesis" and value_of(fields, "journal").startswith("ProQuest"):
        del fields["journal"]


def school_before_publisher(fields: Fields, work: Work) -> None:
    """Of a thesis with ``school={Larch University}, publisher={Elm Lab}``, IEEE names the first."""
    if work.settings.style == "ieee" and work.type == "thesis" and "organization" in fields:
        del fields["publisher"]


def collaboration_after_authors(draft: Draft) -> None:
    """Physicists' ``author={A. Oak et al. (Larch Collaboration)}``."""
    values = draft.values
    found = re.fullmatch(r"(.+ (?:et al\.?|and others)) \(([^(){}]+)\)", values["author"])
    if found and "collaboration" not in values:
        values["author"], values["collaboration"] = found.groups()


def collaboration(fields: Fields, work: Work) -> None:
    """INSPIRE's ``collaboration={ATLAS}`` is the author, if nobody else is."""
    _ = work.style.translate
    name = re.sub(r"^\((.*)\)$", r"\1", value_of(fields, "collaboration"))  # as the APS has it
    if work.style.prints(work.type, "collaboration") and not follows_manual(work):
        return
    authors = " ".join(author.value for author in fields.get("author", ()))
    if word_set(name) <= word_set(authors):
        del fields["collaboration"]
        return
    if not re.search("(?i)collaboration|consortium|forum|group|network|project|team", name):
        name = _("{name} Collaboration").replace("{name}", name)
    put_value(fields, "collaboration", name if primary_role(fields) else "")
    if not primary_role(fields):
        put_value(fields, "author", f"{{{name}}}")


def how_published(fields: Fields, work: Work) -> None:
    """A manual's ``howpublished={Larch Club}`` is all that APA and IEEE have for a publisher."""
    if work.type in BOOKS and fields.keys().isdisjoint(ISSUERS):
        put_value(fields, "publisher", value_of(fields, "howpublished"))


def name_of_site(fields: Fields, work: Work) -> None:
    """A web page's ``organization={Larch News}`` belongs after its title, and not in a note."""
    name = "organization" if "organization" in fields else "publisher"
    is_placed = work.style.prints(work.type, name) or "titleaddon" in fields
    if work.type == "webpage" and work.settings.style == "ams" and not is_placed:
        put_value(fields, "titleaddon", fields.pop(name)[-1].value)


def meeting_as_series(fields: Fields, work: Work) -> None:
    """The ACM's ``series={RINGS '13}`` is the meeting's short name, and no series for IEEE.

    ``series={(RINGS)}`` is none for any style.
    """
    series, title = value_of(fields, "series"), value_of(fields, "booktitle")
    in_brackets = re.fullmatch(r"\(([^()]+)\)", series)
    if title and (
        in_brackets or (work.settings.style == "ieee" and _SHORT_MEETING.fullmatch(series))
    ):
        name = in_brackets[1] if in_brackets else series
        del fields["series"]
        is_said = _has_short_name(title, name)
        put_value(fields, "booktitle", title if is_said else f"{title} ({name})")


def _has_short_name(title: str, meeting: str) -> bool:
    """Whether the title has the short name, though its braces, spaces or century may differ."""
    typed, wanted = (re.sub(r"\W|20(?=[0-9]{2}\b)", "", text) for text in (title, meeting))
    return wanted in typed


def title_leads(fields: Fields, work: Work) -> None:
    """A part of a book that has no author goes by its title, and not by the book's editors."""
    if "author" not in fields and is_whole(work.style.table(work.type)):
        is_part = "title" in fields and work.style.prints(work.type, "booktitle")
        work.editors_lead = not is_part


def spread_book(fields: Fields, work: Work) -> None:
    """Under a table with a row for ``booktitle`` and none for ``book``, take the book's fields."""
    if work.style.prints(work.type, "book") or not work.style.prints(work.type, "booktitle"):
        return
    if "book" in fields:
        inner = fields_inside(work, fields.pop("book")[-1])
        final_period(inner, work)
        title = ": ".join(filter(None, (value_of(inner, "title"), value_of(inner, "subtitle"))))
        put_value(inner, "booktitle", title)
        for name in inner.keys() - {"title", "subtitle", "part", "author", "note"}:
            fields.setdefault(name, inner[name])
    if "conference" in fields and not fields.keys() & {"date", "year"}:
        meeting = fields_inside(work, fields["conference"][-1])
        put_value(fields, "date", value_of(meeting, "date") or value_of(meeting, "year"))
