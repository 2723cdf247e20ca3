"""Whole visits at the real window, with settings alone and no `init`."""

from tests.backend_client.sip2.kiosks import PIN
from tests.backend_client.sip2.server import PASSWORD, cut_reply
from tests.end_to_end.rigs import rig_command, rig_here
from tests.library import lendpoint


def test_a_visit_borrows_returns_and_outlasts_a_lost_reply(qtbot, start_server, tmp_path):
    server = start_server("koha")
    card, other = server.member("Zoë Reader"), server.member("Ben Other")
    book, second = server.copy("<b>Tide Tables</b>"), server.copy("Knots")
    with rig_here(server.kiosk(tmp_path), **server.sections()) as rig:
        wrong = rig(f"scan {card}", "pin 0000")
        assert (wrong["outcome"], "Zoë" in wrong["text"]) == ("wrong_pin", False)
        assert "Zoë" in rig(f"pin {PIN}")["text"]
        server.codes()
        lent = rig(f"scan {book}")
        assert (lent["due"], server.codes()) == (str(server.books[book].due), "11")
        assert "<b>Tide Tables</b>" in lent["text"]
        assert rig(f"scan {book}")["outcome"] == "already_yours"
        server.on("11", cut_reply(20))
        assert rig(f"scan {second}")["outcome"] == "ok"
        assert rig(f"scan {other}")["screen"] == "pin"
        assert rig("tap cancel", "tap return", f"scan {book}")["outcome"] == "ok"
        assert rig("network down", f"scan {second}")["screen"] == "out_of_service"
        assert rig("network up", "wait 10")["screen"] == "welcome"
    assert [(each.borrower, each.renewals) for each in server.books.values()] == [
        (None, 0),
        (card, 0),
    ]


def test_a_visit_goes_on_offline_and_is_sent_when_the_network_is_back(qtbot, server, tmp_path):
    card, book = server.member(), server.copy()
    with rig_here(server.kiosk(tmp_path), **server.sections(offline="loans")) as rig:
        rig(f"scan {card}", f"pin {PIN}", "tap finish")
        lent = rig("network down", f"scan {card}", f"pin {PIN}", f"scan {book}")
        assert (lent["outcome"], lent["offline"], server.books[book].borrower) == ("ok", True, None)
        assert not rig("network up")["offline"]
        assert str(server.books[book].due) == lent["due"]
        assert rig(f"scan {book}")["outcome"] == "already_yours"


def test_a_kiosk_killed_in_a_checkout_neither_repeats_it_nor_forgets_it(server, tmp_path):
    card, book = server.member(pin="739154"), server.copy()
    signing_in = f"scan {card}", "pin 739154"
    with rig_command(tmp_path, **server.environment()) as rig:
        server.on("11", lambda call: (call.run(), rig.process.kill()))
        rig(*signing_in)
        rig.process.stdin.write(f"scan {book}\n".encode())
        rig.process.wait(60)
    with rig_command(tmp_path, **server.environment()) as rig:
        assert rig(*signing_in, f"scan {book}")["outcome"] == "already_yours"
    assert (len(server.sent("11")), server.books[book].renewals) == (1, 0)
    [entry] = lendpoint(tmp_path, "review", "--json", **server.environment()).json
    assert "The loan was made" in entry["detail"]
    kept = b"".join(path.read_bytes() for path in tmp_path.rglob("*") if path.is_file())
    assert not any(secret.encode() in kept for secret in ("739154", PASSWORD))


def test_the_account_renews_and_a_fee_is_asked_about_first(qtbot, start_server, tmp_path):
    server = start_server("koha")
    card = server.member(owes="2.50")
    mine, dear = server.copy("Knots", borrower=card), server.copy("New Film", fee="1.50")
    wanted = server.copy("Wanted", borrower=card, holds=[server.member("Bo")])
    with rig_here(server.kiosk(tmp_path), **server.sections()) as rig:
        assert "find" not in rig.buttons
        rig(f"scan {card}", f"pin {PIN}", f"scan {dear}", "expect screen confirm")
        rig("expect text 1.50", "tap back", "expect text Not borrowed")
        assert server.books[dear].borrower is None
        rig(f"scan {dear}", "tap agree", "expect outcome ok", "tap account", "expect text Knots")
        assert not {"history", "suggestions"} & rig.buttons
        assert rig(f"tap renew:{mine}")["due"] == str(server.books[mine].due)
        rig("tap fines", "expect text 2.50", "tap holds", "expect text You have no holds.")
        assert "Find a book" not in rig("tap return")["text"]
        assert "Wanted" in rig(f"scan {wanted}", "expect text staff bin")["printed"]
        rig("tap finish", "tap print", "expect printed New Film")
    assert (server.books[mine].renewals, server.books[dear].borrower) == (1, card)
