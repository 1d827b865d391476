"""The links that ``amsrefs_complete`` puts after an entry whose table does not print them."""

from __future__ import annotations

from ...mending.addresses import addresses_of
from ...model.identifiers import work_at
from ...tex.typesetter import restyled
from .interpreter import EntryTypesetter


def append_links(setter: EntryTypesetter) -> None:
    """Link to each identifier and the URL, unless the entry does already."""
    for field, text, link, is_web in addresses_of(setter.work, setter.expanded):
        if not _is_shown(setter, text, link):
            setter.write(_gap(setter) + ("DOI " if field == "doi" else ""))
            face = restyled(setter.face, family="typewriter") if is_web else setter.face
            setter.line.write(text, face.linked(link))


def _gap(setter: EntryTypesetter) -> str:
    """What goes before a link: a space after a sentence, and else a dot between spaces."""
    line = setter.line
    line.close_quote(setter.face)
    line.unskip()
    ends_sentence = not line.texts or (line.texts[-1].rstrip("”’)").endswith((".", "?", "!")))
    return " " if ends_sentence else " · "


def _is_shown(setter: EntryTypesetter, text: str, link: str) -> bool:
    if not link:
        return text in "".join(setter.line.texts)
    if any(face.link == link for face in setter.line.faces):
        return True
    shown = (run.face.link for run in setter.result())
    return work_at(link) in {work_at(other) for other in shown if isinstance(other, str)}
