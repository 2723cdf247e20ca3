"""The outbox: every notice goes once, by mail or on paper, unless it is no longer true."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from circulation.notices import handlers
from circulation.notices.settings import MailSettings
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.members import RemoveMember
from circulation.operations.notices import (
    CountUnsent,
    LeaseNotice,
    ListNotices,
    MarkPrinted,
    Outcome,
    ReportAttempt,
    SortNotices,
)
from circulation.operations.signing_in import SignIn
from circulation.terms import NoticeState
from tests.circulation.notices.outbox import due_soon, lend, nightly, notices, send, states

ADA, BEN = "ada@example.org", "ben@example.org"


def test_a_notice_is_sent_once(library, mailroom):
    due_soon(library)
    assert [send(library, mailroom.settings()).sent for _ in range(2)] == [1, 0]
    assert len(mailroom.received) == 1
    assert notices(library)[0].sent_at == library.now


def test_with_no_mail_server_everything_is_to_print(library, monkeypatch):
    monkeypatch.setattr(handlers, "_A_BATCH", 2)
    due_soon(library, ADA, BEN, "")
    done = send(library, MailSettings())
    assert (done.to_print, done.pending, done.problems) == (3, 0, [])
    assert [notice.attempts for notice in notices(library)] == [0, 0, 0]


def test_a_member_with_no_email_is_listed_to_print_even_while_mail_is_down(library, new_mailroom):
    due_soon(library, ADA, "")
    assert "cannot be reached" in send(library, new_mailroom().settings()).problems[0]
    assert states(library) == ["pending", "to_print"]


def test_a_server_that_was_down_gets_everything_when_it_is_back(library, new_mailroom):
    mailroom = new_mailroom()
    due_soon(library, ADA, BEN)
    assert send(library, mailroom.settings()).pending == 2
    library.now += timedelta(minutes=1)
    assert send(library, mailroom.open().settings()).sent == 2


def test_the_wait_between_attempts_doubles_up_to_half_an_hour(library, new_mailroom):
    settings, waits = new_mailroom().settings(), []
    due_soon(library)
    for attempt in range(1, 8):
        send(library, settings)
        retry = notices(library)[0].next_attempt_at
        waits.append((retry - library.now) / timedelta(minutes=1))
        library.now = retry - timedelta(seconds=1)
        send(library, settings)
        assert notices(library)[0].attempts == attempt
        library.now = retry
    assert waits == [1, 2, 4, 8, 16, 30, 30]


def test_staff_need_not_wait_for_the_next_attempt(library, new_mailroom):
    mailroom = new_mailroom()
    due_soon(library)
    send(library, mailroom.settings())
    assert send(library, mailroom.open().settings(), at_once=True).sent == 1


def test_a_clock_that_was_ahead_strands_no_notice(library, new_mailroom):
    mailroom = new_mailroom()
    due_soon(library)
    send(library.at("2037-03-29"), mailroom.settings())
    assert send(library.at("2027-03-29"), mailroom.open().settings()).sent == 1


@pytest.mark.parametrize(
    ("step", "reply", "state"),
    [
        ("refuse_address", f"550 5.1.1 <{ADA}> is unknown", "to_print"),
        ("refuse_address", "550 No such user", "to_print"),
        ("refuse_message", "554 5.6.0 Rejected", "pending"),
        ("refuse_address", "450 4.2.0 Greylisted", "pending"),
        ("refuse_address", "554 5.7.1 Relay access denied", "pending"),
        ("refuse_address", "421 Closing", "pending"),
        ("refuse_message", "451 Try later", "pending"),
    ],
)
def test_a_refused_notice_is_kept_and_holds_up_no_other(library, mailroom, step, reply, state):
    getattr(mailroom, step)[ADA] = reply
    due_soon(library, ADA, BEN)
    [problem] = send(library, mailroom.settings()).problems
    assert states(library) == [state, "sent"]
    assert reply[:3] in problem
    assert ADA not in problem


def test_a_notice_that_breaks_the_connection_holds_up_no_other(library, mailroom):
    mailroom.hang_up_on.add(ADA)
    due_soon(library, ADA, BEN)
    send(library, mailroom.settings())
    assert states(library) == ["pending", "sent"]


def test_a_mailbox_that_stays_full_for_days_gets_a_letter(library, mailroom):
    mailroom.refuse_address[ADA] = "452 4.2.2 Mailbox full"
    due_soon(library)
    for day in "2027-03-29", "2027-03-30", "2027-03-31":
        assert send(library.at(day), mailroom.settings()).pending == 1
    assert send(library.at("2027-04-01"), mailroom.settings()).to_print == 1


def test_while_a_server_hangs_books_are_lent_and_nobody_else_sends_that_notice(library, mailroom):
    [(card, _)] = due_soon(library)
    mailroom.answering.clear()
    with ThreadPoolExecutor() as pool:
        first = pool.submit(send, library, mailroom.settings())
        assert mailroom.reached.wait(20)
        library.do(Checkout(card, library.copy()))
        library.at("2027-03-30")  # as a command with --at would have it
        assert send(library, mailroom.settings(), at_once=True).sent == 0
        assert send(library, MailSettings()).to_print == 0
        mailroom.answering.set()
        assert first.result().sent == 1
    assert len(mailroom.received) == 1


def test_a_notice_whose_sender_died_goes_when_the_lease_runs_out(library, mailroom):
    due_soon(library)
    leased = library.do(LeaseNotice(seconds=0))
    assert send(library, mailroom.settings()).sent == 1
    assert mailroom.received[0].message["Message-ID"] == f"<{leased.reference}@library.example>"


def test_a_report_after_the_lease_ran_out_does_not_end_the_next_lease(library):
    due_soon(library)
    first = library.do(LeaseNotice(seconds=0))
    library.do(LeaseNotice(seconds=60))
    library.do(ReportAttempt(first.id, first.attempts, Outcome.SERVER_DOWN))
    assert library.do(LeaseNotice(seconds=60, at_once=True)) is None


def test_two_libraries_share_no_message_id(new_library):
    one, other = new_library(), new_library()
    due_soon(one)
    due_soon(other)
    assert notices(one)[0].reference != notices(other)[0].reference


def test_a_member_may_be_removed_while_their_notice_is_being_sent(library):
    [(card, item)] = due_soon(library)
    leased = library.do(LeaseNotice(seconds=60))
    library.do(Return(item))
    library.do(RemoveMember(card))
    library.do(ReportAttempt(leased.id, leased.attempts, Outcome.SENT))
    assert notices(library) == ()


def test_a_reminder_is_outdated_by_a_return_or_a_renewal(library, mailroom):
    (_, returned), renewed, _ = due_soon(library, ADA, BEN, "cy@example.org")
    library.do(Return(returned))
    library.do(Renew(*renewed))
    assert library.do(LeaseNotice(seconds=0)).to.email == "cy@example.org"
    assert send(library, mailroom.settings()).outdated == 2
    assert states(library) == ["outdated", "outdated", "sent"]


def test_due_soon_is_not_sent_along_with_overdue(library, mailroom):
    lend(library)
    nightly(library, "2027-04-04")
    send(library, mailroom.settings())
    assert [mail.message["Subject"] for mail in mailroom.received] == ["Overdue: Tide Tables"]


def test_a_fine_or_a_sanction_is_told_even_after_the_return(library, mailroom):
    _, item = lend(library)
    nightly(library, "2027-05-02")
    library.do(Return(item))
    send(library, mailroom.settings())
    assert states(library) == ["outdated", "outdated", "sent", "sent", "sent"]
    assert "$60.00" in mailroom.received[-1].text
    assert not any("Please return" in mail.text for mail in mailroom.received)


@pytest.mark.parametrize(
    ("then", "expected"),
    [("waits", ["sent"]), ("collected", ["outdated"]), ("lapsed", ["outdated", "sent"])],
)
def test_hold_ready_is_sent_only_while_the_copy_waits(library, mailroom, then, expected):
    _, item = lend(library)
    holder = library.member("Ben", email=BEN)
    library.do(HoldCopy(holder, item))
    library.do(Return(item))
    if then == "collected":
        library.do(Checkout(holder, item))
    nightly(library, "2027-03-09" if then == "lapsed" else "2027-03-08")
    send(library, mailroom.settings())
    assert states(library) == expected


def test_the_list_to_print_drops_what_is_overtaken_or_printed(library):
    (_, item), *_ = due_soon(library, "", "", "")
    send(library, MailSettings())
    library.do(Return(item))
    send(library, MailSettings())
    assert library.do(MarkPrinted((1, 2, 99))) == 1
    assert states(library) == ["outdated", "printed", "to_print"]


@pytest.mark.parametrize(
    "request_",
    [
        ListNotices((NoticeState.PENDING,)),
        CountUnsent(),
        SortNotices(by_mail=False),
        LeaseNotice(60),
        ReportAttempt(1, 1, Outcome.SENT),
        MarkPrinted((1,)),
    ],
)
def test_a_borrower_cannot_reach_the_outbox(library, request_):
    card, kiosk = library.member(pin="4821"), library.terminal()
    assert kiosk.call(SignIn(card, "4821")).member_id
    assert kiosk.call(request_).code == "not_allowed"
