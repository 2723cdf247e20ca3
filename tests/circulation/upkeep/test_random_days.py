"""Random operations and passing days, in twin libraries, under each policy.

Set LENDPOINT_TEST_GAMES to play more games than the quick run does, as `make bench` does.
"""

import os
import sys
from collections import Counter
from contextlib import closing
from dataclasses import replace
from datetime import timedelta

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from circulation.operations.accounts import GetAccount
from circulation.operations.cards import IssueCard, ReportCardLost
from circulation.operations.checking import Check
from circulation.operations.closed_days import ClosedDay, SaveClosedDay
from circulation.operations.copies import GetCopy, SaveCopy, SetCopyStatus
from circulation.operations.fines import ChargeForDamage, LiftSanction, SettleFine
from circulation.operations.holds import CancelHold, HoldCopy, HoldTitle
from circulation.operations.lending import Checkout, Renew, ReportLost, Return
from circulation.operations.library import SetPolicy
from circulation.operations.members import (
    EndMembership,
    GetMember,
    RemoveMember,
    RenewMembership,
    SaveMember,
)
from circulation.operations.signing_in import SignIn, SignOut
from circulation.policies.policy import policy_text
from circulation.refusals import Refusal
from tests.circulation.asking import nightly, outcome
from tests.circulation.lending.test_rules import CLASSES
from tests.circulation.upkeep.twins import COPIES, MEMBERS, TITLES, Twins, rows

members, copies = st.sampled_from(MEMBERS), st.sampled_from(sorted(COPIES))
picks = st.integers(0, 11)
statuses = st.sampled_from(["available", "missing", "withdrawn", "in_repair", "open_reserve"])

#: Each finds what breaks its rule. They share no code with the engine or with `check`.
NEVER = {
    "I1": """SELECT id FROM copies WHERE (status = 'on_loan') !=
        (SELECT count(*) FROM loans WHERE copy_id = copies.id AND closed_at IS NULL)""",
    "I2": """SELECT id FROM copies WHERE (status = 'on_hold_shelf') !=
        (SELECT count(*) FROM holds WHERE ready_copy_id = copies.id AND state = 'ready')""",
    "I4": """SELECT id FROM fines WHERE
        amount < (SELECT total(amount) FROM settlements WHERE fine_id = fines.id)
        UNION SELECT id FROM settlements WHERE amount <= 0""",
    "I5": "SELECT barcode FROM cards GROUP BY barcode HAVING count(*) > 1",
    "I6": "SELECT member_id FROM cards WHERE state = 'active' GROUP BY 1 HAVING count(*) > 1",
    "I7": "SELECT id FROM loans WHERE due < lent_on",
    "I8": """SELECT id FROM copies WHERE status_by != 'operator'
        AND status NOT IN ('available', 'on_loan', 'on_hold_shelf')""",
    "no hold waits in vain": """SELECT holds.id FROM holds JOIN copies USING (title_id)
        WHERE state = 'waiting' AND status = 'available' AND loan_days IS NOT 0
        AND coalesce(copy_id, copies.id) = copies.id""",
    "nobody holds a copy that they have": """SELECT holds.id FROM holds
        JOIN loans USING (member_id, copy_id) WHERE state != 'closed' AND closed_at IS NULL""",
}
#: Once each twin's job has caught up, these are the same in all.
RECORDS = [
    "SELECT barcode, status, times_lent FROM copies",
    "SELECT * FROM loans WHERE closed_at IS NULL",
    "SELECT id, due, closed_on, ending FROM loans",
    "SELECT * FROM holds",
    "SELECT member_id, loan_id, reason, amount, charged_on, pay_by FROM fines",
    "SELECT member_id, loan_id, kind, added_on, first_day, last_day FROM sanctions",
    "SELECT member_id, kind, dated, copy_id, due, pickup_by, amount FROM notices",
]
_CHANGES = """SELECT count(*) FROM audit
    WHERE operation NOT LIKE 'Get%' AND operation != 'SignIn' AND detail != 'not_on_loan'"""


