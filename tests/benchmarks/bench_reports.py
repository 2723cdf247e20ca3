"""The desk's lists and reports in the large library, from the request to a page of 100 rows.

Alone: python -m tests.benchmarks.bench_reports [--size 0.1] [--postgresql] [--cpu] [WORD...]
"""

import argparse
import shutil
import tempfile
import time
from contextlib import ExitStack, closing
from dataclasses import replace
from datetime import UTC, timedelta
from pathlib import Path
from statistics import median

import psycopg

from backend_client.backend import granted
from backend_client.local import LocalBackend
from circulation.operations import (
    accounts,
    copies,
    hold_shelf,
    holds,
    library,
    lookup,
    member_file,
    members,
    notices,
    offline,
    reports,
    staff,
    subjects,
    suggestions,
    titles,
)
from circulation.operations.declaration import Listing
from circulation.reports import export
from circulation.reports.definitions import REPORTS
from circulation.store.database import sqlite_url
from tests.benchmarks import big_library
from tests.benchmarks.bench_search import barcode, isbn
from tests.benchmarks.big_library import NOW, card
from tests.benchmarks.figures import Figure
from tests.postgres import Postgres

LIST_MS, REPORT_MS = 200, 2000
SAMPLES = 3
_TYPED = card(7), barcode(7), isbn(7), "m7@example.org", "S0000007", "j", "smith", "mary smi"
_TYPED += "the history of", "zzzz", "3000000", "the of and in a to"


def lists(size):
    """Each with a place near its end, or 0 if it is short. Places are those of size 1."""
    yield from ((lookup.LookUp(text), 0) for text in _TYPED)
    yield lookup.CountTasks(), 0
    yield accounts.GetAccount(card(7)), 0
    yield accounts.ListMemberLoans(card(7)), 0
    yield copies.DescribeCopy(barcode(1)), 0
    yield titles.DescribeTitle(7), 0
    yield reports.ListBorrowers(barcode(1)), 0
    yield members.ListMembers(), 98_000
    yield members.ListMembers("smi"), 3_000
    yield members.ListMembers("zzzz"), 0
    yield titles.ListTitles(), 498_000
    yield titles.ListTitles("volume"), 495_000
    yield titles.ListTitles(name="the"), 30_000
    yield titles.ListTitles("series"), 2_000
    yield subjects.FindSubjects(), 19_000 / size
    yield copies.ListCopies(), 998_000
    yield copies.ListCopyRows(), 998_000
    yield copies.ListCopyRows(status="available"), 795_000
    yield copies.ListCopyRows(status="on_loan"), 148_000
    yield copies.ListCopyRows(status="in_repair"), 6_000
    yield copies.ListCopyRows(status="closed_reserve"), 0
    yield reports.ListOpenLoans(), 148_000
    yield reports.ListOpenFines(), 19_000
    yield holds.ListHolds(), 225_000
    yield holds.ListHolds("ready"), 4_000
    yield hold_shelf.ListOpenHolds(), 24_000
    yield hold_shelf.ListOpenHolds("ready"), 4_000
    yield hold_shelf.ListHoldsToShelve(), 4_000
    yield hold_shelf.ListHoldsToClear(), 900
    yield suggestions.ListSuggestionRows(), 19_000
    yield offline.ListReviews(), 500
    yield offline.ListReviews(settled=True), 18_000
    yield notices.ListNotices(("to_print",)), 9_000
    yield notices.ListNotices(("sent",), after=round(990_000 * size)), 0
    yield staff.ListSignOns(), 49_000
    yield library.ListAudit(), 0
    yield library.ListAudit(before=200), 0
    yield library.ListAudit(only_changes=True), 0


def whole_reports():
    def since(days):
        return NOW.date() - timedelta(days - 1)

    yield reports.ListOverdue(), 24_000
    yield from ((reports.ListPopular(since(days)), 0) for days in (30, 90, 365))
    yield reports.ListPopular(), 0
    yield reports.ListLost(), 14_000
    yield reports.ListStock(), 0
    yield reports.ListAway(), 14_000
    yield reports.ListSettlements(), 178_000
    yield from ((reports.GetDashboard(since(days)), 0) for days in (30, 365, 732))
    yield member_file.GetMemberFile(card(7)), 0


def measure(url, size, timer=time.perf_counter, words=()):
    with closing(LocalBackend(url, UTC, "Benchmark", operator=True, clock=lambda: NOW)) as backend:
        for target, requests in (LIST_MS, lists(size)), (REPORT_MS, whole_reports()):
            for request, deep in requests:
                if not words or any(word in repr(request) for word in words):
                    yield _figure(backend, request, round(deep * size), target, timer)
        if not words:
            began, report = timer(), REPORTS["overdue"]
            rows = sum(
                1 for _ in export.export_report(backend.call, report, report.operation(), UTC).rows
            )
            yield Figure(f"All {rows:,} overdue loans, as for CSV", f"{timer() - began:.1f} s")


def _figure(backend, request, deep, target, timer):
    """The first call, which also compiles the SQL, counts as any other."""
    said, worst = [], 0
    for asked in [request, replace(request, start=deep)] if deep else [request]:
        times = []
        for _ in range(SAMPLES):
            began = timer()
            answer = granted(backend.call(asked))
            times.append((timer() - began) * 1000)
        assert answer or not deep, f"{asked} is past the end"
        where = f"from row {asked.start:,}, " if isinstance(asked, Listing) and deep else ""
        said.append(f"{where}median {median(times):.0f} ms, worst {max(times):.0f} ms")
        worst = max(worst, *times)
    given = (str(v) for k, v in vars(request).items() if v and k not in ("limit", "most"))
    work = f"{type(request).__name__}({', '.join(given)})"
    return Figure(work, "; ".join(said), f"under {target} ms", worst < target)


def copy_of(size, folder):
    """Even reading adds to the audit trail."""
    return sqlite_url(Path(shutil.copy(big_library.built(size) / "library.db", folder)))


def run(folder, quick):
    size = 0.1 if quick else 1
    yield from measure(copy_of(size, folder), size)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("words", nargs="*", help="only the requests that hold one of these")
    parser.add_argument("--size", type=float, default=1)
    parser.add_argument("--postgresql", action="store_true")
    parser.add_argument("--cpu", action="store_true", help="this process's time, not the clock's")
    options = parser.parse_args()
    with ExitStack() as stack:
        if options.postgresql:
            url = stack.enter_context(Postgres(durable=True)).new_database()
            big_library.fill(url, options.size)
            with psycopg.connect(url, autocommit=True) as db:
                db.execute("VACUUM ANALYZE")  # as it would have by itself in time
        else:
            folder = tempfile.TemporaryDirectory(prefix=".bench-", dir=Path(__file__).parents[2])
            url = copy_of(options.size, stack.enter_context(folder))
        timer = time.process_time if options.cpu else time.perf_counter
        for figure in measure(url, options.size, timer, options.words):
            print(f"{figure.work}: {figure.measured}", "MISSED" * (figure.met is False), flush=True)


if __name__ == "__main__":
    main()
