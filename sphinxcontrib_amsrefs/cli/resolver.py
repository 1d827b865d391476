"""Ask a DOI resolver for CSL JSON. Nothing else in the package uses the network."""

from __future__ import annotations

import http.client
import json
import re
import time
import urllib.error
import urllib.request
from email.message import Message
from email.utils import mktime_tz, parsedate_tz
from typing import Any
from urllib.parse import urlsplit

from .. import __version__
from ..model.links import link_path
from ..model.problems import excerpt

#: DataCite allows an anonymous client 500 requests in 5 minutes, and Crossref more.
SECONDS_BETWEEN_REQUESTS = 1.0
_HEADERS = {
    "Accept": "application/vnd.citationstyles.csl+json",
    "User-Agent": f"sphinxcontrib-amsrefs/{__version__}",
}
_TRIES = 3
_LONGEST_WAIT = 60
_MOST_BYTES = 20_000_000


class NoRecordError(Exception):
    """The resolver has answered, and has no record for this DOI."""


class NetworkError(Exception):
    """The resolver cannot be reached, or does not work."""


class _Redirects(urllib.request.HTTPRedirectHandler):
    """Notes the last address to which a request was sent on."""

    last = ""

    def redirect_request(self, *arguments: Any, **keywords: Any) -> urllib.request.Request | None:
        request = super().redirect_request(*arguments, **keywords)
        self.last = request.full_url if request else self.last
        return request


class Resolver:
    """Makes one request at a time, and no faster than the server allows."""

    def __init__(self, address: str, seconds: float) -> None:
        if not re.match(r"https?://[^/\s]", address):
            raise ValueError(f"the resolver must be an http or https address, not '{address}'")
        self.address, self.seconds = address.rstrip("/"), seconds
        self._next_request = 0.0

    def item(self, doi: str) -> dict[str, Any]:
        """The CSL item as it is served. Raises `NoRecordError` or `NetworkError`."""
        body = self._body(f"{self.address}/{link_path(doi)}")
        try:
            item = json.loads(body)
        except (ValueError, RecursionError):
            item = None  # an agency that has no CSL JSON sends the publisher's page
        if not (isinstance(item, dict) and item.keys() & {"DOI", "title"}):
            raise NoRecordError("the answer for it is not CSL JSON")
        return item

    def _body(self, address: str) -> bytes:
        for tries_left in reversed(range(_TRIES)):
            time.sleep(max(self._next_request - time.monotonic(), 0))
            redirects = _Redirects()
            try:
                return self._fetch(address, redirects)
            except urllib.error.HTTPError as error:
                error.close()
                pause = self._note_limits(error.headers)
                if error.code in (429, 503) and tries_left and pause <= _LONGEST_WAIT:
                    continue
                if error.code == 404 and self._is_own(redirects.last or address, address):
                    raise NoRecordError("no such DOI is registered") from None
                if error.code == 400 and not redirects.last:
                    raise NoRecordError("the resolver does not take it for a DOI") from None
                if error.code == 406:
                    raise NoRecordError("its agency offers no CSL JSON") from None
                reason = f"it answers {error.code} {excerpt(error.reason, 80)}"
            except (OSError, http.client.HTTPException, ValueError) as error:
                reason = str(getattr(error, "reason", error))
            if redirects.last:  # the resolver works, and another DOI may lead elsewhere
                raise NoRecordError(f"it leads to {redirects.last}, which fails ({reason})")
            raise NetworkError(reason)
        raise AssertionError("the last try returns or raises")

    def _is_own(self, reached: str, asked: str) -> bool:
        """Whether an address is the resolver's for this DOI, if under another scheme or folder."""
        is_same_host = urlsplit(reached).netloc in (urlsplit(asked).netloc, "doi.org")
        return is_same_host and reached.endswith(asked.removeprefix(self.address))

    def _fetch(self, address: str, redirects: _Redirects) -> bytes:
        deadline, body = time.monotonic() + self.seconds, bytearray()
        request = urllib.request.Request(address, headers=_HEADERS)
        opener = urllib.request.build_opener(redirects)
        with opener.open(request, timeout=self.seconds) as response:
            self._note_limits(response.headers)
            while chunk := response.read1(65_536):
                body += chunk
                if time.monotonic() > deadline:
                    raise TimeoutError("timed out")
                if len(body) > _MOST_BYTES:
                    raise NoRecordError("the answer for it is too large to be a record")
        return bytes(body)

    def _note_limits(self, headers: Message) -> float:
        """Put the next request off for as long as the headers ask, and return that time."""

        def number(name: str) -> float:
            found = re.fullmatch(r"([0-9]{1,6})s?", headers.get(name, "").strip())
            return float(found[1]) if found else 0

        allowed = number("X-Rate-Limit-Limit") or 1
        advertised = min(number("X-Rate-Limit-Interval") / allowed, _LONGEST_WAIT)
        asked = number("Retry-After") or _seconds_until(headers.get("Retry-After", ""))
        pause = max(SECONDS_BETWEEN_REQUESTS, advertised, asked)
        self._next_request = time.monotonic() + min(pause, _LONGEST_WAIT)
        return pause


def _seconds_until(date: str) -> float:
    """The time left until a date in HTTP's form; none for any other text."""
    parts = parsedate_tz(date)
    return mktime_tz(parts) - time.time() if parts and parts[0] < 10_000 else 0
