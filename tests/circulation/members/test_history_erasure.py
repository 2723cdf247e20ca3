"""Erasing borrowing history, judged by a search of the whole store."""

import re
from contextlib import closing
from dataclasses import replace
from datetime import date
from uuid import uuid4

import pytest

from circulation.engine.caller import Caller
from circulation.members import history_erasure
from circulation.operations.accounts import ListCopyLoans, ListMemberLoans
from circulation.operations.copies import SetCopyStatus
from circulation.operations.fines import ListFines, SettleFine
from circulation.operations.holds import CancelHold, HoldCopy
from circulation.operations.lending import Checkout, Renew, ReportLost, Return
from circulation.operations.library import SetPolicy
from circulation.operations.members import GetMember, ListMembers, RemoveMember, SaveMember
from circulation.operations.notices import SortNotices
from circulation.operations.offline import ListReviews, SettleReview
from circulation.operations.self_service import GetOverview, KeepHistory
from circulation.operations.signing_in import SignIn
from circulation.policies.policy import parse_policy, policy_text
from circulation.store.tables import metadata
from tests.circulation.asking import account, blocks, lend, nightly, outcome
from tests.circulation.plain_sql import query
from tests.circulation.replication.centre import Centre

ADA = "CARD-OF-ADA"
_STATISTICS = """SELECT member_class, copy_id, lent_at, lent_where, closed_at, ending, renewals,
    substr(lent_by, 1, 6) FROM loans ORDER BY id"""
_SUMS = """SELECT (SELECT sum(times_lent) FROM copies), (SELECT sum(amount) FROM fines),
    (SELECT sum(amount) FROM settlements), (SELECT count(*) FROM holds)"""


@pytest.fixture
def centre_of(new_library):
    made = []

    def make(policy="public", keep_days=None):
        library = new_library(policy)
        if keep_days is not None:
            library.do(SetPolicy(keeping(policy, keep_days)))
        library.member(card=ADA, pin="4821")
        library.member(card="BO")
        made.append(Centre(library))
        return made[-1]

    yield make
    for centre in made:
        with closing(centre.engine.store):
            assert centre.violations() == []


def keeping(policy, days):
    return policy_text(policy).replace('keep_days = "unlimited"', f"keep_days = {days}")


def named_in(centre, member_id=1, card=ADA):
    """Each column, in any table, that names the member, but for their own record and card."""
    naming = re.compile(
        rf'^member:{member_id}$|^members:{member_id}$|"member_id":{member_id}\b|{card}'
    )
    found = set()
    with centre.engine.store.reading() as db:
        for name in set(metadata.tables) - {"members", "cards"}:
            for row in db.execute(metadata.tables[name].select()).mappings():
                # What staff did to the record itself is about no book.
                if name == "audit" and row["done_by"] == "operator":
                    continue
                for column, value in row.items():
                    by_key = column == "member_id" and value == member_id
                    if by_key or naming.search(str(value)):
                        found.add(f"{name}.{column}")
    return found


def live_a_full_life(centre):
    """Ada leaves every kind of trace, and by 2 April has nothing and owes nothing."""
    library = centre.library

    def as_ada(request):
        return centre.online(request, ADA, uuid4().hex)

    centre.online(SignIn(ADA, "0000"), request_id=uuid4().hex)
    centre.online(SignIn(ADA, "4821"), request_id=uuid4().hex)
    late, lost, offline = library.copy("Late"), library.copy("Lost", price=900), library.copy("Off")
    held, borrowed_by_bo, stray = lend(library, "BO"), lend(library, "BO"), library.copy("Stray")
    for request in Checkout(ADA, late), Checkout(ADA, late), Checkout(ADA, lost):
        as_ada(request)
    as_ada(CancelHold(as_ada(HoldCopy(ADA, borrowed_by_bo)).id))
    as_ada(HoldCopy(ADA, held))
    library.do(SetCopyStatus(stray, "missing"))
    library.do(SetCopyStatus(offline, "library_use_only"))
    library.at("2027-03-02")
    for item in held, borrowed_by_bo, stray:
        as_ada(Return(item))
    centre.upload(centre.lent("2027-03-02T09:00", offline, ADA, "2027-03-23"))
    library.do(SettleReview(1, "Spoke to Ada"))
    library.at("2027-03-10")
    as_ada(Renew(ADA, late))
    nightly(library.at("2027-04-02"))
    library.do(ReportLost(lost))
    for item in late, offline:
        as_ada(Return(item))
    for fine in library.do(ListFines(ADA)):
        settle = SettleFine(fine.id, "payment", note="Paid by Ada")
        centre.engine.run(settle, Caller("Desk", operator=True), library.now, uuid4().hex)
    library.do(SortNotices(by_mail=False))
    assert named_in(centre) == {
        *("loans.member_id", "loans.lent_by", "loans.closed_by", "copies.status_by"),
        *("scans.member_id", "scans.scanned_by", "holds.member_id", "fines.member_id"),
        *("notices.member_id", "reviews.card", "requests.member_id", "requests.answer"),
        *("audit.done_by", "audit.record", "right_pins.member_id"),
    }


