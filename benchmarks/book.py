"""Generate a book and build it without citations, with sphinxcontrib-bibtex, and with amsrefs.

Prints CPU time and peak memory as ratios to the book without citations. Needs a Unix.
With --instructions it needs valgrind, and takes thirty times as long.
"""

from __future__ import annotations

import argparse
import random
import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import mean, stdev
from typing import NamedTuple

from costs import Cost, counted, timed

PAGES, PARAGRAPHS, WORDS, ENTRIES, CITED = 100, 20, 40, 10_000, 1_000
SYLLABLES = "ba co di fu ga he ki lo mu na pe ra si to vu we xa yo ze lan mer tis".split()
ACCENTED = [r"{\"o}", r"{\'e}", r"{\v{s}}", r"{\o}", "ü", "ñ"]
FORMULAS = [r"$L^{%d}$", r"$\mathbb{R}^{%d}$", r"$\alpha_{%d}$", r"$O(n^{%d} \log n)$"]


class Variant(NamedTuple):
    conf: str
    #: "roles", "none", or "static" for the same text and links typed out, which is the true floor.
    citations: str = "roles"


VARIANTS = {
    "no citations": Variant("", "none"),
    "typed as static text": Variant("", "static"),
    "loaded, unused": Variant('extensions = ["sphinxcontrib_amsrefs"]', "none"),
    "amsrefs, .bib": Variant(
        'extensions = ["sphinxcontrib_amsrefs"]\namsrefs_databases = ["refs.bib"]'
    ),
    "amsrefs, .ltb": Variant(
        'extensions = ["sphinxcontrib_amsrefs"]\namsrefs_databases = ["refs.ltb"]'
    ),
    "sphinxcontrib-bibtex": Variant(
        'extensions = ["sphinxcontrib.bibtex"]\nbibtex_bibfiles = ["refs.bib"]\n'
        'bibtex_default_style = "plain"'
    ),
}


class Round(NamedTuple):
    """The costs of the books, in their order."""

    clean: list[Cost]
    rebuild: list[Cost]

    def peaks(self) -> list[float]:
        pairs = zip(self.clean, self.rebuild, strict=True)
        return [max(clean.megabytes, rebuild.megabytes) for clean, rebuild in pairs]


def word(rng: random.Random) -> str:
    return "".join(rng.choices(SYLLABLES, k=rng.randint(1, 3)))


def maybe_accented(rng: random.Random) -> str:
    letter = rng.choice(ACCENTED)
    return letter if rng.random() < 0.3 else ""


def records(count: int) -> Iterator[tuple[list[str], dict[str, str]]]:
    rng = random.Random(1)
    for number in range(count):
        authors = [
            f"{word(rng).title()}{maybe_accented(rng)}{word(rng)}, {word(rng).title()}"
            for _ in range(rng.randint(1, 4))
        ]
        title = [word(rng).title() for _ in range(8)]
        if rng.random() < 0.3:
            title[4] = "{" + rng.choice(FORMULAS) % rng.randint(2, 99) + "}"
        fields = {
            "title": " ".join(title),
            "journal": f"Journal of {word(rng).title()}",
            "year": str(rng.randint(1950, 2025)),
            "volume": str(rng.randint(1, 200)),
            "number": str(rng.randint(1, 12)),
            "pages": f"{number % 900 + 1}--{number % 900 + 20}",
            "doi": f"10.5555/ex.{number}",
        }
        yield authors, fields


def write_databases(folder: Path, scale: int) -> None:
    with (
        open(folder / "refs.bib", "w", encoding="utf-8") as bib,
        open(folder / "refs.ltb", "w", encoding="utf-8") as ltb,
    ):
        for number, (authors, fields) in enumerate(records(ENTRIES * scale)):
            lines = "".join(f"  {name}={{{value}}},\n" for name, value in fields.items())
            names = "".join(f"  author={{{name}}},\n" for name in authors)
            bib.write(f"@article{{k{number},\n  author={{{' and '.join(authors)}}},\n{lines}}}\n\n")
            ltb.write(f"\\bib{{k{number}}}{{article}}{{\n{names}{lines}}}\n\n")


def static_entries(numbers: dict[int, int], scale: int) -> Iterator[str]:
    """The cited records as reST paragraphs, with the fonts, formulas and links of our list."""
    for key, (authors, fields) in enumerate(records(ENTRIES * scale)):
        if key in numbers:
            names = ", ".join(" ".join(name.split(", ")[::-1]) for name in authors)
            names = re.sub(r"\{\\.(?:\{?\w\}?)?\}", "ö", names)
            title = re.sub(r" \{\$(.*)\$\} ", r"* :math:`\1` *", fields["title"])
            doi, pages = fields["doi"], fields["pages"].replace("--", "–")
            yield (
                f".. _k{key}:\n\n[{numbers[key]}] {names}, *{title}*, {fields['journal']} "
                f"**{fields['volume']}** ({fields['year']}), no. {fields['number']}, {pages}, "
                f"DOI `{doi} <https://doi.org/{doi}>`__.\n\n"
            )


