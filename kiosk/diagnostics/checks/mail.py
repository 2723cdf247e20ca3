"""Checks the mail server."""

from circulation.notices.smtp import MailServer, NotSent
from devices.findings import Findings, IfLate, Severity, fail, from_message, ok, warn
from kiosk.diagnostics.checks.context import DoctorRun

_FIX = "Check that it runs, the firewall, mail.host and mail.port."


def mail(run: DoctorRun) -> Findings:
    """Connects and logs in, and sends nothing."""
    settings = run.settings.mail
    if not settings.host:
        if run.settings.technician.email and run.connection.has_store:
            detail = "technician.email is set, but there is no mail server to send alerts by."
            yield warn("mail", detail, "Set mail.host and mail.sender.")
        return
    what = f"The mail server {settings.host}, port {settings.server_port},"
    yield IfLate(fail("mail", f"{what} did not answer in time.", _FIX))
    try:
        MailServer(settings.model_copy(update={"timeout": run.seconds_left})).try_out()
    except NotSent as failure:
        yield from_message("mail", Severity.FAIL, failure.why, _FIX)
    else:
        yield ok("mail", f"{what} answers{', and takes the login' * bool(settings.user)}.")
