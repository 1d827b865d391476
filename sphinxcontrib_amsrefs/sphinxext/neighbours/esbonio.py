"""Gives esbonio, the language server for Sphinx, the keys of the project's databases.

Its completion, hover and "go to definition" read the table ``objects`` of its SQLite database. We
add rows to that table, and not objects to our domain, so that no other build has them.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from sphinx.application import Sphinx
from sphinx.util import logging

from ...model.citations import parse_items
from ...model.languages import translator
from ...model.mentions import ListSpec
from ...model.problems import Position
from ..bare_names import is_free_role, is_ours
from ..config import preambles
from ..domain import AmsDomain
from ..state.build import build_of
from ..state.toctrees import mentions_in_order

if TYPE_CHECKING:
    from ...citing.reference_list import ReferenceList
    from ...readers.sources import RawEntry

logger = logging.getLogger(__name__)
_TYPE = "record"
#: esbonio offers no row that belongs to another project, but it finds one under the pointer.
_NOT_OFFERED = "amsrefs"
_ROLE_TEXT = re.compile(r"(?:cite|bibentry)[\w:]*[:}]`([^`<>\n]+)`")
_INSERT = """INSERT INTO objects (name, display, domain, objtype, project, description, location)
    VALUES (?, ?, 'ams', ?, ?, ?, ?)"""


class _Record(NamedTuple):
    """What the editor shows of one record."""

    summary: str
    entry: str  #: As Markdown.
    location: str  #: As JSON, in the form of the Language Server Protocol.


class _EditorKeys:
    """Serves one run of esbonio, which builds again after each edit."""

    def __init__(self, app: Sphinx, esbonio: Any) -> None:
        self.app, self.esbonio = app, esbonio
        self._texts: dict[str, str] = {}  #: The pages as the editor has them, saved or not.
        self._stamps: object = None
        self._in_files: dict[tuple[Position, str], _Record] = {}  #: Kept until a file changes.

    def offer_roles(self) -> None:
        """Tell esbonio that each of our citation roles takes a record's key."""
        provider = self.esbonio.create_role_target_provider(
            "objects", obj_types=[f"ams:{_TYPE}"], projects=None
        )
        for domain in self.app.env.domains.values():
            for name, role in domain.roles.items():
                if is_ours(role):
                    self.esbonio.add_role(f"{domain.name}:{name}", role, [provider])
        for name, role in AmsDomain.roles.items():
            if is_ours(role) and is_free_role(name):  # so the bare name is ours too
                self.esbonio.add_role(name, role, [provider])

    def note_text(self, app: Sphinx, page: str, source: list[str]) -> None:
        """Remember the text of a page that is being read."""
        self._texts[page] = source[0]

    def store_records(self) -> None:
        """Add a row for each key, and one for each other text that a citation role has."""
        lists = self._lists()
        offered: dict[str, _Record] = {}
        for one in lists:
            for raw in (raw for part in one.parts for raw in part.source.records):
                if (key := one.spec.key_prefix + raw.key) not in offered:
                    offered[key] = self._record(raw, one)
        rows: list[tuple[str | None, ...]] = [
            (key, one.summary, _TYPE, None, one.entry, one.location) for key, one in offered.items()
        ]
        # For esbonio a role has one target, so "oak, elm*{p. 3}" needs rows of its own.
        for text in self._role_texts() - offered.keys():
            records = list(self._cited(text, lists))
            entries = "\n\n".join(one.entry for one in records)
            rows += [(text, "", _TYPE, _NOT_OFFERED, entries, one.location) for one in records]
        with self.esbonio.db.db as database:
            database.execute("DELETE FROM objects WHERE domain = 'ams' AND objtype = ?", [_TYPE])
            database.executemany(_INSERT, rows)

    def _lists(self) -> list[ReferenceList]:
        """The project's lists and databases, still empty, in a style that needs no pandoc."""
        from ...citing.library import Library
        from ...citing.reference_list import ReferenceList, list_of_databases

        build = build_of(self.app.env)
        settings = build.settings
        if settings.csl:
            settings = settings._replace(style="ams", csl=None)
        library = Library(settings, preambles(self.app), translator(settings.language))
        mentions = mentions_in_order(self.app.env, build.domain.pages, set())
        lists = [
            ReferenceList(one, one.what, library)
            for one in mentions
            if isinstance(one.what, ListSpec)
        ]
        lists.append(list_of_databases(library))
        if self._stamps != library.file_cache.stamps:
            self._stamps, self._in_files = dict(library.file_cache.stamps), {}
        return lists

    def _record(self, raw: RawEntry, one: ReferenceList) -> _Record:
        from ...citing.descriptions import short_description, whole_entry

        definitions, place = one.definitions, (raw.position, raw.key)
        if place in self._in_files:
            return self._in_files[place]
        entry = definitions.library.load(raw).entry
        record = _Record(
            short_description(entry, definitions.style_of(raw.source)) if entry else "",
            re.sub(r"[][\\`*_<>#$~&]", r"\\\g<0>", whole_entry(raw, definitions)),
            _location(raw.position),
        )
        if raw.source.file in definitions.library.file_cache.stamps:
            self._in_files[place] = record
        return record

    def _cited(self, text: str, lists: list[ReferenceList]) -> Iterator[_Record]:
        for item in parse_items(text)[0]:
            found = (
                self._record(one.record(at), one) for one in lists if (at := one.find(item.key))
            )
            if record := next(found, None):
                yield record

    def _role_texts(self) -> set[str]:
        env, texts = self.app.env, set[str]()
        for page, record in build_of(env).domain.pages.items():
            if record.has_mentions and page not in self._texts:
                with suppress(OSError):
                    self._texts[page] = Path(env.doc2path(page)).read_text("utf-8", "replace")
            texts.update(_ROLE_TEXT.findall(self._texts.get(page, "")))
        return texts


def _location(position: Position) -> str:
    start = {"line": position.line - 1, "character": 0}
    uri = Path(position.file).absolute().as_uri()
    return json.dumps({"uri": uri, "range": {"start": start, "end": start}})


def _guarded(step: Callable[[], None]) -> Callable[..., None]:
    """Wrap a step so that it only logs an error, since esbonio promises none of its names."""

    def run(*_: object) -> None:
        try:
            step()
        except Exception as error:
            logger.info("amsrefs: this esbonio cannot be given the keys (%r)", error)

    return run


def connect(app: Sphinx, esbonio: object) -> None:
    """Serve the esbonio that runs this build."""
    keys = _EditorKeys(app, esbonio)
    # esbonio adds the domains' roles at 998, stores all roles at 999, and its objects at 500.
    app.connect("builder-inited", _guarded(keys.offer_roles), priority=998)
    app.connect("source-read", keys.note_text)
    app.connect("build-finished", _guarded(keys.store_records), priority=900)
