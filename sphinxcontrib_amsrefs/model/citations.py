"""Citations: which works, and in which form."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from .richtext import Anchor
from .tokens import BRACE_STEPS

Shown = Literal["label", "names", "year", "names and year", "title", "entry", "note", "nothing"]


class Form(NamedTuple):
    """What a citation shows of each work, and how it is set off."""

    shown: Shown
    bracketed: bool = True
    textual: bool = False  #: The names stand before the brackets.
    all_names: bool = False
    capitalised: bool = False
    raised: bool = False
    notes: bool = True
    conjoined: bool = True  #: Textual citations are joined with "and", not by commas alone.
    final_period: bool = True  #: Of a whole entry.
    says_no_date: bool = False  #: Names without a year are followed by "n.d.".


LABEL = Form("label")
NAMES = Form("names", bracketed=False)
YEAR = Form("year", bracketed=False)
NOTHING = Form("nothing")
WHOLE_ENTRY = Form("entry")
NOTE = Form("note", bracketed=False)
_PARENTHETICAL = Form("names and year")
_OBJECT = Form("year", textual=True)


class Forms(NamedTuple):
    """How a role prints when works have labels, and when they go by author and year."""

    labelled: Form
    author_year: Form


ROLE_FORMS = {
    "cite": Forms(LABEL, _PARENTHETICAL),
    "cites": Forms(LABEL, _PARENTHETICAL),
    "citelist": Forms(LABEL, _PARENTHETICAL),
    "fullcite": Forms(LABEL, _PARENTHETICAL._replace(all_names=True)),
    "ycite": Forms(LABEL, Form("year")),
    "ycites": Forms(LABEL, Form("year")),
    "ocite": Forms(LABEL, _OBJECT),
    "ocites": Forms(LABEL, _OBJECT),
    "citen": Forms(LABEL, _OBJECT),
    "fullocite": Forms(LABEL, _OBJECT._replace(all_names=True)),
    "citeauthor": Forms(NAMES, NAMES),
    "citeauthory": Forms(Form("label", textual=True), _OBJECT),
    "citeyear": Forms(YEAR, YEAR),
    "nocite": Forms(NOTHING, NOTHING),
}
TITLE = Form("title", bracketed=False)
#: An entry in running text, and the same without its final period since the sentence goes on.
INLINE_ENTRY = Form("entry", bracketed=False)
UNFINISHED_ENTRY = INLINE_ENTRY._replace(final_period=False)
#: Roles that LaTeX's amsrefs does not have.
OWN_ROLE_FORMS = {
    "citealp": Forms(LABEL._replace(bracketed=False), _PARENTHETICAL._replace(bracketed=False)),
    "citetitle": Forms(TITLE, TITLE),
    "bibentry": Forms(INLINE_ENTRY, INLINE_ENTRY),
}
EVERY_KEY = "*"
_LONE_KEY = re.compile(r"[A-Za-z][\w:-]*")


class Item(NamedTuple):
    """One work in a citation, with TeX to print after it and before it."""

    key: str
    note: str = ""
    before: str = ""
    hint: str = ""  #: Ends the message if the key turns out to be unknown.
    year_only: bool = False  #: Shows just its year where the others show names and year.

    @property
    def has_notes(self) -> bool:
        return bool(self.note or self.before)


class Slip(NamedTuple):
    """Text that looks like a citation and is not read as one."""

    keys: tuple[str, ...]
    message: str  #: The warning to give if one of the keys is known, or if there are none.


#: Under a note style, a citation makes a footnote unless it stands in one, or can have none.
NoteSetting = Literal["own note", "opens a note", "inside a note", "in parentheses"]


class Note(NamedTuple):
    """Under a note style, the footnote that has a citation's text."""

    label: str  #: The footnote's mark on its own page.
    setting: NoteSetting
    #: If the author's sentence goes on, what replaces the style's period: ".", "," or nothing.
    ending: str | None = None


class NotePlace(NamedTuple):
    """Where a footnote stands among those that may refer back to one another."""

    scope: str  #: A work has its full note once among the notes with the same scope.
    number: int  #: Rises through the scope. "Ibid." needs the number before.


