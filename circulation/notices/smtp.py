"""The connection to the mail server."""

import base64
import re
import smtplib
import socket
import ssl
import threading
from contextlib import suppress

from circulation.notices.settings import MailSettings
from circulation.operations.notices import Outcome

# Servers commonly hang up on a connection that carries many more.
_MESSAGES_A_CONNECTION = 50
# One message may take this many timeouts in all, however the server spreads out its answers.
_TIMEOUTS_A_MESSAGE = 6
_STATUS = re.compile(rb"[45]\.\d{1,3}\.\d{1,3}")


class NotSent(Exception):
    """`why` quotes only the server's codes: its words may repeat an address or a login."""

    def __init__(self, outcome: Outcome, why: str, *, connected: bool = True) -> None:
        super().__init__(why)
        self.outcome, self.why, self.connected = outcome, why, connected


class MailServer:
    """Connects when there is something to send. Only `hang_up` may come from another thread."""

    def __init__(self, settings: MailSettings) -> None:
        self.settings = settings
        self.longest_send = settings.timeout * _TIMEOUTS_A_MESSAGE
        self._client: smtplib.SMTP | None = None
        self._carried = 0
        self._hung_up = False

    def send(self, to: str, message: bytes) -> None:
        """Raises NotSent. Nothing goes out later than `longest_send` seconds from now."""
        self._hung_up = connected = False
        watchdog = threading.Timer(self.longest_send, self.hang_up)
        watchdog.daemon = True
        watchdog.start()
        try:
            if self._carried >= _MESSAGES_A_CONNECTION:
                self.close()
            client = self._client or self._connect()
            if self._hung_up:
                raise TimeoutError
            connected = True
            self._carried += 1
            self._hand_over(client, to, message)
        except OSError as error:  # as smtplib's and ssl's errors all are
            self._drop()
            raise self._down(self._explain(error), connected=connected) from None
        except NotSent as failure:
            if failure.outcome is Outcome.SERVER_DOWN:
                self._drop()
            raise
        finally:
            watchdog.cancel()

    def try_out(self) -> None:
        """Connects and logs in, and sends nothing. Raises NotSent."""
        try:
            self._connect()
        except OSError as error:
            raise self._down(self._explain(error)) from None
        finally:
            self.close()

    def hang_up(self) -> None:
        """Makes a `send` that is waiting for an answer fail now."""
        self._hung_up = True
        if (client := self._client) and (line := client.sock):
            with suppress(OSError):
                socket.socket.shutdown(line, socket.SHUT_RDWR)  # beneath TLS, which is in use

    def close(self) -> None:
        if self._client:
            with suppress(OSError):
                self._client.putcmd("QUIT")  # its answer would change nothing
        self._drop()

    def _drop(self) -> None:
        if self._client:
            self._client.close()
        self._client, self._carried = None, 0

    def _connect(self) -> smtplib.SMTP:
        settings = self.settings
        tls = None if settings.security == "none" else self._tls()
        line = socket.create_connection((settings.host, settings.server_port), settings.timeout)
        # Greeting by address saves smtplib's look-up of this machine's name, which can hang.
        here = line.getsockname()[0]
        self._client = client = smtplib.SMTP(
            local_hostname=f"[IPv6:{here}]" if ":" in here else f"[{here}]"
        )
        client.sock = line
        # What the certificate is checked against. smtplib sets it only by connecting itself,
        # and could then not be hung up on while it waits for the greeting.
        client._host = settings.host  # type: ignore[attr-defined]
        if tls and settings.security == "tls":
            client.sock = tls.wrap_socket(line, server_hostname=settings.host)
        code, words = client.getreply()
        if code != 220:
            raise smtplib.SMTPConnectError(code, words)
        client.ehlo_or_helo_if_needed()
        if settings.security == "starttls":
            if not client.has_extn("starttls"):
                raise self._down("offers no STARTTLS. Check mail.security and mail.port")
            client.starttls(context=tls)
            client.ehlo_or_helo_if_needed()
        if settings.user:
            self._log_in(client)
        return client

    def _tls(self) -> ssl.SSLContext:
        path = self.settings.ca_file
        try:
            return ssl.create_default_context(cafile=path or None)
        except OSError as error:
            cause = "it holds no certificate" if isinstance(error, ssl.SSLError) else error.strerror
            raise self._down(f"cannot be verified with mail.ca_file: {cause}") from None

    def _log_in(self, client: smtplib.SMTP) -> None:
        user, password = self.settings.user, self.settings.password.get_secret_value()
        if not client.has_extn("auth"):
            raise self._down("takes no login. Leave mail.user empty")
        if (user + password).isascii():
            client.login(user, password)
            return
        # smtplib can log in with ASCII only.
        plain = base64.b64encode(f"\0{user}\0{password}".encode(errors="surrogateescape"))
        code, words = client.docmd("AUTH", f"PLAIN {plain.decode()}")
        if code != 235:
            raise smtplib.SMTPAuthenticationError(code, words)

    def _hand_over(self, client: smtplib.SMTP, to: str, message: bytes) -> None:
        sender, options = self.settings.sender, []
        if not (sender + to).isascii():
            if client.has_extn("smtputf8"):
                options = ["SMTPUTF8", "BODY=8BITMIME"]
            elif sender.isascii():
                why = "The mail server takes no address with letters outside ASCII."
                raise NotSent(Outcome.UNDELIVERABLE, why)
            else:
                raise self._down("takes only ASCII addresses. Change mail.sender")
        try:
            client.sendmail(sender, [to], message, options)
        except smtplib.SMTPRecipientsRefused as error:
            raise _refusal("address", *error.recipients[to]) from None
        except smtplib.SMTPDataError as error:
            raise _refusal("message", error.smtp_code, error.smtp_error) from None

    def _down(self, why: str, *, connected: bool = False) -> NotSent:
        server = f"The mail server {self.settings.host}, port {self.settings.server_port},"
        return NotSent(Outcome.SERVER_DOWN, f"{server} {why}.", connected=connected)

    def _explain(self, error: OSError) -> str:
        # smtplib reports a timeout as a lost connection.
        if self._hung_up or TimeoutError in (type(error), type(error.__context__)):
            return "did not answer in time"
        match error:
            case ssl.SSLCertVerificationError():
                cause = error.verify_message[:100].rstrip(".")
                return f"has a certificate that is not trusted ({cause}). See mail.ca_file"
            case ssl.SSLError():
                return "did not speak TLS as expected. Check mail.security and mail.port"
            case smtplib.SMTPResponseException():
                codes = _codes(error.smtp_code, error.smtp_error)
                if isinstance(error, smtplib.SMTPAuthenticationError):
                    return f"refused the login ({codes}). Check mail.user and mail.password"
                if isinstance(error, smtplib.SMTPSenderRefused):
                    return f"refused the sender ({codes}). Check mail.sender and mail.user"
                return f"is not taking mail ({codes})"
            case smtplib.SMTPServerDisconnected():
                return "hung up"
            case smtplib.SMTPException():
                return "offers no way of logging in that Lendpoint knows"
        return f"cannot be reached: {error.strerror}"


def _refusal(what: str, code: int, words: bytes | str) -> OSError | NotSent:
    if code == 421:  # the server is closing
        return smtplib.SMTPResponseException(code, words)
    codes = _codes(code, words)
    # "Log in first" and "relaying denied" come as refusals, but are the library's to put right.
    for_good = code >= 500 and code != 530 and " 5.7." not in codes
    outcome = Outcome.UNDELIVERABLE if for_good else Outcome.PUT_OFF
    return NotSent(outcome, f"The mail server refused the {what} ({codes}).")


def _codes(code: int, words: bytes | str) -> str:
    status = _STATUS.match(words) if isinstance(words, bytes) else None
    return f"{code} {status[0].decode()}" if status else str(code)
