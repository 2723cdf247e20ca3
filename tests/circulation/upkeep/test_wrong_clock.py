"""What the library does, and refuses to do, while its machine's clock is doubted."""

from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from backend_client.backend import granted
from backend_client.local import LocalBackend
from circulation import clock
from circulation.bootstrap import make_engine
from circulation.engine.caller import Caller
from circulation.operations.accounts import GetAccount, ListCopyLoans
from circulation.operations.checking import Check
from circulation.operations.clock import ConfirmClock, GetClock, NoteTime
from circulation.operations.fines import LiftSanction
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Renew, ReportLost, Return
from circulation.operations.library import NightlyBatch, SetPolicy
from circulation.operations.members import GetMember, Member, SaveMember
from circulation.operations.notices import LeaseNotice
from circulation.operations.offline import Event, RecordEvents
from circulation.operations.self_service import KeepHistory
from circulation.operations.signing_in import SignIn
from circulation.operations.transfer import ImportMembers, MemberEntry
from circulation.policies.policy import policy_text
from circulation.store import tables
from circulation.store.database import Store
from circulation.upkeep.scheduler import nightly_batches
from tests.circulation.asking import holds, lend, nightly, notices, outcome, status
from tests.circulation.plain_sql import query

MINUTE, DAY, YEAR = timedelta(minutes=1), timedelta(days=1), timedelta(days=365)
IN_2016 = datetime(2016, 2, 11, tzinfo=UTC)


class Machine:
    """Stands in for the clocks. `tests/end_to_end/test_wrong_clock.py` moves real ones."""

    def __init__(self, library):
        self.library, self.time = library, clock.MachineTime(library.now, "boot", 0)
        self.backend = LocalBackend(library.url, library.zone, "Desk", operator=True)
        self.call = self.backend.call

    def do(self, request):
        return granted(self.call(request))

    def shows(self, moment):
        self.time = self.time._replace(wall=moment)

    def runs(self, time):
        """The library's `now` stays the true time."""
        self.library.now += time
        wall, boot, uptime = self.time
        self.time = clock.MachineTime(wall + time, boot, uptime + time.total_seconds())

    def restarts(self, off_for, showing=None):
        self.library.now += off_for
        self.time = clock.MachineTime(showing or self.library.now, f"{self.time.boot}+", 0)

    def confirm(self):
        return self.call(ConfirmClock(self.do(GetClock()).shown))


@pytest.fixture
def machine(library, monkeypatch):
    machine = Machine(library)
    monkeypatch.setattr(clock, "read_machine_time", lambda: machine.time)
    machine.do(NoteTime())
    with closing(machine.backend):
        yield machine


def owed(library, card):
    return library.do(GetAccount(card)).owed


@pytest.mark.parametrize("error", [YEAR, -11 * YEAR, -DAY], ids=["ahead", "2016", "behind"])
def test_it_takes_returns_and_does_nothing_for_good(library, machine, error):
    card, other, free = library.member(), library.member(), library.copy()
    kept, back, held = (lend(library, card) for _ in range(3))
    library.do(HoldCopy(other, held))
    library.do(Return(held))
    before = holds(library, other), notices(library)
    machine.shows(library.now + error)

    refused = Checkout(card, free), Renew(card, kept), HoldCopy(other, kept), ReportLost(kept)
    for request in *refused, NightlyBatch(), LeaseNotice(60):
        assert outcome(machine.call(request)) == "wrong_clock"
    assert (machine.do(Return(back)).charged, outcome(machine.call(Return(held)))) == (
        0,
        "not_on_loan",
    )
    assert machine.do(GetAccount(card)).blocks == ()

    machine.shows(library.now)
    assert (holds(library, other), notices(library), owed(library, card)) == (*before, 0)
    assert query(library, "SELECT closed_on FROM loans WHERE id = 2") == [("2027-03-01",)]
    assert (outcome(machine.call(refused[0])), machine.do(Check())) == ("ok", ())


