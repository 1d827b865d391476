"""What a reader sees and clicks, in Chromium."""

import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect, sync_playwright
from support import Project, Rest, book, books, needs, needs_csl, squeezed

from sphinxcontrib_amsrefs.cli import main

BROWSER = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
THEMES = ["alabaster", "furo", "sphinx_rtd_theme", "pydata_sphinx_theme", "sphinx_book_theme"]
pytestmark = needs(BROWSER or "chromium")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=BROWSER)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    page = browser.new_page(offline=True)
    yield page
    page.close()


def test_from_a_citation_to_its_entry_and_back(project, m, page):
    project.configure(amsrefs_options=["backrefs"], html_theme="alabaster")
    project.page("index", m.toctree("refs"), m.cite("a"), m.cite("j"))
    source = books("a b c d e f g h i") + book("j", extra=r"note={\emph{x} \textbf{y}}")
    project.page("refs", m.directive("biblist", source))
    page.goto((project.build().out / "index.html").as_uri())

    page.click(".ams-cite a >> text=10")
    entry = page.locator(".ams-entry:target")
    assert " ".join(entry.inner_text().split()) == "[10] A. J, On j, 2000. x y. Cited in Index."
    assert entry.evaluate("e => getComputedStyle(e).backgroundColor") != "rgba(0, 0, 0, 0)"
    assert len({text.bounding_box()["x"] for text in page.locator(".ams-text").all()}) == 1

    entry.locator("[role=doc-backlink]").click()
    assert page.locator(".ams-cite:target").inner_text() == "[10]"


RICH = r"""
\bib{rich}{article}{author={Oak, Ada}, title={Thin sets in $L^p$ </script><img src=x>},
  journal={Acta}, doi={10.5555/1}, note={See \cite{a}}}
\bib{wide}{book}{author={Elm, Bo}, url={https://example.org/LONG},
  title={On $\frac{a+b+c+d+e+f+g+h+i+j+k+l+m+n+o+p+q+r+s+t+u+v+w+x+y+z}{2}$}}
""".replace("LONG", "x" * 150)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("site"), Rest())
    project.configure(html_theme="alabaster")
    m = project.markup
    project.page("index", m.toctree("part/text refs"), "No citations.")
    filler = ["Text."] * 60
    project.page(
        "part/text",
        "First :cite:`rich`, a range :cite:`a, b, c, d, wide`, a note :footcite:`rich`.",
        "By :citeauthor:`c` :cite:`c*{Lemma Zorn}`.",
        *filler,
        "Words " * 12 + ":cite:`wide`",
    )
    project.page("refs", m.directive("biblist", books("a b c d") + RICH))
    return project.build()


def visit(page, site, name="part/text"):
    page.goto((site.out / f"{name}.html").as_uri())
    return page.locator(".ams-card")


def test_a_card_on_hover(page, site):
    card = visit(page, site)
    page.hover(".ams-cite a >> text=5")
    expect(card).to_contain_text("[5] Ada Oak, Thin sets in")
    expect(card).to_contain_text("</script><img src=x>")
    assert [card.locator(part).count() for part in ("em math msup", "img")] == [1, 0]
    links = card.locator("a").evaluate_all("links => links.map(link => link.href)")
    listing = (site.out / "refs.html").as_uri()
    assert links == ["https://doi.org/10.5555/1", f"{listing}#bib-a", f"{listing}#bib-rich"]

    card.hover()
    page.wait_for_timeout(500)
    expect(card).to_be_visible()
    page.keyboard.press("Escape")
    expect(card).to_be_hidden()
    assert page.locator(".ams-cite a >> text=5").get_attribute("title").startswith("Ada Oak")


def test_a_range_and_a_footnote(page, site):
    card = visit(page, site)
    page.hover(".ams-cite a >> text=4")
    expect(card.locator(".ams-card-label")).to_have_text(["[1]", "[2]", "[3]", "[4]"])
    page.keyboard.press("Escape")
    page.hover(".footnote-reference")
    expect(card).to_contain_text("Thin sets")
    page.mouse.move(0, 0)
    expect(card).to_be_hidden()


