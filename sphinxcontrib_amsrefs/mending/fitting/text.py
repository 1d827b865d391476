"""Words that depend on the document's language, or that a style says itself."""

from __future__ import annotations

import re

from ...model.changes import Sample
from ...model.entries import ORIGINALS_FIELD, Field
from ...model.languages import is_same_language, language_name, named_languages
from ...model.works import Fields, Work, put_value, value_of
from ..capitals.languages import may_be_foreign
from .step import step


@step("language", sample=Sample("language={de}", "language={German}, hyphenation={de}"))
def name_language(fields: Fields, work: Work) -> None:
    """Print the name for the code of a record's language, and nothing for the document's own."""
    typed, language = value_of(fields, "language"), work.settings.language
    tags = named_languages(typed)
    is_exported = work.entry.record or ORIGINALS_FIELD in work.style.repeatable
    if not (tags and is_exported):
        return
    fields.setdefault("hyphenation", [Field("hyphenation", tags[0])])
    is_a_word = typed.istitle() and len(typed) > 3
    is_news = is_a_word and language.startswith("en") and may_be_foreign(value_of(fields, "title"))
    if all(is_same_language(tag, language) for tag in tags) and not is_news:
        del fields["language"]
    elif not (is_a_word and is_same_language(language, "en")):
        put_value(fields, "language", ", ".join(language_name(tag, language) for tag in tags))


@step("subtitle", "ams apa ieee", inner=True)
def space_colon_in_french(fields: Fields, work: Work) -> None:
    """Put a space before the colon of a subtitle in a French document."""
    title = value_of(fields, "title")
    is_french = is_same_language(work.settings.language, "fr")
    if is_french and title[-1:] not in "?!." and "part" not in fields:
        put_value(fields, "title", f"{title}~: {fields.pop('subtitle')[-1].value}")


@step("note", "apa", Sample("title={T}, note={Unpublished}", "title={T}", "unpublished", "apa"))
def say_unpublished_once(fields: Fields, work: Work) -> None:
    """Leave out a note that says what APA says of every manuscript."""
    is_said = work.type == "unpublished" and fields.keys().isdisjoint(("type", "conference"))
    note = value_of(fields, "note")
    if is_said and re.fullmatch(r"(?i)(?:unpublished|manuscript|unpublished manuscript)\.?", note):
        del fields["note"]
