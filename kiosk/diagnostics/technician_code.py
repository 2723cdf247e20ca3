"""Sets and checks the technician's code, which needs no server. At first there is none."""

import json
import math
import re
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

from circulation.errors import LendpointError, WrongCallError
from circulation.files import in_turn, write_whole
from circulation.security.passwords import hash_secret, verify_secret
from kiosk.installation.settings import file_text, salvage, variables
from kiosk.installation.settings_file import save_settings

SHORTEST_CODE, LONGEST_CODE = 6, 12
#: After this many wrong ones, each locks it for twice as long as the last.
FREE_TRIES = 5
FIRST_LOCK_SECONDS, LONGEST_LOCK_SECONDS = 60, 3600
_TRIES_FILE = "technician-tries.json"
_HASH_LINE = re.compile(r"""^\s*code_hash\s*=\s*["'](\$argon2id\$[^"']+)["']""", re.MULTILINE)


@dataclass(frozen=True)
class CodeAttempt:
    """The result of one try at the code."""

    opened: bool
    #: How long the code is locked for now.
    wait_seconds: int = 0


def check_code(code: str) -> None:
    """Raises WrongCallError for a code that has the wrong form, or is easy to guess."""
    if not (code.isascii() and code.isdigit() and SHORTEST_CODE <= len(code) <= LONGEST_CODE):
        raise WrongCallError(f"The code should be {SHORTEST_CODE} to {LONGEST_CODE} digits.")
    if len(set(code)) == 1 or code in "0123456789" * 3 or code in "9876543210" * 3:
        raise WrongCallError("Anyone would guess that code. Choose another.")


def set_code(folder: Path, code: str) -> bool:
    """Saves a code and lifts any lock. Returns False if the environment overrides it."""
    check_code(code)
    overridden = save_settings(folder, {"technician.code_hash": hash_secret(code)})
    (folder / _TRIES_FILE).unlink(missing_ok=True)
    return not overridden


class TechnicianCode:
    """Checks tries at the code, and locks it after too many.

    Reads the settings afresh each time, broken or not. Call it off the UI thread.
    """

    def __init__(self, folder: Path, clock: Callable[[], float] = time.time) -> None:
        self._folder, self._clock = folder, clock
        # Kept here while the disk will not take it, which is just when a technician is needed.
        self._unsaved: tuple[int, float] | None = None

    def is_set(self) -> bool:
        return bool(self._hash())

    def attempt(self, code: str) -> CodeAttempt:
        hashed = self._hash()
        if not hashed:
            return CodeAttempt(False)
        with ExitStack() as held:
            with suppress(OSError):
                held.enter_context(in_turn(self._folder))
            now, (wrong, last) = self._clock(), self._tries()
            if last > now:  # a clock that was set back must not lock it for years
                self._keep(wrong, last := now)
            if (wait := last + _lock_seconds(wrong) - now) > 0:
                return CodeAttempt(False, math.ceil(wait))
            self._keep(wrong + 1, now)  # first, so that pulling the plug saves no try
            if code.isascii() and len(code) <= LONGEST_CODE and verify_secret(hashed, code):
                self._keep(0, now)
                return CodeAttempt(True)
            return CodeAttempt(False, _lock_seconds(wrong + 1))

    def _hash(self) -> str:
        found = salvage(self._folder)
        if "technician" not in found.broken:
            return found.settings.technician.code_hash.get_secret_value()
        written = None
        with suppress(LendpointError):
            written = _HASH_LINE.search(file_text(self._folder))
        return variables("technician").get("code_hash") or (written[1] if written else "")

    def _tries(self) -> tuple[int, float]:
        """Returns how many tries were wrong in a row, and when the last was."""
        if self._unsaved:
            return self._unsaved
        try:
            wrong, last = json.loads((self._folder / _TRIES_FILE).read_bytes())
            return int(wrong), float(last)
        except FileNotFoundError:
            return 0, 0
        except (OSError, ValueError, TypeError, OverflowError):
            return FREE_TRIES, math.inf

    def _keep(self, wrong: int, last: float) -> None:
        self._unsaved = wrong, last
        with suppress(OSError):
            tries = json.dumps(self._unsaved).encode()
            write_whole(self._folder / _TRIES_FILE, tries, keep_access=True)
            self._unsaved = None


def _lock_seconds(wrong: int) -> int:
    if wrong < FREE_TRIES:
        return 0
    return min(LONGEST_LOCK_SECONDS, FIRST_LOCK_SECONDS << min(wrong - FREE_TRIES, 10))
