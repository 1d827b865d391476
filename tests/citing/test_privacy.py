"""What a database holds for its owner reaches no list, link, download or export."""

import json

import pytest
from support import Rest, needs_csl

from sphinxcontrib_amsrefs.cli import main
from sphinxcontrib_amsrefs.model.privacy import is_private_value

m = Rest()
RECORDS = r"""
@article{a, title={A}, journal={J}, review={SECRET, read 2 times}, url={file:///home/SECRET.pdf}}
@article{b, title={B}, doi={10.5555/b}, url={https://www-jstor-org.proxy.SECRET.edu/stable/1}}
@article{c, title={C}, eprint={C:/Users/SECRET/c.pdf}, owner={SECRET}, review={Zbl 0123.45678}}
@article{cc, title={CC}, url={https://example.org file:///home/SECRET.pdf}}
@misc{h, title={H}, howpublished={\url{file:///home/SECRET.pdf}}, url={internal-pdf://SECRET.pdf}}
@misc{n, title={N}, note={\url{https://example-org.ezproxy.SECRET.edu/1}}, url={<file:///SECRET>}}
@misc{p, doi={https://doi-org.ezproxy.SECRET.edu/10.5555/p}, pdf={https://me:SECRET@example.org/a}}
@article{d, title={D}, book={title={Inner}, annote={SECRET}}, note={Extracted Annotations SECRET}}
"""
ENTRIES = r"""
\bib*{whole}{book}{title={Whole}, annote={SECRET}, file={SECRET}}
\bib{e}{article}{title={E}, book={whole}}
\bib{f}{article}{title={F}, xref={whole}}
\bib{g}{article}{title={G}, reprint={title={R}, book={title={Deep}, annote={SECRET}}}}
"""


def files_with_secrets(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return [path.name for path in files if b"secret" in path.read_bytes().lower()]


@pytest.mark.parametrize(
    ("builder", "file"), [("html", "index.html"), ("amsrefs", "references.bib")]
)
def test_no_output_has_what_is_private(rest_project, builder, file):
    rest_project.write("r.bib", RECORDS)
    rest_project.write("more.ltb", ENTRIES)
    listing = m.directive("bibliography r more", all="", export="bibtex, amsrefs", links="url, pdf")
    rest_project.page("index", listing)
    built = rest_project.build(builder)
    assert files_with_secrets(built.out) == []
    for public in (
        "title={Inner}",
        "title={Whole}",
        "title={Deep}",
        "review = {Zbl 0123.45678}",
        "doi = {10.5555/p}",
    ):
        assert public in built.text(file)


@needs_csl
@pytest.mark.parametrize(
    "place", [{"URL": "file:///home/SECRET.pdf"}, {"note": "URL: file:///SECRET"}]
)
def test_a_csl_style_gets_no_local_address(printed, place):
    item = {"id": "a", "type": "webpage", "title": "T", **place}
    assert "SECRET" not in printed(json.dumps([item]), suffix=".json", style="nature")[0]


def test_a_converted_file_keeps_it_and_does_not_print_it(tmp_path, monkeypatch, printed):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.bib").write_text(RECORDS.partition("@misc{h")[0])
    assert main(["convert", "a.bib", "b.ltb"]) == main(["convert", "b.ltb", "c.bib"]) == 0
    assert "SECRET" not in " ".join(printed((tmp_path / "b.ltb").read_text()))
    assert (tmp_path / "c.bib").read_text().count("SECRET") == 6


@pytest.mark.parametrize(
    ("address", "is_private"),
    [
        ("https://ezproxy.example.edu/login?url=https://example.org", True),
        ("https://link.example.com.libproxy1.example.edu/a", True),
        ("https://example-com.larch.idm.oclc.org/a", True),
        ("zotero://select/items/1", True),
        ("https://link.example.com.ezp.lib.example.edu/a", True),
        ("https://go.openathens.net/redirector/example.edu?url=https://example.org", True),
        ("x-devonthink-item://1", True),
        ("C:%5CUsers%5Ca.pdf", True),
        (r"\\server\share\a.pdf", True),
        ("/Volumes/Disk/a.pdf", True),
        ("https://example.org:8080/@oak", False),
        ("https://example.org/media/a.pdf", False),
        ("https://www.haproxy.example/a", False),
        ("https://proxy.example.org/a", False),
        ("https://docs.envoyproxy.example.org/a", False),
    ],
)
def test_which_addresses_are_private(address, is_private):
    assert is_private_value("url", address) is is_private


@pytest.mark.parametrize(
    ("target", "words"),
    [
        (".env", "is hidden"),
        (".git/config", "is hidden"),
        ("alias.pdf", "is hidden"),
        ("conf.py", "is the project's configuration"),
        ("conf.py~", "is the project's configuration"),
        ("r.bib", "is a database"),
        ("r.bib.bak", "is a database"),
        ("unused.bib", "is a database"),
        ("more.json", "is a database"),
        ("drafts/deep/a.pdf", "is in exclude_patterns"),
    ],
)
def test_a_link_publishes_no_file_that_is_not_for_the_site(rest_project, target, words):
    rest_project.configure(exclude_patterns=["drafts"], amsrefs_databases=["more.json"])
    for name in (".env", ".git/config", "unused.bib", "drafts/deep/a.pdf", "conf.py~", "r.bib.bak"):
        rest_project.write(name, "SECRET")
    (rest_project.source / "alias.pdf").symlink_to(".env")
    rest_project.write("more.json", '[{"id": "m", "title": "M"}]')
    rest_project.write("r.bib", f"@book{{a, title={{T}}, pdf={{{target}}}}}")
    rest_project.page("index", m.directive("bibliography r", all="", links="pdf"))
    built = rest_project.build()
    (warning,) = built.warnings
    assert warning.startswith(f"r.bib:1: WARNING: entry 'a': pdf '{target}' {words}")
    assert not (built.out / "_downloads").exists()
