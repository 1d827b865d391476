"""What a reader sees and clicks, in Chromium."""

import shutil

import pytest
from playwright.sync_api import sync_playwright
from support import book, books

BROWSER = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
pytestmark = pytest.mark.skipif(not BROWSER, reason="needs Chromium")


@pytest.fixture
def page():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER)
        yield browser.new_page(offline=True)
        browser.close()


def test_from_a_citation_to_its_entry_and_back(project, m, page):
    project.configure(amsrefs_options=["backrefs"], html_theme="alabaster")
    project.page("index", m.toctree("refs"), m.cite("a"), m.cite("j"))
    source = books("a b c d e f g h i") + book("j", extra=r"note={\emph{x} \textbf{y}}")
    project.page("refs", m.directive("biblist", source))
    page.goto((project.build().out / "index.html").as_uri())

    page.click(".ams-cite a >> text=10")
    entry = page.locator(".ams-entry:target")
    assert entry.inner_text().split()[:1] + entry.inner_text().split()[-4:] == [
        "[10]",
        "x",
        "y.",
        "↑",
        "Index",
    ]
    assert entry.evaluate("e => getComputedStyle(e).backgroundColor") != "rgba(0, 0, 0, 0)"
    assert len({text.bounding_box()["x"] for text in page.locator(".ams-text").all()}) == 1

    entry.locator("[role=doc-backlink]").click()
    assert page.locator(".ams-cite:target").inner_text() == "[10]"
