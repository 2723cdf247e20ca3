from contextlib import closing
from datetime import timedelta

import pytest

from backend_client.backend import RenewAll
from backend_client.sip2 import mail
from circulation.operations.holds import CancelHold, HoldCopy
from circulation.operations.lending import Renew
from circulation.operations.self_service import GetOverview, KeepHistory, MailReceipt
from circulation.operations.signing_in import SignOut
from tests.backend_client.sip2.catalogue import LOAN_DAYS
from tests.backend_client.sip2.kiosks import code
from tests.circulation.notices.mail_server import Mailroom
from tests.devices.waiting import wait_until


def stock(server):
    today = server.now().date()
    card = server.member(owes="3.20", fines=("Overdue: Tide Tables 3.20",), note="Hello")
    server.copy("Knots", borrower=card, due=today + timedelta(9))
    server.copy("Tide Tables", borrower=card, due=today - timedelta(2), most_renewals=0)
    server.copy("Still Out", borrower=server.member(), holds=[card])
    server.copy("On the Shelf", status="08", holds=[card])
    return card


@pytest.mark.parametrize("by_title", [False, True])
def test_the_account_lists_loans_holds_and_charges(start_server, start_kiosk, by_title):
    server = start_server(lists_titles=by_title, page=1)
    kiosk = start_kiosk(server)
    card = kiosk.sign_in(stock(server))
    seen = kiosk.call(GetOverview(card))
    assert [(loan.item.title, loan.overdue, loan.due is None) for loan in seen.loans] == [
        ("Tide Tables", True, by_title),
        ("Knots", False, by_title),
    ]
    assert [(hold.title, hold.ready) for hold in seen.holds] == [
        ("On the Shelf", True),
        ("Still Out", False),
    ]
    assert (seen.owed, seen.currency.code, seen.message) == (320, "EUR", "Hello")
    assert [charge.title for charge in seen.charges] == ["Overdue: Tide Tables 3.20"]
    assert (kiosk.offers(Renew), kiosk.offers(KeepHistory)) == (not by_title, False)

    assert [kiosk(CancelHold(each)) for each in (seen.holds[1].hold_id, 99)] == ["ok", "not_found"]
    assert [hold.title for hold in kiosk.call(GetOverview(card)).holds] == ["On the Shelf"]
    assert [(each.item.title, code(each)) for each in kiosk.call(RenewAll(card))] == [
        ("Knots", "ok"),
        ("Tide Tables", "declined"),
    ]


def test_each_refused_renewal_has_its_reason(kiosk, server):
    card, other = server.member(), server.member()
    books = {
        "ok": server.copy(borrower=card),
        "hold_waiting": server.copy(borrower=card, holds=[other]),
        "declined": server.copy(borrower=card, most_renewals=0),
        "not_your_loan": server.copy(borrower=other),
        "not_on_loan": server.copy(),
        "unknown_item": "555",
    }
    kiosk.sign_in(card)
    answers = [kiosk.call(Renew(card, book)) for book in books.values()]
    assert list(map(code, answers)) == list(books)
    assert answers[0].due == server.now().date() + timedelta(7 + LOAN_DAYS)
    assert (answers[2].message, answers[3].due) == ("No more renewals.", None)
    assert [each.fixed[:2] for each in server.sent("29")] == ["NN"] * 3
    for flags, outcome in ((1,), "member_blocked"), ((1, 7), "renewal_limit"):
        server.people[card].flags = flags
        assert kiosk(Renew(card, books["ok"])) == outcome


def test_a_renewal_that_moves_no_date_is_no_renewal(start_server, start_kiosk):
    server = start_server("folio")
    kiosk, card = start_kiosk(server, preset="folio"), server.member()
    book = server.copy(borrower=card, most_renewals=1)
    kiosk.sign_in(card)
    assert [kiosk(Renew(card, book)) for _ in range(2)] == ["ok", "declined"]


def test_a_server_with_only_renew_all_offers_that(start_server, start_kiosk):
    server = start_server(lacks="29 15")
    kiosk = start_kiosk(server)
    card = kiosk.sign_in(stock(server))
    assert [kiosk.offers(each) for each in (Renew, HoldCopy, RenewAll)] == [False, False, True]
    renewed, _ = kiosk.call(RenewAll(card))
    assert renewed.due == server.now().date() + timedelta(9 + LOAN_DAYS)


def test_a_copy_is_held_once(start_kiosk, server):
    kiosk, book = start_kiosk(server, branch="EAST"), server.copy("Knots", holds=[server.member()])
    card = kiosk.sign_in()
    hold = kiosk.call(HoldCopy(card, book))
    assert (hold.title, hold.place, kiosk(HoldCopy(card, book))) == ("Knots", 2, "duplicate_hold")
    [request] = server.sent("15")
    assert (request.tags["BY"], request.tags["BS"]) == ("3", "EAST")
    server.people[card].flags = (3,)
    assert kiosk(HoldCopy(card, server.copy())) == "member_blocked"


def test_a_receipt_is_mailed_without_holding_anyone_up(start_kiosk, server, tmp_path, monkeypatch):
    monkeypatch.setattr(mail, "PAUSES", (0.01,) * 500)
    assert not start_kiosk(server).offers(MailReceipt)
    with closing(Mailroom(tmp_path, "none")) as room:
        kiosk = start_kiosk(server, mail=room.settings())
        kiosk.sign_in(server.member("Zoë", email="zoe@example.org"))
        zoe = kiosk.member
        kiosk(SignOut())
        receipt = MailReceipt(zoe.member_id, "Your receipt", "Knots, due soon")
        assert (kiosk.offers(MailReceipt), zoe.has_email, kiosk(receipt)) == (True, True, "ok")
        kiosk.clock.advance(mail.GRACE_SECONDS + 1)
        assert kiosk(receipt) == "not_allowed"

        kiosk.sign_in(server.member(email="not an address"))
        assert (kiosk.member.has_email, kiosk(receipt)) == (False, "not_allowed")
        assert kiosk(MailReceipt(kiosk.member.member_id, "", "")) == "no_email"
        room.open()
        wait_until(lambda: room.received)
    [letter] = room.received
    assert (letter.to, letter.text.strip()) == (["zoe@example.org"], "Knots, due soon")
