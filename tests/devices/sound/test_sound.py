import io
import os
import shutil
import threading
import wave
from array import array
from pathlib import Path

import pytest

from devices.sound import Cue, SoundSettings, open_sound, system
from devices.sound.simulated import LONGEST_RECORD
from tests.devices.waiting import wait_until


class Players:
    """A PATH that holds only the stand-in players that a test installs."""

    def __init__(self, folder):
        self.folder = folder
        self.log = folder / "log"
        self.log.touch()

    def install(self, name, then="exit 0"):
        """It logs its process id and the size of the file that it is given."""
        program = self.folder / name
        program.write_text(
            f'#!/bin/sh\nPATH={os.defpath}\necho $$ $(wc -c <"$1") >>{self.log}\n{then}\n'
        )
        program.chmod(0o755)

    def heard(self):
        by_size = {len(system.wav(cue, 70)): cue for cue in Cue}
        return [by_size[size] for _, size in self.runs()]

    def runs(self):
        return [tuple(map(int, line.split())) for line in self.log.read_text().splitlines()]

    def any_left(self):
        return any(Path(f"/proc/{process}").exists() for process, _ in self.runs())


@pytest.fixture
def players(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    return Players(tmp_path)


@pytest.fixture
def opened(request):
    def opened(**settings):
        sound = open_sound(SoundSettings(**settings))
        request.addfinalizer(sound.stop)
        return sound

    return opened


@pytest.mark.parametrize("kind", ["system", "simulated", "off"])
def test_every_driver_takes_any_cue_at_any_time_and_leaves_nothing_behind(players, opened, kind):
    players.install("aplay", then="exec sleep 60")
    threads = set(threading.enumerate())
    sound = opened(kind=kind)
    for cue in [*Cue] * 1000:
        sound.play(cue)
    assert sound.health.ok
    sound.stop()
    sound.stop()
    sound.play(Cue.OK)
    wait_until(lambda: set(threading.enumerate()) <= threads)
    assert not players.any_left()


def test_only_the_latest_cue_waits_and_a_tap_gives_way(players, opened, tmp_path):
    players.install("aplay", then=f"until [ -e {tmp_path}/go ]; do sleep 0.01; done")
    sound = opened()
    sound.play(Cue.NOTICE)
    wait_until(players.runs)
    for cue in [Cue.OK] * 50 + [Cue.REFUSED, Cue.TAP]:
        sound.play(cue)
    (tmp_path / "go").touch()
    wait_until(lambda: len(players.runs()) == 2 and not players.any_left())
    assert players.heard() == [Cue.NOTICE, Cue.REFUSED]


def test_a_player_that_fails_gives_way_to_one_that_works(players, opened):
    players.install("paplay", then="exit 1")
    players.install("aplay")
    sound = opened()
    sound.play(Cue.OK)
    wait_until(lambda: len(players.runs()) == 2)
    sound.play(Cue.NOTICE)
    wait_until(lambda: len(players.runs()) == 3 and not players.any_left())
    assert players.heard() == [Cue.OK, Cue.OK, Cue.NOTICE]


def test_a_player_that_hangs_is_ended_and_shows_until_it_works_again(players, opened):
    players.install("aplay", then="exec sleep 60")
    sound = opened()
    sound.patience_seconds = 0.1
    sound.play(Cue.OK)
    wait_until(lambda: "aplay" in sound.health.detail)
    assert not players.any_left()
    players.install("aplay")
    sound.patience_seconds = 10
    sound.play(Cue.OK)
    wait_until(lambda: sound.health.ok)


def test_stop_ends_the_sound_that_is_playing(players, opened):
    players.install("aplay", then="exec sleep 60")
    sound = opened()
    sound.patience_seconds = 60
    sound.play(Cue.WARNING)
    wait_until(players.runs)
    sound.stop()
    wait_until(lambda: not players.any_left())


def test_with_no_player_health_says_what_to_install(players, opened):
    sound = opened()
    sound.play(Cue.OK)
    assert "alsa-utils" in sound.health.detail


@pytest.mark.skipif(not shutil.which("aplay"), reason="aplay is not installed")
def test_the_real_aplay_plays_the_whole_tone(opened, tmp_path, monkeypatch):
    card = tmp_path / "card.raw"
    config = tmp_path / "alsa.conf"
    config.write_text(f'pcm.default {{ type file file "{card}" slave.pcm {{ type null }} }}')
    (tmp_path / "aplay").symlink_to(shutil.which("aplay"))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("ALSA_CONFIG_PATH", str(config))
    opened(volume=50).play(Cue.OK)
    tone = samples(Cue.OK, 50).tobytes()
    wait_until(lambda: card.exists() and card.read_bytes().startswith(tone))


def test_the_simulator_keeps_only_the_latest_cues(opened):
    sound = opened(kind="simulated")
    for cue in [Cue.TAP] * 500 + [Cue.OK]:
        sound.play(cue)
    assert sound.played == [Cue.TAP] * (LONGEST_RECORD - 1) + [Cue.OK]


def samples(cue, volume):
    with wave.open(io.BytesIO(system.wav(cue, volume))) as file:
        return array("h", file.readframes(file.getnframes()))


@pytest.mark.parametrize("cue", Cue)
def test_a_tone_peaks_at_the_volume_and_has_no_click_at_either_end(cue):
    tone = samples(cue, 50)
    assert max(map(abs, tone)) == pytest.approx(32767 / 2, abs=1)
    assert max(abs(tone[0]), abs(tone[-1])) < 10
