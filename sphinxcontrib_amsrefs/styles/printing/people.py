"""The printers of names and of other series."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache, partial

from ...mending.names.parts import NAME_PARTS, parse_name, particle_after
from ...model.entries import Field
from ...model.richtext import BYSAME
from ...model.style import Row
from ...model.tokens import Tokens, style_tokens, tokenize, untokenize
from ...model.works import primary_role
from ...tex.internals import TABLE_PREFIX
from ...tex.line import Ending
from ...tex.stream import Stream
from ...tex.typesetter import OneArgument
from .interpreter import EntryTypesetter, command
from .letters import initials
from .series import conjunctions, print_names_in_series


@lru_cache(maxsize=64)
def _may_want_initials(rows: tuple[Row, ...] | None) -> bool:
    return any(row.field == "initials" or "\\" in row.text for row in rows or ())


def _take_name(setter: EntryTypesetter, item: Field, wants_initials: bool) -> None:
    """Make the parts of a name fields, for a table of names to print."""
    name = parse_name(item.value)
    # The entry may have a field "jr" of its own, and the name before may have left one.
    fields = {key: value for key, value in setter.fields.items() if key not in NAME_PARTS}
    setter.fields = fields
    for part, text in zip(NAME_PARTS, name, strict=False):
        if text:
            fields[part] = [Field(part, text)]
    if setter.work.complete and name.jr.startswith(("Jr", "Sr", "Jnr", "Snr")):
        fields["jr"] = [Field("jr", rf"\SwapBreak{{,}} {name.jr}")]
    if name.given and wants_initials:
        given, particle = particle_after(name.given) if setter.work.complete else (name.given, "")
        letters = f"{initials(given, setter.style)} {particle}".rstrip(" ")
        fields["initials"] = [Field("initials", letters)]
    if item.attributes:
        setter.face = setter.face_in_language(item)
    setter.line.ending = Ending.OPEN


def _name_table(setter: EntryTypesetter, leads: bool) -> str:
    return "nameinverted" if leads and "author-year" in setter.style.options else "nameLE"


def _print_name(setter: EntryTypesetter, item: Field, leads: bool) -> None:
    table = "nameBE" if item.attribute("inverted") == "yes" else _name_table(setter, leads)
    rows = setter.style.table(table)
    outside = setter.fields, setter.face
    _take_name(setter, item, setter.has_own_tables or _may_want_initials(rows))
    setter.print_table(table)
    setter.fields, setter.face = outside


def _print_names(
    setter: EntryTypesetter, names: Tokens, before: str = "", after: str = "", invert: bool = True
) -> None:
    star = "" if invert else "*"
    setter.run((*style_tokens(rf"\PrintNames{star}{{{before}}}{{{after}}}"), "{", *names, "}"))


@command("PrintNames")
def _names(setter: EntryTypesetter, stream: Stream) -> None:
    stream.push([r"\PrintNames@a", r"\set@othername" if stream.take("*") else r"\set@firstname"])


@command("PrintNames@a")
def _names_with_printer(setter: EntryTypesetter, stream: Stream) -> None:
    first, before, after, names = (stream.argument() for _ in range(4))

    def print_name(item: Field, index: int) -> None:
        setter.item = item
        printer = (r"\set@othername",) if index else first
        setter.run((*printer, "{", *tokenize(item.value), "}"))

    joints = conjunctions(setter.style.translate)
    print_names_in_series(setter, setter.items(names), print_name, joints, before, after)


@command("PrintNameList")
def _name_list(setter: EntryTypesetter, stream: Stream) -> None:
    setter.run((r"\PrintNames", "{", "}", "{", "}", "{", *stream.argument(), "}"))


def _current_name(setter: EntryTypesetter, tokens: Tokens) -> Field:
    return Field("", untokenize(tokens), setter.item.attributes if setter.item else ())


def _one_name(setter: EntryTypesetter, stream: Stream, leads: bool) -> None:
    name = stream.argument()
    if r"\set@name" in setter.macros or r"\set@name@a" in setter.macros:
        stream.push((r"\set@name", "{", *name, "}", TABLE_PREFIX + _name_table(setter, leads)))
    else:
        _print_name(setter, _current_name(setter, name), leads)


def _split(setter: EntryTypesetter, name: Tokens) -> None:
    """Make the parts of a name into fields, which last until the next name is split."""
    _take_name(setter, _current_name(setter, name), wants_initials=True)


@command("set@name")
def _name_by_table(setter: EntryTypesetter, stream: Stream) -> None:
    _split(setter, stream.argument())
    stream.push([r"\set@name@a"])


@command("name@split")
def _split_up_to_mark(setter: EntryTypesetter, stream: Stream) -> None:
    _split(setter, stream.until(r"\@nil") or ())


@command("set@name@a")
def _table_unless_inverted(setter: EntryTypesetter, stream: Stream) -> None:
    table = stream.argument()
    is_inverted = setter.item and setter.item.attribute("inverted") == "yes"
    setter.run((TABLE_PREFIX + "nameBE",) if is_inverted else table)


@command("get@current@properties", "select@auxlanguage")
def _already_done(setter: EntryTypesetter, stream: Stream) -> None:
    """Do nothing, since a name's attributes and language are taken when it is split."""


