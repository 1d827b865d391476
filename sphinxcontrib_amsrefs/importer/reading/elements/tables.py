"""The rows and cells of tables, made plain enough for pandoc."""

from __future__ import annotations

from ...pieces import Break
from ..groups import DIMENSION, TABLES
from ..reader import Place, Reader, closing, environment, on, opening
from .floats import start_float

_MOST_COLUMNS = 100  # those that stay empty are dropped later


@environment(" ".join(TABLES), Place.PROSE)
def _table(reader: Reader, name: str) -> None:
    """Start a table with plain columns, since pandoc fails on many others and on nested tables."""
    stream = reader.stream
    if name in ("tabular*", "tabularx", "tabulary"):
        stream.argument()
    stream.optional()
    stream.argument()
    if name == "longtable":
        start_float(reader, "table")
    if _tables_open(reader) == 1:
        reader.write(opening("tabular") + "{" + "l" * _MOST_COLUMNS + "}")
        reader.groups[-1].endings.append(lambda: reader.write(closing("tabular")))


def _tables_open(reader: Reader) -> int:
    return sum(group.name in TABLES for group in reader.groups)


@on("&", "\\\\", r"\tabularnewline", r"\hline", place=Place.PROSE, fixed=False)
def _edge_of_cell(reader: Reader, sign: str) -> None:
    is_in_table = _tables_open(reader) == 1 and reader.groups[-1].name in TABLES
    if sign in ("&", r"\hline"):
        reader.write(f"{sign} " if is_in_table else " ")
        return
    reader.take(rf"\*? ?(?:\[ ?{DIMENSION} ?\])?")
    if is_in_table:
        reader.write("\\\\ ")
    else:
        reader.add(Break.PARAGRAPH)
