"""Carries out each step of a script, and makes its answer."""

import json
import re
import time
from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path

from PySide6.QtCore import Qt

from circulation.errors import LendpointError
from devices.drivers import DeviceError
from kiosk.borrower.visit.browsing import LONGEST_TYPED
from kiosk.borrower.visit.view import Action, Screen
from kiosk.installation.device_kinds import KINDS, device_kind
from kiosk.rig import screen_reading
from kiosk.rig.bench import Bench, StepError, StepResult, process_events, wait_until
from kiosk.ui.focus import Control

LISTEN_SECONDS = 30
_NOTICE_SECONDS = 60
LONGEST_WAIT = 10 * 366 * 24 * 3600
SMALLEST_SIDE, LARGEST_SIDE = 480, 7680


LONGEST_PIN_STEP = 64
_KEYS = {
    "up": Qt.Key.Key_Up,
    "down": Qt.Key.Key_Down,
    "left": Qt.Key.Key_Left,
    "right": Qt.Key.Key_Right,
    "enter": Qt.Key.Key_Return,
    "escape": Qt.Key.Key_Escape,
    "f1": Qt.Key.Key_F1,
    "f2": Qt.Key.Key_F2,
    "f12": Qt.Key.Key_F12,
}
#: In turn, these show every key of the staff's keyboard, and leave it as it was.
_LAYERS = "shift", "symbols", "shift", "symbols"


