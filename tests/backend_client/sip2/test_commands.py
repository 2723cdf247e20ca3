import tomllib

from circulation.operations.credentials import GetCredentials, LinkId
from circulation.operations.lending import Checkout, Return
from circulation.operations.signing_in import SignIn
from tests.backend_client.sip2.kiosks import PIN
from tests.backend_client.sip2.server import PASSWORD, say
from tests.library import lendpoint


def test_the_probe_changes_nothing_shows_no_secret_and_suggests_settings(start_server, tmp_path):
    server = start_server("sipserver", date_format="03/04/%Y")
    card = server.member(pin="739154", email="ada@example.org")
    book = server.copy("Les Misérables", borrower=card)
    settings = server.environment(terminal_password="desk-word") | {"backend__url": ""}
    asked = "sip2", "probe", server.url, "--card", card, "--pin", "--item", book
    ran = lendpoint(tmp_path, *asked, stdin="739154\n", **settings)
    assert (ran.code, set(server.codes().split())) == (0, {"93", "99", "63", "17"})
    assert not any(
        each in ran.out for each in (PASSWORD, "739154", "desk-word", "Ada", "ada@", "Quay")
    )
    for each in (
        "> 9300CNkiosk|CO****|AY0AZ****",
        "Not offered: holds.",
        "by title",
        "sip2.date_format",
    ):
        assert each in ran.out
    assert tomllib.loads(ran.out.partition("lendpoint.toml:")[2]) == {
        "sip2": {"login": "prompts+93", "encoding": "utf-8", "card_pattern": "2[0-9]{13}"}
    }
    assert list(tmp_path.iterdir()) == []


def test_a_probe_that_fails_says_why(server, tmp_path):
    server.on("93", say(f"Cannot parse 9300CNkiosk|CO{PASSWORD}|\r".encode()))
    ran = lendpoint(tmp_path, "sip2", "probe", "--json", **server.environment(login="93"))
    assert (ran.code, ran.json["ok"], "not SIP2" in ran.err) == (1, False, True)
    assert ran.json["exchange"][1] == "< Cannot parse 9300CNkiosk|CO****|"
    assert lendpoint(tmp_path, "sip2", "probe").code == 2


def test_journal_sync_and_review_work_on_the_kiosk(start_kiosk, server, tmp_path):
    kiosk = start_kiosk(server, offline="loans")
    card, book = kiosk.sign_in(), server.copy()
    server.stop_answering()
    assert {kiosk(Checkout(card, book)), kiosk(Return("555"))} == {"ok"}

    def run(*words):
        return lendpoint(tmp_path, *words, **server.environment(offline="loans"))

    assert f"\tissue\t{card}\t{book}\n" in run("journal", "--koc").out
    away = run("sync", "--json")
    assert (away.code, away.json["pending"], "127.0.0.1" in away.err) == (1, 2, True)
    server.down = False
    assert run("sync", "--json").json == {"sent": 2, "pending": 0}
    [entry] = run("review", "--json").json
    assert (entry["barcode"], entry["reason"]) == ("555", "unknown_item")
    assert [run("review", "--settle", entry["id"], "--note", "A gift").code for _ in range(2)] == [
        0,
        1,
    ]
    assert "does not know this barcode. A gift" in run("review", "--settled").out
    kiosk.sync_service.sync()
    assert (kiosk.reviews(), len(server.sent("11"))) == ([], 1)
    kiosk.clock.advance(31 * 86400)
    kiosk.sync_service.sync()
    assert kiosk.sync_service.reviews.listed(settled=True) == []


def test_staff_erase_a_cards_links_and_unlock_it(start_kiosk, server, tmp_path):
    kiosk = start_kiosk(server, keep_links=True, pin_tries=1)
    card = kiosk.sign_in()
    kiosk(LinkId(card, "licence:636014:D1234567"))
    assert [kiosk(SignIn(card, pin)) for pin in ("1", PIN)] == ["wrong_pin", "locked_out"]
    assert lendpoint(tmp_path, "sip2", "forget", card, **server.environment()).code == 0
    assert not kiosk.call(GetCredentials(kiosk.sign_in(card))).has_id
    refused = lendpoint(tmp_path, "search", "tides", **server.environment())
    assert (refused.code, "SIP2" in refused.err) == (2, True)
