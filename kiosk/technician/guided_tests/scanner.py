"""Shows what a scanner really sends, and works out its settings from the test code."""

import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from devices.scanner import ScannerSettings
from devices.scanner.kind import SCANNER
from kiosk.diagnostics.scanner_calibration import (
    TEST_CODE,
    Calibration,
    CalibrationVerdict,
    ScannerTap,
    ScanTrace,
    calibrate,
    code_bars,
)
from kiosk.installation.settings_file import save_settings
from kiosk.technician.guided_tests.base import DeviceTest
from kiosk.technician.panel import BACK, PanelButton, PanelView, counted, line, notice
from kiosk.ui import art
from kiosk.ui.art import Icon
from kiosk.ui.message import ListLine, ScreenMessage
from kiosk.ui.theme import Colour, Theme, Tone, Type
from kiosk.ui.widgets.text import fit

_SAVE = PanelButton("save", "Save these settings", Icon.TICK, main=True)
_TRY = "try"
# How long to wait for a scan's raw bytes, since another package's driver may never give them.
_TRACE_SECONDS = 3
_Changes = dict[str, object]


class ScannerTest(DeviceTest, kind=SCANNER):
    """Shows the test code, explains each scan, and offers the settings that would read it."""

    def prepare(self) -> None:
        self._saved = self.station.scanner.settings
        self._listening = ExitStack()
        self._taps: list[ScannerTap] = []
        self._bars: Sequence[bool] = ()
        self._trace: ScanTrace | None = None
        self._found: Calibration | None = None
        #: What the scanner has been opened with, and is not saved.
        self._trying: _Changes = {}
        self._guesses: list[_Changes] = []
        self._tried: list[_Changes] = []
        self._expected_until = 0.0
        self._saving = False

    @property
    def busy(self) -> bool:
        return super().busy or time.monotonic() < self._expected_until

    def enter(self) -> None:
        self._listen()
        self.do("One moment…", code_bars, lambda drawn: setattr(self, "_bars", drawn))

    def leave(self) -> None:
        self._listening.close()
        if self.station.scanner.settings != self._saved:
            self._reopen(self._saved)

    def picture(self, theme: Theme) -> QWidget:
        self._barcode = TestCodeView(theme)
        self._barcode.show_bars(self._bars)
        return self._barcode

    def scanned(self) -> None:
        self._expected_until = time.monotonic() + _TRACE_SECONDS

    def tick(self) -> None:
        self._barcode.show_bars(self._bars)
        if self.waiting is None and (
            trace := next(filter(None, map(ScannerTap.take, self._taps)), None)
        ):
            self.console.touch()
            self._trace, self._found, self.said, self._expected_until = trace, None, None, 0
            self._guesses, self._saving = [], False
            self.do("Working it out…", lambda: calibrate(trace), self._calibrated)

    def view(self) -> PanelView:
        buttons = [_SAVE] if self._to_save() else []
        if self._guesses:
            baud, form = self._guesses[0].values()
            buttons.append(
                PanelButton(_TRY, f"Try {baud} baud, {form}", Icon.RENEW, main=not self._trying)
            )
        return PanelView(
            self.title,
            self.icon,
            self._verdict(),
            lines=tuple(self._lines()),
            buttons=tuple(buttons),
            # Leaving would put the old settings back, while the new ones reached the file.
            back_button=None if self._saving and self.waiting else BACK,
        )

    def tap(self, name: str) -> None:
        if name == _TRY and self._guesses:
            self._trying = self._guesses.pop(0)
            self._tried.append(self._trying)
            self._trace = self._found = None
            self._reopen(self._with(self._trying))
            self._listen()
        elif name == _SAVE.name and (changes := self._to_save()):
            folder, self._saving = self.station.installation.folder, True
            self.do(
                "Saving…",
                lambda: save_settings(folder, changes),
                lambda overridden: self._keep(changes, overridden),
            )

    def _calibrated(self, found: Calibration) -> None:
        self._found = found
        if found.verdict is CalibrationVerdict.GUESS:
            guesses = [found.changes, *found.others]
            self._guesses = [each for each in guesses if each not in self._tried] or guesses

    def _to_save(self) -> _Changes:
        found = self._found
        proved = found and found.verdict in (CalibrationVerdict.RIGHT, CalibrationVerdict.CHANGE)
        changes = self._trying | found.changes if found and proved else {}
        return changes if self._with(changes) != self._saved else {}

    def _keep(self, changes: _Changes, overridden: list[str]) -> None:
        self._saved, self._trying, self._found = self._with(changes), {}, None
        self._reopen(self._saved)
        self._listen()
        self.said = notice(Tone.GOOD, "Saved, and in use", "Scan the code once more to be sure.")
        if overridden:
            advice = f"The environment sets {', '.join(overridden)}, and wins at the next start."
            self.said = notice(Tone.CAREFUL, "Saved, but not for long", advice)

    def _with(self, changes: _Changes) -> ScannerSettings:
        plain = {key.removeprefix("scanner."): value for key, value in changes.items()}
        return self._saved.model_validate(dict(self._saved) | plain)

    def _reopen(self, settings: ScannerSettings) -> None:
        self.station.use_scanner(settings)
        self.console.use_wedge(self.station.wedge)

    def _listen(self) -> None:
        self._listening.close()
        self._taps = [
            self._listening.enter_context(ScannerTap(each)) for each in self.station.scanners
        ]

    def _verdict(self) -> ScreenMessage:
        found = self._found
        if fault := self.fault("The scanner"):
            return fault
        if found is None:
            advice = "A laser cannot read a screen. To print it: lendpoint technician test-code"
            again = "Scan the test code again" if self._trying else "Scan the test code"
            return notice(Tone.CALM, again, advice, Icon.BARS)
        if found.verdict is CalibrationVerdict.GUESS:
            return notice(Tone.CAREFUL, "The speed is wrong", found.words)
        if found.verdict is CalibrationVerdict.STUCK:
            return notice(Tone.CAREFUL, "It did not read the test code", found.words)
        if self._to_save():
            words = found.words if found.changes else "It reads correctly at this speed."
            return notice(Tone.CAREFUL, "Its settings should be changed", words)
        return notice(Tone.GOOD, "It read the test code", found.words)

    def _lines(self) -> Iterator[ListLine]:
        trace, settings = self._trace, self.station.scanner.settings
        if changes := self._to_save():
            listed = ", ".join(f"{key} = {value!r}" for key, value in changes.items())
            yield line("To be saved", listed, Tone.CAREFUL)
        if trace:
            yield line("Label", " | ".join(trace.barcodes) or "None came out of it", icon=Icon.BOOK)
            yield line("Framing", f"{trace.text} · {trace.framing}", icon=Icon.TEXT)
            yield line(f"Raw: {counted(len(trace.raw), 'byte')}", trace.hex, icon=Icon.BARS)
            timing = f"{trace.ms:,.0f} ms, in {counted(len(trace.chunks), 'read')}"
            gap = f". The longest pause was {max(trace.gaps_ms, default=0):,.0f} ms."
            yield line("Timing", timing + (gap if trace.gaps_ms else "."), icon=Icon.CLOCK)
        place = f"{settings.kind} {settings.port}".strip()
        speed = f", {settings.baud} baud, {settings.line}" if settings.kind == "serial" else ""
        layout = f", layout {settings.layout}" if settings.kind == "wedge" else ""
        ends = "".join(
            f', {end} "{text}"' for end in ("prefix", "suffix") if (text := getattr(settings, end))
        )
        title = "On trial, and not saved" if self._trying else "Settings"
        yield line(title, f"{place}{speed}{layout}{ends}, a scan ends after {settings.gap_ms} ms")
        if not trace:
            yield line("Any label will do", "To see its bytes, timing and framing.", icon=Icon.BOOK)


class TestCodeView(QWidget):
    """Draws the test code, so that a scanner can read it from the screen."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._theme = theme
        self._bars: Sequence[bool] = ()

    def show_bars(self, bars: Sequence[bool]) -> None:
        if bars is not self._bars:
            self._bars = bars
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        px, bars = self._theme.px, self._bars
        with QPainter(self) as painter:
            art.paint_card(painter, self.rect(), Colour.WHITE, px(32))
            if not bars:
                return
            # Whole pixels, or a scanner would misjudge the bars' widths.
            module = max(1, min(self.width() // len(bars), px(4)))
            height = min(px(220), self.height() // 2)
            left = (self.width() - module * len(bars)) // 2
            top = (self.height() - height - px(56)) // 2
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            for place in (place for place, black in enumerate(bars) if black):
                painter.fillRect(left + place * module, top, module, height, Qt.GlobalColor.black)
            below = QRect(0, top + height, self.width(), px(64))
            fit(self._theme, Type.STRONG, TEST_CODE, self.width(), 1).paint(
                painter, below, Colour.INK, 0.5
            )
