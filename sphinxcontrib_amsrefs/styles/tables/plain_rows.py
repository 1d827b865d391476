"""What ``amsrefs_complete`` mends in the tables of ``bibtex-style``, after BibTeX's plain style."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...model.style import ALWAYS, Row
from ...model.works import Work
from .shared import editors_word


def careful_rows(work: Work, rows: Sequence[Row]) -> Sequence[Row]:
    """The table, with better rows in place of some of amsrefs'. Any others stay as they are."""
    _ = work.style.translate
    fields = work.fields
    authors = Row("", r"\PrintAuthors", "author")
    rows = _replaced(
        rows, [authors, Row(",", r" \emph", "title")], [authors, Row(".", r" \emph", "title")]
    )
    if "volume" not in fields and "number" not in fields:
        rows = _replaced(rows, [Row(":", "", "pages")], [_pages_row(work)])
    if work.type == "techreport" and "number" not in fields and "type" not in fields:
        words = f" {_('Technical Report')}"
        rows = _replaced(rows, [Row(".", f"{words} ", "number")], [Row(".", words, ALWAYS)])
    if "book" not in fields:
        in_a_book = [
            Row(".", f" {_('In')} ", "booktitle"),
            Row(",", f" {_('pages')}~", "pages"),
            Row(".", r" \PrintDateB", "date"),
        ]
        rows = _replaced(rows, in_a_book, list(_book_rows(work)))
    return rows


def _replaced(rows: Sequence[Row], old: list[Row], new: list[Row]) -> Sequence[Row]:
    if old[0] not in rows:
        return rows
    start = rows.index(old[0])
    stop = start + len(old)
    return [*rows[:start], *new, *rows[stop:]] if list(rows[start:stop]) == old else rows


def _pages_row(work: Work) -> Row:
    _ = work.style.translate
    if "bookpagination" in work.fields:
        return Row(",", " ", "pages")
    if "pages" not in work.fields:  # an ``eid`` will take their place
        return Row(",", f" {_('Article')}~", "pages")
    return Row(",", f" {_('page') if work.get('pages').isalnum() else _('pages')}~", "pages")


def _book_rows(work: Work) -> Iterator[Row]:
    _ = work.style.translate
    fields = work.fields
    tag = editors_word(_("editor"), _("editors"))
    yield Row(".", rf" {_('In')} \PrintNames*{{}}{{, {tag}}}", "editor")
    if "editor" in fields:
        yield Row(",", r" \emph", "booktitle")
    else:
        yield Row(".", rf" {_('In')} \emph", "booktitle")
    yield Row(",", f" {_('volume')}~", "volume")
    if "volume" in fields:
        yield Row("", rf" {_('(volume) of').removeprefix('(volume) ')} \emph", "series")
    else:
        yield Row(",", " ", "series")
    if work.get("chapter").isalnum():
        yield Row(",", f" {_('chapter')}~", "chapter")
    yield _pages_row(work)
    issuers = [name for name in ("organization", "publisher") if name in fields]
    for name in ("organization", "publisher", "address"):
        yield Row("." if [name] == issuers[:1] else ",", " ", name)
    yield Row(",", r" \PrintEdition", "edition")
    yield Row(",", r" \PrintDateB", "date")
