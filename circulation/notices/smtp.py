"""Sends mail through an SMTP server, and decides what each refusal means for the outbox."""

import base64
import re
import smtplib
import socket
import ssl
import threading
from contextlib import suppress
from typing import Literal

from circulation.notices.oauth import AccessTokens, TokenError
from circulation.notices.settings import MailSettings
from circulation.operations.notices import Outcome
from circulation.security.certificates import why_untrusted

# Servers commonly hang up on a connection that carries many more.
_MESSAGES_A_CONNECTION = 50
# One message may take this many timeouts in all, however the server spreads out its answers.
_TIMEOUTS_A_MESSAGE = 6
# RFC 5321 allows 512 bytes with the line's end.
_LONGEST_COMMAND = 510
#: Doctor looks for these two in the reason why a notice waits.
BLOCKED = "The mail server blocked the mail"
REFUSES_ALL = "is refusing the library's mail"
_ADVICE = "Check mail.sender and mail.user, and that account's sending limit and right to relay"


#: The step that was refused. A refusal at any earlier step is never about the member.
Stage = Literal["address", "message"]

_STATUS = re.compile(r"(?<![\d.])[45]\.(\d{1,3}\.\d{1,3})(?!\.?\d)")
_ADDRESS = re.compile(r"<[^<>]*>|[^\s@]*@\S*")

# Status codes are given here without their first digit.
_NO_SUCH_ADDRESS = {"1.1", "1.2", "1.3", "1.6", "1.10", "2.1", "6.7"}
_MAILBOX_FULL = "2.2"
# The sender's address, Microsoft's daily limit and its right to send, Gmail's quota, a full server.
_SENDER_FAULTS = {"1.7", "1.8", "1.90", "2.251", "2.252", "2.253", "4.5", "3.1", "3.2"}
_CLOSING_OR_LOGIN = {421, 530, 534, 535, 538}

_SENDER_WORDS = re.compile(
    r"sender (address|verif|rejected|denied|domain)|verification failed for|storedrv\.submission"
)
_LIBRARY_WORDS = re.compile(
    r"\brelay|rcpthosts|authenticat|(sending|daily|hourly) (limit|quota)|too many (messages|mails)"
)
_UNKNOWN_WORDS = re.compile(
    r"(no such|unknown|invalid) (local )?(user|recipient|mailbox|address)|unroute?able address"
    r"|(user|recipient|mailbox|account|address) (is )?(unknown|not found|does not exist|disabled)"
    r"|no mailbox here|mailbox unavailable"
)
_FULL_WORDS = re.compile(r"mailbox (is )?full|over ?quota|quota exceeded")
_RATE_WORDS = re.compile(r"\brate\b")


class NotSent(Exception):
    """A mail did not go. `why` quotes only the server's codes, as its words may hold an address."""

    def __init__(self, outcome: Outcome, why: str, *, connected: bool = True) -> None:
        super().__init__(why)
        self.outcome, self.why, self.connected = outcome, why, connected


