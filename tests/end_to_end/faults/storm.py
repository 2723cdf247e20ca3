"""Plays weeks at a library while everything fails, and compares the server with its own record.

The seed fixes what is tried and which faults strike. The timing between the processes is the
machine's, so two runs differ. `actions` lists what is played, and `record` says what is right.
"""

import random
import re
import sys
import time
from collections import Counter, deque
from contextlib import contextmanager
from datetime import UTC, date, datetime, timedelta
from difflib import SequenceMatcher
from itertools import count

from backend_client.backend import granted
from circulation.operations.accounts import GetAccount, ListCopyLoans, ListMemberLoans
from circulation.operations.checking import Check
from circulation.operations.holds import ListHolds
from circulation.operations.library import SetPolicy
from circulation.operations.members import GetMember
from circulation.operations.offline import ListReviews
from tests import forked
from tests.branch import Network
from tests.circulation.asking import nightly
from tests.end_to_end.faults.actions import ACTIONS, PIN, UPHEAVALS
from tests.end_to_end.faults.machines import KioskMachine
from tests.end_to_end.faults.record import POLICY, PRICE, NotedMember, Record
from tests.library import Ran, environment
from tests.wrong_clock import MachineClock

LAUNCH = [sys.executable, "-m", "tests.end_to_end.faults.launch"]
#: What the tally must have none of.
WRONG = (
    "lost",
    "doubled",
    "misdated",
    "unsent",
    "violations",
    "wrong balances",
    "wrong blocks",
    "wrong overpayments",
    "wrong holds",
    "lost cards that worked",
)
#: No book reaches another kiosk sooner, and clocks are corrected far more closely than this.
WALK_SECONDS = 1.0
#: Every journal is sent this often, and then every account is compared with the record.
AUDIT_DAYS = 8


