"""Sends a change once. If its reply is lost, finds out what happened before doing anything more."""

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
    """What the server's records show of a change whose reply was lost."""

    DONE = auto()
    NOT_DONE = auto()
    CANNOT_TELL = auto()


OutcomeCheck = Callable[[], ChangeOutcome]


class InDoubtError(Sip2Error):
    """Says that a change may have been made, and is now on the review list."""

    def __init__(self, why: str, change: PendingChange, outage: Sip2Error | None) -> None:
        super().__init__(why)
        self.change = change
        #: What kept the kiosk from looking, if anything did.
        self.outage = outage


class ChangeSender:
    """Sends changes so that none is made twice. Use it within a turn at the client."""

    def __init__(self, client: Sip2Client, folder: Path, reviews: ReviewStore) -> None:
        self._client, self._folder, self._reviews = client, folder, reviews
        #: Books whose last change may yet go through, whatever a list said a moment ago.
        self.doubted: set[str] = set()
        #: Whether the review list may hold an entry to look up.
        self.has_doubts = True

    @contextmanager
    def lock_pending(self) -> Iterator[PendingChangeFile]:
        """Locks the file of the change in flight. What a crash left there is listed for review."""
        with lock_pending_change(self._folder) as pending:
            if change := pending.left_behind():
                self._doubt(change, "The kiosk stopped before it could tell the borrower.")
                pending.clear()
            yield pending

    def send(
        self,
        change: PendingChange,
        request: Sip2Message,
        find_outcome: OutcomeCheck,
        *,
        again: bool,
    ) -> Sip2Message | ChangeOutcome:
        """Saves a change to disk and sends it. Gives the reply, or else DONE or NOT_DONE.

        `find_outcome` asks the server what became of it. `again` allows one more try after
        NOT_DONE.
        """
        self._client.ensure_alive()
        with self.lock_pending() as pending:
            pending.record(change)
            try:
                answer = self.attempt(change, request, find_outcome, again=again)
            except InDoubtError as error:
                self._doubt(change, f"{error} The borrower was sent to the desk.")
                pending.clear()
                raise
            except (Sip2Error, UnsendableError):
                pending.clear()
                raise
            pending.clear()
            return answer

    def attempt(
        self,
        change: PendingChange,
        request: Sip2Message,
        find_outcome: OutcomeCheck,
        *,
        again: bool,
    ) -> Sip2Message | ChangeOutcome:
        """Sends a change that is on disk already, and answers as `send` does."""
        try:
            return self._exchange(request)
        except NoAnswerError as error:
            if not error.maybe_applied:
                raise
            why = str(error)
        try:
            found = self._await_outcome(find_outcome)
            if found is ChangeOutcome.NOT_DONE and again:
                return self._retry(change, request, find_outcome)
        except InDoubtError:
            raise
        except Sip2Error as outage:
            raise InDoubtError(why, change, outage) from None
        except RefusedError:
            found = ChangeOutcome.CANNOT_TELL
        if found is ChangeOutcome.CANNOT_TELL:
            raise InDoubtError(why, change, None)
        return found

    def _retry(
        self, change: PendingChange, request: Sip2Message, find_outcome: OutcomeCheck
    ) -> Sip2Message | ChangeOutcome:
        self._client.connect()
        try:
            reply = self._exchange(request)
        except NoAnswerError as error:
            if find_outcome() is ChangeOutcome.DONE:
                return ChangeOutcome.DONE
            raise InDoubtError(str(error), change, None) from None
        # A refusal may only mean that the first try went through at the last moment.
        return (
            ChangeOutcome.DONE if not reply.ok and find_outcome() is ChangeOutcome.DONE else reply
        )

    def _exchange(self, request: Sip2Message) -> Sip2Message:
        reply = self._client.send_once(request)
        asked, answered = request.get("AB").casefold(), reply.get("AB").casefold()
        # A hold may be put on another copy.
        if request.code != "15" and asked not in answered and answered not in asked:
            self._client.close()
            error = NoAnswerError(self._client.endpoint.describe("answered about another book"))
            error.maybe_applied = True
            raise error
        return reply

    def _await_outcome(self, find_outcome: OutcomeCheck) -> ChangeOutcome:
        """Asks for the outcome until the change is done, or the server has had time to finish."""
        client, pause = self._client, _FIRST_PAUSE_SECONDS
        settle = client.endpoint.options.settle_seconds
        settled = time.monotonic() + settle
        while True:
            left = settled - time.monotonic()
            try:
                found = find_outcome()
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

    def _doubt(self, change: PendingChange, detail: str) -> None:
        self._reviews.doubt(change, detail)
        self.doubted.add(change.barcode)
        self.has_doubts = True
