"""Gives the project its pictures: copies those that Sphinx can show, and has the others drawn."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Sequence
from pathlib import Path

from .cross_references import Wording
from .drawing import Drafter, DrawingError
from .folder import Names, PaperFolder
from .pieces import Omission, Picture

PICTURE_FOLDER = "pictures"
#: Each in the order in which Sphinx prefers them.
_FOR_WEB = (".svg", ".png", ".gif", ".jpg", ".jpeg")
_FOR_PRINT = (".pdf", ".png", ".jpg", ".jpeg")
_POSTSCRIPT = (".eps", ".ps")


class Gallery:
    """The pictures of one project."""

    def __init__(self, target: Path, wording: Wording) -> None:
        self.folder, self.wording = target / PICTURE_FOLDER, wording
        self.pictures = [one for one in wording.pieces.all if isinstance(one, Picture)]
        self.names = Names("picture")
        self._stems: dict[object, str] = {}
        self._failures: dict[Picture, str] = {}

    def _path(self, picture: Picture, suffix: str) -> Path:
        """Where a picture goes. A file that the paper shows twice has one path."""
        key = picture.files[0] if picture.files else picture
        if key not in self._stems:
            self._stems[key] = self.names.new(picture.files[0].stem if picture.files else "diagram")
        self.folder.mkdir(parents=True, exist_ok=True)
        return self.folder / (self._stems[key] + suffix)

    def copy(self) -> None:
        """Copy the files that are pictures, and no others, which Sphinx or Python might run."""
        for picture in self.pictures:
            for suffixes in (_FOR_WEB, _FOR_PRINT):
                if path := _first(picture.files, suffixes):
                    shutil.copyfile(path, self._path(picture, path.suffix.lower()))
            self._note_files(picture)

    def _note_files(self, picture: Picture) -> None:
        if (picture.files[0] if picture.files else picture) in self._stems:
            made = [self._path(picture, suffix) for suffix in (*_FOR_WEB, *_FOR_PRINT)]
            made = [path for path in made if path.exists()]
            web, print_ = _first(made, _FOR_WEB), _first(made, _FOR_PRINT)
            picture.web_name = f"{PICTURE_FOLDER}/{web.name}" if web else ""
            picture.print_name = f"{PICTURE_FOLDER}/{print_.name}" if print_ else ""

    def draw(self, paper_folder: PaperFolder, show_progress: Callable[[str], None]) -> None:
        """Make an SVG and a PDF file of each diagram, and of each PDF or PostScript picture.

        A diagram's source is put beside them.
        """
        wanted = [picture for picture in self.pictures if _can_be_drawn(picture)]
        diagrams = [picture for picture in wanted if picture.is_diagram]
        engine = "xelatex" if _needs_unicode_engine(self.wording) else "pdflatex"
        with Drafter(paper_folder, engine, len(wanted), show_progress) as drafter:
            if diagrams:
                show_progress(f"Running {engine} on the paper's diagrams")
            sources = {one: (one.setup, self.wording.as_tex(one.source)) for one in diagrams}
            pages = dict(zip(diagrams, drafter.typeset(list(sources.values())), strict=True))
            for number, picture in enumerate(wanted, 1):
                show_progress(f"Drawing {number} of {len(wanted)}: {picture.position}")
                try:
                    page = pages.get(picture) or drafter.page_of(_vector_file(picture))
                    if isinstance(page, DrawingError):
                        raise page
                    width = drafter.save(page, self._path(picture, ".svg"))
                except DrawingError as error:
                    self._failures[picture] = str(error)
                    continue
                self._note_files(picture)
                if picture.is_diagram:  # so that its letters are as large as those around it
                    picture.width = f"{width / 10:.1f}em"
                    source = "\n".join(filter(None, sources[picture])) + "\n"
                    self._path(picture, ".tex").write_text(source, encoding="utf-8")

    def omissions(self) -> list[Omission]:
        """What the page cannot show, and why."""
        found = []
        for picture in self.pictures:
            if picture in self._failures:
                fate = f"cannot be drawn: {self._failures[picture]}"
            elif _can_be_drawn(picture):
                fate = "is shown as source; --draw would draw it"
            elif picture.files and not picture.print_name:
                is_picture = bool(picture.web_name)
                fate = (
                    "cannot be shown in a PDF" if is_picture else "is no picture, and is left out"
                )
            else:
                continue
            found.append(Omission(f"{picture.subject} {fate}", picture.position))
        return found


def _first(paths: Sequence[Path], suffixes: Sequence[str]) -> Path | None:
    return next((path for one in suffixes for path in paths if path.suffix.lower() == one), None)


def _vector_file(picture: Picture) -> Path | None:
    return _first(picture.files, (".pdf", *_POSTSCRIPT))


def _can_be_drawn(picture: Picture) -> bool:
    return not picture.web_name and (picture.is_diagram or bool(_vector_file(picture)))


def _needs_unicode_engine(wording: Wording) -> bool:
    return not {"fontspec", "unicode-math", "polyglossia"}.isdisjoint(wording.paper.packages)
