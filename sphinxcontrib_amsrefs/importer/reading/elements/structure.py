"""Headings, theorems, proofs and the other blocks of a paper."""

from __future__ import annotations

import re
from copy import deepcopy

from ....model.style import Macro
from ....model.tokens import Tokens
from ....tex.source.strings import split_outside_braces
from ...pieces import Block, Break, Number, Shape, Target
from ..lexer import PAR, call, typed
from ..numbers import make_current, new_counter, next_target
from ..paper import Theorem
from ..reader import Place, Reader, closing, command, environment, on, opening

_LEVELS = "part chapter section subsection subsubsection paragraph subparagraph".split()
_THEOREM_STYLE = r"\@theoremstyle"
_UPRIGHT_STYLES = ("definition", "remark")
#: Classes that are not at hand, such as those of publishers, often declare these.
_USUAL_THEOREMS = dict.fromkeys("theorem lemma proposition corollary conjecture".split(), "plain")
_USUAL_THEOREMS |= dict.fromkeys("definition example remark problem claim".split(), "definition")


def settings_in(tokens: Tokens | None) -> dict[str, str]:
    """The keys and values of an option such as ``[name=Lemma, sibling=theorem]``."""
    settings = {}
    for part in split_outside_braces(typed(map(str, tokens or ())), ","):
        key, _, value = (half.strip() for half in part.partition("="))
        is_braced = value[:1] == "{" and value[-1:] == "}" and "}" not in value.split("{")[1][:-1]
        if key:
            settings[key] = value[1:-1] if is_braced else value
    return settings


def _number(reader: Reader, target: Target) -> str:
    return reader.paper.pieces.mark(Number(target))


@command(" ".join(_LEVELS), Place.PROSE)
def _heading(reader: Reader, name: str) -> None:
    kind, level = name[1:], _LEVELS.index(name[1:]) - 1
    is_starred = reader.stream.take("*")
    reader.stream.optional()
    title = reader.stream.argument()
    is_front_matter = kind == "chapter" and reader.name([r"\if@mainmatter", "1", r"\fi"]) != "1"
    if is_starred or is_front_matter or level > reader.counters["secnumdepth"]:
        outer = reader.target or Target(kind)  # a label here gets the number before it
        target, start = make_current(reader, outer.with_same_number()), ""
    else:
        is_appendix = level <= 1 and r"\@appendix" in reader.macros
        target = next_target(reader, kind, "appendix" if is_appendix and kind != "part" else kind)
        has_word = kind in ("part", "chapter") or (is_appendix and "chapter" not in reader.counters)
        word = reader.expanded([rf"\{target.kind}name"]) + " " if has_word else ""
        start = f"{word}{_number(reader, target)}. "
    reader.do(PAR)
    reader.add(target)
    with reader.grouped():
        reader.start_block(Block(Shape.HEADING, level=level))
        target.title = reader.expanded(title)
        reader.write(start + target.title)


@command("theoremstyle", Place.RUNNING)
def _theorem_style(reader: Reader, _: str) -> None:
    name = reader.name()
    declared = reader.macros.get(f"{_THEOREM_STYLE} {name}")
    reader.define(
        _THEOREM_STYLE, declared or Macro((name if name in _UPRIGHT_STYLES else "plain",))
    )


@command("newtheoremstyle declaretheoremstyle", Place.RUNNING)
def _new_theorem_style(reader: Reader, how: str) -> None:
    if how == r"\newtheoremstyle":
        name, _, _, font, *_ = (reader.stream.word() for _ in range(9))
    else:
        font, name = settings_in(reader.stream.optional()).get("bodyfont", ""), reader.name()
    reader.define(f"{_THEOREM_STYLE} {name}", Macro((_style_for(font),)), is_global=True)


def _style_for(body_font: str) -> str:
    is_italic = any(switch in body_font for switch in (r"\it", r"\sl", r"\em"))
    return "plain" if is_italic else "definition"


@command("newtheorem renewtheorem spnewtheorem newmdtheoremenv", Place.RUNNING)
def _new_theorem(reader: Reader, how: str) -> None:
    stream = reader.stream
    is_starred = stream.take("*")
    stream.optional()
    name, shared, heading = reader.name(), stream.optional(), stream.argument()
    parent = stream.optional()
    counter = "" if is_starred else reader.name(shared or ()) or name
    style = reader.name([_THEOREM_STYLE])
    if how == r"\spnewtheorem":
        style = _style_for([stream.word(), stream.word()][1])
    if counter and not shared:
        new_counter(reader, name, reader.name(parent or ()))
    _declare(reader, name, Theorem(heading, counter, style))


@command("declaretheorem", Place.RUNNING)
def _declare_theorem(reader: Reader, _: str) -> None:
    settings, names = settings_in(reader.stream.optional()), reader.name()
    settings |= settings_in(reader.stream.optional())

    def first(keys: str) -> str:
        return next((settings[key] for key in keys.split() if key in settings), "")

    for name in map(str.strip, names.split(",")):
        with reader.grouped():
            if "style" in settings:
                reader.run(call(r"\theoremstyle", settings["style"]))
            style = reader.name([_THEOREM_STYLE])
        heading = reader.lexer.plain_tokens(first("name title heading") or name.capitalize())
        counter = first("sibling numberlike sharenumber sharecounter") or name
        theorem = Theorem(heading, "" if first("numbered") == "no" else counter, style)
        if theorem.counter == name:
            new_counter(reader, name, first("numberwithin parent within"))
        _declare(reader, name, theorem)


