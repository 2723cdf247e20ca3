import threading
import time
from contextlib import closing
from datetime import timedelta

import pytest

from circulation.notices.settings import MailSettings
from circulation.operations.clock import NoteTime
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Return
from circulation.operations.library import NightlyBatch
from circulation.upkeep.scheduler import Upkeep
from tests.circulation.notices.mail_server import Mailroom
from tests.circulation.notices.outbox import lend, notices, states


class Watched:
    """A real backend, which counts nightly jobs and can be made to fail."""

    def __init__(self, backend):
        self.backend, self.close = backend, backend.close
        self.jobs, self.fault = 0, None
        self.open = threading.Event()
        self.open.set()

    def call(self, request):
        self.jobs += request == NightlyBatch()
        if request != NoteTime():
            self.open.wait()
        if self.fault:
            raise self.fault
        return self.backend.call(request)


@pytest.fixture
def mailroom(tmp_path):
    with closing(Mailroom(tmp_path)) as mailroom:
        yield mailroom


@pytest.fixture
def start():
    started = []

    def start(library, mail=None, backend=None, **options):
        upkeep = Upkeep(
            backend or library.terminal("Upkeep", operator=True),
            now=lambda: library.now,
            zone=library.zone,
            mail=mail or MailSettings(),
            templates_folder=library.folder / "templates",
            library_name="Harbour Library",
            **options,
        )
        started.append(upkeep)
        upkeep.start()
        return upkeep

    yield start
    for upkeep in started:
        upkeep.stop()


def until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)


def move(library, upkeep, moment):
    library.at(moment)
    upkeep.wake()
    until(lambda: upkeep.settled)


def kinds(library):
    return [notice.kind for notice in notices(library)]


def test_it_catches_up_after_being_switched_off(library, start, mailroom):
    lend(library)
    upkeep = start(library.at("2027-04-12"), mailroom.open().settings())
    until(lambda: upkeep.settled)
    assert kinds(library) == ["due_soon", "overdue", "overdue"]
    until(lambda: states(library) == ["outdated", "sent", "sent"])
    assert "Harbour Library" in mailroom.received[0].text


def test_the_job_runs_once_for_each_date_in_the_librarys_zone(new_library, start):
    library = new_library(zone="Pacific/Auckland")
    backend = Watched(library.terminal(operator=True))
    upkeep = start(library, backend=backend)
    until(lambda: upkeep.settled)
    move(library, upkeep, "2027-03-01T10:59+00:00")
    assert backend.jobs == 1
    move(library, upkeep, "2027-03-01T11:00+00:00")
    assert backend.jobs == 2


def test_it_notices_a_new_day_and_new_mail_by_itself(library, start, mailroom):
    lend(library)
    _, item = lend(library, "")
    library.do(HoldCopy(library.member("Ben", email="ben@example.org"), item))
    upkeep = start(library, mailroom.open().settings(), every_seconds=0.02)
    until(lambda: upkeep.settled)
    library.do(Return(item))
    until(lambda: len(mailroom.received) == 1)
    library.at("2027-03-29")
    until(lambda: ["ada@example.org"] in [mail.to for mail in mailroom.received])


def test_a_wake_during_the_job_is_not_settled_by_that_job(library, start):
    lend(library)
    backend = Watched(library.terminal(operator=True))
    backend.open.clear()
    upkeep = start(library, backend=backend)
    until(lambda: backend.jobs)
    library.at("2027-03-29")
    upkeep.wake()
    assert not upkeep.settled
    backend.open.set()
    until(lambda: upkeep.settled)
    assert backend.jobs == 2
    until(lambda: states(library) == ["to_print"])


def test_a_hanging_mail_server_delays_neither_the_job_nor_stopping(library, start, mailroom):
    lend(library)
    mailroom.open().answering.clear()
    upkeep = start(library.at("2027-03-29"), mailroom.settings(timeout=600))
    assert mailroom.reached.wait(20)
    move(library, upkeep, "2027-04-04")
    assert kinds(library) == ["due_soon", "overdue"]
    upkeep.stop()
    until(lambda: "did not answer" in notices(library)[0].last_error)
    assert states(library) == ["pending", "pending"]


def test_stopping_does_not_wait_for_a_store_that_is_busy(library, start):
    backend = Watched(library.terminal(operator=True))
    backend.open.clear()
    upkeep = start(library, backend=backend)
    until(lambda: backend.jobs)
    upkeep.stop()
    assert not upkeep.settled
    backend.open.set()


def test_mail_goes_when_the_server_is_back(library, start, mailroom, caplog):
    lend(library)
    upkeep = start(library.at("2027-03-29"), mailroom.settings())
    until(lambda: "cannot be reached" in caplog.text)
    mailroom.open()
    move(library, upkeep, (library.now + timedelta(minutes=1)).isoformat())
    until(lambda: states(library) == ["sent"])


def test_it_outlives_a_fault_and_logs_it_once_with_nothing_personal(library, start, caplog):
    lend(library)
    backend = Watched(library.terminal(operator=True))
    backend.fault = KeyError("ada@example.org")
    upkeep = start(library.at("2027-03-29"), backend=backend)
    for _ in range(3):
        move(library, upkeep, "2027-03-29")
    assert caplog.text.count("The nightly job: Lendpoint met a fault of its own (KeyError)") == 1
    assert "ada@" not in caplog.text
    backend.fault = None
    move(library, upkeep, "2027-03-29")
    until(lambda: states(library) == ["to_print"])
