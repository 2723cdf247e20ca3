"""A flow that waits for a device: the wait, its timeout, its cancelling and its late result."""

import pytest

from circulation.refusals import Code
from kiosk.borrower.visit.flow import BACKEND_TIMEOUT_SECONDS, CaptureEye, PrintReceipt
from kiosk.borrower.visit.view import Action, ReceiptState, Screen
from kiosk.installation.eye_sighting import EyeSighting
from tests.kiosk.borrower.visit.test_machine import Counter

STRANGER = EyeSighting(Code.UNKNOWN_EYE)


@pytest.fixture
def counter(library):
    return Counter(library, "alone", timeout_seconds=600, summary_seconds=120)


def tap(counter, *names):
    for name in names:
        counter.machine.tap(name)
    return counter.settle()


def printing(counter, library):
    counter.scan(library.member(), library.copy())
    assert tap(counter, Action.FINISH, Action.PRINT).receipt is ReceiptState.PRINTING
    return counter.started[-1][1]


def test_a_long_wait_is_no_outage_and_holds_up_no_tap(counter):
    tap(counter, Action.EYE)
    assert (counter.machine.idle, counter.cues) == (True, ["tap"])
    view = counter.wait(10 * BACKEND_TIMEOUT_SECONDS)
    assert (view.screen, view.slow) == (Screen.EYE, False)
    assert tap(counter, "language:fr").preferences.language == "fr"
    assert counter.stopped == []


def test_the_device_runs_on_between_results(counter):
    tap(counter, Action.EYE)
    [(command, listener)] = counter.started
    listener.progress(EyeSighting(Code.POOR_CAPTURE, advice="blurred"))
    assert counter.machine.view.advice == "blurred"
    listener.result(STRANGER)
    listener.result(STRANGER)
    assert (command, counter.machine.view.advice) == (CaptureEye(), "")
    assert counter.cues == ["tap", "refused", "refused"]
    assert (len(counter.started), counter.stopped) == (1, [])


@pytest.mark.parametrize(
    "leave",
    [
        lambda counter: tap(counter, Action.BACK),
        lambda counter: counter.wait(600),
        lambda counter: counter.machine.end_visit(),
        lambda counter: (counter.machine.failed("Broken."), counter.wait(10)),
    ],
    ids=["tap", "timeout", "staff", "outage"],
)
def test_leaving_stops_the_device_and_its_late_result_reaches_nobody(counter, leave):
    tap(counter, Action.EYE)
    leave(counter)
    assert counter.settle().screen is Screen.WELCOME
    assert counter.stopped == [CaptureEye()]
    before, heard, late = tap(counter, Action.EYE), len(counter.cues), counter.started[0][1]
    late.progress(EyeSighting(Code.POOR_CAPTURE, advice="blurred"))
    late.result(STRANGER)
    assert (counter.settle(), len(counter.cues)) == (before, heard)


def test_a_result_that_waits_behind_the_next_visit_is_dropped(counter, library):
    listener = printing(counter, library)
    counter.machine.tap(Action.EMAIL)
    counter.scan(library.member(), library.copy())
    counter.machine.tap(Action.FINISH)
    listener.result(True)
    assert counter.settle().receipt is ReceiptState.OFFERED


def test_a_result_waits_its_turn_behind_the_backend(counter, library):
    tap(counter, Action.EYE)
    listener = counter.started[0][1]
    listener.result(EyeSighting(eye=99))
    listener.result(STRANGER)
    counter.machine.tap(Action.BACK)
    listener.result(STRANGER)
    assert counter.settle().screen is Screen.WELCOME
    assert counter.cues == ["tap", "refused", "refused", "tap"]


@pytest.mark.parametrize(
    ("came_out", "shown"), [(True, ReceiptState.PRINTED), (False, ReceiptState.NOT_PRINTED)]
)
def test_the_summary_says_whether_the_receipt_came_out(counter, library, came_out, shown):
    printing(counter, library).result(came_out)
    assert counter.machine.view.receipt is shown
    assert (counter.machine.outcome.cue, len(counter.stopped)) == ("tap", 1)


def test_a_silent_printer_times_out_on_its_own_and_is_not_heard_afterwards(counter, library):
    listener = printing(counter, library)
    assert counter.wait(PrintReceipt.timeout_seconds - 1).receipt is ReceiptState.PRINTING
    assert counter.wait(1).receipt is ReceiptState.NOT_PRINTED
    assert tap(counter, Action.PRINT).receipt is ReceiptState.PRINTING
    listener.result(True)
    assert (counter.machine.view.receipt, len(counter.stopped)) == (ReceiptState.PRINTING, 1)