class Steps:
    """Answers the lines of a script, one at a time."""

    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._last = bench.look()
        self._inputs = inputs = InputSteps(bench)
        self._known: dict[str, Callable[[str], StepResult]] = {
            "scan": self._scan,
            "bytes": self._bytes,
            "listen": self._listen,
            "camera": self._camera,
            "eye": self._eye,
            "pin": inputs.pin,
            "tap": inputs.tap,
            "type": inputs.type,
            "key": inputs.key,
            "at": self._at,
            "wait": self._wait,
            "network": self._network,
            "scanner": self._scanner,
            "fail": self._fail,
            "mend": self._mend,
            "size": self._size,
            "shot": self._shot,
            "expect": self._expect,
        }

    def answer(self, line: str) -> dict[str, object]:
        verb, rest = (*re.split(r"[ \t]", line.lstrip(), maxsplit=1), "")[:2]
        error, is_secret = {}, verb == "type" and self._inputs.may_type_a_secret
        try:
            if verb not in self._known:
                raise StepError(f"Unknown step. The steps are: {', '.join(self._known)}.")
            if self._bench.has_left and verb != "expect":
                raise StepError("The app has been left.")
            self._last = self._known[verb](rest if verb == "scan" else rest.strip())
        except (LendpointError, DeviceError) as fault:
            error = {"error": str(fault)}
            if verb != "expect":
                self._last = self._bench.look()
        # Answers end up in logs, and a mistyped `pin` step still holds a PIN.
        is_pin = verb == "pin" or verb not in self._known
        step = re.sub(r"\d", "*", line) if is_pin else "type ***" if is_secret else line
        return {"step": step.strip(), **asdict(self._last), **error}

    def _scan(self, text: str) -> StepResult:
        if not text:
            raise StepError("Give the label to scan, as in: scan 30000000000012")
        return self._bench.act(lambda: self._bench.simulator.scan(text))

    def _bytes(self, digits: str) -> StepResult:
        try:
            data = bytes.fromhex(digits)
        except ValueError:
            raise StepError("Give bytes in hexadecimal, as in: bytes 02 31 32 03") from None
        return self._bench.act(lambda: self._bench.simulator.scan(data))

    def _listen(self, text: str) -> StepResult:
        seconds = _seconds(text) if text else LISTEN_SECONDS
        if seen := self._bench.listen(seconds):
            return seen
        scanner = self._bench.station.scanner
        why = scanner.health.detail or f"scanner.kind is {scanner.settings.kind}."
        raise StepError(f"No scan came in {seconds:g} seconds. {why}")

    def _camera(self, image: str) -> StepResult:
        from kiosk.rig.camera_steps import before_the_camera

        return before_the_camera(self._bench, image)

    def _eye(self, image: str) -> StepResult:
        from kiosk.rig.camera_steps import before_the_eye_scanner

        self._inputs.go_to_the_eye_scanner()
        return before_the_eye_scanner(self._bench, image)

    def _at(self, text: str) -> StepResult:
        moment = self._bench.installation.moment(text)
        return self._bench.change_environment(lambda: self._bench.station.clock.set(moment))

    def _wait(self, text: str) -> StepResult:
        seconds, station = _seconds(text), self._bench.station
        move = station.clock.advance
        if not station.clock.chosen():
            # Waiting chooses no date, so it must not make a wrong clock believed.
            self._bench.check_clock()
            if station.status().wrong_clock or not seconds:
                move = station.clock.skip_timers
        return self._bench.change_environment(lambda: move(seconds))

    def _network(self, state: str) -> StepResult:
        if state not in ("down", "up"):
            raise StepError("Say `network down` or `network up`.")
        if service := self._bench.station.sync_service:
            self._bench.station.machine.try_again()
            return self._bench.change_environment(lambda: setattr(service, "cut", state == "down"))
        # No network lies between a kiosk and its own store.
        return self._bench.change_environment(lambda: None)

    def _scanner(self, state: str) -> StepResult:
        if state not in ("unplug", "plug"):
            raise StepError("Say `scanner unplug` or `scanner plug`.")
        return self._change_device("scanner", "" if state == "plug" else state)

    def _fail(self, text: str) -> StepResult:
        name, _, fault = " ".join(text.split()).partition(" ")
        faults = _faults_of(name)
        if fault and fault not in faults:
            raise StepError(f"The {name} can fail by: {', '.join(faults)}.")
        return self._change_device(name, fault or faults[0])

    def _mend(self, name: str) -> StepResult:
        _faults_of(name)
        return self._change_device(name, "")

    def _change_device(self, name: str, fault: str) -> StepResult:
        """Breaks or mends a simulator, and answers once the kiosk has noticed."""
        bench = self._bench

        def change() -> None:
            simulator, deadline = bench.simulator_of(name), time.monotonic() + _NOTICE_SECONDS
            simulator.fail(fault) if fault else simulator.mend()
            while not simulator.settled:
                if time.monotonic() > deadline:
                    raise StepError(f"The kiosk did not notice the change in its {name}.")
                process_events()
            process_events()
            if bench.console:
                bench.console.panel.device_changed(name)
                bench.settle()
            bench.send_heartbeat()

        return bench.act(change)

    def _size(self, text: str) -> StepResult:
        frame, size = self._bench.frame, parse_size(text)
        frame.resize(*size)
        if not wait_until(lambda: frame.windowHandle().size().toTuple() == size, 5):
            raise StepError("The desktop would not give the window this size.")
        return self._bench.look()

    def _shot(self, name: str) -> StepResult:
        path, seen = Path(name), self._bench.look()
        if path.suffix.lower() not in (".png", ".jpg", ".jpeg") or "\0" in name:
            raise StepError("Give a file whose name ends in .png or .jpg.")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch()
        except OSError as error:
            raise StepError(f"Cannot write {path}: {error.strerror}.") from None
        if not self._bench.frame.grab().save(str(path)):
            raise StepError(f"Cannot write {path}.")
        # So that a screenshot may stand between a step and its `expect`.
        return replace(self._last, screen=seen.screen, text=seen.text)

    def _expect(self, text: str) -> StepResult:
        key, wanted = (*text.split(maxsplit=1), "", "")[:2]
        known = asdict(self._last)
        if key not in known or not wanted:
            raise StepError(f"Say `expect KEY VALUE`. The keys are: {', '.join(known)}.")
        value = known[key]
        found = json.dumps(value) if isinstance(value, bool | None) else str(value)
        if not (wanted in found if key in ("text", "spoken", "printed") else wanted == found):
            raise StepError(f"Expected {key} {wanted!r}, but it was {found!r}.")
        return self._last


