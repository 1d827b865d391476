"""Keeps a large book's peak memory down, at a small cost in time that smaller ones are spared."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from sphinx.environment import BuildEnvironment

#: From this many citations and lists on, a project counts as large.
LARGE_PROJECT = 5_000


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Pause the collector, which finds nothing while resolving, since all objects live on."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if not gc.get_freeze_count():
            # Move the survivors to the oldest generation. As new objects, so many would set off
            # a full collection, which walks all of Sphinx.
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()


def drop_parsed_pages(env: BuildEnvironment) -> None:
    """Free the parsed pages that Sphinx holds until writing. It has copies on disk."""
    getattr(env, "_write_doc_doctree_cache", {}).clear()
