"""A short storm. `python -m tests.benchmarks faults` plays the long one."""

from tests.end_to_end.faults.storm import Storm

WRONG = "lost", "doubled", "misdated", "unsent", "violations"


def test_the_centre_ends_with_what_the_screens_confirmed(library, tmp_path):
    tally = Storm(library, tmp_path, seed=1, kiosks=3, books=60).play(300)
    assert {name: tally[name] for name in WRONG} == dict.fromkeys(WRONG, 0), tally
    struck = "offline events", "partitions", "lost replies", "late duplicates"
    assert all(tally[name] for name in (*struck, "kiosks killed", "servers killed")), tally


def test_without_deduplication_it_does_not(library, tmp_path):
    tally = Storm(library, tmp_path, seed=1, kiosks=1, books=12, deduplicate=False).play(80)
    assert tally["lost"] + tally["doubled"] > 0, tally
