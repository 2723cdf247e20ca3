"""The dates of a TLS certificate."""

import socket
import ssl
from datetime import datetime, timedelta
from pathlib import Path

from devices.findings import Finding, Findings, fail, ok, warn
from kiosk.diagnostics.checks.case import DoctorRun

_NOTICE = timedelta(days=30)
_RENEW = "Renew it on the server, and restart that."
_OR_THE_CLOCK = "If today is not {:%F}, set this machine's clock: sudo timedatectl set-ntp true"


def own_certificate(case: DoctorRun) -> Findings:
    """The one that `serve` shows."""
    server = case.settings.server
    if not server.cert_file:
        return
    with case.importing:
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
    yield by_dates(case, f"The certificate {server.cert_file}", starts, ends)


def shown_by(case: DoctorRun, host: str, port: int) -> Finding | None:
    """None where there is no certificate to be had. It is not trusted, and nothing is sent."""
    with case.importing:
        from cryptography.x509 import load_der_x509_certificate

    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    try:
        with (
            socket.create_connection((host, port), case.seconds_left) as line,
            context.wrap_socket(line, server_hostname=host) as secure,
        ):
            found = load_der_x509_certificate(secure.getpeercert(binary_form=True) or b"")
    except (OSError, ValueError):
        return None
    starts, ends = found.not_valid_before_utc, found.not_valid_after_utc
    return by_dates(case, f"The certificate of {host}:{port}", starts, ends)


def by_dates(case: DoctorRun, what: str, starts: datetime | None, ends: datetime) -> Finding:
    now = case.now
    if ends < now:
        fix = f"{_RENEW} {_OR_THE_CLOCK.format(now)}"
        return fail("certificate", f"{what} expired on {ends:%F}.", fix)
    if starts and now < starts:
        detail = f"{what} is not valid until {starts:%F %R} UTC."
        return fail("certificate", detail, _OR_THE_CLOCK.format(now))
    if ends - now < _NOTICE:
        return warn("certificate", f"{what} expires on {ends:%F}.", _RENEW)
    return ok("certificate", f"{what} is valid until {ends:%F}.")
