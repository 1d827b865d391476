"""The citations and lists of one LaTeX document as amsrefs source."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count

from ..citing.project_lists import ProjectLists
from ..citing.reference_list import ListedWork, ReferenceList
from ..model.citations import NAMES, Citation, Form, Forms, Item
from ..model.entries import BIBITEM
from ..model.mentions import LABELLED, Mention, Slot
from ..model.options import label_style
from ..model.problems import Position
from ..model.richtext import Anchor, RichText
from ..model.views import ListView
from ..model.works import Work
from ..styles.custom.house import house_style
from ..styles.printing.citation_printer import print_citation
from ..styles.printing.people import same_names
from ..tex.source.needs import commands_in
from ..tex.symbols import base_letters
from ..writers import latex
from .bib_entries import EntryWriter
from .cite_commands import Cited, cite_command
from .fallbacks import Fallback, InexpressibleError
from .field_text import FieldWriter
from .fixed_labels import Stretch, label_fields, works_to_fix
from .house_source import (
    check_style,
    declared_names,
    definitions_source,
    loading,
    packages_for,
    prints_alike,
)


class NativeDocument:
    """Raises `InexpressibleError` if amsrefs cannot have the project's style at all.

    ``shown`` has the lists of the document, and says of each whether it stands in a table.
    """

    def __init__(self, lists: ProjectLists, shown: Mapping[Slot, bool]) -> None:
        check_style(lists.library)
        self.lists, self.shown, self.style = lists, shown, lists.library.style
        self.mentions = {mention.slot: mention for mention in lists.mentions}
        #: Where each fallback was first needed.
        self.fallbacks: dict[Fallback, Slot | Position] = {}
        self._told: set[Fallback] = set()
        self.stretches: dict[Slot, list[Stretch]] = {}
        for slot, in_table in shown.items():
            try:
                self.stretches[slot] = _stretches(lists.by_slot[slot], in_table)
            except InexpressibleError as error:
                self.fallbacks.setdefault(error.fallback, slot)
        everything = [stretch for stretches in self.stretches.values() for stretch in stretches]
        #: The key in LaTeX of each entry that amsrefs prints.
        self.keys = _distinct_keys([listed for stretch in everything for listed in stretch.works])
        self.fixed = works_to_fix(everything)
        in_lists = " ".join(" ".join(_own_style(one)) for one in lists.lists)
        definitions = [d.source for source in lists.library.preambles for d in source.definitions]
        self.house_style = house_style(definitions, commands_in(in_lists))
        self._packages = packages_for([*self.house_style, in_lists])

    def preamble(self) -> str:
        """What loads amsrefs and defines the house style."""
        definitions = definitions_source(self.house_style, self.style)
        return loading(self.style.options) + self._packages + definitions

    def new_fallbacks(self) -> list[tuple[Fallback, Slot | Position]]:
        """Each fallback that has been needed since the last call, with its first place."""
        new = [(kind, place) for kind, place in self.fallbacks.items() if kind not in self._told]
        self._told.update(self.fallbacks)
        return new

    def citation(self, slot: Slot) -> str | None:
        """The citation's command, or None if it must be formatted."""
        mention = self.mentions[slot]
        assert isinstance(mention.what, Citation)
        try:
            return self._cite(self.lists.without_aliases(mention.what, mention), mention)
        except InexpressibleError as error:
            self.fallbacks.setdefault(error.fallback, slot)
        except _ReportedError:
            pass
        return None

    def _cite(self, citation: Citation, mention: Mention) -> str:
        if citation.foot:
            raise InexpressibleError(Fallback.footnote)
        form = citation.form("author-year" in self.style.options)
        if form.shown == "nothing":
            return ""
        writer = FieldWriter(self.style, lambda inner: self._cite(inner, mention))
        items = citation.items if form.notes else [Item(item.key) for item in citation.items]
        works = [self._cited(item, mention, writer) for item in items]
        if not works:
            raise _ReportedError
        if form.textual and form.shown == "label" and len(works) == 1:
            command = cite_command(form._replace(textual=False), works, self.style.options)
            return f"{self._names(works[0], form, writer)}~{command}"
        return cite_command(form, works, self.style.options)

    def _cited(self, item: Item, mention: Mention, writer: FieldWriter) -> Cited:
        listed = self.lists.answer(item.key, mention)
        if listed and listed.mention.slot not in self.shown:
            raise InexpressibleError(Fallback.elsewhere)
        if not listed or listed.anchor not in self.keys:
            raise _ReportedError
        if item.before:
            raise InexpressibleError(Fallback.words_before)
        try:
            note = writer.text(item.note)
        except InexpressibleError:
            raise InexpressibleError(Fallback.form) from None
        return Cited(self.keys[listed.anchor], note, listed.label, item.year_only)

    def _names(self, work: Cited, form: Form, writer: FieldWriter) -> str:
        """A work's names as formatted text, since amsrefs knows them only under author-year."""
        names = NAMES._replace(all_names=form.all_names, capitalised=form.capitalised)
        citation = Citation((Item(work.key),), Forms(names, names))
        print_citation(citation, lambda key: work.label, writer.setter)
        return latex.latex_text(writer.setter.result(), latex.unlinked)

    def reference_list(
        self,
        slot: Slot,
        view: ListView,
        formatted: Callable[[RichText], str],
        before_entry: Callable[[Anchor], str],
    ) -> str | None:
        """The list's environments, or None if it must be formatted."""
        if slot not in self.stretches:
            return None
        one = self.lists.by_slot[slot]
        texts = {entry.id: entry.text for entry in view.entries}
        lines = []
        for stretch in self.stretches[slot]:
            lines.append(_opening(stretch, label_style(self.style.options)))
            for before, listed in zip([None, *stretch.works], stretch.works, strict=False):
                if before and _would_get_a_dash(listed.work, before.work):
                    lines.append(r"\amsrefsnodash")
                text = formatted(texts[listed.anchor.id])
                lines.append(before_entry(listed.anchor) + self._entry(listed, stretch, text))
            lines.append(r"\end{biblist}")
        source = "\n\n".join(lines)
        if own := definitions_source(_own_style(one), one.definitions.style):
            return f"\\begingroup\n{own}{source}\n\\endgroup"
        return source

    def _entry(self, listed: ListedWork, stretch: Stretch, formatted: str) -> str:
        work, key = listed.work, self.keys[listed.anchor]
        one = self.lists.by_slot[listed.mention.slot]
        fields = FieldWriter(work.style, lambda citation: self._cite(citation, listed.mention))
        declared = declared_names([*self.house_style, *_own_style(one)], one.definitions.style)
        writer = EntryWriter(work, fields, declared)
        label = label_fields(listed, stretch.labels, fields)
        try:
            if not prints_alike(work.style, one.definitions.style):
                raise InexpressibleError(Fallback.database_style)
            if listed.label.number is None and stretch.labels == "numeric":
                return rf"\bibitem[{{{fields.name(listed.label.text)}}}]{{{key}}} {formatted}"
            if work.type == BIBITEM and stretch.labels == "numeric" and not stretch.prefix:
                return rf"\bibitem{{{key}}} {fields.text(work.get('text'))}"
            if stretch.labels == "author-year" and (work.date.is_range or work.date.ends):
                raise InexpressibleError(Fallback.field)
            return writer.entry(key, label if listed in self.fixed else [])
        except InexpressibleError as error:
            self.fallbacks.setdefault(error.fallback, work.entry.position)
        except _ReportedError:
            pass
        return writer.formatted(key, label, formatted)


