import logging
import ssl
import time
from datetime import UTC, datetime, timedelta

import pytest
import trustme

from backend_client.sip2 import client, sync
from backend_client.sip2.probe import check_server
from backend_client.sip2.transport import LONGEST_REPLY
from circulation.errors import LendpointError, WrongCallError
from circulation.operations.lending import Checkout
from circulation.operations.library import Probe
from circulation.operations.signing_in import Identify, SignIn
from tests.backend_client.sip2.kiosks import PIN, installation
from tests.backend_client.sip2.server import HOST, PASSWORD, alter, answer, drop, ignore, say
from tests.devices.waiting import wait_until


@pytest.mark.parametrize(
    ("way", "setting", "opening"),
    [
        ("93", "auto", "93 99"),
        ("prompts+93", "auto", "93 99"),
        ("prompts", "auto", "93 99"),
        ("99 first", "auto", "93 99 93 99"),
        ("none", "auto", "93 99"),
        ("93", "93", "93 99"),
        ("prompts", "prompts", "99"),
        ("prompts+93", "prompts+93", "93 99"),
        ("none", "none", "99"),
    ],
)
def test_each_way_of_logging_in_is_found_or_can_be_set(
    start_server, start_kiosk, monkeypatch, way, setting, opening
):
    monkeypatch.setattr(client, "_PROMPT_SECONDS", 5 if way.startswith("prompts") else 0)
    server = start_server(login=way)
    kiosk = start_kiosk(server, login=setting)
    assert kiosk(Probe()) == "ok"
    assert server.requests[-1].fixed.endswith("2.00")
    assert server.codes() == opening
    server.hang_up()
    before = server.connections
    assert kiosk(SignIn(server.member(), PIN)) == "ok"
    assert server.connections == before + 1


def test_a_prompt_that_comes_late_is_noticed(start_server, start_kiosk):
    assert start_kiosk(start_server(login="prompts+93", prompt_delay=0.05))(Probe()) == "ok"


@pytest.mark.parametrize("way", ["93", "prompts"])
def test_a_refused_login_is_named_and_is_no_outage(start_server, start_kiosk, caplog, way):
    server = start_server(login=way)
    kiosk = start_kiosk(server, backend={"password": "mistyped"}, login=way, offline="returns")
    with pytest.raises(LendpointError, match=f"{HOST}:.* refused the login") as raised:
        kiosk(Probe())
    assert (server.connections, kiosk.sync_service.status.offline) == (1, False)
    assert "mistyped" not in f"{raised.value}{caplog.text}"


def test_requests_follow_the_settings(start_server, start_kiosk):
    server = start_server(delimiter="^", encoding="utf-8")
    settings = {"location": "Quai é", "terminal_password": "desk", "terminator": "CRLF"}
    settings |= {"delimiter": "^", "encoding": "UTF-8", "send_checksums": False}
    kiosk = start_kiosk(server, backend={"institution": ""}, **settings)
    assert kiosk(SignIn(server.member(card="a|b"), PIN)) == "ok"
    assert server.requests[0].raw == f"9300CNkiosk^CO{PASSWORD}^CPQuai é^\r".encode()
    assert server.requests[2].tags == {"AO": "MAIN", "AA": "a|b", "AC": "desk", "AD": PIN}


def test_one_connection_serves_and_its_digit_goes_round(kiosk, server):
    for _ in range(11):
        kiosk(Probe())
    assert [each.digit for each in server.requests] == [*range(10), 0, 1]
    assert server.connections == 1


def test_a_line_feed_may_come_late_and_a_reply_in_pieces(kiosk, server):
    def in_pieces(call):
        for byte in b"\n\0" + call.run():
            call.send(bytes([byte]))

    server.on("99", in_pieces)
    server.on("63", in_pieces)
    assert kiosk(SignIn(server.member(), PIN)) == "ok"


@pytest.mark.parametrize("system", ["plain", "sipserver"])
def test_a_damaged_reply_is_asked_for_again(start_server, start_kiosk, system):
    server = start_server(system, login="93")
    kiosk = start_kiosk(server)
    card, book = kiosk.sign_in(), server.copy("Les Misérables")
    server.on("11", alter(b"121", b"120"))
    assert kiosk.call(Checkout(card, book)).item.title == "Les Misérables"
    assert server.codes() == "11 97"


def test_checksums_that_are_miscounted_beyond_ascii_or_absent_do_no_harm(start_server, start_kiosk):
    for how in "miscounted", "none":
        server = start_server(checksums=how)
        assert start_kiosk(server).call(SignIn(server.member("Zoë"), PIN)).name == "Zoë"


def test_checksums_that_are_always_wrong_name_their_setting(start_server, start_kiosk):
    server = start_server(checksums="wrong")
    with pytest.raises(LendpointError, match=r"sip2\.verify_checksums"):
        start_kiosk(server, login="93")(Probe())
    assert server.codes() == "93 97 97"
    assert start_kiosk(server, verify_checksums=False)(Probe()) == "ok"


def test_a_96_or_a_98_means_that_it_was_not_run(kiosk, server):
    card, book, other = kiosk.sign_in(), server.copy(), server.copy()
    server.on("11", say(b"96AZFEF6\r"), say(f"98YYYYNY030003{'0' * 18}2.00AO|BXYYYNYYYYYNY|"))
    assert kiosk(Checkout(card, book)) == "ok"
    first, second, third = server.requests
    assert (first.raw, third.digit) == (second.raw, first.digit + 1)
    assert not kiosk.sync_service.client.service.supports("29")
    server.on("11", *[say(b"96AZFEF6\r")] * 3)
    assert (kiosk(Checkout(card, other)), server.books[other].borrower) == ("declined", None)
    assert kiosk.reviews() == []


