r"""Citations that are typed in running text: LaTeX's ``\cite{a}`` and pandoc's ``[@a]``."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...model.citations import ROLE_FORMS, Item
from ...model.limits import LimitError
from .scanner import Scanner
from .strings import group_end, tidy

#: The role that stands for each command. Those after amsrefs' own are natbib's and biblatex's.
COMMAND_ROLES = {
    **{role: role for role in ROLE_FORMS},
    "othercites": "nocite",
    "othercitelist": "nocite",
    **dict.fromkeys("citep Citep citealp Citealp citenum Cite supercite".split(), "cite"),
    **dict.fromkeys("parencite Parencite autocite Autocite smartcite footcite".split(), "cite"),
    **dict.fromkeys("citet Citet citealt Citealt textcite Textcite".split(), "citeauthory"),
    "Citeauthor": "citeauthor",
    "citeyearpar": "ycite",
}
#: What natbib's star, which asks for all the names, makes of a role.
_WITH_ALL_NAMES = {"cite": "fullcite", "citeauthory": "fullocite"}
_LISTS = ("citelist", "othercitelist")
_YEAR_ROLES = ("ycite", "ycites", "citeyear")
_LONGEST_ARGUMENT = 5_000

_COMMAND = re.compile(r"\\(?:([A-Za-z]+)|.)", re.S)
_OPENING = re.compile(r"\s*(?=\{)")
_STAR = re.compile(r"\*\s*(?=\{)")

# A key ends with a letter or digit, so that the punctuation after it stays in the sentence.
_ADS_KEY = r"[0-9]{4}[A-Za-z][\w&.]{13}[A-Z]\b"  # has runs of dots
_KEY = rf"@(?:\{{(?P<braced>[^{{}}\s]+)\}}|(?P<key>{_ADS_KEY}|\w+(?:[:.#$%&+?<>~/-]\w+)*))"
_NOT_IN_A_WORD = r"(?<![\w\\@/.+=])"
_BRACKETED_ITEM = re.compile(rf"{_NOT_IN_A_WORD}(?P<minus>-?){_KEY}")
_BRACKETS = r"\[(?P<inside>(?:\\.|[^][\\]|\[[^][@]*\]){1,2000})\]"
_PANDOC = re.compile(
    rf"(?<!\\){_BRACKETS}"
    rf"|{_NOT_IN_A_WORD}(?<!\w-){_KEY}(?![\w@(])(?:\s\[(?P<locator>[^][@]{{1,200}})\])?",
    re.S,
)


_LOCATOR = re.compile(r"(?i)(?:[a-z]{1,6}\.|pages|chapters|sections|lines|§+)?[ ~\xa0]?[0-9]")
_RANGE = re.compile(r"(?<![\w-])([0-9][0-9.]*)-([0-9][0-9.]*)(?![\w-])")


class TypedCitation(NamedTuple):
    """A citation, the role that prints the same, and where it stands in the text."""

    start: int
    end: int
    role: str
    items: tuple[Item, ...]
    #: A bare ``@name``, which is a citation only if a work has that key.
    tentative: bool = False


def latex_citations(text: str) -> Iterator[TypedCitation]:
    r"""Each ``\cite``, or one of its kin, that has its arguments complete."""
    index = 0
    while command := _COMMAND.search(text, index):
        found = latex_citation_at(text, command.start())
        index = found.end if found else command.end()
        if found:
            yield found


def latex_citation_at(text: str, start: int) -> TypedCitation | None:
    """The citation whose backslash is at ``start``, if there is one."""
    command = _COMMAND.match(text, start)
    if not command or command[1] not in COMMAND_ROLES:
        return None
    name, scanner = command[1], Scanner(text, command.end())
    role = COMMAND_ROLES[name]
    if text.startswith("*", scanner.index) and scanner.star():
        role = _WITH_ALL_NAMES.get(role, role)
    spans = [span for span in (scanner.option_range(), scanner.option_range()) if span is not None]
    options = [tidy(text[span.start : span.stop]) for span in spans]
    argument, end = _group(_OPENING, text, scanner.index)
    if argument is None:
        return None
    note, end = (None, end) if name in _LISTS else starred_note(text, end)
    items = cited_items(name, options, argument, note)
    return TypedCitation(start, end, role, items) if items else None


def cited_items(
    command: str, options: Sequence[str], argument: str, note: str | None
) -> tuple[Item, ...]:
    r"""The works of ``\command[before][after]{argument}*{note}``, wherever that was read."""
    if command in _LISTS:
        return listed_items(argument)
    items = [Item(key) for key in "".join(argument.split()).split(",") if key]
    if items:
        # amsrefs gives the note to the first work, and natbib to the last.
        noted = -1 if command not in ROLE_FORMS or len(options) == 2 else 0
        items[noted] = items[noted]._replace(note=note or (options[-1] if options else ""))
        items[0] = items[0]._replace(before=options[0] if len(options) == 2 else "")
    return tuple(items)


def listed_items(body: str) -> tuple[Item, ...]:
    r"""The works in the argument of ``\citelist``."""
    return tuple(
        item._replace(year_only=inner.role in _YEAR_ROLES)
        for inner in latex_citations(body.replace(r"\citelist", "").replace(r"\othercitelist", ""))
        for item in inner.items
    )


def starred_note(text: str, index: int) -> tuple[str | None, int]:
    """The ``*{note}`` at the index, if there is one, and the index after it."""
    return _group(_STAR, text, index)


def _group(lead: re.Pattern[str], text: str, index: int) -> tuple[str | None, int]:
    """An argument in running text, and its end. It needs braces, and ``%`` starts no comment."""
    opening = lead.match(text, index)
    try:
        end = group_end(text, opening.end(), opening.end() + _LONGEST_ARGUMENT) if opening else -1
    except LimitError:
        end = -1
    return (tidy(text[opening.end() + 1 : end - 1]), end) if opening and end > 0 else (None, index)


def pandoc_citations(text: str) -> Iterator[TypedCitation]:
    """Each ``[see @a, p. 3; -@b]``, and each bare ``@a`` or ``@a [p. 3]``."""
    index = 0
    while found := _PANDOC.search(text, index):
        index = found.end()
        if not found["inside"]:
            item = Item(found["braced"] or found["key"], _locator(found["locator"] or ""))
            yield TypedCitation(*found.span(), "citeauthory", (item,), tentative=True)
        elif not (items := _bracketed_items(found["inside"])):
            index = found.start() + 1
        elif all(item.year_only for item in items):
            plain = tuple(item._replace(year_only=False) for item in items)
            yield TypedCitation(*found.span(), "ycite", plain)
        else:
            yield TypedCitation(*found.span(), "cite", items)


def _locator(text: str) -> str:
    """The words after a key. As in pandoc, "pp. 3-5" gets an en dash."""
    note = tidy(text).strip(", ")
    return _RANGE.sub(r"\1--\2", note) if _LOCATOR.match(note) and "$" not in note else note


def _bracketed_items(inside: str) -> tuple[Item, ...]:
    """The works between the brackets; none unless each part between semicolons names one."""
    items = []
    for part in re.split(r"(?<!\\);", inside):
        keys = list(_BRACKETED_ITEM.finditer(part))
        if not keys:
            return ()
        ends = [*(key.start() for key in keys[1:]), len(part)]
        for key, end in zip(keys, ends, strict=True):
            before = tidy(part[: key.start()]) if key is keys[0] else ""
            note = _locator(part[key.end() : end])
            name = key["braced"] or key["key"]
            items.append(Item(name, note, before, year_only=bool(key["minus"])))
    return tuple(items)
