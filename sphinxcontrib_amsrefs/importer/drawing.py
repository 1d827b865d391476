"""Runs TeX on a paper's diagrams: in a copy of its folder, without shell escape, and for a time."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from .folder import PaperFolder
from .opened_files import LOGGING, trespass_in

#: All runs together get this long, and more for each picture. No one picture gets over half of it.
SECONDS = 60
_SECONDS_FOR_EACH_PICTURE = 3
#: After an error the diagrams are run in such batches, so that each error wastes little.
_BATCH = 20
_MOST_FILES = 5_000
#: What a preamble or a diagram may read. Formats and TeX's own settings are not among them.
_COPIED = """.tex .sty .cls .clo .def .cfg .fd .ldf .tikz .tikzstyles .tikzdefs .pgf .pdf_tex .pdf_t
    .pdf .png .jpg .jpeg .dat .csv .txt .table .otf .ttf""".split()
_CONFINED = {"openin_any": "p", "openout_any": "p", "shell_escape": "f", "max_print_line": "999"}
#: The paper's own preamble is run, and then the diagrams in place of its text.
_DRIVER = r"""\AddToHook{begindocument/end}{\input{amsrefs-diagrams}\end{document}}
\input{amsrefs-paper}
"""
_START = r"""\makeatletter
\long\def\@ifdefinable#1#2{#2}
\ifdefined\pdfpagewidth\else \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\newbox\amsrefs@box
\def\amsrefsdraw#1{%
  \typeout{amsrefs: start #1}%
  \setbox\amsrefs@box\hbox{\kern4pt\ignorespaces\@@input amsrefs-diagram-#1 \unskip\kern4pt}%
  \setbox\amsrefs@box\vbox{\kern4pt\box\amsrefs@box\kern4pt}%
  \pdfpagewidth\wd\amsrefs@box \pdfpageheight\ht\amsrefs@box \hoffset-1in \voffset-1in
  \shipout\box\amsrefs@box
  \typeout{amsrefs: page \the\ReadonlyShipoutCounter}}
\makeatother
"""


class DrawingError(Exception):
    """Something cannot be drawn; the message says why."""


class PdfPage(NamedTuple):
    """A page of a PDF file, counted from 1."""

    file: Path
    number: int


def check_programs() -> None:
    """Raise `ValueError` if what every drawing needs is not installed."""
    if not shutil.which("pdftocairo"):
        raise ValueError("--draw needs TeX, and pdftocairo, which is part of Poppler")


class Drafter:
    """Draws in a temporary folder, which lasts as long as the ``with`` block."""

    def __init__(
        self,
        paper_folder: PaperFolder,
        engine: str,
        count: int,
        show_progress: Callable[[str], None],
    ) -> None:
        self.paper_folder, self.engine, self.show_progress = paper_folder, engine, show_progress
        seconds = SECONDS + _SECONDS_FOR_EACH_PICTURE * count
        self._deadline = time.monotonic() + seconds
        self._time_is_up = f"the {seconds} seconds for all drawings are used up"
        self._temporary = tempfile.TemporaryDirectory()
        self.folder = Path(self._temporary.name)
        self._runs = 0

    def __enter__(self) -> Drafter:
        return self

    def __exit__(self, *_: object) -> None:
        self._temporary.cleanup()

    def typeset(self, diagrams: Sequence[tuple[str, str]]) -> list[PdfPage | DrawingError]:
        """The page for each diagram, which is given as its definitions and its source."""
        if diagrams:
            self._copy_paper()
        for index, (setup, source) in enumerate(diagrams):
            self._write(f"amsrefs-diagram-{index}.tex", f"{setup}%\n\\unskip {source}%\n")
        results: dict[int, PdfPage | DrawingError] = {}
        # An error may spoil the diagrams after it, so those are tried again without it.
        while pending := [index for index in range(len(diagrams)) if index not in results]:
            if results:
                self.show_progress(f"Running {self.engine} again, from diagram {pending[0] + 1}")
            results |= self._run_tex(pending[:_BATCH] if results else pending)
        return [results[index] for index in range(len(diagrams))]

    def _copy_paper(self) -> None:
        source = self.paper_folder
        paths = (Path(root, name) for root, _, names in os.walk(source.path) for name in names)
        for path in islice((one for one in paths if one.suffix.lower() in _COPIED), _MOST_FILES):
            if source.holds(path) and path.is_file():
                copy = self.folder / path.relative_to(source.path)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, copy)
        shutil.copyfile(source.paper, self.folder / "amsrefs-paper.tex")

    def _write(self, name: str, text: str) -> None:
        (self.folder / name).write_text(text, encoding="utf-8")

    def _run_tex(self, indices: Sequence[int]) -> dict[int, PdfPage | DrawingError]:
        """The results up to the first diagram that fails."""
        self._runs += 1
        job = f"amsrefs-run-{self._runs}"
        self._write(f"{job}.tex", _DRIVER)
        calls = "".join(rf"\amsrefsdraw{{{index}}}" + "\n" for index in indices)
        self._write("amsrefs-diagrams.tex", _START + calls)
        command = [self.engine, "-no-shell-escape", "-interaction=nonstopmode", job]
        output, file_log, trouble = self._run(command)
        if output and (trespass := trespass_in(file_log, self.folder)):
            refused = [index for index in indices if index == trespass.diagram] or indices
            return dict.fromkeys(refused, DrawingError(trespass.reason))
        preamble, *logs = re.split(r"amsrefs: start [0-9]+\n", output)
        if not logs:
            why = _first_error(preamble) or trouble or "the paper has no \\begin{document}"
            return dict.fromkeys(indices, DrawingError(why))
        pdf, results = self.folder / f"{job}.pdf", dict[int, PdfPage | DrawingError]()
        is_whole = "Output written on" in output
        for index, log in zip(indices, logs, strict=False):
            page = re.search(r"amsrefs: page ([0-9]+)", log)
            error = _first_error(log[: page.start()] if page else log)
            if error or not page:
                return results | {index: DrawingError(error or trouble or "TeX stopped")}
            if is_whole:
                results[index] = PdfPage(pdf, int(page[1]))
        return results or dict.fromkeys(indices, DrawingError(_first_error(output) or trouble))

    def page_of(self, path: Path | None) -> PdfPage:
        """The first page of a PDF or PostScript file."""
        assert path
        self._runs += 1
        pdf = self.folder / f"amsrefs-picture-{self._runs}.pdf"
        if path.suffix.lower() == ".pdf":
            shutil.copyfile(path, pdf)
        else:
            shutil.copyfile(path, pdf.with_suffix(".eps"))
            options = "-q -dSAFER -dBATCH -dNOPAUSE -dEPSCrop -dAutoRotatePages=/None".split()
            files = [f"-sOutputFile={pdf.name}", pdf.with_suffix(".eps").name]
            self._check(["gs", *options, "-sDEVICE=pdfwrite", *files])
        return PdfPage(pdf, 1)

    def save(self, page: PdfPage, svg: Path) -> float:
        """Write the page as an SVG file and a PDF file beside it. Return its width in points."""
        pages = ["-f", str(page.number), "-l", str(page.number)]
        for suffix in (".svg", ".pdf"):
            self._check(["pdftocairo", f"-{suffix[1:]}", *pages, page.file.name, "drawn" + suffix])
        for suffix in (".svg", ".pdf"):
            shutil.copyfile(self.folder / f"drawn{suffix}", svg.with_suffix(suffix))
        width = re.search(r'viewBox="\S+ \S+ ([0-9.]+)', svg.read_text("utf-8")[:1000])
        return float(width[1]) if width else 0

    def _check(self, command: list[str]) -> None:
        *_, trouble = self._run(command)
        if trouble:
            raise DrawingError(trouble)

    def _run(self, command: list[str]) -> tuple[str, str, str]:
        """A program's standard output and standard error, and what went wrong, if anything did."""
        if time.monotonic() > self._deadline:
            return "", "", self._time_is_up
        # Ghostscript lets a picture read all that is in the folder for temporary files.
        temporary = dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(self.folder))
        try:
            process = subprocess.Popen(
                command,
                cwd=self.folder,
                env=os.environ | _CONFINED | LOGGING | temporary,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
            )
        except OSError:
            return "", "", f"{command[0]} is not installed"
        with process:
            try:
                return self._follow(process, command[0])
            finally:
                process.kill()

    def _follow(self, process: subprocess.Popen[bytes], program: str) -> tuple[str, str, str]:
        """Wait for a program, and say which diagram it is at. One that is stuck is given up."""
        started, last_step = b"", time.monotonic()
        while True:
            try:
                output, errors = process.communicate(timeout=1)
            except subprocess.TimeoutExpired as late:
                output, errors = late.stdout or b"", late.stderr or b""
            else:
                return (
                    _text(output),
                    _text(errors),
                    f"{program} failed" if process.returncode else "",
                )
            now, latest = time.monotonic(), output.rpartition(b"amsrefs: start ")[2]
            number = re.match(rb"([0-9]{1,9})\n", latest)
            if number and number[1] != started:
                started, last_step = number[1], now
                self.show_progress(f"{program} is at diagram {int(started) + 1}")
            if now > self._deadline:
                return _text(output), _text(errors), self._time_is_up
            if now > last_step + SECONDS / 2:
                trouble = f"{program} did not finish in {SECONDS / 2:.0f} seconds"
                return _text(output), _text(errors), trouble


def _text(output: bytes) -> str:
    return output.decode(errors="replace")


def _first_error(log: str) -> str:
    found = re.search(r"(?m)^! ?(.+)", log)
    return "".join(filter(str.isprintable, found[1][:200])) if found else ""
