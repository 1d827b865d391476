"""Bounds on the work that one input can cause, all far above real use."""

FILE_BYTES = 200_000_000
ENTRY_CHARACTERS = 1_000_000
BRACE_DEPTH = 64
MACRO_EXPANSIONS = 10_000
EXPANDED_CHARACTERS = 2_000_000
TOKENS_READ_AGAIN = 500_000
RECORD_FIELDS = 1_000
XREF_CHAIN = 16
XREF_USES = 1_000
FILTER_CHARACTERS = 10_000
PATTERN_SECONDS = 1.0
STYLE_ELEMENTS = 10_000_000


class LimitError(Exception):
    """The entry, file or citation at hand is refused; the message says which limit it broke."""


def check_depth(depth: int) -> None:
    """Raise `LimitError` if groups are nested too deeply."""
    if depth > BRACE_DEPTH:
        raise LimitError(f"groups are nested more than {BRACE_DEPTH} deep")


def check_entry_size(characters: int) -> None:
    """Raise `LimitError` if an entry is too long."""
    if characters > ENTRY_CHARACTERS:
        raise LimitError(f"it is longer than {ENTRY_CHARACTERS:,} characters")
