"""Give a short title the capitals of its title, so that a short note agrees with the full one."""

from __future__ import annotations

import re

from ..model.richtext import RichText, Run
from .text import END_KEEP_CASE, KEEP_CASE

_WORD_OR_MARK = re.compile(rf"\w+|[{KEEP_CASE}{END_KEEP_CASE}]")


def cased_like(short: RichText, title: RichText) -> RichText:
    """Lower the words that the title has in lower case, and protect those that it protects."""
    words = "".join(run.text for run in title if not run.face.maths)
    kept = re.findall(f"{KEEP_CASE}([^{END_KEEP_CASE}]*)", words)
    spellings, protected = (set(re.findall(r"\w+", text)) for text in (words, " ".join(kept)))
    if protected and protected == spellings:  # as for a title that is not in English
        unmarked = str.maketrans("", "", KEEP_CASE + END_KEEP_CASE)
        return (Run(KEEP_CASE), *(Run(run.text.translate(unmarked), run.face) for run in short))
    is_first, is_kept = True, False

    def cased(found: re.Match[str]) -> str:
        nonlocal is_first, is_kept
        word = found[0]
        if word in (KEEP_CASE, END_KEEP_CASE):
            is_kept = word == KEEP_CASE
            return word
        if not (is_first or is_kept) and word not in spellings and word.lower() in spellings:
            word = word.lower()
        is_first = False
        return f"{KEEP_CASE}{word}{END_KEEP_CASE}" if word in protected and not is_kept else word

    return tuple(
        run if run.face.maths else Run(_WORD_OR_MARK.sub(cased, run.text), run.face)
        for run in short
    )
