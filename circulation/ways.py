"""The ways of signing in besides a card, as the library has set them up."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

EyeMode = Literal["alone", "with_card", "off"]


@dataclass(frozen=True)
class Ways:
    eye: EyeMode = "off"
    #: Gives the library's key, which guards eye templates and linked IDs. May raise StoreError.
    key: Callable[[], bytes] | None = None
