"""Who may do what, and the audit trail, for every operation that is declared."""

from contextlib import closing
from dataclasses import dataclass, replace
from datetime import UTC, datetime

import pytest
from pydantic import TypeAdapter

from circulation.bootstrap import find_handler, make_engine
from circulation.engine.caller import Caller
from circulation.operations import (
    accounts,
    announcements,
    cards,
    checking,
    clock,
    closed_days,
    copies,
    credentials,
    departments,
    fines,
    fleet,
    hold_shelf,
    holds,
    kiosks,
    lending,
    lookup,
    member_file,
    members,
    notices,
    offline,
    replica,
    reports,
    search,
    self_service,
    shelves,
    signing_in,
    staff,
    subjects,
    suggestions,
    suppliers,
    titles,
    transfer,
)
from circulation.operations import library as whole
from circulation.operations.declaration import Effect, declared
from circulation.policies.policy import policy_text
from circulation.store.database import Store
from tests.circulation.asking import PASSWORD, lend, outcome, signed_in, signed_on
from tests.circulation.plain_sql import connect, query
from tests.library import Library

ROLES = ANYONE, MEMBER, LIBRARIAN, ADMIN = "anyone", "member", "librarian", "admin"
#: No rank among those: a terminal that has shown its token, whoever stands at it.
KIOSK = "kiosk"
PIN = "918273645"
NEW_PASSWORD = "a new pass phrase"
_TITLES = (transfer.TitleEntry("row 1", "Emma", copies=(transfer.CopyEntry("IMPORTED"),)),)
_MEMBERS = (transfer.MemberEntry("row 1", "CARD", "Cy"),)
_EVENT = offline.Event("e" * 32, "return", datetime(2027, 4, 12, 9, tzinfo=UTC), "UNKNOWN")

