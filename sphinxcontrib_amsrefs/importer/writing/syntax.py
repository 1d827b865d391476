"""How reStructuredText and MyST spell each thing, such that no text of a paper becomes markup."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from collections.abc import Mapping
from typing import ClassVar

from .page import Words


def _hanging(marker: str, body: str, indent: int) -> str:
    return (marker + textwrap.indent(body, " " * indent)[indent:]).rstrip()


class RestSyntax:
    """reStructuredText."""

    suffix = ".rst"
    comment = ".."
    unseen_text = "\\ "
    extensions: ClassVar[list[str]] = []
    settings: ClassVar[dict[str, object]] = {}
    #: A colon would make a link of "javascript:x", and a literal block after "::".
    special = re.compile(r"[\\*`_|]|:(?=\S)")
    fonts: ClassVar[dict[str, str]] = {"emphasis": "*", "strong": "**"}

    def escape(self, text: str) -> str:
        return self.special.sub(r"\\\g<0>", text)

    def text(self, text: str, before: str) -> str:
        """Plain text that follows some markup, or nothing."""
        is_apart = not before or re.match(r"[\s.,;!?)\]’”–—-]|: ", text)
        return ("" if is_apart else "\\ ") + self.escape(text)

    def before_markup(self, text: str) -> str:
        """All that is written of a line, or its end, made ready for markup to follow."""
        return text if not text or re.search(r"(?:\s|(?<!\S)[(\[])\Z", text[-2:]) else text + "\\ "

    def line_start(self, text: str) -> str:
        """A paragraph that starts with plain text, kept from being a list or a directive."""
        if text.startswith("\\"):
            return text if text.strip("\\") else "\\ " + text
        if not text[:1].isalnum() and (text[0].isascii() or text[0] in "•‣⁃"):
            return "\\" + text
        return re.sub(r"^([0-9]+|[A-Za-z]|[IVXLCDM]+|[ivxlcdm]+)(?=[.)](?:\s|$))", r"\1\\", text)

    def words(self, words: Words, before: str, after: str) -> str:
        """Text with a font or a link, between two characters."""
        text = self.escape(words.text)
        if words.link.startswith("#"):
            return self.role("ref", f"{text.replace('<', '‹')} <{words.link[1:]}>")
        if words.link:
            address = re.sub("_$", r"\\_", words.link)
            return f"`{text.replace('<', '‹')} <{address}>`__"
        if sign := self.fonts.get(words.font):
            return sign + text + sign
        if words.font == "literal" and "`" not in text and not text.endswith("\\"):
            return f"``{words.text}``"
        return self.role(words.font, text)

    def role(self, name: str, text: str) -> str:
        """A role. Any backquote in its text must have a backslash before it."""
        return f":{name}:`{text}`"

    def formula(self, tex: str, before: str) -> str:
        return self.role("math", tex)

    def footnote_sign(self, number: int) -> str:
        return f"[#note_{number}]_"

    def footnote(self, number: int, body: str) -> str:
        return f".. [#note_{number}]\n{textwrap.indent(body, '   ')}".rstrip()

    def item(self, marker: str, body: str) -> str:
        return _hanging(marker + " ", body, len(marker) + 1)

    def heading(self, text: str, depth: int) -> str:
        width = sum(1 + (unicodedata.east_asian_width(one) in "WF") for one in text)
        return text + "\n" + "=-~^\"'"[min(depth, 5)] * max(width, 4)

    def label(self, name: str) -> str:
        return f".. _{name}:"

    def listing(self, text: str, language: str) -> str:
        if language:  # without "force", Sphinx warns of code that its lexer cannot read
            return self.directive("code-block", language, text, force="")
        return self.directive("code-block", "text", text)

    def directive(self, name: str, argument: str = "", body: str = "", **options: str) -> str:
        head = "\n   ".join([f".. {name}:: {argument}".rstrip(), *self.option_lines(options)])
        return f"{head}\n\n{textwrap.indent(body, '   ')}" if body else head

    def option_lines(self, options: Mapping[str, str]) -> list[str]:
        names = (name.strip("_").replace("_", "-") for name in options)
        return [f":{n}: {value}".rstrip() for n, value in zip(names, options.values(), strict=True)]


class MystSyntax(RestSyntax):
    """MyST Markdown."""

    suffix = ".md"
    comment = "%"
    unseen_text = "&#8203;"
    extensions: ClassVar[list[str]] = ["myst_parser"]
    settings: ClassVar[dict[str, object]] = {
        "myst_enable_extensions": ["dollarmath"],
        "myst_footnote_sort": False,  # or the footnotes would move behind the references
    }
    special = re.compile(r"[\\`*_[\]<{}$#]|&(?=\S)|!$")

    def text(self, text: str, before: str) -> str:
        # After the sign of a footnote, these would make a link or a definition of it.
        return ("\\" if before.endswith("]") and text[0] in "(:" else "") + self.escape(text)

    def before_markup(self, text: str) -> str:
        return text[:-2] + "&#92;" if text.endswith("\\\\") else text

    def line_start(self, text: str) -> str:
        if text[0] in "-+:%=>|~" or re.match(r"\(.*\)=", text):
            return "\\" + text
        return re.sub(r"^([0-9]+)(?=[.)](?:\s|$))", r"\1\\", text)

    def words(self, words: Words, before: str, after: str) -> str:
        text = words.text
        if words.link.startswith("#"):
            return self.role("ref", f"{text.replace('<', '‹')} <{words.link[1:]}>")
        if words.link:
            return f"[{self.escape(text)}](<{words.link}>)"
        if words.font == "literal" and before != "`":
            return _quoted(text)
        sign = self.fonts.get(words.font)
        # Markdown takes a star for markup only if it leans on a word, or has a space outside.
        edges = ((text[0], before), (text[-1], after))
        if sign and before != "*" and all(a.isalnum() or not b.strip() for a, b in edges):
            return sign + self.escape(text) + sign
        return self.role(words.font, text)

    def role(self, name: str, text: str) -> str:
        return f"{{{name}}}{_quoted(text)}"

    def formula(self, tex: str, before: str) -> str:
        return self.role("math", tex) if "$" in tex or before == "$" else f"${tex}$"

    def footnote_sign(self, number: int) -> str:
        return f"[^note_{number}]"

    def footnote(self, number: int, body: str) -> str:
        return _hanging(f"[^note_{number}]: ", body, 4)

    def heading(self, text: str, depth: int) -> str:
        return f"{'#' * min(depth + 1, 6)} {text}"

    def label(self, name: str) -> str:
        return f"({name})="

    def listing(self, text: str, language: str) -> str:
        return super().listing(text, language) if language else _fenced("text", text)

    def directive(self, name: str, argument: str = "", body: str = "", **options: str) -> str:
        head = "\n".join([f"{{{name}}} {argument}".rstrip(), *self.option_lines(options)])
        return _fenced(head + "\n" if options and body else head, body)


def _quoted(text: str) -> str:
    quotes = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    gap = " " if "`" in (text[0], text[-1]) else ""
    return quotes + gap + text + gap + quotes


def _fenced(head: str, body: str) -> str:
    inner = max(map(len, re.findall(r"(?m)^\s*(`+)", body)), default=0)
    fence = "`" * max(inner + 1, 3)
    return "\n".join(filter(None, [fence + head, body, fence]))


SYNTAXES: Mapping[str, RestSyntax] = {"rst": RestSyntax(), "myst": MystSyntax()}
