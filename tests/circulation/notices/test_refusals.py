"""Only a refusal of the address is final, and staff can send any notice again."""

from dataclasses import replace

import pytest

from circulation.engine.capabilities import Capabilities
from circulation.notices.smtp import codes_of, outcome_of
from circulation.operations.lending import Return
from circulation.operations.members import GetMember, SaveMember
from circulation.operations.notices import LeaseNotice, Outcome, ResendNotices
from tests.circulation.notices.outbox import due_soon, lend, nightly, notices, send, states
from tests.kiosk.diagnostics.examining import found, says

ADA, BEN = "ada@example.org", "ben@example.org"
MANY = [f"m{number}@example.org" for number in range(5)]
QUOTA = "550 5.4.5 Daily user sending limit exceeded."
POLICY = "550 5.7.1 Message rejected by policy"
REPLIES = {
    Outcome.UNDELIVERABLE: [
        ("address", "550 5.1.1 <relay@example.org>: User unknown in relay recipient table"),
        ("address", "550 5.1.10 RESOLVER.ADR.RecipientNotFound"),
        ("address", "550 5.2.1 The email account that you tried to reach is disabled."),
        ("address", "553 5.1.3 Bad recipient address syntax"),
        ("address", "550 Unrouteable address"),
        ("address", "553 5.3.0 relay@example.org... No such user here"),
        ("message", "550 5.1.1 User unknown"),
    ],
    Outcome.SERVER_DOWN: [
        ("message", QUOTA),
        ("address", "550 5.4.5"),
        ("message", "554 5.2.252 SendAsDenied; desk@library.example not allowed to send as x"),
        ("message", "554 5.2.2 mailbox full; STOREDRV.Submission.Exception:QuotaExceededException"),
        ("message", "550 5.1.90 Your message can't be sent"),
        ("address", "550 relay not permitted"),
        ("address", "554 5.7.1 <ada@example.org>: Relay access denied"),
        ("address", "553 sorry, that domain isn't in my list of allowed rcpthosts (#5.7.1)"),
        ("address", "550 5.1.0 <desk@library.example>: Sender address rejected: User unknown"),
        ("address", "550 Verification failed for <a@b.example>\nUnrouteable address"),
        ("address", "553 5.1.8 Domain does not exist"),
        ("address", "530 5.7.57 Client not authenticated"),
    ],
    Outcome.PUT_OFF: [
        ("address", "552 5.2.2 Over quota"),
        ("message", "552 5.2.2 Mailbox full"),
        ("address", "552 Mailbox full"),
        ("address", "450 4.1.1 User unknown"),
        ("address", "550 5.2.1 The user is receiving mail at a rate that prevents delivery"),
    ],
    Outcome.BLOCKED: [
        ("address", POLICY),
        ("address", "550 5.7.1 Mailbox unavailable; client host blocked"),
        ("address", "550 Your host 5.1.1.7 is listed"),
        ("address", "550 Administrative prohibition"),
        ("message", "552 5.3.4 Message too big"),
        ("message", "451 4.3.0 Try later"),
        ("message", "554 "),
    ],
}


@pytest.mark.parametrize(
    ("outcome", "stage", "reply"), [(key, *each) for key, some in REPLIES.items() for each in some]
)
def test_what_a_reply_means(outcome, stage, reply):
    assert outcome_of(stage, int(reply[:3]), reply[4:].encode()) is outcome


def test_only_the_codes_of_a_reply_are_repeated():
    assert codes_of(553, b"<5.2.1@example.org> at 5.1.1.7: no (#5.7.1)") == "553 5.7.1"


def overdue(library, *emails):
    """Makes one notice for each address, which stays true however long it waits."""
    for email in emails:
        lend(library, email)
    nightly(library, "2027-04-04")


def waiting(library):
    return [notice for notice in notices(library) if notice.state != "outdated"]


