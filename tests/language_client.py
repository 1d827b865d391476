"""An editor's side of the Language Server Protocol, as much of it as esbonio needs."""

import json
import subprocess
import sys
import threading
from itertools import count
from queue import Queue

SECONDS = 120


class Editor:
    """Starts esbonio on a folder, and opens one page in it."""

    def __init__(self, page):
        self.uri, self._ids, self._messages = page.as_uri(), count(1), Queue()
        folder, pipe = page.parent, subprocess.PIPE
        command = [sys.executable, "-m", "esbonio.server"]
        self._server = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
        threading.Thread(target=self._listen, daemon=True).start()
        build = ["sphinx-build", "-M", "html", str(folder), str(folder.parent / "esbonio")]
        sphinx = {"pythonCommand": [sys.executable], "buildCommand": build}
        self.ask(
            "initialize",
            capabilities={},
            rootUri=folder.as_uri(),
            workspaceFolders=[{"uri": folder.as_uri(), "name": "book"}],
            initializationOptions={"esbonio": {"sphinx": sphinx}},
        )
        self._send("initialized", {})
        self.lines = page.read_text("utf-8").split("\n")
        language = {".rst": "rst", ".md": "markdown"}[page.suffix]
        opened = {"uri": self.uri, "languageId": language, "version": 1}
        self._send(
            "textDocument/didOpen", {"textDocument": opened | {"text": "\n".join(self.lines)}}
        )
        while self._messages.get(timeout=SECONDS).get("method") != "sphinx/appCreated":
            pass
        self.save()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            self.ask("shutdown")
            self._send("exit", None)
            self._server.communicate(timeout=SECONDS)
        finally:
            self._server.kill()

    def _listen(self):
        while header := self._server.stdout.readline():
            if header.startswith(b"Content-Length"):
                while self._server.stdout.readline().strip():
                    pass
                self._messages.put(json.loads(self._server.stdout.read(int(header[15:]))))

    def _send(self, method, params, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self._server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._server.stdin.flush()

    def ask(self, method, **params):
        """Send a request, and wait for its result."""
        number = next(self._ids)
        self._send(method, params or None, id=number)
        while True:
            message = self._messages.get(timeout=SECONDS)
            if message.get("id") == number and "method" not in message:
                return message["result"]

    def save(self):
        """Tell the server that the page is saved, so that it builds."""
        self._send("textDocument/didSave", {"textDocument": {"uri": self.uri}})

    def at(self, request, text):
        """The answer to a request such as "hover", with the cursor at the end of some text."""
        line = next(number for number, words in enumerate(self.lines) if text in words)
        position = {"line": line, "character": self.lines[line].index(text) + len(text)}
        return self.ask(
            f"textDocument/{request}", textDocument={"uri": self.uri}, position=position
        )

    def completions(self, text):
        """Each key that is offered at the end of some text, with the words beside it."""
        answer = self.at("completion", text) or []
        items = answer["items"] if isinstance(answer, dict) else answer
        return {item["label"]: item.get("detail") for item in items}
