"""Requests and replies on one connection: sequence numbers, checksums and resends."""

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
#: Is told of each frame: whether it was sent, and its bytes. They hold secrets.
FrameListener = Callable[[bool, bytes], None]


class PromptedError(NoAnswerError):
    """A prompt came where a reply was due."""


class Sip2Conversation:
    """After any error but NotUnderstoodError it must be closed: a late reply may yet come."""

    def __init__(
        self,
        endpoint: Sip2Endpoint,
        charset: Sip2Charset,
        deadline: float,
        listener: FrameListener | None,
    ) -> None:
        self.line = Sip2Transport(endpoint, deadline)
        #: As the last 98 gave it.
        self.service: Sip2Status | None = None
        self.heard_at = time.monotonic()
        self._endpoint, self._options = endpoint, endpoint.options
        self._charset, self._listener = charset, listener
        self._digit = -1

    def exchange(self, request: Sip2Message, deadline: float) -> Sip2Message:
        """Sends it again only where the server says that it was not run."""
        self._digit = (self._digit + 1) % 10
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
                    raise NoAnswerError(self._endpoint.that("says that it is offline"))
            if reply.code == codec.REPLY_TO[request.code]:
                return reply
            if reply.code == "98":  # under the old digit, the server would only repeat itself
                self._digit = (self._digit + 1) % 10
            elif not data.isascii():
                self._charset.was_refused()
        raise NotUnderstoodError(self._endpoint.that(f"does not take message {request.code}"))

    def _reply(self, request: Sip2Message, deadline: float) -> Sip2Message:
        """Its own, a 96 or a 98."""
        frame = self._frame(deadline, self._digit)
        resent = False
        if not frame.sound and self._options.verify_checksums:
            frame, resent = self._mended(frame, deadline), True
        try:
            reply = codec.parse(self._charset.decode(frame.body), self._options.delimiter)
        except MalformedError as error:
            raise NoAnswerError(self._endpoint.that(f"sent {error}")) from None
        # A 96 after a 97 may be about the 97, so it does not show that the request was not run.
        if reply.code not in (codec.REPLY_TO[request.code], "98", *["96"] * (not resent)):
            raise NoAnswerError(self._endpoint.that(f"answered {request.code} with {reply.code}"))
        return reply

    def _mended(self, damaged: Sip2Frame, deadline: float) -> Sip2Frame:
        """Some servers miscount whatever is not ASCII. The same words twice are then believed."""
        may_be_miscounted = not damaged.body.isascii()
        if self.service and not self.service.supports("97"):
            if may_be_miscounted:
                return damaged
        else:
            for _ in range(MOST_RESENDS):
                self._send(self._encoded(_RESEND), deadline)
                again = self._frame(deadline, None)
                again = replace(again, body=encoded_once(again.body))
                if again.sound or (may_be_miscounted and again.body == damaged.body):
                    return again
        raise NoAnswerError(
            self._endpoint.that("sends wrong checksums (see sip2.verify_checksums)")
        )

    def _frame(self, deadline: float, digit: int | None) -> Sip2Frame:
        numbered = digit is not None and self._options.send_checksums
        while True:
            raw = self.line.frame(deadline, or_prompt=self.service is None)
            if self._listener:
                self._listener(False, raw)
            if not raw.endswith(b"\r") and LOGIN_PROMPT.search(raw):
                raise PromptedError(self._endpoint.that("prompts for a login"), "login")
            frame = codec.unwrap(raw)
            stale = numbered and frame.sound and frame.digit not in (None, digit)
            if frame.body == b"96" or (
                frame.body and not (stale and self._options.verify_checksums)
            ):
                return frame

    def _encoded(self, request: Sip2Message) -> bytes:
        digit = self._digit if self._options.send_checksums else None
        return codec.encode(request, self._charset.name, digit, self._options.delimiter)

    def _send(self, data: bytes, deadline: float) -> None:
        if self._listener:
            self._listener(True, data)
        self.line.send(data + (b"\r\n" if self._options.terminator == "crlf" else b"\r"), deadline)


# Long enough for a prompt on a local network. A later one is still noticed, in place of the 94.
_PROMPT_SECONDS = 0.1
_VERDICT_SECONDS = 2
_PASSWORD_PROMPT = re.compile(rb"(?i)password ?: *\Z")
_VERDICT = re.compile(rb"(?i)[a-z][^\r\n]*[\r\n]|login ?: *\Z")
_REFUSED = re.compile(rb"(?i)invalid|incorrect|fail|denied|login ?: *\Z")
_STATUS_FIRST = "99 first"


