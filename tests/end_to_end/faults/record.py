"""What truly happened in a storm, and what that costs. It imports nothing of the product."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date, timedelta

#: With `STEP_DAY`, longer than a journal waits, so no step is both undone and due anew at once.
LOAN_DAYS = 4
DAILY_FINE = 25
#: Overdue by this many days, a loan brings a fine and a suspension.
STEP_DAY, STEP_FINE, SUSPENSION_DAYS = 8, 300, 3
BLOCKING_DAY, BLOCKING_DEBT = 11, 1000
PRICE = 1200

POLICY = f"""
name = "storm"
[classes.member]
loan_limit = 12
loan_days = {LOAN_DAYS}
renewals = "unlimited"
[loans]
two_copies_of_a_title = true
own_period = "caps"
longest_days = "unlimited"
staff_may_choose_days = []
[renewals]
counted_from = "today"
last_day = "unlimited"
[holds]
per_copy = "unlimited"
while_another_copy_is_available = true
pickup_days = 2
[membership]
default_class = "member"
years = "unlimited"
[overdue]
due_soon_days = 1
daily_fine = "{DAILY_FINE / 100:.2f}"
block_when_overdue_by = {BLOCKING_DAY}
block_when_owing_over = "{BLOCKING_DEBT / 100:.2f}"
[[overdue.steps]]
overdue_by = {STEP_DAY}
fine = "{STEP_FINE / 100:.2f}"
suspend_days = {SUSPENSION_DAYS}
[fines]
currency = "USD"
pay_within_days = 30
[guesses]
allowed = 5
lock_minutes = 15
"""


@dataclass(eq=False)
class NotedMember:
    id: int
    card: str
    loans: list["NotedLoan"] = field(default_factory=list)
    #: By book, day of the loan and cause.
    paid: Counter = field(default_factory=Counter)
    waived: Counter = field(default_factory=Counter)

    def owed(self, today):
        """What was settled for one cause counts toward that cause, and toward no other."""
        growing = sum(loan.days_late(today) * DAILY_FINE for loan in self.loans if not loan.ending)
        return (self._charges(today) - self.paid - self.waived).total() + growing

    def overpaid(self, today):
        """The least and the most that is theirs to get back. A waiver is never paid out."""
        charges = self._charges(today)
        most = (self.paid + self.waived - charges) & self.paid
        return (self.paid - charges).total(), most.total()

    def blocks(self, today):
        """Each reason, with a suspension's last day."""
        free_on = date.min
        for day in sorted(day for loan in self.loans for day in loan.step_days(today)):
            free_on = max(free_on, day) + timedelta(SUSPENSION_DAYS)
        found = {("suspended", free_on - timedelta(1))} if today < free_on else set()
        if any(not loan.ending and loan.days_late(today) >= BLOCKING_DAY for loan in self.loans):
            found.add(("overdue", None))
        if self.owed(today) > BLOCKING_DEBT:
            found.add(("owing", None))
        return found

    def _charges(self, today):
        charges = Counter()
        for loan in self.loans:
            late = sum(max(0, (until - due).days) for due, until in loan.past_dues)
            charges[loan.book, loan.lent_on, "late_days"] += late * DAILY_FINE
            charges[loan.book, loan.lent_on, "overdue_step"] += STEP_FINE * len(
                loan.step_days(today)
            )
            charges[loan.book, loan.lent_on, "lost_copy"] += PRICE * (loan.ending == "lost")
        return +charges


@dataclass(eq=False)
class NotedLoan:
    member: NotedMember = field(repr=False)
    book: str
    lent_on: date
    due: date
    #: The kiosk was killed before its screen said anything, so it may or may not be a loan.
    in_doubt: bool = False
    ending: str | None = None
    #: Each due date that no longer applies, and the day on which it ceased to.
    past_dues: list[tuple[date, date]] = field(default_factory=list)

    def extend(self, due, today):
        if due > self.due:
            self.past_dues.append((self.due, today))
            self.due = due

    def end(self, ending, today):
        self.past_dues.append((self.due, today))
        self.ending = ending

    def days_late(self, today):
        return max(0, (today - self.due).days)

    def step_days(self, today):
        dues = self.past_dues + ([] if self.ending else [(self.due, today)])
        return [due + timedelta(STEP_DAY) for due, until in dues if (until - due).days >= STEP_DAY]


@dataclass
class NotedHold:
    id: int
    member: NotedMember
    book: str
    collected_on: date | None = None


class Record:
    def __init__(self, members, books):
        self.members = members
        self.loans = {book: [] for book in books}
        self.holds = []

    def loan(self, book):
        """The book's open loan, if it has one."""
        loans = self.loans[book]
        return loans[-1] if loans and not loans[-1].ending else None

    def lend(self, member, book, today, due=None):
        """With no due date, the loan is in doubt."""
        loan = NotedLoan(member, book, today, due or today, in_doubt=due is None)
        self.loans[book].append(loan)
        member.loans.append(loan)
        for hold in self.holds:
            if due and (hold.member, hold.book, hold.collected_on) == (member, book, None):
                hold.collected_on = today
