"""What we do at each phase of Sphinx's run. Each function answers one of its events."""

from __future__ import annotations

from collections.abc import Set

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.logging import suppress_logging

from .state.build import build_of
from .state.downloads import offer_downloads
from .state.stored import PageRecord


def pages_to_read(app: Sphinx, env: BuildEnvironment, *_: Set[str]) -> list[str]:
    """The pages whose default heading has changed, or whose footnotes are now shown or hidden."""
    build = build_of(app.env)
    build.begin()
    if build.settings.in_notes != build.domain.outcome.in_notes:  # a .csl file has been edited
        return sorted(env.found_docs)
    headings_may_differ = build.style_or_files_may_differ()

    def is_stale(record: PageRecord) -> bool:
        if any(build.holds(condition) != held for condition, held in record.assumed.items()):
            return True
        return headings_may_differ and any(
            build.heading(macro) != text for macro, text in record.headings.items()
        )

    return [page for page, record in build.domain.pages.items() if is_stale(record)]


def pages_to_write(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Resolve the project once it is read, and name the pages that now look different."""
    build = build_of(env)
    build.resolve()
    if misread := build.pages_with_misread_names():
        for page in misread:
            _read_again(app, page)
        build.resolve()
    regrouped = build.pages_with_new_groups()
    for page in regrouped:
        _read_again(app, page)
    offer_downloads(env, build.domain.outcome.linked_files)
    build.report()
    return sorted({*misread, *regrouped, *build.changed_pages()})


def _read_again(app: Sphinx, page: str) -> None:
    """Read a page whose headings or footnotes depend on what resolving the project has found."""
    app.events.emit("env-purge-doc", app.env, page)
    app.env.clear_doc(page)
    with suppress_logging():  # its warnings have been given
        app.builder.read_doc(page)


def note_written(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Remember that a page is about to be written."""
    build_of(app.env).written.add(page)


def finish(app: Sphinx, error: Exception | None) -> None:
    """End a run. After an error, no page can be trusted to have been written."""
    if error is None:
        build_of(app.env).finish()
