"""The long storm: 10,000 events through real kiosks and a real server, while everything fails."""

from contextlib import closing

from tests.benchmarks.figures import Figure
from tests.end_to_end.faults.storm import Storm
from tests.end_to_end.faults.test_storm import WRONG
from tests.library import Library


def run(folder, quick):
    with closing(Library(folder / "centre")) as library:
        tally = Storm(library, folder, seed=2, kills=0.004).play(1000 if quick else 10_000)
    yield Figure(
        "Storm", ", ".join(f"{n:,} {name}" for name, n in tally.items() if name not in WRONG)
    )
    wrong = ", ".join(f"{tally[name]} {name}" for name in WRONG)
    yield Figure("The centre against the screens", wrong, "all 0", not any(map(tally.get, WRONG)))
