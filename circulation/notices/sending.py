"""Empties the outbox: leases a notice or a receipt, mails it, and reports how that went."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

from circulation.notices.letters import Letter, LetterWriter
from circulation.notices.smtp import MailServer, NotSent
from circulation.operations.declaration import Operation, Result
from circulation.operations.notices import (
    CountUnsent,
    LeaseNotice,
    LeaseReceipt,
    Outcome,
    ReportAttempt,
    ReportReceipt,
    SortNotices,
)
from circulation.text.addresses import mailable

# What a lease allows, beyond the sending, for the report to reach the store.
_SECONDS_TO_REPORT = 120
# When this many mails in a row are blocked, the block is taken to be on the library.
_MOST_BLOCKED = 3


class OperationRunner(Protocol):
    """Runs an operation, and raises if it is refused."""

    def __call__(self, request: Operation[Result], /) -> Result: ...


@dataclass
class SendingSummary:
    """What one round of the outbox did, and what it left."""

    sent: int = 0
    outdated: int = 0
    pending: int = 0
    to_print: int = 0
    #: Each problem once, with no secret and no member's name or address.
    problems: list[str] = field(default_factory=list)


@dataclass(frozen=True, repr=False)
class _LeasedMail:
    """A notice or a receipt that has been leased."""

    id: int
    reference: str
    #: A name and an address.
    to: tuple[str, str]
    letter: Letter
    report: Callable[[Outcome, str], None]
    last_error: str = ""


def sort_outbox(
    ask: OperationRunner, *, by_mail: bool, go_on: Callable[[], bool] = lambda: True
) -> int:
    """Drops outdated notices and lists others for print. Gives the number that it dropped."""
    outdated = 0
    after: int | None = 0
    while after is not None and go_on():
        done = ask(SortNotices(by_mail, after))
        outdated, after = outdated + done.outdated, done.resume
    return outdated


def send_outbox(
    ask: OperationRunner,
    server: MailServer,
    stationery: LetterWriter,
    *,
    at_once: bool = False,
    go_on: Callable[[], bool] = lambda: True,
) -> SendingSummary:
    """Tries each receipt and notice once. `go_on` is asked between steps, and may pause."""
    receipts = send_receipts(ask, server, stationery.library_name, at_once=at_once, go_on=go_on)
    outdated = sort_outbox(ask, by_mail=bool(server.settings.host), go_on=go_on)
    done = SendingSummary(outdated=outdated, problems=receipts.problems)

    def notices(lease: int, after: int) -> _LeasedMail | None:
        if (notice := ask(LeaseNotice(lease, after, at_once))) is None:
            return None
        return _LeasedMail(
            notice.id,
            notice.reference,
            (notice.to.name, notice.to.email),
            stationery.letter(notice),
            lambda outcome, why: ask(ReportAttempt(notice.id, notice.attempts, outcome, why)),
            notice.last_error,
        )

    _send_each(notices, server, stationery.library_name, done, go_on)
    left = ask(CountUnsent())
    done.pending, done.to_print = left.pending, left.to_print
    return done


def send_receipts(
    ask: OperationRunner,
    server: MailServer,
    library_name: str,
    *,
    at_once: bool = False,
    go_on: Callable[[], bool] = lambda: True,
) -> SendingSummary:
    """Tries each queued receipt once."""

    def receipts(lease: int, after: int) -> _LeasedMail | None:
        if (receipt := ask(LeaseReceipt(lease, after, at_once))) is None:
            return None
        return _LeasedMail(
            receipt.id,
            receipt.reference,
            (receipt.name, receipt.email),
            Letter(receipt.subject, receipt.text),
            lambda outcome, _: ask(ReportReceipt(receipt.id, receipt.attempts, outcome)),
        )

    done = SendingSummary()
    _send_each(receipts, server, library_name, done, go_on)
    return done


def _send_each(
    lease_next: Callable[[int, int], _LeasedMail | None],
    server: MailServer,
    library_name: str,
    done: SendingSummary,
    go_on: Callable[[], bool],
) -> None:
    """Leases and sends mails until none is left, or the server seems to take none."""
    lease = math.ceil(server.longest_send) + _SECONDS_TO_REPORT
    after, was_down, blocked = 0, False, 0
    try:
        while server.settings.host and go_on() and (mail := lease_next(lease, after)):
            after = mail.id
            try:
                _send(mail, server, library_name)
            except NotSent as failure:
                mail.report(failure.outcome, failure.why)
                if failure.why not in done.problems:
                    done.problems.append(failure.why)
                # One lost connection may be this mail's doing, and must not hold up the rest.
                down = failure.outcome is Outcome.SERVER_DOWN
                # Those blocked before do not count, or a few would hold up the rest for ever.
                blocked += failure.outcome is Outcome.BLOCKED and failure.why != mail.last_error
                if (down and (was_down or not failure.connected)) or blocked == _MOST_BLOCKED:
                    break
                was_down = down
            else:
                mail.report(Outcome.SENT, "")
                done.sent, was_down, blocked = done.sent + 1, False, 0
    finally:
        server.close()


def _send(mail: _LeasedMail, server: MailServer, library_name: str) -> None:
    from circulation.notices.message import compose  # 4 ms, for libraries that send mail

    name, email = mail.to
    try:
        address = mailable(email)
    except ValueError:
        raise NotSent(Outcome.UNDELIVERABLE, "The member's e-mail address is not valid.") from None
    sender = library_name, server.settings.sender
    server.send(address, compose(mail.letter, sender, (name, address), mail.reference))
