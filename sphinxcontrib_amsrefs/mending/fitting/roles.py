"""biblatex's words for editors who did something else, and for pages that are something else."""

from __future__ import annotations

from ...model.pages import page_range
from ...model.works import Fields, Work, put_value, value_of
from .step import step


@step("editortype", "ams apa ieee", inner=True)
def word_editor_type(fields: Fields, work: Work) -> None:
    """Turn ``editortype={director}`` into the word that a style prints in place of "ed."."""
    _ = work.style.translate
    words = {
        "editor": "",
        "collaborator": _("collaborator|collaborators"),
        "compiler": _("compiler|compilers"),
        "continuator": _("continuator|continuators"),
        "director": _("director|directors"),
        "founder": _("founder|founders"),
        "organizer": _("organizer|organizers"),
        "redactor": _("redactor|redactors"),
        "reviser": _("reviser|revisers"),
    }
    typed = value_of(fields, "editortype")
    one, _bar, several = words.get(typed, typed).partition("|")
    word = several if several and len(fields.get("editor", ())) > 1 else one
    is_capitalized = work.settings.style in ("apa", "ieee")
    put_value(fields, "editortype", word[:1].upper() + word[1:] if is_capitalized else word)


@step("bookpagination", inner=True)
def word_pagination(fields: Fields, work: Work) -> None:
    """Put "cols." or the like before the pages. The field stays, so that no style adds "pp."."""
    _ = work.style.translate
    words = {
        "column": _("col.|cols."),
        "line": _("line|lines"),
        "paragraph": _("par.|pars."),
        "section": "§|§§",
        "verse": _("verse|verses"),
        "none": "|",
    }.get(value_of(fields, "bookpagination"))
    pages = value_of(fields, "pages")
    if not (words and pages):
        del fields["bookpagination"]
        return
    word = words.split("|")[bool(page_range(pages) or "," in pages)]
    put_value(fields, "pages", f"{word}~{pages}" if word else pages)
