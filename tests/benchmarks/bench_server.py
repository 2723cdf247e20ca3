"""Checkouts and returns from 50 kiosks through `lendpoint serve`, beside pgbench.

Both use one PostgreSQL with its own settings, over TCP, and share the machine with it. pgbench runs
its default script at scale 50 with 50 clients, before and after, and the mean is taken.
"""

import asyncio
import json
import os
import re
import subprocess
import time
from contextlib import suppress
from datetime import UTC, datetime
from itertools import count, cycle
from pathlib import Path
from statistics import mean, median, quantiles

import uvloop

from circulation.labels import library_number
from circulation.operations.checking import Check
from tests.benchmarks.figures import Figure
from tests.circulation.plain_sql import query
from tests.library import Library
from tests.postgres import Postgres, program
from tests.serving import add_kiosk, serving

KIOSKS = 50
BOOKS_A_VISIT = 5
TARGET = 0.2
WARM_UP_SECONDS = 3
CORES = len(os.sched_getaffinity(0))


def barcode(number):
    return library_number(f"30001{number:08}")


def stock(library, copies):
    catalogue = library.folder / "catalogue.csv"
    rows = (f"{barcode(n)},Harbour {n // 2} in Winter,Author {n // 2}\n" for n in range(copies))
    catalogue.write_text("barcode,title,author\n" + "".join(rows))
    assert library.run("import", "catalog", catalogue, "--json").json["added"] == copies
    query(library, "ANALYZE")


class Kiosk(asyncio.Protocol):
    """Signs in, then lends and takes back with no pause. Lean, for it shares the cores."""

    def __init__(self, token, card, books):
        self.answered = []
        self.signed_in, self.stopped = asyncio.Future(), asyncio.Future()
        self._head = f"Host: library\r\nAuthorization: Bearer {token}\r\n"
        self._card, self._books, self._heard = card, cycle(books), b""
        self._ids = (f"{token[-20:]}{number:012}" for number in count())
        self._scans, self._until = self._visits(), 0

    def connection_made(self, transport):
        self._transport = transport
        self._send("sign-in", json.dumps({"card": self._card}))

    def connection_lost(self, error):
        self._fail("the server hung up")

    def scan_until(self, moment):
        self._until = moment
        self._send(*next(self._scans))

    def data_received(self, data):
        self._heard += data
        head, _, body = self._heard.partition(b"\r\n\r\n")
        if not body or len(body) < int(head.partition(b"content-length: ")[2].partition(b"\r")[0]):
            return
        self._heard, now = b"", time.perf_counter()
        if not head.startswith(b"HTTP/1.1 200"):
            self._fail(body)
        elif not self.signed_in.done():
            self._head += f"{re.search('lendpoint-session: [!-~]+', head.decode())[0]}\r\n"
            self.signed_in.set_result(None)
        else:
            self.answered.append((now, now - self._sent))
            if now < self._until:
                self._send(*next(self._scans))
            else:
                self.stopped.set_result(None)

    def _visits(self):
        while True:
            books = [next(self._books) for _ in range(BOOKS_A_VISIT)]
            for book in books:
                yield "checkout", f'{{"member":"{self._card}","item":"{book}"}}'
            for book in books:
                yield "return", f'{{"item":"{book}"}}'

    def _send(self, route, body):
        self._sent = time.perf_counter()
        self._transport.write(
            f"POST /v1/{route} HTTP/1.1\r\n{self._head}Idempotency-Key: {next(self._ids)}\r\n"
            f"Lendpoint-Deadline: {time.time() + 60:.3f}\r\nContent-Type: application/json\r\n"
            f"Content-Length: {len(body)}\r\n\r\n{body}".encode()
        )

    def _fail(self, why):
        waiting = self.stopped if self.signed_in.done() else self.signed_in
        if not waiting.done():
            waiting.set_exception(AssertionError(why))


