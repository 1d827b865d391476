"""Words that depend on the document's language, or that a style says itself."""

from __future__ import annotations

import re

from ...model.changes import Sample
from ...model.entries import Field
from ...model.languages import is_same_language, language_name, named_languages
from ...model.works import Fields, Work, put_value, value_of
from ..capitals.languages import may_be_foreign
from .step import step


@step("language")
def mark_language(fields: Fields, work: Work) -> None:
    """Keep the language for the markup, even if its name is not printed."""
    if tags := named_languages(value_of(fields, "language")):
        fields.setdefault("hyphenation", [Field("hyphenation", tags[0])])


@step("language", sample=Sample("language={de}", "language={German}"))
def name_language(fields: Fields, work: Work) -> None:
    """Print the name for the code of a record's language, and nothing for the document's own."""
    typed, language = value_of(fields, "language"), work.settings.language
    tags = named_languages(typed)
    if not (tags and work.was_record):
        return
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
