"""Sends a change once. When its reply is lost, it looks before it says or sends anything more."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import Enum, auto
from pathlib import Path

from backend_client.backend import RefusedError
from backend_client.sip2.client import Sip2Client
from backend_client.sip2.storage import (
    PendingChange,
    PendingChangeFile,
    ReviewStore,
    lock_pending_change,
)
from backend_client.sip2.transport import LoginError, NoAnswerError, Sip2Error
from circulation.sip2.codec import Sip2Message, UnsendableError

_FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 0.1, 1.0


class ChangeOutcome(Enum):
    DONE = auto()
    NOT_DONE = auto()
    CANNOT_TELL = auto()


OutcomeCheck = Callable[[], ChangeOutcome]


class InDoubtError(Sip2Error):
    """It may have been done. It is on the review list."""

    def __init__(self, why: str, intent: PendingChange, outage: Sip2Error | None) -> None:
        super().__init__(why)
        self.intent = intent
        #: What kept the kiosk from looking, if anything did.
        self.outage = outage


class ChangeSender:
    """Use it within a turn at the client."""

    def __init__(self, client: Sip2Client, folder: Path, reviews: ReviewStore) -> None:
        self._client, self._folder, self._reviews = client, folder, reviews
        #: Books whose last change may yet go through, whatever a list said a moment ago.
        self.doubted: set[str] = set()
        #: Whether the review list may hold an entry to look up.
        self.has_doubts = True

    @contextmanager
    def slot(self) -> Iterator[PendingChangeFile]:
        """What a crash left in it goes on the review list first."""
        with lock_pending_change(self._folder) as slot:
            if intent := slot.left_behind():
                self._doubt(intent, "The kiosk stopped before it could tell the borrower.")
                slot.clear()
            yield slot

    def make(
        self, intent: PendingChange, request: Sip2Message, look: OutcomeCheck, *, again: bool
    ) -> Sip2Message | ChangeOutcome:
        """The reply, or else DONE or NOT_DONE. `again` allows one more try after NOT_DONE."""
        self._client.prepare()
        with self.slot() as slot:
            slot.record(intent)
            try:
                answer = self.attempt(intent, request, look, again=again)
            except InDoubtError as error:
                self._doubt(intent, f"{error} The borrower was sent to the desk.")
                slot.clear()
                raise
            except (Sip2Error, UnsendableError):
                slot.clear()
                raise
            slot.clear()
            return answer

    def attempt(
        self, intent: PendingChange, request: Sip2Message, look: OutcomeCheck, *, again: bool
    ) -> Sip2Message | ChangeOutcome:
        """For an intent that is on disk already."""
        try:
            return self._send(request)
        except NoAnswerError as error:
            if not error.maybe_applied:
                raise
            why = str(error)
        try:
            found = self._watch(look)
            if found is ChangeOutcome.NOT_DONE and again:
                return self._again(intent, request, look)
        except InDoubtError:
            raise
        except Sip2Error as outage:
            raise InDoubtError(why, intent, outage) from None
        except RefusedError:
            found = ChangeOutcome.CANNOT_TELL
        if found is ChangeOutcome.CANNOT_TELL:
            raise InDoubtError(why, intent, None)
        return found

    def _again(
        self, intent: PendingChange, request: Sip2Message, look: OutcomeCheck
    ) -> Sip2Message | ChangeOutcome:
        self._client.connect()
        try:
            reply = self._send(request)
        except NoAnswerError as error:
            if look() is ChangeOutcome.DONE:
                return ChangeOutcome.DONE
            raise InDoubtError(str(error), intent, None) from None
        # A refusal may only mean that the first try went through at the last moment.
        return ChangeOutcome.DONE if not reply.ok and look() is ChangeOutcome.DONE else reply

    def _send(self, request: Sip2Message) -> Sip2Message:
        reply = self._client.send_once(request)
        asked, answered = request.get("AB").casefold(), reply.get("AB").casefold()
        # A hold may be put on another copy.
        if request.code != "15" and asked not in answered and answered not in asked:
            self._client.close()
            error = NoAnswerError(self._client.endpoint.that("answered about another book"))
            error.maybe_applied = True
            raise error
        return reply

    def _watch(self, look: OutcomeCheck) -> ChangeOutcome:
        """Until it is done, or the server has had time to finish."""
        client, pause = self._client, _FIRST_PAUSE_SECONDS
        settle = client.endpoint.options.settle_seconds
        settled = time.monotonic() + settle
        while True:
            left = settled - time.monotonic()
            try:
                found = look()
            except Sip2Error as error:
                if (
                    left <= -settle  # a server that is restarting gets as long again
                    or client.cut
                    or client.seconds_left < 1
                    or isinstance(error, LoginError)
                ):
                    raise
            else:
                if found is ChangeOutcome.DONE or left <= 0:
                    return found
                if client.seconds_left < 1:
                    return ChangeOutcome.CANNOT_TELL
            time.sleep(max(0, min(pause, left if left > 0 else settle, client.seconds_left)))
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)

    def _doubt(self, intent: PendingChange, detail: str) -> None:
        self._reviews.doubt(intent, detail)
        self.doubted.add(intent.barcode)
        self.has_doubts = True
