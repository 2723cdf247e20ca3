"""A first replica, the drain of a long journal, and how soon a kiosk falls back."""

import json
import re
import subprocess
import time
from contextlib import ExitStack, closing, suppress
from datetime import UTC, datetime
from pathlib import Path
from uuid import uuid4

from backend_client.offline.clock_correction import read_system_clock
from backend_client.offline.journal import Journal
from circulation.engine import bulk
from circulation.operations.offline import Event
from circulation.security.passwords import hash_secret
from circulation.store import tables
from circulation.store.database import Store
from circulation.terms import EventKind
from tests.benchmarks.figures import Figure
from tests.end_to_end.rigs import rig_command
from tests.library import LENDPOINT, Library, environment
from tests.postgres import Postgres
from tests.serving import add_kiosk, serving

_A_BATCH = 20_000


def stock(library, copies, members):
    """Straight into the tables: one member's hash serves for all, and a tenth is on loan."""
    now, pin = datetime.now(UTC), hash_secret("4821")
    today = now.date()
    due = today.replace(year=today.year + 1, day=1)
    with closing(Store.open(library.url)) as store:

        def fill(table, count, columns, row, **shared):
            for start in range(1, count + 1, _A_BATCH):
                rows = [(n, *row(n)) for n in range(start, min(count + 1, start + _A_BATCH))]
                with store.writing() as db:
                    bulk.insert(db, table, ["id", *columns.split()], rows, **shared)

        fill(
            tables.titles,
            copies // 2,
            "name authors",
            lambda n: (f"A History of Harbour {n} in Winter", [f"Author {n}"]),
            **{"kind": "volume", "name_key": "", "first_author_key": "", "editors": []},
        )
        fill(
            tables.copies,
            copies,
            "barcode title_id status",
            lambda n: (f"3{n:013}", (n + 1) // 2, "on_loan" if n <= members else "available"),
            **{"location": "Main stacks", "status_since": now, "status_by": "operator"},
        )
        fill(
            tables.members,
            members,
            "name",
            lambda n: (f"Reader {n}",),
            **{"name_key": "", "member_class": "bachelor", "registered": today, "pin_hash": pin},
        )
        fill(
            tables.cards,
            members,
            "barcode member_id",
            lambda n: (f"2{n:013}", n),
            state="active",
            issued=today,
        )
        with store.writing() as db:
            for start in range(1, members + 1, _A_BATCH):
                rows = [(n, n) for n in range(start, min(members + 1, start + _A_BATCH))]
                shared = {"lent_at": now, "lent_on": today, "lent_by": "", "lent_where": ""}
                bulk.insert(
                    db,
                    tables.loans,
                    ["member_id", "copy_id"],
                    rows,
                    member_class="bachelor",
                    due=due,
                    **shared,
                )
            db.exec_driver_sql("ANALYZE")
    return due


def sync(folder, settings):
    """Seconds, peak memory in MB, and the answer."""
    started = time.perf_counter()
    command = [LENDPOINT, "sync", "--json"]
    with subprocess.Popen(
        command, env=environment(folder, **settings), stdout=subprocess.PIPE
    ) as process:
        # Not getrusage, whose peak a child inherits from this process.
        while process.poll() is None:
            with suppress(OSError, TypeError):
                status = Path(f"/proc/{process.pid}/status").read_text()
                peak = int(re.search(r"VmHWM:\s+(\d+)", status)[1])
            time.sleep(0.05)
        said = json.loads(process.stdout.read())
    assert "error" not in said, said
    return time.perf_counter() - started, peak / 1024, said


def fill_journal(folder, events, members, due):
    """Half are loans of copies on the shelf, and half returns of those on loan."""
    with closing(Journal(folder)) as journal:
        for n in range(1, events // 2 + 1):
            for kind, rest in (
                (EventKind.CHECKOUT, (f"3{members + 2 * n:013}", f"2{n:013}", due)),
                (EventKind.RETURN, (f"3{n:013}",)),
            ):
                now = read_system_clock()
                journal.append(Event(uuid4().hex, kind, now.wall, *rest), now)


def run(folder, quick):
    copies, members, events = (100_000, 10_000, 1000) if quick else (1_000_000, 100_000, 10_000)
    for name in "SQLite", "PostgreSQL":
        with ExitStack() as stack:
            where = {}
            if name == "PostgreSQL":
                where["url"] = stack.enter_context(Postgres(durable=True)).new_database()
            library = stack.enter_context(closing(Library(folder / name, **where)))
            due, token = stock(library, copies, members), add_kiosk(library)
            server = stack.enter_context(serving(library))
            kiosk, settings = (
                folder / f"{name} kiosk",
                {"backend__url": server.url, "backend__token": token},
            )

            seconds, memory, _ = sync(kiosk, settings)
            size = (kiosk / "replica.db").stat().st_size / 1e6
            yield Figure(
                f"{name}: first replica of {copies:,} copies and {members:,} members",
                f"{seconds:.0f} s, peak memory {memory:.0f} MB, file {size:.0f} MB",
                "120 s",
                seconds < 120,
            )
            fill_journal(kiosk, events, members, due)
            seconds, _, said = sync(kiosk, settings)
            assert said == {"sent": events, "pending": 0}
            yield Figure(
                f"{name}: {events:,} events drained", f"{seconds:.0f} s", "60 s", seconds < 60
            )
            yield from _freeze(name, server, kiosk, settings, members, copies)


def _freeze(name, server, kiosk, settings, members, copies):
    with rig_command(kiosk, **settings) as rig:
        rig(f"scan 2{members:013}", "pin 4821", f"scan 3{copies:013}", "expect outcome ok")
        server.freeze()
        waited = rig(f"scan 3{copies - 999:013}", "expect outcome ok", "expect offline true")["ms"]
    yield Figure(
        f"{name}: the scan that meets a frozen server", f"{waited:.0f} ms", "2 s", waited < 2000
    )
