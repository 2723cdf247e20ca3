"""Describes the optional features that a library has set up, such as eye sign-in and mail."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from circulation.terms import EyeMode


@dataclass(frozen=True)
class Capabilities:
    """What the engine may use besides the store."""

    eye: EyeMode = "off"
    #: Gives the library's key, which guards eye templates and linked IDs. May raise StoreError.
    key: Callable[[], bytes] | None = None
    #: Whether the machine that holds the store has a mail server to send through.
    mail: bool = False
    #: The file, outside the store, by which `upkeep.witness` notices a restored store.
    witness: Path | None = None
