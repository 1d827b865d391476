"""Fields of biblatex and others that a table does not know, folded into those that it prints."""

from __future__ import annotations

import re

from ...model.entries import Field, record_type
from ...model.fields import FIELDS, REPORTS, Prints
from ...model.style import is_whole
from ...model.works import Fields, Work, primary_role, put_value, value_of
from ...readers.ltb.fields import field_source
from ...tex.source.strings import word_set
from ..names.parts import in_running_text
from ..names.reading import read_list
from ..xrefs import fields_inside, people_in
from .step import step

_SYNONYMS = {
    field.name: field.same_as
    for field in FIELDS.values()
    if field.same_as and field.printed is Prints.ALWAYS
}
_CONTINUATIONS = {field.name: field for field in FIELDS.values() if field.continues}
_DEGREE = re.compile(r"(?i)(?:p|ph\.? ?d\.?|m|ma|msc?|master'?s?)[ -]?(?:thesis|dissertation)?")


@step("book conference")
def spread_book(fields: Fields, work: Work) -> None:
    """Under a table with a row for ``booktitle`` and none for ``book``, take the book's fields."""
    if work.style.prints(work.type, "book") or not work.style.prints(work.type, "booktitle"):
        return
    if "book" in fields:
        inner = fields_inside(work, fields.pop("book")[-1])
        title = ": ".join(filter(None, (value_of(inner, "title"), value_of(inner, "subtitle"))))
        put_value(inner, "booktitle", title)
        for name in inner.keys() - {"title", "subtitle", "part", "author", "note"}:
            fields.setdefault(name, inner[name])
    if "conference" in fields and not fields.keys() & {"date", "year"}:
        meeting = fields_inside(work, fields["conference"][-1])
        put_value(fields, "date", value_of(meeting, "date") or value_of(meeting, "year"))


@step(_SYNONYMS, inner=True)
def use_synonyms(fields: Fields, work: Work) -> None:
    """Take ``journaltitle`` for ``journal`` and so on, unless a table prints it itself."""
    for name, ours in _SYNONYMS.items():
        if name in fields and ours not in fields and not work.style.prints(work.type, name):
            put_value(fields, ours, value_of(fields, name))


@step("fjournal fseries", "apa csl")
def use_full_names(fields: Fields, work: Work) -> None:
    """Take ``fjournal`` for the name and ``journal`` for its short form, as MathSciNet has them."""
    name = "journal" if "journal" in fields else "series"  # which is a book's ``journal`` in zbMATH
    full = value_of(fields, f"f{name}") or (name == "series" and value_of(fields, "fjournal"))
    if full and name in fields:
        fields.setdefault(f"short{name}", fields[name])
        put_value(fields, name, full)


@step("shortjournal shortseries", inner=True)
def use_short_names(fields: Fields, work: Work) -> None:
    """Use ``shortjournal`` under ``short-journals``, or for want of the long name."""
    for name in ("journal", "series"):
        is_wanted = "short-journals" in work.style.options or name not in fields
        if is_wanted and f"short{name}" in fields:
            put_value(fields, name, value_of(fields, f"short{name}"))


@step(_CONTINUATIONS, inner=True)
def join_continuations(fields: Fields, work: Work) -> None:
    """Add a field to the one that it continues, as in "Rings: A survey" for a ``booksubtitle``."""
    for name, field in _CONTINUATIONS.items():
        first, mark = field.continues, field.mark
        if name in fields and not work.style.prints(work.type, name):
            parts = filter(None, dict.fromkeys((value_of(fields, first), value_of(fields, name))))
            put_value(fields, first, rf"\SwapBreak{{{mark}}} ".join(parts))


@step("status type address", inner=True)
def spell_out_keys(fields: Fields, work: Work) -> None:
    """Print the words that a key stands for, such as ``pubstate={inpress}``."""
    _ = work.style.translate
    words = {
        "inpreparation": _("in preparation"),
        "submitted": _("submitted"),
        "forthcoming": _("to appear"),
        "inpress": _("in press"),
        "prepublished": _("preprint"),
        "techreport": _("Technical Report"),
        "resreport": _("Research Report"),
        "candthesis": _("Candidate Thesis"),
        "bathesis": _("Bachelor's Thesis"),
    }
    for name in ("status", "type"):
        value = value_of(fields, name)
        if patent := re.fullmatch("(patent|patreq)(de|eu|fr|uk|us)?", value):
            kind = _("Patent") if patent[1] == "patent" else _("Patent Application")
            put_value(fields, name, f"{(patent[2] or '').upper()} {kind}".strip())
        elif value in words:
            put_value(fields, name, words[value])
    if re.fullmatch("country[a-z]{2}(?: and country[a-z]{2})*", value_of(fields, "address")):
        countries = re.findall(r"country(\w+)", value_of(fields, "address"))
        put_value(fields, "address", ", ".join(countries).upper())
    kind = value_of(fields, "type")
    is_degree = _DEGREE.fullmatch(kind)
    if work.type == "thesis" and kind.startswith(("p", "m")) and not is_degree:
        put_value(fields, "type", f"{{{kind}}}")  # or "project report" would be a Ph.D. thesis


def _people(fields: Fields, name: str, work: Work) -> list[str]:
    return [
        person.value
        for field in fields.get(name, ())
        for person in people_in(work, field, work.entry.position, read_list(field.value, name))
    ]


