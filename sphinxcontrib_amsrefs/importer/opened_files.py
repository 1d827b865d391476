"""Tell whether a run of TeX has read a file that is neither the paper's nor its own.

``openin_any`` cannot see to that: XeTeX does not hold pictures to it, and TeX Live 2026 ignores it.
``-recorder`` also misses XeTeX's pictures. The log of kpathsea, TeX's file library, has them all.
"""

from __future__ import annotations

import os
import re
import subprocess
from functools import cache
from pathlib import Path
from typing import NamedTuple

#: With this in their environment, TeX and its PDF driver log each file on standard error.
LOGGING = {"KPATHSEA_DEBUG": "4"}
_OPENED = re.compile(r"fopen\((.*), r\w*\) => 0x0*[1-9a-f]", re.I)
_DIAGRAM = re.compile(r"amsrefs-diagram-([0-9]+)\.tex")
#: The system's fonts lie outside TeX's trees.
_FONT_SUFFIXES = (".otf", ".ttf", ".ttc", ".pfb", ".dfont")


class Trespass(NamedTuple):
    """Why a run is refused, and the diagram that was begun last; None in the preamble."""

    reason: str
    diagram: int | None


def trespass_in(log: str, folder: Path) -> Trespass | None:
    """The first file in the log that lies outside the folder and TeX's trees."""
    names = _OPENED.findall(log)
    if not names:
        return Trespass("this TeX does not tell which files it reads; use TeX Live", None)
    trees, diagram = [folder, folder.resolve(), *_trees_of_tex()], None
    for name in names:
        path = folder / name
        # The trees have links that lead out of them, so only a way upwards is followed.
        path = path.resolve() if ".." in path.parts else path
        if begun := _DIAGRAM.fullmatch(path.name):
            diagram = int(begun[1])
        is_of_tex = path.name == "texmf.cnf" or path.suffix.lower() in _FONT_SUFFIXES
        if not (is_of_tex or any(map(path.is_relative_to, trees))):
            shown = "".join(filter(str.isprintable, name))
            return Trespass(f"it reads {shown}, which is outside the paper's folder", diagram)
    return None


@cache
def _trees_of_tex() -> list[Path]:
    command = ["kpsewhich", "-expand-braces=$TEXMF"]
    listed = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    trees = [Path(name.lstrip("!")) for name in listed.strip().split(os.pathsep)]
    return [form for tree in trees if tree.is_absolute() for form in (tree, tree.resolve())]
