import threading
import time

import pytest

from circulation.background import BackgroundLoop
from circulation.errors import LendpointError


def until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.002)


@pytest.fixture
def start():
    loops = []

    def start(*arguments, **options):
        loops.append(BackgroundLoop("The job", *arguments, **options))
        loops[-1].start()
        return loops[-1]

    yield start
    assert all(loop.stop(wait=20) for loop in loops)


def test_it_sleeps_until_it_is_woken(start):
    runs, looks = [], []
    loop = start(lambda: runs.append(1), lambda: looks.append(1) or 3600)
    until(lambda: loop.settled and looks)
    time.sleep(0.1)
    assert (len(runs), len(looks)) == (1, 1)
    loop.wake()
    until(lambda: loop.settled)
    assert len(runs) == 2


def test_a_run_that_began_before_a_wake_does_not_settle_it(start):
    began, may_end = threading.Semaphore(0), threading.Semaphore(0)
    loop = start(lambda: began.release() or (may_end.acquire() and None))
    began.acquire()
    loop.wake()
    may_end.release()
    began.acquire()
    assert not loop.settled
    assert not loop.stop()
    may_end.release()
    until(lambda: loop.settled)


def test_a_nudge_runs_the_work_only_if_a_shorter_interval_has_passed(start):
    done, interval = [], 3600
    loop = start(
        lambda: done.append("work"),
        lambda: interval,
        wait_first=True,
        on_nudge=lambda: done.append("nudge"),
        on_stop=lambda: done.append("stop"),
    )
    loop.nudge()
    until(lambda: done)
    assert done == ["nudge"]
    interval = 0.001
    loop.nudge()
    until(lambda: done.count("work") > 1)
    assert loop.stop(wait=20)
    assert done[-1] == "stop"
    assert not loop.pause(3600)


def test_a_lasting_problem_is_logged_once_and_an_unknown_one_without_its_text(start, caplog):
    down = LendpointError("It is down.")
    faults = [down, down, None, down, KeyError("ada@example.org")]

    def work():
        if fault := faults.pop(0):
            raise fault

    loop, failures = start(work, wait_first=True), []
    while faults:
        loop.wake()
        until(lambda: loop.settled)
        failures.append(loop.failures)
    assert failures == [1, 2, 0, 1, 2]
    assert caplog.messages == [
        "The job: It is down.",
        "The job: It is down.",
        "The job: Lendpoint met a fault of its own (KeyError).",
    ]
