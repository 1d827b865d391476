"""The marks after a cited work, which citeproc cannot place since the work is inside a link."""

from __future__ import annotations

import re

from ..model.richtext import RichText, Run

#: In a note style, printed between a citation and the style's closing period.
END_MARK = "\ufdd2"
_SENTENCE_END = re.compile(r"[.?!][’”]*$")
_CLOSING_QUOTES = re.compile("’?”$")


def with_ending(text: RichText, ending: str | None) -> RichText:
    """The text without `END_MARK`, and with the ending in place of the style's period.

    No period follows "Ibid." or a question.
    """
    body: list[Run] = []
    closing = ""
    for index, run in enumerate(text):
        words, is_end, rest = run.text.partition(END_MARK)
        body += [run._replace(text=words)] if words else []
        if is_end:
            closing = rest + "".join(later.text for later in text[index + 1 :])
            break
    if ending is not None:
        closing = closing.removesuffix(".") + ending
    if body and _SENTENCE_END.search("".join(run.text for run in body)):
        closing = closing.removeprefix(".")
    return (*body, Run(closing)) if body and closing else tuple(body)


def with_marks_in_quotes(text: RichText) -> RichText:
    """Move each period or comma that follows a work's closing quote inside it, as Americans do."""
    runs = list(text)
    for index, after in enumerate(text[1:]):
        run = runs[index]
        quotes = _CLOSING_QUOTES.search(run.text)
        if quotes and run.face.link and not after.face.link and after.text.startswith((".", ",")):
            runs[index] = run._replace(text=run.text[: quotes.start()] + after.text[0] + quotes[0])
            runs[index + 1] = after._replace(text=after.text[1:])
    return tuple(run for run in runs if run.text)
