"""Runs a project's own pybtex styles and reference styles."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from importlib import import_module
from typing import TYPE_CHECKING, Any, cast

from sphinx.config import Config

from ..citing.formatter import CitedWork, Formatter
from ..model.citations import Citation
from ..model.problems import Kind
from ..model.richtext import Anchor
from ..model.works import Work
from ..styles.printing.style_typesetter import StyleTypesetter
from ..tex.line import Ending
from .plugins import StyleError, custom_reference_style, custom_style
from .required import report_missing_fields
from .tolerance import FailedStyle

if TYPE_CHECKING:
    from .pybtex_text import MaskedText

_TEMPLATES = "sphinxcontrib.bibtex.style.template"


class PybtexFormatter(Formatter):
    """Formats with custom styles, and leaves pybtex's four built-in ones to the core."""

    def __init__(self, config: Config, footnote_style: str) -> None:
        self.config, self.footnote_style = config, footnote_style
        self._styles: dict[tuple[Callable[[str], Any], str], Any] = {}
        self._failed: set[Work] = set()

    def _style(self, find: Callable[[str], Any], name: str) -> Any:
        """Load a custom style once. None if it is built in, or fails, which is reported."""
        if (find, name) not in self._styles:
            try:
                style = find(name) if name else None
            except StyleError:
                style = None
                self.was_used = True  # it may load next time
            self._styles[find, name] = style
            if style is not None:
                self.was_used = True
        return self._styles[find, name]

    def _report(self, work: Work, style: str, error: Exception) -> None:
        from pybtex.style.template import FieldIsMissing

        if isinstance(error, FieldIsMissing):
            kind, reason = Kind.missing_field, str(error)
        else:
            kind, reason = Kind.style, repr(error)
        if work not in self._failed:
            self._failed.add(work)
            key, position = work.entry.key, work.entry.position
            message = f"entry '{key}': the style '{style}' fails ({reason}); it is printed our way"
            work.report(FailedStyle(kind, message, position))

    def arrange(self, style: str, works: Sequence[Work]) -> Mapping[Work, str]:
        if not (custom := self._style(custom_style, style)):
            return {}
        with suppress(Exception):
            return _arranged(custom, works)
        sound = []
        for work in works:
            try:
                _arranged(custom, [work])
                sound.append(work)
            except Exception as error:  # a user's style may fail in any way
                self._report(work, style, error)
        try:
            return _arranged(custom, sound)
        except Exception as error:
            self._report(works[0], style, error)
            return {}

    def print_entry(self, style: str, work: Work, setter: StyleTypesetter) -> bool:
        if not (custom := self._style(custom_style, style)):
            report_missing_fields(work)
            return False
        masked = _masked_text(setter)
        try:
            text = custom.format_entry("", masked.entry(work)).text
        except Exception as error:
            self._report(work, style, error)
            return False
        masked.write(text, setter.face, lambda part: None)
        return True

    def print_citation(
        self, citation: Citation, cited: Sequence[CitedWork], setter: StyleTypesetter
    ) -> bool:
        name = self.config[f"bibtex_{'foot_' if citation.foot else ''}reference_style"]
        if not (custom := self._style(custom_reference_style, name)):
            return False
        masked = _masked_text(setter)
        try:
            referencing = import_module("sphinxcontrib.bibtex.style.referencing")
            references = [_reference(one, citation.foot, masked) for one in cited]
            text = referencing.format_references(custom, citation.outside_role, references)
            if citation.foot:  # the footnote's mark is ours to make
                mark = import_module(_TEMPLATES).FootReferenceText
                text.parts = [part for part in text.parts if not isinstance(part, mark)]
        except Exception as error:
            message = (
                f"the reference style '{name}' fails ({error}); the citation is printed our way"
            )
            setter.complain(Kind.style, message)
            return False
        setter.line.ending = Ending.TEXT  # a space at the start is meant
        masked.write(text, setter.face, _anchor_of)
        return True


def _masked_text(setter: StyleTypesetter) -> MaskedText:
    from .pybtex_text import MaskedText

    return MaskedText(setter)


def _arranged(style: Any, works: Sequence[Work]) -> dict[Work, str]:
    from .pybtex_text import label_source, pybtex_entry

    by_key = {work.entry.key: work for work in works}
    entries = list(style.sort([pybtex_entry(work) for work in works]))
    labels = zip(entries, style.format_labels(entries), strict=False)
    return {by_key[entry.key]: label_source(label) for entry, label in labels}


def _reference(cited: CitedWork, foot: bool, masked: MaskedText) -> tuple[Any, Any, Any]:
    """The entry, label and link that a reference style takes. The anchor stands in for an id."""
    from pybtex.richtext import Text
    from pybtex.style import FormattedEntry

    templates = import_module(_TEMPLATES)
    info = templates.FootReferenceInfo if foot else templates.SphinxReferenceInfo
    known = {
        "citation_id": cited.label.anchor,
        "pre_text": masked.hide(cited.item.before),
        "post_text": masked.hide(cited.item.note),
    }
    formatted = FormattedEntry(cited.work.entry.key, Text(), masked.hide(cited.label.text))
    return masked.entry(cited.work), formatted, info(*map(known.get, info._fields))


def _anchor_of(text: Any) -> Anchor | None:
    for info in getattr(text, "info", ()):
        return cast(Anchor | None, getattr(info, "citation_id", None))
    return None