class Storm:
    def __init__(self, library, folder, seed, *, kiosks=4, members=25, books=160, bug=""):
        """`library` is empty and in UTC. `bug` names a function of `launch` for the server."""
        self.library, self.random = library, random.Random(seed)
        self.tally = Counter(dict.fromkeys(WRONG, 0))
        self.server_clock = MachineClock(folder / "Server clock")
        self._folder, self._seed, self._kiosk_count, self._bug = folder, seed, kiosks, bug
        library.at(self.now).do(SetPolicy(POLICY))
        cards = [library.member(f"Reader {n}", pin=PIN) for n in range(members)]
        self.record = Record(
            [NotedMember(library.do(GetMember(card)).id, card) for card in cards],
            [
                library.copy(f"The book B{n:05}", barcode=f"B{n:05}", price=PRICE)
                for n in range(books)
            ],
        )
        self._touched = dict.fromkeys(self.record.loans, 0.0)
        self._last_contact, self._lost_books = {}, deque()
        self._kiosks, self._kills_due = [], deque()
        self._walk_seconds = WALK_SECONDS if kiosks > 1 else 0.1
        self._server_back_in = None

    def play(self, events, *, actions=ACTIONS, upheavals=UPHEAVALS, kills=4, until=()):
        """Gives the tally of what was played, and of what came out wrong.

        It goes on, up to ten times as long, until the tally has some of each name in `until`.
        """
        with self._running(timeout=1):
            self._kills_due.extend(_evenly(kills, events))
            planned = [
                (at, action)
                for action, gap in upheavals
                for at in _evenly(max(1, events // gap), events)
            ]
            planned.sort(key=lambda each: each[0])
            audited, (drawn, weights) = self.today, zip(*actions, strict=True)
            for _ in range(events * 20):  # turns, for there are no events once all are blocked
                if self.tally["events"] >= events * (1 if all(map(self.tally.get, until)) else 10):
                    break
                self._change_the_weather()
                if planned and planned[0][0] <= self.tally["events"]:
                    planned.pop(0)[1](self)
                self.random.choices(drawn, weights)[0](self)
                if (self.today - audited).days >= AUDIT_DAYS:
                    self._audit()
                    audited = self.today
            for _, action in planned:
                action(self)
        return self.tally

    def play_once(self, action):
        """Plays one action with no random fault and no timeout, so every run has the same tally."""
        with self._running(timeout=20), self.calm():
            action(self)
        return self.tally

    @property
    def wrong(self):
        return {name: self.tally[name] for name in WRONG if self.tally[name]}

    @property
    def now(self):
        return self.server_clock.true_time()

    @property
    def today(self):
        return self.now.date()

    def try_at_desk(self, request):
        """The desk opens the store itself, and its clock is right."""
        return self.library.at(self.now).call(request)

    def desk(self, request):
        return granted(self.try_at_desk(request))

    def run_at_server(self, *arguments):
        env = environment(self.library.folder, **self.library.settings)
        env |= self.server_clock.environment
        return Ran(*forked.run_forked(arguments, env, "", timeout=120))

    def any_kiosk(self):
        return self.random.choice(self._kiosks)

    def pick(self, most, wanted):
        """Draws books for which `wanted(book, its open loan)` is true."""
        books = [b for b in self._touched if self.is_at_rest(b) and wanted(b, self.record.loan(b))]
        return self.random.sample(books, min(len(books), self.random.randint(1, most)))

    def touch(self, book):
        self._touched[book] = time.monotonic()

    def is_at_rest(self, book):
        return self._touched[book] < time.monotonic() - self._walk_seconds

    def put_away(self, book):
        self._touched[book] = float("inf")
        self._lost_books.append((book, self.today))

    def bring_out(self):
        """Gives a book that was lost before today, if there is one."""
        if not self._lost_books or self._lost_books[0][1] == self.today:
            return None
        self.touch(book := self._lost_books.popleft()[0])
        return book

    def note_contact(self, member, book):
        self._last_contact[member, book] = self.today

    def is_new_to(self, member, book):
        """Nobody borrows a book again while a kiosk may still think that they have it.

        The record could not tell which of the two loans the desk had taken a payment for.
        """
        return (self.today - self._last_contact.get((member, book), date.min)).days > AUDIT_DAYS + 4

    def scan(self, kiosk, book, safe=False):
        """Gives the screen's answer, or None if the kiosk was killed first."""
        try:
            is_due = self._kills_due and self._kills_due[0] <= self.tally["events"]
            # A kill waits for a running server, or the server could miss its turn.
            if safe or not is_due or self._server.process.poll() is not None:
                return kiosk.rig(f"scan {book}")
            self._kills_due.popleft()
            kiosk.send(f"scan {book}")
            time.sleep(self.random.uniform(0, 0.015))
            if len(self._kills_due) % 2:
                kiosk.restart()
                self.tally["kiosks killed"] += 1
                return None
            self._server.kill()
            self._server_back_in = self.random.randrange(6)
            self.tally["servers killed"] += 1
            return kiosk.rig.answer()
        finally:
            self.touch(book)

    def confirmed(self, answer, kind):
        self.tally.update({"events": 1, kind: 1, "offline events": int(answer["offline"])})

    def note_wrong(self, name, *details):
        self.tally[name] += 1
        print(self.today, name, *details, sep="\n  ")  # noqa: T201

    def sync(self, kiosk):
        """Gives whether the kiosk reached the server."""
        return any(not kiosk.rig("network up")["offline"] for _ in range(5))

    def pass_days(self, days):
        """Moves every clock on to a later morning. The cables are out, so no sync spans that."""
        morning = datetime.combine(self.today + timedelta(1), datetime.min.time(), UTC)
        night = timedelta(days - 1, round((morning - self.now).total_seconds()), hours=8)
        connected = [kiosk for kiosk in self._kiosks if not kiosk.partitioned]
        for kiosk in connected:
            kiosk.rig("network down")
        for clock in self.server_clock, *(kiosk.clock for kiosk in self._kiosks):
            clock.run_for(night)
        for kiosk in connected:
            kiosk.rig("network up")
            del kiosk.branch.proxy.passed[:-400]  # the server forgets a request after months
        self._touched = {b: t if t == float("inf") else 0.0 for b, t in self._touched.items()}
        self.tally["days"] += days

    @contextmanager
    def calm(self):
        """Brings the server up and stops random faults. Gives the kiosks that have synced."""
        self._bring_the_server_back()
        for kiosk in self._kiosks:
            kiosk.calm = True
        connected = [kiosk for kiosk in self._kiosks if not kiosk.partitioned]
        for kiosk in self.random.sample(connected, len(connected)):
            assert self.sync(kiosk)
        yield connected
        for kiosk in self._kiosks:
            kiosk.calm = False

    @contextmanager
    def server_stopped(self):
        self._server.stop()
        self.library.operator.close()
        yield
        self.library.operator = self.library.terminal("Desk", operator=True)
        self._server.start()

    @contextmanager
    def _running(self, timeout):
        """Starts the server and the kiosks, and afterwards compares everything with the record."""
        env = self.server_clock.environment | {"TEST_PLANTED_BUG": self._bug}
        with Network(self.library, self._folder, command=LAUNCH, env=env) as network:
            self._start(network, timeout)
            yield
            self._audit()
            for kiosk in self._kiosks:
                self.tally["unsent"] += len(kiosk.branch.run("journal", "--json").json)
                kiosk.repeat_every_return()
        self._compare_loans()
        self._compare_holds()
        self.tally["violations"] = len(self.desk(Check()))

    def _start(self, network, timeout):
        self._server = network.server
        for number in range(self._kiosk_count):
            branch = network.branch(f"Kiosk {number}")
            kiosk = KioskMachine(branch, number, self._seed, self.tally, timeout)
            self._kiosks.append(kiosk)
            network.callback(kiosk.kill)
            kiosk.start()
        with self.calm():
            self.pass_days(1)

    def _bring_the_server_back(self):
        if self._server_back_in is not None:
            self._server_back_in = None
            self._server.start()

    def _change_the_weather(self):
        if self._server_back_in:
            self._server_back_in -= 1
        else:
            self._bring_the_server_back()
        kiosk, chance = self.any_kiosk(), self.random.random()
        if chance < (0.2 if kiosk.partitioned else 0.15):
            kiosk.partitioned = not kiosk.partitioned
            self.tally["partitions"] += kiosk.partitioned
        elif chance > 0.6 and not kiosk.partitioned and kiosk.rig.last["offline"]:
            kiosk.rig("network up")  # sooner than its own timer would try
        kiosk.repeat_an_old_request()

    def _audit(self):
        for kiosk in self._kiosks:
            kiosk.partitioned = False
        with self.calm() as kiosks:
            for kiosk in kiosks:  # again, to learn what the others have sent
                self.sync(kiosk)
        nightly(self.library.at(self.now))
        listed = Counter()
        for review in self._all(ListReviews):
            if review.reason == "more_than_owed":
                listed[review.loan_id] += int("".join(re.findall(r"\d", review.detail)))
        for member in self.record.members:
            self._compare_account(member, listed)
        self.tally["accounts compared"] += len(self.record.members)

    def _compare_account(self, member, listed):
        account, today = self.desk(GetAccount(member.id)), self.today
        if account.owed != member.owed(today):
            self.note_wrong("wrong balances", member.owed(today), member, account)
        if {(str(each.reason), each.through) for each in account.blocks} != member.blocks(today):
            self.note_wrong("wrong blocks", member.blocks(today), member, account)
        overpaid = sum(listed[loan.id] for loan in self._all(ListMemberLoans, member.id))
        least, most = member.overpaid(today)
        if not least <= overpaid <= most:
            self.note_wrong("wrong overpayments", (least, overpaid, most), member)
        self.tally["of them blocked"] += bool(account.blocks)

    def _compare_loans(self):
        for book, noted in self.record.loans.items():
            loans = [each for each in self._all(ListCopyLoans, book) if each.ending != "cancelled"]
            # Nobody here hands a book on, so a loan that was passed on has lost its return.
            found = [(loan.member_id, loan.ending) for loan in reversed(loans)]
            lost, doubled = min(
                (_differences(way, found) for way in _possibilities(noted)), key=sum
            )
            self.tally.update(loans=len(loans))
            if lost or doubled:
                self.note_wrong("lost" if lost else "doubled", found, noted, loans)
            elif (loan := self.record.loan(book)) and loans[0].due != loan.due:
                self.note_wrong("misdated", loan, loans[0])

    def _compare_holds(self):
        """A hold whose member borrowed the book by its last day has been collected."""
        found = {hold.id: hold for hold in self._all(ListHolds)}
        for noted in self.record.holds:
            hold = found[noted.id]
            if not noted.collected_on or hold.ending == "collected":
                continue
            if not (hold.ending == "expired" and hold.pickup_by < noted.collected_on):
                self.note_wrong("wrong holds", noted, hold)

    def _all(self, listing, *arguments):
        for start in count(0, 1000):
            yield from (page := self.desk(listing(*arguments, start=start, limit=1000)))
            if len(page) < 1000:
                return


def _evenly(times, events):
    return [events * (n + 1) // (times + 1) for n in range(times)]


def _possibilities(noted):
    ways = [[]]
    for loan in noted:
        ways = [[*way, (loan.member.id, loan.ending)] for way in ways] + ways * loan.in_doubt
    return ways


def _differences(noted, found):
    matcher = SequenceMatcher(None, noted, found, autojunk=False)
    alike = sum(block.size for block in matcher.get_matching_blocks())
    return len(noted) - alike, len(found) - alike
