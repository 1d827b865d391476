"""Find the citations that are typed in a page's text, and make placeholders or warnings of them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate

from docutils import nodes, utils

from ..model.citations import ROLE_FORMS, Citation, Item, Slip
from ..model.problems import Position, excerpt
from ..tex.source.citations import (
    TypedCitation,
    latex_citation_at,
    latex_citations,
    pandoc_citations,
    starred_note,
)
from ..tex.source.escapes import escape
from ..tex.symbols import NO_BREAK_SPACE
from .placeholders import MARK, citation_node
from .roles import make_roles

#: In a flattened text, these stand for a node that is not text, and for a printed backslash.
_NODE, _BACKSLASH = "\ufffc", "\ue05c"
_NOT_PROSE = (
    nodes.FixedTextElement
    | nodes.literal
    | nodes.math
    | nodes.comment
    | nodes.raw
    | nodes.problematic
    | nodes.system_message
    | nodes.target
    | nodes.option_group
)
_CODE_IN_SPHINX = ("desc_signature", "desc_inline", "literal_strong", "literal_emphasis")
_LINKS = ("reference", "pending_xref")
_FONTS = {"emphasis": r"\emph", "strong": r"\textbf", "literal": r"\texttt"}
_TIE = re.compile(r"(?<![\\\x00])~$")
_ROLE_AFTER_TIE = re.compile(r"~:((?:ams:)?[a-z]*cite[a-z]*(?::[a-z]+)?):$")
_ADVICE = 'add "{}" to amsrefs_text_citations in conf.py'


class TypedText:
    """Walks one page. Citations in the chosen syntaxes become placeholders, and others `slips`."""

    def __init__(self, document: nodes.document, syntaxes: Collection[str]) -> None:
        self.document, self.syntaxes = document, syntaxes
        #: What looks like a citation and is not read as one; a warning, if its key is known.
        self.slips: list[tuple[Slip, Position]] = []
        self._block: nodes.Element = document
        self._lines = 0  # that have been passed in the block
        self._walk(document, in_link=False)

    def _walk(self, parent: nodes.Element, in_link: bool) -> None:
        if isinstance(parent, nodes.math | nodes.math_block) and "latex" in self.syntaxes:
            self._check_formula(parent)
        if isinstance(parent, _NOT_PROSE) or _citation_of(parent):
            return
        if parent.tagname in _CODE_IN_SPHINX or _is_bare_address(parent):
            return
        in_link = in_link or parent.tagname in _LINKS
        if isinstance(parent, nodes.TextElement) and not isinstance(parent, nodes.Inline):
            self._block, self._lines = parent, 0
        lines = self._lines
        has_text = any(isinstance(child, nodes.Text | nodes.raw) for child in parent.children)
        for child in parent.children:
            before = self._lines
            if isinstance(child, nodes.Element):
                self._walk(child, in_link)
            if has_text:
                self._lines = before + _line_ends(child)
        if has_text and isinstance(parent, nodes.TextElement):
            self._mend_roles(parent, lines)
            self._read(parent, lines, in_link)

    def _check_formula(self, formula: nodes.Element) -> None:
        """Report each citation in a formula, since neither MathJax nor LaTeX knows our labels."""
        if isinstance(formula, nodes.math_block):
            self._block, self._lines = formula, 0
        source = formula.astext()
        for typed in latex_citations(source):
            shown = excerpt(source[typed.start : typed.end])
            message = (
                f"'{shown}' is in a formula, where it is no citation; put it after the formula"
            )
            self.slips.append((Slip((), message), self._position(self._lines)))

    def _position(self, lines: int) -> Position:
        source, line = utils.get_source_line(self._block)
        return Position(str(source or self.document["source"]), (line or 1) + lines)

    def _slip(self, items: Sequence[Item], message: str, syntax: str, lines: int) -> None:
        if syntax not in self.syntaxes:
            message += f", or {_ADVICE.format(syntax)}"
        slip = Slip(tuple(item.key for item in items), message)
        self.slips.append((slip, self._position(lines)))

    def _mend_roles(self, parent: nodes.Element, lines: int) -> None:
        """Meet LaTeX's habits around a role: a tie before it, and a starred note after it."""
        for index, child in enumerate(parent.children):
            if isinstance(child, nodes.Element) and index:
                self._tie_before(parent, index, lines)
            if _citation_of(parent[index]) and index + 1 < len(parent):
                self._note_after(parent, index, lines)
            lines += _line_ends(child)

    def _tie_before(self, parent: nodes.Element, index: int, lines: int) -> None:
        before, node = parent[index - 1], parent[index]
        if not (isinstance(before, nodes.Text) and isinstance(node, nodes.Element)):
            return
        if (citation := _citation_of(node)) and _TIE.search(before):
            if "latex" in self.syntaxes:
                parent[index - 1] = nodes.Text(before[:-1] + NO_BREAK_SPACE)
            else:
                message = "the ~ before this citation is printed; type a no-break space"
                self._slip(citation.items, message, "latex", lines)
        elif (found := _ROLE_AFTER_TIE.search(before)) and re.fullmatch("(?s)`.+`", node.rawsource):
            roles, name = make_roles(), found[1].removeprefix("ams:")
            role = roles.get(name, roles["cite"])
            made = role.node("", node.rawsource[1:-1], self._position(lines))
            if "latex" in self.syntaxes and name in roles:
                parent[index - 1] = nodes.Text(before[: found.start()] + NO_BREAK_SPACE)
                parent[index] = made
            else:
                message = f":{found[1]}: is not a role after a ~; type a no-break space"
                self._slip(made[MARK].items, message, "latex", lines)

    def _note_after(self, parent: nodes.Element, index: int, lines: int) -> None:
        node, after = parent[index], parent[index + 1]
        citation = _citation_of(node)
        assert citation and isinstance(node, nodes.Element)
        # Markdown takes the stars of two such notes for emphasis.
        text = "*" + after.astext() if isinstance(after, nodes.emphasis) else after.astext()
        if not (text.startswith("*{") and citation.items):
            return
        source = str(after).replace("\0", "\\") if isinstance(after, nodes.Text) else ""
        note, end = starred_note(source, source.find("*"))
        if "latex" in self.syntaxes and note is not None:
            first, *others = citation.items
            node[MARK] = citation._replace(items=(first._replace(note=note), *others))
            parent[index + 1] = nodes.Text(str(after)[end:])
        else:
            key = citation.items[0].key
            message = f"the note after this citation is printed; write `{key}*{{...}}` in the role"
            self._slip(citation.items, message, "latex", lines)

    def _read(self, parent: nodes.Element, lines: int, in_link: bool) -> None:
        flat = _FlatText(parent.children, hide_backslashes="latex" in self.syntaxes)
        found = list(latex_citations(flat.text))
        if "@" in flat.text and not in_link:
            found += pandoc_citations(flat.text)
        children, done, seen = list[nodes.Node](), 0, 0
        for typed in sorted(found, key=lambda one: one.start):
            syntax = "latex" if flat.text[typed.start] == "\\" else "pandoc"
            if typed.start < seen:
                continue
            seen, line = typed.end, lines + flat.lines_before(typed.start)
            source = flat.text[typed.start : typed.end]
            if syntax in self.syntaxes:
                children += flat.between(done, typed.start, tie_at_end=syntax == "latex")
                typed = _without_markup_if_tentative(typed, source)
                children.append(citation_node("", flat.citation(typed), self._position(line), []))
                done = typed.end
            elif not self._is_escaped(source):
                shown = excerpt(source.replace(_NODE, "..."))
                self._slip(typed.items, f"'{shown}' is not a citation; use a role", syntax, line)
        if children:
            parent[:] = [*children, *flat.between(done, len(flat.text))]

    def _is_escaped(self, source: str) -> bool:
        """Whether a citation has a backslash before it, which only Markdown's source shows."""
        start = re.split(r"[\s,;*}]", source)[0]
        typed = self._block.rawsource
        return 0 < typed.count("\\" + start) == typed.count(start)


