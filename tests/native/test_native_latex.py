"""``amsrefs_latex = "native"``: the LaTeX builder writes amsrefs source."""

import json
import re
import subprocess
import unicodedata
from pathlib import Path

import pytest
from sphinx.application import Sphinx
from sphinx.errors import ConfigError
from sphinx.util.docutils import docutils_namespace, patch_docutils
from support import Rest, book, books, needs_tex, squeezed

m = Rest()


@pytest.fixture
def native(rest_project):
    """Builds one page, and returns the result with its LaTeX in ``tex``."""

    def build(*blocks, **settings):
        rest_project.configure(amsrefs_latex="native", **settings)
        rest_project.page("index", *blocks)
        built = rest_project.build("latex")
        built.tex = built.text("book.tex")
        built.body = built.tex.partition(r"\begin{document}")[2]
        return built

    return build


def biblist(source, **options):
    return m.directive("biblist", source, **options)


def test_citations_and_lists_are_source(native):
    built = native(
        r":cite:`a*{\S 3, $x$}` :cites:`b, a` :citelist:`a*{x}, b` :citeauthory:`a` :cite:`b`\*",
        biblist(book("a", "Gödel, Kurt", 1931) + book("b")),
        amsrefs_options=["abbrev", "lite"],
    )
    assert built.warnings == []
    assert r"\usepackage[abbrev]{amsrefs}" in built.tex
    assert (
        r"\cite{a}*{\S3, $x$} \cites{b,a} \citelist{\cite{a}*{x} \cite{b}} Gödel~\cite{a} "
        r"\cite{b}{}*"
    ) in built.body
    assert (
        r"\begin{biblist} \bib{a}{book}{ author={G\"{o}del, Kurt}, title={On a}, date={1931}, }"
    ) in squeezed(built.body)


def test_the_forms_of_author_year(native):
    roles = ":ocite:`a*{x}` :ocites:`a, b` :ycite:`a, b` :citeauthor:`a` :fullcite:`b`"
    built = native(roles, biblist(books("a b")), amsrefs_options=["author-year"])
    assert built.warnings == []
    assert r"\ocite{a}*{x} \ocites{a,b} \ycites{a,b} \citeauthor{a} \fullcite{b}" in built.body


def test_the_default_loads_no_package(rest_project):
    rest_project.page("index", ":cite:`a`", biblist(book("a")))
    assert "{amsrefs}" not in rest_project.build("latex").text("book.tex")
    rest_project.configure(amsrefs_latex="real")
    with pytest.raises(ConfigError, match="'formatted' or 'native'"):
        rest_project.build("latex")


def test_one_key_in_two_lists(native):
    sections = [
        (m.title(title, 2), ":cite:`a`", biblist(book("a"), scope="section", continue_=""))
        for title in ("One", "Two")
    ]
    built = native(*sections[0], *sections[1])
    assert re.findall(r"\\(?:cite|bib)\{([^}]*)|(\[.*\])\n\n\\bib", built.body) == [
        ("a", ""),
        ("a", ""),
        ("a-2", ""),
        ("", r"[\setcounter{bib}{1}]"),
    ]
    assert r"\bib{a-2}" in built.body


def test_only_the_house_style_is_carried(native):
    preamble = r"""\newcommand{\unused}{x} \newcommand{\short}{Acta} \newcommand{\loud}{\textsc}
        \BibSpec{book}{+{}{\loud}{title} +{,}{ }{series}}"""
    built = native(biblist(book("a", extra=r"series={\short}")), amsrefs_preamble=preamble)
    assert (r"\newcommand{\loud}" in built.tex, r"\BibSpec{book}" in built.tex) == (True, True)
    assert (r"\unused" in built.tex, r"\short}" in built.tex) == (False, False)
    assert "series={Acta}" in built.body


@pytest.mark.parametrize(
    "value",
    [
        r"\input{secret}",
        r"\csname input\endcsname{secret}",
        r"^^5cinput{secret}",
        r"$\input{secret}$",
        r"\def\x{\input}\x{secret}",
        r"\url{^^5cinput}",
        r"\MR{\input{secret}}",
        r"\href{run:input}{x}",
    ],
)
def test_a_database_stays_text(native, rest_project, value):
    names = "author title date doi url note language setup label book".split()
    entries = [rf"\bib{{{name}}}{{article}}{{{name}={{{value}}}}}" for name in names]
    style = r"\renewcommand{\PrintDOI}{\relax}\BibSpec{book}{+{}{\input}{title}}"
    rest_project.write("refs.ltb", "\n".join(entries))
    rest_project.write("more.ltb", style + book("b"))
    built = native(m.directive("bibselect refs more", all=""), amsrefs_options="alphabetic")
    assert built.body.count(r"\bib{") == len(names) + 1
    assert not re.search(
        r"\\input|\^\^|\\csname|\\def|\\href\{run|\\renewcommand\{.Print", built.body
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (":footcite:`a` :footcite:`b`", "a footnote citation"),
        (":citeyear:`a` :citeauthor:`b`", "a form that it lacks"),
        ("[see @a] [also @b]", "words before a work"),
        (m.directive("list-table", "* - .. bib:: c misc\n\n       :title: C"), "inside a table"),
    ],
)
def test_what_amsrefs_cannot_do_warns_once(native, rest_project, text, words):
    built = native(text, biblist(books("a b")), amsrefs_text_citations=["pandoc"])
    (warning,) = built.warnings
    assert warning.startswith("index.rst:")
    assert words in warning
    assert (r"\cite" in built.body, r"\bib{a}" in built.body) == (False, True)


