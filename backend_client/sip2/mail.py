"""Mails receipts in the background. They are reading history, so none is ever put on disk."""

import logging
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import Queue
from uuid import uuid4

from backend_client.sip2.visit import Sip2Visit
from circulation.notices.letters import Letter
from circulation.notices.message import compose
from circulation.notices.settings import MailSettings
from circulation.notices.smtp import MailServer, NotSent
from circulation.operations.notices import Outcome
from circulation.operations.self_service import MailReceipt
from circulation.refusals import Code, Refusal
from circulation.text.addresses import mailable

_log = logging.getLogger(__name__)
MOST_WAITING = 200
#: Seconds between tries.
PAUSES = 5, 60, 600
#: How long after their visit a member's address is kept.
GRACE_SECONDS = 300
_SECONDS_TO_FINISH = 3


class ReceiptMailer:
    """Mails receipts to the address in the patron's record, and retries for a while."""

    def __init__(
        self, settings: MailSettings, library_name: str, seconds: Callable[[], float]
    ) -> None:
        self._seconds = seconds
        self._member_id, self._until = 0, 0.0
        self._to: tuple[str, str] | None = None
        self._server = MailServer(settings)
        self._sender = library_name, settings.sender
        self._waiting: Queue[tuple[tuple[str, str], Letter] | None] = Queue()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="receipts", daemon=True)

    def begin(self, visit: Sip2Visit) -> bool:
        """Notes the address of the member who has signed in, and returns whether there is one."""
        self._member_id, self._until, self._to = visit.member_id, float("inf"), None
        if visit.patron:
            reply = visit.patron.reply
            with suppress(ValueError):
                first = reply.get("BE")[:254].replace(";", ",").partition(",")[0].strip()
                self._to = reply.get("AE"), mailable(first)
        return self._to is not None

    def end(self) -> None:
        self._until = self._seconds() + GRACE_SECONDS

    def post(self, request: MailReceipt) -> Refusal | None:
        """Queues a receipt, and returns at once."""
        if request.member != self._member_id or self._seconds() > self._until:
            return Refusal(Code.NOT_ALLOWED, "That member was not here a moment ago.")
        if self._to is None:
            return Refusal(Code.NO_EMAIL)
        if self._waiting.qsize() >= MOST_WAITING:
            return Refusal(Code.DECLINED, f"{MOST_WAITING} receipts wait for the mail server.")
        self._waiting.put((self._to, Letter(request.subject, request.text)))
        if self._thread.ident is None:
            self._thread.start()
        return None

    def stop(self) -> None:
        self._stopping.set()
        self._waiting.put(None)
        if self._thread.is_alive():
            self._thread.join(_SECONDS_TO_FINISH)
        self._server.hang_up()

    def _run(self) -> None:
        while waiting := self._waiting.get():
            to, letter = waiting
            self._send(to[1], compose(letter, self._sender, to, uuid4().hex))
            self._server.close()

    def _send(self, address: str, message: bytes) -> None:
        for pause in *PAUSES, None:
            try:
                self._server.send(address, message)
            except NotSent as failure:
                hopeless = pause is None or failure.outcome is Outcome.UNDELIVERABLE
                if hopeless or self._stopping.wait(pause):
                    _log.error("A receipt was not mailed. %s", failure.why)
                    return
            else:
                return
