"""Logs each reply, and counts and times it for Prometheus."""

import logging
import os

from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

from circulation.errors import StoreError
from circulation.fleet.sessions import UnknownSessionError, UnknownTokenError
from circulation.server.limits import RateLimiter
from circulation.server.messages import HttpCall, ServerReply, fault_reply
from circulation.server.processes import SHARED_METRICS
from circulation.server.protocol import FaultError, ServerFault

#: This many of each kind are logged. A flood is counted in full, but must not fill the disk.
FAULTS_LOGGED_A_SECOND = 10
# These come every few seconds, and would be most of the log.
_LOGGED_ONLY_ON_FAULT = "Heartbeat", "IsPaused"
_BUCKET_SECONDS = 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10

_log = logging.getLogger(__name__)


class RequestMonitor:
    """Keeps one process's log and metrics. Labels come from fixed lists, never from a request."""

    def __init__(self, *, log_requests: bool) -> None:
        self._log_requests = log_requests
        self._lines = RateLimiter(FAULTS_LOGGED_A_SECOND)
        self._registry = CollectorRegistry()
        self._requests = Counter(
            "lendpoint_requests",
            "Requests answered, by operation and by the code of the answer.",
            ("operation", "status", "code"),
            registry=self._registry,
        )
        self._seconds = Histogram(
            "lendpoint_request_seconds",
            "From a request's headers to its answer.",
            ("operation",),
            buckets=_BUCKET_SECONDS,
            registry=self._registry,
        )

    def report(
        self,
        reply: ServerReply,
        address: str,
        operation: str = "",
        seconds: float = 0,
        call: HttpCall | None = None,
    ) -> None:
        """Counts a reply, and logs it if it is wanted."""
        self._requests.labels(operation, reply.status_code, reply.code).inc()
        self._seconds.labels(operation).observe(seconds)
        faulty = isinstance(reply.code, ServerFault)
        wanted = self._log_requests and operation not in _LOGGED_ONLY_ON_FAULT
        if self._lines.take(reply.code) if faulty else wanted:
            facts = {
                "operation": operation,
                "status": reply.status_code,
                "code": reply.code,
                "ms": round(seconds * 1000, 1),
                "kiosk": call and call.kiosk_id,
                "id": call and call.request_id,
                "address": address,
            }
            _log.log(logging.WARNING if faulty else logging.INFO, "request", extra={"facts": facts})

    def reply_to(self, error: Exception) -> ServerReply:
        """Makes the reply for an error. It logs the cause, and tells the caller only the kind."""
        if isinstance(error, FaultError):
            return fault_reply(error)
        if isinstance(error, UnknownTokenError):
            fault = ServerFault.UNKNOWN_TOKEN
        elif isinstance(error, UnknownSessionError):
            fault = ServerFault.SESSION_ENDED
        elif isinstance(error, StoreError):
            fault = ServerFault.STORE_FAULT
            if self._lines.take("store"):
                _log.error("%s", error)
        else:
            fault = ServerFault.SERVER_FAULT
            _log.error("Lendpoint met a fault of its own.", exc_info=error)
        return fault_reply(FaultError(fault))

    def metrics(self) -> bytes:
        """Gives the metrics of all workers together, in Prometheus's text format."""
        registry = self._registry
        if SHARED_METRICS in os.environ:
            registry = CollectorRegistry()
            MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
        return generate_latest(registry)
