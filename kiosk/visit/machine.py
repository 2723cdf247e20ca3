"""Runs flows one at a time, in the order of their scans and taps, and keeps the timers."""

import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from backend_client.backend import Status
from circulation.operations.declaration import Operation
from circulation.ways import EyeMode
from devices.sound import Cue
from kiosk.settings import KioskSettings
from kiosk.visit.credentials import CredentialFlows
from kiosk.visit.flows import Flow, Flows, Outcome
from kiosk.visit.sighting import Purpose, Sighting
from kiosk.visit.view import Offline, Outage, Screen, View
from kiosk.visit.visit import Visit

#: Scans and taps that may wait their turn. More are refused with a sound.
MOST_QUEUED = 200
SLOW_SECONDS = 0.5
#: A backend that is silent for this long counts as broken.
PATIENCE_SECONDS = 30
RETRY_SECONDS = 10
#: An idle kiosk tests its store this often, so that a fault shows before a borrower meets it.
IDLE_PROBE_SECONDS = 300
#: How long a message stays on the welcome screen.
MESSAGE_SECONDS = 12


class Surroundings(Protocol):
    def ask(self, request: Operation[Any]) -> None:
        """Returns at once. The machine is later told `answered` or `failed`."""

    def status(self) -> Status:
        """Of the backend, as last known. Returns at once."""

    def draw(self, view: View) -> None: ...

    def play(self, cue: Cue) -> None: ...


@dataclass(frozen=True)
class _Job:
    flow: Flow[Outcome]
    by_borrower: bool = False
    is_scan: bool = False


