"""Holds a picture before a simulated camera until the kiosk has made up its mind about it."""

import time
from collections.abc import Callable

from circulation.errors import LendpointError
from devices.camera import Camera, CameraSettings
from devices.camera.simulated import SimulatedCamera
from devices.pictures import Picture
from kiosk.rig.bench import Bench, Seen, wait_until

# One frame may be in hand and one waiting when the picture goes up, so the third is the first sure.
_FRAMES = 3
# A publisher's barcode is held back for 0.8 s, in case the library's label comes into view.
_BARCODE_SECONDS = 1.5
_PATIENCE_SECONDS = 60


def before_the_camera(bench: Bench, picture: str | Picture) -> Seen:
    cameras, machine = bench.station.cameras, bench.station.machine
    scanner = cameras.barcodes or cameras.attach_barcodes(CameraSettings(kind="simulated"))
    camera = _simulated(scanner.camera, "camera")
    if not cameras.reading_barcodes:
        raise LendpointError("The camera does not run on this screen.")

    def hold() -> None:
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
    reader, machine = bench.station.cameras.eye, bench.station.machine
    if reader is None or machine.view.purpose is None:
        raise LendpointError("The eye scanner does not run on this screen.")
    camera = _simulated(reader.camera, "eye")
    _wait(lambda: reader.ready)

    def hold() -> None:
        inputs, enough = machine.inputs, reader.frames_read + _FRAMES
        _wait(lambda: machine.inputs > inputs or reader.frames_read >= enough)
        bench.settle()

    return _held(bench, camera, picture, hold, lambda: None)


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


def _simulated(camera: Camera, section: str) -> SimulatedCamera:
    if not isinstance(camera, SimulatedCamera):
        raise LendpointError(
            f"{section}.kind is {camera.settings.kind}, which no script can reach."
        )
    return camera


def _wait(done: Callable[[], bool]) -> None:
    if not wait_until(done, _PATIENCE_SECONDS):
        raise LendpointError("The simulated camera gave no frames.")
