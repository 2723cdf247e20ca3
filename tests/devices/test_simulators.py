"""The camera's measures, and simulators that are told to fail."""

import queue
from contextlib import closing

import cv2
import numpy as np
import pytest

from devices.camera import CameraSettings, open_camera
from devices.camera.meter import CameraMeter, measure
from devices.drivers import DeviceError
from devices.sound import Cue, SoundSettings, open_sound
from kiosk.diagnostics.scanner_calibration import code_bars
from tests.devices.scanner.benches import Bench
from tests.devices.waiting import wait_until


def scene(blur=0.0, gain=1.0, lift=0):
    picture = np.full((240, 640), 220, np.float32)
    row = np.repeat(np.where(code_bars(), 30, 220), 3)
    picture[60:180, 10 : 10 + len(row)] = row
    picture = cv2.GaussianBlur(picture, (0, 0), blur) if blur else picture
    noisy = picture * gain + lift + np.random.default_rng(1).normal(0, 3, picture.shape)
    return np.dstack([noisy.clip(0, 255).astype(np.uint8)] * 3)


def test_focus_follows_the_blur_and_not_the_light():
    for gain in 1, 0.45:
        blurs = [measure(scene(blur, gain), 30).blur for blur in (0, 1, 2, 4)]
        assert blurs == pytest.approx([0, 1, 2, 4], abs=0.6)
    assert measure(scene(), 30).focus > 0.5 > measure(scene(2), 30).focus


@pytest.mark.parametrize(
    ("spoilt", "fps", "advice"),
    [
        ({}, 30, ""),
        ({"gain": 0.1}, 30, "It is too dark"),
        ({"lift": 180}, 30, "The picture is washed out"),
        ({"gain": 0, "lift": 120}, 30, "Hold a barcode in the middle of the picture"),
        ({"blur": 3}, 30, "It is blurred"),
        ({}, 4, "Frames come slowly"),
    ],
)
def test_advice(spoilt, fps, advice):
    assert measure(scene(**spoilt), fps).advice.partition(".")[0] == advice


def test_the_frame_rate_is_of_the_last_moments():
    now, frame = [0.0], scene()
    meter = CameraMeter(lambda: now[0])
    assert meter.measure() is None
    for gap in [1 / 30] * 300 + [1 / 5] * 15:
        now[0] += gap
        meter.glimpse(frame)
    assert meter.measure().fps == pytest.approx(5)
    now[0] += 3
    assert meter.measure() is None


def test_the_simulated_camera_fails_and_is_mended():
    camera, frames = open_camera(CameraSettings(kind="simulated")), queue.SimpleQueue()
    camera.hold(np.full((8, 8), 200, np.uint8))
    camera.start(frames.put, lambda _: None)
    for fault, shows in (
        ("dark", lambda: frames.get(timeout=10).max() < 5),
        ("garbage", lambda: frames.get(timeout=10).std() > 50),
        ("silence", lambda: "no picture" in camera.health.detail),
        ("unplug", lambda: "unplugged" in camera.health.detail),
    ):
        camera.fail(fault)
        wait_until(shows)
        camera.mend()
        wait_until(lambda: frames.get(timeout=10).min() == 200 and camera.health.ok)
    camera.stop()


def test_the_simulated_scanner_fails_and_is_mended(tmp_path):
    with closing(Bench(tmp_path).start()) as bench:
        for fault in "unplug", "silence", "garbage":
            bench.scanner.fail(fault)
            bench.scanner.scan("30007007467409")
            assert bench.scanner.health.ok == (fault != "unplug")
        assert "\N{REPLACEMENT CHARACTER}" in bench.next_label()
        bench.scanner.mend()
        bench.scanner.scan("whole")
        assert bench.next_label() == "whole"
        with pytest.raises(DeviceError, match="unplug, garbage, silence"):
            bench.scanner.fail("dark")


def test_the_simulated_sound_fails_and_is_mended():
    sound = open_sound(SoundSettings(kind="simulated"))
    for fault in "silence", "unplug":
        sound.fail(fault)
        sound.play(Cue.REFUSED)
        assert sound.health.ok == (fault == "silence")
    sound.mend()
    sound.play(Cue.OK)
    assert (sound.played, sound.health.ok) == ([Cue.OK], True)