@pytest.mark.parametrize(
    ("step", "reply", "tried"),
    [
        ("refuse_message", QUOTA, 2),
        ("refuse_address", "550 relay not permitted", 2),
        ("refuse_message", POLICY, 3),
    ],
)
def test_a_bad_week_stops_the_run_shows_in_doctor_and_prints_nothing(
    library, mailroom, step, reply, tried
):
    refusals = getattr(mailroom, step)
    refusals.update(dict.fromkeys(MANY, reply))
    overdue(library, *MANY)
    send(library, mailroom.settings())
    assert sum(notice.attempts for notice in notices(library)) == tried
    outbox = found(library.folder, "store", database={"url": library.url})["outbox"]
    says(outbox, "warn", reply[:3], "notices send")
    for day in range(5, 12):
        assert send(library.at(f"2027-04-{day:02}"), mailroom.settings()).pending == 5
    refusals.clear()
    assert send(library, mailroom.settings(), at_once=True).sent == 5


def test_doctor_finds_a_server_that_will_not_relay_with_nothing_in_the_outbox(tmp_path, mailroom):
    settings = mailroom.settings()
    mailroom.refuse_address[settings.sender] = "550 5.1.1 No replies here"
    assert found(tmp_path, "mail", mail=settings)["mail"].status == "ok"
    mailroom.refuse_address[settings.sender] = "550 relay not permitted"
    says(found(tmp_path, "mail", mail=settings)["mail"], "fail", "refusing", "mail.sender")
    assert not mailroom.received


def test_an_outage_does_not_use_up_a_members_three_days(library, mailroom):
    overdue(library, ADA)
    mailroom.refuse_address[ADA] = QUOTA
    for day in range(4, 9):
        send(library.at(f"2027-04-{day:02}"), mailroom.settings())
    mailroom.refuse_address[ADA] = "552 5.2.2 Mailbox full"
    for day in range(9, 12):
        assert send(library.at(f"2027-04-{day:02}"), mailroom.settings()).pending == 1
    assert send(library.at("2027-04-12"), mailroom.settings()).to_print == 1


def test_blocked_members_hold_up_nobody_and_get_letters_if_other_mail_goes(library, mailroom):
    mailroom.refuse_address.update(dict.fromkeys(MANY[:4], POLICY))
    overdue(library, *MANY)
    for day in "04", "04", "07":
        send(library.at(f"2027-04-{day}"), mailroom.settings(), at_once=True)
    assert [notice.state for notice in waiting(library)] == [*["pending"] * 4, "sent"]
    library.terminal(operator=True, ways=Capabilities(mail=True)).call(
        ResendNotices((waiting(library)[-1].id,))
    )
    send(library, mailroom.settings(), at_once=True)
    assert send(library, mailroom.settings(), at_once=True).to_print == 4


def test_a_notice_is_sent_again_to_the_corrected_address_as_a_new_mail(library, mailroom):
    mailroom.refuse_address[ADA] = "550 5.1.1 Unknown"
    (card, _), _ = due_soon(library, ADA, BEN)
    send(library, mailroom.settings())
    library.do(SaveMember(replace(library.do(GetMember(card)), email="ada@example.net")))
    ran = library.run(
        "notices",
        "resend",
        2,
        "--to-print",
        "--at",
        library.now,
        "--json",
        **mailroom.environment(),
    )
    assert (ran.code, ran.json["queued"], states(library)) == (0, 2, ["sent", "sent"])
    assert [mail.to for mail in mailroom.received] == [[BEN], ["ada@example.net"], [BEN]]
    assert len({mail.message["Message-ID"] for mail in mailroom.received}) == 3


def test_what_cannot_be_sent_again_is_left_as_it_is(library, mailroom):
    (_, item), *_ = due_soon(library, ADA, "", BEN)
    library.do(LeaseNotice(seconds=60, after=2))
    send(library, mailroom.settings())
    library.do(Return(item))
    assert library.call(ResendNotices((1,))).code == "no_email"
    ran = library.run("notices", "resend", 1, 2, 3, 99, **mailroom.environment())
    assert (ran.code, states(library)) == (1, ["sent", "to_print", "pending"])
    assert "4 of these" in ran.err
    assert library.run("notices", "resend").code == 2
