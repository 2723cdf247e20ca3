"""What each step of a script does, and its answer."""

import json
import re
from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path

from PySide6.QtCore import Qt

from circulation.errors import LendpointError
from devices.drivers import DeviceError
from kiosk.rig import looking
from kiosk.rig.bench import Bench, Seen, wait_until
from kiosk.visit.browsing import LONGEST_TYPED
from kiosk.visit.view import Action, Screen

LISTEN_SECONDS = 30
LONGEST_WAIT = 10 * 366 * 24 * 3600
LONGEST_PIN_STEP = 64
SMALLEST_SIDE, LARGEST_SIDE = 480, 7680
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


class StepError(LendpointError):
    """A step cannot be carried out, or what it expected is not so."""


class Steps:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._last = bench.look()
        self._known: dict[str, Callable[[str], Seen]] = {
            "scan": self._scan,
            "bytes": self._bytes,
            "listen": self._listen,
            "camera": self._camera,
            "eye": self._eye,
            "pin": self._pin,
            "tap": self._tap,
            "type": self._type,
            "key": self._key,
            "at": self._at,
            "wait": self._wait,
            "network": self._network,
            "scanner": self._scanner,
            "size": self._size,
            "shot": self._shot,
            "expect": self._expect,
        }

    def answer(self, line: str) -> dict[str, object]:
        verb, rest = (*re.split(r"[ \t]", line.lstrip(), maxsplit=1), "")[:2]
        error = {}
        try:
            if verb not in self._known:
                raise StepError(f"Unknown step. The steps are: {', '.join(self._known)}.")
            self._last = self._known[verb](rest if verb == "scan" else rest.strip())
        except (LendpointError, DeviceError) as fault:
            error = {"error": str(fault)}
            if verb != "expect":
                self._last = self._bench.look()
        # Answers end up in logs, and a mistyped `pin` step still holds a PIN.
        is_pin = verb == "pin" or verb not in self._known
        step = re.sub(r"\d", "*", line) if is_pin else line
        return {"step": step.strip(), **asdict(self._last), **error}

    def _scan(self, text: str) -> Seen:
        if not text:
            raise StepError("Give the label to scan, as in: scan 30000000000012")
        return self._bench.act(lambda: self._bench.simulator.scan(text))

    def _bytes(self, digits: str) -> Seen:
        try:
            data = bytes.fromhex(digits)
        except ValueError:
            raise StepError("Give bytes in hexadecimal, as in: bytes 02 31 32 03") from None
        return self._bench.act(lambda: self._bench.simulator.scan(data))

    def _listen(self, text: str) -> Seen:
        seconds = _seconds(text) if text else LISTEN_SECONDS
        if seen := self._bench.listen(seconds):
            return seen
        scanner = self._bench.station.scanner
        why = scanner.health.detail or f"scanner.kind is {scanner.settings.kind}."
        raise StepError(f"No scan came in {seconds:g} seconds. {why}")

    def _camera(self, image: str) -> Seen:
        from kiosk.rig.holding import before_the_camera

        return before_the_camera(self._bench, image)

    def _eye(self, image: str) -> Seen:
        from kiosk.rig.holding import before_the_eye_scanner

        self._bench.settle()
        self._leave_the_summary_for(Action.EYE)
        if Action.EYE in looking.buttons(self._bench.station.screens.front):
            self._tap(Action.EYE)
        return before_the_eye_scanner(self._bench, image)

    def _pin(self, digits: str) -> Seen:
        if not re.fullmatch(f"[0-9]{{1,{LONGEST_PIN_STEP}}}", digits):
            raise StepError(f"Give the PIN as 1 to {LONGEST_PIN_STEP} digits.")
        self._bench.settle()
        keys = looking.buttons(self._bench.station.screens.front)
        if Action.OK not in keys:
            raise StepError("The PIN pad is not on screen.")
        for digit in digits:
            self._bench.click(keys[digit])
        return self._tap(Action.OK)

    def _tap(self, name: str) -> Seen:
        self._bench.settle()
        self._leave_the_summary_for(name)
        shown = looking.buttons(self._bench.station.screens.front)
        # Before sign-in there is nothing to finish, and the way out is called Cancel.
        button = shown.get(name) or (shown.get(Action.CANCEL) if name == Action.FINISH else None)
        if button is None:
            raise StepError(f"No such button is on screen. It has: {', '.join(shown) or 'none'}.")
        return self._bench.act(lambda: self._bench.click(button, name))

    def _leave_the_summary_for(self, name: str) -> None:
        """It gives way to any tap, and the welcome screen has these."""
        at_summary = self._bench.station.machine.view.screen is Screen.SUMMARY
        if at_summary and name in (Action.EYE, Action.ACCOUNT, Action.FIND):
            self._tap(Action.DONE)

    def _type(self, text: str) -> Seen:
        if not 0 < len(text) <= LONGEST_TYPED:
            raise StepError(f"Give 1 to {LONGEST_TYPED} characters to type.")
        for letter in text.lower():
            seen = self._tap(Action.KEY.of("space" if letter == " " else letter))
        return seen

    def _key(self, name: str) -> Seen:
        if name not in _KEYS:
            raise StepError(f"The keys are: {', '.join(_KEYS)}.")
        return self._bench.act(lambda: self._bench.press(_KEYS[name]))

    def _at(self, text: str) -> Seen:
        moment = self._bench.here.moment(text)
        return self._bench.change_world(lambda: self._bench.station.clock.set(moment))

    def _wait(self, text: str) -> Seen:
        seconds = _seconds(text)
        return self._bench.change_world(lambda: self._bench.station.clock.advance(seconds))

    def _network(self, state: str) -> Seen:
        if state not in ("down", "up"):
            raise StepError("Say `network down` or `network up`.")
        if link := self._bench.station.link:
            self._bench.station.machine.try_again()
            return self._bench.change_world(lambda: setattr(link, "cut", state == "down"))
        return self._bench.look()  # no network lies between a kiosk and its own store

    def _scanner(self, state: str) -> Seen:
        simulator = self._bench.simulator
        if state not in ("unplug", "plug"):
            raise StepError("Say `scanner unplug` or `scanner plug`.")
        return self._bench.act(simulator.plug if state == "plug" else simulator.unplug)

    def _size(self, text: str) -> Seen:
        frame, size = self._bench.frame, parse_size(text)
        frame.resize(*size)
        if not wait_until(lambda: frame.windowHandle().size().toTuple() == size, 5):
            raise StepError("The desktop would not give the window this size.")
        return self._bench.look()

    def _shot(self, name: str) -> Seen:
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

    def _expect(self, text: str) -> Seen:
        key, wanted = (*text.split(maxsplit=1), "", "")[:2]
        known = asdict(self._last)
        if key not in known or not wanted:
            raise StepError(f"Say `expect KEY VALUE`. The keys are: {', '.join(known)}.")
        value = known[key]
        found = json.dumps(value) if isinstance(value, bool | None) else str(value)
        if not (wanted in found if key in ("text", "spoken", "printed") else wanted == found):
            raise StepError(f"Expected {key} {wanted!r}, but it was {found!r}.")
        return self._last


def parse_size(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,5})x([0-9]{1,5})", text)
    if not found or not all(SMALLEST_SIDE <= int(side) <= LARGEST_SIDE for side in found.groups()):
        raise StepError(f"Give a size such as 1920x1080, {SMALLEST_SIDE} to {LARGEST_SIDE} a side.")
    return int(found[1]), int(found[2])


def _seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]{1,12}(\.[0-9]{1,9})?", text) or float(text) > LONGEST_WAIT:
        raise StepError(f"Give a number of seconds from 0 to {LONGEST_WAIT}.")
    return float(text)
