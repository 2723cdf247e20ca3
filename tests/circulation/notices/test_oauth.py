"""XOAUTH2, against a real SMTP server and a token server on loopback."""

import json
import ssl
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl

import pytest
import trustme

from circulation.notices.smtp import MailServer, NotSent
from tests.circulation.notices.outbox import due_soon, send, states

pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data")

USER, TOKEN = "desk@library.example", "ya29.AccessTokenForTheDesk"
SECRET, REFRESH = "Client~Secret+&=Value", "1//RefreshTokenValue"


class TokenHandler(BaseHTTPRequestHandler):
    def do_POST(self):
        form = self.rfile.read(int(self.headers["Content-Length"])).decode()
        self.server.asked.append(dict(parse_qsl(form)))
        self.send_response(self.server.status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(json.dumps(self.server.reply).encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def tokens(tmp_path, monkeypatch):
    """A token server with TLS, from an authority that the system trusts."""
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "system.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "system.pem"))
    with HTTPServer(("127.0.0.1", 0), TokenHandler) as server:
        server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.asked, server.status = [], 200
        server.reply = {"access_token": TOKEN, "expires_in": 3600}
        server.settings = {
            "user": USER,
            "oauth_token_url": f"https://127.0.0.1:{server.server_port}/token",
            "oauth_client_id": "lendpoint",
            "oauth_client_secret": SECRET,
        }
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.parametrize("token", [TOKEN, "eyJ" * 200], ids=["short", "longer than a command"])
def test_client_credentials_send_a_notice(library, new_mailroom, tokens, token):
    tokens.reply["access_token"] = token
    mailroom = new_mailroom(token=(USER, token)).open()
    due_soon(library)
    assert send(library, mailroom.settings(**tokens.settings, oauth_scope="mail all")).sent == 1
    form = {"client_id": "lendpoint", "client_secret": SECRET, "scope": "mail all"}
    assert tokens.asked == [{"grant_type": "client_credentials", **form}]


def test_a_token_is_kept_until_it_expires_or_is_refused(new_mailroom, tokens):
    mailroom = new_mailroom(token=(USER, TOKEN)).open()
    server = MailServer(mailroom.settings(**tokens.settings, oauth_refresh_token=REFRESH))
    tokens.reply |= {"expires_in": 30, "refresh_token": "second"}
    server.try_out()
    tokens.reply = {"access_token": "revoked", "expires_in": 3600}
    with pytest.raises(NotSent, match=r"refused the login \(535"):
        server.try_out()
    tokens.reply = {"access_token": TOKEN, "expires_in": "3600"}
    server.try_out()
    server.try_out()
    assert [form["refresh_token"] for form in tokens.asked] == [REFRESH, "second", "second"]
    assert {form["grant_type"] for form in tokens.asked} == {"refresh_token"}


@pytest.mark.parametrize(
    ("status", "reply", "told"),
    [
        (401, {"error": "invalid_client", "error_description": SECRET}, "oauth_client_secret"),
        (400, {"error": SECRET}, "status 400"),
        (307, {}, "status 307"),
        (200, {"access_token": "a\r\nRSET"}, "gave no token"),
        (200, [], "gave no token"),
    ],
)
def test_with_no_token_the_outbox_waits(library, mailroom, tokens, status, reply, told):
    tokens.status, tokens.reply = status, reply
    due_soon(library, "a@example.org", "b@example.org")
    [problem] = send(library, mailroom.settings(**tokens.settings)).problems
    assert told in problem
    assert SECRET not in problem
    assert (states(library), len(tokens.asked), mailroom.connections) == (["pending"] * 2, 1, 0)


def test_no_secret_goes_to_a_server_that_is_not_trusted_or_has_no_xoauth2(
    mailroom, tokens, monkeypatch
):
    with pytest.raises(NotSent, match="does not offer XOAUTH2"):
        MailServer(mailroom.settings(**tokens.settings)).try_out()
    monkeypatch.delenv("SSL_CERT_FILE")
    with pytest.raises(NotSent, match=r"token server .* not trusted"):
        MailServer(mailroom.settings(**tokens.settings)).try_out()
    assert (len(tokens.asked), mailroom.logins) == (1, [])


def test_no_secret_reaches_the_output_a_file_or_a_bundle(library, new_mailroom, tokens, tmp_path):
    mailroom = new_mailroom(token=(USER, "another")).open()
    due_soon(library)
    given = mailroom.environment(**tokens.settings, oauth_refresh_token=REFRESH)
    ran = library.run("notices", "send", **given)
    assert (ran.code, mailroom.logins) == (1, [(USER, TOKEN)])
    library.run("support", tmp_path / "bundle.zip", **given)
    with zipfile.ZipFile(tmp_path / "bundle.zip") as bundle:
        kept = [bundle.read(name) for name in bundle.namelist()]
    assert any(b"mail.oauth_refresh_token" in each for each in kept)
    kept += [path.read_bytes() for path in library.folder.rglob("*") if path.is_file()]
    everything = b"".join(kept).decode(errors="replace") + ran.out + ran.err
    assert [each for each in (SECRET, REFRESH, TOKEN) if each in everything] == []
