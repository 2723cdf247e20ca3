"""Requests and replies on one connection: sequence numbers, checksums and resends."""

import time
from collections.abc import Callable
from dataclasses import replace

from backend_client.sip2.protocol import codec
from backend_client.sip2.protocol.charsets import Charset, encoded_once
from backend_client.sip2.protocol.codec import Frame, MalformedError, Message
from backend_client.sip2.protocol.endpoint import Endpoint
from backend_client.sip2.protocol.faults import AwayError, NotUnderstoodError
from backend_client.sip2.protocol.line import LOGIN_PROMPT, Line
from backend_client.sip2.protocol.records import Service

MOST_RESENDS = 2
STATUS = Message("99", "00402.00")
_RESEND = Message("97")
#: Is told of each frame: whether it was sent, and its bytes. They hold secrets.
Listener = Callable[[bool, bytes], None]


class PromptedError(AwayError):
    """A prompt came where a reply was due."""


class Conversation:
    """After any error but NotUnderstoodError it must be closed: a late reply may yet come."""

    def __init__(
        self, endpoint: Endpoint, charset: Charset, deadline: float, listener: Listener | None
    ) -> None:
        self.line = Line(endpoint, deadline)
        #: As the last 98 gave it.
        self.service: Service | None = None
        self.heard_at = time.monotonic()
        self._endpoint, self._options = endpoint, endpoint.options
        self._charset, self._listener = charset, listener
        self._digit = -1

    def exchange(self, request: Message, deadline: float) -> Message:
        """Sends it again only where the server says that it was not run."""
        self._digit = (self._digit + 1) % 10
        for _ in range(1 + MOST_RESENDS):
            data = self._encoded(request)
            try:
                self._send(data, deadline)
                reply = self._reply(request, deadline)
            except AwayError as error:
                error.maybe_applied = True
                raise
            self.heard_at = time.monotonic()
            if reply.code == "98":
                self.service = Service.of(reply)
                if not self.service.online:
                    raise AwayError(self._endpoint.that("says that it is offline"))
            if reply.code == codec.REPLY_TO[request.code]:
                return reply
            if reply.code == "98":  # under the old digit, the server would only repeat itself
                self._digit = (self._digit + 1) % 10
            elif not data.isascii():
                self._charset.was_refused()
        raise NotUnderstoodError(self._endpoint.that(f"does not take message {request.code}"))

    def _reply(self, request: Message, deadline: float) -> Message:
        """Its own, a 96 or a 98."""
        frame = self._frame(deadline, self._digit)
        resent = False
        if not frame.sound and self._options.verify_checksums:
            frame, resent = self._mended(frame, deadline), True
        try:
            reply = codec.parse(self._charset.decode(frame.body), self._options.delimiter)
        except MalformedError as error:
            raise AwayError(self._endpoint.that(f"sent {error}")) from None
        # A 96 after a 97 may be about the 97, so it does not show that the request was not run.
        if reply.code not in (codec.REPLY_TO[request.code], "98", *["96"] * (not resent)):
            raise AwayError(self._endpoint.that(f"answered {request.code} with {reply.code}"))
        return reply

    def _mended(self, damaged: Frame, deadline: float) -> Frame:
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
        raise AwayError(self._endpoint.that("sends wrong checksums (see sip2.verify_checksums)"))

    def _frame(self, deadline: float, digit: int | None) -> Frame:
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

    def _encoded(self, request: Message) -> bytes:
        digit = self._digit if self._options.send_checksums else None
        return codec.encode(request, self._charset.name, digit, self._options.delimiter)

    def _send(self, data: bytes, deadline: float) -> None:
        if self._listener:
            self._listener(True, data)
        self.line.send(data + (b"\r\n" if self._options.terminator == "crlf" else b"\r"), deadline)
