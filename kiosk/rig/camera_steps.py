"""Holds a picture before a simulated camera until the kiosk has decided what it shows."""

import time
from collections.abc import Callable
from typing import cast

from circulation.errors import LendpointError
from devices.camera.simulated import SimulatedCamera
from devices.pictures import Picture
from kiosk.rig.bench import Bench, StepResult, wait_until

# One frame may be in hand and one waiting when the picture goes up, so the third is the first sure.
_FRAMES = 3
# A publisher's barcode is held back for 0.8 s, in case the library's label comes into view.
_BARCODE_SECONDS = 1.5
_PATIENCE_SECONDS = 60


def before_the_camera(bench: Bench, picture: str | Picture) -> StepResult:
    cameras, machine = bench.station.cameras, bench.station.machine
    camera, scanner = cast(SimulatedCamera, bench.simulator_of("camera")), cameras.barcodes
    if bench.console:
        return _in_guided_test(bench, "camera", picture)
    if not (scanner and cameras.reading_barcodes):
        raise LendpointError("The camera does not run on this screen.")

    def wait_for_a_scan() -> None:
        if not camera.gives_frames:
            return
        inputs, until = machine.inputs, time.monotonic() + _BARCODE_SECONDS
        enough = scanner.frames_read + 2 * _FRAMES

        def has_looked_enough() -> bool:
            return scanner.frames_read >= enough and time.monotonic() > until

        _wait(lambda: machine.inputs > inputs or has_looked_enough())

    try:
        return _hold(bench, camera, picture, wait_for_a_scan)
    finally:
        cameras.start_afresh()


def before_the_eye_scanner(bench: Bench, picture: str | Picture) -> StepResult:
    if bench.console:
        return _in_guided_test(bench, "eye", picture)
    reader, machine = bench.station.cameras.eye, bench.station.machine
    if reader is None or not bench.station.cameras.runs(of_eye=True):
        raise LendpointError("The eye scanner does not run on this screen.")
    camera = cast(SimulatedCamera, bench.simulator_of("eye"))
    if not camera.gives_frames:
        return _hold(bench, camera, picture, lambda: None)
    _wait(lambda: reader.ready)

    def wait_for_a_sighting() -> None:
        inputs, enough = machine.inputs, reader.frames_read + _FRAMES
        _wait(lambda: machine.inputs > inputs or reader.frames_read >= enough)
        bench.settle()

    return _hold(bench, camera, picture, wait_for_a_sighting)


def _in_guided_test(bench: Bench, name: str, picture: str | Picture) -> StepResult:
    camera = cast(SimulatedCamera, bench.simulator_of(name))
    if not bench.console or (test := bench.console.panel).name != f"{name}_test":
        raise LendpointError("In diagnostics, a picture is for that camera's own test.")
    return _hold(bench, camera, picture, lambda: test.device_changed(name))


def _hold(
    bench: Bench, camera: SimulatedCamera, picture: str | Picture, wait: Callable[[], None]
) -> StepResult:
    def show() -> None:
        camera.hold(picture)
        wait()

    try:
        return bench.act(show)
    finally:
        camera.take_away()


def _wait(done: Callable[[], bool]) -> None:
    if not wait_until(done, _PATIENCE_SECONDS):
        raise LendpointError("The simulated camera gave no frames.")
