"""Short storms. `python -m tests.benchmarks faults` plays the long ones."""

import ast
from pathlib import Path

import pytest

from tests.economies import EXHAUSTIVE
from tests.end_to_end.faults import actions, record
from tests.end_to_end.faults.storm import Storm

STRUCK = "offline events", "partitions", "kiosks killed", "servers killed", "restores"
PLAYED = "renewals", "holds", "payments", "waivers", "lost cards", "wrong server clocks"
RARER = "lost replies", "lost books", "holds collected", "books fined in error", "of them blocked"


@pytest.mark.parametrize("store_kind", ["sqlite", "postgresql"][: 1 + EXHAUSTIVE])
def test_the_library_ends_with_what_truly_happened(library, tmp_path):
    storm = Storm(library, tmp_path, seed=1, kiosks=2 + EXHAUSTIVE, members=8, books=60)
    wanted = STRUCK + PLAYED + RARER * EXHAUSTIVE
    tally = storm.play(250 if EXHAUSTIVE else 60, kills=4 if EXHAUSTIVE else 2, until=wanted)
    assert not storm.wrong, tally
    assert all(tally[name] for name in wanted), tally


@pytest.mark.parametrize("bug", ["charging_afresh", *[""] * EXHAUSTIVE])
def test_it_finds_a_fine_that_is_charged_again_after_it_was_settled(library, tmp_path, bug):
    storm = Storm(library, tmp_path, seed=1, kiosks=1, members=1, books=1, bug=bug)
    tally = storm.play_once(actions.settle_a_fine_before_the_return_arrives)
    assert tally["books fined in error"] == 1, tally
    assert (bool(tally["wrong balances"]), bool(storm.wrong)) == (bool(bug), bool(bug)), tally
    assert tally["lost"] + tally["doubled"] == 0, tally


@pytest.mark.parametrize("bug", ["no_deduplication", *[""] * EXHAUSTIVE])
def test_it_finds_a_repeated_request_that_counts_twice(library, tmp_path, bug):
    storm = Storm(library, tmp_path, seed=1, kiosks=1, members=2, books=1, bug=bug)
    tally = storm.play_once(actions.lend_a_returned_book_again)
    assert (tally["checkouts"], tally["lost"] + tally["doubled"] > 0) == (2, bool(bug)), tally


def test_the_record_imports_nothing_of_the_product():
    nodes = ast.walk(ast.parse(Path(record.__file__).read_text()))
    imports = [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    assert {node.module for node in imports} == {"collections", "dataclasses", "datetime"}
