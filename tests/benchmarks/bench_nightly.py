"""The nightly job on 200,000 open loans, under the policy with the most overdue steps."""

import multiprocessing
import random
import shutil
import time
from contextlib import closing
from datetime import UTC, datetime, timedelta

from backend_client.backend import granted
from backend_client.local import LocalBackend
from circulation.operations.checking import Check
from circulation.operations.lending import Return
from circulation.policies.policy import policy_text
from circulation.store import tables
from circulation.store.creation import create_library
from circulation.store.database import sqlite_url
from circulation.upkeep.scheduler import nightly_batches
from tests.benchmarks.figures import Figure

NIGHT = datetime(2027, 3, 1, 2, tzinfo=UTC)
LOANS_A_MEMBER = 10
STEPS_A_LOAN = 5
ON_THE_SHELF = "SHELVED"


def run(folder, quick):
    loans = 20_000 if quick else 200_000
    ordinary, behind = folder / "ordinary.db", folder / "behind.db"
    _fill(ordinary, loans)
    shutil.copy(ordinary, behind)

    _job(ordinary, NIGHT - timedelta(1))
    steps, batches = _job(ordinary, NIGHT)
    yield from _figures(f"Nightly job, {loans:,} open loans, an ordinary night", steps, batches)

    with closing(_backend(ordinary, NIGHT)) as backend:
        began = time.perf_counter()
        assert granted(backend.call(Check())) == ()
        yield Figure(f"check, {loans:,} open loans", f"{time.perf_counter() - began:.1f} s")

    later = NIGHT + timedelta(100)
    processes = multiprocessing.get_context("spawn")
    ours, theirs = processes.Pipe()
    kiosk = processes.Process(target=_scan_until_told, args=(behind, later, theirs), daemon=True)
    kiosk.start()
    theirs.close()
    ours.recv()
    steps, batches = _job(behind, later)
    ours.send("stop")
    waits = sorted(ours.recv())
    kiosk.join()
    assert steps == STEPS_A_LOAN * loans
    yield from _figures(f"Nightly job, {loans:,} loans all long overdue", steps, batches)
    yield Figure(
        f"  {len(waits)} scans in another process meanwhile",
        f"median {waits[len(waits) // 2] * 1000:.0f} ms, longest {waits[-1] * 1000:.0f} ms",
    )


def _figures(work, steps, batches):
    took = sum(batches)
    yield Figure(work, f"{took:.1f} s for {steps:,} steps", "under 60 s", took < 60)
    longest, median = max(batches), sorted(batches)[len(batches) // 2]
    yield Figure(
        f"  its longest of {len(batches)} batches",
        f"{longest * 1000:.0f} ms (median {median * 1000:.0f} ms)",
        "under 200 ms",
        longest < 0.2,
    )


def _backend(path, now):
    return LocalBackend(sqlite_url(path), UTC, "Benchmark", operator=True, clock=lambda: now)


def _job(path, now):
    """The steps taken, and each batch's seconds."""
    steps, batches = 0, []
    with closing(_backend(path, now)) as backend:
        began = time.perf_counter()
        for batch in nightly_batches(backend):
            steps += batch.steps
            batches.append(time.perf_counter() - began)
            began = time.perf_counter()
    return steps, batches


def _scan_until_told(path, now, pipe):
    """A return scan of a shelved copy: a durable write that leaves the job's loans alone."""
    waits = []
    with closing(_backend(path, now)) as backend:
        backend.call(Return(ON_THE_SHELF))
        pipe.send("ready")
        while not pipe.poll(0.25):
            began = time.perf_counter()
            assert backend.call(Return(ON_THE_SHELF)).code == "not_on_loan"
            waits.append(time.perf_counter() - began)
    pipe.send(waits)


def _fill(path, loans):
    """One loan in ten is overdue, by up to 40 days. A member's loans lie scattered in the table."""
    chance, today = random.Random(1), NIGHT.date()
    borrowers = [1 + number // LOANS_A_MEMBER for number in range(loans)]
    chance.shuffle(borrowers)
    title = {"kind": "volume", "name": "T", "name_key": "t", "first_author_key": ""}
    member = {"name": "M", "name_key": "m", "member_class": "bachelor", "registered": today}
    copy = {"title_id": 1, "status_since": NIGHT, "status_by": "operator"}

    def loan(copy_id, member_id):
        days = -chance.randint(1, 40) if chance.random() < 0.1 else chance.randint(0, 28)
        lent = NIGHT + timedelta(days - 30)
        when = {"lent_at": lent, "lent_on": lent.date(), "due": today + timedelta(days)}
        who = {"member_class": "bachelor", "lent_by": "operator", "lent_where": "Desk"}
        return {"copy_id": copy_id, "member_id": member_id, **when, **who}

    store = create_library(sqlite_url(path), policy_text("university"))
    with closing(store), store.writing() as db:
        db.execute(tables.titles.insert(), {**title, "authors": [], "editors": []})
        db.execute(tables.members.insert(), [member] * max(borrowers))
        out = [{**copy, "barcode": f"3{n:013}", "status": "on_loan"} for n in range(loans)]
        db.execute(tables.copies.insert(), out)
        db.execute(tables.copies.insert(), {**copy, "barcode": ON_THE_SHELF, "status": "available"})
        db.execute(tables.loans.insert(), [loan(*each) for each in enumerate(borrowers, 1)])