class _FlatText:
    """The children of a node as one string, with backslashes as they were typed."""

    def __init__(self, children: Sequence[nodes.Node], hide_backslashes: bool) -> None:
        self.children = list(children)
        parts = [_flattened(child, hide_backslashes) for child in children]
        self.text = "".join(parts)
        self.starts = [0, *accumulate(map(len, parts))]

    def _pieces(self, start: int, end: int) -> Iterator[nodes.Node]:
        for child, left, right in zip(self.children, self.starts, self.starts[1:], strict=False):
            if start <= left and right <= end and left < right:
                yield child
            elif left < end and start < right:
                text = str(child) if isinstance(child, nodes.Text) else self.text[left:right]
                yield nodes.Text(text[max(start - left, 0) : end - left])

    def between(self, start: int, end: int, tie_at_end: bool = False) -> list[nodes.Node]:
        """The children, or parts of them, between two offsets."""
        if tie_at_end and _TIE.search(self.text, start, end):
            return [*self._pieces(start, end - 1), nodes.Text(NO_BREAK_SPACE)]
        return list(self._pieces(start, end))

    def lines_before(self, offset: int) -> int:
        return sum(map(_line_ends, self._pieces(0, offset)))

    def citation(self, typed: TypedCitation) -> Citation:
        """The citation, with the markup in its notes turned into TeX."""
        pieces = self._pieces(typed.start, typed.end)
        inner = iter([node for node in pieces if _flattened(node, False) == _NODE])

        def as_tex(text: str) -> str:
            return re.sub(_NODE, lambda _: _as_tex(next(inner)), text).replace(_BACKSLASH, "\\")

        items = [i._replace(before=as_tex(i.before), note=as_tex(i.note)) for i in typed.items]
        text = "".join(node.astext() for node in self._pieces(typed.start, typed.end))
        return Citation(
            tuple(items), ROLE_FORMS[typed.role], or_text=text if typed.tentative else ""
        )


