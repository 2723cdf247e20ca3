"""Talks to a SIP2 server: it logs in, matches replies to requests, and reconnects when it must."""

import math
import re
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace

from backend_client.sip2.transport import (
    LOGIN_PROMPT,
    LoginError,
    NoAnswerError,
    NotUnderstoodError,
    ReplyTimeoutError,
    Sip2Endpoint,
    Sip2Transport,
)
from circulation.sip2 import codec
from circulation.sip2.codec import MalformedError, Sip2Charset, Sip2Frame, Sip2Message, encoded_once
from circulation.sip2.records import Sip2Status

MOST_RESENDS = 2
STATUS = Sip2Message("99", "00402.00")
_RESEND = Sip2Message("97")
#: A listener is told of each frame: whether it was sent, and its bytes. They hold secrets.
FrameListener = Callable[[bool, bytes], None]
# Long enough for a prompt on a local network. A later one is still noticed, in place of the 94.
_PROMPT_SECONDS = 0.1
_VERDICT_SECONDS = 2
_PASSWORD_PROMPT = re.compile(rb"(?i)password ?: *\Z")
_VERDICT = re.compile(rb"(?i)[a-z][^\r\n]*[\r\n]|login ?: *\Z")
_REFUSED = re.compile(rb"(?i)invalid|incorrect|fail|denied|login ?: *\Z")
_STATUS_FIRST = "99 first"
#: A connection that has been quiet for this long may be dead without a sign.
PAUSE_SECONDS = 10


class PromptedError(NoAnswerError):
    """Says that a login prompt came where a reply was due."""


class Sip2Conversation:
    """Exchanges messages on one connection, with sequence numbers, checksums and resends.

    After any error but NotUnderstoodError it must be closed, because a late reply may yet come.
    """

    def __init__(
        self,
        endpoint: Sip2Endpoint,
        charset: Sip2Charset,
        deadline: float,
        listener: FrameListener | None,
    ) -> None:
        self.transport = Sip2Transport(endpoint, deadline)
        #: What the server offers, as its last status reply gave it.
        self.service: Sip2Status | None = None
        self.heard_at = time.monotonic()
        self._endpoint, self._options = endpoint, endpoint.options
        self._charset, self._listener = charset, listener
        self._sequence = -1

    def exchange(self, request: Sip2Message, deadline: float) -> Sip2Message:
        """Sends a request and gives its reply. It resends only if the server did not run it."""
        self._sequence = (self._sequence + 1) % 10
        for _ in range(1 + MOST_RESENDS):
            data = self._encoded(request)
            try:
                self._send(data, deadline)
                reply = self._reply(request, deadline)
            except NoAnswerError as error:
                error.maybe_applied = True
                raise
            self.heard_at = time.monotonic()
            if reply.code == "98":
                self.service = Sip2Status.of(reply)
                if not self.service.online:
                    raise NoAnswerError(self._endpoint.describe("says that it is offline"))
            if reply.code == codec.REPLY_TO[request.code]:
                return reply
            if reply.code == "98":  # under the old number, the server would only repeat itself
                self._sequence = (self._sequence + 1) % 10
            elif not data.isascii():
                self._charset.was_refused()
        raise NotUnderstoodError(self._endpoint.describe(f"does not take message {request.code}"))

    def _reply(self, request: Sip2Message, deadline: float) -> Sip2Message:
        """Reads the request's own reply, a request to resend (96) or a status (98)."""
        frame = self._frame(deadline, self._sequence)
        resent = False
        if not frame.checksum_ok and self._options.verify_checksums:
            frame, resent = self._ask_to_resend(frame, deadline), True
        try:
            reply = codec.parse(self._charset.decode(frame.body), self._options.delimiter)
        except MalformedError as error:
            raise NoAnswerError(self._endpoint.describe(f"sent {error}")) from None
        # A 96 after a 97 may be about the 97, so it does not show that the request was not run.
        if reply.code not in (codec.REPLY_TO[request.code], "98", *["96"] * (not resent)):
            raise NoAnswerError(
                self._endpoint.describe(f"answered {request.code} with {reply.code}")
            )
        return reply

    def _ask_to_resend(self, damaged: Sip2Frame, deadline: float) -> Sip2Frame:
        """Asks again for a frame whose checksum is wrong.

        Some servers miscount whatever is not ASCII, so the same such frame twice is believed.
        """
        may_be_miscounted = not damaged.body.isascii()
        if self.service and not self.service.supports("97"):
            if may_be_miscounted:
                return damaged
        else:
            for _ in range(MOST_RESENDS):
                self._send(self._encoded(_RESEND), deadline)
                again = self._frame(deadline, None)
                again = replace(again, body=encoded_once(again.body))
                if again.checksum_ok or (may_be_miscounted and again.body == damaged.body):
                    return again
        raise NoAnswerError(
            self._endpoint.describe("sends wrong checksums (see sip2.verify_checksums)")
        )

    def _frame(self, deadline: float, sequence: int | None) -> Sip2Frame:
        """Reads the next frame, passing over empty ones and replies to earlier requests."""
        numbered = sequence is not None and self._options.send_checksums
        while True:
            raw = self.transport.read_frame(deadline, or_prompt=self.service is None)
            if self._listener:
                self._listener(False, raw)
            if not raw.endswith(b"\r") and LOGIN_PROMPT.search(raw):
                raise PromptedError(self._endpoint.describe("prompts for a login"), "login")
            frame = codec.unwrap(raw)
            stale = numbered and frame.checksum_ok and frame.sequence not in (None, sequence)
            if frame.body == b"96" or (
                frame.body and not (stale and self._options.verify_checksums)
            ):
                return frame

    def _encoded(self, request: Sip2Message) -> bytes:
        sequence = self._sequence if self._options.send_checksums else None
        return codec.encode(request, self._charset.name, sequence, self._options.delimiter)

    def _send(self, data: bytes, deadline: float) -> None:
        if self._listener:
            self._listener(True, data)
        self.transport.send(
            data + (b"\r\n" if self._options.terminator == "crlf" else b"\r"), deadline
        )


