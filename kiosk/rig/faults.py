"""The steps `fail DEVICE HOW` and `mend DEVICE`. Each answers once the kiosk has noticed."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from devices.printer import Fault, Paper
from devices.printer.simulated import SimulatedPrinter
from devices.scanner import simulated as scanner
from devices.sound import simulated as sound
from devices.speech.simulated import SimulatedSpeech
from kiosk.rig.bench import Bench, Seen, StepError, wait_until

_Simulator = TypeVar("_Simulator")
_NOTICE_SECONDS = 20
_PRINTER_FAULTS = {
    "unplug": Fault.UNPLUGGED,
    "paper_out": Fault.PAPER_OUT,
    "paper_low": None,
    "jam": Fault.JAMMED,
    "cover_open": Fault.COVER_OPEN,
    "garbage": Fault.GARBLED,
    "silence": Fault.SILENT,
}
# The simulated camera has these too, but its module would load OpenCV for every script.
_CAMERA_FAULTS = "unplug", "dark", "garbage", "silence"


def fail(bench: Bench, text: str) -> Seen:
    device, _, how = " ".join(text.split()).partition(" ")
    ways = _known(device)[0]
    if how and how not in ways:
        raise StepError(f"The {device} can fail by: {', '.join(ways)}.")
    return _change(bench, device, how or ways[0])


def mend(bench: Bench, device: str) -> Seen:
    return _change(bench, device, "")


def _change(bench: Bench, device: str, how: str) -> Seen:
    """Each fault takes the place of the device's last."""
    make = _known(device)[1]

    def change() -> None:
        make(bench, how)
        bench.tell_the_fleet()

    return bench.act(change)


def _scanner(bench: Bench, how: str) -> None:
    bench.simulator.fail(how) if how else bench.simulator.mend()


def _camera(bench: Bench, how: str, *, of_eye: bool) -> None:
    from kiosk.rig.holding import let_it_show, simulated_camera

    camera = simulated_camera(bench, of_eye=of_eye)
    camera.fail(how) if how else camera.mend()
    bench.faults["eye" if of_eye else "camera"] = how
    let_it_show(bench, of_eye=of_eye)


def _printer(bench: Bench, how: str) -> None:
    press = bench.station.press
    printer = _simulated(press.printer, SimulatedPrinter, "printer", press.printer.settings.kind)
    printer.mend()
    if fault := _PRINTER_FAULTS.get(how):
        printer.fail(fault)
    elif how:
        printer.run_low()

    def is_known() -> bool:
        status = press.status
        return status.fault == fault and bool(fault or (status.paper is Paper.LOW) == bool(how))

    # One that is never asked for its status meets a fault only when it prints.
    if printer.settings.status and not wait_until(is_known, _NOTICE_SECONDS):
        raise StepError("The kiosk did not notice the change in its printer.")


def _sound(bench: Bench, how: str) -> None:
    card = bench.station.sound
    simulator = _simulated(card, sound.SimulatedSound, "sound", card.settings.kind)
    simulator.fail(how) if how else simulator.mend()


def _speech(bench: Bench, how: str) -> None:
    voice = bench.station.speech
    simulator = _simulated(voice, SimulatedSpeech, "speech", voice.settings.kind)
    simulator.fail() if how else simulator.mend()


#: How each can fail, the usual way first.
DEVICES: dict[str, tuple[tuple[str, ...], Callable[[Bench, str], None]]] = {
    "scanner": (scanner.FAULTS, _scanner),
    "camera": (_CAMERA_FAULTS, partial(_camera, of_eye=False)),
    "eye": (_CAMERA_FAULTS, partial(_camera, of_eye=True)),
    "printer": (tuple(_PRINTER_FAULTS), _printer),
    "sound": (sound.FAULTS, _sound),
    "speech": (("unplug",), _speech),
}


def _known(device: str) -> tuple[tuple[str, ...], Callable[[Bench, str], None]]:
    if device not in DEVICES:
        raise StepError(f"The devices are: {', '.join(DEVICES)}.")
    return DEVICES[device]


def _simulated(device: object, simulator: type[_Simulator], section: str, kind: str) -> _Simulator:
    if not isinstance(device, simulator):
        raise StepError(f"{section}.kind is {kind}, which no script can reach.")
    return device
