from datetime import timedelta

import pytest

from circulation.money import Currency
from circulation.operations.lending import Checkout, Renew, Return
from circulation.refusals import Fee, Routing
from tests.backend_client.sip2.catalogue import LOAN_DAYS
from tests.backend_client.sip2.quirks import SYSTEMS
from tests.backend_client.sip2.server import say

STAMP = "20270301    100000"


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_generic_preset_lends_and_takes_back_with_each_system(
    start_server, start_kiosk, system
):
    server = start_server(system)
    kiosk = start_kiosk(server)
    card, book = kiosk.sign_in(server.member("Zoë Müller")), server.copy("Misérables | Tome 1")
    lent = kiosk.call(Checkout(card, book))
    assert (kiosk.member.name, lent.item.title) == ("Zoë Müller", "Misérables | Tome 1")
    assert lent.due == server.now().date() + timedelta(LOAN_DAYS)
    assert server.requests[0].fixed[:2] == "NN"
    closed = kiosk.call(Return(book))
    assert (closed.due, closed.routing, server.books[book].borrower) == (lent.due, None, None)
    assert (closed.own, server.codes()) == (True, "11 09")


@pytest.mark.parametrize(
    ("quirks", "trips"),
    [
        ({}, "11"),
        ({"page": 1}, "11"),
        ({"lacks": "17"}, "11"),
        ({"lists_titles": True}, "17 11"),
        ({"counts": False}, "17 11"),
        ({"lacks": "63"}, "17 11"),
    ],
    ids=str,
)
def test_a_book_that_they_have_is_never_renewed_by_a_scan(start_server, start_kiosk, quirks, trips):
    server = start_server(**quirks)
    card = server.member()
    old = [server.copy(title, borrower=card) for title in ("1984", "2001", "2666")]
    kiosk, new = start_kiosk(server), server.copy("Tide Tables")
    kiosk.sign_in(card)
    assert (kiosk(Checkout(card, new)), server.codes()) == ("ok", trips)
    assert kiosk(Checkout(card, new)) == "already_yours"
    unsure = quirks.get("lacks") == "63"
    assert {kiosk(Checkout(card, book)) for book in old} == {
        "declined" if unsure else "already_yours"
    }
    assert server.sent("11") == []


def test_nor_is_one_whose_barcode_the_server_spells_differently(kiosk, server):
    card = server.member()
    book = server.copy(barcode="4711", borrower=card)
    server.books["004711"] = server.books[book]
    kiosk.sign_in(card)
    assert kiosk.call(Checkout(card, "004711")).due == server.books[book].due
    assert server.sent("11") == []


def test_nor_one_lent_in_this_visit_that_the_server_does_not_list(kiosk, server):
    card, book = kiosk.sign_in(), server.copy()
    server.on("63", *[say(f"64{' ' * 14}000{STAMP}{'0' * 24}BLY|")] * 5)
    scans = book, server.copy(for_loan=False), book
    assert [kiosk(Checkout(card, each)) for each in scans] == ["ok", "declined", "already_yours"]


def test_by_title_anothers_book_is_not_taken_for_theirs(start_server, start_kiosk):
    server = start_server(lists_titles=True)
    kiosk, card = start_kiosk(server), server.member()
    server.copy("Knots", borrower=card)
    theirs = server.copy("Knots and Splices", borrower=server.member())
    assert kiosk(Checkout(kiosk.sign_in(card), theirs)) == "on_loan_to_other"


def test_looking_first_sees_a_loan_made_elsewhere_during_the_visit(start_kiosk, server):
    kiosk = start_kiosk(server, look_first=True)
    card = kiosk.sign_in()
    assert kiosk(Checkout(card, server.copy(borrower=card))) == "already_yours"


def test_a_book_returned_elsewhere_during_the_visit_can_be_borrowed(kiosk, server):
    card = server.member()
    book = server.copy(borrower=card)
    kiosk.sign_in(card)
    server.books[book].borrower = None
    assert kiosk(Checkout(card, book)) == "ok"