def _without_markup_if_tentative(typed: TypedCitation, source: str) -> TypedCitation:
    """Cut ``@a [with markup]`` down to ``@a``, so that no markup is lost if ``a`` is no key."""
    if not (typed.tentative and _NODE in source):
        return typed
    end = typed.start + len(source.split()[0])
    return typed._replace(end=end, items=(Item(typed.items[0].key),))


def _flattened(node: nodes.Node, hide_backslashes: bool) -> str:
    """A node as it was typed. docutils keeps a null character for each escaping backslash."""
    if isinstance(node, nodes.Text):
        text = re.sub(r"(?<!\x00)\\", _BACKSLASH, node) if hide_backslashes else str(node)
        return text.replace("\0", "\\").replace(_NODE, " ")
    if isinstance(node, nodes.raw) and "latex" in node["format"].split():
        typed = latex_citation_at(node.astext(), 0)
        return node.astext() if typed and typed.end == len(node.astext()) else _NODE
    if isinstance(node, nodes.reference) and node.get("refuri", "").startswith("mailto:-@"):
        return node.astext()  # docutils takes pandoc's -@key for an address
    return _NODE


def _as_tex(node: nodes.Node) -> str:
    if isinstance(node, nodes.math):
        return f"${node.astext()}$"
    if _is_bare_address(node):
        return rf"\url{{{node.astext()}}}"
    command = _FONTS.get(type(node).__name__, "")
    return f"{command}{{{escape(node.astext())}}}"


def _citation_of(node: nodes.Node) -> Citation | None:
    mark = node.get(MARK) if isinstance(node, nodes.Element) else None
    return mark if isinstance(mark, Citation) else None


def _is_bare_address(node: nodes.Node) -> bool:
    return isinstance(node, nodes.reference) and node.get("refuri", "").endswith(node.astext())


def _line_ends(node: nodes.Node) -> int:
    typed = node.rawsource if isinstance(node, nodes.Element) else ""
    return (typed or node.astext()).count("\n")
