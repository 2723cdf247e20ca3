"""Receipts by e-mail, from the end of a visit to a real mail server."""

from datetime import timedelta

import pytest

from backend_client.backend import granted
from circulation.engine.capabilities import Capabilities
from circulation.operations.members import RemoveMember
from circulation.operations.notices import CountUnsent, LeaseReceipt
from circulation.operations.self_service import LONGEST_RECEIPT, MailReceipt
from circulation.operations.signing_in import SignIn, SignOut
from circulation.upkeep.scheduler import Upkeep
from tests.circulation.asking import nightly, outcome
from tests.circulation.notices.outbox import send
from tests.circulation.plain_sql import query
from tests.serving import eventually

RECEIPT = MailReceipt(1, "Your receipt", "Tide Tables\nDue 31 March")
ADDRESS = "ada@example.org"


def kiosk_at(library, name="Lobby", mail=True):
    return library.terminal(name, kiosk=True, pin_required=False, ways=Capabilities(mail=mail))


def visit(kiosk, card):
    member = granted(kiosk.call(SignIn(card)))
    kiosk.call(SignOut())
    return member


def queue(library, receipt=RECEIPT):
    kiosk = kiosk_at(library)
    visit(kiosk, library.member(email=ADDRESS))
    granted(kiosk.call(receipt))
    return kiosk


def waiting(library):
    return query(library, "SELECT count(*) FROM receipts")[0][0]


def later(library, **time):
    library.now += timedelta(**time)


def test_it_is_only_for_whoever_has_just_left_this_kiosk_and_only_a_few_times(library):
    ada, bo = library.member(email=ADDRESS), library.member()
    kiosk, other = kiosk_at(library), kiosk_at(library, "Porch")
    assert outcome(kiosk.call(RECEIPT)) == "not_allowed"

    assert kiosk.call(SignIn(ada)).has_email
    later(library, minutes=30)
    kiosk.call(SignOut())
    later(library, minutes=4)
    assert outcome(other.call(RECEIPT)) == "not_allowed"
    for stranger in 2, 99:
        assert outcome(kiosk.call(MailReceipt(stranger, "", ""))) == "not_allowed"
    assert [outcome(kiosk.call(RECEIPT)) for _ in range(4)] == [*["ok"] * 3, "limit_reached"]

    visit(kiosk, ada)
    later(library, minutes=6)
    assert outcome(kiosk.call(RECEIPT)) == "not_allowed"

    visit(kiosk, ada)
    assert not visit(kiosk, bo).has_email
    assert outcome(kiosk.call(RECEIPT)) == "not_allowed"
    assert outcome(kiosk.call(MailReceipt(2, "", ""))) == "no_email"

    without_mail = kiosk_at(library, mail=False)
    assert not visit(without_mail, ada).has_email
    assert outcome(without_mail.call(RECEIPT)) == "no_email"

    assert waiting(library) == 3
    library.do(RemoveMember(ada))
    assert waiting(library) == 0


@pytest.mark.only_on("sqlite")
def test_a_running_kiosk_mails_it_as_plain_text_and_keeps_nothing(library, mailroom):
    subject = "=?utf-8?q?x=0D=0ABcc:_eve@example.org?= 收据"
    text = "Bcc: eve@example.org\r\n\r\n.\r\nRCPT TO:<eve@example.org>\n.\nكتاب Tide Tables\n"
    kiosk = queue(library, MailReceipt(1, subject, text))
    for bad in ("x\r\nBcc: eve@example.org", ""), ("", "\0"), ("", "x" * (LONGEST_RECEIPT + 1)):
        assert outcome(kiosk.call(MailReceipt(1, *bad))) == "invalid"
    upkeep = Upkeep(
        library.terminal("Upkeep", operator=True),
        now=lambda: library.now,
        zone=library.zone,
        mail=mailroom.settings(),
        templates_folder=library.folder,
        library_name="Harbour Library",
        every_seconds=0.02,
    )

    def on_disk():
        return b"".join(path.read_bytes() for path in library.folder.glob("library.db*"))

    assert b"Tide Tables" in on_disk()
    upkeep.start()
    try:
        eventually(lambda: b"Tide Tables" not in on_disk())
    finally:
        upkeep.stop()

    [mail] = mailroom.received
    assert (mail.to, mail.message["Bcc"], mail.message["Subject"]) == ([ADDRESS], None, subject)
    assert mail.text == text.replace("\r\n", "\n")


def test_it_waits_out_a_server_that_is_down_and_is_never_printed(library, new_mailroom):
    mailroom = new_mailroom()
    queue(library)
    assert "cannot be reached" in send(library, mailroom.settings()).problems[0]
    send(library, mailroom.open().settings())
    assert (mailroom.received, waiting(library)) == ([], 1)

    later(library, minutes=1)
    mailroom.refuse_message[ADDRESS] = "452 4.2.2 Full"
    send(library, mailroom.settings())
    mailroom.refuse_message.clear()
    later(library, minutes=2)
    send(library, mailroom.settings())

    assert (len(mailroom.received), waiting(library)) == (1, 0)
    assert library.do(CountUnsent()).to_print == 0


@pytest.mark.only_on("sqlite")
def test_it_is_given_up_when_refused_for_good_or_after_three_days(library, mailroom):
    kiosk = queue(library)
    mailroom.refuse_address[ADDRESS] = "550 5.1.1 No such user"
    send(library, mailroom.settings())
    assert waiting(library) == 0

    granted(kiosk.call(RECEIPT))
    assert [library.do(LeaseReceipt(60)) is None for _ in range(2)] == [False, True]
    nightly(library.at("2027-03-03"))
    assert (waiting(library), query(library, "SELECT * FROM visits")) == (1, [])
    nightly(library.at("2027-03-04"))
    assert (waiting(library), library.do(CountUnsent()).to_print) == (0, 0)
