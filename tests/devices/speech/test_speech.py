import logging
import os
import shutil
import subprocess
import threading
import wave
from array import array
from pathlib import Path

import pytest

from devices.speech import SpeechSettings, open_speech
from devices.speech.espeak import phrases
from devices.speech.simulated import LONGEST_RECORD
from tests.devices.waiting import wait_until

ESPEAK = shutil.which("espeak-ng")
real_voice = pytest.mark.skipif(not ESPEAK, reason="espeak-ng is not installed")
GREETINGS = {
    "en": "Scan your card",
    "es": "Escanee su carné",
    "fr": "Scannez votre carte",
    "de": "Ausweis scannen",
    "zh": "请扫描借书证",
    "ar": "امسح بطاقتك",
}


class Programs:
    """A PATH with the real espeak-ng, and stand-in players that keep what they are given."""

    def __init__(self, folder):
        self.folder = folder
        self.install("espeak-ng", f'echo "$@" >>{folder}/arguments; exec {ESPEAK} "$@"')

    def install(self, name, script):
        (self.folder / name).write_text(f"#!/bin/sh\nPATH={os.defpath}\n{script}\n")
        (self.folder / name).chmod(0o755)

    def player(self, name="aplay", then=""):
        self.install(name, f'cat "$1" >{self.folder}/$$.wav; echo $$ >>{self.folder}/log\n{then}')

    def runs(self):
        log = self.folder / "log"
        return log.read_text().split() if log.exists() else []

    def playing(self):
        return [process for process in self.runs() if Path("/proc", process).exists()]

    def last_sound(self):
        """Its seconds, and its peak."""
        with wave.open(str(self.folder / f"{self.runs()[-1]}.wav")) as sound:
            samples = array("h", sound.readframes(sound.getnframes()))
            return len(samples) / sound.getframerate(), max(samples)


@pytest.fixture
def programs(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    return Programs(tmp_path)


@pytest.fixture
def opened(request):
    def opened(**settings):
        speech = open_speech(SpeechSettings(**settings))
        request.addfinalizer(speech.stop)
        return speech

    return opened


def say_through(speech, text, language="en"):
    speech.say(text, language)
    wait_until(lambda: not speech.speaking)


def phonemes(text, language):
    return " ".join(
        subprocess.check_output(
            [ESPEAK, "-q", "-x", "--stdin", "-v", phrase.voice], input=f"{phrase.text}\n", text=True
        )
        for phrase in phrases(text, language)
    )


@real_voice
@pytest.mark.parametrize("kind", ["espeak", "simulated", "off"])
def test_every_driver_takes_anything_at_any_time_and_leaves_nothing_behind(programs, opened, kind):
    programs.player(then="exec sleep 60")
    threads = set(threading.enumerate())
    speech = opened(kind=kind)
    for text in ["", "\x00\ud800", "word " * 100_000, "--help"] * 5:
        speech.say(text, "../nowhere")
    assert speech.speaking == (kind != "off")
    speech.hush()
    assert not speech.speaking
    speech.stop()
    speech.stop()
    speech.say("Too late", "en")
    assert (speech.speaking, speech.health.ok) == (False, True)
    wait_until(lambda: set(threading.enumerate()) <= threads)
    assert not programs.playing()


@real_voice
def test_each_language_makes_sound_and_no_word_is_in_arguments_or_logs(programs, opened, caplog):
    caplog.set_level(logging.DEBUG)
    programs.player()
    speech = opened()
    for number, (language, text) in enumerate(GREETINGS.items(), 1):
        say_through(speech, text, language)
        seconds, peak = programs.last_sound()
        assert (len(programs.runs()), speech.health.ok) == (number, True)
        assert 0.7 < seconds < 3
        assert peak > 5000
        assert text.split()[0] not in (programs.folder / "arguments").read_text() + caplog.text


@real_voice
def test_rate_and_volume_are_heard(programs, opened):
    programs.player()
    say_through(opened(), "Scan your card")
    usual = programs.last_sound()
    say_through(opened(rate=320, volume=20), "Scan your card")
    seconds, peak = programs.last_sound()
    assert seconds < usual[0] * 0.7
    assert peak < usual[1] * 0.4


@real_voice
def test_new_words_and_hush_both_interrupt(programs, opened):
    programs.player(then="exec sleep 60")
    speech = opened()
    speech.say("First. " * 200, "en")
    wait_until(programs.playing)
    speech.say("Second", "en")
    wait_until(lambda: len(programs.runs()) == 2)
    assert programs.playing() == programs.runs()[1:]
    assert programs.last_sound()[0] < 2
    speech.hush()
    wait_until(lambda: not programs.playing())
    assert speech.health.ok


@real_voice
def test_a_fault_shows_in_health_until_it_is_mended(programs, opened):
    programs.install("paplay", "exit 1")
    programs.install("aplay", "exit 1")
    speech = opened()
    say_through(speech, "Hello")
    assert "audio group" in speech.health.detail
    programs.player()
    say_through(speech, "Hello")
    assert speech.health.ok
    speech.patience_seconds = 0.05
    programs.install("espeak-ng", "exec sleep 60")
    say_through(speech, "Hello")
    assert "Reinstall" in speech.health.detail


def test_a_missing_program_is_named(programs, opened):
    assert "alsa-utils" in opened().health.detail
    (programs.folder / "espeak-ng").unlink()
    speech = opened()
    speech.say("Hello", "en")
    assert "Install espeak-ng" in speech.health.detail
    assert not speech.speaking


@real_voice
@pytest.mark.parametrize(
    ("text", "language", "sound"),
    [("请", "zh", "tS;h'i"), ("请", "en", "tS;h'i"), ("كتاب", "ar", "kit"), ("كتاب", "de", "kit")],
)
def test_chinese_and_arabic_are_read_and_not_spelt(text, language, sound):
    heard = phonemes(text, language)
    assert heard.startswith(sound)
    assert "(en)" not in heard


@real_voice
@pytest.mark.parametrize("title", ["[[h@loU]]", "［［h@loU］］", "[\u200b[h@loU]]"])
def test_a_title_is_not_taken_for_phonemes(title):
    assert "h@l" not in phonemes(title, "en")


def test_phrases_are_plain_short_and_in_the_voice_of_their_script():
    assert list(phrases("Emma\n<b>\x0150S", "en_GB")) == [("en", "Emma. b 50S")]
    assert list(phrases("Fällig: 红楼梦, 3 Bücher", "de")) == [
        ("de", "Fällig:"),
        ("cmn-latn-pinyin", "红楼梦"),
        ("de", ", 3 Bücher"),
    ]
    assert list(phrases("Catch 22 Again، 3 كتب", "ar")) == [
        ("en", "Catch 22 Again"),
        ("ar", "، 3 كتب"),
    ]
    text = "A sentence of some length. " * 40 + "x" * 700
    parts = [phrase.text for phrase in phrases(text, "en")]
    assert max(map(len, parts)) <= 300
    assert parts[0].endswith(".")
    assert "".join(parts).replace(" ", "") == text.replace(" ", "")


def test_the_simulator_keeps_the_latest_and_can_fail(opened):
    speech = opened(kind="simulated")
    for number in range(LONGEST_RECORD + 1):
        speech.say(str(number), "fr")
    assert (len(speech.said), speech.said[0]) == (LONGEST_RECORD, ("1", "fr"))
    speech.hush()
    assert not speech.speaking
    speech.forget()
    speech.fail()
    speech.say("Unheard", "en")
    assert not speech.health.ok
    speech.mend()
    speech.say("Heard", "en")
    assert speech.said == [("Heard", "en")]
