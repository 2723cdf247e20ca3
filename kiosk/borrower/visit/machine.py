"""Runs flows one at a time, in the order of their scans and taps, and keeps the timers."""

import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from backend_client.backend import Status
from circulation.operations.announcements import ListAnnouncements
from circulation.operations.credentials import ListEyes
from circulation.operations.declaration import Operation
from circulation.operations.signing_in import VISIT_ENDED
from circulation.refusals import Refusal
from circulation.ways import EyeMode
from devices.sound import Cue
from kiosk.borrower.visit.credentials import CredentialFlows
from kiosk.borrower.visit.features import Feature
from kiosk.borrower.visit.flow import Fetch, Flow, Outcome
from kiosk.borrower.visit.flows import Flows
from kiosk.borrower.visit.guide import Guide
from kiosk.borrower.visit.surroundings import Surroundings
from kiosk.borrower.visit.view import Offline, Outage, Screen, View
from kiosk.borrower.visit.visit import Visit
from kiosk.installation.eye_sighting import Purpose, Sighting
from kiosk.installation.settings import KioskSettings
from kiosk.ui.preferences import Aid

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
NEWS_SECONDS = 60
MOST_ANNOUNCEMENTS = 20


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
        self._eye = eye
        self._features = [
            each for each in Feature if pin_required or each is not Feature.CHANGE_PIN
        ]
        self._flows = flows = Flows(around, settings, pin_required=pin_required)
        self._guide = Guide(flows, CredentialFlows(flows, eye, seconds), self._news_of_the_visit)
        self._jobs: deque[_Job] = deque()
        #: The first job's request, while it waits for a fetch to be answered.
        self._request: Operation[Any] | None = None
        self._fetch: Fetch | None = None
        self._asked_at: float | None = None
        self._active_at = self._probed_at = seconds()
        self._news_at = -math.inf
        #: The fields of the view that are about the kiosk, and not about a visit.
        self._kiosk: dict[str, Any] = {}
        self._turn = 0
        #: How many scans, taps and sightings it has been given.
        self.inputs = 0
        self.view = View()
        #: Of the last scan or tap.
        self.outcome = Outcome()

    @property
    def idle(self) -> bool:
        """Every scan and tap so far has its final outcome, and every list its rows."""
        return not (self._jobs or self._fetch)

    def start(self) -> None:
        self._probe()

    def scan(self, labels: Sequence[str]) -> None:
        self._add(_Job(self._guide.scan(labels), by_borrower=True, is_scan=True))

    def tap(self, name: str) -> None:
        self._add(_Job(self._guide.tap(name), by_borrower=True))

    def see(self, purpose: Purpose, sighting: Sighting) -> None:
        visit = self._flows.visit
        if not sighting.advice:
            self._add(_Job(self._guide.see(purpose, sighting), by_borrower=True))
        elif purpose is visit.purpose and self.idle:  # it comes with every frame: no activity
            visit.advice = sighting.advice
            self.outcome = self.outcome if self.outcome.code else Outcome(sighting.refusal)
            self._draw()

    def touch(self) -> None:
        """Someone is still there."""
        self._active_at = self._seconds()
        self._draw()

    def try_again(self) -> None:
        """If it is out of service, at the next tick and not after the usual wait."""
        self._probed_at -= RETRY_SECONDS

    def end_visit(self) -> None:
        self._add(_Job(self._flows.end()))

    def scanner_is(self, *, ok: bool) -> None:
        self._device_is(scanner_ok=ok)

    def camera_is(self, *, ok: bool) -> None:
        self._device_is(camera_ok=ok)

    def eye_scanner_is(self, *, ok: bool) -> None:
        self._device_is(eye_scanner_ok=ok)

    def answered(self, answer: object) -> None:
        fetch, self._fetch, self._asked_at = self._fetch, None, None
        if isinstance(answer, Refusal) and answer.field == VISIT_ENDED and self._flows.visit.member:
            self._jobs.clear()  # what waits its turn was meant for that visit too
            self._request = None
            self._add(_Job(self._flows.cut_short(answer), by_borrower=True))
        elif fetch:
            fetch.take(answer)
            self._ask_next()
        else:
            self._run(answer)  # with no job left, it came after the machine had given up

    def failed(self, cause: str) -> None:
        self._asked_at = None
        self.go_out_of_service(cause)

    def go_out_of_service(self, cause: str) -> None:
        lost_a_scan = any(job.is_scan for job in self._jobs)
        if any(job.by_borrower for job in self._jobs):
            self._finish(Outcome(cue=Cue.REFUSED))
        self._jobs.clear()
        self._request = self._fetch = None
        self._probed_at = self._seconds()
        self._flows.visit = Visit(Screen.OUT_OF_SERVICE, outage=Outage(cause, lost_a_scan))
        self._draw()

    def tick(self) -> None:
        now, flows, status = self._seconds(), self._flows, self._around.status()
        visit = flows.visit
        over = now - self._active_at >= self._lasts(visit)
        if self._asked_at is not None:
            if not self.idle and now - self._asked_at >= PATIENCE_SECONDS:
                self.go_out_of_service(f"The library gave no answer in {PATIENCE_SECONDS} seconds.")
        elif visit.screen is Screen.OUT_OF_SERVICE:
            if over and self._has_preferences():
                flows.forget_preferences()
            resumed = visit.outage == Outage("") and not status.paused
            if resumed or now - self._probed_at >= RETRY_SECONDS:
                self._probe()
        elif status.revoked:
            self.go_out_of_service(status.revoked)
        elif status.paused and visit.screen is Screen.WELCOME:  # a visit under way may finish
            self.go_out_of_service("")
        elif visit.screen is Screen.WELCOME and not (visit.latest or self._has_preferences()):
            if now - self._probed_at >= IDLE_PROBE_SECONDS:
                self._probe()
        elif over:
            self.end_visit()
        self._ask_next()

    def _device_is(self, **state: bool) -> None:
        self._kiosk |= state
        self._draw()

    def _news_of_the_visit(self) -> None:
        self._turn += 1
        self.touch()  # so that there is time to read it

    def _has_preferences(self) -> bool:
        return self._flows.preferences != self._flows.usual or self._flows.choosing_aids

    def _lasts(self, visit: Visit) -> float:
        settings, seconds = self._settings, self._settings.timeout_seconds
        if visit.screen is Screen.WELCOME and not self._has_preferences():
            return MESSAGE_SECONDS
        preferences = self._flows.preferences
        unhurried = preferences.unhurried
        if visit.screen is Screen.SUMMARY:
            has_failures = any(result.failed for result in visit.results.values())
            seconds = settings.summary_seconds * (2 if has_failures else 1)
            unhurried = bool(preferences.aids)  # it ends with no warning, and shows no account
        return seconds * (settings.longer_time if unhurried else 1)

    def _probe(self) -> None:
        self._probed_at = self._seconds()
        self._add(_Job(self._flows.probe()))

    def _add(self, job: _Job) -> None:
        self.inputs += job.by_borrower
        abandoned = self._asked_at is not None and self.idle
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
                self._request = job.flow.send(answer)
                break
            except StopIteration as done:
                self._jobs.popleft()
                answer = None
                if job.by_borrower:
                    self._finish(done.value)
        self._ask_next()

    def _ask_next(self) -> None:
        if self._asked_at is None:
            request, self._request = self._request, None
            if request is None and (fetch := self._guide.fetch() or self._fetch_news()):
                self._fetch, request = fetch, fetch.request
            if request:
                self._asked_at = self._seconds()
                self._around.ask(request)
        self._draw()

    def _fetch_news(self) -> Fetch | None:
        def take(news: Any) -> None:
            self._kiosk["announcements"] = () if isinstance(news, Refusal) else news

        now = self._seconds()
        if not self._around.offers(ListAnnouncements):
            self._news_at = -math.inf
            take(())  # they may have run out meanwhile
        elif self._flows.visit.screen is Screen.WELCOME and now - self._news_at >= NEWS_SECONDS:
            self._news_at = now
            return Fetch(ListAnnouncements(limit=MOST_ANNOUNCEMENTS), take)
        return None

    def _finish(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self._turn += outcome.code is not None
        if outcome.cue:
            self._around.play(outcome.cue)

    def _draw(self) -> None:
        now, around, flows = self._seconds(), self._around, self._flows
        status = around.status()
        offline = _offline(status)
        view = replace(
            flows.visit.view(),
            preferences=flows.preferences,
            choosing_aids=flows.choosing_aids,
            seconds_left=self._seconds_left(now),
            slow=bool(self._asked_at and not self.idle and now - self._asked_at >= SLOW_SECONDS),
            incomplete=Aid.SPEECH in flows.preferences.aids and not self.idle,
            turn=self._turn,
            visit=flows.visits_ended,
            features=frozenset(each for each in self._features if around.offers(each.value)),
            offline=offline,
            wrong_clock=status.wrong_clock,
            printer=around.paperwork.printer,
            # Offline, eyes are read from the kiosk's own records and not through the backend.
            eye=self._eye if offline or around.offers(ListEyes) else "off",
            **self._kiosk,
        )
        before = self.view
        if (view, view.turn, view.visit) != (before, before.turn, before.visit):
            if view.seconds_left and not before.seconds_left:
                around.play(Cue.WARNING)
            self.view = view
            around.draw(view)

    def _seconds_left(self, now: float) -> int | None:
        visit = self._flows.visit
        at_rest = visit.screen is Screen.WELCOME and not self._has_preferences()
        if self._jobs or at_rest or visit.screen in (Screen.SUMMARY, Screen.OUT_OF_SERVICE):
            return None
        timeout = self._lasts(visit)
        left = timeout - (now - self._active_at)
        warning = self._settings.warning_seconds * timeout / self._settings.timeout_seconds
        # A warning never takes more than half the time, however the two are set.
        return max(1, math.ceil(left)) if left <= min(warning, timeout / 2) else None


def _offline(status: Status) -> Offline | None:
    minutes = None if status.age is None else max(0, int(status.age.total_seconds() // 60))
    return Offline(minutes, returns_only=not status.fresh) if status.offline else None