def test_a_reply_to_another_request_is_never_taken(kiosk, server):
    card = kiosk.sign_in()
    admitted = f"64{' ' * 14}000{'0' * 42}BLY|CQY|"

    def stale_first(call):
        call.send(call.frame(admitted, (call.request.digit + 1) % 10))
        answer(call)

    server.on("63", stale_first, lambda call: call.send(call.run() + f"{admitted}\r".encode()))
    assert [kiosk(SignIn(card, "0000")) for _ in range(3)] == ["wrong_pin"] * 3


def trickle(call):
    while True:
        call.send(b"6")
        time.sleep(0.01)


def flood(filler):
    def script(call):
        while True:
            call.send(filler * 10_000)

    return script


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        (ignore, "did not answer in time"),
        (trickle, "did not answer in time"),
        (flood(b"\r"), "did not answer in time"),
        (flood(b"x"), "a reply with no end"),
        (say(b"64".ljust(LONGEST_REPLY + 1) + b"\r"), "a reply with no end"),
        (drop, "closed the connection"),
        (say("64YY"), "cut short"),
        (say(b"Problems handling the request\r"), "not SIP2"),
        (say(f"36Y{'0' * 18}"), "answered 63 with 36"),
        (say(f"98NYYYNY030003{'0' * 18}2.00"), "says that it is offline"),
    ],
)
def test_a_bad_reply_ends_in_an_error_that_names_it_and_then_heals(kiosk, server, script, cause):
    card = server.member()
    kiosk(Probe())
    if "time" in cause:
        server.on("63", kiosk.impatient_with(script))
    else:
        server.on("63", *[script] * (1 if "offline" in cause else 2))
    with pytest.raises(LendpointError, match=f"{HOST}:[0-9]+ .*{cause}"):
        kiosk(SignIn(card, PIN))
    assert kiosk(Checkout(card, server.copy())) == "not_allowed"
    assert kiosk(SignIn(card, PIN)) == "ok"


def test_a_connection_dropped_while_idle_costs_the_borrower_nothing(kiosk, server, monkeypatch):
    card = kiosk.sign_in()
    server.hang_up()
    assert (kiosk(Checkout(card, server.copy())), server.codes()) == ("ok", "93 99 11")
    monkeypatch.setattr(client, "PAUSE_SECONDS", 0)
    server.on("99", drop)
    assert (kiosk(Checkout(card, server.copy())), server.codes()) == ("ok", "99 93 99 99 11")


def test_it_keeps_the_connection_alive_and_finds_the_server_again(
    start_kiosk, server, monkeypatch, caplog
):
    monkeypatch.setattr(sync, "FIRST_RETRY_SECONDS", 0.01)
    kiosk = start_kiosk(server, keepalive_seconds=0.05, offline="returns")
    kiosk.sync_service.start()
    wait_until(lambda: len(server.sent("99")) >= 3)
    assert server.connections == 1
    with caplog.at_level(logging.DEBUG):
        server.stop_answering()
        wait_until(lambda: kiosk.sync_service.status.offline)
        server.down = False
        wait_until(lambda: not kiosk.sync_service.status.offline)
    assert "Working offline" in caplog.text
    assert PASSWORD not in caplog.text


def test_tls_verifies_both_ends_and_never_falls_back(start_server, start_kiosk, server, tmp_path):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert(HOST).configure_cert(context)
    authority.configure_trust(context)
    context.verify_mode = ssl.CERT_REQUIRED
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    authority.issue_cert("kiosk").private_key_and_cert_chain_pem.write_to_path(tmp_path / "me.pem")
    trustme.CA().cert_pem.write_to_path(tmp_path / "other.pem")
    guarded = start_server(tls=context)

    def look(at, ca_file="ca.pem", url=None, **sip2):
        backend = {"ca_file": ca_file, "url": url or at.url}
        endpoint = installation(at, tmp_path, backend, **sip2).connection.endpoint()
        return check_server(endpoint, UTC, 5)

    assert "not trusted" in look(guarded, "other.pem", certificate_file="me.pem").problem
    assert look(guarded).failed in ("tls", "login")
    assert guarded.requests == []
    assert look(guarded, certificate_file="me.pem").certificate_expires > datetime.now(UTC)
    kiosk = start_kiosk(guarded, backend={"ca_file": "ca.pem"}, certificate_file="me.pem")
    assert kiosk(Checkout(kiosk.sign_in(), guarded.copy())) == "ok"
    server.down = True
    assert look(server, url=server.url.replace("sip2", "sip2s")).failed == "tls"
    assert server.connections == 1
    with pytest.raises(WrongCallError, match=r"sip2\.certificate_file.*No such file"):
        look(guarded, certificate_file="absent.pem")


def test_a_checkup_names_the_stage_that_failed_and_keeps_its_deadline(server, tmp_path):
    def look(seconds=5, **backend):
        endpoint = installation(server, tmp_path, backend).connection.endpoint()
        return check_server(endpoint, UTC, seconds)

    server.now = lambda: datetime.now(UTC) - timedelta(hours=1)
    well = look()
    assert (well.failed, well.service.name, server.codes()) == ("", "Harbour Library", "93 99")
    assert abs(well.clock_ahead - timedelta(hours=1)) < timedelta(seconds=30)
    assert look(password="wrong").failed == "login"
    server.on("99", ignore)
    assert "did not answer in time" in look(0.1, timeout=20).problem
    assert list(tmp_path.iterdir()) == []


def test_a_server_that_is_gone_is_named(start_kiosk, server):
    with type(server)() as gone:
        kiosk = start_kiosk(gone)
    with pytest.raises(
        LendpointError, match=f"{gone.url[7:]} cannot be reached: Connection refused"
    ):
        kiosk(Identify("123"))
    assert not kiosk.sync_service.status.offline
