"""The printer, the sounds and the voice. Only a person can tell that they came out."""

from collections.abc import Iterator

from devices.printer import Outcome, Paper
from devices.sound import Cue
from kiosk.printing.receipts.papers import TrialPage
from kiosk.technician import states
from kiosk.technician.board import Act, Board, line, notice
from kiosk.technician.trials.trial import Trial
from kiosk.ui.art import Icon
from kiosk.ui.message import Line, Message
from kiosk.ui.preferences import LANGUAGES
from kiosk.ui.theme import Tone

_PAPER = {
    Paper.FINE: (Tone.GOOD, "There is enough"),
    Paper.LOW: (Tone.CAREFUL, "Running low"),
    Paper.OUT: (Tone.BAD, "Out"),
    Paper.UNKNOWN: (Tone.CALM, "The printer does not say"),
}
_CUES = {
    Cue.OK: ("Done", "A book was lent or returned"),
    Cue.NOTICE: ("Notice", "There is something to read"),
    Cue.REFUSED: ("Refused", "A scan or a PIN was not taken"),
    Cue.WARNING: ("Warning", "The visit is about to end"),
    Cue.TAP: ("Tap", "A button was pressed"),
}
_SENTENCES = {
    "en": "Welcome to the library.",
    "es": "Le damos la bienvenida a la biblioteca.",
    "fr": "Bienvenue à la bibliothèque.",
    "de": "Willkommen in der Bibliothek.",
    "zh": "欢迎来到图书馆。",
    "ar": "مرحبا بكم في المكتبة.",
}
_IF_SILENT = "If you hear nothing, check the loudspeaker and its cable, then run alsamixer."


class PrinterTrial(Trial):
    name, title, icon = "printer_test", "Printer", Icon.PRINT

    def prepare(self) -> None:
        self._status = self.station.press.status

    def tick(self) -> None:
        """The last page's outcome gives way to news."""
        if (status := self.station.press.status) != self._status:
            self._status, self.said = status, None

    def board(self) -> Board:
        if not self.station.press.configured:
            advice = "To use one, set printer.kind and printer.port."
            return Board(self.title, self.icon, notice(Tone.CALM, "It is not in use", advice))
        ready = notice(Tone.CALM, "Print a test page", "It shows the width and every script.")
        return Board(
            self.title,
            self.icon,
            _unless_amiss(states.printer(self.station), "The printer", ready),
            lines=tuple(self._lines()),
            acts=(Act("print", "Print a test page", Icon.PRINT, main=True),),
        )

    def tap(self, name: str) -> None:
        if name == "print":
            self.waiting = notice(Tone.CALM, "Printing…", icon=Icon.CLOCK)
            self.station.press.print(TrialPage(self.station.clock.now()), self._printed)

    def _printed(self, outcome: Outcome) -> None:
        self.waiting, self._status = None, self.station.press.status
        self.said = notice(Tone.BAD, "The test page was not printed", outcome.detail)
        if outcome.printed:
            advice = "The arrow should fill one line, and every letter should be right."
            self.said = notice(Tone.GOOD, "The test page was printed", advice)

    def _lines(self) -> Iterator[Line]:
        press, state = self.station.press, states.printer(self.station)
        settings, (tone, paper) = press.printer.settings, _PAPER[press.status.paper]
        yield line("Status", state.words, state.tone)
        yield line("Paper", paper, tone)
        yield line("Settings", f"{settings.paper_mm} mm roll, code page {settings.code_page}")
        for mistake in press.mistakes:
            yield line("A template is passed over", mistake, Tone.CAREFUL)


class SoundTrial(Trial):
    name, title, icon = "sound_test", "Sound", Icon.BELL

    def board(self) -> Board:
        if self.station.sound.settings.kind == "off":
            advice = "To hear results, set sound.kind to system."
            return Board(self.title, self.icon, notice(Tone.CALM, "It is not in use", advice))
        lines = (
            line(*words, icon=Icon.BELL, action=f"play:{cue}", label="Play")
            for cue, words in _CUES.items()
        )
        ready = notice(Tone.CALM, "Play each sound", _IF_SILENT)
        said = _unless_amiss(states.sound(self.station), "Sound", ready)
        return Board(self.title, self.icon, said, lines=tuple(lines))

    def tap(self, name: str) -> None:
        if (cue := name.removeprefix("play:")) in _CUES:
            self.station.sound.play(Cue(cue))


class SpeechTrial(Trial):
    name, title, icon = "speech_test", "Speech", Icon.SPEAKER

    def board(self) -> Board:
        if self.station.speech.settings.kind == "off":
            advice = "To have the screens read aloud, set speech.kind to espeak."
            return Board(self.title, self.icon, notice(Tone.CALM, "It is not in use", advice))
        kiosk = self.station.here.settings.kiosk
        lines = (
            line(
                LANGUAGES[code], _SENTENCES[code], icon=self.icon, action=f"say:{code}", label="Say"
            )
            for code in dict.fromkeys((kiosk.language, *kiosk.languages))
        )
        ready = notice(Tone.CALM, "Hear each language", _IF_SILENT)
        said = _unless_amiss(states.speech(self.station), "Speech", ready)
        return Board(self.title, self.icon, said, lines=tuple(lines))

    def tap(self, name: str) -> None:
        if (code := name.removeprefix("say:")) in _SENTENCES:
            self.station.speech.say(_SENTENCES[code], code)

    def leave(self) -> None:
        self.station.speech.hush()


def _unless_amiss(state: states.State, what: str, usual: Message) -> Message:
    if state.tone is Tone.BAD:
        return notice(Tone.BAD, f"{what} is not working", state.words)
    return usual
