"""Speaks through the espeak-ng program, on a thread of its own.

espeak-ng reports success when it has no sound card, so it only makes the sound, and the system's
player plays it. Words and sound are kept in memory: never in a file or a program's arguments.
"""

import re
import shutil
import textwrap
import threading
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from devices.health import Health
from devices.sound.player import NO_PLAYER, SystemPlayer
from devices.speech.base import LONGEST_SPEECH, Speech, SpeechSettings
from devices.threads import DriverThread

# The plain `cmn` voice of espeak-ng 1.51 reads its own pinyin as English: "king three" for 请.
_VOICES = {"en": "en", "es": "es", "fr": "fr", "de": "de", "zh": "cmn-latn-pinyin", "ar": "ar"}
# A voice spells out any script but its own, so a title in another gets that script's voice.
_SCRIPTS = {
    "en": "A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ",
    "cmn-latn-pinyin": "\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f",
    "ar": "\u0620-\u065f\u066e-\u06d3",
    "ru": "\u0400-\u04ff",
    "el": "\u0386-\u03ce",
}
# Each is made whole before it is played, so this bounds the wait for the first sound.
_LONGEST_PHRASE = 300

_BYTES_A_SECOND = 2 * 22_050


class Phrase(NamedTuple):
    """A short text, and the voice that can read it."""

    voice: str
    text: str


def phrases(text: str, language: str) -> Iterator[Phrase]:
    """Cuts text into harmless phrases. A language that has no voice here is read in English."""
    voice = _VOICES.get(language[:2].lower(), "en")
    for run in _by_script(_harmless(text), voice):
        for part in _short_parts(run.text):
            if any(map(str.isalnum, part)):
                yield Phrase(run.voice, part)


def _harmless(text: str) -> str:
    """Removes [[...]] and control characters, which espeak-ng takes as phonemes and commands."""
    text = re.sub(r"(?<=\w)[ \t]*\n", ".\n", unicodedata.normalize("NFKC", text))
    kept = (
        " " if unicodedata.category(each)[0] in "CZ" or each in "[]<>" else each
        for each in text
        if unicodedata.category(each) != "Cf"
    )
    return " ".join("".join(kept).split())


def _by_script(text: str, voice: str) -> Iterator[Phrase]:
    """Splits text where its script changes.

    Numbers stay with the chosen language, unless they are within another script's words.
    """
    own = voice if voice in _SCRIPTS else "en"
    others = [other for other in _SCRIPTS if other != own]
    runs = "|".join(f"([{_SCRIPTS[o]}](?:[\\W\\d]{{0,9}}[{_SCRIPTS[o]}])*)" for o in others)
    start = 0
    for run in re.finditer(runs, text):
        yield Phrase(voice, text[start : run.start()])
        yield Phrase(others[(run.lastindex or 1) - 1], run[0])
        start = run.end()
    yield Phrase(voice, text[start:])


def _short_parts(text: str) -> Iterator[str]:
    part = ""
    for sentence in re.split(r"(?<=[.!?؟] )|(?<=。)", text):
        if len(part) + len(sentence) > _LONGEST_PHRASE:
            yield from textwrap.wrap(part, _LONGEST_PHRASE)
            part = ""
        part += sentence
    yield from textwrap.wrap(part.strip(), _LONGEST_PHRASE)


@dataclass(frozen=True, eq=False)
class _SpeechRequest:
    """One request to speak. It is compared by identity, so that a repeat is a new one."""

    text: str = field(repr=False)
    language: str


class EspeakSpeech(Speech):
    """Speaks one phrase at a time, until it is given something else to say."""

    patience_seconds = 5.0

    def __init__(self, settings: SpeechSettings) -> None:
        super().__init__(settings)
        self._player = SystemPlayer("speech")
        self._lock = threading.Lock()
        self._request: _SpeechRequest | None = None
        self._thread = DriverThread("speech", self._speak_request)
        if not shutil.which("espeak-ng"):
            self.health = Health(False, "There is no voice. Install espeak-ng.")
        elif not self._player.programs:
            self.health = NO_PLAYER
        else:
            self._thread.start()

    @property
    def speaking(self) -> bool:
        return self._request is not None

    def say(self, text: str, language: str) -> None:
        self._change_to(_SpeechRequest(text[:LONGEST_SPEECH], language) if text.strip() else None)

    def hush(self) -> None:
        self._change_to(None)

    def stop(self) -> None:
        self._thread.stop()
        self.hush()
        self._thread.join()

    def _change_to(self, request: _SpeechRequest | None) -> None:
        with self._lock:
            self._request = request if self._thread.running else None
            self._player.kill()
        self._thread.wake()

    def _speak_request(self) -> None:
        if not (request := self._request):
            return

        def is_wanted() -> bool:
            with self._lock:  # so that a change of request has killed its program by now
                return self._request is request

        for phrase in phrases(request.text, request.language):
            try:
                health = self._speak(phrase, is_wanted)
            except OSError as error:
                health = Health(
                    False, f"Speech cannot start ({error.strerror}). Restart the kiosk."
                )
            if not is_wanted():  # cut short, which says nothing of its health
                return
            self.health = health
            if not health.ok:
                break
        with self._lock:
            if self._request is request:
                self._request = None

    def _speak(self, phrase: Phrase, is_wanted: Callable[[], bool]) -> Health:
        command = ["espeak-ng", "--stdin", "-b", "1", "-w", "/dev/stdout", "-v", phrase.voice]
        command += ["-s", str(self.settings.rate), "-a", str(self.settings.volume)]
        seconds = self.patience_seconds
        wav = self._player.run(command, f"{phrase.text}\n".encode(), seconds, is_wanted)
        if wav is None:
            cause = f"espeak-ng cannot speak with its {phrase.voice} voice. Reinstall it."
            return Health(False, cause)
        return self._player.play(wav, len(wav) / _BYTES_A_SECOND + seconds, is_wanted)
