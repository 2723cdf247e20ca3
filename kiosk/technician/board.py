"""All that a technician's screen shows at one moment. It is in English alone."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto

from devices.findings import Finding, Severity
from devices.kind import AnyKind
from kiosk.ui.art import Icon
from kiosk.ui.message import Line, Message
from kiosk.ui.theme import Tone

ICONS = {
    Tone.GOOD: Icon.TICK,
    Tone.BAD: Icon.CROSS,
    Tone.CAREFUL: Icon.ALERT,
    Tone.CALM: Icon.INFO,
}
_TONES = {Severity.FAIL: Tone.BAD, Severity.WARN: Tone.CAREFUL, Severity.OK: Tone.GOOD}


@dataclass(frozen=True)
class PanelButton:
    """A button at the foot. Rigs tap it by its name."""

    name: str
    label: str
    icon: Icon | None = None
    main: bool = False


BACK = PanelButton("back", "Back", Icon.BACK)


@dataclass(frozen=True)
class TileView:
    name: str
    label: str
    icon: Icon
    tone: Tone
    state: str


@dataclass(frozen=True)
class FieldView:
    name: str
    label: str
    #: As it may be seen: a secret is dots.
    shown: str = field(repr=False)
    active: bool


class PanelLayout(Enum):
    LIST = auto()
    TILES = auto()
    KEYPAD = auto()
    FORM = auto()
    #: The panel's picture fills the screen.
    WHOLE = auto()


@dataclass(frozen=True)
class PanelView:
    title: str
    icon: Icon
    notice: Message
    body: PanelLayout = PanelLayout.LIST
    lines: tuple[Line, ...] = ()
    tiles: tuple[TileView, ...] = ()
    entries: tuple[FieldView, ...] = ()
    acts: tuple[PanelButton, ...] = ()
    #: Also what Escape presses.
    way_out: PanelButton | None = BACK
    #: Under the title, before the console's own caption.
    subtitle: str = ""

    @property
    def shape(self) -> object:
        """Its widgets are made afresh when this changes."""
        return self.body, [each.name for each in self.tiles], [each.name for each in self.entries]


def notice(tone: Tone, statement: str, advice: str = "", icon: Icon | None = None) -> Message:
    return Message(tone, icon or ICONS[tone], "", statement=statement, advice=advice)


def line(
    title: str,
    detail: str = "",
    tone: Tone = Tone.CALM,
    icon: Icon | None = None,
    *,
    action: str = "",
    label: str = "",
) -> Line:
    return Line(tone, icon or ICONS[tone], title, detail, action, label, private=False)


def worst_first(findings: Iterable[Finding]) -> tuple[Line, ...]:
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
