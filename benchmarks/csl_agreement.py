"""Compare a Sphinx build in CSL styles drawn at random with what pandoc prints for the same input.

    python benchmarks/csl_agreement.py --seed 1 FILE.json ...

Text counts as equal if its characters and fonts are, whatever its spaces and links.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from bs4 import BeautifulSoup

from sphinxcontrib_amsrefs.csl.catalogue import search_styles, style_file
from sphinxcontrib_amsrefs.csl.choosing import usable_style
from sphinxcontrib_amsrefs.csl.citeproc import locale_for

FONTS = {"em": "i", "strong": "b", "sup": "^", "sub": "_", "smallcaps": "c", "ams-small-caps": "c"}
UPRIGHT = {"ams-upright", "csl-no-emph"}


def characters(*elements):
    """Each character but spaces, with its fonts."""
    found = []
    for text in (text for element in elements for text in element.find_all(string=True)):
        names = [name for tag in text.parents for name in (tag.name, *tag.get("class", ()))]
        fonts = {FONTS[name] for name in names if name in FONTS}
        if UPRIGHT.intersection(names) or names.count("em") == 2:
            fonts.discard("i")
        found += [(character, fonts) for character in text if not character.isspace()]
    return found


def draw_citations(keys, style, chance):
    """Pairs of our role and pandoc's citation. Each work is cited, and some are cited again."""
    for key in keys + chance.sample(keys, len(keys) // 2):
        others = chance.sample([other for other in keys if other != key], 2)
        forms = [
            (f":cite:`{key}`", f"[@{key}]"),
            (f":cite:`{key}*{{p.~3}}`", f"[@{key}, p. 3]"),
            (f":cite:`{key}, {others[0]}, {others[1]}`", f"[@{key}; @{others[0]}; @{others[1]}]"),
            (f":ycite:`{key}`", f"[-@{key}]"),
        ]
        # With bare numbers we add the names, and we keep "see" out of a superscript.
        if style.shows_names:
            forms.append((f":ocite:`{key}`", f"@{key}"))
        if not style.is_raised:
            forms.append((f":cite:`{{see}}{key}*{{pp.~3--5}}`", f"[see @{key}, pp. 3–5]"))
        yield chance.choice(forms)


def compare(name, items, chance, folder):
    """Yield the kind of each entry and citation, with our elements and pandoc's."""
    style = usable_style(name)
    roles, typed = zip(*draw_citations([i["id"] for i in items], style, chance), strict=True)
    (folder / "refs.json").write_text(json.dumps(items))
    conf = f"extensions = ['sphinxcontrib_amsrefs']\namsrefs_style = {name!r}\n"
    (folder / "conf.py").write_text(conf)
    page = "T\n=\n\n" + "".join(f"X {role}\n\n" for role in roles) + ".. bibliography:: refs.json\n"
    (folder / "index.rst").write_text(page)
    build = [sys.executable, "-m", "sphinx", "-Q", "-D", "html_theme=basic", folder, folder / "out"]
    subprocess.run(build, check=True)
    ours = BeautifulSoup((folder / "out" / "index.html").read_text(), "html.parser")
    command = [style.pandoc, "--sandbox", "--quiet", "--citeproc", "--to=html"]
    command += [f"--csl={style.file}", f"--bibliography={folder / 'refs.json'}"]
    command += [f"--metadata=lang:{locale_for(style, 'en')}"]
    text = "".join(f"X {citation}\n\n" for citation in typed)
    theirs = BeautifulSoup(subprocess.check_output(command, input=text, text=True), "html.parser")
    for mark in (
        *ours.select(".footnote-reference"),
        *theirs.select(".footnote-ref, .footnote-back"),
    ):
        mark.decompose()
    pairs = {
        "citations": (ours.select(".body section > p"), theirs.find_all("p", recursive=False)),
        "notes": (ours.select(".ams-note"), theirs.select(".footnotes li")),
        "entries": (ours.select(".ams-list .ams-entry"), theirs.select(".csl-entry")),
    }
    for kind, (mine, others) in pairs.items():
        for index, other in enumerate(others):
            yield kind, mine[index : index + 1], [other]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--styles", type=int, default=20)
    parser.add_argument("--works", type=int, default=60, help="for each style")
    given = parser.parse_args()
    chance = random.Random(given.seed)
    libraries = [json.loads(file.read_text("utf-8-sig")) for file in given.files]
    # Most names are those of journals that share a few styles, so each style counts once.
    names = [name for name, _ in search_styles([]) if style_file(name).match(f"styles/{name}.csl")]
    counts = {kind: [0, 0] for kind in ("entries", "citations", "notes")}
    for name in chance.sample(names, given.styles):
        library = chance.choice(libraries)
        start = chance.randrange(max(len(library) - given.works, 0) + 1)  # neighbours are alike
        items = [item | {"id": f"w{n}"} for n, item in enumerate(library[start:][: given.works])]
        with tempfile.TemporaryDirectory() as folder:
            for kind, ours, theirs in compare(name, items, chance, Path(folder)):
                is_equal = characters(*ours) == characters(*theirs)
                counts[kind][0] += is_equal
                counts[kind][1] += 1
                if not is_equal:
                    print(
                        name, *(" ".join(e.get_text().split()) for e in ours + theirs), sep="\n  "
                    )
    for kind, (equal, total) in counts.items():
        print(f"{kind}: {equal} of {total} are equal")


if __name__ == "__main__":
    main()
