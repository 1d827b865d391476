"""``amsrefs lookup``, against a server that each test starts on this machine."""

import http.server
import json
import socket
import threading
import time
from email.utils import formatdate
from urllib.parse import unquote

import pytest

from sphinxcontrib_amsrefs.cli import main, resolver

#: In the shape of Crossref's answers, which have types of their own, lists, tags and null dates.
FROM_CROSSREF = {
    "indexed": {"date-parts": [[2024, 1, 1]]},
    "type": "journal-article",
    "DOI": "10.5555/a<b>#1",
    "title": "Roots of <i>Abies</i> &amp; Their\n   Kin",
    "subtitle": ["A Survey"],
    "author": [
        {"given": "Ada", "family": "Oak", "sequence": "first", "affiliation": []},
        {"name": "Tree Study Group", "sequence": "additional"},
    ],
    "container-title": "Tree Letters",
    "publisher": "Larch",
    "volume": "3",
    "article-number": "e12",
    "ISSN": ["0000-0000"],
    "issued": {"date-parts": [[None]]},
    "published-print": {"date-parts": [[2001, 5]]},
    "abstract": "<jats:p>Long.</jats:p>",
}
FROM_DATACITE = {
    "type": "article",
    "id": "https://doi.org/10.48550/arxiv.math/0601001",
    "DOI": "10.48550/ARXIV.MATH/0601001",
    "title": r"Thin Sets in $L^p(\Omega)$",
    "author": [{"family": "Elm", "given": "Bo"}],
    "issued": {"date-parts": [[2006]]},
    "publisher": "arXiv",
    "version": "2",
}


