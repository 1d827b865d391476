"""The commands with which a row prints a group of fields, by a table of its own."""

from __future__ import annotations

from collections.abc import Sequence

from ...model.identifiers import parse_eprint
from ...model.links import DOI_RESOLVER, bare_doi, doi_link, web_link
from ...model.problems import Kind
from ...model.style import ALWAYS, Row
from ...model.tokens import tokenize
from ...tex.addresses import address
from ...tex.stream import Stream
from .interpreter import EntryTypesetter, command


def _rows_to_print(setter: EntryTypesetter, stream: Stream) -> list[Row]:
    name = stream.word()
    rows = setter.style.table(name)
    if rows is None:
        setter.complain(Kind.style, f"there is no table '{name}'")
    setter.budget.spend(f"the table '{name}'")
    return [row for row in rows or () if row.field in setter.fields or row.field == ALWAYS]


def _print_once(setter: EntryTypesetter, rows: Sequence[Row], stream: Stream) -> None:
    before, after = stream.argument(), stream.argument()
    if not rows:
        return
    setter.run(before)
    first, *others = rows
    setter.print_rows([Row("", first.text.lstrip(" "), first.field), *others])
    setter.run(after)
    for row in rows:
        setter.fields.pop(row.field, None)


@command("PrintFields")
def _all_fields(setter: EntryTypesetter, stream: Stream) -> None:
    r"""``\PrintFields{table}{before}{after}`` prints nothing if no row has its field."""
    _print_once(setter, _rows_to_print(setter, stream), stream)


@command("PrintFirstField")
def _first_field(setter: EntryTypesetter, stream: Stream) -> None:
    """The same for just the first row whose field the entry has."""
    _print_once(setter, _rows_to_print(setter, stream)[:1], stream)


@command("OmitOtherFields")
def _omit_others(setter: EntryTypesetter, stream: Stream) -> None:
    """Print nothing. `is_whole` has looked for this command before the table runs."""


@command("PrintAddress")
def _address(setter: EntryTypesetter, stream: Stream) -> None:
    r"""``\PrintAddress{doi}{value}`` prints the web address of a DOI, URL or eprint, as a link."""
    kind = stream.word()
    tokens = [token for token in setter.expanded(stream.argument()) if token != r"\url"]
    text = address(tokens)
    if kind == "doi":
        link = doi_link(text)
        text = DOI_RESOLVER + bare_doi(text) if link else text
    elif kind == "eprint":
        eprint = parse_eprint(text, setter.eprint_archive())
        link, text = eprint.link, eprint.link or eprint.text
    else:
        link = web_link(text)
    setter.line.write(text, setter.face.linked(link))


@command("PrintBareDOI")
def _bare_doi(setter: EntryTypesetter, stream: Stream) -> None:
    doi = address(setter.expanded(stream.argument()))
    setter.line.write(bare_doi(doi), setter.face.linked(doi_link(doi)))


@command("UnlessAuthor")
def _unless_author(setter: EntryTypesetter, stream: Stream) -> None:
    """Print some text, such as a publisher, unless it is also the work's only author."""
    text, authors = stream.argument(), setter.work.fields.get("author", ())
    if len(authors) != 1 or setter.plain(tokenize(authors[0].value)) != setter.plain(text):
        setter.run(text)
