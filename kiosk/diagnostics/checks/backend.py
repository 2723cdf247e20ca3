"""Checks the connection to the server: its reach, certificate, login and clock."""

import math
import socket
import ssl
import time
from contextlib import closing
from datetime import datetime, timedelta
from ipaddress import ip_address
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from circulation.terms import Claim
from devices.findings import Finding, Findings, IfLate, Severity, duration_text, fail, ok, warn
from kiosk.diagnostics.checks.context import DoctorRun
from kiosk.installation.wiring import Installation, Sip2Connection

if TYPE_CHECKING:
    from backend_client.http import HttpBackend
    from circulation.operations.replica import Terms

_OFF_SECONDS, _WRONG_SECONDS = 30, 300
_REACH = "Check that the server runs, this machine's network, the firewall, and backend.url."
#: Part of what the transport said, and the fix for that.
_FIXES = {
    "refused": "Start the server. Check its server.host and server.port against backend.url.",
    "looked up": "Check the name in backend.url, and this machine's network and DNS.",
    "mismatch": "Use a name in backend.url that the certificate was made for.",
    "Python 3.13": "Issue the certificate again as that says, and give each kiosk the new one.",
    "certificate": "Set backend.ca_file to a copy of the certificate that signed the server's.",
    "TLS failed": "If the server has no server.cert_file, backend.url should begin with http://.",
    "proper reply": "If the server has a server.cert_file, backend.url should begin with https://.",
}

_NOTICE = timedelta(days=30)
_RENEW = "Renew it on the server, and restart that."
_OR_THE_CLOCK = "If today is not {:%F}, set this machine's clock: sudo timedatectl set-ntp true"


def backend(run: DoctorRun) -> Findings:
    checks = {"own store": _own_store, "central server": _http, "SIP2 server": _sip2}
    yield from checks[run.connection.check](run)
    url = run.connection.address
    parts = urlsplit(url)
    if parts.scheme in ("http", "sip2") and not _is_this_machine(parts.hostname or ""):
        detail = f"{url} is not encrypted, so PINs can be read on the network."
        yield warn(
            "certificate", detail, f"Give the server a certificate, and use {parts.scheme}s."
        )


def _own_store(run: DoctorRun) -> Findings:
    yield ok("backend", "The library is in this machine's own store.")


def _if_late(run: DoctorRun) -> IfLate:
    detail = f"The server at {run.connection.address} did not answer in time."
    return IfLate(fail("backend", detail, _REACH))


def _http(run: DoctorRun) -> Findings:
    yield _if_late(run)
    with run.importing:
        from backend_client.http import HttpBackend
        from backend_client.http_transport import HttpTransport, TransportError
        from circulation.server.protocol import TIME, TIME_PATH

    settings = run.settings.backend
    url = run.connection.address
    parts = urlsplit(url)
    ca_file = settings.ca_file and str(run.path(settings.ca_file))
    client = HttpBackend(
        url, settings.token.get_secret_value(), ca_file=ca_file, key_file=_key(run)
    )
    began, reply, why = time.monotonic(), None, ""
    with closing(HttpTransport(ca_file)) as connection:
        try:
            reply = connection.exchange("GET", url + TIME_PATH, {}, b"", began + run.seconds_left)
        except TransportError as error:
            why = str(error).removesuffix(". See backend.ca_file")
    dates = None
    if parts.scheme == "https" and (reply or "certificate" in why):
        dates = _server_certificate(run, parts.hostname or "", parts.port or 443)
    if dates and dates.status is Severity.FAIL:
        yield fail("backend", f"The server at {url} is not trusted.", "See to its certificate.")
        yield dates
        return
    if reply is None:
        fix = next((fix for words, fix in _FIXES.items() if words in why), _REACH)
        check = "certificate" if "certificate" in why else "backend"
        yield fail(check, f"Cannot reach the server at {url}: {why}.", fix)
        return
    server_time = _number(reply.headers.get(TIME, ""))
    if server_time is None:
        fix = "Check backend.url, any proxy before the server, and the network's sign-in page."
        yield fail("backend", f"At {url} something else answered, with status {reply.status}.", fix)
        return
    yield _reached(run, reply.at - began)
    yield from [dates] if dates else []
    yield _clock(run.clock() - (time.monotonic() - reply.at) - server_time, url)
    with closing(client):
        yield from _logged_in(run, client, server_time)


def _logged_in(run: DoctorRun, client: "HttpBackend", server_time: float) -> Findings:
    with run.importing:
        from backend_client.backend import RefusedError, granted
        from backend_client.http import OutageError, RevokedError
        from circulation.operations.replica import GetTerms
        from circulation.refusals import Code

    url, there = run.connection.address, "Run `lendpoint doctor` on the server."
    yield IfLate(fail("login", f"The server at {url} does not answer a kiosk in time.", there))
    try:
        terms = granted(client.call(GetTerms(), timeout=run.seconds_left))
    except RevokedError as error:
        fix = "Run `lendpoint kiosk add NAME` on the server, and put its token in backend.token."
        yield fail("login", str(error), fix)
    except RefusedError as error:
        check = "clock" if error.refusal.code is Code.WRONG_CLOCK else "login"
        yield fail(check, f"The server at {url} says: {error}", there)
    except OutageError as error:
        yield fail("login", str(error), there)
    else:
        yield ok("login", f"The server at {url} knows this kiosk's token.")
        yield from _claim(run, terms)
        if abs(terms.now.timestamp() - server_time) > _WRONG_SECONDS:
            detail = f"The server at {url} lends as if the clock said {terms.now:%F %R %Z}."
            yield warn("clock", detail, "Start it without --at.")


