"""What holds for every camera. The OpenCV driver films a video file."""

import os
import subprocess
import sys
import threading

import cv2
import numpy as np
import pytest

from devices.camera import CameraSettings, open_camera
from devices.drivers import DeviceError
from tests.devices.waiting import wait_until


def write_video(path, frames=25):
    """Frame n is grey of level 10 n."""
    # Not through FFmpeg, which settles how much it prints at its first use.
    codec = cv2.VideoWriter.fourcc(*"MJPG")
    video = cv2.VideoWriter(str(path), cv2.CAP_OPENCV_MJPEG, codec, 100, (64, 48))
    for number in range(frames):
        video.write(np.full((48, 64, 3), 10 * number, np.uint8))
    video.release()
    return path


class Bench:
    def __init__(self, kind, video):
        self.camera = open_camera(CameraSettings(kind=kind, device=str(video)))
        self.camera.retry_seconds = 0.02
        self.frames, self.healths = [], []
        if kind == "simulated":
            self.camera.hold(video)
            self.unplug, self.plug = lambda: self.camera.fail("unplug"), self.camera.mend
        else:
            away = video.with_name("away")
            self.unplug, self.plug = lambda: video.rename(away), lambda: away.rename(video)

    def start(self, on_frame=None):
        self.camera.start(on_frame or self.frames.append, self.healths.append)


def camera_threads():
    return [thread for thread in threading.enumerate() if thread.name.startswith("camera")]


@pytest.fixture(params=["opencv", "simulated"])
def bench(request, tmp_path):
    bench = Bench(request.param, write_video(tmp_path / "film.avi"))
    yield bench
    bench.camera.stop()
    wait_until(lambda: not camera_threads())


def test_frames_come_in_bgr_and_a_video_starts_over(bench):
    bench.start()
    wait_until(lambda: len(bench.frames) > 30)
    assert {(frame.shape, frame.dtype.name) for frame in bench.frames} == {((48, 64, 3), "uint8")}
    assert len({frame[0, 0, 0] for frame in bench.frames}) > 5
    assert [health.ok for health in bench.healths] == [True]
    assert bench.camera.health.ok


def test_a_slow_listener_gets_the_newest_frame(bench):
    taken, all_taken, frames = [], threading.Event(), bench.camera._frames

    def ten_frames(stopped):
        for frame in frames(stopped):
            taken.append(frame)
            yield frame
            wait_until(lambda: bench.frames)
            if len(taken) == 10:
                all_taken.set()
                stopped.wait()

    bench.camera._frames = ten_frames
    bench.start(lambda frame: (bench.frames.append(frame), all_taken.wait(10)))
    wait_until(lambda: len(bench.frames) == 2)
    assert bench.frames[1] is taken[-1]


def test_stop_and_start_do_not_wait_for_a_busy_listener_or_overlap_it(bench):
    busy, free, later = threading.Event(), threading.Event(), []
    bench.start(lambda frame: (busy.set(), free.wait(10), bench.frames.append(frame)))
    assert busy.wait(10)
    bench.camera.stop()
    assert not bench.camera.health.ok
    bench.start(lambda frame: later.append(len(bench.frames)))
    assert not bench.frames
    free.set()
    wait_until(lambda: len(later) > 2)
    assert set(later) == {1}


def test_it_recovers_from_an_unplug(bench, capfd):
    bench.start()
    wait_until(lambda: bench.frames)
    bench.unplug()
    wait_until(lambda: not bench.camera.health.ok)
    assert "unplugged" in bench.camera.health.detail
    bench.frames.clear()
    bench.plug()
    wait_until(lambda: len(bench.frames) > 2)
    assert [health.ok for health in bench.healths] == [True, False, True]
    assert capfd.readouterr() == ("", "")


def test_it_outlives_a_listeners_bug(bench, caplog):
    bench.start(lambda frame: (bench.frames.append(frame), int("21234000000018x")))
    wait_until(lambda: len(bench.frames) > 2)
    assert "ValueError" in caplog.text
    assert "21234" not in caplog.text


def test_a_process_may_exit_with_its_camera_running(tmp_path):
    script = f"""if True:
        import threading, cv2
        from devices.camera import *
        seen = threading.Event()
        def work(frame):
            seen.set()
            for _ in range(20): cv2.resize(frame, (2000, 2000))
        settings = CameraSettings(kind="opencv", device={str(write_video(tmp_path / "a.avi"))!r})
        open_camera(settings).start(work, id)
        assert seen.wait(20)"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, b"")


def first_health(**settings):
    camera, healths = open_camera(CameraSettings(**settings)), []
    camera.start(id, healths.append)
    wait_until(lambda: healths)
    camera.stop()
    return healths[0]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda path: None, "unplugged"),
        (lambda path: path.write_bytes(b"no film" * 99), "not a video"),
        (os.mkfifo, "neither a camera nor a video"),
    ],
)
def test_a_wrong_device_is_one_clear_message(tmp_path, capfd, make, words):
    make(path := tmp_path / "device.mp4")
    health = first_health(kind="opencv", device=str(path))
    assert not health.ok
    assert words in health.detail
    assert str(path) in health.detail
    assert capfd.readouterr() == ("", "")


def test_a_device_that_is_no_camera_gives_no_picture(capfd):
    ours, theirs = os.openpty()
    health = first_health(kind="opencv", device=os.ttyname(theirs))
    os.close(ours)
    os.close(theirs)
    assert "gives no picture" in health.detail
    assert capfd.readouterr() == ("", "")


def test_a_camera_is_off_until_it_is_set():
    assert "off" in first_health().detail


def test_the_simulator_shows_what_is_held_and_then_its_background(tmp_path):
    camera, frames = open_camera(CameraSettings(kind="simulated", width=320, height=240)), []
    camera.start(frames.append, id)
    cv2.imwrite(str(path := tmp_path / "book.png"), np.zeros((30, 40), np.uint8))
    for shown, shape in (path, (30, 40, 3)), (np.zeros((5, 6), np.uint8), (5, 6, 3)):
        camera.hold(shown)
        wait_until(lambda shape=shape: frames and frames[-1].shape == shape)
    camera.take_away()
    wait_until(lambda: frames[-1].shape == (240, 320, 3))
    camera.stop()


@pytest.mark.parametrize("name", ["book.png", "book.mp4"])
def test_the_simulator_refuses_a_bad_file(tmp_path, name):
    (tmp_path / name).write_text("not a book")
    with pytest.raises(DeviceError, match=name):
        open_camera(CameraSettings(kind="simulated")).hold(tmp_path / name)