class Citation(NamedTuple):
    r"""The works that one role or ``\cite`` names, and the forms that it may take."""

    items: tuple[Item, ...]
    forms: Forms
    #: Part of a footnote citation, which takes its entry from anywhere and adds to no list.
    foot: bool = False
    #: If set, the library's `Formatter` is asked to print the citation as this role.
    outside_role: str = ""
    #: For a bare ``@name``: the text that stays if no work has the key.
    or_text: str = ""
    slip: Slip | None = None  #: Set in place of the items, and then nothing is printed.
    #: With ``foot``, this is the text in that footnote of the citation that has the same note.
    note: Note | None = None

    @property
    def points_to_works(self) -> bool:
        """Whether it sends the reader to its works, unlike one that gives just a name or year."""
        form = self.forms.labelled
        is_pointer = form.shown in ("label", "names and year") or form.textual
        return is_pointer and bool(self.items) and not self.foot

    @property
    def has_own_note(self) -> bool:
        """Whether a note style has made a footnote for it."""
        return self.note is not None and self.note.setting == "own note"

    def form(self, author_year: bool) -> Form:
        """The form to print under the project's kind of label."""
        return self.forms.author_year if author_year else self.forms.labelled


def footnote_entry(key: str) -> Citation:
    """The citation that prints a work's whole entry inside its footnote."""
    return Citation((Item(key),), Forms(WHOLE_ENTRY, WHOLE_ENTRY), foot=True)


def under_note_style(citation: Citation) -> Citation:
    """The citation with ``footcite`` as ``cite``, since a note style makes footnotes of all."""
    if not citation.foot:
        return citation
    role = "cite" if citation.forms.labelled == WHOLE_ENTRY else "ocite"
    return Citation(citation.items, ROLE_FORMS[role])


def text_of_note(citation: Citation) -> Citation:
    """Under a note style, the citation that prints this one's text inside its footnote."""
    return citation._replace(foot=True, outside_role="")


def split_items(text: str) -> list[str]:
    """Split a role's text at the commas outside braces."""
    parts, depth, start = [], 0, 0
    for mark in re.finditer(r"\\.|[{},]", text, re.S):
        if mark[0] == "{":
            depth += 1
        elif mark[0] == "}":
            depth = max(0, depth - 1)
        elif mark[0] == "," and not depth:
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [part.strip() for part in (*parts, text[start:])]


def _note_hint(part: str, earlier: Sequence[Item]) -> str:
    """The cure, if what was typed as a key looks like "p. 3" or "oak p. 3"."""
    words = part.split()
    if ";" in part and "{" not in part:
        return f"; keys are parted by a comma, as in {_with_commas(part)}"
    if "{" in part or not (len(words) > 1 or re.match(r"pp?\.|§|\\S\b|[0-9]+--?[0-9]", part)):
        return ""
    key, note = (earlier[-1].key, words) if earlier else (words[0], words[1:])
    return f"; a note is written {key}*{{{' '.join(note)}}}" if note else ""


def _with_commas(keys: str) -> str:
    return ", ".join(key.strip() for key in keys.split(";"))


def parse_items(text: str) -> tuple[tuple[Item, ...], str]:
    """The items of ``a, {before}b*{note}``, and a complaint if the text is not quite that."""
    if _LONE_KEY.fullmatch(text):
        return (Item(text),), ""
    items: list[Item] = []
    complaint = ""
    for part in split_items(text):
        before, rest = _leading_group(part)
        key, brace, note = rest.partition("{")
        key = "".join(key.split())
        note, after = _leading_group(brace + note)
        if note and after.startswith("{") and not before:
            before, (note, _) = note, _leading_group(after)
            cure = f"{{{before}}}{key.removesuffix('*')}*{{{note}}}"
            complaint = f"words before a work are written {cure}, not '{part}'"
        elif brace and (";" in key or after.startswith(";")):
            complaint = f"keys are parted by a comma, and not as in '{part}'"
        elif brace and (after or not key.endswith("*")):
            complaint = f"a note is written key*{{note}}, not '{part}'"
            note = f"{note} {after.removeprefix('{')}".strip()
        if brace:
            key = key.removesuffix("*")
        if key:
            items.append(Item(key, note, before, hint=_note_hint(part, items)))
        else:
            complaint = complaint or "a key is missing"
    return tuple(items), complaint


def _leading_group(text: str) -> tuple[str, str]:
    """What is in the braces at the start of the text, and what follows them."""
    depth = 0
    for mark in re.finditer(r"\\.|[{}]", text, re.S) if text.startswith("{") else ():
        depth += BRACE_STEPS.get(mark[0], 0)
        if not depth:
            return text[1 : mark.start()], text[mark.end() :].lstrip()
    return "", text


class Label(NamedTuple):
    """What a citation can say about a work: its label, names and year, each as TeX."""

    text: str  #: Such as "12" or "Oak99", without brackets.
    names: tuple[str, ...]
    year: str
    anchor: Anchor | None = None
    prefix: str = ""
    number: int | None = None
    run: int = 0  #: Shared by the lists that count on from one another.
    counter: int = 0  #: Where the work comes in that count, whatever its label is.
    #: The names as a citation shows them, if the style has a rule of its own for that.
    short_names: tuple[str, ...] = ()
    order: str = ""  #: Sorts the works of a citation, under such a rule.