command("set@firstname")(partial(_one_name, leads=True))
command("set@othername", "name", "fld@elt")(partial(_one_name, leads=False))


@command("bysame")
def _rule(setter: EntryTypesetter, stream: Stream) -> None:
    setter.write(BYSAME)


def same_names(names: Sequence[Field], others: Sequence[Field]) -> bool:
    """Whether two lists hold the same names, and are not empty."""
    if not names or len(names) != len(others) or names[0].value[:2] != others[0].value[:2]:
        return False
    return all(tokenize(a.value) == tokenize(b.value) for a, b in zip(names, others, strict=True))


def _print_leaders(setter: EntryTypesetter, names: Tokens, tag: str = "") -> None:
    """Print the names that stand first, or the dash if they stood first in the entry before."""
    primary = setter.fields.get(primary_role(setter.fields), [])
    if same_names(primary, setter.previous):
        outside, setter.plural = setter.plural, len(setter.items(names)) > 1
        setter.run((r"\sameauthors", "{", *style_tokens(tag), "}"))
        setter.plural = outside
    else:
        _print_names(setter, names, after=tag)


def _counted(singular: str, plural: str) -> str:
    stem = singular.removesuffix(".")
    period = singular[len(stem) :]
    if plural == f"{stem}s{period}":
        return rf"{stem}\Plural{{s}}{period}"
    return rf"\SingularPlural{{{singular}}}{{{plural}}}"


@command("PrintAuthors")
@OneArgument
def _authors(setter: EntryTypesetter, names: Tokens) -> None:
    _print_leaders(setter, names)


def _leading(setter: EntryTypesetter, stream: Stream, role: str, short: str, long: str) -> None:
    names = stream.argument()
    if "bibtex-style" in setter.style.options:
        _print_names(setter, names, after=f", {long}")
    else:
        _print_leaders(setter, names, f" ({short})")
    setter.fields.pop(role, None)


def _editor_role(setter: EntryTypesetter) -> str:
    """The word for editors who are none, such as directors."""
    return setter.get("editortype") if setter.work.complete else ""


@command("PrintEditorsA")
def _leading_editors(setter: EntryTypesetter, stream: Stream) -> None:
    _ = setter.style.translate
    short, long = _counted(_("ed."), _("eds.")), _counted(_("editor"), _("editors"))
    role = _editor_role(setter)
    _leading(setter, stream, "editor", role or short, role or long)


@command("PrintTranslatorsA")
def _leading_translators(setter: EntryTypesetter, stream: Stream) -> None:
    _ = setter.style.translate
    _leading(setter, stream, "translator", _("trans."), _counted(_("translator"), _("translators")))


@command("PrintPrimary")
def _primary(setter: EntryTypesetter, stream: Stream) -> None:
    role = primary_role(setter.fields)
    if role and not setter.hide_primary:
        printer = {"author": "Authors", "editor": "EditorsA", "translator": "TranslatorsA"}[role]
        setter.run((rf"\Print{printer}", *setter.tokens_of(role)))
        if role != "author":  # even if the printer was redefined, they are not printed twice
            setter.fields.pop(role, None)


def _in_parentheses(setter: EntryTypesetter, stream: Stream, tag: str) -> None:
    _print_names(setter, stream.argument(), "(", rf"\SwapBreak{{,}}~{tag})", invert=False)


@command("PrintEditorsB")
def _editors_in_parentheses(setter: EntryTypesetter, stream: Stream) -> None:
    _ = setter.style.translate
    _in_parentheses(setter, stream, _editor_role(setter) or _counted(_("ed."), _("eds.")))


@command("PrintTranslatorsB")
def _translators_in_parentheses(setter: EntryTypesetter, stream: Stream) -> None:
    _ = setter.style.translate
    _in_parentheses(setter, stream, _counted(_("tran."), _("trans.")))


@command("PrintEditorsC")
def _edited_by(setter: EntryTypesetter, stream: Stream) -> None:
    _ = setter.style.translate
    if role := _editor_role(setter):
        _print_names(setter, stream.argument(), after=f" ({role})", invert=False)
    else:
        _print_names(setter, stream.argument(), _("Edited by") + " ")


@command("PrintTranslatorsC")
def _translated_by(setter: EntryTypesetter, stream: Stream) -> None:
    _ = setter.style.translate
    _print_names(setter, stream.argument(), _("translated by") + " ")