def test_the_keyboard_reaches_a_card_and_its_links(page, site):
    card = visit(page, site)
    page.focus(".ams-cite a >> text=5")
    expect(card).to_be_visible()
    seen = []
    for _ in range(4):
        page.keyboard.press("Tab")
        seen.append(
            page.evaluate(
                "[document.activeElement.text, !!document.activeElement.closest('.ams-card')]"
            )
        )
    assert seen == [["10.5555/1", True], ["1", True], ["→", True], ["1", False]]


def test_taps_on_a_small_screen(browser, site):
    page = browser.new_page(viewport={"width": 375, "height": 500}, has_touch=True, offline=True)
    card, link = visit(page, site), page.locator(".ams-cite a").last
    link.tap()
    expect(card).to_contain_text("Bo Elm")
    box = card.bounding_box()
    assert 0 <= box["x"] <= 375 - box["width"]
    assert 0 <= box["y"] <= 500 - box["height"]
    assert page.url.endswith("text.html")
    link.tap()
    expect(page).to_have_url(re.compile("refs.html#bib-wide"))
    page.close()


def test_only_pages_with_citations_load_the_script(site, rest_project):
    assert "amsrefs-cards" in site.text("part/text.html")
    assert "amsrefs-cards" not in site.text("index.html")
    rest_project.page("index", ":cite:`a` :footcite:`a`", ".. biblist::\n\n   " + book("a"))
    ebook = rest_project.build("epub")
    assert "cards" not in ebook.text("index.xhtml")
    assert ebook.soup("index.xhtml").select(".ams-cite a[title]") != []
    rest_project.configure(amsrefs_tooltips=False)
    assert not re.search('cards|title="A. A', rest_project.build().text("index.html"))


@pytest.mark.parametrize(
    ("builder", "file"),
    [("html", "part/text.html"), ("dirhtml", "part/text/index.html"), ("singlehtml", "index.html")],
)
def test_the_script_is_found_from_any_folder(rest_project, builder, file):
    listing = ".. biblist::\n\n   " + book("a")
    rest_project.page("index", rest_project.markup.toctree("part/text"), listing)
    rest_project.page("part/text", ":cite:`a`")
    built = rest_project.build(builder)
    (address,) = re.findall(r'src="([^"]*amsrefs-cards.js)', built.text(file))
    assert (built.out / file).parent.joinpath(address).is_file()


@pytest.mark.parametrize("theme", THEMES)
def test_a_list_fits_a_phone(browser, rest_project, theme):
    pytest.importorskip(theme)
    rest_project.configure(html_theme=theme, amsrefs_options="alphabetic")
    source = book("a", extra="label={AVeryLongLabelOfItsOwn2000}") + RICH
    rest_project.page("index", rest_project.markup.directive("biblist", source))
    page = browser.new_page(viewport={"width": 375, "height": 700}, offline=True)
    visit(page, rest_project.build(), "index")
    # As wide and unbreakable as MathJax would make it.
    page.evaluate("""document.querySelectorAll('.math').forEach(formula => formula.innerHTML =
        '<span style="display: inline-block; width: 600px">x</span>')""")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    box = page.locator(".ams-list").bounding_box()
    assert box["x"] + box["width"] <= 375
    assert page.locator(".ams-text").nth(1).bounding_box()["x"] < box["x"] + 40
    page.close()


@pytest.mark.parametrize(
    ("query", "text", "address"),
    [
        ("thin oak", "Ada Oak, Thin sets in Lᵖ", "refs.html#bib-rich"),
        ("zorn", "Part/Text", "part/text.html"),
    ],
)
def test_search(page, site, query, text, address):
    page.goto(f"{(site.out / 'search.html').as_uri()}?q={query}")
    hit = page.locator("ul.search a")
    expect(hit).to_contain_text([text])
    assert hit.get_attribute("href") == address


def test_search_finds_a_work_that_is_only_in_a_footnote(page, rest_project):
    rest_project.configure(amsrefs_databases=["r.ltb"])
    rest_project.write("r.ltb", RICH)
    rest_project.page("index", ":footcite:`wide`")
    page.goto(f"{(rest_project.build().out / 'search.html').as_uri()}?q=Elm")
    page.click("ul.search a")
    expect(page.locator(".footnote:target")).to_contain_text("Bo Elm")


