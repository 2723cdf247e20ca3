"""How the screens answer the visit."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QTimer


@dataclass(frozen=True)
class Inputs:
    tap: Callable[[str], None]
    #: Someone is still there.
    touch: Callable[[], None]
    #: The logo has been held down, which is how staff get in.
    staff: Callable[[], None] = lambda: None

    def later(self, name: str) -> None:
        """For what comes about while a view is being drawn."""
        QTimer.singleShot(0, lambda: self.tap(name))
