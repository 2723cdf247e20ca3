"""What the simulated voice and printer gave out during one step."""

from devices.printer.simulated import SimulatedPrinter
from devices.speech.simulated import SimulatedSpeech
from kiosk.borrower.station import Station


class OutputRecorder:
    def __init__(self, station: Station) -> None:
        self._speech, self._printer = station.speech, station.press.printer
        self._last_printed: object = None

    def begin(self) -> None:
        if isinstance(self._speech, SimulatedSpeech):
            self._speech.finish()
            self._speech.forget()
        if isinstance(self._printer, SimulatedPrinter) and self._printer.printed:
            self._last_printed = self._printer.printed[-1]

    def spoken(self) -> str:
        """Each utterance cuts off the one before, so the last is what is heard."""
        said = self._speech.said if isinstance(self._speech, SimulatedSpeech) else []
        return said[-1].text.replace("\N{NO-BREAK SPACE}", " ") if said else ""

    def printed(self) -> str:
        texts = []
        if isinstance(self._printer, SimulatedPrinter):
            for printout in reversed(self._printer.printed):
                if printout is self._last_printed:
                    break
                texts.append(printout.text)
        return "\n".join(reversed(texts))