class Machine:
    """Use it from one thread, and call `tick` a few times a second."""

    def __init__(
        self,
        around: Surroundings,
        seconds: Callable[[], float],
        settings: KioskSettings,
        *,
        pin_required: bool,
        eye: EyeMode = "off",
    ) -> None:
        self._around = around
        self._seconds = seconds
        self._settings = settings
        self._flows = Flows(pin_required=pin_required)
        self._credentials = CredentialFlows(self._flows, eye, seconds)
        self._jobs: deque[_Job] = deque()
        self._asked_at: float | None = None
        self._active_at = self._probed_at = seconds()
        #: The fields of the view that are about the kiosk, and not about a visit.
        self._devices: dict[str, Any] = {"eye": eye}
        #: How many scans, taps and sightings it has been given.
        self.inputs = 0
        self.view = View()
        #: Of the last scan or tap.
        self.outcome = Outcome()

    @property
    def idle(self) -> bool:
        """Every scan and tap so far has its final outcome."""
        return not self._jobs

    def start(self) -> None:
        self._probe()

    def scan(self, labels: Sequence[str]) -> None:
        self._add(_Job(self._credentials.scan(labels), by_borrower=True, is_scan=True))

    def tap(self, name: str) -> None:
        self._add(_Job(self._credentials.tap(name), by_borrower=True))

    def see(self, purpose: Purpose, sighting: Sighting) -> None:
        visit = self._flows.visit
        if not sighting.advice:
            self._add(_Job(self._credentials.see(purpose, sighting), by_borrower=True))
        elif purpose is visit.purpose and self.idle:  # it comes with every frame: no activity
            visit.advice = sighting.advice
            self.outcome = self.outcome if self.outcome.code else Outcome(sighting.refusal)
            self._draw()

    def touch(self) -> None:
        """Someone is still there."""
        self._active_at = self._seconds()
        self._draw()

    def scanner_is(self, *, ok: bool) -> None:
        self._device_is(scanner_ok=ok)

    def camera_is(self, *, ok: bool) -> None:
        self._device_is(camera_ok=ok)

    def eye_scanner_is(self, *, ok: bool) -> None:
        self._device_is(eye_scanner_ok=ok)

    def answered(self, answer: object) -> None:
        self._asked_at = None
        self._run(answer)  # with no job left, it came after the machine had given up

    def failed(self, cause: str) -> None:
        self._asked_at = None
        self.go_out_of_service(cause)

    def go_out_of_service(self, cause: str) -> None:
        lost_a_scan = any(job.is_scan for job in self._jobs)
        if any(job.by_borrower for job in self._jobs):
            self._finish(Outcome(cue=Cue.REFUSED))
        self._jobs.clear()
        self._probed_at = self._seconds()
        self._flows.visit = Visit(Screen.OUT_OF_SERVICE, outage=Outage(cause, lost_a_scan))
        self._draw()

    def tick(self) -> None:
        now, visit = self._seconds(), self._flows.visit
        quiet = now - self._active_at
        if self._asked_at is not None:
            if self._jobs and now - self._asked_at >= PATIENCE_SECONDS:
                self.go_out_of_service(f"The library gave no answer in {PATIENCE_SECONDS} seconds.")
        elif visit.screen is Screen.OUT_OF_SERVICE:
            if now - self._probed_at >= RETRY_SECONDS:
                self._probe()
        elif revoked := self._around.status().revoked:
            self.go_out_of_service(revoked)
        elif visit.screen is Screen.WELCOME and visit.latest is None:
            if now - self._probed_at >= IDLE_PROBE_SECONDS:
                self._probe()
        elif quiet >= self._lasts(visit):
            self._add(_Job(self._flows.end()))
        self._draw()

    def _device_is(self, **state: bool) -> None:
        self._devices |= state
        self._draw()

    def _lasts(self, visit: Visit) -> float:
        if visit.screen is Screen.WELCOME:
            return MESSAGE_SECONDS
        if visit.screen is Screen.SUMMARY:
            has_failures = any(result.failed for result in visit.results.values())
            return self._settings.summary_seconds * (2 if has_failures else 1)
        return self._settings.timeout_seconds

    def _probe(self) -> None:
        self._probed_at = self._seconds()
        self._add(_Job(self._flows.probe()))

    def _add(self, job: _Job) -> None:
        self.inputs += job.by_borrower
        abandoned = self._asked_at is not None and not self._jobs
        if abandoned or len(self._jobs) >= MOST_QUEUED:
            self._finish(Outcome(cue=Cue.REFUSED))
            return
        self._jobs.append(job)
        if len(self._jobs) == 1:
            self._run(None)

    def _run(self, answer: object) -> None:
        while self._jobs:
            job = self._jobs[0]
            if job.by_borrower:
                self._active_at = self._seconds()
            try:
                request = job.flow.send(answer)
            except StopIteration as done:
                self._jobs.popleft()
                answer = None
                if job.by_borrower:
                    self._finish(done.value)
            else:
                self._asked_at = self._seconds()
                self._around.ask(request)
                break
        self._draw()

    def _finish(self, outcome: Outcome) -> None:
        self.outcome = outcome
        if outcome.cue:
            self._around.play(outcome.cue)

    def _draw(self) -> None:
        now = self._seconds()
        view = replace(
            self._flows.visit.view(),
            seconds_left=self._seconds_left(now),
            slow=bool(self._jobs and self._asked_at and now - self._asked_at >= SLOW_SECONDS),
            offline=_offline(self._around.status()),
            **self._devices,
        )
        if view != self.view:
            if view.seconds_left and not self.view.seconds_left:
                self._around.play(Cue.WARNING)
            self.view = view
            self._around.draw(view)

    def _seconds_left(self, now: float) -> int | None:
        unhurried = Screen.WELCOME, Screen.SUMMARY, Screen.OUT_OF_SERVICE
        if self._jobs or self._flows.visit.screen in unhurried:
            return None
        timeout = self._settings.timeout_seconds
        left = timeout - (now - self._active_at)
        # A warning never takes more than half the time, however the two are set.
        warns = left <= min(self._settings.warning_seconds, timeout / 2)
        return max(1, math.ceil(left)) if warns else None


def _offline(status: Status) -> Offline | None:
    minutes = None if status.age is None else max(0, int(status.age.total_seconds() // 60))
    return Offline(minutes, returns_only=not status.fresh) if status.offline else None
