"""Empties the outbox: leases a notice, mails it, and reports how that went."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

from circulation.notices.addresses import mailable
from circulation.notices.letters import Stationery
from circulation.notices.message import compose
from circulation.notices.smtp import MailServer, NotSent
from circulation.operations.declaration import Operation, Result
from circulation.operations.notices import (
    CountUnsent,
    LeaseNotice,
    Notice,
    Outcome,
    ReportAttempt,
    SortNotices,
)

# What a lease allows, beyond the sending, for the report to reach the store.
_SECONDS_TO_REPORT = 120


class Ask(Protocol):
    """Runs an operation, and raises if it is refused."""

    def __call__(self, request: Operation[Result], /) -> Result: ...


@dataclass
class Round:
    """What one round of the outbox did, and what it left."""

    sent: int = 0
    outdated: int = 0
    pending: int = 0
    to_print: int = 0
    #: Each is told once, and holds no secret and no member's name or address.
    problems: list[str] = field(default_factory=list)


def sort_outbox(ask: Ask, *, by_mail: bool, go_on: Callable[[], bool] = lambda: True) -> int:
    """Gives the number of notices that events have overtaken."""
    outdated = 0
    after: int | None = 0
    while after is not None and go_on():
        done = ask(SortNotices(by_mail, after))
        outdated, after = outdated + done.outdated, done.resume
    return outdated


def send_outbox(
    ask: Ask,
    server: MailServer,
    stationery: Stationery,
    *,
    at_once: bool = False,
    go_on: Callable[[], bool] = lambda: True,
) -> Round:
    """Tries each notice once. `go_on` is asked between steps, and may pause."""
    done = Round(outdated=sort_outbox(ask, by_mail=bool(server.settings.host), go_on=go_on))
    lease = math.ceil(server.longest_send) + _SECONDS_TO_REPORT
    after, was_down = 0, False
    try:
        while server.settings.host and go_on():
            notice = ask(LeaseNotice(lease, after, at_once))
            if notice is None:
                break
            after = notice.id
            try:
                _mail(notice, server, stationery)
            except NotSent as failure:
                ask(ReportAttempt(notice.id, notice.attempts, failure.outcome, failure.why))
                if failure.why not in done.problems:
                    done.problems.append(failure.why)
                # One lost connection may be this notice's doing, and must not hold up the rest.
                down = failure.outcome is Outcome.SERVER_DOWN
                if down and (was_down or not failure.connected):
                    break
                was_down = down
            else:
                ask(ReportAttempt(notice.id, notice.attempts, Outcome.SENT))
                done.sent, was_down = done.sent + 1, False
    finally:
        server.close()
    left = ask(CountUnsent())
    done.pending, done.to_print = left.pending, left.to_print
    return done


def _mail(notice: Notice, server: MailServer, stationery: Stationery) -> None:
    try:
        address = mailable(notice.to.email)
    except ValueError:
        raise NotSent(Outcome.UNDELIVERABLE, "The member's e-mail address is not valid.") from None
    sender, to = (stationery.library_name, server.settings.sender), (notice.to.name, address)
    server.send(address, compose(stationery.letter(notice), sender, to, notice.reference))
