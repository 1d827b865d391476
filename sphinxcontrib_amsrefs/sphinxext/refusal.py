"""End a build because of a slip in conf.py."""

from __future__ import annotations

import traceback
from typing import NoReturn

from sphinx.errors import ConfigError
from sphinx.util import logging

logger = logging.getLogger(__name__)


def refuse(message: str) -> NoReturn:
    """Raise a `ConfigError`, or under ``sphinx-build`` print the message and exit.

    That command would wrap any exception in a long request to report a bug to Sphinx.
    """
    callers = (frame.f_code.co_name for frame, _ in traceback.walk_stack(None))
    if "build_main" not in callers:
        raise ConfigError(message) from None
    logger.error("%s", message)
    raise SystemExit(2)