#: Each operation once, in an order in which all succeed, with the least role that may call it.
SCRIPT = [
    (ADMIN, whole.NightlyBatch()),
    (ADMIN, notices.LeaseNotice(60)),
    (ADMIN, notices.ReportAttempt(1, 1, notices.Outcome.SENT)),
    (LIBRARIAN, notices.SortNotices(by_mail=False)),
    (LIBRARIAN, notices.CountUnsent()),
    (LIBRARIAN, notices.ListNotices(("to_print",))),
    (LIBRARIAN, notices.MarkPrinted((2,))),
    (LIBRARIAN, notices.ResendNotices((2,))),
    (ANYONE, signing_in.Identify("ADA")),
    (ANYONE, search.Search("field")),
    (ANYONE, search.ListByAuthor()),
    (ANYONE, whole.GetPolicy()),
    (ANYONE, whole.Probe()),
    (MEMBER, lending.Checkout("ADA", "FREE")),
    (MEMBER, lending.Renew("ADA", "FREE")),
    (MEMBER, holds.HoldCopy("ADA", "LATE")),
    (MEMBER, holds.HoldTitle("ADA", 3)),
    (MEMBER, holds.CancelHold(1)),
    (LIBRARIAN, holds.ListHolds()),
    (LIBRARIAN, hold_shelf.ListOpenHolds()),
    (LIBRARIAN, hold_shelf.ListHoldsToShelve()),
    (LIBRARIAN, hold_shelf.MarkShelved((2,))),
    (LIBRARIAN, hold_shelf.ListHoldsToClear()),
    (LIBRARIAN, hold_shelf.MarkCleared((1,))),
    (MEMBER, accounts.GetAccount("ADA")),
    (MEMBER, self_service.GetOverview("ADA")),
    (MEMBER, self_service.KeepHistory("ADA", True)),
    (KIOSK, self_service.MailReceipt(1, "Receipt", "Thank you.")),
    (ADMIN, notices.ReceiptIsDue()),
    (ADMIN, notices.LeaseReceipt(60)),
    (ADMIN, notices.ReportReceipt(1, 1, notices.Outcome.SENT)),
    (MEMBER, accounts.ListMemberLoans("ADA")),
    (LIBRARIAN, accounts.ListCopyLoans("FREE")),
    (ANYONE, lending.Return("FREE")),
    (LIBRARIAN, lending.ReportLost("LATE")),
    (LIBRARIAN, fines.ChargeForDamage(1, 100)),
    (LIBRARIAN, fines.SettleFine(2, "payment")),
    (LIBRARIAN, fines.LiftSanction(1)),
    (MEMBER, fines.ListFines("ADA")),
    (MEMBER, fines.ListSanctions("ADA")),
    (LIBRARIAN, lookup.LookUp("ADA")),
    (LIBRARIAN, lookup.NameActors(("staff:1",))),
    (LIBRARIAN, lookup.CountTasks()),
    (LIBRARIAN, member_file.GetMemberFile("ADA")),
    (LIBRARIAN, reports.ListOpenLoans()),
    (LIBRARIAN, reports.ListOverdue()),
    (LIBRARIAN, reports.ListBorrowers("FREE")),
    (LIBRARIAN, reports.ListPopular()),
    (LIBRARIAN, reports.ListLost()),
    (LIBRARIAN, reports.ListStock()),
    (LIBRARIAN, reports.ListAway()),
    (LIBRARIAN, reports.ListOpenFines()),
    (LIBRARIAN, reports.ListSettlements()),
    (LIBRARIAN, reports.GetDashboard()),
    (LIBRARIAN, suggestions.ListSuggestionRows()),
    (LIBRARIAN, copies.DescribeCopy("FREE")),
    (LIBRARIAN, copies.ListCopyRows()),
    (ANYONE, titles.ListTitles()),
    (ANYONE, titles.DescribeTitle(1)),
    (ANYONE, subjects.FindSubjects()),
    (ANYONE, staff.NeedsFirstAdmin()),
    (ANYONE, shelves.ListShelved(1)),
    (MEMBER, suggestions.SaveSuggestion("ADA", suggestions.Suggestion("Emma"))),
    (MEMBER, suggestions.ListSuggestions("ADA")),
    (LIBRARIAN, suggestions.DecideSuggestion(1, "accepted")),
    (MEMBER, suggestions.RemoveSuggestion(2)),
    (LIBRARIAN, subjects.SaveSubject(subjects.Subject("Art"))),
    (ANYONE, subjects.GetSubject(1)),
    (ANYONE, subjects.ListSubjects()),
    (ANYONE, search.ListBySubject(1)),
    (LIBRARIAN, subjects.RemoveSubject(1)),
    (LIBRARIAN, titles.SaveTitle(titles.Title("Persuasion"))),
    (ANYONE, titles.GetTitle(4)),
    (ANYONE, titles.ListParts(4)),
    (LIBRARIAN, copies.SaveCopy(copies.Copy(4, "NEW"))),
    (LIBRARIAN, copies.GetCopy("NEW")),
    (LIBRARIAN, copies.ListCopies()),
    (LIBRARIAN, copies.SetCopyStatus("NEW", "in_repair")),
    (LIBRARIAN, copies.RemoveCopy("NEW")),
    (LIBRARIAN, titles.RemoveTitle(4)),
    (LIBRARIAN, departments.SaveDepartment(departments.Department("Law"))),
    (ANYONE, departments.ListDepartments()),
    (LIBRARIAN, departments.RemoveDepartment(1)),
    (LIBRARIAN, suppliers.SaveSupplier(suppliers.Supplier("Books Ltd"))),
    (LIBRARIAN, suppliers.ListSuppliers()),
    (LIBRARIAN, suppliers.RemoveSupplier(1)),
    (LIBRARIAN, announcements.SaveAnnouncement(announcements.Announcement("Quiet"))),
    (ANYONE, announcements.ListAnnouncements()),
    (LIBRARIAN, announcements.RemoveAnnouncement(1)),
    (LIBRARIAN, closed_days.SaveClosedDay(closed_days.ClosedDay(weekday=6))),
    (ANYONE, closed_days.ListClosedDays()),
    (LIBRARIAN, closed_days.RemoveClosedDay(1)),
    (MEMBER, members.GetMember("ADA")),
    (MEMBER, credentials.LinkId("ADA", "CAMPUS-0042")),
    (MEMBER, credentials.EnrolEye("ADA", ("AAAA",), "Yes.", "4821")),
    (MEMBER, credentials.GetCredentials("ADA")),
    (KIOSK, credentials.ListEyes()),
    (KIOSK, credentials.ReadEyes((1,))),
    (MEMBER, credentials.UnlinkId("ADA")),
    (MEMBER, credentials.EraseEye("ADA")),
    (ADMIN, credentials.EraseAllCredentials()),
    (MEMBER, cards.SetPin("ADA", PIN, "4821")),
    (LIBRARIAN, members.SaveMember(members.Member("Dee"))),
    (LIBRARIAN, members.ListMembers()),
    (LIBRARIAN, members.RenewMembership(4)),
    (LIBRARIAN, cards.IssueCard(4, "DEE")),
    (LIBRARIAN, cards.ListCards(4)),
    (LIBRARIAN, cards.Unlock(4)),
    (LIBRARIAN, cards.ReportCardLost("DEE")),
    (LIBRARIAN, cards.DestroyCard("DEE")),
    (LIBRARIAN, members.EndMembership(4)),
    (LIBRARIAN, members.RemoveMember(4)),
    (LIBRARIAN, transfer.PreviewTitles(_TITLES)),
    (LIBRARIAN, transfer.ImportTitles(_TITLES)),
    (LIBRARIAN, transfer.PreviewMembers(_MEMBERS)),
    (LIBRARIAN, transfer.ImportMembers(_MEMBERS)),
    (LIBRARIAN, transfer.ExportCopies()),
    (LIBRARIAN, transfer.ExportMembers()),
    (LIBRARIAN, transfer.ExportLoans()),
    (LIBRARIAN, staff.ChangePassword(PASSWORD, NEW_PASSWORD)),
    (ADMIN, staff.SaveStaff(staff.Staff("new", "New"), PASSWORD)),
    (ADMIN, staff.ListStaff()),
    (ADMIN, staff.ListSignOns()),
    (ADMIN, staff.RemoveStaff(3)),
    (ADMIN, kiosks.AddKiosk("Porch", "0" * 64)),
    (ADMIN, kiosks.ListKiosks()),
    (KIOSK, kiosks.ClaimToken(desk=True)),
    (ADMIN, kiosks.ResetKiosk("Porch")),
    (KIOSK, fleet.Heartbeat("0.1.0", (fleet.DeviceState("scanner", False, "Unplugged."),))),
    (KIOSK, fleet.IsPaused()),
    (LIBRARIAN, fleet.ListFleet()),
    (ADMIN, fleet.LeaseAlert(60, 0)),
    (ADMIN, fleet.ReportAlert(1, 0)),
    (ADMIN, fleet.SetInService("Porch", False, "Painting")),
    (ADMIN, fleet.ForgetKiosk("Porch")),
    (KIOSK, replica.GetTerms()),
    (KIOSK, replica.ReadRows("copies")),
    (KIOSK, replica.ReadChanges()),
    (KIOSK, offline.RecordEvents((_EVENT,))),
    (LIBRARIAN, offline.ListReviews()),
    (LIBRARIAN, offline.SettleReview(1)),
    (ADMIN, kiosks.RevokeKiosk("Porch")),
    (ADMIN, whole.SetPolicy(policy_text("university"))),
    (ADMIN, whole.ListAudit()),
    (ADMIN, checking.Check()),
    (ANYONE, clock.GetClock()),
    (ADMIN, clock.NoteTime()),
    (LIBRARIAN, clock.ConfirmClock(datetime(2027, 4, 12, 10, tzinfo=UTC))),
    (ANYONE, signing_in.SignIn("ADA", PIN)),
    (ANYONE, signing_in.SignOn("admin", PASSWORD)),
    (ANYONE, signing_in.SignOut()),
]
#: These have nothing to record: mail keeps its own state, and a probe is about no record.
UNRECORDED = {whole.Probe, notices.LeaseNotice, notices.ReportAttempt, notices.SortNotices}
UNRECORDED |= {clock.NoteTime}
UNRECORDED |= {notices.LeaseReceipt, fleet.Heartbeat, fleet.LeaseAlert, fleet.ReportAlert}


