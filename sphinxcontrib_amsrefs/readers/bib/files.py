"""Find the records of a ``.bib`` file in one quick scan. Each is parsed only if it is wanted."""

from __future__ import annotations

import re
from bisect import bisect
from contextlib import suppress
from functools import cached_property, partial
from itertools import islice
from sys import intern
from typing import NamedTuple, cast

from ...model.dates import MONTHS
from ...model.entries import Entry, keys_in, record_entry
from ...model.limits import ENTRY_CHARACTERS, XREF_CHAIN, LimitError, check_entry_size
from ...model.options import Settings
from ...model.problems import Kind, LostText, Position, Problem
from ...tex.source.strings import group_end
from ..journals import journals
from ..ltb.files import read_source
from ..sources import FIELD_IDS, LineCounter, Mode, RawEntry, Source, is_commented
from .inheritance import inherited
from .values import RecordFields, RecordReader, UnreadableError

_HEAD = re.compile(
    r"@[ \t]*(?P<type>[A-Za-z]\w{0,40})\s*"
    r"(?:(?P<brace>[{(])\s*(?P<key>[^,{}=\n]{0,500})|(?=[^@\n]{0,80},\n))"
)
_HEADS_INSIDE_A_RECORD = 4


class _StringDefinition(NamedTuple):
    offset: int  #: Where it stands in its file.
    value: str
    problems: list[Problem]


class RawRecord(RawEntry):
    """One ``@`` record of a ``.bib`` file, not yet parsed."""

    __slots__ = ("end", "head_length", "start", "type")
    source: BibFile

    def __init__(self, source: BibFile, key: str, line: int, start: int, end: int) -> None:
        super().__init__(source, key, line)
        head = _HEAD.match(source.text, start)
        assert head
        self.type, self.start, self.end = intern(head["type"].lower()), start, end
        self.head_length = head.end() - start

    def parse(self, problems: list[Problem]) -> Entry | None:
        fields = self.fields(problems)
        if fields is None:
            return None
        record = self._with_inherited(fields, problems, ())
        entry = record_entry(self.key, record, self.position, fields.offsets, fields.repeats)
        return entry._replace(is_from_bib=True)

    def _with_inherited(
        self, fields: RecordFields, problems: list[Problem], children: tuple[RawRecord, ...]
    ) -> dict[str, str]:
        """The record's own fields, then those of biblatex's ``@xdata``, then the parent's."""
        record, complete = {"@": self.type} | fields.values, self.source.settings.complete
        if children and not complete:  # BibTeX follows one crossref only
            return record
        if len(children) > XREF_CHAIN:
            raise LimitError(f"its chain of crossrefs is longer than {XREF_CHAIN}")
        for key in keys_in(record.get("xdata", "")):
            other = self._other_record("xdata", key, fields.offsets, problems)
            if shared := other and other.fields(problems):
                names = (name for name in shared.values if name not in record and name != "ids")
                record |= {name: shared.values[name] for name in names}
        key = record.get("crossref", "")
        parent = self._other_record("crossref", key, fields.offsets, problems)
        if parent in children:
            message = f"the crossref to '{key}' makes a cycle and is not followed"
            problems.append(self.problem(Kind.limit, message, fields.offsets.get("crossref", 0)))
        elif parent and (theirs := parent.fields(problems)):
            whole = parent._with_inherited(theirs, problems, (*children, self))
            record |= inherited(record, whole, complete)
        return record

    def _other_record(
        self, field: str, key: str, offsets: dict[str, int], problems: list[Problem]
    ) -> RawRecord | None:
        """The record that one of this record's fields names."""
        other = self.source.find(key) if key else None
        if key and (other is None or other is self):
            message = f"{field} '{key}' is not defined"
            problems.append(self.problem(Kind.undefined, message, offsets.get(field, 0)))
            return None
        return other

    def string(self, name: str, problems: list[Problem]) -> str | None:
        """The value that a ``@string`` name has at this record."""
        return self.source.string(name, self.start, problems)

    def fields(self, problems: list[Problem]) -> RecordFields | None:
        """The fields, or None if the record cannot be read."""
        check_entry_size(self.end - self.start)
        text = self.source.text[self.start : self.end]
        found: list[Problem] = []
        reader = RecordReader(self, text, self.head_length, found)
        try:
            fields = reader.read()
        except UnreadableError as error:
            problems.append(LostText(*self.problem(Kind.syntax, f"left out because {error}")))
            return None
        problems += found
        return fields


