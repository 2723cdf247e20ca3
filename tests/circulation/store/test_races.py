"""Real processes that share one store."""

import multiprocessing
import threading
import time
from collections import Counter
from contextlib import closing
from datetime import UTC

from backend_client.local import LocalBackend
from backend_client.nightly import nightly_batches
from circulation.engine import nightly
from circulation.operations.checking import Check
from circulation.operations.lending import Checkout
from circulation.operations.library import Probe
from circulation.store.database import Store
from tests.circulation.asking import lend, outcome
from tests.circulation.plain_sql import query


def race(library, runner, *arguments):
    """One process for each argument. Gives what each of them answered."""
    processes = multiprocessing.get_context("spawn")
    start, answers = processes.Barrier(len(arguments), timeout=60), processes.Queue()
    shared = runner, library.url, library.now, start, answers
    running = [processes.Process(target=_run, args=(*shared, each)) for each in arguments]
    for process in running:
        process.start()
    for process in running:
        process.join(90)
    assert [process.exitcode for process in running] == [0] * len(running)
    return [answers.get(timeout=5) for _ in running]


def _run(runner, url, now, start, answers, argument):
    with closing(LocalBackend(url, UTC, "Racer", operator=True, clock=lambda: now)) as backend:
        backend.call(Probe())
        answers.put(runner(backend, start, argument))


def _send_each(backend, start, requests):
    answered = []
    for request in requests:
        start.wait()
        answered.append(outcome(backend.call(request)))
    return answered


def _run_the_job(backend, start, loans_a_batch):
    nightly.LOANS_A_BATCH = loans_a_batch
    start.wait()
    return sum(batch.steps for batch in nightly_batches(backend))


def test_I1_I3_two_processes_racing_for_one_copy_or_a_last_loan_make_one_loan(library):
    ada, ben = library.member(), library.member()
    items = [library.copy() for _ in range(15)]
    nearly_full = [library.member(loan_limit=1) for _ in range(10)]
    both = (
        [Checkout(card, item) for item in items]
        + [Checkout(c, library.copy()) for c in nearly_full]
        for card in (ada, ben)
    )
    rounds = [sorted(pair) for pair in zip(*race(library, _send_each, *both), strict=True)]
    assert rounds == [["ok", "on_loan_to_other"]] * 15 + [["limit_reached", "ok"]] * 10
    assert query(library, "SELECT count(*), count(DISTINCT copy_id) FROM loans") == [(25, 25)]
    assert library.do(Check()) == ()


def test_two_nightly_jobs_at_once_take_each_step_once(library):
    for _ in range(30):
        lend(library)
    assert sum(race(library.at("2027-05-02"), _run_the_job, 1, 2)) == 30 * 5
    for table, each in ("notices", 5), ("sanctions", 2), ("fines", 1):
        counts = Counter(query(library, f"SELECT loan_id FROM {table}"))
        assert list(counts.values()) == [each] * 30


def test_a_writer_gets_its_turn_between_the_batches_of_a_job_that_never_rests(library):
    """A second Store waits in SQLite as another process would. Kept out, it raises StoreError."""
    begun, done = threading.Event(), threading.Event()
    batches = []

    def work_without_rest():
        with closing(Store.open(library.url)) as store:
            while not done.is_set():
                with store.writing():
                    begun.set()
                    batches.append(time.sleep(0.05))

    library.do(Probe())
    job = threading.Thread(target=work_without_rest)
    job.start()
    try:
        assert begun.wait(30)
        for _ in range(5):
            library.do(Probe())
            time.sleep(0.01)
    finally:
        done.set()
        job.join()
    assert len(batches) < 40
