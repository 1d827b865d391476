"""Works as ``.ltb`` source, such that reading them back prints the same."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Iterable, Sequence

from ..model.dates import Date
from ..model.entries import (
    BIBITEM,
    NAME_FIELDS,
    ORIGINALS_FIELD,
    TYPE_FIELD,
    VERBATIM_FIELDS,
    Entry,
    Field,
)
from ..model.fields import FIELDS, Declared
from ..model.problems import ignore
from ..model.works import Work
from ..readers.ltb.fields import field_source
from ..readers.sources import Source
from ..styles.printing.dates import date_source
from ..styles.tables.astronomy import ADS_JOURNALS
from ..tex.source.strings import ADDRESS, FORMULA
from .bib_records import (
    bibtex_file,
    bibtex_type,
    bibtex_values,
    flat_fields,
    values_as_typed,
)
from .keys import with_usable_keys
from .typed_fields import originals

_ADDED_BY_US = {field.name for field in FIELDS.values() if field.declared is Declared.BY_US}
_TEXT_SPECIALS = re.compile(rf"\$\$[^$]+\$\$|{FORMULA}|{ADDRESS}|\\.|([&_^$])")


def _escaped(value: str, characters: str) -> str:
    """The value with a backslash before each of these characters that has none."""
    return re.sub(rf"(\\.)|[{characters}]", lambda found: found[1] or "\\" + found[0], value)


def _for_latex(field: Field, printed: bool) -> Field:
    """Escape what BibTeX and we take as it is, but LaTeX does not."""
    name, value = re.sub(r"^(?![a-z])", "x", re.sub(r"[^a-z0-9:+.-]", "-", field.name)), field.value
    if name == "doi":
        value = _escaped(value, "_&")
    elif printed and name not in (*VERBATIM_FIELDS, "setup", "xref"):
        value = _TEXT_SPECIALS.sub(
            lambda found: {"^": r"\^{}"}.get(found[1], "\\" + found[1]) if found[1] else found[0],
            value,
        )
    value = value.replace("\ufffd", r'{\char"FFFD}')  # LuaTeX refuses the character itself
    special = "%" if name == "setup" else "%#"
    value = _escaped(value, special)
    if name in (*NAME_FIELDS, "journal", "publisher") and re.fullmatch(
        "(?!others$)[a-z][a-z0-9]*", value
    ):
        value = f"{{{value}}}"  # or it would be taken for an abbreviation
    return field._replace(name=name, value=value)


def bib_source(entry: Entry, star: str = "") -> str:
    r"""An entry as a ``\bib`` or ``\bibitem`` command."""
    if entry.type == BIBITEM:
        label = entry.get("label") and f"[{{{entry.get('label')}}}]"
        return f"\\bibitem{label}{{{entry.key}}} {entry.get('text')}\n"
    lines = [f"  {field_source(field)},\n" for field in entry.fields]
    return f"\\bib{star}{{{entry.key}}}{{{entry.type}}}{{\n{''.join(lines)}}}\n"


def stored_source(entry: Entry) -> str:
    r"""A ``\bib*`` entry, or the abbreviation that it was made from."""
    short = {
        field.name: field.attribute("short") for field in entry.fields if field.attribute("short")
    }
    if "journal" in short:
        command, parts = "Journal", (entry.get("issn"), short["journal"], entry.get("journal"))
    elif "publisher" in short:
        command, parts = (
            "Publisher",
            (short["publisher"], entry.get("publisher"), entry.get("address")),
        )
    else:
        plain = []
        for field in entry.fields:
            kept = tuple((name, value) for name, value in field.attributes if name != "short")
            plain.append(field._replace(attributes=kept))
        return bib_source(entry._replace(fields=tuple(plain)), star="*")
    return rf"\Define{command}" + "".join(f"{{{part}}}" for part in (entry.key, *parts))


def _worded_date(field: Field, work: Work) -> Field:
    """Put a range, an era or "circa" in words, since LaTeX cannot read biblatex's forms."""
    date = Date.parse(field.value)
    return (
        field._replace(value=date_source(date, work.style).replace("--", r"\ndash "))
        if date.ends
        else field
    )


def entry_for_latex(work: Work) -> Entry:
    """The work as an entry that LaTeX accepts."""
    entry, known = work.entry, work.style.repeatable
    fields = [_for_latex(field, field.name in known) for field in flat_fields(work)]
    if entry.record:
        fields = [_worded_date(field, work) if field.name == "date" else field for field in fields]
    kind = entry.type if work.style.table(entry.type) is not None else work.type
    return Entry(entry.key, kind, tuple(fields), entry.position)


def _ltb_entry(work: Work) -> Entry:
    """The same, with what is needed to give its record back."""
    entry, written = work.entry, entry_for_latex(work)
    fields = list(written.fields)
    if entry.record:
        read_again = dataclasses.replace(work, entry=written, report=ignore)
        if entry.record["@"] != bibtex_type(read_again):
            fields.append(Field(TYPE_FIELD, entry.record["@"]))
        if differences := originals(values_as_typed(work), bibtex_values(read_again)):
            fields.append(Field(ORIGINALS_FIELD, differences))
    return written._replace(fields=tuple(fields))


def ltb_file(works: Sequence[Work], definitions: Iterable[str]) -> str:
    """The text of an ``.ltb`` file with these definitions and works."""
    entries, extra_fields = [], set()
    for work in with_usable_keys(works, ".ltb"):
        entry, known = work.entry, work.style.repeatable
        if entry.record:
            extra_fields.add(ORIGINALS_FIELD)
        if entry.type != BIBITEM:
            entry = _ltb_entry(work)
            names = {field.name for field in entry.fields}
            extra_fields |= {name for name in names if name not in known or name in _ADDED_BY_US}
        entries.append(bib_source(entry))
    used = set(re.findall(r"\\[a-z]+", "".join(entries))) & set(ADS_JOURNALS)
    head = [
        *(rf"\DefineSimpleKey{{bib}}{{{name}}}" for name in sorted(extra_fields)),
        *definitions,
        *(rf"\providecommand{{{name}}}{{{ADS_JOURNALS[name].full}}}" for name in sorted(used)),
    ]
    if head:
        entries.insert(0, "\n".join(head) + "\n")
    return "\n".join(entries)


def converted(works: Sequence[Work], sources: Sequence[Source], to_bibtex: bool) -> str:
    """The works as a ``.bib`` or ``.ltb`` file, with what their sources define."""
    definitions = [one.source for source in sources for one in source.definitions]
    stored = (record.load().entry for source in sources for record in source.stored_records())
    definitions += [stored_source(entry) for entry in stored if entry]
    write = bibtex_file if to_bibtex else ltb_file
    return write(works, definitions)