@dataclass
class Sip2Login:
    """Remembers the way that worked, so that no other is tried during an outage."""

    endpoint: Sip2Endpoint
    encoding: Callable[[], str]
    way: str = ""

    def perform(self, dial: Callable[[], Sip2Conversation], deadline: float) -> Sip2Conversation:
        options = self.endpoint.options
        usual = "93" if self.endpoint.backend.user else "none"
        known = self.way or (options.login if options.login != "auto" else "")
        way, first_failure = known or usual, None
        while True:
            talk = dial()
            try:
                if not known and way == "93" and self._prompts_soon(talk, deadline):
                    way = "prompts+93"
                    self._answer_prompts(talk, deadline)
                elif way.startswith("prompts"):
                    talk.line.read_through(LOGIN_PROMPT, deadline)
                    self._answer_prompts(talk, deadline)
                self._open(talk, way, deadline)
            except (NoAnswerError, LoginError) as error:
                talk.line.close()
                first_failure = first_failure or error
                if known or not (way := _next_way(way, error)):
                    # What went wrong with the likeliest way says most, unless a prompt explains it.
                    prompted = isinstance(first_failure, PromptedError)
                    raise (
                        error if prompted or isinstance(error, LoginError) else first_failure
                    ) from None
            else:
                self.way = way
                return talk

    def _open(self, talk: Sip2Conversation, way: str, deadline: float) -> None:
        if way == _STATUS_FIRST:
            talk.exchange(STATUS, deadline)
            if talk.service and not talk.service.supports("93"):
                return
        if way not in ("none", "prompts"):
            backend, location = self.endpoint.backend, self.endpoint.options.location
            fields = [("CN", backend.user), ("CO", backend.password.get_secret_value())]
            request = Sip2Message("93", "00", (*fields, *[("CP", location)] * bool(location)))
            try:
                if not talk.exchange(request, deadline).ok:
                    raise self._refused()
            except NoAnswerError as error:
                error.stage = "tls" if error.stage == "tls" else "login"
                raise
        talk.exchange(STATUS, deadline)

    def _prompts_soon(self, talk: Sip2Conversation, deadline: float) -> bool:
        with suppress(ReplyTimeoutError):
            talk.line.read_through(LOGIN_PROMPT, min(deadline, time.monotonic() + _PROMPT_SECONDS))
            return True
        return False

    def _answer_prompts(self, talk: Sip2Conversation, deadline: float) -> None:
        """With CRLF: one server reads up to the CR, and another up to the LF."""
        line, backend = talk.line, self.endpoint.backend
        line.send(f"{backend.user}\r\n".encode(self.encoding()), deadline)
        line.read_through(_PASSWORD_PROMPT, deadline)
        line.send(f"{backend.password.get_secret_value()}\r\n".encode(self.encoding()), deadline)
        with suppress(ReplyTimeoutError):  # not every server says that it went well
            soon = min(_VERDICT_SECONDS, (deadline - time.monotonic()) / 2)
            if _REFUSED.search(line.read_through(_VERDICT, time.monotonic() + soon)):
                raise self._refused()
        line.is_clear()  # drops the rest of its greeting

    def _refused(self) -> LoginError:
        did = "refused the login in backend.user and backend.password"
        return LoginError(self.endpoint.that(did), "login")


def _next_way(way: str, error: NoAnswerError | LoginError) -> str:
    """A refused password is never tried again."""
    if isinstance(error, LoginError | ReplyTimeoutError) or error.stage != "login":
        return ""
    if way == "93":
        return "prompts+93" if isinstance(error, PromptedError) else _STATUS_FIRST
    if way == _STATUS_FIRST and isinstance(error, PromptedError):  # a banner came before it
        return "prompts+93"
    return "prompts" if way == "prompts+93" else ""


#: A connection that has been quiet for this long may be dead without a sign.
PAUSE_SECONDS = 10


class Sip2Client:
    """Threads share it by taking a `turn`."""

    def __init__(self, endpoint: Sip2Endpoint, listener: FrameListener | None = None) -> None:
        self.endpoint = endpoint
        self.charset = Sip2Charset(endpoint.options.encoding)
        self.login = Sip2Login(endpoint, lambda: self.charset.name)
        #: What the server last said that it offers.
        self.service: Sip2Status | None = None
        #: A rig pulls the cable with this.
        self.cut = False
        self.talk: Sip2Conversation | None = None
        self._listener = listener
        self._lock = threading.Lock()
        self._until = math.inf

    @property
    def quiet_for(self) -> float:
        talk = self.talk
        return time.monotonic() - talk.heard_at if talk else math.inf

    @property
    def seconds_left(self) -> float:
        """Of this turn."""
        return self._until - time.monotonic()

    @contextmanager
    def turn(self, seconds: float) -> Iterator[None]:
        """Nothing in it goes on for longer than this, the wait for the turn included."""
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
        """Costs no round trip while the connection is open."""
        if self.cut or (self.talk and not self.talk.line.is_clear()):
            self.close()
        if self.cut:
            raise NoAnswerError(
                self.endpoint.that("cannot be reached: the network is down"), "reach"
            )
        if self.talk is None:
            deadline = self._deadline()
            try:
                self.talk = self.login.perform(
                    lambda: Sip2Conversation(self.endpoint, self.charset, deadline, self._listener),
                    deadline,
                )
            except NotUnderstoodError as error:
                raise NoAnswerError(f"{error} See sip2.send_checksums.", error.stage) from None
            except NoAnswerError as error:
                error.maybe_applied = False
                raise
            self.service = self.talk.service
        assert self.service
        return self.service

    def ask(self, request: Sip2Message) -> Sip2Message:
        """For what changes nothing, and so may be asked again."""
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
        before = self.talk
        self.connect()
        if self.talk is before:
            self.ask(STATUS)

    def prepare(self) -> None:
        """Before a change, so that a dead connection is found while nothing is at stake."""
        if self.quiet_for > PAUSE_SECONDS:
            self.check()
        else:
            self.connect()

    def send_once(self, request: Sip2Message) -> Sip2Message:
        """After `connect`. An AwayError says whether the request may have been carried out."""
        talk = self.talk
        assert talk
        try:
            return talk.exchange(request, self._deadline())
        except NotUnderstoodError:
            raise
        except NoAnswerError:
            self.close()
            raise
        finally:
            self.service = talk.service

    def tell(self, request: Sip2Message) -> None:
        """For what is not worth a new connection, or an error."""
        if self.talk and not self.cut:
            if self.talk.line.is_clear():
                with suppress(NoAnswerError):
                    self.send_once(request)
            else:
                self.close()

    def hang_up(self) -> None:
        """From any thread, and for good."""
        self.cut = True
        if talk := self.talk:
            talk.line.hang_up()

    def close(self) -> None:
        if talk := self.talk:
            self.talk = None
            talk.line.close()

    def _deadline(self) -> float:
        return min(self._until, time.monotonic() + self.endpoint.backend.timeout)
