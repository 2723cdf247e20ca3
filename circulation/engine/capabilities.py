"""The ways of signing in besides a card, and of reaching members, that the library has set up."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from circulation.terms import EyeMode


@dataclass(frozen=True)
class Capabilities:
    eye: EyeMode = "off"
    #: Gives the library's key, which guards eye templates and linked IDs. May raise StoreError.
    key: Callable[[], bytes] | None = None
    #: Whether the machine that holds the store has a mail server to send through.
    mail: bool = False
    #: The file, outside the store, that notices if the store goes back in time.
    witness: Path | None = None
