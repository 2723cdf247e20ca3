"""The visit with no Qt: the real store behind it, and a test that decides when it answers."""

from collections import deque

import pytest

from backend_client.backend import BackendStatus
from circulation.operations.accounts import GetAccount
from circulation.operations.announcements import ListAnnouncements
from circulation.operations.lending import Checkout
from circulation.operations.library import Probe
from kiosk.borrower.visit.browsing import LONGEST_TYPED
from kiosk.borrower.visit.flow import BACKEND_TIMEOUT_SECONDS, DONE, BackendCall
from kiosk.borrower.visit.machine import (
    IDLE_PROBE_SECONDS,
    MOST_QUEUED,
    VisitMachine,
)
from kiosk.borrower.visit.routing import SCAN_ROUTES
from kiosk.borrower.visit.view import Action, Feature, PrinterState, Screen, View
from kiosk.installation.clock import Clock
from kiosk.installation.settings import KioskSettings

AT_REST = View(features=frozenset(Feature) - {Feature.NEWS, Feature.CHANGE_PIN})


class NoPrinter:
    printer = PrinterState()


class Counter:
    paperwork = NoPrinter()

    def __init__(self, library, eye="off", **timers):
        self.backend = library.terminal(pin_required=False)
        self.asked, self.history, self.views, self.cues = deque(), [], [], []
        self.clock = Clock()
        self.machine = VisitMachine(
            self, self.clock.seconds, KioskSettings(**timers), pin_required=False, eye=eye
        )
        #: Each device command that was started and its listener, and those since stopped.
        self.started, self.stopped = [], []
        self.draw, self.play = self.views.append, self.cues.append

    def ask(self, request):
        assert not self.asked, "one call at a time"
        self.asked.append(request)
        self.history.append(request)

    def start_command(self, command, listener):
        self.started.append((command, listener))
        return lambda: self.stopped.append(command)

    def offers(self, operation):
        return operation is not ListAnnouncements

    def status(self):
        return BackendStatus()

    def answer(self):
        if self.asked:
            self.machine.answered(self.backend.call(self.asked.popleft()))

    def settle(self):
        while self.asked:
            self.answer()
        return self.machine.view

    def scan(self, *labels):
        for label in labels:
            self.machine.scan([label])

    def wait(self, seconds):
        self.clock.advance(seconds)
        self.machine.tick()
        return self.machine.view


@pytest.fixture
def counter(library):
    return Counter(library)


def titles(library, card):
    return [loan.item.title for loan in library.do(GetAccount(card)).loans]


def test_nothing_shows_or_sounds_until_the_store_has_answered(counter, library):
    counter.scan(library.member())
    counter.settle()
    before, heard = counter.machine.view, len(counter.cues)
    counter.scan(library.copy())
    assert (counter.machine.view, len(counter.cues)) == (before, heard)
    assert counter.wait(1).slow
    assert counter.settle().latest.due
    assert not counter.machine.view.slow


def test_a_book_takes_one_call(counter, library):
    counter.scan(library.member())
    counter.settle()
    counter.history.clear()
    counter.scan(library.copy())
    counter.settle()
    assert [type(request) for request in counter.history] == [Checkout]


def test_scans_ahead_of_a_slow_store_keep_their_order_and_their_borrower(counter, library):
    ada, bo = library.member("Ada"), library.member("Bo")
    counter.scan(ada, library.copy("A1"), library.copy("A2"), bo, library.copy("B1"))
    counter.settle()
    assert (titles(library, ada), titles(library, bo)) == (["A1", "A2"], ["B1"])


def test_each_reading_of_a_scan_is_tried_until_one_is_known(counter, library):
    card = library.member()
    counter.machine.scan(["garbled", card])
    counter.machine.scan(["garbled", library.copy("Second"), library.copy("Third")])
    counter.settle()
    assert titles(library, card) == ["Second"]


def test_a_store_that_hangs_is_an_outage_and_its_late_answer_is_never_shown(counter, library):
    counter.scan(library.member())
    counter.settle()
    counter.scan(library.copy())
    assert counter.wait(BACKEND_TIMEOUT_SECONDS).outage.lost_a_scan
    counter.scan("another")
    counter.wait(600)
    assert counter.settle().screen is Screen.OUT_OF_SERVICE
    counter.wait(1)
    assert counter.settle() == AT_REST
    assert "ok" not in counter.cues


@pytest.mark.parametrize("seconds", [10, 120])
@pytest.mark.parametrize("answered", [False, True])
def test_a_flow_may_give_one_operation_its_own_timeout(counter, monkeypatch, seconds, answered):
    def flow(context, labels):
        yield BackendCall(Probe(), seconds)
        yield Probe()
        return DONE

    monkeypatch.setitem(SCAN_ROUTES, Screen.WELCOME, flow)
    counter.scan("anything")
    if answered:  # the next operation has the usual timeout again
        counter.answer()
        seconds = BACKEND_TIMEOUT_SECONDS
    assert counter.wait(seconds - 5).outage is None
    assert counter.wait(5).outage.cause == f"The library gave no answer in {seconds} seconds."


def test_an_idle_kiosk_finds_a_fault_before_a_borrower_does(counter):
    counter.wait(IDLE_PROBE_SECONDS)
    counter.asked.popleft()
    counter.machine.failed("The disk is full.")
    outage = counter.machine.view.outage
    assert (outage.cause, outage.lost_a_scan, counter.cues) == ("The disk is full.", False, [])


def test_a_flood_of_scans_is_refused_aloud_past_the_limit(counter):
    counter.scan(*["?"] * (MOST_QUEUED + 3))
    assert counter.cues == ["refused"] * 3
    counter.settle()
    assert len(counter.history) == MOST_QUEUED


def test_a_warning_longer_than_the_timeout_leaves_time_to_work(library):
    counter = Counter(library, timeout_seconds=10, warning_seconds=600)
    counter.machine.tap(Action.RETURN)
    assert counter.wait(4).seconds_left is None
    assert counter.wait(2).seconds_left == 4


def test_typing_stops_at_its_limit(counter):
    for key in Action.FIND, *[Action.KEY.of("a")] * (LONGEST_TYPED + 2):
        counter.machine.tap(key)
    assert counter.settle().search.text == "a" * LONGEST_TYPED


def test_setting_the_clock_back_moves_no_timer():
    clock = Clock()
    seconds, now = clock.seconds(), clock.now()
    clock.advance(-86_400)
    assert clock.seconds() >= seconds
    assert clock.now() < now
