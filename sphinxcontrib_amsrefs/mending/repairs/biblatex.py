"""The fields of biblatex's data model, folded into those that amsrefs' tables print."""

from __future__ import annotations

import re

from ...model.entries import Field, record_type
from ...model.fields import FIELDS, Prints
from ...model.style import is_whole
from ...model.works import Fields, Work, put_value, value_of
from ...readers.ltb.fields import field_source
from ...tex.source.strings import word_set
from ..names.parts import in_running_text
from ..xrefs import people_in

SYNONYMS = {
    field.name: field.same_as
    for field in FIELDS.values()
    if field.same_as and field.printed is Prints.ALWAYS
}
CONTINUATIONS = {field.name: field for field in FIELDS.values() if field.continues}


def use_synonyms(fields: Fields, work: Work) -> None:
    """biblatex's ``journaltitle={J}`` is ``journal={J}``, unless a table prints it itself."""
    for name, ours in SYNONYMS.items():
        if name in fields and ours not in fields and not work.style.prints(work.type, name):
            put_value(fields, ours, value_of(fields, name))


def use_short_names(fields: Fields, work: Work) -> None:
    """``shortjournal={Acta Ex.}`` serves under ``short-journals``, or for want of the long name."""
    for name in ("journal", "series"):
        is_wanted = "short-journals" in work.style.options or name not in fields
        if is_wanted and f"short{name}" in fields:
            put_value(fields, name, value_of(fields, f"short{name}"))


def join_continuations(fields: Fields, work: Work) -> None:
    """``booktitle={Rings}, booksubtitle={A survey}`` is "Rings: A survey"."""
    for name, field in CONTINUATIONS.items():
        first, mark = field.continues, field.mark
        if name in fields and not work.style.prints(work.type, name):
            parts = filter(None, dict.fromkeys((value_of(fields, first), value_of(fields, name))))
            put_value(fields, first, rf"\SwapBreak{{{mark}}} ".join(parts))


def spell_out_keys(fields: Fields, work: Work) -> None:
    """``pubstate={inpress}`` and ``type={patentus}`` name words, and are not the words."""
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
    kind = value_of(fields, "type")
    is_degree = re.match(r"(?:p|m|ma|ms|msc)$|ph\.? ?d|ma(?:ster|thesis)", kind)
    if work.type == "thesis" and kind.startswith(("p", "m")) and not is_degree:
        put_value(fields, "type", f"{{{kind}}}")  # or "project report" would be a Ph.D. thesis


def _people(fields: Fields, name: str, work: Work) -> list[str]:
    return [
        person.value
        for field in fields.get(name, ())
        for person in people_in(work, field, work.entry.position, is_list=True, complete=True)
    ]


def name_contributors(fields: Fields, work: Work) -> None:
    """``foreword={Bo Elm}`` is what amsrefs calls a contribution."""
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


def name_people_in_passing(fields: Fields, work: Work) -> None:
    """``bookauthor={Elm, Bo}`` reads "Bo Elm", and says nothing if he wrote the part too."""
    authors = [author.value for author in fields.get("author", ())]
    for name in ("bookauthor", "holder"):
        people = _people(fields, name, work)
        put_value(fields, name, "" if people == authors else in_running_text(people))
    names, booktitle = value_of(fields, "bookauthor"), value_of(fields, "booktitle")
    if names and booktitle and not work.style.prints(work.type, "bookauthor"):
        put_value(fields, "booktitle", f"{names}, {booktitle}")


def use_main_title(fields: Fields, work: Work) -> None:
    """``maintitle={Collected Works}, volume={2}`` reads as a series and its volume do."""
    if work.style.prints(work.type, "maintitle"):
        return
    parts = [value_of(fields, "maintitle")]
    if "series" in fields:
        if "volume" in fields:
            parts.append(rf"\voltext {fields.pop('volume')[-1].value}")
        parts.append(value_of(fields, "series"))
    put_value(fields, "series", ", ".join(parts))


def mark_series_of_journal(fields: Fields, work: Work) -> None:
    """biblatex's ``journal={Acta Ex.}, series={2}`` is "Acta Ex. (2)"."""
    series = value_of(fields, "series")
    series = {"newseries": "N.S.", "oldseries": "O.S."}.get(series, series)
    is_of_journal = work.type == "article" and "journal" in fields
    is_short = re.fullmatch(r"[0-9]{1,2}|[A-Z]|[NO]\.S\.", series)
    if is_of_journal and is_short and not work.style.prints(work.type, "series"):
        put_value(fields, "journal", f"{value_of(fields, 'journal')} ({series})")


def name_patent(fields: Fields, work: Work) -> None:
    """``@patent{..., number={US1234}}`` does not say elsewhere what it is."""
    _ = work.style.translate
    has_own_word = work.type == "patent" and not is_whole(work.style.table("patent"))
    if record_type(work.entry) == "patent" and not has_own_word and "type" not in fields:
        put_value(fields, "type", _("Patent"))


def describe_event(fields: Fields, work: Work) -> None:
    """``eventtitle``, ``venue`` and ``eventdate`` are what amsrefs calls a conference."""
    if "conference" in fields or work.style.prints(work.type, "eventtitle"):
        return
    title, venue = value_of(fields, "eventtitle"), value_of(fields, "venue")
    booktitle = value_of(fields, "booktitle")
    if booktitle and value_of(fields, "location") != value_of(fields, "address"):
        venue = venue or value_of(fields, "location")  # as the ACM's library writes it
    if _is_mostly_in(venue, booktitle):
        venue = ""
    if not _is_mostly_in(title, booktitle or value_of(fields, "title")):
        day = value_of(fields, "eventdate").partition("/")[0]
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


def _is_mostly_in(text: str, other: str) -> bool:
    words = word_set(text)
    return 2 * len(words & word_set(other)) > len(words) or not words