class MailServer:
    """A connection that opens when there is mail. Only `hang_up` may come from another thread."""

    def __init__(self, settings: MailSettings) -> None:
        self.settings = settings
        self.longest_send = settings.timeout * _TIMEOUTS_A_MESSAGE
        self._client: smtplib.SMTP | None = None
        self._tokens = AccessTokens(settings) if settings.oauth_token_url else None
        self._sent_on_connection = 0
        self._hung_up = False

    def send(self, to: str, message: bytes) -> None:
        """Sends one message, or raises NotSent. It takes `longest_send` seconds at most."""
        self._hung_up = connected = False
        watchdog = threading.Timer(self.longest_send, self.hang_up)
        watchdog.daemon = True
        watchdog.start()
        try:
            if self._sent_on_connection >= _MESSAGES_A_CONNECTION:
                self.close()
            client = self._client or self._connect()
            if self._hung_up:
                raise TimeoutError
            connected = True
            self._sent_on_connection += 1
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
        """Connects, logs in and names the sender, and sends nothing. Raises NotSent."""
        sender = self.settings.sender
        try:
            client = self._connect()
            code, words = client.mail(sender, self._options(client, sender))
            if code != 250:
                raise smtplib.SMTPSenderRefused(code, words, sender)
            # Many servers keep a refusal of the sender or of relaying until there is a recipient.
            code, words = client.rcpt(sender)
            if code >= 400 and outcome_of("address", code, words) is Outcome.SERVER_DOWN:
                raise self._refusal("address", code, words)
        except OSError as error:
            raise self._down(self._explain(error)) from None
        finally:
            self.close()

    def hang_up(self) -> None:
        """Makes a `send` that is waiting for an answer fail now."""
        self._hung_up = True
        if self._tokens:
            self._tokens.hang_up()
        if (client := self._client) and (connection := client.sock):
            with suppress(OSError):
                socket.socket.shutdown(connection, socket.SHUT_RDWR)  # beneath TLS, which is in use

    def close(self) -> None:
        if self._client:
            with suppress(OSError):
                self._client.putcmd("QUIT")  # its answer would change nothing
        self._drop()

    def _drop(self) -> None:
        if self._client:
            self._client.close()
        self._client, self._sent_on_connection = None, 0

    def _connect(self) -> smtplib.SMTP:
        settings = self.settings
        tls = None if settings.security == "none" else self._tls()
        try:
            token = self._tokens and self._tokens.current()
        except TokenError as error:
            raise NotSent(Outcome.SERVER_DOWN, str(error), connected=False) from None
        connection = socket.create_connection(
            (settings.host, settings.server_port), settings.timeout
        )
        # Greeting by address saves smtplib's look-up of this machine's name, which can hang.
        here = connection.getsockname()[0]
        self._client = client = smtplib.SMTP(
            local_hostname=f"[IPv6:{here}]" if ":" in here else f"[{here}]"
        )
        client.sock = connection
        # What the certificate is checked against. smtplib sets it only by connecting itself,
        # and could then not be hung up on while it waits for the greeting.
        client._host = settings.host  # type: ignore[attr-defined]
        if tls and settings.security == "tls":
            client.sock = tls.wrap_socket(connection, server_hostname=settings.host)
        code, words = client.getreply()
        if code != 220:
            raise smtplib.SMTPConnectError(code, words)
        client.ehlo_or_helo_if_needed()
        if settings.security == "starttls":
            if not client.has_extn("starttls"):
                raise self._down("offers no STARTTLS. Check mail.security and mail.port")
            client.starttls(context=tls)
            client.ehlo_or_helo_if_needed()
        if token:
            self._log_in_with_token(client, token)
        elif settings.user:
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

    def _log_in_with_token(self, client: smtplib.SMTP, token: str) -> None:
        assert self._tokens
        if "XOAUTH2" not in client.esmtp_features.get("auth", "").upper().split():
            raise self._down("does not offer XOAUTH2. Check mail.host and mail.oauth_token_url")
        login = f"user={self.settings.user}\1auth=Bearer {token}\1\1"
        encoded = base64.b64encode(login.encode(errors="surrogateescape")).decode()
        if len(command := f"AUTH XOAUTH2 {encoded}") <= _LONGEST_COMMAND:
            code, words = client.docmd(command)
        else:  # as Microsoft's tokens are
            code, words = client.docmd("AUTH XOAUTH2")
            if code == 334:
                code, words = client.docmd(encoded)
        if code == 334:  # Gmail sends details, and refuses only after an empty line
            code, words = client.docmd("")
        if code != 235:
            self._tokens.forget()
            raise smtplib.SMTPAuthenticationError(code, words)

    def _hand_over(self, client: smtplib.SMTP, to: str, message: bytes) -> None:
        try:
            client.sendmail(self.settings.sender, [to], message, self._options(client, to))
        except smtplib.SMTPRecipientsRefused as error:
            raise self._refusal("address", *error.recipients[to]) from None
        except smtplib.SMTPDataError as error:
            raise self._refusal("message", error.smtp_code, error.smtp_error) from None

    def _options(self, client: smtplib.SMTP, to: str) -> list[str]:
        sender = self.settings.sender
        if (sender + to).isascii():
            return []
        if client.has_extn("smtputf8"):
            return ["SMTPUTF8", "BODY=8BITMIME"]
        if sender.isascii():
            why = "The mail server takes no address with letters outside ASCII."
            raise NotSent(Outcome.UNDELIVERABLE, why)
        raise self._down("takes only ASCII addresses. Change mail.sender")

    def _refusal(self, stage: Stage, code: int, words: bytes | str) -> NotSent:
        """Makes the error for a refused recipient or message."""
        outcome, codes = outcome_of(stage, code, words), codes_of(code, words)
        if code == 421:  # the server is closing
            return self._down(f"is not taking mail ({codes})", connected=True)
        if outcome is Outcome.SERVER_DOWN:
            return self._down(f"{REFUSES_ALL} ({codes}). {_ADVICE}", connected=True)
        if outcome is Outcome.BLOCKED:
            return NotSent(outcome, f"{BLOCKED} ({codes}). Its log will say why.")
        for_now = " for now" * (outcome is Outcome.PUT_OFF)
        return NotSent(outcome, f"The mail server refused the {stage}{for_now} ({codes}).")

    def _down(self, why: str, *, connected: bool = False) -> NotSent:
        """Makes the error for a server that cannot be used at all."""
        server = f"The mail server {self.settings.host}, port {self.settings.server_port},"
        return NotSent(Outcome.SERVER_DOWN, f"{server} {why}.", connected=connected)

    def _explain(self, error: OSError) -> str:
        # smtplib reports a timeout as a lost connection.
        if self._hung_up or TimeoutError in (type(error), type(error.__context__)):
            return "did not answer in time"
        match error:
            case ssl.SSLCertVerificationError():
                cause = why_untrusted(error)
                return f"has a certificate that is not trusted ({cause}). See mail.ca_file"
            case ssl.SSLError():
                return "did not speak TLS as expected. Check mail.security and mail.port"
            case smtplib.SMTPResponseException():
                codes = codes_of(error.smtp_code, error.smtp_error)
                if isinstance(error, smtplib.SMTPAuthenticationError):
                    secret = "that the application may send" if self._tokens else "mail.password"
                    return f"refused the login ({codes}). Check mail.user and {secret}"
                if isinstance(error, smtplib.SMTPSenderRefused):
                    return f"refused the sender, and so {REFUSES_ALL} ({codes}). {_ADVICE}"
                return f"is not taking mail ({codes})"
            case smtplib.SMTPServerDisconnected():
                return "hung up"
            case smtplib.SMTPException():
                return "offers no way of logging in that Lendpoint knows"
        return f"cannot be reached: {error.strerror}"


