"""Print one citation: sorted, compressed and in its form."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...model.citations import Citation, Form, Item, Label
from ...model.limits import check_depth
from ...model.style import Macro
from ...model.tokens import Tokens, is_text, tokenize
from ...tex.line import Ending
from ...tex.source.escapes import escape
from ...tex.typesetter import restyled
from ..rules import CITATION_FORM, CITATION_ORDER, RANGE_DASH, SAME_NAMES_MARK
from .citation_names import PREVIOUS_NAMES, name_tokens
from .series import conjunctions
from .style_typesetter import StyleTypesetter

_SHORTEST_RANGE = 3
_AS_IT_IS = Macro.of("#1", arguments=1)


class _Cited(NamedTuple):
    item: Item
    label: Label | None


def print_citation(
    citation: Citation, find: Callable[[str], Label | None], setter: StyleTypesetter
) -> None:
    """Print a citation onto the typesetter's line; ``find`` gives the label for a key."""
    form = citation.form("author-year" in setter.style.options)
    if CITATION_FORM in setter.macros and form.shown == "label" and form.bracketed:
        form = _by_rule(citation, form, setter.style.word(CITATION_FORM))
    if form.shown == "note":
        setter.run(("(", "{", *tokenize(citation.items[0].note), "}", ")"))
        return
    cited = [
        _Cited(item if form.notes else Item(item.key), find(item.key)) for item in citation.items
    ]
    if form.shown == "nothing":
        return
    outside = setter.face, setter.macros
    setter.depth += 4  # a citation in a note takes about as much stack as four groups
    check_depth(setter.depth)
    _CitationPrinter(setter, form).print(cited or [_Cited(Item(""), None)])
    setter.depth -= 4
    setter.face, setter.macros = outside


def _by_rule(citation: Citation, form: Form, rule: str) -> Form:
    r"""The form under ``\BibCiteForm``: raised, or for ``ocite`` with names before the label."""
    in_words = citation.forms.author_year
    if rule in ("named", "superscript") and in_words.textual and not form.textual:
        form = form._replace(textual=True, all_names=in_words.all_names)
    return form._replace(raised=form.raised or rule == "superscript")


def _order(cited: _Cited) -> tuple[bool, str, int]:
    label = cited.label
    if label is None or label.number is None:
        return label is None, "", 0
    return False, label.prefix, label.number


def _order_by_names(cited: _Cited) -> tuple[bool, str]:
    label = cited.label
    return (False, label.order or label.text.casefold()) if label else (True, "")


def _follows(one: _Cited, other: _Cited) -> bool:
    first, second = one.label, other.label
    if not (first and second) or first.number is None or one.item.has_notes or other.item.has_notes:
        return False
    return (first.prefix, first.run, first.number + 1) == (second.prefix, second.run, second.number)


def ranges(cited: Sequence[_Cited]) -> list[list[_Cited]]:
    """Consecutive numbers in groups, if there are enough for a range; all else one by one."""
    runs: list[list[_Cited]] = []
    for one in cited:
        if runs and _follows(runs[-1][-1], one):
            runs[-1].append(one)
        else:
            runs.append([one])
    return [
        group
        for run in runs
        for group in ([run] if len(run) >= _SHORTEST_RANGE else [[one] for one in run])
    ]


