"""One screen's state and what its buttons do. The console draws it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtWidgets import QWidget

from kiosk.technician.board import PanelView, notice
from kiosk.ui.art import Icon
from kiosk.ui.message import Message
from kiosk.ui.theme import Theme, Tone

if TYPE_CHECKING:
    from kiosk.technician.console import TechnicianConsole

_Result = TypeVar("_Result")


class ConsolePanel:
    #: What a rig calls this screen.
    name: str
    #: Set before `enter`.
    console: TechnicianConsole
    #: The last outcome. It stands in for the board's notice until the next tap.
    said: Message | None = None
    #: While it shows, only the way out answers.
    waiting: Message | None = None

    def board(self) -> PanelView:
        raise NotImplementedError

    def picture(self, theme: Theme) -> QWidget | None:
        """A new one each time, which takes the place of the last."""
        return None

    @property
    def busy(self) -> bool:
        """An outcome is still to come."""
        return self.waiting is not None

    def enter(self) -> None:
        """It has come on screen, perhaps again."""

    def leave(self) -> None:
        """It lets go of any device."""

    def tick(self) -> None:
        """Many times a second."""

    def tap(self, name: str) -> None:
        """Of any button but Back."""

    def scanned(self) -> None:
        """A scan was kept from the visit."""

    def device_changed(self, name: str) -> None:
        """Hears that a rig has changed a simulator, and stays busy until it shows the result."""

    def do(self, doing: str, work: Callable[[], _Result], done: Callable[[_Result], None]) -> None:
        """Off the UI thread. If the panel has been left by then, it hears nothing."""
        self.waiting = waiting = notice(Tone.CALM, doing, icon=Icon.CLOCK)

        def is_wanted() -> bool:
            if wanted := self.waiting is waiting:
                self.waiting = None
            return wanted

        self.console.run(
            work,
            lambda result: done(result) if is_wanted() else None,
            lambda cause: self.failed(cause) if is_wanted() else None,
        )

    def failed(self, cause: str) -> None:
        self.said = notice(Tone.BAD, "That did not work", cause)
