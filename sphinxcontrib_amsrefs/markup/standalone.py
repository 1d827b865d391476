"""The roles and lists in a single document, with docutils and without Sphinx."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any
from urllib.parse import quote
from weakref import WeakSet

from docutils import nodes
from docutils.parsers.rst import directives, roles
from docutils.transforms import Transform

from ..citing.library import Library, MakeLibrary
from ..citing.project_lists import ProjectLists
from ..citing.resolve import resolve
from ..model.anchors import Ids
from ..model.mentions import ListSpec, Mention
from ..model.problems import Remark
from ..writers.latex import support_macros
from .collect import PRIORITY, Collector
from .directives import Host, make_directives
from .footnotes import footnote_keys
from .groups import headings_of, spread_over_groups
from .latex_renderer import LatexRenderer
from .placeholders import MARK, marked_nodes
from .render import Renderer
from .roles import CitationRole, make_roles

STYLE_SHEET = Path(__file__).parent / "static" / "amsrefs.css"


def _library_for(document: nodes.document, make_library: MakeLibrary) -> Library:
    settings = document.settings
    return make_library(settings.language_code, reads_files=settings.file_insertion_enabled)


def register(make_library: MakeLibrary) -> None:
    """Add the roles and directives to docutils, under their bare names and with ``ams:``."""
    scheduled: WeakSet[nodes.document] = WeakSet()

    def schedule(document: nodes.document) -> None:
        if document not in scheduled:
            scheduled.add(document)
            document.transformer.add_transform(_Resolve, make_library=make_library)

    class Role(CitationRole):
        def finish(self, node: nodes.Element, document: nodes.document) -> None:
            schedule(document)

    class Standalone(Host):
        state: Any

        def heading(self, macro: str) -> str:
            return _library_for(self.state.document, make_library).heading(macro)

        def finish(self, document: nodes.document) -> None:
            schedule(document)

    for prefix in ("", "ams:"):
        for name, role in make_roles(Role).items():
            roles.register_local_role(prefix + name, role)
        for name, directive in make_directives(Standalone).items():
            directives.register_directive(prefix + name, directive)


class _OnePageRenderer(Renderer):
    def __init__(self, document: nodes.document) -> None:
        super().__init__()
        title = document.next_node(nodes.title)
        self.title = title.astext() if title else os.path.basename(document["source"])
        self.folder = os.path.dirname(os.path.abspath(document["source"]))

    def file_address(self, path: str) -> str:
        return quote(Path(os.path.relpath(path, self.folder)).as_posix())

    def page_title(self, page: str) -> str:
        return self.title


def _first_names(document: nodes.document, make_library: MakeLibrary) -> dict[str, str]:
    """Ask the document's lists which keys are of one work, before its footnotes are made."""
    marked = marked_nodes(document)
    if not (keys := footnote_keys(marked)):
        return {}
    specs = (node[MARK] for node in marked if isinstance(node[MARK], ListSpec))
    mentions = [Mention("", serial, spec) for serial, spec in enumerate(specs)]
    return ProjectLists(mentions, _library_for(document, make_library), Ids()).first_names(keys, "")


class _Resolve(Transform):
    default_priority = PRIORITY

    def apply(self, **kwargs: Any) -> None:
        document = self.document
        library = _library_for(document, kwargs["make_library"])
        first_names = _first_names(document, kwargs["make_library"])
        page = Collector(document, "", in_notes=library.settings.in_notes, first_names=first_names)
        mentions = [event.what for event in page.events if isinstance(event.what, Mention)]
        resolution = resolve(ProjectLists(mentions, library, Ids(make_id=nodes.make_id)))
        for problem, _, serial in (*page.findings, *resolution.findings):
            source, line = problem.position or page.positions[serial]
            say = (
                document.reporter.info if isinstance(problem, Remark) else document.reporter.warning
            )
            say(problem.message, source=source, line=line)
        for node in page.grouped:
            view = resolution.pages[""].items[node[MARK].serial]
            spread_over_groups(node, headings_of(view), document)
        writer: Any = document.transformer.components.get("writer")
        is_latex = bool(writer and writer.supports("latex"))
        renderer = LatexRenderer() if is_latex else _OnePageRenderer(document)
        for node in marked_nodes(document):
            renderer.fill(node, node[MARK], resolution.pages[""])
        if is_latex:
            preamble = "\n\\usepackage{amsmath,amssymb}\n" + support_macros()
            document.settings.latex_preamble = (document.settings.latex_preamble or "") + preamble
        elif (
            writer
            and writer.supports("html")
            and getattr(document.settings, "embed_stylesheet", False)
        ):
            document.settings.stylesheet_path = [
                *(document.settings.stylesheet_path or ()),
                str(STYLE_SHEET),
            ]