def test_a_style_from_python_falls_back(native, rest_project):
    rest_project.configure("""
        def setup(app):
            app.connect("amsrefs-style", lambda app, style: style.alias("book", "article"))
    """)
    built = native(":cite:`a`", biblist(book("a")))
    (warning,) = built.warnings
    assert warning.startswith(rest_project.line_of("amsrefs_latex", "conf.py"))
    assert ("{amsrefs}" in built.tex, r"\begin{amsrefslist}" in built.body) == (False, True)


HARD = r"""
@book{a_1, author={Gödel, Émile and Ørn, Åse}, title={50% of R&D_1 in $\mathbb{Z}_2$}, year=1931}
@book{a2, author={Weiß, Şt.}, title={Mengen}, year=1950, language={Français}}
@book{a3, author={Weiß, Şt.}, title={Mehr}, year=1950, url={https://x.org/~a#b%20c}}
@misc{a4, title={No names}, howpublished={\url{https://x.org/a_b}}, year={2005--2006}}
@book{a5, author={Иванов, Пётр and others}, title={Книга}, year=1960, mrnumber={12}}
@misc{a6, author={{Larch and Sons}}, editor={Elm, B.}, title={Undated}, doi={10.1/a_b}}
@inbook{a7, author={Oak, A.}, editor={Elm, B.}, title={T}, booktitle={B}, year=1970, chapter=2}
@article{a8, author={Ștefan, Ț.}, editor={Fir, C.}, title={U}, year=1971, note={See \cite{a2}}}
"""
AMSART = [("index", "book.tex", "Book", "A. Oak", "amsart")]
HOWTO = [("index", "book.tex", "Book", "A. Oak", "howto")]


def folded(text):
    """pdflatex romanises Cyrillic, and builds a comma below from two glyphs."""
    text = text.replace("Иванов", "Ivanov").replace("И", "I").replace("Ș", "S")
    return re.sub(r"[\s+,]", "", text)


@needs_tex
@pytest.mark.parametrize(
    ("options", "settings"),
    [
        ("alphabetic,initials,backrefs", {}),
        ("author-year,initials", {"latex_documents": HOWTO}),
        ("numeric", {"latex_documents": AMSART}),
        ("shortalphabetic", {"latex_documents": HOWTO, "latex_docclass": {"howto": "amsart"}}),
    ],
)
def test_it_compiles_with_the_labels_of_the_html(native, rest_project, options, settings):
    rest_project.write("refs.bib", HARD)
    keys = re.findall(r"@\w+\{(\w+)", HARD)
    built = native(
        m.title("On :cite:`a2`", 2),
        " ".join(f":cite:`{key}`" for key in keys) + " :cites:`a2, a3, a7` :cite:`a2*{Thm 2}`",
        "See [CIT]_, :ams:ref:`a3`, :index:`this` and :footcite:`a8`.",
        ".. [CIT] A citation of docutils.",
        m.directive("bibdiv", m.directive("bibliography refs")),
        amsrefs_options=options,
        **settings,
    )
    text = built.pdf()
    html = rest_project.build()
    assert folded("".join(html.cites()[1:])) in folded(text)
    assert text.count("[CIT]") == 2
    assert "https://x.org/~a#b%20c" in text
    assert [w for w in built.warnings if "footnote" not in w and "range of years" not in w] == []


@needs_tex
def test_a_conformance_case_prints_as_expected(native):
    case = json.loads(
        (Path(__file__).parent.parent / "cases" / "made-custom.json").read_text("utf-8")
    )
    built = native(
        biblist(case["lists"][0]["source"]),
        amsrefs_options=case["options"],
        amsrefs_preamble=case["preamble"],
        amsrefs_complete=False,
        latex_elements={"preamble": r"\renewcommand{\biblistfont}{\hyphenpenalty10000}"},
    )

    def letters(text):
        return re.sub(r"<[^>]*>|[^A-Za-z0-9]", "", unicodedata.normalize("NFKD", text))

    text = letters(built.pdf())
    plain = [e["text"] for e in case["expected"]["entries"] if "unchecked" not in e]
    plain = [entry for entry in plain if not re.search(r"<math|&", entry)]
    assert (built.warnings, len(plain) > 2) == ([], True)
    assert [entry for entry in plain if letters(entry) not in text] == []


