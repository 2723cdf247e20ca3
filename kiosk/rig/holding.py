"""Holds a picture before a simulated camera until the kiosk has made up its mind about it."""

import time
from collections.abc import Callable

from circulation.errors import LendpointError
from devices.camera import CameraSettings
from devices.camera.simulated import SimulatedCamera
from devices.pictures import Picture
from kiosk.rig.bench import Bench, Seen, wait_until
from kiosk.technician.trials.cameras import Filming

# One frame may be in hand and one waiting when the picture goes up, so the third is the first sure.
_FRAMES = 3
# A publisher's barcode is held back for 0.8 s, in case the library's label comes into view.
_BARCODE_SECONDS = 1.5
_PATIENCE_SECONDS = 60


def simulated_camera(bench: Bench, *, of_eye: bool) -> SimulatedCamera:
    """A kiosk with no barcode camera is given one."""
    cameras = bench.station.cameras
    if not (of_eye or cameras.barcodes):
        cameras.attach_barcodes(CameraSettings(kind="simulated"))
    camera = cameras.camera(of_eye=of_eye)
    if not isinstance(camera, SimulatedCamera):
        section = "eye" if of_eye else "camera"
        raise LendpointError(
            f"{section}.kind is {camera.settings.kind}, which no script can reach."
        )
    return camera


def let_it_show(bench: Bench, *, of_eye: bool) -> None:
    """Waits until a camera that is running has met its fault, or its mending."""
    works = not _gives_no_frames(bench, of_eye)
    cameras, name = bench.station.cameras, "eye scanner" if of_eye else "camera"
    test = _test_of(bench, of_eye)
    if test or cameras.runs(of_eye):
        _wait(lambda: name in cameras.health and cameras.health[name].ok == works)
    if test and works:
        _wait_for_measures(test)


def before_the_camera(bench: Bench, picture: str | Picture) -> Seen:
    cameras, machine = bench.station.cameras, bench.station.machine
    camera, scanner = simulated_camera(bench, of_eye=False), cameras.barcodes
    if bench.station.console:
        return _in_its_test(bench, camera, picture, of_eye=False)
    if not (scanner and cameras.reading_barcodes):
        raise LendpointError("The camera does not run on this screen.")

    def hold() -> None:
        if _gives_no_frames(bench, False):
            return
        inputs, until = machine.inputs, time.monotonic() + _BARCODE_SECONDS
        enough = scanner.frames_read + 2 * _FRAMES
        _wait(
            lambda: (
                machine.inputs > inputs
                or (scanner.frames_read >= enough and time.monotonic() > until)
            )
        )

    return _held(bench, camera, picture, hold, cameras.start_afresh)


def before_the_eye_scanner(bench: Bench, picture: str | Picture) -> Seen:
    if bench.station.console:
        return _in_its_test(bench, simulated_camera(bench, of_eye=True), picture, of_eye=True)
    reader, machine = bench.station.cameras.eye, bench.station.machine
    if reader is None or machine.view.purpose is None:
        raise LendpointError("The eye scanner does not run on this screen.")
    camera = simulated_camera(bench, of_eye=True)
    if _gives_no_frames(bench, True):
        return _held(bench, camera, picture, lambda: None, lambda: None)
    _wait(lambda: reader.ready)

    def hold() -> None:
        inputs, enough = machine.inputs, reader.frames_read + _FRAMES
        _wait(lambda: machine.inputs > inputs or reader.frames_read >= enough)
        bench.settle()

    return _held(bench, camera, picture, hold, lambda: None)


def _in_its_test(
    bench: Bench, camera: SimulatedCamera, picture: str | Picture, *, of_eye: bool
) -> Seen:
    if (test := _test_of(bench, of_eye)) is None:
        raise LendpointError("In diagnostics, a picture is for that camera's own test.")

    def hold() -> None:
        if not _gives_no_frames(bench, of_eye):
            _wait_for_measures(test)

    return _held(bench, camera, picture, hold, lambda: None)


def _test_of(bench: Bench, of_eye: bool) -> Filming | None:
    """If it is on screen."""
    test = bench.station.console and bench.station.console.panel
    if not (isinstance(test, Filming) and test.of_eye == of_eye):
        return None
    if test.camera is None:  # it has only now been attached
        test.enter()
        bench.settle()
    return test


def _gives_no_frames(bench: Bench, of_eye: bool) -> bool:
    return bench.faults.get("eye" if of_eye else "camera") in ("unplug", "silence")


def _wait_for_measures(test: Filming) -> None:
    """Of what is in view now."""
    enough = test.frames_read + _FRAMES
    _wait(lambda: test.frames_read >= enough)
    test.measure_afresh()
    enough = test.frames_read + 2
    _wait(lambda: test.frames_read >= enough)


def _held(
    bench: Bench,
    camera: SimulatedCamera,
    picture: str | Picture,
    hold: Callable[[], None],
    after: Callable[[], None],
) -> Seen:
    def show() -> None:
        camera.hold(picture)
        hold()

    try:
        return bench.act(show)
    finally:
        camera.take_away()
        after()


def _wait(done: Callable[[], bool]) -> None:
    if not wait_until(done, _PATIENCE_SECONDS):
        raise LendpointError("The simulated camera gave no frames.")