@dataclass
class Seen:
    least: str
    request: object
    #: What each lesser role, and another member, was answered.
    below: dict
    changed_by_them: bool
    answer: object
    entries: list
    changed: bool


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    with closing(Library(tmp_path_factory.mktemp("access"))) as library:
        yield library


class Registered:
    """The engine as the server calls it for a kiosk."""

    def __init__(self, library, store):
        self._library, self._engine = (
            library,
            make_engine(store, library.zone, ways=replace(library.ways, mail=True)),
        )

    def call(self, request):
        return self._engine.run(request, Caller("Porch", kiosk_id=1), self._library.now)


def set_the_stage(library):
    """What SCRIPT needs. Gives the card that it is about, and another member's."""
    ada, other = library.member(card="ADA", pin="4821", email="ada@example.org"), library.member()
    late = library.member(email="late@example.org")
    lend(library, late, barcode="LATE")
    library.copy(barcode="FREE")
    lend(library, late)
    library.do(suggestions.SaveSuggestion(other, suggestions.Suggestion("Dune")))
    library.at("2027-04-12")
    return ada, other


@pytest.fixture(scope="module")
def played(library):
    ada, other = set_the_stage(library)
    stranger = signed_in(library, other)
    callers = {ANYONE: library.terminal(), MEMBER: signed_in(library, ada)}
    ways = replace(library.ways, mail=True)
    callers |= {role: signed_on(library, role, ways=ways) for role in (LIBRARIAN, ADMIN)}
    seen = {}
    with closing(connect(library)) as db, closing(Store(library.url)) as store:
        callers[KIOSK] = Registered(library, store)
        callers[KIOSK].call(signing_in.SignIn("ADA", "4821"))

        def version():
            return db.execute("PRAGMA data_version").fetchone()[0]

        for least, request in SCRIPT:
            ranks = ROLES if least == KIOSK else ROLES[: ROLES.index(least)]
            lesser = {role: callers[role] for role in ranks}
            lesser |= {"another member": stranger} if least == MEMBER else {}
            before, [last] = version(), db.execute("SELECT max(id) FROM audit").fetchone()
            below = {role: outcome(caller.call(request)) for role, caller in lesser.items()}
            between = version()
            answer = callers[least].call(request)
            entries = query(library, "SELECT operation, done_by FROM audit WHERE id > ?", last)
            seen[type(request)] = Seen(
                least, request, below, between != before, answer, entries, version() != between
            )
    return seen


