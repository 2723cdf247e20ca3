import pytest

from circulation.operations.lending import Checkout, Return
from circulation.operations.signing_in import Identify, SignIn, SignOut
from tests.backend_client.sip2.kiosks import PIN

LICENCE = "@\n\x1e\rANSI 636014090002DL00410278DLDAQD1234567\nDCSREADER\r"


@pytest.mark.parametrize(
    "quirks",
    [
        {},
        {"always_cq": True},
        {"empty_pin_passes": True},
        {"flags_on_wrong_pin": True},
        {"lacks": "63"},
    ],
    ids=str,
)
def test_only_a_known_card_with_its_pin_gets_in(start_server, start_kiosk, quirks):
    server = start_server(**quirks)
    kiosk, card = start_kiosk(server), server.member(note="Your parcel is here")
    tries = ("29", PIN), (card, "0000"), (card, ""), (card, " "), (card, None)
    refusals = [kiosk.call(SignIn(*each)) for each in tries]
    assert [each.code for each in refusals] == ["unknown_card", *["wrong_pin"] * 4]
    assert not any(secret in str(refusals) for secret in ("Ada", "parcel"))
    assert server.people[card].wrong_pins == 1
    member = kiosk.call(SignIn(card, PIN))
    assert (member.name, member.message, member.barred) == (
        "Ada Reader",
        "Your parcel is here",
        None,
    )


def test_a_server_that_says_nothing_of_the_pin_admits_nobody(start_server, start_kiosk):
    server = start_server(never_cq=True)
    assert start_kiosk(server)(SignIn(server.member(), PIN)) == "wrong_pin"


def test_with_no_pins_ad_is_left_out_and_cq_ignored(start_server, start_kiosk):
    server = start_server(always_cq=True)
    kiosk, card = start_kiosk(server, signin={"pin": False}), server.member()
    assert [kiosk(SignIn(each)) for each in ("29", card)] == ["unknown_card", "ok"]
    assert kiosk(Checkout(card, server.copy())) == "ok"
    assert not any("AD" in each.tags for each in server.requests)
    assert kiosk(SignIn(card, "0000")) == "wrong_pin"


def test_the_kiosk_locks_a_card_itself_and_a_restart_does_not_unlock_it(start_kiosk, server):
    kiosk, card = start_kiosk(server, pin_tries=2), server.member()
    assert [kiosk(SignIn(card, pin)) for pin in ("1", PIN, "2", "3")].count("wrong_pin") == 3
    kiosk = start_kiosk(server, pin_tries=2)
    assert (kiosk(SignIn(card, PIN)), server.people[card].wrong_pins) == ("locked_out", 3)
    kiosk.clock.advance(15 * 60)
    assert kiosk.call(SignIn(card, "4")).limit == 1
    assert kiosk(SignIn(card, PIN)) == "ok"


@pytest.mark.parametrize(
    ("flags", "barred", "reasons"),
    [
        ((1, 2, 3, 10), None, []),
        ((0,), "member_blocked", [("other", None)]),
        ((0, 6, 10), "member_blocked", [("overdue", None), ("owing", 1250)]),
        ((0, 5), "limit_reached", []),
    ],
)
def test_flags_bar_a_member_only_where_they_say_so(kiosk, server, flags, barred, reasons):
    card = kiosk.sign_in(server.member(flags=flags, owes="12.50"))
    blocks = kiosk.member.barred.blocks if barred else ()
    assert [(block.reason, block.amount) for block in blocks] == reasons
    assert kiosk(Checkout(card, server.copy())) == (barred or "ok")
    server.people[card].flags = ()
    assert kiosk(Checkout(card, server.copy())) == "ok"


def test_a_lost_card_and_an_expired_one_are_told_only_after_the_pin(start_kiosk, server):
    kiosk, lost = start_kiosk(server, preset="evergreen"), server.member(flags=(4,))
    asked = Identify(lost), SignIn(lost, "1"), SignIn(lost, PIN)
    assert [kiosk(each) for each in asked] == ["ok", "wrong_pin", "card_lost"]
    kiosk.sign_in(server.member(flags=(0,), expires="20200131"))
    assert kiosk.member.barred.code == "membership_expired"


