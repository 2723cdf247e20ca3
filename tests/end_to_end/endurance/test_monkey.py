"""Random taps, keys and scans on the real window. The benchmark `monkey` goes on for longer."""

from contextlib import closing
from functools import partial

import pytest

from kiosk.borrower.visit import lending
from tests.circulation.notices.mail_server import Mailroom
from tests.end_to_end.endurance.monkey import let_loose
from tests.end_to_end.rigs import rig_here


@pytest.fixture
def play(qtbot, new_library, tmp_path):
    library = new_library("public")
    with closing(Mailroom(tmp_path)) as mailroom:
        sections = {"mail": mailroom.settings(), "signin": {"eye": "off"}}
        yield partial(let_loose, library, partial(rig_here, library, **sections))


def test_random_use_reaches_no_dead_end_and_shows_nobody_the_last_borrower(play):
    tally = play(seed=1, turns=12).tally
    for seen in "own words shown", "moves ahead of an answer", "hand-overs by card":
        assert tally[seen], seen


def test_it_notices_a_kiosk_that_passes_over_the_next_borrowers_card(play, monkeypatch):
    monkeypatch.setattr(lending, "_if_card", lambda *_: iter(()))
    with pytest.raises(AssertionError, match=r"qz\w+ was shown"):
        play(seed=1, turns=12)
