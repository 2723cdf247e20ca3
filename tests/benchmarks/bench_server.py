"""Checkouts and returns from 50 kiosks through `lendpoint serve`, beside pgbench.

Both use one PostgreSQL with its own settings, over TCP, and share the machine with it. pgbench runs
its default script with 50 clients, before and after, and the mean is taken. A quick run flatters
the ratio: at its small scale pgbench's clients queue for the same few rows.

To compare settings, give them in BENCH_SERVER, as in `BENCH_SERVER="workers=3 threads=1"`.
"""

import asyncio
import os
import re
import subprocess
import time
from collections import Counter
from contextlib import closing, suppress
from pathlib import Path
from statistics import mean, median

import uvloop

from circulation.operations.checking import Check
from tests.benchmarks.big_library import NOW
from tests.benchmarks.big_postgres import BigPostgres, opened
from tests.benchmarks.figures import Figure, p99
from tests.benchmarks.lean_kiosks import Kiosk
from tests.circulation.plain_sql import query
from tests.postgres import program
from tests.serving import add_kiosk, serving

KIOSKS = 50
TARGET, TARGET_P99 = 0.2, 0.1
CORES = len(os.sched_getaffinity(0))

_READERS = """SELECT barcode FROM cards JOIN members ON members.id = member_id
    WHERE member_class = 'premium' AND NOT EXISTS (SELECT 1 FROM loans
        WHERE loans.member_id = members.id AND closed_at IS NULL AND due < ?)
    ORDER BY md5(barcode) LIMIT ?"""
# From all over the table, one of a title, and none that a rule would refuse.
_BOOKS = """SELECT min(barcode) FROM copies WHERE NOT EXISTS (SELECT 1 FROM holds
        WHERE holds.title_id = copies.title_id AND closed_on IS NULL)
    GROUP BY title_id HAVING every(status = 'available') ORDER BY md5(min(barcode)) LIMIT 50000"""
_SCANS = "SELECT count(*) + count(closed_at) FROM loans WHERE lent_where LIKE 'Kiosk %'"


def run(folder, quick):
    size, scale, seconds = (0.01, 5, 1) if quick else (1, 50, 20)
    given = (each.split("=") for each in os.environ.get("BENCH_SERVER", "").split())
    settings = {f"server__{name}": value for name, value in (("workers", CORES), *given)}
    with BigPostgres(size) as postgres, closing(opened(folder, postgres.library)) as library:
        bank, kiosks = postgres.new_database(), kiosks_of(library)
        pgbench(bank, "--initialize", "--scale", scale)
        floors = [pgbench_rate(postgres, bank, seconds)]
        with serving(library, "--at", NOW, signin__pin=False, **settings) as server:
            wait_for_the_nightly_job(library)
            postgres.execute("CHECKPOINT")
            pace = TARGET * floors[0][0]
            flat_out, used, paced = uvloop.run(load(server.port, kiosks, seconds, pace))
        floors.append(pgbench_rate(postgres, bank, seconds))
        [(recorded,)], confirmed = query(library, _SCANS), sum(k.confirmed for k in kiosks)
        assert recorded == confirmed, f"{confirmed} scans were confirmed, and {recorded} recorded"
        violations = library.do(Check())
        assert not violations, violations
    rates, costs = zip(*floors, strict=True)
    rate, floor = len(flat_out) / used.pop("wall"), mean(rates)
    yield Figure(
        f"pgbench, default script, scale {scale}, {KIOSKS} clients, {seconds} s",
        f"{rates[0]:,.0f} a second before and {rates[1]:,.0f} after",
    )
    yield Figure(
        f"Checkouts and returns from {KIOSKS} kiosks that never pause,"
        f" {size * 1_000_000:,.0f} copies, {settings['server__workers']} workers",
        f"{rate:,.0f} a second, {rate / floor:.2f} times pgbench",
        f"{TARGET} times pgbench",
        rate >= TARGET * floor,
    )
    yield latency("Their wait, with the server saturated", flat_out)
    yield latency(f"Their wait when paced at {pace:,.0f} a second, {TARGET} times pgbench", paced)
    # On a busy machine pgbench's 50 processes win more of the cores, and the rates mislead.
    each = {who: f"{spent / len(flat_out) * 1000:.2f} ms" for who, spent in used.items()}
    yield Figure(
        "Processor time for each, saturated",
        f"server {each['server']}, PostgreSQL {each['postgres']}, kiosks {each['kiosks']};"
        f" pgbench {mean(costs) * 1000:.2f} ms in all",
    )


def latency(work, times):
    measured = f"median {median(times) * 1000:.1f} ms, p99 {p99(times) * 1000:.1f} ms"
    return Figure(work, measured, f"p99 {TARGET_P99 * 1000:.0f} ms", p99(times) <= TARGET_P99)


def kiosks_of(library):
    books = [barcode for (barcode,) in query(library, _BOOKS)]
    readers = query(library, _READERS, NOW.date(), KIOSKS)
    return [
        Kiosk(add_kiosk(library), card, books[number::KIOSKS])
        for number, (card,) in enumerate(readers)
    ]


def wait_for_the_nightly_job(library):
    """Each worker runs it when it starts, and only falling idle shows that all have finished."""
    while True:
        before = processor_seconds()["server"]
        time.sleep(0.5)
        idle = processor_seconds()["server"] - before < 0.025
        if idle and query(library, "SELECT 1 FROM library WHERE nightly_through IS NOT NULL"):
            return


async def load(port, kiosks, seconds, pace):
    """Gives each scan's seconds with no pause, the seconds that those used, and each at `pace`."""

    async def scan(seconds, a_second=None):
        scanned = await asyncio.gather(*(kiosk.scan(seconds, a_second) for kiosk in kiosks))
        return [took for times in scanned for took in times]

    for kiosk in kiosks:
        await kiosk.sign_in(port)
    await scan(min(seconds, 3))  # to warm up
    before = processor_seconds()
    flat_out = await scan(seconds)
    used = {who: spent - before[who] for who, spent in processor_seconds().items()}
    return flat_out, used, await scan(seconds, pace / len(kiosks))


def processor_seconds():
    """Used so far by this process, as the kiosks, and by all that it has started. And the clock."""
    processes, used = {}, Counter(wall=time.perf_counter())
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            name, _, fields = stat.read_text().partition("(")[2].rpartition(")")
            processes[int(stat.parent.name)] = name, fields.split()
    ours = [os.getpid()]
    for pid in ours:
        name, fields = processes[pid]
        who = "kiosks" if pid == os.getpid() else name if name == "postgres" else "server"
        used[who] += sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")
        ours.extend(child for child, (_, its) in processes.items() if int(its[1]) == pid)
    return used


def pgbench(url, *options):
    command = [program("pgbench"), *map(str, options), url]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def pgbench_rate(postgres, url, seconds):
    """Transactions a second, and the processor's seconds for each."""
    postgres.execute("CHECKPOINT")
    before = processor_seconds()
    said = pgbench(url, "--client", KIOSKS, "--jobs", CORES, "--time", seconds)
    after = processor_seconds()
    used = sum(after[who] - before[who] for who in ("kiosks", "postgres"))
    done = int(re.search(r"actually processed: ([0-9]+)", said)[1])
    return float(re.search(r"tps = ([0-9.]+)", said)[1]), used / done