def _claim(run: DoctorRun, terms: "Terms") -> Findings:
    """Tells whether this machine is given what it needs to check PINs offline."""
    cannot = "so this machine cannot check PINs offline or sign members in by eye"
    if terms.claim in (Claim.KIOSK, Claim.DESK) and not terms.holds_claim:
        detail = f"This token was claimed with another key than {_key(run)}, {cannot}."
        fix = (
            "If this machine was reinstalled, restore its backup, or run `lendpoint kiosk reset "
            "NAME` on the server. If it is a second machine, give it a token of its own. If it is "
            "neither, someone has copied the token: revoke it."
        )
        yield warn("login", detail, fix)
    elif terms.claim is Claim.DESK_ONLY and (run.folder / "replica.db").exists():
        detail = f"This token is for a desk, {cannot}."
        yield warn("login", detail, "Give the kiosk a token from `lendpoint kiosk add NAME`.")


def _key(run: DoctorRun) -> Path:
    return run.path(run.settings.backend.key_file or "keys/kiosk.key")


def _sip2(run: DoctorRun) -> Findings:
    yield _if_late(run)
    with run.importing:
        from backend_client.sip2.probe import check_server

    url, began = run.connection.address, time.monotonic()
    endpoint = Sip2Connection(Installation(run.folder, run.settings)).endpoint()
    found = check_server(endpoint, run.settings.library.zone, seconds=run.seconds_left)
    if found.failed:
        check = {"tls": "certificate", "login": "login"}.get(found.failed, "backend")
        yield fail(check, found.problem, found.fix)
        return
    yield _reached(run, time.monotonic() - began)
    if found.certificate_expires:
        yield _judge_dates(run, f"The certificate of {url}", None, found.certificate_expires)
    if found.clock_ahead is not None:
        yield _clock(found.clock_ahead.total_seconds(), url)
    if found.service and not found.service.lends:
        fix = "Allow checkout for this SIP2 account, in the library system."
        yield warn("login", f"The server at {url} does not let this kiosk lend.", fix)
    else:
        yield ok("login", f"The server at {url} lets this kiosk in.")


def _reached(run: DoctorRun, seconds: float) -> Finding:
    settings = run.settings.backend
    detail = f"The server at {run.connection.address} answered in {seconds * 1000:,.0f} ms."
    if seconds > settings.timeout:
        return warn("backend", detail, "Check the network, or raise backend.timeout.")
    return ok("backend", detail)


def _clock(ahead: float, url: str) -> Finding:
    if abs(ahead) <= _OFF_SECONDS:
        return ok(
            "clock", f"This machine's clock is within {duration_text(abs(ahead) + 0.5)} of {url}."
        )
    way = "ahead of" if ahead > 0 else "behind"
    detail = f"This machine's clock is {duration_text(abs(ahead))} {way} that of {url}."
    fix = "On whichever is wrong, set the clock: sudo timedatectl set-ntp true"
    return (fail if abs(ahead) > _WRONG_SECONDS else warn)("clock", detail, fix)


def _number(text: str) -> float | None:
    try:
        return float(text) if math.isfinite(float(text)) else None
    except ValueError:
        return None


def _is_this_machine(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def own_certificate(run: DoctorRun) -> Findings:
    """Checks the certificate that `serve` shows."""
    server = run.settings.server
    if not server.cert_file:
        return
    with run.importing:
        from cryptography.x509 import load_pem_x509_certificate

    try:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(server.cert_file, server.key_file or None, password="")
        found = load_pem_x509_certificate(Path(server.cert_file).read_bytes())
    except (OSError, ValueError) as error:
        unread = isinstance(error, OSError) and not isinstance(error, ssl.SSLError)
        why = getattr(error, "strerror", "") if unread else "they are not a certificate and its key"
        files = " and ".join(filter(None, (server.cert_file, server.key_file)))
        fix = "Correct server.cert_file and server.key_file, and let the server's user read them."
        yield fail("certificate", f"The server cannot use {files}: {why}.", fix)
        return
    starts, ends = found.not_valid_before_utc, found.not_valid_after_utc
    yield _judge_dates(run, f"The certificate {server.cert_file}", starts, ends)


def _server_certificate(run: DoctorRun, host: str, port: int) -> Finding | None:
    """Checks the dates of a server's certificate, if it shows one. Nothing is trusted or sent."""
    with run.importing:
        from cryptography.x509 import load_der_x509_certificate

    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    try:
        with (
            socket.create_connection((host, port), run.seconds_left) as connection,
            context.wrap_socket(connection, server_hostname=host) as secure,
        ):
            found = load_der_x509_certificate(secure.getpeercert(binary_form=True) or b"")
    except (OSError, ValueError):
        return None
    starts, ends = found.not_valid_before_utc, found.not_valid_after_utc
    return _judge_dates(run, f"The certificate of {host}:{port}", starts, ends)


def _judge_dates(run: DoctorRun, what: str, starts: datetime | None, ends: datetime) -> Finding:
    now = run.now
    if ends < now:
        fix = f"{_RENEW} {_OR_THE_CLOCK.format(now)}"
        return fail("certificate", f"{what} expired on {ends:%F}.", fix)
    if starts and now < starts:
        detail = f"{what} is not valid until {starts:%F %R} UTC."
        return fail("certificate", detail, _OR_THE_CLOCK.format(now))
    if ends - now < _NOTICE:
        return warn("certificate", f"{what} expires on {ends:%F}.", _RENEW)
    return ok("certificate", f"{what} is valid until {ends:%F}.")
