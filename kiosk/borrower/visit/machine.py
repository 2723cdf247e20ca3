"""Runs the visit's flows in the order of their scans and taps, and keeps the timers."""

import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from backend_client.backend import BackendStatus
from circulation.operations.announcements import ListAnnouncements
from circulation.operations.credentials import ListEyes
from circulation.operations.declaration import Operation
from circulation.operations.signing_in import VISIT_ENDED
from circulation.refusals import Refusal
from circulation.terms import EyeMode
from devices.sound import Cue
from kiosk.borrower.visit import lending, routing
from kiosk.borrower.visit.flow import (
    SILENT,
    BackendCall,
    CommandListener,
    Fetch,
    Flow,
    InputOutcome,
    ScanEvent,
    TapEvent,
    VisitPorts,
    WaitFor,
)
from kiosk.borrower.visit.state import Visit, VisitContext
from kiosk.borrower.visit.view import Feature, OfflineState, Outage, Screen, View
from kiosk.installation.settings import KioskSettings
from kiosk.ui.preferences import Preferences

#: Scans and taps that may wait their turn. More are refused with a sound.
MOST_QUEUED = 200
#: A borrower who has waited this long is shown that the kiosk is working on it.
SLOW_SECONDS = 0.5
RETRY_SECONDS = 10
#: An idle kiosk tests its store this often, so that a fault shows before a borrower meets it.
IDLE_PROBE_SECONDS = 300
#: How long a message stays on the welcome screen.
MESSAGE_SECONDS = 12
NEWS_SECONDS = 60
MOST_ANNOUNCEMENTS = 20


@dataclass(eq=False)
class _RunningCommand:
    """A device command that a flow has started, and the screen that it belongs to."""

    flow: Flow[InputOutcome]
    wait: WaitFor
    visit: Visit
    screen: Screen
    deadline: float = math.inf
    #: None while the device is not running.
    stop: Callable[[], None] | None = None


@dataclass(frozen=True)
class _QueuedFlow:
    """A flow that is waiting its turn to begin, or to be given a device's result."""

    flow: Flow[InputOutcome]
    by_borrower: bool = False
    is_scan: bool = False
    command: _RunningCommand | None = None
    result: object = None


