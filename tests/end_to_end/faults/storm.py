"""Borrowers use several kiosks while everything fails, and note down what the screens say.

Their notes share no code with the product. The seed fixes what is tried and which faults strike;
the timing between the processes is the machine's.
"""

import random
import time
from collections import Counter, deque
from dataclasses import dataclass
from datetime import UTC, datetime
from difflib import SequenceMatcher

from circulation.operations.accounts import ListCopyLoans
from circulation.operations.checking import Check
from circulation.operations.members import GetMember
from tests.branch import Network
from tests.end_to_end.faults.machines import LAUNCH, KioskMachine

PIN = "4821"
MEMBERS, BOOKS = 25, 160
#: No book reaches another kiosk sooner, and clocks are corrected far more closely than this.
WALK_SECONDS = 1.0


@dataclass
class Noted:
    card: str
    due: str | None
    open: bool = True
    #: The kiosk was killed before its screen said anything, so it may or may not be a loan.
    in_doubt: bool = False


class Storm:
    def __init__(
        self, library, folder, seed, *, kiosks=4, books=BOOKS, kills=0.01, deduplicate=True
    ):
        self.library, self.tally = library, Counter()
        self._folder, self._seed, self._count, self._kills = folder, seed, kiosks, kills
        self._server_env = {} if deduplicate else {"TEST_WITHOUT_DEDUPLICATION": "1"}
        self._random = random.Random(seed)
        library.now = datetime.now(UTC)
        self._cards = [library.member(f"Reader {n}", pin=PIN) for n in range(MEMBERS)]
        self._notes = {library.copy(f"Volume {n}"): [] for n in range(books)}
        self._touched = dict.fromkeys(self._notes, 0.0)
        self._server_back_in = None
        self._kills_due = deque()

    def play(self, events):
        """Gives the tally, with what was lost, doubled, misdated or left unsent."""
        options = {"command": LAUNCH, "env": self._server_env}
        with Network(self.library, self._folder, **options) as network:
            self._server = network.server
            kiosks = [
                KioskMachine(network.branch(f"Kiosk {n}"), n, self._seed, self.tally)
                for n in range(self._count)
            ]
            for kiosk in kiosks:
                network.callback(kiosk.kill)
                kiosk.start()
            for kiosk in kiosks:
                kiosk.rig("network up", "expect offline false")
                kiosk.calm = False
            # Spread evenly, so that even a short storm has its share of each.
            kills = max(4, round(events * self._kills))
            self._kills_due.extend(events * (n + 1) // (kills + 1) for n in range(kills))
            while self.tally["events"] < events:
                self._weather(kiosks)
                self._visit(self._random.choice(kiosks))
            self._clear_up(kiosks)
        self._compare()
        return self.tally

    def _weather(self, kiosks):
        kiosk, chance = self._random.choice(kiosks), self._random.random()
        if self._server_back_in is not None:
            self._server_back_in -= 1
            if self._server_back_in < 0:
                self._server_back_in = None
                self._server.start()
        if chance < (0.5 if kiosk.partitioned else 0.15):
            kiosk.partitioned = not kiosk.partitioned
            self.tally["partitions"] += kiosk.partitioned
        elif chance > 0.4:
            kiosk.rig("network up")  # sooner than its own timer would try
        kiosk.repeat_an_old_request()

    def _visit(self, kiosk):
        if self._random.random() < 0.45:
            kiosk.rig("tap return")
            for book in self._pick(6, lambda loan: loan is not None):
                self._give_back(kiosk, book)
        else:
            card = self._random.choice(self._cards)
            self._sign_in(kiosk, card)
            for book in self._pick(1, lambda loan: loan and loan.card == card):
                self._borrow(kiosk, card, book)
            for book in self._pick(5, lambda loan: loan is None):
                self._borrow(kiosk, card, book)
        kiosk.rig("tap finish")

    def _sign_in(self, kiosk, card):
        kiosk.rig(f"scan {card}", f"pin {PIN}", "expect screen borrow")

    def _borrow(self, kiosk, card, book):
        notes, had_it = self._notes[book], self._loan(book)
        answer = self._scan(kiosk, book)
        if answer is None:  # killed: they hand it back rather than wonder
            if not had_it:
                notes.append(Noted(card, None, in_doubt=True))
            kiosk.rig("tap return")
            self._give_back(kiosk, book, safe=True)
            kiosk.rig("tap finish")
            self._sign_in(kiosk, card)
            return
        if answer["outcome"] == "on_loan_to_other" and not had_it:  # they do as the screen says
            kiosk.rig("tap return")
            self._give_back(kiosk, book, safe=True)
            kiosk.rig("tap borrow")
            answer = self._scan(kiosk, book, safe=True)
        if answer["outcome"] in ("ok", "already_yours"):
            self._confirmed(answer)
            if had_it:
                had_it.due = max(had_it.due, answer["due"])
            else:
                notes.append(Noted(card, answer["due"]))

    def _give_back(self, kiosk, book, safe=False):
        while (answer := self._scan(kiosk, book, safe)) is None:
            kiosk.rig("tap return")
        assert answer["outcome"] in ("ok", "not_on_loan"), answer
        self._confirmed(answer)
        if loan := self._loan(book):
            loan.open = False

    def _scan(self, kiosk, book, safe=False):
        """The screen's answer, or None if the kiosk was killed first."""
        try:
            if safe or not self._kills_due or self._kills_due[0] > self.tally["events"]:
                return kiosk.rig(f"scan {book}")
            self._kills_due.popleft()
            kiosk.send(f"scan {book}")
            time.sleep(self._random.uniform(0, 0.015))
            if len(self._kills_due) % 2 or self._server_back_in is not None:
                kiosk.restart()
                self.tally["kiosks killed"] += 1
                return None
            self._server.kill()
            self._server_back_in = self._random.randrange(6)
            self.tally["servers killed"] += 1
            return kiosk.rig.answer()
        finally:
            self._touched[book] = time.monotonic()

    def _confirmed(self, answer):
        self.tally["events"] += 1
        self.tally["offline events"] += answer["offline"]

    def _loan(self, book):
        notes = self._notes[book]
        return notes[-1] if notes and notes[-1].open else None

    def _pick(self, most, wanted):
        rested = time.monotonic() - (WALK_SECONDS if self._count > 1 else 0)
        books = [b for b in self._notes if self._touched[b] < rested and wanted(self._loan(b))]
        return self._random.sample(books, min(len(books), self._random.randint(1, most)))

    def _clear_up(self, kiosks):
        if self._server_back_in is not None:
            self._server.start()
        for kiosk in self._random.sample(kiosks, len(kiosks)):
            kiosk.partitioned, kiosk.calm = False, True
            for _ in range(5):
                if not kiosk.rig("network up")["offline"]:
                    break
            self.tally["unsent"] += len(kiosk.branch.run("journal", "--json").json)
        for kiosk in kiosks:
            kiosk.repeat_every_return()

    def _compare(self):
        cards = {self.library.do(GetMember(card)).id: card for card in self._cards}
        self.tally.update(lost=0, doubled=0, misdated=0)
        for book, notes in self._notes.items():
            loans = self.library.do(ListCopyLoans(book, limit=1000))[::-1]
            self.tally["cancelled"] += sum(loan.ending == "cancelled" for loan in loans)
            loans = [loan for loan in loans if loan.ending != "cancelled"]
            # Nobody here hands a book on, so a loan that ended any other way has lost its return.
            found = [(cards[loan.member_id], loan.ending) for loan in loans]
            lost, doubled = min(
                (_differences(noted, found) for noted in _possibilities(notes)), key=sum
            )
            self.tally.update(lost=lost, doubled=doubled, loans=len(loans))
            if lost or doubled:
                print(book, notes, loans, sep="\n")  # noqa: T201
            elif loan := self._loan(book):
                self.tally["misdated"] += str(loans[-1].due) != loan.due
        self.tally["violations"] = len(self.library.do(Check()))


def _possibilities(notes):
    ways = [[]]
    for note in notes:
        loan = note.card, None if note.open else "returned"
        ways = [[*way, loan] for way in ways] + (ways if note.in_doubt else [])
    return ways


def _differences(noted, found):
    matcher = SequenceMatcher(None, noted, found, autojunk=False)
    alike = sum(block.size for block in matcher.get_matching_blocks())
    return len(noted) - alike, len(found) - alike