def test_no_membership_begins_on_a_doubted_day(library, machine):
    card = library.member()
    machine.restarts(70 * DAY)
    joining = SaveMember(Member("New")), ImportMembers((MemberEntry("", "20001", "Listed"),))
    assert [outcome(machine.call(each)) for each in joining] == ["wrong_clock"] * 2
    machine.do(SaveMember(machine.do(GetMember(card))))
    machine.do(SaveMember(Member("Dated by hand", registered=library.now.date())))

    machine.confirm()
    assert machine.do(joining[0]).registered == library.now.date()


def test_a_late_book_costs_what_it_would_under_a_right_clock(library, machine):
    library.do(SetPolicy(policy_text("public")))
    card, other = library.member(), library.member()
    one, two = lend(library, card), lend(library, other)
    machine.runs(60 * DAY)
    machine.do(Return(one))
    machine.shows(library.now + 100 * DAY)
    machine.do(Return(two))
    assert owed(library, other) == owed(library, card) > 0


def test_after_a_summer_one_confirmation_starts_the_holds_that_became_ready(library, machine):
    item, waiter = lend(library), library.member()
    library.do(HoldCopy(waiter, item))
    machine.restarts(70 * DAY)
    routing = machine.do(Return(item)).routing
    assert (routing.reason, routing.pickup_by) == ("hold", None)
    assert (holds(library, waiter), notices(library)) == (["None"], [])

    assert machine.confirm().doubt is None
    list(nightly_batches(machine.backend))
    assert holds(library, waiter) == ["2027-05-17"]
    assert notices(library) == [("hold_ready", "2027-05-10")]
    assert outcome(machine.call(Checkout(waiter, item))) == "ok"


def test_a_wrong_time_that_was_confirmed_fines_no_return_and_can_be_taken_back(library, machine):
    card = library.member()
    item = lend(library, card)
    machine.shows(library.now + YEAR)
    machine.confirm()
    machine.shows(library.now)
    assert (machine.do(GetClock()).doubt, machine.do(Return(item)).charged) == ("behind", 0)
    machine.confirm()
    assert (outcome(machine.call(Checkout(card, item))), owed(library, card)) == ("ok", 0)


def test_lifting_a_suspension_takes_no_overdue_step_on_a_doubted_day(library, machine):
    library.do(SetPolicy(policy_text("university")))
    card = library.member()
    due = library.do(Checkout(card, library.copy())).due
    machine.runs(due - library.now.date() + 11 * DAY)
    nightly(library)
    before = notices(library), query(library, "SELECT * FROM fines")
    machine.shows(library.now + YEAR)
    machine.confirm()
    machine.shows(library.now)

    machine.do(LiftSanction(1))

    assert (notices(library), query(library, "SELECT * FROM fines")) == before
    assert query(library, "SELECT * FROM sanctions") == []


def test_only_the_time_that_staff_saw_is_confirmed_and_2016_never_is(library, machine):
    machine.shows(library.now + YEAR)
    assert outcome(machine.call(ConfirmClock(library.now + 70 * DAY))) == "wrong_clock"
    machine.shows(IN_2016)
    assert (outcome(machine.confirm()), machine.do(GetClock()).doubt) == ("wrong_clock", "unset")


def test_a_chosen_time_is_not_doubted_and_moves_no_mark(library, machine):
    mark = query(library, "SELECT * FROM clock_mark")
    for moment in "2016-02-11", "2031-01-01":
        lend(library.at(moment), library.member())
        nightly(library)
    assert (query(library, "SELECT * FROM clock_mark"), machine.do(GetClock()).doubt) == (
        mark,
        None,
    )


def test_history_is_erased_only_once_the_clock_is_believed(library, machine):
    card = library.member()
    library.do(KeepHistory(card, False))
    item = lend(library, card)
    machine.shows(library.now + YEAR)
    machine.do(Return(item))
    assert query(library, "SELECT member_id FROM loans") == [(1,)]
    machine.shows(library.now)
    list(nightly_batches(machine.backend))
    assert query(library, "SELECT member_id FROM loans") == [(None,)]


def lock(machine, card):
    answers = [outcome(machine.call(SignIn(card, pin))) for pin in ["0000"] * 5 + ["4821"]]
    assert answers[-1] == "locked_out"


