"""Passes a driver's news to whoever listens."""

import logging
from collections.abc import Callable
from typing import TypeVar

_log = logging.getLogger(__name__)
_News = TypeVar("_News")


def tell(listener: Callable[[_News], None], news: _News) -> None:
    try:
        listener(news)
    except Exception as error:
        # The driver must outlive its listener's bug. The message might quote a label.
        _log.error("A device's listener raised %s", type(error).__name__)
