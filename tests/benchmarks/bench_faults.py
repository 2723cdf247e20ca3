"""The long storms: real kiosks and a real server on each store, while everything fails."""

from contextlib import closing

from tests.benchmarks.figures import Figure
from tests.economies import cheap_hashing
from tests.end_to_end.faults.storm import WRONG, Storm
from tests.library import Library
from tests.postgres import Postgres


def run(folder, quick):
    events = 500 if quick else 10_000
    yield from _storm("SQLite", folder / "sqlite", None, events)
    with Postgres() as postgres:
        yield from _storm("PostgreSQL", folder / "postgresql", postgres.new_database(), events)


def _storm(store, folder, url, events):
    with cheap_hashing(), closing(Library(folder / "centre", url=url)) as library:
        storm = Storm(library, folder, seed=2)
        tally = storm.play(events, kills=max(4, events // 250))
    played = (f"{n:,} {name}" for name, n in tally.items() if name not in WRONG)
    yield Figure(f"Storm on {store}", ", ".join(played))
    wrong = ", ".join(f"{tally[name]} {name}" for name in WRONG)
    yield Figure(f"{store} against the record", wrong, "all 0", not storm.wrong)