class _ReportedError(Exception):
    """A citation stays formatted for a reason that has a warning of its own."""


def _would_get_a_dash(work: Work, before: Work) -> bool:
    """Whether amsrefs may take two lists of names for the same, where we print both."""
    if not work.primary or same_names(work.primary, before.primary):
        return False
    writer = FieldWriter(work.style, lambda citation: "")
    try:
        own, other = ([writer.name(name.value) for name in one.primary] for one in (work, before))
    except InexpressibleError:
        return True
    return own == other or before.type == BIBITEM


def _own_style(one: ReferenceList) -> list[str]:
    """The part of the house style that is pasted in the list itself."""
    return house_style([definition.source for definition in one.definitions.own.definitions])


def _stretches(one: ReferenceList, in_table: bool) -> list[Stretch]:
    if one.spec.layout != LABELLED:
        raise InexpressibleError(Fallback.layout)
    if one.spec.group or one.spec.highlight or one.spec.links:
        raise InexpressibleError(Fallback.publications)
    if in_table:
        raise InexpressibleError(Fallback.table)
    stretches = []
    for start, works in one.stretches():
        listed = [one.listed[location] for location in works]
        numbers = _numbers(listed)
        if numbers and numbers != list(range(numbers[0], numbers[0] + len(numbers))):
            raise InexpressibleError(Fallback.numbering)
        stretches.append(Stretch(listed, one.label_style(start), start.prefix))
    return stretches


def _numbers(works: Sequence[ListedWork]) -> list[int]:
    return [listed.label.number for listed in works if listed.label.number is not None]


def _opening(stretch: Stretch, usual_labels: str) -> str:
    first = next(iter(_numbers(stretch.works)), 1)
    counter = rf"[\setcounter{{bib}}{{{first - 1}}}]" if first != 1 else ""
    keys = ", ".join(_list_keys(stretch, usual_labels))
    return rf"\begin{{biblist}}{counter}" + (f"*{{{keys}}}" if keys else "")


def _list_keys(stretch: Stretch, usual_labels: str) -> Iterator[str]:
    if stretch.prefix and stretch.labels != "author-year":
        writer = FieldWriter(stretch.works[0].work.style, lambda citation: "")
        yield f"prefix={{{writer.name(stretch.prefix)}}}"
    if stretch.labels != usual_labels:
        yield f"labels={{{stretch.labels}}}"


def _distinct_keys(works: Sequence[ListedWork]) -> dict[Anchor, str]:
    """A key for each work that is unique in the document, and has only characters LaTeX takes."""
    wanted = {
        one.anchor: re.sub(r"[^\w:./+-]", "-", base_letters(one.key), flags=re.A) for one in works
    }
    reserved, keys, taken = set(wanted.values()), {}, set()
    for anchor, key in wanted.items():
        if key in taken:
            others = (f"{key}-{number}" for number in count(2))
            key = next(other for other in others if other not in reserved and other not in taken)
        taken.add(key)
        keys[anchor] = key
    return keys
