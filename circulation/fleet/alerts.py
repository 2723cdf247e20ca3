"""Mails whoever looks after the kiosks when one falls silent or faulty, and when it recovers."""

import math
import time
from collections.abc import Collection
from dataclasses import dataclass
from datetime import tzinfo

from circulation.background import BackgroundLoop
from circulation.engine.caller import Terminal
from circulation.errors import StoreError
from circulation.notices.letters import Letter
from circulation.notices.message import compose
from circulation.notices.settings import MailSettings
from circulation.notices.smtp import MailServer, NotSent
from circulation.operations.fleet import (
    HEARTBEAT_SECONDS,
    Alert,
    Condition,
    FleetKiosk,
    LeaseAlert,
    ReportAlert,
)
from circulation.refusals import granted

_SECONDS_TO_REPORT = 60
_GRACE_SECONDS = 0.2
_NEWS = {
    Condition.OK: "is working again",
    Condition.UNSEEN: "needs no more attention",
    Condition.FAULTY: "needs attention",
    Condition.SILENT: "has fallen silent",
    Condition.OFF: "has been shut down",
}
_ADVICE = {
    Condition.OK: "There is nothing to do.",
    Condition.UNSEEN: "There is nothing to do.",
    Condition.FAULTY: "For more, run `lendpoint doctor` on it.",
    Condition.SILENT: "Check its power and its network. Without a network it may still be lending.",
    Condition.OFF: "If it is off every night, set technician.alert_when_off = false.",
}


@dataclass(frozen=True)
class AlertOptions:
    """Says whom to alert, through which mail server, and how soon."""

    to: str
    mail: MailSettings
    library_name: str
    zone: tzinfo
    patience_seconds: int = 300
    when_off: bool = True


class Alerts:
    """Mails the alerts. Where several processes run one, a lease picks the one that mails."""

    every_seconds = 15.0
    #: While the library was out of reach no kiosk could be heard, and that is no fault of theirs.
    settle_seconds = 2.0 * HEARTBEAT_SECONDS

    def __init__(self, terminal: Terminal, options: AlertOptions) -> None:
        """Takes over `terminal`, which needs an operator's rights. It is closed after `stop`."""
        self._terminal, self._options = terminal, options
        self._server = MailServer(options.mail)
        self._reachable_since = time.monotonic()
        self._loop = BackgroundLoop(
            "Alerts",
            self._send_once_settled,
            lambda: self.every_seconds,
            wait_first=True,
            on_stop=terminal.close,
        )

    def start(self) -> None:
        self._loop.start()

    def stop(self) -> None:
        self._loop.stop()
        self._server.hang_up()
        self._loop.stop(wait=_GRACE_SECONDS)

    def send_due(self) -> Collection[str]:
        """Mails what is due, and returns any problems. An unsent alert is tried again later."""
        options = self._options
        seconds = math.ceil(self._server.longest_send) + _SECONDS_TO_REPORT
        lease = LeaseAlert(seconds, options.patience_seconds, options.when_off)
        try:
            while not self._loop.stopping and (alert := granted(self._terminal.call(lease))):
                self._mail(alert)
                granted(self._terminal.call(ReportAlert(alert.id, alert.number)))
        except NotSent as failure:
            return (failure.why,)
        except StoreError:
            self._reachable_since = time.monotonic()
            raise
        finally:
            self._server.close()
        return ()

    def _send_once_settled(self) -> Collection[str]:
        if time.monotonic() - self._reachable_since < self.settle_seconds:
            return self._loop.problems
        return self.send_due()

    def _mail(self, alert: Alert) -> None:
        options = self._options
        sender = options.library_name, options.mail.sender
        letter = _letter(alert.kiosk, options.zone)
        self._server.send(options.to, compose(letter, sender, ("", options.to), alert.reference))


def _letter(kiosk: FleetKiosk, zone: tzinfo) -> Letter:
    heard = f"{kiosk.last_seen.astimezone(zone):%Y-%m-%d %H:%M %Z}" if kiosk.last_seen else "never"
    subject = f"Kiosk {kiosk.name} {_NEWS[kiosk.condition]}"
    lines = [
        f"{subject}.",
        *(f"- {fault}" for fault in kiosk.faults),
        "",
        f"Last heard: {heard}",
        f"Version: {kiosk.version}",
        f"Paper: {kiosk.paper}",
        f"Still to send: {kiosk.backlog:,}",
        "",
        _ADVICE[kiosk.condition],
    ]
    return Letter(subject, "\n".join(lines) + "\n")
