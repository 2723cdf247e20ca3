import pytest

from backend_client.backend import RenewAll
from circulation.errors import LendpointError, StoreError
from circulation.operations.holds import CancelHold, HoldCopy
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.library import Probe
from tests.backend_client.sip2.server import (
    HangUp,
    cut_reply,
    drop,
    ignore,
    late,
    say,
    swallow,
    then_down,
)

STAMP = "20270301    100000"


def test_a_checkout_cut_at_every_byte_of_its_reply_is_one_loan(kiosk, server):
    card, book = kiosk.sign_in(), server.copy("T")
    lengths = []
    server.on("11", lambda call: lengths.append(len(reply := call.run())) or call.send(reply))
    kiosk(Checkout(card, book))
    for after in range(lengths[0] + 1):
        kiosk(Return(book))
        server.codes()
        server.on("11", cut_reply(after))
        assert kiosk.call(Checkout(card, book)).due == server.books[book].due
        assert (len(server.sent("11")), server.books[book].renewals) == (1, 0)
    assert kiosk.reviews() == []


@pytest.mark.parametrize("quirks", [{}, {"lists_titles": True}, {"lacks": "17"}], ids=str)
@pytest.mark.parametrize(
    ("script", "checkouts"),
    [
        (cut_reply(0), 1),
        (drop, 2),
        (say("121"), 2),
        (say(f"121NNY{STAMP}AB777|AJAnother|"), 2),
    ],
)
def test_it_looks_and_tries_again_only_if_nothing_happened(
    start_server, start_kiosk, quirks, script, checkouts
):
    server = start_server(**quirks)
    card = server.member()
    server.copy("Tide Tables", borrower=card)
    kiosk, book = start_kiosk(server), server.copy("Tide Tables")
    kiosk.sign_in(card)
    server.on("11", script)
    assert kiosk(Checkout(card, book)) == "ok"
    assert (server.books[book].borrower, server.books[book].renewals) == (card, 0)
    assert len(server.sent("11")) == checkouts


@pytest.mark.parametrize(("script", "checkouts"), [(swallow, 1), (late(0.2), 1), (ignore, 2)])
def test_silence_gives_the_server_time_to_finish(start_kiosk, server, script, checkouts):
    settle = 0.05 if script is ignore else 10
    kiosk = start_kiosk(server, settle_seconds=settle)
    card, book = kiosk.sign_in(), server.copy()
    server.on("11", kiosk.impatient_with(script))
    assert kiosk(Checkout(card, book)) == "ok"
    assert (len(server.sent("11")), server.books[book].renewals) == (checkouts, 0)


@pytest.mark.parametrize("question", ["93", "99", "17", "63"])
def test_it_goes_on_looking_through_a_second_cut(start_kiosk, server, question):
    kiosk = start_kiosk(server, settle_seconds=10)
    card, book = kiosk.sign_in(), server.copy()
    server.on("11", cut_reply(3))
    server.on(question, drop)
    assert (kiosk(Checkout(card, book)), len(server.sent("11"))) == ("ok", 1)


def test_a_book_that_someone_else_has_meanwhile_is_no_success(kiosk, server):
    card, other, book = kiosk.sign_in(), server.member(), server.copy()

    def lend_it_to_another(call):
        server.books[book].borrower, server.books[book].due = other, server.now().date()
        raise HangUp

    server.on("11", lend_it_to_another)
    assert (kiosk(Checkout(card, book)), len(server.sent("11"))) == ("outcome_unknown", 1)
    assert [(each.barcode, each.reason) for each in kiosk.reviews()] == [(book, "outcome_unknown")]


def test_it_tries_only_twice(kiosk, server):
    card = kiosk.sign_in()
    server.on("11", drop, drop, drop)
    assert (kiosk(Checkout(card, server.copy())), len(server.sent("11"))) == ("outcome_unknown", 2)


@pytest.mark.parametrize(
    ("script", "found", "rescan"),
    [(swallow, "The loan was made", "already_yours"), (ignore, "No loan", "ok")],
)
def test_where_it_cannot_look_staff_are_told_what_it_later_finds(
    kiosk, server, script, found, rescan
):
    card, book = kiosk.sign_in(), server.copy()
    server.on("11", then_down(script))
    assert kiosk(Checkout(card, book)) == "outcome_unknown"
    with pytest.raises(LendpointError, match="The library system at"):
        kiosk(Checkout(card, book))
    server.down = False
    kiosk.sync_service.sync()
    [entry] = kiosk.reviews()
    assert (entry.card, entry.title, found in entry.detail) == (card, "A Field Guide", True)
    assert len(server.sent("11")) == 1
    assert (kiosk(Checkout(card, book)), server.books[book].renewals) == (rescan, 0)


def test_nothing_is_sent_that_could_not_be_recorded(kiosk, server, tmp_path):
    card = kiosk.sign_in()
    (tmp_path / "sip2.intent").mkdir()
    for request in Checkout(card, server.copy()), Probe():
        with pytest.raises(StoreError, match=r"sip2\.intent"):
            kiosk(request)
    assert server.sent("11") == []


def test_an_intent_that_was_half_written_was_never_sent(kiosk, tmp_path):
    (tmp_path / "sip2.intent").write_text('["checkout", "2027-03-01T10:')
    assert (kiosk(Probe()), kiosk.reviews()) == ("ok", [])


@pytest.mark.parametrize(("script", "returns"), [(cut_reply(5), 1), (drop, 2)])
def test_a_return_keeps_its_routing(kiosk, server, script, returns):
    book = server.copy(borrower=server.member(), holds=[server.member()])
    server.on("09", script)
    assert (kiosk.call(Return(book)).routing.reason, len(server.sent("09"))) == ("hold", returns)


def test_a_return_in_doubt_leaves_the_list_once_it_is_known_to_be_done(kiosk, server):
    server.on("09", then_down(swallow))
    refusal = kiosk.call(Return(server.copy(borrower=server.member())))
    assert (refusal.code, refusal.routing.reason, len(kiosk.reviews())) == (
        "outcome_unknown",
        "staff",
        1,
    )
    server.down = False
    kiosk.sync_service.sync()
    assert kiosk.reviews() == []


@pytest.mark.parametrize(("script", "outcome"), [(cut_reply(9), "ok"), (drop, "declined")])
def test_renewals_and_holds_are_never_sent_twice(kiosk, server, script, outcome):
    card = server.member()
    own, wanted = server.copy(borrower=card), server.copy(borrower=server.member())
    kiosk.sign_in(card)
    unwanted = server.copy()
    hold = kiosk.call(HoldCopy(card, unwanted))
    server.codes()
    for code in "29", "65", "15", "15":
        server.on(code, script)
    asked = Renew(card, own), HoldCopy(card, wanted), CancelHold(hold.id)
    assert [kiosk(each) for each in asked] == [outcome] * 3
    assert [getattr(each, "code", "ok") for each in kiosk.call(RenewAll(card))] == [outcome]
    assert [len(server.sent(code)) for code in ("29", "65", "15")] == [1, 1, 2]
    done = outcome == "ok"
    assert (server.books[own].renewals, server.books[wanted].holds) == (2 * done, [card] * done)
    assert server.books[unwanted].holds == [card] * (not done)
