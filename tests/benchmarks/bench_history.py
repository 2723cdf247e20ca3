"""A long account, and erasing history: at once, at a return, and by the nightly job."""

import argparse
import statistics
import tempfile
import time
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

from backend_client.backend import granted
from backend_client.local import LocalBackend
from circulation.engine import bulk
from circulation.operations.accounts import ListMemberLoans
from circulation.operations.lending import Return
from circulation.operations.library import SetPolicy
from circulation.operations.self_service import GetOverview, KeepHistory
from circulation.policies.policy import policy_text
from circulation.store import tables
from circulation.store.creation import create_library
from circulation.store.database import sqlite_url
from circulation.upkeep.scheduler import nightly_batches
from tests.benchmarks.figures import Figure

NOW = datetime(2027, 3, 1, 10, tzinfo=UTC)
READER, OPEN, PAST = 1, 60, 2000
COPIES, LOANS_A_MEMBER, DAYS = 20_000, 20, 730


def run(folder, quick):
    yield from measure(folder, 50_000 if quick else 1_000_000)


def measure(folder, loans, clock=time.perf_counter):
    url, now = sqlite_url(folder / "history.db"), [NOW]
    _fill(url, loans)
    with closing(LocalBackend(url, UTC, "Desk", operator=True, clock=lambda: now[0])) as backend:

        def timed(*requests):
            began = clock()
            for request in requests:
                granted(backend.call(request))
            return (clock() - began) * 1000

        def returns(numbers):
            return statistics.median(timed(Return(f"C{number}")) for number in numbers)

        def job(work):
            batches, began = [], clock()
            for _ in nightly_batches(backend):
                batches.append(clock() - began)
                began = clock()
            took = f"{sum(batches):.1f} s, longest of {len(batches)} batches {max(batches):.3f} s"
            return Figure(work, took, "a batch under 0.2 s", max(batches) < 0.2)

        opening = GetOverview(READER), ListMemberLoans(READER)
        took = statistics.median(timed(*opening) for _ in range(21))
        work = f"An account of {OPEN} loans, and a page of its {PAST:,} past ones"
        yield Figure(work, f"{took:.1f} ms", "under 100 ms", took < 100)

        yield Figure("A return, history kept", f"{returns(range(1, 22)):.1f} ms")
        took = timed(KeepHistory(READER, False))
        yield Figure(f"Erasing {PAST:,} past loans at once, among {loans:,}", f"{took:.0f} ms")
        yield Figure("A return, history erased", f"{returns(range(22, 43)):.1f} ms")

        text = policy_text("university").replace('keep_days = "unlimited"', "keep_days = 365")
        timed(SetPolicy(text))
        yield job(f"Nightly job, first erasing half of {loans:,} past loans")
        now[0] += timedelta(1)
        yield job("Nightly job, the night after")


def _fill(url, loans):
    """Each past loan was made at a kiosk, and has its sign-in and its checkout in the audit."""
    people, today = max(2, loans // LOANS_A_MEMBER), NOW.date()
    borrowers = [READER] * PAST + [2 + number % (people - 1) for number in range(loans - PAST)]
    past = [
        (who, f"member:{who}", 1 + n % COPIES, NOW - timedelta(30 + n * 7919 % DAYS))
        for n, who in enumerate(borrowers)
    ]
    lent = "member_id", "lent_by", "copy_id", "lent_at", "lent_on", "due"
    where = {"member_class": "phd", "lent_where": "Kiosk"}
    title = {"kind": "volume", "name": "T", "name_key": "t", "first_author_key": ""}
    member = {"name": "M", "name_key": "m", "member_class": "phd", "registered": today}
    with closing(create_library(url, policy_text("university"))) as store, store.writing() as db:
        db.execute(tables.titles.insert(), {**title, "authors": [], "editors": []})
        db.execute(tables.members.insert(), [member] * people)
        stock = [(f"C{n}", "on_loan" if n <= OPEN else "available") for n in range(1, COPIES + 1)]
        since = {"title_id": 1, "status_since": NOW, "status_by": "operator"}
        bulk.insert(db, tables.copies, ("barcode", "status"), stock, **since)
        closed = [
            (*each, at.date(), at.date() + timedelta(30), back, back.date())
            for each in past
            for at, back in [(each[3], each[3] + timedelta(20))]
        ]
        how = {"ending": "returned", "closed_by": "kiosk:Kiosk", "closed_where": "Kiosk"}
        bulk.insert(db, tables.loans, (*lent, "closed_at", "closed_on"), closed, **where, **how)
        out = [
            (READER, "operator", n, NOW, today, today + timedelta(n)) for n in range(1, OPEN + 1)
        ]
        bulk.insert(db, tables.loans, lent, out, **where)
        entries = [
            entry
            for n, (who, tag, _, at) in enumerate(past, 1)
            for entry in (
                (at, "kiosk:Kiosk", "SignIn", f"members:{who}"),
                (at, tag, "Checkout", f"loans:{n}"),
            )
        ]
        columns = "done_at", "done_by", "operation", "record"
        bulk.insert(db, tables.audit, columns, entries, terminal="Kiosk")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--loans", type=int, default=1_000_000, help="past loans in the library")
    parser.add_argument("--cpu", action="store_true", help="processor time, for a busy machine")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        clock = time.process_time if options.cpu else time.perf_counter
        for figure in measure(Path(scratch), options.loans, clock):
            print(f"{figure.work}: {figure.measured}", flush=True)
