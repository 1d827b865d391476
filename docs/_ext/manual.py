"""Directives that make the manual's examples and tables from the extension itself."""

import ast
import re
import runpy
import subprocess
import sys
import tempfile
import textwrap
from functools import cache
from pathlib import Path

from docutils import nodes, utils
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective

from sphinxcontrib_amsrefs import load
from sphinxcontrib_amsrefs.mending.fitting.listing import STEPS
from sphinxcontrib_amsrefs.mending.repairs.listing import REPAIRS
from sphinxcontrib_amsrefs.mending.repairs.names import NAME_REPAIRS
from sphinxcontrib_amsrefs.mending.repairs.repair import Depth
from sphinxcontrib_amsrefs.model.citations import ROLE_FORMS
from sphinxcontrib_amsrefs.model.problems import Kind
from sphinxcontrib_amsrefs.native.fallbacks import Fallback
from sphinxcontrib_amsrefs.sphinxext import notes, text_citations
from sphinxcontrib_amsrefs.sphinxext.config import SETTINGS
from sphinxcontrib_amsrefs.sphinxext.latex import output as latex_output

EXAMPLES = Path(__file__).parent.parent / "examples"


def as_myst(rest):
    def fenced(directive):
        body = as_myst(textwrap.dedent(directive[3])).strip("\n")
        if directive[1].startswith("auto"):  # autodoc writes reST
            return f"```{{eval-rst}}\n{directive[0].strip()}\n```\n\n"
        fence = "`" * (max(map(len, re.findall("`{3,}", body)), default=2) + 1)
        lines = [f"{fence}{{{directive[1]}}}{directive[2]}", body, fence]
        return "\n".join(filter(None, lines)) + "\n\n"

    text = re.sub(r"^\.\. (\w+)::(.*)\n?((?:(?: .*)?\n)*)", fenced, rest + "\n", flags=re.M)
    text = re.sub(r"^(.+)\n=+$", r"# \1", text, flags=re.M)
    return re.sub(r"(?:\\ )?:([a-z:]+):`", r"{\1}`", text).strip("\n")


def typed(name, rawtext, text, *rest, **options):
    """The default role: code as it was typed. docutils' own would drop each backslash."""
    code = utils.unescape(text, restore_backslashes=True)
    return [nodes.literal(rawtext, code)], []


def html(text):
    return nodes.raw("", text, format="html")


def in_myst(rest):
    """The nodes that show a reader, on a click, the same text in MyST."""
    return [
        html('<details class="myst"><summary>The same in MyST</summary>'),
        nodes.literal_block(as_myst(rest), as_myst(rest), language="text"),
        html("</details>"),
    ]


class Example(SphinxDirective):
    """Shows its body as reST, as MyST, and built."""

    has_content = True

    def run(self):
        rest = "\n".join(self.content)
        return [
            nodes.literal_block(rest, rest, language="rst"),
            *in_myst(rest),
            nodes.container("", *self.parse_content_to_nodes(), classes=["result"]),
        ]


class Sample(SphinxDirective):
    """Prints a file from examples/ under options or a style, which a project has only one of."""

    required_arguments = 1
    option_spec = dict.fromkeys(["options", "preamble", "python", "style"], directives.unchanged)

    def run(self):
        preamble, python = self.options.get("preamble"), self.options.get("python")
        references = load(
            EXAMPLES / self.arguments[0],
            options=self.options.get("options", ""),
            preamble_files=[EXAMPLES / preamble] if preamble else [],
            style=self.options.get("style")
            or (python and (lambda style: runpy.run_path(EXAMPLES / python)["house"](None, style))),
        )
        if references.problems:
            raise self.error(str(references.problems[0]))
        listing = re.sub(r' id="[^"]*"', "", references.format("html"))
        return [nodes.container("", html(listing), classes=["result"])]


class Variation(SphinxDirective):
    """Shows one line of conf.py, and what it makes of a citation and of the gallery's list."""

    required_arguments = 1
    final_argument_whitespace = True

    def run(self):
        (line,) = self.arguments
        name, _, value = line.partition(" = ")
        keyword, value = name.removeprefix("amsrefs_"), ast.literal_eval(value)
        if keyword == "preamble_files":
            value = [EXAMPLES / file for file in value]
        with tempfile.TemporaryDirectory() as folder:
            probe = Path(folder, "probe.ltb")
            probe.write_text(r"\bibitem[X]{probe} Thin sets are well known \cite{elm,oak}.")
            references = load(EXAMPLES / "gallery.ltb", probe, **{keyword: value})
            listing = references.format("html", keys=["elm", "oak", "probe"], sort="file")
            if references.problems:
                raise self.error(str(references.problems[0]))
        listing = re.sub(r' (?:id="|href="#)[^"]*"', "", listing)
        last = re.search(
            r'.*(<p class="ams-entry".*?(<span class="ams-text">.*)</p>)', listing, re.S
        )
        result = html(f"<p>{last[2]}</p>{listing.replace(last[1], '')}")
        return [
            nodes.literal_block(line, line, language="python"),
            nodes.container("", result, classes=["result"]),
        ]