@pytest.mark.parametrize("then", ["stays wrong", "is put right"])
@pytest.mark.parametrize("error", [100 * DAY, -11 * YEAR], ids=["ahead", "2016"])
def test_a_lock_lasts_its_15_minutes(library, machine, error, then):
    card = library.member(pin="4821")
    machine.restarts(MINUTE, showing=library.now + error)
    lock(machine, card)
    if then == "is put right":
        machine.shows(library.now)
    machine.runs(13 * MINUTE)
    assert outcome(machine.call(SignIn(card, "4821"))) == "locked_out"
    machine.runs(2 * MINUTE)
    assert outcome(machine.call(SignIn(card, "4821"))) == "ok"


def test_a_lock_that_is_dated_far_ahead_neither_holds_nor_stops_the_next(library, machine):
    card = library.member(pin="4821")
    lock(library.at("2027-06-09").terminal(), card)
    lock(machine, card)
    machine.runs(15 * MINUTE)
    assert outcome(machine.call(SignIn(card, "4821"))) == "ok"


def test_an_offline_loan_does_not_reopen_a_copy_that_came_back_under_a_dead_clock(library, machine):
    item, card, lost_at = lend(library), library.member(), library.now
    machine.restarts(180 * MINUTE, showing=IN_2016)
    machine.do(Return(item))
    events = RecordEvents(
        (
            Event("a" * 32, "return", lost_at + 60 * MINUTE, item),
            Event(
                "b" * 32, "checkout", lost_at + 90 * MINUTE, item, card, lost_at.date() + 30 * DAY
            ),
        )
    )
    with closing(Store.open(library.url)) as store:
        engine, kiosk = make_engine(store, library.zone), Caller("Lobby", kiosk_id=0)
        assert outcome(engine.run(events, kiosk, None)) == "wrong_clock"
        machine.shows(library.now)
        assert engine.run(events, kiosk, None) == 2
    assert (status(library, item), len(library.do(ListCopyLoans(item)))) == ("available", 2)


def test_a_job_as_of_a_chosen_day_prunes_nothing_by_a_doubted_clock(library, machine):
    library.at("2020-01-06").call(Return(library.copy()))
    machine.shows(machine.time.wall + YEAR)
    nightly(library)
    assert query(library, "SELECT count(*) FROM scans") == [(1,)]
    machine.confirm()
    nightly(library)
    assert query(library, "SELECT count(*) FROM scans") == [(0,)]


def test_a_scan_moves_the_mark_in_its_own_commit(library, machine, monkeypatch):
    request, writes, writing = Checkout(library.member(), library.copy()), [], Store.writing
    machine.runs(2 * MINUTE)
    monkeypatch.setattr(Store, "writing", lambda *a, **k: writes.append(1) or writing(*a, **k))
    machine.do(request)
    assert (len(writes), query(library, "SELECT uptime FROM clock_mark")) == (1, [(120,)])


@pytest.mark.only_on("postgresql")
def test_a_scan_does_not_wait_for_another_that_is_moving_the_mark(library, machine):
    request = Checkout(library.member(), library.copy())
    machine.runs(2 * MINUTE)
    with closing(Store.open(library.url)) as store, store.writing(shared=True) as db:
        db.exec_driver_sql("UPDATE clock_mark SET steady = 1")
        assert outcome(machine.call(request)) == "ok"


def test_a_lease_that_a_clock_ahead_gave_holds_up_no_notice(library):
    lend(library, library.member(email="ada@example.org"))
    nightly(library.at("2027-04-12"))
    leased = library.do(LeaseNotice(60))
    with closing(Store.open(library.url)) as store, store.writing() as db:
        db.execute(tables.notices.update().values(leased_until=datetime.now(UTC) + 100 * DAY))
    assert library.do(LeaseNotice(60, at_once=True)).id == leased.id


@pytest.mark.only_on("sqlite")
def test_a_damaged_mark_is_made_afresh(library, machine):
    with closing(Store.open(library.url)) as store, store.writing() as db:
        db.exec_driver_sql("UPDATE clock_mark SET known = 'rubbish'")
    machine.runs(MINUTE)
    assert machine.do(GetClock()).doubt is None
    machine.shows(library.now + YEAR)
    assert machine.do(GetClock()).doubt == "ahead"
