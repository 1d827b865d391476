"""Each file in cases/ is a document with what amsrefs 2.14 printed for it."""

import html
import json
import re
import unicodedata
from pathlib import Path

import pytest
from bs4 import BeautifulSoup, NavigableString

CASES = sorted((Path(__file__).parent / "cases").glob("*.json"))
ALIKE = {"’": "'", "‘": "'", "“": '"', "”": '"', "\u202f": "", "…": "..."}


def characters(element, fonts=""):
    """The text, with a tag on each italic or bold letter, and a $ for each formula."""
    if isinstance(element, NavigableString):
        text = unicodedata.normalize("NFC", element)
        return "".join(f"{c}<{fonts}>" if fonts and c.isalnum() else ALIKE.get(c, c) for c in text)
    classes = element.get("class", ())
    if element.name == "math" or "math" in classes:
        return "$"
    added = {"i": "i", "em": "i", "b": "b", "strong": "b"}.get(element.name, "")
    fonts = "".join(sorted(set(fonts + added) - set("i" * ("ams-upright" in classes))))
    return "".join(characters(child, fonts) for child in element.children)


def seen(element):
    if isinstance(element, str):
        element = BeautifulSoup(element, "html.parser")
    return " ".join(characters(element).split())


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_output_equals_amsrefs(project, m, path):
    case = json.loads(path.read_text(encoding="utf-8"))
    project.configure(
        amsrefs_options=case.get("options", []),
        amsrefs_preamble=case.get("preamble", ""),
        amsrefs_complete=False,
    )
    blocks = [m.role(cite["role"], cite["text"]) for cite in case.get("cites", [])]
    for biblist in case.get("lists", []):
        options = {name: "" if value is True else value for name, value in biblist.items()}
        blocks.append(m.directive("biblist", options.pop("source"), **options))
    if "bibliography" in case:
        blocks.append(m.directive(f"bibliography {case['bibliography']}"))
    for name, text in case.get("files", {}).items():
        project.write(name, text)
    project.page("index", *blocks)

    built = project.build()

    page, expected = built.soup(), case["expected"]
    assert [seen(cite) for cite in page.select(".ams-cite")] == list(map(seen, expected["cites"]))
    for entry, wanted in zip(page.select(".ams-entry"), expected["entries"], strict=True):
        if "unchecked" in wanted:  # it meets one of amsrefs' own faults
            assert "".join(map(seen, entry.select(".ams-label"))) == seen(wanted["label"])
            assert not re.search(r"[,;:] ?[,.;:]|\(,|(?<!\.)\.\.(?!\.)", html.unescape(entry.text))
        else:
            assert seen(entry) == seen(f"{wanted['label']} {wanted['text']}")
    assert [warning for warning in built.warnings if "its label" not in warning] == []
