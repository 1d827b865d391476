"""The ``amsrefs`` command. Each module here adds one of its subcommands."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence

from .. import __version__
from . import (
    checking,
    converting,
    explaining,
    finding,
    formatting,
    importing,
    listing_styles,
    looking_up,
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="amsrefs", description="Work with files of references, without TeX."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    modules = {
        "format": formatting,
        "explain": explaining,
        "convert": converting,
        "check": checking,
        "find": finding,
        "import": importing,
        "styles": listing_styles,
        "lookup": looking_up,
    }
    for name, module in modules.items():
        command = commands.add_parser(name, help=module.SUMMARY)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = _parser()
    given = parser.parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        return int(given.run(given))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (ValueError, OSError) as error:
        parser.exit(2, f"amsrefs: {error}\n")