def statistics(library):
    return query(library, _STATISTICS), query(library, _SUMS)


def test_opting_out_cuts_every_link_at_once_and_keeps_the_statistics(centre_of):
    centre = centre_of()
    library = centre.library
    live_a_full_life(centre)
    before = statistics(library)

    assert centre.online(KeepHistory(ADA, False), ADA) is None

    assert named_in(centre) == set()
    assert statistics(library) == before
    assert "loans.member_id" in named_in(centre, 2, "BO")
    assert [each.card for each in library.do(ListMembers())] == [ADA, "BO"]
    # A fingerprint could be matched by trying each member, so only returns have one left.
    kept = query(library, "SELECT answer FROM requests WHERE fingerprint != ''")
    assert len(kept) == 4
    assert all('"loan_id"' not in answer and ADA[-4:] not in answer for (answer,) in kept)
    if not library.on_postgresql:
        on_disk = b"".join(path.read_bytes() for path in library.folder.glob("library.db*"))
        assert not re.search(rb"member:1|Spoke to|Paid by", on_disk)


def test_the_nightly_job_erases_what_is_past_the_policys_days_in_batches(centre_of, monkeypatch):
    monkeypatch.setattr(history_erasure, "MEMBERS_A_BATCH", 1)
    monkeypatch.setattr(history_erasure, "ROWS_A_BATCH", 2)
    centre = centre_of(keep_days=40)
    library = centre.library
    live_a_full_life(centre)
    before = statistics(library)
    assert library.do(GetOverview(ADA)).history_days == 40

    nightly(library.at("2027-05-12"))
    assert len(library.do(ListMemberLoans(ADA))) == 3
    assert named_in(centre, 2, "CARD-OF-BO") == set()

    nightly(library.at("2027-05-13"))
    assert named_in(centre) == set()
    assert statistics(library) == before


def test_a_policy_that_does_not_say_keeps_history_for_ever():
    released = policy_text("public").partition("[history]")[0]
    assert parse_policy(released).history.keep_days is None


def test_each_return_is_erased_and_can_still_be_repeated_but_not_while_a_fine_is_owed(centre_of):
    centre = centre_of()
    library = centre.library
    library.do(KeepHistory(ADA, False))
    prompt, late = library.copy(), library.copy("Late")
    for item in prompt, late:
        centre.online(Checkout(ADA, item), ADA, uuid4().hex)
    first, again = (centre.online(Return(prompt), ADA, "a" * 32) for _ in range(2))
    assert (outcome(first), again) == ("ok", first)
    [loan] = library.do(ListCopyLoans(prompt))
    assert (loan.member_id, loan.lent_by, loan.closed_by) == (None, "member", "member")

    library.at("2027-03-24").do(Return(late))
    nightly(library.at("2028-01-01"))
    assert [(each.title, each.amount) for each in library.do(GetOverview(ADA)).charges] == [
        ("Late", 50)
    ]
    library.do(SettleFine(1, "payment"))
    nightly(library.at("2028-01-02"))
    assert named_in(centre) == set()
    library.do(RemoveMember(ADA))