@step("foreword introduction afterword commentator annotator", inner=True)
def name_contributors(fields: Fields, work: Work) -> None:
    """Turn ``foreword={Bo Elm}`` and the like into what amsrefs calls a contribution."""
    _ = work.style.translate
    kinds = {
        "foreword": _("a foreword"),
        "introduction": _("an introduction"),
        "commentator": _("a commentary"),
        "annotator": _("annotations"),
        "afterword": _("an afterword"),
    }
    for name, kind in kinds.items():
        if name in fields and not work.style.prints(work.type, name):
            people = [Field("author", one) for one in _people(fields, name, work)]
            source = ", ".join(map(field_source, [Field("type", kind), *people]))
            earlier = fields.get("contribution", [])
            fields["contribution"] = [*earlier, Field("contribution", source)]


@step("bookauthor holder", inner=True)
def name_people_in_passing(fields: Fields, work: Work) -> None:
    """Write ``bookauthor={Elm, Bo}`` as "Bo Elm", unless he wrote the part too."""
    authors = [author.value for author in fields.get("author", ())]
    for name in ("bookauthor", "holder"):
        people = _people(fields, name, work)
        put_value(fields, name, "" if people == authors else in_running_text(people))
    names, booktitle = value_of(fields, "bookauthor"), value_of(fields, "booktitle")
    if names and booktitle and not work.style.prints(work.type, "bookauthor"):
        put_value(fields, "booktitle", f"{names}, {booktitle}")


@step("part")
def add_part_to_volume(fields: Fields, work: Work) -> None:
    """Print a record's ``volume=2, part=1`` as "2.1". The volume of a series has no parts."""
    is_of_work = "maintitle" in fields or fields.keys().isdisjoint(("series", "journal"))
    if work.entry.record and "volume" in fields and is_of_work:
        part = fields.pop("part")[-1].value
        put_value(
            fields, "volume", value_of(fields, "volume") + ("." if part.isalnum() else ", ") + part
        )


@step("maintitle", inner=True)
def use_main_title(fields: Fields, work: Work) -> None:
    """Print ``maintitle={Works}, volume={2}`` as a series and its volume."""
    if work.style.prints(work.type, "maintitle"):
        return
    _ = work.style.translate
    parts = [value_of(fields, "maintitle")]
    if "series" in fields:
        if "volume" in fields:
            parts.append(f"{_('vol.')}~{fields.pop('volume')[-1].value}")
        parts.append(value_of(fields, "series"))
    put_value(fields, "series", ", ".join(parts))


@step("series", inner=True)
def mark_series_of_journal(fields: Fields, work: Work) -> None:
    """Print ``journal={Acta Ex.}, series={2}`` as "Acta Ex. (2)"."""
    series = value_of(fields, "series")
    series = {"newseries": "N.S.", "oldseries": "O.S."}.get(series, series)
    is_of_journal = work.type == "article" and "journal" in fields
    is_short = re.fullmatch(r"[0-9]{1,2}|[A-Z]|[NO]\.S\.", series)
    is_worded = work.style.prints(work.type, "series") and not work.settings.csl
    if is_of_journal and is_short and not is_worded:
        put_value(fields, "journal", f"{value_of(fields, 'journal')} ({series})")
        del fields["series"]


@step("number")
def name_patent(fields: Fields, work: Work) -> None:
    """Call a ``@patent`` one, if it has no ``type``."""
    _ = work.style.translate
    has_own_word = work.type == "patent" and not is_whole(work.style.table("patent"))
    if record_type(work.entry) == "patent" and not has_own_word and "type" not in fields:
        put_value(fields, "type", _("Patent"))


@step("eventtitle venue location", inner=True)
def describe_event(fields: Fields, work: Work) -> None:
    """Turn ``eventtitle``, ``venue`` and ``eventdate`` into what amsrefs calls a conference."""
    if "conference" in fields or work.style.prints(work.type, "eventtitle"):
        return
    title, venue = value_of(fields, "eventtitle"), value_of(fields, "venue")
    booktitle = value_of(fields, "booktitle")
    if booktitle and value_of(fields, "location") != value_of(fields, "address"):
        venue = venue or value_of(fields, "location")  # as the ACM's library writes it
    if _is_in(venue, booktitle):
        venue = ""
    if not _is_in(title, booktitle or value_of(fields, "title")):
        day = value_of(fields, "eventdate")
        parts = Field("title", title), Field("address", venue), Field("date", day)
        put_value(
            fields, "conference", ", ".join(field_source(part) for part in parts if part.value)
        )
    elif booktitle and is_whole(work.style.table(work.type)):
        put_value(fields, "venue", venue)  # for the table to print, or to leave out
    elif venue and booktitle:
        put_value(fields, "booktitle", f"{booktitle} ({venue})")
    elif venue:
        fields.setdefault("address", [Field("address", venue)])


def _is_in(text: str, other: str) -> bool:
    return word_set(text) <= word_set(other)


@step("collaboration", inner=True)
def name_collaboration(fields: Fields, work: Work) -> None:
    """Make INSPIRE's ``collaboration`` the author if nobody else is, and name it only once."""
    if work.settings.style == "ams" and work.style.prints(work.type, "collaboration"):
        return
    name = re.sub(r"^\((.*)\)$", r"\1", value_of(fields, "collaboration"))  # as the APS has it
    bodies = [author.value for author in fields.get("author", ()) if "," not in author.value]
    is_said = any(_is_in(name, body) for body in bodies)
    put_value(fields, "collaboration", name if primary_role(fields) and not is_said else "")
    if not primary_role(fields):
        put_value(fields, "author", f"{{{name}}}")


@step("reportnumber", inner=True)
def use_report_number(fields: Fields, work: Work) -> None:
    """Print INSPIRE's ``reportNumber`` if nothing else says where the work is."""
    is_placed = fields.keys() & {"journal", "booktitle", "eprint", "doi", "number", "note"}
    if not (is_placed or work.style.prints(work.type, "reportnumber")):
        name = "number" if work.type in REPORTS else "note"
        put_value(fields, name, value_of(fields, "reportnumber"))
