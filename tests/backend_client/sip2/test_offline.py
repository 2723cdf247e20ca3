from datetime import UTC, datetime, timedelta

import pytest

from backend_client.offline.clock_correction import ClockReading, read_system_clock
from circulation.errors import LendpointError
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.library import Probe
from circulation.operations.self_service import GetOverview
from circulation.operations.signing_in import Identify, SignIn, SignOut
from tests.backend_client.sip2.catalogue import LOAN_DAYS
from tests.backend_client.sip2.kiosks import PIN
from tests.backend_client.sip2.server import cut_reply, drop, ignore, swallow, then_down

DAY = 86400


@pytest.fixture
def kiosk(start_kiosk, server):
    kiosk = start_kiosk(server, offline="loans", offline_loans_per_card=2, offline_loans_in_all=3)
    kiosk.sync_service.sync()
    return kiosk


def reconnect(kiosk):
    kiosk.sync_service.cut = kiosk.server.down = False
    kiosk.server.codes()
    kiosk.sync_service.sync()
    assert (kiosk.sync_service.status.offline, kiosk.sync_service.journal.pending()) == (False, 0)
    return [(each.barcode, each.reason) for each in kiosk.reviews()]


def test_unless_the_library_chooses_it_nothing_goes_on(start_kiosk, server):
    kiosk = start_kiosk(server)
    card = kiosk.sign_in()
    kiosk.sync_service.cut = True
    for request in Checkout(card, server.copy()), Return(server.copy()), Identify(card), Probe():
        with pytest.raises(LendpointError, match=r"127\.0\.0\.1.*the network is down"):
            kiosk(request)
    assert (kiosk.sync_service.journal.pending(), kiosk.reviews()) == (0, [])


def test_returns_alone_can_be_chosen(start_kiosk, server):
    kiosk = start_kiosk(server, offline="returns")
    card = kiosk.sign_in()
    book = server.copy(borrower=server.member())
    kiosk.sync_service.cut = True
    asked = Checkout(card, book), Identify(card), SignIn(card, PIN)
    assert {kiosk(each) for each in asked} == {"offline_unavailable"}
    assert (kiosk.sync_service.status.offline, kiosk.sync_service.status.fresh) == (True, False)
    labels = book, book, card, "9780306406157", "a b"
    assert [kiosk(Return(each)) for each in labels] == [
        *("ok", "not_on_loan", "unknown_item", "isbn_not_item", "unknown_item")
    ]
    assert (kiosk(Probe()), reconnect(kiosk), server.books[book].borrower) == ("ok", [], None)


def test_events_are_replayed_in_order_with_their_own_dates(start_kiosk, kiosk, server):
    card, book = kiosk.sign_in(), server.copy(borrower=server.member())
    kiosk.sync_service.cut = True
    kiosk.clock.advance(-3600)
    at = kiosk.clock.now()
    assert kiosk(Return(book)) == "ok"
    due = kiosk.call(Checkout(card, book)).due
    assert (due, kiosk(Checkout(card, book))) == (at.date() + timedelta(14), "already_yours")
    assert [kiosk.offers(each) for each in (Checkout, Renew, GetOverview)] == [True, False, False]

    restarted = start_kiosk(server, offline="loans")
    assert reconnect(restarted) == []
    back, out = (each for each in server.requests if each.code in ("09", "11"))
    times = [back.fixed[1:19], back.fixed[19:], out.fixed[2:20]]
    assert all(
        f"{at:%Y%m%d    %H%M%S}" <= each <= f"{kiosk.clock.now():%Y%m%d    %H%M%S}"
        for each in times
    )
    assert (back.fixed[0], out.fixed[:2], out.fixed[20:]) == ("Y", "NY", f"{due:%Y%m%d}    235900")
    assert (server.books[book].borrower, server.books[book].due, restarted.sync_service.sent) == (
        card,
        due,
        2,
    )