class ProjectFiles(SphinxDirective):
    """Shows files of a project in examples/, each under its name."""

    required_arguments = 2
    final_argument_whitespace = True

    def run(self):
        project, names = self.arguments
        languages = {
            ".py": "python",
            ".rst": "rst",
            ".bib": "bibtex",
            ".json": "json",
            ".yml": "yaml",
            ".md": "text",
        }
        shown = []
        for name in names.split():
            shown += self.parse_text_to_nodes(
                f".. literalinclude:: examples/{project}/{name}\n"
                f"   :caption: {name}\n   :language: {languages[Path(name).suffix]}"
            )
            if name.endswith(".rst"):
                shown += in_myst((EXAMPLES / project / name).read_text("utf-8"))
        return shown


@cache
def built_pages(project, style=None):
    """The body of each page of a project in examples/, which must build without a warning."""
    with tempfile.TemporaryDirectory() as folder:
        options = ["-qW", "-D", "html_theme=basic", "-D", "html_permalinks=0"]
        options += ["-D", f"amsrefs_style={style}"] if style else []
        subprocess.run(
            [sys.executable, "-B", "-m", "sphinx", *options, EXAMPLES / project, folder], check=True
        )
        body = r'<div class="body" role="main">(.*?)<div class="clearer">'
        return {
            path.relative_to(folder).with_suffix("").as_posix(): re.search(
                body, path.read_text("utf-8"), re.S
            )[1]
            for path in Path(folder).rglob("*.html")
        }


class ProjectResult(SphinxDirective):
    """Shows pages of such a project as they are built, with no ids and no links between them."""

    required_arguments = 2
    final_argument_whitespace = True
    option_spec = dict.fromkeys(["style"], directives.unchanged)

    def run(self):
        project, pages = self.arguments
        for path in (EXAMPLES / project).rglob("*.*"):
            self.env.note_dependency(str(path))
        results = []
        for page in pages.split():
            body = re.sub(
                r' id="[^"]*"| href="(?!https?:)[^"]*"|</?section[^>]*>',
                "",
                built_pages(project, self.options.get("style"))[page],
            )
            body = re.sub(r"<h\d>(.*?)</h\d>", r'<p class="page-title">\1</p>', body)
            # The hidden formula has Sphinx load MathJax for those in the raw HTML.
            formula = (
                [nodes.container("", nodes.math("", "x"), classes=["hidden"])]
                if "math" in body
                else []
            )
            results.append(nodes.container("", html(body), *formula, classes=["result"]))
        return results


def role_rows():
    def printed(role, options):
        with tempfile.TemporaryDirectory() as folder:
            probe = Path(folder, "probe.ltb")
            keys = "elm,oak" if role.endswith("s") else "elm"
            probe.write_text(rf"\bibitem[X]{{probe}} \{role}{{{keys}}}")
            listing = load(EXAMPLES / "gallery.ltb", probe, options=options).format()
        return listing.splitlines()[-1].removeprefix("[X] ")

    yield "Role", "With labels", "Under `author-year`"
    for role in ROLE_FORMS:
        if role not in ("nocite", "citelist"):
            yield (
                f"`{role}`",
                printed(role, ""),
                "\\ " + printed(role, "author-year"),
            )  # (1996) is no list


class MadeSettings(SphinxDirective):
    """A ``confval`` for each setting, from the table that declares them."""

    def run(self):
        described = {name: (one.default, one.meaning) for name, one in SETTINGS.items()}
        for module in (text_citations, notes, latex_output):
            described[module.SETTING] = module.DEFAULT, module.MEANING
        blocks = (
            f".. confval:: {name}\n   :default: ``{default!r}``\n\n   {meaning}"
            for name, (default, meaning) in described.items()
        )
        return self.parse_text_to_nodes("\n\n".join(blocks))


def warning_rows():
    yield "Subtype", "Meaning"
    yield from ((f"`{kind.name}`", kind.value) for kind in Kind)


def fallback_rows():
    yield ("Formatted text stands for",)
    yield from ((fallback.value,) for fallback in Fallback)


def sample_row(step, remark):
    """The name and sentence of a repair or rule, and its sample with the result."""
    sample = f"``{step.sample.typed}`` becomes ``{step.sample.result}``"
    return f"`{step.name}`{remark}: {step.summary}", sample


def repair_rows():
    yield "Repair", "Sample"
    for repair in (*REPAIRS, *NAME_REPAIRS):
        yield sample_row(repair, r" \*" if repair.depth is Depth.MARKS else "")


def rule_rows():
    yield "Rule", "Sample"
    for step in STEPS:
        if step.sample:
            yield sample_row(step, f" ({', '.join(sorted(step.styles))})")


class MadeTable(SphinxDirective):
    required_arguments = 1

    def run(self):
        rows = {
            "roles": role_rows,
            "warnings": warning_rows,
            "fallbacks": fallback_rows,
            "repairs": repair_rows,
            "rules": rule_rows,
        }
        items = ("   * - " + "\n     - ".join(row) for row in rows[self.arguments[0]]())
        return self.parse_text_to_nodes(
            ".. list-table::\n   :header-rows: 1\n\n" + "\n".join(items)
        )


def add_copy_script(app):
    """For the buttons in the example of ``:export:``, which is built as a project of its own."""
    app.add_js_file("amsrefs-copy.js", loading_method="defer")


def setup(app):
    app.add_role("typed", typed)
    app.connect("builder-inited", add_copy_script)
    app.add_directive("example", Example)
    app.add_directive("made-settings", MadeSettings)
    app.add_directive("project-files", ProjectFiles)
    app.add_directive("project-result", ProjectResult)
    app.add_directive("sample", Sample)
    app.add_directive("variation", Variation)
    app.add_directive("made-table", MadeTable)
    return {"parallel_read_safe": True}