@pytest.mark.only_on("sqlite")
@pytest.mark.parametrize("journal_arrives", [True, False])
def test_a_suspension_outlives_its_loan_which_a_late_journal_may_yet_clear(
    centre_of, journal_arrives
):
    centre = centre_of("university")
    library = centre.library
    library.do(KeepHistory(ADA, False))
    item = lend(library, ADA)
    library.at("2027-04-20").do(Return(item))
    nightly(library.at("2027-05-03"))
    if journal_arrives:
        centre.upload(centre.returned("2027-03-30T10:00", item))
        assert (blocks(library, ADA), named_in(centre)) == (set(), set())
    else:
        nightly(library.at("2027-05-05"))
        assert blocks(library, ADA) == {"suspended 2027-05-24"}
        assert named_in(centre) == {"sanctions.member_id"}
        assert query(library, "SELECT DISTINCT loan_id FROM sanctions") == [(None,)]


@pytest.mark.only_on("sqlite")
def test_late_events_still_fit_around_an_erased_loan(centre_of):
    centre = centre_of("university")
    library = centre.library
    library.do(KeepHistory(ADA, False))
    item = lend(library, ADA)
    library.at("2027-03-20").do(Return(item))

    centre.upload(
        centre.event("rescan", "2027-03-02T10:00", item, ADA, "2027-03-31"),
        centre.event("renewal", "2027-03-03T10:00", item, ADA, "2027-04-20"),
    )
    centre.upload(centre.lent("2027-03-06T10:00", item, "BO"))
    centre.upload(centre.returned("2027-03-05T10:00", item))

    assert [
        (each.member_id, each.renewals, each.closed_at.date(), each.ending)
        for each in library.do(ListCopyLoans(item))
    ] == [(2, 0, date(2027, 3, 20), "returned"), (None, 1, date(2027, 3, 5), "returned")]
    assert (library.do(ListReviews()), named_in(centre)) == ((), set())


@pytest.mark.only_on("sqlite")
def test_what_is_still_in_hand_is_left_alone(centre_of):
    centre = centre_of("university", keep_days=0)
    library = centre.library
    mine, held, lapsing = lend(library, ADA), lend(library, "BO"), lend(library, "BO")
    centre.online(Checkout(ADA, mine), ADA)
    for item in held, lapsing:
        library.do(HoldCopy(ADA, item))
    library.do(Return(lapsing))
    for day in "2027-03-09", "2027-03-10":
        nightly(library.at(day))
    now = account(library, ADA)
    assert (len(now.loans), len(now.holds)) == (1, 1)
    assert named_in(centre) >= {"scans.member_id", "notices.member_id"}
    assert query(library, "SELECT count(*) FROM notices WHERE kind = 'hold_expired'") == [(1,)]


@pytest.mark.only_on("sqlite")
def test_staff_see_and_set_the_choice_and_a_client_that_knows_none_leaves_it(centre_of):
    centre = centre_of()
    library = centre.library
    library.do(Return(lend(library, ADA)))
    record = library.do(GetMember(ADA))
    assert record.keeps_history is True

    record = library.do(SaveMember(replace(record, keeps_history=False)))
    assert library.do(ListMemberLoans(ADA)) == ()
    record = library.do(SaveMember(replace(record, city="Leeds", keeps_history=None)))
    assert record.keeps_history is False

    library.do(KeepHistory(ADA, True))
    assert outcome(library.call(SaveMember(record))) == "changed_by_other"
    library.do(Return(lend(library, ADA)))
    assert len(library.do(ListMemberLoans(ADA))) == 1


@pytest.mark.only_on("sqlite")
def test_no_guess_is_tried_under_a_used_id(centre_of):
    centre = centre_of()
    heard = [centre.online(SignIn(ADA, pin), None, "f" * 32) for pin in ("0000", "1111", "4821")]
    assert [(each.code, each.limit) for each in heard] == [("wrong_pin", 4)] * 3
    assert [outcome(centre.online(SignIn(ADA, "4821"), None, "e" * 32)) for _ in "12"] == ["ok"] * 2
