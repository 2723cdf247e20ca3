"""The checks of the store, the server and the mail. Each fault is a real one."""

import sqlite3
import ssl
import threading
import time
from contextlib import closing, contextmanager
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import trustme

from circulation.operations.offline import Event
from circulation.terms import EventKind
from kiosk.installation.clock import Clock
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from tests.backend_client.sip2.server import Server as Sip2Server
from tests.circulation.notices.mail_server import Mailroom
from tests.kiosk.diagnostics.examining import dead_port, found, says
from tests.serving import add_kiosk

DAY = 86_400


def altered(library, *statements):
    with closing(sqlite3.connect(library.folder / "library.db")) as db:
        db.executescript(";".join(statements))


def test_an_older_store_is_not_migrated_and_a_newer_is_named(library):
    for revision, status, words in ("0002", "ok", "is upgraded when"), ("0999", "fail", "newer"):
        altered(library, f"UPDATE alembic_version SET version_num = '{revision}'")
        before = {path: path.read_bytes() for path in library.folder.iterdir()}
        says(found(library.folder, "store")["store"], status, words)
        assert {path: path.read_bytes() for path in library.folder.iterdir()} == before


def test_a_store_in_use_tells_of_its_outbox_its_key_and_a_clock_gone_back(library):
    library.member()
    library.copy()
    altered(  # the library is open, so this stays in the log
        library,
        "INSERT INTO notices (member_id, kind, dated, copy_id, state)"
        " VALUES (1, 'overdue', '2027-02-01', 1, 'pending')",
        "INSERT INTO linked_ids (member_id, hash, key_id) VALUES (1, 'h', 'k')",
        "UPDATE library SET nightly_through = '2027-02-01'",
    )
    before = {path: path.read_bytes() for path in library.folder.iterdir()}
    seen = found(library.folder, "store", clock=lambda: library.now.timestamp() - 3 * DAY)
    assert {path: path.read_bytes() for path in library.folder.iterdir()} == before
    says(seen["store"], "ok", "is sound")
    says(seen["outbox"], "warn", "1 to mail", "notices send")
    says(seen["nightly"], "warn", "2027-02-01", "lendpoint nightly")
    says(seen["key"], "fail", "keys/library.key is missing")
    says(seen["clock"], "warn", "3 days before", "timedatectl")


def test_a_store_that_is_damaged_within_or_kept_locked(library, monkeypatch):
    path = library.folder / "library.db"
    monkeypatch.setattr("kiosk.diagnostics.checks.context._LONGEST_LOOK_SECONDS", 0.05)
    with closing(sqlite3.connect(path)) as other:
        other.execute("BEGIN IMMEDIATE")
        says(found(library.folder, "store")["store"], "warn", "keeps it locked")
    monkeypatch.undo()
    with path.open("r+b") as file:
        file.seek(-4096, 2)
        file.write(b"\xff" * 4096)
    says(found(library.folder, "store")["store"], "fail", f"{path} is damaged", "restore")


@pytest.mark.parametrize("store_kind", ["postgresql"])
def test_postgresql_sound_read_only_and_dead(library):
    def store(url):
        return found(library.folder, "store", database={"url": url})

    assert {name: each.status for name, each in store(library.url).items()} == dict.fromkeys(
        ("store", "outbox", "clock"), "ok"
    )
    option = f"{'&' if '?' in library.url else '?'}options=-cdefault_transaction_read_only%3Don"
    says(store(library.url + option)["store"], "fail", "cannot be written", "primary")
    with dead_port(hangs=False) as port:
        dead = store(f"postgresql://me:hush-hush@127.0.0.1:{port}/books")["store"]
    says(dead, "fail", f"127.0.0.1:{port}", "PostgreSQL runs")
    assert "hush" not in dead.detail


def test_a_server_its_login_and_a_wrong_clock(server, tmp_path):
    def backend(token, ahead=0):
        sections = {"backend": {"url": server.url, "token": token, "timeout": 20}}
        return found(tmp_path, "backend", clock=lambda: time.time() + ahead, **sections)

    token = add_kiosk(server.library)
    assert {name: each.status for name, each in backend(token).items()} == dict.fromkeys(
        ("backend", "clock", "login"), "ok"
    )
    says(backend("lp_wrong")["login"], "fail", server.url, "lendpoint kiosk add")
    says(backend(token, -3 * 3600)["clock"], "fail", "3 hours behind", "timedatectl")
    says(backend(token, 200)["clock"], "warn", "minutes ahead of")


