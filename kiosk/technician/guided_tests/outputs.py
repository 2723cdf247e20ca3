"""The guided tests of the printer and the voice, whose results only a person can judge."""

from collections.abc import Iterator
from functools import partial

from devices.kind import GuidedStep
from devices.printer import Outcome, Paper
from devices.printer.kind import PRINTER
from devices.speech.kind import SPEECH
from kiosk.installation.settings import LANGUAGES
from kiosk.printing.receipts.papers import PrinterTestPage
from kiosk.technician.guided_tests import base
from kiosk.technician.guided_tests.base import DeviceTest
from kiosk.technician.panel import PanelButton, PanelView, line, notice
from kiosk.ui.art import Icon
from kiosk.ui.message import ListLine
from kiosk.ui.theme import Tone

_PAPER = {
    Paper.FINE: (Tone.GOOD, "There is enough"),
    Paper.LOW: (Tone.CAREFUL, "Running low"),
    Paper.OUT: (Tone.BAD, "Out"),
    Paper.UNKNOWN: (Tone.CALM, "The printer does not say"),
}
_SENTENCES = {
    "en": "Welcome to the library.",
    "es": "Le damos la bienvenida a la biblioteca.",
    "fr": "Bienvenue à la bibliothèque.",
    "de": "Willkommen in der Bibliothek.",
    "zh": "欢迎来到图书馆。",
    "ar": "مرحبا بكم في المكتبة.",
}


class PrinterTest(DeviceTest, kind=PRINTER):
    """Shows the printer's status, and prints a test page."""

    def prepare(self) -> None:
        self._status = self.station.printing.status

    def tick(self) -> None:
        """Clears the last page's outcome when the printer's status changes."""
        if (status := self.station.printing.status) != self._status:
            self._status, self.said = status, None

    def view(self) -> PanelView:
        if not self.station.printing.configured:
            return PanelView(self.title, self.icon, self.not_in_use())
        ready = notice(Tone.CALM, "Print a test page", "It shows the width and every script.")
        return PanelView(
            self.title,
            self.icon,
            self.fault("The printer") or ready,
            lines=tuple(self._lines()),
            buttons=(PanelButton("print", "Print a test page", Icon.PRINT, main=True),),
        )

    def tap(self, name: str) -> None:
        if name == "print":
            self.waiting = notice(Tone.CALM, "Printing…", icon=Icon.CLOCK)
            self.station.printing.print(PrinterTestPage(self.station.clock.now()), self._printed)

    def _printed(self, outcome: Outcome) -> None:
        self.waiting, self._status = None, self.station.printing.status
        self.said = notice(Tone.BAD, "The test page was not printed", outcome.detail)
        if outcome.printed:
            advice = "The arrow should fill one line, and every letter should be right."
            self.said = notice(Tone.GOOD, "The test page was printed", advice)

    def _lines(self) -> Iterator[ListLine]:
        printing, state = self.station.printing, base.device_state(self.device)
        settings, (tone, paper) = printing.printer.settings, _PAPER[printing.status.paper]
        yield line("Status", state.words, state.tone)
        yield line("Paper", paper, tone)
        yield line("Settings", f"{settings.paper_mm} mm roll, code page {settings.code_page}")
        for mistake in printing.mistakes:
            yield line("A template is passed over", mistake, Tone.CAREFUL)


class SpeechTest(DeviceTest, kind=SPEECH):
    """Says a sentence in each of the kiosk's languages."""

    def steps(self) -> list[GuidedStep]:
        kiosk, say = self.station.installation.settings.kiosk, self.device.driver.say
        return [
            GuidedStep(LANGUAGES[code], text, f"say:{code}", "Say", partial(say, text, code))
            for code in kiosk.offered_languages
            if (text := _SENTENCES.get(code))
        ]

    def leave(self) -> None:
        self.device.driver.hush()
