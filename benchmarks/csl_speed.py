"""Build the book of book.py in a CSL style, and compare that with our style plus pandoc alone.

Prints seconds of CPU time, with those of pandoc. Needs a Unix and the extra csl.
"""

from __future__ import annotations

import argparse
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

from book import VARIANTS, edit, write_book, write_databases

from sphinxcontrib_amsrefs.csl.choosing import usable_style


def seconds(*command: object, text: str = "") -> float:
    def so_far() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = so_far()
    subprocess.run(list(map(str, command)), input=text, text=True, capture_output=True, check=True)
    return so_far() - before


def builds(folder: Path, style: str) -> tuple[float, float]:
    """A clean build, and a rebuild after an edit to prose."""
    shutil.rmtree(folder / "_build", ignore_errors=True)
    build = (
        sys.executable,
        "-m",
        "sphinx",
        "-D",
        f"amsrefs_style={style}",
        folder,
        folder / "_build",
    )
    clean = seconds(*build)
    edit(folder)
    return clean, seconds(*build)


def pandoc_alone(folder: Path, name: str, lists: list[list[str]]) -> float:
    """One run for each list, with only its citations, and only its works as CSL JSON."""
    style, total = usable_style(name), 0.0
    command = style.pandoc, "--citeproc", f"--csl={style.file}", "--to=html"
    for number, keys in enumerate(lists):
        items = folder / f"list{number}.json"
        if not items.exists():
            convert = sys.executable, "-m", "sphinxcontrib_amsrefs", "convert"
            seconds(*convert, folder / "refs.bib", items, "--keys", ",".join(keys))
        text = "".join(f"[@{key}]\n\n" for key in keys)
        total += seconds(*command, f"--bibliography={items}", text=text)
    return total


def write(folder: Path, list_on_each_page: bool) -> list[list[str]]:
    """Write the book, and return the keys that each of its lists is asked for."""
    write_book(folder, VARIANTS["amsrefs, .bib"], scale=1)
    write_databases(folder, scale=1)
    pages = sorted(folder.glob("page*.rst"))
    cited = [re.findall(r":cite:`(\w+)`", page.read_text()) for page in pages]
    if not list_on_each_page:
        return [[key for keys in cited for key in keys]]
    (folder / "references.rst").write_text("References\n==========\n")
    for page in pages:
        page.write_text(page.read_text() + "\n.. bibliography::\n   :scope: page\n")
    return cited


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--style", default="chicago-author-date")
    parser.add_argument("--repeat", type=int, default=3, help="the mean of these runs counts")
    given = parser.parse_args()
    for list_on_each_page in (False, True):
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            lists = write(folder, list_on_each_page)
            rounds = [
                (
                    *builds(folder, "ams"),
                    *builds(folder, given.style),
                    pandoc_alone(folder, given.style, lists),
                )
                for _ in range(given.repeat)
            ]
        ours, ours_again, csl, csl_again, alone = map(mean, zip(*rounds, strict=True))
        print(
            f"{len(lists)} list(s): our style {ours:.1f} s, pandoc alone {alone:.1f} s, "
            f"{given.style} {csl:.1f} s, or {csl / (ours + alone):.2f}× their sum; "
            f"rebuilds {ours_again:.2f} s and {csl_again:.2f} s"
        )


if __name__ == "__main__":
    main()