def _declare(reader: Reader, name: str, theorem: Theorem) -> None:
    number_first = r"\@swapnumbers" in reader.macros
    heading = tuple(map(str, theorem.heading))
    reader.paper.theorems[name] = theorem._replace(heading=heading, number_first=number_first)
    for other in ("\\" + name, r"\end" + name, opening(name), closing(name)):
        reader.macros.set(other, None)
    if theorem.counter and name not in reader.counters:
        reader.define(rf"\the{name}", Macro((rf"\the{theorem.counter}",)), is_global=True)


@on(opening("..."), place=Place.PROSE)
def _other_environment(reader: Reader, name: str) -> None:
    if name not in reader.paper.theorems and name.rstrip("*") in _USUAL_THEOREMS:
        word = name.rstrip("*")
        theorem = Theorem([word.capitalize()], name if word == name else "", _USUAL_THEOREMS[word])
        new_counter(reader, name)
        _declare(reader, name, theorem)
        reader.omit(f"the environment '{name}' is not declared; check its numbers")
    if name in reader.paper.theorems:
        _theorem(reader, name, reader.paper.theorems[name])
    else:
        reader.groups[-1].is_unknown = True
        reader.write(opening(name))
        reader.groups[-1].endings.append(lambda: reader.write(closing(name)))


def _theorem(reader: Reader, name: str, theorem: Theorem) -> None:
    note = reader.stream.optional()
    style = theorem.style if theorem.style in _UPRIGHT_STYLES else "plain"
    reader.start_block(Block(Shape.BOX, f"theorem theorem-{style}"))
    words = [reader.expanded(theorem.heading).strip()]
    reader.paper.theorem_names[name] = words[0]
    if theorem.counter:
        # A paper may print a shared counter in another way for each kind.
        own_form = reader.macros.get(rf"\the{name}")
        target = next_target(reader, theorem.counter, name)
        if own_form and theorem.counter != name:
            target.number = reader.expanded([rf"\the{name}"]).strip()
        words.insert(0 if theorem.number_first else 1, _number(reader, target))
    else:
        outer = reader.target or Target("")
        target = make_current(reader, outer.with_same_number())
    reader.add(target)
    head = " ".join(filter(None, words))
    target.title = reader.expanded(note or ()).strip()
    if target.title:
        _run_in(reader, rf"\textbf{{{head}}} ({target.title}).")
    elif head:
        _run_in(reader, rf"\textbf{{{head}.}}")


@environment("restatable restatable*", Place.PROSE)
def _restatable(reader: Reader, name: str) -> None:
    """A theorem that a command states again. The one without a star is the one that counts."""
    note, kind, again = reader.stream.optional(), reader.name(), reader.name()
    body, label = [*map(str, reader.environment_body(name))], f"restated {again}"
    head = [*call(r"\begin", kind), *(["[", *map(str, note), "]"] if note else [])]
    first = [*head, *call(r"\label", label), *body, *call(r"\end", kind)]
    repeated = call(r"\@restate", kind, label, [*head, *body, *call(r"\end", kind)])
    reader.define("\\" + again, Macro(call(r"\@ifstar", repeated, first)), is_global=True)
    reader.stream.push(repeated if name.endswith("*") else first)


@command("@restate", Place.PROSE)
def _restate(reader: Reader, _: str) -> None:
    """State a theorem again. Nothing in the copy is counted, so its equations have no numbers."""
    kind, label, tokens = reader.name(), reader.name(), reader.stream.argument()
    counters, used_labels = deepcopy(reader.counters), reader.used_labels
    with reader.grouped():
        reader.define(r"\label", Macro((), ((),)))
        reader.define(rf"\the{kind}", Macro(call(r"\ref", label)))
        reader.used_labels = set()
        reader.run(tokens)
    reader.counters, reader.used_labels = counters, used_labels


def _run_in(reader: Reader, head: str) -> None:
    reader.write(head + " ")
    reader.add(Break.NONE)


@environment("proof IEEEproof", Place.PROSE)
def _proof(reader: Reader, _: str) -> None:
    head = reader.expanded(reader.stream.optional() or [r"\proofname"]).strip()
    reader.start_block(Block(Shape.BOX, "proof"))
    _run_in(reader, rf"\emph{{{head}{'' if head.rstrip('}').endswith(('.', ':')) else '.'}}}")


@environment("abstract", Place.PROSE)
def _abstract(reader: Reader, _: str) -> None:
    reader.start_block(Block(Shape.BOX, "abstract"))
    reader.write_block(Block(Shape.HEADING), [r"\abstractname"])


@environment("quote quotation verse displayquote", Place.PROSE)
def _quote(reader: Reader, _: str) -> None:
    reader.start_block(Block(Shape.BOX, "paper-quote"))


@environment("@box", Place.PROSE)
def _box(reader: Reader, _: str) -> None:
    reader.start_block(Block(Shape.BOX, "paper-" + re.sub("[^a-z]", "", reader.name())))


@command("@omit", Place.RUNNING)
def _omit(reader: Reader, _: str) -> None:
    reader.omit(reader.name())


@environment("center", Place.PROSE)
def _centred(reader: Reader, _: str) -> None:
    reader.start_block(Block(Shape.BOX, "paper-centred"))
