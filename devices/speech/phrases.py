"""Cuts text into phrases for espeak-ng, each harmless and with a voice that can read it."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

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


class Phrase(NamedTuple):
    voice: str
    text: str


def phrases(text: str, language: str) -> Iterator[Phrase]:
    """A language that has no voice here is read in English."""
    voice = _VOICES.get(language[:2].lower(), "en")
    for run in _by_script(_harmless(text), voice):
        for part in _short_parts(run.text):
            if any(map(str.isalnum, part)):
                yield Phrase(run.voice, part)


def _harmless(text: str) -> str:
    """espeak-ng takes [[...]] as phonemes, and a control character as the start of a command."""
    text = re.sub(r"(?<=\w)[ \t]*\n", ".\n", unicodedata.normalize("NFKC", text))
    kept = (
        " " if unicodedata.category(each)[0] in "CZ" or each in "[]<>" else each
        for each in text
        if unicodedata.category(each) != "Cf"
    )
    return " ".join("".join(kept).split())


def _by_script(text: str, voice: str) -> Iterator[Phrase]:
    """Numbers stay with the chosen language, unless they are within another script's words."""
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