def test_only_a_card_lately_verified_here_borrows_and_only_with_its_pin(kiosk, server, tmp_path):
    barred = kiosk.sign_in(server.member(flags=(0,)))
    changed = kiosk.sign_in()
    server.people[changed].pin = "9999"
    assert kiosk(SignIn(changed, PIN)) == "wrong_pin"
    card = kiosk.sign_in(server.member(card="P4471123", pin="73915"), "73915")
    kiosk(SignOut())
    kiosk.sync_service.cut = True
    assert kiosk.call(Identify(card)).card == card
    for stranger in server.member(), changed:
        assert {kiosk(Identify(stranger)), kiosk(SignIn(stranger, PIN))} == {"offline_unavailable"}
    assert [kiosk(SignIn(card, pin)) for pin in ("1", None, "73915")] == [
        "wrong_pin",
        "wrong_pin",
        "ok",
    ]
    kiosk.sign_in(barred)
    assert kiosk(Checkout(barred, server.copy())) == "member_blocked"
    kept = b"".join(path.read_bytes() for path in tmp_path.rglob("*") if path.is_file())
    assert not any(secret in kept for secret in (b"73915", b"P4471123", b"Ada"))

    kiosk.clock.advance(31 * DAY)
    assert (kiosk.sync_service.status.fresh, kiosk.sync_service.status.age.days) == (False, 31)
    reconnect(kiosk)
    kiosk.sync_service.cut = True
    assert (kiosk(SignIn(card, "73915")), kiosk.sync_service.status.fresh) == (
        "offline_unavailable",
        True,
    )


def test_widened_any_card_borrows_but_its_record_waits_for_the_servers_word(start_kiosk, server):
    kiosk, card = start_kiosk(server, offline="loans", offline_cards="any"), server.member()
    kiosk.sync_service.sync()
    kiosk.sync_service.cut = True
    kiosk.sign_in(card, "0000")
    assert (kiosk.member.name, kiosk(Checkout(card, server.copy()))) == ("", "ok")
    reconnect(kiosk)
    assert [kiosk(GetOverview(card)) for _ in range(2)] == ["wrong_pin", "not_allowed"]


def test_loans_are_capped_by_card_and_in_all(kiosk, server):
    first, second = kiosk.sign_in(), kiosk.sign_in()
    kiosk.sync_service.cut = True
    assert [kiosk(Checkout(second, server.copy())) for _ in range(3)] == [
        "ok",
        "ok",
        "limit_reached",
    ]
    kiosk.sign_in(first)
    assert [kiosk(Checkout(first, server.copy())) for _ in range(2)] == [
        "ok",
        "offline_unavailable",
    ]
    assert kiosk(Return(server.copy())) == "ok"
    reconnect(kiosk)
    assert (kiosk(Checkout(first, server.copy())), kiosk.sync_service.status.fresh) == ("ok", True)


@pytest.mark.parametrize("script", [swallow, ignore])
def test_a_checkout_lost_as_the_server_goes_is_one_loan(kiosk, server, script):
    card, book = kiosk.sign_in(), server.copy()
    server.on("11", then_down(script))
    assert kiosk(Checkout(card, book)) == "ok"
    assert reconnect(kiosk) == []
    assert kiosk(Checkout(card, book)) == "already_yours"
    assert (server.books[book].borrower, server.books[book].renewals) == (card, 0)


@pytest.mark.parametrize("script", [cut_reply(4), drop, then_down(swallow)])
def test_a_replay_that_is_cut_counts_once(kiosk, server, script):
    card, book = kiosk.sign_in(), server.copy()
    kiosk.sync_service.cut = True
    kiosk(Checkout(card, book))
    kiosk.sync_service.cut = False
    server.on("11", script)
    try:
        kiosk.sync_service.sync()
    except LendpointError:
        assert (server.down, kiosk.sync_service.journal.pending()) == (True, 1)
    assert reconnect(kiosk) == []
    assert (server.books[book].borrower, server.books[book].renewals) == (card, 0)