class VisitMachine:
    """Turns events into views. Use it from one thread, and call `tick` a few times a second.

    One flow runs at a time, and keeps its turn while the backend answers. A flow that waits for a
    device gives up its turn, and joins the queue again with the device's result.
    """

    def __init__(
        self,
        ports: VisitPorts,
        seconds: Callable[[], float],
        settings: KioskSettings,
        *,
        pin_required: bool,
        eye: EyeMode = "off",
    ) -> None:
        self._ports, self._seconds, self._settings = ports, seconds, settings
        self._features = [
            (each, each.value) for each in Feature if pin_required or each is not Feature.CHANGE_PIN
        ]
        usual = Preferences(settings.language)
        self._context = VisitContext(
            ports, seconds, settings.department, pin_required, eye, usual, usual
        )
        self._queue: deque[_QueuedFlow] = deque()
        self._commands: list[_RunningCommand] = []
        #: The running flow's request, while it waits for a fetch to be answered.
        self._request: BackendCall | None = None
        self._fetch: Fetch | None = None
        #: When the backend was given the call that it has not answered, and that call's timeout.
        self._asked_at: float | None = None
        self._call_timeout = math.inf
        self._active_at = self._probed_at = seconds()
        self._news_at = -math.inf
        #: The fields of the view that are about the kiosk, and not about a visit.
        self._kiosk: dict[str, Any] = {}
        self._turn = 0
        #: How many scans, taps and eyes it has been given.
        self.inputs = 0
        self.view = View()
        #: The outcome of the last of them.
        self.outcome = SILENT

    @property
    def idle(self) -> bool:
        """True once every scan and tap so far has its outcome, and every list its rows."""
        return not (self._queue or self._fetch)

    def start(self) -> None:
        self._probe()

    def handle(self, event: TapEvent | ScanEvent) -> None:
        flow = routing.route(self._context, event)
        self._enqueue(_QueuedFlow(flow, by_borrower=True, is_scan=isinstance(event, ScanEvent)))

    def scan(self, labels: Sequence[str]) -> None:
        self.handle(ScanEvent(labels))

    def tap(self, name: str) -> None:
        self.handle(TapEvent.named(name))

    def touch(self) -> None:
        """Notes that someone is still there."""
        self._active_at = self._seconds()
        self._draw()

    def try_again(self) -> None:
        """Has a kiosk that is out of service test its store at the next tick."""
        self._probed_at -= RETRY_SECONDS

    def end_visit(self) -> None:
        self._enqueue(_QueuedFlow(lending.end_visit(self._context)))

    def show_devices(self, **fields: bool) -> None:
        """Sets the view's fields that say whether a device works, such as `scanner_ok`."""
        self._kiosk |= fields
        self._draw()

    def answered(self, answer: object) -> None:
        """Takes the backend's answer to the last request."""
        fetch, self._fetch, self._asked_at = self._fetch, None, None
        ended = isinstance(answer, Refusal) and answer.field == VISIT_ENDED and answer
        if ended and self._context.visit.member:
            self._queue.clear()  # what waits its turn was meant for that visit too
            self._request = None
            self._enqueue(_QueuedFlow(lending.cut_short(self._context, ended), by_borrower=True))
        elif fetch:
            fetch.take(answer)
            self._ask_next()
        else:
            self._run(answer)  # with no flow left, it came after the machine had given up

    def failed(self, cause: str) -> None:
        """Goes out of service, because the last request could not be answered."""
        self._asked_at = None
        self.go_out_of_service(cause)

    def go_out_of_service(self, cause: str) -> None:
        lost_a_scan = any(queued.is_scan for queued in self._queue)
        if any(queued.by_borrower for queued in self._queue):
            self._report(InputOutcome(cue=Cue.REFUSED))
        self._queue.clear()
        self._request = self._fetch = None
        self._probed_at = self._seconds()
        self._context.visit = Visit(Screen.OUT_OF_SERVICE, Outage(cause, lost_a_scan))
        self._cancel_left_commands()
        self._draw()

    def tick(self) -> None:
        """Acts on whichever timers have run out."""
        now, context, status = self._seconds(), self._context, self._ports.status()
        for command in [each for each in self._commands if now >= each.deadline]:
            self._time_out(command)
        visit = context.visit
        over = now - self._active_at >= self._timeout_seconds()
        if self._asked_at is not None:
            if not self.idle and now - self._asked_at >= (timeout := self._call_timeout):
                self.go_out_of_service(f"The library gave no answer in {timeout:g} seconds.")
        elif visit.screen is Screen.OUT_OF_SERVICE:
            if over and context.has_own_preferences:
                context.forget_preferences()
            resumed = visit.state == Outage("") and not status.paused
            if resumed or now - self._probed_at >= RETRY_SECONDS:
                self._probe()
        elif status.revoked:
            self.go_out_of_service(status.revoked)
        elif status.paused and visit.screen is Screen.WELCOME:  # a visit under way may finish
            self.go_out_of_service("")
        elif self._at_rest and not visit.latest:
            if now - self._probed_at >= IDLE_PROBE_SECONDS:
                self._probe()
        elif over:
            self.end_visit()
        self._ask_next()

    # Running flows

    def _probe(self) -> None:
        self._probed_at = self._seconds()
        self._enqueue(_QueuedFlow(lending.probe(self._context)))

    def _enqueue(self, queued: _QueuedFlow) -> None:
        self.inputs += queued.by_borrower
        backend_hangs = self._asked_at is not None and self.idle
        # A device's result is never dropped, since its flow would then wait for ever.
        if backend_hangs or (len(self._queue) >= MOST_QUEUED and not queued.command):
            self._report(InputOutcome(cue=Cue.REFUSED))
            return
        self._queue.append(queued)
        if len(self._queue) == 1:
            self._run()

    def _run(self, *answer: object) -> None:
        """Runs queued flows until one needs the backend. An `answer` is for the first of them."""
        while self._queue:
            queued = self._queue[0]
            if queued.command and not answer and queued.command not in self._commands:
                self._queue.popleft()  # it was cancelled while this result waited its turn
                continue
            if queued.by_borrower or queued.command:  # there must be time to read a device's result
                self._active_at = self._seconds()
            step: Operation[Any] | BackendCall | WaitFor | InputOutcome
            try:
                step = queued.flow.send(answer[0] if answer else queued.result)
            except StopIteration as done:
                step = done.value
            self._cancel_left_commands()
            if not isinstance(step, WaitFor | InputOutcome):
                self._request = step if isinstance(step, BackendCall) else BackendCall(step)
                break
            self._end_turn(queued, step)
            self._queue.popleft()
            answer = ()
        self._ask_next()

    def _end_turn(self, queued: _QueuedFlow, step: WaitFor | InputOutcome) -> None:
        """Reports the outcome of a flow that has ended, or that now waits for a device."""
        command = queued.command if queued.command in self._commands else None
        wanted = step.command if isinstance(step, WaitFor) else None
        if command and not (command.stop and command.wait.command is wanted):
            self._stop(command)
            command = None
        if isinstance(step, WaitFor):
            command = command or self._start(queued.flow, step)
            command.wait, command.deadline = step, self._seconds() + step.command.timeout_seconds
        outcome = step.outcome if isinstance(step, WaitFor) else step
        if queued.by_borrower or outcome != SILENT:
            self._report(outcome)
        elif queued.command:
            self._turn += 1

    def _report(self, outcome: InputOutcome) -> None:
        self.outcome = outcome
        self._turn += outcome.code is not None
        if outcome.cue:
            self._ports.play(outcome.cue)

    def _ask_next(self) -> None:
        """Gives an idle backend the running flow's request, or else a fetch, and then draws."""
        if self._asked_at is None:
            if not self._request:
                self._fetch = routing.next_fetch(self._context) or self._fetch_news()
            call, self._request = self._request or self._fetch, None
            if call:
                self._asked_at, self._call_timeout = self._seconds(), call.timeout_seconds
                self._ports.ask(call.request)
        self._draw()

    def _fetch_news(self) -> Fetch | None:
        def take(news: Any) -> None:
            self._kiosk["announcements"] = () if isinstance(news, Refusal) else news

        now = self._seconds()
        if not self._ports.offers(ListAnnouncements):
            self._news_at = -math.inf
            take(())  # they may have run out meanwhile
        elif self._context.visit.screen is Screen.WELCOME and now - self._news_at >= NEWS_SECONDS:
            self._news_at = now
            return Fetch(ListAnnouncements(limit=MOST_ANNOUNCEMENTS), take)
        return None

    # Device commands

    def _start(self, flow: Flow[InputOutcome], wait: WaitFor) -> _RunningCommand:
        visit = self._context.visit
        self._commands.append(command := _RunningCommand(flow, wait, visit, visit.screen))
        listener = CommandListener(partial(self._resume, command), partial(self._progress, command))
        command.stop = self._ports.start_command(wait.command, listener)
        return command

    def _resume(self, command: _RunningCommand, result: object) -> None:
        if command in self._commands:
            command.deadline, by_borrower = math.inf, command.wait.command.by_borrower
            self._enqueue(_QueuedFlow(command.flow, by_borrower, command=command, result=result))

    def _progress(self, command: _RunningCommand, report: object) -> None:
        """Shows a report. One may come with every frame, so it is no sign that anyone is there."""
        if command in self._commands and self.idle:
            outcome = command.wait.on_progress(report)
            self.outcome = self.outcome if self.outcome.code else outcome
            self._draw()

    def _time_out(self, command: _RunningCommand) -> None:
        """Stops a command that has had its time, and lets its flow go on without a result."""
        if command in self._commands:
            self._stop(command)
            # The device does not know this copy, so a result that is on its way is dropped.
            expired = replace(command, deadline=math.inf, stop=None)
            self._commands.append(expired)
            self._enqueue(_QueuedFlow(command.flow, command=expired))

    def _cancel_left_commands(self) -> None:
        """Stops the commands whose screen has been left, and closes the flows that waited."""
        visit, running = self._context.visit, self._queue[0].flow if self._queue else None
        for command in list(self._commands):
            if command.visit is not visit or command.screen is not visit.screen:
                self._stop(command)
                if command.flow is not running:
                    command.flow.close()

    def _stop(self, command: _RunningCommand) -> None:
        self._commands.remove(command)
        if command.stop:
            command.stop()

    # Making the view

    def _draw(self) -> None:
        now, ports, context = self._seconds(), self._ports, self._context
        status = ports.status()
        offline = _offline(status)
        view = replace(
            context.visit.view(),
            preferences=context.preferences,
            choosing_aids=context.choosing_aids,
            seconds_left=self._seconds_left(now),
            slow=bool(self._asked_at and not self.idle and now - self._asked_at >= SLOW_SECONDS),
            incomplete=context.preferences.spoken and not self.idle,
            turn=self._turn,
            visit=context.visits_ended,
            features=frozenset(each for each, needs in self._features if ports.offers(needs)),
            offline=offline,
            wrong_clock=status.wrong_clock,
            printer=ports.paperwork.printer,
            # Offline, eyes are read from the kiosk's own records and not through the backend.
            eye=context.eye if offline or ports.offers(ListEyes) else "off",
            **self._kiosk,
        )
        before = self.view
        if (view, view.turn, view.visit) != (before, before.turn, before.visit):
            if view.seconds_left and not before.seconds_left:
                ports.play(Cue.WARNING)
            self.view = view
            ports.draw(view)

    @property
    def _at_rest(self) -> bool:
        context = self._context
        return context.visit.screen is Screen.WELCOME and not context.has_own_preferences

    def _timeout_seconds(self) -> float:
        """Says how long the screen that is up may go untouched."""
        if self._at_rest:
            return MESSAGE_SECONDS
        settings, visit = self._settings, self._context.visit
        preferences = self._context.preferences
        seconds, unhurried = settings.timeout_seconds, preferences.unhurried
        if visit.screen is Screen.SUMMARY:
            has_failures = any(result.failed for result in visit.results)
            seconds = settings.summary_seconds * (2 if has_failures else 1)
            unhurried = bool(preferences.aids)  # it ends with no warning, and shows no account
        return seconds * (settings.longer_time if unhurried else 1)

    def _seconds_left(self, now: float) -> int | None:
        """Gives the countdown, while the timeout's warning is to show."""
        screen = self._context.visit.screen
        if self._queue or self._at_rest or screen in (Screen.SUMMARY, Screen.OUT_OF_SERVICE):
            return None
        timeout = self._timeout_seconds()
        left = timeout - (now - self._active_at)
        warning = self._settings.warning_seconds * timeout / self._settings.timeout_seconds
        # A warning never takes more than half the time, however the two are set.
        return max(1, math.ceil(left)) if left <= min(warning, timeout / 2) else None


def _offline(status: BackendStatus) -> OfflineState | None:
    minutes = None if status.age is None else max(0, int(status.age.total_seconds() // 60))
    return OfflineState(minutes, returns_only=not status.fresh) if status.offline else None
