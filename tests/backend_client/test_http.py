import shutil
import socket
import ssl
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, closing, suppress
from datetime import UTC, datetime
from socketserver import StreamRequestHandler, ThreadingTCPServer

import pytest
import trustme

from backend_client import http_transport
from backend_client.http import HttpBackend, OutageError, RevokedError, SessionEndedError
from circulation.errors import WrongCallError
from circulation.operations.accounts import GetAccount
from circulation.operations.lending import Checkout, Return
from circulation.operations.library import GetPolicy, Probe
from circulation.operations.search import Search
from circulation.operations.signing_in import Identify, SignIn, SignOn, SignOut
from tests.circulation.asking import lend, outcome, status
from tests.library import Library
from tests.serving import add_kiosk, eventually, serving

SERVER_TIME = 1_000_000
SIGNED_ON = b'{"result":{"staff_id":1,"sign_on_id":1,"name":"Ann","role":"admin"}}'


def reply(status, body=b"", *headers, time=SERVER_TIME):
    """The server's own, unless `time` is None."""
    headers += (f"Lendpoint-Time: {time}",) * (time is not None)
    lines = f"HTTP/1.1 {status} X", f"Content-Length: {len(body)}", *headers, "", ""
    return "\r\n".join(lines).encode() + body


def fault(status, code, **options):
    return reply(status, f'{{"code":"{code}","detail":""}}'.encode(), **options)


NOTHING = reply(200, b'{"result":null}')
SESSION = reply(200, SIGNED_ON, "Lendpoint-Session: abc")


def hang(connection):
    connection.recv(1)


def hang_up(connection):
    pass


def trickle(data, at_once=0):
    def slowly(connection):
        connection.sendall(data[:at_once])
        for byte in data[at_once:]:
            time.sleep(0.05)
            connection.sendall(bytes([byte]))

    return slowly


class Scripted(ThreadingTCPServer):
    """Gives each POST the next of its answers: bytes, or a function after which it hangs up."""

    daemon_threads = True

    def __init__(self, answers, to_time):
        super().__init__(("127.0.0.1", 0), _Answering)
        self.answers, self.to_time = list(answers), to_time
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        self.heard, self.connections, self.closed = [], 0, threading.Event()


class _Answering(StreamRequestHandler):
    def handle(self):
        script = self.server
        script.connections += 1
        with suppress(OSError):
            while first := self.rfile.readline():
                lines = iter(lambda: self.rfile.readline().decode().strip(), "")
                headers = dict(each.split(": ", 1) for each in lines)
                self.rfile.read(int(headers["Content-Length"]))
                if first.startswith(b"GET /time"):
                    answer = script.to_time
                else:
                    script.heard.append(headers)
                    answer = script.answers.pop(0)
                if callable(answer):
                    answer(self.connection)
                    break
                self.connection.sendall(answer)
        script.closed.set()


@pytest.fixture
def scripted():
    with ExitStack() as made:

        def make(*answers, to_time=reply(200, b"{}"), host="127.0.0.1"):  # noqa: B008
            script = made.enter_context(Scripted(answers, to_time))
            threading.Thread(target=script.serve_forever, args=(0.01,), daemon=True).start()
            made.callback(script.shutdown)
            backend = HttpBackend(script.url.replace("127.0.0.1", host), "lp_secret", timeout=20)
            return script, made.enter_context(closing(backend))

        yield make


def outage(backend, request, **options):
    with pytest.raises(OutageError) as raised:
        backend.call(request, **options)
    assert "lp_secret" not in str(raised.value)
    return raised.value