def test_the_roles_of_the_stand_in(native, rest_project):
    rest_project.write("refs.bib", "@misc{a, author={Oak, A.}, title={T}}")
    built = native(
        ":cite:p:`a` :cite:t:`a`",
        m.directive("bibliography"),
        extensions=["sphinxcontrib_amsrefs.bibtex"],
        bibtex_bibfiles=["refs.bib"],
    )
    assert (built.warnings, r"\cite{a} Oak~\cite{a}" in built.body) == ([], True)
    rest_project.configure(bibtex_reference_style="author_year")
    assert rest_project.build().cites()[0] == "[Oak, n.d.]"


@pytest.mark.parametrize(
    ("kind", "fields", "source"),
    [
        ("misc", "version={2.1}, note={Free}", r"note={Version~2.1\SwapBreak{.} Free}"),
        ("article", "author={Oak, A.}, collaboration={LARCH}", "note={(LARCH)}"),
        ("report", "type={Memo}, number={7}", "type={Memo}, note={Memo 7}, }"),
        ("misc", "urldate={2020-03}", "note={Accessed March 2020}"),
        ("article", "eprint={2101.00001}", "eprint={arXiv:2101.00001}"),
        ("book", "eprint={12}, eprinttype={jstor}, zbl={1.2}", r"Zbl 1.2\SwapBreak{.} JSTOR:12}"),
    ],
)
def test_no_field_that_the_html_shows_is_lost(native, kind, fields, source):
    built = native(biblist(rf"\bib{{a}}{{{kind}}}{{title={{T}}, {fields}}}"))
    assert built.warnings == []
    assert source in squeezed(built.body)


def test_a_rule_that_latex_lacks_falls_back(native):
    preamble = r"\BibSpec{book}{+{}{\PrintAuthors}{author} +{,}{ \PrintMonth{}{}}{date}}"
    built = native(":cite:`a`", biblist(book("a")), amsrefs_preamble=preamble)
    (warning,) = built.warnings
    assert "only this extension has" in warning
    assert "{amsrefs}" not in built.tex


@needs_tex
def test_others_compile_under_author_year(native):
    entry = r"\bib{a}{book}{author={Oak, Ada}, author={others}, title={T}, date={2001}}"
    built = native(":cite:`a`", biblist(entry), amsrefs_options=["author-year"])
    assert "(Oak et al., 2001)" in built.pdf()


@needs_tex
@pytest.mark.parametrize(("options", "cited"), [("", "[1]"), ("author-year", "(Oak et al., 2001)")])
def test_hundreds_of_authors_compile(native, options, cited):
    entry = r"\bib{a}{book}{" + "author={Oak, A.}, " * 300 + "title={Last}, date={2001}}"
    built = native(":cite:`a`", biblist(entry), amsrefs_options=options)
    (warning,) = built.warnings
    assert "more than 255 names" in warning
    assert cited in built.pdf()


LINKING_STYLE = r"""\DefineSimpleKey{bib}{code}\newcommand{\mylink}[1]{\href{#1}{code}}
    \BibSpec{misc}{+{}{\textit}{title} +{,}{ \mylink}{code}}"""


@needs_tex
def test_the_pdf_links_to_allowed_schemes_only(native):
    places = [
        r"{webpage}{title={T}, url={%s}}",
        r"{article}{title={T}, eprint={%s}}",
        r"{book}{title={T}, url={%s}}",
        r"{book}{title={T}, note={\url{%s}}}",
        r"{book}{title={T}, note={\href{%s}{x}}}",
        r"{misc}{title={T}, code={%s}}",
    ]
    addresses = ["java script:x", "data:text/html,x", "run:x", "VBScript:x", "https://e.org/good"]
    entries = [place % address for place in places for address in addresses]
    source = "\n".join(rf"\bib{{k{number}}}{entry}" for number, entry in enumerate(entries))
    built = native(biblist(source), amsrefs_preamble=LINKING_STYLE)
    built.pdf()
    listing = subprocess.check_output(["pdfinfo", "-url", built.out / "book.pdf"], text=True)
    assert {line.split()[-1] for line in listing.splitlines()[1:]} == {"https://e.org/good"}


def test_a_second_build_has_the_new_preamble_alone(rest_project):
    rest_project.configure(amsrefs_latex="native", amsrefs_preamble_files=["house.sty"])
    rest_project.write("house.sty", r"\renewcommand{\voltext}{Old}")
    rest_project.page("index", ":cite:`a`", biblist(book("a")))
    source, out = rest_project.source, rest_project.folder / "out"
    with patch_docutils(source), docutils_namespace():
        app = Sphinx(source, source, out, out / "doctrees", "latex", status=None, warning=None)
        app.build()
        rest_project.write("house.sty", r"\renewcommand{\voltext}{New}")
        app.build()
    tex = (out / "book.tex").read_text(encoding="utf-8")
    assert re.findall(r"\\renewcommand\{\\voltext\}\{(\w+)", tex) == ["New"]
    assert tex.count("{amsrefs}") == 1