class BibFile(Source):
    """A ``.bib`` file, which may take strings and crossref parents from its `companions`."""

    has_records = True

    def __init__(self, file: str, text: str, settings: Settings) -> None:
        super().__init__(file)
        self.text, self.settings = text, settings
        #: The files that are read together, this one included, in order.
        self.companions: list[BibFile] = [self]
        self._definers: list[RawRecord] = []  #: Each ``@string`` and ``@preamble``.
        self._shared_data: dict[str, RawRecord] = {}  #: ``@xdata`` is inherited, never listed.
        self._strings: dict[str, list[_StringDefinition]] = {}
        self.records.make = partial(RawRecord, self)
        self._scan()

    @property
    def has_definitions(self) -> bool:
        return bool(self._definers or self._shared_data)

    def _scan(self) -> None:
        text, line_at = self.text, LineCounter(self.text)
        heads = filter(_may_start_record, _HEAD.finditer(text))
        head = next(heads, None)
        while head:
            start, following = head.start(), next(heads, None)
            end = following.start() if following else len(text)
            if head["type"].lower() == "comment":
                done = _comment_end(text, head)
            else:
                surplus = text.count("{", start, end) - text.count("}", start, end)
                if surplus > 0 and (later := _end_past_false_heads(text, start, end)):
                    end, surplus = later, 0
                done = end
                looks_whole = not surplus and end - start <= ENTRY_CHARACTERS
                self._note(head, line_at(start), end, looks_whole)
            while following and following.start() < done:
                following = next(heads, None)
            head = following

    def _note(self, head: re.Match[str], line: int, end: int, looks_whole: bool) -> None:
        """Keep a definition or a record, or say why it cannot be read."""
        typed, start = head["type"], head.start()
        if not head["brace"]:
            self._leave_out(typed, "no brace follows it", line)
            return
        kind, key = typed.lower(), "".join(head["key"].split())
        place = key, line, start, end
        if kind in ("string", "preamble"):
            self._definers.append(RawRecord(self, *place))
        elif not key or self.text.startswith("=", head.end()):
            self._leave_out(typed, "it has no key", line)
        elif kind == "xdata":
            self._shared_data.setdefault(key, RawRecord(self, *place))
        elif looks_whole or self._is_readable(RawRecord(self, *place)):
            self.records.note(*place)

    def _leave_out(self, typed: str, reason: str, line: int) -> None:
        message = f"@{typed} is left out: {reason}"
        self.problems.append(LostText(Kind.syntax, message, Position(self.file, line)))

    def _is_readable(self, record: RawRecord) -> bool:
        problems: list[Problem] = []
        try:
            if record.fields(problems) is not None:
                return True
        except LimitError as error:
            problems.append(record.refusal(error))
        self.problems.append(problems[-1])
        self.unreadable.add(record.key)
        return False

    def read_definitions(self) -> None:
        """Evaluate the strings and preambles, once the `companions` are known."""
        for record in self._definers:
            text = self.text[record.start : record.end]
            problems: list[Problem] = []
            is_string = record.type == "string"
            record.key = record.key if is_string else "@preamble"
            start = re.search(r"=" if is_string else r"[{(]", text)
            try:
                check_entry_size(len(text))
                if not start:
                    raise UnreadableError("it has no value")
                value = RecordReader(record, text, start.end(), problems).full_value(record.key)
            except (UnreadableError, LimitError) as error:
                kind = Kind.limit if isinstance(error, LimitError) else Kind.syntax
                self.problems.append(LostText(*record.problem(kind, f"left out because {error}")))
                continue
            if is_string:
                self._strings.setdefault(record.key.lower(), []).append(
                    _StringDefinition(record.start, value, problems)
                )
            else:
                self._read_preamble(value, record.position, problems)

    def _read_preamble(self, value: str, position: Position, problems: list[Problem]) -> None:
        preamble = read_source(value.replace("^^M", "\n"), position, Mode.DATABASE)
        self.definitions += preamble.definitions
        self.problems += problems + preamble.problems
        for key, records in preamble.stored.items():
            self.stored.setdefault(key, []).extend(records)

    def string(self, name: str, offset: int, problems: list[Problem]) -> str | None:
        """The last definition before the offset, as in BibTeX; failing that, any other."""
        own = self._strings.get(name, [])
        here = self.companions.index(self)
        split = bisect(own, offset, key=lambda definition: definition.offset)
        earlier = [d for file in self.companions[:here] for d in file._strings.get(name, ())]
        later = [d for file in self.companions[here + 1 :] for d in file._strings.get(name, ())]
        before, after = earlier + own[:split], own[split:] + later
        if before or after:
            definition = before[-1] if before else after[0]
            problems += definition.problems[:1]
            return definition.value
        if journal := journals().get(name):
            return f"{name}/{journal.issn}/{journal.name}"
        # Crossref writes june and sept as well as jun and sep.
        months = (month for month in MONTHS[:12] if month.lower().startswith(name))
        return next(months, None) if len(name) > 2 else None

    def find(self, key: str) -> RawRecord | None:
        """The record with this key, or else with it in its ``ids``, here or in a companion file."""
        for file in (self, *self.companions):
            if key in file._shared_data:
                return file._shared_data[key]
            if (number := file.number(key)) is not None:
                return cast(RawRecord, file.records[number])
        files = (self, *self.companions) if self.settings.complete else ()  # BibTeX has no ids
        return next(filter(None, (file._by_ids.get(key.lower()) for file in files)), None)

    @cached_property
    def _by_ids(self) -> dict[str, RawRecord]:
        found: dict[str, RawRecord] = {}
        for record in cast(list[RawRecord], [*self._shared_data.values(), *self.records]):
            with suppress(LimitError):
                fields = FIELD_IDS.search(self.text, record.start, record.end) and record.fields([])
                for key in keys_in(fields.values.get("ids", "").lower()) if fields else ():
                    found.setdefault(key, record)
        return found