@pytest.mark.parametrize("width", [400, 1000])
def test_a_reader_opens_a_record_and_copies_it(rest_project, page, width):
    listing = Rest().directive("biblist", book("oak"), export="bibtex, amsrefs")
    rest_project.page("index", listing)
    page.set_viewport_size({"width": width, "height": 600})
    page.context.grant_permissions(["clipboard-read"])
    page.goto((rest_project.build().out / "index.html").as_uri())

    buttons = page.locator(".ams-export > summary").all()
    assert len({button.bounding_box()["y"] for button in buttons}) == 1
    buttons[0].click()
    record = page.locator(".ams-export[open] pre")
    assert record.evaluate("e => getComputedStyle(e).textIndent") == "0px"
    page.click(".ams-export[open] button")
    expect(page.locator(".ams-export[open] button")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()").startswith("@book{oak,")


IS_UNCOVERED = """() => {
    const target = document.querySelector(":target"), box = target.getClientRects()[0];
    return target.contains(document.elementFromPoint(box.left + 3, box.top + 3));
}"""


@pytest.mark.parametrize("theme", THEMES)
def test_a_target_is_not_under_the_themes_header(page, rest_project, theme):
    pytest.importorskip(theme)
    rest_project.configure(html_theme=theme, amsrefs_options="backrefs")
    # On its way, a smooth scroll would show even a target that ends under the header.
    rest_project.write("_static/jump.css", "html { scroll-behavior: auto !important }")
    rest_project.configure(html_static_path=["_static"], html_css_files=["jump.css"])
    filler, listing = ["Text."] * 50, Rest().directive("biblist", book("oak"))
    rest_project.page("index", *filler, "See :cite:`oak`.", *filler, listing, *filler)
    site = rest_project.build()
    for width in (390, 900, 1400):
        page.set_viewport_size({"width": width, "height": 700})
        visit(page, site, "search")
        page.goto(f"{page.url}?q=oak")
        for link in ("a[href$='#bib-oak']", "[role=doc-backlink]", ".ams-cite a"):
            page.click(link)
            page.mouse.move(0, 0)
            page.wait_for_selector(":target")
            page.wait_for_function(IS_UNCOVERED, timeout=10_000)


@pytest.fixture(scope="module")
def numbered(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("numbered"), Rest())
    project.configure(amsrefs_options="backrefs, non-compressed-cites")
    listing = project.markup.directive("biblist", books("a b c") + book("d", r"F\'eray, Søren"))
    project.page("index", ":cite:`a, b, c, d`", "See :cite:`a*{p. 8}`.", listing, title="Rings")
    return project.build()


def test_a_comma_shows_the_nearest_work(page, numbered):
    card = visit(page, numbered, "index")
    for number, side in ((3, 2), (1, 1)):
        box = page.locator(".ams-cite a").nth(number - 1).bounding_box()
        page.mouse.move(box["x"] + box["width"] + side, box["y"] + box["height"] / 2)
        expect(card.locator(".ams-card-label")).to_have_text([f"[{number}]"])


def test_a_tap_on_a_card_leads_to_the_list(browser, numbered):
    page = browser.new_page(has_touch=True, offline=True)
    card = visit(page, numbered, "index")
    page.locator(".ams-cite a").nth(1).tap()
    card.locator("em").tap()
    expect(page).to_have_url(re.compile("#bib-b$"))
    expect(card).to_be_hidden()
    page.close()


@pytest.mark.parametrize("query", ["Feray", "Féray", "soren feray"])
def test_search_needs_no_accents(page, numbered, query):
    page.goto(f"{(numbered.out / 'search.html').as_uri()}?q={query}")
    expect(page.locator("p.search-summary")).to_contain_text("finished")
    expect(page.locator("ul.search a")).to_have_text(["Søren Féray, On d, 2000."])


def test_the_arrows_of_back_links_are_large_and_named(page, numbered):
    visit(page, numbered, "index")
    for number in (1, 2):
        box = page.get_by_label(f"Rings ({number})").bounding_box()
        assert min(box["width"], box["height"]) >= 24


def test_a_line_does_not_break_inside_a_locator(page, numbered):
    visit(page, numbered, "index")
    lines = page.locator(".ams-cite").last.evaluate("""cite => {
        cite.parentElement.style.width = "1px";
        const range = new Range(), text = cite.lastChild;
        range.setStart(text, text.data.indexOf("p."));
        range.setEnd(text, text.length);
        return range.getClientRects().length;
    }""")
    assert lines == 1


def test_a_theme_that_measures_each_record_does_not_lay_out_the_list_for_each(rest_project, page):
    pytest.importorskip("pydata_sphinx_theme")
    rest_project.configure(html_theme="pydata_sphinx_theme")
    source = "".join(book(f"k{number}") for number in range(100))
    rest_project.page("index", Rest().directive("biblist", source, export="bibtex, amsrefs"))
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable")
    visit(page, rest_project.build(), "index")
    expect(page.locator(".ams-record pre").last).to_have_attribute("tabindex", "-1")
    metrics = {
        one["name"]: one["value"] for one in session.send("Performance.getMetrics")["metrics"]
    }
    assert metrics["LayoutCount"] < 100


@needs_csl
@pytest.mark.parametrize("listing", [".. bibliography::", ""])
def test_the_mark_of_a_short_note_shows_the_whole_entries(rest_project, page, listing):
    rest_project.write("r.ltb", books("oak elm"))
    rest_project.configure(amsrefs_style="chicago-notes-bibliography", amsrefs_databases=["r.ltb"])
    rest_project.page("index", "A :cite:`oak, elm`. B :cite:`oak, elm`.", listing)
    card = visit(page, rest_project.build(), "index")
    page.locator(".footnote-reference").last.hover()
    expect(card.locator("p")).to_contain_text(["Oak, A. On Oak. 2000.", "Elm, A. On Elm. 2000."])
    assert card.locator("a").count() == (2 if listing else 0)


@needs("pandoc")
def test_an_imported_footnote_does_not_look_like_a_citation(rest_project, page):
    paper = rest_project.folder / "paper.tex"
    paper.write_text(r"\documentclass{amsart}\begin{document}Ash\footnote{Fir.}\end{document}")
    (rest_project.source / "conf.py").unlink()
    assert main(["import", str(paper), str(rest_project.source)]) == 0
    visit(page, rest_project.build(), "index")
    mark = page.locator(".footnote-reference")
    assert mark.inner_text() == "1"
    assert mark.evaluate("mark => getComputedStyle(mark).verticalAlign") == "super"


@needs("bibtex")
@pytest.mark.parametrize(
    ("record", "printed"),
    [
        ("article{k, journaltitle={Acta}, date={2020-03-05}", r"{\em Acta}, March 2020."),
        ("book{k, publisher={P}, location={Leeds}, date={1984/1986}", "P, Leeds, 1984--1986."),
        ("thesis{k, type={phdthesis}, institution={U}, date={2001}", "PhD thesis, U, 2001."),
        ("report{k, institution={U}, date={2001}", "Technical report, U, 2001."),
        ("mvbook{k, publisher={P}, date={2001}", "P, 2001."),
        ("inbook{k, booktitle={B}, publisher={P}, date={2001}", r"In {\em B}. P, 2001."),
    ],
)
def test_bibtex_prints_a_copied_record_of_biblatex(rest_project, page, tmp_path, record, printed):
    rest_project.write("r.bib", f"@{record}, author={{Oak, A.}}, title={{T}}}}")
    rest_project.page("index", ".. bibliography:: r.bib\n   :all:\n   :export: bibtex")
    page.context.grant_permissions(["clipboard-read"])
    visit(page, rest_project.build(), "index")
    page.click(".ams-export > summary")
    page.click(".ams-export button")
    (tmp_path / "copied.bib").write_text(page.evaluate("navigator.clipboard.readText()"))
    (tmp_path / "paper.aux").write_text("\\citation{*}\n\\bibstyle{plain}\n\\bibdata{copied}\n")
    assert "Warning" not in subprocess.check_output(["bibtex", "paper"], cwd=tmp_path, text=True)
    assert printed in squeezed((tmp_path / "paper.bbl").read_text())
