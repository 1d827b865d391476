"""Regular expressions that are compiled when first used, since a build needs few of them."""

import re
from typing import Any, cast


class _LazyPattern:
    def __init__(self, source: str, flags: int) -> None:
        self._source, self._flags = source, flags

    def __getattr__(self, name: str) -> Any:
        """Python calls this only for a missing attribute, and so once for each method."""
        if name.startswith("_"):
            raise AttributeError(name)
        value = getattr(re.compile(self._source, self._flags), name)
        setattr(self, name, value)
        return value


def lazy_pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """Use it as a compiled pattern, but through its methods: ``re.sub`` would not accept it."""
    return cast(re.Pattern[str], _LazyPattern(source, flags))
