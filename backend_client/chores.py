"""Work that is done over and over in the background."""

import logging
from collections.abc import Callable, Collection

from circulation.errors import LendpointError

_log = logging.getLogger(__name__)


class Chore:
    """Work that outlives any fault. A problem that lasts is logged once, not every minute."""

    def __init__(self, name: str, work: Callable[[], Collection[str]]) -> None:
        self._name, self._work = name, work
        self._known: Collection[str] = ()

    def attempt(self) -> None:
        try:
            problems = self._work()
        except LendpointError as error:
            problems = (str(error),)
        except Exception as error:  # its text is unknown, and may quote a member's details
            problems = (f"Lendpoint met a fault of its own ({type(error).__name__}).",)
        for problem in problems:
            if problem not in self._known:
                _log.warning("%s: %s", self._name, problem)
        self._known = problems
