"""Random taps, keys and scans at any speed, on the kiosk's own store and through a server."""

from collections import Counter
from contextlib import ExitStack, closing
from functools import partial

from kiosk.borrower.visit.view import Screen
from kiosk.ui.application import start_qt
from tests.benchmarks.figures import Figure
from tests.branch import Network
from tests.circulation.notices.mail_server import Mailroom
from tests.economies import cheap_hashing
from tests.end_to_end.endurance.monkey import let_loose
from tests.end_to_end.rigs import rig_here
from tests.library import Library

TURNS = 40


def play(folder, seed):
    """Every fourth seed has a server, and every third prints each receipt unasked."""
    sections = {"receipts": {"paper": "ask" if seed % 3 else "always"}}
    with ExitStack() as stack:
        library = kiosk = stack.enter_context(closing(Library(folder / "library", "public")))
        mailroom = stack.enter_context(closing(Mailroom(folder).open()))
        if seed % 4:
            sections["mail"] = mailroom.settings()
        else:
            network = stack.enter_context(Network(library, folder, **mailroom.environment()))
            kiosk = network.branch()
            kiosk.now, sections = library.now, sections | kiosk.sections()
        return let_loose(library, partial(rig_here, kiosk, **sections), seed, TURNS)


def run(folder, quick, seeds=None):
    start_qt(offscreen=True)
    tally, screens, wrong = Counter(), set(), []
    for seed in seeds or range(1, 2 if quick else 25):
        try:
            with cheap_hashing():
                monkey = play(folder / str(seed), seed)
        except AssertionError as error:
            wrong.append(f"\nSeed {seed}:\n{error}")
        else:
            tally, screens = tally + monkey.tally, screens | monkey.screens
    yield Figure("Random use", ", ".join(f"{n:,} {name}" for name, n in tally.most_common()))
    missed = ", ".join(sorted(set(Screen) - screens)) or "none"
    yield Figure("Screens that it never reached", missed)
    found = "".join(wrong) or "none"
    yield Figure("Dead ends, faults and words of the wrong borrower", found, "none", not wrong)
