r"""The commands that publishers' BibTeX styles write into a ``.bbl`` file.

Their own definitions are in class files that we do not read, or use TeX that we do not run.
"""

from __future__ import annotations

import re
from string import ascii_lowercase

from ..model.dates import MONTHS
from ..model.style import Macro
from ..model.tokens import style_tokens
from .commands import command
from .stream import Stream
from .typesetter import Typesetter

#: Commands whose one argument is simply printed.
_WRAPPERS = """
    bauthor beditor oauthor binits bsnm bfnm bparticle bsuffix batitle bctitle bbtitle bjtitle
    bsertitle byear bissue bfpage blpage bpages bnumber binstitute binstitutionaled bpublisher
    blocation baddress bedition bseries bseriesno bconfdate bconflocation bconfname bcomment bnote
    btitle bjournal bbooktitle bmonth bschool btype borganization bhowpublished
    bibnamefont bibfnamefont citenamefont showDOI shownote showarticletitle latin APACrefnote
    APACyear
"""
#: Commands that print nothing, by their number of arguments.
_SILENT = {
    0: """endbibitem bibcommenthead BibitemOpen showURL BIBentryALTinterwordspacing DOIprefix
        BIBentrySTDinterwordspacing BIBdecl mciteBstWouldAddEndPuncttrue CurrentBib BBOQ BBCQ
        mciteBstWouldAddEndPunctfalse OrigBibText""",
    1: """showCODEN showISBNx showISBNxiii showISSN showLCCN bptok bid APACinsertmetastar
        PrintBackRefs urlstyle""",
    3: "mciteSetBstMidEndSepPunct",
}
_PLACE_AND_NAME = r"#1\@ifnotempty{#1}{\@ifnotempty{#2}{: }}#2"
#: The number of arguments and the meaning of each other command.
_MEANINGS = {
    "bibfield": (2, "#2"),
    "BIBforeignlanguage": (2, "#2"),
    "bibinfo": (2, "#2"),
    "Eprint": (2, r"\href{#1}{#2}"),
    "bvolume": (1, r"\textbf{#1}"),
    "bisbn": (1, "ISBN #1"),
    "betal": (0, r"\textit{et al.}"),
    "burl": (1, r"\url{#1}"),
    "doiurl": (1, r"\url{https://doi.org/#1}"),
    "dodoi": (1, r"\doi{#1}"),
    "arxivurl": (1, r"\eprint{#1}"),
    "harvardurl": (1, r"\url{#1}"),
    "urlprefix": (0, "URL "),
    "URLprefix": (0, "URL: "),
    "ArXivprefix": (0, "arXiv:"),
    "EndOfBibitem": (0, r"\unskip."),
    "harvardand": (0, r"\&"),
    "harvardyearleft": (0, "("),
    "harvardyearright": (0, ")"),
    "BBA": (0, r"\&"),
    "BCBL": (0, ","),
    "BCBT": (0, ","),
    "BOthers": (1, "et al."),
    "BPBI": (0, ".~"),
    "BHBI": (0, ".-"),
    "BDBL": (0, r", \dots{}"),
    "BCnt": (1, r"\@letter{#1}"),
    "APACexlab": (1, "#1"),
    "APAChowpublished": (1, "#1"),
    "APACmonth": (1, r"\@month{#1}"),
    "APACrefYear": (1, "(#1)"),
    "APACrefYearMonthDay": (3, r"(#1\@ifnotempty{#2}{, #2}\@ifnotempty{#3}{ #3})"),
    "APACjournalVolNumPages": (
        4,
        r"\emph{#1}\@ifnotempty{#2}{, \emph{#2}}\@ifnotempty{#3}{(#3)}\@ifnotempty{#4}{, #4}",
    ),
    "APACbVolEdTR": (2, r"(#1\@ifnotempty{#1}{\@ifnotempty{#2}{; }}#2)"),
    "APACaddressPublisher": (2, _PLACE_AND_NAME),
    "APACaddressInstitution": (2, _PLACE_AND_NAME),
    "APACaddressSchool": (2, _PLACE_AND_NAME),
    "APACtypeAddressSchool": (3, r"(#1)\@ifnotempty{#3}{. #3}\@ifnotempty{#2}{, #2}"),
    "BUPhD": (0, "Unpublished doctoral dissertation"),
    "BPhD": (0, "Doctoral dissertation"),
    "BUMTh": (0, "Unpublished master's thesis"),
    "BMTh": (0, "Master's thesis"),
    "BTR": (0, "Tech. Rep."),
    "BIn": (0, "In"),
    "BED": (0, "Ed."),
    "BEDS": (0, "Eds."),
    "BEd": (0, "ed."),
    "BVOL": (0, "Vol."),
    "BNUM": (0, "No."),
    "BPG": (0, "p."),
    "BPGS": (0, "pp."),
    "APACrefatitle": (2, "#2"),
    "APACrefbtitle": (2, r"\emph{#2}"),
}
_LETTERS = {str(number): letter for number, letter in enumerate(ascii_lowercase, 1)}
_MONTHS = {str(number): month for number, month in enumerate(MONTHS, 1)}
#: Environments that only mark what kind of work, or what part of it, they hold.
_ENVIRONMENT = re.compile(
    r"b(?:article|book|booklet|chapter|incollection|inbook|inproceedings|manual|misc|otherref"
    r"|patent|proceedings|techreport|(?:phd|masters)thesis|unpublished)|APACref\w+"
)


def _define(name: str, arguments: int, meaning: str) -> None:
    @command(name)
    def expand(setter: Typesetter, stream: Stream) -> None:
        setter.budget.expand("\\" + name, Macro.of(meaning, arguments), stream)


for _name in _WRAPPERS.split():
    _define(_name, 1, "#1")
for _count, _names in _SILENT.items():
    for _name in _names.split():
        _define(_name, _count, "")
for _name, (_count, _meaning) in _MEANINGS.items():
    _define(_name, _count, _meaning)


@command("begin", "end")
def _environment(setter: Typesetter, stream: Stream) -> None:
    name = stream.word()
    if not _ENVIRONMENT.fullmatch(name):
        setter.unknown(rf"\begin{{{name}}}")
    elif stream.peek().startswith("["):
        stream.optional()


@command("@letter")
def _letter(setter: Typesetter, stream: Stream) -> None:
    number = stream.word()
    setter.write(_LETTERS.get(number, number))


@command("@month")
def _month(setter: Typesetter, stream: Stream) -> None:
    number = stream.word()
    setter.write(_MONTHS.get(number.lstrip("0"), number))


@command("BibitemShut")
def _end_of_item(setter: Typesetter, stream: Stream) -> None:
    """Add the last period of an item, if REVTeX says that its text lacks one."""
    if stream.word() == "NoStop":
        setter.line.unskip()
        setter.write(".")


@command("urldef")
def _name_an_address(setter: Typesetter, stream: Stream) -> None:
    r"""``\urldef\tempurl\url{...}`` makes ``\tempurl`` print the address."""
    name, printer = stream.word(), stream.word()
    body = (*style_tokens(printer), "{", *stream.argument(), "}")
    setter.macros = {**setter.macros, name: Macro(body)}