async def lend(port, accounts, copies, seconds):
    """Gives each measured scan's seconds, the number of all scans, and the processor's seconds."""
    kiosks, loop = [], asyncio.get_running_loop()
    for number, (token, card) in enumerate(accounts):
        kiosk = Kiosk(token, card, [barcode(n) for n in range(number, copies, KIOSKS)])
        await loop.create_connection(lambda kiosk=kiosk: kiosk, "127.0.0.1", port)
        await kiosk.signed_in
        kiosks.append(kiosk)
    start = time.perf_counter() + WARM_UP_SECONDS
    for kiosk in kiosks:
        kiosk.scan_until(start + seconds)
    await asyncio.sleep(WARM_UP_SECONDS)
    before = processor_seconds()
    await asyncio.gather(*(kiosk.stopped for kiosk in kiosks))
    used = processor_seconds() - before
    answered = [each for kiosk in kiosks for each in kiosk.answered]
    return [took for at, took in answered if start <= at < start + seconds], len(answered), used


def processor_seconds():
    """Used so far by this process and all that it has started."""
    ticks, parents = {}, {}
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            fields, pid = stat.read_text().rpartition(")")[2].split(), int(stat.parent.name)
            parents[pid], ticks[pid] = int(fields[1]), sum(map(int, fields[11:15]))
    ours = [os.getpid()]
    for pid in ours:
        ours.extend(child for child, parent in parents.items() if parent == pid)
    return sum(map(ticks.get, ours)) / os.sysconf("SC_CLK_TCK")


def pgbench(url, *options):
    command = [program("pgbench"), *map(str, options), url]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def pgbench_rate(postgres, url, seconds):
    """Transactions a second, and the processor's seconds for each."""
    postgres.execute("CHECKPOINT")
    before = processor_seconds()
    said = pgbench(url, "--client", KIOSKS, "--jobs", CORES, "--time", seconds)
    rate = float(re.search(r"tps = ([0-9.]+)", said)[1])
    return rate, (processor_seconds() - before) / (rate * seconds)


def run(folder, quick):
    copies, scale, seconds = (10_000, 5, 4) if quick else (100_000, 50, 20)
    with Postgres(durable=True) as postgres:
        bank = postgres.new_database()
        pgbench(bank, "--initialize", "--scale", scale)
        library = Library(folder, url=postgres.new_database()).at(datetime.now(UTC))
        stock(library, copies)
        accounts = [(add_kiosk(library), library.member(f"Reader {n}")) for n in range(KIOSKS)]
        runs = [pgbench_rate(postgres, bank, seconds)]
        postgres.execute("CHECKPOINT")
        with serving(library, "--workers", CORES, signin__pin=False) as server:
            times, scans, used = uvloop.run(lend(server.port, accounts, copies, seconds))
        runs.append(pgbench_rate(postgres, bank, seconds))
        [(recorded,)] = query(library, "SELECT count(*) + count(closed_at) FROM loans")
        assert recorded == scans, f"{scans} scans were confirmed, and {recorded} recorded"
        violations = library.at(datetime.now(UTC)).do(Check())
        assert not violations, violations
        library.close()
    rates, costs = zip(*runs, strict=True)
    rate, p99 = len(times) / seconds, quantiles(times, n=100, method="inclusive")[98]
    yield Figure(
        f"Checkouts and returns, {KIOSKS} kiosks, {copies:,} copies, {CORES} workers, {seconds} s",
        f"{rate:,.0f} a second, {rate / mean(rates):.2f} times pgbench, "
        f"median {median(times) * 1000:.0f} ms, p99 {p99 * 1000:.0f} ms",
        f"{TARGET} times pgbench",
        rate >= TARGET * mean(rates),
    )
    yield Figure(
        f"pgbench, default script, scale {scale}, {KIOSKS} clients, same server",
        f"{rates[0]:,.0f} a second before and {rates[1]:,.0f} after",
    )
    # On a busy machine pgbench's 50 processes win more of the cores, and the rates mislead.
    yield Figure(
        "Processor time for each, with PostgreSQL and the clients",
        f"{used / len(times) * 1000:.2f} ms on {used / seconds:.1f} cores, "
        f"pgbench {mean(costs) * 1000:.2f} ms on {mean(costs) * mean(rates):.1f}",
    )
