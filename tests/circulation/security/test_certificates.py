"""Strict checking, which Python 3.13 turns on, refuses an authority with no key usage."""

import ssl
import subprocess
import threading
from contextlib import closing, suppress
from socket import create_server

import pytest

from backend_client.http import HttpBackend, OutageError
from circulation.notices.settings import MailSettings
from circulation.notices.smtp import MailServer, NotSent
from circulation.operations.library import GetPolicy


@pytest.fixture
def port(tmp_path):
    """Serves TLS under an authority that was made with OpenSSL's defaults, in `ca.pem`."""
    new = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
    for rest in (
        "-subj /CN=Authority -keyout ca.key -out ca.pem",
        "-subj /CN=Server -keyout key.pem -out cert.pem -CA ca.pem -CAkey ca.key"
        " -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE",
    ):
        subprocess.run(f"{new} {rest}".split(), cwd=tmp_path, check=True, capture_output=True)
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    tls.load_cert_chain(tmp_path / "cert.pem", tmp_path / "key.pem")

    def shake_hands():
        with suppress(OSError), listener.accept()[0] as line:
            tls.wrap_socket(line, server_side=True).close()

    with create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=shake_hands, daemon=True).start()
        yield listener.getsockname()[1]


@pytest.fixture(autouse=True)
def _strict_as_in_python_3_13(monkeypatch, tmp_path):
    usual = ssl.create_default_context

    def strict(*args, **options):
        context = usual(*args, **options)
        context.verify_flags |= ssl.VERIFY_X509_STRICT
        return context

    monkeypatch.setattr(ssl, "create_default_context", strict)
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))


def test_a_kiosk_says_what_the_authority_lacks(port):
    with (
        closing(HttpBackend(f"https://127.0.0.1:{port}", "lp_token", timeout=20)) as backend,
        pytest.raises(OutageError, match=r"Python 3\.13 .* keyUsage=critical,keyCertSign"),
    ):
        backend.call(GetPolicy())


def test_mail_says_what_the_authority_lacks(port):
    settings = MailSettings(host="127.0.0.1", port=port, security="tls", sender="a@example.org")
    with pytest.raises(NotSent, match=r"Python 3\.13 .* keyUsage=critical,keyCertSign"):
        MailServer(settings).try_out()