@pytest.mark.parametrize("operation", declared(), ids=lambda each: each.__name__)
def test_it_has_a_handler_is_refused_below_its_access_and_is_audited(played, operation):
    assert callable(find_handler(operation).function)
    assert operation in played, "add it to SCRIPT"
    seen = played[operation]
    assert outcome(seen.answer) == "ok", seen.answer
    assert seen.below == dict.fromkeys(seen.below, "not_allowed")
    assert not seen.changed_by_them

    by = {ANYONE: "kiosk:Kiosk", MEMBER: "member:1", LIBRARIAN: "staff:1", ADMIN: "staff:2"}
    by[KIOSK] = "kiosk:Porch"
    by_staff = seen.least in (LIBRARIAN, ADMIN)
    if operation.effect is Effect.BROWSES or (operation.effect is Effect.READS and not by_staff):
        assert not seen.changed
    elif operation not in UNRECORDED:
        who = by[ADMIN if operation is signing_in.SignOut else seen.least]
        assert seen.entries == [(operation.__name__, who)]


def test_every_request_and_answer_survives_json(played):
    for operation, seen in played.items():
        request = TypeAdapter(operation)
        checked = request.validate_python(seen.request)
        assert request.validate_json(request.dump_json(checked)) == checked
        answer = TypeAdapter(find_handler(operation).function.__annotations__["return"])
        back = answer.validate_json(answer.dump_json(seen.answer))
        assert answer.dump_json(back) == answer.dump_json(seen.answer)
        assert back == seen.answer or operation is replica.ReadRows  # its cells have no types


def test_no_pin_or_password_reaches_a_repr_or_the_store(played, library):
    shown = repr(played).encode()
    stored = b"".join(path.read_bytes() for path in library.folder.glob("*.db*"))
    assert b"$argon2id$" in stored
    for secret in PIN, PASSWORD, NEW_PASSWORD:
        assert secret.encode() not in shown + stored
    assert b"argon2" not in shown + repr(query(library, "SELECT * FROM audit")).encode()