NO_ANSWERS = {
    "a portal's page": (reply(200, b"<html>Sign in to our Wi-Fi", time=None), True),
    "a portal's copy of an answer": (reply(200, b'{"result":null}', time=None), True),
    "a redirect": (reply(302, b"", "Location: /login", time=None), True),
    "a portal's 401": (fault(401, "unknown_token", time=None), True),
    "a portal's 403": (fault(403, "not_allowed", time=None), True),
    "a proxy's 502": (reply(502, time=None), True),
    "no time in the mark": (reply(200, b'{"result":null}', time="nan"), True),
    "a store fault": (fault(503, "store_fault"), True),
    "a bug": (fault(500, "server_fault"), True),
    "too frequent": (fault(429, "too_frequent"), False),
    "an older server": (fault(404, "unknown_route"), False),
    "another operation's answer": (reply(200, b'{"result":[1]}'), True),
    "half a body": (lambda connection: connection.sendall(NOTHING[:-5]), True),
    "too long": (reply(200, b'{"result":null}'.ljust(2000)), True),
}


@pytest.mark.parametrize("name", NO_ANSWERS)
def test_what_is_not_the_servers_answer_is_an_outage(scripted, monkeypatch, name):
    monkeypatch.setattr(http_transport, "LONGEST_REPLY", 1000)
    answer, maybe_applied = NO_ANSWERS[name]
    script, backend = scripted(answer, NOTHING)
    assert outage(backend, Probe()).maybe_applied is maybe_applied
    assert len(script.heard) == 1
    assert backend.call(Probe()) is None


@pytest.mark.parametrize(
    "said", [b"", b"SSH-2.0\r\n", NOTHING[:25], b"HTTP/1.1 200 " * 9000], ids=len
)
def test_what_is_not_even_http_is_an_outage(scripted, said):
    _, backend = scripted(lambda connection: connection.sendall(said))
    assert outage(backend, GetPolicy()).maybe_applied


def test_a_portal_met_first_is_never_sent_the_change(scripted):
    script, backend = scripted(to_time=reply(200, b"<html>", time=None))
    assert not outage(backend, Return("1")).maybe_applied
    assert script.heard == []


def test_a_refused_connection_applied_nothing():
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        backend = HttpBackend(f"http://127.0.0.1:{unheard.getsockname()[1]}", "lp_secret")
        for request in GetPolicy(), Return("1"):
            error = outage(backend, request)
            assert not error.maybe_applied
            assert "connection refused" in str(error)


@pytest.mark.parametrize(
    "answer", [hang, trickle(NOTHING), trickle(NOTHING, len(NOTHING) - 15)], ids=range(3)
)
def test_the_timeout_covers_a_hang_and_a_trickle_and_then_hangs_up(scripted, answer):
    script, backend = scripted(NOTHING, answer, NOTHING)
    backend.call(Probe())
    error = outage(backend, Probe(), timeout=0.3)
    assert error.maybe_applied
    assert "in time" in str(error)
    assert script.closed.wait(10)
    assert backend.call(Probe()) is None


def test_a_look_up_that_hangs_is_given_up_and_sends_nothing_later(scripted, monkeypatch):
    script, backend = scripted(NOTHING, host="library.test")
    resolve, found = socket.getaddrinfo, threading.Event()

    def slow(_name, *rest):
        found.wait(20)
        return resolve("127.0.0.1", *rest)

    monkeypatch.setattr(socket, "getaddrinfo", slow)
    assert not outage(backend, GetPolicy(), timeout=0.1).maybe_applied
    assert script.connections == 0
    found.set()
    for thread in threading.enumerate():
        if thread.name == "line":
            thread.join(10)
    assert script.heard == []


def test_one_connection_serves_many_calls_and_no_proxy_is_taken_up(scripted, monkeypatch):
    proxy, _ = scripted()
    monkeypatch.setenv("http_proxy", proxy.url)
    monkeypatch.setenv("no_proxy", "")
    script, backend = scripted(NOTHING, fault(409, "not_on_loan"), NOTHING)
    assert [outcome(backend.call(Probe())) for _ in range(3)] == ["ok", "not_on_loan", "ok"]
    assert (script.connections, proxy.connections) == (1, 0)


def test_a_kept_connection_that_is_closed_costs_one_resend_with_the_same_id(scripted):
    script, backend = scripted(hang_up, fault(409, "not_on_loan"), hang_up, hang_up)
    assert outcome(backend.call(Return("1"))) == "not_on_loan"
    assert outage(backend, Return("1")).maybe_applied
    ids = [each["Idempotency-Key"] for each in script.heard]
    assert ids[0] == ids[1] != ids[2] == ids[3]


