"""Citations in titles, of which Sphinx keeps copies for toctrees, sidebars and links."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ..markup.placeholders import MARK, marked_nodes
from ..markup.render import Renderer, without_links
from ..model.citations import Citation
from ..model.mentions import Slot
from ..model.problems import Position
from ..model.richtext import RichText, Run
from ..model.views import CitationView
from ..tex.plaintext import plain_text
from .domain import AmsDomain


def title_parts(node: nodes.Node) -> Iterator[str | int]:
    """A title's texts, with the serials of its citations in between."""
    if isinstance(node, nodes.Text):
        yield node.astext()
    elif isinstance(node, nodes.Element) and MARK in node:
        yield node[MARK].serial
    elif not isinstance(node, nodes.raw):
        for child in node.children:
            yield from title_parts(child)


def relabel_exercises(
    env: BuildEnvironment, domain: AmsDomain, find: Callable[[Citation, Position], Slot | None]
) -> list[str]:
    """Give the citations in sphinx-exercise's stored titles their text, which its links show."""
    shown = []
    for stored in getattr(env, "sphinx_exercise_registry", {}).values():
        for title in stored["node"].children[:1]:
            for node in marked_nodes(title):
                slot = node[MARK]
                if isinstance(slot, Citation):
                    slot = find(slot, Position(node.source or "", node.line or 1))
                if isinstance(slot, Slot):
                    shown.append(plain_text(_citation_text(domain, *slot)))
                    node[:] = [nodes.Text(shown[-1])]
    return shown


def _citation_text(domain: AmsDomain, page: str, serial: int) -> RichText:
    view = domain.outcome.pages.get(page)
    item = view.value.items.get(serial) if view else None
    return item.text if isinstance(item, CitationView) else ()


def relabel_titles(
    env: BuildEnvironment, domain: AmsDomain, for_latex: bool
) -> list[tuple[str, int, RichText]]:
    """Bring the copies up to date, and return the citations that they show."""
    titled = {page: record.titles for page, record in domain.pages.items() if record.titles}
    if not titled:
        return []
    from ..writers.latex import portable

    def text_of(page: str, serial: int) -> RichText:
        text = without_links(_citation_text(domain, page, serial))
        return (Run(portable(text)),) if for_latex else text

    shown = []
    for page in sorted(titled):
        for copy in (env.titles[page], env.longtitles[page], env.tocs[page]):
            for node in marked_nodes(copy):
                origin, serial = node[MARK]
                text = text_of(origin, serial)
                node[:] = Renderer().inline(text)
                shown.append((origin, serial, text))
    labels = env.domaindata["std"]["labels"]
    for name, (page, anchor, _) in sorted(labels.items()):
        if parts := titled.get(page, {}).get(anchor):
            words = [
                part if isinstance(part, str) else plain_text(text_of(page, part)) for part in parts
            ]
            labels[name] = page, anchor, "".join(words)
            shown += [(page, part, text_of(page, part)) for part in parts if isinstance(part, int)]
    return shown