def outcome_of(stage: Stage, code: int, reply: bytes | str) -> Outcome:
    """Decides what a server's refusal of a recipient or a message means.

    The enhanced status code (RFC 3463) decides where there is one. Exim and others often send none,
    or use one code for several causes, so some well-known phrases count too. When in doubt, a
    refusal is not final.
    """
    words = _words(reply)
    status = found[1] if (found := _STATUS.search(words)) else ""
    if code in _CLOSING_OR_LOGIN or status in _SENDER_FAULTS or _SENDER_WORDS.search(words):
        return Outcome.SERVER_DOWN
    if status == _MAILBOX_FULL:
        return Outcome.PUT_OFF
    if status in _NO_SUCH_ADDRESS:
        final = code >= 500 and not _RATE_WORDS.search(words)
        return Outcome.UNDELIVERABLE if final else Outcome.PUT_OFF
    if _LIBRARY_WORDS.search(words):
        return Outcome.SERVER_DOWN
    if stage == "address" and not status.startswith("7."):
        if code < 500 or _FULL_WORDS.search(words):
            return Outcome.PUT_OFF
        if _UNKNOWN_WORDS.search(words):
            return Outcome.UNDELIVERABLE
    return Outcome.BLOCKED


def codes_of(code: int, reply: bytes | str) -> str:
    """Returns the part of a reply that is safe to repeat, such as "550 5.1.1"."""
    status = _STATUS.search(_words(reply))
    return f"{code} {status[0]}" if status else str(code)


def _words(reply: bytes | str) -> str:
    """Gives a reply in lower case without addresses, so that relay@example.org is no reason."""
    text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    return _ADDRESS.sub(" ", text[:1000]).lower()