@pytest.mark.parametrize(
    "answer", [fault(429, "too_frequent"), fault(401, "session_ended")], ids=len
)
def test_a_resend_that_is_turned_away_leaves_the_first_in_doubt(scripted, answer):
    _, backend = scripted(hang_up, answer)
    assert outage(backend, Return("1")).maybe_applied


def test_the_deadline_is_by_the_servers_clock_and_follows_it_when_it_is_set(scripted):
    script, backend = scripted(fault(412, "deadline_passed", time=2 * SERVER_TIME), NOTHING)
    assert backend.call(Probe(), timeout=20) is None
    first, second = (float(each["Lendpoint-Deadline"]) for each in script.heard)
    assert SERVER_TIME < first <= SERVER_TIME + 20
    assert 2 * SERVER_TIME < second <= 2 * SERVER_TIME + 20


@pytest.mark.parametrize("request_", [SignOut(), SignIn("ADA", "1234"), SignOn("ann", "x" * 999)])
def test_the_old_session_is_dropped_whatever_happens(scripted, request_):
    _, backend = scripted(SESSION, fault(503, "store_fault"))
    backend.call(SignOn("ann", "password"))
    assert backend.signed_in
    with suppress(OutageError):
        backend.call(request_)
    assert not backend.signed_in


@pytest.mark.parametrize(
    ("code", "error"), [("session_ended", SessionEndedError), ("unknown_token", RevokedError)]
)
def test_a_session_outlasts_an_outage_but_not_its_end(scripted, code, error):
    script, backend = scripted(SESSION, fault(503, "store_fault"), fault(401, code), NOTHING)
    backend.call(SignOn("ann", "password"))
    outage(backend, Probe())
    with pytest.raises(error):
        backend.call(Probe())
    backend.call(Probe())
    assert [each.get("Lendpoint-Session") for each in script.heard] == [None, "abc", "abc", None]


@pytest.mark.parametrize(
    ("url", "token", "ca_file", "key"),
    [
        ("127.0.0.1:8470", "lp_a", "", "url"),
        ("http://", "lp_a", "", "url"),
        ("http://127.0.0.1:99999", "lp_a", "", "url"),
        ("http://me:lp_secret@127.0.0.1", "lp_a", "", "url"),
        ("http://127.0.0.1", "", "", "token"),
        ("http://127.0.0.1", "lp_secret\r\nX: y", "", "token"),
        ("https://127.0.0.1", "lp_a", __file__, "ca_file"),
    ],
)
def test_a_setting_that_could_never_work_is_named(url, token, ca_file, key):
    with pytest.raises(WrongCallError, match=f"^backend.{key}: ") as raised:
        HttpBackend(url, token, ca_file=ca_file)
    assert "lp_secret" not in str(raised.value)


def test_the_client_needs_nothing_of_the_server_extra():
    code = "import sys, backend_client.http, circulation.server.settings; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "requests" in loaded
    assert {"starlette", "uvicorn", "prometheus_client", "sqlalchemy"}.isdisjoint(loaded)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """The real one, with TLS from a private authority."""
    folder, authority = tmp_path_factory.mktemp("tls"), trustme.CA()
    certificate = authority.issue_cert("127.0.0.1")
    authority.cert_pem.write_to_path(folder / "ca.pem")
    certificate.cert_chain_pems[0].write_to_path(folder / "cert.pem")
    certificate.private_key_pem.write_to_path(folder / "key.pem")
    with (
        closing(Library(folder)) as library,
        serving(
            library,
            *("--at", library.now, "--cert-file", folder / "cert.pem"),
            server__key_file=folder / "key.pem",
            signin__pin=False,
        ) as server,
    ):
        yield server


@pytest.fixture
def kiosk(server):
    return server.backend(ca_file=str(server.library.folder / "ca.pem"))


