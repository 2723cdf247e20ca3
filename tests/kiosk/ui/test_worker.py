"""The worker that every app runs its slow jobs on."""

import subprocess
import sys
import threading

import pytest

from kiosk.ui.worker import Worker


@pytest.fixture
def worker(qapp):
    worker = Worker("test")
    yield worker
    worker.stop()
    worker.wait(10)


def test_jobs_run_in_order_elsewhere_and_are_answered_here(worker, qtbot):
    heard, here = [], threading.get_ident()

    def hear(outcome):
        heard.append((outcome, threading.get_ident() == here))

    worker.run(lambda: threading.get_ident() == here, hear)
    worker.run(lambda: 1 / 0, hear, lambda error: hear(type(error)))
    worker.run(lambda: [3], hear)
    qtbot.waitUntil(lambda: not worker.busy)
    assert heard == [(False, True), (ZeroDivisionError, True), ([3], True)]


def test_a_cancelled_job_is_never_answered_and_a_waiting_one_never_runs(worker, qtbot):
    begun, go_on, heard = threading.Event(), threading.Event(), []
    worker.run(lambda: (begun.set(), go_on.wait()), heard.append)
    worker.run(lambda: heard.append("ran"))
    assert begun.wait(10)
    worker.cancel_all()
    worker.run(lambda: "apart", heard.append, own_thread=True)
    qtbot.waitUntil(lambda: not worker.busy)
    go_on.set()
    worker.run(lambda: "last", heard.append)
    qtbot.waitUntil(lambda: not worker.busy)
    assert heard == ["apart", "last"]


def test_stopping_finishes_what_is_queued_and_calls_nobody(worker, qapp):
    heard = []
    worker.run(lambda: heard.append("ran"), heard.append)
    worker.stop()
    assert worker.submit(lambda: heard.append("too late")).cancelled()
    worker.wait(10)
    qapp.processEvents()
    assert heard == ["ran"]


def test_a_hung_job_does_not_keep_the_program_from_ending():
    program = (
        "import threading; from kiosk.ui.worker import Worker; begun = threading.Event();"
        "worker = Worker('hung'); worker.run(lambda: (begun.set(), threading.Event().wait()));"
        "begun.wait(); worker.stop(); worker.wait(0.01)"
    )
    assert subprocess.run([sys.executable, "-c", program], timeout=60, check=False).returncode == 0