def test_a_refusal_has_our_code_and_the_servers_words(kiosk, server):
    card, other = kiosk.sign_in(server.member(limit=1)), server.member()
    books = {
        "on_loan_to_other": server.copy(borrower=other),
        "held_for_other": server.copy(status="08", holds=[other]),
        "item_unavailable": server.copy(status="13"),
        "declined": server.copy(for_loan=False),
        "unknown_item": "555",
        "isbn_not_item": "9780306406157",
        "ok": f"A{server.copy(barcode='7654')}B",
        "limit_reached": server.copy(),
    }
    answers = {name: kiosk.call(Checkout(card, book)) for name, book in books.items()}
    assert [getattr(each, "code", "ok") for each in answers.values()] == list(books)
    assert answers["declined"].message == "Not for loan."
    assert (answers["on_loan_to_other"].due, answers["limit_reached"].limit) == (None, 1)
    assert (answers["unknown_item"].item, answers["declined"].item.title) == (None, "A Field Guide")


@pytest.mark.parametrize(
    ("system", "preset", "unaccepted"), [("mediator", "generic", None), ("koha", "koha", "N")]
)
def test_a_fee_is_asked_about_first(start_server, start_kiosk, system, preset, unaccepted):
    server = start_server(system)
    kiosk = start_kiosk(server, preset=preset)
    card, book = kiosk.sign_in(), server.copy(fee="1.50")
    asked = kiosk.call(Checkout(card, book))
    assert (asked.code, asked.fee) == ("fee_to_accept", Fee(150, Currency("EUR", 2)))
    assert (server.books[book].borrower, server.requests[0].tags.get("BO")) == (None, unaccepted)
    assert kiosk(Checkout(card, book, accept_fee=True)) == "ok"
    assert (kiosk(Renew(card, book)), server.books[book].renewals) == ("fee_to_accept", 0)
    assert kiosk(Renew(card, book, accept_fee=True)) == "ok"


def test_a_due_date_that_could_be_misread_is_passed_on_as_it_is(start_server, start_kiosk):
    server = start_server(date_format="03/04/%Y")
    kiosk = start_kiosk(server)
    lent = kiosk.call(Checkout(kiosk.sign_in(), server.copy()))
    assert (lent.due, lent.due_text[:6]) == (None, "03/04/")
    kiosk = start_kiosk(server, date_format="%d/%m/%Y")
    lent = kiosk.call(Checkout(kiosk.sign_in(), server.copy()))
    assert (lent.due.month, lent.due_text) == (4, "")


def test_a_return_is_routed_and_never_names_the_holder(start_kiosk, server):
    kiosk, reader = start_kiosk(server, branch="MAIN"), server.member()
    holder = server.member("Grace Waiting", card="P0012345")
    held = kiosk.call(Return(server.copy(borrower=reader, holds=[holder])))
    assert (held.routing, held.item.status) == (Routing("hold", "", "2345"), "on_hold_shelf")
    assert held.message == ""
    assert next(iter(server.sent("09")[0].tags.items())) == ("AP", "MAIN")
    away = kiosk.call(Return(server.copy(home="EAST")))
    assert (away.code, away.routing) == ("not_on_loan", Routing("other_department", "EAST"))
    again = kiosk.call(Return(server.copy()))
    assert (again.code, again.routing, again.message) == (
        "not_on_loan",
        None,
        "Item not checked out",
    )
    assert kiosk(Return("555")) == "unknown_item"


@pytest.mark.parametrize(
    ("flags", "fields", "outcome", "reason"),
    [
        ("1YNN", "CV00|CTMAIN|", "ok", None),
        ("1YNY", "", "ok", "staff"),
        ("1YNY", "CV98|", "ok", "staff"),
        ("1YNN", "CV02|CTEAST|", "ok", "hold"),
        ("1YNN", "CTEAST|", "ok", "other_department"),
        ("0NNN", "AFAlready returned|", "declined", "staff"),
    ],
)
def test_result_alert_and_type_are_read_apart(kiosk, server, flags, fields, outcome, reason):
    book = server.copy(borrower=server.member())
    server.on("09", say(f"10{flags}{STAMP}AOMAIN|AB{book}|{fields}"))
    answer = kiosk.call(Return(book))
    assert (getattr(answer, "code", "ok"), answer.routing and answer.routing.reason) == (
        outcome,
        reason,
    )


def test_what_the_98_does_not_allow_is_neither_offered_nor_sent(start_server, start_kiosk):
    server = start_server(lends=False, renews=False, lacks="35")
    kiosk = start_kiosk(server)
    card = kiosk.sign_in()
    assert [kiosk.offers(each) for each in (Checkout, Renew, Return)] == [False, False, True]
    assert {kiosk(each(card, server.copy())) for each in (Checkout, Renew)} == {"not_allowed"}
    assert kiosk(Return("1", at=server.now())) == "not_allowed"
    assert server.codes() == ""