def test_only_a_certificate_of_the_right_authority_and_name_is_trusted(server, kiosk, tmp_path):
    assert kiosk.call(Probe()) is None
    trustme.CA().cert_pem.write_to_path(tmp_path / "other.pem")
    token, ours = add_kiosk(server.library), server.library.folder / "ca.pem"
    by_name = server.url.replace("127.0.0.1", "localhost")
    for url, ca_file in (server.url, ""), (server.url, tmp_path / "other.pem"), (by_name, ours):
        error = outage(HttpBackend(url, token, timeout=20, ca_file=str(ca_file)), GetPolicy())
        assert "certificate is not trusted" in str(error)
        assert not error.maybe_applied
    outage(HttpBackend(server.url.replace("https", "http"), token, timeout=20), GetPolicy())


@pytest.mark.parametrize("variable", ["SSL_CERT_FILE", "SSL_CERT_DIR"])
def test_the_systems_authorities_are_trusted(server, tmp_path, monkeypatch, variable):
    file = shutil.copy(server.library.folder / "ca.pem", tmp_path)
    subprocess.run(["openssl", "rehash", tmp_path], check=True)
    monkeypatch.setenv(variable, str(file if variable == "SSL_CERT_FILE" else tmp_path))
    assert server.backend().call(Probe()) is None


def test_bad_http_inside_tls_is_refused_with_its_code(server):
    context = ssl.create_default_context(cafile=server.library.folder / "ca.pem")
    plain = socket.create_connection(("127.0.0.1", server.port), timeout=20)
    with context.wrap_socket(plain, server_hostname="127.0.0.1") as secure:
        secure.sendall(b"nonsense\r\n\r\n")
        assert b'"code":"malformed"' in secure.recv(1000)


def test_an_unknown_token_is_no_outage(server):
    with pytest.raises(RevokedError):
        server.backend("lp_unknown", ca_file=str(server.library.folder / "ca.pem")).call(Probe())


def test_odd_requests_get_the_answers_that_they_get_locally(server, kiosk):
    library = server.library
    card, item = library.member(), library.copy(barcode="BÜCHER-7")
    local = library.terminal(pin_required=False)
    labels = item, "", "x" * 10**7, item.ljust(10**6), f"{item}\0", f"{item}\ud800", "\\\udc80", "7"
    requests = [
        *(make(label) for label in labels for make in (Identify, Return, GetAccount)),
        *(Checkout(who, "?") for who in (0, 2**70, None, 1.5, True, b"\xff")),
        Checkout(card, item, days=-1),
        Checkout(card, 7),
        Return(item, datetime(2027, 3, 1)),  # noqa: DTZ001
        Return(item, datetime(1, 1, 1, tzinfo=UTC)),
        *(Search(text) for text in ("x" * 501, "\ud800", "\0", "field")),
        *(SignIn(card, pin) for pin in ("1" * 257, "\ud800", 1234)),
    ]
    for backend in kiosk, local:
        assert outcome(backend.call(SignIn(card))) == "ok"
    for number, request in enumerate(requests):
        assert kiosk.call(request) == local.call(request), number


def test_a_server_that_was_frozen_does_not_do_what_was_given_up_on(server, kiosk):
    item = lend(server.library)
    kiosk.call(Probe())
    server.freeze()
    try:
        assert outage(kiosk, Return(item), request_id="b" * 32, timeout=0.3).maybe_applied
    finally:
        server.thaw()
    eventually(lambda: "b" * 32 in server.log_file.read_text())
    assert server.log()[-1]["code"] == "deadline_passed"
    assert status(server.library, item) == "on_loan"


def test_a_visit_and_an_id_outlast_a_killed_server(server, kiosk):
    card, item = server.library.member(), server.library.copy()
    kiosk.call(SignIn(card))
    lent = kiosk.call(Checkout(card, item), request_id="a" * 32)
    server.kill()
    assert not outage(kiosk, Return(item)).maybe_applied
    server.start()
    assert outcome(lent) == "ok"
    assert kiosk.call(Checkout(card, item), request_id="a" * 32) == lent
