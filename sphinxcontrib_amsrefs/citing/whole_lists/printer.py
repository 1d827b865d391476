"""The `MentionPrinter` under a CSL style. It asks for everything first, and then hands it out."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import filterfalse, pairwise
from operator import itemgetter

from ...model.citations import LABEL, Citation, Forms
from ...model.csl import CslStyle
from ...model.documents import PrintedCluster, PrintedEntry, work_anchor
from ...model.entries import BIBITEM, Field
from ...model.limits import LimitError
from ...model.mentions import Mention, Slot
from ...model.problems import Complain, Kind, Remark
from ...model.richtext import Anchor, Face, RichText, Run
from ...model.style import Style
from ...model.tokens import tokenize
from ...model.works import Work
from ...styles.printing.faults import FaultsOfWork
from ...styles.printing.style_typesetter import StyleTypesetter
from ..printing import MentionPrinter, Printed
from ..project_lists import ProjectLists
from ..reference_list import ListedWork
from .documents import Documents, Seat, with_number
from .requests import Asked, Asker, Request
from .unhonoured import Unhonoured

#: The page of a link that stands for a citation inside a note or field.
_INNER = "\0inner"


class WholeListPrinter(MentionPrinter):
    """If the formatter fails, its base prints everything."""

    def __init__(self, lists: ProjectLists, style: CslStyle) -> None:
        super().__init__(lists)
        self.style, self.documents = style, Documents(lists, style)
        self.unhonoured = Unhonoured(lists, style)
        self._inner_citations: list[Citation] = []
        self._requests: dict[Slot, Request] = {}
        self._marks: dict[tuple[str, str], Mention] = {}  #: By the page and label of the note.
        self._ask_for_everything()
        documents = self.documents.all()
        printouts = self.library.formatter.print_documents(documents, self._field_text)
        self.printouts = dict(zip(documents, printouts or (), strict=False))
        self.renumbered = self.documents.rearrange(self.printouts) if self.printouts else {}
        self._unlink_omitted_works()
        self._above = {
            below: above for one in lists.lists for above, below in pairwise(one.listed.values())
        }

    def _ask_for_everything(self) -> None:
        asker = Asker(self.documents, self._note_text)
        for mention, citation in self._scope_by_scope:
            if citation.points_to_works:
                self._requests[mention.slot] = asker.request(citation, mention)
                if citation.note and citation.has_own_note:
                    self._marks[mention.page, citation.note.label] = mention
            elif citation.forms.labelled.shown == "entry" and not citation.note:
                for item in citation.items:
                    is_listed = not citation.foot and self.lists.answer(item.key, mention)
                    if not is_listed and (work := self.lists.footnote(item.key, mention.page)):
                        self.documents.seat(work, "not listed")

    def citations_in_order(self) -> Sequence[tuple[Mention, Citation]]:
        return self._scope_by_scope if self.style.in_notes else self.lists.citations

    @cached_property
    def _scope_by_scope(self) -> list[tuple[Mention, Citation]]:
        """The citations of each scope by the numbers of their notes, wherever their text stands."""
        scopes: dict[str, list[tuple[int, Mention, Citation]]] = {}
        for mention, citation in self.lists.citations:
            label = citation.note.label if citation.note else ""
            scope, number = self.lists.outline.note_place(mention.page, label)
            scopes.setdefault(scope, []).append((number, mention, citation))
        return [
            (mention, citation)
            for in_scope in scopes.values()
            for _, mention, citation in sorted(in_scope, key=itemgetter(0))
        ]

    def _unlink_omitted_works(self) -> None:
        cited = {
            Seat(document, cite.work)
            for document in self.printouts
            for cluster in document.clusters
            for cite in cluster.cites
        }
        for one in self.lists.lists:
            for listed in filter(self.omits, one.listed.values()):
                listed.label = listed.label._replace(anchor=None)
                entry, omitted = (
                    listed.work.entry,
                    f"the style '{self.style.name}' does not list it",
                )
                if self.documents.seats[listed.work] in cited:
                    message = f"entry '{entry.key}': {omitted}, and gives it only where it is cited"
                    self.library.report(Remark(Kind.style, message, entry.position))
                else:
                    listed.work.complain(Kind.style, f"{omitted}, and nothing cites it")

    def omits(self, listed: ListedWork) -> bool:
        return bool(self.printouts) and self._entry_of(listed.work) is None

    def _field_text(self, work: Work, source: str) -> RichText:
        return self._text(source, work.style, FaultsOfWork(work))

    def _note_text(self, mention: Mention, source: str) -> RichText:
        return self._text(source, self.library.style, partial(self.complain, mention))

    def _text(self, source: str, style: Style, complain: Complain) -> RichText:
        if not source:
            return ()
        setter = self.typesetter(style, complain, self._cite_later)
        try:
            setter.run(tokenize(source))
        except LimitError as error:
            complain(Kind.limit, f"some text is left out because {error}")
            return ()
        return setter.line.runs()

    def _cite_later(self, citation: Citation, setter: StyleTypesetter) -> None:
        """The labels are not known yet."""
        setter.line.write("?", Face(link=Anchor(_INNER, str(len(self._inner_citations)))))
        self._inner_citations.append(citation)

    def _with_inner_citations(self, text: RichText, mention: Mention) -> Printed:
        runs: list[Run] = []
        cited: list[ListedWork] = []
        for run in text:
            link = run.face.link
            if isinstance(link, Anchor) and link.page == _INNER:
                inner = self._our_way(self._inner_citations[int(link.id)], mention)
                runs += inner.text
                cited += inner.cited
            else:
                runs.append(run)
        return Printed(tuple(runs), cited)

    def _our_way(self, citation: Citation, mention: Mention) -> Printed:
        form = citation.form(author_year=self.style.shows_names and bool(self.printouts))
        return super().citation(
            citation._replace(forms=Forms(form, form), outside_role=""), mention
        )

    def citation(self, citation: Citation, mention: Mention) -> Printed:
        if citation.note and citation.foot:
            return self._note(self._marks[mention.page, citation.note.label])
        if not citation.points_to_works:
            return super().citation(citation._replace(outside_role=""), mention)
        if not self.printouts and citation.has_own_note:
            return Printed(_ending(citation), [])
        if not self.printouts:
            plain = self._our_way(citation, mention)
            return plain._replace(text=plain.text + _ending(citation))
        text, _, cited = self._assembled(citation, mention)
        if citation.has_own_note:
            has_period = bool(text) and text[-1].text.endswith(".")
            return Printed(text if has_period else text + _ending(citation), [])
        if text and citation.note and citation.note.setting == "opens a note":
            first = text[0].text
            text = (text[0]._replace(text=first[0].upper() + first[1:]), *text[1:])
        return Printed(text, cited, is_attached=bool(text) and text[0].face.script == "super")

    def _note(self, mark: Mention) -> Printed:
        assert isinstance(mark.what, Citation)
        if not self.printouts:
            return self._our_way(mark.what, mark)
        _, note, cited = self._assembled(mark.what, mark)
        return Printed(note, cited, unlisted=tuple(self._unlisted_entries(mark)))

    def _unlisted_entries(self, mark: Mention) -> Iterator[RichText]:
        for part in self._requests[mark.slot].parts:
            if isinstance(part, Asked):
                entries = self.printouts[part.document].entries
                for cite in part.document.clusters[part.cluster].cites:
                    if cite.work in entries and cite.work not in part.listed:
                        text = _relinked(entries[cite.work].text, {})
                        yield self._with_inner_citations(text, mark).text

    def _assembled(
        self, citation: Citation, mention: Mention
    ) -> tuple[RichText, RichText, list[ListedWork]]:
        """What stands in the sentence, what in the footnote, and the works that they cite."""
        request = self._requests[mention.slot]
        text: RichText = ()
        note: RichText = ()
        cited: list[ListedWork] = []
        follows_cluster = False
        for part in request.parts:
            if isinstance(part, Asked):
                printed = self._cluster(part)
                self.unhonoured.check_locators(part, printed, mention)
                text = _joined(text, printed.text) if follows_cluster else text + printed.text
                note = _joined(note, printed.note)
                cited += filterfalse(self.omits, part.listed.values())
            else:
                text += self._our_way(part, mention).text if isinstance(part, Citation) else part
            follows_cluster = isinstance(part, Asked)
        if self._is_in_parentheses(citation) and text:
            text = (Run("("), *text, Run(")"))
        elif not (citation.forms.author_year.bracketed or self.style.in_notes):
            text = _without_brackets(text)
        if request.unknown:
            unknown = Citation(tuple(request.unknown), Forms(LABEL, LABEL))
            shown = super().citation(unknown, mention).text
            if citation.has_own_note:
                note = _joined(note, shown)
            else:
                text = _joined(text, shown) if text else shown + _ending(citation)
        self.unhonoured.check_names(citation, mention)
        in_text, in_note = (self._with_inner_citations(one, mention) for one in (text, note))
        return in_text.text, in_note.text, [*cited, *in_text.cited, *in_note.cited]

    def _is_in_parentheses(self, citation: Citation) -> bool:
        """Whether it is the text of a note that has to stand inside a sentence."""
        if citation.note:
            return citation.note.setting == "in parentheses"
        form = citation.forms.author_year
        return self.style.in_notes and form.bracketed and not form.textual

    def _cluster(self, asked: Asked) -> PrintedCluster:
        """The cluster with our numbers, and with links to the lists that answer it."""
        printed = self.printouts[asked.document].clusters[asked.cluster]
        text, note = self._linked(printed.text, asked), self._linked(printed.note, asked)
        return printed._replace(text=text, note=note)

    def _linked(self, text: RichText, asked: Asked) -> RichText:
        anchors = {
            work_anchor(index): listed.label.anchor or "" for index, listed in asked.listed.items()
        }
        for index, listed in asked.listed.items():
            if not self.style.shows_names and (numbers := self.renumbered.get(listed.work)):
                own = [n for n, run in enumerate(text) if run.face.link == work_anchor(index)]
                text = with_number(text, own, *numbers)
        return _relinked(text, anchors)

    def _entry_of(self, work: Work) -> PrintedEntry | None:
        seat = self.documents.seats.get(work)
        if not (seat and self.printouts):
            return None
        return self.printouts[seat.document].entries.get(seat.work)

    def entry(
        self,
        work: Work,
        mention: Mention,
        outside_style: str,
        year: str | None = None,
        previous: Sequence[Field] = (),
    ) -> Printed:
        entry = None if work.type == BIBITEM else self._entry_of(work)
        if entry and entry.text:
            return self._with_inner_citations(_relinked(entry.text, {}), mention)
        if entry:
            message = f"the style '{self.style.name}' prints nothing for it; it is printed plainly"
            work.complain(Kind.style, message)
        return super().entry(work, mention, "")

    def listed_entry(self, listed: ListedWork, previous: Sequence[Field] = ()) -> Printed:
        entry = self._entry_of(listed.work)
        if entry and self.has_dash(listed, previous):
            return self._with_inner_citations(_relinked(entry.dashed, {}), listed.mention)
        return self.entry(listed.work, listed.mention, "")

    def has_dash(self, listed: ListedWork, previous: Sequence[Field]) -> bool:
        """A list may hold only some works of its document, so the one above may be another."""
        entry, above = self._entry_of(listed.work), self._above.get(listed)
        if not (entry and entry.dashed and previous and above) or listed.work.type == BIBITEM:
            return False
        is_neighbour = self.documents.seats[above.work].work == entry.follows
        return is_neighbour or super().has_dash(listed, previous)

    def label(self, listed: ListedWork) -> RichText:
        entry = self._entry_of(listed.work)
        if entry is None:
            return super().label(listed)
        label = _relinked(entry.label, {})
        numbers = self.renumbered.get(listed.work)
        return with_number(label, range(len(label)), *numbers) if numbers else label


def _ending(citation: Citation) -> RichText:
    """The author's period or comma, for a citation that the style has not printed."""
    return (Run(citation.note.ending),) if citation.note and citation.note.ending else ()


def _relinked(text: RichText, anchors: Mapping[Anchor, Anchor | str]) -> RichText:
    """The text with these anchors for its links to works, and with no link to any other work."""
    runs = []
    for run in text:
        link = run.face.link
        if isinstance(link, Anchor) and link.page == work_anchor(0).page:
            run = Run(run.text, run.face._replace(link=anchors.get(link, "")))
        runs.append(run)
    return tuple(runs)


def _joined(first: RichText, second: RichText) -> RichText:
    if not (first and second):
        return first + second
    is_raised = first[-1].face.script == second[0].face.script == "super"
    return (*first, Run(",", Face(script="super")) if is_raised else Run(" "), *second)


def _without_brackets(text: RichText) -> RichText:
    if not (text and text[0].text.startswith(("(", "[")) and text[-1].text.endswith((")", "]"))):
        return text
    runs = [text[0]._replace(text=text[0].text[1:]), *text[1:]]
    runs[-1] = runs[-1]._replace(text=runs[-1].text[:-1])
    return tuple(run for run in runs if run.text)