def write_book(folder: Path, variant: Variant, scale: int) -> None:
    rng = random.Random(2)
    vocabulary = [word(rng) for _ in range(2000)]
    keys = rng.sample(range(ENTRIES * scale), CITED * scale)
    numbers = {key: number for number, key in enumerate(sorted(keys), 1)}
    pages = [f"page{number}" for number in range(PAGES * scale)]
    for number, page in enumerate(pages):
        blocks = [f"Chapter {number}\n============"]
        for paragraph in range(PARAGRAPHS):
            key = keys[(number * PARAGRAPHS + paragraph) % len(keys)]
            citation = {
                "roles": f" :cite:`k{key}`",
                "static": f" [`{numbers[key]} <references.html#k{key}>`__]",
                "none": "",
            }[variant.citations]
            blocks.append(" ".join(rng.choices(vocabulary, k=WORDS)) + citation + ".")
        (folder / f"{page}.rst").write_text("\n\n".join(blocks) + "\n")
    toctree = "".join(f"   {page}\n" for page in [*pages, "references"])
    (folder / "index.rst").write_text(f"Book\n====\n\n.. toctree::\n\n{toctree}")
    listing = ".. bibliography::\n" if variant.citations == "roles" else ""
    if variant.citations == "static":
        listing = "".join(static_entries(numbers, scale))
    (folder / "references.rst").write_text(f"References\n==========\n\n{listing}", "utf-8")
    (folder / "conf.py").write_text(f'html_theme = "basic"\n{variant.conf}\n')


def edit(folder: Path) -> None:
    page = folder / "page50.rst"
    page.write_text(page.read_text().replace("\n\n", "\n\nOne more sentence.\n\n", 1))


def measure(folders: list[Path], before: Round | None, instructions: bool) -> Round:
    """Build each book from scratch, and again after one edit."""

    def build_all(earlier: list[Cost] | None) -> list[Cost]:
        if instructions:
            return [counted(folder) for folder in folders]
        return timed(folders, [cost.work for cost in earlier] if earlier else [1] * len(folders))

    for folder in folders:
        shutil.rmtree(folder / "_build", ignore_errors=True)
    clean = build_all(before.clean if before else None)
    for folder in folders:
        edit(folder)
    return Round(clean, build_all(before.rebuild if before else None))


def print_table(names: list[str], rounds: list[Round], instructions: bool) -> None:
    """The mean cost of each book, its mean ratio to the first, and that ratio's standard error."""
    unit = "G" if instructions else "s"
    columns = [
        ("clean build", unit, [[cost.work for cost in one.clean] for one in rounds]),
        ("rebuild", unit, [[cost.work for cost in one.rebuild] for one in rounds]),
    ]
    if not instructions:  # under valgrind, the memory would be its own
        columns.append(("peak memory", "MB", [one.peaks() for one in rounds]))
    print(" " * 22 + "".join(f"{heading:>26}" for heading, _, _ in columns))
    for number, name in enumerate(names):
        cells = []
        for _, unit, runs in columns:
            ratios = [run[number] / run[0] for run in runs]
            error = f"±{stdev(ratios) / len(ratios) ** 0.5:.3f}" if len(ratios) > 1 else ""
            cost = mean(run[number] for run in runs)
            cells.append(f"{cost:9.2f} {unit:2}{mean(ratios):6.3f}× {error:6}")
        print(f"{name:22}{''.join(cells)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=int, default=1, help="multiplies pages and entries")
    parser.add_argument("--repeat", type=int, default=5, help="the mean of these runs counts")
    parser.add_argument("--instructions", action="store_true", help="count these, and not time")
    parser.add_argument("--no-bibtex", action="store_true", help="skip sphinxcontrib-bibtex")
    parser.add_argument("--keep", type=Path, help="write the books here, and leave them")
    given = parser.parse_args()
    names = [name for name in VARIANTS if not (given.no_bibtex and "bibtex" in name)]
    with tempfile.TemporaryDirectory() as scratch:
        folders = {name: Path(given.keep or scratch, str(n)) for n, name in enumerate(names)}
        for name, folder in folders.items():
            folder.mkdir(parents=True, exist_ok=True)
            write_book(folder, VARIANTS[name], given.scale)
            if VARIANTS[name].citations == "roles":
                write_databases(folder, given.scale)
        books = list(folders.values())
        # A first round, which does not count, tells what share of the turns each book needs.
        last = None if given.instructions else measure(books, None, instructions=False)
        rounds = []
        for _ in range(given.repeat):
            last = measure(books, last, given.instructions)
            rounds.append(last)
    print_table(names, rounds, given.instructions)


if __name__ == "__main__":
    main()