@pytest.mark.parametrize("scheme", ["http", "sip2"])
def test_a_dead_server(tmp_path, scheme):
    with dead_port(hangs=False) as port:
        backend = {"url": f"{scheme}://127.0.0.1:{port}", "token": "t"}
        says(found(tmp_path, "backend", backend=backend)["backend"], "fail", port, "backend.url")


def test_a_sip2_server_is_only_logged_in_to_and_asked_its_status(tmp_path, monkeypatch):
    monkeypatch.setattr("backend_client.sip2.client._PROMPT_SECONDS", 0)
    with Sip2Server() as system:
        backend = system.sections()["backend"]
        seen = found(tmp_path, "backend", "replica", "review", "store", backend=backend)
        assert (set(seen), system.codes()) == ({"backend", "clock", "login"}, "93 99")
        says(seen["login"], "ok", system.url)
        wrong = found(tmp_path, "backend", backend=backend | {"password": "wrong"})
    says(wrong["login"], "fail", "127.0.0.1", "backend.password")


class Portal(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response_only(200)
        self.end_headers()


@contextmanager
def showing(certificate):
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    certificate.configure_cert(context)
    with HTTPServer(("127.0.0.1", 0), Portal) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        server.handle_error = lambda *_: None
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"https://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_certificates(tmp_path):
    authority, now = trustme.CA(), datetime.now(UTC)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    trustme.CA().cert_pem.write_to_path(tmp_path / "other.pem")
    past, future = now - timedelta(days=9), now + timedelta(days=9)
    expired = authority.issue_cert("127.0.0.1", not_after=past)
    early = authority.issue_cert("127.0.0.1", not_before=future)
    for certificate, ca_file, check, words, fix in (
        (expired, "ca.pem", "certificate", f"expired on {past:%F}", "Renew"),
        (early, "ca.pem", "certificate", f"not valid until {future:%F}", "clock"),
        (authority.issue_cert("else.example"), "ca.pem", "certificate", "mismatch", "a name"),
        (authority.issue_cert("127.0.0.1"), "other.pem", "certificate", "not trusted", "ca_file"),
        (authority.issue_cert("127.0.0.1"), "ca.pem", "backend", "something else", "proxy"),
    ):
        with showing(certificate) as url:
            backend = {"url": url, "token": "t", "ca_file": ca_file}
            finding = found(tmp_path, "backend", backend=backend)[check]
        says(finding, "fail", words, fix)
        assert url.removeprefix("https://") in finding.detail

    own = tmp_path / "own.pem"
    soon = authority.issue_cert("127.0.0.1", not_after=future)
    soon.private_key_and_cert_chain_pem.write_to_path(own)
    for file, status, words in (
        (own, "warn", "expires on"),
        (tmp_path / "ca.pem", "fail", "its key"),
    ):
        seen = found(tmp_path, "server", server={"cert_file": str(file)})
        says(seen["certificate"], status, words)


def test_the_backlog_and_the_replicas_age(server, tmp_path):
    backend, clock = {"url": server.url, "token": add_kiosk(server.library), "timeout": 20}, Clock()
    says(found(tmp_path, "replica", backend=backend)["replica"], "warn", "cannot lend offline")
    link = Installation(tmp_path, Settings(backend=backend)).connection.sync_service(clock)
    link.sync()
    seen = found(tmp_path, "journal", "replica", backend=backend)
    assert [each.status for each in seen.values()] == ["ok", "ok"]
    link.journal.append(Event("e" * 16, EventKind.RETURN, clock.now(), "BOOK"), clock.reading())
    link.stop()
    later = time.time() + 9 * DAY
    seen = found(tmp_path, "journal", "replica", clock=lambda: later, backend=backend)
    says(seen["journal"], "warn", "backlog of 1. The oldest is 9 days", "lendpoint sync")
    says(seen["replica"], "warn", "9 days old, past offline.max_age_hours", "lendpoint sync")


def test_the_mail_login_is_tried_and_nothing_is_sent(tmp_path):
    with closing(Mailroom(tmp_path, login=("desk", "right")).open()) as mailroom:
        says(found(tmp_path, "mail", mail=mailroom.settings())["mail"], "ok", "takes the login")
        wrong = found(tmp_path, "mail", mail=mailroom.settings(password="wrong"))["mail"]
    says(wrong, "fail", "refused the login", "mail.password")
    assert not mailroom.received
