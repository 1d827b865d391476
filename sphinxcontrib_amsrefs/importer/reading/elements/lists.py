"""Lists, with the labels that LaTeX, enumitem and the enumerate package give their items."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ....model.style import Macro
from ....model.tokens import BRACE_STEPS, Tokens
from ...pieces import Block, Break, End, Shape
from ..counters import FORMS
from ..lexer import PAR, typed
from ..numbers import next_target
from ..reader import Place, Reader, command, environment, opening
from .structure import settings_in

_SHORT_FORMS = {"1": "arabic", "i": "roman", "I": "Roman", "a": "alph", "A": "Alph"}
_KEYS = "resume resume* nosep noitemsep wide".split()


@dataclass
class _OpenList:
    counter: str = ""
    label: Tokens = ()
    is_description: bool = False
    item: Block | None = None


def _open_lists(reader: Reader) -> list[_OpenList]:
    return [group.state for group in reader.groups if isinstance(group.state, _OpenList)]


def _start(reader: Reader, state: _OpenList) -> None:
    reader.groups[-1].state = state
    reader.start_block(Block(Shape.LIST))


@environment("itemize compactitem inparaitem asparaitem itemize*", Place.PROSE)
def _itemize(reader: Reader, _: str) -> None:
    reader.stream.optional()
    _start(reader, _OpenList())


@environment("description compactdesc", Place.PROSE)
def _description(reader: Reader, _: str) -> None:
    reader.stream.optional()
    _start(reader, _OpenList(is_description=True))


@environment("list", Place.PROSE)
def _general_list(reader: Reader, _: str) -> None:
    state = _OpenList(label=reader.stream.argument())
    if used := re.search(r"\\usecounter\{(\w+)\}", "".join(reader.stream.argument())):
        state.counter = used[1]
        reader.counters[state.counter] = 0
    _start(reader, state)


@environment("trivlist", Place.PROSE)
def _paragraphs(reader: Reader, name: str) -> None:
    """Open a list whose items are just paragraphs, as in papers' own proofs and remarks."""
    reader.groups[-1].state = name
    reader.start_block(Block(Shape.BOX))


@environment("enumerate compactenum inparaenum asparaenum enumerate*", Place.PROSE)
def _enumerate(reader: Reader, _: str) -> None:
    depth = 1 + sum(one.counter.startswith("enum") for one in _open_lists(reader))
    counter = "enum" + FORMS["roman"](depth)
    # The name of a list that \newlist declared is that of the group around this one.
    is_declared = rf"\@newlist {reader.groups[-2].name}" in reader.macros
    kind = reader.groups[-2].name if is_declared else "enumerate"
    level = sum(group.name == kind for group in reader.groups) if is_declared else depth
    settings: dict[str, str] = {}
    for scope in (kind, f"{kind},{level}"):
        chosen = reader.macros.get(rf"\@setlist {scope}")
        settings |= _settings(reader, chosen.body if chosen else (), counter)
    settings |= _settings(reader, reader.stream.optional() or (), counter)
    last = rf"\@last {counter} {settings.get('series') or settings.get('resume', '')}"
    is_resumed = "resume" in settings or "resume*" in settings
    value = reader.macros[last].body[0] if is_resumed and last in reader.macros else "0"
    start = reader.name(reader.lexer.plain_tokens(settings.get("start", "")))
    reader.counters[counter] = int(start) - 1 if re.fullmatch("-?[0-9]{1,9}", start) else int(value)
    _apply(reader, settings, counter, depth)
    reader.groups[-1].endings.append(
        lambda: reader.define(last, Macro((str(reader.counters[counter]),)), is_global=True)
    )
    _start(reader, _OpenList(counter, [rf"\label{counter}"]))


def _settings(reader: Reader, option: Tokens, counter: str) -> dict[str, str]:
    """The keys of enumitem, with a short label such as ``(a)`` spelled out."""
    settings = settings_in(option)
    if "enumitem" not in reader.paper.packages:
        return _short_label(option, counter, is_whole_reference=False) if option else {}
    first = next(iter(settings), "")
    if first and not settings[first] and first not in _KEYS:
        return settings | _short_label(reader.lexer.plain_tokens(first), counter, True)
    return settings