class Days(RuleBasedStateMachine):
    def __init__(self, twins, reached):
        super().__init__()
        twins.reset()
        self.twins, self.reached = twins, reached
        self.compared = None
        self.two_copies = twins.policy in ("university", "research")

    def tell(self, request, *, as_member=None):
        """Every twin must give the same answer. A request may depend on the twin's own ids."""
        answers = []
        for library, kiosk, db in zip(
            self.twins.all, self.twins.kiosks, self.twins.sql, strict=True
        ):
            asked = request(library, db) if callable(request) else request
            if as_member and outcome(kiosk.call(SignIn(f"M{as_member}"))) == "ok":
                answers.append(kiosk.call(asked))
                kiosk.call(SignOut())
            else:
                answers.append(library.call(asked))
        gist = {(outcome(a), getattr(a, "due", 0), getattr(a, "charged", 0)) for a in answers}
        assert len(gist) == 1, answers
        self.reached[f"{type(asked).__name__} {outcome(answers[0])}"] += 1
        return answers[0]

    def one_of(self, pick, statement):
        """A row that the twin with no job has, and so every twin has."""
        found = rows(self.twins.sql[-1], statement)
        return found[pick % len(found)] if found else None

    def a_loan(self, pick):
        out = "SELECT member_id, barcode, loans.id FROM loans JOIN copies ON copies.id = copy_id"
        return self.one_of(pick, f"{out} WHERE closed_at IS NULL") or (1, "A", 1)

    @initialize(
        days=st.sampled_from([65, 0, 20, 40]), more=st.lists(st.tuples(members, copies), max_size=3)
    )
    def start_with_a_forgotten_loan_a_full_card_and_a_ready_hold(self, days, more):
        """Chance alone seldom gets this far in a short game."""
        self.someone_borrows_and_forgets(1, "C", days)
        for item in "EABD":
            self.checkout(2, item)
        self.tell(HoldCopy(3, "E"))
        self.tell(Return("E"))
        for member, item in more:
            self.checkout(member, item)

    @rule(member=members, item=copies)
    def checkout(self, member, item):
        lent = self.tell(Checkout(member, item), as_member=member)
        if isinstance(lent, Refusal):
            return
        db = self.twins.sql[0]
        [(own, its_class)] = rows(
            db, "SELECT loan_limit, member_class FROM members WHERE id = ?", member
        )
        out = "SELECT title_id FROM loans JOIN copies ON copies.id = copy_id"
        titles = rows(db, f"{out} WHERE member_id = ? AND closed_at IS NULL", member)
        assert len(titles) <= (CLASSES[self.twins.policy, its_class][0] if own is None else own), (
            "I3"
        )
        assert self.two_copies or len(set(titles)) == len(titles), "I3"
        same_day = rows(db, "SELECT loan_days FROM copies WHERE barcode = ?", item) == [(1,)]
        assert same_day or lent.due > self.twins.daily.now.date(), "I7"

    @rule(days=st.sampled_from([1, 2, 4, 8, 14, 22, 36]), late_job_runs=st.booleans())
    def days_pass(self, days, late_job_runs):
        twins = self.twins
        for _ in range(days):
            tomorrow = twins.daily.now.date() + timedelta(1)
            for library in twins.all:
                library.at(tomorrow)
            nightly(twins.daily)
        nightly(twins.twice)
        assert nightly(twins.twice) == 0
        if late_job_runs:
            nightly(twins.late)

    @rule(member=members, item=copies, days=st.sampled_from([9, 30, 60]))
    def someone_borrows_and_forgets(self, member, item, days):
        self.checkout(member, item)
        self.days_pass(days, late_job_runs=False)

    @rule(pick=picks, days_ago=st.sampled_from([0, 0, 0, 1, 6, 25]))
    def take_back(self, pick, days_ago):
        member, item, _ = self.a_loan(pick)
        at = self.twins.daily.now - timedelta(days_ago)
        self.tell(Return(item, at) if days_ago else Return(item), as_member=not days_ago and member)

    @rule(item=copies)
    def return_scan(self, item):
        self.tell(Return(item), as_member=1)

    @rule(pick=picks)
    def renew(self, pick):
        member, item, _ = self.a_loan(pick)
        self.tell(Renew(member, item), as_member=member)

    @rule(
        wanting=st.lists(members, min_size=1, max_size=2),
        pick=picks,
        title=st.booleans(),
        back=st.booleans(),
    )
    def hold(self, wanting, pick, title, back):
        item = self.a_loan(pick)[1]
        for member in wanting:
            request = HoldTitle(member, COPIES[item][0]) if title else HoldCopy(member, item)
            self.tell(request, as_member=member)
        if back:
            self.tell(Return(item))

    @rule(pick=picks, collect=st.booleans())
    def collect_or_cancel_a_hold(self, pick, collect):
        held = "SELECT holds.id, member_id, barcode FROM holds JOIN copies USING (title_id)"
        if found := self.one_of(pick, f"{held} WHERE state != 'closed'"):
            self.checkout(*found[1:]) if collect else self.tell(CancelHold(found[0]))

    @rule(item=copies, status=statuses)
    def set_status(self, item, status):
        self.tell(SetCopyStatus(item, status))

    @rule(pick=picks, lost=st.booleans())
    def lose_or_damage(self, pick, lost):
        _, item, loan = self.a_loan(pick)
        self.tell(ReportLost(item) if lost else ChargeForDamage(loan, 700))

    @rule(
        pick=picks,
        kind=st.sampled_from(["payment", "waiver"]),
        amount=st.sampled_from([None, None, 25, 10**6]),
    )
    def settle(self, pick, kind, amount):
        if key := self.one_of(pick, "SELECT loan_id, reason, charged_on FROM fines"):
            same = "SELECT min(id) FROM fines WHERE (loan_id, reason, charged_on) = (?, ?, ?)"
            self.tell(lambda _, db: SettleFine(rows(db, same, *key)[0][0], kind, amount))

    @rule(pick=picks, change=st.data())
    def staff_change_something(self, pick, change):
        member, item = MEMBERS[pick % 3], sorted(COPIES)[pick % 6]
        what = change.draw(
            st.sampled_from(
                ["limit", "copy", "card", "calendar", "policy", "lift", "stay", "leave"]
            )
        )
        number = change.draw(st.sampled_from([None, 0, 1, 3]))
        match what:
            case "limit" if outcome(found := self.twins.daily.call(GetMember(member))) == "ok":
                self.tell(SaveMember(replace(found, loan_limit=number)))
            case "copy":
                new = {"loan_days": number, "title_id": TITLES[pick // 4]}
                self.tell(lambda library, _: SaveCopy(replace(library.do(GetCopy(item)), **new)))
            case "card":
                self.tell(ReportCardLost(f"M{member}"))
                self.tell(IssueCard(member))
            case "calendar":
                self.tell(SaveClosedDay(ClosedDay(weekday=pick % 7)))
            case "policy":
                self.two_copies = bool(number)
                text = policy_text(self.twins.policy).replace("pickup_days = 7", "pickup_days = 3")
                text = text.replace("title = false", "title = true")
                self.tell(
                    SetPolicy(text if number else text.replace("title = true", "title = false"))
                )
            case "lift" if key := self.one_of(pick, "SELECT loan_id, added_on FROM sanctions"):
                same = "SELECT id FROM sanctions WHERE (loan_id, added_on) = (?, ?)"
                self.tell(lambda _, db: LiftSanction(rows(db, same, *key)[0][0]))
            case "stay":
                self.tell(RenewMembership(member))
            case "leave":
                self.tell(EndMembership(member) if number else RemoveMember(member))

    @invariant()
    def the_invariants_hold(self):
        for db in self.twins.sql:
            assert {rule: found for rule, sql in NEVER.items() if (found := rows(db, sql))} == {}

    @invariant()
    def the_job_changes_no_block_and_no_sum(self):
        state = self.twins.daily.now, rows(self.twins.sql[0], _CHANGES)
        if state == self.compared:
            return
        self.compared = state
        for member in MEMBERS:
            daily, *others = (library.call(GetAccount(member)) for library in self.twins.all)
            if isinstance(daily, Refusal):
                assert others == [daily] * 3
                continue
            for other in others:  # which fines are on record already is all that may differ
                assert replace(other, fines=()) == replace(daily, fines=())
            self.reached.update(f"block {block.reason}" for block in daily.blocks)
            self.reached.update(f"hold {hold.state}" for hold in daily.holds)

    def teardown(self):
        if sys.exc_info()[0]:  # the game has failed already, or was cut short
            return
        self.days_pass(9, late_job_runs=False)
        assert self.twins.never.do(Check()) == self.twins.daily.do(Check()) == ()
        for library in self.twins.all:
            nightly(library)
        for statement in RECORDS:
            daily, *others = (Counter(rows(db, statement)) for db in self.twins.sql)
            assert others == [daily] * 3, statement
        for sort in "'fine ' || reason FROM fines", "'hold ' || ending FROM holds":
            self.reached.update(each for (each,) in rows(self.twins.sql[0], f"SELECT {sort}"))


@pytest.mark.only_on("sqlite")
@pytest.mark.parametrize(
    ("policy", "must_reach"),
    [
        ("basic", set()),
        ("public", {"fine late_days", "block owing"}),
        ("university", {"fine overdue_step", "block overdue", "block suspended"}),
        ("research", {"fine overdue_step", "block excluded"}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_I1_to_I8_always_hold_and_the_job_changes_no_block_and_no_sum(
    new_library, policy, must_reach
):
    reached, games = Counter(), int(os.environ.get("LENDPOINT_TEST_GAMES", 2))
    quick = settings(
        max_examples=games,
        stateful_step_count=20,
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate],  # a game is short to read, and shrinking one takes many minutes
    )
    with closing(Twins(new_library, policy)) as twins:
        run_state_machine_as_test(lambda: Days(twins, reached), settings=quick)
    always = {"Checkout ok", "Checkout limit_reached", "Return ok", "hold ready", "hold expired"}
    assert must_reach | always <= set(reached)
