"""How widgets report a tap: by the name of the button, to a callback."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QTimer

#: The names of the taps that the shared widgets send.
ERASE, CLEAR, OK = "erase", "clear", "ok"
#: Not a button: a list has been scrolled near to its end.
MORE = "more"


def key_tap(letter: str) -> str:
    """Names the tap of a letter's key."""
    return f"key:{letter}"


@dataclass(frozen=True)
class Inputs:
    """The callbacks through which a screen reports what the user does."""

    tap: Callable[[str], None]
    #: Someone is still there.
    touch: Callable[[], None]
    #: The logo has been held down, which is how staff get in.
    staff: Callable[[], None] = lambda: None

    def later(self, name: str) -> None:
        """Sends a tap once the view that is being drawn is finished."""
        QTimer.singleShot(0, lambda: self.tap(name))