def _short_label(tokens: Tokens, counter: str, is_whole_reference: bool) -> dict[str, str]:
    parts, depth, form = [], 0, ""
    for token in tokens:
        depth += BRACE_STEPS.get(token, 0)
        if token[0] == "\\" or depth:
            parts.append(token + " " if token[1:].isalpha() and token[0] == "\\" else token)
            continue
        for character in token:
            form = _SHORT_FORMS.get(character, form)
            parts.append(rf"\{form}{{{counter}}}" if character in _SHORT_FORMS else character)
    if is_whole_reference or not form:
        return {"label": "".join(parts)}
    return {"label": "".join(parts), "number": rf"\{form}{{{counter}}}"}


def _apply(reader: Reader, settings: dict[str, str], counter: str, depth: int) -> None:
    def define(name: str, source: str) -> None:
        source = re.sub(rf"(\\(?:{'|'.join(FORMS)})) ?\*", rf"\1{{{counter}}}", source)
        reader.define(name, Macro(tuple(reader.lexer.plain_tokens(source))))

    def source_of(name: str) -> str:
        return typed(reader.macros.get(name, Macro(())).body)

    if "label*" in settings:
        outer = rf"\labelenum{FORMS['roman'](depth - 1)} " if depth > 1 else ""
        settings["label"] = outer + settings["label*"]
    if "label" in settings or "ref" in settings:
        # The label may call \theenumi, which is about to mean the reference.
        label = settings.get("label", source_of(rf"\label{counter}"))
        label = re.sub(rf"\\the{counter}\b", lambda _: source_of(rf"\the{counter}"), label)
        define(rf"\label{counter}", label)
        define(rf"\the{counter}", settings.get("ref") or settings.get("number", label))
    if "ref" in settings or ("label" in settings and "number" not in settings):
        define(rf"\p@{counter}", "")


@command("setlist setenumerate", Place.RUNNING)
def _set_list(reader: Reader, how: str) -> None:
    reader.stream.take("*")
    scope = reader.name(reader.stream.optional() or ()).replace(" ", "")
    if how == r"\setenumerate" or scope.isdigit() or not scope:
        scope = f"enumerate,{scope}".strip(",")
    reader.define(rf"\@setlist {scope}", Macro(tuple(map(str, reader.stream.argument()))))


@command("newlist", Place.RUNNING)
def _new_list(reader: Reader, _: str) -> None:
    name, kind, _depth = reader.name(), reader.name(), reader.name()
    if reader.macros.get(opening(name)) is None and name != kind:
        reader.define(rf"\@newlist {name}", Macro(()))
        reader.push(rf"\newenvironment{{{name}}}{{\begin{{{kind}}}}}{{\end{{{kind}}}}}")


@command("item", Place.PROSE)
def _item(reader: Reader, _: str) -> None:
    given = reader.stream.optional()
    states = (group.state for group in reversed(reader.groups))
    state = next((one for one in states if isinstance(one, _OpenList) or one == "trivlist"), None)
    if not isinstance(state, _OpenList):
        reader.add(Break.PARAGRAPH)
        reader.write(f"{{{reader.expanded(given or ())}}} ")
        return
    if state.item:
        reader.add(End(state.item))
    state.item = Block(Shape.ITEM)
    reader.do(PAR)
    reader.add(state.item)
    if given is None and state.counter:
        reader.add(next_target(reader, state.counter))
    label = reader.expanded(state.label if given is None else given).strip()
    if given is None and label in (r"\textbullet", "•"):
        label = ""
    if re.fullmatch(r"[1-9][0-9]{0,5}\.", label) and not state.is_description:
        state.item.number = int(label[:-1])
    elif label or given is not None:
        state.item.has_label = True
        reader.write(rf"\textbf{{{label}}} " if state.is_description else f"{{{label}}}~")
        reader.add(Break.NONE)