def test_what_could_add_a_field_is_never_sent(kiosk, server):
    card, book = kiosk.sign_in(), server.copy()
    for label in f"{book}|BOY", f"{book[:5]}\r{book[5:]}", f"{book}\0", "日本", "9" * 300, LICENCE:
        asked = Checkout(card, label), Return(label), Identify(label)
        assert [kiosk(each) for each in asked] == ["unknown_item", "unknown_item", "unknown_card"]
    assert server.codes() == ""
    assert {kiosk(SignIn(card, pin)) for pin in ("1|CQY", "1\r", "日", "1" * 300)} == {"invalid"}
    assert kiosk(SignIn(f"{card}|ADx", PIN)) == "unknown_card"
    assert server.codes() == "35"


@pytest.mark.parametrize(
    ("system", "quirks", "preset"),
    [("koha", {}, "generic"), ("plain", {"lacks": "63"}, "generic"), ("folio", {}, "folio")],
)
def test_telling_a_card_from_a_book_costs_no_try_at_a_pin(
    start_server, start_kiosk, system, quirks, preset
):
    server = start_server(system, **quirks)
    kiosk = start_kiosk(server, preset=preset)
    card, book = server.member(card="P77"), server.copy("Tide Tables", barcode="B12")
    assert kiosk.call(Identify(card)).card == card
    assert kiosk.call(Identify("b12")).item.title == "Tide Tables"
    assert kiosk(Identify("9780306406157")) == "isbn_not_item"
    kiosk.sign_in(card)
    asked = Checkout(card, "B99"), Identify("B99"), Checkout(card, book), SignOut()
    assert [kiosk(each) for each in asked] == ["unknown_item", "unknown_card", "ok", "ok"]
    assert server.people[card].wrong_pins == 0
    assert kiosk(SignIn(card, "0000")) == "wrong_pin"


def test_a_server_that_counts_every_look_up_as_a_try_is_found_out(start_server, start_kiosk):
    server = start_server("folio")
    kiosk, first, second = start_kiosk(server), server.member(), server.member(card="0306406152")
    for card in first, second:
        assert (kiosk.call(Identify(card)).card, kiosk(SignIn(card, PIN))) == (card, "ok")
    assert [each.wrong_pins for each in server.people.values()] == [1, 0]


def test_patterns_save_asking(start_kiosk, server):
    kiosk = start_kiosk(server, card_pattern="2[0-9]{13}", item_pattern="3[0-9]{13}")
    card, book = kiosk.sign_in(), server.copy()
    assert kiosk.call(Identify(card)).card == card
    assert (kiosk(Checkout(card, card)), kiosk(Identify("77"))) == ("unknown_item", "unknown_card")
    assert server.codes() == ""
    assert (kiosk.call(Identify(book)).card, server.codes()) == (None, "17")


def test_a_visit_ends_at_the_server_and_cannot_fail_to(kiosk, server):
    card = kiosk.sign_in()
    assert (kiosk(SignOut()), kiosk(SignOut()), server.codes()) == ("ok", "ok", "35")
    kiosk.sign_in(card)
    server.stop_answering()
    assert (kiosk(SignOut()), kiosk(Checkout(card, "1"))) == ("ok", "not_allowed")


def test_one_pin_on_many_cards_slows_the_kiosk_and_is_listed_for_staff(kiosk, server):
    for card in (server.member() for _ in range(12)):
        assert [kiosk(SignIn(card, pin)) for pin in ("1", PIN)] == ["wrong_pin", "ok"]
    cards = [server.member() for _ in range(11)]
    assert [kiosk(SignIn(card, "1234")) for card in cards] == ["wrong_pin"] * 10 + ["locked_out"]
    assert server.people[cards[-1]].wrong_pins == 0
    kiosk.clock.advance(30)
    assert [kiosk(SignIn(cards[-1], pin)) for pin in (PIN, "1234")] == ["ok", "wrong_pin"]
    assert [each.reason for each in kiosk.sync_service.reviews.listed()] == ["locked_out"]