@dataclass
class Sip2Login:
    """Logs in by whichever method the server takes, and then asks for its status.

    It remembers the method that worked, so that no other is tried during an outage.
    """

    endpoint: Sip2Endpoint
    encoding: Callable[[], str]
    method: str = ""

    def perform(self, connect: Callable[[], Sip2Conversation], deadline: float) -> Sip2Conversation:
        options = self.endpoint.options
        usual = "93" if self.endpoint.backend.user else "none"
        known = self.method or (options.login if options.login != "auto" else "")
        method, first_failure = known or usual, None
        while True:
            conversation = connect()
            try:
                if not known and method == "93" and self._prompts_soon(conversation, deadline):
                    method = "prompts+93"
                    self._answer_prompts(conversation, deadline)
                elif method.startswith("prompts"):
                    conversation.transport.read_through(LOGIN_PROMPT, deadline)
                    self._answer_prompts(conversation, deadline)
                self._open(conversation, method, deadline)
            except (NoAnswerError, LoginError) as error:
                conversation.transport.close()
                first_failure = first_failure or error
                if known or not (method := _next_method(method, error)):
                    # What went wrong with the first method says most, unless a prompt explains it.
                    prompted = isinstance(first_failure, PromptedError)
                    raise (
                        error if prompted or isinstance(error, LoginError) else first_failure
                    ) from None
            else:
                self.method = method
                return conversation

    def _open(self, conversation: Sip2Conversation, method: str, deadline: float) -> None:
        if method == _STATUS_FIRST:
            conversation.exchange(STATUS, deadline)
            if conversation.service and not conversation.service.supports("93"):
                return
        if method not in ("none", "prompts"):
            backend, location = self.endpoint.backend, self.endpoint.options.location
            fields = [("CN", backend.user), ("CO", backend.password.get_secret_value())]
            request = Sip2Message("93", "00", (*fields, *[("CP", location)] * bool(location)))
            try:
                if not conversation.exchange(request, deadline).ok:
                    raise self._refused()
            except NoAnswerError as error:
                error.stage = "tls" if error.stage == "tls" else "login"
                raise
        conversation.exchange(STATUS, deadline)

    def _prompts_soon(self, conversation: Sip2Conversation, deadline: float) -> bool:
        with suppress(ReplyTimeoutError):
            conversation.transport.read_through(
                LOGIN_PROMPT, min(deadline, time.monotonic() + _PROMPT_SECONDS)
            )
            return True
        return False

    def _answer_prompts(self, conversation: Sip2Conversation, deadline: float) -> None:
        """Answers the prompts with CRLF, as one server reads to the CR and another to the LF."""
        transport, backend = conversation.transport, self.endpoint.backend
        transport.send(f"{backend.user}\r\n".encode(self.encoding()), deadline)
        transport.read_through(_PASSWORD_PROMPT, deadline)
        transport.send(
            f"{backend.password.get_secret_value()}\r\n".encode(self.encoding()), deadline
        )
        with suppress(ReplyTimeoutError):  # not every server says that it went well
            soon = min(_VERDICT_SECONDS, (deadline - time.monotonic()) / 2)
            if _REFUSED.search(transport.read_through(_VERDICT, time.monotonic() + soon)):
                raise self._refused()
        transport.is_idle()  # drops the rest of its greeting

    def _refused(self) -> LoginError:
        did = "refused the login in backend.user and backend.password"
        return LoginError(self.endpoint.describe(did), "login")


