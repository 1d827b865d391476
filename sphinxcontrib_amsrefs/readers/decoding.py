"""From a file's bytes to its text, whichever way it was saved."""

from __future__ import annotations

import codecs
import os
import re

import chardet

from ..model.limits import FILE_BYTES, LimitError
from ..model.options import check_encoding
from ..model.problems import Kind, Position, Problem, Report

_UNICODE = "ascii utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 utf-32-le utf-32-be".split()
#: The other encodings that reference managers and editors use.
_CODE_PAGES = """cp1252 cp1250 cp1251 cp1253 cp1254 koi8-r gb18030 big5 cp932 euc-jp cp949
    iso2022_jp_2 iso2022_kr""".split()
_ADVICE = "name its encoding in amsrefs_encoding (--encoding for the command), or save it as UTF-8"
#: What JabRef and TeX editors note in a comment at the top.
_DECLARATION = re.compile(rb"(?im)^%.{0,20}coding\s*[:=]\s*([\w-]+)")
#: Colour codes from a terminal, and the control characters that are no white space.
_CONTROLS = re.compile(r"\x1b\[[0-9;]*[mK]|[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
#: UTF-8 that a program took for Latin-1 has such characters, and mending restores it from them.
_GARBLED = re.compile(r"[\xc2-\xf4][\x80-\xbf]{0,2}$")


def read_text(path: str, encoding: str | None, report: Report) -> str:
    """The file's text with ``\\n`` line ends. ``encoding`` serves if it is not Unicode."""
    _check_size(os.path.getsize(path))
    with open(path, "rb") as file:
        return decode_text(file.read(), path, encoding, report)


def _check_size(size: int) -> None:
    if size > FILE_BYTES:
        raise LimitError(f"it is larger than {FILE_BYTES:,} bytes")


def decode_text(data: bytes, path: str, encoding: str | None, report: Report) -> str:
    """As `read_text`, for bytes that have been read already."""
    _check_size(len(data))
    named = _named_encoding(data, path, encoding, report)
    found = chardet.detect(data, max_bytes=FILE_BYTES, include_encodings=_UNICODE + _CODE_PAGES)
    codec = found["encoding"] or "utf-8"
    is_unicode = codecs.lookup(codec).name in _UNICODE
    if named and not is_unicode:
        codec = named
    text = re.sub(r"\r+\n|\r", "\n", data.decode(codec, "replace").removeprefix("\ufeff"))
    if not (is_unicode or named):
        doubt = f"the file is not Unicode, and is read as {codec}, which is a guess; {_ADVICE}"
        report(Problem(Kind.file, doubt, _first(r"[^\x00-\x7f]", text, path)))
    elif "\ufffd" in text and text.count("\ufffd") > data.decode(codec, "ignore").count("\ufffd"):
        doubt = f"some bytes are not valid {codec}"
        report(Problem(Kind.file, doubt, _first("\ufffd", text, path)))
    return without_controls(text)


def without_controls(text: str) -> str:
    """The text without the characters that would break an epub or a PDF, or steer a terminal."""

    def replacement(found: re.Match[str]) -> str:
        start = found.start()
        is_kept = "\x80" <= found[0] <= "\x9f" and _GARBLED.search(text, max(start - 3, 0), start)
        return found[0] if is_kept else " " if found[0] == "\x85" else ""

    return _CONTROLS.sub(replacement, text)


def _named_encoding(data: bytes, path: str, setting: str | None, report: Report) -> str:
    """The encoding that the user or else the file names. Unicode needs no name, and gives none."""
    declared = _DECLARATION.search(data[:500])
    for name in filter(None, (setting, declared and declared[1].decode())):
        try:
            check_encoding(name)
        except ValueError as error:
            position = _first(re.escape(name), data[:500].decode("latin-1"), path)
            report(Problem(Kind.file, f"the file names the {error}; {_ADVICE}", position))
        else:
            if codecs.lookup(name).name not in ("ascii", "utf-8", "utf-8-sig"):
                return name
    return ""


def _first(pattern: str, text: str, path: str) -> Position:
    found = re.search(pattern, text)
    return Position(path, text.count("\n", 0, found.start() if found else 0) + 1)
