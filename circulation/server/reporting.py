"""Counts and logs each reply."""

import logging

from circulation.errors import StoreError
from circulation.server.counter import Call
from circulation.server.limits import Allowance
from circulation.server.metrics import Metrics
from circulation.server.protocol import Fault, FaultError
from circulation.server.replies import Reply, fault_reply

#: Of each kind. A flood is counted in full, but must not fill the disk.
FAULTS_LOGGED_A_SECOND = 10

# They would be most of the log.
_EVERY_FEW_SECONDS = "Heartbeat", "IsPaused"

_log = logging.getLogger(__name__)


class Reporter:
    def __init__(self, *, log_requests: bool) -> None:
        self.metrics = Metrics()
        self._log_requests = log_requests
        self._lines = Allowance(FAULTS_LOGGED_A_SECOND)

    def report(
        self,
        reply: Reply,
        address: str,
        operation: str = "",
        seconds: float = 0,
        call: Call | None = None,
    ) -> None:
        self.metrics.count(operation, reply.status, reply.code, seconds)
        faulty = isinstance(reply.code, Fault)
        wanted = self._log_requests and operation not in _EVERY_FEW_SECONDS
        if self._lines.take(reply.code) if faulty else wanted:
            facts = {
                "operation": operation,
                "status": reply.status,
                "code": reply.code,
                "ms": round(seconds * 1000, 1),
                "kiosk": call and call.kiosk_id,
                "id": call and call.request_id,
                "address": address,
            }
            _log.log(logging.WARNING if faulty else logging.INFO, "request", extra={"facts": facts})

    def explain(self, error: Exception) -> Reply:
        """The cause goes in the log, and the caller learns only its kind."""
        if isinstance(error, FaultError):
            return fault_reply(error)
        if isinstance(error, StoreError):
            if self._lines.take("store"):
                _log.error("%s", error)
            return fault_reply(FaultError(Fault.STORE_FAULT))
        _log.error("Lendpoint met a fault of its own.", exc_info=error)
        return fault_reply(FaultError(Fault.SERVER_FAULT))