def _may_start_record(head: re.Match[str]) -> bool:
    """Whether an ``@`` may start a record, and is in no comment line or e-mail address."""
    text, start = head.string, head.start()
    if not start or text[start - 1] == "\n":
        return True
    line = text[max(0, start - 2000) : start].rpartition("\n")[2]
    commented = line.lstrip().startswith("%") or ("{" not in line and is_commented(text, start))
    return bool(head["brace"]) and not commented and not line[-1].isalnum()


def _end_past_false_heads(text: str, start: int, end: int) -> int:
    """Where a record ends if what looked like the next one is text in a field; otherwise 0."""
    if re.search(r"\}\s*,?\s*$", text[max(start, end - 99) : end]):
        return 0
    limit = min(len(text), start + ENTRY_CHARACTERS)
    heads = islice(_HEAD.finditer(text, end + 1, limit), _HEADS_INSIDE_A_RECORD)
    ends = [head.start() for head in heads]
    if limit == len(text):
        ends.append(limit)
    for later in ends:
        if text.count("{", start, later) == text.count("}", start, later):
            return later
    return 0


def _comment_end(text: str, head: re.Match[str]) -> int:
    if head["brace"] != "{":
        return 0
    try:
        return group_end(text, head.start("brace"), head.end() + ENTRY_CHARACTERS)
    except LimitError:
        return 0