def _next_method(method: str, error: NoAnswerError | LoginError) -> str:
    """Gives the login method to try next, if any. A refused password is never tried again."""
    if isinstance(error, LoginError | ReplyTimeoutError) or error.stage != "login":
        return ""
    if method == "93":
        return "prompts+93" if isinstance(error, PromptedError) else _STATUS_FIRST
    if method == _STATUS_FIRST and isinstance(error, PromptedError):  # a banner came before it
        return "prompts+93"
    return "prompts" if method == "prompts+93" else ""


class Sip2Client:
    """Keeps one connection, which it opens when needed. Threads share it by taking a `turn`."""

    def __init__(self, endpoint: Sip2Endpoint, listener: FrameListener | None = None) -> None:
        self.endpoint = endpoint
        self.charset = Sip2Charset(endpoint.options.encoding)
        self.login = Sip2Login(endpoint, lambda: self.charset.name)
        #: What the server last said that it offers.
        self.service: Sip2Status | None = None
        #: True while a rig simulates a pulled network cable.
        self.cut = False
        self.conversation: Sip2Conversation | None = None
        self._listener = listener
        self._lock = threading.Lock()
        self._until = math.inf

    @property
    def quiet_for(self) -> float:
        """The seconds since the server last answered on this connection."""
        conversation = self.conversation
        return time.monotonic() - conversation.heard_at if conversation else math.inf

    @property
    def seconds_left(self) -> float:
        """The seconds that remain of this turn."""
        return self._until - time.monotonic()

    @contextmanager
    def turn(self, seconds: float) -> Iterator[None]:
        """Takes the connection for at most this long, counting the wait for it."""
        until = time.monotonic() + seconds
        with self._lock:
            self._until = until
            try:
                yield
            finally:
                self._until = math.inf

    def can_send(self, value: str) -> bool:
        return codec.sendable(value, self.charset.name, self.endpoint.options.delimiter)

    def connect(self) -> Sip2Status:
        """Connects and logs in, unless the connection is open. Gives the server's status."""
        if self.cut or (self.conversation and not self.conversation.transport.is_idle()):
            self.close()
        if self.cut:
            raise NoAnswerError(
                self.endpoint.describe("cannot be reached: the network is down"), "reach"
            )
        if self.conversation is None:
            deadline = self._deadline()
            try:
                self.conversation = self.login.perform(
                    lambda: Sip2Conversation(self.endpoint, self.charset, deadline, self._listener),
                    deadline,
                )
            except NotUnderstoodError as error:
                raise NoAnswerError(f"{error} See sip2.send_checksums.", error.stage) from None
            except NoAnswerError as error:
                error.maybe_applied = False
                raise
            self.service = self.conversation.service
        assert self.service
        return self.service

    def ask(self, request: Sip2Message) -> Sip2Message:
        """Sends a request that changes nothing, and asks again if the connection had died."""
        self.connect()
        paused = self.quiet_for > PAUSE_SECONDS
        try:
            return self.send_once(request)
        except NoAnswerError as error:
            if not error.maybe_applied or (isinstance(error, ReplyTimeoutError) and not paused):
                error.maybe_applied = False
                raise
        self.connect()
        try:
            return self.send_once(request)
        except NoAnswerError as error:
            error.maybe_applied = False
            raise

    def check(self) -> None:
        """Proves that the server answers now."""
        before = self.conversation
        self.connect()
        if self.conversation is before:
            self.ask(STATUS)

    def ensure_alive(self) -> None:
        """Finds a dead connection before a change is sent, while nothing is at stake."""
        if self.quiet_for > PAUSE_SECONDS:
            self.check()
        else:
            self.connect()

    def send_once(self, request: Sip2Message) -> Sip2Message:
        """Sends a request, after `connect`. An error says whether it may have been carried out."""
        conversation = self.conversation
        assert conversation
        try:
            return conversation.exchange(request, self._deadline())
        except NotUnderstoodError:
            raise
        except NoAnswerError:
            self.close()
            raise
        finally:
            self.service = conversation.service

    def send_if_connected(self, request: Sip2Message) -> None:
        """Sends a request that is not worth a new connection, or an error."""
        if self.conversation and not self.cut:
            if self.conversation.transport.is_idle():
                with suppress(NoAnswerError):
                    self.send_once(request)
            else:
                self.close()

    def hang_up(self) -> None:
        """Ends the connection for good. Any thread may call it."""
        self.cut = True
        if conversation := self.conversation:
            conversation.transport.hang_up()

    def close(self) -> None:
        if conversation := self.conversation:
            self.conversation = None
            conversation.transport.close()

    def _deadline(self) -> float:
        return min(self._until, time.monotonic() + self.endpoint.backend.timeout)
