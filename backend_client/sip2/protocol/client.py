"""One connection to the library's system, opened when it is needed and again when it is lost."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from backend_client.sip2.protocol import codec
from backend_client.sip2.protocol.charsets import Charset
from backend_client.sip2.protocol.codec import Message
from backend_client.sip2.protocol.conversation import STATUS, Conversation, Listener
from backend_client.sip2.protocol.endpoint import Endpoint
from backend_client.sip2.protocol.faults import AwayError, NotUnderstoodError, SilenceError
from backend_client.sip2.protocol.login import Login
from backend_client.sip2.protocol.records import Service

#: A connection that has been quiet for this long may be dead without a sign.
PAUSE_SECONDS = 10


class Client:
    """Threads share it by taking a `turn`."""

    def __init__(self, endpoint: Endpoint, listener: Listener | None = None) -> None:
        self.endpoint = endpoint
        self.charset = Charset(endpoint.options.encoding)
        self.login = Login(endpoint, lambda: self.charset.name)
        #: What the server last said that it offers.
        self.service: Service | None = None
        #: A rig pulls the cable with this.
        self.cut = False
        self.talk: Conversation | None = None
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

    def connect(self) -> Service:
        """Costs no round trip while the connection is open."""
        if self.cut or (self.talk and not self.talk.line.is_clear()):
            self.close()
        if self.cut:
            raise AwayError(self.endpoint.that("cannot be reached: the network is down"), "reach")
        if self.talk is None:
            deadline = self._deadline()
            try:
                self.talk = self.login.perform(
                    lambda: Conversation(self.endpoint, self.charset, deadline, self._listener),
                    deadline,
                )
            except NotUnderstoodError as error:
                raise AwayError(f"{error} See sip2.send_checksums.", error.stage) from None
            except AwayError as error:
                error.maybe_applied = False
                raise
            self.service = self.talk.service
        assert self.service
        return self.service

    def ask(self, request: Message) -> Message:
        """For what changes nothing, and so may be asked again."""
        self.connect()
        paused = self.quiet_for > PAUSE_SECONDS
        try:
            return self.send_once(request)
        except AwayError as error:
            if not error.maybe_applied or (isinstance(error, SilenceError) and not paused):
                error.maybe_applied = False
                raise
        self.connect()
        try:
            return self.send_once(request)
        except AwayError as error:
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

    def send_once(self, request: Message) -> Message:
        """After `connect`. An AwayError says whether the request may have been carried out."""
        talk = self.talk
        assert talk
        try:
            return talk.exchange(request, self._deadline())
        except NotUnderstoodError:
            raise
        except AwayError:
            self.close()
            raise
        finally:
            self.service = talk.service

    def tell(self, request: Message) -> None:
        """For what is not worth a new connection, or an error."""
        if self.talk and not self.cut:
            if self.talk.line.is_clear():
                with suppress(AwayError):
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
