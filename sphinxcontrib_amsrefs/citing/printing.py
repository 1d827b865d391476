"""The text of one citation or entry, as seen from its place in the project."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ..model.citations import EVERY_KEY, Citation, Label
from ..model.entries import Field
from ..model.limits import LimitError
from ..model.mentions import Mention
from ..model.problems import Complain, Kind, Problem, TexOnPage
from ..model.richtext import Face, RichText, Run
from ..model.style import Style
from ..model.tokens import tokenize
from ..model.works import Work
from ..styles.printing.citation_printer import print_citation
from ..styles.printing.entry_printer import print_entry, print_label
from ..styles.printing.faults import FaultsOfWork
from ..styles.printing.people import same_names
from ..styles.printing.style_typesetter import Cite, StyleTypesetter, no_citations
from .aliases import identifier_in
from .formatter import CitedWork
from .project_lists import ProjectLists
from .reference_list import ListedWork

_NO_LIST = (
    "there is no list of references; add a 'bibliography' or 'biblist' directive to some page"
)
_MOST_SUGGESTIONS = 50


class Printed(NamedTuple):
    """Some formatted text, and the listed works that it cites."""

    text: RichText
    cited: list[ListedWork]
    is_attached: bool = False  #: As in `CitationView`.
    unlisted: tuple[RichText, ...] = ()  #: Likewise.


def _unfinished(entry: RichText) -> RichText:
    """The entry without the period at its end."""
    if not entry or entry[-1].face.maths or entry[-1].face.link:
        return entry
    *start, last = entry
    return (*start, last._replace(text=last.text.removesuffix(".")))


def needs_fields(citation: Citation) -> bool:
    """Whether printing the citation reads the fields of a listed work, and not just its label."""
    return _is_in_prose(citation) or bool(citation.outside_role)


def _is_in_prose(citation: Citation) -> bool:
    return not citation.foot and citation.forms.labelled.shown in ("title", "entry")


class MentionPrinter:
    """Looks up the works of citations, and has the style or the outside formatter print them."""

    def __init__(self, lists: ProjectLists) -> None:
        self.lists, self.library = lists, lists.library
        self._hinted: set[str] = set()  #: The unknown keys that get a suggestion.

    def citations_in_order(self) -> Sequence[tuple[Mention, Citation]]:
        """The project's citations, as a reader meets them."""
        return self.lists.citations

    def typesetter(self, style: Style, complain: Complain, cite: Cite) -> StyleTypesetter:
        """A fresh typesetter with an empty line."""
        link_reviews = self.library.settings.complete or "msc-links" in style.options
        return StyleTypesetter(style, complain, cite, link_reviews)

    def citation(self, citation: Citation, mention: Mention) -> Printed:
        """Print a citation that stands on a page."""
        cited: list[ListedWork] = []
        cite = partial(self._cite, mention, cited)
        setter = self.typesetter(self.library.style, partial(self.complain, mention), cite)
        key = citation.items[0].key if citation.items else ""
        is_footnote = citation.foot and citation.forms.labelled.shown == "entry"
        if is_footnote and (work := self.lists.footnote(key, mention.page)):
            return self.entry(work, mention, self.library.formatter.footnote_style)
        try:
            if _is_in_prose(citation):
                self._print_in_prose(citation, mention, cited, setter)
            elif not self._print_outside(citation, mention, cited, setter):
                cite(citation, setter)
            return Printed(setter.result(), cited)
        except LimitError as error:
            setter.complain(Kind.limit, f"the citation of '{key}' is left out because {error}")
            return Printed((Run(f"[?{key}]"),), cited)

    def entry(
        self,
        work: Work,
        mention: Mention,
        outside_style: str,
        year: str | None = None,
        previous: Sequence[Field] = (),
    ) -> Printed:
        """Print an entry without its label. A dash may stand for the ``previous`` names."""
        cited: list[ListedWork] = []
        cite = partial(self._cite, mention, cited)
        try:
            if outside_style:
                setter = self.typesetter(work.style, FaultsOfWork(work), cite)
                if self.library.formatter.print_entry(outside_style, work, setter):
                    return Printed(setter.result(), cited)
            year = work.date.year if year is None else year
            return Printed(print_entry(work, year, previous, cite), cited)
        except LimitError as error:
            work.complain(Kind.limit, f"left out because {error}")
            return Printed((Run(f"?{work.entry.key}"),), cited)

    def listed_entry(self, listed: ListedWork, previous: Sequence[Field] = ()) -> Printed:
        """Print an entry as its list does."""
        spec = self.lists.by_slot[listed.mention.slot].spec
        return self.entry(
            listed.work, listed.mention, spec.outside_style, listed.printed_year, previous
        )

    def omits(self, listed: ListedWork) -> bool:
        """Whether the style keeps the work out of lists, as some CSL styles do a letter."""
        return False

    def has_dash(self, listed: ListedWork, previous: Sequence[Field]) -> bool:
        """Whether the list has a dash for the entry's names, after these."""
        return same_names(listed.work.primary, previous)

    def label(self, listed: ListedWork) -> RichText:
        """The label as it stands before the entry."""
        return print_label(listed.work, listed.label)

    def complain(self, mention: Mention, kind: Kind, message: str) -> None:
        problem = TexOnPage(kind, message) if kind is Kind.syntax else Problem(kind, message)
        self.library.report(problem, *mention.slot)

    def _print_in_prose(
        self, citation: Citation, mention: Mention, cited: list[ListedWork], setter: StyleTypesetter
    ) -> None:
        """Print each work's title or whole entry. An entry needs no list."""
        form = citation.forms.labelled
        for index, item in enumerate(citation.items, 1):
            if index > 1:
                setter.write("; ")
            listed = self.lists.answer(item.key, mention)
            if listed:
                cited.append(listed)
            entry = self._whole_entry(item.key, listed, mention) if form.shown == "entry" else None
            if listed and form.shown == "title":
                text = self._title(listed)
            elif entry:
                cited += entry.cited
                is_last = index == len(citation.items) and not item.note
                text = entry.text if is_last and form.final_period else _unfinished(entry.text)
            else:
                if not self.lists.was_refused(item.key):
                    setter.complain(*self._why_missing(item.key, form.shown == "entry"))
                text = (Run(f"[?{item.key}]"),)
            for run in text:
                setter.line.write(*run)
            if item.note:
                setter.run((r"\citemid", "{", *tokenize(item.note), "}"))

    def _title(self, listed: ListedWork) -> RichText:
        work = listed.work
        title = ": ".join(filter(None, (work.get("title"), work.get("subtitle"))))
        source = rf"\emph{{{title}}}" if title else work.get("text") or listed.label.names[0]
        setter = self.typesetter(work.style, FaultsOfWork(work), no_citations)
        setter.run(tokenize(source), Face(link=listed.anchor))
        return setter.result()

    def _whole_entry(self, key: str, listed: ListedWork | None, mention: Mention) -> Printed | None:
        if listed:
            return self.listed_entry(listed)
        work = self.lists.footnote(key, mention.page)
        return self.entry(work, mention, self.library.formatter.footnote_style) if work else None

    def _print_outside(
        self, citation: Citation, mention: Mention, cited: list[ListedWork], setter: StyleTypesetter
    ) -> bool:
        if not citation.outside_role:
            return False
        works, reached = [], []
        for item in citation.items:
            if citation.foot:
                work = self.lists.footnote(item.key, mention.page)
                label = self.lists.footnote_label(item.key, mention)
            elif listed := self.lists.answer(item.key, mention):
                work, label = listed.work, listed.label
                reached.append(listed)
            else:
                return False
            if not (work and label):
                return False
            works.append(CitedWork(item, work, label))
        if not self.library.formatter.print_citation(citation, works, setter):
            return False
        cited += reached
        return True

    def _cite(
        self, mention: Mention, cited: list[ListedWork], citation: Citation, setter: StyleTypesetter
    ) -> None:
        """Print a citation, perhaps inside a note, and add its works to ``cited``."""

        def find(key: str) -> Label | None:
            label = None
            if citation.foot:
                label = self.lists.footnote_label(key, mention)
            elif listed := self.lists.answer(key, mention):
                label = listed.label
                if citation.forms.labelled.shown != "nothing":
                    cited.append(listed)
            if label is None and key != EVERY_KEY and not self.lists.was_refused(key):
                kind, message = self._why_missing(key, citation.foot)
                hints = [item.hint for item in citation.items if item.key == key and item.hint]
                if hints and kind is Kind.unknown_key:
                    message = f"unknown key '{key}'{hints[0]}"
                setter.complain(kind, message)
            return label

        print_citation(citation, find, setter)

    def _why_missing(self, key: str, needs_no_list: bool) -> tuple[Kind, str]:
        if not self.lists.lists and not needs_no_list:
            return Kind.no_list, f"'{key}' is cited, but {_NO_LIST}"
        if holder := self.lists.holder(key):
            message = f"key '{key}' is outside the scope or filter of the list at"
            return Kind.unknown_key, f"{message} {holder.spec.position}"
        if len(self._hinted) < _MOST_SUGGESTIONS:
            self._hinted.add(key)
        hint = self.lists.hint(key, with_databases=needs_no_list) if key in self._hinted else ""
        if self.lists.knows(key):
            hint = "; amsrefs_databases has it, but no list reads that file"
        elif identifier := identifier_in(key):
            kind = "an arXiv number" if identifier.startswith("arxiv") else "a DOI"
            hint = f"; it is {kind}, whose record 'amsrefs lookup {key}' prints"
        return Kind.unknown_key, f"unknown key '{key}'{hint}"
