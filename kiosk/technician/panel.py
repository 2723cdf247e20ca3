"""Defines a panel, which is one of the technician's screens, and the view that it gives.

These screens are in English alone.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Protocol, TypeVar

from PySide6.QtWidgets import QWidget

from devices.findings import Finding, Severity
from devices.kind import AnyKind
from devices.scanner.wedge import WedgeScanner
from kiosk.ui.art import Icon
from kiosk.ui.message import ListLine, ScreenMessage
from kiosk.ui.theme import Theme, Tone

ICONS = {Tone.GOOD: Icon.TICK, Tone.BAD: Icon.CROSS, Tone.CAREFUL: Icon.ALERT, Tone.CALM: Icon.INFO}
_TONES = {Severity.FAIL: Tone.BAD, Severity.WARN: Tone.CAREFUL, Severity.OK: Tone.GOOD}

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class PanelButton:
    """A button at the foot. Rigs tap it by its name."""

    name: str
    label: str
    icon: Icon | None = None
    main: bool = False


BACK = PanelButton("back", "Back", Icon.BACK)
NEXT = PanelButton("ok", "Next", Icon.NEXT, main=True)
CLOSE = PanelButton("close", "Close", Icon.CROSS, main=True)


@dataclass(frozen=True)
class TileView:
    """A large button that shows a state."""

    name: str
    label: str
    icon: Icon
    tone: Tone
    state: str


@dataclass(frozen=True)
class FieldView:
    """A field of a form, as it is shown."""

    name: str
    label: str
    #: As it may be seen: a secret is dots.
    shown: str = field(repr=False)
    active: bool


class PanelLayout(Enum):
    """The ways in which a panel's body can be laid out."""

    LIST = auto()
    TILES = auto()
    KEYPAD = auto()
    FORM = auto()
    #: The panel's picture fills the screen.
    WHOLE = auto()


@dataclass(frozen=True)
class PanelView:
    """Everything that a panel shows at one moment."""

    title: str
    icon: Icon
    notice: ScreenMessage
    body: PanelLayout = PanelLayout.LIST
    lines: tuple[ListLine, ...] = ()
    tiles: tuple[TileView, ...] = ()
    entries: tuple[FieldView, ...] = ()
    buttons: tuple[PanelButton, ...] = ()
    #: Also what Escape presses.
    back_button: PanelButton | None = BACK
    #: Under the title, before the console's own caption.
    subtitle: str = ""

    @property
    def shape(self) -> object:
        """The part of the view that decides its widgets, which are made afresh when it changes."""
        return self.body, [each.name for each in self.tiles], [each.name for each in self.entries]


def notice(tone: Tone, statement: str, advice: str = "", icon: Icon | None = None) -> ScreenMessage:
    return ScreenMessage(tone, icon or ICONS[tone], "", statement=statement, advice=advice)


def line(
    title: str,
    detail: str = "",
    tone: Tone = Tone.CALM,
    icon: Icon | None = None,
    *,
    action: str = "",
    label: str = "",
) -> ListLine:
    return ListLine(tone, icon or ICONS[tone], title, detail, action, label, private=False)


def worst_first(findings: Iterable[Finding]) -> tuple[ListLine, ...]:
    ordered = sorted(findings, key=lambda each: list(_TONES).index(each.status))
    return tuple(
        line(each.detail, f"Fix: {each.fix}", _TONES[each.status])
        if each.fix
        else line(each.check.capitalize(), each.detail, _TONES[each.status])
        for each in ordered
    )


def summarise(findings: Iterable[Finding]) -> tuple[Tone, str]:
    statuses = [each.status for each in findings]
    faults, warnings = statuses.count(Severity.FAIL), statuses.count(Severity.WARN)
    counts = (faults, "fault"), (warnings, "warning")
    words = " and ".join(counted(number, thing) for number, thing in counts if number)
    return Tone.BAD if faults else Tone.CAREFUL if warnings else Tone.GOOD, words or "All is well"


def counted(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"


def icon_of(kind: AnyKind) -> Icon:
    return Icon.__members__.get(kind.icon, Icon.PULSE)


class PanelHost(Protocol):
    """The calls that a panel may make on the console that shows it."""

    #: The words under each title.
    caption: str
    #: The wizard's step, and how many it has.
    progress: tuple[int, int]
    #: The console shuts after this many seconds with no tap or key.
    idle_seconds: float

    def go(self, panel: "ConsolePanel") -> None: ...
    def swap(self, panel: "ConsolePanel") -> None: ...
    def back(self) -> None: ...
    def shut(self) -> None: ...
    def touch(self) -> None: ...
    def draw(self) -> None: ...
    def use_wedge(self, wedge: WedgeScanner | None) -> None: ...
    def run(
        self,
        job: Callable[[], _Result],
        done: Callable[[_Result], None],
        failed: Callable[[str], None] = ...,
    ) -> None: ...


class ConsolePanel:
    """Holds one screen's state, and acts on its buttons. The console draws it."""

    #: What a rig calls this screen.
    name: str
    #: Set before `enter`.
    console: PanelHost
    #: The last outcome. It stands in for the view's notice until the next tap.
    said: ScreenMessage | None = None
    #: While it shows, only the way out answers.
    waiting: ScreenMessage | None = None

    def view(self) -> PanelView:
        raise NotImplementedError

    def picture(self, theme: Theme) -> QWidget | None:
        """Makes the panel's picture, if it has one. Each takes the place of the last."""
        return None

    @property
    def busy(self) -> bool:
        """An outcome is still to come."""
        return self.waiting is not None

    def enter(self) -> None:
        """Runs each time that the panel comes on screen."""

    def leave(self) -> None:
        """Runs when the panel goes off screen, to let go of any device."""

    def tick(self) -> None:
        """Runs many times a second."""

    def tap(self, name: str) -> None:
        """Handles a tap on any button but Back."""

    def scanned(self) -> None:
        """Runs when a scan comes, which the visit does not get."""

    def device_changed(self, name: str) -> None:
        """Hears that a rig has changed a simulator, and stays busy until it shows the result."""

    def do(self, doing: str, work: Callable[[], _Result], done: Callable[[_Result], None]) -> None:
        """Runs work off the UI thread. If the panel has been left by then, `done` is not called."""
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