def _faults_of(name: str) -> tuple[str, ...]:
    if name not in KINDS:
        raise StepError(f"The devices are: {', '.join(KINDS)}.")
    return device_kind(name).faults


def parse_size(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,5})x([0-9]{1,5})", text)
    if not found or not all(SMALLEST_SIDE <= int(side) <= LARGEST_SIDE for side in found.groups()):
        raise StepError(f"Give a size such as 1920x1080, {SMALLEST_SIDE} to {LARGEST_SIDE} a side.")
    return int(found[1]), int(found[2])


def _seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]{1,12}(\.[0-9]{1,9})?", text) or float(text) > LONGEST_WAIT:
        raise StepError(f"Give a number of seconds from 0 to {LONGEST_WAIT}.")
    return float(text)


class InputSteps:
    """Carries out the steps that tap and type."""

    def __init__(self, bench: Bench) -> None:
        self._bench = bench

    @property
    def may_type_a_secret(self) -> bool:
        """True anywhere but in the catalogue, since a script may be a screen out of step."""
        in_the_catalogue = self._bench.station.machine.view.screen in (Screen.FIND, Screen.SUGGEST)
        return bool(self._bench.console) or not in_the_catalogue

    def pin(self, digits: str) -> StepResult:
        if not re.fullmatch(f"[0-9]{{1,{LONGEST_PIN_STEP}}}", digits):
            raise StepError(f"Give the PIN as 1 to {LONGEST_PIN_STEP} digits.")
        self._bench.settle()
        keys = self._buttons()
        if not {Action.OK, *digits} <= keys.keys():
            raise StepError("The PIN pad is not on screen.")
        for digit in digits:
            self._bench.click(keys[digit])
        return self.tap(Action.OK)

    def tap(self, name: str) -> StepResult:
        self._bench.settle()
        self._leave_the_summary_for(name)
        shown = self._buttons()
        # Before sign-in there is nothing to finish, and the way out is called Cancel.
        button = shown.get(name) or (shown.get(Action.CANCEL) if name == Action.FINISH else None)
        if button is None:
            raise StepError(f"No such button is on screen. It has: {', '.join(shown) or 'none'}.")
        return self._bench.act(lambda: self._bench.click(button, name))

    def type(self, text: str) -> StepResult:
        if not 0 < len(text) <= LONGEST_TYPED:
            raise StepError(f"Give 1 to {LONGEST_TYPED} characters to type.")
        if self._bench.console:
            return self._bench.act(lambda: self._type_exactly(text))
        for letter in text.lower():
            seen = self.tap(_key_for(letter))
        return seen

    def key(self, name: str) -> StepResult:
        if name not in _KEYS:
            raise StepError(f"The keys are: {', '.join(_KEYS)}.")
        return self._bench.act(lambda: self._bench.press(_KEYS[name]))

    def go_to_the_eye_scanner(self) -> None:
        self._bench.settle()
        self._leave_the_summary_for(Action.EYE)
        if Action.EYE in self._buttons():
            self.tap(Action.EYE)

    def _buttons(self) -> dict[str, Control]:
        return screen_reading.buttons(self._bench.front)

    def _type_exactly(self, text: str) -> None:
        if _LAYERS[0] not in self._buttons():
            raise StepError("No keyboard is on screen.")
        for name in map(_key_for, text):
            for layer in _LAYERS:
                if name in (shown := self._buttons()):
                    self._bench.click(shown[name])
                    break
                self._bench.click(shown[layer])
            else:
                raise StepError("The keyboard lacks one of these characters.")

    def _leave_the_summary_for(self, name: str) -> None:
        """Closes the summary, if the button that is wanted is on the welcome screen."""
        at_summary = self._bench.station.machine.view.screen is Screen.SUMMARY
        if at_summary and name in (Action.EYE, Action.ACCOUNT, Action.FIND):
            self.tap(Action.DONE)


def _key_for(letter: str) -> str:
    return Action.KEY.of("space" if letter == " " else letter)
