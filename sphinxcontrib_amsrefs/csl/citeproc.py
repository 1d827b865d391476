"""Run pandoc's citeproc, and remember its answers from one build to the next."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from hashlib import blake2b
from pathlib import Path
from typing import Any, NamedTuple

from ..model.csl import CslItem, CslStyle
from ..model.languages import is_same_language
from ..pandoc import Pandoc, PandocError

#: One block of pandoc's JSON.
Block = dict[str, Any]

_SECONDS_TO_START, _SECONDS_FOR_EACH = 60, 0.25
_ARGUMENTS = ("--from=json", "--to=json", "--citeproc", "--csl=style.csl")
_REJECTED_ITEM = re.compile(r"items\.json.*?Error in \$\[([0-9]+)\][^:]*: *(.*)", re.S)


class RejectedItem(PandocError):
    """pandoc cannot read the item with this index."""

    def __init__(self, index: int, reason: str) -> None:
        super().__init__(reason)
        self.index = index


class Job(NamedTuple):
    """All that one run of pandoc depends on."""

    style: str  #: Its XML.
    locale: str
    items: Sequence[CslItem]
    blocks: Sequence[Block]  #: With the citations. Every item is listed, cited or not.


def locale_for(style: CslStyle, language: str) -> str:
    """The document's language. If that names no region, a style may have one, as "en-GB"."""
    found = re.match(r"([A-Za-z]{2,3})(?:[-_]([A-Z]{2})\b)?", language)
    if not found:
        return style.locale or "en-US"
    if not found[2] and is_same_language(found[1], style.locale):
        return style.locale
    return "-".join(filter(None, found.groups()))


class Citeproc:
    """Runs pandoc's citeproc. With a ``cache`` folder, the last build's answers are reused."""

    def __init__(self, style: CslStyle, cache: Path | None, say: Callable[[str], None]) -> None:
        self.pandoc, self.cache, self.say = Pandoc(style.pandoc_version, style.pandoc), cache, say
        self._used: set[str] = set()

    def run(self, job: Job) -> list[Block]:
        """The blocks with their citations filled in, and then the list. Raises `PandocError`."""
        digest = blake2b(json.dumps([self.pandoc.version, job]).encode(), digest_size=16)
        self._used.add(name := f"{digest.hexdigest()}.json")
        if self.cache:
            with suppress(OSError, ValueError, PandocError):  # it is not there, or is not whole
                return _blocks((self.cache / name).read_text(encoding="utf-8"), job)
        output = self._output(job)
        blocks = _blocks(output, job)
        if self.cache:
            with suppress(OSError):
                self.cache.mkdir(parents=True, exist_ok=True)
                (self.cache / name).write_text(output, encoding="utf-8")
        return blocks

    def forget_unused(self) -> None:
        """Remove the answers that this build did not ask for."""
        for file in self.cache.glob("*.json") if self.cache else ():
            if file.name not in self._used:
                file.unlink(missing_ok=True)

    @cached_property
    def _empty_document(self) -> Mapping[str, Any]:
        """An empty document in this pandoc's own version of JSON, the only one that it reads."""
        document = json.loads(self.pandoc.run(["--to=json"], "", _SECONDS_TO_START).text)
        return document if isinstance(document, dict) else {}

    def _output(self, job: Job) -> str:
        self.say(f"formatting {len(job.items):,} works with pandoc")
        meta = {
            "lang": {"t": "MetaString", "c": job.locale},
            "bibliography": {"t": "MetaString", "c": "items.json"},
            "link-citations": {"t": "MetaBool", "c": True},
            "nocite": {"t": "MetaInlines", "c": [{"t": "Cite", "c": [[citation("*")], []]}]},
        }
        document = json.dumps({**self._empty_document, "meta": meta, "blocks": job.blocks})
        files = {"style.csl": job.style, "items.json": json.dumps(job.items)}
        seconds = _SECONDS_TO_START + _SECONDS_FOR_EACH * (len(job.items) + len(job.blocks))
        try:
            return self.pandoc.run(_ARGUMENTS, document, seconds, files).text
        except PandocError as error:
            if rejected := _REJECTED_ITEM.search(str(error)):
                raise RejectedItem(int(rejected[1]), rejected[2]) from None
            raise


def citation(
    key: str,
    mode: str = "NormalCitation",
    note: int = 0,
    before: Sequence[object] = (),
    after: Sequence[object] = (),
) -> dict[str, Any]:
    """One work of a citation, in pandoc's JSON."""
    return {
        "citationId": key,
        "citationMode": {"t": mode},
        "citationNoteNum": note,
        "citationPrefix": before,
        "citationSuffix": after,
        "citationHash": 0,
    }


def _blocks(output: str, job: Job) -> list[Block]:
    """The blocks of pandoc's output. Raises `PandocError` unless they are the job's and a list."""
    expected = [block["t"] for block in job.blocks] + (["Div"] if job.items else [])
    with suppress(ValueError, LookupError, TypeError):
        blocks = json.loads(output)["blocks"]
        if [block["t"] for block in blocks if block["c"]] == expected:
            return list(blocks)
    raise PandocError("its answer is not the document that it was given")
