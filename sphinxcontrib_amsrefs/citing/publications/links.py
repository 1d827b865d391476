"""The small links that ``:links:`` makes of an entry's fields, such as ``pdf`` and ``code``."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import PurePath

from ...model.identifiers import parse_eprint
from ...model.links import doi_link, has_barred_scheme, web_link
from ...model.mentions import ListSpec
from ...model.options import Settings
from ...model.privacy import is_behind_a_login, is_private_value
from ...model.problems import Kind, excerpt
from ...model.views import EntryLink
from ...model.works import Work
from ...readers.file_cache import FileCache
from ...readers.stamps import stamp
from ...tex.addresses import address_in_field

_CONFIGURATION = ("conf.py", "docutils.conf", "_config.yml", "_toc.yml", "pyproject.toml")
#: A file with another suffix, such as ``.json``, is known as a database only if it is read as one.
_DATABASE_SUFFIXES = (".bib", ".ltb", ".ris", ".nbib")
#: What an editor or JabRef adds to the name of its spare copy of a file.
_SPARE_COPY = re.compile(r"^#|(?:[~#]|\.(?:bak|sav|old|orig))+$")


def links_of(work: Work, spec: ListSpec, files: FileCache) -> Iterator[EntryLink]:
    """A link for each of the list's fields that the work has."""
    for words in spec.links:
        name = words.lower()
        # A repair may have dropped the field as a repetition, and amsxport as unknown.
        typed = work.entry.get(name) or work.get(name) or (work.entry.record or {}).get(name, "")
        if not (target := address_in_field(typed)):
            continue
        if work.entry.record and (is_private_value(name, target) or is_behind_a_login(target)):
            continue
        try:
            yield _link(words, target, work, spec, files)
        except ValueError as error:
            offset = next((field.offset for field in work.entry.fields if field.name == name), 0)
            message = f"{name} '{excerpt(target, 80)}' {error}; its link is left out"
            work.complain(Kind.file, message, work.entry.position.below(offset))


def _link(words: str, target: str, work: Work, spec: ListSpec, files: FileCache) -> EntryLink:
    """Raises `ValueError` with the end of a sentence about the target."""
    name = words.lower()
    if name == "doi":
        return EntryLink(words, doi_link(target))
    if name in ("arxiv", "eprint") and (link := parse_eprint(target).link):
        return EntryLink(words, link)
    if has_barred_scheme(target):
        raise ValueError("is neither a web address nor a file of the project")
    if "://" not in target and (path := _project_file(target, work, spec, files)):
        return EntryLink(words, path, stamp(path))
    if link := web_link(target):
        return EntryLink(words, link)
    raise ValueError("is not found")


def _project_file(target: str, work: Work, spec: ListSpec, files: FileCache) -> str:
    """As for ``download``: from the page, or with a slash from the root. Else from the database."""
    folders = (
        [spec.root]
        if target[0] == "/"
        else [spec.folder, os.path.dirname(work.entry.position.file)]
    )
    paths = [os.path.normpath(os.path.join(folder, target.lstrip("/"))) for folder in folders]
    root = os.path.join(os.path.realpath(spec.root), "")
    inside = [path for path in paths if os.path.realpath(path).startswith(root)]
    if not inside:
        raise ValueError("leads out of the source folder")
    if not files.settings.reads_files:
        raise ValueError("is a file, and reading files is disabled here")
    found = next(filter(None, (files.locate(path, [path.lower()]) for path in inside)), "")
    # A link in the file system is judged by its own name, and by that of its target.
    for path, base in ((found, spec.root), (os.path.realpath(found), root)) if found else ():
        if reason := _why_unpublished(PurePath(os.path.relpath(path, base)), files.settings):
            raise ValueError(reason)
    if found and files.has_read(found):
        raise ValueError("is a database or a preamble, which is not published")
    return found


def _why_unpublished(path: PurePath, settings: Settings) -> str:
    """Why a file of the source folder is none for the site, or nothing."""
    name = _SPARE_COPY.sub("", path.name.lower())
    if any(part.startswith((".", "__pycache__")) for part in path.parts):
        return "is hidden, and so is not published"
    if name in _CONFIGURATION:
        return "is the project's configuration, which is not published"
    if name.endswith(_DATABASE_SUFFIXES):
        return "is a database or a preamble, which is not published"
    names = [one.as_posix() for one in (path, *path.parents)]
    if settings.is_excluded and any(map(settings.is_excluded, names)):
        return "is in exclude_patterns, and so is not published"
    return ""