class _CitationPrinter:
    def __init__(self, setter: StyleTypesetter, form: Form) -> None:
        self.setter, self.form = setter, form
        self.previous_names: tuple[str, ...] = ()

    def command(self, name: str) -> None:
        """Run a citation's macro. As in amsrefs, its fonts last to the end of the citation."""
        macro = self.setter.macros.get(name) or Macro((name,))
        if len(macro.body) == 1 and is_text(macro.body[0]):
            self.setter.type(macro.body[0], self.setter.face)
        elif macro.body:
            self.setter.execute((name,))

    def print(self, cited: list[_Cited]) -> None:
        self.command(r"\@citestyle")
        if not self.form.textual:
            self.group(cited)
            return
        joints, by_names = conjunctions(self.setter.style.translate), self.by_names(cited)
        for index, (one, *others) in enumerate(by_names):
            if index:
                between = joints.before(index, len(by_names)) if self.form.conjoined else ", "
                self.setter.write("".join(between))
            if one.label:
                linked = self.form.shown == "year"
                self.linked(self.names(one.label), one.label if linked else None)
                self.setter.write("" if self.form.raised else " ")
            self.group([one, *others])

    def by_names(self, cited: list[_Cited]) -> list[list[_Cited]]:
        """The works of a textual citation, with those that share their names if the style may."""
        groups: list[list[_Cited]] = []
        for one in cited:
            if groups and self.shares_names(groups[-1][-1], one):
                groups[-1].append(one)
            else:
                groups.append([one])
        return groups

    def shares_names(self, before: _Cited, one: _Cited) -> bool:
        """Whether the style has a work's year follow that of the work before, without the names."""
        if SAME_NAMES_MARK not in self.setter.macros or not (before.label and one.label):
            return False
        if before.item.note or one.item.before or "year" not in self.form.shown:
            return False
        return self.shown_names(before.label) == self.shown_names(one.label)

    def shown_names(self, label: Label) -> tuple[str, ...]:
        return label.names if self.form.all_names else label.short_names or label.names

    def group(self, cited: list[_Cited]) -> None:
        setter, form = self.setter, self.form
        outside = setter.face
        if form.raised:
            setter.face = restyled(setter.face, script="super")
        elif form.bracketed:
            self.command(r"\citeleft")
        previous = None
        for first, *rest in self.arranged(cited):
            if previous and self.shares_names(previous, first):
                self.command(SAME_NAMES_MARK)
                first = first._replace(item=first.item._replace(year_only=True))
            elif previous:
                self.separator(cited)
            self.one(first)
            if rest:
                self.dash()
                self.one(rest[-1])
            previous = first
        if form.bracketed and not form.raised:
            self.command(r"\citeright")
        setter.face = outside

    def dash(self) -> None:
        setter = self.setter
        if RANGE_DASH in setter.macros and self.form.bracketed and not self.form.raised:
            self.command(RANGE_DASH)
        else:
            script = setter.line.faces[-1].script if setter.line.faces else ""
            setter.line.write("–", restyled(setter.face, script=script))

    def arranged(self, cited: list[_Cited]) -> list[list[_Cited]]:
        if len(cited) == 1:
            return [cited]
        options = self.setter.style.options
        unsorted = {"non-sorted-cites", "alphabetic", "shortalphabetic", "author-year"} & options
        if self.form.shown == "label" and not unsorted:
            cited = sorted(cited, key=_order)
            if "non-compressed-cites" not in options:
                return ranges(cited)
        elif self.sorts_by_names(cited):
            cited = sorted(cited, key=_order_by_names)
        return [[one] for one in cited]

    def sorts_by_names(self, cited: list[_Cited]) -> bool:
        """Whether to sort by names. With any note, such as "see also", the typed order stays."""
        style = self.setter.style
        if style.word(CITATION_ORDER) != "names" or "non-sorted-cites" in style.options:
            return False
        is_plain = not any(one.item.has_notes or one.item.year_only for one in cited)
        return is_plain and self.form.shown == "names and year"

    def separator(self, cited: list[_Cited]) -> None:
        author_year = "author-year" in self.setter.style.options
        has_brackets = self.form.bracketed and not self.form.raised
        if not has_brackets and r"\citeright" in self.setter.style.word(r"\citepunct"):
            self.setter.write(", ")  # the style's mark would close brackets that are not there
        elif any(one.item.note for one in cited):
            self.command(r"\citeAltPunct")
        elif self.form.shown == "year" or self.form.raised:
            self.setter.write("," if self.form.raised else ", ")
        else:
            plural = self.form.shown == "names and year" and not author_year
            self.command(r"\citeAltPunct" if plural else r"\citepunct")

    def one(self, cited: _Cited) -> None:
        setter, (item, label) = self.setter, cited
        if item.before:
            self.words_before(item.before)
        if label is None:
            setter.run(tokenize("?" + escape(item.key)), restyled(setter.face, family="typewriter"))
        else:
            text, form = self.text(label, item), setter.macros.get(r"\citeform")
            self.linked(text if form == _AS_IT_IS else (r"\citeform", "{", *text, "}"), label)
        if label and SAME_NAMES_MARK not in setter.macros:
            self.previous_names = label.names
        else:
            self.previous_names = ()
        if item.note:
            setter.run((r"\citemid", "{", *tokenize(item.note), "}"))

    def words_before(self, words: str) -> None:
        """Print the words before a citation. They are part of the sentence, so never raised."""
        if self.form.raised:
            on_the_line = restyled(self.setter.face, script="")
            self.setter.run((" ", *tokenize(words)), on_the_line)
        else:
            self.setter.run((*tokenize(words), " "))

    def linked(self, tokens: Tokens, label: Label | None) -> None:
        self.setter.run(tokens, self.setter.face.linked((label and label.anchor) or ""))
        self.setter.line.close_quote(self.setter.face)
        self.setter.line.ending = Ending.TEXT

    def text(self, label: Label, item: Item) -> Tokens:
        _ = self.setter.style.translate
        shown = self.form.shown
        if item.year_only and shown == "names and year":
            shown = "year"
        if shown == "label":
            return tokenize(label.text)
        has_date = label.year or self.form.says_no_date
        if shown == "names" or (shown == "names and year" and not has_date):
            return self.names(label)
        year = tokenize(label.year or _("n.d."))
        if shown == "year":
            return year
        return self.through_hooks(r"\PrintCNY", label, self.previous_names, ("{", *year, "}"))

    def through_hooks(
        self, command: str, label: Label, previous: Sequence[str] = (), year: Tokens = ()
    ) -> Tokens:
        """The call of a command that the style may have redefined."""
        first, *others = self.shown_names(label)
        first = first[:1].upper() + first[1:] if self.form.capitalised else first
        is_cut_already = label.short_names and r"\print@citenames" not in self.setter.macros
        shows_all = self.form.all_names or is_cut_already
        in_full = (r"\let", r"\print@citenames", r"\CiteNamesFull") if shows_all else ()
        before = (r"\def", PREVIOUS_NAMES, "{", *name_tokens(previous), "}")
        return (*in_full, *before, command, "{", *name_tokens([first, *others]), "}", *year)

    def names(self, label: Label) -> Tokens:
        return self.through_hooks(r"\PrintCiteNames", label)
