"""Which fields of a work its entry does not show. This goes by their words, so in any style."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import replace

from ..mending.names.parts import parse_name
from ..mending.xrefs import gather_fields
from ..model.csl import CARRIED
from ..model.dates import MONTHS, Date
from ..model.entries import BIBITEM, COMPOUND_FIELDS, NAME_FIELDS, VERBATIM_FIELDS
from ..model.fields import FIELDS, Prints, amsrefs_name
from ..model.pages import page_range
from ..model.problems import ignore
from ..model.richtext import RichText
from ..model.tokens import tokenize
from ..model.works import Work
from ..styles.printing.style_typesetter import trial_run
from ..tex.plaintext import plain_text

#: A style shortens these or words them itself, so that their start has to do.
_REWORDED = ("edition", "status", "pubstate", "accessdate", "origdate", *COMPOUND_FIELDS)
#: These have their effect without being printed.
_STEERING = ("crossref", "xdata", "hyphenation", "key", "label", "entrysubtype", "ids", "setup")


def unprinted_fields(work: Work, text: RichText) -> list[str]:
    """The names, as they were typed, of the fields that no change took and the text lacks."""
    entry = work.entry
    if entry.type == BIBITEM:
        return []
    links = " ".join(run.face.link for run in text if isinstance(run.face.link, str))
    shown = _words(f"{plain_text(text)} {links}")
    fields = gather_fields(replace(work, report=ignore), entry.fields, entry.position)
    values = {name: given[0].value for name, given in fields.items()}
    values |= {
        one.field: one.new for one in work.changes if one.field in values.keys() - NAME_FIELDS
    }
    missing = [
        name for name in values if values[name] and not _is_shown(name, values[name], work, shown)
    ]
    names = {amsrefs_name(name): name for name in entry.record or ()}
    names.setdefault("series", names.get("journal", "series"))  # as zbMATH calls that of a book
    names.setdefault("review", names.get("mrnumber", "review"))
    names["x-booktitle"] = "booktitle"
    typed = [name if name in (entry.record or ()) else names.get(name, name) for name in missing]
    if entry.csl_item:
        typed = [name.removeprefix(CARRIED) for name in typed]
    return list(dict.fromkeys([*typed, *_unprinted_date_parts(work, shown)]))


def _is_shown(name: str, value: str, work: Work, shown: str) -> bool:
    if name in _STEERING:
        return True
    if name == "date":
        return work.date.digits.lstrip("0") in shown
    if name == "type" and work.entry.type == "thesis":  # each style has its own words
        return True
    if name in ("status", "pubstate"):  # a key such as `prepublished` has been put in words
        value = work.get("status") or value
    is_rare = name not in FIELDS or FIELDS[name].printed is Prints.NEVER
    if is_rare and not (work.settings.csl or work.style.prints(work.type, name)):
        return False
    if name in NAME_FIELDS:
        value = parse_name(value).surname
    elif name in COMPOUND_FIELDS:
        value = re.sub(r"\w+=(?=\{)", "", value)
    if name not in VERBATIM_FIELDS:
        value = plain_text(trial_run(tokenize(value), work.style).line.runs())
    words = _words(value)
    if (name in _REWORDED or (name == "pages" and page_range(value))) and words.strip():
        first = words.split()[0]
        return f" {first} " in shown if first.isdigit() else first in shown.replace(" ", "")
    return words in shown


def _unprinted_date_parts(work: Work, shown: str) -> list[str]:
    record, date = work.entry.record or {}, Date.parse(work.get("date"))
    parts = ["year"] if record.get("year", "").isdigit() and record["year"] not in shown else []
    if 0 < date.month <= 12:
        _ = work.style.translate
        names = _("Jan.|Feb.|Mar.|Apr.|May|June|July|Aug.|Sep.|Oct.|Nov.|Dec.").split("|")
        starts = (_words(names[date.month - 1]).strip()[:3], MONTHS[date.month - 1][:3].lower())
        if not any(f" {start}" in shown for start in (*starts, f"{date.year} {date.month:02} ")):
            parts.append("month")
    return parts


def _words(text: str) -> str:
    """The words and numbers in lower case, each between spaces."""
    words = re.findall(r"[^\W\d_]+|[0-9]+", unicodedata.normalize("NFKC", text).casefold())
    return " ".join(["", *words, ""])
