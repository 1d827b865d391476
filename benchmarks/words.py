"""Check on real files that each typed word is printed, or that ``amsrefs explain`` accounts for it.

    python benchmarks/words.py [--style apa] FILE.bib ...

It lists the words of which neither is true, and counts the fields that are not printed at all.
"""

import argparse
import re
from collections import Counter

from sphinxcontrib_amsrefs.api import library_maker
from sphinxcontrib_amsrefs.citing.file_list import FileList
from sphinxcontrib_amsrefs.citing.unprinted import unprinted_fields
from sphinxcontrib_amsrefs.model.tokens import tokenize
from sphinxcontrib_amsrefs.styles.printing.style_typesetter import trial_run
from sphinxcontrib_amsrefs.tex.plaintext import plain_text

#: Those that a style prints as words. It may shorten names, and words a date or an edition itself.
FIELDS = """title subtitle journal journaltitle booktitle series publisher institution school
    organization address location volume number pages chapter howpublished note""".split()


def words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+|[0-9]+", text.casefold()))


def check(file: str, style: str, totals: Counter[str], unprinted: Counter[str]) -> None:
    make = library_maker([file], style=style, options="nobysame", explains=True)
    references = FileList(make("en"), sort="file")
    views = {view.key: view for view in references.formatted}
    for key, work in references.keyed_works:

        def typeset(source: str, work=work) -> str:
            return plain_text(trial_run(tokenize(source), work.style).line.runs())

        text = views[key].text
        left_out = unprinted_fields(work, text)
        taken = [typeset(change.old) for change in (*work.entry.changes, *work.changes)]
        accounted = words(" ".join([plain_text(text), *taken]))
        totals["records"] += 1
        unprinted.update(name for name in left_out if name in FIELDS)
        for name in FIELDS:
            typed = words(typeset((work.entry.record or {}).get(name, "")))
            if name not in left_out and (lost := typed - accounted):
                totals["fields with a lost word"] += 1
                print(f"{work.entry.position}: {key}: {name}: {' '.join(sorted(lost))}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--style", default="ams")
    parser.add_argument("files", nargs="+")
    given = parser.parse_args()
    totals, unprinted = Counter[str](), Counter[str]()
    for name in given.files:
        check(name, given.style, totals, unprinted)
    print(dict(totals), "not printed:", dict(unprinted.most_common()))