def test_what_the_server_will_not_take_goes_to_review_and_holds_up_nothing(
    start_server, start_kiosk
):
    server = start_server(honours_no_block=False)
    kiosk = start_kiosk(server, offline="loans", offline_loan_days=30)
    card, other = kiosk.sign_in(), server.member("Grace Waiting")
    refused, taken, shorter = (
        server.copy(for_loan=False),
        server.copy(borrower=other),
        server.copy(),
    )
    travelling, held = server.copy(status="10"), server.copy(borrower=other, holds=[other])
    kiosk.sync_service.cut = True
    for book in refused, taken, shorter, travelling, "555":
        assert kiosk(Checkout(card, book)) == "ok"
    assert kiosk(Return(held)) == "ok"
    assert reconnect(kiosk) == [
        *((refused, "declined"), (taken, "on_loan_to_other"), (shorter, "changed_by_other")),
        *((travelling, "item_unavailable"), ("555", "unknown_item"), (held, "held_for_other")),
    ]
    assert [each.tags["AB"] for each in server.sent("11")] == [refused, shorter]
    assert "Not for loan." in kiosk.reviews()[0].detail


def test_a_return_does_not_close_a_loan_made_since(kiosk, server):
    card, book = kiosk.sign_in(), server.copy()
    kiosk(Checkout(card, book))
    kiosk.sync_service.cut = True
    kiosk(Return(book))
    kiosk.clock.advance(2 * DAY)
    again = server.books[book]
    again.borrower, again.due = server.member(), server.now().date() + timedelta(1 + LOAN_DAYS)
    assert (reconnect(kiosk), server.sent("09")) == ([(book, "on_loan_to_other")], [])


def test_a_server_that_hangs_up_on_a_no_block_return_gets_a_backdated_one(kiosk, server):
    book = server.copy(borrower=server.member())
    kiosk.sync_service.cut = True
    kiosk(Return(book))
    server.on("09", drop, drop)
    assert (reconnect(kiosk), server.books[book].borrower) == ([], None)
    assert [each.fixed[0] for each in server.sent("09")] == ["Y", "Y", "N"]
    assert len({each.fixed[19:] for each in server.sent("09")}) == 1


def wrong_by(monkeypatch, error, boot=None):
    """Makes the machine's clock wrong. The kiosk's own `clock` would be a person's choice."""

    def read():
        wall, run, ticks = read_system_clock()
        return ClockReading(wall + error, boot or run, ticks)

    monkeypatch.setattr("kiosk.installation.clock.read_system_clock", read)


@pytest.mark.parametrize("days", [365, -4000, -0.5])
def test_a_wrong_clock_lends_nothing_and_misdates_no_return(
    start_kiosk, kiosk, server, monkeypatch, days
):
    card, book = kiosk.sign_in(), server.copy(borrower=server.member())
    kiosk.sync_service.sync()
    wrong_by(monkeypatch, timedelta(days), "another boot")
    restarted = start_kiosk(server, offline="loans")
    restarted.sync_service.cut = True
    assert restarted(Return(book)) == "ok"
    assert (restarted(SignIn(card, PIN)), restarted.sync_service.status.wrong_clock) == (
        "offline_unavailable",
        True,
    )
    (entry,) = restarted.sync_service.journal.entries()
    assert abs(entry.event.at - datetime.now(UTC)) < timedelta(hours=1)


def test_the_library_systems_time_settles_a_doubt(start_kiosk, server, monkeypatch):
    wrong_by(monkeypatch, timedelta(-70), "before the summer")
    start_kiosk(server).sync_service.sync()
    wrong_by(monkeypatch, timedelta(), "after it")
    (link := start_kiosk(server).sync_service).sync()
    assert not link.clock.doubted

    wrong_by(monkeypatch, timedelta(365), "with a wrong clock")
    link.sync()
    assert link.clock.doubted
    assert abs(link.system.now() - datetime.now(UTC)) < timedelta(hours=1)