class Server(http.server.ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.answers = []  # status, headers and body of the next answers, before the usual ones
        self.asked = []


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append((time.monotonic(), self.path, self.headers["Accept"]))
        doi = unquote(self.path).removeprefix("/agency")[1:].upper()
        found = [item for item in (FROM_CROSSREF, FROM_DATACITE) if item["DOI"].upper() == doi]
        if self.server.answers:
            status, headers, body = self.server.answers.pop(0)
        elif not self.path.startswith("/agency"):
            status, headers, body = 302, {"Location": f"/agency{self.path}"}, ""
        else:
            status, headers, body = (200, {}, json.dumps(found[0])) if found else (404, {}, "")
        self.send_response(status)
        for header in headers.items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setattr(resolver, "SECONDS_BETWEEN_REQUESTS", 0)
    with Server() as started:
        threading.Thread(target=started.serve_forever, args=[0.01], daemon=True).start()
        yield started
        started.shutdown()


@pytest.fixture
def look_up(server, capsys):
    def run(*arguments, address=None):
        status = main(["lookup", "--resolver", address or server.address, *arguments])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize("to", ["bib", "ltb"])
def test_the_records_are_ready_to_be_appended(look_up, server, printed, to):
    status, out, errors = look_up("--to", to, "doi:10.5555/a<b>#1", "arXiv:math.CA/0601001v2")
    assert (status, errors) == (0, "")
    assert {accept for _, _, accept in server.asked} == {"application/vnd.citationstyles.csl+json"}
    references = printed.load("% no line break ends this" + out, suffix=f".{to}")
    assert [entry.key for entry in references.entries] == ["oak2001", "elm2006"]
    assert references.problems == []
    doi = "DOI 10.48550/arXiv.math/0601001 · " if to == "ltb" else ""  # a \bib loses nothing
    assert references.format(sort="file").replace("\xa0", " ").splitlines() == [
        "[1] Ada Oak and Tree Study Group, Roots of Abies & Their Kin: A Survey, "
        "Tree Letters 3 (May 2001), e12, DOI 10.5555/a<b>#1.",
        f"[2] Bo Elm, Thin Sets in Lᵖ(Ω), 2006. {doi}arXiv:math/0601001",
    ]
    assert "&amp;" not in out
    assert "Long" not in out


def test_an_unknown_doi_costs_only_itself(look_up):
    status, out, errors = look_up("10.5555/none", "nonsense", "math/0601001")
    assert (status, out.count("@")) == (1, 1)
    assert errors.splitlines() == [
        "amsrefs: 10.5555/none: no such DOI is registered",
        "amsrefs: nonsense: it is neither a DOI nor an arXiv number",
    ]


@pytest.mark.parametrize(
    ("answer", "status", "words"),
    [
        ((200, {}, "<html>"), 1, "is not CSL JSON"),
        ((204, {}, ""), 1, "is not CSL JSON"),
        ((406, {}, ""), 1, "offers no CSL JSON"),
        ((500, {}, ""), 3, "answers 500"),
        ((429, {"Retry-After": "3600"}, ""), 3, "answers 429"),
        ((302, {"Location": "file:///nowhere"}, ""), 3, "answers 302"),
    ],
)
def test_other_answers(look_up, server, answer, status, words):
    server.answers.append(answer)
    result = look_up("math/0601001")
    assert result[:2] == (status, "")
    assert words in result[2]


@pytest.mark.parametrize(("listens", "words"), [(False, "refused"), (True, "timed out")])
def test_a_failed_network_is_no_unknown_doi(look_up, listens, words):
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        if listens:
            silent.listen()
        address = f"http://127.0.0.1:{silent.getsockname()[1]}"
        status, _, errors = look_up("--timeout", "0.2", "10.5555/1", "10.5555/2", address=address)
    assert (status, errors.count("\n")) == (3, 1)
    assert words in errors


@pytest.mark.parametrize(
    ("answer", "own_pause"),
    [
        ((429, {"Retry-After": "1"}, ""), 0),
        ((404, {"X-Rate-Limit-Limit": "2", "X-Rate-Limit-Interval": "2s"}, ""), 0),
        ((404, {}, ""), 1),
    ],
)
def test_rate_limits_are_kept(look_up, server, monkeypatch, answer, own_pause):
    monkeypatch.setattr(resolver, "SECONDS_BETWEEN_REQUESTS", own_pause)
    server.answers.append(answer)
    _, out, _ = look_up("10.5555/none", "math/0601001")
    assert "elm2006" in out
    assert server.asked[1][0] - server.asked[0][0] >= 1


def test_a_doi_that_the_resolver_refuses_fails_alone(look_up, server):
    server.answers.append((400, {}, ""))
    status, out, errors = look_up("10.5555/1", "math/0601001")
    assert (status, "elm2006" in out, "does not take it for a DOI" in errors) == (1, True, True)


@pytest.mark.parametrize("status", [400, 403, 404, 410, 500])
def test_a_publisher_that_fails_costs_only_its_doi(look_up, server, status):
    server.answers += [(302, {"Location": "/publisher"}, ""), (status, {}, "")]
    result, out, errors = look_up("10.5555/1", "math/0601001")
    assert (result, "elm2006" in out) == (1, True)
    page = f"{server.address}/publisher"
    assert errors.startswith(
        f"amsrefs: 10.5555/1: it leads to {page}, which fails (it answers {status}"
    )


@pytest.mark.parametrize(
    ("item", "shown"),
    [
        (
            {"container-title": "J", "volume": "3", "number": "1", "publisher": "P"},
            "T, J 3, no. 1,",
        ),
        ({"publisher": "Larch Repository"}, "T, Larch Repository."),
    ],
    ids=["JaLC", "DataCite"],
)
def test_the_habits_of_other_agencies(look_up, server, printed, item, shown):
    server.answers.append((200, {}, json.dumps({"type": "article-journal", "title": "T"} | item)))
    assert printed(look_up("10.5555/1")[1], suffix=".bib")[0].startswith(f"[1] {shown}")


@pytest.mark.parametrize(
    "page", ["html/math/0601001v2", "abs/math/0601001/", "abs/math/0601001?context=math#top"]
)
def test_the_addresses_of_arxiv(look_up, page):
    assert "elm2006" in look_up(f"https://arxiv.org/{page}")[1]


def test_a_pause_may_be_given_as_a_date(look_up, server):
    server.answers.append((429, {"Retry-After": formatdate(time.time() + 2.5, usegmt=True)}, ""))
    assert "elm2006" in look_up("math/0601001")[1]
    assert server.asked[1][0] - server.asked[0][0] >= 1
